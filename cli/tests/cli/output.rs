//! Exit statuses and formats.

use serde_json::{Value, json};

use crate::{BROKEN, Folder, Run, VALID};

fn folder() -> Folder {
    Folder::new().with("valid.calc", VALID).with("broken.calc", BROKEN)
}

#[test]
fn exit_statuses() {
    let folder = folder().with("notes.txt", "").with("bad.y", "%%\na: b");
    let cases = [
        ("check valid.calc", 0),
        ("parse valid.calc", 0),
        ("fix broken.calc", 0),
        ("fix --diff broken.calc", 0),
        ("check valid.calc broken.calc", 1),
        ("parse broken.calc", 1),
        ("check", 2),
        ("check absent.calc broken.calc", 2),
        ("check notes.txt", 2),
        ("check -", 2),
        ("check --language cobol valid.calc", 2),
        ("check --strategy guess valid.calc", 2),
        ("check --grammar bad.y valid.calc", 2),
        ("fix --write --diff broken.calc", 2),
        ("fix --write --language calc -", 2),
    ];
    for (arguments, status) in cases {
        let run = folder.run(arguments);
        assert_eq!(run.status, status, "{arguments}: {run:?}");
        assert!(status != 2 || run.stderr.starts_with("error: "), "{arguments}: {run:?}");
    }
    assert_eq!(folder.read("broken.calc"), BROKEN.as_bytes());
}

#[test]
fn the_extension_chooses_the_language() {
    let folder = Folder::new()
        .with("a.c", "int a;")
        .with("a.h", "int a;")
        .with("a.json", "[1]")
        .with("a.lua", "a = 1")
        .with("A.PAS", "program a; begin end.");
    assert_eq!(folder.run("check a.c a.h a.json a.lua A.PAS"), Run::new(0, "", ""));
    assert_eq!(folder.run("check --language json a.c").status, 1);
}

#[test]
fn human_format() {
    let expected = "\
error: Lua writes `!=` as `~=`
 --> a.lua:1:7
  |
1 | a = b != c
  |       ^^
  |
help: suggested fix
  |
1 - a = b != c
1 + a = b ~= c
  |

";
    let folder = folder().with("a.lua", "a = b != c\n");
    assert_eq!(folder.run("check valid.calc a.lua"), Run::new(1, expected, ""));
}

#[test]
fn short_format_and_standard_input() {
    let run = folder().run_on("check --format short --language calc - broken.calc", BROKEN);
    assert_eq!(run, Run::new(1, "-:1:10: missing `;`\nbroken.calc:1:10: missing `;`\n", ""));
    assert_eq!(
        folder().run_on("fix --language calc -", BROKEN).without_notes(),
        Run::new(0, VALID, "")
    );
}

#[test]
fn json_format_has_a_line_for_each_file_in_the_order_given() {
    let run =
        folder().run("check --strategy min-cost --format json valid.calc absent.calc broken.calc");
    let [valid, broken] = &run.json_lines()[..] else { panic!("{run:?}") };
    assert_eq!(*valid, json!({"file": "valid.calc", "errors": []}));
    assert!(run.stderr.starts_with("error: absent.calc: "), "{run:?}");
    let error = &broken["errors"][0];
    let keys = ["message", "line", "column", "start", "end", "detected", "strategy"];
    let values: Value = keys.iter().map(|key| error[key].clone()).collect();
    assert_eq!(values, json!(["missing `;`", 1, 10, 9, 9, 10, "min-cost"]));
    assert!(error["expected"].as_array().unwrap().contains(&json!(";")));
    let edit = json!({"op": "insert", "token": ";", "text": ";", "start": 9, "end": 9});
    assert_eq!(
        error["repairs"][0],
        json!({"cost": 1, "confidence": null, "lost": [], "safe": false, "edits": [edit]})
    );
}

fn spelled(node: &Value) -> String {
    match node["children"].as_array() {
        Some(children) => children.iter().map(spelled).collect(),
        None => ["leading", "text"].map(|key| node[key].as_str().unwrap_or("")).concat(),
    }
}

#[test]
fn the_json_tree_holds_every_byte() {
    let text = "# é\r\nlet a = 1\r\n\tprint a; @ # end";
    let run = folder().run_on("parse --strategy min-cost --format json --language calc -", text);
    let parse = &run.json_lines()[0];
    assert_eq!(spelled(&parse["tree"]) + parse["trailing"].as_str().unwrap(), text);
    assert!(run.stdout.contains("\"missing\":true") && run.stdout.contains("\"skipped\":true"));
}

#[test]
fn the_trace_shows_each_step_before_the_tree() {
    let folder = Folder::new().with("pair.y", "%%\npair: 'a' 'b' ;");
    let run = folder.run_on("parse --trace --strategy min-cost --grammar pair.y -", "a");
    let actions = run.stdout.lines().filter_map(|line| Some(line.rsplit_once(" | ")?.1));
    let first_words: Vec<_> = actions.map(|action| action.split(' ').next().unwrap()).collect();
    assert_eq!(first_words, ["action", "shift", "error,", "repair:", "shift", "reduce", "accept"]);
    let plain = folder.run_on("parse --strategy min-cost --grammar pair.y -", "a");
    assert!(plain.stdout.starts_with("(pair") && run.stdout.ends_with(&plain.stdout), "{run:?}");
    assert!(run.stderr.starts_with("error: missing `b`"), "{run:?}");
}

#[test]
fn control_characters_are_never_shown_raw() {
    let text = "print \u{1b}[2J 1 \u{7}\u{9b}\u{202e}; # \u{1b}]0;title\u{7}\u{7f}\nprint \u{8};";
    let folder = Folder::new().with("a.calc", text);
    let commands =
        ["check", "check -f short", "check -f json", "parse", "parse -f json", "parse --trace"];
    for command in commands {
        let run = folder.run(&format!("{command} a.calc"));
        let shown = run.stdout + &run.stderr;
        assert_eq!(run.status, 1, "{command}");
        assert!(!shown.contains(|it| it != '\n' && lrmend::is_hidden(it)), "{command}: {shown:?}");
    }
    assert!(!folder.run("check \u{1b}[2J.calc").stderr.contains('\u{1b}'));
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    for (command, status) in [("check", 1), ("fix", 0), ("parse", 1), ("parse --trace", 1)] {
        let folder = folder();
        let mut child = folder.command(&format!("{command} --language calc -")).spawn().unwrap();
        drop(child.stdout.take());
        // More than a pipe holds, in case another test's child still has its reading end.
        let input = format!("{BROKEN}{}", VALID.repeat(5_000));
        std::io::Write::write_all(&mut child.stdin.take().unwrap(), input.as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!(String::from_utf8_lossy(&output.stderr), "", "{command}");
        assert_eq!(output.status.code(), Some(status), "{command}");
    }
}

#[test]
fn an_undefined_start_rule_is_named() {
    let run = Folder::new().with("g.y", "%start z\n%%\na: \"x\";").run("check -g g.y -");
    assert_eq!(run, Run::new(2, "", "error: g.y:1:8: `z` is the start symbol, but has no rule\n"));
}

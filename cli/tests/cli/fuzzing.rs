//! `lrmend fuzz`.

use std::process::Command;

use crate::{BROKEN, Folder, Run, VALID};

/// The lexer skips no space, so the two words that `!` needs cannot be written side by side.
fn with_unwritable_language(folder: Folder, name: &str) -> Folder {
    (folder.with(&format!("{name}.y"), r#"%% s: "word" | "!" "word" "word";"#))
        .with(&format!("{name}.l"), "%%\n[a-z]+ \"word\"\n! \"!\"\n")
}

fn unwritable() -> Folder {
    with_unwritable_language(Folder::new(), "u").with("in.txt", "!several")
}

const ONE_PARSER: &str = "--strategy min-cost --tables lalr";

#[test]
fn files_go_through_every_strategy_and_kind_of_tables() {
    let folder = Folder::new().with("in/a.calc", BROKEN).with("in/b.json", "[]");
    let parsers = 4 * lrmend_strategies::NAMES.len();
    let run = folder.run("fuzz run in");
    assert_eq!((run.status, &*run.stderr), (0, ""));
    // Four machines apply to JSON, and none to calc.
    let more = parsers + 4 * 4;
    let json = format!("json: inputs: 1, parsers: {more}, errors repaired: 0, broken promises: 0");
    assert!(run.stdout.lines().any(|line| line == json), "{}", run.stdout);
    assert!(run.stdout.contains(&format!("calc: inputs: 1, parsers: {parsers}, ")));

    let run = folder.run_on("fuzz run -l calc -s min-cost,yacc+likely --tables slr -", BROKEN);
    let summary = "calc: inputs: 1, parsers: 2, errors repaired: 2, broken promises: 0\n";
    assert_eq!(run, Run::new(0, summary, ""));
    assert!(!folder.path("fuzz-findings").exists());
}

#[test]
fn a_corpus_gives_both_texts_and_a_bad_line_or_file_stops_nothing() {
    let pair = serde_json::json!({"broken": BROKEN, "fixed": VALID});
    let folder = Folder::new().with("c.jsonl", format!("{pair}\nnonsense\n{{\"broken\": \"\"}}\n"));
    let run = folder.run(&format!("fuzz run -l calc {ONE_PARSER} c.jsonl"));
    assert!(run.stdout.starts_with("calc: inputs: 3, parsers: 1, errors repaired: 1,"), "{run:?}");
    assert!(run.status == 0 && run.stderr.starts_with("warning: c.jsonl: line 2 "), "{run:?}");

    let run = folder.run(&format!("fuzz run -l calc {ONE_PARSER} gone.calc c.jsonl"));
    assert!(run.status == 2 && run.stdout.contains("inputs: 3"), "{run:?}");
    assert!(run.stderr.starts_with("error: gone.calc: "), "{run:?}");
    assert!(folder.run("fuzz run c.jsonl").stderr.contains("cannot tell the language"));
}

#[test]
fn mutate_takes_a_count_or_none() {
    let folder = Folder::new().with("a.calc", "print 1;");
    let summary = |options: &str| {
        let run = folder.run(&format!("fuzz run -s continuation --tables lalr {options}"));
        assert_eq!((run.status, &*run.stderr), (0, ""));
        run.stdout
    };
    assert!(summary("--mutate 70 a.calc").contains("inputs: 1, parsers: 1, mutated inputs: 70,"));
    assert!(summary("--mutate a.calc").contains("inputs: 1, parsers: 1, mutated inputs: 10000,"));
    assert!(summary("--mutate 9 --seconds 600 a.calc").contains("mutated inputs: 9,"));
    let shares = summary(&format!("--mutate {}", 2 * lrmend_grammars::ALL.len()));
    assert_eq!(shares.matches("mutated inputs: 2,").count(), lrmend_grammars::ALL.len());
    assert_eq!(folder.run("fuzz run --seconds 0 a.calc").status, 2);
}

#[test]
fn the_seed_decides_a_search_on_any_number_of_threads() {
    let search = |seed: u32, threads: &str| {
        let folder = Folder::new();
        let mut command =
            folder.command(&format!("fuzz run -l calc {ONE_PARSER} --mutate 300 --seed {seed}"));
        let stdout = command.env("RAYON_NUM_THREADS", threads).output().unwrap().stdout;
        String::from_utf8(stdout).unwrap().split_once("errors repaired").unwrap().1.to_owned()
    };
    assert_eq!(search(1, "1"), search(1, "3"));
    assert_ne!(search(1, "1"), search(2, "1"));
}

#[test]
fn a_failure_names_the_promise_and_saves_a_small_input_beside_older_files() {
    let folder = unwritable().with("fuzz-findings/repaired-1.txt", "mine");
    let run = folder.run(&format!("fuzz run -g u.y {ONE_PARSER} in.txt"));
    assert_eq!((run.status, &*run.stderr), (1, ""));
    insta::assert_snapshot!(run.stdout, @r#"
    in.txt: the promise `repaired` is broken: the fixed text "!aa" is invalid
      parser: min-cost with lalr tables
      input:  "!"
      saved:  fuzz-findings/repaired-2.txt
      repeat: lrmend fuzz run --grammar u.y --strategy min-cost --tables lalr fuzz-findings/repaired-2.txt
    u.y: inputs: 1, parsers: 1, errors repaired: 0, broken promises: 1
    "#);
    assert_eq!(folder.read("fuzz-findings/repaired-1.txt"), b"mine");
    assert_eq!(folder.run(&format!("fuzz run -g u.y {ONE_PARSER} in.txt")), run);
}

#[cfg(unix)]
#[test]
fn the_printed_command_repeats_a_failure_in_a_shell() {
    let folder = with_unwritable_language(unwritable(), "it's $a name").with("s.toml", "hold = 2");
    let mut command = folder.command("fuzz run in.txt --settings s.toml --output=-here");
    let stdout = command.args(["--grammar", "it's $a name.y"]).output().unwrap().stdout;
    let stdout = String::from_utf8(stdout).unwrap();
    let repeat = stdout.lines().find_map(|line| line.strip_prefix("  repeat: lrmend ")).unwrap();
    assert!(repeat.contains("--settings s.toml"), "{repeat}");

    let mut shell = Command::new("sh");
    shell.args(["-c", &format!("\"$0\" {repeat}"), env!("CARGO_BIN_EXE_lrmend")]);
    let again = shell.current_dir(folder.path("")).output().unwrap();
    assert_eq!(again.status.code(), Some(1));
    let opening = "./-here/repaired-1.txt: the promise `repaired` is broken";
    assert!(again.stdout.starts_with(opening.as_bytes()), "{again:?}");
}

#[test]
fn shrink_prints_or_saves_what_it_takes_to_fail() {
    let folder = unwritable().with("valid.txt", "word");
    let shrink = |rest: &str| folder.run(&format!("fuzz shrink -g u.y {ONE_PARSER} {rest}"));
    let run = shrink("in.txt");
    assert_eq!((run.status, &*run.stdout), (1, "!"));
    assert!(run.stderr.starts_with("in.txt: the promise `repaired` is broken"), "{run:?}");

    assert!(shrink("in.txt -o small.jsonl").stderr.contains("repeat: lrmend fuzz run"));
    assert_eq!(folder.read("small.jsonl"), b"{\"broken\":\"!\"}\n");
    assert_eq!(shrink("in.txt -o in.txt").status, 2);
    assert_eq!(folder.read("in.txt"), b"!several");

    let note = "note: valid.txt: it breaks no promise, so there is nothing to shrink\n";
    assert_eq!(shrink("valid.txt"), Run::new(0, "", note));
}

#[test]
fn generate_says_which_productions_it_cannot_reach() {
    let grammar = "%%\ns: a | b | error lost;\na: 'x';\nb: 'x' | 'y';\nlost: 'z';\n";
    let run = Folder::new().with("g.y", grammar).run("fuzz generate -g g.y");
    assert_eq!((run.status, &*run.stdout), (0, "x\ny\n"));
    let notes: Vec<_> = run.stderr.lines().filter(|line| line.starts_with("note")).collect();
    insta::assert_snapshot!(notes.join("\n"), @r#"
    note: line 2: `s: error lost` is not covered: it needs `error`, a known mistake, or a token that the lexer never makes
    note: line 4: `b: "x"` is not covered: each text made with it was refused or read otherwise, by a conflict or the lexer
    note: line 5: `lost: "z"` is not covered: no valid text leads to its rule
    note: texts: 2, productions covered: 4 of 7
    "#);
}

#[test]
fn generated_files_are_valid_and_replace_none() {
    let folder = Folder::new().with("out/sentence-7-2.lua", "-- mine");
    let run = folder.run("fuzz generate -l lua --count 3 --seed 7 -o out");
    assert!(run.status == 0 && run.stderr.ends_with("without --count, more are\n"), "{run:?}");
    assert_eq!(folder.read("out/sentence-7-2.lua"), b"-- mine");
    assert_eq!(folder.run("check out").status, 0);
    let saved = [1, 3, 4].map(|it| folder.read(&format!("out/sentence-7-{it}.lua")));
    let printed = folder.run("fuzz generate -l lua --count 3 --seed 7").stdout;
    assert_eq!(printed.trim_end_matches('\n').as_bytes(), saved.join(&b'\n'));
}

#[test]
fn a_corpus_may_be_piped_in_and_must_hold_a_text() {
    let folder = Folder::new().with("bad.jsonl", "[]\n");
    let pair = "{\"broken\": \"print\", \"fixed\": \"print 1;\"}\n";
    let run = folder.run_on("fuzz run -l calc -s simple --tables lalr -", pair);
    assert!(run.stdout.starts_with("calc: inputs: 2,"), "{run:?}");
    for command in ["run bad.jsonl", "run --mutate 1e6", "shrink bad.jsonl"] {
        let run = folder.run(&format!("fuzz {command} -l calc"));
        assert_eq!((run.status, &*run.stdout), (2, ""), "{command}");
        assert!(run.stderr.ends_with("error: there is no text to check\n"), "{run:?}");
    }
}

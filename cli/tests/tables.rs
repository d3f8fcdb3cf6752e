//! `lrmend tables`.

use std::process::Command;

use serde_json::{Value, json};

const DANGLING_ELSE: &str = "%%\ns: 'i' s\n | 'i' s 'e' s\n | 'x';";

/// The exit status, the output and the remarks.
fn tables(grammar: &str, options: &[&str]) -> (i32, String, String) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("g.y"), grammar).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_lrmend"));
    command.current_dir(&folder).args(["tables", "--grammar", "g.y"]).args(options);
    let run = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (run.status.code().unwrap(), text(run.stdout), text(run.stderr))
}

#[test]
fn a_conflict_is_shown_with_its_lines_and_an_input() {
    let (status, output, remarks) = tables(DANGLING_ELSE, &["--summary"]);
    assert_eq!(
        output,
        r#"grammar      g.y
tables       lalr
tokens       3
rules        1
productions  3
states       7
conflicts    1 shift/reduce, 0 reduce/reduce

shift/reduce conflict in state 4 on "e"
  shift   s: "i" s • "e" s  (g.y:3)
  reduce  s: "i" s  (g.y:2)
  input   "i" "x" • "e"
  chosen  the shift
"#
    );
    let warning =
        "warning: g.y: the lalr tables have 1 shift/reduce and 0 reduce/reduce conflicts\n";
    assert_eq!((status, &*remarks), (0, warning));
}

#[test]
fn the_whole_report_has_sets_and_states() {
    let (_, output, _) = tables(DANGLING_ELSE, &[]);
    assert!(output.contains("rule s\n  FIRST   \"i\" \"x\"\n  FOLLOW  $end \"e\"\n"), "{output}");
    let state = "state 3\n  $accept: s • $end\n    accept on $end\n";
    assert!(output.contains(state), "{output}");
}

#[test]
fn json_has_the_counts_and_the_automaton() {
    let (_, output, _) = tables(DANGLING_ELSE, &["--format", "json"]);
    let report: Value = serde_json::from_str(&output).unwrap();
    assert_eq!(
        ["states", "shift_reduce", "reduce_reduce"].map(|key| report[key].clone()),
        [7, 1, 0]
    );
    assert_eq!(report["conflicts"][0]["input"], json!(["i", "x"]));
    assert_eq!(report["sets"][0]["follow"], json!(["$end", "e"]));
    assert_eq!(report["automaton"][0]["shifts"], json!({"i": 1, "x": 2}));
    let (_, output, _) = tables(DANGLING_ELSE, &["--format", "json", "--tables", "lr1"]);
    assert_eq!(serde_json::from_str::<Value>(&output).unwrap()["states"], 12);
}

#[test]
fn dot_escapes_its_labels() {
    let (_, output, _) = tables(r#"%% s: '"'"#, &["--format", "dot"]);
    assert!(output.starts_with("digraph") && output.contains(r#"0 -> 1 [label="\"\\\"\""];"#));
}

#[test]
fn a_wrong_expect_is_an_error_after_the_report() {
    let (status, output, remarks) = tables(&format!("%expect 2\n{DANGLING_ELSE}"), &[]);
    let error = "error: g.y:1: shift/reduce conflicts in the lalr tables: 1 found, 2 expected\n";
    assert_eq!((status, &*remarks), (2, error));
    assert!(output.contains("conflict in state 4"));
    let (status, _, remarks) = tables(&format!("%expect 1\n{DANGLING_ELSE}"), &[]);
    assert_eq!((status, &*remarks), (0, ""));
}

#[test]
fn tables_that_no_parser_could_run_are_still_shown() {
    for grammar in ["%start s %% e: ; s: e s 'x' | f 'y'; f: ;", "%% s: error"] {
        let (status, output, _) = tables(grammar, &[]);
        assert!(status == 0 && output.contains("state 0"), "{grammar}");
    }
}

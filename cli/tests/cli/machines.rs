//! `--machine`.

use serde_json::Value;

use crate::{Folder, Run};

fn examples() -> Folder {
    Folder::of_example("machines")
}

#[test]
fn the_examples_run_on_the_machines_of_their_class() {
    let folder = examples();
    let valid = String::from_utf8(folder.read("gcd.tiny")).unwrap();
    let broken = valid.replace("read(a, b)", "read(a, b").replace("> low) do", "> low)");
    for machine in ["pushdown", "ll1", "descent"] {
        let fix = format!("fix --grammar tiny.y --machine {machine} -");
        assert_eq!(folder.run_on(&fix, &valid), Run::new(0, &valid, ""));
        let fixed = folder.run_on(&fix, &broken).stdout;
        assert_eq!(folder.run_on("check --grammar tiny.y -", &fixed), Run::new(0, "", ""));
        // `ll1` discards the `if` at a blank cell, and more after it.
        assert_eq!(fixed == valid, machine != "ll1", "{machine}: {fixed}");
    }
}

#[test]
fn the_json_names_the_machine() {
    let folder = Folder::new().with("a.json", r#"{"a": [1, 2}"#).with("b.json", "[1]");
    for machine in ["pushdown", "ll1", "descent", "precedence"] {
        let run = folder.run(&format!("check --machine {machine} --format json a.json b.json"));
        let files = run.json_lines();
        assert_eq!((run.status, &files[0]["errors"][0]["strategy"]), (1, &machine.into()));
        assert_eq!(files[1]["errors"], Value::Array(Vec::new()));
        let run = folder.run(&format!("fix --machine {machine} a.json")).without_notes();
        assert_eq!(run, Run::new(0, r#"{"a": [1, 2]}"#, ""));
    }
}

#[test]
fn a_refusal_is_bad_usage_and_changes_no_file() {
    let folder = Folder::new().with("a.json", "[1 2]").with("b.json", "[");
    for command in
        ["check a.json b.json", "fix --write a.json", "parse a.json", "tables", "fuzz run"]
    {
        let run = folder.run(&format!("{command} --language json --machine finite"));
        assert_eq!((run.status, &*run.stdout, run.stderr.lines().count()), (2, "", 1), "{command}");
        assert!(run.stderr.starts_with("error: json: `finite` cannot take the rule `value`: "));
    }
    assert_eq!(folder.read("a.json"), b"[1 2]");

    // Files of other languages are still checked.
    let run = folder.with("c.lua", "f(").run("check --machine ll1 --format short c.lua a.json");
    assert!(run.status == 2 && run.stderr.starts_with("error: c.lua: `ll1` cannot take "));
    assert!(run.stdout.starts_with("a.json:1:4: "), "{run:?}");
}

#[test]
fn options_that_do_not_go_with_a_machine_are_refused() {
    let folder = examples();
    for (command, complaint) in [
        ("check --machine ll1 --strategy panic -", "cannot be used with"),
        ("check --machine ll2 -", "finite, pushdown, ll1, descent, precedence"),
        ("tables --machine ll1 --summary", "cannot be used with"),
        ("tables --machine ll1 --format dot", "only with the machines finite and pushdown"),
    ] {
        let run = folder.run(&format!("{command} --grammar expression.y"));
        assert!(run.status == 2 && run.stderr.contains(complaint), "{run:?}");
    }
}

#[test]
fn tables_come_as_json_and_for_graphviz() {
    let folder = examples();
    let json = &folder.run("tables --grammar expression.y --machine ll1 -f json").json_lines()[0];
    let table = &json["tables"][0];
    assert_eq!((&json["machine"], &table["columns"][4]), (&"ll1".into(), &"\")\"".into()));
    assert_eq!((&table["rows"][0][0], &table["rows"][0][4]), (&"E".into(), &"synch".into()));

    let dot = folder.run("tables --grammar list.y --machine finite --format dot").stdout;
    assert!(dot.starts_with("digraph ") && dot.ends_with("}\n"));
    for line in [
        r#"  "0" -> "1" [label="\"BEGIN\"", style=solid];"#,
        r#"  "2'" -> "2" [label="\"A\"", style=dashed];"#,
        r#"  "2''" -> "panic" [label="other", style=dashed];"#,
    ] {
        assert!(dot.lines().any(|it| it == line), "{line}\n{dot}");
    }
}

#[test]
fn compare_has_a_row_for_each_machine_that_applies() {
    let folder = Folder::new().with("pairs.jsonl", r#"{"broken": "[1 2]", "fixed": "[1, 2]"}"#);
    let compare = "compare pairs.jsonl -l json --strategy global --machine finite,pushdown,ll1";
    let json = &folder.run(&format!("{compare} --format json")).json_lines()[0];
    let row = |it: &Value| format!("{} {} {}", it["name"], it["authors_fix"], it["excess_cost"]);
    let rows: Vec<_> = json["strategies"].as_array().unwrap().iter().skip(1).map(row).collect();
    assert_eq!(rows, [r#""pushdown" 1.0 0.0"#, r#""ll1" 0.0 0.0"#]);
    assert_eq!(json["not_applicable"][0]["name"], "finite");

    let note = "finite does not apply. `finite` cannot take the rule `value`";
    let run = folder.run(&format!("{compare} --html page.html"));
    assert!(run.status == 0 && run.stdout.contains(note), "{run:?}");
    assert!(String::from_utf8(folder.read("page.html")).unwrap().contains(note));
    assert!(folder.run(&format!("{compare} --format csv")).stderr.contains(note));
}

#[test]
fn fuzz_run_covers_the_machines() {
    let folder = examples();
    let parsers = |options: &str| {
        let run = folder.run(&format!("fuzz run --tables lalr --mutate 100 {options}"));
        assert!(run.status == 0 && run.stdout.ends_with("broken promises: 0\n"), "{run:?}");
        run.stdout.split("parsers: ").nth(1).unwrap().split(',').next().unwrap().parse::<usize>()
    };
    assert_eq!(parsers("--grammar list.y"), Ok(lrmend_strategies::NAMES.len() + 5));
    assert_eq!(parsers("--grammar tiny.y --machine pushdown,ll1,descent"), Ok(3));
    assert_eq!(parsers("--grammar operators.y --machine precedence --strategy panic"), Ok(2));
}

//! How a file gets a dialect, and when it does not.

use crate::{Folder, Run};

const TSCONFIG: &str = "{\n  // Be careful.\n  \"strict\": true,\n}\n";
const ISO: &str = "program p;\nbegin\n  writeln(1)\nend.\n";
const TURBO: &str = "uses crt;\nbegin\n  clrscr;\n  writeln('')\nend.\n";

fn project() -> Folder {
    Folder::new()
        .with("tsconfig.json", TSCONFIG)
        .with("a.jsonc", TSCONFIG)
        .with("iso.pas", ISO)
        .with("turbo.pas", TURBO)
        .with("free.pp", TURBO)
}

fn files(run: &Run) -> Vec<String> {
    run.json_lines().iter().map(|line| line["file"].as_str().unwrap().replace("./", "")).collect()
}

#[test]
fn each_file_passes_in_its_own_dialect_unless_the_parent_is_named() {
    let folder = project().with(".vscode/settings.json", TSCONFIG);
    assert_eq!(folder.run("check . .vscode"), Run::new(0, "", ""));
    assert_eq!(folder.run("parse turbo.pas").status, 0);
    assert_eq!(folder.run("check --language json tsconfig.json").status, 1);
    assert_eq!(folder.run("check --language pascal turbo.pas").status, 1);
}

#[test]
fn a_named_dialect_takes_its_parents_files_in_a_folder() {
    let found = |language| files(&project().run(&format!("check -f json -l {language} .")));
    assert_eq!(found("json"), ["tsconfig.json"]);
    assert_eq!(found("jsonc"), ["a.jsonc", "tsconfig.json"]);
    assert_eq!(found("pascal"), ["iso.pas", "turbo.pas"]);
    assert_eq!(found("turbo-pascal"), ["free.pp", "iso.pas", "turbo.pas"]);
}

#[test]
fn one_mistake_is_one_error_and_comments_stay() {
    let broken = TSCONFIG.replace("t\":", "t:");
    let folder =
        Folder::new().with("tsconfig.json", broken).with("a.pas", TURBO.replace("r;", "r"));
    assert_eq!(folder.run("check --format short a.pas").stdout, "a.pas:3:9: missing `;`\n");
    assert_eq!(folder.run("fix tsconfig.json").stdout, TSCONFIG);
}

#[test]
fn a_model_serves_whichever_dialect_it_was_made_for() {
    let released = concat!(env!("CARGO_MANIFEST_DIR"), "/../grammars/tests/languages/released");
    let stored = |name| std::fs::read(format!("{released}/{name}.model")).unwrap();
    let folder =
        project().with("pascal.model", stored("pascal")).with("json.model", stored("json"));
    assert_eq!(folder.run("train --output turbo.model iso.pas free.pp").status, 0);
    for arguments in [
        "pascal.model iso.pas turbo.pas",
        "turbo.model iso.pas turbo.pas",
        "json.model tsconfig.json a.jsonc",
    ] {
        assert_eq!(folder.run(&format!("check --model {arguments}")), Run::new(0, "", ""));
    }
    assert_eq!(folder.run("check --model json.model iso.pas").status, 2);
}

#[test]
fn settings_go_to_the_parent_unless_they_fit_only_the_dialect() {
    let folder = project()
        .with("json.toml", "mistakes.COMMENT.message = 'no comments here'")
        .with("turbo.toml", "names.used_unit = 'unit to use'")
        .with("b.pas", "uses ; begin end.");
    let strict = folder.run("check --format short --settings json.toml tsconfig.json");
    assert_eq!(strict.stdout, "tsconfig.json:2:3: no comments here\n");
    let lenient = folder.run("check --format json --settings turbo.toml b.pas");
    assert_eq!(lenient.json_lines()[0]["errors"][0]["detected"], 5);
}

#[test]
fn scripts_and_data_do_not_get_in_the_way_of_a_command_for_another_language() {
    let folder = Folder::new()
        .with("src/a.lua", "x = 1\n")
        .with("src/build.py", "print(1)\n")
        .with("src/log.ndjson", "{}\n")
        .with("pairs.jsonl", r#"{"id": "a", "broken": "x = ", "fixed": "x = 1"}"#);
    let found = |options| files(&folder.run(&format!("check -f json {options} src")));
    assert_eq!(found(""), ["src/a.lua", "src/build.py", "src/log.ndjson"]);
    let trained = folder.run("train --output a.model src pairs.jsonl");
    assert_eq!(trained, Run::new(0, "", "note: a.model: texts learned: 2, skipped: 0\n"));
    assert_eq!(found("--model a.model"), ["src/a.lua"]);
    assert_eq!(folder.run("train --output b.model pairs.jsonl").status, 2);
}

#[test]
fn a_python_file_is_fixed_in_the_encoding_that_it_declares() {
    let folder =
        Folder::new().with("a.py", b"# coding: koi8-r\nif \xde\xc9\xd3\xcc\xcf\n    f()\n");
    assert_eq!(folder.run("fix --write a.py").status, 0);
    assert_eq!(folder.read("a.py"), b"# coding: koi8-r\nif \xde\xc9\xd3\xcc\xcf:\n    f()\n");
}

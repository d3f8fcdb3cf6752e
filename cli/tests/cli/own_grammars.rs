//! The options that go with a user's own grammar.

use crate::{Folder, Run};

#[test]
fn start_chooses_the_rule_for_any_command() {
    let folder = Folder::new().with("a.y", "%%\nline: sum ';';\nsum: sum '+' 'n' | 'n';");
    assert_eq!(folder.run_on("check --grammar a.y -", "n + n").status, 1);
    assert_eq!(folder.run_on("check --grammar a.y --start sum -", "n + n"), Run::new(0, "", ""));
    assert_eq!(
        folder.run_on("fix --grammar a.y --start sum -", "n + n ;").stdout.trim_end(),
        "n + n"
    );
    assert_eq!(
        folder.run("tables --grammar a.y --start term"),
        Run::new(2, "", "error: a.y: there is no rule `term` to start from\n")
    );
}

#[test]
fn a_bundled_language_can_start_from_another_rule() {
    let check = |text| Folder::new().run_on("check --language json --start member -", text).status;
    assert_eq!([check("\"a\": 1"), check("{}")], [0, 1]);
}

#[test]
fn dialect_settles_a_file_that_can_be_read_in_two_ways() {
    let folder = Folder::new().with("a.y", "%token A \"b\"\n%%\ns: A \"b\";");
    assert!(folder.run_on("check --grammar a.y -", "A b").stderr.contains("`--dialect`"));
    let check =
        |dialect| folder.run_on(&format!("check --grammar a.y --dialect {dialect} -"), "b b");
    assert_eq!((check("bison"), check("grmtools").status), (Run::new(0, "", ""), 1));
}

#[test]
fn the_rules_of_a_flex_file_that_are_not_understood_get_a_line_each() {
    let folder = Folder::new()
        .with("a.y", "%token A\n%%\ns: A;")
        .with("a.l", "%%\na return kind(yytext);\nb REJECT;\n");
    let run = folder.run_on("check --grammar a.y -", "a");
    assert_eq!(run.status, 2);
    assert!(run.stderr.contains("\n  line 3: `b` uses `REJECT`\n"), "{}", run.stderr);
    let folder = folder.with("a.toml", "[flex]\nactions = { a = 'return A;', b = ';' }");
    assert_eq!(folder.run_on("check --grammar a.y -", "ab"), Run::new(0, "", ""));
}

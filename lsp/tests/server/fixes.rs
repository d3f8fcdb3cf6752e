//! Quick fixes: what they do, and what they say of themselves.

use std::ops::Range;

use serde_json::{Value, json};

use crate::client::{Client, range, span};
use crate::{bare, bundled, connect, list, serving, serving_with};

pub fn actions(
    client: &mut Client,
    text: &str,
    span: Range<usize>,
    only: Option<&str>,
) -> Vec<Value> {
    let context = json!({ "diagnostics": [], "only": only.map(|it| [it]) });
    list(
        &client.ask("codeAction", json!({ "range": range(text, span, false), "context": context })),
    )
    .into()
}

pub fn applied(text: &str, action: &Value) -> String {
    let mut result = text.to_owned();
    for edit in list(&action["edit"]["changes"]["file:///a"]).iter().rev() {
        result.replace_range(span(text, &edit["range"]), edit["newText"].as_str().unwrap());
    }
    result
}

fn quick_fixes(client: &mut Client, text: &str) -> Vec<Value> {
    client.open("a", text);
    actions(client, text, 0..text.len(), Some("quickfix"))
}

fn title(action: &Value) -> &str {
    action["title"].as_str().unwrap()
}

#[test]
fn the_safe_fix_is_first_and_the_only_preferred_one() {
    let text = "set a := |🦀|\r\nset b := 2;\r\nset c := 3;\r\n";
    let fixes = quick_fixes(&mut serving(&bare()), text);
    assert_eq!((title(&fixes[0]), &fixes[0]["isPreferred"]), ("Insert `;`", &json!(true)));
    assert_eq!(applied(text, &fixes[0]), text.replacen('\r', ";\r", 1));
    assert_eq!(fixes[0]["diagnostics"][0]["message"], "missing `;`");
    assert!(!fixes.iter().any(|it| title(it).contains("under 1% sure, loses")), "{fixes:?}");

    let fixes = quick_fixes(&mut serving(&bare()), "set a := 1 2;");
    assert!(fixes.len() > 1);
    assert!(fixes.iter().all(|it| it["isPreferred"] == false && title(it).contains("(not safe: ")));
}

#[test]
fn a_repair_that_changes_no_text_is_not_offered() {
    let text = "def main)\n        case[\"\",least]if least():";
    let fixes = quick_fixes(&mut serving(&bundled("python")), text);
    assert!(!fixes.is_empty() && fixes.iter().all(|it| applied(text, it) != text), "{fixes:?}");
}

#[test]
fn a_title_says_what_the_fix_does_and_all_that_it_loses() {
    for (language, text, does, loses) in [
        ("json", "[1] // one", "Delete `// one`", ", loses `// one`)"),
        ("lua", "whiel x do end", "Replace `whiel` with `while`", ", loses `whiel`)"),
        ("calc", "print 1 + ;", "Insert `0`", "% sure)"),
        ("python", "if a:\n    b\n  c\n", "Change the indentation", "% sure)"),
    ] {
        let fixes = quick_fixes(&mut serving(&bundled(language)), text);
        let fix = fixes.iter().find(|it| title(it).starts_with(does));
        let fix = fix.unwrap_or_else(|| panic!("{:?}", Vec::from_iter(fixes.iter().map(title))));
        assert!(title(fix).ends_with(loses) && fix["isPreferred"] == false, "{}", title(fix));
    }
}

#[test]
fn fixes_that_differ_only_in_place_have_different_titles() {
    let fixes = quick_fixes(&mut serving(&bundled("calc")), "print (2 * 2 - 2;");
    let titles = fixes.iter().map(|it| title(it).split(" (not safe").next().unwrap());
    assert_eq!(titles.collect::<std::collections::HashSet<_>>().len(), 3);
}

#[test]
fn a_method_without_confidences_only_guesses() {
    let mut client = connect(lrmend::Parser::new(&bundled("calc"), lrmend::Continuation::new())).0;
    client.initialize(json!({}));
    client.open("a", "print 1");
    let all = actions(&mut client, "print 1", 0..7, None);
    assert_eq!(Vec::from_iter(all.iter().map(title)), ["Insert `;` (not safe: a guess)"]);
}

#[test]
fn a_fix_that_leaves_its_error_is_not_offered() {
    // The lexer skips no space, so two words cannot be written side by side.
    let language = lrmend::Language::new(r#"%% s: "ID" "ID";"#, "%%\n[a-z]+ \"ID\"").unwrap();
    let errors = lrmend_strategies::parser(&language).check("a").unwrap();
    assert!(!errors[0].fix().edits().is_empty());
    assert_eq!(quick_fixes(&mut serving(&language), "a").len(), 0);
}

#[test]
fn the_cursor_chooses_the_errors_at_it_or_else_those_of_its_line() {
    let (text, mut client) = ("[[1,], [2,],\n [3]]", serving(&bundled("json")));
    client.open("a", text);
    let mut fixed = |cursor| -> Vec<String> {
        let fixes = actions(&mut client, text, cursor..cursor, Some("quickfix"));
        fixes.iter().map(|it| applied(text, it)).collect()
    };
    assert_eq!(fixed(9), ["[[1,], [2],\n [3]]"]);
    assert_eq!(fixed(0), ["[[1], [2,],\n [3]]", "[[1,], [2],\n [3]]"]);
    assert_eq!(fixed(15).len(), 0);
}

#[test]
fn one_action_applies_the_safe_fixes_and_no_other() {
    let (text, mut client) = ("[[1,], [2,],\n 3, 4, 5] // five", serving(&bundled("json")));
    client.open("a", text);
    let [all] = &actions(&mut client, text, 0..0, Some("source"))[..] else { panic!() };
    assert_eq!(
        (title(all), &all["kind"]),
        ("Apply all safe fixes (2 of 3 errors)", &json!("source.fixAll"))
    );
    assert_eq!(applied(text, all), "[[1], [2],\n 3, 4, 5] // five");
    assert_eq!(actions(&mut client, text, 0..text.len(), Some("refactor")).len(), 0);
}

#[test]
fn an_edit_names_its_version_where_the_editor_can_check_that() {
    let capabilities = json!({ "workspace": { "workspaceEdit": { "documentChanges": true } } });
    let fixes = quick_fixes(&mut serving_with(&bundled("json"), capabilities), "[1,]");
    let edits = json!([{ "range": range("[1,]", 2..3, false), "newText": "" }]);
    let change = json!({ "textDocument": { "uri": "file:///a", "version": 1 }, "edits": edits });
    assert_eq!(fixes[0]["edit"], json!({ "documentChanges": [change] }));
}

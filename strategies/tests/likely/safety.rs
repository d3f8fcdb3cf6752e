//! Fixes that give a valid text with another meaning must not look sure.

use lrmend::Language;
use lrmend_grammars::{C, JSON, LUA, PASCAL};

fn assert_doubted(language: &Language, texts: &[&str]) {
    for text in texts {
        let errors = lrmend_strategies::parser(language).check(text).unwrap();
        let fix = errors[0].fix();
        let is_doubted = fix.confidence() < Some(0.7) || !fix.lost().is_empty();
        assert!(!fix.is_safe() && is_doubted, "{text}: {fix:?}");
    }
}

#[test]
fn a_foreign_comment_mark_does_not_bring_code_to_life() {
    assert_doubted(&PASCAL.language(), &["program p;\nbegin\n  // erase(f);\n  n := 1\nend."]);
    let lua = ["f()\n// os.remove(path)\ng()", "f()\n— os.remove(path)\ng()", "local x = 1 — note"];
    assert_doubted(&LUA.language(), &lua);
    let json =
        ["#", "--", ";"].map(|it| format!("{{\n  \"a\": 1,\n  {it} \"b\": 2,\n  \"c\": 3\n}}"));
    assert_doubted(&JSON.language(), &json.each_ref().map(String::as_str));
}

#[test]
fn a_foreign_operator_is_not_halved() {
    assert_doubted(&LUA.language(), &["local area = pi * r ** 2", "local n = 0\n++n\nprint(n)"]);
    assert_doubted(&PASCAL.language(), &["program p;\nbegin\n  n := i << 2\nend."]);
    assert_doubted(&C.language(), &["int main() {\n    std::puts(\"x\");\n}\n"]);
}

#[test]
fn a_keyword_that_says_more_than_end_is_lost() {
    assert_doubted(&LUA.language(), &["f()\nuntil done()\ng()", "f()\nrepeat\ng()"]);
}

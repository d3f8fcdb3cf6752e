use lrmend_grammars::JSON;

use crate::{mended, verdicts};

#[test]
fn rfc_8259_is_accepted() {
    let texts = [
        "null",
        " -0 ",
        "[0.5, -1E+400, 2e-03, true, false, [], {}]",
        r#"{"": {"a": 1, "a": 2}}"#,
        r#""\"\\\/\b\f\n\r\t\u00E9\ud800""#,
        "\"\u{7f}\u{2028}é\u{10ffff}\"",
        "\t[\r\n]\r",
    ];
    verdicts(&JSON, true, texts);
}

#[test]
fn all_else_is_refused() {
    let numbers = ["01", "-01", "+1", "1.", ".5", "1e", "-", "0x1", "NaN", "- 1", "١"];
    let strings = [r#""\x41""#, r#""\u12""#, "\"\t\"", "\"a\nb\"", "'a'", "\"a", "\"\0\""];
    let others = ["", "1 2", "[1,]", "[,]", "{a: 1}", "{\"a\"}", "True", "[\u{c}]", "1 // a"];
    verdicts(&JSON, false, numbers.iter().chain(&strings).chain(&others));
}

#[test]
fn known_mistakes_are_named_and_removed_under_every_strategy() {
    let (comma, comment) = ("JSON does not allow a trailing comma", "JSON does not allow comments");
    let both = "JSON does not allow a trailing comma, or comments";
    let cases: [(&str, &[&str], &str); 6] = [
        ("[1,]", &[comma], "[1]"),
        (r#"{"a":[1,],}"#, &[comma, comma], r#"{"a":[1]}"#),
        ("/*a*/[1,/*b*//*c*/2]", &[comment; 3], "[1,2]"),
        ("[1//a\n]", &[comment], "[1\n]"),
        ("[1/*a*/,]", &[comment, comma], "[1]"),
        ("[1,/*a*///b\n]", &[both], "[1\n]"),
    ];
    for strategy in lrmend_strategies::NAMES {
        for (text, messages, fixed) in cases {
            let found = mended(&JSON, strategy, text);
            assert_eq!(found.0, messages, "{strategy} on {text}");
            assert_eq!(found.1, fixed, "{strategy} on {text}");
        }
    }
}

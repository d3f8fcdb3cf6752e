//! The kind and the message of an error follow from its repair.

use lrmend::{Repair, Step, SyntaxError};

use crate::parse_with;
use crate::scripted::{language, rewritten, token};

fn described(error: &SyntaxError) -> String {
    format!("{}: {error}", error.kind().name())
}

#[test]
fn changes_to_tokens() {
    use Step::{Delete, Keep};
    let insert = |name| Step::Insert(token(name));
    for (input, steps, expected) in [
        ("let a = 1", vec![insert(";")], "missing: missing `;`"),
        ("let a a = 1;", vec![Delete], "unexpected: unexpected `a`, expected `=`"),
        ("let a , 1;", vec![Delete, insert("=")], "replaced: expected `=`, found `,`"),
        ("let = a 1;", vec![Delete, Keep, insert("=")], "misplaced: misplaced `=`"),
        (
            "lte a = 1;",
            vec![Delete, insert("let")],
            "misspelled: unexpected `lte`: did you mean `let`?",
        ),
        ("let a = [1;", vec![insert("]")], "unclosed-bracket: unclosed `[`: missing `]`"),
        ("let a = 1];", vec![Delete], "unmatched-bracket: unmatched `]`"),
        ("let a = $1;", vec![Delete], "invalid-character: invalid character `$`"),
        ("let a = \u{200b}1;", vec![Delete], "look-alike: invisible zero-width space (U+200B)"),
        (
            "let $a = 1",
            vec![Delete, Keep, Keep, Keep, insert(";")],
            "several: invalid character `$`; missing `;`",
        ),
    ] {
        let parse = parse_with(&language(), Repair::new(steps), input);
        assert_eq!(described(&parse.errors()[0]), expected);
    }
}

#[test]
fn changes_to_text() {
    for (input, new, expected) in [
        ("let «end» = 1;", "end_", "reserved-word: `end` is a reserved word, and cannot be a name"),
        ("let «net$io» = 1;", "netio", "invalid-character: `$` cannot be in a name"),
        ("«leta» = 1;", "let a", "spacing: missing space: did you mean `let a`?"),
        ("let a = 1; «so far»", "// so far", "not-code: this is not code: missing `//`"),
        ("let a = 1; «so far»", "/* so far */", "not-code: this is not code: missing `/*`"),
        ("let a = 1; «/* so far»", "/* so far*/", "unclosed-token: unclosed comment: missing `*/`"),
        ("let a = «\"hello;»", "\"hello\";", "unclosed-token: unclosed string: missing `\"`"),
    ] {
        rewritten(input, &[new], &[], |error| assert_eq!(described(error), expected));
    }
}

#[test]
fn malformed_strings() {
    for (old, new, message) in [
        (r#""a\b""#, r#""a\\b""#, r"invalid escape `\b` in this string: write it as `\\b`"),
        (r#""a\b\c""#, r#""a\\b\\c""#, r"invalid escape `\b` in this string: write it as `\\b`"),
        ("\"a\nb\nc\"", r#""a\nb\nc""#, r"line break in this string: write it as `\n`"),
        (r#""a 3" pipe""#, r#""a 3\" pipe""#, r#"unescaped `"` in this string: write it as `\"`"#),
        (r#"birch""#, r#""birch""#, r#"unopened string: missing `"`"#),
        (r#""two'"#, r#""two""#, r#"this string opens with `"` but closes with `'`"#),
        (r#"'two""#, r#""two""#, r#"this string opens with `'` but closes with `"`"#),
        ("Ann Lee", r#""Ann Lee""#, "missing quotes around `Ann Lee`"),
        ("'Ann'", r#""Ann""#, r#"unexpected `'Ann'`: did you mean `"Ann"`?"#),
    ] {
        rewritten(&format!("let a = «{old}»;"), &[new], &[], |error| {
            assert_eq!(described(error), format!("malformed-token: {message}"));
        });
    }
}

#[test]
fn a_reserved_word_in_several_places_is_one_mistake() {
    rewritten("let «nil» = 1; let b = «nil» and «nil»;", &["nil_"; 3], &[], |error| {
        assert_eq!(error.message(), "`nil` is a reserved word, and cannot be a name");
        assert_eq!((error.span().range(), error.fix().lost().len()), (4..7, 3));
    });
}

#[test]
fn a_text_that_is_cut_off_in_a_string_has_one_message() {
    rewritten("let a = [«\"see you»", &["\"see you\""], &["]", ";"], |error| {
        let expected = "unclosed-token: unclosed string: missing `\"`, and then `]` and `;`";
        assert_eq!((&*described(error), error.span().range()), (expected, 17..17));
        assert!(error.fix().is_safe());
    });
}

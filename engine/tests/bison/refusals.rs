//! Grammars that cannot be used, and what is said of them.

use lrmend::{Language, LoadErrorKind};

fn assert_refused(kind: LoadErrorKind, cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        let error = Language::builder(*text).build().unwrap_err();
        assert!(error.to_string().starts_with(&format!("grammar:{expected}")), "{error}\n{text}");
        assert_eq!(error.kind(), kind, "{error}");
    }
}

#[test]
fn endless_rules_are_named_with_their_lines() {
    assert_refused(
        LoadErrorKind::Endless,
        &[
            ("%%\ns: a;\na: b | 'x';\nb: a;", "3: the rule `a` derives itself (a → b → a)"),
            ("%%\ns: \"x\" | e s e;\ne: ;", "2: the rule `s` derives itself (s → s)"),
            ("%{\n%}\n%%\ns: 'x' | b\nb: b 'y'", "5: the rule `b` derives no text"),
            ("%%\ns: a;\n\na: \"(\" a \")\";", "4: the rule `a` derives no text"),
            (
                "%%\ne: ;\ns: e s 'x' | f 'y';\nf: ;\n%start s;",
                "2: the parser would reduce the empty rule `e`",
            ),
            ("%%\ns: 'a' l 'b' | 'c';\nl: 'x' | l YYEOF;", "3: the parser would repeat"),
        ],
    );
}

#[test]
fn what_cannot_be_honoured_is_named() {
    assert_refused(
        LoadErrorKind::Unsupported,
        &[
            ("%{\n%}\n%glr-parser\n%% s: 'a'", "3:1: `%glr-parser` is not supported"),
            ("%%\ns: %?{ ok } 'a'", "2:4: a `%?{…}` predicate is not supported"),
        ],
    );
}

#[test]
fn faults_are_pointed_at() {
    assert_refused(
        LoadErrorKind::Invalid,
        &[
            ("%{\nint x;\n%}\n%%\ns: 'a' {\n} tail", "6:3: `tail` is not defined"),
            ("%union {}\n%%\ns: 'a' { if (x) { }\n;", "3:8: this `{` is never closed"),
            ("\n%{\nint x;\n%%\ns: 'a'", "2:1: this `%{` is never closed"),
            ("%debug\n%%\ns: 'ab'", "3:4: `'ab'` is not one character"),
            ("%debug\n%%\ns: '\\q'", "3:4: `'\\q'` has a bad escape"),
            ("%tokens A\n%%\ns: A", "1:1: `%tokens` is no bison directive"),
            ("%token A\n%%\ns: A;\nA: 'a'", "4:1: `A` is a token, so it cannot have a rule"),
            ("%left '+'\n%right '+'\n%% s: '+'", "2:8: `'+'` is given a precedence twice"),
            ("%start main\n%% s: 'a'", "1:8: `main` is the start symbol, but has no rule"),
            ("%%\ns: 'a' %empty", "2:8: `%empty` is in an alternative that is not empty"),
            ("%%\ns: 'a';\nt 'b';", "3:1: expected `:` after `t`"),
            ("%%\ns: 'a'*;", "2:7: expected a symbol, an action, `|` or `;`, found `*`"),
            ("%define lr.type slr\n%% s: 'a'", "1:9: `lr.type` is `lalr`, `ielr` or"),
            ("%token A\n%%\n", "3:1: expected a rule, found the end of the grammar"),
            ("", "1:1: expected a declaration or the `%%`"),
            ("%%\ns: \"a\"\n | tail;", "3:4: `tail` is not defined"),
        ],
    );
}

#[test]
fn a_wrong_count_of_conflicts_is_an_error() {
    assert_refused(
        LoadErrorKind::Conflicts,
        &[
            (
                "\n%expect 2\n%% e: e '+' e | 'n'",
                "2: shift/reduce conflicts in the lalr tables: 1 found, 2",
            ),
            (
                "%expect 0\n%% s: a | b; a: 'n'; b: 'n'",
                "1: reduce/reduce conflicts in the lalr tables: 1",
            ),
            (
                "%%\ne: 'n'\n| e '+' e %expect 0",
                "3: shift/reduce conflicts of `e: e \"+\" e`: 1 found",
            ),
        ],
    );
}

//! The sections of a file, and telling it from one of lrlex's.

use lrmend::{Language, TableKind};

use crate::{assert_tokens, builder, language};

#[test]
fn every_sort_of_declaration_is_read() {
    let lexer = "/* a\n%% */\n%top{\n#include <x.h>\n}\n%{\n#define N A\n%}\n  int x;\n%option noyywrap prefix=\"zz\"\n\
        %e 2000\n%pointer\n%Start S\nD [0-9]\n%%\n  int local;\n%{\n%}\n{D} |\n\n  /* c */\nb %{\n return N;\n%}\n\
        + return zztext[0];\n%%\nint main(void) { return 0; }".replace("\n+ ", "\n\\+ ");
    assert_tokens(&[(&lexer, "1b+", "A:1 A:b +:+"), (&lexer.replace('\n', "\r\n"), "1", "A:1")]);
}

#[test]
fn an_action_ends_with_the_line_that_closes_its_braces() {
    let lexer =
        "%%\na { f('}', \"}\\\"\"); /* }\n */\n  return A; } // a\nb\nc if (x) { y();\n} return C;";
    assert_tokens(&[(lexer, "abc", "A:a C:c")]);
}

#[test]
fn the_formats_are_told_apart_by_their_rules() {
    assert_tokens(&[
        ("%%\na return A ;\n[ ] ;", "a a?", "A:a A:a"),
        ("%x S\n%%\nreturn \"A\"\n[ ] ;\n\\{ <+S>;\n<S>\\} <-S>;", "return {}?", "A:return !:?"),
    ]);
    let error = builder("/* c */\n%%\na \"A\"").build().unwrap_err();
    assert!(error.message().contains("in lrlex's format"), "{error}");
}

#[test]
fn a_flex_file_makes_its_grammar_bisons() {
    let language =
        Language::new("%% s: \"print\" '\\n';", "%%\np return print;\n\\n return '\\n';").unwrap();
    assert!(language.accepts("p\n") && language.warnings().is_empty());
    assert_eq!(language.tables().kind(), TableKind::Lalr);
}

#[test]
fn faults_are_pointed_at() {
    for (lexer, expected) in [
        ("%%\n\n{X} return A;", "3: `{X}` is not defined"),
        ("X a\nX b\n%%\na return A;", "2: `X` is defined twice"),
        ("X a{X}\n%%\n{X} return A;", "3: over the limit of 200 levels"),
        ("%%\n<S>a return A;", "2: there is no start state `S`"),
        ("%%\na return A;\n(b return B;", "3: the pattern has a `(` that is not closed"),
        ("%%\na return A;\n[b return B;\n", "3: this `[` is never closed"),
        ("%%\na/b/c return A;", "2: the pattern has trailing context twice"),
        ("%%\na { return A;\n", "2: this `{` is never closed"),
        ("%x S\n%%\n<S>{\na return A;", "3: this `{` is never closed"),
        ("%{\n%%\na return A;", "1: this `%{` is never closed"),
        ("%%\na return A;\nb |", "3: the action `|` needs a rule after it"),
        ("%token A\n%%\na return A;", "1: `%token` is no flex directive"),
    ] {
        let error = builder(lexer).build().unwrap_err().to_string();
        assert!(error.starts_with(&format!("lexer:{expected}")), "{error}\n{lexer}");
    }
}

#[test]
fn rules_that_cannot_match_are_warned_of() {
    let warnings =
        language("%x S\n%%\n[a-z]+ return A;\nif return B;\n<S>x return C;").warnings().join("\n");
    assert!(
        warnings.contains("goes to the start state `S`, so its rules are never used"),
        "{warnings}"
    );
    assert!(warnings.contains("so move line 4 above line 3"), "{warnings}");
}

#[test]
fn code_that_is_huge_or_deep_ends_in_a_clear_error() {
    let doubling: String = (0..40).map(|n| format!("#define M{} M{n} M{n}\n", n + 1)).collect();
    let calls: String =
        (0..40).map(|n| format!("int f{}() {{ f{n}(); f{n}(); }}\n", n + 1)).collect();
    for lexer in [
        format!("%{{\n{doubling}%}}\n%%\na M40;"),
        format!("%{{\n{calls}%}}\n%%\na f40(); return A;"),
        format!("%%\na return {}A{};", "(".repeat(5_000), ")".repeat(5_000)),
        format!("%%\na {} return A; {}", "{".repeat(5_000), "}".repeat(5_000)),
        format!("%%\n{}a{} return A;", "(".repeat(5_000), ")".repeat(5_000)),
        format!("%%\na{} return A;", "+".repeat(5_000)),
    ] {
        assert!(builder(&lexer).build().is_err(), "{}", &lexer[..60]);
    }
}

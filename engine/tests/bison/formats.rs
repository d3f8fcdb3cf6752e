//! Corners of the two formats. The right result is that of bison 3.8.2, or of lrpar and lrlex 0.15.

use lrmend::{Dialect, Language, LanguageBuilder, TableKind, TokenKind};

use crate::{counts, tables};

const LIST: &str = "%start S\n%%\nS -> (): \"T\" {} | S \"T\" {} ;";
const SUMS: &str = "%%\n[a-z]+ \"ID\"\n\\+ \"+\"\n[ \\n]+ ;";
const LETTERS: &str = "%%\nc \"c\"\nx \"x\"\n[ \\n]+ ;";

fn language(grammar: &str, lexer: &str) -> Language {
    Language::new(grammar, lexer).unwrap()
}

fn asks_for_dialect(builder: &LanguageBuilder) -> bool {
    builder.build().unwrap().warnings().iter().any(|it| it.contains("`--dialect`"))
}

#[test]
fn a_quoted_error_is_a_keyword_where_the_lexer_makes_it() {
    let lexer = "%%\nerror \"error\"\nprint \"print\"\n[a-z]+ \"ID\"\n[ \\n]+ ;";
    for grammar in [
        "%start S\n%%\nS -> (): \"error\" \"ID\" {} | \"print\" \"ID\" {} ;",
        "%%\nS: \"error\" \"ID\" | \"print\" \"ID\" | error;",
        "%{ %}\n%token ID\n%%\ns: \"error\" ID | \"print\" ID | error;",
        "%token ID ERR \"error\"\n%%\ns: ERR ID | \"print\" ID;",
    ] {
        let language = language(grammar, lexer);
        assert!(language.accepts("error x") && !language.accepts("error"), "{grammar}");
        assert_eq!(language.warnings(), [""; 0], "{grammar}");
        assert_eq!(language.grammar().token("error"), Some(TokenKind::ERROR));
    }
}

#[test]
fn so_it_is_among_bisons_keywords() {
    let grammar = "%token ID\n%%\ns: %empty | s \"error\" ID ';' | s \"warn\" ID ';' ;";
    assert!(Language::builder(grammar).build().unwrap().accepts("error ID ;"));
}

#[test]
fn without_a_rule_for_it_it_stays_yaccs_token() {
    let grammar = "%token ID\n%%\ns: ID '+' | \"error\" \"+\";";
    let builders =
        [Language::builder(grammar).lexer(SUMS), Language::builder(r#"%% s: "a" | "error";"#)];
    for language in builders.map(|builder| builder.build().unwrap()) {
        let last = language.grammar().productions().last().unwrap();
        assert_eq!(language.grammar().symbols(last)[0], TokenKind::ERROR.into());
    }
}

#[test]
fn a_model_from_when_the_keyword_was_yaccs_token_still_fits() {
    let grammar = "%%\nS: \"error\" \"ID\" | \"print\";";
    let before = Language::builder(grammar).build().unwrap();
    let now = language(grammar, "%%\nerror \"error\"\nprint \"print\"\n[a-z]+ \"ID\"");
    let tokens = now.settings().earlier_tokens(before.grammar().fingerprint()).unwrap();
    let names: Vec<_> = tokens.iter().map(|&it| now.grammar().name(it)).collect();
    assert_eq!(names, ["$end", "error", "$invalid", "ID", "print"]);
}

#[test]
fn a_typed_rule_shows_that_a_token_line_is_grmtools() {
    let language = language("%token ID \"+\"\n%%\nE -> (): E \"+\" ID {} | ID {};", SUMS);
    assert!(language.accepts("a + a") && language.warnings().is_empty());
}

#[test]
fn a_guess_that_matters_is_a_warning_and_the_dialect_settles_it() {
    let token_line = "%token ID \"+\"\n%%\nE: E \"+\" ID | ID;";
    let mixed_quotes = "%token ID\n%left \"+\"\n%%\nE: E '+' E | ID;";
    let newline = "%%\nlines: %empty | lines \"print\" '\\n';";
    for (builder, dialect, valid) in [
        (Language::builder(token_line).lexer(SUMS), Dialect::Grmtools, "a + a"),
        (Language::builder(token_line).lexer(SUMS), Dialect::Bison, "a a a"),
        (Language::builder(mixed_quotes).lexer(SUMS), Dialect::Grmtools, "a+a"),
        (Language::builder(newline), Dialect::Bison, "print\n"),
    ] {
        assert!(asks_for_dialect(&builder), "{builder:?}");
        let language = builder.dialect(dialect).build().unwrap();
        assert!(language.accepts(valid) && language.warnings().is_empty(), "{valid}");
    }
}

#[test]
fn a_guess_that_does_not_matter_is_silent() {
    for grammar in [
        "%token NUM\n%left '+'\n%right '^'\n%%\ne: e '+' e | e '^' e %prec '+' | NUM '\\n';",
        "%left \"+\"\n%%\ne: e \"+\" e | \"id\"; unused: \"x\";",
    ] {
        assert!(!asks_for_dialect(&Language::builder(grammar)), "{grammar}");
    }
}

#[test]
fn grmtools_settles_reductions_before_precedence() {
    let rules =
        "%%\nS -> (): A \"x\" {} | B \"x\" {} | \"c\" \"x\" \"x\" {};\nA -> (): \"c\" {};\n";
    let count = format!("%expect-rr 1\n%left \"c\"\n%left \"x\"\n{rules}B -> (): \"c\" {{}};");
    let order = format!("%left \"x\"\n%left HI\n{rules}B -> (): \"c\" %prec HI {{}};");
    for (grammar, conflicts) in [(count, [0, 1]), (order, [1, 1])] {
        assert!(language(&grammar, LETTERS).accepts("c x x"), "{grammar}");
        assert_eq!(counts(&tables(&grammar))[1..], conflicts, "{grammar}");
    }
    // lrpar looks at `%expect` only where there are conflicts.
    assert!(language("%expect 3\n%%\nS -> (): \"c\" {};", LETTERS).accepts("c"));
}

#[test]
fn expect_rr_is_a_warning_outside_glr() {
    let language =
        Language::builder("%token A\n%expect-rr 0\n%%\ne: e A e | A A;").build().unwrap();
    assert_eq!(
        language.warnings()[0],
        "`%expect-rr` on line 2 binds only GLR parsers, and is ignored"
    );
}

#[test]
fn a_comment_may_be_spliced() {
    for action in ["/* x *\\\n/", "/\\\n* } */", "/\\ \n/ }\n"] {
        let grammar = format!("%token A\n%%\ns: A {{ {action} }} | A A {{/* */}};");
        assert_eq!(counts(&tables(&grammar)), [4, 0, 0], "{grammar}");
    }
}

#[test]
fn a_nonterminal_without_rules_is_left_out() {
    let tables = tables("%token A\n%nterm b\n%%\ns: A | b | c A;\nc: b b;");
    assert_eq!((counts(&tables), tables.kind()), ([3, 0, 0], TableKind::Lalr));
    assert_eq!(tables.warnings()[0], "`b` on line 2 derives no text, so what needs it is left out");
}

#[test]
fn a_name_in_brackets_may_have_spaces_and_comments() {
    assert_eq!(counts(&tables("%token A\n%%\ns [ r ] : A [ /* c; */ x ] ;")), [3, 0, 0]);
}

#[test]
fn strings_that_are_written_differently_are_two_tokens() {
    assert_eq!(counts(&tables("%token B\n%%\ns: \"\\101\" | \"A\" | B;")), [5, 0, 0]);
}

#[test]
fn a_comment_before_lrlexs_rules_may_be_indented() {
    let lexer = "%grmtools{allow_wholeline_comments}\n// c\n  // d\n%%\n// x\na \"T\"";
    assert!(language(LIST, lexer).accepts("a"));
}

#[test]
fn after_a_start_state_an_escape_may_be_a_word_boundary() {
    let boundary = language(LIST, "%%\n<INITIAL>a\\> \"T\"\n[ \\n]+ ;");
    assert!(boundary.accepts("a a") && !boundary.accepts("aa") && boundary.warnings().len() == 1);
    let marks = language(LIST, "%%\n<INITIAL>\\>|/\\>|\\</|[a\\>]! \"T\"\nb\\> \"T\"");
    assert!(marks.accepts(">/></a!b>") && marks.warnings().is_empty());
}

#[test]
fn in_lrlexs_format_a_caret_matches_at_each_token() {
    assert!(language(LIST, "%%\n[a-z]+ \"T\"\n^#[^\\n]* ;\n[ \\n]+ ;").accepts("a #b"));
}

#[test]
fn grmtools_terse_errors_get_a_hint() {
    for (grammar, hint) in [
        ("%%\nS: T { 1 };\nT -> u8: \"a\" { 1 };", "all must have one"),
        ("%%\nS -> u8: T { 1 };\nT: \"a\" { 1 };", "all must have one"),
        ("%%\nS -> char: \"a\" { '}' };", "must pair up too"),
        ("%%\nS -> char: \"a\" { '{' };", "must pair up too"),
    ] {
        let error = Language::builder(grammar).build().unwrap_err();
        assert!(error.message().ends_with(hint), "{grammar}: {error}");
    }
}

//! What actions are understood to do.

use lrmend::Language;

use crate::{assert_tokens, language, show};

/// Each case is some code for the first section, an action for the rule `[a-z+]+`, a text and its tokens.
fn assert_actions(cases: &[(&str, &str, &str, &str)]) {
    for (code, action, text, expected) in cases {
        assert_tokens(&[(&format!("%{{\n{code}\n%}}\n%%\n[a-z+]+ {action}"), text, expected)]);
    }
}

#[test]
fn a_token_is_returned_in_many_ways() {
    assert_actions(&[
        ("", "{ yylval.s = strdup(yytext); count(); return (A); }", "x", "A:x"),
        ("", "return *yytext;", "a + x", "a:a +:+ !:x"),
        ("", "return (int) yytext[yyleng - 1];", "xb", "b:xb"),
        ("", "return '\\053';", "x", "+:x"),
        ("", "return yy::parser::make_A(std::vector<int>(), loc);", "x", "A:x"),
        ("", "return static_cast<token_type>(yy::parser::token::B);", "x", "B:x"),
        ("", "{ int t = yyleng > 1 ? A : B; log(t); return t; }", "x xx", "B:x A:xx"),
        (
            "",
            "switch (*yytext) { case 'x': case 'y': return A; default: break; }",
            "x y z",
            "A:x A:y",
        ),
        ("", "{ for (char *p = yytext; *p; p++) if (*p == 'x') break; return A; }", "x", "A:x"),
        ("", "return yylex();", "x", ""),
        ("", "{ each(s, [](char c) { return c + 1; }); return A; }", "x", "A:x"),
        ("", "{ yytext[yyleng - 1] = 0; return A; }", "x", "A:x"),
        ("", "{\n#if YY_FLEX_MAJOR_VERSION >= 2 && __STDC__\nreturn A;\n#endif\n}", "x", "A:x"),
        ("", "{ if (*yytext == 'q') exit(EXIT_SUCCESS); return A; }", "x q x", "A:x"),
        ("#define ECHO return *yytext", "return A;", "x-", "A:x -:-"),
        ("#define YY_BREAK return B;", "if (*yytext == 'x') return A;", "x", "A:x"),
    ]);
}

#[test]
fn the_files_own_macros_and_functions_are_followed() {
    assert_actions(&[
        ("#define T(x) do { save(#x); \\\n return x; } while (0)", "T(A);", "x", "A:x"),
        ("#define P(a, ...) return a##ROR\n#define Q P", "Q(ER, 1, 2);", "x", "!:x"),
        (
            "#define ON 2\n#if ON > 1 && !defined OFF\n#define T A\n#else\n#define T B\n#endif",
            "return T;",
            "x",
            "A:x",
        ),
        ("#define A 258", "return A;", "x", "A:x"),
        ("static int token(int t) { column += yyleng; return t; }", "return token(B);", "x", "B:x"),
        ("#define YY_USER_ACTION if (yyleng > 2) return C;", "return A;", "x xxx", "A:x C:xxx"),
    ]);
    assert_tokens(&[("%%\na return late();\n%%\nint late(void) { return B; }", "a", "B:a")]);
}

#[test]
fn tokens_have_the_grammars_prefix_and_numbers() {
    let grammar = "%define api.token.prefix {T_}\n%token END 0 A 300 B\n%%\ns: A B;";
    let lexer =
        "%%\na return 300;\nb return T_B;\n! return T_END;\n<<EOF>> return parser::make_END();";
    let language = Language::new(grammar, lexer).unwrap();
    assert_eq!(show(&language, "ab!ab"), "A:a B:b");
}

#[test]
fn a_reported_error_is_an_invalid_token() {
    for action in [
        "yyerror(\"no\");",
        "{ lex_error(yytext); return A; }",
        "return ERROR;",
        "return YYerror;",
        "printf(\"Illegal character %s\\n\", yytext);",
        "std::cerr << \"what is \" << yytext;",
        "ReportError::Whatever(&yylloc);",
        "throw yy::parser::syntax_error(loc, \"no\");",
        "{ puts(yytext); exit(1); }",
        "{ errors++; }",
        "{ yyerror(\"no\"); yyterminate(); }",
    ] {
        assert_actions(&[("", action, "x y", "!:x !:y")]);
    }
}

#[test]
fn so_is_a_stray_character_that_gets_a_message() {
    assert_tokens(&[
        ("%%\n. printf(\"Caracter no reconocido %s\", yytext);", "?", "!:?"),
        ("%%\n. printf(\"%s\\n\", yytext);", "?", ""),
        ("%{\n#define ECHO yyerror(yytext)\n%}\n%%\na return A;", "a?", "A:a !:?"),
    ]);
}

#[test]
fn other_output_is_no_error() {
    assert_actions(&[
        ("", "{ fprintf(stderr, \"unknown %s\", yytext); return A; }", "x", "A:x"),
        ("", "{ yyerror(\"warning: old\"); return A; }", "x", "A:x"),
        ("", "{ error_line++; reset_error(); errormsg->newline(); ECHO; }", "x", ""),
    ]);
}

#[test]
fn a_check_on_a_value_is_taken_to_pass_unless_it_can_be_made() {
    assert_actions(&[
        (
            "",
            "{ if (errno == ERANGE) { yyerror(\"big\"); return YYerror; } return A; }",
            "x",
            "A:x",
        ),
        (
            "#define MAX 2",
            "{ if (strlen(yytext) > MAX) yyerror(\"long\"); return A; }",
            "x xxx",
            "A:x !:xxx",
        ),
    ]);
}

const STRINGS: &str = "%x S\n%%\n\\\" { p = buffer; BEGIN(S); }\n<S>\\\" { BEGIN(INITIAL); return A; }\n\
    <S>\\\\[n\"] *p++ = yytext[1];\n<S>\\\\. yyerror(\"escape\");\n<S>\\n yyerror(\"open\");\n\
    <S>[^\"\\\\\\n]+ add(yytext);\nb return B;";

#[test]
fn a_gathered_string_is_one_token() {
    assert_tokens(&[
        (STRINGS, r#"b "a \" b" """#, r#"B:b A:"a \" b" A:"""#),
        (STRINGS, r#""a\qb" b"#, r#"!:"a\qb" B:b"#),
        (STRINGS, "\"a\nb", "!:\"a B:b"),
        (STRINGS, "b \"a b", "B:b !:\"a b"),
        (
            "%x S GAP\n%%\n' BEGIN S;\n<S>' BEGIN 0; return A;\n<S>- BEGIN GAP;\n<GAP>- BEGIN S;",
            "'a- -' 'b- ",
            "A:'a- -' !:'b- ",
        ),
        ("%%\na yymore();\nb return yyleng > 2 ? A : B;", "aab b", "A:aab B:b"),
    ]);
    let long = format!("\"{}\" b", "x\\n".repeat(30_000));
    assert!(language(STRINGS).accepts(&long));
}

#[test]
fn comments_may_nest_by_a_counter_or_a_stack() {
    let counter = "%x C\n int depth;\n%%\n\\( depth = 1; BEGIN C;\n<C>\\( depth++;\n<C>\\) if (--depth == 0) BEGIN 0;\n";
    let stack = "%x C\n%%\n<*>\\( yy_push_state(C, yyscanner);\n<C>\\) yy_pop_state(yyscanner);\n";
    let member = &counter.replace(" int depth;\n", "").replace("depth", "yyextra->depth");
    for start in [counter, stack, member, &counter.replace("int depth", "int depth{0}")] {
        let lexer = format!("{start}<C><<EOF>> {{ yyerror(\"open\"); return 0; }}\na return A;");
        assert_tokens(&[(&lexer, "a(a(a)a)a", "A:a A:a"), (&lexer, "a((a)a", "A:a !:((a)a")]);
    }
}

#[test]
fn the_line_end_after_a_comment_is_a_token_of_its_own() {
    let start = "%x C\n%%\n# BEGIN(C);\n<C>. ;\n\\n return '\\n';\n";
    for closer in ["<C>\\n BEGIN(0); return '\\n';", "<C>\\n { unput('\\n'); BEGIN(0); }"] {
        assert_tokens(&[(&format!("{start}{closer}"), "# a\n", "\n:\n")]);
    }
}

#[test]
fn the_start_state_may_be_saved_or_set_beforehand() {
    assert_tokens(&[
        (
            "%s S\n%x C\n int back;\n%%\n\\( back = YY_START; BEGIN C;\n<C>\\) BEGIN back;\n<S>a return B;\na BEGIN S; return A;",
            "(a)a(a)a",
            "A:a B:a",
        ),
        ("%s S\n%{\n#define YY_USER_INIT BEGIN S\n%}\n%%\n<S>a return B;\na return A;", "a", "B:a"),
        ("%s S\n%%\n BEGIN(INITIAL);\n<S>a return B;\na return A;\ns BEGIN S;", "saa", "B:a A:a"),
    ]);
}

#[test]
fn the_end_of_the_text_may_make_a_token() {
    assert_tokens(&[
        ("%%\na return A;\n<<EOF>> return B;", "a", "A:a B:"),
        ("%%\n<<EOF>> { static int once; return once++ ? 0 : B; }", "", "B:"),
        ("%%\na return A;\nz yyterminate();", "aza", "A:a"),
    ]);
}

#[test]
fn a_lexer_that_would_loop_does_not() {
    assert_tokens(&[("%%\na yyless(0);\nx*/b ;\nc return C;", "abc", "!:a !:b C:c")]);
}

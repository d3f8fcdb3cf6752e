//! The forms that bison and yacc files take, and the productions that each comes to.

use lrmend::{Grammar, Language, TableKind};

use crate::{counts, tables};

/// Each is a file that bison reads, and its productions.
pub const FORMS: &[(&str, &str)] = &[
    (
        r#"%{
        /* %} */ char *s = "%} %%"; // %}
        %}
        %require "3.2"
        %union value { int n; struct { char c; } s; }
        %code requires { char brace = '}'; }
        %define parse.error verbose
        %define parse.trace
        %define api.token.prefix {T_}
        %name-prefix="old" %pure_parser %locations %debug %verbose
        %parse-param {int a} {int b}
        %initial-action { @$.first_line = 1; };
        %token <n> A 300, B 0x12d
        %type <n> s
        %nterm <s> t
        %destructor { free ($$); } <*> <> s 'x'
        %printer { show ($$); } <n>
        %%
        s: A t { $$ = 1; } ; t: B 'x' {};
        %%
        anything at all: %% { ;
        "#,
        r#"s: "A" t; t: "B" "x""#,
    ),
    (
        "%language \"c++\"\n%define api.value.type variant\n\
         %token <std::vector<std::pair<int, int>>> A <decltype (p->q)> B\n%% s: A B",
        r#"s: "A" "B""#,
    ),
    (
        r#"%left "+" %token PLUS "+" NUM _("number") '-' "minus"
        %% e: e "+" e | PLUS "number" "minus" '-' NUM"#,
        r#"e: e "PLUS" e; e: "PLUS" "NUM" "-" "-" "NUM""#,
    ),
    (
        r#"%% s: '\n' '\'' '\\' '\101' '\x42' '"' '\t' ';' '|' '{' ','"#,
        r#"s: "\n" "'" "\\" "A" "B" "\"" "\t" ";" "|" "{" ",""#,
    ),
    (
        r#"%token a %debug %% s: "a" 'a' a "error" error "b" 'b'"#,
        r#"s: "\"a\"" "'a'" "a" "\"error\"" error "\"b\"" "b""#,
    ),
    (
        "%token a-b.c %% s[whole] : a-b.c[first] t.1 [ second ] {}[act] t.1: %empty | 'x' ;; | 'y'",
        r#"s: "a-b.c" t.1; t.1: %empty; t.1: "x"; t.1: "y""#,
    ),
    (
        "%% s: 'a' { \"}\\\"\"; '}'; '\\''; /* } */ // }\n { <% %> } } | 'b' { x <<% 1 }",
        r#"s: "a"; s: "b""#,
    ),
    (
        "%union { int n; } %% s: {} 'a' <n>{ $$ = 1; }[mid] {} 'b' {} %prec 'a' | 'c' {} {}",
        r#"$@1: %empty; $@2: %empty; $@3: %empty; s: $@1 "a" $@2 $@3 "b"; $@4: %empty; s: "c" $@4"#,
    ),
    ("%% t: 'a'; %start s; %token B; s: t B; t: B", r#"t: "a"; s: t "B"; t: "B""#),
    ("%term A\n%binary '<'\n#line 7 \"x.y\"\n%%\ne: e '<' e | A", r#"e: e "<" e; e: "A""#),
    ("%type <n> idle %% s: 'a'; lost: lost 'b' | s; loop: loop", r#"s: "a""#),
    ("%token END 0 \"end\" %% s: 'a' \"end\" | 'b' END", r#"END: %empty; s: "a" END; s: "b" END"#),
];

fn productions(text: &str) -> String {
    let grammar = tables(text).grammar().clone();
    grammar.productions().skip(1).map(|it| grammar.describe(it)).collect::<Vec<_>>().join("; ")
}

#[test]
fn each_form_gives_its_productions() {
    for (text, expected) in FORMS {
        assert_eq!(productions(text), *expected, "{text}");
        assert_eq!(productions(&text.replace('\n', "\r\n")), *expected, "{text}");
    }
}

#[test]
fn actions_may_follow_an_equals_sign() {
    assert_eq!(productions("%% s: 'a' = { one(); } | = { none(); }"), r#"s: "a"; s: %empty"#);
}

/// Each is a file, and bison's counts for it.
pub const PRECEDENCE: &[(&str, [usize; 3])] = &[
    ("%left '+' %% e: e '+' e | 'n'", [5, 0, 0]),
    ("%precedence '+' %% e: e '+' e | 'n'", [5, 1, 0]),
    ("%no-default-prec %left '+' %% e: e '+' e | 'n'", [5, 1, 0]),
    ("%no-default-prec %left '+' %% e: e '+' e %prec '+' | 'n'", [5, 0, 0]),
    ("%left '+' %% e: e '+' e %prec UNRANKED | 'n'", [5, 1, 0]),
    ("%left '+' %% e: e '+' 'x' e | 'n'", [6, 1, 0]),
    ("%left error %% e: e error e | 'n'", [5, 0, 0]),
    ("%left 'a' %% s: t 'a' | 'a' 'b'; t: %prec 'a'", [4, 0, 0]),
    ("%define lr.keep-unreachable-state %left 'a' %% s: t 'a' | 'a' 'b'; t: %prec 'a'", [6, 0, 0]),
    ("%% e: e '+' e %expect 1 | 'n'", [5, 1, 0]),
];

#[test]
fn precedence_settles_what_it_does_in_bison() {
    for (text, expected) in PRECEDENCE {
        assert_eq!(counts(&tables(text)), *expected, "{text}");
        assert_eq!(tables(text).check_conflicts(), Ok(()), "{text}");
    }
}

#[test]
fn lr_type_chooses_the_tables() {
    let kinds =
        [("lalr", TableKind::Lalr), ("ielr", TableKind::Pager), ("{canonical-lr}", TableKind::Lr1)];
    for (value, kind) in kinds {
        assert_eq!(tables(&format!("%define lr.type {value}\n%% s: 'a'")).kind(), kind);
    }
}

#[test]
fn productions_know_their_lines() {
    let grammar = Grammar::new("%{\n\n%}\n%%\ns:\n  'a' {\n}\n  'b'\n  |\n  ;").unwrap();
    let lines: Vec<_> = grammar.productions().skip(1).map(|it| grammar.line(it)).collect();
    assert_eq!(lines, [6, 6, 9]);
}

#[test]
fn a_lexer_names_tokens_by_alias_or_with_escapes() {
    let grammar = r#"%token NUM "number" %% line: NUM ' ' NUM '\n'"#;
    let language = Language::new(grammar, "%%\n[0-9]+ 'number'\n[ ] '\\x20'\n\\n '\\n'").unwrap();
    assert!(language.accepts("1 2\n"));
    assert!(language.warnings().is_empty());
}

#[test]
fn what_is_left_out_is_warned_of() {
    assert_eq!(
        tables("%define parse.lac full\n%%\ns: 'a'\nlost: 'b' | 'c'").warnings(),
        [
            "`%define parse.lac full` on line 1 has no effect: the `yacc` strategy takes bison's \
             usual default reductions",
            "the rule `lost` on line 4 cannot be reached, and is left out"
        ]
    );
}

//! Known mistakes whose fixes name their parts.

use lrmend::{Language, Repair, Step};

use crate::{parse, parse_with};

/// Precedence comes from the rules here, and from declarations in the bundled Lua.
const GRAMMAR: &str = r#"%%
    program: program statement ";" | ;
    statement: place "=" sum | "say" sum | decrease | swapped | negation | bare | forgetful;
    decrease: place "-=" sum;
    swapped: sum "->" place;
    negation: "flip" place;
    bare: "echo" "NAME" "NAME";
    forgetful: "unset" place "to" sum;
    place: "NAME" | place "[" sum "]";
    sum: sum "+" product | sum "-" product | product;
    product: product "*" factor | factor;
    factor: place | "STRING" | "VARIABLE" | "-" factor | "<" sum ">" | "(" sum ")" | "ARGUMENT";"#;

const LEXER: &str = r#"%%
say "say"
flip "flip"
echo "echo"
unset "unset"
to "to"
[a-z]+ "NAME"
'[^']*' "STRING"
\$[0-9a-z]+ "VARIABLE"
%[0-9] "ARGUMENT"
-= "-="
-> "->"
= "="
; ";"
\+ "+"
- "-"
\* "*"
\( "("
\) ")"
\< "<"
> ">"
\[ "["
\] "]"
/\*.*?\*/ ;
--[^\n]* ;
[ \n]+ ;
"#;

const SETTINGS: &str = r#"version = 2
    [mistakes]
    decrease = { message = "no `-=`", fix = "$1 = $1 - $3" }
    swapped = { message = "no `->`", fix = "$3 = -$1" }
    negation = { message = "no `flip`", fix = "$2 = -$2", confidence = 0.7 }
    bare = { message = "no `echo`", fix = "say '$2 $3'" }
    forgetful = { message = "no `unset`", fix = "$2 = $$nil" }
    ARGUMENT = { message = "no `%`", fix = "'$1'" }"#;

fn language(settings: &str) -> Language {
    Language::builder(GRAMMAR).lexer(LEXER).settings(settings).build().unwrap()
}

#[track_caller]
fn assert_fixes(settings: &str, cases: &[(&str, &str)]) {
    let language = language(settings);
    for (broken, fixed) in cases {
        let parse = parse(&language, broken);
        assert_eq!(parse.fixed_text(), *fixed);
        assert!(parse.errors().iter().all(|error| error.is_known_mistake()), "{broken}");
    }
}

#[test]
fn a_part_gets_brackets_only_where_it_would_fall_apart() {
    let cases = [
        ("t -= n;", "t = t - n;"),
        ("t-=a*b;", "t = t - a*b;"),
        ("t -= a + b;", "t = t - (a + b);"),
        ("t -= (a + b);", "t = t - (a + b);"),
        ("t[i + j] -= a - b; u -= v;", "t[i + j] = t[i + j] - (a - b); u = u - v;"),
        ("a * b -> t;", "t = -(a * b);"),
    ];
    assert_fixes(SETTINGS, &cases);
}

#[test]
fn parts_may_be_moved_dropped_or_quoted() {
    let cases = [
        ("flip t;", "t = -t;"),
        ("-a -> t;", "t = - -a;"),
        ("unset t to a + b;", "t = $nil;"),
        ("echo good day;", "say 'good day';"),
        ("say %1 + %2;", "say '%1' + '%2';"),
    ];
    assert_fixes(SETTINGS, &cases);
}

#[test]
fn each_comment_stays_once() {
    let cases = [
        ("t /*1*/ -= /*2*/ a /*3*/ + b /*4*/;", "t /*1*/ = t - ( /*2*/ a /*3*/ + b) /*4*/;"),
        ("t[i --1\n] -= --2\n n;", "t[i --1\n] = t[i ] - --2\n n;"),
        ("unset t to a /*1*/ + b;", "t = $nil /*1*/ ;"),
        ("echo good /*1*/ day;", "say 'good day' /*1*/ ;"),
    ];
    assert_fixes(SETTINGS, &cases);
}

#[test]
fn a_fix_is_safe_unless_something_lowers_its_confidence() {
    let language = language(SETTINGS);
    for (broken, confidence, is_safe) in [
        ("t -= a + b;", 0.95, true),
        ("a * b -> t;", 0.95, true),
        ("flip t;", 0.7, false),
        ("t[i] -= n;", 0.7, false),
        ("t -= u[i;", 0.6, false),
    ] {
        let errors = parse(&language, broken).into_errors();
        let fix = errors[0].fix();
        assert_eq!((fix.confidence(), fix.is_safe()), (Some(confidence), is_safe), "{broken}");
    }
}

#[test]
fn an_error_in_the_last_part_is_one_of_its_own() {
    let parse = parse(&language(SETTINGS), "t -= u[i;");
    let messages: Vec<_> = parse.errors().iter().map(|error| error.message()).collect();
    assert_eq!(messages, ["no `-=`", "unclosed `[`: missing `]`"]);
    assert_eq!(parse.fixed_text(), "t = t - u[i];");
}

#[test]
fn the_repair_before_may_have_read_the_first_part() {
    let language = language(SETTINGS);
    let semicolon = Repair::new([Step::Insert(language.grammar().token(";").unwrap())]);
    let parse = parse_with(&language, semicolon, "say a\nt -= n;");
    assert_eq!(parse.fixed_text(), "say a;\nt = t - n;");
}

#[test]
fn in_version_1_a_fix_that_the_lexer_reads_is_plain_text() {
    let mistake = "[mistakes]\nARGUMENT = { message = '', fix = '$1' }";
    for version in ["", "version = 1\n"] {
        assert_fixes(&[version, mistake].concat(), &[("say %1;", "say $1;")]);
    }
    assert_fixes(
        &format!("version = 2\n{}", mistake.replace('$', "$$")),
        &[("say %1;", "say $1;")],
    );
}

#[test]
fn in_version_1_any_other_fix_names_parts() {
    let grammar = r#"%% s: "a" "=" "b" | reversed; reversed: "b" "->" "a";"#;
    let settings = "[mistakes]\nreversed = { message = '', fix = '$3 = $1' }";
    let language = Language::builder(grammar).settings(settings).build().unwrap();
    assert_eq!(parse(&language, "b -> a").fixed_text(), "a = b");
}

#[test]
fn a_fix_that_does_not_hold_is_not_used_and_its_message_is_not_shown() {
    let settings = "version = 2\n[mistakes]\nnegation = { message = 'no `flip`', fix = '$2 =' }";
    for settings in [settings, &settings.replace("$2", "t")] {
        let parse = parse(&language(settings), "flip t;");
        assert!(!parse.errors().is_empty());
        assert!(
            parse.errors().iter().all(|it| !it.is_known_mistake() && it.message() != "no `flip`")
        );
    }
}

//! Everyday mistakes in the bundled C: each gets one report and the natural fix.

use lrmend::Span;
use lrmend_grammars::C;

use crate::repair;

fn in_function(body: &str) -> String {
    let lines: String = body.lines().map(|line| format!("    {line}\n")).collect();
    format!("int main() {{\n    int a, b, i;\n{lines}    return 0;\n}}\n")
}

#[track_caller]
fn assert_file_fix(broken: &str, fixed: &str, message: &str) {
    assert_eq!(repair(&C.language(), broken), (vec![message.to_owned()], fixed.to_owned()));
}

#[track_caller]
fn assert_fix(broken: &str, fixed: &str, message: &str) {
    assert_file_fix(&in_function(broken), &in_function(fixed), message);
}

#[test]
fn misspelled_keywords() {
    assert_fix(
        "whiel (i < 3) { i++; }",
        "while (i < 3) { i++; }",
        "unexpected `whiel`: did you mean `while`?",
    );
    assert_fix("retrun 0;", "return 0;", "unexpected `retrun`: did you mean `return`?");
    assert_fix(
        "If (a) {\n    a++;\n}",
        "if (a) {\n    a++;\n}",
        "unexpected `If`: did you mean `if`?",
    );
}

#[test]
fn quotes() {
    assert_fix("printf(\"hello);", "printf(\"hello\");", "unclosed string: missing `\"`");
    assert_fix("printf(\"%d, a);", "printf(\"%d\", a);", "unclosed string: missing `\"`");
    assert_fix(
        "printf(hello world\");",
        "printf(\"hello world\");",
        "unopened string: missing `\"`",
    );
}

#[test]
fn quotes_inside_a_string() {
    let message = r#"unescaped `"` in this string: write it as `\"`"#;
    assert_fix(r#"printf("say "hi there" now");"#, r#"printf("say \"hi there\" now");"#, message);
}

#[test]
fn half_a_comment_mark() {
    assert_fix(
        "a = 1; / this is a note",
        "a = 1; // this is a note",
        "this is not code: missing `/`",
    );
}

#[test]
fn a_small_fix_wins_over_deleting_a_run() {
    assert_fix("int v[3] = {1 2 3};", "int v[3] = {1, 2, 3};", "missing `,` (in 2 places)");
    let (broken, fixed) =
        ("switch a {\ncase 1:\n    break;\n}", "switch (a) {\ncase 1:\n    break;\n}");
    assert_fix(broken, fixed, "missing `(` and `)`");
}

#[test]
fn operators() {
    assert_fix("if (a =< b) a++;", "if (a <= b) a++;", "unexpected `=<`: did you mean `<=`?");
    assert_fix("if (a + 1 = b) a++;", "if (a + 1 == b) a++;", "unexpected `=`: did you mean `==`?");
}

#[test]
fn a_semicolon_before_else() {
    assert_fix("if (a) { a++; }; else a--;", "if (a) { a++; } else a--;", "unexpected `;`");
}

#[test]
fn a_comma_that_ends_a_declaration() {
    assert_fix(
        "float c, e,\nif (b) e = 1;",
        "float c, e;\nif (b) e = 1;",
        "expected `;`, found `,`",
    );
}

#[test]
fn a_missing_semicolon_is_reported_at_the_end_of_its_line() {
    let broken = in_function("a = 1\nb = 2;");
    let parse = lrmend_strategies::parser(&C.language()).parse(&broken).unwrap();
    let [error] = parse.errors() else { panic!("{:?}", parse.errors()) };
    assert_eq!(error.message(), "missing `;`");
    assert_eq!(error.span(), Span::at(broken.find("1\n").unwrap() + 1));
    assert_eq!(error.detected().start(), broken.find("b = 2").unwrap());
    assert_eq!(error.fixes().len(), 3);
}

#[test]
fn a_missing_brace_goes_where_the_indentation_says() {
    let fixed = "int f(int a) {\n    if (a) {\n        a++;\n    }\n    a--;\n    return a;\n}\n\nint g(void) {\n    return 1;\n}\n";
    assert_file_fix(&fixed.replace("    }\n", ""), fixed, "unclosed `{`: missing `}`");
}

#[test]
fn a_block_closed_with_a_parenthesis() {
    assert_fix("if (a) {\n    a++;\n)", "if (a) {\n    a++;\n}", "expected `}`, found `)`");
}

#[test]
fn prose_without_its_comment_mark() {
    let prose = "this loop adds up all of the numbers, and it's printed (in the end)";
    let code = "for (i = 0; i < 3; i++) a += i;";
    let (broken, fixed) = (format!("{prose}\n{code}"), format!("// {prose}\n{code}"));
    assert_fix(&broken, &fixed, "this is not code: missing `//`");
    let broken = in_function(&broken);
    let tree = lrmend_strategies::parser(&C.language()).parse(&broken).unwrap().tree();
    assert!(tree.root().descendants().any(|node| node.text() == code && !node.is_repaired()));
}

#[test]
fn tokens_run_together_or_split_apart() {
    assert_fix("if (a < = b) a++;", "if (a <= b) a++;", "unexpected `< =`: did you mean `<=`?");
    let [broken, fixed] =
        ["elseif", "else if"].map(|it| format!("if (a) a++;\n{it} (b) {{\n    b++;\n}}"));
    assert_fix(&broken, &fixed, "missing space: did you mean `else if`?");
}

#[test]
fn a_missing_pair_of_brackets() {
    assert_fix("if a > b {\n    a++;\n}", "if (a > b) {\n    a++;\n}", "missing `(` and `)`");
}

#[test]
fn an_unclosed_comment() {
    assert_fix("/* count them\na++;", "/* count them*/\na++;", "unclosed comment: missing `*/`");
}

#[test]
fn text_pasted_from_slides() {
    assert_fix(
        "printf(“a – b”);",
        "printf(\"a – b\");",
        "curly quote `“` (U+201C) in place of `\"`",
    );
    assert_fix("a = b − 1;", "a = b - 1;", "Unicode minus `−` (U+2212) in place of `-`");
    assert_fix("a =\u{a0}b;", "a = b;", "no-break space (U+00A0) in place of a space");
    assert_fix(
        "if (a ≤ b) a = ‘x’;",
        "if (a <= b) a = 'x';",
        "less-or-equal sign `≤` (U+2264) in place of `<=`",
    );
    assert_fix("re\u{200b}turn 1;", "return 1;", "invisible zero-width space (U+200B)");
}

#[test]
fn mistakes_far_apart_are_each_repaired_as_they_would_be_alone() {
    let mistakes =
        ["a = 1\nb = 2;", "whiel (i < 3) { i++; }", "if (a > (b + 1) a++;", "printf(\"hi);"];
    let files = mistakes.map(in_function);
    let alone = files.clone().map(|file| repair(&C.language(), &file));
    let (messages, fixed) = repair(&C.language(), &files.concat().repeat(15));
    assert_eq!(fixed, alone.clone().map(|it| it.1).concat().repeat(15));
    assert_eq!(messages, vec![alone.map(|it| it.0).concat(); 15].concat());
}

//! Line ends and indentation as tokens, and soft keywords.

use lrmend::{Continuation, ErrorKind, Language, Parser, Repair, Step, TokenKind};

use crate::strategy;

const GRAMMAR: &str = r#"%token NAME NL IN OUT
%%
lines: line | lines line;
line: call NL | "if" call ":" NL IN lines OUT | "let" NAME "=" call NL | call "=" call NL;
call: NAME | call "(" calls ")";
calls: call | calls "," call;"#;
const LEXER: &str = r#"%%
if "if"
let "let"
[a-z]+ "NAME"
\( "("
\) ")"
, ","
: ":"
= "="
\#[^\n]* ;
\\\n ;
[ \t\f\n]+ ;"#;
const SETTINGS: &str = r#"
stop = [",", ":", ")"]
[layout]
newline = "NL"
indent = "IN"
dedent = "OUT"
continuation = '\'
[soft_keywords]
NAME = ["let"]
"#;

fn language() -> Language {
    Language::builder(GRAMMAR).lexer(LEXER).settings(SETTINGS).build().unwrap()
}

/// The names of the tokens, with `a` for each NAME.
fn tokens(text: &str) -> String {
    let language = language();
    let name = |&kind: &TokenKind| language.grammar().name(kind).replace("NAME", "a");
    language.tokens(text).kinds().iter().map(name).collect::<Vec<_>>().join(" ")
}

/// The fixed text and the messages, if each error in turn gets some steps: `-` deletes a token, `.`
/// keeps one, and a name inserts one.
fn repaired(text: &str, repairs: &'static [&str]) -> (String, Vec<String>) {
    let language = language();
    let number = std::sync::atomic::AtomicUsize::new(0);
    let recover = strategy("listed", move |site| {
        let step = |word| match word {
            "-" => Step::Delete,
            "." => Step::Keep,
            name => Step::Insert(site.language().grammar().token(name).unwrap()),
        };
        let steps = repairs[number.fetch_add(1, std::sync::atomic::Ordering::Relaxed)];
        vec![Repair::new(steps.split(' ').map(step))]
    });
    let parse = Parser::new(&language, recover).parse(text).unwrap();
    assert!(parse.is_verified() && parse.errors().iter().all(|error| !error.is_fallback()));
    (parse.fixed_text().into(), parse.errors().iter().map(|it| it.message().into()).collect())
}

#[test]
fn lines_and_blocks_become_tokens() {
    for (text, due) in [
        ("", ""),
        ("# c\n\n", ""),
        ("a", "a NL"),
        ("\u{feff}if a: # c\r\n\r\n  # d\r\n\tb\r\nc\r\n", "if a : NL IN a NL OUT a NL"),
        ("if a:\n  if b:\n     c\n", "if a : NL IN if a : NL IN a NL OUT OUT"),
        ("a(b,\nc\n      )\n\u{c}d", "a ( a , a ) NL a NL"),
        ("a = \\\n    b # \\\nc", "a = a NL a NL"),
    ] {
        assert_eq!(tokens(text), due, "{text:?}");
    }
}

#[test]
fn indentation_that_matches_no_block_is_one_invalid_token() {
    assert_eq!(tokens("if a:\n    b\n   c\n   d\n"), "if a : NL IN a NL $invalid a NL a NL OUT");
    assert_eq!(tokens("if a:\n    b\n c\n"), "if a : NL IN a NL $invalid OUT a NL");
    assert_eq!(tokens("if a:\n\tb\n        c\n"), "if a : NL IN a NL $invalid a NL OUT");
}

#[test]
fn a_bracket_without_a_partner_hides_only_the_lines_that_look_continued() {
    assert_eq!(tokens("a(b,\n  c\nd(e)\n"), "a ( a , a NL a ( a ) NL");
    assert_eq!(tokens("if a(b:\n  c\n"), "if a ( a : NL IN a NL OUT");
    assert_eq!(tokens("a\nb c,\n  d)\ne\n"), "a NL a a , a ) NL a NL");
}

#[test]
fn a_repair_of_the_layout_is_a_change_of_white_space() {
    let cases: [(&str, &[&str], &str, &str); 9] = [
        ("if a:\nb\nc\n", &["IN . . OUT"], "if a:\n    b\nc\n", "expected an indented block"),
        ("if a:\r\nb", &["IN . . OUT"], "if a:\r\n    b", "expected an indented block"),
        ("if a:\n", &["IN NAME NL OUT"], "if a:\n    a\n", "expected an indented block"),
        ("a\n  b(c,\n    d)\n", &["-", "-"], "a\nb(c,\n  d)\n", "unexpected indentation"),
        (
            "if a:\n   b\n  c\n  d",
            &["-"],
            "if a:\n  b\n  c\n  d",
            "the indentation matches no outer block",
        ),
        (
            "if a:\n\tb\n\tc\n        d",
            &["-"],
            "if a:\n\tb\n\tc\n\td",
            "the indentation mixes tabs and spaces",
        ),
        ("if a:\n\tb c\n", &["NL"], "if a:\n\tb\n\tc\n", "missing line end"),
        ("a = # c\nb\n", &["-"], "# c\na = b\n", "unexpected line end"),
        ("a =\n  b\n", &["- - . . -"], "a = \\\n  b\n", "unexpected line end"),
    ];
    for (text, repairs, fixed, message) in cases {
        assert_eq!(repaired(text, repairs), (fixed.into(), vec![message.into()]), "{text:?}");
    }
}

#[test]
fn a_token_at_the_end_of_a_line_goes_before_its_comment() {
    assert_eq!(repaired("if a # c\n  b", &[":"]).0, "if a: # c\n  b");
    assert_eq!(repaired("a(b # c", &[")"]).0, "a(b) # c");
    assert_eq!(repaired("a(\n  b\nc\n", &[")"]).0, "a(\n  b\n)\nc\n");
}

#[test]
fn a_line_stays_in_its_block_when_its_first_token_goes() {
    assert_eq!(repaired("if a:\n  ) b\n", &["-"]).0, "if a:\n  b\n");
}

#[test]
fn repairs_do_not_indent_without_end() {
    let text = "if a:\n".repeat(1000);
    let parse = Parser::new(&language(), Continuation::new()).parse(&text).unwrap();
    assert!(parse.is_verified() && parse.fixed_text().len() < 30 * text.len());
}

#[test]
fn wrong_indentation_has_a_kind_of_its_own() {
    let parse =
        Parser::new(&language(), Continuation::new()).parse("if a:\n    b\n   c\n").unwrap();
    assert_eq!(parse.errors()[0].kind(), ErrorKind::Indentation);
}

#[test]
fn a_soft_keyword_is_a_name_unless_the_parser_can_go_on_with_the_keyword() {
    assert_eq!(
        tokens("let let = let(let)\nlet = a\nlet(a)"),
        "let a = a ( a ) NL a = a NL a ( a ) NL"
    );
    // After an error the parser's stack is not known.
    assert_eq!(tokens(") )\nlet a = b\nlet = a"), ") ) NL let a = a NL a = a NL");
}

#[test]
fn nothing_depends_on_where_the_blocks_of_a_text_end() {
    let text = "let a = b\nif a(b,\n c:\n  let\n d)\n\n  # e\nlet let = f(\ng\n".repeat(5);
    let parser = Parser::new(&language(), Continuation::new());
    let whole = parser.check(&text).unwrap();
    for size in 1..40 {
        assert_eq!(parser.clone().with_block_size(size).check(&text).unwrap(), whole, "{size}");
    }
}

#[test]
fn settings_that_no_text_could_follow_are_refused() {
    let layout = "[layout]\nnewline = 'NL'\nindent = 'IN'\ndedent = 'OUT'";
    for (rules, settings, message) in [
        ("s: 'a' NL | NL;", layout, "the grammar lets `NL` start a text"),
        ("s: 'a' IN 'a' NL OUT;", layout, "the grammar lets `IN` follow `a`"),
        ("s: 'a';", layout, "the grammar lets the end of the input follow `a`"),
        ("s: 'a' NL IN 'a' NL;", layout, "a layout needs `IN` and `OUT` to pair up"),
        (
            "s: 'a' NL;",
            "[layout]\nnewline = 'NL'\nindent = 'IN'",
            "`indent` and `dedent` go together",
        ),
        (
            "s: 'a' NL;",
            "[layout]\nnewline = 'NL'\ncontinuation = '_'",
            "the lexer does not skip `_`",
        ),
        (
            "s: '(' NL 'a' ')' NL;",
            "[layout]\nnewline = 'NL'\nbrackets = [['(', ')']]",
            "`(` cannot hide line ends",
        ),
        ("s: 'a' NL;", "[soft_keywords]\nNL = ['a', 'a']", "the soft keyword `a` is listed twice"),
    ] {
        let builder =
            Language::builder(format!("%token NL IN OUT\n%%\n{rules}")).settings(settings);
        let error = builder.build().unwrap_err().to_string();
        assert!(error.contains(message), "{rules}: {error}");
    }
}

//! The text of fixes: no edit changes how its neighbours are read.

use lrmend::{Language, Parse, Repair, Span, Step};

use crate::{parse, parse_with};

const GRAMMAR: &str = r#"
    %%
    list: list item | ;
    item: "let" "NAME" ";" | "NUMBER" "." "NUMBER" ";" | "/" "*" ";" | "*" "/" ";";"#;
const LEXER: &str = r#"%%
let "let"
[a-z]+ "NAME"
[0-9]+(\.[0-9]+)? "NUMBER"
\. "."
; ";"
/ "/"
\* "*"
//[^\n]* ;
/\*.*?\*/ ;
\s+ ;
"#;

fn language() -> Language {
    Language::new(GRAMMAR, LEXER).unwrap()
}

/// The fixed text of a parse with one error, whose edits must give that text.
#[track_caller]
fn fixed(parse: &Parse<'_>) -> String {
    let [error] = parse.errors() else { panic!("{:?}", parse.errors()) };
    assert_eq!(error.fix().apply(parse.text()), parse.fixed_text());
    parse.fixed_text().into()
}

#[test]
fn an_edit_never_fuses_its_neighbours() {
    assert_eq!(fixed(&parse(&language(), "let;")), "let a;");
    assert_eq!(fixed(&parse(&language(), "let?x;")), "let x;");
}

#[test]
fn an_edit_never_fuses_tokens_further_back() {
    assert_eq!(fixed(&parse(&language(), "1.;")), "1 .0;");
    assert_eq!(fixed(&parse(&language(), "/*; *?/;")), "/ *; */;");
}

#[test]
fn a_comment_that_a_repair_writes_takes_in_nothing_else() {
    let comment = || Repair::new([Step::Rewrite(Span::new(4, 5), "// ?".into())]);
    assert_eq!(fixed(&parse_with(&language(), comment(), "let ?\nx;")), "let // ?\nx;");
    assert!(parse_with(&language(), comment(), "let ? x;").errors()[0].is_fallback());
    let name = Step::Insert(language().grammar().token("NAME").unwrap());
    let both = Repair::new([comment().steps(), &[name]].concat());
    assert_eq!(fixed(&parse_with(&language(), both, "let ?\n;")), "let // ?\na\n;");
}

#[test]
fn a_rewrite_may_not_leave_a_comment_open() {
    let is_taken = |text: &str| {
        let repair = Repair::new([Step::Rewrite(Span::new(0, 1), text.into())]);
        !parse_with(&language(), repair, "?; */;").errors()[0].is_fallback()
    };
    assert!(is_taken("/ *") && !is_taken("/*"));
}

#[test]
fn a_fix_takes_in_what_it_makes_a_filter_read_otherwise() {
    let language = crate::language(r#"%% S: "{" "use" "}" | "{" "def" "=" "1" "}";"#);
    let [open, def, used] = ["{", "def", "use"].map(|it| language.grammar().token(it).unwrap());
    // A `use` right after `{` is a `def`.
    let language = language.with_filter(move |_, _, tokens| {
        if tokens.kinds().starts_with(&[open, used]) {
            tokens.set_kind(1, def);
        }
    });
    assert_eq!(fixed(&parse(&language, "use }")), "{ use = 1 }");
}

#[test]
fn an_inserted_token_that_a_filter_would_change_is_spelled_otherwise() {
    let language = language().with_filter(|language, text, tokens| {
        let reserved = tokens.iter().position(|(_, span)| &text[span.range()] == "a");
        if let Some(position) = reserved {
            tokens.set_kind(position, language.grammar().token("let").unwrap());
        }
    });
    assert_eq!(fixed(&parse(&language, "let;")), "let aa;");
}

#[test]
fn a_fix_that_throws_much_away_says_so() {
    let note = |input| parse(&language(), input).errors()[0].note().map(str::to_owned);
    assert_eq!(note("a b c d e"), None);
    assert_eq!(note("a b c d e f").as_deref(), Some("the fix throws away 6 tokens"));
}

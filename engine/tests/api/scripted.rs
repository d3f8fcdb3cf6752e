//! A small language with names, strings and comments, and repairs to it that a test dictates.

use std::sync::LazyLock;

use lrmend::{ErrorSite, Language, Parser, Repair, Span, Step, SyntaxError, TokenKind};

const GRAMMAR: &str = r#"%%
    block: block statement | ;
    statement: "let" "NAME" "=" values ";" | "do" block "end";
    values: values "and" value | value;
    value: "NAME" | "NUMBER" | "STRING" | "nil" | "[" "]" | "[" items "]";
    items: items "," value | value;"#;
const LEXER: &str = r#"%%
let "let"
do "do"
end "end"
and "and"
nil "nil"
[A-Za-z_]+ "NAME"
[0-9]+(\.[0-9]+)? "NUMBER"
"([^"\\\n]|\\["\\nt])*" "STRING"
= "="
; ";"
, ","
\[ "["
\] "]"
//[^\n]* ;
/\*.*?\*/ ;
\s+ ;
"#;
const SETTINGS: &str = r#"brackets = [["[", "]"], ["do", "end"]]"#;

pub fn language() -> Language {
    static LANGUAGE: LazyLock<Language> = LazyLock::new(|| {
        Language::builder(GRAMMAR).lexer(LEXER).settings(SETTINGS).build().unwrap()
    });
    LANGUAGE.clone()
}

pub fn token(name: &str) -> TokenKind {
    language().grammar().token(name).unwrap()
}

/// Shows the one error of a text whose stretches between `«` and `»` are rewritten, with great
/// confidence. The same repair then inserts some tokens.
#[track_caller]
pub fn rewritten(marked: &str, new: &[&str], inserted: &[&str], check: impl FnOnce(&SyntaxError)) {
    let (mut input, mut offsets) = (String::new(), Vec::new());
    for part in marked.split(['«', '»']) {
        input += part;
        offsets.push(input.len());
    }
    let tokens = language().tokens(&input);
    let position = |offset| tokens.iter().filter(|(_, span)| span.start() < offset).count();
    let (start, mut steps) = (position(offsets[0]), Vec::new());
    let mut next = start;
    for (ends, new) in offsets.chunks_exact(2).zip(new) {
        steps.extend(vec![Step::Keep; position(ends[0]) - next]);
        steps.push(Step::Rewrite(Span::new(ends[0], ends[1]), (*new).into()));
        next = position(ends[1]);
    }
    steps.extend(inserted.iter().map(|name| Step::Insert(token(name))));
    let recover = move |site: &ErrorSite<'_>| {
        let early = vec![Step::Keep; start.saturating_sub(site.position())];
        let repair = Repair::new([early, steps.clone()].concat()).with_confidence(0.99);
        vec![repair.going_back(site.position().saturating_sub(start))]
    };
    let errors =
        Parser::new(&language(), crate::strategy("scripted", recover)).check(&input).unwrap();
    let [error] = &errors[..] else { panic!("{marked}: {errors:?}") };
    assert!(!error.is_fallback(), "{marked}: {error:?}");
    check(error);
}

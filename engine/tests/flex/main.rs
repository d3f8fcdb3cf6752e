//! Flex files. The tests that run flex itself are ignored by default.

mod actions;
mod files;
mod live;
mod matching;
mod overrides;
mod random;
mod repairs;
#[path = "../seeded/mod.rs"]
mod seeded;

use lrmend::{Language, LanguageBuilder};

/// Any list of its tokens.
const GRAMMAR: &str = "%token A B C D ERROR\n%%\ns: %empty | s t;\n\
    t: A | B | C | D | 'a' | 'b' | '+' | '-' | '\\n';";

fn builder(lexer: &str) -> LanguageBuilder {
    Language::builder(GRAMMAR).lexer(lexer)
}

fn language(lexer: &str) -> Language {
    builder(lexer).build().unwrap_or_else(|error| panic!("{error}\n{lexer}"))
}

/// Each token as its name, a colon and its text, with `!` as the name of invalid text.
fn show(language: &Language, text: &str) -> String {
    let tokens = language.tokens(text);
    let shown = tokens.iter().map(|(kind, span)| {
        let name = if kind.is_reserved() { "!" } else { language.grammar().name(kind) };
        format!("{name}:{}", &text[span.range()])
    });
    shown.collect::<Vec<_>>().join(" ")
}

/// Each case is a lexer, a text and its tokens.
fn assert_tokens(cases: &[(&str, &str, &str)]) {
    for (lexer, text, expected) in cases {
        assert_eq!(show(&language(lexer), text), *expected, "{lexer}");
    }
}

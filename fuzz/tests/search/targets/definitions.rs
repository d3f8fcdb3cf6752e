//! The three files of a language. Each is refused with a reason, or gives a parser that works.

use std::collections::BTreeSet;

use lrmend::{Grammar, Language, LanguageBuilder, LoadError, TableKind};
use lrmend_fuzz::{Mutator, Promise, Sentences, check};
use lrmend_grammars::{CALC, JSON};
use lrmend_strategies::NAMES;

use super::{decode, parser};

/// A grammar in either dialect.
pub fn grammar(bytes: &[u8]) {
    let Some(text) = decode(bytes) else { return };
    if let Err(error) = Grammar::new(&text) {
        return check_refusal(&error, &text);
    }
    for &kind in TableKind::ALL {
        let builder = Language::builder(&text).table_kind(kind);
        if let Ok(tables) = builder.build_tables() {
            assert_eq!(tables.conflict_inputs().len(), tables.conflicts().len());
        }
        // Tokens with white space in them can run together.
        let is_writable = |language: &Language| {
            let spellings = language.grammar().tokens().map(|it| language.settings().spelling(it));
            !spellings.flatten().any(|it| it.contains(char::is_whitespace))
        };
        try_out(&builder, &text, is_writable);
    }
}

/// A lexer, for a grammar that is made up of the names in it.
pub fn lexer(bytes: &[u8]) {
    let Some(text) = decode(bytes) else { return };
    let names = text.lines().filter_map(|line| line.strip_suffix('"')?.rsplit('"').next());
    let names = names.chain(text.split("return ").skip(1).filter_map(|it| it.split(';').next()));
    let is_plain = |name: &&str| !name.is_empty() && name.bytes().all(|it| it.is_ascii_graphic());
    let names: BTreeSet<_> = names.filter(is_plain).map(|name| format!("{name:?}")).collect();
    let tokens = Vec::from_iter(names).join(" | ");
    let grammar = format!("%grmtools{{}} %% pairs: | pairs token token; token: {tokens};");
    // Patterns can make any two tokens impossible to write in a row.
    try_out(&Language::builder(grammar).lexer(&text), &text, |_| false);
}

/// Settings, for the calculator and for JSON.
pub fn settings(bytes: &[u8]) {
    let Some(text) = decode(bytes) else { return };
    for bundled in [&CALC, &JSON] {
        try_out(&bundled.builder().settings(&text), &text, |_| true);
    }
}

fn check_refusal(error: &LoadError, file: &str) {
    assert!(!error.message().is_empty() && error.to_string().ends_with(error.message()));
    let lines = 1 + file.matches(['\n', '\r']).count();
    assert!(error.line().is_none_or(|line| (1..=lines).contains(&line)), "{error}");
}

/// Puts a broken sentence through each strategy, and the file's own text through one.
fn try_out(builder: &LanguageBuilder, file: &str, is_writable: impl Fn(&Language) -> bool) {
    let language = match builder.build() {
        Ok(language) => language,
        Err(error) => return assert!(!error.message().is_empty()),
    };
    assert!(language.warnings().iter().all(|warning| !warning.is_empty()));
    let mut mutator = Mutator::new(&language, 0);
    let sentences =
        Sentences::new(&language, 0).with_size(4).chain(std::iter::repeat(String::new()));
    let texts = sentences.map(|sentence| mutator.mutate(&sentence));
    let own = ("continuation", file.chars().take(200).collect());
    for (strategy, text) in NAMES.iter().copied().zip(texts).chain([own]) {
        let Err(breach) = check(&parser(&language, strategy), &text) else { continue };
        let is_excused = breach.promise() == Promise::Repaired
            && breach.detail().ends_with("is invalid")
            && !is_writable(&language);
        let place = breach.panic_location();
        assert!(is_excused, "{language:?}, {strategy}, {text:?}: {breach} {place:?}");
    }
}

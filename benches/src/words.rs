//! A text as words and marks, which do not depend on how a lexer reads it.

use lrmend::Span;

pub(crate) fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// Each run of letters, digits and `_`, and each other character but white space.
pub(crate) fn words_and_marks(text: &str) -> impl Iterator<Item = Span> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let rest = text[end..].trim_start();
        let word = rest.find(|it| !is_in_word(it)).unwrap_or(rest.len());
        let start = text.len() - rest.len();
        end = start + word.max(rest.chars().next()?.len_utf8());
        Some(Span::new(start, end))
    })
}

//! Reads what no regular expression can in Turbo and Free Pascal.
//!
//! 1. `reader` lexes the text again, past nested comments and the branches that `conditions` rules
//!    out.
//! 2. What follows the final `end.` is dropped, as the compilers never read it.
//! 3. `words` makes names of the words that are no keywords where they stand.

mod conditions;
mod reader;
mod words;

use lrmend::{Language, Span, TokenKind, Tokens};

use crate::turbo_pascal::token::{DOT, END};

type Token = (TokenKind, Span);

pub(crate) fn filter(language: &Language, text: &str, tokens: &mut Tokens) {
    let mut read = reader::read(language, text);
    read.truncate(program_length(language, text, &read));
    tokens.truncate(0);
    for (kind, span) in words::settle(text, &read) {
        tokens.push(kind, span);
    }
}

/// The number of tokens up to the final `end.`. An earlier one may be a slip for `end;`, and what
/// follows it must then be checked.
fn program_length(language: &Language, text: &str, tokens: &[Token]) -> usize {
    let mut ends =
        (2..=tokens.len()).filter(|&end| matches!(tokens[end - 2..end], [(END, _), (DOT, _)]));
    match (ends.next(), ends.next_back()) {
        // That text has one `end.`, so this does not recur again.
        (Some(first), Some(_)) if language.accepts(&text[..tokens[first - 1].1.end()]) => first,
        (first, last) => last.or(first).unwrap_or(tokens.len()),
    }
}

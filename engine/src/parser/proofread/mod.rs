//! Reads the fixed text, and adds to the fixes until it is valid.
//!
//! Repairs are settled on the input's tokens. But an edit can change how other text is read: it
//! may switch the lexer's start state, or change what a filter knows.

mod amend;
mod fusion;
mod reread;

use amend::amend;
use reread::reread;

use crate::language::Language;
use crate::parser::Parser;
use crate::recovery::{Continuation, Settled};
use crate::refusal::ParseError;
use crate::report::{Accountant, SyntaxError, applied, apply, note};

/// Each round costs a parse of the whole text, and one is nearly always enough.
const MOST_ROUNDS: usize = 16;

/// Tells whether the fixed text is valid in the end.
pub(super) fn proofread(
    parse: &Settled<'_>,
    errors: &mut [SyntaxError],
) -> Result<bool, ParseError> {
    let mut reading = fusion::keep_tokens_apart(parse, errors)?;
    let mut is_amended = false;
    if !reading.is_valid && !parse.script().has_error_token() {
        let before: Vec<_> = errors.iter().map(|error| error.fix().clone()).collect();
        is_amended = make_valid(parse, errors)?;
        if is_amended {
            reading.misread = reread(parse, errors)?.misread;
        } else {
            for (error, fix) in errors.iter_mut().zip(before) {
                error.set_note(note(&fix, false));
                error.fixes[0] = fix;
            }
        }
    }
    if is_amended || !reading.misread.is_empty() {
        Accountant::new(parse).account_for_text(errors, &reading.misread);
    }
    Ok(reading.is_valid || is_amended)
}

/// Adds to the fixes, and tells whether they then give a valid text.
fn make_valid(parse: &Settled<'_>, errors: &mut [SyntaxError]) -> Result<bool, ParseError> {
    let (language, input) = (parse.language(), parse.text());
    let parser = Parser::new(language, Continuation).with_cancel(parse.input().cancel());
    for round in 1..=MOST_ROUNDS {
        respell(language, input, errors, round);
        let fixed = apply(input, errors);
        let again = match parser.parse_tokens(&fixed, language.tokens(&fixed)) {
            Err(ParseError::Cancelled) => return Err(ParseError::Cancelled),
            Err(_) => break,
            Ok(again) if again.errors().is_empty() => return Ok(true),
            Ok(again) => again,
        };
        parse.count(again.steps() as usize);
        // Once a token is part of another edit's text, it cannot be respelled.
        let mut further = again.into_errors();
        respell(language, &fixed, &mut further, round);
        amend(input, errors, applied(&further));
    }
    Ok(false)
}

/// Gives another spelling to each inserted token that a filter takes for something else, as C's
/// does with `x` after `typedef int x`. Each round has its own spellings.
fn respell(language: &Language, text: &str, errors: &mut [SyntaxError], round: usize) {
    let tokens = language.tokens(&apply(text, errors));
    let mut tokens = tokens.iter().peekable();
    let mut edits: Vec<_> = errors.iter_mut().flat_map(|it| &mut it.fixes[0].edits).collect();
    edits.sort_by_key(|edit| edit.span);
    let (mut added, mut removed) = (0, 0);
    for edit in edits {
        let start = edit.span.start() + added - removed;
        (added, removed) = (added + edit.replacement().len(), removed + edit.span.len());
        while tokens.next_if(|(_, span)| span.start() < start).is_some() {}
        let word = edit.replacement().trim();
        if let Some(token) = edit.token.filter(|&it| tokens.peek().is_none_or(|read| read.0 != it))
            && language.settings().spelling(token) == Some(word)
            && let Some(other) = [format!("{word}{round}"), word.repeat(round + 1)]
                .into_iter()
                .find(|other| language.lexer().spells(other, token))
        {
            edit.text = edit.text.replacen(word, &other, 1).into();
        }
    }
}

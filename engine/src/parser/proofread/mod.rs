//! Reads the fixed text, and adds to the fixes until it is valid.
//!
//! Repairs are settled on the input's tokens. But an edit can change how other text is read: it
//! may switch the lexer's start state, or change what a filter knows.

mod amend;
mod fusion;
mod reread;

use amend::Amendments;
use reread::reread;

use crate::parser::Parser;
use crate::recovery::{Continuation, Settled};
use crate::refusal::{Limits, ParseError};
use crate::report::{Accountant, SyntaxError, applied};

/// Each round costs a parse of the whole text, and one is nearly always enough.
const MOST_ROUNDS: usize = 16;

/// Tells whether the fixed text is valid in the end.
pub(super) fn proofread(
    parse: &Settled<'_>,
    errors: &mut [SyntaxError],
    limits: Limits,
) -> Result<bool, ParseError> {
    let mut reading = fusion::keep_tokens_apart(parse, errors)?;
    let mut is_amended = false;
    if !reading.is_valid && !parse.script().has_error_token() {
        let mut amendments = Amendments::new(errors);
        is_amended = match make_valid(parse, &mut amendments, limits) {
            // These are faults of the fixed text, and not of the input.
            Err(ParseError::TooLarge | ParseError::BadToken { .. }) => false,
            other => other?,
        };
        if is_amended {
            reading.misread = reread(parse, errors)?.misread;
        } else {
            amendments.undo();
        }
    }
    if is_amended || !reading.misread.is_empty() {
        Accountant::new(parse).account_for_text(errors, &reading.misread);
    }
    Ok(reading.is_valid || is_amended)
}

/// Adds to the fixes, and tells whether they then give a valid text.
fn make_valid(
    parse: &Settled<'_>,
    fixes: &mut Amendments<'_>,
    limits: Limits,
) -> Result<bool, ParseError> {
    let input = parse.text();
    let parser = Parser::new(parse.language(), Continuation).with_cancel(parse.input().cancel());
    let parser = parser.with_limits(Limits::default().memory(limits.memory));
    for round in 1..=MOST_ROUNDS {
        fixes.respell(parse.input(), input, round)?;
        let fixed = fixes.apply(input);
        let again = parser.parse_tokens(&fixed, parse.input().tokens_of(&fixed)?)?;
        if again.errors().is_empty() {
            return Ok(true);
        }
        parse.count(again.steps() as usize);
        // Once a token is part of another edit's text, it cannot be respelled.
        let mut further = again.into_errors();
        Amendments::new(&mut further).respell(parse.input(), &fixed, round)?;
        fixes.amend(input, applied(&further));
    }
    Ok(false)
}

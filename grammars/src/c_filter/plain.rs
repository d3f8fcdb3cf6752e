//! Finds the bodies of functions that the filter can pass over.
//!
//! Many have only ordinary names. To follow such a one token by token would change no token, and
//! would leave no trace after its `}`.

use lrmend::{TokenKind, Tokens};

use super::is_specifier;
use super::scopes::Scopes;
use crate::c::token::{LBRACE, NAME, RBRACE, RESPELLED};

/// Words that matter although nothing declares them.
pub(super) const WATCHED: [&str; 3] = ["typedef", "include", "define"];

/// More than C has kinds of token.
const KINDS: usize = 256;

static IS_SPECIFIER: [bool; KINDS] = {
    let (mut table, mut index) = ([false; KINDS], 0);
    while index < KINDS {
        table[index] = is_specifier(TokenKind::from_index(index));
        index += 1;
    }
    table
};

/// The `}` of a body that starts at a position, if it is plain and lies before `end`. Otherwise it
/// gives how far it looked.
pub(super) fn body_end(
    text: &str,
    tokens: &Tokens,
    scopes: &Scopes,
    start: usize,
    end: usize,
) -> Result<usize, usize> {
    let (mut depth, mut follows_name) = (1, false);
    for (position, &kind) in (start..).zip(&tokens.kinds()[start..end]) {
        // Nothing here branches on the kind, which the processor could not predict.
        let span = tokens.span(position);
        let may_be_known =
            scopes.may_know(text.as_bytes().get(span.end().wrapping_sub(1)), span.len());
        // The name may be a misspelled `typedef`.
        let is_odd = (kind == RESPELLED) | (follows_name & IS_SPECIFIER[kind.index() % KINDS]);
        if is_odd || may_be_known && scopes.knows(&text[span.range()]) {
            return Err(position);
        }
        follows_name = kind == NAME;
        depth += i32::from(kind == LBRACE) - i32::from(kind == RBRACE);
        if depth == 0 {
            return Ok(position);
        }
    }
    Err(end)
}

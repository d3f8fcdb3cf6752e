//! Finds the bodies of functions that the filter can pass over.
//!
//! Many have only ordinary names. To follow such a one token by token would change no token, and
//! would leave no trace after its `}`.

use lrmend::{TokenKind, Tokens};

use super::kinds::{is_specifier, precedes_label_address};
use super::scopes::Scopes;
use crate::c::token::*;

/// Words that matter although nothing declares them.
pub(super) const WATCHED: [&str; 3] = ["typedef", "include", "define"];

/// More than C has kinds of token.
const KINDS: usize = 256;

/// Each kind has a bit for each pair of neighbours that needs the filter: first for the pairs that
/// it starts, and then for those that it ends.
static PAIRS: [[u8; 2]; KINDS] = {
    let (mut table, mut index) = ([[0; 2]; KINDS], 0);
    while index < KINDS {
        let kind = TokenKind::from_index(index);
        let pairs = [
            [true, matches!(kind, RESPELLED | ENUM)],
            // The name may be a misspelled `typedef`.
            [matches!(kind, NAME), is_specifier(kind)],
            [matches!(kind, LBRACKET), matches!(kind, LBRACKET)],
            [precedes_label_address(kind), matches!(kind, AMPERSAND_AMPERSAND)],
        ];
        let mut bit = 0;
        while bit < pairs.len() {
            table[index][0] |= (pairs[bit][0] as u8) << bit;
            table[index][1] |= (pairs[bit][1] as u8) << bit;
            bit += 1;
        }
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
    let (mut depth, mut started) = (1, PAIRS[LBRACE.index()][0]);
    for (position, &kind) in (start..).zip(&tokens.kinds()[start..end]) {
        // Nothing here branches on the kind, which the processor could not predict.
        let span = tokens.span(position);
        let may_be_known =
            scopes.may_know(text.as_bytes().get(span.end().wrapping_sub(1)), span.len());
        let [starts, ends] = PAIRS[kind.index() % KINDS];
        if started & ends != 0 || may_be_known && scopes.knows(&text[span.range()]) {
            return Err(position);
        }
        started = starts;
        depth += i32::from(kind == LBRACE) - i32::from(kind == RBRACE);
        if depth == 0 {
            return Ok(position);
        }
    }
    Err(end)
}

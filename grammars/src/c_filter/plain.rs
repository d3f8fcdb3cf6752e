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

/// The kinds of this many tokens are searched first, and then the names among them.
const BATCH: usize = 256;

/// What the search needs of a kind of token.
#[derive(Clone, Copy)]

struct Traits {
    /// A bit for each pair of neighbours that needs the filter, if it can be the pair's first.
    starts: u8,
    /// The same, if it can be the second.
    ends: u8,
    nesting: i8,
    is_name: bool,
}

static TRAITS: [Traits; KINDS] = {
    let (mut table, mut index) =
        ([Traits { starts: 0, ends: 0, nesting: 0, is_name: false }; KINDS], 0);
    while index < KINDS {
        let kind = TokenKind::from_index(index);
        let pairs = [
            (true, matches!(kind, RESPELLED | ENUM | TYPEDEF)),
            // The name may be a misspelled `typedef`.
            (matches!(kind, NAME), is_specifier(kind)),
            (matches!(kind, LBRACKET), matches!(kind, LBRACKET)),
            (precedes_label_address(kind), matches!(kind, AMPERSAND_AMPERSAND)),
        ];
        let mut bit = 0;
        while bit < pairs.len() {
            table[index].starts |= (pairs[bit].0 as u8) << bit;
            table[index].ends |= (pairs[bit].1 as u8) << bit;
            bit += 1;
        }
        table[index].nesting = matches!(kind, LBRACE) as i8 - matches!(kind, RBRACE) as i8;
        table[index].is_name = matches!(kind, NAME);
        index += 1;
    }
    table
};

/// The `}` of a body that starts at a position, if it is plain and lies before `end`. Otherwise it
/// gives how far it looked.
// Inlined, its loop would share the registers with the reader's.
#[inline(never)]
pub(super) fn body_end(
    text: &str,
    tokens: &Tokens,
    scopes: &Scopes,
    start: usize,
    end: usize,
) -> Result<usize, usize> {
    let (mut depth, mut started) = (1, TRAITS[LBRACE.index()].starts);
    let mut names = [0_u8; BATCH];
    for (first, kinds) in (start..).step_by(BATCH).zip(tokens.kinds()[start..end].chunks(BATCH)) {
        let (mut count, mut verdict) = (0, None);
        for (place, &kind) in kinds.iter().enumerate() {
            // Nothing here branches on the kind, which the processor could not predict.
            let Traits { starts, ends, nesting, is_name } = TRAITS[kind.index() % KINDS];
            depth += i32::from(nesting);
            if started & ends != 0 || depth == 0 {
                verdict = Some(if depth == 0 { Ok(first + place) } else { Err(first + place) });
                break;
            }
            names[count % BATCH] = place as u8;
            count += usize::from(is_name);
            started = starts;
        }
        for position in names[..count].iter().map(|&place| first + usize::from(place)) {
            let span = tokens.span(position);
            if scopes.may_know(text.as_bytes().get(span.end().wrapping_sub(1)), span.len())
                && scopes.knows(&text[span.range()])
            {
                return Err(position);
            }
        }
        if let Some(verdict) = verdict {
            return verdict;
        }
    }
    Err(end)
}

//! Token fusion: keeps an edit from changing how tokens further back are read.
//!
//! The lexer may look far past a token. `1` and `.` become one number once a digit follows, and
//! `/` and `*` open a comment once anything closes it. A space between the two prevents that.

use super::reread::{Reading, reread};
use crate::recovery::Settled;
use crate::refusal::ParseError;
use crate::report::{Edit, Operation, SyntaxError};
use crate::text::Span;

/// Each fusion costs a reading of the fixed text. Real files have none.
const MOST_FUSIONS: usize = 8;

/// Adds a space to the fixes after each token that the fixed text would otherwise lose, and gives
/// the reading of that text as it is afterwards.
pub(super) fn keep_tokens_apart(
    parse: &Settled<'_>,
    errors: &mut [SyntaxError],
) -> Result<Reading, ParseError> {
    let first_lost = |it: &Reading| Some(parse.input().span(it.misread.first()?.position));
    let mut reading = reread(parse, errors)?;
    for _ in 0..MOST_FUSIONS {
        let Some(token) = first_lost(&reading) else { break };
        let Some(separator) = parse.language().lexer().separator() else { break };
        let span = Span::at(token.end());
        let reaches = |error: &SyntaxError| error.fix().edits().iter().any(|it| it.span() >= span);
        let Some(owner) = errors.iter().position(reaches) else { break };
        let edits = &mut errors[owner].fixes[0].edits;
        let place = edits.partition_point(|edit| edit.span() < span);
        let space = Edit::new(Operation::Insert, None, separator.into(), span);
        edits.insert(place, space);
        let spaced = reread(parse, errors)?;
        if first_lost(&spaced).is_some_and(|lost| lost <= token) {
            errors[owner].fixes[0].edits.remove(place);
            break;
        }
        errors[owner].fixes[0].is_amended = true;
        reading = spaced;
    }
    Ok(reading)
}

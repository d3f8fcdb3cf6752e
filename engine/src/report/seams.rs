//! Keeps an edit from changing how tokens further back are read.
//!
//! The lexer may look far past a token. `1` and `.` become one number once a digit follows, and
//! `/` and `*` open a comment once anything closes it. A space between the two prevents that.

use super::edit::{applied, apply};
use super::{Edit, Operation};
use crate::recovery::Deed;
use crate::{ErrorSite, Span, SyntaxError, Tokens};

/// Each seam costs a pass over the text. Real files have none.
const MOST_SEAMS: usize = 8;

/// Adds a space to the fixes after each token that the fixed text would otherwise lose.
///
/// It takes the tokens of the fixed text, and gives them as they are afterwards.
pub(super) fn keep_tokens_apart(
    site: &ErrorSite<'_>,
    errors: &mut [SyntaxError],
    mut fixed: Tokens,
) -> Tokens {
    for _ in 0..MOST_SEAMS {
        let Some(token) = first_lost(site, errors, &fixed) else { break };
        let Some(separator) = site.language().lexer().separator() else { break };
        let span = Span::at(token.end());
        let reaches = |error: &SyntaxError| error.fix().edits().iter().any(|it| it.span >= span);
        let Some(owner) = errors.iter().position(reaches) else { break };
        let edits = &mut errors[owner].fixes[0].edits;
        let place = edits.partition_point(|edit| edit.span < span);
        let space =
            Edit { operation: Operation::Insert, token: None, text: separator.into(), span };
        edits.insert(place, space);
        let spaced = site.language().tokens(&apply(site.text(), errors));
        if first_lost(site, errors, &spaced).is_some_and(|lost| lost <= token) {
            errors[owner].fixes[0].edits.remove(place);
            break;
        }
        fixed = spaced;
    }
    fixed
}

/// The first input token that the parse kept, and that is no token of the fixed text.
fn first_lost(site: &ErrorSite<'_>, errors: &[SyntaxError], fixed: &Tokens) -> Option<Span> {
    let mut fixed = fixed.iter().map(|(_, span)| span);
    let mut edits = applied(errors).into_iter().peekable();
    let (mut added, mut removed) = (0, 0);
    let kept = site.history.iter().filter(|entry| entry.deed == Deed::Input);
    kept.map(|entry| site.tokens().span(entry.position as usize - 1)).find(|token| {
        while let Some(edit) = edits.next_if(|edit| edit.span.end() <= token.start()) {
            (added, removed) = (added + edit.replacement().len(), removed + edit.span.len());
        }
        let moved = Span::new(token.start() + added - removed, token.end() + added - removed);
        fixed.find(|span| span.start() >= moved.start()) != Some(moved)
    })
}

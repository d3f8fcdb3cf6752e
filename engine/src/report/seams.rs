//! Keeps an edit from changing how tokens further back are read.
//!
//! The lexer may look far past a token. `1` and `.` become one number once a digit follows, and
//! `/` and `*` open a comment once anything closes it. A space between the two prevents that.

use super::edit::{applied, apply};
use super::{Edit, Operation};
use crate::recovery::Deed;
use crate::{ErrorSite, Span, SyntaxError, TokenKind, Tokens};

/// Each seam costs a pass over the text. Real files have none.
const MOST_SEAMS: usize = 8;

/// Adds a space to the fixes after each token that the fixed text would otherwise lose.
///
/// It takes the tokens of the fixed text, and gives them as they are afterwards, with whether
/// all the tokens that the parse kept are among them.
pub(super) fn keep_tokens_apart(
    site: &ErrorSite<'_>,
    errors: &mut [SyntaxError],
    mut fixed: Tokens,
) -> (Tokens, bool) {
    for _ in 0..MOST_SEAMS {
        let Some(token) = first_lost(site, errors, &fixed) else { return (fixed, true) };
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
        errors[owner].fixes[0].is_amended = true;
        fixed = spaced;
    }
    (fixed, false)
}

/// The first input token that the parse kept, and that is no token of the fixed text.
fn first_lost(site: &ErrorSite<'_>, errors: &[SyntaxError], fixed: &Tokens) -> Option<Span> {
    misread(site, errors, fixed).next().map(|(position, _)| site.tokens().span(position))
}

/// The positions of all such tokens, each with the token that holds it whole instead, if one does.
pub(super) fn misread(
    site: &ErrorSite<'_>,
    errors: &[SyntaxError],
    fixed: &Tokens,
) -> impl Iterator<Item = (usize, Option<TokenKind>)> {
    let mut fixed = fixed.iter().peekable();
    let mut edits = applied(errors).into_iter().peekable();
    let (mut added, mut removed) = (0, 0);
    let kept = site.history.iter().filter(|entry| entry.deed == Deed::Input);
    kept.map(|entry| entry.position as usize - 1).filter_map(move |position| {
        let token = site.tokens().span(position);
        while let Some(edit) = edits.next_if(|edit| edit.span.end() <= token.start()) {
            (added, removed) = (added + edit.replacement().len(), removed + edit.span.len());
        }
        if edits.peek().is_some_and(|edit| edit.span.start() < token.end()) {
            return Some((position, None));
        }
        let moved = Span::new(token.start() + added - removed, token.end() + added - removed);
        while fixed
            .next_if(|(_, span)| {
                span.end() < moved.end() || span.end() == moved.start() && *span != moved
            })
            .is_some()
        {}
        match fixed.peek().filter(|(_, span)| span.start() <= moved.start()) {
            Some(&(_, span)) if span == moved => None,
            host => Some((position, host.map(|&(kind, _)| kind))),
        }
    })
}

//! The input tokens that are only white space, and the gaps that they lie in.

use std::ops::Range;

use super::pieces::Piece;
use crate::ids::TokenKind;
use crate::language::BLANKS;
use crate::recovery::Settled;

/// Whether an input token is the layout's: a line end, the edge of a block, or wrong indentation.
pub(super) fn is_layout(parse: &Settled<'_>, position: usize) -> bool {
    let language = parse.language();
    language.settings().layout().is_some_and(|layout| match parse.input().kind(position) {
        TokenKind::INVALID => {
            let text = parse.token_text(position);
            text.trim_start_matches(BLANKS).is_empty()
                && language.lexer().scan(text, 0).next().is_none()
        }
        token => layout.contains(token),
    })
}

/// Whether a piece changes only the layout, and so writes and removes no token's text.
pub(super) fn is_layout_piece(parse: &Settled<'_>, piece: Piece<'_>) -> bool {
    match piece {
        Piece::Delete(position) => is_layout(parse, position),
        Piece::Insert(_, made_up) => {
            made_up.symbol.token().is_some_and(|it| parse.language().settings().is_layout(it))
        }
        Piece::Rewrite(..) => false,
    }
}

/// The tokens around a position that are no more than part of a gap: those of the layout, but for
/// a line end that has text, and those that a flex file makes of the end of the text.
pub(super) fn unseen_around(parse: &Settled<'_>, position: usize) -> Range<usize> {
    let input = parse.input();
    let is_unseen = |&it: &usize| match parse.language().settings().layout() {
        Some(layout) => {
            is_layout(parse, it)
                && (input.kind(it) != layout.newline() || input.span(it).is_empty())
        }
        None => !input.is_end(it) && input.span(it).start() == parse.text().len(),
    };
    let before = (0..position).rev().take_while(is_unseen).count();
    position - before..position + (position..usize::MAX).take_while(is_unseen).count()
}

/// Whether only the layout's tokens stand between a position and the start of its logical line.
pub(super) fn starts_line(parse: &Settled<'_>, position: usize) -> bool {
    parse.language().settings().layout().is_some()
        && position.checked_sub(1).is_none_or(|last| is_layout(parse, last))
}

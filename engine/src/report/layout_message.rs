//! Words the errors whose fixes change line ends or indentation.

use super::ErrorKind;
use super::pieces::Piece;
use super::unseen::{is_layout_piece, unseen_around};
use crate::ids::TokenKind;
use crate::recovery::Settled;
use crate::text::Span;

/// The kind, message and place of an error, unless it is better told by its other pieces.
pub(super) fn describe(
    parse: &Settled<'_>,
    pieces: &[Piece<'_>],
) -> Option<((ErrorKind, String), Span)> {
    let (layout, input) = (parse.language().settings().layout()?, parse.input());
    let token_of = |piece: &Piece<'_>| match *piece {
        Piece::Delete(position) => Some((input.kind(position), false)),
        Piece::Insert(_, made_up) => Some((made_up.symbol.token()?, true)),
        Piece::Rewrite(..) => None,
    };
    let is_layout = |piece: &&Piece<'_>| is_layout_piece(parse, **piece);
    let is_pure = pieces.iter().all(|it| is_layout(&it));
    let is_fault = |it: &&Piece<'_>| token_of(it) == Some((TokenKind::INVALID, false));
    let first = pieces.iter().filter(is_layout).find(is_fault).filter(|_| is_pure);
    let first = first.or(pieces.first()).filter(is_layout)?;
    let (position, (token, is_missing)) = (first.positions().start, token_of(first)?);
    let opens_block = Some(token) == layout.indent();
    // A block that a fix fills is missing, whatever the fix puts in it.
    let is_empty_block =
        opens_block && is_missing && pieces.iter().all(|it| matches!(it, Piece::Insert(..)));
    (is_pure || is_empty_block).then_some(())?;
    let line = input.span(unseen_around(parse, position).end);
    let (kind, message, span) = match (token, is_missing) {
        (TokenKind::INVALID, _) if mixes_tabs(parse, position) => {
            (ErrorKind::Indentation, "the indentation mixes tabs and spaces", input.span(position))
        }
        (TokenKind::INVALID, _) => {
            (ErrorKind::Indentation, "the indentation matches no outer block", input.span(position))
        }
        (_, true) if token == layout.newline() => {
            (ErrorKind::Missing, "missing line end", Span::at(input.span(position).start()))
        }
        (_, false) if token == layout.newline() => {
            (ErrorKind::Unexpected, "unexpected line end", Span::at(input.span(position).start()))
        }
        (_, true) if opens_block => (ErrorKind::Indentation, "expected an indented block", line),
        (_, false) if opens_block => (ErrorKind::Indentation, "unexpected indentation", line),
        (_, true) => (ErrorKind::Indentation, "this line is indented too far", line),
        (_, false) => (ErrorKind::Indentation, "this line is not indented enough", line),
    };
    Some(((kind, message.into()), span))
}

/// Whether wrong indentation, or that of the line before, has a tab where the other has a space.
fn mixes_tabs(parse: &Settled<'_>, position: usize) -> bool {
    let (own, input) = (parse.token_text(position), parse.input());
    let last = input.span(position.saturating_sub(2)).start();
    let start = crate::text::line_start(parse.text(), last, super::placement::LONGEST_LINE);
    let above = start.map_or("", |start| &parse.text()[start..last]);
    own.bytes().zip(above.bytes()).any(|pair| matches!(pair, (b' ', b'\t') | (b'\t', b' ')))
}

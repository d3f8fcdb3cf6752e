//! Joins, drops and adds tokens, all in one pass.

use std::ops::Range;

use lrmend::{Span, TokenKind, Tokens};

/// Puts one token, or none, in place of a run of them.
pub(super) struct Edit {
    pub positions: Range<usize>,
    pub token: Option<(TokenKind, Span)>,
}

/// Makes these edits, which are in order.
pub(super) fn apply(tokens: &mut Tokens, edits: &[Edit]) {
    let Some(start) = edits.first().map(|edit| edit.positions.start) else { return };
    let rest: Vec<_> = (start..tokens.len()).map(|it| (tokens.kind(it), tokens.span(it))).collect();
    tokens.truncate(start);
    let mut copied = 0;
    for Edit { positions, token } in edits {
        let kept = &rest[copied..positions.start - start];
        kept.iter().chain(token).for_each(|&(kind, span)| tokens.push(kind, span));
        copied = positions.end - start;
    }
    rest[copied..].iter().for_each(|&(kind, span)| tokens.push(kind, span));
}

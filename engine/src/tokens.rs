//! The tokens of one text.

use std::ops::Range;

use crate::ids::TokenKind;
use crate::text::Span;

/// The tokens of a text, in order. What lies between them is white space or comments.
///
/// Every position from [`len`](Self::len) on holds [`TokenKind::END`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tokens {
    pub(crate) kinds: Vec<TokenKind>,
    pub(crate) starts: Vec<u32>,
    pub(crate) ends: Vec<u32>,
    /// Where the end of the input is.
    pub(crate) text_length: u32,
}

impl Tokens {
    /// No tokens.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a token. Text that a lexer cannot read is a [`TokenKind::INVALID`].
    pub fn push(&mut self, kind: TokenKind, span: impl Into<Span>) {
        let span = span.into();
        let narrow = |offset: usize| u32::try_from(offset).unwrap_or(u32::MAX);
        self.kinds.push(kind);
        self.starts.push(narrow(span.start()));
        self.ends.push(narrow(span.end()));
        self.text_length = self.text_length.max(narrow(span.end()));
    }

    /// Drops the tokens from this position on.
    pub fn truncate(&mut self, position: usize) {
        self.kinds.truncate(position);
        self.starts.truncate(position);
        self.ends.truncate(position);
    }

    /// How many there are, not counting the end of the input.
    pub fn len(&self) -> usize {
        self.kinds.len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.kinds.is_empty()
    }

    /// The kind at a position.
    #[inline]
    pub fn kind(&self, position: usize) -> TokenKind {
        self.kinds.get(position).copied().unwrap_or(TokenKind::END)
    }

    /// The bytes of the token at a position.
    #[inline]
    pub fn span(&self, position: usize) -> Span {
        match (self.starts.get(position), self.ends.get(position)) {
            (Some(&start), Some(&end)) => Span::new(start as usize, end as usize),
            _ => Span::at(self.text_length as usize),
        }
    }

    /// The white space and comments before the token at a position.
    #[inline]
    pub fn gap_before(&self, position: usize) -> Span {
        let start = position.checked_sub(1).map_or(0, |previous| self.span(previous).end());
        Span::new(start, self.span(position).start())
    }

    /// All the kinds.
    pub fn kinds(&self) -> &[TokenKind] {
        &self.kinds
    }

    /// Changes the kind at a position, as a token filter does.
    ///
    /// # Panics
    /// If there is no token there.
    pub fn set_kind(&mut self, position: usize, kind: TokenKind) {
        self.kinds[position] = kind;
    }

    /// The kind and span of each token.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (TokenKind, Span)> + '_ {
        (0..self.len()).map(|position| (self.kind(position), self.span(position)))
    }

    /// The position of the first token that cannot be used, among some that did not come straight
    /// from the lexer. The grammar has `kind_count` kinds.
    pub(crate) fn first_bad(&self, kind_count: usize, text: &str) -> Option<usize> {
        let is_known = |kind: TokenKind| {
            (TokenKind::INVALID..TokenKind::from_index(kind_count)).contains(&kind)
        };
        // These loops do not stop early, so that they take many tokens at a time.
        let next_starts = self.starts.get(1..).unwrap_or_default();
        let is_plainly_good =
            self.kinds.iter().fold(0, |unknown, &kind| unknown | u16::from(!is_known(kind))) == 0
                && self
                    .ends
                    .iter()
                    .zip(next_starts)
                    .fold(0, |overlaps, (end, next)| overlaps | u32::from(end > next))
                    == 0
                && self.ends.last().is_none_or(|&end| end as usize <= text.len())
                && text.is_ascii();
        if is_plainly_good {
            return None;
        }
        let mut previous_end = 0;
        self.iter().position(|(kind, span)| {
            span.start() < std::mem::replace(&mut previous_end, span.end())
                || text.get(span.range()).is_none()
                || !is_known(kind)
        })
    }

    /// Moves the tokens of a block to where that block is in its text.
    pub(crate) fn shift(&mut self, offset: u32) {
        self.starts.iter_mut().for_each(|start| *start += offset);
        self.ends.iter_mut().for_each(|end| *end += offset);
    }

    pub(crate) fn append(&mut self, other: &Self) {
        self.kinds.extend_from_slice(&other.kinds);
        self.starts.extend_from_slice(&other.starts);
        self.ends.extend_from_slice(&other.ends);
    }

    /// How many tokens end at or before an offset.
    pub(crate) fn count_before(&self, offset: usize) -> usize {
        self.ends.partition_point(|&end| end as usize <= offset)
    }

    /// The bytes from the first of some tokens to the last, or the place after the token
    /// before them if there are none.
    pub(crate) fn span_of(&self, positions: Range<usize>) -> Span {
        Self::span_by(positions, |position| self.span(position))
    }

    /// The same, given the span of each token.
    #[inline]
    pub(crate) fn span_by(positions: Range<usize>, span: impl Fn(usize) -> Span) -> Span {
        let end = positions.end.checked_sub(1).map_or(0, |last| span(last).end());
        Span::new(if positions.is_empty() { end } else { span(positions.start).start() }, end)
    }
}

impl<S: Into<Span>> FromIterator<(TokenKind, S)> for Tokens {
    fn from_iter<I: IntoIterator<Item = (TokenKind, S)>>(items: I) -> Self {
        let mut tokens = Self::new();
        items.into_iter().for_each(|(kind, span)| tokens.push(kind, span));
        tokens
    }
}

//! The tokens of one text.

use crate::{Grammar, ParseError, Span, TokenKind};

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

    /// Checks tokens that did not come straight from the lexer.
    pub(crate) fn check(&self, grammar: &Grammar, text: &str) -> Result<(), ParseError> {
        let kinds = TokenKind::INVALID.index()..grammar.tokens().len();
        let mut previous_end = 0;
        let bad = self.iter().position(|(kind, span)| {
            span.start() < std::mem::replace(&mut previous_end, span.end())
                || text.get(span.range()).is_none()
                || !kinds.contains(&kind.index())
        });
        bad.map_or(Ok(()), |position| Err(ParseError::BadToken { position }))
    }

    /// The bytes from the first of some tokens to the last, or the place after the token
    /// before them if there are none.
    pub(crate) fn span_of(&self, positions: std::ops::Range<usize>) -> Span {
        if positions.is_empty() {
            Span::at(self.gap_before(positions.start).start())
        } else {
            Span::new(self.span(positions.start).start(), self.span(positions.end - 1).end())
        }
    }
}

impl<S: Into<Span>> FromIterator<(TokenKind, S)> for Tokens {
    fn from_iter<I: IntoIterator<Item = (TokenKind, S)>>(items: I) -> Self {
        let mut tokens = Self::new();
        items.into_iter().for_each(|(kind, span)| tokens.push(kind, span));
        tokens
    }
}

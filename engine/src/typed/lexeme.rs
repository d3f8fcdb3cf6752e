//! Tokens as typed actions get them.

use std::error::Error;
use std::fmt::{self, Debug, Display};
use std::hash::Hash;
use std::marker::PhantomData;

use crate::ids::TokenKind;
use crate::text::Span;

/// The kinds before this one are reserved, and have no id.
const FIRST_KIND: usize = TokenKind::INVALID.index() + 1;

/// The integer that holds a token's id: `u8`, `u16`, `u32`, `u64` or `usize`.
///
/// Ids count from 0, in the order in which the grammar first names its tokens. yacc's `error` has
/// the one after the last.
#[doc(alias = "StorageT")]
pub trait TokenId: sealed::Integer + Copy + Debug + Eq + Hash + 'static {}

mod sealed {
    pub trait Integer {
        const NAME: &'static str;
        const LARGEST: usize;

        /// The build script has seen to it that every id fits.
        fn narrow(number: usize) -> Self;
        fn widen(self) -> usize;
    }
}

macro_rules! token_ids {
    ($($integer:ident)*) => {$(
        impl TokenId for $integer {}

        impl sealed::Integer for $integer {
            const NAME: &'static str = stringify!($integer);
            const LARGEST: usize = $integer::MAX as usize;

            fn narrow(number: usize) -> Self {
                number as Self
            }

            fn widen(self) -> usize {
                usize::try_from(self).unwrap_or(usize::MAX)
            }
        }
    )*};
}
token_ids!(u8 u16 u32 u64 usize);

/// The id of a token, in a grammar with so many kinds.
#[inline]
pub(crate) fn id_of(kind: TokenKind, kind_count: usize) -> usize {
    (if kind.is_reserved() { kind_count } else { kind.index() }) - FIRST_KIND
}

/// The token with an id, if input can have it.
pub(crate) fn kind_of(id: impl TokenId, kind_count: usize) -> Option<TokenKind> {
    (id.widen() < kind_count - FIRST_KIND).then(|| TokenKind::from_index(id.widen() + FIRST_KIND))
}

/// A token in a text.
pub trait Lexeme<Id>: Copy + Debug + Display + Eq + Hash {
    /// A token of the input.
    fn new(tok_id: Id, start: usize, len: usize) -> Self;

    /// A token that a repair made up.
    fn new_faulty(tok_id: Id, start: usize, len: usize) -> Self;

    /// Its kind, as a constant of the generated module `token_map` has it.
    fn tok_id(&self) -> Id;

    /// Its bytes. A made-up token has none, and lies where the next token starts. yacc's `error`
    /// has the input that was skipped for it.
    fn span(&self) -> Span;

    /// Whether a repair made it up.
    fn faulty(&self) -> bool;
}

/// The [`Lexeme`] that actions get.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct DefaultLexeme<Id = u32> {
    start: usize,
    len: usize,
    faulty: bool,
    tok_id: Id,
}

impl<Id: Copy + Debug + Eq + Hash> Lexeme<Id> for DefaultLexeme<Id> {
    fn new(tok_id: Id, start: usize, len: usize) -> Self {
        Self { start, len, faulty: false, tok_id }
    }

    fn new_faulty(tok_id: Id, start: usize, len: usize) -> Self {
        Self { faulty: true, ..Self::new(tok_id, start, len) }
    }

    fn tok_id(&self) -> Id {
        self.tok_id
    }

    fn span(&self) -> Span {
        Span::new(self.start, self.start + self.len)
    }

    fn faulty(&self) -> bool {
        self.faulty
    }
}

impl<Id> Display for DefaultLexeme<Id> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "DefaultLexeme[{:?}]", self.start..self.start + self.len)
    }
}

// So that `$1?` works in an action that gives a boxed error.
impl<Id: Debug> Error for DefaultLexeme<Id> {}

/// Text that a lexer could not read.
pub trait LexError: Error {
    /// Its bytes.
    fn span(&self) -> Span;
}

/// The [`LexError`] of an [`LRNonStreamingLexer`](super::LRNonStreamingLexer).
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("no token starts at byte {}", span.start())]
pub struct LRLexError {
    span: Span,
}

impl LRLexError {
    /// An error at these bytes.
    pub fn new(span: Span) -> Self {
        Self { span }
    }
}

impl LexError for LRLexError {
    fn span(&self) -> Span {
        self.span
    }
}

/// The types that a lexer works with.
pub trait LexerTypes: Clone + Debug {
    /// Its tokens.
    type LexemeT: Lexeme<Self::StorageT>;
    /// Their ids.
    type StorageT: TokenId;
    /// Its errors.
    type LexErrorT: LexError;
}

/// The [`LexerTypes`] of `$lexer`.
#[derive(Clone, Debug)]
pub struct DefaultLexerTypes<Id = u32>(PhantomData<Id>);

impl<Id: TokenId> LexerTypes for DefaultLexerTypes<Id> {
    type LexemeT = DefaultLexeme<Id>;
    type StorageT = Id;
    type LexErrorT = LRLexError;
}

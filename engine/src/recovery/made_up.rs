//! What repairs put into a parse.

use std::ops::Range;

use compact_str::CompactString;

use crate::ids::{State, Symbol, TokenKind};
use crate::text::Span;

/// A token, a rule or an `error` that a repair put in.
#[derive(Clone, Debug)]
pub(crate) struct MadeUp {
    pub symbol: Symbol,
    /// The input token that it stands before.
    pub(super) position: u32,
    /// The state from which it was shifted.
    pub state: State,
    /// Its text, if it comes from a [`Rewrite`].
    pub(super) text: Option<Box<CompactString>>,
    /// Whether a later repair popped it again.
    pub is_withdrawn: bool,
}

impl MadeUp {
    pub fn position(&self) -> usize {
        self.position as usize
    }

    pub fn text(&self) -> Option<&str> {
        self.text.as_deref().map(CompactString::as_str)
    }

    pub fn is_error(&self) -> bool {
        self.symbol == TokenKind::ERROR.into()
    }
}

/// A [`Step::Rewrite`](crate::Step::Rewrite) that has been run.
#[derive(Clone, Debug)]
pub(crate) struct Rewrite {
    pub span: Span,
    pub text: String,
    /// The input tokens that it replaces.
    pub tokens: Range<usize>,
    /// The numbers of the tokens that it makes.
    pub made_up: Range<usize>,
}

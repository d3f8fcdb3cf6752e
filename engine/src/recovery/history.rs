//! The record of a parse that has errors: what was read, made up and reduced, in order.
//!
//! What is popped or read again leaves the record, so that it ends as one straight run from the
//! start state to acceptance. The build phase replays that run.

use std::ops::Range;

use super::NodeId;
use crate::{Production, Span, State, Symbol, TokenKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Deed {
    /// The first entry, which does nothing.
    Start,
    /// Read the input token before the entry's position, after the reductions it called for.
    Input,
    /// Read or pushed a [`MadeUp`], by its number.
    MadeUp(u32),
    /// Reduced without a token that called for it.
    Reduce(Production),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Entry {
    pub deed: Deed,
    /// The stack afterwards.
    pub stack: NodeId,
    /// The depth up to which it left the stack as it was.
    pub untouched: u32,
    /// How many input tokens are behind it. Those that no entry reads are skipped.
    pub position: u32,
}

impl Entry {
    pub const START: Self =
        Self { deed: Deed::Start, stack: NodeId::BOTTOM, untouched: 0, position: 0 };
}

/// A token, a rule or an `error` that a repair put in.
#[derive(Clone, Debug)]
pub(crate) struct MadeUp {
    pub symbol: Symbol,
    /// The input token that it stands before.
    pub position: usize,
    /// The state from which it was shifted.
    pub state: State,
    /// Its text, if it comes from a [`Rewrite`].
    pub text: Option<String>,
    /// Whether a later repair popped it again.
    pub is_withdrawn: bool,
    /// For an `error`, the numbers of those that were popped for it. They last as long as it does.
    pub covers: Vec<u32>,
}

impl MadeUp {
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

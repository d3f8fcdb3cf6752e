//! What can end a parse without a result: a limit, a switch, or tokens that cannot be used.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::limits;

/// Why there is no [`Parse`](crate::Parse). A syntax error is never one of the reasons.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParseError {
    /// The text is longer than [`limits::INPUT_BYTES`].
    #[error("the input is over the limit of {} bytes", limits::INPUT_BYTES)]
    TooLarge,
    /// The parser's [`Cancel`] was switched on.
    #[error("the parse was cancelled")]
    Cancelled,
    /// A token from a filter or from the caller cannot be used.
    #[error(
        "token {position} is of no kind that input can have, overlaps the one before it, or is \
         not a piece of the text"
    )]
    #[non_exhaustive]
    BadToken {
        /// Its position, from 0.
        position: usize,
    },
    /// The text has more errors than [`Limits::errors`] allows.
    #[error("the input is over the limit of {limit} on errors")]
    #[non_exhaustive]
    TooManyErrors {
        /// That limit.
        limit: usize,
    },
    /// The text is nested deeper than [`Limits::depth`] allows.
    #[error("the input is over the limit of {limit} on the depth of the parser's stack")]
    #[non_exhaustive]
    TooDeep {
        /// That limit.
        limit: usize,
    },
    /// Recovery would take more than [`Limits::memory`] allows.
    #[error("the input is over the limit of {limit} bytes on recovery's memory")]
    #[non_exhaustive]
    TooMuchMemory {
        /// That limit.
        limit: usize,
    },
}

/// The limits past which a [`Parser`](crate::Parser) refuses an input, as soon as it meets one.
///
/// By default only memory is limited, to [`limits::RECOVERY_BYTES`].
///
/// ```
/// # fn main() -> Result<(), Box<dyn std::error::Error>> {
/// use lrmend::{Continuation, Language, Limits, ParseError, Parser};
///
/// let language = Language::builder(r#"%% list: "(" list ")" | "x";"#).build()?;
/// let parser = Parser::new(&language, Continuation::new());
/// let parser = parser.with_limits(Limits::default().errors(100).depth(4));
/// assert!(parser.check("( x )").is_ok());
/// assert!(matches!(parser.check("( ( ( ( x ) ) ) )"), Err(ParseError::TooDeep { .. })));
/// # Ok(()) }
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Limits {
    pub(crate) errors: usize,
    pub(crate) depth: usize,
    pub(crate) memory: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { errors: usize::MAX, depth: usize::MAX, memory: limits::RECOVERY_BYTES }
    }
}

impl Limits {
    /// Sets the most errors that an input may have.
    pub fn errors(self, errors: usize) -> Self {
        Self { errors, ..self }
    }

    /// Sets the most symbols that the parser's stack may hold. An open bracket takes one or a few,
    /// and so does each item of a right-recursive list.
    pub fn depth(self, depth: usize) -> Self {
        Self { depth, ..self }
    }

    /// Sets the most bytes that checkpoints, repairs and their reports may take. They are estimated
    /// from counts, so that every machine refuses the same inputs. The text, its tokens, the tree
    /// and what a strategy keeps for itself are not counted.
    pub fn memory(self, bytes: usize) -> Self {
        Self { memory: bytes, ..self }
    }
}

/// A switch with which another thread can end a parse early. Its clones are the same switch.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// A switch that is off.
    pub fn new() -> Self {
        Self::default()
    }

    /// Ends the parses that watch this switch, now and from now on.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) has been called.
    #[inline]
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }

    #[inline]
    pub(crate) fn check(&self) -> Result<(), ParseError> {
        if self.is_cancelled() { Err(ParseError::Cancelled) } else { Ok(()) }
    }
}

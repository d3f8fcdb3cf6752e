//! A repair, as data.

use std::num::NonZeroU32;

use crate::ids::{Production, Rule, TokenKind};
use crate::text::Span;

/// One step of a [`Repair`]. Each but the last has its counterpart among the methods of
/// [`Trial`](crate::Trial).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Step {
    /// Reads the next input token as usual.
    #[doc(alias = "Shift")]
    Keep,
    /// Skips the next input token.
    Delete,
    /// Reads a token that is not in the input.
    Insert(TokenKind),
    /// Pushes a missing rule. The top state must have a goto on it.
    InsertRule(Rule),
    /// Pops one state. The text of its symbol is skipped.
    Pop,
    /// Reduces by a production that is complete in the top state, whatever comes next.
    Reduce(Production),
    /// Shifts yacc's `error`. The text that the repair skips goes under it, and is not fixed.
    ShiftError,
    /// Replaces some bytes of the input by a text, and reads that text's tokens.
    ///
    /// The bytes start after the previous token, and hold whole tokens and comments only. A text
    /// that ends in a line comment must end its line, and one that ends in an unfinished token
    /// or comment is not valid.
    Rewrite(Span, String),
}

/// A way past an error: how many tokens to go back, and the steps from there.
///
/// It need not end with [`Step::Keep`]s. After the last step the parser reads on, and the repair
/// is valid if it then gets past the token at which it had stopped.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[doc(alias = "repair sequence")]
pub struct Repair {
    back: usize,
    steps: Vec<Step>,
    is_quiet: bool,
    is_optimal: bool,
    pub(crate) confidence: Option<Confidence>,
    /// The link of a chain that it comes from.
    pub(crate) author: Option<String>,
    /// How many entries of the history to give up first, where the stack has no completion.
    pub(crate) retract: usize,
}

impl Repair {
    /// A repair that starts at the error.
    pub fn new(steps: impl IntoIterator<Item = Step>) -> Self {
        Self { steps: steps.into_iter().collect(), ..Self::default() }
    }

    /// Starts this many tokens before the error, and no earlier than
    /// [`ErrorSite::earliest`](crate::ErrorSite::earliest).
    #[must_use]
    pub fn going_back(self, tokens: usize) -> Self {
        Self { back: tokens, ..self }
    }

    /// Counts this error as part of the one before it, so that it gets no report of its own.
    #[must_use]
    pub fn quiet(self) -> Self {
        Self { is_quiet: true, ..self }
    }

    /// Declares it to be this error's share of the cheapest insertions and deletions that make the
    /// rest of the input valid. The harness measures other methods' costs against such repairs.
    #[must_use]
    pub fn optimal(self) -> Self {
        Self { is_optimal: true, ..self }
    }

    /// Gives the chance that it is what the author meant, from 0 to 1. Other numbers are clamped,
    /// and NaN is no estimate. A repair without one is never [safe](crate::Fix::is_safe).
    #[must_use]
    pub fn with_confidence(self, confidence: f32) -> Self {
        Self { confidence: Confidence::new(confidence.into()), ..self }
    }

    /// The chance that it is what the author meant, to six decimals, if it was given one.
    pub fn confidence(&self) -> Option<f32> {
        self.confidence.map(|it| it.chance() as f32)
    }

    /// How many tokens before the error it starts.
    pub fn back(&self) -> usize {
        self.back
    }

    /// The steps.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// Whether the error gets no report of its own.
    pub fn is_quiet(&self) -> bool {
        self.is_quiet
    }

    /// Whether it is declared to be [optimal](Self::optimal).
    pub fn is_optimal(&self) -> bool {
        self.is_optimal
    }
}

/// A probability in fixed point, so that what holds one can be compared and hashed. It is stored
/// plus one, which leaves room for `None`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Confidence(NonZeroU32);

impl Confidence {
    const CERTAIN: f64 = 1e6;

    fn new(chance: f64) -> Option<Self> {
        (!chance.is_nan()).then(|| Self::of_parts(chance.clamp(0.0, 1.0) * Self::CERTAIN))
    }

    fn of_parts(parts: f64) -> Self {
        Self(NonZeroU32::MIN.saturating_add(parts.round() as u32))
    }

    fn parts(self) -> f64 {
        f64::from(self.0.get() - 1)
    }

    fn chance(self) -> f64 {
        self.parts() / Self::CERTAIN
    }

    /// The chance that both are right.
    pub fn and(self, other: Self) -> Self {
        Self::of_parts(self.parts() * other.chance())
    }

    /// To three decimals.
    pub fn rounded(self) -> f64 {
        (self.parts() / 1e3).round() / 1e3
    }
}

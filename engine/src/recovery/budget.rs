//! How much work recovery may do. Work is counted in steps, so results never depend on a clock.

use std::cell::Cell;

use crate::refusal::Cancel;

/// This many tokens after an error earn less, so that noise gets little search.
const NEAR_AN_ERROR: usize = 32;
/// How many times less.
const NOISE_DISCOUNT: u64 = 20;

/// Looking at so many bytes of text counts as a step.
pub(crate) const BYTES_FOR_A_STEP: usize = 4;

/// How many steps a parser allows its strategy. A step is about one shift or reduction.
///
/// An input starts with a fund of steps, and each token that is read refills it, up to that
/// level. The first 32 tokens after an error earn a twentieth of the rate. One error may take only
/// so much of the fund. While the fund is empty, the fallback answers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
#[doc(alias = "step limit")]
pub struct Allowance {
    per_error: u64,
    per_input: u64,
    per_token: u64,
}

impl Default for Allowance {
    fn default() -> Self {
        Self { per_error: 2_000_000, per_input: 4_000_000, per_token: 200 }
    }
}

impl Allowance {
    /// Sets the most that one error may take.
    pub fn per_error(self, steps: u64) -> Self {
        Self { per_error: steps, ..self }
    }

    /// Sets the fund that an input starts with.
    pub fn per_input(self, steps: u64) -> Self {
        Self { per_input: steps, ..self }
    }

    /// Sets what each token adds to the fund.
    pub fn per_token(self, steps: u64) -> Self {
        Self { per_token: steps, ..self }
    }
}

/// The steps that are left for the current error.
///
/// [`Trial`](crate::Trial)s pay for themselves, and refuse every move once it is spent. A
/// strategy pays for its other work with [`spend`](Self::spend).
#[derive(Debug)]
pub struct Budget {
    allowance: Allowance,
    cancel: Cancel,
    /// All the steps that have been paid for in this parse.
    spent: Cell<u64>,
    /// How high `spent` may go during this attempt.
    ceiling: Cell<u64>,
    /// How high `spent` may go at this point of the input.
    earned: Cell<u64>,
}

impl Budget {
    pub(crate) fn new(allowance: Allowance, cancel: Cancel) -> Self {
        Self {
            allowance,
            cancel,
            spent: 0.into(),
            ceiling: 0.into(),
            earned: allowance.per_input.into(),
        }
    }

    /// Pays for some work, and tells whether there was enough for it.
    #[inline]
    pub fn spend(&self, steps: usize) -> bool {
        self.spent.set(self.spent.get().saturating_add(steps as u64));
        !self.is_spent()
    }

    /// Whether it is time to stop, for lack of steps or because the parse was cancelled.
    #[inline]
    pub fn is_spent(&self) -> bool {
        self.spent.get() > self.ceiling.get() || self.cancel.is_cancelled()
    }

    /// The steps that are left.
    pub fn left(&self) -> u64 {
        self.ceiling.get().saturating_sub(self.spent.get())
    }

    /// Adds what the tokens since the last error have earned.
    pub(crate) fn earn(&self, tokens: usize) {
        let Allowance { per_input, per_token, .. } = self.allowance;
        let (near, far) = (tokens.min(NEAR_AN_ERROR), tokens.saturating_sub(NEAR_AN_ERROR));
        let gain = per_token
            .saturating_mul(far as u64)
            .saturating_add(per_token.saturating_mul(near as u64) / NOISE_DISCOUNT);
        let most = self.spent.get().saturating_add(per_input);
        self.earned.set(self.earned.get().saturating_add(gain).min(most));
    }

    /// Starts an attempt on an error, and tells whether the fund has anything for it.
    pub(crate) fn renew(&self) -> bool {
        let wanted = self.spent.get().saturating_add(self.allowance.per_error);
        self.ceiling.set(wanted.min(self.earned.get()));
        self.has_funds()
    }

    pub(crate) fn has_funds(&self) -> bool {
        self.spent.get() < self.earned.get() && !self.is_cancelled()
    }

    pub(crate) fn is_cancelled(&self) -> bool {
        self.cancel.is_cancelled()
    }

    pub(crate) fn spent(&self) -> u64 {
        self.spent.get()
    }
}

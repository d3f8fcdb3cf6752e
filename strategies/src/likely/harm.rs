//! What a fix costs the author if it is wrong.
//!
//! Authors often give up a line that they cannot mend, but a fix that does so helps nobody. These
//! numbers are therefore a choice, and are not fitted.

use super::candidate::Splice;
use super::context::ErrorContext;
use super::facts::Role;

/// What is taken off a score for the logarithm of the bytes of names and values that are thrown
/// away, and for each word after the first.
const LETTERS: f32 = 0.7;
const FURTHER_LOSS: f32 = 2.0;

impl ErrorContext<'_, '_> {
    pub fn harm(&self, splices: &[Splice]) -> f32 {
        let lost: usize = splices.iter().map(|splice| self.lost(splice)).sum();
        let losing = splices.iter().filter(|it| it.is_plain() && self.lost(it) > 0);
        let data = losing.flat_map(|it| it.at..it.end()).filter(|&it| self.is_data(it));
        let bytes: usize = data.map(|it| self.site.token_text(it).len()).sum();
        LETTERS * libm::logf(bytes.max(1) as f32) + FURTHER_LOSS * lost.saturating_sub(1) as f32
    }

    /// How many names and values a splice throws away. A misspelled keyword is none. A keyword
    /// that goes with other tokens is one, since its construct goes too.
    pub fn lost(&self, splice: &Splice) -> usize {
        if !splice.is_plain() || self.respells(splice) {
            return splice.rewrite().map_or(0, |rewrite| rewrite.lost);
        }
        let counts =
            |&it: &usize| self.is_data(it) || splice.deleted > 1 && self.role(it) == Role::Keyword;
        (splice.at..splice.end()).filter(counts).count()
    }

    /// Whether a splice puts in a placeholder for a name or a value.
    pub fn makes_up(&self, splice: &Splice) -> bool {
        let is_data = |&it| self.facts.role(it) == Role::Content || self.facts.token(it).is_value;
        splice.is_plain() && !self.respells(splice) && splice.inserted.iter().any(is_data)
    }
}

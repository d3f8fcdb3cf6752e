//! What a fix costs the author if it is wrong.
//!
//! Authors often give up a line that they cannot mend, but a fix that does so helps nobody. These
//! numbers are therefore a choice, and are not fitted.

use super::candidate::Splice;
use super::context::ErrorContext;
use super::facts::Role;

/// What is taken off a score for the logarithm of the bytes of names and values that are thrown
/// away, for the first word, and for each word after it.
const LETTERS: f32 = 0.5;
const FIRST_LOSS: f32 = 2.0;
const FURTHER_LOSS: f32 = 2.5;
/// What is taken off for deleting an operator in a run of three or more tokens.
const OPERATOR_IN_RUN: f32 = 1.0;
/// What is taken off for dropping a selector such as `->`, whose member is still to be typed. A `.`
/// is exempt, since it may also end a sentence.
const SELECTOR: f32 = 3.0;
/// What is taken off for making up a name or a value.
const MADE_UP: f32 = 0.5;

impl ErrorContext<'_, '_> {
    pub fn harm(&self, splices: &[Splice]) -> f32 {
        let lost: usize = splices.iter().map(|splice| self.lost(splice)).sum();
        let losing = splices.iter().filter(|it| it.is_plain() && self.lost(it) > 0);
        let data = losing.flat_map(|it| it.at..it.end()).filter(|&it| self.is_data(it));
        let bytes: usize = data.map(|it| self.site.token_text(it).len()).sum();
        let words = if lost > 0 { FIRST_LOSS + FURTHER_LOSS * (lost - 1) as f32 } else { 0.0 };
        let made_up = f32::from(splices.iter().any(|it| self.makes_up(it)));
        let mut runs = splices.iter().filter(|it| it.is_plain() && it.deleted > 2);
        let has_operator =
            runs.any(|it| (it.at..it.end()).any(|it| self.role(it) == Role::Operator));
        let is_selector = |it: usize| {
            self.facts.token(self.kind(it)).is_selector && self.site.token_text(it) != "."
        };
        let drops_selector = splices.iter().any(|it| {
            it.is_plain()
                && it.deleted == 1
                && is_selector(it.at)
                && self.index.starts_line(it.end())
        });
        LETTERS * libm::logf(bytes.max(1) as f32)
            + words
            + OPERATOR_IN_RUN * f32::from(has_operator)
            + SELECTOR * f32::from(drops_selector)
            + MADE_UP * made_up
    }

    /// How many names and values a splice throws away. A misspelled keyword is none. A keyword
    /// that is deleted is one, since its construct goes too, unless it is a lone bracket or a repeat.
    pub fn lost(&self, splice: &Splice) -> usize {
        if !splice.is_plain() || self.respells(splice) {
            return splice.rewrite().map_or(0, |rewrite| rewrite.lost);
        }
        let is_twin =
            |it: usize| [self.kind_before(it), self.kind(it + 1)].contains(&self.kind(it));
        let counts = |&it: &usize| match self.role(it) {
            _ if self.is_data(it) => true,
            // The string that it marked is gone, and a name that nobody declared is there.
            Role::Invalid => self.quotes_new_name(it),
            _ if splice.deleted > 1 => self.facts.token(self.kind(it)).is_word,
            Role::Keyword => splice.inserted.is_empty() && !is_twin(it),
            _ => false,
        };
        (splice.at..splice.end()).filter(counts).count()
    }

    /// Whether a splice puts in a placeholder for a name or a value.
    pub fn makes_up(&self, splice: &Splice) -> bool {
        let is_data = |&it| self.facts.role(it) == Role::Content || self.facts.token(it).is_value;
        splice.is_plain() && !self.respells(splice) && splice.inserted.iter().any(is_data)
    }
}

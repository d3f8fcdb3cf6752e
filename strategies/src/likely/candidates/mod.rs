//! Makes candidates. Each file tries one kind of edit, and keeps what gets past the error.

mod blocks;
mod closing;
mod lines;
mod pairs;
mod repeats;
mod text;
mod tokens;

use lrmend::{TokenKind, Trial};
pub(super) use text::Boundary;

use super::candidate::{Candidate, Splice, splice_into};
use super::context::ErrorContext;
use super::facts::Role;
use crate::search::ParseAheadCache;

/// Up to this many tokens before the error, every edit is tried.
const NEAR: usize = 16;
/// Up to here: any deletion, misspelled keywords, and edits with brackets and stop tokens.
const MIDDLE: usize = 250;
/// How far before its next error a candidate's further splice may be.
const FURTHER_BACK: usize = 5;

pub(super) struct Generator<'s, 'a, 'p> {
    context: &'s ErrorContext<'a, 'p>,
    parse_ahead: &'s mut ParseAheadCache<'a>,
    /// The position that a candidate must get past.
    error: usize,
    /// The splices that each candidate starts with.
    earlier: &'s [Splice],
    /// The parser after those, if there are any.
    resumed: Option<Trial<'a>>,
    found: Vec<Candidate<'a>>,
}

impl<'s, 'a, 'p> Generator<'s, 'a, 'p> {
    /// The candidates for the error itself.
    pub fn first(
        context: &'s ErrorContext<'a, 'p>,
        parse_ahead: &'s mut ParseAheadCache<'a>,
    ) -> Vec<Candidate<'a>> {
        let mut generator = Self::new(context, parse_ahead);
        // A look-alike is a mistake for certain, so nothing else competes with it.
        generator.replace_look_alikes();
        let is_certain = !generator.found.is_empty();
        if !is_certain {
            generator.edit_lines();
        }
        // Nor does anything compete for indentation that matches no block.
        if !is_certain && !generator.is_misaligned() {
            generator.reread_soft_keyword();
            generator.edit_text();
            generator.respell_reserved_word();
            generator.replace_throughout();
            generator.edit_tokens();
            generator.edit_pairs();
            generator.end_blocks();
        }
        generator.found
    }

    /// The candidates that add a splice to one which fails again at `error`.
    pub fn further(
        context: &'s ErrorContext<'a, 'p>,
        parse_ahead: &'s mut ParseAheadCache<'a>,
        candidate: &'s Candidate<'a>,
        error: usize,
    ) -> Vec<Candidate<'a>> {
        let mut generator = Self::after(context, parse_ahead, candidate, error);
        // Two splices of tokens side by side are one, which was tried or is `min-cost`'s to find.
        let is_plain = candidate.splices.last().is_some_and(Splice::is_plain);
        let start = candidate.after.position() + usize::from(is_plain);
        generator.edit_lines();
        let first = candidate.after.run_to(error.saturating_sub(FURTHER_BACK));
        for trial in std::iter::successors(Some(first), |trial| trial.keep()) {
            if trial.position() >= start {
                generator.try_everything(trial, &context.facts.insertable);
            }
        }
        if error > candidate.after.position() {
            generator.mend_later_token();
        }
        generator.found
    }

    /// The candidate that some splices make, if they get past the error.
    pub fn given(
        context: &'s ErrorContext<'a, 'p>,
        parse_ahead: &'s mut ParseAheadCache<'a>,
        splices: Vec<Splice>,
    ) -> Vec<Candidate<'a>> {
        let mut generator = Self::new(context, parse_ahead);
        generator.offer_all(splices);
        generator.found
    }

    fn new(context: &'s ErrorContext<'a, 'p>, parse_ahead: &'s mut ParseAheadCache<'a>) -> Self {
        let error = context.site.position();
        Self { context, parse_ahead, error, earlier: &[], resumed: None, found: Vec::new() }
    }

    fn after(
        context: &'s ErrorContext<'a, 'p>,
        parse_ahead: &'s mut ParseAheadCache<'a>,
        candidate: &'s Candidate<'a>,
        error: usize,
    ) -> Self {
        let (earlier, resumed) = (&candidate.splices[..], Some(candidate.after));
        Self { error, earlier, resumed, ..Self::new(context, parse_ahead) }
    }

    fn is_misaligned(&self) -> bool {
        self.context.kind(self.error) == TokenKind::INVALID
            && self.context.role(self.error) == Role::Layout
    }

    /// The parser at a position, after the earlier splices.
    fn trial_at(&self, position: usize) -> Option<Trial<'a>> {
        match self.resumed {
            Some(resumed) => Some(resumed.run_to(position)).filter(|it| it.position() == position),
            None => self.context.site.trial_at(position),
        }
    }

    /// The position of a trial's next error, if there is one in sight.
    fn next_error(&mut self, trial: Trial<'a>) -> Option<usize> {
        // Most edits fail at once, and are not worth remembering.
        match trial.keep() {
            Some(next) => self.parse_ahead.next_error(next).map(Trial::position),
            None => (!trial.accepts()).then_some(trial.position()),
        }
    }

    /// Keeps the splices that lead to `after`, if it reads on past the error and themselves.
    fn keep_if_passing(&mut self, after: Trial<'a>, splices: impl FnOnce() -> Vec<Splice>) -> bool {
        let next_error = self.next_error(after);
        let passes = next_error.is_none_or(|next| next > self.error.max(after.position()));
        if passes {
            self.keep(after, next_error, splices());
        }
        passes
    }

    fn keep(&mut self, after: Trial<'a>, next_error: Option<usize>, mut splices: Vec<Splice>) {
        splices.splice(..0, self.earlier.iter().cloned());
        self.found.push(Candidate::new(splices, after, next_error));
    }

    /// Tries to take out some tokens at a trial's position, and to put in others.
    fn offer(&mut self, trial: Trial<'a>, deleted: usize, inserted: &[TokenKind]) -> bool {
        let splices = || vec![Splice::new(trial.position(), deleted, inserted)];
        splice_into(trial, deleted, inserted).is_some_and(|it| self.keep_if_passing(it, splices))
    }

    fn offer_all(&mut self, splices: Vec<Splice>) -> Option<bool> {
        let start = self.trial_at(splices.first()?.at.min(self.error))?;
        let after = splices.iter().try_fold(start, |trial, splice| splice.apply(trial))?;
        Some(self.keep_if_passing(after, || splices))
    }

    /// The trials at the error and up to so many tokens before it, the nearest first. They end
    /// where half of the budget is gone, since the rest is for weighing the candidates.
    fn trials(&self, most_back: usize) -> impl Iterator<Item = Trial<'a>> + use<'a> {
        let site = self.context.site;
        let reserve = site.budget().left() / 2;
        let positions = (self.error.saturating_sub(most_back)..=self.error).rev();
        positions.map_while(move |it| site.trial_at(it).filter(|_| site.budget().left() > reserve))
    }
}

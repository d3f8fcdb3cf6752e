//! Candidates that finish what is open: several brackets at once, or a text that is cut off.

use lrmend::{TokenKind, Trial};

use super::Generator;
use crate::likely::candidate::{Candidate, Splice};
use crate::likely::context::ErrorContext;
use crate::likely::facts::Role;
use crate::likely::features::Feature;
use crate::search::{Distances, ParseAheadCache};

/// The most brackets that are closed in the middle of a text.
const MOST_CLOSERS: usize = 8;
/// The most tokens that are made up between two closers of a text that is cut off.
const MOST_FILLERS: usize = 8;

impl<'s, 'a, 'p> Generator<'s, 'a, 'p> {
    /// The candidates that take the text for a valid one that was cut off: they finish its last
    /// token, or close its brackets, or both, and lose nothing.
    pub fn completions(
        context: &'s ErrorContext<'a, 'p>,
        parse_ahead: &mut ParseAheadCache<'a>,
        found: &[Candidate<'a>],
    ) -> Vec<Candidate<'a>> {
        let finishes = |splice: &Splice| match splice.rewrite() {
            Some(rewrite) => rewrite.features.has(Feature::FinishedAtEnd),
            None => splice.inserted.iter().any(|&it| context.facts.role(it) == Role::Closer),
        };
        let mut completions = Vec::new();
        for candidate in found.iter().filter(|it| it.after.token() == TokenKind::END) {
            let [splice] = &candidate.splices[..] else { continue };
            if !finishes(splice) || context.lost(splice) > 0 {
                continue;
            }
            if candidate.next_error.is_none() {
                completions.push(candidate.clone());
            } else if !splice.is_plain() {
                let end = candidate.after.position();
                let mut generator = Generator::after(context, parse_ahead, candidate, end);
                generator.try_finishing(candidate.after, 0);
                completions.append(&mut generator.found);
            }
        }
        completions
    }

    pub(super) fn try_closing(&mut self, trial: Trial<'a>) {
        let ErrorContext { site, facts, index, .. } = *self.context;
        let position = trial.position();
        if site.input().is_end(position) {
            self.try_finishing(trial, 0);
        } else if site.input().is_end(position + 1)
            && matches!(facts.role(trial.token()), Role::Stop | Role::Operator)
        {
            self.try_finishing(trial, 1);
        }
        // A line may leave brackets open, where the parser reads on into the next.
        if position == self.error || index.starts_line(position) {
            self.try_closers(trial, Vec::new());
        }
        if position == self.error {
            // What is open may first need a name or a terminator.
            let names =
                facts.insertable.iter().copied().filter(|&it| facts.role(it) == Role::Content);
            let name = names.filter(|&it| trial.stack().can_read(it)).take(1);
            for first in name.chain(facts.with_role(Role::Stop)) {
                if let Some(after) = trial.insert(first) {
                    self.try_ends(trial, after, &[first]);
                    self.try_closers(trial, vec![first]);
                }
            }
        }
    }

    /// Adds more and more closers to a run, and tries each with and without a stop token.
    fn try_closers(&mut self, trial: Trial<'a>, mut run: Vec<TokenKind>) {
        let Some(mut closed) = run.iter().try_fold(trial, |it, &token| it.insert(token)) else {
            return;
        };
        while run.len() < MOST_CLOSERS
            && let Some((closer, next)) = self.close_one(closed)
        {
            closed = next;
            run.push(closer);
            _ = run.len() > 1 && self.offer(trial, 0, &run);
            self.try_ends(trial, closed, &run);
            self.try_splitting(trial, &run);
        }
    }

    fn try_ends(&mut self, trial: Trial<'a>, closed: Trial<'a>, run: &[TokenKind]) {
        let facts = self.context.facts;
        if run.last().is_some_and(|&last| facts.role(last) != Role::Stop) {
            for stop in facts.with_role(Role::Stop).filter(|&it| closed.stack().can_read(it)) {
                self.offer(trial, 0, &[run, &[stop]].concat());
            }
        }
    }

    fn close_one(&self, trial: Trial<'a>) -> Option<(TokenKind, Trial<'a>)> {
        self.context.facts.with_role(Role::Closer).find_map(|it| Some((it, trial.insert(it)?)))
    }

    /// Drops so many tokens at the end of the input, and then completes the parse.
    fn try_finishing(&mut self, trial: Trial<'a>, deleted: usize) {
        let mut distances = None;
        let (mut finished, mut run, mut fillers) = (trial, Vec::new(), 0);
        while !finished.stack().can_read(TokenKind::END) {
            let closer = self.close_one(finished);
            fillers = if closer.is_some() { 0 } else { fillers + 1 };
            let step = closer.or_else(|| {
                let distances = distances.get_or_insert_with(|| Distances::new(self.context.site));
                (fillers <= MOST_FILLERS).then(|| self.fill_one(finished, distances))?
            });
            let Some((token, next)) = step else { return };
            finished = next;
            run.push(token);
        }
        _ = !run.is_empty() && self.offer(trial, deleted, &run);
    }

    /// The token that leads soonest to a closer or to the end.
    fn fill_one(
        &self,
        trial: Trial<'a>,
        distances: &mut Distances<'a>,
    ) -> Option<(TokenKind, Trial<'a>)> {
        let ErrorContext { site, facts, .. } = *self.context;
        let steps = facts.insertable.iter().filter_map(|&it| Some((it, trial.insert(it)?)));
        steps.min_by_key(|&(token, next)| {
            let ends = facts.with_role(Role::Closer).chain([TokenKind::END]);
            let distance = ends.map(|end| distances.to(next.stack(), end)).min();
            // An opener brings a closer near, but only its own.
            let is_detour = facts.role(token) == Role::Opener;
            (is_detour, distance, site.language().grammar().avoids_inserting(token))
        })
    }
}

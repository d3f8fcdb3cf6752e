//! Candidates that add, exchange or remove both brackets of a pair, however far apart they are.

use lrmend::{TokenKind, Trial};

use super::{Generator, MIDDLE, NEAR};
use crate::likely::candidate::{Splice, splice_into};
use crate::likely::context::{ErrorContext, LOOKAHEAD, LOOKBEHIND};
use crate::likely::facts::Role;

/// How far before the token that the new brackets cannot hold their closer may go.
const CLOSER_BACK: usize = 3;
/// How many of the pairs around the error are exchanged or removed.
const MOST_PAIRS: usize = 3;
/// How many runs that start far back are wrapped.
const MOST_FAR_RUNS: usize = 12;

impl<'a> Generator<'_, 'a, '_> {
    pub(super) fn edit_pairs(&mut self) {
        let ErrorContext { site, facts, index, .. } = *self.context;
        let (mut depth, mut pairs, mut far_runs) = (0, 0, 0);
        for trial in self.trials(MIDDLE) {
            let (position, is_near) = (trial.position(), self.error - trial.position() <= NEAR);
            depth += if position < self.error { facts.nesting(trial.token()) } else { 0 };
            let is_open = depth > pairs as i32;
            if facts.role(trial.token()) == Role::Opener
                && (is_near || is_open && pairs < MOST_PAIRS)
            {
                self.change_pair(trial);
            }
            pairs += usize::from(is_open);
            // A run does not start inside brackets that are closed before the error.
            let is_start = depth >= 0
                && pairs == 0
                && (index.starts_line(position) || index.starts_line(position.saturating_sub(2)));
            far_runs += usize::from(is_start && !is_near);
            if is_near || is_start && far_runs <= MOST_FAR_RUNS {
                self.wrap_from(trial);
            }
        }
        // Several texts, where there may be only one.
        if (NEAR + 1..=LOOKBEHIND).contains(&self.error)
            && site.trial().stack().can_read(TokenKind::END)
        {
            site.trial_at(0).inspect(|&start| self.wrap_from(start));
        }
    }

    /// Exchanges or removes the pair that opens at a trial's position.
    fn change_pair(&mut self, trial: Trial<'a>) {
        let ErrorContext { site, facts, .. } = *self.context;
        let (first, mut depth) = (trial.position(), 0);
        let mut ahead = first..site.input().clamp(self.error + LOOKAHEAD);
        let Some(last) = ahead.find(|&it| {
            depth += facts.nesting(self.context.kind(it));
            depth == 0
        }) else {
            return;
        };
        site.budget().spend((last - first) / 4);
        let old = (self.context.kind(first), self.context.kind(last));
        if last > first + 1 && self.context.is_pair(old.0, old.1) {
            self.offer_all(vec![Splice::new(first, 1, &[]), Splice::new(last, 1, &[])]);
        }
        for &(opener, closer) in &facts.pairs {
            if opener != old.0 && closer != old.1 {
                self.offer_all(vec![
                    Splice::new(first, 1, &[opener]),
                    Splice::new(last, 1, &[closer]),
                ]);
            }
        }
    }

    /// Puts an opener before a trial's position, and its closer where the parser next stops, or
    /// where the indentation ends.
    fn wrap_from(&mut self, trial: Trial<'a>) {
        let ErrorContext { facts, neighbours, .. } = *self.context;
        for &(opener, closer) in &facts.pairs {
            if neighbours.can_follow(opener, trial.token())
                && let Some(inside) = trial.insert(opener)
            {
                let first = Splice::new(trial.position(), 0, &[opener]);
                if let Some(end) = self.end_of_indented_run(first.at) {
                    self.offer_all(vec![first.clone(), Splice::new(end, 0, &[closer])]);
                }
                self.wrap(vec![first], inside, closer);
            }
        }
    }

    /// Where the lines end that are indented from a position on, if the error is among them.
    fn end_of_indented_run(&self, start: usize) -> Option<usize> {
        let ErrorContext { site, index, .. } = *self.context;
        let outer = index.at(start.checked_sub(1)?).indent;
        (index.starts_line(start) && index.at(start).indent > outer).then_some(())?;
        let mut ahead = start..=site.input().clamp(self.error + MIDDLE);
        ahead.find(|&it| index.at(it).indent <= outer).filter(|&end| end >= self.error)
    }

    /// The items of a run that had no brackets may lack their separators too.
    fn wrap(&mut self, mut splices: Vec<Splice>, mut inside: Trial<'a>, closer: TokenKind) {
        let ErrorContext { site, facts, index, .. } = *self.context;
        while let Some(stop) = self.next_error(inside).filter(|&it| it >= self.error) {
            let first = stop.saturating_sub(CLOSER_BACK).max(inside.position() + 1);
            let mut trial = inside.run_to(first.min(stop));
            for position in first..=stop {
                trial = trial.run_to(position);
                if let Some(after) = trial.insert(closer).filter(|it| it.position() == position)
                    && self.next_error(after).is_none_or(|next| next > stop)
                {
                    let last = Splice::new(position, 0, &[closer]);
                    self.keep_if_passing(after, || [&splices[..], &[last]].concat());
                }
            }
            let separated = |stop| Some((stop, splice_into(trial, 0, &[stop])?));
            let mut separated = facts.with_role(Role::Stop).filter_map(separated);
            let is_new_item = index.starts_line(stop) || self.context.role(stop) == Role::Opener;
            let Some((separator, next)) = separated.find(|it| is_new_item && it.1.keep().is_some())
            else {
                return;
            };
            let is_enough = |it| site.trial().insert(it).and_then(Trial::keep).is_some();
            let line_end = site.language().settings().layout().map(|layout| layout.newline());
            if stop == self.error && (is_enough(separator) || line_end.is_some_and(is_enough)) {
                return;
            }
            let splice = Splice::new(stop, 0, &[separator]);
            splices.push(if splices.len() > 1 { splice.echo() } else { splice });
            inside = next;
        }
        // A run that goes on out of sight gets its closer as an error of its own.
        if splices.len() > 2 {
            self.keep_if_passing(inside, || splices);
        }
    }
}

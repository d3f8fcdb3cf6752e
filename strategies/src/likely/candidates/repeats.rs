//! Candidates for one mistake that was made in several places.

use lrmend::Trial;

use super::Generator;
use crate::likely::candidate::Splice;
use crate::likely::context::ErrorContext;
use crate::likely::delimiters::sole_token;
use crate::likely::facts::Role;
use crate::likely::features::{Feature, Features};
use crate::likely::habits::Sight;
use crate::likely::index::hash_of;

/// How far before the error a keyword that is meant as a name may stand.
const RESERVED_BACK: usize = 2;
/// What is added to a keyword to make it a name: the first that the lexer allows.
const SUFFIXES: [&str; 4] = ["_", "1", "2", "x"];

impl<'a> Generator<'_, 'a, '_> {
    /// The same replacement all along the error's line: `,` for `;`, or `=` for `==`.
    pub(super) fn replace_throughout(&mut self) {
        let ErrorContext { site, facts, index, .. } = *self.context;
        let line = index.line_around(self.error);
        let line = line.start.max(site.earliest())..line.end;
        for first in line.start..=self.error {
            let (written, role) = (self.context.kind(first), self.context.role(first));
            let places = line.clone().filter(|&it| self.context.kind(it) == written);
            if !matches!(role, Role::Stop | Role::Operator)
                || places.clone().next() != Some(first)
                || places.clone().count() < 2
            {
                continue;
            }
            let Some(trial) = site.trial_at(first) else { continue };
            // The one nearest to the error stands for them all.
            let main = places.clone().take_while(|&it| it <= self.error).last();
            for &meant in facts.insertable.iter().filter(|&&it| it != written) {
                if facts.role(meant) == role && trial.stack().can_read(meant) {
                    let splice =
                        |at| Splice { is_echo: Some(at) != main, ..Splice::new(at, 1, &[meant]) };
                    self.offer_all(places.clone().map(splice).collect());
                }
            }
        }
    }

    /// A keyword that is used as a name gets another spelling, wherever it stops the parser.
    pub(super) fn respell_reserved_word(&mut self) {
        for trial in self.trials(RESERVED_BACK) {
            let Some((splice, mut after)) = self.as_name(trial) else { continue };
            let mut splices = vec![splice];
            while let Some(next) = self.next_error(after)
                && let Some(place) = (next.saturating_sub(RESERVED_BACK).max(after.position())
                    ..=next)
                    .rfind(|&it| self.context.kind(it) == trial.token())
                && let Some((splice, further)) = self.as_name(after.run_to(place))
                && self.next_error(further).is_none_or(|later| later > next)
            {
                splices.push(splice.echo());
                after = further;
            }
            self.keep_if_passing(after, || splices);
        }
    }

    /// A soft keyword may have won its race only because of the error, as `type` does in `type x`.
    pub(super) fn reread_soft_keyword(&mut self) {
        let site = self.context.site;
        for trial in self.trials(super::NEAR) {
            let (position, name) =
                (trial.position(), site.language().settings().soft_keyword_name(trial.token()));
            if name.is_some_and(|it| trial.stack().can_read(it))
                && let Some((splice, after)) = self.relex(
                    trial,
                    site.input().span(position),
                    site.token_text(position),
                    Features::default(),
                    0,
                )
            {
                let next_error = self.next_error(after);
                self.keep(after, next_error, vec![splice]);
            }
        }
    }

    fn as_name(&self, trial: Trial<'a>) -> Option<(Splice, Trial<'a>)> {
        let ErrorContext { site, facts, index, habits, .. } = *self.context;
        let (position, token) = (trial.position(), facts.token(trial.token()));
        (token.is_word && token.role != Role::Content).then_some(())?;
        let name =
            SUFFIXES.iter().map(|it| [site.token_text(position), it].concat()).find(|name| {
                sole_token(site.language().lexer(), name)
                    .is_some_and(|it| facts.role(it) == Role::Content)
                    && habits.seen(Sight::Text(hash_of(name))) == 0
            })?;
        let is_punctuation = |it| !facts.token(self.context.kind(it)).is_word;
        let follows_word = position > 0 && !is_punctuation(position - 1);
        let mut features = Features::of(Feature::ReservedWord);
        features.flag(
            Feature::ReservedBeforePunctuation,
            is_punctuation(position + 1) && !index.starts_line(position + 1),
        );
        features.flag(Feature::ReservedStartsLine, index.starts_line(position));
        features.flag(Feature::ReservedAfterWord, follows_word && !index.starts_line(position));
        let (before, after) =
            (facts.token(self.context.kind_before(position)), self.context.role(position + 1));
        features
            .flag(Feature::ReservedAfterSelector, before.is_selector && index.is_tight(position));
        features.flag(
            Feature::ReservedInList,
            before.role == Role::Stop
                && !index.starts_line(position)
                && !index.starts_line(position + 1)
                && matches!(after, Role::Operator | Role::Stop | Role::Closer),
        );
        features.flag(Feature::ReservedValue, token.is_value);
        features.flag(Feature::ReservedWhereItFits, trial.stack().can_read(trial.token()));
        self.relex(trial, site.input().span(position), &name, features, 0)
    }
}

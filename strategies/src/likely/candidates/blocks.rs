//! Candidates that end blocks where the indentation says that they end.
//!
//! A block without its closer takes in all that follows, so the parser stops only much later, and
//! only once for all such blocks.

use lrmend::{TokenKind, Trial};

use super::Generator;
use crate::likely::candidate::Splice;
use crate::likely::context::{ErrorContext, LOOKBEHIND};
use crate::likely::facts::Role;

/// The most blocks that are ended by one candidate.
const MOST_BLOCKS: usize = 6;

/// A line that is no deeper than the block that it is in.
#[derive(Clone, Copy)]
struct Dedent {
    position: usize,
    opener: TokenKind,
    is_level: bool,
}

impl Generator<'_, '_, '_> {
    pub(super) fn end_blocks(&mut self) {
        let ErrorContext { site, facts, .. } = *self.context;
        // One such block is among the single edits.
        let needs_several = |it: &Splice| {
            it.inserted.iter().filter(|&&it| facts.role(it) == Role::Closer).count() > 1
        };
        if !self
            .found
            .iter()
            .any(|it| it.splices[0].at == self.error && needs_several(&it.splices[0]))
        {
            return;
        }
        let dedents = self.dedents();
        let brackets = &facts.pairs;
        let closing = |dedent: &Dedent| {
            let closer = brackets.iter().find(|pair| pair.0 == dedent.opener)?.1;
            Some(Splice::new(dedent.position, 0, &[closer]))
        };
        // An `if` that is level with an open `if` may be meant as its `elseif`.
        let continuing = |dedent: &Dedent| {
            let (written, trial) =
                (site.token_text(dedent.position), site.trial_at(dedent.position)?);
            let continues = |it: &&(TokenKind, String)| {
                it.1 != written && it.1.ends_with(written) && trial.stack().can_read(it.0)
            };
            let keyword = facts.keywords.iter().find(continues).filter(|_| dedent.is_level);
            keyword.map(|it| Splice::new(dedent.position, 1, &[it.0])).or_else(|| closing(dedent))
        };
        for count in 2..=MOST_BLOCKS.min(dedents.len()) {
            for mend in [&closing as &dyn Fn(&Dedent) -> Option<Splice>, &continuing] {
                let splices = dedents[dedents.len() - count..].iter().filter_map(mend).enumerate();
                self.offer_all(
                    splices.map(|(place, it)| Splice { is_echo: place > 0, ..it }).collect(),
                );
            }
        }
    }

    fn dedents(&self) -> Vec<Dedent> {
        let ErrorContext { site, facts, index, .. } = *self.context;
        let start = self.error.saturating_sub(LOOKBEHIND).max(site.earliest());
        site.budget().spend((self.error - start) / 4);
        let goes_on = |shifted: Trial<'_>| facts.states[shifted.state().index()].dot > 1;
        let (mut open, mut dedents): (Vec<(TokenKind, u16)>, _) = (Vec::new(), Vec::new());
        for position in start..=self.error {
            let indent = index.at(position).indent;
            // A closer or an `else` is level with its block, and any other line is deeper.
            let may_be_level = || {
                self.context.role(position) == Role::Closer
                    || site.trial_at(position + 1).is_some_and(goes_on)
            };
            while index.starts_line(position)
                && let Some((opener, outer)) =
                    open.pop_if(|it| indent < it.1 || indent == it.1 && !may_be_level())
            {
                dedents.push(Dedent { position, opener, is_level: indent == outer });
            }
            match self.context.role(position) {
                Role::Opener => open.push((self.context.kind(position), indent)),
                Role::Closer => _ = open.pop(),
                _ => {}
            }
        }
        dedents
    }
}

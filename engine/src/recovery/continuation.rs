//! The engine's fallback, which always has an answer.

use super::Deed;
use crate::{ErrorSite, Repair, Step, Strategy, TokenKind};

/// Finishes what is open, after Röhrich.
///
/// It works out the cheapest text that would complete the parse. The tokens that could be read
/// anywhere along that text are anchors. It discards input up to the first anchor, and inserts
/// as much of the completion as that anchor needs.
///
/// It never pops, with one departure: conflicts and `error` rules can lead to a stack that no
/// text completes, and then it gives up tokens until there is a completion.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Continuation;

impl Continuation {
    /// The strategy.
    pub fn new() -> Self {
        Self
    }

    pub(crate) fn repair(site: &ErrorSite<'_>) -> Repair {
        let language = site.language();
        let (stacks, completions) =
            (&mut site.stacks.borrow_mut(), &mut site.completions.borrow_mut());
        // After a forced reduction or a missing rule, the stack depends on what came next.
        let is_settled = |deed: Deed| match deed {
            Deed::Start | Deed::Input => true,
            Deed::MadeUp(number) => site.made_up[number as usize].symbol.token().is_some(),
            Deed::Reduce(_) => false,
        };
        let (retract, entry) = (site.history.iter().rev().enumerate())
            .filter(|&(back, entry)| back == 0 || is_settled(entry.deed))
            .find(|(_, entry)| completions.exists(language, stacks, entry.stack))
            .expect("a language without a sentence is refused");
        let mut no_anchors = language.grammar().token_set();
        no_anchors.insert(TokenKind::INVALID);
        let mut steps = Vec::new();
        for position in site.position()..=site.tokens().len() {
            let token = site.tokens().kind(position);
            if no_anchors.insert(token)
                && let Some(inserted) = completions.up_to(language, stacks, entry.stack, token)
            {
                steps.extend(inserted.into_iter().map(Step::Insert));
                break;
            }
            steps.push(Step::Delete);
        }
        let mut repair = Repair::new(steps);
        repair.retract = retract;
        repair
    }
}

impl Strategy for Continuation {
    fn name(&self) -> &str {
        "continuation"
    }

    fn recover(&self, site: &ErrorSite<'_>) -> Vec<Repair> {
        vec![Self::repair(site)]
    }
}

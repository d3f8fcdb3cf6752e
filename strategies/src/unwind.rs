//! `unwind`: an insertion search down the stack.

use std::iter::{repeat_n, successors};

use lrmend::{ErrorSite, Repair, Step, Strategy, Trial};

/// Looks for one symbol to insert, at the top of the stack and then ever further down.
///
/// At each depth it tries the bad token as it is, then each token before it, then each rule that
/// has a goto there, and takes the first trial that holds. When the stack is used up, it restores
/// it, drops the bad token, and starts over with the next. At the end of the input it declines.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Unwind;

impl Unwind {
    /// The strategy.
    pub fn new() -> Self {
        Self
    }
}

impl Strategy for Unwind {
    fn name(&self) -> &str {
        "unwind"
    }

    fn recover(&self, site: &ErrorSite<'_>) -> Vec<Repair> {
        for (dropped, start) in successors(Some(site.trial()), |it| it.delete()).enumerate() {
            for (popped, trial) in successors(Some(start), |it| it.pop()).enumerate() {
                let insertion =
                    if trial.holds() { Some(None) } else { insertion(site, trial).map(Some) };
                if let Some(insertion) = insertion {
                    let removals =
                        repeat_n(Step::Delete, dropped).chain(repeat_n(Step::Pop, popped));
                    return vec![Repair::new(removals.chain(insertion))];
                }
            }
        }
        Vec::new()
    }
}

fn insertion(site: &ErrorSite<'_>, trial: Trial<'_>) -> Option<Step> {
    let grammar = site.language().grammar();
    let token = grammar.tokens().find(|&token| trial.insert(token).is_some_and(Trial::holds));
    let rule = || {
        site.budget().spend(grammar.rules().len() / 2);
        grammar.rules().find(|&rule| trial.insert_rule(rule).is_some_and(Trial::holds))
    };
    token.map(Step::Insert).or_else(|| rule().map(Step::InsertRule))
}

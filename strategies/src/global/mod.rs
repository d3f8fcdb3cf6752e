//! `global`: the fewest edits in the whole input.

mod balance;
mod bound;
mod non_viable;
mod plan;
mod search;

use std::cell::RefCell;

use lrmend::{ErrorSite, Repair, Strategy};
use plan::Plan;

/// Finds the cheapest insertions and deletions of tokens, anywhere, that make the whole input
/// valid.
///
/// It plans them at the first error, and gives each error its share. The costs of the fixes then
/// add up to the least that is possible. It is exact within its budget, and declines beyond it.
/// Once another strategy, the fallback or a known mistake has settled an error, it plans again,
/// and is exact for the rest of the input. `%avoid_insert` only breaks ties.
///
/// This is the problem that Aho and Peterson solve in cubic time ("A minimum distance
/// error-correcting parser for context-free languages", 1972). It departs from them in three ways:
///
/// - The search is A* over the LR parser's stacks. That is quick where mistakes are few, and
///   exponential at worst.
/// - Valid is what the tables accept, so precedence counts.
/// - A replacement is a deletion and an insertion, and costs as much as both.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Global;

impl Global {
    /// The strategy.
    pub fn new() -> Self {
        Self
    }
}

impl Strategy for Global {
    fn name(&self) -> &str {
        "global"
    }

    fn recover(&self, site: &ErrorSite<'_>) -> Vec<Repair> {
        let plan = site.memo(RefCell::<Plan>::default);
        let mut plan = plan.borrow_mut();
        let repair = plan.share(site).or_else(|| {
            *plan = Plan::new(site, search::cheapest_edits(site)?);
            plan.share(site)
        });
        repair.map(Repair::optimal).into_iter().collect()
    }
}

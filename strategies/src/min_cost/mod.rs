//! `min-cost`: the cheapest repair at the error.

mod bound;
mod graph;
mod heuristic;
mod ranking;
#[cfg(test)]
mod tests;
mod window;

use lrmend::{ErrorSite, Repair, Strategy};

/// The steps, for each production of the grammar, after which the search turns from its quick
/// bound to the exact one. Setting that up takes about as long.
const PATIENCE: u64 = 200;

/// Finds every cheapest sequence of insertions, deletions and shifts from the bad token on that
/// holds.
///
/// It ranks them by how far the parse then gets, within 250 tokens. Among equals, those that
/// insert an `%avoid_insert` token come last. Then fewer deletions come first, and then the
/// tokens' order in the grammar decides.
///
/// This is the problem that CPCT+ solves (Diekmann and Tratt, ECOOP 2020). The search departs
/// from theirs: it is A*, over merged stacks, and tries one of each group of tokens that the
/// parser cannot tell apart. If the budget ends before it has any repair, it declines.
#[derive(Clone, Copy, Debug)]
pub struct MinCost {
    most_repairs: usize,
}

impl Default for MinCost {
    fn default() -> Self {
        Self { most_repairs: 8 }
    }
}

impl MinCost {
    /// The strategy. It lists the best eight repairs.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets how many of the cheapest repairs are listed. There can be exponentially many.
    #[must_use]
    pub fn listing(self, repairs: usize) -> Self {
        Self { most_repairs: repairs }
    }

    /// The repairs that can be found in a part of the budget.
    pub(crate) fn search(self, site: &ErrorSite<'_>, steps: u64) -> Vec<Repair> {
        let patience = PATIENCE * site.language().grammar().productions().len() as u64;
        ranking::best(site, &graph::Graph::search(site, steps, patience), self.most_repairs)
    }
}

impl Strategy for MinCost {
    fn name(&self) -> &str {
        "min-cost"
    }

    fn recover(&self, site: &ErrorSite<'_>) -> Vec<Repair> {
        // The rest is for the ranking.
        self.search(site, site.budget().left() / 8 * 7)
    }
}

//! A lower bound on what a partial repair must still spend before it holds.
//!
//! Some input token is the next to be shifted. The tokens before it are deleted, the stack must
//! be brought to read it, and the tokens after it must fit each other.

use lrmend::{ErrorSite, TokenKind, Trial};

use crate::search::{Distances, Neighbours, UNREACHABLE};

/// How many tokens are looked at. What lies beyond counts as free.
const WINDOW: usize = 40;

pub(super) struct Bound<'a> {
    site: &'a ErrorSite<'a>,
    distances: Distances<'a>,
    hold: usize,
    /// For each token of the window and each number of shifts still needed after it, what the
    /// tokens that cannot be neighbours cost.
    onward: Vec<u32>,
}

impl<'a> Bound<'a> {
    pub fn new(site: &'a ErrorSite<'a>) -> Self {
        let hold = site.language().settings().hold();
        let onward = vec![0; WINDOW * hold];
        let mut bound = Self { site, distances: Distances::new(site), hold, onward };
        let neighbours = site.language().cached(Neighbours::of);
        let end = site.input().clamp(site.position() + WINDOW);
        for position in (site.position()..end).rev() {
            let token = site.input().kind(position);
            let gap = |next: TokenKind| match neighbours.can_follow(token, next) {
                true => 0,
                false if next == TokenKind::INVALID => UNREACHABLE,
                false => neighbours.cheapest_insertion,
            };
            for needed in 1..hold {
                let cost = cheapest_shift(site, &bound.onward, position + 1, needed, gap);
                bound.onward[(position - site.position()) * hold + needed] = cost;
            }
        }
        bound
    }

    /// The bound for a trial that has just shifted `shifts` input tokens in a row.
    pub fn remaining(&mut self, trial: Trial<'a>, shifts: usize) -> u32 {
        if shifts >= self.hold {
            return 0;
        }
        let gap = |token| self.distances.to(trial.stack(), token);
        cheapest_shift(self.site, &self.onward, trial.position(), self.hold - shifts, gap)
    }
}

/// The least cost from `start` on, when `needed` more shifts in a row would hold, and `gap` is
/// what must be inserted before a token.
fn cheapest_shift(
    site: &ErrorSite<'_>,
    onward: &[u32],
    start: usize,
    needed: usize,
    mut gap: impl FnMut(TokenKind) -> u32,
) -> u32 {
    let settings = site.language().settings();
    let hold = settings.hold();
    let (mut best, mut deletions) = (UNREACHABLE, 0);
    for position in start..start + WINDOW {
        let token = site.input().kind(position);
        let after = |needed: usize| {
            onward.get((position - site.position()) * hold + needed - 1).copied().unwrap_or(0)
        };
        let in_a_row = if position == start { needed } else { hold };
        if deletions + after(in_a_row) < best {
            let edits = deletions + gap(token);
            best = best.min(edits + after(if edits == 0 { needed } else { hold }));
        }
        deletions += settings.delete_cost(token);
        if token == TokenKind::END || deletions >= best || !site.budget().spend(1) {
            return best;
        }
    }
    deletions
}

//! Lower bounds on what the edits in the rest of the input cost.
//!
//! Whatever the stack, tokens that cannot be neighbours need an edit between them, and each
//! [non-viable substring](super::non_viable) needs one inside it. The stack adds what it takes to
//! read the next token that is kept.

use std::sync::Arc;

use lrmend::{ErrorSite, TokenKind, Trial};

use super::non_viable::non_viable_substrings;
use crate::search::{Distances, Neighbours, UNREACHABLE};

/// After this many deletions in a row, the next token is taken to fit.
const LONGEST_RUN: usize = 6;

/// The bounds for the input from one token on, without insertions before that token.
#[derive(Clone, Copy, Default)]
struct Onward {
    /// If the token is kept.
    kept: u32,
    /// Whether it is kept or not.
    any: u32,
}

pub(super) struct Bound<'a> {
    rest: Rest<'a>,
    distances: Distances<'a>,
}

/// The part that does not depend on the stack.
struct Rest<'a> {
    site: &'a ErrorSite<'a>,
    neighbours: Arc<Neighbours>,
    /// For each position from the earliest to the end of the input.
    onward: Vec<Onward>,
}

impl<'a> Bound<'a> {
    /// None if the budget does not cover the rest of the input.
    pub fn new(site: &'a ErrorSite<'a>) -> Option<Self> {
        let (settings, tokens) = (site.language().settings(), site.input());
        let affordable = usize::try_from(site.budget().left().div_ceil(2)).unwrap_or(usize::MAX);
        let positions = site.earliest()..tokens.clamp(site.earliest().saturating_add(affordable));
        (site.budget().left() > 2 * positions.len() as u64).then_some(())?;
        let neighbours = site.language().cached(Neighbours::of);
        let onward = vec![Onward::default(); positions.len() + 1];
        let mut rest = Rest { site, neighbours, onward };
        let mut substrings = non_viable_substrings(site);
        for position in positions.rev() {
            let token = tokens.kind(position);
            let mut least = rest.at(position + 1).any;
            if let Some(substring) = substrings.pop_if(|substring| substring.start == position) {
                site.budget().spend(substring.len() / 4);
                let deletions = substring.clone().filter(|&it| !tokens.is_end(it));
                let deletions = deletions.map(|it| settings.delete_cost(tokens.kind(it)));
                let insertion = (substring.len() > 1).then_some(rest.neighbours.cheapest_insertion);
                let edit = deletions.chain(insertion).min().unwrap_or(0);
                least = least.max(edit + rest.at(substring.end).any);
            }
            let kept = rest.after(token, position + 1).max(least).min(UNREACHABLE);
            let any = kept.min(settings.delete_cost(token) + rest.at(position + 1).any).max(least);
            rest.onward[position - site.earliest()] = Onward { kept, any: any.min(UNREACHABLE) };
        }
        Some(Self { rest, distances: Distances::new(site) })
    }

    /// For any parser at this position.
    pub fn from(&self, position: usize) -> u32 {
        self.rest.at(position).any
    }

    /// For any parser that makes an edit before this position.
    pub fn before(&self, position: usize) -> u32 {
        1 + self.from(position)
    }

    /// For any parser whose next move is an edit at this position.
    pub fn with_edit(&self, position: usize) -> u32 {
        let Rest { site, neighbours, .. } = &self.rest;
        let deletion = site.language().settings().delete_cost(site.input().kind(position));
        (deletion + self.from(position + 1))
            .min(neighbours.cheapest_insertion + self.from(position))
    }

    /// For any parser at this position that has just read a token.
    pub fn after(&self, token: TokenKind, position: usize) -> u32 {
        self.rest.after(token, position)
    }

    /// For this parser.
    pub fn remaining(&mut self, trial: Trial<'a>) -> u32 {
        self.rest.cheapest(trial.position(), |token| self.distances.to(trial.stack(), token))
    }
}

impl Rest<'_> {
    fn at(&self, position: usize) -> Onward {
        self.onward.get(position - self.site.earliest()).copied().unwrap_or_default()
    }

    fn after(&self, token: TokenKind, position: usize) -> u32 {
        self.cheapest(position, |next| match self.neighbours.can_follow(token, next) {
            true => 0,
            false => self.neighbours.cheapest_insertion,
        })
    }

    /// The least cost from `start` on, where `gap` is what must be inserted before the first
    /// token that is kept.
    fn cheapest(&self, start: usize, mut gap: impl FnMut(TokenKind) -> u32) -> u32 {
        let (mut best, mut deletions) = (UNREACHABLE, 0);
        for position in start..start + LONGEST_RUN {
            let (token, onward) = (self.site.input().kind(position), self.at(position));
            if deletions + onward.any >= best {
                return best;
            }
            self.site.budget().spend(1);
            if deletions + onward.kept < best && token != TokenKind::INVALID {
                best = best.min(deletions + gap(token) + onward.kept);
            }
            if token == TokenKind::END {
                return best;
            }
            deletions += self.site.language().settings().delete_cost(token);
        }
        best.min(deletions + self.at(start + LONGEST_RUN).any)
    }
}

//! A lower bound from counting brackets.
//!
//! Where each production has as many openers as closers, so has each valid input. An edit changes
//! one of the counts by one.

use std::iter::successors;

use lrmend::{ErrorSite, Language, Symbol, TokenKind};

use crate::search::UNREACHABLE;

/// Further kinds of brackets are not counted.
const KINDS: usize = 6;

/// For each kind of brackets, how many more openers than closers the edited input has.
#[derive(Clone, Copy, Default)]
pub(super) struct Surplus([i32; KINDS]);

pub(super) struct Balance {
    /// For each token that is counted, its kind, and 1 for an opener or -1 for a closer.
    weights: Vec<Option<(usize, i32)>>,
    /// For each kind, the cheapest edit that lowers its surplus, and the cheapest that raises it.
    costs: Vec<[u32; 2]>,
}

impl Balance {
    pub fn of(language: &Language) -> Self {
        let (grammar, settings) = (language.grammar(), language.settings());
        let mut balance = Self { weights: vec![None; grammar.tokens().len()], costs: Vec::new() };
        for closer in grammar.tokens().filter(|&token| settings.is_closer(token)) {
            let weight = |token| {
                i32::from(settings.brackets().contains(&(token, closer)))
                    - i32::from(token == closer)
            };
            let is_even = grammar.productions().all(|production| {
                let tokens = grammar.symbols(production).iter().filter_map(|it| it.token());
                settings.is_mistake(grammar.rule_of(production))
                    || tokens.map(weight).sum::<i32>() == 0
            });
            let members: Vec<_> = grammar.tokens().filter(|&token| weight(token) != 0).collect();
            let is_new = members.iter().all(|token| balance.weights[token.index()].is_none());
            if !is_even || !is_new || balance.costs.len() == KINDS {
                continue;
            }
            let mut costs = [UNREACHABLE; 2];
            for token in members {
                balance.weights[token.index()] = Some((balance.costs.len(), weight(token)));
                let raises = usize::from(weight(token) > 0);
                costs[raises] = costs[raises].min(settings.insert_cost(token));
                costs[1 - raises] = costs[1 - raises].min(settings.delete_cost(token));
            }
            balance.costs.push(costs);
        }
        balance
    }

    /// The surplus of the input as it stands. The rules on the stack have none.
    pub fn at(&self, site: &ErrorSite<'_>) -> Surplus {
        let tables = site.language().tables();
        let stacks = successors(Some(site.trial().stack()), |stack| stack.below(1));
        let read =
            stacks.filter_map(|stack| tables.symbol_of(stack.state()).and_then(Symbol::token));
        let unread =
            (site.position()..site.input().clamp(usize::MAX)).map(|it| site.input().kind(it));
        read.chain(unread).fold(Surplus::default(), |surplus, token| self.with(surplus, token, 1))
    }

    /// The surplus with this many more of a token.
    pub fn with(&self, mut surplus: Surplus, token: TokenKind, count: i32) -> Surplus {
        if let Some((kind, weight)) = self.weights[token.index()] {
            surplus.0[kind] += weight * count;
        }
        surplus
    }

    /// At least how much it costs to even out a surplus.
    pub fn cost(&self, surplus: Surplus) -> u32 {
        let costs = self.costs.iter().zip(surplus.0).map(|(costs, count)| {
            costs[usize::from(count < 0)].saturating_mul(count.unsigned_abs())
        });
        costs.fold(0, u32::saturating_add).min(UNREACHABLE)
    }
}

//! The cheapest text of each rule, by Knuth's generalisation of Dijkstra's algorithm.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Grammar;
use crate::ids::{Production, Rule, Symbol, TokenKind};
use crate::store::stored_struct;

#[derive(Debug)]
pub(crate) struct ShortestTexts {
    /// For each rule, the cost of its cheapest text and the production that starts it.
    best: Vec<Option<(u32, Production)>>,
}
stored_struct!(ShortestTexts { best });

impl ShortestTexts {
    /// A token without a cost, and a rule that is not `usable`, appear in no text.
    pub fn new(
        grammar: &Grammar,
        cost: impl Fn(TokenKind) -> Option<u32>,
        usable: impl Fn(Rule) -> bool,
    ) -> Self {
        let mut uses = vec![Vec::new(); grammar.rules().len()];
        // For each production: the rules still without a text, and the cost so far.
        let mut partial = vec![(0_usize, 0_u32); grammar.productions().len()];
        let mut ready = BinaryHeap::new();
        for production in grammar.productions().filter(|&it| usable(grammar.rule_of(it))) {
            let symbols = grammar.symbols(production);
            let mut tokens = symbols.iter().filter_map(|symbol| symbol.token());
            let Some(sum) = tokens.try_fold(0, |sum, it| Some(cost(it)?.saturating_add(sum)))
            else {
                continue;
            };
            let rules = symbols.iter().filter_map(|symbol| symbol.rule());
            let waiting = rules.map(|rule| uses[rule.index()].push(production)).count();
            partial[production.index()] = (waiting, sum);
            ready.extend((waiting == 0).then_some(Reverse((sum, production))));
        }
        let mut best = vec![None; grammar.rules().len()];
        while let Some(Reverse((total, production))) = ready.pop() {
            let rule = grammar.rule_of(production).index();
            if best[rule].is_some() {
                continue;
            }
            best[rule] = Some((total, production));
            for &user in &uses[rule] {
                let (waiting, sum) = &mut partial[user.index()];
                (*waiting, *sum) = (*waiting - 1, sum.saturating_add(total));
                ready.extend((*waiting == 0).then_some(Reverse((*sum, user))));
            }
        }
        Self { best }
    }

    pub fn cost(&self, rule: Rule) -> Option<u32> {
        self.best[rule.index()].map(|(cost, _)| cost)
    }

    pub fn production(&self, rule: Rule) -> Option<Production> {
        self.best[rule.index()].map(|(_, production)| production)
    }

    pub fn text(&self, grammar: &Grammar, rule: Rule) -> Option<Vec<TokenKind>> {
        let mut text = Vec::new();
        let mut pending = vec![Symbol::Rule(rule)];
        while let Some(symbol) = pending.pop() {
            match symbol {
                Symbol::Token(token) => text.push(token),
                // An empty text may have a huge derivation, which there is no need to walk.
                Symbol::Rule(rule) if self.cost(rule)? == 0 => {}
                Symbol::Rule(rule) => {
                    pending.extend(grammar.symbols(self.production(rule)?).iter().rev());
                }
            }
        }
        Some(text)
    }
}

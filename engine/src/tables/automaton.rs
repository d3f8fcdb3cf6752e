//! The automaton that each construction makes, and the LR(0) one that LALR and SLR start from.

use rustc_hash::FxHashMap;

use super::Item;
use crate::error::{LoadError, Part};
use crate::grammar::Grammar;
use crate::ids::{Production, Rule, Symbol, TokenKind};
use crate::limits;
use crate::token_set::TokenSet;

pub(super) struct AutomatonState {
    /// Sorted.
    pub kernel: Vec<Item>,
    /// Sorted by symbol. There is none on the end of the input.
    pub edges: Vec<(Symbol, usize)>,
    /// Sorted by production, each with its lookaheads.
    pub reductions: Vec<(Production, TokenSet)>,
}

impl AutomatonState {
    pub fn new(kernel: Vec<Item>) -> Self {
        Self { kernel, edges: Vec::new(), reductions: Vec::new() }
    }

    pub fn accepts(&self) -> bool {
        self.kernel[0] == Item::new(Production::ACCEPT, 1)
    }

    /// The place of a symbol's edge. The state must have one.
    pub fn edge_index(&self, symbol: Symbol) -> usize {
        self.edges.partition_point(|edge| edge.0 < symbol)
    }
}

/// State 0 is the start.
pub(super) type Automaton = Vec<AutomatonState>;

pub(super) fn check_size(grammar: &Grammar, states: usize) -> Result<(), LoadError> {
    let width = grammar.tokens().len() + grammar.rules().len();
    if states > limits::STATES {
        Err(LoadError::limit(Part::Grammar, limits::STATES, "states in the tables"))
    } else if states * width > limits::TABLE_CELLS {
        Err(LoadError::limit(Part::Grammar, limits::TABLE_CELLS, "cells in the tables"))
    } else {
        Ok(())
    }
}

/// The rules whose productions the closure of a kernel adds.
pub(super) fn closure_rules(grammar: &Grammar, kernel: &[Item]) -> Vec<Rule> {
    let mut seen = vec![false; grammar.rules().len()];
    let mut rules = Vec::new();
    let mut add = |rules: &mut Vec<Rule>, symbols: &[Symbol]| {
        if let Some(&Symbol::Rule(rule)) = symbols.first()
            && !std::mem::replace(&mut seen[rule.index()], true)
        {
            rules.push(rule);
        }
    };
    kernel.iter().for_each(|item| add(&mut rules, item.rest(grammar)));
    let mut done = 0;
    while let Some(&rule) = rules.get(done) {
        grammar.alternatives(rule).iter().for_each(|&it| add(&mut rules, grammar.symbols(it)));
        done += 1;
    }
    rules
}

/// The items of a closure, each moved over its next symbol, sorted by that symbol; and the
/// productions that are complete in it.
pub(super) fn advance(
    grammar: &Grammar,
    kernel: &[Item],
    rules: &[Rule],
) -> (Vec<(Symbol, Item)>, Vec<Production>) {
    let added = rules.iter().flat_map(|&rule| grammar.alternatives(rule));
    let (mut moved, mut complete) = (Vec::new(), Vec::new());
    for item in kernel.iter().copied().chain(added.map(|&it| Item::new(it, 0))) {
        match item.rest(grammar).first() {
            None => complete.push(item.production()),
            Some(&Symbol::Token(TokenKind::END)) => {}
            Some(&symbol) => moved.push((symbol, Item::new(item.production(), item.dot() + 1))),
        }
    }
    moved.sort();
    complete.sort_unstable();
    (moved, complete)
}

/// The LR(0) automaton, with empty lookaheads.
pub(super) fn construct_lr0(grammar: &Grammar) -> Result<Automaton, LoadError> {
    let mut states = vec![AutomatonState::new(vec![Item::new(Production::ACCEPT, 0)])];
    let mut by_kernel: FxHashMap<Vec<Item>, usize> = FxHashMap::default();
    let mut kernel = Vec::new();
    let mut current = 0;
    while let Some(state) = states.get(current) {
        let rules = closure_rules(grammar, &state.kernel);
        let (moved, complete) = advance(grammar, &state.kernel, &rules);
        for group in moved.chunk_by(|a, b| a.0 == b.0) {
            kernel.clear();
            kernel.extend(group.iter().map(|&(_, item)| item));
            let target = by_kernel.get(&kernel).copied().unwrap_or_else(|| {
                by_kernel.insert(kernel.clone(), states.len());
                states.push(AutomatonState::new(kernel.clone()));
                states.len() - 1
            });
            states[current].edges.push((group[0].0, target));
        }
        states[current].reductions = complete.iter().map(|&it| (it, grammar.token_set())).collect();
        check_size(grammar, states.len())?;
        current += 1;
    }
    Ok(states)
}

/// SLR(1): a production is reduced on whatever can follow its rule anywhere.
pub(super) fn construct_slr(grammar: &Grammar) -> Result<Automaton, LoadError> {
    let mut states = construct_lr0(grammar)?;
    for (production, lookaheads) in states.iter_mut().flat_map(|state| &mut state.reductions) {
        lookaheads.union_with(grammar.follow(grammar.rule_of(*production)));
    }
    Ok(states)
}

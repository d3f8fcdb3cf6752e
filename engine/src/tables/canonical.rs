//! The canonical LR(1) automaton: LR(0) states, split wherever lookaheads differ.

use rustc_hash::FxHashMap;

use super::Item;
use super::automaton::{Automaton, AutomatonState, advance, check_size, closure_rules};
use super::token_sets::TokenSets;
use crate::error::LoadError;
use crate::grammar::{Grammar, propagate};
use crate::ids::{Production, Rule, Symbol};
use crate::token_set::TokenSet;

type Kernel = Vec<(Item, u32)>;

pub(super) fn construct(grammar: &Grammar) -> Result<Automaton, LoadError> {
    let mut sets = TokenSets::default();
    let start = vec![(Item::new(Production::ACCEPT, 0), sets.number(&grammar.token_set()))];
    let mut kernels: Vec<Kernel> = vec![start];
    let mut by_kernel: FxHashMap<Kernel, usize> = FxHashMap::default();
    let mut states = Automaton::new();
    while let Some(kernel) = kernels.get_mut(states.len()).map(std::mem::take) {
        let mut state = AutomatonState::new(kernel.iter().map(|&(item, _)| item).collect());
        let mut rules = closure_rules(grammar, &state.kernel);
        rules.sort_unstable();
        let added = closure_lookaheads(grammar, &kernel, &rules, &sets);
        let added: Vec<u32> = added.iter().map(|set| sets.number(set)).collect();
        let lookaheads = |item: Item| match state.kernel.binary_search(&item) {
            Ok(at) => kernel[at].1,
            Err(_) => added[place(&rules, grammar.rule_of(item.production()))],
        };
        let (moved, complete) = advance(grammar, &state.kernel, &rules);
        for group in moved.chunk_by(|a, b| a.0 == b.0) {
            let before = |item: Item| lookaheads(Item::new(item.production(), item.dot() - 1));
            let next: Kernel = group.iter().map(|&(_, item)| (item, before(item))).collect();
            let target = *by_kernel.entry(next).or_insert_with_key(|next| {
                kernels.push(next.clone());
                kernels.len() - 1
            });
            state.edges.push((group[0].0, target));
        }
        for production in complete {
            let set = lookaheads(Item::new(production, grammar.symbols(production).len()));
            state.reductions.push((production, sets[set].clone()));
        }
        states.push(state);
        check_size(grammar, kernels.len())?;
    }
    Ok(states)
}

fn place(sorted: &[Rule], rule: Rule) -> usize {
    sorted.partition_point(|&other| other < rule)
}

/// For each rule of a closure, the lookaheads that all its items share.
fn closure_lookaheads(
    grammar: &Grammar,
    kernel: &Kernel,
    rules: &[Rule],
    sets: &TokenSets,
) -> Vec<TokenSet> {
    let mut lookaheads = vec![grammar.token_set(); rules.len()];
    for &(item, set) in kernel {
        if let [Symbol::Rule(next), after @ ..] = item.rest(grammar) {
            let lookaheads = &mut lookaheads[place(rules, *next)];
            if grammar.add_first(after, lookaheads) {
                lookaheads.union_with(&sets[set]);
            }
        }
    }
    let mut inherits = vec![Vec::new(); rules.len()];
    for (owner, &rule) in rules.iter().enumerate() {
        for &production in grammar.alternatives(rule) {
            if let [Symbol::Rule(next), after @ ..] = grammar.symbols(production)
                && grammar.add_first(after, &mut lookaheads[place(rules, *next)])
            {
                inherits[place(rules, *next)].push(owner);
            }
        }
    }
    propagate(&inherits, &mut lookaheads);
    lookaheads
}

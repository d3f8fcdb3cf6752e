//! LALR(1) lookaheads by the method of DeRemer and Pennello (TOPLAS 4(4), 1982).

use super::automaton::{Automaton, construct_lr0};
use crate::error::LoadError;
use crate::grammar::{Grammar, propagate};
use crate::ids::{Rule, Symbol, TokenKind};
use crate::token_set::TokenSet;

/// The edges on rules, numbered.
struct Gotos {
    /// Source, rule and target.
    list: Vec<(usize, Rule, usize)>,
    /// For each state, the number after its last goto. Gotos are a state's last edges.
    ends: Vec<usize>,
}

impl Gotos {
    fn of(states: &Automaton) -> Self {
        let (mut list, mut ends) = (Vec::new(), Vec::new());
        for (source, state) in states.iter().enumerate() {
            let edges = state.edges.iter();
            list.extend(edges.filter_map(|&(on, target)| Some((source, on.rule()?, target))));
            ends.push(list.len());
        }
        Self { list, ends }
    }

    fn number(&self, states: &Automaton, source: usize, edge_index: usize) -> usize {
        self.ends[source] + edge_index - states[source].edges.len()
    }
}

pub(super) fn construct(grammar: &Grammar) -> Result<Automaton, LoadError> {
    let mut states = construct_lr0(grammar)?;
    let gotos = Gotos::of(&states);
    let mut follows = read_sets(grammar, &states, &gotos);
    let mut includes = vec![Vec::new(); gotos.list.len()];
    let mut lookbacks = Vec::new();
    for (goto, &(source, rule, _)) in gotos.list.iter().enumerate() {
        for &production in grammar.alternatives(rule) {
            let symbols = grammar.symbols(production);
            let last_solid = symbols.iter().rposition(|&it| !grammar.is_nullable(it));
            let mut state = source;
            for (at, &symbol) in symbols.iter().enumerate() {
                let edge = states[state].edge_index(symbol);
                if symbol.rule().is_some() && Some(at) >= last_solid {
                    includes[gotos.number(&states, state, edge)].push(goto);
                }
                state = states[state].edges[edge].1;
            }
            lookbacks.push((state as u32, production, goto as u32));
        }
    }
    propagate(&includes, &mut follows);
    for (state, production, goto) in lookbacks {
        let reductions = &mut states[state as usize].reductions;
        let at = reductions.partition_point(|reduction| reduction.0 < production);
        reductions[at].1.union_with(&follows[goto as usize]);
    }
    Ok(states)
}

/// For each goto, the tokens that can be shifted after it with only empty rules in between.
fn read_sets(grammar: &Grammar, states: &Automaton, gotos: &Gotos) -> Vec<TokenSet> {
    let mut sets = vec![grammar.token_set(); gotos.list.len()];
    let mut reads = vec![Vec::new(); gotos.list.len()];
    for (goto, &(_, _, target)) in gotos.list.iter().enumerate() {
        sets[goto].extend(states[target].accepts().then_some(TokenKind::END));
        for (edge, &(symbol, _)) in states[target].edges.iter().enumerate() {
            match symbol {
                Symbol::Token(token) => _ = sets[goto].insert(token),
                Symbol::Rule(rule) if grammar.is_nullable(rule) => {
                    reads[goto].push(gotos.number(states, target, edge));
                }
                Symbol::Rule(rule) if grammar.end_rule() == Some(rule) => {
                    sets[goto].insert(TokenKind::END);
                }
                Symbol::Rule(_) => {}
            }
        }
    }
    propagate(&reads, &mut sets);
    sets
}

//! Fills the flat tables from an automaton.

use super::automaton::{Automaton, AutomatonState};
use super::resolve::{Resolved, resolve};
use super::{Conflict, Contents, StateFacts, cell};
use crate::grammar::{Grammar, TableKind};
use crate::ids::{Production, State, Symbol, TokenKind};

pub(super) fn fill(grammar: &Grammar, automaton: Automaton, kind: TableKind) -> Contents {
    let (token_count, rule_count) = (grammar.tokens().len(), grammar.rules().len());
    let mut actions = Vec::with_capacity(automaton.len() * token_count);
    let mut gotos = Vec::with_capacity(automaton.len() * rule_count);
    let (mut states, mut conflicts) = (Vec::new(), Vec::new());
    let mut is_restricted = false;
    // States are numbered as they are reached, which drops those that precedence cuts off.
    let mut order = vec![0];
    let mut numbers = vec![None; automaton.len()];
    while let Some(state) = order.get(states.len()).map(|&index| &automaton[index]) {
        let resolved = resolve(grammar, state);
        actions.resize(actions.len() + token_count, cell::ERROR);
        gotos.resize(gotos.len() + rule_count, 0);
        let row = &mut actions[states.len() * token_count..];
        for &(symbol, target) in &state.edges {
            let is_cut = match symbol {
                Symbol::Token(token) => !resolved.shifts.contains(token),
                Symbol::Rule(rule) => {
                    grammar.end_rule() == Some(rule) && !passes_end(state, &resolved)
                }
            };
            is_restricted |= is_cut;
            if is_cut && !grammar.keeps_unreachable_states() {
                continue;
            }
            let target = *numbers[target].get_or_insert_with(|| {
                order.push(target);
                order.len() as u32 - 1
            });
            match symbol {
                _ if is_cut => {}
                Symbol::Token(token) => row[token.index()] = target << 2 | cell::SHIFT,
                Symbol::Rule(rule) => gotos[states.len() * rule_count + rule.index()] = target,
            }
        }
        if state.accepts() && resolved.shifts.contains(TokenKind::END) {
            row[TokenKind::END.index()] = cell::ACCEPT;
        }
        let facts = add_reductions(grammar, state, &resolved, row);
        if facts.reductions.iter().any(|(_, overruled)| overruled.is_some()) {
            is_restricted = true;
            conflicts.extend(conflicts_of(
                grammar,
                State::from_index(states.len()),
                state,
                &resolved,
            ));
        }
        states.push(facts);
    }
    Contents {
        kind,
        actions: actions.into(),
        gotos: gotos.into(),
        states,
        conflicts,
        is_restricted,
    }
}

/// Whether the end of the input moves the parser on from a state whose rules name it.
fn passes_end(state: &AutomatonState, resolved: &Resolved) -> bool {
    resolved.shifts.contains(TokenKind::END) && !state.accepts()
}

fn reduce_cell(production: Production) -> u32 {
    u32::from(production.0) << 2 | cell::REDUCE
}

fn add_reductions(
    grammar: &Grammar,
    state: &AutomatonState,
    resolved: &Resolved,
    row: &mut [u32],
) -> StateFacts {
    resolved.forbidden.iter().for_each(|token| row[token.index()] = cell::FORBIDDEN);
    let end_marker = state.reductions.iter().map(|it| it.0).find(|&it| grammar.marks_end(it));
    if let Some(production) = end_marker.filter(|_| passes_end(state, resolved)) {
        row[TokenKind::END.index()] = reduce_cell(production);
    }
    let mut reductions = Vec::new();
    let mut most_frequent = (0, None);
    for ((production, all), left) in state.reductions.iter().zip(&resolved.lookaheads) {
        let (mut count, mut overruled) = (0, None);
        if end_marker == Some(*production) {
            let mut others = grammar.token_set();
            others
                .extend(grammar.tokens().filter(|it| row[it.index()] != reduce_cell(*production)));
            reductions.push((*production, Some(others)));
            continue;
        }
        for token in all.iter() {
            if row[token.index()] == cell::ERROR && left.contains(token) {
                row[token.index()] = reduce_cell(*production);
                count += 1;
            } else {
                overruled.get_or_insert_with(|| grammar.token_set()).insert(token);
            }
        }
        if count > most_frequent.0 {
            most_frequent = (count, Some(*production));
        }
        reductions.push((*production, overruled));
    }
    let default_reduction = most_frequent.1.filter(|_| !resolved.shifts.contains(TokenKind::ERROR));
    StateFacts { kernel: state.kernel.clone(), reductions, default_reduction }
}

fn conflicts_of<'a>(
    grammar: &Grammar,
    number: State,
    state: &'a AutomatonState,
    resolved: &'a Resolved,
) -> impl Iterator<Item = Conflict> + 'a {
    grammar.tokens().filter_map(move |token| {
        let candidates = state.reductions.iter().zip(&resolved.lookaheads);
        let mut shifts = resolved.shifts.contains(token);
        let is_contested = resolved.contested.contains(token);
        if is_contested {
            shifts &= resolved.lookaheads.iter().any(|left| left.contains(token));
        }
        let candidates = candidates
            .filter(|((_, all), left)| if is_contested { all } else { *left }.contains(token));
        let reductions: Vec<Production> = candidates.map(|(it, _)| it.0).collect();
        (reductions.len() + usize::from(shifts) > 1).then_some(Conflict {
            state: number,
            token,
            shifts,
            reductions,
        })
    })
}

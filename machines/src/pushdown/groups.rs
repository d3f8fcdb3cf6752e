//! An automaton's groups: its nested loops, and around them the whole automaton.
//!
//! A loop is a set of states that all reach each other. Its heads are those at which it is entered.
//! An edge from a head *starts* it, one back to a head *repeats* it, and one out of it *ends* it.
//! Without the edges back to its heads, the loops that are left are those within it.
//!
//! The whole automaton is started by the edges from its start, and ended by those to a final state.

use std::collections::BTreeSet;

use lrmend::{Symbol, TokenSet};

use crate::Table;
use crate::automata::Automata;

type Edge = (usize, Symbol, usize);

/// Some tokens at which panic ends, and the state that reads them.
pub(super) struct Anchor {
    pub tokens: TokenSet,
    pub state: usize,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Group {
    states: BTreeSet<usize>,
    /// Those that start, repeat and end it.
    edges: [Vec<Edge>; 3],
}

/// The state's own first successors, and then the anchors of its groups from the innermost out.
/// Within a group, the one that is cheapest to reach comes first.
pub(super) fn anchors(automata: &Automata, state: usize) -> Vec<Anchor> {
    let mut anchors = vec![Anchor { tokens: automata.states[state].first.clone(), state }];
    for group in around(automata, state).iter().rev() {
        for path in automata.paths(state) {
            let mut tokens = automata.rules.grammar().token_set();
            for (_, symbol, _) in group.edges.iter().flatten().filter(|edge| edge.0 == path.to) {
                automata.rules.add_first(&[*symbol], &mut tokens);
            }
            anchors.extend((!tokens.is_empty()).then_some(Anchor { tokens, state: path.to }));
        }
    }
    anchors
}

/// The groups that a state is in, the outermost first.
fn around(automata: &Automata, state: usize) -> Vec<Group> {
    let (rule, states) = (automata.states[state].rule, &automata.states);
    let start = automata.start(rule);
    let all: Vec<Edge> = automata.edges().filter(|edge| states[edge.0].rule == rule).collect();
    let those = |holds: &dyn Fn(usize, usize) -> bool| -> Vec<Edge> {
        all.iter().copied().filter(|edge| holds(edge.0, edge.2)).collect()
    };
    let mut groups = vec![Group {
        states: automata.paths(start).iter().map(|path| path.to).collect(),
        edges: [those(&|from, _| from == start), Vec::new(), those(&|_, to| states[to].is_final)],
    }];
    let mut inner: BTreeSet<(usize, usize)> = all.iter().map(|edge| (edge.0, edge.2)).collect();
    loop {
        let reversed = inner.iter().map(|&(from, to)| (to, from)).collect();
        let members = &reach(&inner, state) & &reach(&reversed, state);
        if members.is_empty() {
            return groups;
        }
        let is_in = |state| members.contains(&state);
        let entries = those(&|from, to| !is_in(from) && is_in(to));
        let is_head = |state| state == start || entries.iter().any(|edge| edge.2 == state);
        let edges = [
            those(&|from, to| is_in(from) && is_head(from) && is_in(to)),
            those(&|from, to| is_in(from) && is_in(to) && is_head(to)),
            those(&|from, to| is_in(from) && !is_in(to)),
        ];
        inner.retain(|&(from, to)| is_in(from) && is_in(to) && !is_head(to));
        groups.push(Group { states: members, edges });
    }
}

/// The states that one or more edges lead to from a state.
fn reach(edges: &BTreeSet<(usize, usize)>, from: usize) -> BTreeSet<usize> {
    let (mut reached, mut pending) = (BTreeSet::new(), vec![from]);
    while let Some(state) = pending.pop() {
        let next = edges.range((state, 0)..(state + 1, 0)).map(|edge| edge.1);
        pending.extend(next.filter(|&to| reached.insert(to)));
    }
    reached
}

pub(super) fn table(automata: &Automata) -> Table {
    let groups = (0..automata.states.len()).flat_map(|state| around(automata, state));
    let mut groups: Vec<Group> = groups.collect::<BTreeSet<_>>().into_iter().collect();
    groups.sort_by_key(|it| (it.states.first().copied(), std::cmp::Reverse(it.states.len())));
    let row = |group: Group| {
        let states: Vec<String> = group.states.iter().map(|&it| automata.name(it)).collect();
        let [start, repeat, end] = group.edges.map(|edges| {
            let mut tokens = automata.rules.grammar().token_set();
            edges.iter().for_each(|edge| _ = automata.rules.add_first(&[edge.1], &mut tokens));
            automata.rules.names(tokens.iter())
        });
        [states.join(" "), start, repeat, end]
    };
    let columns = ["states", "started by", "repeated by", "ended by"];
    Table::new("Groups, for panic", columns, groups.into_iter().map(row))
}

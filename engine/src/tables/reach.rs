//! The shortest inputs that bring the parser to its conflicts.
//!
//! A path through the automaton is not enough: with conflicts settled, the tables may take the
//! shortest text of that path elsewhere. So this is Earley's algorithm on the tables, over all
//! inputs at once and shortest first. Each item carries the tokens that may not come next, which
//! are those on which its last reductions would not have been made.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::token_sets::TokenSets;
use super::{Action, Item, Tables};
use crate::ids::{Production, Rule, State, Symbol, TokenKind};
use crate::limits;

/// The search gives up when it has made this many items.
const MOST_ITEMS: usize = 4_000_000;
/// `error` is in no real input, so one costs more than any number of other tokens.
const ERROR_COST: u64 = 1 << 32;

/// A production that is read in part, for a goal.
#[derive(Clone, Copy)]
struct Progress {
    goal: u32,
    item: Item,
    state: State,
    forbidden: u32,
    /// Of the text of its own symbols.
    cost: u64,
    /// The item before its last symbol, and the complete one for that symbol if it is a rule.
    previous: u32,
    child: u32,
}

/// A rule to read from a state, starting with no forbidden token.
#[derive(Default)]
struct Goal {
    /// Of the text before it, by way of its first user.
    cost: u64,
    users: Vec<u32>,
    /// Complete items, each with what its reduction forbids.
    results: Vec<(u32, u32)>,
}

struct Search<'a> {
    tables: &'a Tables,
    sets: TokenSets,
    /// For a state, the tokens without an action; with a production, those that don't reduce it.
    refusals: FxHashMap<(State, Option<Production>), u32>,
    unions: FxHashMap<(u32, u32), u32>,
    goals: Vec<Goal>,
    goal_numbers: FxHashMap<(State, Rule, u32), u32>,
    items: Vec<Progress>,
    /// The forbidden lookaheads with which each item has been taken up.
    seen: FxHashMap<(u32, Item), Vec<u32>>,
    queue: BinaryHeap<Reverse<(u64, u32)>>,
}

pub(super) fn conflict_inputs(tables: &Tables) -> Vec<Option<Vec<TokenKind>>> {
    let mut search = Search {
        tables,
        sets: TokenSets::default(),
        refusals: FxHashMap::default(),
        unions: FxHashMap::default(),
        goals: vec![Goal::default()],
        goal_numbers: FxHashMap::default(),
        items: Vec::new(),
        seen: FxHashMap::default(),
        queue: BinaryHeap::new(),
    };
    let forbidden = search.refusal(State::START, None);
    search.begin(0, Production::ACCEPT, State::START, forbidden);
    let conflicts = tables.conflicts();
    let (mut inputs, mut missing) = (vec![None; conflicts.len()], conflicts.len());
    while missing > 0
        && search.items.len() < MOST_ITEMS
        && let Some(Reverse((_, number))) = search.queue.pop()
    {
        let Progress { state, forbidden, .. } = search.items[number as usize];
        for place in tables.conflicts_in(state) {
            if inputs[place].is_none() && !search.sets[forbidden].contains(conflicts[place].token) {
                inputs[place] = Some(search.input(number));
                missing -= 1;
            }
        }
        search.take_up(number);
    }
    inputs
}

impl Search<'_> {
    fn refusal(&mut self, state: State, reduction: Option<Production>) -> u32 {
        let tables = self.tables;
        *self.refusals.entry((state, reduction)).or_insert_with(|| {
            let mut set = tables.grammar().token_set();
            set.extend(tables.grammar().tokens().filter(|&token| match reduction {
                Some(production) => tables.action(state, token) != Action::Reduce(production),
                None => tables.action(state, token) == Action::Error,
            }));
            if reduction.is_none() {
                // `%nonassoc` can make an error of a token that still has a conflict.
                tables.conflicts_in(state).for_each(|it| set.remove(tables.conflicts()[it].token));
            }
            self.sets.number(&set)
        })
    }

    fn unite(&mut self, first: u32, second: u32) -> u32 {
        *self.unions.entry((first, second)).or_insert_with(|| {
            let mut union = self.sets[first].clone();
            union.union_with(&self.sets[second]);
            self.sets.number(&union)
        })
    }

    fn add(&mut self, progress: Progress) {
        let cost = self.goals[progress.goal as usize].cost + progress.cost;
        if cost % ERROR_COST + cost / ERROR_COST <= 4 * limits::SHORTEST_TEXT as u64 {
            self.queue.push(Reverse((cost, self.items.len() as u32)));
            self.items.push(progress);
        }
    }

    fn begin(&mut self, goal: u32, production: Production, state: State, forbidden: u32) {
        let item = Item::new(production, 0);
        self.add(Progress { goal, item, state, forbidden, cost: 0, previous: 0, child: 0 });
    }

    fn take_up(&mut self, number: u32) {
        let grammar = self.tables.grammar();
        let Progress { goal, item, state, forbidden, cost, .. } = self.items[number as usize];
        let seen = self.seen.entry((goal, item)).or_default();
        if seen.iter().any(|&other| self.sets[other].is_subset(&self.sets[forbidden])) {
            return;
        }
        seen.push(forbidden);
        match item.rest(grammar).first() {
            Some(&Symbol::Token(token)) if self.sets[forbidden].contains(token) => {}
            Some(Symbol::Token(_)) => self.advance(number, None),
            Some(&Symbol::Rule(rule)) => {
                let fresh = self.goals.len() as u32;
                let inner = *self.goal_numbers.entry((state, rule, forbidden)).or_insert(fresh);
                if inner == fresh {
                    let cost = self.goals[goal as usize].cost + cost;
                    self.goals.push(Goal { cost, ..Goal::default() });
                    for &production in grammar.alternatives(rule) {
                        self.begin(inner, production, state, forbidden);
                    }
                }
                self.goals[inner as usize].users.push(number);
                for result in self.goals[inner as usize].results.clone() {
                    self.advance(number, Some(result));
                }
            }
            None => {
                let others = self.refusal(state, Some(item.production()));
                let forbidden = self.unite(forbidden, others);
                let Goal { users, results, .. } = &mut self.goals[goal as usize];
                let set = &self.sets[forbidden];
                if set.len() < grammar.tokens().len()
                    && !results.iter().any(|&(_, other)| self.sets[other].is_subset(set))
                {
                    results.push((number, forbidden));
                    for user in users.clone() {
                        self.advance(user, Some((number, forbidden)));
                    }
                }
            }
        }
    }

    /// Moves an item over its next symbol: a token, or a rule with this result.
    fn advance(&mut self, previous: u32, result: Option<(u32, u32)>) {
        let Progress { goal, item, state, cost, .. } = self.items[previous as usize];
        let symbol = item.rest(self.tables.grammar())[0];
        let Some(state) = self.tables.successor(state, symbol) else { return };
        let errors = self.refusal(state, None);
        let (child, forbidden, more) = match result {
            Some((child, forbidden)) => {
                (child, self.unite(errors, forbidden), self.items[child as usize].cost)
            }
            None => (0, errors, if symbol == TokenKind::ERROR.into() { ERROR_COST } else { 1 }),
        };
        let item = Item::new(item.production(), item.dot() + 1);
        self.add(Progress { goal, item, state, forbidden, cost: cost + more, previous, child });
    }

    /// The tokens that lead to an item, gathered from right to left.
    fn input(&self, number: u32) -> Vec<TokenKind> {
        let first_user =
            |&it: &u32| self.goals[self.items[it as usize].goal as usize].users.first().copied();
        let mut pending: Vec<u32> = std::iter::successors(Some(number), first_user).collect();
        pending.reverse();
        let mut input = Vec::new();
        while let Some(number) = pending.pop() {
            let Progress { item, cost, previous, child, .. } = self.items[number as usize];
            if cost > 0 {
                pending.push(previous);
                match self.tables.grammar().symbols(item.production())[item.dot() - 1] {
                    Symbol::Token(token) => input.push(token),
                    Symbol::Rule(_) => pending.push(child),
                }
            }
        }
        input.reverse();
        input
    }
}

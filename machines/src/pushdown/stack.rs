//! The stack of a pushdown automaton, and the successors that it has.
//!
//! A search for successors goes down the stack while a sub-machine can return. It passes over the
//! callers that have nothing left to read. Of the others it meets each state at most once, or else one
//! token would not decide. So it takes no longer on a deep stack.

use std::iter::once;

use lrmend::{Rule, Symbol, TokenKind};

use crate::automata::{Automata, Move};

pub(super) struct Stack<'a> {
    automata: &'a Automata,
    pub state: usize,
    /// The states that the callers return to.
    callers: Vec<usize>,
    /// The depths of those that can still read a token, and the same by state.
    waiting: Vec<usize>,
    waiting_in: Vec<Vec<usize>>,
}

impl<'a> Stack<'a> {
    pub fn new(automata: &'a Automata) -> Self {
        let waiting_in = vec![Vec::new(); automata.states.len()];
        Self { automata, state: 0, callers: Vec::new(), waiting: Vec::new(), waiting_in }
    }

    pub fn depth(&self) -> usize {
        self.callers.len()
    }

    pub fn call(&mut self, rule: Rule, then: usize) {
        if !self.automata.states[then].first.is_empty() {
            self.waiting.push(self.callers.len());
            self.waiting_in[then].push(self.callers.len());
        }
        self.callers.push(then);
        self.state = self.automata.start(rule);
    }

    pub fn leave(&mut self) {
        self.state = self.callers.pop().expect("the last automaton ends with the input");
        if self.waiting.pop_if(|depth| *depth == self.callers.len()).is_some() {
            self.waiting_in[self.state].pop();
        }
    }

    /// The state, and then the waiting callers from the innermost out.
    pub fn open(&self) -> impl Iterator<Item = usize> + Clone {
        once(self.state).chain(self.waiting.iter().rev().map(|&depth| self.callers[depth]))
    }

    /// The same with their depths, but only the innermost caller in each state.
    pub fn levels(&self) -> Vec<(usize, usize)> {
        let innermost = self.waiting_in.iter().filter_map(|depths| depths.last());
        let mut levels: Vec<_> = innermost.map(|&depth| (depth, self.callers[depth])).collect();
        levels.push((self.depth(), self.state));
        levels.sort_by(|a, b| b.cmp(a));
        levels
    }

    /// Whether a token is a first successor.
    pub fn reads(&self, token: TokenKind) -> bool {
        reads(self.automata, self.open(), token)
    }

    /// Whether a state at some depth, after a token that it reads, would read the next.
    pub fn would_read(
        &self,
        depth: usize,
        state: usize,
        token: TokenKind,
        next: TokenKind,
    ) -> bool {
        let below = &self.waiting[..self.waiting.partition_point(|&it| it < depth)];
        let open = once(state).chain(below.iter().rev().map(|&depth| self.callers[depth]));
        reads(self.automata, after(self.automata, open, token), next)
    }

    pub fn names(&self) -> impl DoubleEndedIterator<Item = String> {
        self.callers.iter().chain([&self.state]).map(|&state| self.automata.name(state))
    }
}

/// The open states that may read next: as far as the first that cannot return.
fn reachable(
    automata: &Automata,
    open: impl Iterator<Item = usize>,
) -> impl Iterator<Item = usize> {
    let mut may_return = true;
    open.take_while(move |&it| std::mem::replace(&mut may_return, automata.states[it].is_nullable))
}

fn reads(automata: &Automata, open: impl Iterator<Item = usize>, token: TokenKind) -> bool {
    reachable(automata, open).any(|state| automata.states[state].first.contains(token))
}

/// The open states after one of their first successors.
pub(super) fn after(
    automata: &Automata,
    mut open: impl Iterator<Item = usize>,
    token: TokenKind,
) -> impl Iterator<Item = usize> {
    let mut state = open.find(|&state| automata.states[state].first.contains(token));
    let mut pushed = Vec::new();
    while let Some(choice) = state.and_then(|state| automata.decide(state, token)) {
        state = match choice {
            Move::Edge(symbol, to) => {
                pushed.push(to);
                Symbol::rule(symbol).map(|rule| automata.start(rule))
            }
            Move::Return => pushed.pop(),
        };
    }
    pushed.into_iter().rev().chain(open)
}

/// If a token is a second successor, the cheapest first successor that leads to it.
pub(super) fn left_out(
    automata: &Automata,
    open: impl Iterator<Item = usize> + Clone,
    token: TokenKind,
) -> Option<TokenKind> {
    let first = reachable(automata, open.clone()).flat_map(|it| automata.states[it].first.iter());
    first
        .filter(|&it| it != TokenKind::END)
        .filter(|&it| reads(automata, after(automata, open.clone(), it), token))
        .min_by_key(|&it| (automata.rules.weight(&[it]), it))
}

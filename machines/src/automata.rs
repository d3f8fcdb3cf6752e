//! The form that four machines share: each rule as a deterministic automaton over symbols.
//!
//! `E: E "+" T | T` becomes two states. The first calls `T`. The second is final, and goes back to
//! the first on `+`. So direct left recursion is a loop, and common prefixes are merged.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::OnceLock;

use lrmend::{Rule, Symbol, TokenKind, TokenSet};

use crate::Refusal;
use crate::contexts::{Contexts, refuse_restricted};
use crate::nfa::{DfaState, FINAL, MOST_STATES, Nfa, START};
use crate::rules::{Rules, until_settled};

/// The states of all the automata. The first is the start of [`Rule::ACCEPT`]'s.
pub(crate) struct Automata {
    pub rules: Rules,
    pub states: Vec<State>,
    /// By rule.
    starts: Vec<usize>,
    follow: Vec<TokenSet>,
}

pub(crate) struct State {
    pub rule: Rule,
    pub edges: Vec<(Symbol, usize)>,
    pub is_final: bool,
    /// Its first successors: the tokens that it reads, itself or in a rule that it calls.
    pub first: TokenSet,
    /// Whether its rule can end with no more tokens.
    pub is_nullable: bool,
    /// By token.
    moves: Vec<Option<Move>>,
    paths: OnceLock<Vec<Path>>,
}

/// What a state does when it sees a token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Move {
    /// Reads the token or calls the rule, and is then in this state.
    Edge(Symbol, usize),
    Return,
}

/// A cheapest path within an automaton.
pub(crate) struct Path {
    pub to: usize,
    /// The number of the path that it extends, and by what.
    last: Option<(usize, Symbol)>,
}

impl Automata {
    /// An automaton for each rule, if one token of lookahead decides each move.
    pub fn of_each_rule(rules: Rules) -> Result<Self, Refusal> {
        let automaton = |&rule: &Rule| {
            let mut nfa = Nfa::new();
            for &production in rules.alternatives(rule) {
                let edges = match rules.grammar().symbols(production) {
                    [first, rest @ ..] if *first == rule.into() => nfa.path(FINAL, rest, FINAL),
                    all => nfa.path(START, all, FINAL),
                };
                edges.into_iter().for_each(|(from, it, to)| nfa.add_edge(from, Some(it), to));
            }
            (rule, nfa)
        };
        let automata = rules.used.iter().map(automaton).collect();
        Self::new(rules, automata)
    }

    pub fn new(rules: Rules, automata: Vec<(Rule, Nfa)>) -> Result<Self, Refusal> {
        let (nothing, count) = (rules.grammar().token_set(), rules.grammar().rules().len());
        let (mut states, mut starts) = (Vec::new(), vec![0; count]);
        for (rule, nfa) in automata {
            let start = states.len();
            starts[rule.index()] = start;
            let dfa = nfa.determinise().ok_or_else(|| too_large(&rules, rule))?;
            states.extend(dfa.into_iter().map(|DfaState { edges, is_final }| State {
                rule,
                edges: edges.into_iter().map(|(symbol, to)| (symbol, start + to)).collect(),
                is_final,
                first: nothing.clone(),
                is_nullable: is_final,
                moves: Vec::new(),
                paths: OnceLock::new(),
            }));
        }
        let mut automata = Self { rules, states, starts, follow: vec![nothing; count] };
        automata.find_successors();
        for state in 0..automata.states.len() {
            automata.states[state].moves = automata.find_moves(state)?;
        }
        refuse_restricted(&automata.rules).map(|()| automata)
    }

    fn find_successors(&mut self) {
        let edges: Vec<_> = self.edges().collect();
        until_settled(&edges, |&(from, symbol, to)| {
            let (first, is_nullable) = self.first_of(symbol, to);
            let mut followers = self.states[to].first.clone();
            if self.states[to].is_nullable {
                followers.union_with(self.follow(self.states[to].rule));
            }
            let state = &mut self.states[from];
            (is_nullable && !std::mem::replace(&mut state.is_nullable, true))
                | state.first.union_with(&first)
                | symbol.rule().is_some_and(|it| self.follow[it.index()].union_with(&followers))
        });
    }

    /// The tokens that can come first by way of an edge, and whether the rule can end with none.
    fn first_of(&self, symbol: Symbol, to: usize) -> (TokenSet, bool) {
        let mut first = self.rules.grammar().token_set();
        let is_nullable = self.rules.add_first(&[symbol], &mut first);
        if is_nullable {
            first.union_with(&self.states[to].first);
        }
        (first, is_nullable && self.states[to].is_nullable)
    }

    fn find_moves(&self, state: usize) -> Result<Vec<Option<Move>>, Refusal> {
        let mut moves = vec![None; self.rules.grammar().tokens().len()];
        for choice in self.choices(state) {
            let (mut lookaheads, may_end) = match choice {
                Move::Edge(symbol, to) => self.first_of(symbol, to),
                Move::Return => (self.rules.grammar().token_set(), true),
            };
            if may_end {
                lookaheads.union_with(self.follow(self.states[state].rule));
            }
            for token in lookaheads.iter() {
                if let Some(other) = moves[token.index()].replace(choice) {
                    return Err(self.conflict(state, token, [other, choice]));
                }
            }
        }
        Ok(moves)
    }

    fn conflict(&self, state: usize, token: TokenKind, choices: [Move; 2]) -> Refusal {
        let (rules, rule) = (&self.rules, self.states[state].rule);
        let [one, other] = choices.map(|choice| match choice {
            Move::Edge(Symbol::Token(_), _) => "read it".into(),
            Move::Edge(called, _) => format!("call `{}`", rules.name(called)),
            Move::Return => "return".into(),
        });
        let mut called = choices.iter().filter_map(|choice| match choice {
            Move::Edge(symbol, _) if state == self.start(rule) => symbol.rule(),
            _ => None,
        });
        let reason = match called.find(|&called| rules.can_start_with(called, rule)) {
            Some(called) => format!("it is left-recursive by way of `{}`", rules.name(called)),
            None => format!(
                "at {}, it may {one} or {other}, so one token does not decide",
                rules.name(token)
            ),
        };
        let ends = |choice: &Move| match *choice {
            Move::Edge(symbol, to) => !self.first_of(symbol, to).0.contains(token),
            Move::Return => true,
        };
        let (contexts, must_follow) = (Contexts::new(rules, |_, _| {}), choices.iter().any(ends));
        let own = contexts.list.iter().enumerate().filter(|(_, it)| it.rule == rule);
        // The automaton has a loop in place of a call at its own start.
        let best = own.min_by_key(|&(number, it)| {
            contexts.is_at_own_start(number) || must_follow && !it.followers.contains(token)
        });
        let text = self.text(self.start(rule), state);
        rules.refuse(rule, reason, contexts.example(best.map_or(0, |it| it.0), &text, token))
    }

    pub fn edges(&self) -> impl Iterator<Item = (usize, Symbol, usize)> {
        let states = self.states.iter().enumerate();
        states.flat_map(|(from, it)| it.edges.iter().map(move |&(symbol, to)| (from, symbol, to)))
    }

    pub fn start(&self, rule: Rule) -> usize {
        self.starts[rule.index()]
    }

    /// The tokens that can come after a call of a rule.
    pub fn follow(&self, rule: Rule) -> &TokenSet {
        &self.follow[rule.index()]
    }

    /// All that a state can do.
    pub fn choices(&self, state: usize) -> impl Iterator<Item = Move> {
        let State { edges, is_final, .. } = &self.states[state];
        edges.iter().map(|it| Move::Edge(it.0, it.1)).chain(is_final.then_some(Move::Return))
    }

    /// The move of a state that has no choice.
    pub fn only_move(&self, state: usize) -> Option<Move> {
        let mut choices = self.choices(state);
        choices.next().filter(|_| choices.next().is_none())
    }

    /// The move that a token calls for.
    pub fn decide(&self, state: usize, token: TokenKind) -> Option<Move> {
        self.states[state].moves[token.index()]
    }

    /// The paths to all the states that one can reach, the cheapest first. The first is empty.
    pub fn paths(&self, from: usize) -> &[Path] {
        self.states[from].paths.get_or_init(|| {
            let (mut paths, mut is_reached) = (Vec::new(), vec![false; self.states.len()]);
            let mut queue = BinaryHeap::from([Reverse((0, None, from))]);
            while let Some(Reverse((weight, last, to))) = queue.pop() {
                if !std::mem::replace(&mut is_reached[to], true) {
                    for (symbol, next) in &self.states[to].edges {
                        let weight = weight + self.rules.weight(&self.rules.text([symbol]));
                        queue.push(Reverse((weight, Some((paths.len(), *symbol)), *next)));
                    }
                    paths.push(Path { to, last });
                }
            }
            paths
        })
    }

    /// The cheapest tokens that lead from a state to one that it can reach.
    pub fn text(&self, from: usize, to: usize) -> Vec<TokenKind> {
        self.text_until(from, |state| state == to)
    }

    /// The cheapest tokens that end a state's rule.
    pub fn completion(&self, from: usize) -> Vec<TokenKind> {
        self.text_until(from, |state| self.states[state].is_final)
    }

    fn text_until(&self, from: usize, is_goal: impl Fn(usize) -> bool) -> Vec<TokenKind> {
        let paths = self.paths(from);
        let path = paths.iter().find(|path| is_goal(path.to)).expect("the goal can be reached");
        let steps = std::iter::successors(path.last.as_ref(), |it| paths[it.0].last.as_ref());
        let symbols: Vec<&Symbol> = steps.map(|(_, symbol)| symbol).collect();
        self.rules.text(symbols.into_iter().rev())
    }

    /// Such as `E.1`, or only the number where there is one automaton.
    pub fn name(&self, state: usize) -> String {
        let rule = self.states[state].rule;
        match self.states[self.states.len() - 1].rule {
            Rule::ACCEPT => state.to_string(),
            _ => format!("{}.{}", self.rules.name(rule), state - self.start(rule)),
        }
    }
}

pub(crate) fn too_large(rules: &Rules, rule: Rule) -> Refusal {
    rules.refuse_as_a_whole(rule, &format!("its automaton grows past {MOST_STATES} states"))
}

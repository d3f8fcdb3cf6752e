//! `descent`: recursive descent with inherited sets.
//!
//! Each rule is a routine. It is handed the union of its callers' synchronising sets, and has a local
//! one: the tokens at which it can itself go on from where it is. After an error it goes on at a
//! local token, returns at an inherited one, and discards any other. What it passes over is inserted
//! into the text.
//!
//! The settings' `panic.sync` tokens for a rule are local too. Where the routine has no use for one,
//! it goes on at its end.
//!
//! The routines' frames are in a list and not on the call stack, so no input is too deep.

use lrmend::{Rule, Symbol, TokenKind, TokenSet};

use crate::Table;
use crate::automata::{Automata, Move};
use crate::machine::Method;
use crate::rules::until_settled;
use crate::run::Run;

pub(crate) struct Descent {
    automata: Automata,
    /// By state.
    local: Vec<TokenSet>,
}

struct Frame {
    state: usize,
    inherited: TokenSet,
}

impl Method for Descent {
    fn parse(&self, run: &mut Run<'_>) {
        let (automata, rules) = (&self.automata, &self.automata.rules);
        let mut frames = vec![Frame { state: 0, inherited: rules.grammar().token_set() }];
        while !run.is_cancelled() {
            let (token, top) = (run.token(), frames.len() - 1);
            let Frame { state, ref inherited } = frames[top];
            let names = frames.iter().map(|frame| automata.name(frame.state));
            // Where there is no choice, a routine calls or returns without a look at the token.
            let is_blind = |it: &Move| !matches!(it, Move::Edge(Symbol::Token(_), _));
            match automata.decide(state, token).or(automata.only_move(state).filter(is_blind)) {
                Some(Move::Edge(Symbol::Token(TokenKind::END), _)) => {
                    run.show(names, || "accept".into());
                    return run.read();
                }
                Some(Move::Edge(Symbol::Token(_), to)) => {
                    run.show(names, || format!("match {}", rules.name(token)));
                    run.read();
                    frames[top].state = to;
                }
                Some(Move::Edge(Symbol::Rule(rule), to)) => {
                    run.show(names, || format!("call {}", rules.name(rule)));
                    let mut inherited = inherited.clone();
                    inherited.union_with(&self.local[to]);
                    frames[top].state = to;
                    frames.push(Frame { state: automata.start(rule), inherited });
                }
                Some(Move::Return) => {
                    run.show(names, || "return".into());
                    frames.pop();
                }
                None => self.recover(&mut frames, run),
            }
        }
    }

    fn tables(&self) -> Vec<Table> {
        let (automata, rules) = (&self.automata, &self.automata.rules);
        let mut inherited = vec![rules.grammar().token_set(); rules.grammar().rules().len()];
        until_settled(&automata.edges().collect::<Vec<_>>(), |&(from, symbol, to)| {
            let mut handed = inherited[automata.states[from].rule.index()].clone();
            handed.union_with(&self.local[to]);
            symbol.rule().is_some_and(|rule| inherited[rule.index()].union_with(&handed))
        });
        let routine = |&rule: &Rule| {
            let sets = [&self.local[automata.start(rule)], &inherited[rule.index()]];
            let [local, inherited] = sets.map(|set| rules.names(set.iter()));
            [rules.name(rule), local, inherited]
        };
        let step = |state: usize| {
            let choice = |choice| match choice {
                Move::Edge(symbol, to) => format!("{} → {}", rules.name(symbol), automata.name(to)),
                Move::Return => "return".into(),
            };
            let choices: Vec<String> = automata.choices(state).map(choice).collect();
            [automata.name(state), choices.join(" | "), rules.names(self.local[state].iter())]
        };
        let steps = automata.start(rules.used[1])..automata.states.len();
        let columns = ["routine", "local set at its start", "may inherit"];
        vec![
            Table::new("Synchronising sets", columns, rules.used[1..].iter().map(routine)),
            Table::new("Routines", ["at", "does", "local set"], steps.map(step)),
        ]
    }
}

impl Descent {
    pub fn new(automata: Automata) -> Self {
        let settings = automata.rules.language.settings();
        let mut local: Vec<TokenSet> = automata.states.iter().map(|it| it.first.clone()).collect();
        for (set, state) in local.iter_mut().zip(&automata.states) {
            set.extend(settings.sync_tokens(state.rule).iter().copied());
        }
        until_settled(&automata.edges().collect::<Vec<_>>(), |&(from, _, to)| {
            let later = local[to].clone();
            local[from].union_with(&later)
        });
        Self { automata, local }
    }

    /// Takes one step of recovery in the innermost routine.
    fn recover(&self, frames: &mut Vec<Frame>, run: &mut Run<'_>) {
        let (automata, rules) = (&self.automata, &self.automata.rules);
        let (token, top) = (run.token(), frames.len() - 1);
        let (state, is_inherited) = (frames[top].state, frames[top].inherited.contains(token));
        let names = frames.iter().map(|frame| automata.name(frame.state));
        let mut later = automata.paths(state).iter().map(|path| path.to);
        if let Some(to) = later.find(|&to| automata.states[to].first.contains(token)) {
            let text = automata.text(state, to);
            let action = || format!("go on in {}{}", automata.name(to), rules.inserting(&text));
            run.show(names, || format!("error: a local token, so {}", action()));
            run.insert(&text);
            frames[top].state = to;
        } else if is_inherited || self.local[state].contains(token) {
            let whose = if is_inherited { "an inherited" } else { "a `sync`" };
            let text = automata.completion(state);
            run.show(names, || {
                format!("error: {whose} token, so return{}", rules.inserting(&text))
            });
            run.insert(&text);
            frames.pop();
        } else {
            run.show(names, || "error: in no set, so discard it".into());
            run.discard();
        }
    }
}

//! `pushdown`: a structured pushdown automaton. It also runs [`finite`](crate::finite).
//!
//! There is one sub-machine for each rule, which calls the others and returns, by one token of
//! lookahead. A state's *first successors* are the tokens that it reads, and its *second
//! successors* those that it reads after one of them. Both reach into a called sub-machine, and
//! from a final state into the callers on the stack. X is the token that is no first successor.
//!
//! - **Simple errors.** If X is a second successor, a token was left out. Otherwise X is discarded.
//!   If the next token is a first successor, X was extra, and if it is a second successor, X stood
//!   for another.
//! - **Anything else: panic.** The tokens of the innermost [group](groups) are tried, then those
//!   further out, and a token that none has is discarded. Where two groups share a token, the one
//!   after it decides. A token that only a caller reads forces the returns.
//!
//! It departs from that in one way, to stay linear: of the callers that wait in the same state, panic
//! tries only the innermost.

mod drawing;
mod groups;
mod stack;

use std::sync::OnceLock;

use groups::Anchor;
use lrmend::{Symbol, TokenKind};
use stack::{Stack, left_out};

use crate::Table;
use crate::automata::{Automata, Move};
use crate::machine::Method;
use crate::run::Run;

pub(crate) struct Pushdown {
    automata: Automata,
    /// By state, worked out when it first panics.
    anchors: Vec<OnceLock<Vec<Anchor>>>,
}

impl Method for Pushdown {
    fn parse(&self, run: &mut Run<'_>) {
        let mut stack = Stack::new(&self.automata);
        while !run.is_cancelled() {
            if !stack.reads(run.token()) {
                self.recover(&mut stack, run);
            }
            let token = run.token();
            self.advance(&mut stack, token, run, "read");
            run.read();
            if token == TokenKind::END {
                return;
            }
        }
    }

    fn tables(&self) -> Vec<Table> {
        vec![drawing::states(&self.automata), groups::table(&self.automata)]
    }

    fn dot(&self) -> Option<String> {
        Some(drawing::dot(&self.automata))
    }
}

impl Pushdown {
    pub fn new(automata: Automata) -> Self {
        Self { anchors: automata.states.iter().map(|_| OnceLock::new()).collect(), automata }
    }

    /// Calls and returns until a state takes a first successor.
    fn advance(&self, stack: &mut Stack<'_>, token: TokenKind, run: &mut Run<'_>, verb: &str) {
        loop {
            match self.automata.decide(stack.state, token).expect("it is a first successor") {
                Move::Edge(Symbol::Token(_), to) => {
                    run.show(stack.names(), || match token {
                        TokenKind::END => "accept".into(),
                        _ => format!("{verb} {}", self.automata.rules.name(token)),
                    });
                    stack.state = to;
                    return;
                }
                Move::Edge(Symbol::Rule(rule), to) => {
                    run.show(stack.names(), || format!("call {}", self.automata.rules.name(rule)));
                    stack.call(rule, to);
                }
                Move::Return => {
                    run.show(stack.names(), || "return".into());
                    stack.leave();
                }
            }
        }
    }

    /// Afterwards the next token is a first successor.
    fn recover(&self, stack: &mut Stack<'_>, run: &mut Run<'_>) {
        let (automata, rules) = (&self.automata, &self.automata.rules);
        let mut missing = left_out(automata, stack.open(), run.token());
        let mut verdict = "was left out";
        if missing.is_none() && run.token() != TokenKind::END {
            run.show(stack.names(), || "error: no successor, so discard it".into());
            run.discard();
            if stack.reads(run.token()) {
                return run.show(stack.names(), || "error: the discarded token was extra".into());
            }
            (missing, verdict) = (left_out(automata, stack.open(), run.token()), "was meant");
        }
        let Some(token) = missing else { return self.panic(stack, run) };
        run.show(stack.names(), || format!("error: {} {verdict}", rules.name(token)));
        self.advance(stack, token, run, "error: insert");
        run.insert(&[token]);
    }

    fn panic(&self, stack: &mut Stack<'_>, run: &mut Run<'_>) {
        let (automata, rules) = (&self.automata, &self.automata.rules);
        // A call that is certain is made, so that the groups of its sub-machine count.
        while let Some(Move::Edge(Symbol::Rule(rule), to)) = automata.only_move(stack.state) {
            run.show(stack.names(), || format!("call {}", rules.name(rule)));
            stack.call(rule, to);
        }
        let levels = stack.levels();
        let anchors = levels.iter().flat_map(|&(depth, state)| {
            let anchors = self.anchors[state].get_or_init(|| groups::anchors(automata, state));
            // Anchor 0 is the state's first successors, which have just failed at the top.
            anchors[usize::from(depth == stack.depth())..].iter().map(move |it| (depth, it))
        });
        let (depth, anchor) = loop {
            let (token, next) = (run.token(), run.peek(1));
            let mut hits = anchors.clone().filter(|(_, anchor)| anchor.tokens.contains(token));
            if let Some(innermost) = hits.clone().next() {
                let fits = |it: &(usize, &Anchor)| stack.would_read(it.0, it.1.state, token, next);
                break hits.find(fits).unwrap_or(innermost);
            }
            run.show(stack.names(), || "error: panic: no group has it, so discard it".into());
            run.discard();
        };
        while stack.depth() > depth {
            let text = automata.completion(stack.state);
            run.show(stack.names(), || format!("error: panic: return{}", rules.inserting(&text)));
            run.insert(&text);
            stack.leave();
        }
        let text = automata.text(stack.state, anchor.state);
        run.show(stack.names(), || {
            let state = automata.name(anchor.state);
            format!("error: panic: go on in {state}{}", rules.inserting(&text))
        });
        run.insert(&text);
        stack.state = anchor.state;
    }
}

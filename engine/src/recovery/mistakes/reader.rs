//! An LR parser on the grammar's full tables, which go into known mistakes too.

use std::ops::Range;

use crate::ids::{Production, Rule, State, TokenKind};
use crate::recovery::{NodeId, ParseState};
use crate::tables::Action;

/// What any reader may take. It goes further while the fund lasts.
pub(super) const FREE_STEPS: usize = 64;

/// It starts on a stack of the parse, which it leaves as it is.
pub(super) struct Reader<'a> {
    parse: &'a ParseState<'a>,
    /// What is left of that stack.
    below: NodeId,
    /// The states on top of it. Each has the position of its first token, if this reader read it.
    above: Vec<(State, Option<usize>)>,
    steps: usize,
    /// It goes up by one with each token.
    pub position: usize,
    /// Each rule that it has read whole, with its tokens.
    pub phrases: Vec<(Rule, Range<usize>)>,
}

impl<'a> Reader<'a> {
    pub fn on(parse: &'a ParseState<'a>, stack: NodeId, position: usize) -> Self {
        Self { parse, below: stack, above: Vec::new(), steps: 0, position, phrases: Vec::new() }
    }

    pub fn state(&self) -> State {
        self.above.last().map_or_else(|| self.parse.state(self.below), |top| top.0)
    }

    pub fn depth(&self) -> usize {
        self.parse.stacks.borrow().depth(self.below) as usize + self.above.len()
    }

    /// Where the text of the top `count` states starts, unless that is before this reader's start.
    pub fn start_of_top(&self, count: usize) -> Option<usize> {
        let first = self.above.len().checked_sub(count)?;
        self.above.get(first).map_or(Some(self.position), |entry| entry.1)
    }

    /// The next move. It is an error once the fund is empty.
    pub fn action(&mut self, token: TokenKind) -> Action {
        self.steps += 1;
        if self.steps > FREE_STEPS {
            self.parse.budget().spend(1);
            if !self.parse.budget().has_funds() {
                return Action::Error;
            }
        }
        self.parse.language().tables().action(self.state(), token)
    }

    pub fn shift(&mut self, state: State) {
        self.above.push((state, Some(self.position)));
        self.position += 1;
    }

    pub fn reduce(&mut self, production: Production) -> Option<()> {
        let (tables, grammar) = (self.parse.language().tables(), self.parse.language().grammar());
        let (rule, length) = (grammar.rule_of(production), grammar.symbols(production).len());
        let start = self.start_of_top(length);
        let own = length.min(self.above.len());
        self.above.truncate(self.above.len() - own);
        self.below = self.parse.stacks.borrow().below(self.below, length - own);
        self.above.push((tables.goto(self.state(), rule)?, start));
        self.phrases.extend(start.map(|start| (rule, start..self.position)));
        Some(())
    }

    /// Does the reductions that a token calls for, and tells whether it is shifted or accepted.
    pub fn read(&mut self, token: TokenKind) -> bool {
        loop {
            match self.action(token) {
                Action::Reduce(production) if self.reduce(production).is_some() => {}
                Action::Shift(state) => {
                    self.shift(state);
                    return true;
                }
                other => return other == Action::Accept,
            }
        }
    }
}

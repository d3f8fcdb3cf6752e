//! Trial parsers, with which a strategy tries things out.

use std::hash::{Hash, Hasher};

use super::stacks::Stacks;
use super::{NodeId, ParseState, Read};
use crate::ids::{Production, Rule, State, Symbol, TokenKind};
use crate::language::{Machine, Move};

/// A stack of states. It is shared, never copied, and equal stacks compare equal at once.
#[derive(Clone, Copy)]
#[doc(alias = "cactus stack")]
pub struct Stack<'a> {
    parse: &'a ParseState<'a>,
    node: NodeId,
}

impl<'a> Stack<'a> {
    /// The state on top.
    #[inline]
    pub fn state(self) -> State {
        self.parse.state(self.node)
    }

    /// How many states lie above the start state.
    #[inline]
    pub fn depth(self) -> usize {
        self.parse.stacks.borrow().depth(self.node) as usize
    }

    /// The stack without its top `count` states, if it has that many above the start state.
    #[inline]
    pub fn below(self, count: usize) -> Option<Self> {
        let stacks = self.parse.stacks.borrow();
        (count <= stacks.depth(self.node) as usize && self.parse.budget().spend(count / 4 + 1))
            .then(|| Self { node: stacks.below(self.node, count), ..self })
    }

    /// The stack with a symbol on top, if its top state has a shift or a goto on it.
    #[inline]
    pub fn push(self, symbol: impl Into<Symbol>) -> Option<Self> {
        let node = push(self.parse, self.node, symbol.into())?;
        self.parse.budget().spend(1).then_some(Self { node, ..self })
    }

    /// Whether the parser would shift or accept this token, after any reductions.
    #[inline]
    pub fn can_read(self, token: TokenKind) -> bool {
        self.paid(token, |stacks, machine| stacks.can_read(machine, self.node, token)) == Some(true)
    }

    /// The stack after the parser has shifted this token, if it would.
    #[inline]
    pub fn read(self, token: TokenKind) -> Option<Self> {
        match self.paid(token, |stacks, machine| stacks.read(machine, self.node, token))? {
            Read::Shifted { stack, .. } => Some(Self { node: stack, ..self }),
            Read::Accepted | Read::Refused => None,
        }
    }

    #[inline(always)]
    fn paid<T>(self, token: TokenKind, work: impl FnOnce(&mut Stacks, &Machine) -> T) -> Option<T> {
        let machine = self.parse.machine();
        if token.index() >= machine.token_count() {
            return None;
        }
        let mut stacks = self.parse.stacks.borrow_mut();
        let before = stacks.steps;
        let result = work(&mut stacks, machine);
        self.parse.budget().spend(stacks.steps - before).then_some(result)
    }
}

/// Pushes the state that a symbol leads to, with no reduction first.
#[inline]
pub(super) fn push(parse: &ParseState<'_>, below: NodeId, symbol: Symbol) -> Option<NodeId> {
    let language = parse.language();
    let (machine, grammar) = (language.machine(), language.grammar());
    let mut stacks = parse.stacks.borrow_mut();
    let row = match symbol {
        Symbol::Token(token) if token.index() < grammar.tokens().len() => {
            let Move::Shift(row) = machine.step(stacks.row(below), token) else { return None };
            row
        }
        Symbol::Rule(rule) if rule.index() < grammar.rules().len() => {
            machine.row(language.tables().goto(machine.state(stacks.row(below)), rule)?)
        }
        _ => return None,
    };
    stacks.steps += 1;
    Some(stacks.push(below, row))
}

/// Reduces by a production that is complete in the top state.
pub(super) fn reduce(
    parse: &ParseState<'_>,
    stack: NodeId,
    production: Production,
) -> Option<NodeId> {
    let (tables, grammar) = (parse.language().tables(), parse.language().grammar());
    tables.reductions(parse.state(stack)).find(|&complete| complete == production)?;
    let below = parse.stacks.borrow().below(stack, grammar.symbols(production).len());
    push(parse, below, grammar.rule_of(production).into())
}

/// Whether a repair may insert this symbol, which may be out of range.
#[inline]
pub(super) fn can_insert(parse: &ParseState<'_>, symbol: Symbol) -> bool {
    let grammar = parse.language().grammar();
    let exists = match symbol {
        Symbol::Token(token) => token.index() < grammar.tokens().len(),
        Symbol::Rule(rule) => rule.index() < grammar.rules().len(),
    };
    exists && parse.language().settings().can_insert(symbol)
}

impl PartialEq for Stack<'_> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.node == other.node
    }
}

impl Eq for Stack<'_> {}

impl Hash for Stack<'_> {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.node.hash(state);
    }
}

impl std::fmt::Debug for Stack<'_> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        (formatter.debug_struct("Stack"))
            .field("state", &self.state())
            .field("depth", &self.depth())
            .finish()
    }
}

/// A parser to try things on: a stack, and a position in the input.
///
/// It is a small value. Each move gives a new trial, or `None` where the parser would refuse
/// the move or the budget is spent. Equal trials have the same future.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[doc(alias = "configuration")]
pub struct Trial<'a> {
    stack: Stack<'a>,
    position: usize,
}

impl<'a> Trial<'a> {
    pub(crate) fn new(parse: &'a ParseState<'a>, node: NodeId, position: usize) -> Self {
        Self { stack: Stack { parse, node }, position }
    }

    /// The stack.
    #[inline]
    pub fn stack(self) -> Stack<'a> {
        self.stack
    }

    /// The state on top of the stack.
    #[inline]
    pub fn state(self) -> State {
        self.stack.state()
    }

    /// The position of the next input token.
    #[inline]
    pub fn position(self) -> usize {
        self.position
    }

    /// The next input token.
    #[inline]
    pub fn token(self) -> TokenKind {
        self.stack.parse.input().kind(self.position)
    }

    /// Reads the next input token. The end of the input cannot be read.
    #[inline]
    #[doc(alias = "shift")]
    pub fn keep(self) -> Option<Self> {
        Some(Self { stack: self.stack.read(self.token())?, position: self.position + 1 })
    }

    /// Skips the next input token. The end of the input cannot be skipped.
    #[inline]
    pub fn delete(self) -> Option<Self> {
        (self.token() != TokenKind::END && self.stack.parse.budget().spend(1))
            .then_some(Self { position: self.position + 1, ..self })
    }

    /// Reads a token that is not in the input, if it [may](crate::Settings::can_insert).
    #[inline]
    pub fn insert(self, token: TokenKind) -> Option<Self> {
        let stack =
            can_insert(self.stack.parse, token.into()).then(|| self.stack.read(token))??;
        Some(Self { stack, ..self })
    }

    /// Pushes a missing rule, if the top state has a goto on it and it
    /// [may](crate::Settings::can_insert).
    pub fn insert_rule(self, rule: Rule) -> Option<Self> {
        let stack = can_insert(self.stack.parse, rule.into()).then(|| self.stack.push(rule))??;
        Some(Self { stack, ..self })
    }

    /// Pops one state.
    pub fn pop(self) -> Option<Self> {
        Some(Self { stack: self.stack.below(1)?, ..self })
    }

    /// Reduces by a production that is complete in the top state and is no known mistake.
    pub fn reduce(self, production: Production) -> Option<Self> {
        let Stack { parse, node } = self.stack;
        let node = reduce(parse, node, production)?;
        let rule = parse.language().grammar().rule_of(production);
        (!parse.language().settings().is_mistake(rule) && parse.budget().spend(1))
            .then(|| Self::new(parse, node, self.position))
    }

    /// Shifts yacc's `error`, if the top state can.
    pub fn shift_error(self) -> Option<Self> {
        Some(Self { stack: self.stack.push(TokenKind::ERROR)?, ..self })
    }

    /// Whether the input is at its end, and the parser accepts.
    #[inline]
    pub fn accepts(self) -> bool {
        self.token() == TokenKind::END && self.stack.can_read(TokenKind::END)
    }

    /// Reads input tokens until one is refused or the position is `limit`.
    #[inline]
    pub fn run_to(mut self, limit: usize) -> Self {
        while self.position < limit
            && let Some(next) = self.keep()
        {
            self = next;
        }
        self
    }

    /// Whether the parser shifts this many more input tokens, or accepts sooner.
    #[inline]
    pub fn survives(self, tokens: usize) -> bool {
        let limit = self.position.saturating_add(tokens);
        let end = self.run_to(limit);
        end.position == limit || end.accepts()
    }

    /// Whether it [survives](Self::survives) for as many tokens as the settings' `hold`.
    #[inline]
    #[doc(alias = "parse check")]
    pub fn holds(self) -> bool {
        self.survives(self.stack.parse.language().settings().hold())
    }
}

//! Shows the first phase step by step.

use crate::ids::{Production, State, Symbol, TokenKind};
use crate::recovery::{NodeId, ParseState, Repair, Step};
use crate::refusal::ParseError;
use crate::tables::Action;
use crate::tokens::Tokens;

/// What the parser does in one [`TraceStep`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TraceAction<'a> {
    /// Shifts a token.
    Shift(TokenKind),
    /// Reduces by a production.
    Reduce(Production),
    /// Accepts.
    Accept,
    /// Stops at an error, which the named strategy answers, or else the fallback.
    Error(Option<&'a str>),
    /// Goes back over this many tokens.
    GoBack(usize),
    /// Takes a step of a repair.
    Repair(&'a Step),
}

/// One step of a parse, with the stack and the input as they are before it.
#[derive(Clone, Copy, Debug)]
pub struct TraceStep<'a> {
    parse: &'a ParseState<'a>,
    stack: NodeId,
    position: usize,
    action: TraceAction<'a>,
}

impl<'a> TraceStep<'a> {
    /// What the parser does.
    pub fn action(&self) -> TraceAction<'a> {
        self.action
    }

    /// The states on the stack from the top down, each with its symbol. The start state is
    /// left out.
    pub fn stack(&self) -> impl Iterator<Item = (State, Symbol)> + use<'a> {
        let parse = self.parse;
        std::iter::successors(Some(self.stack), |&stack| {
            Some(parse.stacks.borrow().below(stack, 1))
        })
        .map(|stack| parse.state(stack))
        .map_while(|state| Some((state, parse.language().tables().symbol_of(state)?)))
    }

    /// The position of the next input token.
    pub fn position(&self) -> usize {
        self.position
    }

    /// All the input's tokens.
    pub fn tokens(&self) -> &'a Tokens {
        self.parse.input().all()
    }
}

pub(super) struct Tracer<'a> {
    pub observe: &'a mut dyn FnMut(&TraceStep<'_>),
}

/// A parser that takes the tables' actions one at a time, and shows each.
struct Walk<'a> {
    parse: &'a ParseState<'a>,
    observe: &'a mut dyn FnMut(&TraceStep<'_>),
    stack: NodeId,
    position: usize,
}

impl Tracer<'_> {
    /// Reads on to the next error in detail, and tells whether there is one.
    pub fn read_to_error(&mut self, parse: &mut ParseState<'_>) -> Result<bool, ParseError> {
        loop {
            parse.check()?;
            self.next_token(parse);
            if let Some(is_error) = parse.read_token()? {
                return Ok(is_error);
            }
        }
    }

    /// Shows the reductions and the shift for the next token, unless it is an error.
    pub fn next_token(&mut self, parse: &ParseState<'_>) {
        let (stack, position) = (parse.top(), parse.position());
        let token = parse.input().kind(position);
        if parse.stacks.borrow_mut().can_read(parse.machine(), stack, token) {
            Walk { parse, observe: self.observe, stack, position }.read(token);
        }
    }

    /// Shows an error, its repair, and the tokens that were read after it up to `end`.
    pub fn repair(
        &mut self,
        parse: &ParseState<'_>,
        strategy: Option<&str>,
        repair: &Repair,
        end: usize,
    ) {
        let mut walk =
            Walk { parse, observe: self.observe, stack: parse.top(), position: parse.position() };
        walk.show(TraceAction::Error(strategy));
        let back = repair.back() + repair.retract;
        if back > 0 {
            walk.show(TraceAction::GoBack(back));
            walk.stack = parse.entry(parse.history_length() - 1 - back).stack;
            walk.position -= repair.back();
        }
        repair.steps().iter().for_each(|step| walk.take(step));
        while walk.position < end {
            walk.take(&Step::Keep);
        }
    }
}

impl Walk<'_> {
    fn show(&mut self, action: TraceAction<'_>) {
        (self.observe)(&TraceStep {
            parse: self.parse,
            stack: self.stack,
            position: self.position,
            action,
        });
    }

    fn take(&mut self, step: &Step) {
        let tokens = self.parse.input();
        if *step != Step::Keep {
            self.show(TraceAction::Repair(step));
        }
        match *step {
            Step::Keep => {
                self.read(tokens.kind(self.position));
                self.position += 1;
            }
            Step::Delete => self.position += 1,
            Step::Insert(token) => self.read(token),
            Step::InsertRule(rule) => self.push(0, rule.into()),
            Step::Pop => self.stack = self.parse.stacks.borrow().below(self.stack, 1),
            Step::Reduce(production) => self.reduce(production),
            Step::ShiftError => self.push(0, TokenKind::ERROR.into()),
            Step::Rewrite(span, ref text) => {
                self.position = tokens.position_after(self.position, span.end());
                for &kind in self.parse.language().unfiltered_tokens(text).kinds() {
                    self.read(self.parse.reading(self.stack, kind));
                }
            }
        }
    }

    fn read(&mut self, token: TokenKind) {
        loop {
            match self.parse.language().tables().action(self.parse.state(self.stack), token) {
                Action::Reduce(production) => {
                    self.show(TraceAction::Reduce(production));
                    self.reduce(production);
                }
                Action::Shift(_) => {
                    self.show(TraceAction::Shift(token));
                    return self.push(0, token.into());
                }
                Action::Accept => return self.show(TraceAction::Accept),
                Action::Error => return,
            }
        }
    }

    fn reduce(&mut self, production: Production) {
        let grammar = self.parse.language().grammar();
        self.push(grammar.symbols(production).len(), grammar.rule_of(production).into());
    }

    fn push(&mut self, pops: usize, symbol: Symbol) {
        let language = self.parse.language();
        let below = self.parse.stacks.borrow().below(self.stack, pops);
        if let Some(state) = language.tables().successor(self.parse.state(below), symbol) {
            self.stack = self.parse.stacks.borrow_mut().push(below, language.machine().row(state));
        }
    }
}

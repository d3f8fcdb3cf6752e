//! Shows the first phase step by step.

use crate::recovery::NodeId;
use crate::{Action, ErrorSite, Production, Repair, State, Step, Symbol, TokenKind, Tokens};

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
    site: &'a ErrorSite<'a>,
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
        let site = self.site;
        std::iter::successors(Some(self.stack), |&stack| Some(site.stacks.borrow().below(stack, 1)))
            .map(|stack| site.state(stack))
            .map_while(|state| Some((state, site.language().tables().symbol_of(state)?)))
    }

    /// The position of the next input token.
    pub fn position(&self) -> usize {
        self.position
    }

    /// All the input's tokens.
    pub fn tokens(&self) -> &'a Tokens {
        self.site.tokens()
    }
}

pub(super) struct Tracer<'a> {
    pub observe: &'a mut dyn FnMut(&TraceStep<'_>),
}

/// A parser that takes the tables' actions one at a time, and shows each.
struct Walk<'a> {
    site: &'a ErrorSite<'a>,
    observe: &'a mut dyn FnMut(&TraceStep<'_>),
    stack: NodeId,
    position: usize,
}

impl Tracer<'_> {
    /// Shows the reductions and the shift for the next token, unless it is an error.
    pub fn next_token(&mut self, site: &ErrorSite<'_>) {
        let (stack, position) = (site.top(), site.position());
        let token = site.tokens().kind(position);
        if site.stacks.borrow_mut().can_read(site.language().machine(), stack, token) {
            Walk { site, observe: self.observe, stack, position }.read(token);
        }
    }

    /// Shows an error, its repair, and the tokens that were read after it up to `end`.
    pub fn repair(
        &mut self,
        site: &ErrorSite<'_>,
        strategy: Option<&str>,
        repair: &Repair,
        end: usize,
    ) {
        let mut walk =
            Walk { site, observe: self.observe, stack: site.top(), position: site.position() };
        walk.show(TraceAction::Error(strategy));
        let back = repair.back() + repair.retract;
        if back > 0 {
            walk.show(TraceAction::GoBack(back));
            walk.stack = site.history[site.history.len() - 1 - back].stack;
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
            site: self.site,
            stack: self.stack,
            position: self.position,
            action,
        });
    }

    fn take(&mut self, step: &Step) {
        let tokens = self.site.tokens();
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
            Step::Pop => self.stack = self.site.stacks.borrow().below(self.stack, 1),
            Step::Reduce(production) => self.reduce(production),
            Step::ShiftError => self.push(0, TokenKind::ERROR.into()),
            Step::Rewrite(span, ref text) => {
                while self.position < tokens.len() && tokens.span(self.position).end() <= span.end()
                {
                    self.position += 1;
                }
                self.site.language().unfiltered_tokens(text).iter().for_each(|it| self.read(it.0));
            }
        }
    }

    fn read(&mut self, token: TokenKind) {
        loop {
            match self.site.language().tables().action(self.site.state(self.stack), token) {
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
        let grammar = self.site.language().grammar();
        self.push(grammar.symbols(production).len(), grammar.rule_of(production).into());
    }

    fn push(&mut self, pops: usize, symbol: Symbol) {
        let language = self.site.language();
        let below = self.site.stacks.borrow().below(self.stack, pops);
        if let Some(state) = language.tables().successor(self.site.state(below), symbol) {
            self.stack = self.site.stacks.borrow_mut().push(below, language.machine().row(state));
        }
    }
}

//! A machine's way through its input: the next token, the corrections so far, and the trace.

use lrmend::{Cancel, Correction, Grammar, TokenKind, Tokens};

/// A step shows no more of the stack than this, so that a trace is linear.
const STACK_SHOWN: usize = 64;

/// One step of a machine, with the stack and the input as they are before it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    stack: Vec<String>,
    position: usize,
    action: String,
}

impl Step {
    /// The states, symbols or routines on the stack, from the top down. There are at most 64.
    pub fn stack(&self) -> &[String] {
        &self.stack
    }

    /// The position of the next input token.
    pub fn position(&self) -> usize {
        self.position
    }

    /// What the machine does, for people. A step of recovery starts with `error: `.
    pub fn action(&self) -> &str {
        &self.action
    }
}

pub(crate) struct Run<'a> {
    grammar: &'a Grammar,
    tokens: &'a Tokens,
    cancel: &'a Cancel,
    observe: Option<&'a mut dyn FnMut(&Step)>,
    position: usize,
    /// Where the last token that was read ends, and what has been inserted since.
    read_to: usize,
    inserted: Vec<TokenKind>,
    corrections: Vec<Correction>,
}

impl<'a> Run<'a> {
    pub fn new(
        grammar: &'a Grammar,
        tokens: &'a Tokens,
        cancel: &'a Cancel,
        observe: Option<&'a mut dyn FnMut(&Step)>,
    ) -> Self {
        let (inserted, corrections) = Default::default();
        Self { grammar, tokens, cancel, observe, position: 0, read_to: 0, inserted, corrections }
    }

    pub fn is_cancelled(&self) -> bool {
        self.cancel.is_cancelled()
    }

    pub fn position(&self) -> usize {
        self.position
    }

    /// The next token.
    pub fn token(&self) -> TokenKind {
        self.peek(0)
    }

    /// The token so many after the next. One that the grammar does not have is invalid.
    pub fn peek(&self, ahead: usize) -> TokenKind {
        let token = self.tokens.kind(self.position + ahead);
        if token.index() < self.grammar.tokens().len() { token } else { TokenKind::INVALID }
    }

    /// Reads the next token. All that was discarded and inserted since the last is one report.
    pub fn read(&mut self) {
        if self.read_to < self.position || !self.inserted.is_empty() {
            let deleted = self.read_to..self.position;
            self.corrections.push(Correction::new(deleted, self.inserted.drain(..)));
        }
        self.position += 1;
        self.read_to = self.position;
    }

    pub fn discard(&mut self) {
        self.position += 1;
    }

    pub fn insert(&mut self, tokens: &[TokenKind]) {
        self.inserted.extend(tokens);
    }

    /// Adds a correction, for a machine that neither discards nor inserts at the next token.
    pub fn correct(&mut self, correction: Correction) {
        self.corrections.push(correction);
    }

    /// Shows the step that comes next, if anyone watches. The stack is given from the bottom up.
    pub fn show(
        &mut self,
        stack: impl DoubleEndedIterator<Item = String>,
        action: impl FnOnce() -> String,
    ) {
        if let Some(observe) = &mut self.observe {
            let stack = stack.rev().take(STACK_SHOWN).collect();
            observe(&Step { stack, position: self.position, action: action() });
        }
    }

    pub fn finish(self) -> Vec<Correction> {
        self.corrections
    }
}

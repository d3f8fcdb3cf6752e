//! A parser that only tells whether tokens are valid.

use super::machine::Halt;
use super::{Machine, Row};
use crate::ids::TokenKind;

/// How many more states there is room for at first.
const ROOM: usize = 64;

pub(crate) struct Recogniser<'a> {
    machine: &'a Machine,
    rows: Vec<Row>,
    top: usize,
}

impl<'a> Recogniser<'a> {
    /// Starts on a stack, which is given from the bottom up and without the start state.
    pub fn new(machine: &'a Machine, stack: &[Row]) -> Self {
        let (top, rows) = (stack.len(), [&[0][..], stack, &[0; ROOM]].concat());
        Self { machine, rows, top }
    }

    /// Reads tokens, and tells whether none is an error. After an error it is of no more use.
    pub fn read(&mut self, mut tokens: &[TokenKind]) -> bool {
        loop {
            match self.machine.run(&mut self.rows, &mut self.top, tokens) {
                Ok(()) => return true,
                Err(Halt::Refused) => return false,
                Err(Halt::Full { count }) => {
                    self.rows.resize(2 * self.rows.len(), 0);
                    tokens = &tokens[count..];
                }
            }
        }
    }

    /// The stack, without the start state.
    pub fn stack(&self) -> &[Row] {
        &self.rows[1..=self.top]
    }
}

//! What the lexer remembers from one match to the next.

use crate::store::stored_struct;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Mode {
    pub(super) start_state: usize,
    /// The start states that pops bring back.
    pub(super) stack: Vec<usize>,
    pub(super) variables: Vec<u32>,
    /// Stays false where no rule is for the start of a line.
    pub(super) is_mid_line: bool,
}
stored_struct!(Mode { start_state, stack, variables, is_mid_line });

/// Enough to bring a mode back, without a copy of its stack.
#[derive(Debug, Default)]
pub(super) struct Undo {
    /// The mode as it was. Its stack has only what was popped since, last first.
    earlier: Mode,
    /// How much of the stack is as it was.
    kept: usize,
}

impl Mode {
    pub fn bytes(&self) -> usize {
        size_of_val(&self.stack[..]) + size_of_val(&self.variables[..])
    }

    pub(super) fn mark(&self, undo: &mut Undo) {
        let earlier = &mut undo.earlier;
        (earlier.start_state, earlier.is_mid_line) = (self.start_state, self.is_mid_line);
        earlier.variables.clone_from(&self.variables);
        earlier.stack.clear();
        undo.kept = self.stack.len();
    }

    pub(super) fn pop(&mut self, undo: &mut Undo) {
        self.start_state = self.stack.pop().unwrap_or(0);
        if self.stack.len() < undo.kept {
            undo.kept = self.stack.len();
            undo.earlier.stack.push(self.start_state);
        }
    }

    /// Goes back to the mark.
    pub(super) fn restore(&mut self, undo: &Undo) {
        let earlier = &undo.earlier;
        (self.start_state, self.is_mid_line) = (earlier.start_state, earlier.is_mid_line);
        self.variables.clone_from(&earlier.variables);
        self.stack.truncate(undo.kept);
        self.stack.extend(earlier.stack.iter().rev());
    }
}

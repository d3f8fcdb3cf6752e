//! One DFA for all the rules.

use crate::store::{Flat, stored_struct};

/// The state in which no longer match is possible.
pub(super) const DEAD: usize = 0;

#[derive(Debug)]
pub(super) struct Dfa {
    /// The class of each byte. Bytes of one class behave alike.
    pub classes: Flat,
    /// The number of classes. The last one is the end of the text.
    pub width: usize,
    /// For each state and class, the next state.
    pub next: Flat,
    /// For each state and class, one more than the rule whose match ends *before* that byte.
    /// It depends on the byte because of `$` and `\b`.
    pub matched: Flat,
    /// The first state for each start state of the lexer.
    pub starts: Vec<usize>,
}
stored_struct!(Dfa { classes, width, next, matched, starts });

impl Dfa {
    pub fn state_count(&self) -> usize {
        self.next.len() / self.width
    }

    #[inline]
    pub fn class(&self, byte: Option<u8>) -> usize {
        byte.map_or(self.width - 1, |byte| self.classes[usize::from(byte)] as usize)
    }

    #[inline]
    pub fn next(&self, state: usize, class: usize) -> usize {
        self.next[state * self.width + class] as usize
    }

    #[inline]
    pub fn matched(&self, state: usize, class: usize) -> Option<usize> {
        (self.matched[state * self.width + class] as usize).checked_sub(1)
    }
}

//! One DFA for all the rules.

use super::mode::Mode;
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
    /// The same at the start of a line, where more rules may apply.
    pub line_starts: Vec<usize>,
    /// Whether the two differ.
    pub has_anchors: bool,
}
stored_struct!(Dfa { classes, width, next, matched, starts, line_starts, has_anchors });

impl Dfa {
    pub fn state_count(&self) -> usize {
        self.next.len() / self.width
    }

    #[inline]
    pub fn start(&self, mode: &Mode) -> usize {
        (if mode.is_mid_line { &self.starts } else { &self.line_starts })[mode.start_state]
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

//! How much deeper the repairs have put the rest of a text with a layout.
//!
//! Each level costs white space on every later line. Without a limit, the fixed text of a thousand
//! `if a:` lines would have half a million steps of indentation.

use super::{Entry, Event, ParseState, Tentative};
use crate::ids::TokenKind;

/// By how many levels all the repairs together may indent a line.
const MOST_LEVELS: isize = 32;

impl ParseState<'_> {
    /// By how many levels some tokens leave the text deeper.
    pub(super) fn levels(&self, tokens: impl Iterator<Item = TokenKind>) -> isize {
        self.language()
            .settings()
            .layout()
            .map_or(0, |layout| tokens.map(|it| layout.step(it)).sum())
    }

    /// By how many levels a repair indents the text after it.
    pub(super) fn deepening_by(&self, repair: &Tentative) -> isize {
        let token = |entry: Entry| match entry.event {
            Event::Input => Some(self.input().kind(entry.position as usize - 1)),
            Event::MadeUp(number) => repair.made_up(self, number).symbol.token(),
            Event::Start | Event::Reduce(_) => None,
        };
        let undone = (repair.kept..self.history_length()).map(|number| self.entry(number));
        let passed = (self.position()..repair.position).map(|position| self.input().kind(position));
        self.levels(repair.entries.iter().copied().filter_map(token))
            - self.levels(undone.filter_map(token).chain(passed))
    }

    pub(super) fn may_deepen(&self, levels: isize) -> bool {
        levels <= 0 || self.deepening + levels <= MOST_LEVELS
    }
}

//! Guesses for macros that stand side by side: the pieces of a string, and the items of a list.

use super::{Place, Reading, Spot, skipped, token};
use crate::c::token::*;
use crate::c_filter::ahead::LONGEST_RUN;
use crate::c_filter::frame::{Context, Phase};
use crate::c_filter::kinds::*;
use crate::c_filter::scopes::Meaning;
use crate::c_filter::spelling;

impl Spot<'_> {
    /// The `EOL` of `"done" EOL`.
    pub(super) fn string_piece(&self) -> Option<Reading> {
        let ahead = self.ahead;
        let follows_string = self.behind() == STRING;
        if !follows_string && !matches!(ahead.lexed(self.at + 1), STRING | NAME | LPAREN) {
            return None;
        }
        let may_be_piece = |at| {
            ahead.is_macro(at)
                || ahead.meaning(at) == Meaning::Unknown && spelling::is_term(ahead.word(at))
        };
        let starts_statement = self.place == Place::Statements && self.phase == Phase::Start;
        (may_be_piece(self.at) && !starts_statement).then_some(())?;
        let end = ahead.after_use(self.at)?;
        // On a line of its own it may be the next statement, after a lost `;`.
        let is_enclosed = matches!(self.place, Place::Operand | Place::List);
        let joins = |at| is_enclosed || !ahead.starts_line(at) || ahead.lexed(at + 1) == SEMICOLON;
        if follows_string && joins(self.at) {
            return token(STRING, end);
        }
        // With no string in sight, two names are pieces only if both look like macros.
        if self.is_macro() && ahead.is_macro(end) && joins(end) {
            return token(STRING, end);
        }
        let mut next = end;
        for _ in 0..LONGEST_RUN {
            if !may_be_piece(next) {
                break;
            }
            next = ahead.after_use(next)?;
        }
        token(STRING, end).filter(|_| ahead.kind(next) == STRING)
    }

    /// A macro that stands for some elements or enumerators, with their commas.
    pub(super) fn list_item(&self) -> Option<Reading> {
        let ahead = self.ahead;
        let is_enumerator = self.state.frame.context == Context::Enumerators;
        (self.is_macro() || is_enumerator && self.is_called()).then_some(())?;
        let end = ahead.after_use(self.at)?;
        let next = ahead.kind(end);
        // Between two plain enumerators, a comma is missing.
        let may_be_item =
            self.is_called() || !is_enumerator || matches!(self.meaning, Meaning::Macro(_));
        let starts_next = only_starts_operand(next) || matches!(next, LBRACE | ATTRIBUTE);
        if starts_next && may_be_item && (self.is_called() || ahead.starts_line(end)) {
            return token(ITEM_MACRO, end);
        }
        token(NAME, end).filter(|_| is_enumerator && self.is_called())
    }

    /// The `DEPRECATED` of `enum { A DEPRECATED = 1 }`.
    pub(super) fn enumerator_attribute(&self) -> Option<Reading> {
        let ahead = self.ahead;
        let follows_name = self.state.frame.context == Context::Enumerators
            && matches!(self.state.behind, [NAME, COMMA | LBRACE]);
        let end = (follows_name && ahead.may_be_attribute(self.at))
            .then(|| ahead.after_use(self.at))??;
        skipped(end).filter(|_| self.is_called() || spelling::suggests_attribute(self.word()))
    }
}

//! Guesses for a name at the start of a statement.

use lrmend::TokenKind;

use super::{Place, Reading, Spot, token};
use crate::c::token::*;
use crate::c_filter::frame::{Context, Phase};
use crate::c_filter::kinds::*;
use crate::c_filter::macros::{Macro, Shape};
use crate::c_filter::scopes::Meaning;
use crate::c_filter::spelling;

/// How many tokens ahead to look for a macro's next use.
const NEXT_USE_REACH: usize = 500;

impl Spot<'_> {
    /// The head of a loop, a whole statement, a label, or the start of a declaration.
    pub(super) fn statement(&self) -> Option<Reading> {
        let (ahead, end) = (self.ahead, self.ahead.after_use(self.at)?);
        let next = ahead.kind(end);
        let is_word = matches!(next, NAME | ATTRIBUTE | STATIC_ASSERT) || is_specifier(next);
        let starts_next = is_word || starts_statement(next) || next == LBRACE;
        let may_go_on = matches!(next, STAR | LPAREN | LBRACKET | PLUS_PLUS | MINUS_MINUS);
        if !(starts_next || may_go_on || matches!(next, RBRACE | ELSE | COLON)) {
            return None;
        }
        if self.state.frame.context != Context::ForHead && (self.is_macro() || !self.is_slip()) {
            let is_below = ahead.starts_line(end);
            let is_head = match next {
                LBRACE => true,
                COLON => return token(NAME, end).filter(|_| self.is_called()),
                _ if !self.is_called() || is_specifier(next) => false,
                _ if spelling::suggests_loop(self.word()) => starts_next || may_go_on && is_below,
                CASE | DEFAULT => false,
                NAME | IF if !is_below => {
                    let after = ahead.lexed(end + 1);
                    spelling::is_term(self.word())
                        && !ends_declarator(after)
                        && !matches!(after, STAR | NAME)
                }
                _ => starts_next && ahead.is_indented_under(self.at, end),
            };
            if is_head {
                return token(HEAD_MACRO, end);
            }
            let is_item = match next {
                STAR | PLUS_PLUS | MINUS_MINUS => is_below,
                LPAREN | LBRACKET => is_below && self.is_called() && next == LPAREN,
                NAME if !is_below => {
                    self.is_called() && !ends_declarator(ahead.lexed(end + 1))
                        || ahead.is_macro(end) && ahead.starts_line(end + 1)
                }
                _ => is_below || !is_word,
            };
            if is_item && self.is_macro() {
                return token(ITEM_MACRO, end).filter(|_| !self.lacks_semicolon());
            }
        }
        let is_declaration =
            self.declares(end) && !self.lacks_opener() || self.starts_definition(end);
        is_declaration.then(|| self.specifier())?
    }

    /// Whether the name is the type of a new function, since the last one has lost its `}`.
    fn starts_definition(&self, end: usize) -> bool {
        let (ahead, name) = (self.ahead, self.ahead.after_pointers(end));
        ahead.starts_line(self.at)
            && !ahead.is_indented(self.at)
            && ahead.lexed(name) == NAME
            && ahead.after_use(name).is_some_and(|it| it > name + 1 && ahead.lexed(it) == LBRACE)
    }

    /// Whether a declaration is the only likely reading of a statement that starts here.
    fn declares(&self, end: usize) -> bool {
        let (ahead, next) = (self.ahead, self.ahead.kind(end));
        if self.is_called() && self.precedes_grouped_declarator(end) {
            let after = ahead.after_group(end).map(|it| ahead.lexed(it));
            let is_simple = (self.at + 2..end)
                .all(|it| !matches!(ahead.lexed(it), COMMA | DOT | MINUS_GREATER));
            return is_simple && after.is_some_and(ends_declarator);
        }
        // After a lost `;`, the next line is a statement of its own.
        if ahead.starts_line(end) && (self.is_called() || !ahead.is_indented_under(self.at, end)) {
            return false;
        }
        let name = ahead.after_pointers(end);
        let after = ahead.lexed(name + 1);
        let may_be_type = !self.is_called()
            || ahead.may_be_attribute(self.at)
            || self.word().ends_with("_t")
            || spelling::is_term(self.word()) && end == self.at + 4 && next == NAME
            || after == SEMICOLON
            || after == EQUALS && next == STAR;
        may_be_type
            && match (next, ahead.lexed(name)) {
                (STAR, NAME) => {
                    ends_declarator(after)
                        || matches!(after, LPAREN | NAME)
                        || ahead.starts_line(name + 1)
                }
                (STAR, kind) => kind == LPAREN && after == STAR,
                _ => matches!(next, NAME | ATTRIBUTE) || is_specifier(next),
            }
    }

    /// Whether this is the first use of an unknown macro as a statement with its `;`.
    pub fn is_terminated_macro(&self) -> bool {
        self.phase == Phase::Start
            && self.meaning == Meaning::Unknown
            && matches!(self.place, Place::Statements | Place::File)
            && self.is_macro()
            && self.is_terminated_at(self.at)
    }

    fn is_terminated_at(&self, at: usize) -> bool {
        self.ahead.after_use(at).is_some_and(|end| self.ahead.lexed(end) == SEMICOLON)
    }

    /// Whether a macro needs a `;` here, as it does if an earlier use or its next has one.
    pub(super) fn lacks_semicolon(&self) -> bool {
        let ahead = self.ahead;
        let later = (self.at + 1..self.at + NEXT_USE_REACH)
            .take_while(|&it| ahead.lexed(it) != TokenKind::END);
        let is_use = |&at: &usize| ahead.lexed(at) == NAME && ahead.word(at) == self.word();
        match self.meaning {
            Meaning::Terminated | Meaning::Macro(Macro { shape: Shape::Alias, .. }) => true,
            Meaning::Unknown => { later }
                .find(is_use)
                .is_some_and(|at| ahead.starts_line(at) && self.is_terminated_at(at)),
            _ => false,
        }
    }
}

//! Guesses for a name that stands after a declaration's type.

use super::{Place, Reading, Spot, skipped, token};
use crate::c::token::*;
use crate::c_filter::ahead::LONGEST_RUN;
use crate::c_filter::frame::Context;
use crate::c_filter::kinds::*;
use crate::c_filter::spelling;

impl Spot<'_> {
    /// After `struct`: the `PACKED` of `struct PACKED s {`, or a macro that makes the tag.
    pub(super) fn tag(&self) -> Option<Reading> {
        let ahead = self.ahead;
        ahead.may_be_attribute(self.at).then_some(())?;
        let end = ahead.after_use(self.at)?;
        if ahead.lexed(end) == NAME && ahead.lexed(end + 1) == LBRACE {
            return skipped(end);
        }
        token(NAME, end).filter(|_| self.is_called() && ahead.lexed(self.at + 2) != STAR)
    }

    /// The `API` of `int API f(void)`, or a macro that makes the declarator.
    pub(super) fn before_declarator(&self) -> Option<Reading> {
        let ahead = self.ahead;
        if self.behind() == RBRACE && ahead.starts_line(self.at) {
            // The `;` after a `struct` may be lost, and then this starts the next declaration.
            let is_declared = ahead
                .after_use(self.at)
                .is_some_and(|end| ends_declarator(ahead.lexed(end)) && !self.is_called());
            if !is_declared && !spelling::suggests_attribute(self.word()) {
                return match self.after_lost_semicolon()? {
                    Reading::Token { kind: TYPE_NAME, end } => token(FIRST_TYPE_NAME, end),
                    other => Some(other),
                };
            }
        }
        if self.place == Place::Operand && self.state.frame.context != Context::Offset {
            // The type in a cast has no name to declare.
            let may_be_macro = ahead.may_be_attribute(self.at) || ahead.lexed(self.at + 1) == STAR;
            return skipped(self.at + 1).filter(|_| may_be_macro && !self.is_slip());
        }
        if !ahead.may_be_attribute(self.at) {
            return skipped(self.at + 1).filter(|_| self.is_plain_attribute() && !self.is_slip());
        }
        self.macro_before_declarator()
    }

    /// Whether a name that does not look like a macro must be one, as in `void cdecl f(void)`.
    fn is_plain_attribute(&self) -> bool {
        let ahead = self.ahead;
        let next = ahead.after_attributes(self.at + 1);
        match self.behind() {
            LPAREN => ahead.lexed(next) == STAR,
            COMMA => false,
            _ if ahead.may_be_attribute(next) => {
                self.place == Place::File
                    && self.behind() == TYPE_NAME
                    && !ahead.starts_line(next)
                    && matches!(ahead.lexed(next + 1), NAME | STAR)
            }
            _ if self.starts_function(next) => true,
            // What was taken for the type may have been a macro for `static`.
            TYPE_NAME => {
                self.place == Place::File
                    && spelling::is_term(self.word())
                    && ahead.lexed(next) == NAME
                    && !ahead.starts_line(next)
            }
            _ => false,
        }
    }

    fn macro_before_declarator(&self) -> Option<Reading> {
        let ahead = self.ahead;
        let is_grouping = self.is_called() && ahead.lexed(self.at + 2) == STAR;
        let end = if is_grouping { self.at + 1 } else { ahead.after_use(self.at)? };
        let next = ahead.after_attributes(end);
        let has_parameters = self.is_called() && self.has_parameters(end);
        let is_attribute = match ahead.kind(next) {
            _ if is_grouping => true,
            _ if ahead.starts_line(next) && self.place != Place::Parameters => {
                let second = next + usize::from(ahead.may_be_attribute(next));
                !has_parameters && (self.starts_function(next) || self.starts_function(second))
            }
            // Of two such names, the first is more often the declared one.
            NAME if ahead.may_be_attribute(next) && !spelling::suggests_attribute(self.word()) => {
                !ends_declarator(ahead.lexed(next + 1)) && !has_parameters
            }
            TYPE_NAME => true,
            kind => matches!(kind, NAME | STAR) || is_specifier(kind),
        };
        if is_attribute {
            return self
                .attribute(end)
                .filter(|_| !self.is_slip() || spelling::is_in_capitals(self.word()));
        }
        token(DECLARATOR_MACRO, end)
            .filter(|_| self.is_called() && !has_parameters && self.is_macro())
    }

    /// Whether the parentheses after the name start as a list of parameters does.
    fn has_parameters(&self, end: usize) -> bool {
        let (ahead, first) = (self.ahead, self.at + 2);
        let has_value = (first..end).any(|it| matches!(ahead.lexed(it), NUMBER | STRING));
        let starts_well = match ahead.kind(first) {
            NAME => matches!(ahead.lexed(first + 1), NAME | STAR),
            kind => kind == RPAREN || is_specifier(kind),
        };
        starts_well && !has_value
    }

    /// The `UNUSED` of `int a UNUSED;`.
    pub(super) fn after_declarator(&self) -> Option<Reading> {
        let (ahead, end) = (self.ahead, self.ahead.after_use(self.at)?);
        let is_function = self.behind() == RPAREN;
        let may_be_attribute = match ahead.starts_line(self.at) && self.place != Place::Parameters {
            // The next statement is more likely, after a lost `;`.
            true if !is_function && (self.place != Place::File || !ahead.is_indented(self.at)) => {
                spelling::suggests_attribute(self.word())
            }
            true => ahead.may_be_attribute(self.at),
            false => ahead.may_be_attribute(self.at) || is_function && self.place == Place::File,
        };
        (may_be_attribute && !self.is_slip()).then_some(())?;
        let mut next = ahead.after_attributes(end);
        for _ in 0..LONGEST_RUN {
            if !ahead.may_be_attribute(next) {
                break;
            }
            next = ahead.after_attributes(ahead.after_use(next)?);
        }
        let ends =
            ends_declarator(ahead.lexed(next)) || matches!(ahead.lexed(next), RPAREN | LBRACE);
        let ends_line = !ahead.starts_line(self.at) && ahead.starts_line(next);
        (ends || ends_line).then(|| self.attribute(end))?
    }
}

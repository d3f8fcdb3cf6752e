//! Finds the calls that can only be uses of macros, since an argument is no expression.

use std::ops::Range;

use lrmend::is_one_slip_from;

use super::{Place, Reading, Spot, token};
use crate::c::token::*;
use crate::c_filter::frame::Phase;
use crate::c_filter::kinds::*;
use crate::c_filter::macros::{Macro, Shape};
use crate::c_filter::scopes::Meaning;
use crate::c_filter::spelling;

impl Spot<'_> {
    /// `max(int, a, b)`, as one token.
    pub(super) fn call(&self) -> Option<Reading> {
        let ahead = self.ahead;
        let is_operand = matches!(self.phase, Phase::Start | Phase::Value | Phase::Expression);
        let end = (is_operand && self.is_called()).then(|| ahead.after_group(self.at + 1))??;
        let (mut start, mut at) = (self.at + 2, self.at + 2);
        let mut is_macro = matches!(self.meaning, Meaning::Macro(Macro { takes_text: true, .. }));
        while at < end && !is_macro && end > self.at + 3 {
            match ahead.lexed(at) {
                COMMA | RPAREN => {
                    is_macro = self.is_no_expression(start..at);
                    start = at + 1;
                }
                SEMICOLON => is_macro = self.takes_anything(),
                LPAREN | LBRACKET | LBRACE => at = ahead.after_group(at)? - 1,
                _ => {}
            }
            at += 1;
        }
        token(MACRO_CALL, end).filter(|_| is_macro && !is_one_slip_from(self.word(), "sizeof"))
    }

    /// Whether it is the `CONTEXT_` of `f(CONTEXT_ a)`, and not the type in `void f(TYPE_ a)`.
    pub(super) fn is_leading_argument(&self) -> bool {
        let is_type = || {
            self.place == Place::Parameters
                && matches!(self.ahead.lexed(self.at + 2), COMMA | RPAREN)
        };
        self.phase == Phase::Start
            && matches!(self.behind(), LPAREN | COMMA)
            && spelling::suggests_comma(self.word())
            && only_starts_operand(self.ahead.lexed(self.at + 1))
            && !is_type()
    }

    /// Whether the name is surely a macro's, and not one that stands for a plain expression.
    fn takes_anything(&self) -> bool {
        match self.meaning {
            Meaning::Macro(Macro { has_parameters, .. }) => has_parameters || self.is_macro(),
            _ => self.is_macro() || self.word().bytes().all(|it| it.is_ascii_uppercase()),
        }
    }

    /// Whether an argument is something that macros take, and not an expression with a mistake.
    fn is_no_expression(&self, argument: Range<usize>) -> bool {
        let ahead = self.ahead;
        let (first, last) = (ahead.kind(argument.start), ahead.lexed(argument.end - 1));
        let is_value = matches!(self.meaning, Meaning::Macro(Macro { shape: Shape::Value, .. }));
        match (first, argument.len()) {
            (_, 0) => self.takes_anything(),
            // An operator, a keyword or a type.
            (_, 1) => !ends_operand(first) || matches!(first, PLUS_PLUS | MINUS_MINUS),
            (LBRACE, _) => true,
            _ if starts_statement(first) => true,
            (DOT | MINUS_GREATER | LBRACKET, _) => self.takes_anything(),
            (NAME, _) if last == STAR => ahead.after_pointers(argument.start + 1) == argument.end,
            (NAME, _) if is_specifier(ahead.lexed(argument.start + 1)) => self.takes_anything(),
            (LPAREN, _) => {
                // A list of parameters, or of arguments for a call.
                let is_whole = ahead.after_group(argument.start) == Some(argument.end);
                let inner = ahead.kind(argument.start + 1);
                is_whole && self.takes_anything() && (inner == RPAREN || is_specifier(inner))
            }
            _ if is_specifier(first) => {
                // `f(int a)` is a beginner's way to call a function.
                let before = ahead.lexed(argument.end - 2);
                let is_declaration = ahead.kind(argument.end - 1) == NAME
                    && !takes_a_tag(before)
                    && !is_qualifier(before);
                !is_declaration || before == EQUALS || self.takes_anything()
            }
            (NAME, _) if ahead.lexed(argument.start + 1) == NAME => {
                self.takes_anything() && !is_value || ahead.lexed(argument.start + 2) == EQUALS
            }
            _ => false,
        }
    }
}

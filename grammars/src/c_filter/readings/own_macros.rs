//! Reads the use of a macro whose shape is known.

use lrmend::TokenKind;

use super::{Place, Reading, Spot, token};
use crate::c::token::*;
use crate::c_filter::frame::Phase;
use crate::c_filter::kinds::*;
use crate::c_filter::macros::{Macro, Shape};

impl Spot<'_> {
    pub(super) fn own_macro(&self, Macro { shape, has_parameters, .. }: Macro) -> Option<Reading> {
        let end = if has_parameters { self.ahead.after_group(self.at + 1)? } else { self.at + 1 };
        let next = self.ahead.kind(end);
        let starts = |place| self.place == place && self.phase == Phase::Start;
        match shape {
            Shape::Attribute => self.attribute(end),
            // Under another `#if`, it may be the operand that this place needs.
            Shape::Blank if self.is_alone(next) => token(NAME, end),
            Shape::Blank => self.attribute(end),
            Shape::Token(_) if takes_a_tag(self.behind()) => token(NAME, end),
            Shape::Token(kind) => token(kind, end),
            Shape::Head if self.place == Place::Statements => token(HEAD_MACRO, end),
            Shape::Item if starts(Place::Statements) && next == SEMICOLON => token(MACRO_CALL, end),
            Shape::Item if starts(Place::Statements) && next != COLON => token(ITEM_MACRO, end),
            Shape::Item
                if self.place == Place::File
                    && self.phase == Phase::Suffix
                    && self.behind() == RPAREN
                    && next != SEMICOLON
                    && !self.ahead.starts_line(self.at) =>
            {
                token(ITEM_MACRO, end)
            }
            Shape::Value if self.place == Place::Statements || self.phase != Phase::Start => {
                self.call()
            }
            Shape::Value if !has_parameters => None,
            _ => self.guess(),
        }
    }

    /// Whether nothing else stands between the tokens on either side, which need an operand.
    fn is_alone(&self, next: TokenKind) -> bool {
        let needs_operand = !ends_operand(self.behind())
            && match self.phase {
                Phase::Start => self.place != Place::Parameters && self.place != Place::Members,
                phase => matches!(phase, Phase::Value | Phase::Expression),
            };
        let is_item =
            self.phase == Phase::Start && !matches!(self.place, Place::Operand | Place::List);
        let goes_on = starts_operand(next)
            || is_specifier(next)
            || matches!(next, ATTRIBUTE | LBRACE | DOT | LBRACKET);
        needs_operand && !is_item && !goes_on
    }
}

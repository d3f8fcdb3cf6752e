//! The forms of C23 and GNU C that the grammar alone would confuse with others, or with mistakes.

use super::{Reading, Spot, token};
use crate::c::token::*;
use crate::c_filter::frame::{Context, Phase};
use crate::c_filter::kinds::*;

impl Spot<'_> {
    /// `[[nodiscard]]`
    pub(super) fn standard_attribute(&self) -> Option<Reading> {
        let end = self.ahead.after_group(self.at)?;
        let is_attribute = self.ahead.after_group(self.at + 1)? == end - 1
            && self.starts_attribute(self.at + 2)
            && (self.phase != Phase::Expression)
            && (self.phase != Phase::Value || self.state.frame.context == Context::Enumerators);
        is_attribute.then(|| self.attribute(end))?
    }

    /// Whether it is the standard's or has a vendor's prefix. `int a[[n]]` has a bracket too many.
    fn starts_attribute(&self, at: usize) -> bool {
        const STANDARD: &str = "deprecated fallthrough maybe_unused nodiscard noreturn _Noreturn \
            reproducible unsequenced";
        let word = self.ahead.word(at);
        self.ahead.lexed(at) == RBRACKET
            || self.ahead.lexed(at + 1) == COLON
            || word.starts_with("__")
            || STANDARD.split(' ').any(|it| it == word)
            || self.phase == Phase::Start
    }

    /// The `: long` of `enum e : long`, which is not the width of a bit-field.
    pub(super) fn enum_base(&self) -> Option<Reading> {
        matches!(self.state.behind, [ENUM, _] | [NAME, ENUM]).then_some(())?;
        let first = self.at + 1;
        let end = self.ahead.after_all(first, is_specifier);
        let is_unknown_type = self.state.has_unknown_header
            && self.ahead.kind(end) == NAME
            && self.ahead.lexed(end + 1) == LBRACE;
        let end = end + usize::from(is_unknown_type);
        token(ENUM_BASE, end).filter(|_| end > first)
    }

    /// The `&&` of `&&label`.
    pub(super) fn label_address(&self) -> Option<Reading> {
        let may_start =
            precedes_label_address(self.behind()) || self.state.behind == [RPAREN, STAR];
        let is_address = may_start
            && self.ahead.lexed(self.at + 1) == NAME
            && matches!(
                self.ahead.lexed(self.at + 2),
                COMMA | SEMICOLON | RBRACE | RPAREN | COLON | MINUS
            );
        token(LABEL_ADDRESS, self.at + 1).filter(|_| is_address)
    }

    pub(super) fn asm(&self) -> Option<Reading> {
        let opener = self.ahead.after_all(self.at + 1, |it| matches!(it, VOLATILE | INLINE | GOTO));
        match (self.ahead.lexed(opener), self.phase) {
            (LPAREN, Phase::Suffix) => self.attribute(self.ahead.after_group(opener)?),
            (LPAREN, Phase::Untyped | Phase::Typed) => None,
            (LPAREN, _) => token(ASM, self.ahead.after_group(opener)?),
            (LBRACE, Phase::Start) => token(ITEM_MACRO, self.ahead.after_group(opener)?),
            _ => None,
        }
    }
}

//! Guesses for a name within parentheses, where a type or an expression may start.

use super::{Place, Reading, Spot, skipped, token};
use crate::c::token::*;
use crate::c_filter::ahead::LONGEST_RUN;
use crate::c_filter::frame::{Context, Phase};
use crate::c_filter::kinds::*;
use crate::c_filter::spelling;

impl Spot<'_> {
    /// The type of a cast, or of `sizeof`, `va_arg` and their like.
    pub(super) fn operand_type(&self) -> Option<Reading> {
        let ahead = self.ahead;
        let is_needed = match (self.state.frame.context, self.state.behind) {
            (Context::Index | Context::Condition, _) => return None,
            (Context::Offset, [LPAREN, _]) | (Context::VaArg, [COMMA, _]) => true,
            (_, [LPAREN, ALIGNOF | ATOMIC]) => true,
            _ => self.phase == Phase::Untyped,
        };
        let end = ahead.after_use(self.at)?;
        let is_grouped = self.is_called() && ahead.lexed(self.at + 2) == STAR && {
            ahead.lexed(ahead.after_pointers(self.at + 2)) == RPAREN
        };
        let end = if is_grouped { self.at + 1 } else { end };
        let next = ahead.kind(end);
        if !is_grouped && is_specifier(next) && self.precedes_type(end) {
            return skipped(end).filter(|_| spelling::is_term(self.word()) && !self.is_argument());
        }
        if next == NAME && spelling::suggests_attribute(self.word()) && !self.is_argument() {
            return skipped(end);
        }
        let is_type = is_needed || is_grouped || self.ends_as_type(end);
        token(TYPE_NAME, end).filter(|_| is_type && !self.is_slip())
    }

    /// The `list` of `a = list *)b`, so that the repair is a `(` and not the loss of the cast.
    pub(super) fn unopened_cast(&self) -> Option<Reading> {
        let may_be_cast =
            matches!(self.behind(), EQUALS | RETURN) && self.place == Place::Statements;
        let is_type = may_be_cast
            && self.state.frame.context != Context::ForHead
            && !self.is_called()
            && self.ends_as_type(self.at + 1)
            && self.lacks_opener();
        token(TYPE_NAME, self.at + 1).filter(|_| is_type && !self.is_slip())
    }

    fn is_argument(&self) -> bool {
        matches!(self.state.behind, [LPAREN, NAME | BIT_INT] | [COMMA, _])
    }

    /// Whether what follows a name can only follow a type.
    fn ends_as_type(&self, end: usize) -> bool {
        let ahead = self.ahead;
        let has_attribute = ahead.kind(end) == NAME;
        let closer = ahead.after_pointers(end + usize::from(has_attribute));
        let has_star = closer > end + usize::from(has_attribute);

        match ahead.lexed(closer) {
            // An association of `_Generic`.
            COLON => self.behind() == COMMA && !has_attribute,
            _ if self.is_argument() => false,
            RPAREN if has_star => true,
            RPAREN => {
                !has_attribute
                    && (!self.is_called() || self.is_macro())
                    && self.is_cast_before(closer + 1)
            }
            LBRACKET => {
                let after = ahead.after_group(closer).unwrap_or(closer);
                has_star
                    || after == closer + 2
                    || [after, after + 1].map(|it| ahead.lexed(it)) == [RPAREN, LBRACE]
            }
            LPAREN => {
                has_star
                    && ahead.lexed(ahead.after_pointers(closer + 1)) == RPAREN
                    && ahead.lexed(closer + 1) == STAR
            }
            _ => false,
        }
    }

    /// Whether the tokens from a position on can follow a cast, but not an expression.
    fn is_cast_before(&self, mut at: usize) -> bool {
        let ahead = self.ahead;
        for _ in 0..LONGEST_RUN {
            match ahead.kind(at) {
                // Another cast, perhaps.
                LPAREN if is_specifier(ahead.kind(at + 1)) || ahead.lexed(at + 1) == LBRACE => {
                    return true;
                }
                LPAREN => match ahead.after_group(at) {
                    Some(end) if ahead.lexed(end - 2) == STAR => return true,
                    Some(end) if end == at + 3 => at = end,
                    _ => return false,
                },
                PLUS_PLUS | MINUS_MINUS => return ahead.lexed(at + 1) == NAME,
                kind => return only_starts_operand(kind) || matches!(kind, LBRACE | ATTRIBUTE),
            }
        }
        false
    }
}

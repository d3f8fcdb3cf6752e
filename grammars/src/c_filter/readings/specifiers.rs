//! Guesses for a name at the start of a declaration, before its type is known.

use lrmend::TokenKind;

use super::{Place, Reading, Spot, skipped, token};
use crate::c::token::*;
use crate::c_filter::ahead::LONGEST_RUN;
use crate::c_filter::frame::Phase;
use crate::c_filter::kinds::*;
use crate::c_filter::spelling;

/// How far to look for the names of an old-style definition, and for their first declaration.
const OLD_STYLE_REACH: usize = 64;

impl Spot<'_> {
    /// A type, an attribute before one, or a macro that is a whole declaration.
    pub(super) fn specifier(&self) -> Option<Reading> {
        let (ahead, end) = (self.ahead, self.ahead.after_use(self.at)?);
        if self.is_slip() {
            // `STATIC` and `INLINE` are common macros, and are not taken for types here.
            let is_attribute = spelling::is_in_capitals(self.word()) && self.precedes_type(end);
            return skipped(end).filter(|_| is_attribute);
        }
        if self.is_called() && self.precedes_grouped_declarator(end) {
            return token(TYPE_NAME, self.at + 1);
        }
        // An old-style definition need not say that it returns an `int`.
        if self.place == Place::File
            && self.is_called()
            && ahead.lexed(end) != LBRACE
            && !self.is_macro()
            && self.lists_old_style(self.at + 2)
        {
            return token(DECLARATOR_MACRO, end).filter(|_| self.phase == Phase::Start);
        }
        if self.is_whole_item(end) {
            // One that lacks its `;` is a type, which needs one.
            return token(if self.lacks_semicolon() { TYPE_NAME } else { ITEM_MACRO }, end);
        }
        if self.precedes_type(end) {
            return skipped(end);
        }
        let next = ahead.kind(ahead.after_attributes(end));
        let is_type = match (self.place, next) {
            (_, NAME | STAR) => true,
            (_, next) if is_specifier(next) => true,
            (Place::Parameters, COMMA | RPAREN) => !self.is_old_style_name(),
            (Place::Parameters, _) => next == LBRACKET,
            (Place::File, LBRACKET) if self.is_called() => {
                let end = ahead.after_group(end)?;
                return token(
                    if ahead.lexed(end) == EQUALS { DECLARATOR_MACRO } else { TYPE_NAME },
                    end,
                );
            }
            (Place::File, LBRACE | EQUALS) if self.is_called() || self.is_macro() => {
                // The grammar has `main() {`.
                let is_bare_head = end == self.at + 3 && self.phase == Phase::Start;
                return token(DECLARATOR_MACRO, end).filter(|_| !is_bare_head);
            }
            (Place::Members, SEMICOLON | COLON) => true,
            (_, SEMICOLON) => self.is_called() || self.is_macro(),
            (_, EQUALS) if self.is_called() => return token(DECLARATOR_MACRO, end),
            _ => false,
        };
        token(TYPE_NAME, end).filter(|_| is_type)
    }

    /// Whether a use has its line to itself, and is not the type of what the next line declares.
    fn is_whole_item(&self, end: usize) -> bool {
        let (ahead, next) = (self.ahead, self.ahead.kind(end));
        let is_between = matches!(self.place, Place::File | Place::Members);
        if !is_between || self.phase != Phase::Start || !(self.is_called() || self.is_macro()) {
            return false;
        }
        match next {
            TokenKind::END | RBRACE => true,
            NAME if ahead.word(end) == self.word() => true,
            _ if !ahead.starts_line(end) => false,
            NAME if ahead.lexed(end + 1) == LPAREN => {
                let after = ahead.after_use(end).map(|it| ahead.lexed(it));
                ahead.is_macro(end) || !matches!(after, Some(LBRACE | SEMICOLON))
            }
            NAME => !ends_declarator(ahead.lexed(end + 1)),
            _ => is_specifier(next) || matches!(next, ATTRIBUTE | STATIC_ASSERT),
        }
    }

    /// Whether the declaration's type is still to come after a position.
    pub(super) fn precedes_type(&self, end: usize) -> bool {
        let (ahead, mut at) = (self.ahead, end);
        let is_attribute = ahead.may_be_attribute(self.at);
        for _ in 0..LONGEST_RUN {
            let word = ahead.after_all(at, is_qualifier);
            match ahead.kind(word) {
                // A variable may have the name of a type.
                TYPE_NAME if !is_attribute => {
                    let next = ahead.kind(word + 1);
                    return matches!(next, NAME | STAR | LPAREN) || is_specifier(next);
                }
                kind if is_specifier(kind) => {
                    return at == end || !ahead.starts_line(word) || self.place == Place::File;
                }
                // `BYTE` is the type in `API const BYTE *f()`.
                NAME if is_attribute && word > at && self.stands_before_declarator(word) => {
                    return true;
                }
                NAME if ahead.may_be_attribute(word) => {
                    let Some(next) = ahead.after_use(word) else { return false };
                    at = next;
                }
                NAME => {
                    let is_pointer = spelling::is_term(self.word())
                        && ahead.lexed(word + 1) == STAR
                        && self.place == Place::Statements;
                    let is_odd = is_attribute || is_pointer || self.is_called() || word > at;
                    return is_odd && self.stands_before_declarator(word);
                }
                _ => return false,
            }
        }
        false
    }

    /// Whether a name is followed by a declarator, and not merely by the next line's statement.
    fn stands_before_declarator(&self, word: usize) -> bool {
        let (ahead, next) = (self.ahead, self.ahead.after_all(word + 1, is_qualifier));
        match ahead.kind(next) {
            _ if ahead.starts_line(next) => self.starts_function(next),
            LPAREN => ahead.lexed(next + 1) == STAR,
            NAME => !ahead.may_be_attribute(next) || self.starts_function(next),
            kind => kind == STAR,
        }
    }

    /// Whether a function's declarator starts at a position, among the declarations of the file.
    pub(super) fn starts_function(&self, at: usize) -> bool {
        let name = self.ahead.after_pointers(at);
        self.place == Place::File
            && self.ahead.lexed(name) == NAME
            && self.ahead.lexed(name + 1) == LPAREN
    }

    /// Whether the parentheses after the name are those of `T (*f)(void)` or `T (*a)[2]`.
    pub(super) fn precedes_grouped_declarator(&self, end: usize) -> bool {
        let (ahead, first) = (self.ahead, self.at + 2);
        let star = ahead.after_attributes(first + usize::from(ahead.may_be_attribute(first)));
        matches!(ahead.lexed(end), LPAREN | LBRACKET)
            && (ahead.lexed(star) == STAR || self.place != Place::Statements && end == first + 2)
    }

    /// Whether a lone name among parameters is the `a` of `int f(a, b) int a, b; {`.
    fn is_old_style_name(&self) -> bool {
        if self.behind() != LPAREN || self.is_called() {
            return self.state.frame.lists_names;
        }
        self.lists_old_style(self.at)
    }

    /// Whether a list of names starts at a position, and a body or their declarations follow it.
    fn lists_old_style(&self, start: usize) -> bool {
        let ahead = self.ahead;
        let mut names = (start..start + OLD_STYLE_REACH).step_by(2);
        let last = names.find(|&it| ahead.lexed(it) != NAME || ahead.lexed(it + 1) != COMMA);
        let Some(last) =
            last.filter(|&it| ahead.lexed(it) == NAME && ahead.lexed(it + 1) == RPAREN)
        else {
            return false;
        };
        let is_declared = |at: usize| {
            ahead.lexed(at) == NAME
                && at > last + 2
                && ahead.lexed(at - 1) != LPAREN
                && !matches!(ahead.lexed(at + 1), NAME | STAR)
                && (start..=last).any(|name| ahead.word(name) == ahead.word(at))
        };
        let first = ahead.kind(last + 2);
        let declaration = (last + 2..last + OLD_STYLE_REACH).take_while(|&it| {
            !matches!(ahead.lexed(it), SEMICOLON | LBRACE | EQUALS | TokenKind::END)
        });
        first == LBRACE
            || (first == NAME || is_specifier(first)) && { declaration }.any(is_declared)
    }
}

//! Decides what each word is, where that depends on its place.
//!
//! The lexer makes a keyword of every word that can be one. In `procedure forward; forward;` the
//! first `forward` then becomes a name here, and the second stays.

use lrmend::{Span, TokenKind};
use rustc_hash::FxHashSet;

use super::Token;
// The keyword `string` comes after the literal in the grammar.
use crate::turbo_pascal::token::{STRING_2 as STRING_TYPE, *};

/// So many tokens are searched for the first `:` of an operator's parameters.
const LOOKAHEAD: usize = 16;

#[derive(Clone, Copy, Default, PartialEq)]
enum Section {
    Labels,
    Types,
    Statements,
    #[default]
    Other,
}

pub(super) fn settle(text: &str, mut rest: &[Token]) -> Vec<Token> {
    let mut words = Words { text, ..Words::default() };
    while let [(_, span), ..] = *rest {
        let (kind, length) = match words.is_control_character(rest) {
            true => (STRING, 2),
            false => (words.kind(rest), 1),
        };
        words.push(kind, Span::new(span.start(), rest[length - 1].1.end()));
        rest = &rest[length..];
    }
    words.settled
}

#[derive(Default)]
struct Words<'a> {
    text: &'a str,
    settled: Vec<Token>,
    section: Section,
    open_brackets: usize,
    /// Whether a variable of a procedural type has not had its `=`, as in `p: procedure; far = nil`.
    may_get_value: bool,
    labels: FxHashSet<String>,
    /// The keywords of Free Pascal's later modes that this file has declared as names.
    declared: Vec<TokenKind>,
}

impl Words<'_> {
    /// The kind of the token that is so many before the present one.
    fn before(&self, distance: usize) -> TokenKind {
        let place = self.settled.len().checked_sub(distance);
        place.map_or(SEMICOLON, |place| self.settled[place].0)
    }

    fn word(&self, span: Span) -> String {
        self.text[span.range()].to_ascii_lowercase()
    }

    fn push(&mut self, kind: TokenKind, span: Span) {
        match kind {
            LPAREN | LBRACKET => self.open_brackets += 1,
            RPAREN | RBRACKET => self.open_brackets = self.open_brackets.saturating_sub(1),
            BEGIN | INITIALIZATION | FINALIZATION => {
                (self.section, self.open_brackets) = (Section::Statements, 0);
            }
            LABEL => self.section = Section::Labels,
            TYPE => self.section = Section::Types,
            CONST | VAR if self.open_brackets > 0 && self.section != Section::Statements => {}
            PROCEDURE | FUNCTION if self.section == Section::Types => {}
            CONST | VAR | THREADVAR | RESOURCESTRING | PROCEDURE | FUNCTION | CONSTRUCTOR
            | DESTRUCTOR | OPERATOR | PROPERTY | EXPORTS => self.section = Section::Other,
            NAME if self.section == Section::Labels => _ = self.labels.insert(self.word(span)),
            _ => {}
        }
        match kind {
            PROCEDURE | FUNCTION => self.may_get_value = self.before(1) == COLON,
            EQUALS => self.may_get_value = false,
            _ => {}
        }
        match self.settled.last_mut() {
            // The lexer has not seen that `'a'^M'b'` is one string.
            Some((STRING, last)) if kind == STRING && last.end() == span.start() => {
                *last = Span::new(last.start(), span.end());
            }
            _ => self.settled.push((kind, span)),
        }
    }

    /// Whether the next two tokens are a character such as `^M`, and no pointer.
    fn is_control_character(&self, rest: &[Token]) -> bool {
        let [(CARET, caret), (NAME | LBRACKET, letter), ..] = *rest else { return false };
        letter.range() == (caret.end()..caret.end() + 1)
            && match self.before(1) {
                STRING => true,
                COLON | OF => self.section == Section::Statements,
                EQUALS => self.section != Section::Types,
                previous => !ends_operand(previous) && !matches!(previous, CARET | TYPE),
            }
    }

    /// The kind of the first of some tokens.
    fn kind(&mut self, rest: &[Token]) -> TokenKind {
        let ((kind, span), previous, next) = (rest[0], self.before(1), after(rest, 1));
        let is_declaring = self.section != Section::Statements;
        let is_keyword = match kind {
            NAME => false,
            LIBRARY if self.settled.is_empty() => true,
            LIBRARY if previous != SEMICOLON && self.is_directive(rest) => return DIRECTIVE,
            LIBRARY => false,
            DIRECTIVE | EXTERNAL | FORWARD => self.is_directive(rest),
            VISIBILITY if self.is_public_symbol(rest) && self.is_directive(rest) => {
                return DIRECTIVE;
            }
            VISIBILITY => {
                is_declaring
                    && matches!(previous, SEMICOLON | RPAREN | OBJECT | VISIBILITY)
                    && !is_declared_by(next)
            }
            ABSOLUTE | AS | IS => {
                (ends_operand(previous) || matches!(previous, CARET | PROCEDURE | OPERATOR))
                    && !is_declared_by(next)
                    && next != SEMICOLON
            }
            OUT | CONSTREF => is_declaring && may_be_name(next),
            ON => {
                matches!(previous, EXCEPT | SEMICOLON) && (may_be_name(next) || next == STRING_TYPE)
            }
            PROPERTY => may_be_name(next) && matches!(after(rest, 2), COLON | LBRACKET),
            OPERATOR => {
                let mut ahead = rest.iter().take(LOOKAHEAD).map(|it| it.0);
                matches!(previous, SEMICOLON | INTERFACE | IMPLEMENTATION)
                    && after(rest, 2) == LPAREN
                    && ahead.find(|it| matches!(*it, COLON | RPAREN)) == Some(COLON)
            }
            _ if may_be_name(kind) => {
                let is_declared = matches!(previous, PROCEDURE | FUNCTION | PROGRAM | LABEL)
                    || is_declared_by(next);
                if is_declared && !self.declared.contains(&kind) {
                    self.declared.push(kind);
                }
                previous != DOT && !self.declared.contains(&kind)
            }
            _ => true,
        };
        if is_keyword {
            kind
        } else if next == COLON && !is_declaring && self.labels.contains(&self.word(span)) {
            // Only a declared name is a label, or `n: integer;` would be a labelled call.
            INTEGER
        } else {
            NAME
        }
    }

    fn is_directive(&self, rest: &[Token]) -> bool {
        let previous = self.before(1);
        let may_start = match previous {
            SEMICOLON | DIRECTIVE | EXTERNAL | FORWARD | OBJECT => true,
            PROCEDURE => matches!(self.before(2), COLON | EQUALS | OF),
            _ => ends_operand(previous),
        };
        let may_go_on = match after(rest, 1) {
            // As in `alias: 'name'`.
            COLON => after(rest, 2) == STRING && after(rest, 3) != DOT_DOT,
            EQUALS => previous != SEMICOLON || self.may_get_value,
            next => !is_declared_by(next),
        };
        self.section != Section::Statements && may_start && may_go_on
    }

    /// Tells `public;` and `public name 'a';` from the `public` of an object.
    fn is_public_symbol(&self, rest: &[Token]) -> bool {
        match rest.get(1) {
            Some(&(NAME, span)) => self.word(span) == "name" && !is_declared_by(after(rest, 2)),
            _ => matches!(after(rest, 1), SEMICOLON | STRING),
        }
    }
}

fn after(rest: &[Token], distance: usize) -> TokenKind {
    rest.get(distance).map_or(TokenKind::END, |token| token.0)
}

/// Whether a word before this token is being declared or assigned to.
fn is_declared_by(next: TokenKind) -> bool {
    matches!(next, COLON | COMMA | EQUALS | COLON_EQUALS | RPAREN)
}

fn ends_operand(kind: TokenKind) -> bool {
    matches!(
        kind,
        NAME | INTEGER | REAL | STRING | STRING_TYPE | NIL | FILE | END | RPAREN | RBRACKET
    )
}

fn may_be_name(kind: TokenKind) -> bool {
    #[rustfmt::skip]
    const WORDS: &[TokenKind] = &[
        NAME, ABSOLUTE, AS, BITPACKED, CONSTREF, DIRECTIVE, EXCEPT, EXPORTS, EXTERNAL, FINALIZATION,
        FINALLY, FORWARD, INITIALIZATION, IS, LIBRARY, ON, OPERATOR, OTHERWISE, OUT, PROPERTY,
        RAISE, RESOURCESTRING, THREADVAR, TRY, VISIBILITY,
    ];
    WORDS.contains(&kind)
}

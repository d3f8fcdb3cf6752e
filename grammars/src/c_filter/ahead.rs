//! Looks at the tokens ahead, a bounded way, and notes whether the block ended too soon.

use std::cell::Cell;

use lrmend::{TokenKind, Tokens};

use super::kinds::is_qualifier;
use super::macros::{Macro, Shape};
use super::scopes::{Meaning, Scopes};
use super::{spelling, standard};
use crate::c::token::*;

/// The most tokens in a pair of brackets that is passed over.
const LONGEST_GROUP: usize = 4096;
/// The most brackets that are open within it. So a token is passed over only this often.
const DEEPEST_GROUP: usize = 24;
/// The most words, stars or attributes in a row that are passed over.
pub(super) const LONGEST_RUN: usize = 8;
/// How far to look for the `)` of a lost `(`.
const STRAY_REACH: usize = 128;
/// How many columns a tab counts for.
const TAB: usize = 8;

pub(super) struct Ahead<'a> {
    text: &'a str,
    tokens: &'a Tokens,
    scopes: &'a Scopes,
    has_run_out: Cell<bool>,
}

impl<'a> Ahead<'a> {
    pub fn new(text: &'a str, tokens: &'a Tokens, scopes: &'a Scopes) -> Self {
        Self { text, tokens, scopes, has_run_out: Cell::new(false) }
    }

    /// Whether anything was asked about a position beyond the block.
    pub fn has_run_out(&self) -> bool {
        self.has_run_out.get()
    }

    /// The kind that the lexer gave a token.
    #[inline]
    pub fn lexed(&self, at: usize) -> TokenKind {
        let kind = self.tokens.kind(at);
        if kind == TokenKind::END {
            self.has_run_out.set(true);
        }
        if kind == RESPELLED { standard::respelled(self.word(at)) } else { kind }
    }

    pub fn word(&self, at: usize) -> &'a str {
        &self.text[self.tokens.span(at).range()]
    }

    pub fn meaning(&self, at: usize) -> Meaning {
        match self.lexed(at) {
            NAME => self.scopes.meaning(self.word(at)),
            other => Meaning::Token(other),
        }
    }

    /// The kind that a token is known to stand for.
    pub fn kind(&self, at: usize) -> TokenKind {
        match self.meaning(at) {
            Meaning::Called(_) | Meaning::Macro(Macro { has_parameters: true, .. })
                if self.lexed(at + 1) != LPAREN =>
            {
                NAME
            }
            Meaning::Macro(Macro { shape: Shape::Attribute | Shape::Blank, .. }) => ATTRIBUTE,
            meaning => meaning.kind(),
        }
    }

    /// Whether a token is a name that may well be a macro of no known shape.
    pub fn is_macro(&self, at: usize) -> bool {
        match self.meaning(at) {
            Meaning::Unknown
            | Meaning::Terminated
            | Meaning::Macro(Macro { shape: Shape::Alias, .. }) => {
                spelling::is_like_macro(self.word(at))
            }
            Meaning::Macro(Macro { shape: Shape::Other | Shape::Item, has_parameters, .. }) => {
                !has_parameters || self.lexed(at + 1) == LPAREN
            }
            _ => false,
        }
    }

    /// The same, or a name that sounds like an attribute, or has a number where a declarator would
    /// have a parameter.
    pub fn may_be_attribute(&self, at: usize) -> bool {
        self.is_macro(at)
            || self.meaning(at) == Meaning::Unknown
                && (spelling::suggests_attribute(self.word(at))
                    || self.lexed(at + 1) == LPAREN && self.lexed(at + 2) == NUMBER)
    }

    /// The position after the bracket that closes the one at a position.
    pub fn after_group(&self, opener: usize) -> Option<usize> {
        let (mut closers, mut depth) = ([RPAREN; DEEPEST_GROUP], 0);
        for at in opener..opener + LONGEST_GROUP {
            match self.lexed(at) {
                kind @ (LPAREN | LBRACKET | LBRACE) => {
                    *closers.get_mut(depth)? = match kind {
                        LPAREN => RPAREN,
                        LBRACKET => RBRACKET,
                        _ => RBRACE,
                    };
                    depth += 1;
                }
                kind @ (RPAREN | RBRACKET | RBRACE | TokenKind::END) => {
                    depth = depth.checked_sub(1).filter(|&it| closers[it] == kind)?;
                }
                _ => {}
            }
            if depth == 0 {
                return Some(at + 1);
            }
        }
        None
    }

    /// Whether a `)` that closes nothing comes before the statement's end or its first `=`.
    pub fn meets_stray_closer(&self, from: usize) -> bool {
        let mut depth = 0;
        for at in from..from + STRAY_REACH {
            match self.lexed(at) {
                RPAREN if depth == 0 => return true,
                RPAREN => depth -= 1,
                LPAREN => depth += 1,
                SEMICOLON | LBRACE | RBRACE | EQUALS | TokenKind::END => break,
                _ => {}
            }
        }
        false
    }

    /// The position after a name, and after its arguments if it has any.
    pub fn after_use(&self, at: usize) -> Option<usize> {
        if self.lexed(at + 1) == LPAREN { self.after_group(at + 1) } else { Some(at + 1) }
    }

    /// The first position from this one on that has neither a known attribute nor such a token.
    pub fn after_all(&self, mut at: usize, is_passed: impl Fn(TokenKind) -> bool) -> usize {
        for _ in 0..LONGEST_RUN {
            at = match self.kind(at) {
                ATTRIBUTE if matches!(self.meaning(at), Meaning::Macro(it) if it.has_parameters) => {
                    self.after_use(at).unwrap_or(at + 1)
                }
                kind if kind == ATTRIBUTE || is_passed(kind) => at + 1,
                _ => break,
            };
        }
        at
    }

    pub fn after_attributes(&self, at: usize) -> usize {
        self.after_all(at, |_| false)
    }

    /// The position after any stars, with the qualifiers and likely attributes among them.
    pub fn after_pointers(&self, at: usize) -> usize {
        let pass = |at| self.after_all(at, |kind| kind == STAR || is_qualifier(kind));
        let word = pass(at);
        let is_attribute = self.may_be_attribute(word) && self.lexed(word + 1) == STAR;
        if is_attribute { pass(word + 1) } else { word }
    }

    /// The text from the start of a token's line up to the token, if it is the line's first.
    fn margin(&self, at: usize) -> Option<&'a str> {
        self.lexed(at);
        let gap = &self.text[self.tokens.gap_before(at).range()];
        Some(&gap[gap.bytes().rposition(|it| matches!(it, b'\n' | b'\r'))? + 1..])
    }

    pub fn starts_line(&self, at: usize) -> bool {
        self.margin(at).is_some()
    }

    pub fn is_indented(&self, at: usize) -> bool {
        self.margin(at).is_some_and(|margin| margin.starts_with([' ', '\t']))
    }

    /// Whether two tokens start their lines, and the second is further in. A first one at the very
    /// margin does not count, since lines for debugging are often put there.
    pub fn is_indented_under(&self, first: usize, second: usize) -> bool {
        let column = |at| {
            let blanks = self.margin(at)?.bytes().take_while(u8::is_ascii_whitespace);
            Some(
                blanks.fold(0, |sum, it| if it == b'\t' { sum + TAB - sum % TAB } else { sum + 1 }),
            )
        };
        column(first).zip(column(second)).is_some_and(|(first, second)| 0 < first && first < second)
    }
}

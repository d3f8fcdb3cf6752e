//! Decides what a name is, where it may be more than a declared type or an ordinary name.
//!
//! [`syntax`] and [`own_macros`] go by what is known. The other modules guess, for a name that a
//! header may define. A guess rests on the tokens around one use, and is not kept for the next, so
//! a wrong one does not spread.

mod arguments;
mod casts;
mod declarators;
mod lists;
mod own_macros;
mod specifiers;
mod statements;
mod syntax;

use lrmend::TokenKind;

use super::ahead::Ahead;
use super::frame::{Context, Phase};
use super::kinds::*;
use super::scopes::Meaning;
use super::{Filter, spelling, standard};
use crate::c::token::*;

/// What to make of the tokens from the current one up to `end`.
#[derive(Clone, Copy)]
pub(super) enum Reading {
    Token { kind: TokenKind, end: usize },
    Skipped { end: usize },
}

fn token(kind: TokenKind, end: usize) -> Option<Reading> {
    Some(Reading::Token { kind, end })
}

fn skipped(end: usize) -> Option<Reading> {
    Some(Reading::Skipped { end })
}

/// What may start at a spot.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    File,
    Members,
    Parameters,
    Statements,
    /// The elements of an initializer, or enumerators.
    List,
    /// An expression, or the type of a cast.
    Operand,
}

/// A token, with all that is known around it.
#[derive(Clone, Copy)]
pub(super) struct Spot<'a> {
    ahead: &'a Ahead<'a>,
    state: &'a Filter,
    at: usize,
    meaning: Meaning,
    place: Place,
    phase: Phase,
}

impl<'a> Spot<'a> {
    pub fn new(ahead: &'a Ahead<'a>, state: &'a Filter, at: usize, meaning: Meaning) -> Self {
        let place = match state.frame.context {
            _ if state.outer.is_empty() => Place::File,
            Context::Members => Place::Members,
            Context::Parameters => Place::Parameters,
            Context::Initializer | Context::Enumerators => Place::List,
            context if context.holds_statements() || context == Context::ForHead => {
                Place::Statements
            }
            _ => Place::Operand,
        };
        Self { ahead, state, at, meaning, place, phase: state.frame.declaration.phase }
    }

    /// How to read the token, unless it is plain.
    pub fn reading(&self) -> Option<Reading> {
        let reading = match self.ahead.lexed(self.at) {
            NAME => self.name(),
            LBRACKET => self.standard_attribute(),
            COLON => self.enum_base(),
            _ => self.label_address(),
        };
        // The reader needs the token after it too.
        reading.inspect(|&(Reading::Token { end, .. } | Reading::Skipped { end })| {
            self.ahead.lexed(end);
        })
    }

    fn word(&self) -> &'a str {
        self.ahead.word(self.at)
    }

    fn behind(&self) -> TokenKind {
        self.state.behind[0]
    }

    fn is_called(&self) -> bool {
        self.ahead.lexed(self.at + 1) == LPAREN
    }

    fn is_macro(&self) -> bool {
        self.ahead.is_macro(self.at)
    }

    /// Whether the name is probably a keyword, misspelled.
    fn is_slip(&self) -> bool {
        !matches!(self.meaning, Meaning::Macro(_))
            && spelling::is_slip(self.word())
            && !(self.state.knows_windows && standard::WINDOWS_TYPES.contains(&self.word()))
    }

    /// Whether the statement has lost a `(`. Then two names in a row are no declaration.
    fn lacks_opener(&self) -> bool {
        let is_open =
            self.state.frame.context.is_parenthesised() || self.state.frame.declaration.groups > 0;
        !is_open && self.ahead.meets_stray_closer(self.at)
    }

    fn name(&self) -> Option<Reading> {
        let next = self.at + 1;
        match self.meaning {
            _ if matches!(self.behind(), DOT | MINUS_GREATER | GOTO) => None,
            _ if self.is_condition() => skipped(next),
            Meaning::Macro(defined) if !defined.has_parameters || self.is_called() => {
                self.own_macro(defined)
            }
            Meaning::Unknown | Meaning::Terminated => self.guess(),
            _ if takes_a_tag(self.behind()) => None,
            Meaning::Token(kind) if kind != TYPE_NAME => token(kind, next),
            // A program may have a function of its own by such a name.
            Meaning::Called(VA_ARG | OFFSETOF | TYPEOF) if self.phase == Phase::Typed => None,
            Meaning::Called(kind) if self.is_called() => token(kind, next),
            Meaning::Specifier(kind) => {
                let following = self.ahead.kind(next);
                token(kind, next).filter(|_| following == NAME || is_specifier(following))
            }
            Meaning::Asm => self.asm(),
            _ => None,
        }
    }

    /// Whether it is the `EMPTY` of `if EMPTY(a) …`, which brings the condition's parentheses.
    fn is_condition(&self) -> bool {
        let is_macro = || match self.meaning {
            Meaning::Macro(defined) => defined.has_parameters,
            _ => self.is_macro() || self.word().ends_with("likely"),
        };
        matches!(self.behind(), IF | WHILE | SWITCH) && self.is_called() && is_macro()
    }

    /// A reading for a name that may be anything.
    fn guess(&self) -> Option<Reading> {
        if takes_a_tag(self.behind()) {
            return self.tag();
        }
        if self.is_leading_argument() {
            return skipped(self.at + 1);
        }
        let declared = match self.phase {
            Phase::Start if self.place == Place::List => self.list_item(),
            Phase::Start | Phase::Untyped => self.start(),
            Phase::Typed => {
                let is_kept = || spelling::is_in_capitals(self.word()) || !self.lacks_opener();
                return self.before_declarator().filter(|_| is_kept());
            }
            Phase::Suffix => {
                return self.after_declarator().or_else(|| self.after_lost_semicolon());
            }
            Phase::Value | Phase::Expression => self.unopened_cast(),
        };
        declared
            .or_else(|| self.enumerator_attribute())
            .or_else(|| self.string_piece())
            .or_else(|| self.after_lost_semicolon())
            .or_else(|| self.call())
    }

    fn start(&self) -> Option<Reading> {
        match self.place {
            Place::Operand | Place::List => self.operand_type(),
            Place::Statements if self.phase == Phase::Start => self.statement(),
            _ => self.specifier(),
        }
    }

    /// Reads a name that starts a line as it will be read once the line before has its `;`. Without
    /// this, a repair would have to delete a type.
    fn after_lost_semicolon(&self) -> Option<Reading> {
        let may_end = ends_operand(self.behind()) && !self.state.follows_cast
            || matches!(self.behind(), RBRACE | BREAK | CONTINUE | ASM | DECLARATOR_MACRO);
        let is_between = matches!(self.place, Place::File | Place::Members | Place::Statements);
        // An old-style definition may declare its parameters on the same line.
        let is_apart = || self.ahead.starts_line(self.at) || self.place == Place::File;
        (may_end && is_between && self.phase != Phase::Start && is_apart()).then_some(())?;
        Self { phase: Phase::Start, ..*self }.start()
    }

    /// An attribute is a token where a `;` may follow it, so that a repair puts the `;` there.
    fn attribute(&self, end: usize) -> Option<Reading> {
        let may_end = match self.phase {
            Phase::Suffix => !self.state.frame.context.is_parenthesised(),
            Phase::Typed => self.behind() == RBRACE,
            _ => false,
        };
        let next = self.ahead.kind(self.ahead.after_attributes(end));
        let starts_next = is_specifier(next) && self.ahead.starts_line(self.at);
        if may_end && !starts_next { token(ATTRIBUTE, end) } else { skipped(end) }
    }
}

//! Works out the condition of an `#if`, as far as the file itself settles it.

use std::collections::HashMap;

use lrmend::TokenKind;

use super::directives::{split_word, without_blanks};
use super::scopes::Name;
use crate::c::token::*;

type Condition<'a> = [(TokenKind, &'a str)];

/// A longer condition counts as unknown. This bounds the recursion too.
const MOST_TOKENS: usize = 200;

#[derive(Clone, Copy, PartialEq)]
enum Fact {
    Undefined,
    /// With its value, if that is a plain number.
    Defined(Option<i64>),
    /// Undefined, or defined as 0.
    False,
}

/// What is known or assumed about macros.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Facts(HashMap<Name, Fact>);

impl Facts {
    pub fn define(&mut self, (name, body): (&str, &str)) {
        let (word, rest) = split_word(body);
        let value = number(word).filter(|_| without_blanks(rest).is_empty());
        self.0.insert(name.into(), Fact::Defined(value));
    }

    pub fn undefine(&mut self, name: &str) {
        self.0.insert(name.into(), Fact::Undefined);
    }

    pub fn forget(&mut self, name: &str) {
        self.0.remove(name);
    }

    pub fn size(&self) -> usize {
        2 * self.0.len() * size_of::<(Name, Fact)>()
    }

    /// Takes a condition to be true, unless it cannot be. It gives the names with new facts.
    pub fn assume(&mut self, condition: &Condition<'_>) -> Option<Vec<Name>> {
        let mut names = Vec::new();
        if condition.len() <= MOST_TOKENS {
            match self.value(condition) {
                Some(0) => return None,
                Some(_) => {}
                None => self.learn(condition, true, &mut names),
            }
        }
        Some(names)
    }

    fn fact(&self, name: &str) -> Option<Fact> {
        match name {
            // These guard text in other languages.
            "__cplusplus" | "c_plusplus" | "__OBJC__" | "__ASSEMBLER__" => Some(Fact::Undefined),
            "false" => Some(Fact::False),
            "__STDC__" => Some(Fact::Defined(Some(1))),
            _ => self.0.get(name).copied(),
        }
    }

    fn value(&self, condition: &Condition<'_>) -> Option<i64> {
        let truth = match Form::of(condition) {
            Form::Binary(left, operator, right) => {
                match (self.value(left), operator, self.value(right)) {
                    (Some(0), AMPERSAND_AMPERSAND, _) | (_, AMPERSAND_AMPERSAND, Some(0)) => false,
                    (Some(known), BAR_BAR, _) | (_, BAR_BAR, Some(known)) if known != 0 => true,
                    (left, _, right) => compare(left?, operator, right?),
                }
            }
            Form::Not(inner) => self.value(inner)? == 0,
            Form::Defined(name) => {
                self.fact(name).filter(|&it| it != Fact::False)? != Fact::Undefined
            }
            Form::Name(name) => match self.fact(name)? {
                Fact::Defined(value) => return value,
                Fact::Undefined | Fact::False => false,
            },
            Form::Number(text) => return number(text),
            Form::Other => return None,
        };
        Some(truth.into())
    }

    /// Notes what follows from a condition's having this truth.
    fn learn(&mut self, condition: &Condition<'_>, truth: bool, names: &mut Vec<Name>) {
        let (name, fact) = match (Form::of(condition), truth) {
            (Form::Binary(left, AMPERSAND_AMPERSAND, right), true)
            | (Form::Binary(left, BAR_BAR, right), false) => {
                return [left, right].iter().for_each(|part| self.learn(part, truth, names));
            }
            (Form::Not(inner), _) => return self.learn(inner, !truth, names),
            (Form::Defined(name), true) => (name, Fact::Defined(None)),
            (Form::Defined(name), false) => (name, Fact::Undefined),
            (Form::Name(name), true) => (name, Fact::Defined(Some(1))),
            (Form::Name(name), false) => (name, Fact::False),
            _ => return,
        };
        if self.fact(name).is_none() {
            names.push(name.into());
            self.0.insert(name.into(), fact);
        }
    }
}

/// The outermost operation of a condition.
enum Form<'c, 'a> {
    Binary(&'c Condition<'a>, TokenKind, &'c Condition<'a>),
    Not(&'c Condition<'a>),
    Defined(&'a str),
    Name(&'a str),
    Number(&'a str),
    Other,
}

impl<'c, 'a> Form<'c, 'a> {
    fn of(condition: &'c Condition<'a>) -> Self {
        let mut depth = 0;
        let operators = condition.iter().enumerate().filter_map(|(place, &(kind, _))| {
            depth += i32::from(kind == LPAREN) - i32::from(kind == RPAREN);
            looseness(kind).filter(|_| depth == 0).map(|looseness| (looseness, place))
        });
        if let Some((_, place)) = operators.max() {
            return match condition[place].0 {
                kind if is_worked_out(kind) => {
                    Self::Binary(&condition[..place], kind, &condition[place + 1..])
                }
                _ => Self::Other,
            };
        }
        match condition {
            [(BANG, _), inner @ ..] => Self::Not(inner),
            [(LPAREN, _), inner @ .., (RPAREN, _)] => Self::of(inner),
            [(NAME, "defined"), (_, name)] | [(NAME, "defined"), (LPAREN, _), (_, name), _] => {
                Self::Defined(name)
            }
            [(NAME, name)] => Self::Name(name),
            [(NUMBER, text)] => Self::Number(text),
            _ => Self::Other,
        }
    }
}

/// For a binary operator, a number that is higher the less tightly it binds.
fn looseness(kind: TokenKind) -> Option<u8> {
    match kind {
        QUESTION => Some(6),
        BAR_BAR => Some(5),
        AMPERSAND_AMPERSAND => Some(4),
        BAR | CARET | AMPERSAND => Some(3),
        EQUALS_EQUALS | BANG_EQUALS => Some(2),
        LESS | GREATER | LESS_EQUALS | GREATER_EQUALS => Some(1),
        PLUS | MINUS | STAR | SLASH | PERCENT | LESS_LESS | GREATER_GREATER => Some(0),
        _ => None,
    }
}

fn is_worked_out(operator: TokenKind) -> bool {
    matches!(operator, BAR_BAR | AMPERSAND_AMPERSAND | EQUALS_EQUALS | BANG_EQUALS)
        || matches!(operator, LESS | GREATER | LESS_EQUALS | GREATER_EQUALS)
}

fn compare(left: i64, operator: TokenKind, right: i64) -> bool {
    match operator {
        BAR_BAR => left != 0 || right != 0,
        AMPERSAND_AMPERSAND => left != 0 && right != 0,
        EQUALS_EQUALS => left == right,
        BANG_EQUALS => left != right,
        LESS => left < right,
        GREATER => left > right,
        LESS_EQUALS => left <= right,
        _ => left >= right,
    }
}

/// The value of a decimal literal.
fn number(text: &str) -> Option<i64> {
    let digits = text.trim_end_matches(['u', 'U', 'l', 'L']);
    digits.parse().ok().filter(|&value| value == 0 || !digits.starts_with('0'))
}

//! What a rule does beyond making a fixed token: a small program without loops.
//!
//! All of a lexer's scripts share one graph of steps, and one of terms. Each step and term comes
//! after those that it refers to. `"*/" { if (--depth == 0) BEGIN(INITIAL); }` is
//! `Assign(depth, depth - 1) → Branch(depth == 0) → Begin(0)`.

use crate::ids::TokenKind;
use crate::store::{stored_enum, stored_struct};

/// The step that ends every script.
pub(super) const END: usize = 0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Op {
    /// Goes to `next` if the value is not 0, and else to `other`.
    Branch,
    /// Makes the token that has the value as its code.
    Return,
    /// Makes the text invalid.
    Complain,
    /// Skips the rest of the input, in the start state that is the value.
    Stop,
    Begin,
    Push,
    Pop,
    /// Empties the stack of start states.
    Clear,
    /// Gives back all but so many bytes.
    Less,
    /// Keeps the text as the start of the next match's.
    More,
    /// Sets the variable `other`.
    Assign,
    /// Gives back so many bytes of trailing context.
    Tail,
    /// Gives back what follows the longest match in the start state that is the value.
    Head,
}
stored_enum!(Op {
    Branch,
    Return,
    Complain,
    Stop,
    Begin,
    Push,
    Pop,
    Clear,
    Less,
    More,
    Assign,
    Tail,
    Head
});

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Step {
    pub op: Op,
    /// A term.
    pub value: usize,
    pub next: usize,
    pub other: usize,
}
stored_struct!(Step { op, value, next, other });

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Operator {
    // These have no operands.
    Constant,
    Variable,
    Length,
    StartState,
    /// The start state that a pop would bring back.
    SavedState,
    /// The byte of the text at `left`.
    Byte,
    /// Whether `left` is in the class of characters that `right` numbers.
    IsIn,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Less,
    Equal,
    And,
    Or,
}
stored_enum!(Operator {
    Constant,
    Variable,
    Length,
    StartState,
    SavedState,
    Byte,
    IsIn,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Less,
    Equal,
    And,
    Or
});

type Class = (&'static str, fn(&u8) -> bool);

/// POSIX's classes of characters, in the C locale.
pub(super) const CLASSES: [Class; 12] = [
    ("alnum", u8::is_ascii_alphanumeric),
    ("alpha", u8::is_ascii_alphabetic),
    ("blank", |it| matches!(it, b' ' | b'\t')),
    ("cntrl", u8::is_ascii_control),
    ("digit", u8::is_ascii_digit),
    ("graph", u8::is_ascii_graphic),
    ("lower", u8::is_ascii_lowercase),
    ("print", |it| matches!(it, b' '..=b'~')),
    ("punct", u8::is_ascii_punctuation),
    ("space", |it| matches!(it, b' ' | b'\t'..=b'\r')),
    ("upper", u8::is_ascii_uppercase),
    ("xdigit", u8::is_ascii_hexdigit),
];

impl Operator {
    pub fn has_operands(self) -> bool {
        use Operator::{Constant, Length, SavedState, StartState, Variable};
        !matches!(self, Constant | Variable | Length | StartState | SavedState)
    }

    /// The result of arithmetic. The others read the lexer's state, and have none.
    pub fn apply(self, left: i32, right: i32) -> Option<i32> {
        Some(match self {
            Self::IsIn => u8::try_from(left).is_ok_and(|it| CLASSES[right as usize].1(&it)).into(),
            Self::Add => left.wrapping_add(right),
            Self::Subtract => left.wrapping_sub(right),
            Self::Multiply => left.wrapping_mul(right),
            Self::Divide => left.checked_div(right).unwrap_or(0),
            Self::Remainder => left.checked_rem(right).unwrap_or(0),
            Self::Less => (left < right).into(),
            Self::Equal => (left == right).into(),
            Self::And => left & right,
            Self::Or => left | right,
            _ => return None,
        })
    }
}

/// An operator and two terms. A constant's bits, or a variable's number, stand in `left`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Term {
    pub operator: Operator,
    pub left: usize,
    pub right: usize,
}
stored_struct!(Term { operator, left, right });

impl Term {
    pub fn constant(value: i32) -> Self {
        Self { operator: Operator::Constant, left: value as u32 as usize, right: 0 }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Scripts {
    pub steps: Vec<Step>,
    pub terms: Vec<Term>,
    /// The token that each code stands for, in the order of the codes.
    pub codes: Vec<(u32, TokenKind)>,
}
stored_struct!(Scripts { steps, terms, codes });

impl Default for Scripts {
    /// Only [`END`], which is never run, and the term 0, which is the constant 0.
    fn default() -> Self {
        let end = Step { op: Op::Clear, value: 0, next: END, other: END };
        Self { steps: vec![end], terms: vec![Term::constant(0)], codes: Vec::new() }
    }
}

impl Scripts {
    /// Adds a step whose value is a constant.
    pub fn add(&mut self, op: Op, value: usize, next: usize) -> usize {
        self.terms.push(Term::constant(value as i32));
        self.steps.push(Step { op, value: self.terms.len() - 1, next, other: END });
        self.steps.len() - 1
    }

    /// A term's value, as far as `read` knows the text, the variables and the start states.
    pub fn value(&self, term: usize, read: &impl Fn(Operator, i32) -> Option<i32>) -> Option<i32> {
        let Term { operator, left, right } = self.terms[term];
        if operator == Operator::Constant {
            return Some(left as i32);
        } else if !operator.has_operands() {
            return read(operator, left as i32);
        }
        let (left, right) = (self.value(left, read)?, self.value(right, read)?);
        operator.apply(left, right).or_else(|| read(operator, left))
    }

    pub fn constant(&self, term: usize) -> Option<i32> {
        let Term { operator, left, .. } = self.terms[term];
        (operator == Operator::Constant).then_some(left as i32)
    }

    pub fn token(&self, code: i32) -> TokenKind {
        let place = self.codes.binary_search_by_key(&(code as u32), |it| it.0);
        place.map_or(TokenKind::INVALID, |place| self.codes[place].1)
    }

    /// The steps of a script, but for those that only follow one which `is_last`.
    pub fn steps_of(&self, script: usize, is_last: impl Fn(&Step) -> bool) -> Vec<Step> {
        let mut pending = std::collections::BTreeSet::from([script]);
        let mut steps = Vec::new();
        while let Some(step) = pending.pop_last().filter(|&it| it != END).map(|it| self.steps[it]) {
            if !is_last(&step) {
                pending.insert(step.next);
                pending.extend((step.op == Op::Branch).then_some(step.other));
            }
            steps.push(step);
        }
        steps
    }

    /// The valid tokens that a script names.
    pub fn tokens_of(&self, script: usize) -> impl Iterator<Item = TokenKind> {
        let steps = self.steps_of(script, |_| false).into_iter();
        let codes = steps.filter(|it| it.op == Op::Return).filter_map(|it| self.constant(it.value));
        codes.map(|code| self.token(code)).filter(|&token| token != TokenKind::INVALID)
    }
}

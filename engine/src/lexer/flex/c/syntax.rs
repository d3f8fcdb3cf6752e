//! Expressions and statements.

use std::rc::Rc;

use crate::lexer::script::Operator;

pub(in crate::lexer::flex) enum Expression {
    Number(i32),
    Text(Rc<str>),
    /// With any `::` in it.
    Name(Rc<str>),
    Member(Box<Self>, Rc<str>),
    Call(Box<Self>, Vec<Self>),
    Prefix(&'static str, Box<Self>),
    Postfix(&'static str, Box<Self>),
    /// Also an assignment, and `[` for an index.
    Binary(&'static str, Box<[Self; 2]>),
    Choice(Box<[Self; 3]>),
    /// The names and strings of something that could not be parsed.
    Opaque(Vec<Self>),
}

pub(in crate::lexer::flex) struct Declarator {
    pub name: Rc<str>,
    /// Whether it is neither a pointer, a reference nor an array, nor defined elsewhere.
    pub is_plain: bool,
    pub is_static: bool,
    pub is_constant: bool,
    pub value: Option<Expression>,
}

pub(in crate::lexer::flex) enum Statement {
    Expression(Expression),
    Declaration(Vec<Declarator>),
    Block(Vec<Self>),
    If(Expression, Box<[Self; 2]>),
    /// What is done once or each time, and the body.
    Loop(Box<[Self; 2]>),
    /// `do … while (0)`
    Once(Box<Self>),
    Switch(Expression, Vec<Self>),
    /// None for `default`.
    Case(Option<Expression>),
    Return(Option<Expression>),
    Break,
    Continue,
    Throw,
}

impl Expression {
    /// It and everything in it.
    pub fn parts(&self) -> Vec<&Self> {
        let mut parts = vec![self];
        let mut done = 0;
        while let Some(&part) = parts.get(done) {
            match part {
                Self::Member(inner, _) | Self::Prefix(_, inner) | Self::Postfix(_, inner) => {
                    parts.push(inner);
                }
                Self::Call(callee, arguments) => parts.extend(arguments.iter().chain([&**callee])),
                Self::Binary(_, operands) => parts.extend(operands.iter()),
                Self::Choice(operands) => parts.extend(operands.iter()),
                Self::Opaque(inside) => parts.extend(inside),
                _ => {}
            }
            done += 1;
        }
        parts
    }

    /// A name without its namespaces, or a member's name.
    pub fn last_name(&self) -> Option<&str> {
        match self {
            Self::Name(name) | Self::Member(_, name) => name.rsplit("::").next(),
            _ => None,
        }
    }

    /// A name, or names that are each a member of the one before, as `a.b`.
    pub fn path(&self) -> Option<String> {
        match self {
            Self::Name(name) => Some(name.to_string()),
            Self::Member(object, name) => Some(format!("{}.{name}", object.path()?)),
            _ => None,
        }
    }

    pub fn constant(&self) -> Option<i32> {
        Some(match self {
            Self::Number(number) => *number,
            Self::Prefix("!", operand) => (operand.constant()? == 0).into(),
            Self::Prefix("-", operand) => operand.constant()?.wrapping_neg(),
            Self::Choice(parts) => {
                parts[if parts[0].constant()? != 0 { 1 } else { 2 }].constant()?
            }
            Self::Binary(mark, operands) => {
                let (left, right) = (operands[0].constant()?, operands[1].constant()?);
                match *mark {
                    "&&" => (left != 0 && right != 0).into(),
                    "||" => (left != 0 || right != 0).into(),
                    _ => {
                        let (operator, is_swapped, is_negated) = Self::operator(mark)?;
                        let (left, right) = if is_swapped { (right, left) } else { (left, right) };
                        operator.apply(left, right)? ^ i32::from(is_negated)
                    }
                }
            }
            _ => return None,
        })
    }

    /// A script's operator for one of C's, whether its operands change places, and whether its
    /// result is negated.
    pub fn operator(mark: &str) -> Option<(Operator, bool, bool)> {
        let operator = match mark {
            "+" => Operator::Add,
            "-" => Operator::Subtract,
            "*" => Operator::Multiply,
            "/" => Operator::Divide,
            "%" => Operator::Remainder,
            "&" => Operator::And,
            "|" => Operator::Or,
            "==" | "!=" => Operator::Equal,
            "<" | ">" | "<=" | ">=" => Operator::Less,
            _ => return None,
        };
        Some((operator, matches!(mark, ">" | "<="), matches!(mark, "!=" | "<=" | ">=")))
    }

    /// For an assignment's mark, the operator before its `=`, which may be empty.
    pub fn assigning(mark: &str) -> Option<&str> {
        mark.strip_suffix('=').filter(|it| !matches!(*it, "=" | "!" | "<" | ">"))
    }
}

impl Statement {
    /// Whether it is plain to see that it never runs off its end.
    pub fn always_returns(&self) -> bool {
        match self {
            Self::Return(_) | Self::Throw => true,
            Self::Block(inner) => inner.iter().any(Self::always_returns),
            Self::If(_, ways) => ways.iter().all(Self::always_returns),
            _ => false,
        }
    }

    /// It and the statements in it, at any depth, in order.
    fn parts(&self) -> Vec<&Self> {
        let inner: &[Self] = match self {
            Self::Block(inner) | Self::Switch(_, inner) => inner,
            Self::If(_, inner) | Self::Loop(inner) => &inner[..],
            Self::Once(inner) => std::slice::from_ref(inner),
            _ => &[],
        };
        [self].into_iter().chain(inner.iter().flat_map(Self::parts)).collect()
    }

    /// The variables that it declares, at any depth.
    pub fn declarators(&self) -> impl Iterator<Item = &Declarator> {
        self.parts().into_iter().flat_map(|part| match part {
            Self::Declaration(declarators) => &declarators[..],
            _ => &[],
        })
    }

    /// Its conditions, results and expression statements, at any depth.
    pub fn expressions(&self) -> impl Iterator<Item = &Expression> {
        self.parts().into_iter().filter_map(|part| match part {
            Self::Expression(it) | Self::If(it, _) | Self::Switch(it, _) => Some(it),
            Self::Return(it) => it.as_ref(),
            _ => None,
        })
    }
}

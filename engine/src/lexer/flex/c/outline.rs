//! The functions and variables that a file's code defines.

use std::collections::BTreeSet;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::expressions::{Parser, split};
use super::lexemes::Lexeme;
use super::statements::{declaration, parse};
use super::syntax::{Declarator, Expression, Statement};

pub(in crate::lexer::flex) struct Function {
    pub parameters: Vec<Declarator>,
    pub body: Statement,
    /// The names that it changes, each with the number that it gives it, if that is plain to see.
    pub changes: Vec<(Rc<str>, Option<i32>)>,
}

#[derive(Default)]
pub(in crate::lexer::flex) struct Outline {
    /// By name, without any class. C++ may have several of one name.
    pub functions: FxHashMap<Rc<str>, Vec<Function>>,
    pub variables: Vec<Declarator>,
}

impl Outline {
    pub fn add(&mut self, lexemes: &[Lexeme]) {
        let mut parser = Parser { rest: lexemes, depth: 0 };
        while !parser.rest.is_empty() {
            let length = parser.rest.iter().position(|it| matches!(it.word(), ";" | "{" | "}"));
            let head =
                parser.rest.split_off(..length.unwrap_or(parser.rest.len())).unwrap_or_default();
            let has = |word: &str| head.iter().any(|it| it.word() == word);
            let is_scope = has("namespace") || matches!(head, [.., Lexeme::Text(_)]);
            match (!is_scope).then(|| parser.brackets("{")).flatten() {
                Some(body) if has("(") => _ = self.add_function(head, body),
                // As in `int depth{0};`
                Some(value @ ([] | [_]))
                    if !["struct", "class", "enum", "union"].into_iter().any(has) =>
                {
                    let zero = [Lexeme::Number(0)];
                    let value = if value.is_empty() { &zero } else { value };
                    let assignment = [head, &[Lexeme::Mark("=")], value].concat();
                    self.variables.extend(declaration(&assignment, 0).into_iter().flatten());
                }
                Some(_) => {}
                None => {
                    self.variables.extend(declaration(head, 0).into_iter().flatten());
                    parser.rest.split_off_first();
                }
            }
        }
    }

    /// Declares what actions count both up and down, if the file does not: a member such as
    /// `yyextra->depth`. It counts what is open, so it starts at 0.
    pub fn add_counters<'a>(&mut self, actions: impl Iterator<Item = &'a Statement>) {
        let (mut ups, mut downs) = (BTreeSet::new(), BTreeSet::new());
        for part in actions.flat_map(Statement::expressions).flat_map(Expression::parts) {
            match part {
                Expression::Prefix("++", it) | Expression::Postfix("++", it) => {
                    ups.extend(it.path())
                }
                Expression::Prefix("--", it) | Expression::Postfix("--", it) => {
                    downs.extend(it.path())
                }
                _ => {}
            }
        }
        self.variables.iter().for_each(|it| _ = ups.remove(&*it.name));
        // A location or a value starts with what the parser gives it.
        let counters = ups.intersection(&downs).filter(|it| !it.starts_with("yyl"));
        self.variables.extend(counters.map(|path| Declarator {
            name: path.as_str().into(),
            is_plain: true,
            is_static: true,
            is_constant: false,
            value: None,
        }));
    }

    fn add_function(&mut self, head: &[Lexeme], body: &[Lexeme]) -> Option<()> {
        let opening = head.iter().position(|it| it.word() == "(")?;
        let name = head[..opening].last()?.name()?.clone();
        let list = Parser { rest: &head[opening..], depth: 0 }.brackets("(")?;
        let parameters = split(list, ",").map_while(|it| declaration(it, 0)?.pop()).collect();
        let function = Function { parameters, body: parse(body), changes: changes(body) };
        self.functions.entry(name).or_default().push(function);
        Some(())
    }
}

fn changes(body: &[Lexeme]) -> Vec<(Rc<str>, Option<i32>)> {
    let change = |(place, lexeme): (usize, &Lexeme)| {
        let before = place.checked_sub(1).map_or("", |it| body[it].word());
        let (after, rest) = body[place + 1..].split_first()?;
        let is_changed = Expression::assigning(after.word()).is_some()
            || matches!(before, "++" | "--" | "&")
            || matches!(after.word(), "++" | "--");
        let name = lexeme.name().filter(|_| is_changed && !matches!(before, "." | "->"))?;
        let value = match (after.word(), rest) {
            ("=", [value, Lexeme::Mark(";"), ..]) => {
                Parser::whole(std::slice::from_ref(value), 0).constant()
            }
            _ => None,
        };
        Some((name.clone(), value))
    };
    body.iter().enumerate().filter_map(change).collect()
}

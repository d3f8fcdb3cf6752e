//! Parses statements and declarations.

use super::expressions::{MOST_DEPTH, Parser, is_keyword, opaque, split};
use super::lexemes::Lexeme;
use super::syntax::{Declarator, Expression, Statement};

/// The statements of an action or a function's body.
pub(in crate::lexer::flex) fn parse(lexemes: &[Lexeme]) -> Statement {
    Statement::Block(statements(lexemes, 0))
}

fn statements(lexemes: &[Lexeme], depth: usize) -> Vec<Statement> {
    let mut parser = Parser { rest: lexemes, depth };
    std::iter::from_fn(|| (!parser.rest.is_empty()).then(|| parser.statement())).collect()
}

impl<'a> Parser<'a> {
    fn statement(&mut self) -> Statement {
        let start = self.rest;
        self.depth += 1;
        let statement = (self.depth < MOST_DEPTH).then(|| self.try_statement()).flatten();
        self.depth -= 1;
        statement.unwrap_or_else(|| {
            self.rest = &[];
            Statement::Expression(opaque(start))
        })
    }

    fn try_statement(&mut self) -> Option<Statement> {
        if let Some(inside) = self.brackets("{") {
            return Some(Statement::Block(statements(inside, self.depth)));
        }
        let words = ["if", "switch", "while", "for", "do", "case", "default", "try", "catch"];
        Some(match words.into_iter().find(|word| self.eat(word)) {
            Some("if") => {
                let (condition, then) = (self.condition()?, self.statement());
                let other =
                    if self.eat("else") { self.statement() } else { Statement::Block(Vec::new()) };
                Statement::If(condition, Box::new([then, other]))
            }
            Some("switch") => {
                Statement::Switch(self.condition()?, statements(self.brackets("{")?, self.depth))
            }
            Some("while" | "for") => {
                let head = Statement::Block(statements(self.brackets("(")?, self.depth));
                Statement::Loop(Box::new([head, self.statement()]))
            }
            Some("do") => {
                let body = Some(self.statement()).filter(|_| self.eat("while"))?;
                let condition = self.condition()?;
                self.eat(";");
                match condition.constant() {
                    Some(0) => Statement::Once(Box::new(body)),
                    _ => Statement::Loop(Box::new([Statement::Expression(condition), body])),
                }
            }
            Some("case") => Statement::Case(Some(Self::whole(self.up_to(":"), self.depth))),
            Some("default") => self.eat(":").then_some(Statement::Case(None))?,
            Some("try") => self.statement(),
            Some(_) => {
                self.brackets("(")?;
                let handler = [self.statement(), Statement::Block(Vec::new())];
                Statement::If(opaque(&[]), Box::new(handler))
            }
            None => simple(self.up_to(";"), self.depth),
        })
    }

    fn condition(&mut self) -> Option<Expression> {
        Some(Self::whole(self.brackets("(")?, self.depth))
    }

    fn up_to(&mut self, mark: &str) -> &'a [Lexeme] {
        let taken = split(self.rest, mark).next().unwrap_or_default();
        self.rest = self.rest.get(taken.len() + 1..).unwrap_or_default();
        taken
    }
}

/// A statement that ends in a semicolon, without that.
fn simple(lexemes: &[Lexeme], depth: usize) -> Statement {
    let Some((first, rest)) = lexemes.split_first() else { return Statement::Block(Vec::new()) };
    match first.word() {
        "return" => Statement::Return((!rest.is_empty()).then(|| Parser::whole(rest, depth))),
        "break" => Statement::Break,
        "continue" => Statement::Continue,
        "throw" => Statement::Throw,
        _ => match declaration(lexemes, depth) {
            Some(declarators) => Statement::Declaration(declarators),
            None => Statement::Expression(Parser::whole(lexemes, depth)),
        },
    }
}

/// Without the names of types, a declaration is told by a name that follows another.
pub(super) fn declaration(lexemes: &[Lexeme], depth: usize) -> Option<Vec<Declarator>> {
    let is_in_type = |it: &&Lexeme| match it.word() {
        "*" | "&" | "::" | "<" | ">" => true,
        "BEGIN" | "delete" | "new" | "yyless" | "yymore" | "yyterminate" => false,
        word => it.name().is_some() && !is_keyword(word),
    };
    let length = lexemes.iter().take_while(is_in_type).count();
    let [Lexeme::Name(_), ..] = lexemes else { return None };
    let [.., before, Lexeme::Name(_)] = &lexemes[..length] else { return None };
    let following = lexemes.get(length).map_or("=", Lexeme::word);
    (!matches!(before.word(), "::" | "<") && matches!(following, "=" | "," | "[" | "(" | "{"))
        .then_some(())?;
    let has = |words: &[&str]| lexemes[..length].iter().any(|it| words.contains(&it.word()));
    let start = length - 1 - usize::from(matches!(before.word(), "*" | "&"));
    let declarators = split(&lexemes[start..], ",").filter_map(|piece| {
        let place = piece.iter().position(|it| it.name().is_some())?;
        let rest = &piece[place + 1..];
        let value = match rest.iter().position(|it| it.word() == "=") {
            Some(sign) => Some(Parser::whole(&rest[sign + 1..], depth)),
            None => (!rest.is_empty()).then(|| opaque(rest)),
        };
        Some(Declarator {
            name: piece[place].name()?.clone(),
            is_plain: place == 0
                && rest.first().is_none_or(|it| it.word() == "=")
                && !has(&["extern", "typedef", "float", "double"]),
            is_static: has(&["static"]),
            is_constant: has(&["const", "constexpr"]),
            value,
        })
    });
    Some(declarators.collect())
}

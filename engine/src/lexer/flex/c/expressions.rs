//! Parses expressions, by precedence climbing. Casts are left out.

use super::lexemes::Lexeme;
use super::syntax::Expression;

/// Code that is nested deeper is not parsed.
pub(super) const MOST_DEPTH: usize = 100;
/// The binary operators, the loosest first.
const LEVELS: [&str; 13] = [
    ",",
    "= += -= *= /= %= &= |= ^= <<= >>=",
    "?",
    "||",
    "&&",
    "|",
    "^",
    "&",
    "== !=",
    "< > <= >=",
    "<< >>",
    "+ -",
    "* / %",
];
const ASSIGNMENT: usize = 1;
const KEYWORDS: [&str; 9] =
    ["return", "if", "else", "goto", "break", "continue", "while", "for", "do"];

pub(super) struct Parser<'a> {
    pub rest: &'a [Lexeme],
    pub depth: usize,
}

/// The pieces between the marks that are in no bracket.
pub(super) fn split<'a>(lexemes: &'a [Lexeme], mark: &str) -> impl Iterator<Item = &'a [Lexeme]> {
    let mut depth = 0;
    lexemes.split(move |lexeme| {
        depth += lexeme.nesting();
        depth == 0 && lexeme.word() == mark
    })
}

pub(super) fn opaque(lexemes: &[Lexeme]) -> Expression {
    let parts = lexemes.iter().filter_map(|lexeme| match lexeme {
        Lexeme::Name(name) => Some(Expression::Name(name.clone())),
        Lexeme::Text(text) => Some(Expression::Text(text.clone())),
        _ => None,
    });
    Expression::Opaque(parts.collect())
}

pub(super) fn is_keyword(word: &str) -> bool {
    KEYWORDS.contains(&word)
}

impl<'a> Parser<'a> {
    /// The expression that is all of these lexemes.
    pub fn whole(lexemes: &'a [Lexeme], depth: usize) -> Expression {
        let mut parser = Self { rest: lexemes, depth };
        let parsed = parser.expression(0).filter(|_| parser.rest.is_empty());
        parsed.unwrap_or_else(|| opaque(lexemes))
    }

    pub fn peek(&self) -> &'a str {
        self.rest.first().map_or("", Lexeme::word)
    }

    pub fn eat(&mut self, word: &str) -> bool {
        let is_next = self.peek() == word;
        self.rest = &self.rest[usize::from(is_next)..];
        is_next
    }

    /// Takes an opening bracket and all up to its closing, and gives what is between them.
    pub fn brackets(&mut self, opening: &str) -> Option<&'a [Lexeme]> {
        self.eat(opening).then_some(())?;
        let mut depth = 0;
        let length = self.rest.iter().position(|lexeme| {
            depth += lexeme.nesting();
            depth < 0
        });
        let inside = self.rest.split_off(..length.unwrap_or(self.rest.len()));
        self.rest.split_off_first();
        inside
    }

    fn deepen(&mut self) -> Option<()> {
        self.depth += 1;
        (self.depth <= MOST_DEPTH).then_some(())
    }

    fn expression(&mut self, loosest: usize) -> Option<Expression> {
        let depth = self.depth;
        let mut left = self.unary()?;
        while let Some(&Lexeme::Mark(mark)) = self.rest.first()
            && let Some(level) = LEVELS.iter().position(|it| it.split(' ').any(|it| it == mark))
            && level >= loosest
        {
            self.eat(mark);
            self.deepen()?;
            left = if mark == "?" {
                let chosen = self.expression(0).filter(|_| self.eat(":"))?;
                Expression::Choice(Box::new([left, chosen, self.expression(ASSIGNMENT)?]))
            } else {
                let right = self.expression(if level == ASSIGNMENT { level } else { level + 1 })?;
                Expression::Binary(mark, Box::new([left, right]))
            };
        }
        self.depth = depth;
        Some(left)
    }

    fn unary(&mut self) -> Option<Expression> {
        self.deepen()?;
        let prefixes = ["!", "-", "~", "*", "&", "++", "--", "sizeof", "BEGIN"];
        if let Some(mark) = prefixes.into_iter().find(|mark| self.eat(mark)) {
            return Some(Expression::Prefix(mark, Box::new(self.unary()?)));
        } else if ["+", "new", "delete"].iter().any(|it| self.eat(it)) || self.eat_cast() {
            return self.unary();
        }
        let mut operand = self.primary()?;
        loop {
            operand = if let Some(inside) = self.brackets("(") {
                let arguments = split(inside, ",").filter(|it| !it.is_empty());
                let arguments = arguments.map(|it| Self::whole(it, self.depth));
                Expression::Call(Box::new(operand), arguments.collect())
            } else if let Some(inside) = self.brackets("[") {
                Expression::Binary("[", Box::new([operand, Self::whole(inside, self.depth)]))
            } else if self.eat(".") || self.eat("->") {
                Expression::Member(Box::new(operand), self.rest.split_off_first()?.name()?.clone())
            } else if let Some(mark) = ["++", "--"].into_iter().find(|mark| self.eat(mark)) {
                Expression::Postfix(mark, Box::new(operand))
            } else {
                return Some(operand);
            };
            self.deepen()?;
        }
    }

    /// Takes `(type)` or `static_cast<type>`, if one is next.
    fn eat_cast(&mut self) -> bool {
        let is_in_type =
            |it: &&Lexeme| it.name().is_some() || matches!(it.word(), "*" | "&" | "::");
        let length = self.rest.iter().skip(2).take_while(is_in_type).count();
        // The first two lexemes, the rest of the type, and the closing bracket.
        let end = 2 + length + 1;
        let is_cast = match self.rest.get(..end).unwrap_or_default() {
            [word, open, .., close] if word.word().ends_with("_cast") => {
                (open.word(), close.word()) == ("<", ">")
            }
            [Lexeme::Mark("("), Lexeme::Name(_), .., Lexeme::Mark(")")] => {
                let last = self.rest[length + 1].word();
                let is_type = ["*", "int", "char", "unsigned", "long", "_t"]
                    .iter()
                    .any(|it| last.ends_with(it));
                match self.rest.get(end) {
                    Some(Lexeme::Mark("*" | "&" | "-" | "!")) => is_type,
                    Some(Lexeme::Mark(mark)) => *mark == "(",
                    next => next.is_some(),
                }
            }
            _ => false,
        };
        self.rest = &self.rest[if is_cast { end } else { 0 }..];
        is_cast
    }

    fn primary(&mut self) -> Option<Expression> {
        if let Some(inside) = self.brackets("(") {
            return Some(Self::whole(inside, self.depth));
        }
        if self.brackets("[").is_some() {
            // A lambda's `return` is its own.
            let mut code = std::mem::take(&mut self.rest).to_vec();
            code.retain(|it| !is_keyword(it.word()));
            return Some(opaque(&code));
        }
        self.eat("::");
        Some(match self.rest.split_off_first()? {
            Lexeme::Number(number) => Expression::Number(*number),
            Lexeme::Other => Expression::Opaque(Vec::new()),
            Lexeme::Text(text) => {
                let mut text = text.to_string();
                while let [Lexeme::Text(more), rest @ ..] = self.rest {
                    (text, self.rest) = (text + more, rest);
                }
                Expression::Text(text.into())
            }
            Lexeme::Name(name) if matches!(&**name, "true" | "TRUE") => Expression::Number(1),
            Lexeme::Name(name) if matches!(&**name, "false" | "FALSE") => Expression::Number(0),
            Lexeme::Name(name) if !is_keyword(name) => {
                let mut name = name.to_string();
                while self.eat("::") {
                    name = name + "::" + self.rest.split_off_first()?.name()?;
                }
                Expression::Name(name.into())
            }
            _ => return None,
        })
    }
}

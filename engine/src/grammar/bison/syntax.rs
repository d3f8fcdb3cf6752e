//! The declarations and rules of a yacc file, with their names as they are written.

use super::invalid;
use super::scan::{Kind, Lexeme, Scanner};
use crate::error::{LoadError, LoadErrorKind, Part};
use crate::grammar::{Associativity, Expectation, Precedence, TableKind};

/// Directives that only shape the code which bison writes.
const ABOUT_CODE: &str = "code debug defines destructor error-verbose file-prefix \
    fixed-output-files header language lex-param locations name-prefix no-lines \
    output param parse-param printer pure-parser require skeleton token-table type union verbose \
    yacc";

pub(super) struct TokenDeclaration<'a> {
    pub symbol: Lexeme<'a>,
    pub number: Option<usize>,
    pub alias: Option<Lexeme<'a>>,
    pub precedence: Option<Precedence>,
}

pub(super) struct Alternative<'a> {
    pub head: Lexeme<'a>,
    /// Symbols, and the code of mid-rule actions.
    pub parts: Vec<Lexeme<'a>>,
    /// The symbol after `%prec`.
    pub precedence: Option<Lexeme<'a>>,
    /// `%expect` and `%expect-rr`: for each mid-rule action, and last for the whole.
    pub expectations: Vec<[Option<Expectation>; 2]>,
    pub line: usize,
}

#[derive(Default)]
pub(super) struct File<'a> {
    pub tokens: Vec<TokenDeclaration<'a>>,
    pub alternatives: Vec<Alternative<'a>>,
    pub starts: Vec<Lexeme<'a>>,
    /// The names after `%nterm`, which need no rule.
    pub nonterminals: Vec<Lexeme<'a>>,
    pub token_prefix: &'a str,
    /// The code of the actions.
    pub actions: Vec<&'a str>,
    pub expectations: [Option<Expectation>; 2],
    pub table_kind: Option<TableKind>,
    pub has_no_default_precedence: bool,
    pub keeps_unreachable_states: bool,
    pub warnings: Vec<String>,
}

pub(super) fn parse(text: &str) -> Result<File<'_>, LoadError> {
    let mut scanner = Scanner::new(text);
    let mut parser =
        Parser { text, next: scanner.lexeme()?, scanner, file: File::default(), level: 0 };
    parser.declarations()?;
    parser.rules()?;
    Ok(parser.file)
}

struct Parser<'a> {
    text: &'a str,
    next: Lexeme<'a>,
    scanner: Scanner<'a>,
    file: File<'a>,
    /// That of the last precedence line.
    level: usize,
}

/// Older versions wrote `_` for `-`.
fn modern(name: &str) -> String {
    name.trim_start_matches('%').replace('_', "-")
}

impl<'a> Parser<'a> {
    fn advance(&mut self) -> Result<Lexeme<'a>, LoadError> {
        Ok(std::mem::replace(&mut self.next, self.scanner.lexeme()?))
    }

    fn take(&mut self, kind: Kind) -> Result<Option<Lexeme<'a>>, LoadError> {
        (self.next.kind == kind).then(|| self.advance()).transpose()
    }

    fn take_mark(&mut self, mark: &str) -> Result<Option<Lexeme<'a>>, LoadError> {
        (self.next.text == mark).then(|| self.advance()).transpose()
    }

    /// Takes a symbol, unless it is the name that starts the next rule.
    fn take_symbol(&mut self) -> Result<Option<Lexeme<'a>>, LoadError> {
        (self.next.is_symbol() && !self.is_at_head()).then(|| self.advance()).transpose()
    }

    fn is_at_head(&self) -> bool {
        let mut ahead = self.scanner.clone();
        let mut following = std::iter::from_fn(|| ahead.lexeme().ok()).take(2);
        self.next.kind == Kind::Name
            && following.find(|it| it.kind != Kind::Reference).is_some_and(|it| it.text == ":")
    }

    fn error(&self, place: Lexeme<'_>, message: impl Into<String>) -> LoadError {
        invalid(self.text, place.offset, message)
    }

    fn expected(&self, what: &str) -> LoadError {
        let found = match self.next.kind {
            Kind::End => "the end of the grammar".into(),
            Kind::Code | Kind::Prologue => "code".into(),
            Kind::Tag => "a type tag".into(),
            _ => crate::text::quoted(self.next.text),
        };
        self.error(self.next, format!("expected {what}, found {found}"))
    }

    fn unsupported(&self, place: Lexeme<'_>, message: String) -> LoadError {
        LoadError::new(LoadErrorKind::Unsupported, Part::Grammar, message)
            .at(self.text, place.offset)
    }

    fn number(&mut self) -> Result<usize, LoadError> {
        let number = self.take(Kind::Number)?.ok_or_else(|| self.expected("a number"))?;
        let value = match number.text.split_at_checked(2) {
            Some(("0x" | "0X", digits)) => usize::from_str_radix(digits, 16),
            _ => number.text.parse(),
        };
        value.map_err(|_| self.error(number, format!("`{}` is no valid number", number.text)))
    }

    fn expectation(&mut self, directive: Lexeme<'_>) -> Result<Option<Expectation>, LoadError> {
        Ok(Some(Expectation { count: self.number()?, line: directive.line }))
    }

    fn declarations(&mut self) -> Result<(), LoadError> {
        while self.take(Kind::Separator)?.is_none() {
            if self.next.kind == Kind::Directive {
                self.declaration()?;
            } else if self.take(Kind::Prologue)?.is_none() && self.take_mark(";")?.is_none() {
                return Err(self.expected("a declaration or the `%%` that the rules follow"));
            }
        }
        Ok(())
    }

    fn declaration(&mut self) -> Result<(), LoadError> {
        let directive = self.advance()?;
        let written = directive.text;
        match modern(written).as_str() {
            "token" | "term" => self.tokens(None)?,
            "left" => self.tokens(Some(Associativity::Left))?,
            "right" => self.tokens(Some(Associativity::Right))?,
            "nonassoc" | "binary" => self.tokens(Some(Associativity::Forbidden))?,
            "precedence" => self.tokens(Some(Associativity::Undeclared))?,
            "start" => self.start()?,
            "nterm" => self.nonterminals()?,
            "expect" => self.file.expectations[0] = self.expectation(directive)?,
            "expect-rr" => self.file.expectations[1] = self.expectation(directive)?,
            "default-prec" => self.file.has_no_default_precedence = false,
            "no-default-prec" => self.file.has_no_default_precedence = true,
            "define" => self.define()?,
            "initial-action" => {
                let code = self.take(Kind::Code)?;
                self.file.actions.extend(code.map(|it| it.text));
            }
            "glr-parser" | "nondeterministic-parser" => {
                let message = format!(
                    "`{written}` is not supported: lrmend makes deterministic LR parsers. \
                     Without it, conflicts are settled as yacc settles them"
                );
                return Err(self.unsupported(directive, message));
            }
            name if ABOUT_CODE.split(' ').any(|it| it == name) => self.skip_arguments()?,
            "prec" | "empty" | "dprec" | "merge" => {
                return Err(self.error(directive, format!("`{written}` belongs inside a rule")));
            }
            _ => return Err(self.error(directive, format!("`{written}` is no bison directive"))),
        }
        Ok(())
    }

    fn skip_arguments(&mut self) -> Result<(), LoadError> {
        self.take_mark("=")?;
        while self.take_symbol()?.is_some()
            || self.take(Kind::Code)?.is_some()
            || self.take(Kind::Tag)?.is_some()
        {}
        Ok(())
    }

    fn tokens(&mut self, associativity: Option<Associativity>) -> Result<(), LoadError> {
        self.level += usize::from(associativity.is_some());
        let precedence =
            associativity.map(|associativity| Precedence { level: self.level, associativity });
        let count_before = self.file.tokens.len();
        loop {
            self.take(Kind::Tag)?;
            let Some(symbol) = self.take_symbol()? else { break };
            let number = (self.next.kind == Kind::Number).then(|| self.number()).transpose()?;
            // In a precedence line a string is a token of its own.
            let may_have_alias = precedence.is_none() && symbol.kind != Kind::String;
            let alias = if may_have_alias { self.take(Kind::String)? } else { None };
            self.file.tokens.push(TokenDeclaration { symbol, number, alias, precedence });
        }
        if self.file.tokens.len() == count_before { Err(self.expected("a token")) } else { Ok(()) }
    }

    fn start(&mut self) -> Result<(), LoadError> {
        let mut name = Some(self.take_symbol()?.ok_or_else(|| self.expected("a rule's name"))?);
        while let Some(start) = name {
            self.file.starts.push(start);
            name = self.take_symbol()?;
        }
        Ok(())
    }

    fn nonterminals(&mut self) -> Result<(), LoadError> {
        loop {
            self.take(Kind::Tag)?;
            let Some(name) = self.take_symbol()? else { return Ok(()) };
            self.file.nonterminals.push(name);
        }
    }

    fn define(&mut self) -> Result<(), LoadError> {
        let variable = self.take_symbol()?.ok_or_else(|| self.expected("a variable's name"))?;
        let value = match self.take(Kind::Code)? {
            Some(code) => code.text[1..code.text.len() - 1].trim(),
            None => self.take_symbol()?.map_or("", Lexeme::contents),
        };
        let mut warn = |effect: &str| {
            let (name, line) = (variable.contents(), variable.line);
            self.file.warnings.push(format!("`%define {name} {value}` on line {line} {effect}"));
        };
        match (modern(variable.contents()).as_str(), value.to_ascii_lowercase().as_str()) {
            ("api.token.prefix" | "api.tokens.prefix", _) => self.file.token_prefix = value,
            ("lr.type", "lalr") => self.file.table_kind = Some(TableKind::Lalr),
            ("lr.type", "canonical-lr") => self.file.table_kind = Some(TableKind::Lr1),
            ("lr.type", "ielr") => {
                warn("gives Pager's tables, whose states and conflicts may differ from IELR's");
                self.file.table_kind = Some(TableKind::Pager);
            }
            ("lr.type", _) => {
                return Err(self.error(variable, "`lr.type` is `lalr`, `ielr` or `canonical-lr`"));
            }
            ("lr.keep-unreachable-state" | "lr.keep-unreachable-states", value) => {
                self.file.keeps_unreachable_states = value != "false";
            }
            ("lr.default-reduction" | "lr.default-reductions", "consistent" | "accepting")
            | ("parse.lac", "full") => {
                warn("has no effect: the `yacc` strategy takes bison's usual default reductions");
            }
            _ => {}
        }
        Ok(())
    }

    fn rules(&mut self) -> Result<(), LoadError> {
        while self.next.kind != Kind::End || self.file.alternatives.is_empty() {
            if self.is_at_head() {
                self.rule()?;
            } else if self.next.kind == Kind::Directive {
                self.declaration()?;
            } else if let Some(name) = self.take(Kind::Name)? {
                return Err(self.error(name, format!("expected `:` after `{}`", name.text)));
            } else if self.take_mark(";")?.is_none() && self.take(Kind::Prologue)?.is_none() {
                return Err(self.expected("a rule"));
            }
        }
        Ok(())
    }

    fn rule(&mut self) -> Result<(), LoadError> {
        let head = self.advance()?;
        self.take(Kind::Reference)?;
        let mut opening = self.take_mark(":")?;
        while let Some(mark) = opening {
            let alternative = self.alternative(head, mark.line)?;
            self.file.alternatives.push(alternative);
            while self.take_mark(";")?.is_some() {}
            opening = self.take_mark("|")?;
        }
        Ok(())
    }

    fn alternative(&mut self, head: Lexeme<'a>, line: usize) -> Result<Alternative<'a>, LoadError> {
        let (mut parts, mut expectations) = (Vec::new(), Vec::new());
        let (mut action, mut precedence, mut empty, mut expected) = (None, None, None, [None; 2]);
        loop {
            if let Some(part) = self.part()? {
                // An action that is not the last part becomes a symbol.
                if let Some(action) = action.take() {
                    parts.push(action);
                    expectations.push(std::mem::take(&mut expected));
                }
                if part.kind == Kind::Code {
                    self.file.actions.push(part.text);
                    action = Some(part)
                } else {
                    parts.push(part)
                }
                continue;
            }
            let directive = self.next;
            let name =
                if directive.kind == Kind::Directive { modern(directive.text) } else { break };
            match name.as_str() {
                "empty" => empty = Some(self.advance()?),
                "prec" if precedence.is_some() => {
                    return Err(self.error(directive, "an alternative can have only one `%prec`"));
                }
                "prec" => {
                    self.advance()?;
                    precedence = Some(self.take_symbol()?.ok_or_else(|| self.expected("a token"))?);
                }
                "expect" | "expect-rr" => {
                    self.advance()?;
                    expected[usize::from(name != "expect")] = self.expectation(directive)?;
                }
                // Outside a GLR parser these two mean nothing.
                "dprec" => _ = (self.advance()?, self.number()?),
                "merge" => _ = (self.advance()?, self.take(Kind::Tag)?),
                "?" => {
                    let message = "a `%?{…}` predicate is not supported: it needs a GLR parser";
                    return Err(self.unsupported(directive, message.into()));
                }
                _ => break,
            }
        }
        if let Some(empty) = empty.filter(|_| !parts.is_empty()) {
            return Err(self.error(empty, "`%empty` is in an alternative that is not empty"));
        }
        let is_ended = matches!(self.next.kind, Kind::Name | Kind::Directive | Kind::End);
        if !is_ended && !matches!(self.next.text, ";" | "|") {
            return Err(self.expected("a symbol, an action, `|` or `;`"));
        }
        expectations.push(expected);
        let line = parts.first().or(empty.as_ref()).map_or(line, |first| first.line);
        Ok(Alternative { head, parts, precedence, expectations, line })
    }

    /// A symbol or an action, with its tag and its name in brackets.
    fn part(&mut self) -> Result<Option<Lexeme<'a>>, LoadError> {
        // The first yaccs wrote `= { … }`.
        let is_action = self.take_mark("=")?.is_some()
            || self.take(Kind::Tag)?.is_some()
            || self.next.kind == Kind::Code;
        let part = match is_action {
            true => Some(self.take(Kind::Code)?.ok_or_else(|| self.expected("an action"))?),
            false => self.take_symbol()?,
        };
        if part.is_some() {
            self.take(Kind::Reference)?;
        }
        Ok(part)
    }
}

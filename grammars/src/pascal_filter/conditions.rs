//! Compiler directives, and which branch of an `{$IF}` they choose.

use std::iter::Peekable;

use rustc_hash::FxHashSet;

/// Some of what Free Pascal defines on 64-bit Linux. Portable code asks for one system or another,
/// and may be incomplete with none.
const PREDEFINED: &str = "fpc ver3 ver3_2 unix linux cpu64 cpux86_64 endian_little";
/// Brackets that are nested deeper are not looked into, so that no test can fill the stack.
const DEEPEST: usize = 32;

pub(super) enum Directive<'a> {
    If(Test<'a>),
    Else(Test<'a>),
    EndIf,
    /// A symbol, and whether it is defined from here on.
    Define(&'a str, bool),
    /// Whether comments nest from here on.
    Nesting(bool),
    /// It stands for a string, as `{$I %DATE%}` does.
    Text,
}

#[derive(Clone, Copy)]
pub(super) enum Test<'a> {
    Always,
    /// A symbol, and whether it must be defined.
    Symbol(&'a str, bool),
    Expression(&'a str),
}

impl<'a> Directive<'a> {
    /// What a comment says, if it is a directive that bears on the syntax.
    pub fn of(comment: &'a str) -> Option<Self> {
        let body = (comment.strip_prefix("{$").and_then(|it| it.strip_suffix('}')))
            .or_else(|| comment.strip_prefix("(*$")?.strip_suffix("*)"))?;
        let (name, rest) = split_word(body);
        let argument = split_word(rest.trim_start()).0;
        Some(match &*name.to_ascii_lowercase() {
            "ifdef" => Self::If(Test::Symbol(argument, true)),
            "ifndef" => Self::If(Test::Symbol(argument, false)),
            "if" | "ifc" => Self::If(Test::Expression(rest)),
            "ifopt" => Self::If(Test::Always),
            "else" | "elsec" => Self::Else(Test::Always),
            "elseif" | "elifc" => Self::Else(Test::Expression(rest)),
            "endif" | "ifend" | "endc" => Self::EndIf,
            "define" => Self::Define(argument, true),
            "undef" => Self::Define(argument, false),
            "mode" => Self::Nesting(argument.to_ascii_lowercase().ends_with("fpc")),
            "i" | "include" if rest.trim_start().starts_with('%') => Self::Text,
            _ => return None,
        })
    }
}

fn split_word(text: &str) -> (&str, &str) {
    let end = text.find(|it: char| !it.is_ascii_alphanumeric() && it != '_');
    text.split_at(end.unwrap_or(text.len()))
}

/// The symbols that are defined, in lower case.
pub(super) struct Conditions(FxHashSet<String>);

impl Conditions {
    pub fn new() -> Self {
        Self(PREDEFINED.split(' ').map(String::from).collect())
    }

    pub fn define(&mut self, symbol: &str, is_defined: bool) {
        match is_defined {
            true => self.0.insert(symbol.to_ascii_lowercase()),
            false => self.0.remove(&symbol.to_ascii_lowercase()),
        };
    }

    /// A test of anything but symbols, such as a comparison, is taken to hold.
    pub fn holds(&self, test: Test<'_>) -> bool {
        match test {
            Test::Always => true,
            Test::Symbol(name, wanted) => self.0.contains(&name.to_ascii_lowercase()) == wanted,
            Test::Expression(text) => {
                let text = text.to_ascii_lowercase().replace('(', " ( ").replace(')', " ) ");
                self.expression(&mut text.split_whitespace().peekable(), 0).unwrap_or(true)
            }
        }
    }

    fn expression(&self, words: &mut Words<'_>, depth: usize) -> Option<bool> {
        let (mut any, mut all) = (false, self.operand(words, depth)?);
        loop {
            match words.next() {
                Some("and") => all &= self.operand(words, depth)?,
                Some("or") => (any, all) = (any || all, self.operand(words, depth)?),
                Some(")") | None => return Some(any || all),
                Some(_) => return None,
            }
        }
    }

    fn operand(&self, words: &mut Words<'_>, depth: usize) -> Option<bool> {
        let negations = std::iter::from_fn(|| words.next_if_eq(&"not")).count();
        let value = match words.next()? {
            "(" if depth < DEEPEST => self.expression(words, depth + 1)?,
            "defined" => {
                let has_brackets = words.next_if_eq(&"(").is_some();
                let is_defined = self.0.contains(words.next()?);
                words.next_if(|_| has_brackets);
                is_defined
            }
            "0" | "false" => false,
            "1" | "true" => true,
            _ => return None,
        };
        Some(value == (negations % 2 == 0))
    }
}

type Words<'a> = Peekable<std::str::SplitWhitespace<'a>>;

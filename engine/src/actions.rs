//! A user's own values, built by their actions.

use std::ops::Range;

use crate::grammar::Grammar;
use crate::ids::{Production, Rule, Symbol, TokenKind};
use crate::refusal::ParseError;
use crate::replay::{Derivation, Listener};
use crate::text::Span;

/// Builds a value for each rule of a parse, from the bottom up. `'t` is the input's lifetime.
///
/// Actions run after all repairs are settled, once and in order. None ever runs for work that
/// recovery undid.
#[doc(alias = "semantic actions")]
pub trait Actions<'t> {
    /// What a rule stands for.
    type Value;

    /// The value of a production, from its parts.
    fn reduce(&mut self, parts: &mut Reduction<'_, 't, Self::Value>) -> Self::Value;

    /// The value of a rule that is missing from the input, at an empty span.
    fn missing(&mut self, rule: Rule, span: Span) -> Self::Value;
}

/// A token, as an action gets it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token<'t> {
    kind: TokenKind,
    span: Span,
    text: &'t str,
    is_made_up: bool,
}

impl<'t> Token<'t> {
    /// Its kind.
    pub fn kind(self) -> TokenKind {
        self.kind
    }

    /// Its bytes. A made-up token's span is empty.
    pub fn span(self) -> Span {
        self.span
    }

    /// Its text in the input. A made-up token has none.
    pub fn text(self) -> &'t str {
        self.text
    }

    /// Whether a repair inserted it.
    #[doc(alias = "inserted")]
    pub fn is_made_up(self) -> bool {
        self.is_made_up
    }

    /// Whether it is yacc's `error`. Its text is then the input that was skipped for it.
    pub fn is_error(self) -> bool {
        self.kind == TokenKind::ERROR
    }
}

/// An error that an action reported.
#[derive(Clone, Debug, PartialEq, Eq)]
#[doc(alias = "semantic error")]
pub struct Complaint {
    span: Span,
    message: String,
}

impl Complaint {
    /// Where it is.
    pub fn span(&self) -> Span {
        self.span
    }

    /// What is wrong.
    pub fn message(&self) -> &str {
        &self.message
    }
}

/// What actions made of a parse.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Built<V> {
    /// The value of the start rule.
    pub value: V,
    /// The errors that the actions reported, in order.
    pub complaints: Vec<Complaint>,
}

enum Content<'t, V> {
    Token(Token<'t>),
    /// None once it has been taken.
    Value(Option<V>),
}

struct Slot<'t, V> {
    content: Content<'t, V>,
    /// The input tokens that it covers.
    positions: Range<usize>,
    is_repaired: bool,
}

/// A production that has been recognised, with its parts. They are numbered from 0.
pub struct Reduction<'a, 't, V> {
    parse: Derivation<'a>,
    production: Production,
    positions: Range<usize>,
    slots: &'a mut [Slot<'t, V>],
    complaints: &'a mut Vec<Complaint>,
    names: &'a [&'a str],
}

impl<'a, 't, V> Reduction<'a, 't, V> {
    fn grammar(&self) -> &'a Grammar {
        self.parse.language.grammar()
    }

    /// The production, to match against the constants that a build script makes.
    pub fn production(&self) -> Production {
        self.production
    }

    /// The names of the rule and of its symbols, to match as in `("sum", [_, "+", _])`.
    pub fn names(&self) -> (&'a str, &'a [&'a str]) {
        (self.grammar().name(self.grammar().rule_of(self.production)), self.names)
    }

    /// The bytes from its first input token to its last.
    pub fn span(&self) -> Span {
        self.parse.tokens.span_of(self.positions.clone())
    }

    /// The bytes of one part.
    ///
    /// # Panics
    /// If the production has no such part.
    pub fn span_of(&self, part: usize) -> Span {
        self.parse.tokens.span_of(self.slots[part].positions.clone())
    }

    /// A part that is a token.
    ///
    /// # Panics
    /// If that part is not a token.
    #[track_caller]
    pub fn token(&self, part: usize) -> Token<'t> {
        match self.slots.get(part).map(|slot| &slot.content) {
            Some(Content::Token(token)) => *token,
            _ => {
                panic!("part {part} of `{}` is no token", self.grammar().describe(self.production))
            }
        }
    }

    /// Takes the value of a part that is a rule.
    ///
    /// # Panics
    /// If that part is not a rule, or has been taken.
    #[track_caller]
    pub fn take(&mut self, part: usize) -> V {
        if let Some(Content::Value(value)) = self.slots.get_mut(part).map(|slot| &mut slot.content)
            && let Some(value) = value.take()
        {
            return value;
        }
        let production = self.grammar().describe(self.production);
        panic!("part {part} of `{production}` is no rule, or has been taken")
    }

    /// Takes the values of all the parts that are rules.
    pub fn values(&mut self) -> impl Iterator<Item = V> {
        self.slots.iter_mut().filter_map(|slot| match &mut slot.content {
            Content::Value(value) => value.take(),
            Content::Token(_) => None,
        })
    }

    /// Whether a repair made up or skipped anything in it, at any depth. Later checks do well to
    /// keep quiet about such a value.
    pub fn is_repaired(&self) -> bool {
        let has_gap = |pair: &[Slot<'t, V>]| pair[0].positions.end < pair[1].positions.start;
        self.slots.iter().any(|slot| slot.is_repaired) || self.slots.windows(2).any(has_gap)
    }

    /// Reports an error of the action's own. The build goes on.
    pub fn complain(&mut self, span: Span, message: impl Into<String>) {
        self.complaints.push(Complaint { span, message: message.into() });
    }
}

struct Runner<'a, 't, A: Actions<'t>> {
    parse: Derivation<'a>,
    text: &'t str,
    actions: &'a mut A,
    slots: Vec<Slot<'t, A::Value>>,
    complaints: Vec<Complaint>,
    /// The names of each production's symbols, once it has been met.
    names: Vec<Vec<&'a str>>,
    position: usize,
}

pub(crate) fn run<'t, A: Actions<'t>>(
    parse: Derivation<'_>,
    text: &'t str,
    actions: &mut A,
) -> Result<Built<A::Value>, ParseError> {
    let names = vec![Vec::new(); parse.language.grammar().productions().len()];
    let mut runner = Runner {
        parse,
        text,
        actions,
        slots: Vec::new(),
        complaints: Vec::new(),
        names,
        position: 0,
    };
    parse.replay(&mut runner)?;
    let Some(Content::Value(Some(value))) = runner.slots.pop().map(|slot| slot.content) else {
        unreachable!("a parse ends with its start rule")
    };
    Ok(Built { value, complaints: runner.complaints })
}

impl<'t, A: Actions<'t>> Runner<'_, 't, A> {
    fn push_token(&mut self, kind: TokenKind, positions: Range<usize>) {
        let span = self.parse.tokens.span_of(positions.clone());
        let is_error = kind == TokenKind::ERROR;
        let is_made_up = positions.is_empty() && !is_error;
        let token = Token { kind, span, text: &self.text[span.range()], is_made_up };
        self.position = positions.end;
        let is_repaired = is_made_up || is_error;
        self.slots.push(Slot { content: Content::Token(token), positions, is_repaired });
    }
}

impl<'t, A: Actions<'t>> Listener for Runner<'_, 't, A> {
    fn skip(&mut self, positions: Range<usize>) {
        self.position = positions.end;
    }

    fn token(&mut self, position: usize) {
        self.push_token(self.parse.tokens.kind(position), position..position + 1);
    }

    fn missing(&mut self, symbol: Symbol, _: Option<&str>) {
        let positions = self.position..self.position;
        match symbol {
            Symbol::Token(kind) => self.push_token(kind, positions),
            Symbol::Rule(rule) => {
                let value =
                    self.actions.missing(rule, self.parse.tokens.span_of(positions.clone()));
                self.slots.push(Slot {
                    content: Content::Value(Some(value)),
                    positions,
                    is_repaired: true,
                });
            }
        }
    }

    fn error(&mut self, positions: Range<usize>) {
        self.push_token(TokenKind::ERROR, positions);
    }

    fn reduce(&mut self, production: Production, length: usize) {
        let grammar = self.parse.language.grammar();
        let names = &mut self.names[production.index()];
        if names.len() < length {
            names.extend(grammar.symbols(production).iter().map(|&symbol| grammar.name(symbol)));
        }
        let first = self.slots.len() - length;
        let start = self.slots.get(first).map_or(self.position, |slot| slot.positions.start);
        let mut parts = Reduction {
            parse: self.parse,
            production,
            positions: start..self.position,
            slots: &mut self.slots[first..],
            complaints: &mut self.complaints,
            names,
        };
        let content = Content::Value(Some(self.actions.reduce(&mut parts)));
        let slot = Slot { content, is_repaired: parts.is_repaired(), positions: parts.positions };
        self.slots.truncate(first);
        self.slots.push(slot);
    }
}

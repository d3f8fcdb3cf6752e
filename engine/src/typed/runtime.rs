//! What generated code calls. It is no part of the API, and is of one version with the build script.
//!
//! That code keeps a stack of values for each type, and has a function that runs the action of a
//! production on them. Here the parse is replayed to that function, with the tokens and spans.

use std::ops::Range;

use super::lexeme::id_of;
use super::{DefaultLexeme, DefaultLexerTypes, LRNonStreamingLexer, Lexeme, TokenId};
use crate::ids::{Production, Rule, State, Symbol, TokenKind};
use crate::language::Language;
use crate::parser::Parse;
use crate::refusal::{Cancel, ParseError};
use crate::replay::{Listener, USUAL_DEPTH};
use crate::text::Span;
use crate::tokens::Tokens;

/// What actions may name without a `use`.
pub mod prelude {
    pub use crate::typed::Lexeme;
}

/// A symbol on the parser's stack.
#[derive(Clone, Copy)]
pub struct Part {
    start: u32,
    end: u32,
    /// For a token.
    id: u32,
    is_made_up: bool,
}

impl Part {
    #[inline]
    pub fn token<Id: TokenId>(&self) -> Result<DefaultLexeme<Id>, DefaultLexeme<Id>> {
        let (id, span) = (Id::narrow(self.id as usize), self.span());
        if self.is_made_up {
            Err(DefaultLexeme::new_faulty(id, span.start(), span.len()))
        } else {
            Ok(DefaultLexeme::new(id, span.start(), span.len()))
        }
    }

    #[inline]
    fn span(&self) -> Span {
        Span::new(self.start as usize, self.end as usize)
    }
}

#[inline]
pub fn pop<T>(stack: &mut Vec<T>) -> T {
    stack.pop().expect("each rule on the parser's stack has a value")
}

pub fn lexer<'lexer, Id: TokenId>(
    language: Language,
    text: &str,
) -> LRNonStreamingLexer<'lexer, '_, DefaultLexerTypes<Id>> {
    LRNonStreamingLexer::of_language(language, text)
}

struct Fingerprint(u64);

/// Calls `act` with each production's index, span and parts, from the bottom up. `fingerprint` is
/// that of the grammar whose actions it runs.
#[track_caller]
pub fn replay(
    parse: &Parse<'_>,
    fingerprint: u64,
    can_cancel: bool,
    act: impl FnMut(usize, Span, &[Part]),
) -> Result<(), ParseError> {
    let (language, tokens) = (parse.language(), parse.tokens());
    let actual = language.cached(|it| Fingerprint(it.grammar().fingerprint()));
    assert!(actual.0 == fingerprint, "these actions are of another grammar than this parse");
    let kind_count = language.grammar().tokens().len();
    let parts = Vec::with_capacity(USUAL_DEPTH);
    let mut runner = Runner { language, tokens, kind_count, act, parts, position: 0 };
    let cancel = if can_cancel { parse.cancel() } else { &Cancel::new() };
    parse.derivation(cancel).replay(&mut runner)
}

struct Runner<'a, F> {
    language: &'a Language,
    tokens: &'a Tokens,
    kind_count: usize,
    act: F,
    parts: Vec<Part>,
    /// That of the next input token.
    position: usize,
}

impl<F: FnMut(usize, Span, &[Part])> Runner<'_, F> {
    #[inline]
    fn push(&mut self, kind: TokenKind, span: Span, is_made_up: bool) {
        let (start, end) = (span.start() as u32, span.end() as u32);
        self.parts.push(Part { start, end, id: id_of(kind, self.kind_count) as u32, is_made_up });
    }

    /// As in lrpar, that is where the next token starts, or else where the last one ends.
    fn place_to_insert(&self) -> Span {
        if self.position < self.tokens.len() {
            Span::at(self.tokens.span(self.position).start())
        } else {
            self.tokens.span_of(self.position..self.position)
        }
    }

    /// Plays the derivation of the text that a fix writes for a missing rule.
    fn make_up_rule(&mut self, rule: Rule) {
        let (grammar, texts) = (self.language.grammar(), self.language.insertable_texts());
        let expand = |rule| {
            let production = texts.production(rule).expect("a repair inserts only such rules");
            (production, grammar.symbols(production).iter())
        };
        let mut path = vec![expand(rule)];
        while let Some((production, rest)) = path.last_mut() {
            match rest.next() {
                Some(&Symbol::Token(kind)) => self.push(kind, self.place_to_insert(), true),
                Some(&Symbol::Rule(rule)) => path.push(expand(rule)),
                None => {
                    self.reduce(*production, grammar.symbols(*production).len());
                    path.pop();
                }
            }
        }
    }
}

impl<F: FnMut(usize, Span, &[Part])> Listener for Runner<'_, F> {
    fn skip(&mut self, positions: Range<usize>) {
        self.position = positions.end;
    }

    #[inline]
    fn token(&mut self, position: usize) {
        self.position = position + 1;
        self.push(self.tokens.kind(position), self.tokens.span(position), false);
    }

    fn missing(&mut self, symbol: Symbol, _: Option<&str>) {
        match symbol {
            Symbol::Token(kind) => self.push(kind, self.place_to_insert(), true),
            Symbol::Rule(rule) => self.make_up_rule(rule),
        }
    }

    fn error(&mut self, positions: Range<usize>) {
        self.position = positions.end;
        let span = match positions.is_empty() {
            true => self.place_to_insert(),
            false => self.tokens.span_of(positions),
        };
        self.push(TokenKind::ERROR, span, true);
    }

    #[inline]
    fn reduce(&mut self, production: Production, length: usize) {
        let first = self.parts.len() - length;
        // As in lrpar, an empty alternative has the span of the symbol before it.
        let (last_start, end) = self.parts.last().map_or((0, 0), |last| (last.start, last.end));
        let start = self.parts.get(first).map_or(last_start, |part| part.start);
        let whole = Part { start, end, id: 0, is_made_up: false };
        (self.act)(production.index(), whole.span(), &self.parts[first..]);
        self.parts.truncate(first);
        self.parts.push(whole);
    }

    /// Unit reductions keep the top symbol's span, so the parts do not change.
    #[inline]
    fn reduce_chain(&mut self, _: State, _: TokenKind, chain: impl Iterator<Item = Production>) {
        let only = &self.parts[self.parts.len() - 1..];
        chain.for_each(|production| (self.act)(production.index(), only[0].span(), only));
    }
}

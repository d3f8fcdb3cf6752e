//! The brackets of a grammar whose settings name none.
//!
//! Wherever a closer stands, an opener stands before it in the same production, and an opener never
//! stands without its closer after it. One closer may have several openers, as `end` has. The pair
//! must nest: the closer can occur again between the two. Only `()`, `[]` and `{}` need not.

use super::Settings;
use crate::grammar::Grammar;
use crate::ids::{Production, Rule, Symbol, TokenKind};

const MIRRORS: [(char, char); 3] = [('(', ')'), ('[', ']'), ('{', '}')];

/// What a token's text says about its part in a pair.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    /// It has one of the [`MIRRORS`], by its place there, as `${` has.
    Left(usize),
    Right(usize),
    Keyword,
    /// Other punctuation, such as `<%`.
    Mark,
    /// It has no text to see, as an indentation token has none.
    Unseen,
    /// A name, a value, a terminator such as `;`, or a line end.
    NoBracket,
}

impl Shape {
    fn of(grammar: &Grammar, settings: &Settings, token: TokenKind) -> Self {
        let text = settings.spelling(token).unwrap_or_default();
        let left = MIRRORS.iter().position(|pair| text.contains(pair.0));
        let right = MIRRORS.iter().position(|pair| text.contains(pair.1));
        let is_word = text.contains(char::is_alphanumeric);
        // A keyword may have a second spelling, such as `endif` beside `end`.
        let is_fixed =
            settings.literal(token).is_some() || text.eq_ignore_ascii_case(grammar.name(token));
        match (left, right) {
            _ if token.is_reserved() => Self::NoBracket,
            (Some(mirror), None) => Self::Left(mirror),
            (None, Some(mirror)) => Self::Right(mirror),
            _ if text.trim_matches([' ', '\t']).is_empty() => Self::Unseen,
            _ if text.chars().all(|it| ";,.:\r\n".contains(it)) => Self::NoBracket,
            _ if is_fixed && is_word => Self::Keyword,
            // A tag, such as `</a>`, has many texts too.
            _ if is_fixed || text.contains(['<', '>']) => Self::Mark,
            _ => Self::NoBracket,
        }
    }

    fn is_closed_by(self, closer: Self) -> bool {
        match (self, closer) {
            (Self::Left(left), Self::Right(right)) => left == right,
            (Self::Keyword | Self::Mark | Self::Unseen, _) => self == closer,
            _ => false,
        }
    }
}

/// An opener, and the symbols between it and its closer.
type Opening<'a> = (TokenKind, &'a [Symbol]);

pub(super) fn by_default(
    grammar: &Grammar,
    settings: &Settings,
    usable: &[Production],
) -> Vec<(TokenKind, TokenKind)> {
    let shapes: Vec<Shape> = grammar.tokens().map(|it| Shape::of(grammar, settings, it)).collect();
    let mut uses = vec![Vec::new(); grammar.tokens().len()];
    for &production in usable {
        let symbols = grammar.symbols(production);
        for token in symbols.iter().filter_map(|symbol| symbol.token()) {
            if uses[token.index()].last() != Some(&symbols) {
                uses[token.index()].push(symbols);
            }
        }
    }
    let mut pairs = Vec::new();
    for closer in grammar.tokens() {
        let (shape, own) = (shapes[closer.index()], &uses[closer.index()]);
        let is_mirror = matches!(shape, Shape::Right(_));
        let ends_one = own.iter().any(|it| it.len() > 2 && it.last() == Some(&closer.into()));
        if !is_mirror && !ends_one {
            continue;
        }
        let can_open = |opener: TokenKind| {
            shapes[opener.index()].is_closed_by(shape)
                && uses[opener.index()].iter().all(|it| last(it, opener) < last(it, closer))
        };
        let Some(found) = openings(own, closer, can_open) else { continue };
        // In `then … else … end` the bracket is open already at `else`.
        let is_inner = |opener: TokenKind| {
            let has_outer = |symbols: &&[Symbol]| {
                let before = &symbols[..last(symbols, opener).unwrap_or(0)];
                let outer = |other: &Opening<'_>| last(before, other.0) > last(before, closer);
                found.iter().filter(|other| other.0 != opener).any(outer)
            };
            uses[opener.index()].iter().all(has_outer)
        };
        let found = openings(own, closer, |it| can_open(it) && !is_inner(it)).unwrap_or_default();
        if is_mirror || found.iter().any(|(_, inside)| encloses(grammar, inside, closer)) {
            let mut openers: Vec<TokenKind> = found.iter().map(|it| it.0).collect();
            openers.sort_unstable();
            openers.dedup();
            pairs.extend(openers.into_iter().map(|opener| (opener, closer)));
        }
    }
    pairs
}

fn last(symbols: &[Symbol], token: TokenKind) -> Option<usize> {
    symbols.iter().rposition(|&it| it == token.into())
}

/// The nearest possible opener before each use of a closer, if each use has one.
fn openings<'a>(
    uses: &[&'a [Symbol]],
    closer: TokenKind,
    can_open: impl Fn(TokenKind) -> bool,
) -> Option<Vec<Opening<'a>>> {
    let mut found = Vec::new();
    for symbols in uses {
        let mut open = Vec::new();
        for (place, symbol) in symbols.iter().enumerate() {
            match *symbol {
                Symbol::Token(token) if token == closer => {
                    let (opener, start) = open.pop()?;
                    found.push((opener, &symbols[start..place]));
                }
                Symbol::Token(token) if can_open(token) => open.push((token, place + 1)),
                _ => {}
            }
        }
    }
    Some(found)
}

/// Whether a token can occur within the rules among some symbols.
fn encloses(grammar: &Grammar, symbols: &[Symbol], token: TokenKind) -> bool {
    let mut seen = vec![false; grammar.rules().len()];
    let mut pending: Vec<Rule> = symbols.iter().filter_map(|symbol| symbol.rule()).collect();
    while let Some(rule) = pending.pop() {
        if std::mem::replace(&mut seen[rule.index()], true) {
            continue;
        }
        for &symbol in grammar.alternatives(rule).iter().flat_map(|&it| grammar.symbols(it)) {
            if symbol == token.into() {
                return true;
            }
            pending.extend(symbol.rule());
        }
    }
    false
}

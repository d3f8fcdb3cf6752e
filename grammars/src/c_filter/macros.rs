//! Sorts the file's own `#define`s by what they stand for. Nothing is expanded.

use lrmend::{Language, TokenKind};

use super::directives::{split_word, with_tokens, without_blanks};
use super::kinds::*;
use super::scopes::{Meaning, Scopes};
use super::spelling;
use crate::c::token::*;

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Macro {
    pub shape: Shape,
    pub has_parameters: bool,
    /// Whether it quotes or pastes an argument, which may then be any text.
    pub takes_text: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shape {
    /// A keyword, a punctuator, a type or a string.
    Token(TokenKind),
    Attribute,
    /// Nothing, or a piece such as `, 0` that its surroundings can do without.
    Blank,
    /// The head of a statement, such as `for (…)`.
    Head,
    /// Whole statements, declarations or labels.
    Item,
    /// An expression, or a statement that needs a `;`.
    Value,
    /// Another plain name, or a call of one. It may be a type, but brings no `;`.
    Alias,
    /// Something that only its use can tell.
    Other,
}

impl Macro {
    pub const fn new(shape: Shape, has_parameters: bool) -> Self {
        Self { shape, has_parameters, takes_text: false }
    }
}

/// The macro that the text after `#define` makes, with its name.
pub(super) fn read<'t>(language: &Language, scopes: &Scopes, text: &'t str) -> (&'t str, Macro) {
    let (name, rest) = split_word(text);
    let split = rest.strip_prefix('(').and_then(|rest| rest.split_once(')'));
    let (parameters, body) = split.unwrap_or(("", rest));
    let mut parameters: Vec<_> = parameters.split(',').map(|it| split_word(it).0).collect();
    parameters.sort_unstable();
    let shape = with_tokens(language, body, |tokens| {
        let is_parameter = |word: &str| parameters.binary_search(&word).is_ok();
        let meaning = |&(kind, word)| match kind {
            NAME if !is_parameter(word) => scopes.meaning(word),
            NAME => Meaning::Unknown,
            _ => Meaning::Token(kind),
        };
        match tokens {
            [_] if without_blanks(body).starts_with('#') => Shape::Token(STRING),
            _ => match (shape(&tokens.iter().map(meaning).collect::<Vec<_>>()), tokens) {
                (Shape::Other, [(NAME, word)] | [(NAME, word), (LPAREN, _), .., (RPAREN, _)])
                    if !is_parameter(word) && !spelling::is_like_macro(word) =>
                {
                    Shape::Alias
                }
                (shape, _) => shape,
            },
        }
    });
    (name, Macro { shape, has_parameters: split.is_some(), takes_text: body.contains('#') })
}

/// The kinds of a body's tokens, but for its attributes and all that is within parentheses.
fn outline(body: &[Meaning]) -> Vec<TokenKind> {
    let (mut kinds, mut depth, mut is_skipped) = (Vec::new(), 0_usize, false);
    for meaning in body {
        let kind = meaning.kind();
        depth = depth.saturating_sub(usize::from(kind == RPAREN));
        match meaning {
            _ if depth > 0 => {}
            Meaning::Macro(Macro {
                shape: Shape::Attribute | Shape::Blank,
                has_parameters,
                ..
            }) => is_skipped = *has_parameters,
            _ if is_skipped && matches!(kind, LPAREN | RPAREN) => is_skipped = kind == LPAREN,
            _ => kinds.push(kind),
        }
        depth += usize::from(kind == LPAREN);
    }
    kinds
}

fn shape(body: &[Meaning]) -> Shape {
    let kinds = outline(body);
    let count = |kind| kinds.iter().filter(|&&it| it == kind).count();
    let has_only = |test: fn(TokenKind) -> bool| kinds.iter().all(|&it| test(it));
    let (Some(&first), Some(&last)) = (kinds.first(), kinds.last()) else {
        return if body.is_empty() { Shape::Blank } else { Shape::Attribute };
    };
    match (first, last) {
        _ if count(LBRACE) == count(RBRACE) + 1 => Shape::Token(LBRACE),
        _ if count(RBRACE) == count(LBRACE) + 1 => Shape::Token(RBRACE),
        (LBRACKET, RBRACKET) if kinds.get(1) == Some(&LBRACKET) => Shape::Attribute,
        (NUMBER | CHARACTER, _) if last != COMMA => Shape::Value,
        // Half of a pair of parentheses is beyond this.
        (LPAREN | RPAREN, _) if kinds.len() == 1 => Shape::Other,
        (NAME, _) if kinds.len() == 1 || kinds[1..] == [LPAREN, RPAREN] => match body[0] {
            Meaning::Macro(Macro { shape, .. }) if body[0].kind() == NAME => shape,
            _ => Shape::Other,
        },
        _ if kinds.len() == 1 => Shape::Token(first),
        (_, SEMICOLON | RBRACE | COLON) => Shape::Item,
        (COMMA | EQUALS, _) | (_, COMMA) => Shape::Blank,
        (ELSE, _) if ends_in_head(&kinds) => Shape::Token(ELSE),
        _ if ends_in_head(&kinds) && count(DO) == 0 => Shape::Head,
        _ if has_only(|it| is_specifier(it) && !names_a_type(it)) => Shape::Token(first),
        _ if count(TYPEDEF) == 0 && is_type(&kinds) => Shape::Token(TYPE_NAME),
        _ if count(STRING) > 0 && has_only(|it| matches!(it, STRING | NAME | LPAREN | RPAREN)) => {
            Shape::Token(STRING)
        }
        (NAME, _) if has_only(|it| matches!(it, NAME | LPAREN | RPAREN | STAR)) => Shape::Other,
        _ if kinds.iter().any(|&it| is_specifier(it)) || first == CASE => Shape::Other,
        _ if starts_operand(first) || starts_statement(first) => Shape::Value,
        _ => Shape::Blank,
    }
}

fn ends_in_head(kinds: &[TokenKind]) -> bool {
    matches!(kinds, [.., FOR | WHILE | IF | SWITCH, LPAREN, RPAREN] | [.., ELSE])
}

fn is_type(kinds: &[TokenKind]) -> bool {
    let fits = |pair: &[TokenKind]| match pair[1] {
        NAME => takes_a_tag(pair[0]),
        LPAREN => matches!(pair[0], TYPEOF | BIT_INT | ATOMIC),
        kind => is_specifier(kind) || matches!(kind, STAR | RPAREN),
    };
    is_specifier(kinds[0]) && kinds.iter().any(|&it| names_a_type(it)) && kinds.windows(2).all(fits)
}

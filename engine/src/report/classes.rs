//! Sorts tokens into the author's own text, keywords and punctuation, by what the lexer allows.

use super::diff::{has_word, is_in_word};
use crate::ids::{Rule, State, Symbol, TokenKind};
use crate::language::Language;
use crate::text::Span;

/// What a token can hold is tried up to this many bytes from the ends of its shortest text.
const LONGEST_DELIMITER: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Class {
    Punctuation,
    Keyword,
    /// A name, a number, or invalid text with letters or digits.
    Bare,
    /// A token that can hold spaces, such as a string.
    Quoted,
    Comment,
}

/// A token or a comment.
#[derive(Clone, Copy)]
pub(super) struct Lexeme {
    pub span: Span,
    pub class: Class,
    /// None for a comment.
    pub token: Option<TokenKind>,
}

pub(super) struct Classes {
    by_token: Vec<Class>,
    /// For each literal such as `null`, the rules in which a name or value may take its place.
    value_rules: Vec<Vec<Rule>>,
    /// The closing brackets that end a production, as `end` does and `until` does not.
    final_closers: Vec<TokenKind>,
}

impl Classes {
    pub fn of(language: &Language) -> Self {
        let grammar = language.grammar();
        let by_token: Vec<Class> = grammar.tokens().map(|it| class_of(language, it)).collect();
        let mut value_rules = vec![Vec::new(); by_token.len()];
        for rule in grammar.rules() {
            let alone =
                grammar.alternatives(rule).iter().filter_map(|&it| match grammar.symbols(it) {
                    [Symbol::Token(token)] if !token.is_reserved() => Some(token.index()),
                    _ => None,
                });
            if alone.clone().any(|token| by_token[token].is_free_text()) {
                alone.for_each(|token| value_rules[token].push(rule));
            }
        }
        let ends_production = |&token: &TokenKind| {
            grammar.productions().any(|it| grammar.symbols(it).last() == Some(&token.into()))
        };
        let closers = language.settings().brackets().iter().map(|pair| pair.1);
        let final_closers = closers.filter(ends_production).collect();
        Self { by_token, value_rules, final_closers }
    }

    /// Whether a token says nothing but that a construct ends.
    pub fn only_closes(&self, token: TokenKind) -> bool {
        self.final_closers.contains(&token)
    }

    pub fn of_kind(&self, token: TokenKind) -> Class {
        self.by_token.get(token.index()).copied().unwrap_or(Class::Bare)
    }

    pub fn of_token(&self, language: &Language, token: TokenKind, text: &str) -> Class {
        let (settings, class) = (language.settings(), self.of_kind(token));
        if token == TokenKind::INVALID || settings.is_mistake(token) && class.is_free_text() {
            return if has_word(text) { class } else { Class::Punctuation };
        }
        // A filter or another lexer may give any text to a token.
        let is_as_spelled =
            settings.spelling(token).is_some_and(|it| it.eq_ignore_ascii_case(text));
        if !class.is_free_text() && !is_as_spelled && has_word(text) { Class::Bare } else { class }
    }

    /// Whether a token that is shifted from a state is a name or a value there.
    pub fn is_value(&self, language: &Language, token: TokenKind, state: State) -> bool {
        let fits = |&rule: &Rule| language.tables().goto(state, rule).is_some();
        self.of_kind(token).is_free_text() || self.value_rules[token.index()].iter().any(fits)
    }

    /// Some tokens, and the comments around them that lie within a span.
    pub fn lexemes(
        &self,
        language: &Language,
        text: &str,
        tokens: impl Iterator<Item = (TokenKind, Span)>,
        within: Span,
    ) -> Vec<Lexeme> {
        let comment = |span| Lexeme { span, class: Class::Comment, token: None };
        let comments = |gap| language.comments(text, gap).into_iter().map(comment);
        let mut lexemes = Vec::new();
        let mut offset = within.start();
        for (token, span) in tokens {
            lexemes.extend(comments(Span::new(offset, span.start())));
            let class = self.of_token(language, token, &text[span.range()]);
            lexemes.push(Lexeme { span, class, token: Some(token) });
            offset = span.end();
        }
        lexemes.extend(comments(Span::new(offset, within.end())));
        lexemes
    }
}

impl Class {
    /// Whether it is a token whose text the author chooses.
    pub fn is_free_text(self) -> bool {
        matches!(self, Self::Bare | Self::Quoted)
    }
}

fn class_of(language: &Language, token: TokenKind) -> Class {
    let settings = language.settings();
    let Some(spelling) = settings.spelling(token).filter(|_| !token.is_reserved()) else {
        return Class::Bare;
    };
    let can_hold = |filling: &str| {
        let cuts = spelling.char_indices().map(|(at, _)| at).chain([spelling.len()]);
        cuts.filter(|&at| at.min(spelling.len() - at) <= LONGEST_DELIMITER).any(|at| {
            language.lexer().spells(&[&spelling[..at], filling, &spelling[at..]].concat(), token)
        })
    };
    match (settings.literal(token).is_some(), spelling.contains(is_in_word)) {
        (true, _) if has_word(spelling) => Class::Keyword,
        (true, _) => Class::Punctuation,
        (false, false) if !can_hold("a") && !can_hold("0") => Class::Punctuation,
        (false, _) if can_hold(" ") => Class::Quoted,
        (false, _) => Class::Bare,
    }
}

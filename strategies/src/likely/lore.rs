//! What `likely` works out once about a language.

use lrmend::{Language, Lexer, TokenKind};

use crate::Model;

/// The part that a token plays, as far as the grammar and the lexer show it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Opener,
    Closer,
    /// Ends or separates the items of a list.
    Stop,
    Keyword,
    Operator,
    /// Has many texts, as a name or a number does.
    Content,
    Invalid,
}

pub(super) struct Lore {
    roles: Vec<Role>,
    pub insertable: Vec<TokenKind>,
    /// The brackets and stop tokens, whose loss can show far from where it happened.
    pub structural: Vec<TokenKind>,
    /// The tokens that are always the same word.
    pub keywords: Vec<(TokenKind, String)>,
    /// What goes before and after a line to make it a comment.
    pub comment: Option<(String, String)>,
    /// The characters that strings and the like start and end with.
    pub quotes: Vec<char>,
    pub fingerprint: u64,
    /// The language's own model, if it has one that can be read.
    pub model: Option<Model>,
}

impl Lore {
    pub fn of(language: &Language) -> Self {
        let (grammar, settings) = (language.grammar(), language.settings());
        let word = |token| settings.literal(token).filter(|it| it.starts_with(char::is_alphabetic));
        let role = |token| match token {
            TokenKind::INVALID => Role::Invalid,
            _ if settings.is_closer(token) => Role::Closer,
            _ if settings.is_opener(token) => Role::Opener,
            _ if settings.stop_tokens().contains(token) => Role::Stop,
            _ if word(token).is_some() => Role::Keyword,
            _ if settings.literal(token).is_some() => Role::Operator,
            _ => Role::Content,
        };
        let insertable: Vec<TokenKind> =
            grammar.tokens().filter(|&it| settings.can_insert(it)).collect();
        let is_structural =
            |&token: &TokenKind| matches!(role(token), Role::Opener | Role::Closer | Role::Stop);
        let quote = |&token: &TokenKind| {
            let spelling = settings
                .spelling(token)
                .filter(|it| it.len() > 1 && role(token) == Role::Content)?;
            spelling
                .chars()
                .next()
                .filter(|&it| it.is_ascii_punctuation() && spelling.ends_with(it))
        };
        Self {
            quotes: insertable.iter().filter_map(quote).collect(),
            roles: grammar.tokens().map(role).collect(),
            structural: insertable.iter().copied().filter(is_structural).collect(),
            keywords: insertable
                .iter()
                .filter_map(|&it| Some((it, word(it)?.to_owned())))
                .collect(),
            insertable,
            comment: comment_marks(language.lexer()),
            fingerprint: grammar.fingerprint(),
            model: language.model().and_then(|text| Model::read(language, text).ok()),
        }
    }

    pub fn role(&self, token: TokenKind) -> Role {
        self.roles[token.index()]
    }

    pub fn is_bracket(&self, token: TokenKind) -> bool {
        matches!(self.role(token), Role::Opener | Role::Closer)
    }
}

/// Tries each mark of one or two punctuation characters on the lexer. One that needs no end is
/// best, then one as long as its end, and then a longer one,
/// since a lone `#` may be for directives.
fn comment_marks(lexer: &Lexer) -> Option<(String, String)> {
    let is_skipped = |text: &str| lexer.scan(text, 0).next().is_none();
    let ending = |mark: &str| {
        let line = format!("{mark} a b");
        if is_skipped(&line) {
            return Some(String::new());
        }
        lexer.ending(&line).filter(|ending| is_skipped(&format!("{line}{ending}")))
    };
    let punctuation = || ('!'..='~').filter(char::is_ascii_punctuation);
    let mut found = Vec::new();
    for first in punctuation() {
        let single = first.to_string();
        let marks: Vec<String> =
            match ending(&single).is_some() || lexer.ending(&format!("{single} a")).is_some() {
                true => vec![single],
                false => punctuation().map(|second| format!("{first}{second}")).collect(),
            };
        found.extend(
            marks.into_iter().filter_map(|mark| ending(&mark).map(|ending| (mark, ending))),
        );
    }
    found.into_iter().max_by_key(|(mark, ending)| {
        (ending.trim().is_empty(), mark.len() == ending.len(), mark.len())
    })
}

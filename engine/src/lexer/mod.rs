//! The lexer: rules in lrlex's `.l` format, compiled to one DFA.

mod dfa;
mod fast_scanner;
mod file;
mod pattern;
mod scan;
mod spelling;

use std::sync::Arc;

use dfa::Dfa;
use fast_scanner::FastScanner;
use file::{Change, LexerFile};
pub use scan::Scan;

use crate::error::{LoadError, Part};
use crate::grammar::Grammar;
use crate::ids::TokenKind;
use crate::store::stored_struct;
use crate::text::LineFeeds;
use crate::tokens::Tokens;

/// What a rule does with its match.
#[derive(Clone, Copy, Debug)]
struct Outcome {
    /// None for white space and comments.
    token: Option<TokenKind>,
    /// A change of start state, and the state that it names.
    change: Option<(Change, usize)>,
}
stored_struct!(Outcome { token, change });

#[derive(Debug)]
struct Compiled {
    dfa: Dfa,
    fast_scanner: FastScanner,
    outcomes: Vec<Outcome>,
    /// Whether it was made from the tokens' names, for want of a lexer file.
    is_implied: bool,
    /// The names that rules give to tokens which the grammar lacks.
    unknown_names: Vec<String>,
    /// The token of each rule that never wins, and the reason in words.
    shadowed: Vec<(TokenKind, String)>,
}
stored_struct!(Compiled { dfa, fast_scanner, outcomes, is_implied, unknown_names, shadowed });

/// Splits text into tokens: the longest match wins, and the first rule on a tie.
/// Text that starts no token becomes a [`TokenKind::INVALID`]. Cloning it is cheap.
#[derive(Clone, Debug)]
pub struct Lexer {
    compiled: Arc<Compiled>,
}
stored_struct!(Lexer { compiled });

impl Lexer {
    /// Compiles the text of a lexer file for a grammar's tokens.
    pub fn new(grammar: &Grammar, text: &str) -> Result<Self, LoadError> {
        LoadError::check_length(Part::Lexer, text)?;
        Self::compile(grammar, &LexerFile::read(&LineFeeds::plain(text))?, false)
    }

    /// The lexer of a grammar without a lexer file: each token is spelled as its literal or
    /// its name, or as the settings say, and white space separates.
    pub(crate) fn implied(
        grammar: &Grammar,
        spellings: &[(TokenKind, &str)],
    ) -> Result<Self, LoadError> {
        Self::compile(grammar, &LexerFile::implied(grammar, spellings), true)
    }

    fn compile(grammar: &Grammar, file: &LexerFile, is_implied: bool) -> Result<Self, LoadError> {
        let mut unknown_names = Vec::new();
        let mut token = |name: &String| match grammar.token(name) {
            Some(token) if !token.is_reserved() => token,
            known => {
                unknown_names.extend(known.is_none().then(|| name.clone()));
                TokenKind::INVALID
            }
        };
        let outcomes: Vec<Outcome> = (file.rules.iter())
            .map(|rule| Outcome { token: rule.name.as_ref().map(&mut token), change: rule.change })
            .collect();
        let (dfa, shadows) = Dfa::compile(file)?;
        // An implied lexer has no lines to name.
        let shadowed = (shadows.into_iter().filter(|_| !is_implied))
            .filter_map(|(rule, winner)| {
                Some((outcomes[rule].token?, file.describe_shadow(rule, winner)))
            })
            .collect();
        let fast_scanner = FastScanner::new(&dfa, &outcomes);
        let compiled =
            Compiled { dfa, fast_scanner, outcomes, is_implied, unknown_names, shadowed };
        Ok(Self { compiled: Arc::new(compiled) })
    }

    /// The tokens of a text exactly as it is. [`Language::tokens`](crate::Language::tokens)
    /// also evens out line ends and applies the token filter.
    pub fn tokens(&self, text: &str) -> Tokens {
        let mut tokens = Tokens::new();
        let mut scan = self.scan(text, 0);
        while scan.fill(&mut tokens) {}
        tokens.text_length = u32::try_from(text.len()).unwrap_or(u32::MAX);
        tokens
    }

    /// The tokens of a text one at a time, from an offset on, in the initial start state.
    pub fn scan<'a>(&'a self, text: &'a str, offset: usize) -> Scan<'a> {
        Scan::new(&self.compiled, text, offset)
    }

    pub(crate) fn has_start_states(&self) -> bool {
        self.compiled.dfa.starts.len() > 1
    }

    pub(crate) fn is_implied(&self) -> bool {
        self.compiled.is_implied
    }

    /// Why a rule for this token never wins, if it has such a rule.
    pub(crate) fn why_shadowed(&self, token: TokenKind) -> Option<&str> {
        self.compiled.shadowed.iter().find(|it| it.0 == token).map(|it| &*it.1)
    }

    pub(crate) fn unknown_names(&self) -> &[String] {
        &self.compiled.unknown_names
    }
}

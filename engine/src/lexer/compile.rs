//! Makes a lexer from its file, or from a grammar's tokens.

use std::sync::Arc;

use super::dfa::Dfa;
use super::fast_scanner::FastScanner;
use super::file::LexerFile;
use super::{Compiled, Lexer, Outcome};
use crate::error::{LoadError, Part};
use crate::grammar::{Grammar, LexerSign};
use crate::ids::TokenKind;
use crate::text::LineFeeds;

impl Lexer {
    /// Compiles the text of a lexer file for a grammar's tokens.
    pub fn new(grammar: &Grammar, text: &str) -> Result<Self, LoadError> {
        LoadError::check_length(Part::Lexer, text)?;
        Self::compile(grammar, &LexerFile::read(&LineFeeds::plain(text))?, false)
    }

    /// What a lexer file tells of how its grammar is to be read.
    pub(crate) fn sign(text: &str) -> LexerSign {
        let names_error = |line: &str| ["\"error\"", "'error'"].iter().any(|it| line.ends_with(it));
        LexerSign::Lrlex {
            makes_error: LineFeeds::plain(text).lines().map(str::trim_end).any(names_error),
        }
    }

    /// The lexer of a grammar without a lexer file: each token is spelled as its literal or
    /// its name, or as the settings say, and white space separates. The `unwritten` have no text.
    pub(crate) fn implied(
        grammar: &Grammar,
        spellings: &[(TokenKind, &str)],
        unwritten: &[TokenKind],
    ) -> Result<Self, LoadError> {
        Self::compile(grammar, &LexerFile::implied(grammar, spellings, unwritten), true)
    }

    fn compile(grammar: &Grammar, file: &LexerFile, is_implied: bool) -> Result<Self, LoadError> {
        let mut warnings = file.warnings.clone();
        let mut token = |name: &String| {
            if grammar.token(name).is_none() {
                warnings
                    .push(format!("the lexer makes `{name}`, which is no token of the grammar"));
            }
            grammar.input_token(name).unwrap_or(TokenKind::INVALID)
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
        let compiled = Compiled { dfa, fast_scanner, outcomes, is_implied, warnings, shadowed };
        Ok(Self { compiled: Arc::new(compiled) })
    }
}

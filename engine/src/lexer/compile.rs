//! Makes a lexer from its file, or from a grammar's tokens.

use std::sync::Arc;

use super::dfa::Dfa;
use super::fast_scanner::FastScanner;
use super::flex::{self, FlexKeys};
use super::rules::Rules;
use super::{Compiled, Lexer, Outcome, lrlex};
use crate::error::{LoadError, Part};
use crate::grammar::{Grammar, LexerSign};
use crate::ids::TokenKind;
use crate::text::LineFeeds;

impl Lexer {
    /// Compiles the text of a lexer file, in flex's format or in lrlex's, for a grammar's tokens.
    pub fn new(grammar: &Grammar, text: &str) -> Result<Self, LoadError> {
        Self::with_overrides(grammar, text, (&FlexKeys::default(), ""))
    }

    /// The same with the settings' section `[flex]`, and the text that it is in.
    pub(crate) fn with_overrides(
        grammar: &Grammar,
        text: &str,
        overrides: (&FlexKeys, &str),
    ) -> Result<Self, LoadError> {
        LoadError::check_length(Part::Lexer, text)?;
        let text = &*LineFeeds::plain(text);
        let rules = match flex::is_flex(text) {
            true => flex::read(grammar, text, overrides)?,
            false => lrlex::read(grammar, text)?,
        };
        Self::compile(grammar, rules)
    }

    /// What a lexer file tells of how its grammar is to be read.
    pub(crate) fn sign(text: &str) -> LexerSign {
        let text = LineFeeds::plain(text);
        let makes_error = text.lines().any(|line| lrlex::token_name(line) == Some("error"));
        if flex::is_flex(&text) { LexerSign::Flex } else { LexerSign::Lrlex { makes_error } }
    }

    /// The lexer of a grammar without a lexer file: each token is spelled as its literal or
    /// its name, or as the settings say, and white space separates. The `unwritten` have no text.
    pub(crate) fn implied(
        grammar: &Grammar,
        spellings: &[(TokenKind, &str)],
        unwritten: &[TokenKind],
    ) -> Result<Self, LoadError> {
        Self::compile(grammar, Rules::implied(grammar, spellings, unwritten))
    }

    fn compile(grammar: &Grammar, file: Rules) -> Result<Self, LoadError> {
        let outcomes: Vec<Outcome> = file.rules.iter().map(|rule| rule.outcome).collect();
        let (dfa, shadows) = Dfa::compile(&file)?;
        let shadowed = (shadows.into_iter())
            .filter_map(|(rule, winner)| {
                Some((outcomes[rule].token?, file.describe_shadow(grammar, rule, winner)?))
            })
            .collect();
        let fast_scanner = FastScanner::new(&dfa, &outcomes);
        let Rules { format, states, scripts, first_mode, warnings, .. } = file;
        let mut compiled = Compiled {
            format,
            dfa,
            fast_scanner,
            outcomes,
            scripts,
            states,
            first_mode,
            plain_tokens: Vec::new(),
            closers: Vec::new(),
            warnings,
            shadowed,
        };
        if compiled.states.iter().any(|state| state.gathers) {
            compiled.plain_tokens = compiled.find_plain_tokens();
            compiled.closers = compiled.find_closers();
        }
        Ok(Self { compiled: Arc::new(compiled) })
    }
}

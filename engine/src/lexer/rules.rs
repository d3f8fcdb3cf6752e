//! A lexer's rules, in the one form that every format is read into.

use regex_syntax::hir::Hir;

use super::mode::Mode;
use super::pattern::{self, Flags};
use super::script::Scripts;
use super::{Format, Outcome, StartState};
use crate::error::{LoadError, Part};
use crate::grammar::Grammar;
use crate::ids::TokenKind;
use crate::limits;

/// The start states of a file, by their numbers: each one's name, and whether it is exclusive.
#[derive(Clone)]
pub(super) struct StateNames(pub Vec<(String, bool)>);

impl StateNames {
    pub fn new() -> Self {
        Self(vec![("INITIAL".into(), false)])
    }

    pub fn declare(&mut self, name: &str, is_exclusive: bool) -> Result<(), LoadError> {
        if self.find(name).is_some() {
            let message = format!("the start state `{name}` is declared twice");
            return Err(LoadError::invalid(Part::Lexer, message));
        } else if self.0.len() == limits::START_STATES {
            return Err(LoadError::limit(Part::Lexer, limits::START_STATES, "start states"));
        }
        self.0.push((name.into(), is_exclusive));
        Ok(())
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.0.iter().position(|it| it.0 == name)
    }

    pub fn get(&self, name: &str) -> Result<usize, LoadError> {
        self.find(name).ok_or_else(|| {
            let message = format!(
                "there is no start state `{name}`: declare it with `%s` or `%x`, or write a \
                 literal `<` as `\\<`"
            );
            LoadError::invalid(Part::Lexer, message)
        })
    }

    /// Where a rule applies that lists these states: with none, in all that are not exclusive.
    pub fn of_rule(&self, listed: Vec<usize>) -> Vec<usize> {
        let inclusive = || (0..self.0.len()).filter(|&state| !self.0[state].1).collect();
        if listed.is_empty() { inclusive() } else { listed }
    }
}

#[derive(Clone)]
pub(super) struct LexerRule {
    pub pattern: Hir,
    /// The start states in which it applies.
    pub states: Vec<usize>,
    /// Whether it applies only at the start of a line.
    pub is_anchored: bool,
    pub outcome: Outcome,
    /// None for a rule that the file does not have as such.
    pub line: Option<usize>,
}

impl LexerRule {
    pub fn new(pattern: Hir, states: Vec<usize>, outcome: Outcome) -> Self {
        Self { pattern, states, is_anchored: false, outcome, line: None }
    }
}

pub(super) struct Rules {
    pub format: Format,
    pub states: Vec<StartState>,
    pub rules: Vec<LexerRule>,
    pub scripts: Scripts,
    pub first_mode: Mode,
    pub warnings: Vec<String>,
}

impl Rules {
    pub fn new(format: Format) -> Self {
        let (rules, scripts, first_mode, warnings) = Default::default();
        Self { format, states: vec![StartState::default()], rules, scripts, first_mode, warnings }
    }

    pub fn implied(
        grammar: &Grammar,
        spellings: &[(TokenKind, &str)],
        unwritten: &[TokenKind],
    ) -> Self {
        let mut file = Self::new(Format::Implied);
        let mut add = |pattern: Hir, token: Option<TokenKind>| {
            file.rules.push(LexerRule::new(pattern, vec![0], Outcome::fixed(token)));
        };
        let tokens = grammar.tokens().filter(|it| !it.is_reserved() && !unwritten.contains(it));
        let names = tokens.clone().map(|token| (grammar.name(token), token));
        let aliases = tokens.filter_map(|token| Some((grammar.alias(token)?, token)));
        let chosen = spellings.iter().map(|&(token, spelling)| (spelling, token));
        for (spelling, token) in names.chain(aliases).chain(chosen).filter(|it| !it.0.is_empty()) {
            add(Hir::literal(spelling.as_bytes()), Some(token));
        }
        // An unknown word is one invalid token, even where it starts like a token.
        for (pattern, token) in [(r"[0-9A-Za-z_]+", Some(TokenKind::INVALID)), (r"[\t-\r ]", None)]
        {
            if let Ok(pattern) = pattern::parse(pattern, &Flags::default(), false) {
                add(pattern, token);
            }
        }
        file
    }

    /// Says that one rule always loses to an earlier one, and what to do.
    pub fn describe_shadow(&self, grammar: &Grammar, rule: usize, winner: usize) -> Option<String> {
        let (line, earlier) = (self.rules[rule].line?, self.rules[winner].line?);
        let winner = match self.rules[winner].outcome.token {
            Some(token) => format!("`{}`", grammar.name(token)),
            None => "skipped text".into(),
        };
        Some(format!(
            "the rule for {winner} on line {earlier} takes the text of its rule on line {line}, \
             so move line {line} above line {earlier}"
        ))
    }
}

//! The front door: a language and a strategy.

use std::sync::Arc;

use super::decide::decide;
use super::{Script, TraceStep};
use crate::report::{mark_safe, proofread, report};
use crate::{
    Allowance, Budget, Cancel, ErrorSite, Language, Parse, Strategy, SyntaxError, Tokens, limits,
};

/// Why there is no [`Parse`]. A syntax error is never one of the reasons.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParseError {
    /// The text is longer than [`limits::INPUT_BYTES`].
    #[error("the input is over the limit of {} bytes", limits::INPUT_BYTES)]
    TooLarge,
    /// The parser's [`Cancel`] was switched on.
    #[error("the parse was cancelled")]
    Cancelled,
    /// A token from a filter or from the caller cannot be used.
    #[error(
        "token {position} is of no kind that input can have, overlaps the one before it, or is \
         not a piece of the text"
    )]
    #[non_exhaustive]
    BadToken {
        /// Its position, from 0.
        position: usize,
    },
}

/// Parses texts of one language, and recovers from errors by one strategy. Cloning it is cheap,
/// and threads can share it.
#[derive(Clone)]
pub struct Parser {
    language: Language,
    strategy: Arc<dyn Strategy>,
    allowance: Allowance,
    cancel: Cancel,
}

impl Parser {
    /// A parser with the default [`Allowance`].
    pub fn new(language: &Language, strategy: impl Strategy + 'static) -> Self {
        Self {
            language: language.clone(),
            strategy: Arc::new(strategy),
            allowance: Allowance::default(),
            cancel: Cancel::new(),
        }
    }

    /// Sets how much work recovery may do.
    #[must_use]
    pub fn with_allowance(self, allowance: Allowance) -> Self {
        Self { allowance, ..self }
    }

    /// Sets the switch that ends a parse early.
    #[must_use]
    pub fn with_cancel(self, cancel: &Cancel) -> Self {
        Self { cancel: cancel.clone(), ..self }
    }

    /// The language.
    pub fn language(&self) -> &Language {
        &self.language
    }

    /// The strategy.
    pub fn strategy(&self) -> &dyn Strategy {
        &*self.strategy
    }

    /// Parses a text, and settles a repair for each error.
    pub fn parse<'t>(&self, text: &'t str) -> Result<Parse<'t>, ParseError> {
        self.finish(text, self.lex(text)?, true, None)
    }

    /// Only the errors of a text. On valid input it is faster than [`parse`](Self::parse),
    /// because it keeps nothing.
    pub fn check(&self, text: &str) -> Result<Vec<SyntaxError>, ParseError> {
        self.admit(text)?;
        if !self.language.has_filter() && self.language.accepts(text) {
            return Ok(Vec::new());
        }
        self.parse(text).map(Parse::into_errors)
    }

    /// Parses a text that another lexer has split into tokens. The fixed text cannot be read
    /// again, so no fix is [safe](crate::Fix::is_safe).
    pub fn parse_tokens<'t>(
        &self,
        text: &'t str,
        mut tokens: Tokens,
    ) -> Result<Parse<'t>, ParseError> {
        self.admit(text)?;
        tokens.check(self.language.grammar(), text)?;
        tokens.text_length = text.len() as u32;
        self.finish(text, tokens, false, None)
    }

    /// Parses a text, and shows each step to a function, recovery included.
    pub fn trace<'t>(
        &self,
        text: &'t str,
        mut observe: impl FnMut(&TraceStep<'_>),
    ) -> Result<Parse<'t>, ParseError> {
        self.finish(text, self.lex(text)?, true, Some(&mut observe))
    }

    fn admit(&self, text: &str) -> Result<(), ParseError> {
        if text.len() > limits::INPUT_BYTES {
            return Err(ParseError::TooLarge);
        }
        if self.cancel.is_cancelled() { Err(ParseError::Cancelled) } else { Ok(()) }
    }

    fn lex(&self, text: &str) -> Result<Tokens, ParseError> {
        self.admit(text)?;
        let tokens = self.language.tokens(text);
        if self.language.has_filter() {
            tokens.check(self.language.grammar(), text)?;
        }
        Ok(tokens)
    }

    fn finish<'t>(
        &self,
        text: &'t str,
        tokens: Tokens,
        is_lexed: bool,
        observe: Option<&mut dyn FnMut(&TraceStep<'_>)>,
    ) -> Result<Parse<'t>, ParseError> {
        // Valid input never pays for the record that recovery needs.
        let is_valid = observe.is_none() && self.language.accepts_kinds(tokens.kinds());
        let (mut is_verified, mut safe_edits) = (is_lexed, Vec::new());
        let (script, errors, steps) = if is_valid {
            (Script::default(), Vec::new(), 0)
        } else {
            let budget = Budget::new(self.allowance, self.cancel.clone());
            let mut site = ErrorSite::new(&self.language, text, &tokens, budget);
            let findings = decide(&mut site, &*self.strategy, observe)?;
            let mut errors = report(&site, &findings);
            // Only the language's own tokens can be read again from the fixed text.
            is_verified = is_lexed && proofread(&site, &mut errors);
            if is_verified {
                safe_edits = mark_safe(&site, &findings, &mut errors);
            }
            let steps = site.budget().spent().max(site.stacks.borrow().steps as u64);
            (Script::of(site), errors, steps)
        };
        let (language, tokens) = (self.language.clone(), Arc::new(tokens));
        Ok(Parse { language, text, tokens, script, errors, is_verified, safe_edits, steps })
    }
}

impl std::fmt::Debug for Parser {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        (formatter.debug_struct("Parser"))
            .field("language", &self.language)
            .field("strategy", &self.strategy.name())
            .finish_non_exhaustive()
    }
}

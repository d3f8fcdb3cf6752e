//! The front door: a language and a strategy.

use std::sync::Arc;

use super::decide::decide;
use super::outcome::Outcome;
use super::proofread::proofread;
use super::{OwnedParse, Parse, TraceStep};
use crate::language::{BLOCK_BYTES, Language};
use crate::limits;
use crate::recovery::{Allowance, Corrector, Declining, Input, ParseState, Strategy};
use crate::refusal::{Cancel, Limits, ParseError};
use crate::report::{Partners, SyntaxError, mark_safe, report};
use crate::tokens::Tokens;

/// Parses texts of one language, and recovers from errors by one strategy. Cloning it is cheap,
/// and threads can share it.
#[derive(Clone)]
pub struct Parser {
    language: Language,
    strategy: Arc<dyn Strategy>,
    corrector: Option<Arc<dyn Corrector>>,
    allowance: Allowance,
    limits: Limits,
    cancel: Cancel,
    block_size: usize,
}

impl Parser {
    /// A parser with the default [`Allowance`] and [`Limits`].
    pub fn new(language: &Language, strategy: impl Strategy + 'static) -> Self {
        Self {
            language: language.clone(),
            strategy: Arc::new(strategy),
            corrector: None,
            allowance: Allowance::default(),
            limits: Limits::default(),
            cancel: Cancel::new(),
            block_size: BLOCK_BYTES,
        }
    }

    /// A parser whose errors are found and mended by a parser of another kind. Its
    /// [strategy](Self::strategy) has that one's name, and declines every error.
    pub fn of_corrector(language: &Language, corrector: impl Corrector + 'static) -> Self {
        let parser = Self::new(language, Declining(corrector.name().into()));
        Self { corrector: Some(Arc::new(corrector)), ..parser }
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

    /// Sets the limits past which an input is refused.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Sets about how many bytes are lexed and filtered at a time. No error, fix or tree depends on
    /// it, so a few bytes make a test of a [`BlockFilter`](crate::BlockFilter).
    #[must_use]
    pub fn with_block_size(self, bytes: usize) -> Self {
        Self { block_size: bytes, ..self }
    }

    /// The language.
    pub fn language(&self) -> &Language {
        &self.language
    }

    /// The strategy.
    pub fn strategy(&self) -> &dyn Strategy {
        &*self.strategy
    }

    /// The corrector, if the parser [has one](Self::of_corrector).
    pub fn corrector(&self) -> Option<&dyn Corrector> {
        self.corrector.as_deref()
    }

    /// Parses a text, and settles a repair for each error.
    pub fn parse<'t>(&self, text: &'t str) -> Result<Parse<'t>, ParseError> {
        Ok(Parse::new(text, self.run(self.input(text)?.keeping_all(), None)?))
    }

    /// The same, with a result that owns its text and so can be stored.
    pub fn parse_owned(&self, text: impl Into<String>) -> Result<OwnedParse, ParseError> {
        let text = text.into();
        let outcome = self.run(self.input(&text)?.keeping_all(), None)?;
        Ok(OwnedParse::new(text, outcome))
    }

    /// Only the errors of a text. It is faster than [`parse`](Self::parse), and takes little memory
    /// beside the text, because it keeps only the tokens near errors.
    pub fn check(&self, text: &str) -> Result<Vec<SyntaxError>, ParseError> {
        Ok(self.run(self.input(text)?, None)?.errors)
    }

    /// Parses a text that another lexer has split into tokens. The fixed text cannot be read
    /// again, so no fix is [safe](crate::Fix::is_safe).
    pub fn parse_tokens<'t>(&self, text: &'t str, tokens: Tokens) -> Result<Parse<'t>, ParseError> {
        let input = self.input(text)?;
        if let Some(position) = tokens.first_bad(self.language.grammar().tokens().len(), text) {
            return Err(ParseError::BadToken { position });
        }
        Ok(Parse::new(text, self.run(input.with_tokens(tokens), None)?))
    }

    /// Parses a text, and shows each step to a function, recovery included.
    pub fn trace<'t>(
        &self,
        text: &'t str,
        mut observe: impl FnMut(&TraceStep<'_>),
    ) -> Result<Parse<'t>, ParseError> {
        Ok(Parse::new(text, self.run(self.input(text)?.keeping_all(), Some(&mut observe))?))
    }

    fn input<'a>(&'a self, text: &'a str) -> Result<Input<'a>, ParseError> {
        if text.len() > limits::INPUT_BYTES {
            return Err(ParseError::TooLarge);
        }
        self.cancel.check()?;
        Ok(Input::new(&self.language, text, &self.cancel, self.block_size))
    }

    fn run(
        &self,
        input: Input<'_>,
        observe: Option<&mut dyn FnMut(&TraceStep<'_>)>,
    ) -> Result<Outcome, ParseError> {
        let input = if self.corrector.is_some() { input.keeping_all() } else { input };
        let mut state = ParseState::new(input, self.allowance, self.limits);
        let mut findings =
            decide(&mut state, &*self.strategy, self.corrector(), self.limits, observe)?;
        let parse = state.finish();
        // Only the language's own tokens can be read again from the fixed text.
        let mut is_verified = !parse.input().blocks().is_empty();
        let (mut errors, mut safe_edits, mut steps) = (Vec::new(), Vec::new(), 0);
        if !findings.is_empty() {
            let partners = Partners::of(&parse);
            errors = report(&parse, &partners, &mut findings)?;
            is_verified = is_verified && proofread(&parse, &mut errors, self.limits)?;
            if is_verified {
                safe_edits = mark_safe(&parse, &partners, &findings, &mut errors)?;
            }
            steps = parse.steps();
        }
        self.cancel.check()?;
        let ((tokens, script), language) = (parse.into_parts(), self.language.clone());
        let (tokens, cancel) = (Arc::new(tokens), self.cancel.clone());
        Ok(Outcome { language, tokens, script, errors, is_verified, safe_edits, steps, cancel })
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

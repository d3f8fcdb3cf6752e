//! The result of a parse.

use std::borrow::Cow;
use std::sync::Arc;

use super::Script;
use crate::report::{apply, apply_spaced};
use crate::{Actions, Built, Continuation, Language, Parser, SyntaxError, Tokens, Tree};

/// A text whose errors are all found and repaired. Nothing is built until it is asked for.
#[derive(Clone, Debug)]
pub struct Parse<'t> {
    pub(super) language: Language,
    pub(super) text: &'t str,
    pub(super) tokens: Arc<Tokens>,
    pub(super) script: Script,
    pub(super) errors: Vec<SyntaxError>,
    pub(super) steps: u64,
    /// Whether the tokens are the language's own, so that it can read the fixed text too.
    pub(super) is_lexed: bool,
}

impl<'t> Parse<'t> {
    /// The input.
    pub fn text(&self) -> &'t str {
        self.text
    }

    /// Its tokens.
    pub fn tokens(&self) -> &Tokens {
        &self.tokens
    }

    /// Its errors, in the order in which they were found.
    pub fn errors(&self) -> &[SyntaxError] {
        &self.errors
    }

    /// Its errors alone.
    pub fn into_errors(self) -> Vec<SyntaxError> {
        self.errors
    }

    /// Builds the lossless tree.
    pub fn tree(&self) -> Tree {
        Tree::build(&self.language, self.text, &self.tokens, &self.script)
    }

    /// Runs a user's actions over the repaired input, once and in order, with no tree between.
    pub fn build<A: Actions<'t>>(&self, actions: &mut A) -> Built<A::Value> {
        super::actions::run(self, actions)
    }

    /// The text with the first fix of each error applied. It has no errors, unless it
    /// [has text under an `error` token](Self::has_error_token).
    pub fn fixed_text(&self) -> Cow<'t, str> {
        /// Far more than any lexer has been seen to need.
        const ROUNDS: usize = 16;
        if self.errors.is_empty() {
            return self.text.into();
        }
        let fixed = apply(self.text, &self.errors);
        if !self.is_lexed || self.has_error_token() || self.language.accepts(&fixed) {
            return fixed.into();
        }
        // An edit can change how distant text is read: it may end an open comment, switch the
        // start state, or change what a filter knows. Spaces undo the first, more repairs the rest.
        let separator = self.language.lexer().separator().unwrap_or_default();
        let spaced = apply_spaced(self.text, &self.errors, separator);
        if self.language.accepts(&spaced) {
            return spaced.into();
        }
        let parser = Parser::new(&self.language, Continuation);
        let mut text = fixed.clone();
        for round in 0..ROUNDS {
            match parser.check(&text) {
                Ok(errors) if errors.is_empty() => return text.into(),
                Ok(errors) if round % 2 == 0 => text = apply(&text, &errors),
                Ok(errors) => text = apply_spaced(&text, &errors, separator),
                Err(_) => break,
            }
        }
        fixed.into()
    }

    /// Whether a yacc `error` token stands for some of the input, which is then left unfixed.
    pub fn has_error_token(&self) -> bool {
        self.script.has_error_token()
    }

    /// The counted work of parsing a text with errors: a measure that no clock disturbs. It is
    /// 0 for a valid text.
    pub fn steps(&self) -> u64 {
        self.steps
    }
}

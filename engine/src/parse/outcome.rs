//! The result of a parse.

use std::borrow::Cow;
use std::sync::Arc;

use super::Script;
use crate::report::{apply, splice, withhold_fixes};
use crate::{Actions, Built, Edit, Language, Source, SyntaxError, Tokens, Tree};

/// A text whose errors are all found and repaired. Nothing is built until it is asked for.
#[derive(Clone, Debug)]
pub struct Parse<'t> {
    pub(super) language: Language,
    pub(super) text: &'t str,
    pub(super) tokens: Arc<Tokens>,
    pub(super) script: Script,
    pub(super) errors: Vec<SyntaxError>,
    pub(super) is_verified: bool,
    /// The edits of the safe fixes, spaced to stand without the others.
    pub(super) safe_edits: Vec<Edit>,
    pub(super) steps: u64,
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

    /// Takes back each fix that would edit where the text's source
    /// [has only guessed](Source::touches_guess) the encoding. Its error stays, with an empty fix
    /// and a [note](SyntaxError::note). The tree still shows the repair.
    #[must_use]
    pub fn sparing_guesses(mut self, source: &Source) -> Self {
        let withheld = withhold_fixes(source, &mut self.errors);
        self.safe_edits
            .retain(|it| !withheld.contains(&it.span()) && !source.touches_guess(it.span()));
        self.is_verified &= withheld.is_empty();
        self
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
        if self.errors.is_empty() {
            self.text.into()
        } else {
            apply(self.text, &self.errors).into()
        }
    }

    /// The text with only the [safe](crate::Fix::is_safe) fixes applied. The other errors are
    /// still in it.
    pub fn safely_fixed_text(&self) -> Cow<'t, str> {
        if self.safe_edits.is_empty() {
            self.text.into()
        } else {
            splice(self.text, self.safe_edits.iter()).into()
        }
    }

    /// Whether the language's own lexer has read the [fixed text](Self::fixed_text), and it is
    /// valid. It never is after [`Parser::parse_tokens`](crate::Parser::parse_tokens), or with
    /// text under an `error` token.
    pub fn is_verified(&self) -> bool {
        self.is_verified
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

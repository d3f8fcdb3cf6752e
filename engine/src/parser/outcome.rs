//! The result of a parse.

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use crate::actions;
use crate::actions::{Actions, Built};
use crate::ids::TokenKind;
use crate::language::Language;
use crate::recovery::Script;
use crate::refusal::{Cancel, ParseError};
use crate::replay::Derivation;
use crate::report::{Edit, SyntaxError, apply, splice};
use crate::text::NewlineCache;
use crate::tokens::Tokens;
use crate::tree::Tree;

const NEVER_CANCELLED: &str = "nobody else has this switch";

/// All that a parse found, without its text.
#[derive(Clone, Debug)]
pub(super) struct Outcome {
    pub language: Language,
    pub tokens: Arc<Tokens>,
    pub script: Script,
    pub errors: Vec<SyntaxError>,
    pub is_verified: bool,
    /// The edits of the safe fixes, spaced to stand without the others.
    pub safe_edits: Vec<Edit>,
    pub steps: u64,
    pub cancel: Cancel,
}

/// A text whose errors are all found and repaired. Nothing is built until it is asked for.
///
/// It borrows its text. To keep it for longer, see [`into_owned`](Self::into_owned).
#[derive(Clone, Debug)]
pub struct Parse<'t> {
    text: &'t str,
    outcome: Arc<Outcome>,
    /// For typed actions that ask for a line.
    pub(crate) newlines: OnceLock<NewlineCache>,
}

/// A [`Parse`] that owns its text, so that an editor can store it or send it to another thread.
/// Cloning it is cheap.
///
/// ```
/// # fn main() -> Result<(), Box<dyn std::error::Error>> {
/// use lrmend::{Continuation, Language, OwnedParse, Parser};
///
/// let language = Language::builder(r#"%% list: "(" list ")" | "x";"#).build()?;
/// let kept: OwnedParse = Parser::new(&language, Continuation::new()).parse_owned("( x")?;
/// assert_eq!(kept.errors().len(), 1);
/// assert_eq!(kept.as_parse().fixed_text(), "( x )");
/// # Ok(()) }
/// ```
#[derive(Clone, Debug)]
pub struct OwnedParse {
    text: Arc<String>,
    outcome: Arc<Outcome>,
}

impl OwnedParse {
    pub(super) fn new(text: String, outcome: Outcome) -> Self {
        Self { text: Arc::new(text), outcome: Arc::new(outcome) }
    }

    /// The parse, with all its methods. Nothing is copied.
    pub fn as_parse(&self) -> Parse<'_> {
        Parse { text: &self.text, outcome: self.outcome.clone(), newlines: OnceLock::new() }
    }

    /// The input.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Its errors, in the order in which they were found.
    pub fn errors(&self) -> &[SyntaxError] {
        &self.outcome.errors
    }
}

impl<'t> Parse<'t> {
    pub(super) fn new(text: &'t str, outcome: Outcome) -> Self {
        Self { text, outcome: Arc::new(outcome), newlines: OnceLock::new() }
    }

    /// The same with a copy of the text. [`Parser::parse_owned`](crate::Parser::parse_owned) needs
    /// no copy.
    pub fn into_owned(self) -> OwnedParse {
        OwnedParse { text: Arc::new(self.text.to_owned()), outcome: self.outcome }
    }

    /// The language.
    pub fn language(&self) -> &Language {
        &self.outcome.language
    }

    /// The input.
    pub fn text(&self) -> &'t str {
        self.text
    }

    /// Its tokens.
    pub fn tokens(&self) -> &Tokens {
        &self.outcome.tokens
    }

    /// Its errors, in the order in which they were found.
    pub fn errors(&self) -> &[SyntaxError] {
        &self.outcome.errors
    }

    /// Its errors alone.
    pub fn into_errors(self) -> Vec<SyntaxError> {
        Arc::try_unwrap(self.outcome).map_or_else(|shared| shared.errors.clone(), |it| it.errors)
    }

    /// Takes back each fix that would edit where the text's source
    /// [has only guessed](crate::Source::touches_guess) the encoding. Its error stays, with an empty fix
    /// and a [note](SyntaxError::note). The tree still shows the repair.
    #[must_use]
    #[cfg(feature = "encodings")]
    pub fn sparing_guesses(mut self, source: &crate::text::Source) -> Self {
        let outcome = Arc::make_mut(&mut self.outcome);
        let withheld = crate::report::withhold_fixes(source, &mut outcome.errors);
        outcome
            .safe_edits
            .retain(|it| !withheld.contains(&it.span()) && !source.touches_guess(it.span()));
        outcome.is_verified &= withheld.is_empty();
        self
    }

    /// Builds the lossless tree.
    pub fn tree(&self) -> Tree {
        Tree::build(self.derivation(&Cancel::new()), self.text).expect(NEVER_CANCELLED)
    }

    /// The same, unless the parser's [switch](crate::Parser::with_cancel) ends it.
    pub fn try_tree(&self) -> Result<Tree, ParseError> {
        Tree::build(self.derivation(&self.outcome.cancel), self.text)
    }

    /// Runs a user's actions over the repaired input, once and in order, with no tree between.
    pub fn build<A: Actions<'t>>(&self, actions: &mut A) -> Built<A::Value> {
        actions::run(self.derivation(&Cancel::new()), self.text, actions).expect(NEVER_CANCELLED)
    }

    /// The same, unless the parser's [switch](crate::Parser::with_cancel) ends it.
    pub fn try_build<A: Actions<'t>>(
        &self,
        actions: &mut A,
    ) -> Result<Built<A::Value>, ParseError> {
        actions::run(self.derivation(&self.outcome.cancel), self.text, actions)
    }

    /// The tokens that the parser would take at an offset, after the repaired text before it.
    ///
    /// A token that the offset lies in, or a word that ends there, is still being written, so the
    /// answer is what may stand in its place. What a repair inserts at the offset itself does not
    /// count as read. It takes about as long as parsing the text up to there.
    ///
    /// ```
    /// # fn main() -> Result<(), Box<dyn std::error::Error>> {
    /// use lrmend::{Continuation, Language, Parser};
    ///
    /// let language = Language::builder(r#"%% sum: sum "+" term | term; term: "id" | "(" sum ")";"#).build()?;
    /// let parse = Parser::new(&language, Continuation::new()).parse("( id + ")?;
    /// let names = parse.expected_at(7).into_iter().map(|token| language.grammar().name(token));
    /// assert_eq!(names.collect::<Vec<_>>(), ["id", "("]);
    /// # Ok(()) }
    /// ```
    #[doc(alias = "completion")]
    pub fn expected_at(&self, offset: usize) -> Vec<TokenKind> {
        let tokens = self.tokens();
        let passed = tokens.count_before(offset);
        let is_being_written =
            passed.checked_sub(1).map(|last| tokens.span(last)).is_some_and(|it| {
                it.end() == offset
                    && self.text[it.range()].ends_with(|it: char| it.is_alphanumeric() || it == '_')
            });
        self.derivation(&Cancel::new()).expected_before(passed - usize::from(is_being_written))
    }

    /// The parser's switch.
    pub(crate) fn cancel(&self) -> &Cancel {
        &self.outcome.cancel
    }

    pub(crate) fn derivation<'a>(&'a self, cancel: &'a Cancel) -> Derivation<'a> {
        let Outcome { language, tokens, script, .. } = &*self.outcome;
        Derivation { language, tokens, script, cancel }
    }

    /// The text with the first fix of each error applied. It has no errors, unless it
    /// [has text under an `error` token](Self::has_error_token).
    pub fn fixed_text(&self) -> Cow<'t, str> {
        if self.outcome.errors.is_empty() {
            self.text.into()
        } else {
            apply(self.text, &self.outcome.errors).into()
        }
    }

    /// The text with only the [safe](crate::Fix::is_safe) fixes applied. The other errors are
    /// still in it.
    pub fn safely_fixed_text(&self) -> Cow<'t, str> {
        if self.outcome.safe_edits.is_empty() {
            self.text.into()
        } else {
            splice(self.text, self.outcome.safe_edits.iter()).into()
        }
    }

    /// Whether the language's own lexer has read the [fixed text](Self::fixed_text), and it is
    /// valid. It never is after [`Parser::parse_tokens`](crate::Parser::parse_tokens), or with
    /// text under an `error` token.
    pub fn is_verified(&self) -> bool {
        self.outcome.is_verified
    }

    /// Whether a yacc `error` token stands for some of the input, which is then left unfixed.
    pub fn has_error_token(&self) -> bool {
        self.outcome.script.has_error_token()
    }

    /// The counted work of lexing, parsing, reporting and proofreading a text with errors: a
    /// measure that no clock disturbs. It is 0 for a valid text.
    pub fn steps(&self) -> u64 {
        self.outcome.steps
    }
}

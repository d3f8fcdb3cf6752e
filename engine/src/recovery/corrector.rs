//! Parsers of other kinds, which find and mend an input's errors by themselves.

use std::ops::Range;

use super::{ErrorSite, Repair, Step, Strategy};
use crate::ids::TokenKind;
use crate::refusal::Cancel;
use crate::tokens::Tokens;

/// A parser that is not LR, such as those of the crate `lrmend-machines`.
///
/// It reads all the tokens of each input, valid or not, and says how to mend them. The engine
/// spells, spaces and words its corrections as it does a strategy's repairs, and builds the tree
/// of the corrected tokens. [`Parser::of_corrector`](crate::Parser::of_corrector) runs it.
///
/// It cannot break the parse. From the first correction that is out of order, or that the LR
/// tables cannot follow, the fallback answers. So it does for an error that is left uncorrected.
///
/// ```
/// # fn main() -> Result<(), Box<dyn std::error::Error>> {
/// use lrmend::{Cancel, Correction, Corrector, Language, Parser, Tokens};
///
/// struct KeepTheFirst;
///
/// impl Corrector for KeepTheFirst {
///     fn name(&self) -> &str {
///         "keep-the-first"
///     }
///
///     fn correct(&self, tokens: &Tokens, _: &Cancel) -> Vec<Correction> {
///         vec![Correction::new(1..tokens.len(), [])]
///     }
/// }
///
/// let language = Language::builder(r#"%% word: "x";"#).build()?;
/// let parse = Parser::of_corrector(&language, KeepTheFirst).parse("x x x")?;
/// assert_eq!((parse.errors().len(), parse.fixed_text().trim()), (1, "x"));
/// # Ok(()) }
/// ```
pub trait Corrector: Send + Sync {
    /// The name by which errors record that it answered.
    fn name(&self) -> &str;

    /// The corrections that make these tokens valid, in the order of the text and without overlap.
    /// Once the switch is on, it may return anything.
    fn correct(&self, tokens: &Tokens, cancel: &Cancel) -> Vec<Correction>;
}

/// A run of input tokens, and the tokens that a [`Corrector`] puts in its place. One that changes
/// nothing is passed over.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Correction {
    pub(crate) deleted: Range<usize>,
    inserted: Vec<TokenKind>,
    pub(crate) detected: usize,
    pub(crate) is_quiet: bool,
    pub(crate) message: Option<String>,
}

impl Correction {
    /// Deletes the tokens at some positions, which may be none, and inserts others there.
    pub fn new(deleted: Range<usize>, inserted: impl IntoIterator<Item = TokenKind>) -> Self {
        let (detected, inserted) = (deleted.start, inserted.into_iter().collect());
        Self { deleted, inserted, detected, is_quiet: false, message: None }
    }

    /// Gives the position of the token that stopped the parser, if that comes after the start of
    /// the correction. The error then has no [expected](crate::SyntaxError::expected) tokens.
    #[must_use]
    pub fn detected_at(self, position: usize) -> Self {
        Self { detected: position.max(self.deleted.start), ..self }
    }

    /// Counts it as part of the one before it, so that it gets no report of its own.
    #[must_use]
    pub fn quiet(self) -> Self {
        Self { is_quiet: true, ..self }
    }

    /// Gives the message, on one line, in place of the engine's.
    #[must_use]
    pub fn with_message(self, message: impl Into<String>) -> Self {
        Self { message: Some(message.into()), ..self }
    }

    pub(crate) fn token_count(&self) -> usize {
        self.deleted.len().saturating_add(self.inserted.len())
    }

    /// The same as a repair at its start.
    pub(crate) fn repair(&self) -> Repair {
        let deletions = self.deleted.clone().map(|_| Step::Delete);
        Repair::new(deletions.chain(self.inserted.iter().copied().map(Step::Insert)))
    }
}

/// The strategy of a parser that runs a corrector: it has that one's name, and no answer.
pub(crate) struct Declining(pub String);

impl Strategy for Declining {
    fn name(&self) -> &str {
        &self.0
    }

    fn recover(&self, _: &ErrorSite<'_>) -> Vec<Repair> {
        Vec::new()
    }
}

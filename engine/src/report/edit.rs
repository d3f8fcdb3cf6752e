//! Fixes, as edits to the text.

use compact_str::CompactString;
use smallvec::SmallVec;

use super::{Loss, SyntaxError};
use crate::ids::TokenKind;
use crate::recovery::Confidence;
use crate::text::{NarrowSpan, Span};

/// What an [`Edit`] does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operation {
    /// Puts its text in at its span, which is empty.
    Insert,
    /// Takes its span out.
    Delete,
}

/// One insertion into the input, or one deletion from it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub(crate) operation: Operation,
    pub(crate) token: Option<TokenKind>,
    pub(crate) text: CompactString,
    span: NarrowSpan,
}

impl Edit {
    pub(crate) fn new(
        operation: Operation,
        token: Option<TokenKind>,
        text: CompactString,
        span: Span,
    ) -> Self {
        Self { operation, token, text, span: span.into() }
    }

    /// Whether it inserts or deletes.
    pub fn operation(&self) -> Operation {
        self.operation
    }

    /// The token that it inserts, completes or deletes. White space and comments have none.
    pub fn token(&self) -> Option<TokenKind> {
        self.token
    }

    /// The text that it inserts, with any spacing, or the text that it deletes.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Where in the input it is.
    pub fn span(&self) -> Span {
        self.span.get()
    }

    /// The text that stands in its span afterwards.
    pub fn replacement(&self) -> &str {
        if self.operation == Operation::Insert { &self.text } else { "" }
    }
}

/// Few fixes have any, so they are boxed.
type Losses = SmallVec<[Loss; 1]>;

/// One way to mend an error.
#[derive(Clone, Debug, PartialEq, Eq)]
#[doc(alias = "suggestion")]
pub struct Fix {
    pub(super) cost: u64,
    pub(crate) edits: Vec<Edit>,
    pub(crate) discarded: u32,
    pub(super) confidence: Option<Confidence>,
    pub(super) lost: Option<Box<Losses>>,
    /// Whether it writes a name or a value that the author did not.
    pub(super) makes_up: bool,
    /// Whether proofreading changed it, or found that it changes how other text is read.
    pub(crate) is_amended: bool,
    pub(super) is_safe: bool,
}

impl Fix {
    /// The cost of the tokens that it inserts and deletes, by the settings.
    pub fn cost(&self) -> u64 {
        self.cost
    }

    /// The edits, in the order of the text. They do not overlap.
    pub fn edits(&self) -> &[Edit] {
        &self.edits
    }

    /// How many input tokens it throws away, or leaves under an `error` token. Text that is only
    /// spelled anew does not count.
    pub fn discarded_tokens(&self) -> usize {
        self.discarded as usize
    }

    /// The chance that it is what the author meant, from 0 to 1 in steps of 0.001. There is none
    /// where the strategy has no estimate.
    pub fn confidence(&self) -> Option<f64> {
        self.confidence.map(Confidence::rounded)
    }

    /// The author's names, values, keywords and comments that it deletes, changes or comments
    /// out, in the order of the text.
    ///
    /// Punctuation is never lost, nor is text of which only the quotes, escapes or white space
    /// change. Nor is a keyword that is moved, that only closes a block, or that was written
    /// twice.
    pub fn lost(&self) -> &[Loss] {
        self.lost.as_ref().map_or(&[], |lost| &lost[..])
    }

    /// Whether it may be applied unseen. It is very probable, the fixed text was read again and
    /// found valid, it [loses](Self::lost) nothing, it makes up no name or value, it drops no
    /// operator, and its error is not the likely result of an earlier fix that is unsafe.
    ///
    /// Only the applied fix of an error can be safe, and none in a [foreign](crate::is_foreign) text.
    pub fn is_safe(&self) -> bool {
        self.is_safe
    }

    /// The input with this fix alone.
    pub fn apply(&self, input: &str) -> String {
        splice(input, self.edits.iter())
    }

    /// Whether it does the same to the text as another, however probable each is.
    pub(super) fn is_same_change(&self, other: &Self) -> bool {
        (self.cost, &self.edits, self.discarded) == (other.cost, &other.edits, other.discarded)
    }

    /// Takes in the fix of an error that has no report of its own.
    pub(super) fn absorb(&mut self, other: Self) {
        self.cost += other.cost;
        self.discarded += other.discarded;
        self.confidence = self.confidence.zip(other.confidence).map(|(a, b)| a.and(b));
        let earliest = other.edits.first().map_or(Span::at(usize::MAX), |edit| edit.span());
        let settled = self.edits.partition_point(|edit| edit.span() <= earliest);
        self.edits.extend(other.edits);
        self.edits[settled..].sort_by_key(|edit| edit.span());
    }
}

/// The input with the first fix of each error.
pub(crate) fn apply(input: &str, errors: &[SyntaxError]) -> String {
    splice(input, applied(errors).into_iter())
}

/// The edits of the first fix of each error, in the order of the text.
pub(crate) fn applied(errors: &[SyntaxError]) -> Vec<&Edit> {
    let mut edits: Vec<&Edit> = errors.iter().flat_map(|error| error.fix().edits()).collect();
    if !edits.is_sorted_by_key(|edit| edit.span()) {
        edits.sort_by_key(|edit| edit.span());
    }
    edits
}

pub(crate) fn splice<'a>(input: &str, edits: impl Iterator<Item = &'a Edit>) -> String {
    let mut output = String::with_capacity(input.len() + 16);
    let mut copied = 0;
    for edit in edits {
        let before = input.get(copied..edit.span().start()).unwrap_or_default();
        output.extend([before, edit.replacement()]);
        copied = copied.max(edit.span().end());
    }
    output + input.get(copied..).unwrap_or_default()
}

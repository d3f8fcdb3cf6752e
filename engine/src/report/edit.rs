//! Fixes, as edits to the text.

use crate::{Span, SyntaxError, TokenKind};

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
    pub(super) operation: Operation,
    pub(super) token: Option<TokenKind>,
    pub(super) text: String,
    pub(super) span: Span,
}

impl Edit {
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
        self.span
    }

    /// The text that stands in its span afterwards.
    pub fn replacement(&self) -> &str {
        if self.operation == Operation::Insert { &self.text } else { "" }
    }
}

/// One way to mend an error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    pub(super) cost: u64,
    pub(super) edits: Vec<Edit>,
    pub(super) discarded: usize,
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
        self.discarded
    }

    /// The input with this fix alone.
    pub fn apply(&self, input: &str) -> String {
        splice(input, self.edits.iter())
    }

    /// Takes in the fix of an error that has no report of its own.
    pub(super) fn absorb(&mut self, other: Self) {
        self.cost += other.cost;
        self.discarded += other.discarded;
        let earliest = other.edits.first().map_or(Span::at(usize::MAX), |edit| edit.span);
        let settled = self.edits.partition_point(|edit| edit.span <= earliest);
        self.edits.extend(other.edits);
        self.edits[settled..].sort_by_key(|edit| edit.span);
    }
}

/// The input with the first fix of each error.
pub(crate) fn apply(input: &str, errors: &[SyntaxError]) -> String {
    splice(input, applied(errors).into_iter())
}

/// The edits of the first fix of each error, in the order of the text.
pub(super) fn applied(errors: &[SyntaxError]) -> Vec<&Edit> {
    let mut edits: Vec<&Edit> = errors.iter().flat_map(|error| error.fix().edits()).collect();
    edits.sort_by_key(|edit| edit.span);
    edits
}

fn splice<'a>(input: &str, edits: impl Iterator<Item = &'a Edit>) -> String {
    let mut output = String::with_capacity(input.len() + 16);
    let mut copied = 0;
    for edit in edits {
        let before = input.get(copied..edit.span.start()).unwrap_or_default();
        output.extend([before, edit.replacement()]);
        copied = copied.max(edit.span.end());
    }
    output + input.get(copied..).unwrap_or_default()
}

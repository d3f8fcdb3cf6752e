//! The input behind each item of the stack, with its edits.
//!
//! A handle is mended long after it was read, and the mend may undo earlier ones inside it. So the
//! edits stay with their items, in lists that join in constant time, and come out in the text's order.

use std::collections::LinkedList;
use std::ops::Range;

use lrmend::{Correction, TokenKind};

/// The error that an edit answers.
#[derive(Clone, Default)]
pub(super) struct Report {
    pub number: usize,
    pub position: usize,
    /// Without one, the engine words it.
    pub message: Option<String>,
}

struct Edit {
    deleted: Range<usize>,
    inserted: Vec<TokenKind>,
    report: Report,
}

pub(super) struct Text {
    span: Range<usize>,
    edits: LinkedList<Edit>,
    /// What it costs to delete all that it now has.
    pub weight: u64,
}

impl Text {
    /// Some input tokens as they are.
    pub fn new(span: Range<usize>, weight: u64) -> Self {
        Self { span, edits: LinkedList::new(), weight }
    }

    /// No text, where this starts.
    pub fn start(&self) -> Self {
        Self::new(self.span.start..self.span.start, 0)
    }

    pub fn append(&mut self, mut next: Self) {
        self.span.end = next.span.end;
        self.weight += next.weight;
        self.edits.append(&mut next.edits);
    }

    /// Puts another text before this.
    pub fn prepend(&mut self, earlier: Self) {
        let later = std::mem::replace(self, earlier);
        self.append(later);
    }

    pub fn insert(&mut self, inserted: Vec<TokenKind>, weight: u64, report: &Report) {
        let deleted = self.span.end..self.span.end;
        self.edits.push_back(Edit { deleted, inserted, report: report.clone() });
        self.weight += weight;
    }

    /// The same input with all its tokens deleted, and its earlier edits undone.
    pub fn deleted(self, report: &Report) -> Self {
        let edit =
            Edit { deleted: self.span.clone(), inserted: Vec::new(), report: report.clone() };
        Self {
            edits: (!self.span.is_empty()).then_some(edit).into_iter().collect(),
            weight: 0,
            ..self
        }
    }

    /// An error's edits are one report, unless another error's lie between them.
    pub fn into_corrections(self) -> impl Iterator<Item = Correction> {
        let (mut edits, mut last) = (self.edits.into_iter().peekable(), None);
        std::iter::from_fn(move || {
            let Edit { mut deleted, mut inserted, report } = edits.next()?;
            while let Some(next) = edits
                .next_if(|it| it.report.number == report.number && it.deleted.start == deleted.end)
            {
                deleted.end = next.deleted.end;
                inserted.extend(next.inserted);
            }
            let correction = Correction::new(deleted, inserted).detected_at(report.position);
            let is_quiet = last.replace(report.number) == Some(report.number);
            let correction = if is_quiet { correction.quiet() } else { correction };
            Some(report.message.into_iter().fold(correction, Correction::with_message))
        })
    }
}

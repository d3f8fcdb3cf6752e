//! Takes edits of a fixed text back to the input.

use std::iter::Peekable;
use std::ops::Range;

use super::{Edit, Operation};
use crate::text::Span;

/// Edits of the fixed text, in order, which are taken one stretch of it at a time. Each has a tag.
pub(crate) struct Further<'a, T> {
    edits: Peekable<std::vec::IntoIter<(T, &'a Edit)>>,
    offset: usize,
}

impl<'a, T: Copy> Further<'a, T> {
    pub fn new(edits: Vec<(T, &'a Edit)>) -> Self {
        Self { edits: edits.into_iter().peekable(), offset: 0 }
    }

    /// The edits in the next `length` bytes, each with the part of those bytes that it covers.
    pub fn over(&mut self, length: usize) -> Vec<(Range<usize>, T, &'a Edit)> {
        let (start, end) = (self.offset, self.offset + length);
        let mut found = Vec::new();
        while let Some(&(tag, edit)) = self.edits.peek().filter(|it| it.1.span().start() <= end) {
            let within = |offset: usize| offset.clamp(start, end) - start;
            found.push((within(edit.span().start())..within(edit.span().end()), tag, edit));
            if self.edits.next_if(|it| it.1.span().end() <= end).is_none() {
                break;
            }
        }
        self.offset = end;
        found
    }

    /// The edits in a stretch that the fixed text has from the input, as edits of the input.
    pub fn of_input(&mut self, input: &str, kept: Range<usize>) -> impl Iterator<Item = (T, Edit)> {
        self.over(kept.len()).into_iter().filter_map(move |(range, tag, later)| {
            let span = Span::new(kept.start + range.start, kept.start + range.end);
            let is_deletion = later.operation == Operation::Delete;
            let text = if is_deletion { &input[span.range()] } else { &later.text };
            let edit = Edit::new(later.operation, later.token, text.into(), span);
            (!text.is_empty()).then_some((tag, edit))
        })
    }
}

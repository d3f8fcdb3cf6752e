//! Works edits of the fixed text into the fixes that made it.

use std::iter::Peekable;
use std::ops::Range;

use crate::report::{Edit, Operation, SyntaxError, note};
use crate::text::Span;

pub(super) fn amend(input: &str, errors: &mut [SyntaxError], further: Vec<&Edit>) {
    let mut edits = Vec::new();
    for (owner, error) in errors.iter_mut().enumerate() {
        edits.extend(error.fixes[0].edits.drain(..).map(|edit| (owner, edit)));
    }
    edits.sort_by_key(|(_, edit)| edit.span);
    let mut further = Further { edits: further.into_iter().peekable(), offset: 0 };
    let mut copied = 0;
    for (owner, mut edit) in edits {
        further.amend_input(input, copied..edit.span.start().max(copied), &mut errors[owner]);
        copied = edit.span.end();
        if edit.operation == Operation::Insert {
            for (range, later) in further.over(edit.text.len()).into_iter().rev() {
                edit.text.replace_range(range, later.replacement());
                errors[owner].fixes[0].is_amended = true;
            }
        }
        errors[owner].fixes[0].edits.extend(Some(edit).filter(|edit| !edit.text.is_empty()));
    }
    further.amend_input(input, copied..input.len(), &mut errors[errors.len() - 1]);
}

/// Edits of the fixed text, which are taken one stretch of it at a time.
struct Further<'a> {
    edits: Peekable<std::vec::IntoIter<&'a Edit>>,
    offset: usize,
}

impl<'a> Further<'a> {
    /// The edits in the next `length` bytes, each with the part of those bytes that it covers.
    fn over(&mut self, length: usize) -> Vec<(Range<usize>, &'a Edit)> {
        let (start, end) = (self.offset, self.offset + length);
        let mut found = Vec::new();
        while let Some(&edit) = self.edits.peek().filter(|edit| edit.span.start() <= end) {
            let within = |offset: usize| offset.clamp(start, end) - start;
            found.push((within(edit.span.start())..within(edit.span.end()), edit));
            if self.edits.next_if(|edit| edit.span.end() <= end).is_none() {
                break;
            }
        }
        self.offset = end;
        found
    }

    /// Gives an error the edits in a stretch that the fixed text has from the input.
    fn amend_input(&mut self, input: &str, kept: Range<usize>, error: &mut SyntaxError) {
        for (range, later) in self.over(kept.len()) {
            let span = Span::new(kept.start + range.start, kept.start + range.end);
            let is_deletion = later.operation == Operation::Delete;
            let text = if is_deletion { &input[span.range()] } else { &later.text };
            if !text.is_empty() {
                error.fixes[0].edits.push(Edit { span, text: text.into(), ..*later });
                error.fixes[0].is_amended = true;
                error.fixes[0].discarded += u32::from(is_deletion);
            }
        }
        error.set_note(note(error.fix(), false));
    }
}

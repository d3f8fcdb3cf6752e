//! Finds the lines that would be directives if they had their `#`.
//!
//! Only the filter can, since `include < a > b` is valid in an expression. Between the declarations
//! of a file it is not.

use std::ops::Range;

use lrmend::{Language, Span, Tokens};

use crate::c::token::{GREATER, LESS, NAME, STRING};

/// A line such as `include <stdio.h>` or `define N 10`.
pub(super) struct Line {
    pub tokens: Range<usize>,
    /// With the comments at its end, which a `#` would make part of the directive.
    pub span: Span,
}

/// The tokens of the line that starts with this one, if its first word is a directive's.
#[inline]
pub(super) fn candidate(
    text: &str,
    tokens: &Tokens,
    first: usize,
    starts_text: bool,
) -> Option<Range<usize>> {
    let starts_line = |position| text[tokens.gap_before(position).range()].contains(['\n', '\r']);
    (tokens.kind(first) == NAME
        && matches!(&text[tokens.span(first).range()], "include" | "define"))
    .then_some(())?;
    (starts_text || starts_line(first)).then_some(())?;
    Some(first..(first + 1..tokens.len()).find(|&it| starts_line(it)).unwrap_or(tokens.len()))
}

/// Such a line, if it is a directive but for its `#`.
pub(super) fn line(
    language: &Language,
    text: &str,
    tokens: &Tokens,
    line: Range<usize>,
) -> Option<Line> {
    let Range { start: first, end } = line;
    let word = &text[tokens.span(first).range()];
    let gap = |position| &text[tokens.gap_before(position).range()];
    match (word, &tokens.kinds()[first + 1..end]) {
        ("include", [STRING] | [LESS, _, .., GREATER]) | ("define", [NAME, ..]) => {}
        _ => return None,
    }
    let rest = gap(end).split(['\n', '\r']).next().unwrap_or_default().trim_end();
    let span = Span::new(tokens.span(first).start(), tokens.span(end - 1).end() + rest.len());
    // A comment or a `\` that goes on to the next line would take that line in too.
    let is_complete = language.lexer().tokens(rest).is_empty() && !rest.ends_with('\\');
    is_complete.then_some(Line { tokens: first..end, span })
}

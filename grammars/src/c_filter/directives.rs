//! Finds the lines that would be directives if they had their `#`.
//!
//! Only the filter can, since `include < a > b` is valid in an expression. Between the declarations
//! of a file it is not.

use std::ops::Range;

use lrmend::{Language, Span, Tokens};

use crate::c::token::{BARE_DIRECTIVE, GREATER, LESS, NAME, STRING};

/// A line such as `include <stdio.h>` or `define N 10`.
pub(super) struct Line {
    pub tokens: Range<usize>,
    /// With the comments at its end, which a `#` would make part of the directive.
    span: Span,
}

/// The line that starts with this token, if it is a directive but for its `#`.
pub(super) fn bare(language: &Language, text: &str, tokens: &Tokens, first: usize) -> Option<Line> {
    let word = &text[tokens.span(first).range()];
    let gap = |position| &text[tokens.gap_before(position).range()];
    let starts_line = |position| position == 0 || gap(position).contains(['\n', '\r']);
    (matches!(word, "include" | "define") && starts_line(first)).then_some(())?;
    let end = (first + 1..tokens.len()).find(|&it| starts_line(it)).unwrap_or(tokens.len());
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

/// Makes one token of each of these lines, which are in order.
pub(super) fn merge(tokens: &mut Tokens, lines: &[Line]) {
    let Some(start) = lines.first().map(|line| line.tokens.start) else { return };
    let mut rest = tokens.iter().enumerate().skip(start).collect::<Vec<_>>().into_iter();
    let mut lines = lines.iter().peekable();
    tokens.truncate(start);
    while let Some((position, (kind, span))) = rest.next() {
        match lines.next_if(|line| line.tokens.start == position) {
            Some(line) => {
                tokens.push(BARE_DIRECTIVE, line.span);
                rest.by_ref().take(line.tokens.len() - 1).for_each(drop);
            }
            None => tokens.push(kind, span),
        }
    }
}

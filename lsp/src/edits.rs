//! Edits to a text: the client's, which the server applies, and the server's own.

use gen_lsp_types::{Range, TextEdit};
use lrmend::{Edit, Span};
use serde::Deserialize;

use crate::outgoing::Refusal;
use crate::positions::{Encoding, Positions, splits_line_end};

/// One of the client's changes. The protocol crate's own type would take one with a malformed
/// range for a whole new text.
#[derive(Deserialize)]
pub struct Change {
    pub range: Option<Range>,
    text: String,
}

/// A text after some changes, each of which is to the result of those before it.
pub fn changed(text: &str, changes: Vec<Change>, encoding: Encoding) -> Result<String, Refusal> {
    let mut text = text.to_owned();
    for change in changes {
        match change.range {
            Some(range) => {
                let span = Positions::new(&text, encoding).span(range)?;
                text.replace_range(span.range(), &change.text);
            }
            None => text = change.text,
        }
    }
    Ok(text)
}

/// New text in the place of a span.
#[derive(Clone, PartialEq)]
pub struct Replacement {
    pub span: Span,
    pub text: String,
}

impl Replacement {
    /// Some edits in the order of the text, with those that touch joined. Editors disagree on the
    /// order of several edits at one place.
    pub fn all<'a>(edits: impl IntoIterator<Item = &'a Edit>) -> Vec<Self> {
        let mut edits: Vec<&Edit> = edits.into_iter().collect();
        edits.sort_by_key(|edit| edit.span());
        let mut all: Vec<Self> = Vec::new();
        for edit in edits {
            match all.last_mut() {
                Some(last) if last.span.end() >= edit.span().start() => {
                    last.span =
                        Span::new(last.span.start(), last.span.end().max(edit.span().end()));
                    last.text += edit.replacement();
                }
                _ => all.push(Self { span: edit.span(), text: edit.replacement().into() }),
            }
        }
        all
    }

    /// The one replacement that turns a text into another.
    pub fn between(old: &str, new: &str) -> Self {
        let shared = |pairs: &mut dyn Iterator<Item = (char, char)>| -> usize {
            pairs.take_while(|(a, b)| a == b).map(|(a, _)| a.len_utf8()).sum()
        };
        let start = shared(&mut old.chars().zip(new.chars()));
        let rest = shared(&mut old[start..].chars().rev().zip(new[start..].chars().rev()));
        Self { span: Span::new(start, old.len() - rest), text: new[start..new.len() - rest].into() }
    }

    /// It takes in the other half of any CRLF that it splits.
    pub fn to_protocol(&self, text: &str, positions: &Positions<'_>) -> TextEdit {
        let (start, end) = (self.span.start(), self.span.end());
        let wider = Span::new(
            start - usize::from(splits_line_end(text, start)),
            end + usize::from(splits_line_end(text, end)),
        );
        let new_text = [&text[wider.start()..start], &self.text, &text[end..wider.end()]].concat();
        TextEdit { range: positions.range(wider), new_text }
    }
}

pub fn apply(text: &str, replacements: &[Replacement]) -> String {
    let (mut result, mut copied) = (String::with_capacity(text.len()), 0);
    for replacement in replacements {
        result.extend([&text[copied..replacement.span.start()], &replacement.text]);
        copied = replacement.span.end();
    }
    result + &text[copied..]
}

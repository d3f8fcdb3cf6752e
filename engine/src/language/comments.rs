//! Tells the comments from the white space between tokens.

use super::Language;
use crate::text::{LineFeeds, Span};

impl Language {
    /// Whether a text ends in a comment that would take in what comes after it.
    pub(crate) fn ends_in_line_comment(&self, text: &str) -> bool {
        let skips = |text: &str, probe: &str| {
            let tokens = self.unfiltered_tokens(&[text, " ", probe].concat());
            tokens.iter().all(|(_, span)| span.end() <= text.len() || span.is_empty())
        };
        // A control character is hardly ever skipped outside a comment, but by flex's default rule.
        let spellings = self.grammar().tokens().filter_map(|token| self.settings().spelling(token));
        let mut probes = std::iter::once("\u{1}").chain(spellings).filter(|it| !it.contains('\n'));
        !text.trim().is_empty()
            && probes.find(|it| !skips("", it)).is_some_and(|it| skips(text, it))
    }

    /// The comments in a gap between tokens. One that a filter made is taken as a whole.
    pub(crate) fn comments(&self, text: &str, gap: Span) -> Vec<Span> {
        let blank = &text[gap.range()];
        let blank = blank.strip_prefix('\u{feff}').filter(|_| gap.start() == 0).unwrap_or(blank);
        if blank.trim().is_empty() {
            return Vec::new();
        }
        let copy = self.line_feeds(blank, false);
        let scan = self.lexer().scan(copy.as_ref().map_or(blank, |copy| &copy.text), 0);
        let mut ends = scan.ends_of_skipped().unwrap_or_default();
        copy.inspect(|copy| copy.restore(&mut ends));
        let (mut start, offset) = (0, gap.end() - blank.len());
        let trimmed = ends.into_iter().map(|end| end as usize).chain([blank.len()]).map(|end| {
            let rest = blank[std::mem::replace(&mut start, end)..end].trim_start();
            let start = offset + end - rest.len();
            Span::new(start, start + rest.trim_end().len())
        });
        trimmed.filter(|span| !span.is_empty()).collect()
    }

    /// The copy of a text that the lexer is to see, unless that is the text itself.
    pub(super) fn line_feeds(&self, text: &str, may_have_mark: bool) -> Option<LineFeeds> {
        if self.settings().has_exact_line_ends() {
            None
        } else {
            LineFeeds::of(text, may_have_mark)
        }
    }
}

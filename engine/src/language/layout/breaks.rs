//! The line ends between two tokens.

use crate::language::Language;
use crate::settings::Layout;
use crate::text::Span;

/// What indentation is made of.
pub(crate) const BLANKS: [char; 3] = [' ', '\t', '\x0c'];

/// The line ends in a gap that count: those that are neither in a comment nor continued.
#[derive(Clone, Copy)]
pub(crate) struct Break {
    /// The first of them.
    pub line_end: Span,
    /// The blanks after the last.
    pub indentation: Span,
}

impl Break {
    #[inline]
    pub fn within(language: &Language, layout: &Layout, text: &str, gap: Span) -> Option<Self> {
        let bytes = &text.as_bytes()[gap.range()];
        // Most gaps are empty or one space.
        bytes.iter().any(|byte| matches!(byte, b'\n' | b'\r')).then_some(())?;
        Self::find(language, layout, text, gap)
    }

    fn find(language: &Language, layout: &Layout, text: &str, gap: Span) -> Option<Self> {
        let (mut found, mut start, mut is_continued) = (None::<Self>, gap.start(), false);
        for comment in language.comments(text, gap).into_iter().chain([Span::at(gap.end())]) {
            while let Some(at) = text[start..comment.start()].find(['\n', '\r']) {
                let at = start + at;
                start = at + if text[at..gap.end()].starts_with("\r\n") { 2 } else { 1 };
                if !std::mem::take(&mut is_continued) {
                    let line_end = found.map_or(Span::new(at, start), |it| it.line_end);
                    found = Some(Self { line_end, indentation: blanks_at(text, start) });
                }
            }
            start = comment.end();
            is_continued = layout.continuation.as_deref() == Some(&text[comment.range()]);
        }
        found.map(|it| it.within_gap(gap))
    }

    /// The same for the gap that starts a text or a block, where a line starts anyway.
    pub fn at_start(language: &Language, layout: &Layout, text: &str, gap: Span) -> Self {
        Self::within(language, layout, text, gap).unwrap_or_else(|| {
            let blank = &text[gap.range()];
            let start = gap.end() - blank.strip_prefix('\u{feff}').unwrap_or(blank).len();
            Self { line_end: Span::at(start), indentation: blanks_at(text, start) }.within_gap(gap)
        })
    }

    /// A token may start with a blank.
    fn within_gap(self, gap: Span) -> Self {
        let end = self.indentation.end().min(gap.end());
        Self { indentation: Span::new(self.indentation.start(), end), ..self }
    }
}

fn blanks_at(text: &str, start: usize) -> Span {
    Span::new(start, text.len() - text[start..].trim_start_matches(BLANKS).len())
}

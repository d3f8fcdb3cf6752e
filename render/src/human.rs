//! Errors in the style of rustc: the source line, a caret, and the fixes.

use annotate_snippets::{AnnotationKind, Group, Level, Patch, Renderer, Snippet};
use lrmend::{Fix, Span, SyntaxError};

use crate::excerpt::{Excerpt, NEARBY_LINES};
use crate::report::MOST_ERRORS;
use crate::trust::{fixes_to_show, heading};
use crate::{Report, visible, visible_lines};

/// A fix with more edits than this is too long to show.
const MOST_EDITS: usize = 24;

impl Report<'_> {
    /// Each error with its source line, a caret and its fixes, in the style of rustc. It stops
    /// after 100 errors, and counts the rest. A file of another language gets
    /// [one note](Self::foreign_note) instead.
    pub fn human(&self) -> String {
        if let Some(note) = self.foreign_note() {
            return format!("note: {note}. They are not shown, but the short format lists them\n");
        }
        let renderer = if self.is_coloured { Renderer::styled() } else { Renderer::plain() };
        let mut output = String::new();
        for error in self.errors.iter().take(MOST_ERRORS) {
            output += &self.with_true_column(self.render(&renderer, error), error);
            output += "\n\n";
        }
        match self.errors.len().saturating_sub(MOST_ERRORS) {
            0 => output,
            1 => format!("{output}{}: 1 more error is not shown\n", visible(&self.name)),
            more => format!("{output}{}: {more} more errors are not shown\n", visible(&self.name)),
        }
    }

    /// The renderer counts the column in the excerpt, which may lack the start of a long line.
    fn with_true_column(&self, mut rendered: String, error: &SyntaxError) -> String {
        let place = self.lines.locate(error.span().start());
        let origin = rendered.lines().nth(1).unwrap_or_default();
        if let Some((before, _)) = origin.rsplit_once(':') {
            let start = rendered.find('\n').unwrap_or(0) + 1;
            let column = start + before.len() + 1..start + origin.len();
            rendered.replace_range(column, &place.column().to_string());
        }
        rendered
    }

    fn line(&self, offset: usize) -> usize {
        self.lines.locate(offset).line()
    }

    /// A span, without the lines past those that an excerpt shows.
    fn clipped(&self, span: Span) -> Span {
        let last = self.lines.span(self.line(span.start()) + NEARBY_LINES);
        Span::new(span.start(), last.map_or(span.end(), |last| span.end().min(last.end())))
    }

    fn excerpt(&self, spans: impl Iterator<Item = Span>) -> Excerpt {
        let places: Vec<usize> = spans.flat_map(|span| [span.start(), span.end()]).collect();
        Excerpt::new(self.text, &self.lines, &places)
    }

    fn render(&self, renderer: &Renderer, error: &SyntaxError) -> String {
        let (name, span) = (visible(&self.name), self.clipped(error.span()));
        let is_near = |other: Span| {
            self.line(other.start()).abs_diff(self.line(span.start())) <= NEARBY_LINES
        };
        let (near, far): (Vec<_>, Vec<_>) =
            error.labels().iter().partition(|it| is_near(it.span()));
        let main = self.excerpt(near.iter().map(|label| self.clipped(label.span())).chain([span]));
        let distant: Vec<_> =
            far.iter().map(|it| self.excerpt([self.clipped(it.span())].into_iter())).collect();
        let mut group = Group::with_title(Level::ERROR.primary_title(visible(error.message())));
        let mut snippet = Snippet::source(&main.text).line_start(main.first_line).path(&*name);
        let mark = |excerpt: &Excerpt, label: &lrmend::Label| {
            AnnotationKind::Context
                .span(excerpt.range(label.span()))
                .label(label.message().to_owned())
        };
        snippet = snippet.annotation(AnnotationKind::Primary.span(main.range(span)));
        group = group.element(snippet.annotations(near.iter().map(|label| mark(&main, label))));
        for (excerpt, label) in distant.iter().zip(far) {
            let snippet = Snippet::source(&excerpt.text).line_start(excerpt.first_line);
            group = group.element(snippet.annotation(mark(excerpt, label)));
        }
        group = group.elements(error.note().map(|note| Level::NOTE.message(note)));
        let fixes =
            fixes_to_show(error).iter().enumerate().filter(|(_, fix)| !fix.edits().is_empty());
        let shown: Vec<_> = fixes.map(|(rank, fix)| (rank, fix, self.excerpt_for(fix))).collect();
        let mut groups = vec![group];
        for (rank, fix, before) in &shown {
            let title =
                Level::HELP.secondary_title(visible(&heading(fix, *rank == 0)).into_owned());
            groups.push(match before {
                Some(before) => title.element(patched(before, fix)),
                None => title.element(Level::NOTE.message("it is too long to show")),
            });
        }
        renderer.render(&groups)
    }

    /// The text that a fix changes, unless that is too much to show.
    fn excerpt_for(&self, fix: &Fix) -> Option<Excerpt> {
        let edits = fix.edits();
        let lines =
            self.line(edits.last()?.span().end()).abs_diff(self.line(edits[0].span().start()));
        (edits.len() <= MOST_EDITS && lines <= 2 * NEARBY_LINES)
            .then(|| self.excerpt(edits.iter().map(|edit| edit.span())))
    }
}

fn patched<'a>(before: &'a Excerpt, fix: &Fix) -> Snippet<'a, Patch<'a>> {
    let mut patches: Vec<(std::ops::Range<usize>, String)> = Vec::new();
    for edit in fix.edits() {
        let (range, text) = (before.range(edit.span()), visible_lines(edit.replacement()));
        match patches.last_mut() {
            Some(last) if last.0.end == range.start => {
                *last = (last.0.start..range.end, last.1.clone() + &text)
            }
            _ => patches.push((range, text)),
        }
    }
    let snippet = Snippet::source(&before.text).line_start(before.first_line);
    snippet.patches(patches.into_iter().map(|(range, text)| Patch::new(range, text)))
}

//! Splits, joins and moves the lines of a fixed window.

use super::outline::Outline;
use super::{Owned, indentation};
use crate::ids::TokenKind;
use crate::language::Break;
use crate::recovery::Settled;
use crate::report::placement::Habits;
use crate::report::{Edit, Operation};
use crate::settings::Layout;
use crate::text::{Span, line_end_of};

/// The edits of the fixed window, in order. A repair that is not applied gets only those that it
/// is the cause of, since other errors are still in the text.
pub(super) fn edits(
    parse: &Settled<'_>,
    layout: &Layout,
    habits: &Habits,
    outline: &Outline,
    fixed: &str,
    are_applied: bool,
) -> Vec<Owned<Edit>> {
    let mut editor = Editor { parse, layout, habits, outline, fixed, edits: Vec::new() };
    let starts: Vec<_> = outline.lines.iter().map(|line| editor.break_before(line.first)).collect();
    let written: Vec<_> =
        starts.iter().map(|it| it.map(|it| &fixed[it.indentation.range()])).collect();
    let blocks = indentation::of_blocks(layout, outline, &written);
    let mut causes: Vec<Option<usize>> = Vec::with_capacity(blocks.len());
    for block in &outline.blocks {
        // A block also moves with its header.
        let header = block.header.and_then(|line| outline.lines[line].cause);
        let parent = causes.get(block.parent).copied().flatten().filter(|_| block.parent > 0);
        causes.push(block.cause.or(header).or(parent));
    }
    let mut last_cause = outline.first_cause;
    for (number, line) in outline.lines.iter().enumerate() {
        let end = outline.lines.get(number + 1).map_or(outline.words.len(), |next| next.first);
        let (first, anyone) = (&outline.words[line.first], are_applied.then_some(last_cause));
        let wanted = match layout.indent() {
            Some(_) => &blocks[line.block],
            None => written[number].unwrap_or_default(),
        };
        let mut own = written[number].unwrap_or(wanted);
        // A fix that only adds a token must not own the move of a line, or that would be as safe as it.
        let mover = line.cause.or(causes[line.block].filter(|_| starts[number].is_some()));
        if let Some(owner) = mover.or(first.cause).or(anyone) {
            match starts[number] {
                _ if first.token == TokenKind::END => editor.end_text(owner, line.first),
                None => editor.split(owner, line.first, wanted),
                Some(_) if layout.measure(own) == layout.measure(wanted) => own = wanted,
                Some(start) => {
                    editor.replace(owner, start.indentation, wanted);
                    editor.move_rest(owner, line.first + 1..end, own, wanted);
                    own = wanted;
                }
            }
        }
        // The gap after its last word is the next line's.
        let cause =
            outline.words[line.first..].iter().take(end + 1 - line.first).find_map(|it| it.cause);
        if let Some(owner) = cause.or(anyone) {
            editor.join(owner, line.first..end, own);
        }
        last_cause = outline.words[line.first..end]
            .iter()
            .rev()
            .find_map(|it| it.cause)
            .unwrap_or(last_cause);
    }
    editor.edits.sort_by_key(|it| it.1.span());
    editor.edits
}

struct Editor<'a> {
    parse: &'a Settled<'a>,
    layout: &'a Layout,
    habits: &'a Habits,
    outline: &'a Outline,
    fixed: &'a str,
    edits: Vec<Owned<Edit>>,
}

impl<'a> Editor<'a> {
    fn break_before(&self, word: usize) -> Option<Break> {
        let (language, gap) = (self.parse.language(), self.outline.gap_before(word));
        match word {
            0 => Some(Break::at_start(language, self.layout, self.fixed, gap)),
            _ => Break::within(language, self.layout, self.fixed, gap),
        }
    }

    fn line_end(&self) -> &'static str {
        line_end_of(self.parse.text())
    }

    /// Those before a word, without the marks that continue a line.
    fn comments(&self, word: usize) -> Vec<&'a str> {
        let comments = self.parse.language().comments(self.fixed, self.outline.gap_before(word));
        let texts = comments.into_iter().map(|span| &self.fixed[span.range()]);
        texts.filter(|&text| Some(text) != self.layout.continuation.as_deref()).collect()
    }

    /// Keeps the start that the old text and the new one share.
    fn replace(&mut self, owner: usize, span: Span, text: &str) {
        let old = &self.fixed[span.range()];
        let same = old
            .bytes()
            .zip(text.bytes())
            .take_while(|(a, b)| a == b && matches!(a, b' ' | b'\t'))
            .count();
        let (span, old, text) =
            (Span::new(span.start() + same, span.end()), &old[same..], &text[same..]);
        let edits =
            [(Operation::Delete, old, span), (Operation::Insert, text, Span::at(span.end()))];
        for (operation, text, span) in edits.into_iter().filter(|it| !it.1.is_empty()) {
            self.edits.push((owner, Edit::new(operation, None, text.into(), span)));
        }
    }

    /// A text that ended with a line end still does.
    fn end_text(&mut self, owner: usize, word: usize) {
        if self.parse.text().ends_with(['\n', '\r']) && self.break_before(word).is_none() {
            let gap = self.outline.gap_before(word);
            let is_blank = self.comments(word).is_empty();
            self.replace(owner, if is_blank { gap } else { Span::at(gap.end()) }, self.line_end());
        }
    }

    fn split(&mut self, owner: usize, word: usize, indentation: &str) {
        let gap = self.outline.gap_before(word);
        let span = if self.comments(word).is_empty() { gap } else { Span::at(gap.end()) };
        self.replace(owner, span, &[self.line_end(), indentation].concat());
    }

    /// The words of a logical line that start a line of the text, each with whether brackets hide that.
    fn inner_breaks(&self, words: std::ops::Range<usize>) -> Vec<(usize, Break, bool)> {
        let mut depth = 0;
        let inner = words.filter_map(|word| {
            depth = (depth + self.layout.nesting(self.outline.words[word - 1].token)).max(0);
            Some((word, self.break_before(word)?, depth > 0))
        });
        inner.collect()
    }

    /// Moves the later lines of a statement with its first.
    fn move_rest(&mut self, owner: usize, words: std::ops::Range<usize>, old: &str, new: &str) {
        for (_, place, _) in self.inner_breaks(words).into_iter().filter(|it| it.2) {
            if let Some(rest) = self.fixed[place.indentation.range()].strip_prefix(old) {
                self.replace(owner, place.indentation, &[new, rest].concat());
            }
        }
    }

    /// Takes away the line ends in a logical line that no brackets hide.
    fn join(&mut self, owner: usize, words: std::ops::Range<usize>, indentation: &str) {
        let (outline, lexer) = (self.outline, self.parse.language().lexer());
        for (word, place, _) in
            self.inner_breaks(words.start + 1..words.end).into_iter().filter(|it| !it.2)
        {
            let [left, right] = [word - 1, word].map(|it| &outline.words[it]);
            // A comment can stand only where a line ends, so it goes above the statement.
            for comment in self.comments(word) {
                let above = [comment, self.line_end(), indentation].concat();
                self.replace(owner, Span::at(outline.words[words.start].span.start()), &above);
            }
            let own = &self.fixed[place.indentation.range()];
            let is_tight = self.habits.leans_left.contains(right.token)
                && !lexer.fuses(&self.fixed[left.span.range()], &self.fixed[right.span.range()]);
            let text = match &self.layout.continuation {
                _ if is_tight => String::new(),
                Some(mark) if own.len() > indentation.len() => {
                    [" ", mark, self.line_end(), own].concat()
                }
                _ => " ".into(),
            };
            self.replace(owner, outline.gap_before(word), &text);
        }
    }
}

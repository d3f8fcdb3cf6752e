//! How much an author changed, and whether all of it was needed.
//!
//! The texts are compared by their tokens, or else by their words and marks if fewer of those
//! differ. `f("to be, or not)` and `f("to be, or not")` differ in six tokens, but in one mark.

use std::ops::Range;

use lrmend::{Language, Span, TokenKind};
use similar::{Algorithm, DiffTag, capture_diff_slices};

use super::hunks::{Hunk, hunks, size};
use crate::words::{is_in_word, words_and_marks};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Kind {
    Token(usize),
    Word,
    Mark(char),
}

/// A text, cut into the units that are compared.
struct Units<'a> {
    text: &'a str,
    spans: Vec<Span>,
    kinds: Vec<Kind>,
}

impl<'a> Units<'a> {
    fn tokens(language: &Language, text: &'a str) -> Self {
        let tokens = language.tokens(text);
        let (kinds, spans) = tokens.iter().map(|it| (Kind::Token(it.0.index()), it.1)).unzip();
        Self { text, spans, kinds }
    }

    fn words_and_marks(text: &'a str) -> Self {
        let kind = |span: &Span| {
            let first = text[span.range()].chars().next();
            first.filter(|&it| !is_in_word(it)).map_or(Kind::Word, Kind::Mark)
        };
        let spans: Vec<Span> = words_and_marks(text).collect();
        Self { text, kinds: spans.iter().map(kind).collect(), spans }
    }

    fn texts(&self, positions: Range<usize>) -> impl Iterator<Item = &'a str> {
        self.spans[positions].iter().map(|span| &self.text[span.range()])
    }

    /// The bytes of some units, with the gap before them.
    fn bytes(&self, positions: &Range<usize>) -> Range<usize> {
        let end_before = |at: usize| self.spans[..at].last().map_or(0, |span| span.end());
        end_before(positions.start)..end_before(positions.end)
    }
}

pub(super) struct Difference<'a> {
    old: Units<'a>,
    new: Units<'a>,
    hunks: Vec<Hunk>,
}

impl<'a> Difference<'a> {
    /// There is none if more than `most` units were inserted, deleted or replaced.
    pub fn new(language: &Language, broken: &'a str, fixed: &'a str, most: usize) -> Option<Self> {
        let [old, new] = [broken, fixed].map(|text| Units::tokens(language, text));
        // To comment code out is to delete each of its tokens, although it takes few marks.
        let mut left = old.texts(0..old.spans.len());
        let only_deletes = new.texts(0..new.spans.len()).all(|new| left.any(|old| old == new));
        drop(left);
        let by_tokens = Self::between(old, new, most);
        if only_deletes {
            return by_tokens;
        }
        let [old, new] = [broken, fixed].map(Units::words_and_marks);
        let both = by_tokens.into_iter().chain(Self::between(old, new, most));
        both.min_by_key(|difference| size(&difference.hunks))
    }

    fn between(old: Units<'a>, new: Units<'a>, most: usize) -> Option<Self> {
        let [from, to] = [&old, &new].map(|it| it.texts(0..it.spans.len()).collect::<Vec<_>>());
        Some(Self { hunks: hunks(&from, &to, most)?, old, new })
    }

    /// Whether the fixed text is valid without some of the changes, which then mended nothing.
    pub fn has_needless_change(&self, language: &Language) -> bool {
        let mut changes: Vec<Hunk> = self.hunks.iter().flat_map(|it| self.parts(it)).collect();
        // The edges of a block have no text to put back.
        changes.retain(|it| {
            self.old
                .texts(it.0.clone())
                .chain(self.new.texts(it.1.clone()))
                .any(|text| !text.is_empty())
        });
        let count = changes.len();
        // A needless change may have several parts, as a new `, 0` has.
        let mut runs = (1..count).flat_map(|len| (0..=count - len).map(move |at| at..at + len));
        runs.any(|run| {
            !self.splits_a_move(&changes, &run) && language.accepts(&self.without(&changes[run]))
        })
    }

    /// Whether a run of changes puts in what another takes out. `a += 1` becomes `a = a + 1` by
    /// moving the `+`, so `a = 1` is no smaller fix.
    fn splits_a_move(&self, changes: &[Hunk], run: &Range<usize>) -> bool {
        let others = changes[..run.start].iter().chain(&changes[run.end..]);
        let taken: Vec<&str> = others.flat_map(|it| self.old.texts(it.0.clone())).collect();
        let mut added = changes[run.clone()].iter().flat_map(|it| self.new.texts(it.1.clone()));
        added.any(|text| taken.contains(&text))
    }

    /// The fixed text with some changes undone.
    fn without(&self, changes: &[Hunk]) -> String {
        let mut text = self.new.text.to_owned();
        for (old, new) in changes.iter().rev() {
            let Range { start, end } = self.old.bytes(old);
            // An insertion may stand for white space, as `\n` does for a line break in a string.
            let rest = &self.old.text[end..];
            let blank = if old.is_empty() { rest.len() - rest.trim_start().len() } else { 0 };
            // Spaces keep what is put back from running into its neighbours, but indent no line.
            let (place, restored) = (self.new.bytes(new), &self.old.text[start..end + blank]);
            let space = |before: &str| {
                if before.is_empty() || before.ends_with(char::is_whitespace) { "" } else { " " }
            };
            let restored = [space(&text[..place.start]), restored, space(restored)].concat();
            text.replace_range(place, &restored);
        }
        text
    }

    /// A hunk as changes that could each have been made alone.
    fn parts(&self, (old, new): &Hunk) -> Vec<Hunk> {
        let (old_kinds, new_kinds) = (&self.old.kinds[old.clone()], &self.new.kinds[new.clone()]);
        // One quote changes how all the text after it is read.
        if old_kinds.contains(&Kind::Token(TokenKind::INVALID.index())) {
            return vec![(old.clone(), new.clone())];
        }
        let mut parts = Vec::new();
        for step in capture_diff_slices(Algorithm::Myers, old_kinds, new_kinds) {
            let (tag, from, to) = step.as_tag_tuple();
            let (i, j) = (old.start + from.start, new.start + to.start);
            let single = |at: usize| match tag {
                DiffTag::Delete => (i + at..i + at + 1, j..j),
                DiffTag::Insert => (i..i, j + at..j + at + 1),
                _ => (i + at..i + at + 1, j + at..j + at + 1),
            };
            match tag {
                DiffTag::Replace => parts.push((i..i + from.len(), j..j + to.len())),
                _ => parts.extend((0..from.len().max(to.len())).map(single)),
            }
        }
        parts
    }
}

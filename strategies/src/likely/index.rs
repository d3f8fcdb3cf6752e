//! The lines, spacing and texts of the tokens around an error.

use std::hash::BuildHasher;
use std::ops::Range;

use lrmend::{ErrorSite, Language, TokenKind};
use rustc_hash::FxBuildHasher;

use crate::model::{Gram, Mark, ORDER};

const TAB_WIDTH: u16 = 4;
/// A line's tokens are looked for no further than this from a position.
pub(super) const LONGEST_LINE: usize = 80;
/// Indentation is measured up to this many characters.
const DEEPEST_INDENT: usize = 1000;

pub(super) fn hash_of(text: &str) -> u64 {
    FxBuildHasher.hash_one(text)
}

/// The hash of a token's text, which is the same for each spelling of a keyword. The layout's tokens
/// go by their names.
pub(super) fn text_hash(language: &Language, kind: TokenKind, written: &str) -> u64 {
    let settings = language.settings();
    match settings.layout().is_some_and(|layout| layout.contains(kind)) {
        true => !hash_of(language.grammar().name(kind)),
        false => hash_of(settings.literal(kind).unwrap_or(written)),
    }
}

/// What stands between two tokens.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Gap {
    None,
    Space,
    Break,
}

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub mark: Mark,
    /// The gap before it.
    pub gap: Gap,
    /// Whether that gap has room for a lost token: two spaces, or a space at the end of a line.
    pub has_hole: bool,
    pub follows_blank_line: bool,
    /// The indentation of its line.
    pub indent: u16,
    /// It counts only lines that have tokens, and only differences mean anything.
    pub line: u32,
    /// Whether it is a token of the layout, or indentation that is wrong. It then has the line and the
    /// indentation of the next token that is neither.
    pub is_layout: bool,
    /// Its [`text_hash`].
    pub text: u64,
}

/// An entry for each position of a stretch, which moves forward with the errors.
#[derive(Default)]
pub(super) struct InputIndex {
    start: usize,
    entries: Vec<Entry>,
}

impl InputIndex {
    pub fn covered(&self) -> Range<usize> {
        self.start..self.start + self.entries.len()
    }

    /// Takes in a stretch. What it had before stays, unless the two lie apart.
    pub fn cover(&mut self, site: &ErrorSite<'_>, stretch: Range<usize>) {
        if !self.covered().contains(&stretch.start) {
            *self = Self { start: stretch.start, entries: Vec::with_capacity(stretch.len()) };
        }
        for position in self.covered().end..stretch.end {
            self.entries.push(entry(site, position, self.entries.last()));
        }
    }

    /// A position outside of the stretch gets the nearest entry.
    #[inline]
    pub fn at(&self, position: usize) -> &Entry {
        &self.entries[position.saturating_sub(self.start).min(self.entries.len() - 1)]
    }

    #[inline]
    pub fn starts_line(&self, position: usize) -> bool {
        self.at(position).gap == Gap::Break
    }

    pub fn is_tight(&self, position: usize) -> bool {
        self.at(position).gap == Gap::None
    }

    /// How many line breaks lie between two tokens.
    pub fn lines_between(&self, first: usize, last: usize) -> usize {
        self.at(last).line.saturating_sub(self.at(first).line) as usize
    }

    /// The tokens on the same line as one, or the nearest of them if the line is very long.
    pub fn line_around(&self, position: usize) -> Range<usize> {
        let first = position.saturating_sub(LONGEST_LINE);
        let start = (first..=position).rfind(|&it| self.starts_line(it)).unwrap_or(first);
        let last = position + LONGEST_LINE;
        start..(position + 1..last).find(|&it| self.starts_line(it)).unwrap_or(last)
    }

    /// The marks before a position.
    pub fn gram_before(&self, position: usize) -> Gram {
        let mark = |back| position.checked_sub(back).map_or(Mark::START, |it| self.at(it).mark);
        (1..=ORDER).rev().map(mark).fold(Gram(0), Gram::then)
    }
}

fn entry(site: &ErrorSite<'_>, position: usize, previous: Option<&Entry>) -> Entry {
    let (text, tokens, settings) = (site.text(), site.input(), site.language().settings());
    let (kind, mut gap) = (tokens.kind(position), tokens.gap_before(position));
    let mut mark =
        Mark::at(settings, text, (position.checked_sub(1).map(|it| tokens.kind(it)), kind), gap);
    let (is_layout, follows_layout) =
        (is_layout(site, position), previous.filter(|it| it.is_layout));
    if follows_layout.is_some() {
        mark = Mark::new(kind, true);
    }
    let text_hash = text_hash(site.language(), kind, site.token_text(position));
    if let Some(&previous) = follows_layout {
        return Entry { mark, has_hole: false, is_layout, text: text_hash, ..previous };
    }
    let mut next = position;
    if is_layout {
        next += (position..).take_while(|&it| self::is_layout(site, it)).count();
        gap = lrmend::Span::new(gap.start(), tokens.span(next).start());
    }
    let blank = &text[gap.range()];
    let mut entry = Entry {
        mark,
        gap: if blank.is_empty() { Gap::None } else { Gap::Space },
        has_hole: blank == "  ",
        follows_blank_line: false,
        indent: previous.map_or(0, |it| it.indent),
        line: previous.map_or(0, |it| it.line),
        is_layout,
        text: text_hash,
    };
    if mark.starts_line() {
        let mut lines = blank.split('\n');
        entry.has_hole = matches!(lines.next(), Some(" " | " \r"));
        entry.follows_blank_line = lines.rev().skip(1).any(|line| line.trim().is_empty());
        let last_line = blank.rsplit(['\n', '\r']).next().unwrap_or(blank);
        entry.indent = if tokens.is_end(next) { 0 } else { width(last_line) };
        (entry.gap, entry.line) = (Gap::Break, entry.line + 1);
    }
    entry
}

fn is_layout(site: &ErrorSite<'_>, position: usize) -> bool {
    site.language().settings().layout().is_some_and(|layout| match site.input().kind(position) {
        TokenKind::INVALID => site.token_text(position).trim_ascii().is_empty(),
        kind => layout.contains(kind),
    })
}

fn width(line: &str) -> u16 {
    let advance = |column: u16, character| match character {
        '\t' => (column / TAB_WIDTH + 1) * TAB_WIDTH,
        _ => column + 1,
    };
    let blanks = line.trim_start_matches('\u{feff}').chars().take_while(|it| it.is_whitespace());
    blanks.take(DEEPEST_INDENT).fold(0, advance)
}

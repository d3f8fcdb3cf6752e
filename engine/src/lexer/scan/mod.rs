//! Runs the lexer over a text: longest matches, start states and invalid tokens.

mod gather;
mod run;

use rustc_hash::FxHashSet;

use super::dfa::DEAD;
use super::fast_scanner::{Batch, FastScanner};
use super::mode::{Mode, Undo};
use super::{Compiled, Format};
use crate::ids::TokenKind;
use crate::text::Span;
use crate::tokens::Tokens;

/// Failures are remembered at offsets that are multiples of this.
const MILESTONE: usize = 16;
/// A shorter text is read by the careful path alone, which needs no room.
const WORTH_A_BATCH: usize = 32;
/// Between this many tokens, a parse can be cancelled.
const TOKENS_AT_A_TIME: usize = 1 << 14;

/// An iterator over the tokens of a text, from [`Lexer::scan`](crate::Lexer::scan).
#[derive(Debug)]
pub struct Scan<'a> {
    lexer: &'a Compiled,
    text: &'a str,
    offset: usize,
    mode: Mode,
    /// The way back to the start of a stretch.
    undo: Undo,
    /// The furthest that a script has come, and how many have run since.
    furthest: usize,
    stalls: usize,
    /// Whether the scripts for the end of the text have run.
    has_ended: bool,
    /// Offsets and states from which no match ends. Without them, many unclosed comments
    /// would each be read to the end of the text (Reps, TOPLAS 20(2), 1998).
    failures: FxHashSet<(u32, u32)>,
    /// The offset up to which there are failures.
    failures_end: usize,
    /// The milestones since the last match of the current attempt.
    trail: Vec<(u32, u32)>,
    /// Whether more text follows, so that a match which reaches the end is not known yet.
    is_cut: bool,
    has_reached_end: bool,
    /// How many bytes have been read a second time.
    reread: usize,
}

impl<'a> Scan<'a> {
    pub(super) fn new(lexer: &'a Compiled, text: &'a str, offset: usize) -> Self {
        let offset = (offset..text.len()).find(|&it| text.is_char_boundary(it));
        let mut scan = Self {
            lexer,
            text,
            offset: offset.unwrap_or(text.len()),
            mode: lexer.first_mode.clone(),
            undo: Undo::default(),
            furthest: 0,
            stalls: 0,
            has_ended: false,
            failures: FxHashSet::default(),
            failures_end: 0,
            trail: Vec::new(),
            is_cut: false,
            has_reached_end: false,
            reread: 0,
        };
        scan.note_line(0, scan.offset);
        scan
    }

    /// Makes it the scan of one block of a longer text.
    pub(crate) fn in_block(self, mode: Mode, is_last: bool) -> Self {
        Self { mode, is_cut: !is_last, ..self }
    }

    pub(crate) fn offset(&self) -> usize {
        self.offset
    }

    /// How many bytes it has looked at, each as often as it did.
    pub(crate) fn work(&self) -> usize {
        self.offset + self.reread
    }

    /// The mode after the first match that ends at an offset or later.
    pub(crate) fn mode_at(mut self, offset: usize) -> Mode {
        while self.offset < offset && self.has_more() {
            self.read_match();
        }
        self.mode
    }

    fn has_more(&self) -> bool {
        self.offset < self.text.len() && !self.is_stuck()
    }

    /// Notes whether a line starts after a match.
    #[inline]
    fn note_line(&mut self, start: usize, end: usize) {
        if self.lexer.dfa.has_anchors && start < end {
            self.mode.is_mid_line = self.text.as_bytes()[end - 1] != b'\n';
        }
    }

    fn is_stuck(&self) -> bool {
        self.is_cut && self.has_reached_end
    }

    /// Goes on from a later offset, for a filter that has read some text itself.
    pub fn skip_to(&mut self, offset: usize) {
        let offset = self.character_end(offset.max(self.offset));
        self.note_line(self.offset, offset);
        self.offset = offset;
    }

    #[inline]
    fn character_end(&self, offset: usize) -> usize {
        let length = self.text.len();
        (offset..length).find(|&it| self.text.is_char_boundary(it)).unwrap_or(length)
    }

    /// Adds some thousands of tokens, and tells whether any text is left.
    pub(crate) fn fill(&mut self, tokens: &mut Tokens) -> bool {
        let enough = tokens.len() + TOKENS_AT_A_TIME;
        let mut batch = (self.text.len() >= WORTH_A_BATCH).then(Batch::new);
        while tokens.len() < enough && self.has_more() {
            if self.offset >= self.failures_end
                && !self.lexer.states[self.mode.start_state].gathers
                && let Some(batch) = &mut batch
            {
                let Compiled { dfa, fast_scanner, .. } = self.lexer;
                let mut stride = FastScanner::begin(dfa, &self.mode, self.offset);
                while !stride.has_stopped() && tokens.len() < enough {
                    fast_scanner.run(dfa, self.text.as_bytes(), &mut stride, batch, tokens);
                }
                self.skip_to(stride.match_start);
            }
            if let (Some(kind), span) = self.read_match() {
                tokens.push(kind, span);
            }
        }
        // A flex file may make tokens at the end, which have no text.
        while self.offset == self.text.len() && !self.is_cut && !self.has_ended {
            if let (Some(kind), span) = self.read_stretch(None) {
                tokens.push(kind, span);
            }
        }
        self.has_more()
    }

    /// Where each comment and run of white space of a text ends, if it has nothing else. A comment
    /// that has a start state of its own is one.
    pub(crate) fn ends_of_skipped(mut self) -> Option<Vec<u32>> {
        let mut ends = Vec::new();
        while self.offset < self.text.len() {
            self.read_match().0.is_none().then_some(())?;
            let is_whole = self.lexer.format == Format::Flex || self.mode.start_state == 0;
            ends.extend(is_whole.then_some(self.offset as u32));
        }
        Some(ends)
    }

    /// Reads a token, a stretch to skip, or a run of characters that start neither.
    fn read_match(&mut self) -> (Option<TokenKind>, Span) {
        let start = self.offset;
        let longest = self.longest_match();
        while longest.is_none() && !self.is_stuck() {
            self.skip_to(self.offset + 1);
            if self.longest_match().is_some() || self.offset == self.text.len() {
                break;
            }
        }
        if self.is_stuck() {
            self.offset = start;
            return (None, Span::at(start));
        }
        let Some((rule, end)) = longest else {
            return (Some(TokenKind::INVALID), Span::new(start, self.offset));
        };
        let outcome = self.lexer.outcomes[rule];
        if !outcome.is_fixed() || self.lexer.states[self.mode.start_state].gathers {
            return self.read_stretch(longest);
        }
        self.skip_to(end);
        (outcome.token, Span::new(start, self.offset))
    }

    fn longest_match(&mut self) -> Option<(usize, usize)> {
        let (dfa, bytes) = (&self.lexer.dfa, self.text.as_bytes());
        let (mut state, mut offset) = (dfa.start(&self.mode), self.offset);
        let mut longest = None;
        while state != DEAD {
            if offset % MILESTONE == 0 {
                let milestone = (offset as u32, state as u32);
                if offset < self.failures_end && self.failures.contains(&milestone) {
                    break;
                }
                self.trail.push(milestone);
            }
            let class = dfa.class(bytes.get(offset).copied());
            if let Some(rule) = dfa.matched(state, class) {
                longest = Some((rule, offset));
                self.trail.clear();
            }
            state = dfa.next(state, class);
            offset += 1;
        }
        self.has_reached_end |= offset > bytes.len();
        self.reread += offset - longest.map_or(self.offset, |(_, end)| end);
        if self.trail.len() > 1 {
            self.failures_end = self.failures_end.max(offset);
            self.failures.extend(&self.trail);
        }
        self.trail.clear();
        longest
    }
}

impl Iterator for Scan<'_> {
    type Item = (TokenKind, Span);

    fn next(&mut self) -> Option<Self::Item> {
        while self.offset < self.text.len() {
            if let (Some(kind), span) = self.read_match() {
                return Some((kind, span));
            }
        }
        None
    }
}

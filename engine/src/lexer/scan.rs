//! Runs the lexer over a text: longest matches, start states and invalid tokens.

use rustc_hash::FxHashSet;

use super::dfa::DEAD;
use super::fast_scanner::{Batch, FastScanner};
use super::{Change, Compiled};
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
    /// The start states above the initial one.
    start_states: Vec<usize>,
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
        Self {
            lexer,
            text,
            offset: offset.unwrap_or(text.len()),
            start_states: Vec::new(),
            failures: FxHashSet::default(),
            failures_end: 0,
            trail: Vec::new(),
            is_cut: false,
            has_reached_end: false,
            reread: 0,
        }
    }

    /// Makes it the scan of one block of a longer text.
    pub(crate) fn in_block(self, start_states: Vec<usize>, is_last: bool) -> Self {
        Self { start_states, is_cut: !is_last, ..self }
    }

    pub(crate) fn offset(&self) -> usize {
        self.offset
    }

    /// How many bytes it has looked at, each as often as it did.
    pub(crate) fn work(&self) -> usize {
        self.offset + self.reread
    }

    /// The start states after the first match that ends at an offset or later.
    pub(crate) fn start_states_at(mut self, offset: usize) -> Vec<usize> {
        while self.offset < offset && self.has_more() {
            self.read_match();
        }
        self.start_states
    }

    fn has_more(&self) -> bool {
        self.offset < self.text.len() && !self.is_stuck()
    }

    fn is_stuck(&self) -> bool {
        self.is_cut && self.has_reached_end
    }

    /// Goes on from a later offset, for a filter that has read some text itself.
    pub fn skip_to(&mut self, offset: usize) {
        let offset =
            (offset.max(self.offset)..self.text.len()).find(|&it| self.text.is_char_boundary(it));
        self.offset = offset.unwrap_or(self.text.len());
    }

    /// Adds some thousands of tokens, and tells whether any text is left.
    pub(crate) fn fill(&mut self, tokens: &mut Tokens) -> bool {
        let enough = tokens.len() + TOKENS_AT_A_TIME;
        let mut batch = (self.text.len() >= WORTH_A_BATCH).then(Batch::new);
        while tokens.len() < enough && self.has_more() {
            if self.offset >= self.failures_end
                && let Some(batch) = &mut batch
            {
                let Compiled { dfa, fast_scanner, .. } = self.lexer;
                let mut stride = FastScanner::begin(dfa, self.start_state(), self.offset);
                while !stride.has_stopped() && tokens.len() < enough {
                    fast_scanner.run(dfa, self.text.as_bytes(), &mut stride, batch, tokens);
                }
                self.offset = stride.match_start;
            }
            if let (Some(kind), span) = self.read_match() {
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
            ends.extend((self.start_state() == 0).then_some(self.offset as u32));
        }
        Some(ends)
    }

    fn start_state(&self) -> usize {
        self.start_states.last().copied().unwrap_or(0)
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
        self.offset = end;
        let outcome = self.lexer.outcomes[rule];
        match outcome.change {
            Some((Change::Replace, state)) => self.start_states = vec![state],
            Some((Change::Push, state)) => self.start_states.push(state),
            Some((Change::Pop, _)) => _ = self.start_states.pop(),
            None => {}
        }
        (outcome.token, Span::new(start, end))
    }

    fn longest_match(&mut self) -> Option<(usize, usize)> {
        let (dfa, bytes) = (&self.lexer.dfa, self.text.as_bytes());
        let (mut state, mut offset) = (dfa.starts[self.start_state()], self.offset);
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

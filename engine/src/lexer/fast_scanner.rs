//! The lexer's fast path, which has no branch at the end of a token.
//!
//! Where a match ends and no longer one is possible, the move that would fail goes straight on
//! into the next token. Every byte stores a mark, and only those that end a match keep it.
//!
//! Each move waits for the one before it, so several lanes run at once. All but the first start on
//! a guess: that a match starts with the first word of a line. A lane counts only if the one
//! before it found a match to start there, as it does not inside a long comment.

use super::Outcome;
use super::dfa::{DEAD, Dfa};
use super::mode::Mode;
use crate::ids::TokenKind;
use crate::store::{Flat, stored_struct};
use crate::tokens::Tokens;

/// A mark has this set where a token, a comment or white space ends before its byte. Below it are
/// the kind of that token or else 0, and in the low half the place of the byte in its lane.
const BOUNDARY: u32 = 1 << 31;
const LANES: usize = 3;
const LANE_BYTES: usize = 512;

#[derive(Debug)]
pub(super) struct FastScanner {
    /// Two words for each state and class: where the next state's row starts, and the mark.
    /// Row 0 means that the careful path must take over.
    cells: Flat,
}
stored_struct!(FastScanner { cells });

/// Room for the marks of each lane, and for the tokens of one.
pub(super) struct Batch {
    marks: [[u32; LANE_BYTES]; LANES],
    kinds: [TokenKind; LANE_BYTES],
    starts: [u32; LANE_BYTES],
    ends: [u32; LANE_BYTES],
}

/// Where a run stands between batches.
#[derive(Clone, Copy)]
pub(super) struct Stride {
    /// The row in which a match starts, and the current one.
    first_row: usize,
    row: usize,
    offset: usize,
    /// Where the unfinished match starts.
    pub match_start: usize,
}

impl Stride {
    pub fn has_stopped(self) -> bool {
        self.row == DEAD
    }
}

impl FastScanner {
    pub fn new(dfa: &Dfa, outcomes: &[Outcome]) -> Self {
        let mut cells = Vec::with_capacity(dfa.state_count() * dfa.width * 2);
        // Flex's patterns match bytes, but a token ends with a whole character.
        let inside_character = dfa.class(Some(0x80))..=dfa.class(Some(0xbf));
        for (state, start) in start_of_each_state(dfa).into_iter().enumerate() {
            for class in 0..dfa.width {
                let outcome = dfa.matched(state, class).map(|rule| outcomes[rule]);
                let (next, ending) = match (dfa.next(state, class), outcome, start) {
                    // A cell cannot tell whether its byte starts a line.
                    (DEAD, Some(outcome @ Outcome { token, .. }), Some((start, line_start)))
                        if outcome.is_fixed()
                            && token != Some(TokenKind::INVALID)
                            && !inside_character.contains(&class)
                            && dfa.next(start, class) == dfa.next(line_start, class) =>
                    {
                        let kind = token.map_or(0, |token| u32::from(token.0));
                        (dfa.next(start, class), BOUNDARY | kind << 16)
                    }
                    (next, ..) => (next, 0),
                };
                cells.extend([(next * dfa.width) as u32, ending]);
            }
        }
        Self { cells: cells.into() }
    }

    pub fn begin(dfa: &Dfa, mode: &Mode, offset: usize) -> Stride {
        let row = dfa.start(mode) * dfa.width;
        Stride { first_row: row, row, offset, match_start: offset }
    }

    /// Reads on for a batch of bytes, and adds their tokens.
    pub fn run(
        &self,
        dfa: &Dfa,
        text: &[u8],
        stride: &mut Stride,
        batch: &mut Batch,
        tokens: &mut Tokens,
    ) {
        match lane_starts(text, stride.offset) {
            Some(starts) => {
                let mut rows = [stride.first_row; LANES];
                rows[0] = stride.row;
                let lanes = starts.map(|start| &text[start..start + LANE_BYTES]);
                let counts = self.mark(dfa, lanes, &mut rows, batch);
                for lane in 0..LANES {
                    let marks = &batch.marks[lane][..counts[lane]];
                    let joint = starts.get(lane + 1).and_then(|next| {
                        marks.iter().rposition(|&mark| place(mark) == next - starts[lane])
                    });
                    let count = joint.map_or(marks.len(), |last| last + 1);
                    batch.add_tokens(lane, count, starts[lane], stride, tokens);
                    (stride.row, stride.offset) = (rows[lane], starts[lane] + LANE_BYTES);
                    // The others stop early if the first one does.
                    if joint.is_none() || rows[0] == DEAD {
                        break;
                    }
                }
            }
            None => {
                let (start, mut rows) = (stride.offset, [stride.row]);
                let bytes = &text[start..text.len().min(start + LANE_BYTES)];
                let [count] = self.mark(dfa, [bytes], &mut rows, batch);
                batch.add_tokens(0, count, start, stride, tokens);
                (stride.row, stride.offset) = (rows[0], start + bytes.len());
            }
        }
        if stride.offset == text.len() {
            stride.row = DEAD;
        }
    }

    /// Runs lanes of one length until they end or the first stops, and counts their marks.
    #[inline(never)]
    fn mark<const N: usize>(
        &self,
        dfa: &Dfa,
        lanes: [&[u8]; N],
        rows: &mut [usize; N],
        batch: &mut Batch,
    ) -> [usize; N] {
        let ((cells, _), classes) = (self.cells.as_chunks::<2>(), &dfa.classes[..256]);
        let (mut now, mut counts) = (*rows, [0; N]);
        let length = if N == 1 { lanes[0].len() } else { LANE_BYTES };
        let lanes = lanes.map(|lane| &lane[..length]);
        for place in 0..length {
            for lane in 0..N {
                let class = classes[usize::from(lanes[lane][place])] as usize;
                let [next, mark] = cells[now[lane] + class];
                batch.marks[lane][counts[lane] % LANE_BYTES] = mark | place as u32;
                counts[lane] += (mark / BOUNDARY) as usize;
                now[lane] = next as usize;
            }
            if now[0] == DEAD {
                break;
            }
        }
        *rows = now;
        counts
    }
}

fn place(mark: u32) -> usize {
    usize::from(mark as u16)
}

/// Where each lane starts, if there is text for all and each has a line that starts in it.
fn lane_starts(text: &[u8], offset: usize) -> Option<[usize; LANES]> {
    let mut starts = [offset; LANES];
    for lane in 1..LANES {
        let bytes = text.get(starts[lane - 1]..)?.get(..LANE_BYTES)?.trim_ascii_end();
        let line = &bytes[memchr::memrchr(b'\n', bytes)?..];
        starts[lane] = starts[lane - 1] + bytes.len() - line.trim_ascii_start().len();
    }
    (starts[LANES - 1] + LANE_BYTES <= text.len()).then_some(starts)
}

impl Batch {
    pub fn new() -> Self {
        let (starts, ends) = ([0; LANE_BYTES], [0; LANE_BYTES]);
        Self { marks: [[0; LANE_BYTES]; LANES], kinds: [TokenKind::END; LANE_BYTES], starts, ends }
    }

    /// Adds the tokens that end at the first marks of a lane.
    fn add_tokens(
        &mut self,
        lane: usize,
        marks: usize,
        offset: usize,
        stride: &mut Stride,
        tokens: &mut Tokens,
    ) {
        let (mut start, mut count) = (stride.match_start as u32, 0);
        for &mark in &self.marks[lane][..marks] {
            let (kind, end) = (((mark ^ BOUNDARY) >> 16) as u16, (offset + place(mark)) as u32);
            self.kinds[count % LANE_BYTES] = TokenKind(kind);
            (self.starts[count % LANE_BYTES], self.ends[count % LANE_BYTES]) = (start, end);
            (start, count) = (end, count + usize::from(kind != 0));
        }
        stride.match_start = start as usize;
        tokens.kinds.extend_from_slice(&self.kinds[..count]);
        tokens.starts.extend_from_slice(&self.starts[..count]);
        tokens.ends.extend_from_slice(&self.ends[..count]);
    }
}

/// For each state, the first states of the start state that it is reached in, if there is just one.
fn start_of_each_state(dfa: &Dfa) -> Vec<Option<(usize, usize)>> {
    let mut reached_from = vec![Vec::new(); dfa.state_count()];
    for start in dfa.starts.iter().copied().zip(dfa.line_starts.iter().copied()) {
        let mut pending = vec![start.0, start.1];
        while let Some(state) = pending.pop() {
            if !reached_from[state].contains(&start) && reached_from[state].len() < 2 {
                reached_from[state].push(start);
                pending.extend((0..dfa.width).map(|class| dfa.next(state, class)));
            }
        }
    }
    reached_from.iter().map(|starts| (starts.len() == 1).then(|| starts[0])).collect()
}

//! The lexer's fast path, which has no branch at the end of a token.
//!
//! Where a match ends and no longer one is possible, the move that would fail goes straight on
//! into the next token. Every byte stores a token, and only those that end one keep it.

use super::Outcome;
use super::dfa::{DEAD, Dfa};
use crate::ids::TokenKind;
use crate::store::{Flat, stored_struct};

/// Set where a token, a comment or white space ends before this byte.
const BOUNDARY: u32 = 1 << 16;
/// Set where what ends is a token. Its kind is in the low 16 bits.
const TOKEN: u32 = 1 << 17;
/// The most tokens that one run finds.
pub(super) const BATCH: usize = 512;

#[derive(Debug)]
pub(super) struct FastScanner {
    /// Two words for each state and class: where the next state's row starts, and what ends.
    /// Row 0 means that the careful path must take over.
    cells: Flat,
}
stored_struct!(FastScanner { cells });

pub(super) struct Batch {
    pub kinds: [TokenKind; BATCH],
    pub starts: [u32; BATCH],
    pub ends: [u32; BATCH],
}

/// Where a run stands between batches.
#[derive(Clone, Copy)]
pub(super) struct Stride {
    row: usize,
    pub offset: usize,
    /// Where the unfinished match starts.
    pub match_start: usize,
}

impl Stride {
    pub fn has_stopped(self) -> bool {
        self.row == 0
    }
}

impl FastScanner {
    pub fn new(dfa: &Dfa, outcomes: &[Outcome]) -> Self {
        let mut cells = Vec::with_capacity(dfa.state_count() * dfa.width * 2);
        for (state, start) in start_of_each_state(dfa).into_iter().enumerate() {
            for class in 0..dfa.width {
                let outcome = dfa.matched(state, class).map(|rule| outcomes[rule]);
                let (next, ending) = match (dfa.next(state, class), outcome, start) {
                    (DEAD, Some(Outcome { token, change: None }), Some(start))
                        if token != Some(TokenKind::INVALID) =>
                    {
                        let token = token.map_or(0, |token| TOKEN | u32::from(token.0));
                        (dfa.next(start, class), BOUNDARY | token)
                    }
                    (next, ..) => (next, 0),
                };
                cells.extend([(next * dfa.width) as u32, ending]);
            }
        }
        Self { cells: cells.into() }
    }

    pub fn begin(dfa: &Dfa, start_state: usize, offset: usize) -> Stride {
        Stride { row: dfa.starts[start_state] * dfa.width, offset, match_start: offset }
    }

    /// Reads on for a batch of bytes, and gives the number of tokens found.
    pub fn run(&self, dfa: &Dfa, text: &[u8], stride: &mut Stride, batch: &mut Batch) -> usize {
        let (cells, _) = self.cells.as_chunks::<2>();
        let classes = &dfa.classes[..256];
        let bytes = &text[stride.offset..text.len().min(stride.offset + BATCH)];
        let (mut row, mut offset) = (stride.row, stride.offset as u32);
        let (mut match_start, mut count) = (stride.match_start as u32, 0);
        for &byte in bytes {
            let [next, ending] = cells[classes[usize::from(byte)] as usize..][row];
            batch.kinds[count % BATCH] = TokenKind(ending as u16);
            batch.starts[count % BATCH] = match_start;
            batch.ends[count % BATCH] = offset;
            count += (ending / TOKEN) as usize;
            match_start = std::hint::select_unpredictable(ending != 0, offset, match_start);
            offset += 1;
            row = next as usize;
            if row == 0 {
                break;
            }
        }
        let row = if offset as usize == text.len() { 0 } else { row };
        *stride = Stride { row, offset: offset as usize, match_start: match_start as usize };
        count
    }
}

/// For each state, the first state that it is reached from, if there is just one.
fn start_of_each_state(dfa: &Dfa) -> Vec<Option<usize>> {
    let mut reached_from = vec![Vec::new(); dfa.state_count()];
    for &start in &dfa.starts {
        let mut pending = vec![start];
        while let Some(state) = pending.pop() {
            if !reached_from[state].contains(&start) && reached_from[state].len() < 2 {
                reached_from[state].push(start);
                pending.extend((0..dfa.width).map(|class| dfa.next(state, class)));
            }
        }
    }
    reached_from.iter().map(|starts| (starts.len() == 1).then(|| starts[0])).collect()
}

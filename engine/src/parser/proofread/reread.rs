//! Lexes and parses the fixed text, as far as it differs from the input.
//!
//! It goes through the input's blocks. At the start of each, it asks whether it is in step with the
//! first parse: at the same place, with the same state of the lexer and the filter, and the same
//! stack. From there on, unchanged text can only be read as it was, so it jumps to the last block
//! before the next edit or repair.
//!
//! With a `;` added in block 40 of 900, it reads block 40, is in step at 41, and jumps to 899.

use std::iter::Peekable;
use std::ops::Range;

use crate::ids::TokenKind;
use crate::language::{BlockReader, Recogniser};
use crate::recovery::{BYTES_FOR_A_STEP, Leaves, Settled};
use crate::refusal::ParseError;
use crate::report::{Edit, Misread, SyntaxError, applied};
use crate::text::Span;
use crate::tokens::Tokens;

pub(super) struct Reading {
    pub is_valid: bool,
    pub misread: Vec<Misread>,
}

pub(super) fn reread(parse: &Settled<'_>, errors: &[SyntaxError]) -> Result<Reading, ParseError> {
    let (language, edits) = (parse.language(), applied(errors));
    let mut reader = BlockReader::new(language, parse.input().cancel());
    let mut fixed = FixedText { input: parse.text(), edits: &edits, ..FixedText::default() };
    let kept = parse.script().leaves().filter_map(|leaves| match leaves {
        Leaves::Input(positions) => Some(positions),
        Leaves::MadeUp(_) => None,
    });
    let mut kept = KeptTokens::new(kept, &edits);
    // There is none after an error, or where text under `error` is left as it was.
    let mut recogniser =
        (!parse.script().has_error_token()).then(|| Recogniser::new(language.machine(), &[]));
    let (mut state, mut tokens) = (reader.first_state(), Tokens::new());
    // The next block whose text is to be added, and the tokens read since stacks were compared.
    let (mut next, mut credit, mut too_short) = (0, 0, 0);
    let block_count = parse.input().blocks().len();
    while next < block_count {
        parse.input().check()?;
        let first = |block: usize| parse.input().blocks()[block].positions.start;
        let mut is_same_stack = |stack: &[_]| {
            // Comparing takes as long as the stack is deep, which reading must have paid for.
            stack.len() <= credit && {
                credit = 0;
                stack == parse.recogniser_at(first(next)).stack()
            }
        };
        if is_unchanged(parse, next, next, &fixed)
            && fixed.is_at(parse.input().blocks()[next].slice.start)
            && state == parse.input().blocks()[next].state
            && recogniser.as_ref().is_none_or(|it| is_same_stack(it.stack()))
        {
            let from = next;
            while is_unchanged(parse, from, next, &fixed) {
                next += 1;
            }
            recogniser = recogniser.map(|_| parse.recogniser_at(first(next)));
            kept.skip_to(first(next));
            let block = &parse.input().blocks()[next];
            fixed.skip_to(block.slice.start);
            (state, too_short) = (block.state.clone(), 0);
        }
        loop {
            fixed.extend_to(parse.input().blocks()[next].slice.end);
            next += 1;
            if next == block_count
                || fixed.unread.len() >= state.shortest_slice().max(2 * too_short)
            {
                break;
            }
        }
        let is_last = next == block_count;
        let Some(end) = reader.read(&fixed.unread, is_last, &state, &mut tokens)? else {
            too_short = fixed.unread.len();
            continue;
        };
        let is_usable = reader.first_bad(&fixed.unread[..end.offset], &tokens).is_none();
        recogniser.take_if(|it| !is_usable || !it.read(tokens.kinds()));
        parse.count(tokens.len());
        let limit = if is_last { usize::MAX } else { fixed.offset + end.offset };
        kept.compare(parse, &tokens, fixed.offset..limit);
        fixed.consume(end.offset);
        (state, credit, too_short) = (end.state, credit + tokens.len(), 0);
    }
    parse.count(reader.work / BYTES_FOR_A_STEP);
    let is_valid = recogniser.is_some_and(|mut it| it.read(&[TokenKind::END]));
    Ok(Reading { is_valid, misread: kept.misread })
}

/// Whether a block has no edit, is not the last, and has no repair in it or since block `from`.
fn is_unchanged(parse: &Settled<'_>, from: usize, block: usize, fixed: &FixedText<'_>) -> bool {
    let blocks = parse.input().blocks();
    block + 1 < blocks.len()
        && fixed.edits.first().is_none_or(|edit| blocks[block].slice.end < edit.span().start())
        && Some(blocks[block].positions.end) <= parse.valid_run_end(blocks[from].positions.start)
}

/// The fixed text, which is made a piece at a time.
#[derive(Default)]
struct FixedText<'a> {
    input: &'a str,
    /// Those that are still to be applied.
    edits: &'a [&'a Edit],
    /// How far the input has been taken in, and where the last edit in it ended.
    copied: usize,
    last_edit_end: Option<usize>,
    /// What has been made and not read, and where in the fixed text that starts.
    unread: String,
    offset: usize,
}

impl FixedText<'_> {
    fn extend_to(&mut self, end: usize) {
        while let Some((edit, rest)) = self.edits.split_first()
            && edit.span().start() <= end
        {
            let before = self.input.get(self.copied..edit.span().start()).unwrap_or_default();
            self.unread.extend([before, edit.replacement()]);
            self.copied = self.copied.max(edit.span().end());
            (self.edits, self.last_edit_end) = (rest, Some(self.copied));
        }
        self.unread += self.input.get(self.copied..end).unwrap_or_default();
        self.copied = self.copied.max(end);
    }

    /// Whether what is unread is the input from an offset on.
    fn is_at(&self, offset: usize) -> bool {
        self.last_edit_end < Some(offset) && offset + self.unread.len() == self.copied
    }

    fn consume(&mut self, length: usize) {
        self.unread.drain(..length);
        self.offset += length;
    }

    /// Goes on at an offset of the input, with no edit on the way.
    fn skip_to(&mut self, offset: usize) {
        self.offset = self.offset + self.unread.len() + offset - self.copied;
        self.copied = offset;
        self.unread.clear();
    }
}

/// The input tokens that the parse kept, which the fixed text should have too.
struct KeptTokens<'a, I: Iterator> {
    runs: Peekable<I>,
    /// The edits that do not lie before the next token, and what the others add and remove.
    edits: &'a [&'a Edit],
    added: usize,
    removed: usize,
    misread: Vec<Misread>,
}

impl<'a, I: Iterator<Item = Range<usize>>> KeptTokens<'a, I> {
    fn new(runs: I, edits: &'a [&'a Edit]) -> Self {
        Self { runs: runs.peekable(), edits, added: 0, removed: 0, misread: Vec::new() }
    }

    fn skip_to(&mut self, position: usize) {
        while self.runs.next_if(|run| run.end <= position).is_some() {}
        if let Some(run) = self.runs.peek_mut() {
            run.start = run.start.max(position);
        }
    }

    /// Looks for those that start in a block of the fixed text among that block's tokens.
    fn compare(&mut self, parse: &Settled<'_>, tokens: &Tokens, block: Range<usize>) {
        let span = |place: usize| {
            let span = tokens.span(place);
            Span::new(block.start + span.start(), block.start + span.end())
        };
        let (settings, mut place) = (parse.language().settings(), 0);
        while let Some(run) = self.runs.peek_mut() {
            // A fix moves the layout's tokens as it moves white space.
            for position in run.clone().filter(|&it| !settings.is_layout(parse.input().kind(it))) {
                let token = parse.input().span(position);
                while let Some((edit, rest)) = self.edits.split_first()
                    && edit.span().end() <= token.start()
                {
                    self.added += edit.replacement().len();
                    (self.removed, self.edits) = (self.removed + edit.span().len(), rest);
                }
                if self.edits.first().is_some_and(|edit| edit.span().start() < token.end()) {
                    self.misread.push(Misread { position, host: None });
                    continue;
                }
                let start = token.start() + self.added - self.removed;
                let moved = Span::new(start, start + token.len());
                if start >= block.end {
                    run.start = position;
                    return;
                }
                let is_before =
                    |it: Span| it.end() < moved.end() || it.end() == moved.start() && it != moved;
                while place < tokens.len() && is_before(span(place)) {
                    place += 1;
                }
                let holds = place < tokens.len() && span(place).start() <= moved.start();
                if !holds || span(place) != moved {
                    self.misread
                        .push(Misread { position, host: holds.then(|| tokens.kind(place)) });
                }
            }
            self.runs.next();
        }
    }
}

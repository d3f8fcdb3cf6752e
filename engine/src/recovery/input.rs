//! The tokens of the text that is being parsed, which are lexed as they are needed.

use std::cell::{Cell, OnceCell, Ref, RefCell};
use std::collections::VecDeque;
use std::ops::Range;

use crate::ids::TokenKind;
use crate::language::{BlockEnd, BlockReader, Language, LexerState};
use crate::refusal::{Cancel, ParseError};
use crate::text::Span;
use crate::tokens::Tokens;

/// How many blocks keep their tokens at a time. A strategy's window fits in two.
const BLOCKS_AT_HAND: usize = 4;
/// A block that has been lexed this often keeps its tokens, so that lexing stays linear.
const MOST_READINGS: u8 = 3;

/// A place from which the lexer can start again.
pub(crate) struct Block {
    /// Its slice of the text. The next block starts within it.
    pub slice: Range<usize>,
    pub state: LexerState,
    pub positions: Range<usize>,
    /// Empty unless they are at hand.
    tokens: Tokens,
    readings: u8,
}

#[derive(Default)]
struct Blocks {
    list: Vec<Block>,
    /// The offset and the state that the next one starts with, unless the text has ended.
    next: Option<(usize, LexerState)>,
    /// The number of the one that was used last.
    current: usize,
    /// Those whose tokens are to be dropped, the oldest first.
    at_hand: VecDeque<usize>,
    /// Why the text was ended early.
    fault: Option<ParseError>,
}

/// The tokens of a parse, by position, as [`ErrorSite::input`](crate::ErrorSite::input) gives them.
///
/// They are those of [`Tokens`], but in a long text only the ones that are asked for are in memory.
/// Every position past the last token holds [`TokenKind::END`].
pub struct Input<'a> {
    language: &'a Language,
    text: &'a str,
    cancel: Cancel,
    block_size: usize,
    /// All the tokens, if they are kept, and otherwise none.
    kept: Tokens,
    is_kept: bool,
    blocks: RefCell<Blocks>,
    /// All the tokens, if a strategy has asked for them although they are not kept.
    whole: OnceCell<Tokens>,
    /// Bytes that the lexer has looked at.
    work: Cell<usize>,
}

impl Input<'_> {
    /// The kind at a position.
    #[inline]
    pub fn kind(&self, position: usize) -> TokenKind {
        match self.kept.kinds.get(position) {
            Some(&kind) => kind,
            None => self.look_up(position).0,
        }
    }

    /// The bytes of the token at a position.
    #[inline]
    pub fn span(&self, position: usize) -> Span {
        if position < self.kept.len() { self.kept.span(position) } else { self.look_up(position).1 }
    }

    /// The white space and comments before the token at a position.
    #[inline]
    pub fn gap_before(&self, position: usize) -> Span {
        let start = position.checked_sub(1).map_or(0, |previous| self.span(previous).end());
        Span::new(start, self.span(position).start())
    }

    /// Whether a position is past the last token.
    #[inline]
    pub fn is_end(&self, position: usize) -> bool {
        self.kind(position) == TokenKind::END
    }

    /// A position, or that of the end of the input if that comes first.
    #[inline]
    pub fn clamp(&self, position: usize) -> usize {
        match self.is_end(position) {
            true => self.blocks.borrow().list.last().map_or(self.kept.len(), |it| it.positions.end),
            false => position,
        }
    }
}

impl<'a> Input<'a> {
    /// An input that keeps only the tokens that were used last.
    pub(crate) fn new(
        language: &'a Language,
        text: &'a str,
        cancel: &Cancel,
        block_size: usize,
    ) -> Self {
        let state = BlockReader::new(language, cancel).first_state();
        let (shortest_block, next) = (state.shortest_slice(), Some((0, state)));
        Self {
            language,
            text,
            cancel: cancel.clone(),
            block_size: block_size.max(shortest_block).max(1),
            kept: Tokens::new(),
            is_kept: false,
            blocks: RefCell::new(Blocks { next, ..Blocks::default() }),
            whole: OnceCell::new(),
            work: Cell::new(0),
        }
    }

    /// The same with tokens from elsewhere, which it keeps. It then has no blocks.
    pub(crate) fn with_tokens(self, mut kept: Tokens) -> Self {
        kept.text_length = self.text.len() as u32;
        Self { kept, is_kept: true, blocks: RefCell::default(), ..self }
    }

    /// Lexes the whole text now, and keeps its tokens.
    pub(crate) fn keeping_all(mut self) -> Self {
        self.keep_if_few_blocks(usize::MAX);
        self
    }

    /// The same, if the text has about this many blocks or fewer. Kept tokens are quicker to get.
    pub(crate) fn keep_if_few_blocks(&mut self, count: usize) {
        if self.is_kept || self.text.len() > self.block_size.saturating_mul(count) {
            return;
        }
        let kept = self.gather(&mut self.blocks.borrow_mut());
        (self.kept, self.is_kept) = (kept, true);
    }

    /// Moves the tokens of all the blocks into one list.
    fn gather(&self, blocks: &mut Blocks) -> Tokens {
        let mut all = Tokens::new();
        while let Some(block) = self.block_of(blocks, all.len()) {
            if all.is_empty() {
                all = std::mem::take(&mut block.tokens);
            } else {
                all.append(&block.tokens);
            }
        }
        blocks.list.iter_mut().for_each(|block| block.tokens = Tokens::new());
        (blocks.current, all.text_length) = (usize::MAX, self.text.len() as u32);
        blocks.at_hand.clear();
        all
    }

    /// The tokens of another text, which are read as this one's are.
    pub(crate) fn tokens_of(&self, text: &str) -> Result<Tokens, ParseError> {
        let other = Input::new(self.language, text, &self.cancel, self.block_size).keeping_all();
        other.check().map(|()| other.kept)
    }

    pub(crate) fn language(&self) -> &'a Language {
        self.language
    }

    pub(crate) fn text(&self) -> &'a str {
        self.text
    }

    pub(crate) fn cancel(&self) -> &Cancel {
        &self.cancel
    }

    pub(crate) fn work(&self) -> usize {
        self.work.get()
    }

    /// Whether the tokens are the text's. After a fault, the input seems to end.
    pub(crate) fn check(&self) -> Result<(), ParseError> {
        self.cancel.check()?;
        self.blocks.borrow().fault.clone().map_or(Ok(()), Err)
    }

    pub(crate) fn all(&self) -> &Tokens {
        if self.is_kept {
            &self.kept
        } else {
            self.whole.get_or_init(|| self.gather(&mut self.blocks.borrow_mut()))
        }
    }

    /// The tokens, if it keeps them.
    pub(crate) fn into_kept(self) -> Tokens {
        self.kept
    }

    pub(crate) fn blocks(&self) -> Ref<'_, [Block]> {
        Ref::map(self.blocks.borrow(), |blocks| &blocks.list[..])
    }

    /// The bytes from the first of some tokens to the last, or the place after the token before
    /// them if there are none.
    pub(crate) fn span_of(&self, positions: Range<usize>) -> Span {
        Tokens::span_by(positions, |position| self.span(position))
    }

    pub(crate) fn tokens(
        &self,
        positions: Range<usize>,
    ) -> impl Iterator<Item = (TokenKind, Span)> {
        positions.map(|position| (self.kind(position), self.span(position)))
    }

    /// The first position, from one on, whose token ends after an offset or is the layout's there.
    pub(crate) fn position_after(&self, mut position: usize, offset: usize) -> usize {
        let is_layout_there = |it: usize| {
            self.span(it).start() == offset && self.language.settings().is_layout(self.kind(it))
        };
        while !self.is_end(position)
            && self.span(position).end() <= offset
            && !is_layout_there(position)
        {
            position += 1;
        }
        position
    }

    /// The first position whose token ends after an offset. The whole text must have been read.
    pub(crate) fn position_at(&self, offset: usize) -> usize {
        if self.is_kept {
            return self.kept.count_before(offset);
        }
        let mut blocks = self.blocks.borrow_mut();
        let number = blocks.list.partition_point(|block| block.slice.start <= offset) - 1;
        let block = self.at_hand(&mut blocks, number);
        block.positions.start + block.tokens.count_before(offset)
    }

    /// Puts the kinds at some positions, as far as there are tokens, in place of some others.
    pub(crate) fn copy_kinds(&self, mut positions: Range<usize>, kinds: &mut Vec<TokenKind>) {
        kinds.clear();
        let mut copy = |tokens: &Tokens, first: usize, positions: &mut Range<usize>| {
            let rest = tokens.kinds().get(positions.start - first..).unwrap_or_default();
            let count = rest.len().min(positions.len());
            kinds.extend_from_slice(&rest[..count]);
            positions.start += count;
            count > 0 && positions.start < positions.end
        };
        if self.is_kept {
            copy(&self.kept, 0, &mut positions);
            return;
        }
        let mut blocks = self.blocks.borrow_mut();
        while let Some(block) = self.block_of(&mut blocks, positions.start)
            && copy(&block.tokens, block.positions.start, &mut positions)
        {}
    }

    #[inline(never)]
    fn look_up(&self, position: usize) -> (TokenKind, Span) {
        let mut blocks = self.blocks.borrow_mut();
        match (!self.is_kept).then(|| self.block_of(&mut blocks, position)).flatten() {
            Some(Block { tokens, positions, .. }) => {
                (tokens.kind(position - positions.start), tokens.span(position - positions.start))
            }
            None => (TokenKind::END, Span::at(self.text.len())),
        }
    }

    /// The block that has a position, with its tokens.
    #[inline]
    fn block_of<'b>(&self, blocks: &'b mut Blocks, position: usize) -> Option<&'b mut Block> {
        if blocks.list.get(blocks.current).is_some_and(|it| it.positions.contains(&position)) {
            return Some(&mut blocks.list[blocks.current]);
        }
        while blocks.list.last().is_none_or(|last| last.positions.end <= position) {
            blocks.next.as_ref()?;
            let (number, mut tokens) = (blocks.list.len(), blocks.make_room());
            self.add_block(blocks, &mut tokens).then_some(())?;
            (blocks.list[number].tokens, blocks.current) = (tokens, number);
            blocks.at_hand.push_back(number);
        }
        let number = blocks.list.partition_point(|block| block.positions.end <= position);
        Some(self.at_hand(blocks, number))
    }

    fn at_hand<'b>(&self, blocks: &'b mut Blocks, number: usize) -> &'b mut Block {
        if blocks.list[number].tokens.len() != blocks.list[number].positions.len() {
            let mut tokens = blocks.make_room();
            let block = &mut blocks.list[number];
            // It is not cancelled, since callers rely on tokens that they have seen.
            let rest = block.slice.start..self.text.len();
            _ = self.lex(rest, block.slice.len(), &block.state, &Cancel::new(), &mut tokens);
            (block.tokens, block.readings) = (tokens, block.readings.saturating_add(1));
            blocks.at_hand.extend((block.readings < MOST_READINGS).then_some(number));
        }
        blocks.current = number;
        &mut blocks.list[number]
    }

    /// Reads the next block into some tokens, if there is one.
    fn add_block(&self, blocks: &mut Blocks, tokens: &mut Tokens) -> bool {
        let Some((start, state)) = blocks.next.take() else { return false };
        let first = blocks.list.last().map_or(0, |last| last.positions.end);
        match self.lex(start..self.text.len(), self.block_size, &state, &self.cancel, tokens) {
            Ok(end) => {
                let (slice, positions) = (start..start + end.reach, first..first + tokens.len());
                blocks.next =
                    (slice.end < self.text.len()).then(|| (start + end.offset, end.state));
                let block = Block { slice, state, positions, tokens: Tokens::new(), readings: 1 };
                blocks.list.push(block);
            }
            Err(ParseError::BadToken { position }) => {
                blocks.fault = Some(ParseError::BadToken { position: first + position });
            }
            Err(fault) => blocks.fault = Some(fault),
        }
        blocks.fault.is_none()
    }

    fn lex(
        &self,
        rest: Range<usize>,
        length: usize,
        state: &LexerState,
        cancel: &Cancel,
        tokens: &mut Tokens,
    ) -> Result<BlockEnd, ParseError> {
        let (mut reader, text) =
            (BlockReader::new(self.language, cancel), &self.text[rest.clone()]);
        let end = reader.first_block(text, length, state, tokens)?;
        self.work.set(self.work.get() + reader.work);
        if let Some(position) = reader.first_bad(&text[..end.offset], tokens) {
            tokens.truncate(0);
            return Err(ParseError::BadToken { position });
        }
        tokens.shift(rest.start as u32);
        Ok(end)
    }
}

impl Blocks {
    /// Drops the oldest tokens at hand if there are enough, and gives their memory.
    fn make_room(&mut self) -> Tokens {
        self.current = usize::MAX;
        let oldest = (self.at_hand.len() >= BLOCKS_AT_HAND).then(|| self.at_hand.pop_front());
        oldest.flatten().map_or_else(Tokens::new, |it| std::mem::take(&mut self.list[it].tokens))
    }
}

impl std::fmt::Debug for Input<'_> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_struct("Input").finish_non_exhaustive()
    }
}

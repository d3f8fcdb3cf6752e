//! Reads a text one block at a time, by the lexer, the filter, the layout and the soft keywords.
//!
//! A block is read from a slice of the text, and ends before the first match that reaches the end
//! of that slice. So its tokens depend on nothing but the slice and the state that it starts in.

use std::sync::Arc;

use super::filter::{BlockPlace, Filter};
use super::layout::{Levels, lay_out};
use super::soft_keywords::{self, Context};
use super::{Language, Recogniser};
use crate::ids::TokenKind;
use crate::lexer::Mode;
use crate::refusal::{Cancel, ParseError};
use crate::tokens::Tokens;

/// The usual length of a slice. Its tokens fit in the processor's second cache.
pub(crate) const BLOCK_BYTES: usize = 16 << 10;
/// A slice is at least this many times as long as the state that is kept for it.
const TEXT_FOR_STATE: usize = 8;

/// All that the stages carry from one block to the next.
#[derive(Clone)]
pub(crate) struct LexerState {
    is_at_start: bool,
    mode: Mode,
    filter: Option<Arc<dyn Filter>>,
    levels: Levels,
    context: Context,
}

impl LexerState {
    /// The fewest bytes that the next slice must have, unless it is the last.
    pub fn shortest_slice(&self) -> usize {
        let filter = self.filter.as_ref().map_or(0, |filter| filter.bytes());
        let own = self.mode.bytes() + self.levels.bytes() + self.context.bytes();
        filter.saturating_add(own).saturating_mul(TEXT_FOR_STATE)
    }
}

impl PartialEq for LexerState {
    fn eq(&self, other: &Self) -> bool {
        (self.is_at_start, &self.mode) == (other.is_at_start, &other.mode)
            && (&self.levels, &self.context) == (&other.levels, &other.context)
            && self.filter.as_ref().zip(other.filter.as_ref()).is_none_or(|(a, b)| a.equals(&**b))
    }
}

/// Reads blocks, and counts the bytes that the lexer looks at.
pub(crate) struct BlockReader<'a> {
    language: &'a Language,
    cancel: &'a Cancel,
    pub work: usize,
}

/// Where a block ends, where its slice did, and the state after it.
pub(crate) struct BlockEnd {
    pub offset: usize,
    pub reach: usize,
    pub state: LexerState,
}

impl<'a> BlockReader<'a> {
    pub fn new(language: &'a Language, cancel: &'a Cancel) -> Self {
        Self { language, cancel, work: 0 }
    }

    pub fn first_state(&self) -> LexerState {
        self.language.first_state()
    }

    /// Reads the first block of some text, from a slice of this length or as much more as it needs.
    pub fn first_block(
        &mut self,
        text: &str,
        length: usize,
        state: &LexerState,
        tokens: &mut Tokens,
    ) -> Result<BlockEnd, ParseError> {
        let mut length = length.max(state.shortest_slice()).max(1);
        loop {
            let reach = (length..text.len()).find(|&it| text.is_char_boundary(it));
            let slice = &text[..reach.unwrap_or(text.len())];
            match self.read(slice, reach.is_none(), state, tokens)? {
                Some(end) => return Ok(end),
                None => length = 2 * slice.len(),
            }
        }
    }

    /// Puts the tokens of a slice's block in place of some others, unless the slice is too short.
    pub fn read(
        &mut self,
        slice: &str,
        is_last: bool,
        state: &LexerState,
        tokens: &mut Tokens,
    ) -> Result<Option<BlockEnd>, ParseError> {
        let (lexer, copy) =
            (self.language.lexer(), self.language.line_feeds(slice, state.is_at_start));
        let new_scan = || {
            let scan = lexer.scan(copy.as_ref().map_or(slice, |copy| &copy.text), 0);
            scan.in_block(state.mode.clone(), is_last)
        };
        self.cancel.check()?;
        let mut scan = new_scan();
        tokens.truncate(0);
        while scan.fill(tokens) {
            self.cancel.check()?;
        }
        self.work += scan.work();
        let mut lexed = [scan.offset() as u32];
        if let Some(copy) = &copy {
            for offsets in [&mut tokens.starts[..], &mut tokens.ends, &mut lexed] {
                copy.restore(offsets);
            }
        }
        let lexed = lexed[0] as usize;
        let Some((offset, state)) = self.language.refine(&slice[..lexed], is_last, state, tokens)
        else {
            return Ok(None);
        };
        let mode = match offset < lexed && lexer.has_modes() {
            true => new_scan().mode_at(copy.as_ref().map_or(offset, |it| it.place(offset))),
            false => scan.mode_at(0),
        };
        let state = LexerState { mode, ..state };
        Ok(Some(BlockEnd { offset, reach: slice.len(), state }))
    }

    /// The position of a block's first token that cannot be used. Only a filter makes one.
    pub fn first_bad(&self, text: &str, tokens: &Tokens) -> Option<usize> {
        self.language.filter.as_ref()?;
        self.language.first_bad(text, tokens)
    }
}

impl Language {
    /// The tokens of a text, as the parser gets them.
    ///
    /// The lexer sees each line end as LF and no byte-order mark, unless the settings say
    /// otherwise. Then the filter runs, the layout adds its tokens, and soft keywords are settled.
    pub fn tokens(&self, text: &str) -> Tokens {
        let mut tokens = self.unfiltered_tokens(text);
        self.refine(text, true, &self.first_state(), &mut tokens);
        tokens
    }

    fn first_state(&self) -> LexerState {
        let (filter, (levels, context)) = (self.filter.clone(), Default::default());
        let mode = self.lexer().first_mode();
        LexerState { is_at_start: true, mode, filter, levels, context }
    }

    /// Runs the stages after the lexer on a block. It gives the offset up to which they are done
    /// and their state there, unless they need a longer block.
    fn refine(
        &self,
        text: &str,
        is_last: bool,
        before: &LexerState,
        tokens: &mut Tokens,
    ) -> Option<(usize, LexerState)> {
        let (settings, place) =
            (self.settings(), BlockPlace { is_first: before.is_at_start, is_last });
        let mut state = LexerState { is_at_start: false, ..before.clone() };
        let mut filter = |text: &str, tokens: &mut Tokens| {
            tokens.text_length = text.len() as u32;
            let Some(mut filter) = before.filter.as_ref().map(|it| it.copy()) else {
                return text.len();
            };
            let done = filter.run(self, text, tokens, place).min(text.len());
            state.filter = Some(filter.into());
            if is_last {
                return text.len();
            }
            let done = (0..=done).rfind(|&it| text.is_char_boundary(it)).unwrap_or(0);
            tokens.truncate(tokens.starts.partition_point(|&start| (start as usize) < done));
            done
        };
        let has_stages = settings.layout().is_some() || settings.has_soft_keywords();
        let may_rerun = settings.layout().is_some() && before.filter.is_some() && !is_last;
        let lexed = may_rerun.then(|| tokens.clone());
        let mut offset = filter(text, tokens);
        if has_stages
            && before.filter.is_some()
            && self.first_bad(&text[..offset], tokens).is_some()
        {
            // The caller refuses these tokens.
            return Some((offset, state));
        }
        if let Some(layout) = settings.layout() {
            let done = offset;
            offset = lay_out(self, layout, &text[..done], place, &mut state.levels, tokens);
            // The layout ends a block after a line, where the filter's state is needed too.
            if let Some(mut lexed) = lexed.filter(|_| 0 < offset && offset < done) {
                lexed.truncate(lexed.count_before(offset));
                (filter(&text[..offset], &mut lexed) == offset).then_some(())?;
            }
        }
        (offset > 0 || is_last).then_some(())?;
        if settings.has_soft_keywords() {
            soft_keywords::settle(self, is_last, &mut state.context, &mut tokens.kinds)?;
        }
        Some((offset, state))
    }

    fn first_bad(&self, text: &str, tokens: &Tokens) -> Option<usize> {
        tokens.first_bad(self.grammar().tokens().len(), text)
    }

    pub(crate) fn unfiltered_tokens(&self, text: &str) -> Tokens {
        let Some(copy) = self.line_feeds(text, true) else { return self.lexer().tokens(text) };
        let mut tokens = self.lexer().tokens(&copy.text);
        copy.restore(&mut tokens.starts);
        copy.restore(&mut tokens.ends);
        tokens.text_length = text.len() as u32;
        tokens
    }

    /// Whether a text has no error. It keeps the tokens of one block at a time.
    pub fn accepts(&self, mut text: &str) -> bool {
        let cancel = Cancel::new();
        let mut reader = BlockReader::new(self, &cancel);
        let (mut state, mut tokens) = (reader.first_state(), Tokens::new());
        let mut recogniser = Recogniser::new(self.machine(), &[]);
        while let Ok(end) = reader.first_block(text, BLOCK_BYTES, &state, &mut tokens)
            && reader.first_bad(&text[..end.offset], &tokens).is_none()
            && recogniser.read(tokens.kinds())
        {
            if end.reach == text.len() {
                return recogniser.read(&[TokenKind::END]);
            }
            (text, state) = (&text[end.offset..], end.state);
        }
        false
    }
}

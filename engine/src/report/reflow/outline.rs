//! The words, logical lines and blocks of a window, as its repairs leave them.

use super::Owned;
use crate::ids::{Symbol, TokenKind};
use crate::recovery::Settled;
use crate::report::Edit;
use crate::report::pieces::Piece;
use crate::report::unseen::{is_layout, is_layout_piece};
use crate::settings::Layout;
use crate::text::Span;

/// A token that can be seen.
pub(super) struct Word {
    pub token: TokenKind,
    /// In the fixed window, once it is located. Until then, in the input if it is from there.
    pub span: Span,
    is_made_up: bool,
    /// The repair that changed something since the word before.
    pub cause: Option<usize>,
}

pub(super) struct Line {
    /// Its first word.
    pub first: usize,
    pub block: usize,
    /// The repair that changed the layout's tokens before it.
    pub cause: Option<usize>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Block {
    /// The line before it, which is its header. The first block has none.
    pub header: Option<usize>,
    pub parent: usize,
    /// The first repair that opened it, or changed which lines it has.
    pub cause: Option<usize>,
}

/// The last word is empty. It stands for what follows the window, and has a line of its own.
#[derive(Default)]
pub(super) struct Outline {
    pub input: Span,
    pub words: Vec<Word>,
    pub lines: Vec<Line>,
    pub blocks: Vec<Block>,
    /// The repair that a change belongs to if none before it is the cause.
    pub first_cause: usize,
    block: usize,
    is_in_line: bool,
    cause: Option<usize>,
    layout_cause: Option<usize>,
}

impl Outline {
    /// The outline of the window that has the first of some pieces, and takes those in it. It starts
    /// and ends at top-level statements whose first tokens stay as they are.
    pub fn of_window(
        parse: &Settled<'_>,
        layout: &Layout,
        pieces: &mut &[Owned<&Piece<'_>>],
        are_applied: bool,
    ) -> Self {
        let (input, (first_cause, first)) = (parse.input(), pieces[0]);
        let start =
            (1..first.positions().start).rfind(|&it| starts_statement(parse, it)).unwrap_or(0);
        let mut outline = Self { blocks: vec![Block::default()], first_cause, ..Self::default() };
        let mut position = start;
        loop {
            let mut is_changed = false;
            while let Some((&(owner, &piece), rest)) = pieces.split_first()
                && (piece.positions().start <= position || input.is_end(position))
            {
                outline.cause = Some(owner);
                let is_rule = matches!(piece, Piece::Insert(_, it) if it.symbol.rule().is_some());
                if is_rule
                    || is_layout_piece(parse, piece)
                    || piece.positions().any(|it| is_layout(parse, it))
                {
                    outline.layout_cause = Some(owner);
                }
                outline.add_piece(parse, layout, piece);
                (position, *pieces, is_changed) = (position.max(piece.positions().end), rest, true);
            }
            // A repair that is not applied may leave blocks open, which a later one would close.
            let is_closed = !outline.is_in_line && (outline.block == 0 || !are_applied);
            let is_past = position > first.positions().start && !is_changed;
            if input.is_end(position) || is_closed && is_past && starts_statement(parse, position) {
                break;
            }
            if !is_layout(parse, position) || layout.contains(input.kind(position)) {
                outline.add(layout, input.kind(position), Some(input.span(position)));
            }
            position += 1;
        }
        let end = input.span(position).start();
        (outline.block, outline.is_in_line) = (0, false);
        outline.add(layout, input.kind(position), Some(Span::at(end)));
        outline.input = Span::new(if start == 0 { 0 } else { input.span(start).start() }, end);
        outline
    }

    fn add_piece(&mut self, parse: &Settled<'_>, layout: &Layout, piece: Piece<'_>) {
        let made = match piece {
            Piece::Delete(_) => &[][..],
            Piece::Insert(_, made_up) => std::slice::from_ref(made_up),
            Piece::Rewrite(_, made) => made,
        };
        for made_up in made {
            match made_up.symbol {
                Symbol::Token(token) => self.add(layout, token, None),
                Symbol::Rule(rule) => {
                    let tokens = parse.language().cheapest_text(rule).unwrap_or_default();
                    tokens.into_iter().for_each(|token| self.add(layout, token, None));
                }
            }
        }
    }

    fn add(&mut self, layout: &Layout, token: TokenKind, span: Option<Span>) {
        if token == layout.newline() {
            self.is_in_line = false;
        } else if Some(token) == layout.indent() {
            let header = self.lines.len().checked_sub(1);
            self.blocks.push(Block { header, parent: self.block, cause: None });
            self.block = self.blocks.len() - 1;
        } else if Some(token) == layout.dedent() {
            self.block = self.blocks[self.block].parent;
        } else {
            let layout_cause = self.layout_cause.take();
            if !std::mem::replace(&mut self.is_in_line, true) {
                self.lines.push(Line {
                    first: self.words.len(),
                    block: self.block,
                    cause: layout_cause,
                });
                let block = &mut self.blocks[self.block];
                block.cause = block.cause.or(layout_cause);
            }
            let (is_made_up, cause) = (span.is_none(), self.cause);
            // What a repair does before its own word concerns the gap after that too.
            self.cause = cause.filter(|_| is_made_up);
            self.words.push(Word { token, span: span.unwrap_or_default(), is_made_up, cause });
        }
    }

    /// Applies the window's edits, and finds each word in the text that they give.
    pub fn locate(&mut self, parse: &Settled<'_>, edits: &[Owned<Edit>]) -> Option<String> {
        let (input, mut edits) = (parse.slice(self.input), edits.iter().map(|it| &it.1).peekable());
        let (mut fixed, mut copied, mut first_made_up) = (String::new(), 0, 0);
        let within = |offset: usize| offset.checked_sub(self.input.start());
        for place in 0..self.words.len() {
            let Word { span, is_made_up: false, .. } = self.words[place] else { continue };
            let gap_start = fixed.len();
            while let Some(edit) = edits.next_if(|it| it.span().end() <= span.start()) {
                fixed
                    .extend([input.get(copied..within(edit.span().start())?)?, edit.replacement()]);
                copied = within(edit.span().end())?;
            }
            fixed += input.get(copied..within(span.end())?)?;
            copied = within(span.end())?;
            let start = fixed.len().checked_sub(span.len()).filter(|&it| it >= gap_start)?;
            self.words[place].span = Span::new(start, fixed.len());
            let made_up = &mut self.words[std::mem::replace(&mut first_made_up, place + 1)..place];
            if !made_up.is_empty() {
                let tokens = parse.language().unfiltered_tokens(&fixed[gap_start..start]);
                (tokens.len() == made_up.len()).then_some(())?;
                for (word, (_, span)) in made_up.iter_mut().zip(tokens.iter()) {
                    word.span = Span::new(gap_start + span.start(), gap_start + span.end());
                }
            }
        }
        Some(fixed)
    }

    /// The white space and comments before a word.
    pub fn gap_before(&self, word: usize) -> Span {
        let start = word.checked_sub(1).map_or(0, |last| self.words[last].span.end());
        Span::new(start, self.words[word].span.start())
    }
}

/// Whether an input token starts a logical line, in the first column.
fn starts_statement(parse: &Settled<'_>, position: usize) -> bool {
    let input = parse.input();
    position > 0
        && is_layout(parse, position - 1)
        && !is_layout(parse, position)
        && input.kind(position) != TokenKind::INVALID
        && !parse.language().settings().is_mistake(input.kind(position))
        && parse.text()[..input.span(position).start()].ends_with(['\n', '\r'])
        && Some(input.kind(position - 1))
            != parse.language().settings().layout().and_then(Layout::indent)
}

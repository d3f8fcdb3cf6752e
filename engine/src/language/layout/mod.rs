//! Turns line ends and indentation into tokens.
//!
//! `lines` decides where the logical lines end. Each gets a `newline`, and its indentation is
//! compared with that of the open blocks: more opens one, and less closes some. Indentation that
//! matches no open block, or whose depth depends on the width of a tab, is an invalid token, and the
//! line counts as part of the nearest block.

mod breaks;
mod lines;

use std::cmp::Ordering;
use std::ops::Range;

pub(crate) use breaks::{BLANKS, Break};
use lines::Passages;

use super::{BlockPlace, Language};
use crate::ids::TokenKind;
use crate::settings::Layout;
use crate::text::Span;
use crate::tokens::Tokens;

/// A column, and the number of characters up to it.
type Width = (usize, usize);

#[derive(Clone, Copy, Default, PartialEq)]
struct Level {
    width: Width,
    /// Wrong indentation that was taken for this level, and that is not reported again.
    alias: Option<Width>,
}

/// The open blocks, from the outside in. The first is the whole text.
#[derive(Clone, PartialEq)]
pub(super) struct Levels(Vec<Level>);

impl Default for Levels {
    fn default() -> Self {
        Self(vec![Level::default()])
    }
}

impl Levels {
    pub fn bytes(&self) -> usize {
        size_of_val(&self.0[1..])
    }

    /// The depth of a line, and whether its indentation is right.
    fn depth_of(&self, width: Width) -> (usize, bool) {
        let levels = &self.0;
        let outer = levels.iter().rposition(|it| it.width.0 <= width.0).unwrap_or(0);
        let inner = levels.get(outer + 1);
        let is_alias = |depth: &usize| levels.get(*depth).is_some_and(|it| it.alias == Some(width));
        if let Some(depth) = [outer + 1, outer].into_iter().find(is_alias) {
            return (depth, true);
        }
        let (column, count) = levels[outer].width;
        match (column.cmp(&width.0), inner) {
            (Ordering::Equal, _) => (outer, count == width.1),
            (_, None) => (outer + 1, count < width.1),
            (_, Some(inner)) => {
                (outer + usize::from(inner.width.0 - width.0 <= width.0 - column), false)
            }
        }
    }
}

/// Adds the layout's tokens to those of a block, and gives the offset up to which that is done.
pub(super) fn lay_out(
    language: &Language,
    layout: &Layout,
    text: &str,
    place: BlockPlace,
    levels: &mut Levels,
    tokens: &mut Tokens,
) -> usize {
    let input = std::mem::take(tokens);
    let gap = |position: usize| {
        let start = position.checked_sub(1).map_or(0, |last| input.span(last).end());
        Span::new(
            start,
            if position < input.len() { input.span(position).start() } else { text.len() },
        )
    };
    let mut writer = Writer { language, layout, text, input: &input, levels, output: tokens };
    let mut passages = Passages::new(language, layout, text, &input);
    let (mut first, mut start, mut done) = (0, Break::at_start(language, layout, text, gap(0)), 0);
    while first < input.len() {
        let next = passages.read(first, start);
        if next.is_none() && !place.is_last {
            break;
        }
        let (end, after) = next.unwrap_or_else(|| {
            let at_end = Span::at(text.len());
            let last = Break::within(language, layout, text, gap(input.len()));
            (input.len(), last.unwrap_or(Break { line_end: at_end, indentation: at_end }))
        });
        let shown = passages.boundaries.iter().filter(|it| !it.is_hidden);
        for (end, after) in shown.map(|it| (it.position, it.place)).chain([(end, after)]) {
            writer.line(first..end, start.indentation, after.line_end);
            (first, start) = (end, after);
        }
        done = start.line_end.end();
    }
    if place.is_last {
        writer.close_blocks(0, done);
        done = text.len();
    }
    tokens.text_length = done as u32;
    done
}

struct Writer<'a> {
    language: &'a Language,
    layout: &'a Layout,
    text: &'a str,
    input: &'a Tokens,
    levels: &'a mut Levels,
    output: &'a mut Tokens,
}

impl Writer<'_> {
    fn line(&mut self, positions: Range<usize>, indentation: Span, line_end: Span) {
        let (input, mut first, mut indentation) = (self.input, positions.start, indentation);
        // A no-break space is invalid, but it indents as the space that it looks like.
        let is_space = |&it: &usize| {
            input.kind(it) == TokenKind::INVALID
                && self.text[input.span(it).range()].trim().is_empty()
        };
        let spaces = positions.clone().take_while(is_space).count();
        // A mark that is only to be taken out, such as a pasted prompt, is no part of its line.
        let mistake = self.language.settings().mistake(input.kind(first));
        let margin = if mistake.is_some_and(|it| it.fix.is_none()) { 1 } else { spaces };
        if margin == positions.len() {
            return self.copy(positions);
        }
        if spaces > 0 {
            self.copy(first..first + spaces);
            first += spaces;
            indentation = Span::new(indentation.start(), input.span(first).start());
        } else if margin > 0 {
            let gap = input.gap_before(first + 1);
            indentation = Break::at_start(self.language, self.layout, self.text, gap).indentation;
        }
        self.indent(indentation, (margin == 0).then_some(indentation), input.span(first).start());
        self.copy(first..positions.end);
        self.output.push(self.layout.newline(), line_end);
    }

    fn copy(&mut self, positions: Range<usize>) {
        self.output.kinds.extend_from_slice(&self.input.kinds[positions.clone()]);
        self.output.starts.extend_from_slice(&self.input.starts[positions.clone()]);
        self.output.ends.extend_from_slice(&self.input.ends[positions]);
    }

    /// Opens or closes blocks at an offset. `fault` is what is invalid if the indentation is wrong.
    fn indent(&mut self, indentation: Span, fault: Option<Span>, offset: usize) {
        let Some(indent) = self.layout.indent() else { return };
        let width = self.layout.measure(&self.text[indentation.range()]);
        let (depth, is_right) = self.levels.depth_of(width);
        if let Some(fault) = fault.filter(|_| !is_right) {
            self.output.push(TokenKind::INVALID, fault);
        }
        self.close_blocks(depth, offset);
        match self.levels.0.get_mut(depth) {
            Some(level) if !is_right => level.alias = Some(width),
            Some(level) if level.width == width => level.alias = None,
            Some(_) => {}
            None => {
                self.levels.0.push(Level { width, alias: None });
                self.output.push(indent, Span::at(offset));
            }
        }
    }

    fn close_blocks(&mut self, depth: usize, offset: usize) {
        while let Some(dedent) = self.layout.dedent().filter(|_| self.levels.0.len() > depth + 1) {
            self.levels.0.pop();
            self.output.push(dedent, Span::at(offset));
        }
    }
}

//! Turns byte offsets into the protocol's positions, and back.

use gen_lsp_types::{Position, Range};
use lrmend::{Lines, Span};

use crate::outgoing::Refusal;

const SHORT_SPAN: usize = 128;

/// What a position's `character` counts.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Encoding {
    Utf8,
    #[default]
    Utf16,
}

impl Encoding {
    pub fn name(self) -> &'static str {
        match self {
            Self::Utf8 => "utf-8",
            Self::Utf16 => "utf-16",
        }
    }

    pub fn length(self, text: &str) -> u32 {
        match self {
            Self::Utf16 if !text.is_ascii() => text.encode_utf16().count() as u32,
            _ => text.len() as u32,
        }
    }
}

pub struct Positions<'t> {
    text: &'t str,
    lines: Lines<'t>,
    pub encoding: Encoding,
}

impl<'t> Positions<'t> {
    pub fn new(text: &'t str, encoding: Encoding) -> Self {
        Self { text, lines: Lines::new(text), encoding }
    }

    /// The line of an offset, from 0.
    pub fn line(&self, offset: usize) -> u32 {
        self.lines.locate(offset).line() as u32 - 1
    }

    pub fn spans_lines(&self, span: Span) -> bool {
        // Searching is faster than the index for most spans, but quadratic over a long list's nodes.
        match span.len() <= SHORT_SPAN {
            true => self.text[span.range()].contains(['\n', '\r']),
            false => self.line(span.start()) != self.line(span.end()),
        }
    }

    /// The line around an offset, without its line end.
    pub fn line_around(&self, offset: usize) -> Span {
        self.lines.span(self.line(offset) as usize + 1).unwrap_or(Span::at(offset))
    }

    pub fn position(&self, offset: usize) -> Position {
        let offset = offset - usize::from(splits_line_end(self.text, offset));
        let location = self.lines.locate_utf16(offset);
        let character = match self.encoding {
            Encoding::Utf8 => offset - self.line_around(offset).start(),
            Encoding::Utf16 => location.column() - 1,
        };
        Position { line: location.line() as u32 - 1, character: character as u32 }
    }

    pub fn range(&self, span: Span) -> Range {
        Range { start: self.position(span.start()), end: self.position(span.end()) }
    }

    /// The offset at or before a position, whatever that is.
    pub fn nearest_offset(&self, position: Position) -> usize {
        let (line, character) = (position.line as usize + 1, position.character as usize);
        let offset = match self.encoding {
            Encoding::Utf16 => self.lines.offset_utf16(line, character + 1),
            Encoding::Utf8 => self.lines.span(line).and_then(|line| {
                let offset = line.end().min(line.start() + character);
                (0..=offset).rfind(|&it| self.text.is_char_boundary(it))
            }),
        };
        offset.unwrap_or(self.text.len())
    }

    /// The offset of a position in the text. As the protocol says, one past a line's end is that
    /// end. Editors also name the end of the text by the start of the line after the last.
    pub fn offset(&self, position: Position) -> Result<usize, Refusal> {
        let Position { line, character } = position;
        let last = self.line(self.text.len());
        if line > last && (line, character) != (last + 1, 0) {
            let reason = format!("line {line} is out of range: the last is {last}, counted from 0");
            return Err(Refusal::invalid(reason));
        }
        Ok(self.nearest_offset(position))
    }

    /// The span of a range that an edit names. It must not split a character.
    pub fn span(&self, range: Range) -> Result<Span, Refusal> {
        let exact = |position: Position| {
            let offset = self.offset(position)?;
            if offset < self.line_around(offset).end() && self.position(offset) != position {
                let Position { line, character } = position;
                let reason = format!("character {character} of line {line} is inside a character");
                return Err(Refusal::invalid(reason));
            }
            Ok(offset)
        };
        match (exact(range.start)?, exact(range.end)?) {
            (start, end) if start <= end => Ok(Span::new(start, end)),
            _ => Err(Refusal::invalid("the range ends before it starts")),
        }
    }

    pub fn nearest_span(&self, range: Range) -> Span {
        Span::new(self.nearest_offset(range.start), self.nearest_offset(range.end))
    }
}

/// Whether an offset is between a CR and its LF. The protocol has no position for that.
pub fn splits_line_end(text: &str, offset: usize) -> bool {
    offset > 0 && text.as_bytes()[offset - 1..].starts_with(b"\r\n")
}

/// Whether two spans overlap, or one ends where the other starts.
pub fn touch(a: Span, b: Span) -> bool {
    a.start() <= b.end() && b.start() <= a.end()
}

//! Byte ranges.

use std::ops::Range;

/// A range of bytes in a text.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    start: usize,
    end: usize,
}

impl Span {
    /// From `start` up to `end`. An end before the start gives an empty span.
    pub const fn new(start: usize, end: usize) -> Self {
        Self { start, end: if end < start { start } else { end } }
    }

    /// The empty span at an offset.
    pub const fn at(offset: usize) -> Self {
        Self::new(offset, offset)
    }

    /// The offset of the first byte.
    pub const fn start(self) -> usize {
        self.start
    }

    /// The offset after the last byte.
    pub const fn end(self) -> usize {
        self.end
    }

    /// The length in bytes.
    pub const fn len(self) -> usize {
        self.end - self.start
    }

    /// Whether it covers no byte.
    pub const fn is_empty(self) -> bool {
        self.start == self.end
    }

    /// The same bytes, to slice a text with.
    pub const fn range(self) -> Range<usize> {
        self.start..self.end
    }
}

impl From<Range<usize>> for Span {
    fn from(range: Range<usize>) -> Self {
        Self::new(range.start, range.end)
    }
}

impl std::fmt::Debug for Span {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.range().fmt(formatter)
    }
}

/// A span of an input, in half the room. Inputs are short enough for that.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct NarrowSpan(u32, u32);

impl NarrowSpan {
    pub fn get(self) -> Span {
        Span { start: self.0 as usize, end: self.1 as usize }
    }
}

impl From<Span> for NarrowSpan {
    fn from(span: Span) -> Self {
        Self(span.start as u32, span.end as u32)
    }
}

impl std::fmt::Debug for NarrowSpan {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.get().fmt(formatter)
    }
}

//! Lines and columns as grmtools counts them.

use std::str::FromStr;

use super::Span;

/// The characters are counted once for so many bytes, so that a long line costs no more than that.
const STRIDE: usize = 256;

/// Where the lines of a text start. Only `\n` ends one, and lines and columns count from 1.
///
/// It is for code that was written for grmtools. [`Lines`](crate::Lines) counts as messages do.
#[derive(Clone, Debug, Default)]
pub struct NewlineCache {
    /// The offset after each `\n`.
    later_starts: Vec<usize>,
    /// How many characters start before each multiple of [`STRIDE`].
    counts: Vec<usize>,
    characters: usize,
    length: usize,
}

fn starts_character(byte: u8) -> bool {
    byte & 0b1100_0000 != 0b1000_0000
}

impl NewlineCache {
    /// That of an empty text.
    pub fn new() -> Self {
        Self::default()
    }

    pub(crate) fn of(text: &str) -> Self {
        Self::from_iter([text])
    }

    /// Adds to the end of the text.
    pub fn feed(&mut self, text: &str) {
        for byte in text.bytes() {
            if self.length.is_multiple_of(STRIDE) {
                self.counts.push(self.characters);
            }
            self.characters += usize::from(starts_character(byte));
            self.length += 1;
            if byte == b'\n' {
                self.later_starts.push(self.length);
            }
        }
    }

    /// The line of an offset, unless that is past the end.
    pub fn byte_to_line_num(&self, offset: usize) -> Option<usize> {
        (offset <= self.length).then(|| self.ends_before(offset) + 1)
    }

    /// Where the line of an offset starts, unless that is past the end.
    pub fn byte_to_line_byte(&self, offset: usize) -> Option<usize> {
        (offset <= self.length).then(|| self.line_start(offset))
    }

    /// The line and the column of an offset, unless that is past the end or `text` is not as long
    /// as what was fed. A column is a character, or the two of `\r\n`.
    pub fn byte_to_line_num_and_col_num(
        &self,
        text: &str,
        offset: usize,
    ) -> Option<(usize, usize)> {
        let line = self.byte_to_line_num(offset).filter(|_| text.len() == self.length)?;
        let bytes = text.as_bytes();
        let count_before = |offset: usize| match self.counts.get(offset / STRIDE) {
            Some(count) => {
                let rest = &bytes[offset - offset % STRIDE..offset];
                count + rest.iter().filter(|&&byte| starts_character(byte)).count()
            }
            None => self.characters,
        };
        let is_in_line_end = bytes[..offset].ends_with(b"\r") && bytes[offset..].starts_with(b"\n");
        let before = count_before(offset) - count_before(self.line_start(offset));
        Some((line, before + usize::from(!is_in_line_end)))
    }

    /// From the start of a span's first line to the end of its last, without the `\n`.
    pub fn span_line_bytes(&self, span: Span) -> (usize, usize) {
        let next_start = self.later_starts.get(self.ends_before(span.end()));
        (self.line_start(span.start()), next_start.map_or(self.length, |start| start - 1))
    }

    fn ends_before(&self, offset: usize) -> usize {
        self.later_starts.partition_point(|&start| start <= offset)
    }

    fn line_start(&self, offset: usize) -> usize {
        self.later_starts[..self.ends_before(offset)].last().copied().unwrap_or(0)
    }
}

impl FromStr for NewlineCache {
    type Err = ();

    fn from_str(text: &str) -> Result<Self, ()> {
        Ok(Self::of(text))
    }
}

impl<'a> FromIterator<&'a str> for NewlineCache {
    fn from_iter<I: IntoIterator<Item = &'a str>>(pieces: I) -> Self {
        let mut cache = Self::new();
        pieces.into_iter().for_each(|piece| cache.feed(piece));
        cache
    }
}

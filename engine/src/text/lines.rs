//! Lines and columns. A line ends with LF, CRLF or CR.

use std::ops::Range;

use super::Span;

/// A line and a column, both counted from 1. Columns count characters, unless it is from
/// [`Lines::locate_utf16`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Location {
    line: usize,
    column: usize,
}

impl Location {
    /// The line, from 1.
    pub fn line(self) -> usize {
        self.line
    }

    /// The column, from 1.
    pub fn column(self) -> usize {
        self.column
    }
}

impl std::fmt::Display for Location {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "{}:{}", self.line, self.column)
    }
}

/// An index of a text's lines, which turns offsets into locations and back.
///
/// ```
/// let lines = lrmend::Lines::new("a\r\n😀 = b");
/// assert_eq!(lines.locate(8).to_string(), "2:3");
/// assert_eq!(lines.locate_utf16(8).to_string(), "2:4");
/// assert_eq!((lines.offset(2, 3), lines.offset_utf16(2, 4)), (Some(8), Some(8)));
/// ```
#[derive(Clone, Debug)]
#[doc(alias = "line index")]
pub struct Lines<'t> {
    text: &'t str,
    /// What lies before each block of bytes. The index is thus small, however short the lines.
    blocks: Vec<Counts>,
}

/// A look-up reads up to this many bytes.
const BLOCK: usize = 512;

/// What lies before an offset.
#[derive(Clone, Copy, Debug, Default)]
struct Counts {
    line_ends: usize,
    /// Where the last line starts.
    line_start: usize,
    characters: usize,
    /// UTF-16's code units.
    units: usize,
}

/// In a form that the compiler does for many bytes at a time.
fn count(bytes: &[u8], is_counted: impl Fn(u8) -> bool) -> usize {
    let in_chunk =
        |chunk: &[u8]| chunk.iter().fold(0u8, |sum, &byte| sum + u8::from(is_counted(byte)));
    bytes.chunks(128).map(|chunk| usize::from(in_chunk(chunk))).sum()
}

/// The offsets after the line ends among some bytes.
fn line_starts(text: &str, within: Range<usize>) -> impl DoubleEndedIterator<Item = usize> {
    let ends = memchr::memchr2_iter(b'\n', b'\r', &text.as_bytes()[within.clone()]);
    let ends = ends.map(move |at| within.start + at);
    ends.filter(|&at| !text.as_bytes()[at..].starts_with(b"\r\n")).map(|at| at + 1)
}

impl Counts {
    fn after(self, text: &str, within: Range<usize>) -> Self {
        let bytes = &text.as_bytes()[within.clone()];
        let line_ends = match memchr::memchr(b'\r', bytes) {
            Some(_) => line_starts(text, within.clone()).count(),
            None => count(bytes, |byte| byte == b'\n'),
        };
        let (continuations, pairs) = match bytes.is_ascii() {
            true => (0, 0),
            false => (count(bytes, |byte| byte & 0xc0 == 0x80), count(bytes, |byte| byte >= 0xf0)),
        };
        Self {
            line_ends: self.line_ends + line_ends,
            line_start: line_starts(text, within).next_back().unwrap_or(self.line_start),
            characters: self.characters + bytes.len() - continuations,
            units: self.units + bytes.len() - continuations + pairs,
        }
    }
}

impl<'t> Lines<'t> {
    /// Indexes a text.
    pub fn new(text: &'t str) -> Self {
        let mut blocks = Vec::with_capacity(text.len() / BLOCK + 1);
        blocks.push(Counts::default());
        for block in 0..text.len() / BLOCK {
            blocks.push(blocks[block].after(text, block * BLOCK..(block + 1) * BLOCK));
        }
        Self { text, blocks }
    }

    /// Where an offset is. One past the end counts as the end.
    pub fn locate(&self, offset: usize) -> Location {
        self.locate_in(offset, |counts| counts.characters)
    }

    /// The same, with columns that count UTF-16's code units, as editors' protocols do. Those
    /// mostly count lines and columns from 0, where this counts from 1.
    pub fn locate_utf16(&self, offset: usize) -> Location {
        self.locate_in(offset, |counts| counts.units)
    }

    /// The offset at a line and a column, both from 1, if there is such a line. A column past the
    /// line's end counts as that end.
    pub fn offset(&self, line: usize, column: usize) -> Option<usize> {
        self.offset_in(line, column, |counts| counts.characters, |_| 1)
    }

    /// The same for a column that counts UTF-16's code units. One between the two units of a
    /// character counts as that character's start.
    pub fn offset_utf16(&self, line: usize, column: usize) -> Option<usize> {
        self.offset_in(line, column, |counts| counts.units, char::len_utf16)
    }

    /// The text of a line, counted from 1, without its line end.
    pub fn span(&self, line: usize) -> Option<Span> {
        let start = self.start(line)?;
        let end = self.start(line + 1).unwrap_or(self.text.len());
        Some(Span::new(start, start + self.text[start..end].trim_end_matches(['\n', '\r']).len()))
    }

    fn before(&self, offset: usize) -> Counts {
        self.blocks[offset / BLOCK].after(self.text, offset / BLOCK * BLOCK..offset)
    }

    fn start(&self, line: usize) -> Option<usize> {
        let Some(earlier_ends) = line.checked_sub(2) else { return (line == 1).then_some(0) };
        let block = self.blocks.partition_point(|counts| counts.line_ends <= earlier_ends) - 1;
        let within = block * BLOCK..self.text.len().min((block + 1) * BLOCK);
        line_starts(self.text, within).nth(earlier_ends - self.blocks[block].line_ends)
    }

    fn locate_in(&self, offset: usize, columns: fn(&Counts) -> usize) -> Location {
        let counts = self.before(offset.min(self.text.len()));
        let column = columns(&counts) - columns(&self.before(counts.line_start)) + 1;
        Location { line: counts.line_ends + 1, column }
    }

    fn offset_in(
        &self,
        line: usize,
        column: usize,
        columns: fn(&Counts) -> usize,
        width: fn(char) -> usize,
    ) -> Option<usize> {
        let line = self.span(line)?;
        let wanted = columns(&self.before(line.start())).saturating_add(column.saturating_sub(1));
        let block = self.blocks.partition_point(|counts| columns(counts) <= wanted) - 1;
        let start = (block * BLOCK).clamp(line.start(), line.end());
        let start = (0..=start).rfind(|&it| self.text.is_char_boundary(it))?;
        let mut reached = columns(&self.before(start));
        let past = self.text[start..line.end()].char_indices().find(|&(_, character)| {
            reached += width(character);
            reached > wanted
        });
        Some(past.map_or(line.end(), |(at, _)| start + at))
    }
}

/// Where the line around an offset starts, unless that is more than `within` bytes back.
pub(crate) fn line_start(text: &str, offset: usize, within: usize) -> Option<usize> {
    let from = offset.saturating_sub(within);
    match memchr::memrchr2(b'\n', b'\r', &text.as_bytes()[from..offset]) {
        Some(at) => Some(from + at + 1),
        None => (from == 0).then_some(0),
    }
}

/// The first line end in a text, or LF if it has none.
pub(crate) fn line_end_of(text: &str) -> &'static str {
    match memchr::memchr2(b'\n', b'\r', text.as_bytes()).map(|at| &text[at..]) {
        Some(rest) if rest.starts_with("\r\n") => "\r\n",
        Some(rest) if rest.starts_with('\r') => "\r",
        _ => "\n",
    }
}

/// A copy of a text with LF for every line end and no byte-order mark.
pub(crate) struct LineFeeds {
    pub text: String,
    /// Offsets in the copy of the line feeds that lost a CR.
    shortened: Vec<u32>,
    mark_length: u32,
}

impl LineFeeds {
    /// The copy, unless it would equal the text.
    pub fn of(text: &str, may_have_mark: bool) -> Option<Self> {
        let body = text.strip_prefix('\u{feff}').filter(|_| may_have_mark).unwrap_or(text);
        if body.len() == text.len() && memchr::memchr(b'\r', body.as_bytes()).is_none() {
            return None;
        }
        let mut pieces = body.split('\r');
        let mut copy = String::with_capacity(body.len());
        copy.extend(pieces.next());
        let mut shortened = Vec::new();
        for piece in pieces {
            if piece.starts_with('\n') {
                shortened.push(copy.len() as u32);
            } else {
                copy.push('\n');
            }
            copy.push_str(piece);
        }
        Some(Self { text: copy, shortened, mark_length: (text.len() - body.len()) as u32 })
    }

    /// The text of a grammar, lexer or settings file, as its reader wants it.
    pub fn plain(text: &str) -> std::borrow::Cow<'_, str> {
        Self::of(text, true).map_or(text.into(), |copy| copy.text.into())
    }

    /// Where an offset of the original is in the copy.
    pub fn place(&self, offset: usize) -> usize {
        let offset = offset.saturating_sub(self.mark_length as usize);
        let returns = self.shortened.iter().enumerate().map(|(earlier, &at)| at as usize + earlier);
        offset - returns.take_while(|&at| at < offset).count()
    }

    /// Turns ascending offsets in the copy into offsets in the original.
    pub fn restore(&self, offsets: &mut [u32]) {
        let mut passed = 0;
        for offset in offsets {
            while self.shortened.get(passed).is_some_and(|at| at < offset) {
                passed += 1;
            }
            *offset += passed as u32 + self.mark_length;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kind_of_line_end_counts_once() {
        let lines = Lines::new("a\r\né=\rb\n");
        let places = [0, 1, 3, 5, 7, 9].map(|offset| lines.locate(offset).to_string());
        assert_eq!(places, ["1:1", "1:2", "2:1", "2:2", "3:1", "4:1"]);
        assert_eq!(lines.span(1), Some(Span::new(0, 1)));
        assert_eq!(lines.span(5), None);
    }

    #[test]
    fn columns_count_characters_on_a_long_line() {
        let text = format!("\n{}", "é".repeat(1000));
        assert_eq!(Lines::new(&text).locate(text.len()).column(), 1001);
    }

    #[test]
    fn offsets_and_locations_agree_with_counting_from_the_start() {
        let pieces = ["a", "é", "😀", "\r\n", "€", "\r", "b", "\n", &"😀é".repeat(150), "c"];
        let text: String =
            (0..120usize).map(|it| pieces[it * it % 17 % pieces.len()]).chain(pieces).collect();
        let (lines, mut line, mut column, mut units) = (Lines::new(&text), 1, 1, 1);
        for (offset, character) in text.char_indices().chain([(text.len(), 'x')]) {
            assert_eq!(lines.locate(offset), Location { line, column });
            assert_eq!(lines.locate_utf16(offset), Location { line, column: units });
            let is_inside_line_end = character == '\n' && text[..offset].ends_with('\r');
            let back = Some(offset - usize::from(is_inside_line_end));
            assert_eq!((lines.offset(line, column), lines.offset_utf16(line, units)), (back, back));
            if character.len_utf16() == 2 {
                assert_eq!(lines.offset_utf16(line, units + 1), back);
            }
            (column, units) = (column + 1, units + character.len_utf16());
            if character == '\n' || character == '\r' && !text[offset..].starts_with("\r\n") {
                (line, column, units) = (line + 1, 1, 1);
            }
        }
        assert_eq!((lines.offset(line + 1, 1), lines.offset(0, 1)), (None, None));
        assert_eq!(lines.offset(line, usize::MAX), Some(text.len()));
    }

    #[test]
    fn offsets_in_the_copy_lead_back() {
        let copy = LineFeeds::of("\u{feff}a\r\nb\rc", true).unwrap();
        assert_eq!(copy.text, "a\nb\nc");
        let mut offsets = [0, 1, 2, 3, 4, 5];
        copy.restore(&mut offsets);
        assert_eq!(offsets, [3, 4, 6, 7, 8, 9]);
        assert_eq!(offsets.map(|offset| copy.place(offset as usize)), [0, 1, 2, 3, 4, 5]);
    }
}

//! Lines and columns. A line ends with LF, CRLF or CR.

use super::Span;

/// A line and a column, both counted from 1. Columns count characters.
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

/// An index of a text's lines, which turns offsets into locations.
#[derive(Clone, Debug)]
pub struct Lines<'t> {
    text: &'t str,
    starts: Vec<usize>,
    /// Characters before each block of bytes, so that a column on a long line is found quickly.
    characters: Vec<usize>,
}

const BLOCK: usize = 128;

fn count_characters(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| byte & 0xc0 != 0x80).count()
}

impl<'t> Lines<'t> {
    /// Indexes a text.
    pub fn new(text: &'t str) -> Self {
        let bytes = text.as_bytes();
        let ends = memchr::memchr2_iter(b'\n', b'\r', bytes)
            .filter(|&at| !bytes[at..].starts_with(b"\r\n"));
        let mut characters = vec![0];
        for block in bytes.chunks(BLOCK) {
            characters.push(characters[characters.len() - 1] + count_characters(block));
        }
        let starts = std::iter::once(0).chain(ends.map(|at| at + 1)).collect();
        Self { text, starts, characters }
    }

    /// Where an offset is. One past the end counts as the end.
    pub fn locate(&self, offset: usize) -> Location {
        let offset = offset.min(self.text.len());
        let line = self.starts.partition_point(|&start| start <= offset);
        let before = |offset: usize| {
            let rest = &self.text.as_bytes()[offset / BLOCK * BLOCK..offset];
            self.characters[offset / BLOCK] + count_characters(rest)
        };
        Location { line, column: before(offset) - before(self.starts[line - 1]) + 1 }
    }

    /// The text of a line, counted from 1, without its line end.
    pub fn span(&self, line: usize) -> Option<Span> {
        let start = *self.starts.get(line.checked_sub(1)?)?;
        let end = self.starts.get(line).map_or(self.text.len(), |&next| next);
        Some(Span::new(start, start + self.text[start..end].trim_end_matches(['\n', '\r']).len()))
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
    fn offsets_in_the_copy_lead_back() {
        let copy = LineFeeds::of("\u{feff}a\r\nb\rc", true).unwrap();
        assert_eq!(copy.text, "a\nb\nc");
        let mut offsets = [0, 1, 2, 3, 4, 5];
        copy.restore(&mut offsets);
        assert_eq!(offsets, [3, 4, 6, 7, 8, 9]);
        assert_eq!(offsets.map(|offset| copy.place(offset as usize)), [0, 1, 2, 3, 4, 5]);
    }
}

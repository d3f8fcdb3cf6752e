//! Files as they were saved: their encoding, and the way back to it.

use std::io::Read;
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::{Span, code_pages, declared, strays};
use crate::limits;

/// Why bytes are not a text, or a text cannot be saved as its file was.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SourceError {
    /// The file could not be read.
    #[error(transparent)]
    Io(#[from] std::io::Error),
    /// The bytes are not text.
    #[error("this is a binary file, not text")]
    Binary,
    /// The byte-order mark names an encoding that the bytes do not follow.
    #[error("the file starts with the byte-order mark of {0}, but is not valid {0}")]
    Malformed(&'static str),
    /// The file is longer than [`limits::INPUT_BYTES`].
    #[error("the input is over the limit of {} bytes", limits::INPUT_BYTES)]
    TooLarge,
    /// The text holds a character that the file's encoding lacks.
    #[error("the text holds a character that {0} cannot store")]
    Unencodable(&'static str),
}

/// The text of a file, and how it was saved.
///
/// It reads UTF-8 with or without a byte-order mark, and UTF-16 with one. Other bytes are in the
/// encoding that a comment such as `# coding: koi8-r` declares. Without one they are UTF-8 with some
/// stray ones, a double-byte encoding such as Shift JIS, or else Windows-1252. The text has no mark,
/// and keeps its line ends.
#[derive(Clone, Debug)]
pub struct Source {
    text: String,
    encoding: &'static Encoding,
    has_mark: bool,
    /// The characters that were single bytes amid UTF-8.
    strays: Vec<Span>,
    /// The stretches whose encoding is a guess, in order.
    guesses: Vec<Span>,
}

impl Source {
    /// Reads and decodes a file.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, SourceError> {
        let file = std::fs::File::open(path)?;
        match usize::try_from(file.metadata()?.len()) {
            Ok(length) if length <= limits::INPUT_BYTES => Self::read_into(file, length),
            _ => Err(SourceError::TooLarge),
        }
    }

    /// Reads and decodes a stream, such as standard input.
    pub fn from_reader(reader: impl Read) -> Result<Self, SourceError> {
        Self::read_into(reader, 0)
    }

    fn read_into(reader: impl Read, expected_length: usize) -> Result<Self, SourceError> {
        let mut bytes = Vec::with_capacity(expected_length + 1);
        reader.take(limits::INPUT_BYTES as u64 + 1).read_to_end(&mut bytes)?;
        Self::from_bytes(bytes)
    }

    /// Decodes the bytes of a file.
    pub fn from_bytes(bytes: Vec<u8>) -> Result<Self, SourceError> {
        if bytes.len() > limits::INPUT_BYTES {
            return Err(SourceError::TooLarge);
        }
        let marked = Encoding::for_bom(&bytes);
        let source = match marked {
            Some((encoding, mark_length)) => {
                let text = encoding
                    .decode_without_bom_handling_and_without_replacement(&bytes[mark_length..])
                    .ok_or(SourceError::Malformed(encoding.name()))?;
                Self { has_mark: true, ..Self::new(text.into_owned(), encoding) }
            }
            None => match String::from_utf8(bytes) {
                Ok(text) => Self::new(text, UTF_8),
                Err(error) => Self::guess(error.as_bytes()),
            },
        };
        if looks_binary(&source.text) {
            return Err(SourceError::Binary);
        }
        Ok(source)
    }

    fn new(text: String, encoding: &'static Encoding) -> Self {
        Self { text, encoding, has_mark: false, strays: Vec::new(), guesses: Vec::new() }
    }

    /// Decodes bytes that have no mark and are not UTF-8.
    fn guess(bytes: &[u8]) -> Self {
        if let Some((text, encoding)) = declared::decode(bytes) {
            return Self::new(text, encoding);
        }
        if let Some((text, strays)) = strays::decode(bytes) {
            let guesses = code_pages::with_backslashes(&text, strays.clone());
            return Self { strays, guesses, ..Self::new(text, UTF_8) };
        }
        let (text, encoding, guesses) = code_pages::decode(bytes);
        Self { guesses, ..Self::new(text, encoding) }
    }

    /// Whether a span of the text holds or adjoins bytes whose encoding is a guess. An error there
    /// may come from a wrong guess, and an edit there could cut a character in half.
    ///
    /// ```
    /// use lrmend::{Source, Span};
    ///
    /// let source = Source::from_bytes(b"caf\xc3\xa9 = 1; /* \xe9 */".to_vec())?;
    /// assert_eq!(source.text(), "café = 1; /* é */");
    /// assert!(!source.touches_guess(Span::at(5)));
    /// assert!(source.touches_guess(Span::at(14)));
    /// # Ok::<(), lrmend::SourceError>(())
    /// ```
    pub fn touches_guess(&self, span: Span) -> bool {
        let next = self.guesses.partition_point(|guess| guess.end() < span.start());
        self.guesses.get(next).is_some_and(|guess| guess.start() <= span.end())
    }

    /// The text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The text, without the record of how it was saved.
    pub fn into_text(self) -> String {
        self.text
    }

    /// The bytes of another text, saved as this one was.
    pub fn encode(&self, text: &str) -> Result<Vec<u8>, SourceError> {
        if !self.strays.is_empty() {
            return Ok(strays::encode(&self.text, &self.strays, text));
        }
        let marked = [if self.has_mark { "\u{feff}" } else { "" }, text].concat();
        if self.encoding == UTF_16LE {
            return Ok(marked.encode_utf16().flat_map(u16::to_le_bytes).collect());
        }
        if self.encoding == UTF_16BE {
            return Ok(marked.encode_utf16().flat_map(u16::to_be_bytes).collect());
        }
        match self.encoding.encode(&marked) {
            (bytes, _, false) => Ok(bytes.into_owned()),
            (_, _, true) => Err(SourceError::Unencodable(self.encoding.name())),
        }
    }
}

/// A stray NUL is a mistake in a text. NULs among many control characters are no text.
fn looks_binary(text: &str) -> bool {
    let head = &text.as_bytes()[..text.len().min(8192)];
    let controls = head.iter().filter(|&&byte| byte < b' ' && !byte.is_ascii_whitespace()).count();
    head.contains(&0) && controls > 1 && controls * 50 > head.len()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_encoding_gives_the_text_and_the_same_bytes_back() {
        let saved: [&[u8]; 5] = [
            b"\xc3\xa9\r\n",
            b"\xef\xbb\xbf\xc3\xa9\r\n",
            b"\xff\xfe\xe9\0\r\0\n\0",
            b"\xfe\xff\0\xe9\0\r\0\n",
            b"\xe9\r\n",
        ];
        for bytes in saved {
            let source = Source::from_bytes(bytes.to_vec()).unwrap();
            assert_eq!(source.text(), "é\r\n");
            assert_eq!(source.encode(source.text()).unwrap(), bytes);
        }
    }

    #[test]
    fn every_windows_1252_byte_survives() {
        let bytes: Vec<u8> = (1..=255).collect();
        let source = Source::from_bytes(bytes.clone()).unwrap();
        assert_eq!(source.encode(source.text()).unwrap(), bytes);
        assert!(matches!(source.encode("≤"), Err(SourceError::Unencodable(_))));
    }

    fn read(bytes: &[u8]) -> Source {
        let source = Source::from_bytes(bytes.to_vec()).unwrap();
        assert_eq!(source.encode(source.text()).unwrap(), bytes);
        source
    }

    #[test]
    fn a_stray_byte_stays_one_whatever_else_changes() {
        let source = read(b"int caf\xc3\xa9 = 1 /* \xe9 */ th\xc3\xa9");
        assert_eq!(source.text(), "int café = 1 /* é */ thé");
        let changes: [(&str, &[u8]); 3] = [
            ("int café = 1; /* é */ thé", b"int caf\xc3\xa9 = 1; /* \xe9 */ th\xc3\xa9"),
            ("1 /* é */ thé", b"1 /* \xe9 */ th\xc3\xa9"),
            ("café = café = 1 /* é */", b"caf\xc3\xa9 = caf\xc3\xa9 = 1 /* \xe9 */"),
        ];
        for (text, bytes) in changes {
            assert_eq!(source.encode(text).unwrap(), bytes, "{text}");
        }
    }

    #[test]
    fn western_text_is_no_guess() {
        for text in
            ["\"café", "f(“hi”);", "[“é”]", "\u{a0}\u{a0}\u{a0}\u{a0}x", "„groß“", "{école}"]
        {
            let source = read(&encoding_rs::WINDOWS_1252.encode(text).0);
            assert_eq!(source.text(), text);
            assert!(!source.touches_guess(Span::new(0, text.len())), "{text}");
        }
    }

    #[test]
    fn double_byte_text_is_read_as_a_guess() {
        for (encoding, words) in [
            (encoding_rs::SHIFT_JIS, "エラー一覧表"),
            (encoding_rs::EUC_JP, "これは日本語の表"),
            (encoding_rs::GBK, "这是一个简单的程序"),
            (encoding_rs::BIG5, "這個程式執行成功"),
            (encoding_rs::EUC_KR, "간단한 프로그램입니다"),
        ] {
            let text = format!("f(\"{words}\")");
            let source = read(&encoding.encode(&text).0);
            assert_eq!(source.text(), text);
            assert!(source.touches_guess(Span::at(text.len() - 2)), "{words}");
            assert!(!source.touches_guess(Span::at(text.len())), "{words}");
        }
    }

    #[test]
    fn text_in_another_code_page_is_a_guess() {
        let source = read(&encoding_rs::WINDOWS_1251.encode("int число;").0);
        assert!(source.touches_guess(Span::at(4)) && !source.touches_guess(Span::new(0, 3)));
    }

    #[test]
    fn a_declared_encoding_is_no_guess() {
        for (encoding, text) in [
            (encoding_rs::KOI8_R, "#!/bin/sh\n# -*- coding: koi8_r -*-\nчисло = 1"),
            (encoding_rs::SHIFT_JIS, "# vim: set fileencoding=cp932 :\nf('表')"),
            (encoding_rs::WINDOWS_1252, "# coding: Latin-1\n'éèê'"),
        ] {
            let source = read(&encoding.encode(text).0);
            assert_eq!(source.text(), text);
            assert!(!source.touches_guess(Span::new(0, text.len())), "{text}");
        }
        assert_eq!(read(b"# coding: utf-16\n\xe9!").text(), "# coding: utf-16\né!");
    }

    #[test]
    fn what_is_no_text_is_refused() {
        let read = |bytes: &[u8]| Source::from_bytes(bytes.to_vec());
        assert!(matches!(read(b"\x7fELF\x02\x01\x01\0\0\0"), Err(SourceError::Binary)));
        assert!(matches!(read(b"\xff\xfe\x00\xd8"), Err(SourceError::Malformed("UTF-16LE"))));
        assert!(read(b"int a;\0").is_ok());
    }
}

//! Corpora: one JSON object on each line, with `broken`, and optionally `id` and `fixed`.

use std::io::{BufRead, BufReader, Cursor};
use std::path::Path;

use lrmend::{Source, SourceError};
use serde::Deserialize;
use serde_json::Value;

/// A text with a mistake, and what its author made of it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Program {
    id: String,
    broken: String,
    fixed: Option<String>,
}

impl Program {
    /// A broken text, under the name that reports give it.
    pub fn new(id: impl Into<String>, broken: impl Into<String>) -> Self {
        Self { id: id.into(), broken: broken.into(), fixed: None }
    }

    /// Adds the text as its author fixed it.
    #[must_use]
    pub fn with_fixed(self, fixed: impl Into<String>) -> Self {
        Self { fixed: Some(fixed.into()), ..self }
    }

    /// Its `id`, or else the number of its line.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// The text with the mistake.
    pub fn broken(&self) -> &str {
        &self.broken
    }

    /// The text as its author fixed it.
    pub fn fixed(&self) -> Option<&str> {
        self.fixed.as_deref()
    }

    /// Its line in a corpus, without the line end.
    pub fn to_json(&self) -> String {
        let [id, broken] = [&self.id, &self.broken].map(|text| Value::from(&**text));
        let fixed = self.fixed().map(|text| format!(", \"fixed\": {}", Value::from(text)));
        format!("{{\"id\": {id}, \"broken\": {broken}{}}}", fixed.unwrap_or_default())
    }
}

/// Why a corpus, or a line of it, cannot be read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum CorpusError {
    /// The file cannot be read as text.
    #[error(transparent)]
    Unreadable(#[from] SourceError),
    /// A line is not a program.
    #[error("line {line} is not a JSON object with a `broken` text: {reason}")]
    #[non_exhaustive]
    Malformed {
        /// Its number, from 1.
        line: usize,
        /// What is wrong with it.
        reason: String,
    },
}

/// The programs of a `.jsonl` file, in order. Each line may be in any encoding that [`Source`]
/// reads. Only a file in UTF-16 is held in memory as a whole.
pub struct Corpus {
    reader: Box<dyn BufRead + Send>,
    line: usize,
    /// Whether a line so far began as a JSON object does.
    has_objects: bool,
}

#[derive(Deserialize)]
struct Record {
    id: Option<Value>,
    broken: String,
    fixed: Option<String>,
}

impl Corpus {
    /// Opens a file.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, CorpusError> {
        Self::new(BufReader::new(std::fs::File::open(path).map_err(SourceError::from)?))
    }

    /// Reads from a stream.
    pub fn new(mut reader: impl BufRead + Send + 'static) -> Result<Self, CorpusError> {
        let start = reader.fill_buf().map_err(SourceError::from)?;
        let reader: Box<dyn BufRead + Send> = match start {
            [0xff, 0xfe, ..] | [0xfe, 0xff, ..] => {
                Box::new(Cursor::new(Source::from_reader(reader)?.into_text()))
            }
            _ => Box::new(reader),
        };
        Ok(Self { reader, line: 0, has_objects: false })
    }

    /// The next line, which ends in LF, CRLF or CR. JSON has neither byte inside a string.
    fn read_line(&mut self) -> std::io::Result<Option<Vec<u8>>> {
        let mut line = Vec::new();
        loop {
            let buffer = self.reader.fill_buf()?;
            let end = buffer.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
            let length = end.map_or(buffer.len(), |end| end + 1);
            line.extend_from_slice(&buffer[..length]);
            self.reader.consume(length);
            if line.ends_with(b"\r") && self.reader.fill_buf()?.starts_with(b"\n") {
                self.reader.consume(1);
            }
            if end.is_some() || length == 0 {
                self.line += 1;
                return Ok(Some(line).filter(|line| !line.is_empty()));
            }
        }
    }

    fn read_program(&mut self) -> Result<Option<Program>, CorpusError> {
        while let Some(bytes) = self.read_line().map_err(SourceError::from)? {
            self.has_objects |= bytes.starts_with(b"{");
            let source = Source::from_bytes(bytes).map_err(|error| match self.has_objects {
                true => CorpusError::Malformed { line: self.line, reason: "it is not text".into() },
                false => error.into(),
            })?;
            let text = source.text().trim();
            if text.is_empty() {
                continue;
            }
            // serde would also take an array of the fields.
            if !text.starts_with('{') {
                let reason = "it does not start with `{`".into();
                return Err(CorpusError::Malformed { line: self.line, reason });
            }
            let Record { id, broken, fixed } = serde_json::from_str(text).map_err(|error| {
                let reason = error.to_string().replace(" at line 1 column ", " at column ");
                CorpusError::Malformed { line: self.line, reason }
            })?;
            let id = match id {
                Some(Value::String(id)) => id,
                Some(other) => other.to_string(),
                None => self.line.to_string(),
            };
            return Ok(Some(Program { id, broken, fixed }));
        }
        Ok(None)
    }
}

/// It goes on after a malformed line, and ends after any other error.
impl Iterator for Corpus {
    type Item = Result<Program, CorpusError>;

    fn next(&mut self) -> Option<Self::Item> {
        let program = self.read_program();
        if let Err(CorpusError::Unreadable(_)) = program {
            self.reader = Box::new(std::io::empty());
        }
        program.transpose()
    }
}

impl std::fmt::Debug for Corpus {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_struct("Corpus").field("line", &self.line).finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "{\"id\": 7, \"broken\": \"é(\", \"fixed\": \"é\"}\n\n{\"broken\": \")\"}";

    fn read(bytes: Vec<u8>) -> Vec<Result<Program, String>> {
        // A tiny buffer puts its end inside every line and line end.
        let corpus = Corpus::new(BufReader::with_capacity(2, Cursor::new(bytes))).unwrap();
        corpus.map(|program| program.map_err(|error| error.to_string())).collect()
    }

    #[test]
    fn each_way_of_saving_gives_the_same_programs() {
        let expected = [
            Ok(Program { id: "7".into(), broken: "é(".into(), fixed: Some("é".into()) }),
            Ok(Program { id: "3".into(), broken: ")".into(), fixed: None }),
        ];
        let marked = format!("\u{feff}{TEXT}");
        for bytes in [
            TEXT.into(),
            TEXT.replace('\n', "\r\n").into(),
            TEXT.replace('\n', "\r").into(),
            TEXT.chars().map(|it| it as u8).collect(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            marked.clone().into(),
        ] {
            assert_eq!(read(bytes), expected);
        }
    }

    #[test]
    fn a_malformed_line_is_named_and_passed() {
        let programs = read(b"\n{\"fixed\": \"\"}\n{\"broken\": \"a\"}\n".into());
        let [Err(message), Ok(program)] = &programs[..] else { panic!("{programs:?}") };
        assert!(message.starts_with("line 2 is not a JSON object with a `broken`"), "{message}");
        assert_eq!(program.broken(), "a");
        assert!(read(br#"["id", "broken", "fixed"]"#.into())[0].is_err());
    }

    #[test]
    fn a_damaged_line_does_not_end_the_corpus() {
        let programs = read(b"{\"broken\": \"a\"}\n\0\0\0\0\n{\"broken\": \"b\"}".into());
        let [Ok(_), Err(message), Ok(last)] = &programs[..] else { panic!("{programs:?}") };
        assert!(message.starts_with("line 2 "), "{message}");
        assert_eq!(last.broken(), "b");
    }

    #[test]
    fn a_binary_file_gives_one_error() {
        let programs = read(b"\x7fELF\x02\x01\0\0\n\0\0\0\n".into());
        assert_eq!(programs, [Err(SourceError::Binary.to_string())]);
    }
}

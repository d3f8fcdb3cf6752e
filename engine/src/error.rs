//! Why a grammar, a lexer or settings cannot be used.

use std::path::{Path, PathBuf};

use crate::limits;
use crate::text::Lines;

/// One of the files that define a language.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Part {
    /// The `.y` file.
    Grammar,
    /// The `.l` file.
    Lexer,
    /// The `.toml` file.
    Settings,
}

/// What sort of fault a [`LoadError`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LoadErrorKind {
    /// The file cannot be read as text.
    Unreadable,
    /// The file breaks the rules of its format, or names something that does not exist.
    Invalid,
    /// The file asks for something that lrmend does not do.
    Unsupported,
    /// A parser or lexer made from it could go on for ever, or could accept nothing.
    Endless,
    /// The number of conflicts is not the one that `%expect` or `%expect-rr` gives.
    Conflicts,
    /// It is past one of the [`limits`].
    Limit,
}

/// A fault in a grammar, a lexer or settings: what is wrong, and where.
#[derive(Clone, PartialEq, Eq, thiserror::Error)]
pub struct LoadError {
    kind: LoadErrorKind,
    part: Part,
    path: Option<PathBuf>,
    line: Option<usize>,
    column: Option<usize>,
    message: String,
}

impl LoadError {
    pub(crate) fn new(kind: LoadErrorKind, part: Part, message: impl Into<String>) -> Self {
        Self { kind, part, path: None, line: None, column: None, message: message.into() }
    }

    pub(crate) fn invalid(part: Part, message: impl Into<String>) -> Self {
        Self::new(LoadErrorKind::Invalid, part, message)
    }

    /// `what` is the plural of the thing counted, such as "states in the tables".
    pub(crate) fn limit(part: Part, limit: usize, what: &str) -> Self {
        Self::new(LoadErrorKind::Limit, part, format!("over the limit of {limit} {what}"))
    }

    pub(crate) fn check_length(part: Part, text: &str) -> Result<(), Self> {
        if text.len() > limits::DEFINITION_BYTES {
            return Err(Self::limit(part, limits::DEFINITION_BYTES, "bytes in the file"));
        }
        Ok(())
    }

    pub(crate) fn on_line(self, line: usize) -> Self {
        Self { line: Some(line), ..self }
    }

    pub(crate) fn at(self, text: &str, offset: usize) -> Self {
        let location = Lines::new(text).locate(offset);
        Self { line: Some(location.line()), column: Some(location.column()), ..self }
    }

    /// The same error, naming the file that it is in.
    pub fn in_file(self, path: impl Into<PathBuf>) -> Self {
        Self { path: Some(path.into()), ..self }
    }

    /// What sort of fault it is.
    pub fn kind(&self) -> LoadErrorKind {
        self.kind
    }

    /// Which of the language's files it is in.
    pub fn part(&self) -> Part {
        self.part
    }

    /// That file's path, if it was read from one.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// The line, from 1, if the fault has one.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// The column, from 1, if the fault has one.
    pub fn column(&self) -> Option<usize> {
        self.column
    }

    /// What is wrong, without the place.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl std::fmt::Display for LoadError {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match (&self.path, self.part) {
            (Some(path), _) => write!(formatter, "{}", path.display())?,
            (None, Part::Grammar) => formatter.write_str("grammar")?,
            (None, Part::Lexer) => formatter.write_str("lexer")?,
            (None, Part::Settings) => formatter.write_str("settings")?,
        }
        for number in self.line.iter().chain(&self.column) {
            write!(formatter, ":{number}")?;
        }
        write!(formatter, ": {}", self.message)
    }
}

// `?` in `main` and `unwrap` print this form, so it is the readable one.
impl std::fmt::Debug for LoadError {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        std::fmt::Display::fmt(self, formatter)
    }
}

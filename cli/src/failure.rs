//! How a command ends.

use std::io::{ErrorKind, Write};
use std::path::Path;

use lrmend::{LoadError, ParseError, SyntaxError};
use lrmend_render::{visible, visible_lines};

/// The exit status. The worst of a run's files counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Success = 0,
    Findings = 1,
    Trouble = 2,
}

/// What stops a command, or its work on one file.
#[derive(Debug)]
pub enum Failure {
    Message(String),
    /// A message that keeps its line ends.
    Lines(String),
    /// Nobody reads the output any more. The status is that of the work so far.
    ClosedPipe(Status),
}

impl Status {
    pub fn of(errors: &[SyntaxError]) -> Self {
        if errors.is_empty() { Self::Success } else { Self::Findings }
    }
}

impl Failure {
    /// A failure that has to do with one file.
    pub fn about(name: impl std::fmt::Display, reason: impl std::fmt::Display) -> Self {
        Self::Message(format!("{name}: {reason}"))
    }

    /// A fault in a language's files, which may list several things.
    pub fn of_load(error: LoadError) -> Self {
        let whole = error.to_string();
        let place = whole.strip_suffix(error.message()).unwrap_or_default();
        Self::Lines(format!("{}{}", visible(place), error.message()))
    }

    /// The refusal of a file, with the option that sets its limit.
    pub fn of_parse(path: &Path, error: ParseError) -> Self {
        let option = match error {
            ParseError::TooManyErrors { .. } => " (--max-errors)",
            ParseError::TooDeep { .. } => " (--max-depth)",
            ParseError::TooMuchMemory { .. } => " (--max-memory)",
            _ => "",
        };
        Self::about(path.display(), format!("{error}{option}"))
    }

    pub fn of_output(error: std::io::Error, so_far: Status) -> Self {
        match error.kind() {
            ErrorKind::BrokenPipe => Self::ClosedPipe(so_far),
            _ => Self::about("cannot write the output", error),
        }
    }
}

impl<E: std::error::Error> From<E> for Failure {
    fn from(error: E) -> Self {
        Self::Message(error.to_string())
    }
}

/// Reports the failure.
impl From<Failure> for Status {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::ClosedPipe(status) => status,
            Failure::Message(message) => {
                remark("error", &message);
                Self::Trouble
            }
            Failure::Lines(message) => {
                _ = writeln!(std::io::stderr(), "error: {}", visible_lines(&message));
                Self::Trouble
            }
        }
    }
}

/// Writes a line to standard error. If that is closed too, there is nowhere left to complain.
pub fn remark(level: &str, message: &str) {
    _ = writeln!(std::io::stderr(), "{level}: {}", visible(message));
}

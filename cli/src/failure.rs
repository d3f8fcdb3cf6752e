//! How a command ends.

use std::io::{ErrorKind, Write};

use crate::print::visible;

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
    /// Nobody reads the output any more. The status is that of the work so far.
    ClosedPipe(Status),
}

impl Failure {
    /// A failure that has to do with one file.
    pub fn about(name: impl std::fmt::Display, reason: impl std::fmt::Display) -> Self {
        Self::Message(format!("{name}: {reason}"))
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
        }
    }
}

/// Writes a line to standard error. If that is closed too, there is nowhere left to complain.
pub fn remark(level: &str, message: &str) {
    _ = writeln!(std::io::stderr(), "{level}: {}", visible(message));
}

//! The promises that can be checked on one input.

/// Something that holds for every language and input, whatever repairs a strategy returns.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Promise {
    /// The parse ends, without a panic, with a tree.
    Total,
    /// The tree's leaves spell the input byte for byte, and each node knows its span and parent.
    Lossless,
    /// Without its skipped parts the tree is a derivation. An input has no error exactly when
    /// the tables accept it and it holds no known mistake.
    Sound,
    /// The fixed text is valid, and differs from the input only by the reported edits. Text
    /// under an `error` token is left as it was, with a note.
    Repaired,
    /// The same input gives the same result each time.
    Deterministic,
    /// The counted steps and the size of the result grow in line with the input.
    Linear,
    /// Valid input never reaches the strategy, and takes no steps of recovery.
    FreeWhenValid,
    /// The text of every name, value and comment is in the fixed text, or among the
    /// [losses](lrmend::Fix::lost) of an applied fix. A safe fix loses nothing, and the text that
    /// it is part of is valid.
    Accounted,
}

impl Promise {
    /// Its name, in lower case.
    pub fn name(self) -> &'static str {
        match self {
            Self::Total => "total",
            Self::Lossless => "lossless",
            Self::Sound => "sound",
            Self::Repaired => "repaired",
            Self::Deterministic => "deterministic",
            Self::Linear => "linear",
            Self::FreeWhenValid => "free-when-valid",
            Self::Accounted => "accounted",
        }
    }
}

/// A broken promise.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the promise `{}` is broken: {detail}", promise.name())]
pub struct Breach {
    promise: Promise,
    detail: String,
    panic_location: Option<String>,
}

impl Breach {
    pub(crate) fn new(promise: Promise, detail: String) -> Self {
        Self { promise, detail, panic_location: None }
    }

    pub(crate) fn of_panic(message: &str, panic_location: Option<String>) -> Self {
        Self { promise: Promise::Total, detail: format!("it panicked: {message}"), panic_location }
    }

    /// The promise.
    pub fn promise(&self) -> Promise {
        self.promise
    }

    /// What was found.
    pub fn detail(&self) -> &str {
        &self.detail
    }

    /// Where in the source code it panicked, if it did.
    pub fn panic_location(&self) -> Option<&str> {
        self.panic_location.as_deref()
    }
}

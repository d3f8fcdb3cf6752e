//! A language server for any [`lrmend`] language: errors, quick fixes, completion, highlighting,
//! folding, selection ranges and an outline.
//!
//! `lrmend lsp` is this server. Use the crate for a language that the command line cannot load,
//! such as one with a token filter.
//!
//! ```no_run
//! # fn main() -> Result<(), Box<dyn std::error::Error>> {
//! let language = lrmend::Language::open("mine.y")?;
//! let parser = lrmend_strategies::parser(&language);
//! lrmend_lsp::serve(parser, std::io::stdin(), std::io::stdout())?;
//! # Ok(()) }
//! ```
//!
//! One thread reads messages. The caller's thread applies the edits and watches the language's
//! files. Each open document has a thread that parses it and answers its requests, in order. So a
//! slow parse holds up no other document, and a newer edit can cancel it.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod analysis;
mod capabilities;
mod edits;
mod features;
mod incoming;
mod open;
mod outgoing;
mod positions;
mod server;
mod uri;
mod watch;
mod worker;

use std::error::Error;
use std::io::{BufReader, Read, Write};
use std::path::{Path, PathBuf};

use lrmend::Parser;

/// Chooses the parser of each document. A [`Parser`] is one that chooses itself.
pub trait Languages: Send + Sync {
    /// The parser for a document as it now is, or none to leave the document alone. It is asked at
    /// each edit. `language_id` is the editor's name for the language.
    ///
    /// An error is shown to the user, and the document keeps the parser that it had.
    fn parser(
        &self,
        path: &Path,
        language_id: &str,
        text: &str,
    ) -> Result<Option<Parser>, Box<dyn Error>>;

    /// The files that define the languages, or that would if they were there.
    fn files(&self) -> Vec<PathBuf> {
        Vec::new()
    }

    /// Reads those files. It is called first of all, and again whenever one of them has changed.
    ///
    /// An error is shown to the user. If it starts with `FILE:LINE:COLUMN: `, `FILE:LINE: ` or
    /// `FILE: `, as a [`LoadError`](lrmend::LoadError) does, it is marked at that place too.
    fn load(&mut self) -> Result<(), Box<dyn Error>> {
        Ok(())
    }
}

impl Languages for Parser {
    fn parser(&self, _: &Path, _: &str, _: &str) -> Result<Option<Parser>, Box<dyn Error>> {
        Ok(Some(self.clone()))
    }
}

/// Speaks the Language Server Protocol until the client sends `exit` or closes the input.
///
/// It tells whether the client had sent `shutdown`. If not, the protocol asks for exit status 1.
/// Only a failure to read or to write is an error. The thread that reads ends with the input.
pub fn serve(
    languages: impl Languages,
    input: impl Read + Send + 'static,
    output: impl Write + Send,
) -> std::io::Result<bool> {
    let (sender, messages) = std::sync::mpsc::channel();
    std::thread::Builder::new().spawn(move || {
        let mut input = incoming::Reader::new(BufReader::new(input));
        while let Some(message) = input.read().transpose() {
            let is_last = message.is_err();
            if sender.send(message).is_err() || is_last {
                break;
            }
        }
    })?;
    server::run(Box::new(languages), &messages, Box::new(output))
}

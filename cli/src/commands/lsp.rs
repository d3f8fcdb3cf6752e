//! `lrmend lsp`.

use std::error::Error;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use lrmend::Parser;
use lrmend_grammars::{Bundled, by_name, for_path};
use lrmend_lsp::Languages;

use crate::failure::{Failure, Status};
use crate::parsers::{ParserOptions, Parsers};

#[derive(clap::Args)]
pub struct Arguments {
    /// Does nothing. Some editors add it, to choose standard input and output
    #[arg(long, hide = true)]
    stdio: bool,
    #[command(flatten)]
    parser: ParserOptions,
}

impl Arguments {
    pub fn run(self) -> Result<Status, Failure> {
        let languages = Served { options: &self.parser, parsers: None };
        match lrmend_lsp::serve(languages, std::io::stdin(), std::io::stdout()) {
            Ok(true) => Ok(Status::Success),
            // The protocol asks for status 1 when there was no `shutdown`.
            Ok(false) => Ok(Status::Findings),
            Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(Status::Findings),
            Err(error) => Err(Failure::about("cannot talk to the editor", error)),
        }
    }
}

struct Served<'a> {
    options: &'a ParserOptions,
    /// Those of the last load that had no fault.
    parsers: Option<Parsers<'a>>,
}

impl Languages for Served<'_> {
    fn parser(&self, path: &Path, id: &str, text: &str) -> Result<Option<Parser>, Box<dyn Error>> {
        let Some(parsers) = &self.parsers else { return Ok(None) };
        if !self.options.language.serves(path) {
            return Ok(None);
        }
        let renamed = extension_for(path, id).map(|it| path.with_extension(it));
        parsers.for_file(renamed.as_deref().unwrap_or(path), text).map(Some).map_err(reason)
    }

    fn files(&self) -> Vec<PathBuf> {
        self.options.language.files()
    }

    fn load(&mut self) -> Result<(), Box<dyn Error>> {
        self.parsers = Some(Parsers::new(self.options).map_err(reason)?);
        Ok(())
    }
}

/// The extension to read a document by, where the editor knows its language better than its name
/// does: the name tells none, or the editor's is a dialect of that one.
fn extension_for(path: &Path, language_id: &str) -> Option<&'static str> {
    let named = match language_id.to_ascii_lowercase().as_str() {
        "jsonlines" | "ndjson" => by_name("jsonl"),
        id => by_name(id),
    }?;
    let is_parent = |parent: &Bundled| {
        let fingerprint = parent.language().grammar().fingerprint();
        named.language().settings().earlier_tokens(fingerprint).is_some()
    };
    let is_own = |extension: &&str| {
        let path = Path::new("document").with_extension(extension);
        for_path(&path).is_some_and(|it| it.name() == named.name())
    };
    let own = named.extensions().iter().copied().find(is_own);
    own.filter(|_| for_path(path).is_none_or(is_parent))
}

fn reason(failure: Failure) -> Box<dyn Error> {
    match failure {
        Failure::Message(message) | Failure::Lines(message) => message.into(),
        Failure::ClosedPipe(_) => "the output is closed".into(),
    }
}

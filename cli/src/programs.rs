//! The programs in a file or a corpus, for the commands that take both.

use std::io::{BufRead, BufReader, Cursor, Read};
use std::iter::once;
use std::path::{Path, PathBuf};

use lrmend::{Source, SourceError};
use lrmend_bench::{Corpus, CorpusError, Program};

use crate::failure::{Failure, Status, remark};
use crate::inputs;
use crate::languages::LanguageOptions;

pub type Programs<'a> = Box<dyn Iterator<Item = Result<Program, Problem>> + Send + 'a>;

/// What keeps a program from being used.
pub enum Problem {
    /// It is skipped, and the run still succeeds.
    Skipped(String),
    Unreadable(Failure),
}

impl Problem {
    pub fn report(self) -> Status {
        match self {
            Self::Skipped(message) => {
                remark("warning", &message);
                Status::Success
            }
            Self::Unreadable(failure) => failure.into(),
        }
    }
}

/// The paths, with each folder replaced by its corpora and its files of the language.
pub fn files(paths: &[PathBuf], language: &LanguageOptions) -> Vec<Result<PathBuf, Failure>> {
    inputs::files(paths, |path| inputs::is_corpus(path) || language.wants(path))
}

/// The same for a command that takes one language.
pub fn files_of_one_language(
    paths: &[PathBuf],
    language: &LanguageOptions,
) -> Vec<Result<PathBuf, Failure>> {
    let mut files = files(paths, language);
    language.drop_bystanders(&mut files, |file| file.as_deref().ok());
    files
}

/// A plain file is one program, whose id is its path. A corpus is read as it is needed, and
/// `with_path` puts its path before each id.
pub fn of(path: &Path, with_path: bool) -> Programs<'_> {
    let name = path.display();
    let problem = move |error| match error {
        CorpusError::Malformed { .. } => Problem::Skipped(format!("{}: {error}", path.display())),
        _ => Problem::Unreadable(Failure::about(path.display(), error)),
    };
    let placed = move |program: Program| match with_path {
        true => {
            let placed =
                Program::new(format!("{}: {}", path.display(), program.id()), program.broken());
            program.fixed().into_iter().fold(placed, Program::with_fixed)
        }
        false => program,
    };
    match open(path) {
        Ok(Content::Text(text)) => {
            Box::new(once(Ok(Program::new(name.to_string(), text.into_text()))))
        }
        Ok(Content::Corpus(corpus)) => {
            Box::new(corpus.map(move |it| it.map(placed).map_err(problem)))
        }
        Err(error) => Box::new(once(Err(problem(error)))),
    }
}

/// About how many programs there are, where that can be told without using them up.
pub fn count(path: &Path) -> Option<usize> {
    (!inputs::is_standard_input(path) && path.is_file()).then_some(())?;
    if !inputs::is_corpus(path) {
        return Some(1);
    }
    let lines = BufReader::new(std::fs::File::open(path).ok()?).split(b'\n');
    Some(lines.map_while(Result::ok).count())
}

enum Content {
    Text(Source),
    Corpus(Corpus),
}

fn open(path: &Path) -> Result<Content, CorpusError> {
    if inputs::is_corpus(path) {
        return Corpus::open(path).map(Content::Corpus);
    }
    if lrmend_grammars::for_path(path).is_some_and(|it| it.name() != lrmend_grammars::JSONL.name())
    {
        return Ok(Content::Text(Source::read(path)?));
    }
    // A pipe has no telling extension, so the first line decides.
    let stream: Box<dyn Read + Send> = match inputs::is_standard_input(path) {
        true => Box::new(std::io::stdin()),
        false => Box::new(std::fs::File::open(path).map_err(SourceError::from)?),
    };
    let (mut rest, mut line) = (BufReader::new(stream), Vec::new());
    let limit = lrmend::limits::INPUT_BYTES as u64;
    rest.by_ref().take(limit).read_until(b'\n', &mut line).map_err(SourceError::from)?;
    let first = Corpus::new(Cursor::new(line.clone())).ok().and_then(|mut it| it.next()?.ok());
    let whole = Cursor::new(line).chain(rest);
    match first {
        Some(_) => Corpus::new(whole).map(Content::Corpus),
        None => Ok(Content::Text(Source::from_reader(whole)?)),
    }
}

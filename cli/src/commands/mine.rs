//! `lrmend mine`.

use std::path::{Path, PathBuf};

use lrmend::Language;
use lrmend_bench::{MineError, Miner};

use crate::failure::{Failure, Status, remark};
use crate::languages::LanguageOptions;
use crate::{inputs, save};

#[derive(clap::Args)]
pub struct Arguments {
    /// Git repositories, bare or not
    #[arg(required = true, value_name = "REPOSITORY")]
    repositories: Vec<PathBuf>,
    /// Where the corpus goes
    #[arg(long, short, value_name = "FILE.jsonl")]
    output: PathBuf,
    /// Skip a fix that inserts, deletes or replaces more tokens
    #[arg(long, value_name = "N", default_value_t = 5)]
    max_tokens: usize,
    /// Skip a fix that changes more lines
    #[arg(long, value_name = "N", default_value_t = 6)]
    max_lines: usize,
    /// Skip a commit that touches more files
    #[arg(long, value_name = "N", default_value_t = 20)]
    max_files: usize,
    /// Keep a pair in which more than the mistake was changed
    #[arg(long)]
    keep_mixed: bool,
    #[command(flatten)]
    language: LanguageOptions,
}

impl Arguments {
    pub fn run(self) -> Result<Status, Failure> {
        save::check_destination(&self.output)?;
        if !inputs::is_corpus(&self.output) {
            let refusal = "a corpus's name must end in `.jsonl`";
            return Err(Failure::about(self.output.display(), refusal));
        }
        let language = self.language()?;
        let mut miner = Miner::new(&language)
            .with_max_tokens(self.max_tokens)
            .with_max_lines(self.max_lines)
            .with_max_files(self.max_files)
            .with_mixed_changes(self.keep_mixed);
        let (mut corpus, mut status) = (String::new(), Status::Success);
        for repository in &self.repositories {
            let (bar, mut versions) = (inputs::progress_bar(Some(0)), 0);
            let progress = |done, total| {
                versions = total;
                bar.set_length(total as u64);
                bar.set_position(done as u64);
            };
            let found = miner.mine(repository, |path| self.language.wants(path), progress);
            drop(bar);
            match found {
                Ok(_) if versions == 0 => {
                    let advice = "no commit changes a file to read (--extension chooses them)";
                    remark("warning", &format!("{}: {advice}", repository.display()));
                }
                Ok(programs) => {
                    corpus.extend(programs.iter().map(|program| program.to_json() + "\n"));
                    let (name, pairs) = (repository.display(), programs.len());
                    remark("note", &format!("{name}: changes read: {versions}, pairs: {pairs}"));
                }
                Err(error @ MineError::NoGit(_)) => return Err(failure(repository, error)),
                Err(error) => status = failure(repository, error).into(),
            }
        }
        // A mistyped path or language must not empty an earlier corpus.
        if corpus.is_empty() && status == Status::Success && self.output.exists() {
            remark(
                "note",
                &format!("{}: there are no pairs, so it is left as it was", self.output.display()),
            );
        } else if status == Status::Success || !corpus.is_empty() {
            save::replace(&self.output, corpus.as_bytes())
                .map_err(|error| Failure::about(self.output.display(), error))?;
        }
        Ok(status)
    }

    /// The language that the options name, or else the one that the histories' files are in.
    fn language(&self) -> Result<Language, Failure> {
        if let Some(language) = self.language.named()? {
            return Ok(language);
        }
        let mut paths = Vec::new();
        for repository in &self.repositories {
            paths.extend(Miner::modified_files(repository).map_err(|it| failure(repository, it))?);
        }
        let paths = paths.iter().map(PathBuf::as_path);
        self.language.for_all(paths.filter(|path| self.language.wants(path)))
    }
}

fn failure(repository: &Path, error: MineError) -> Failure {
    match error {
        MineError::NoGit(_) => error.into(),
        _ => Failure::about(repository.display(), error),
    }
}

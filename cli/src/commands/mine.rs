//! `lrmend mine`.

use std::path::PathBuf;

use lrmend_bench::{MineError, Miner};

use crate::failure::{Failure, Status, remark};
use crate::inputs;
use crate::languages::LanguageOptions;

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
        let language = self.language.for_all(std::iter::empty())?;
        self.check_output()?;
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
                Ok(programs) => {
                    corpus.extend(programs.iter().map(|program| program.to_json() + "\n"));
                    let (name, pairs) = (repository.display(), programs.len());
                    remark("note", &format!("{name}: changes read: {versions}, pairs: {pairs}"));
                }
                Err(error @ MineError::NoGit(_)) => return Err(error.into()),
                Err(error) => status = Failure::about(repository.display(), error).into(),
            }
        }
        // A mistyped path must not empty an earlier corpus.
        if status == Status::Success || !corpus.is_empty() {
            crate::save::replace(&self.output, corpus.as_bytes())
                .map_err(|error| Failure::about(self.output.display(), error))?;
        }
        Ok(status)
    }

    /// Refuses, before the long run, a path that cannot or should not take the corpus.
    fn check_output(&self) -> Result<(), Failure> {
        let refusal = match std::path::absolute(&self.output)?.parent() {
            _ if !inputs::is_corpus(&self.output) => "a corpus's name must end in `.jsonl`",
            _ if self.output.is_dir() => "this is a folder",
            Some(folder) if !folder.is_dir() => "its folder does not exist",
            _ => return Ok(()),
        };
        Err(Failure::about(self.output.display(), refusal))
    }
}

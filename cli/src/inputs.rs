//! The files that a command's paths stand for, and the loop over them.

use std::path::{Path, PathBuf};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use lrmend::Source;
use rayon::prelude::*;

use crate::failure::{Failure, Status, remark};
use crate::save::is_backup;

/// How many files are in hand at once. Their output waits for its turn.
const BATCH: usize = 64;

pub fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub fn is_corpus(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("jsonl"))
}

/// A path as a command takes it, which must not look like an option.
pub fn as_argument(path: &Path) -> String {
    let text = path.to_string_lossy();
    if text.starts_with('-') { format!("./{text}") } else { text.into() }
}

pub fn read(path: &Path) -> Result<Source, Failure> {
    let source = match is_standard_input(path) {
        true => Source::from_reader(std::io::stdin().lock()),
        false => Source::read(path),
    };
    source.map_err(|error| Failure::about(path.display(), error))
}

/// The paths as given, with each folder replaced by the wanted files in it, in a stable order.
pub fn files(paths: &[PathBuf], wants: impl Fn(&Path) -> bool) -> Vec<Result<PathBuf, Failure>> {
    let mut files = Vec::new();
    for path in paths {
        if is_standard_input(path) || !path.is_dir() {
            files.push(Ok(path.clone()));
            continue;
        }
        let before = files.len();
        let mut walk = ignore::WalkBuilder::new(path);
        for entry in walk.require_git(false).git_global(false).sort_by_file_name(Ord::cmp).build() {
            match entry {
                Ok(entry)
                    if entry.path().is_file()
                        && !is_backup(entry.path())
                        && wants(entry.path()) =>
                {
                    files.push(Ok(entry.into_path()))
                }
                Ok(_) => {}
                Err(error) => files.push(Err(error.into())),
            }
        }
        if files.len() == before {
            remark("warning", &format!("{}: the folder has no file to read", path.display()));
        }
    }
    files
}

/// A bar on standard error, which shows only on a terminal. Without a length it just counts.
pub fn progress_bar(length: Option<usize>) -> ProgressBar {
    let (bar, template) = match length {
        Some(length) => (ProgressBar::new(length as u64), "{wide_bar} {pos}/{len} {eta}"),
        None => (ProgressBar::no_length(), "{spinner} {pos} {msg} {elapsed}"),
    };
    let style = ProgressStyle::with_template(template).unwrap_or(ProgressStyle::default_bar());
    bar.with_style(style).with_finish(ProgressFinish::AndClear)
}

/// What became of one file.
pub struct Outcome {
    pub output: Vec<u8>,
    /// For standard error: a level and a message.
    pub remarks: Vec<(&'static str, String)>,
    pub status: Status,
}

/// Works on the files in parallel, and prints their outcomes in order. One file's failure does
/// not stop the others.
pub fn for_each(
    mut files: Vec<Result<PathBuf, Failure>>,
    work: impl Fn(&Path) -> Result<Outcome, Failure> + Sync,
) -> Result<Status, Failure> {
    let bar =
        if files.len() > BATCH { progress_bar(Some(files.len())) } else { ProgressBar::hidden() };
    let work = |file: Result<PathBuf, Failure>| {
        let outcome = work(&file?);
        bar.inc(1);
        outcome
    };
    let mut status = Status::Success;
    let mut rest = files.drain(..);
    while rest.len() > 0 {
        let batch: Vec<_> = rest.by_ref().take(BATCH).collect();
        let outcomes: Vec<_> = match batch.len() {
            1 => batch.into_iter().map(work).collect(),
            _ => batch.into_par_iter().map(work).collect(),
        };
        bar.suspend(|| outcomes.into_iter().try_for_each(|outcome| print(outcome, &mut status)))?;
    }
    Ok(status)
}

fn print(outcome: Result<Outcome, Failure>, status: &mut Status) -> Result<(), Failure> {
    let outcome = match outcome {
        Ok(outcome) => outcome,
        Err(failure) => Outcome { output: Vec::new(), remarks: Vec::new(), status: failure.into() },
    };
    *status = outcome.status.max(*status);
    crate::print::print(&outcome.output, *status)?;
    outcome.remarks.iter().for_each(|(level, message)| remark(level, message));
    Ok(())
}

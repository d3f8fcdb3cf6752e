//! Finds real mistakes in a git history: a file that does not parse, and its next version,
//! which does.

mod difference;
mod git;
mod hunks;
mod lines;

use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};

use difference::Difference;
use git::{Blobs, Change, FULL_CLONE, Repository};
use lines::ChangedLines;
use lrmend::{Language, Source};

use crate::Program;

/// How many digits of a commit's id go into a program's.
const ID_DIGITS: usize = 12;

/// Why a history cannot be mined.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum MineError {
    /// The `git` command could not be started.
    #[error("cannot run `git`, which mining needs: {0}")]
    NoGit(#[source] std::io::Error),
    /// Git refused, as it does for a folder that is no repository.
    #[error("git says: {0}")]
    Git(String),
    /// The folder, or git's output, could not be read.
    #[error(transparent)]
    Io(std::io::Error),
}

/// Turns git histories into [`Program`]s with their authors' fixes.
///
/// It reads every branch, of a bare repository too. It skips the removal of a merge conflict's
/// markers, and changes that it has seen before, in any of the repositories that it has mined.
///
/// ```no_run
/// # fn main() -> Result<(), Box<dyn std::error::Error>> {
/// let mut miner = lrmend_bench::Miner::new(&lrmend_grammars::LUA.language());
/// let is_lua = |path: &std::path::Path| path.extension().is_some_and(|it| it == "lua");
/// for program in miner.mine("scripts.git", is_lua, |_done, _total| {})? {
///     println!("{}", program.to_json());
/// }
/// # Ok(()) }
/// ```
#[derive(Clone, Debug)]
pub struct Miner {
    language: Language,
    most_tokens: usize,
    most_lines: usize,
    most_files: usize,
    keeps_mixed: bool,
    /// An excerpt of each change so far, with the commit if it is a repeat only there.
    seen: HashSet<(Option<String>, String)>,
}

impl Miner {
    /// A miner with the default filters.
    pub fn new(language: &Language) -> Self {
        Self {
            language: language.clone(),
            most_tokens: 5,
            most_lines: 6,
            most_files: 20,
            keeps_mixed: false,
            seen: HashSet::new(),
        }
    }

    /// Sets how many tokens a fix may insert, delete or replace. It is 5 at first.
    #[must_use]
    pub fn with_max_tokens(self, tokens: usize) -> Self {
        Self { most_tokens: tokens, ..self }
    }

    /// Sets how many lines it may change, not counting blank lines and indentation. It is 6 at
    /// first.
    #[must_use]
    pub fn with_max_lines(self, lines: usize) -> Self {
        Self { most_lines: lines, ..self }
    }

    /// Sets how many files its commit may touch. It is 20 at first.
    #[must_use]
    pub fn with_max_files(self, files: usize) -> Self {
        Self { most_files: files, ..self }
    }

    /// Sets whether to keep a pair in which more than the mistake was changed: one whose fixed
    /// text is valid without some of the changes, too. At first these are skipped.
    #[must_use]
    pub fn with_mixed_changes(self, are_kept: bool) -> Self {
        Self { keeps_mixed: are_kept, ..self }
    }

    /// The mistakes in the wanted files of a repository, oldest first. `progress` hears how many
    /// versions of files have been read, and how many there are.
    pub fn mine(
        &mut self,
        repository: impl AsRef<Path>,
        is_wanted: impl Fn(&Path) -> bool,
        mut progress: impl FnMut(usize, usize),
    ) -> Result<Vec<Program>, MineError> {
        let repository = Repository::open(repository.as_ref())?;
        let mut changes = repository.changes(self.most_files)?;
        changes.retain(|change| is_wanted(Path::new(&change.path)));
        let (mut blobs, mut programs) = (repository.blobs()?, Vec::new());
        for (done, change) in changes.iter().enumerate() {
            if let Some((broken, fixed)) = self.pair(&mut blobs, change).map_err(MineError::Io)?
                && self.admits(&change.commit, &broken, &fixed)
            {
                let commit = change.commit.get(..ID_DIGITS).unwrap_or(&change.commit);
                let id = format!("{}@{commit}:{}", repository.name(), change.path);
                programs.push(Program::new(id, broken).with_fixed(fixed));
            }
            progress(done + 1, changes.len());
        }
        // A clone without its largest files is of use, but not one without its past.
        if blobs.missing > changes.len() / 2 {
            let reason = format!("most of its files' versions are missing: {FULL_CLONE}");
            return Err(MineError::Io(std::io::Error::other(reason)));
        }
        Ok(programs)
    }

    /// The path of each file that a commit has modified, in sorted order. They tell what languages
    /// a repository holds.
    pub fn modified_files(repository: impl AsRef<Path>) -> Result<Vec<PathBuf>, MineError> {
        let changes = Repository::open(repository.as_ref())?.changes(usize::MAX)?;
        let paths: BTreeSet<_> = changes.into_iter().map(|change| change.path).collect();
        Ok(paths.into_iter().map(PathBuf::from).collect())
    }

    /// The two versions, if the change made an invalid text valid.
    fn pair(
        &self,
        blobs: &mut Blobs,
        change: &Change,
    ) -> std::io::Result<Option<(String, String)>> {
        let mut text = |id: &str, is_valid: bool| {
            let source = blobs.read(id)?.and_then(|bytes| Source::from_bytes(bytes).ok());
            let text = source.map(Source::into_text);
            Ok::<_, std::io::Error>(text.filter(|text| self.language.accepts(text) == is_valid))
        };
        let Some(broken) = text(&change.old, false)? else { return Ok(None) };
        Ok(text(&change.new, true)?.map(|fixed| (broken, fixed)))
    }

    fn admits(&mut self, commit: &str, broken: &str, fixed: &str) -> bool {
        let lines = ChangedLines::new(broken, fixed, self.most_lines);
        let Some(lines) = lines.filter(|it| !it.has_conflict_marker()) else { return false };
        Difference::new(&self.language, broken, fixed, self.most_tokens)
            .is_some_and(|it| self.keeps_mixed || !it.has_needless_change(&self.language))
            && self.is_new(commit, &lines)
    }

    /// Within a commit, the same changed lines are one mistake that was copied. Elsewhere their
    /// neighbours must match too, or every lost `end` would repeat the first.
    fn is_new(&mut self, commit: &str, lines: &ChangedLines<'_>) -> bool {
        let is_new_in_commit = self.seen.insert((Some(commit.into()), lines.excerpt(0)));
        self.seen.insert((None, lines.excerpt(1))) && is_new_in_commit
    }
}

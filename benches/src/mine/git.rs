//! Reads a history through git's plumbing commands, whose output no user's settings change.

use std::io::{BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, Stdio};

use super::MineError;

pub(super) const FULL_CLONE: &str = "mine a full clone, made without --filter";

/// A file that a commit changed, with the ids of its two versions.
pub(super) struct Change {
    pub commit: String,
    pub path: String,
    pub old: String,
    pub new: String,
}

pub(super) struct Repository(PathBuf);

impl Repository {
    pub fn open(path: &Path) -> Result<Self, MineError> {
        Ok(Self(path.canonicalize().map_err(MineError::Io)?))
    }

    /// The name of its folder, or of the one that holds its `.git`.
    pub fn name(&self) -> String {
        let folder = self.0.parent().filter(|_| self.0.ends_with(".git")).unwrap_or(&self.0);
        let name = folder.file_name().unwrap_or_default().to_string_lossy();
        name.trim_end_matches(".git").into()
    }

    fn git(&self, arguments: &[&str]) -> Result<Child, MineError> {
        let mut git = Command::new("git");
        git.arg("-C").arg(&self.0).args(arguments);
        // Git must not go on to a repository around the folder, nor to one that a hook named.
        git.envs(self.0.parent().map(|parent| ("GIT_CEILING_DIRECTORIES", parent)));
        for variable in ["GIT_DIR", "GIT_WORK_TREE", "GIT_COMMON_DIR", "GIT_OBJECT_DIRECTORY"] {
            git.env_remove(variable);
        }
        // A partial clone would download each missing file on its own.
        git.env("GIT_NO_LAZY_FETCH", "1");
        git.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        git.spawn().map_err(MineError::NoGit)
    }

    fn output(&self, arguments: &[&str], input: &[u8]) -> Result<Vec<u8>, MineError> {
        let mut git = self.git(arguments)?;
        let stdin = git.stdin.take();
        let output = std::thread::scope(|scope| {
            // If git stops reading, its status says why.
            scope.spawn(|| stdin.map(|mut stdin| stdin.write_all(input)));
            git.wait_with_output().map_err(MineError::Io)
        })?;
        if output.status.success() {
            return Ok(output.stdout);
        }
        let complaint = String::from_utf8_lossy(&output.stderr);
        // Warnings may come before the reason, and advice after it.
        let fatal = complaint.lines().find_map(|line| line.strip_prefix("fatal: "));
        let reason = fatal.or(complaint.lines().next());
        Err(MineError::Git(reason.map_or_else(|| output.status.to_string(), Into::into)))
    }

    /// The files that were modified on any branch, oldest first. Merges are left out, and so are
    /// commits that touch more than `most_files`.
    pub fn changes(&self, most_files: usize) -> Result<Vec<Change>, MineError> {
        // A stash and notes are commits too, but no part of the history.
        let history = ["--exclude=refs/stash", "--exclude=refs/notes/*", "--all"];
        let list = ["rev-list", "--no-merges", "--date-order", "--reverse"];
        let commits = self.output(&[&list[..], &history].concat(), b"")?;
        let listing = self.output(&["diff-tree", "--stdin", "-r", "-z", "--raw"], &commits)?;
        let mut fields = listing.split(|&byte| byte == 0).map(String::from_utf8_lossy).peekable();
        let mut changes = Vec::new();
        while let Some(commit) = fields.next() {
            let (before, mut files) = (changes.len(), 0);
            while let Some(record) = fields.next_if(|field| field.starts_with(':')) {
                let path = fields.next().unwrap_or_default();
                files += 1;
                // Other modes are links and submodules.
                if let [mode, _, old, new, "M"] = record.split(' ').collect::<Vec<_>>()[..]
                    && mode.starts_with(":100")
                {
                    let (commit, path) = (commit.to_string(), path.into());
                    changes.push(Change { commit, path, old: old.into(), new: new.into() });
                }
            }
            if files > most_files {
                changes.truncate(before);
            }
        }
        Ok(changes)
    }

    pub fn blobs(&self) -> Result<Blobs, MineError> {
        let mut git = self.git(&["cat-file", "--batch"])?;
        // Nobody reads its complaints, and a full pipe would stop it.
        let mut complaints = git.stderr.take().expect("it was piped");
        std::thread::spawn(move || std::io::copy(&mut complaints, &mut std::io::sink()));
        let answers = BufReader::new(git.stdout.take().expect("it was piped"));
        Ok(Blobs { git, answers, missing: 0 })
    }
}

/// A running `git cat-file`.
pub(super) struct Blobs {
    git: Child,
    answers: BufReader<ChildStdout>,
    /// How many were asked for that the repository lacks.
    pub missing: usize,
}

impl Blobs {
    /// The bytes of a file's version, unless they are missing or too many to parse.
    pub fn read(&mut self, id: &str) -> std::io::Result<Option<Vec<u8>>> {
        let questions = self.git.stdin.as_mut().expect("it was piped");
        questions.write_all(format!("{id}\n").as_bytes())?;
        let mut header = String::new();
        self.answers.read_line(&mut header)?;
        if header.trim_end().ends_with(" missing") {
            self.missing += 1;
            return Ok(None);
        }
        let size = header.split_whitespace().nth(2).and_then(|size| size.parse().ok());
        let size: u64 = size.ok_or_else(|| {
            std::io::Error::other(format!("git cannot read the object {id}: {FULL_CLONE}"))
        })?;
        // A line feed follows the contents.
        if size > lrmend::limits::INPUT_BYTES as u64 {
            std::io::copy(&mut self.answers.by_ref().take(size + 1), &mut std::io::sink())?;
            return Ok(None);
        }
        let mut bytes = vec![0; size as usize + 1];
        self.answers.read_exact(&mut bytes)?;
        bytes.pop();
        Ok(Some(bytes))
    }
}

impl Drop for Blobs {
    fn drop(&mut self) {
        _ = self.git.kill();
        _ = self.git.wait();
    }
}

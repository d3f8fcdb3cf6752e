//! Runs the `lrmend` binary as its users do.

#[cfg(target_os = "linux")]
mod access;
mod comparing;
mod dialects;
mod folders;
mod foreign;
mod fuzzing;
mod limits;
mod machines;
mod manual;
mod mining;
mod output;
mod own_grammars;
mod saved_files;
mod serving;
mod size;
mod training;
mod trust;
mod writing;

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

/// A temporary folder to run commands in.
struct Folder(tempfile::TempDir);

#[derive(Debug, PartialEq)]
struct Run {
    status: i32,
    stdout: String,
    stderr: String,
}

impl Folder {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// A folder with the files of one in `examples`.
    fn of_example(name: &str) -> Self {
        let source = format!("{}/../examples/{name}", env!("CARGO_MANIFEST_DIR"));
        let files = std::fs::read_dir(source).unwrap().map(|entry| entry.unwrap());
        files.fold(Self::new(), |folder, file| {
            folder.with(file.file_name().to_str().unwrap(), std::fs::read(file.path()).unwrap())
        })
    }

    fn with(self, name: &str, bytes: impl AsRef<[u8]>) -> Self {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), bytes).unwrap();
        self
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    /// The arguments are separated by spaces.
    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_lrmend"));
        command
            .args(arguments.split_whitespace())
            .current_dir(&self.0)
            .env_remove("CLICOLOR_FORCE");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    fn run(&self, arguments: &str) -> Run {
        self.run_on(arguments, "")
    }

    fn run_on(&self, arguments: &str, input: &str) -> Run {
        let mut child = self.command(arguments).spawn().unwrap();
        // A command that is refused does not read its input.
        _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        let output = child.wait_with_output().unwrap();
        Run {
            status: output.status.code().expect("no signal ends it"),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }
}

impl Run {
    fn new(status: i32, stdout: &str, stderr: &str) -> Self {
        Self { status, stdout: stdout.into(), stderr: stderr.into() }
    }

    /// For tests that do not care how sure `fix` is.
    fn without_notes(self) -> Self {
        let others = self.stderr.split_inclusive('\n').filter(|line| !line.starts_with("note: "));
        Self { stderr: others.collect(), ..self }
    }

    fn json_lines(&self) -> Vec<serde_json::Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

const VALID: &str = "let a = 1;\nprint a;\n";
const BROKEN: &str = "let a = 1\nprint a;\n";

//! json-repair and jsonrepair, each in a process that lives for the whole run.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};

use crate::Result;

/// The scripts, and the files that pin the tools' versions.
const SOURCES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/json-tools");
const INSTALLED: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/json-peers");

#[derive(serde::Deserialize)]
pub struct Answer {
    /// There is none where the tool gives up.
    pub text: Option<String>,
    /// Processor time, as the tool's own process measured it around the call.
    pub seconds: f64,
}

pub struct Tool {
    pub name: &'static str,
    process: Child,
    answers: BufReader<ChildStdout>,
}

impl Tool {
    /// Installs both tools, unless these versions are there, and starts them.
    pub fn both() -> Result<[Self; 2]> {
        let (sources, folder) = (Path::new(SOURCES), Path::new(INSTALLED));
        std::fs::create_dir_all(folder)?;
        // Node looks for packages beside the script.
        for name in ["package.json", "repair.mjs"] {
            std::fs::copy(sources.join(name), folder.join(name))?;
        }
        let python = || Command::new(folder.join("venv/bin/python"));
        if !folder.join("venv/bin/pip").exists() {
            run(Command::new("python3").args(["-m", "venv"]).arg(folder.join("venv")))?;
        }
        let requirements = sources.join("requirements.txt");
        let pip = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-r"];
        run(python().args(pip).arg(requirements))?;
        let npm = ["install", "--omit=dev", "--ignore-scripts", "--no-audit", "--no-fund"];
        run(Command::new("npm").args(npm).arg("--prefix").arg(folder))?;
        Ok([
            Self::start("json-repair", python().arg(sources.join("repair.py")))?,
            Self::start("jsonrepair", Command::new("node").arg(folder.join("repair.mjs")))?,
        ])
    }

    fn start(name: &'static str, command: &mut Command) -> Result<Self> {
        let process = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
        let mut process = process.map_err(|error| format!("{command:?}: {error}"))?;
        let answers = BufReader::new(process.stdout.take().expect("it was piped"));
        Ok(Self { name, process, answers })
    }

    pub fn repair(&mut self, text: &str) -> Result<Answer> {
        // Some versions of Node end a line at these two characters too.
        let question = serde_json::to_string(text)?;
        let question = question.replace('\u{2028}', "\\u2028").replace('\u{2029}', "\\u2029");
        let questions = self.process.stdin.as_mut().expect("it was piped");
        questions.write_all((question + "\n").as_bytes())?;
        let mut line = String::new();
        self.answers.read_line(&mut line)?;
        Ok(serde_json::from_str(&line)
            .map_err(|it| format!("{} gave no answer: {it}", self.name))?)
    }
}

impl Drop for Tool {
    fn drop(&mut self) {
        // This closes its input, which ends it.
        _ = self.process.wait();
    }
}

fn run(command: &mut Command) -> Result {
    let status = command.stdout(Stdio::null()).status();
    let status = status.map_err(|error| format!("{:?}: {error}", command.get_program()))?;
    if status.success() { Ok(()) } else { Err(format!("{command:?} failed: {status}").into()) }
}

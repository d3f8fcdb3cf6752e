//! Processor time and peak memory, which other work on the machine disturbs least.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use cpu_time::ProcessTime;
use lrmend_bench::{Corpus, Program};
use wait4::Wait4;

use crate::Result;

#[derive(Clone, Copy)]
pub struct Usage {
    pub seconds: f64,
    pub bytes: f64,
}

impl Usage {
    pub fn least(self, other: Self) -> Self {
        Self { seconds: self.seconds.min(other.seconds), bytes: self.bytes.min(other.bytes) }
    }
}

/// The result of some work, and the seconds that it took.
pub fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    // glibc merges freed chunks at the next large request. That is not this work's to pay for.
    drop(std::hint::black_box(Vec::<u8>::with_capacity(4096)));
    let start = ProcessTime::now();
    let result = std::hint::black_box(work());
    (result, start.elapsed().as_secs_f64())
}

/// Runs a whole process, which must end with this status.
///
/// Linux starts a child's peak memory at its parent's, so callers keep no input in memory.
pub fn process(command: &mut Command, status: i32) -> Result<Usage> {
    let child = command.stdout(Stdio::null()).spawn();
    let end = child.map_err(|error| format!("{:?}: {error}", command.get_program()))?.wait4()?;
    if end.status.code() != Some(status) {
        return Err(format!("{command:?} should end with {status}, not {}", end.status).into());
    }
    let seconds = (end.rusage.utime + end.rusage.stime).as_secs_f64();
    Ok(Usage { seconds, bytes: end.rusage.maxrss as f64 })
}

/// Runs the contestants in turn, several times over, and prints and gives the best of each.
/// Each has a name, and the status that it must end with.
pub fn race<const N: usize>(
    runs: u32,
    mut contestants: [(&str, Command, i32); N],
) -> Result<[Usage; N]> {
    let mut best = [Usage { seconds: f64::INFINITY, bytes: f64::INFINITY }; N];
    for _ in 0..runs.max(1) {
        for ((_, command, status), best) in contestants.iter_mut().zip(&mut best) {
            *best = best.least(process(command, *status)?);
        }
    }
    for ((name, ..), Usage { seconds, bytes }) in contestants.iter().zip(best) {
        println!("{name:<36} {:>9.1} ms {:>8.1} MB", seconds * 1e3, bytes / 1e6);
    }
    Ok(best)
}

/// The `lrmend` command of the same profile as this benchmark.
pub fn lrmend(subcommand: &str) -> Result<Command> {
    let this = std::env::current_exe()?;
    let profile = this.ancestors().nth(2).ok_or("this benchmark is not in a target folder")?;
    let path = profile.join("lrmend").with_extension(std::env::consts::EXE_EXTENSION);
    if !path.exists() {
        return Err(format!("there is no {}: run `cargo build --release`", path.display()).into());
    }
    let mut command = Command::new(path);
    command.arg(subcommand);
    Ok(command)
}

/// A path as the user meant it. Cargo runs benchmarks in their crate's folder, but leaves `PWD`.
pub fn user_path(path: &Path) -> PathBuf {
    std::env::var_os("PWD").map_or_else(|| path.into(), |folder| Path::new(&folder).join(path))
}

pub fn read_corpus(path: &Path) -> Result<Vec<Program>> {
    let programs = Corpus::open(user_path(path)).and_then(Iterator::collect);
    let programs: Vec<_> = programs.map_err(|error| format!("{}: {error}", path.display()))?;
    if programs.is_empty() || programs.iter().any(|program| program.fixed().is_none()) {
        return Err(format!("{}: programs with `fixed` texts are needed", path.display()).into());
    }
    Ok(programs)
}

/// Prints figures beside their targets, and remembers a miss.
#[derive(Default)]
pub struct Targets {
    is_any_missed: bool,
}

impl Targets {
    pub fn at_least(&mut self, what: &str, figure: f64, target: f64) {
        self.record(figure >= target, format!("{what}: {figure:.2} (at least {target})"));
    }

    pub fn at_most(&mut self, what: &str, figure: f64, target: f64) {
        self.record(figure <= target, format!("{what}: {figure:.2} (at most {target})"));
    }

    pub fn none(&mut self, what: &str, cases: &[String]) {
        let some = cases[..cases.len().min(10)].join(", ");
        self.record(cases.is_empty(), format!("{what}: {} {some}", cases.len()));
    }

    pub fn is_any_missed(&self) -> bool {
        self.is_any_missed
    }

    fn record(&mut self, is_met: bool, line: String) {
        self.is_any_missed |= !is_met;
        println!("{} {}", if is_met { "met   " } else { "MISSED" }, line.trim_end());
    }
}

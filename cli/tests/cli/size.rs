//! Inputs that are long, deep or full of errors.

use std::io::Write;

use lrmend::{Continuation, Language, Parser, Visit};

use crate::{BROKEN, Folder, VALID};

#[test]
fn human_output_stops_after_100_errors() {
    let folder = Folder::new().with("a.calc", BROKEN.repeat(130));
    let human = folder.run("check a.calc").stdout;
    assert_eq!(human.matches("error: missing `;`").count(), 100);
    assert!(human.ends_with("a.calc: 30 more errors are not shown\n"));
    assert_eq!(folder.run("check --format short a.calc").stdout.lines().count(), 130);
    let json = folder.run("check --format json a.calc").json_lines();
    assert_eq!(json[0]["errors"].as_array().unwrap().len(), 130);
}

#[test]
fn a_long_line_is_shown_as_a_window() {
    let padding = VALID.replace('\n', " ").repeat(5_000);
    let run = Folder::new().run_on(
        "check --strategy min-cost --language calc -",
        &format!("{padding}print (1;{padding}"),
    );
    assert!(run.stdout.contains(&format!("--> -:1:{}\n", padding.len() + 9)), "{run:?}");
    assert!(run.stdout.contains("print (1;") && run.stdout.contains("print (1);"), "{run:?}");
    assert!(run.stdout.len() < 2_000 && !run.stdout.contains(":::"), "{run:?}");
}

#[cfg(unix)]
#[test]
fn input_over_the_limit_is_refused_by_name() {
    let folder = Folder::new();
    let sparse = std::fs::File::create(folder.path("a.calc")).unwrap();
    sparse.set_len(lrmend::limits::INPUT_BYTES as u64 + 1).unwrap();
    let run = folder.run("check a.calc");
    assert_eq!(run.status, 2);
    assert!(run.stderr.contains(&format!("limit of {}", lrmend::limits::INPUT_BYTES)), "{run:?}");
}

const LEVELS: usize = 1_000_000;
const NEST: &str = "%%\nnest: '<' nest | '.' ;";

/// Counts the closing brackets in what is written to it.
struct Closers(usize);

impl Write for Closers {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        self.0 += bytes.iter().filter(|&&byte| matches!(byte, b')' | b']')).count();
        Ok(bytes.len())
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}

#[test]
fn a_million_levels_are_built_walked_printed_and_dropped_on_a_thread() {
    let work = || {
        let language = Language::builder(NEST).build().unwrap();
        let text = "<".repeat(LEVELS);
        let tree = Parser::new(&language, Continuation::new()).parse(&text).unwrap().tree();
        let depths = tree.root().walk().scan(0, |depth, visit| {
            *depth = if matches!(visit, Visit::Enter(_)) { *depth + 1 } else { *depth - 1 };
            Some(*depth)
        });
        assert!(depths.max() > Some(LEVELS));
        let mut closers = Closers(0);
        write!(closers, "{tree}").unwrap();
        assert!(closers.0 >= LEVELS);
    };
    std::thread::spawn(work).join().unwrap();
}

#[cfg(unix)]
#[test]
fn a_million_levels_are_printed_in_both_formats_on_a_stack_of_a_threads_size() {
    let folder = Folder::new().with("nest.y", NEST).with("deep", "<".repeat(LEVELS) + ".");
    for format in ["sexp", "json"] {
        let mut shell = std::process::Command::new("sh");
        shell.args(["-c", "ulimit -s 2048 && exec \"$@\"", "sh", env!("CARGO_BIN_EXE_lrmend")]);
        shell.args(["parse", "--grammar", "nest.y", "--format", format, "deep"]);
        let mut child =
            shell.current_dir(&folder.0).stdout(std::process::Stdio::piped()).spawn().unwrap();
        let mut closers = Closers(0);
        std::io::copy(&mut child.stdout.take().unwrap(), &mut closers).unwrap();
        assert!(child.wait().unwrap().success() && closers.0 >= LEVELS, "{format}");
    }
}

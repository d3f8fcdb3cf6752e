//! Counts of states and conflicts, against those of the bison that is installed.

use std::path::{Path, PathBuf};
use std::process::Command;

use lrmend::{Grammar, LoadErrorKind};

use crate::forms::{FORMS, PRECEDENCE};
use crate::random::{EXOTIC, PLAIN, grammars};
use crate::{counts, tables};

/// From bison's report, without the state after the end of the input.
fn bisons_counts(text: &str) -> [usize; 3] {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("g.y"), text).unwrap();
    let mut bison = Command::new("bison");
    bison.args(["-Wnone", "--report=state", "--report-file=report", "g.y"]).env("LC_ALL", "C");
    // A wrong `%expect` or a missing option fails the run, but the report is written first.
    let run = bison.current_dir(&folder).output().expect("bison is installed");
    let report = std::fs::read_to_string(folder.path().join("report"))
        .unwrap_or_else(|_| panic!("{}\n{text}", String::from_utf8_lossy(&run.stderr)));
    let mut counts = [0; 3];
    for line in report.lines().filter(|line| line.starts_with("State ")) {
        let words: Vec<&str> = line.split([' ', ',']).collect();
        counts[0] += usize::from(words.len() == 2);
        for pair in words.windows(2) {
            let sort = ["shift/reduce", "reduce/reduce"].iter().position(|&it| it == pair[1]);
            sort.into_iter().for_each(|it| counts[it + 1] += pair[0].parse::<usize>().unwrap());
        }
    }
    [counts[0] - 1, counts[1], counts[2]]
}

fn assert_same_counts(text: &str) {
    assert_eq!(counts(&tables(text)), bisons_counts(text), "{text}");
}

fn grammar_files(folder: &Path) -> Vec<PathBuf> {
    let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let files =
        paths.flat_map(|path| if path.is_dir() { grammar_files(&path) } else { vec![path] });
    files.filter(|path| path.extension().is_some_and(|it| it == "y" || it == "yy")).collect()
}

#[test]
#[ignore = "needs bison, and its examples in the folder BISON_EXAMPLES"]
fn bisons_examples_load_unchanged() {
    let files = grammar_files(Path::new(&std::env::var_os("BISON_EXAMPLES").unwrap()));
    assert!(files.len() > 10, "{files:?}");
    for text in files.iter().map(|path| std::fs::read_to_string(path).unwrap()) {
        if text.contains("\n%glr-parser") {
            assert_eq!(Grammar::new(&text).unwrap_err().kind(), LoadErrorKind::Unsupported);
        } else {
            assert_same_counts(&text);
            assert_eq!(tables(&text).check_conflicts(), Ok(()));
        }
    }
}

#[test]
#[ignore = "needs bison"]
fn the_written_forms_have_bisons_counts() {
    FORMS
        .iter()
        .map(|it| it.0)
        .chain(PRECEDENCE.iter().map(|it| it.0))
        .for_each(assert_same_counts);
}

#[test]
#[ignore = "needs bison"]
fn random_grammars_with_precedence_have_bisons_counts() {
    grammars(7, PLAIN, true).take(300).for_each(|text| assert_same_counts(&text));
}

#[test]
#[ignore = "needs bison"]
fn so_do_those_with_error_and_the_end_token() {
    // A rule that reads on past the end, where the parser has accepted, gives bison more states.
    for text in grammars(8, EXOTIC, true).take(200) {
        assert_same_counts(&text.replace("%%\n", "%%\nstart: '(' r0;\n"));
    }
}

#[test]
#[ignore = "needs bison"]
fn so_do_canonical_tables() {
    // Bison 3.8.2's canonical tables change when a rule that cannot be reached is added.
    let is_all_reached =
        |text: &String| !tables(text).warnings().iter().any(|it| it.contains("cannot be reached"));
    for text in grammars(9, PLAIN, true).filter(is_all_reached).take(100) {
        assert_same_counts(&format!("%define lr.type canonical-lr\n{text}"));
    }
}

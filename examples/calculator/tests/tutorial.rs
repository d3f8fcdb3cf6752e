//! The tutorial shows this crate as it is, and what it really prints.

use std::process::Command;

const TUTORIAL: &str = include_str!("../../../docs/tutorial.md");

/// The text of each code block whose opening fence ends with `marker`, and what follows that.
fn blocks(marker: &str) -> Vec<(&'static str, &'static str)> {
    let blocks = TUTORIAL.split("```").skip(1).step_by(2).filter_map(|it| it.split_once('\n'));
    blocks.filter_map(|(fence, text)| Some((fence.split_once(marker)?.1, text))).collect()
}

#[test]
fn the_files_are_those_of_this_crate() {
    let files = blocks("file=");
    assert_eq!(files.len(), 4);
    for (name, shown) in files {
        let path = format!("{}/{name}", env!("CARGO_MANIFEST_DIR"));
        assert_eq!(shown, std::fs::read_to_string(path).unwrap(), "{name}");
    }
}

#[test]
fn the_runs_print_what_is_shown() {
    let runs: Vec<&str> = blocks("console")[0].1.split("$ cargo run -q -- '").skip(1).collect();
    assert_eq!(runs.len(), 3);
    let test = std::env::current_exe().unwrap();
    let example = test.ancestors().nth(2).unwrap().join("examples/calculator");
    for (input, shown) in runs.iter().map(|run| run.split_once("'\n").unwrap()) {
        let output =
            Command::new(&example).arg(input).output().expect("`cargo test` builds the example");
        assert_eq!(String::from_utf8(output.stdout).unwrap(), shown);
    }
}

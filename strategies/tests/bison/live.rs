//! The comparison with the bison that is installed.

use std::fs::File;
use std::process::Command;

use lrmend::Language;

use crate::inputs::{self, Random, inputs};
use crate::{GRAMMARS, RECORDED, RECORDED_INPUTS, assert_agrees};

const PROLOGUE: &str =
    "%{\n#include <stdio.h>\nint yylex(void);\nvoid yyerror(const char *);\n%}\n";

/// Prints the outcome of each line of its input.
const EPILOGUE: &str = r#"
%%
static char line[1024];
static int next, position, errors;

int yylex(void) {
    position = next;
    return line[next] == '\n' ? 0 : line[next++];
}

void yyerror(const char *message) { printf(errors++ ? ",%d" : "%d", position); }

int main(void) {
    while (fgets(line, sizeof line, stdin)) {
        next = errors = 0;
        int status = yyparse();
        puts(status == 2 ? "overflow" : status ? "!" : errors ? "" : "-");
    }
}
"#;

fn bisons_outcomes(grammar: &str, inputs: &[String]) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = |name| folder.path().join(name);
    std::fs::write(path("g.y"), [PROLOGUE, grammar, EPILOGUE].concat()).unwrap();
    std::fs::write(path("inputs"), inputs.join("\n") + "\n").unwrap();
    let run = |command: &mut Command| {
        let output = command.current_dir(&folder).output().expect("bison and gcc are installed");
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    };
    run(Command::new("bison").args(["-o", "g.c", "g.y"]));
    run(Command::new("gcc").args(["-o", "parser", "g.c"]));
    run(Command::new(path("parser")).stdin(File::open(path("inputs")).unwrap()))
}

#[test]
#[ignore = "needs bison and gcc"]
fn errors_are_where_bison_reports_them() {
    for grammar in GRAMMARS {
        let inputs = inputs(grammar, 5000);
        assert_agrees(grammar, &inputs, &Vec::from_iter(bisons_outcomes(grammar, &inputs).lines()));
    }
}

#[test]
#[ignore = "needs bison and gcc"]
fn so_are_they_in_random_grammars() {
    let mut random = Random(2);
    let grammars = std::iter::repeat_with(|| inputs::grammar(&mut random));
    for grammar in grammars.filter(|it| Language::builder(it).build().is_ok()).take(60) {
        let inputs = inputs(&grammar, 300);
        let outcomes = bisons_outcomes(&grammar, &inputs);
        assert_agrees(&grammar, &inputs, &Vec::from_iter(outcomes.lines()));
    }
}

/// With `RECORD` set, it writes the file anew.
#[test]
#[ignore = "needs bison and gcc"]
fn the_recording_is_what_bison_says() {
    let paragraphs = GRAMMARS.map(|grammar| {
        let outcomes = bisons_outcomes(grammar, &inputs(grammar, RECORDED_INPUTS));
        let outcomes = Vec::from_iter(outcomes.lines());
        outcomes.chunks(20).map(|line| line.join(" ") + "\n").collect::<String>()
    });
    if std::env::var_os("RECORD").is_some() {
        std::fs::write("tests/bison/recorded.txt", paragraphs.join("\n")).unwrap();
    } else {
        assert_eq!(paragraphs.join("\n"), RECORDED);
    }
}

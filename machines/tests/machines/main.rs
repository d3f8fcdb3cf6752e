//! The machines, each as input and expected output, and on random grammars.

mod examples;
mod properties;
mod refusals;
mod size;

use lrmend::Language;
use lrmend_machines::{Kind, Machine};

const EXPRESSIONS: &str = r#"%% E: E "+" T | T; T: T "*" F | F; F: "(" E ")" | "id";"#;
const TOP_DOWN: [Kind; 3] = [Kind::Pushdown, Kind::Ll1, Kind::Descent];

fn language(grammar: &str, settings: &str) -> Language {
    Language::builder(grammar).settings(settings).build().unwrap()
}

fn machine(kind: Kind, grammar: &str) -> Machine {
    Machine::new(kind, &language(grammar, "")).unwrap()
}

/// The messages, and the fixed text with one space between its words. Every promise is checked.
#[track_caller]
fn mended(machine: &Machine, input: &str) -> (Vec<String>, String) {
    let parser = machine.parser();
    let errors = lrmend_fuzz::check(&parser, input).unwrap();
    let fixed = parser.parse(input).unwrap().fixed_text().into_owned();
    let words: Vec<&str> = fixed.split_whitespace().collect();
    (errors.iter().map(|error| error.message().into()).collect(), words.join(" "))
}

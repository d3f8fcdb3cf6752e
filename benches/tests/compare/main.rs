//! The harness, through its public API.

mod measures;
mod mutants;
mod reports;
mod trust;

use std::collections::HashMap;

use lrmend::{ErrorSite, Language, Repair, Step, Strategy};
use lrmend_bench::{Comparison, Program, Results};

/// Statements, where deleting `)` costs 3 and every other edit costs 1.
fn statements() -> Language {
    let grammar = r#"%%
        L: L S | S;  S: "id" "=" E ";";
        E: E "+" T | T;  T: T "*" F | F;  F: "(" E ")" | "id";"#;
    Language::builder(grammar).settings("version = 1\n[delete_costs]\n\")\" = 3").build().unwrap()
}

/// Four files, with the positions of their tokens from 0.
fn corpus() -> Vec<Program> {
    let pair = |id, broken, fixed| Program::new(id, broken).with_fixed(fixed);
    vec![
        // A `)` too many at 3.
        pair("a", "id = id ) ; id = id ;", "id = id ; id = id ;"),
        // A `(` is lost before 2, which shows at 7.
        pair("b", "id = id * id + id ) ;", "id = ( id * id + id ) ;"),
        // A `)` too many at 2, and another at 7.
        pair("c", "id = ) id ; id = ) id ;", "id = id ; id = id ;"),
        // An `id` is left out before 4.
        pair("d", "id = id + ;", "id = id + id ;"),
    ]
}

/// At a `)` it offers to delete it, and then to put a `(` before position 2. It declines the rest.
struct Closer;

impl Strategy for Closer {
    fn name(&self) -> &str {
        "closer"
    }

    fn recover(&self, site: &ErrorSite<'_>) -> Vec<Repair> {
        if site.token_text(site.position()) != ")" {
            return Vec::new();
        }
        let opener = site.language().grammar().token("(").unwrap();
        let open = Repair::new([Step::Insert(opener)]).going_back(site.position() - 2);
        vec![Repair::new([Step::Delete]), open]
    }
}

type CsvRow = HashMap<String, String>;

fn run_with_csv(comparison: &Comparison, programs: Vec<Program>) -> (Results, Vec<CsvRow>) {
    let mut csv = Vec::new();
    let results = comparison.run_with_csv(programs, &mut csv).unwrap();
    (results, csv::Reader::from_reader(&*csv).deserialize().map(Result::unwrap).collect())
}

fn column<'a>(rows: &'a [CsvRow], name: &str) -> Vec<&'a str> {
    rows.iter().map(|row| &*row[name]).collect()
}

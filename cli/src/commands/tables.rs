//! `lrmend tables`.

use std::io::{BufWriter, Write};

use lrmend_machines::{Kind, Machine, Table};
use lrmend_render::visible_lines;
use serde_json::json;

use crate::failure::{Failure, Status, remark};
use crate::languages::LanguageOptions;
use crate::parsers::machine;
use crate::print::print;
use crate::print::tables::TablesReport;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// A summary, the conflicts, the FIRST and FOLLOW sets, and the states
    Human,
    /// The same as one JSON object
    Json,
    /// The automaton, for Graphviz
    Dot,
}

#[derive(clap::Args)]
pub struct Arguments {
    /// How the tables are shown
    #[arg(long, short, value_enum, default_value_t = Format::Human)]
    format: Format,
    /// Show only the summary and the conflicts
    #[arg(long)]
    summary: bool,
    /// Show the tables of one of the textbooks' machines that are not LR
    #[arg(long, value_name = "NAME", value_parser = machine(), conflicts_with = "summary")]
    machine: Option<Kind>,
    #[command(flatten)]
    language: LanguageOptions,
}

impl Arguments {
    pub fn run(self) -> Result<Status, Failure> {
        if self.summary && matches!(self.format, Format::Dot) {
            return Err(Failure::Message("--summary does not go with --format dot".into()));
        }
        if let Some(kind) = self.machine {
            return print(self.of_machine(kind)?, Status::Success).map(|()| Status::Success);
        }
        let (name, tables) = self.language.tables()?;
        let verdict = tables.check_conflicts().map_err(|error| error.in_file(&name));
        let report = TablesReport::new(&name, &tables, self.summary);
        let mut stdout = BufWriter::new(std::io::stdout().lock());
        let written = match self.format {
            Format::Human => report.human(&mut stdout),
            Format::Json => report.json(&mut stdout),
            Format::Dot => report.dot(&mut stdout),
        };
        let written = written.and_then(|()| stdout.flush());
        verdict?;
        for warning in tables.warnings() {
            remark("warning", &format!("{name}: {warning}"));
        }
        written.map_err(|error| Failure::of_output(error, Status::Success))?;
        Ok(Status::Success)
    }

    fn of_machine(&self, kind: Kind) -> Result<String, Failure> {
        let language = self.language.for_all(std::iter::empty())?;
        let name = self.language.name().unwrap_or_default();
        let machine = Machine::new(kind, &language).map_err(|it| Failure::about(&name, it))?;
        let text = match self.format {
            Format::Human => {
                Vec::from_iter(machine.tables().iter().map(Table::to_string)).join("\n")
            }
            Format::Dot => machine.dot().ok_or_else(|| {
                Failure::Message(
                    "--format dot goes only with the machines finite and pushdown".into(),
                )
            })?,
            Format::Json => {
                let table = |it: &Table| json!({ "title": it.title(), "columns": it.columns(), "rows": it.rows() });
                let tables: Vec<_> = machine.tables().iter().map(table).collect();
                return Ok(format!("{}\n", json!({ "machine": kind.name(), "tables": tables })));
            }
        };
        Ok(visible_lines(&text))
    }
}

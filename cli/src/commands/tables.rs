//! `lrmend tables`.

use std::io::{BufWriter, Write};

use crate::failure::{Failure, Status, remark};
use crate::languages::LanguageOptions;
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
    #[command(flatten)]
    language: LanguageOptions,
}

impl Arguments {
    pub fn run(self) -> Result<Status, Failure> {
        if self.summary && matches!(self.format, Format::Dot) {
            return Err(Failure::Message("--summary does not go with --format dot".into()));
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
}

//! A line of CSV for each file and contestant. Columns may be added at the end.

use std::io::{Result, Write};

use lrmend::Lines;

use super::visible;
use crate::Measure;
use crate::case::Case;

/// The first measures whose figure is the mean of a column, with its empty cells left out.
const MEANS: [Measure; 10] = [
    Measure::AuthorsFix,
    Measure::AuthorsFixInThree,
    Measure::OneReport,
    Measure::Reports,
    Measure::Answered,
    Measure::DiscardedTokens,
    Measure::Cost,
    Measure::ExcessCost,
    Measure::Distance,
    Measure::TreeSurvival,
];

pub(crate) struct Csv<'a, W: Write> {
    writer: csv::Writer<W>,
    names: &'a [String],
}

impl<'a, W: Write> Csv<'a, W> {
    pub fn new(output: W, names: &'a [String]) -> Result<Self> {
        let mut csv = Self { writer: csv::Writer::from_writer(output), names };
        let columns = ["file", "strategy", "mistake"].into_iter().chain(MEANS.map(Measure::key));
        let middle =
            ["errors", "declined_errors", "seconds", "answered_by", "line", "message", "panic"];
        let columns = columns.chain(middle).chain(Measure::OF_TRUST.map(Measure::key));
        csv.record(columns.map(String::from))?;
        Ok(csv)
    }

    pub fn write(&mut self, case: &Case) -> Result<()> {
        let lines = Lines::new(case.program.broken());
        for (name, entry) in self.names.iter().zip(&case.entries) {
            let value = |measure: Measure| {
                number(measure.term(&case.facts, &entry.score).map(|term| term.0))
            };
            let first = entry.attempt.reports.first();
            let mistake = case.facts.mistake.map(|mistake| mistake.name());
            let cells = [Some(case.program.id()), Some(name), mistake].map(text);
            let cells = cells.into_iter().chain(MEANS.map(value)).chain([
                entry.score.errors.to_string(),
                entry.score.declined.to_string(),
                value(Measure::MeanTime),
                text(first.map(|report| &*report.answered_by)),
                number(first.map(|report| lines.locate(report.span.start()).line())),
                text(first.map(|report| &*report.message)),
                text(entry.attempt.panic.as_deref()),
            ]);
            self.record(cells.chain(Measure::OF_TRUST.map(value)))?;
        }
        Ok(())
    }

    pub fn finish(mut self) -> Result<()> {
        self.writer.flush()
    }

    fn record(&mut self, cells: impl Iterator<Item = String>) -> Result<()> {
        // The crate's own conversion hides the kind of error, which tells a closed pipe.
        self.writer.write_record(cells).map_err(|error| match error.kind() {
            csv::ErrorKind::Io(cause) => std::io::Error::new(cause.kind(), error.to_string()),
            _ => error.into(),
        })
    }
}

fn number(value: Option<impl ToString>) -> String {
    value.map_or_else(String::new, |value| value.to_string())
}

/// A cell that no spreadsheet takes for a formula.
fn text(value: Option<&str>) -> String {
    let value = visible(value.unwrap_or_default());
    let is_formula = value.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    if is_formula { format!("'{value}") } else { value.into() }
}

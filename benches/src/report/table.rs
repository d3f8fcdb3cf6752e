//! Results for a terminal.

use std::fmt::Write;

use super::{CREDIT, TRUST, numbers, visible};
use crate::calibration::Bin;
use crate::measure::Unit;
use crate::results::Row;
use crate::{Figures, Measure, Results};

/// So many columns fit in about 90 characters.
const COLUMNS: usize = 3;

/// The differences that are shown. JSON has them all.
const DIFFERENCES: [Measure; 2 * COLUMNS] = [
    Measure::AuthorsFix,
    Measure::OneReport,
    Measure::MeanTime,
    Measure::AuthorsText,
    Measure::WordsLost,
    Measure::SafelyMended,
];

pub(super) fn table(results: &Results) -> String {
    let files = numbers::files(results.files());
    let mut output = format!("{files}. In brackets: 95% confidence intervals.\n");
    for (name, reason) in results.inapplicable() {
        _ = writeln!(output, "{} does not apply. {}", visible(name), visible(reason));
    }
    let rows = results.rows.iter().map(|row| (row, results.figures_of(row)));
    let mut measures = results.measures();
    let (of_trust, of_methods): (Vec<Measure>, Vec<_>) =
        measures.iter().partition(|it| Measure::OF_TRUST.contains(it));
    let (times, of_repairs): (Vec<Measure>, Vec<_>) =
        of_methods.iter().partition(|it| it.unit() == Unit::Seconds);
    for columns in of_repairs.chunks(COLUMNS).chain(times.chunks(COLUMNS)) {
        block(&mut output, rows.clone(), columns, false);
    }
    if !of_trust.is_empty() {
        _ = write!(output, "\n{TRUST}:");
    }
    for columns in of_trust.chunks(COLUMNS) {
        block(&mut output, rows.clone(), columns, false);
    }
    for (row, bins) in results.calibrations() {
        calibration(&mut output, row, bins);
    }
    if let [baseline, _, ..] = &results.rows[..] {
        _ = write!(output, "\nPaired differences from {}:", visible(&baseline.name));
        measures.retain(|measure| DIFFERENCES.contains(measure));
        for columns in measures.chunks(COLUMNS) {
            block(&mut output, results.differences(), columns, true);
        }
    }
    if results.rows.iter().flat_map(|row| &row.scores).any(|score| score.declined > 0) {
        _ = writeln!(output, "\n{}", CREDIT.replace("files, ", "files,\n"));
    }
    output
}

fn calibration(output: &mut String, row: &Row, bins: &[Bin]) {
    _ = writeln!(output, "\nCalibration of {}:", visible(&row.name));
    let mut line = |heading: &str, cell: fn(&Bin) -> String| {
        let cells: String = bins.iter().map(|bin| format!(" {:>6}", cell(bin))).collect();
        _ = writeln!(output, "{heading:15}{cells}");
    };
    line("mean confidence", |bin| format!("{:.0}%", bin.mean_confidence * 100.0));
    line("right, by text", |bin| format!("{:.0}%", bin.accuracy.value() * 100.0));
    line("files", |bin| bin.accuracy.files().to_string());
}

fn block<'a>(
    output: &mut String,
    rows: impl Iterator<Item = (&'a Row, &'a Figures)> + Clone,
    measures: &[Measure],
    is_difference: bool,
) {
    let width = |texts: &mut dyn Iterator<Item = &str>| {
        texts.map(|text| text.chars().count()).max().unwrap_or(0)
    };
    let mut lines = vec![String::new()];
    lines.extend(rows.clone().map(|(row, _)| visible(&row.name).into_owned()));
    for &measure in measures {
        let cell = |(_, figures): (_, &Figures)| match figures.get(measure) {
            Some(estimate) => numbers::show(measure, estimate, is_difference),
            None => ["-".into(), String::new()],
        };
        let cells: Vec<_> = rows.clone().map(cell).collect();
        let value_width = width(&mut cells.iter().map(|cell| &*cell[0]));
        let cells =
            cells.iter().map(|[value, interval]| format!("{value:>value_width$} {interval}"));
        let so_far = width(&mut lines.iter().map(|line| &**line));
        for (line, cell) in
            lines.iter_mut().zip([measure.heading().into()].into_iter().chain(cells))
        {
            *line = format!("{line:so_far$}   {cell}");
        }
    }
    output.push('\n');
    lines.iter().for_each(|line| _ = writeln!(output, "{}", line.trim_end()));
}

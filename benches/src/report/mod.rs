//! The forms that results are shown in.

mod csv;
mod examples;
mod excerpt;
mod html;
mod json;
mod numbers;
mod plots;
mod table;

use std::borrow::Cow;

pub(crate) use self::csv::Csv;
pub(crate) use examples::Examples;

use crate::calibration::Bin;
use crate::results::Row;
use crate::{Measure, Results};

impl Results {
    /// A table for a terminal.
    pub fn table(&self) -> String {
        table::table(self)
    }

    /// Every figure, as one JSON object.
    pub fn json(&self) -> String {
        json::json(self)
    }

    /// One page that needs no other file and runs no script: the figures, plots, and repairs side
    /// by side for a sample of the files on which the rows disagree.
    pub fn html(&self, title: &str) -> String {
        html::page(self, title).into_string()
    }

    /// The page's plot of quality against time, as an SVG file.
    pub fn plot(&self) -> String {
        plots::quality_against_time(self).into_string() + "\n"
    }

    /// What a reader should know of the corpus and the run, a sentence each.
    pub fn warnings(&self) -> Vec<String> {
        let mut warnings = Vec::new();
        let mut warn = |what: &str, count: usize| {
            warnings.extend((count > 0).then(|| format!("{what}: {count} of {}", self.files())));
        };
        warn(
            "files left out as valid, or for only known mistakes",
            self.count(|it| !it.needs_recovery),
        );
        // Where none has one, that is no slip.
        let unfixed = Some(self.count(|it| !it.has_fix)).filter(|&count| count < self.files());
        warn("files without a `fixed` text", unfixed.unwrap_or(0));
        warn("files whose `fixed` text has syntax errors", self.count(|it| it.has_invalid_fix));
        for row in &self.rows {
            warn(&format!("files on which {} panicked", visible(&row.name)), row.panics());
        }
        warnings
    }

    /// The measures that some row has a figure for.
    fn measures(&self) -> Vec<Measure> {
        let has =
            |it: &Measure| self.rows.iter().any(|row| self.figures_of(row).get(*it).is_some());
        Measure::ALL.iter().copied().filter(has).collect()
    }

    /// The calibrations that are shown to people. A row that gave no confidence itself has only
    /// that of the known mistakes, which is worth showing once, and only if there is no other.
    fn calibrations(&self) -> Vec<(&Row, &[Bin])> {
        let all = self.rows.iter().map(|row| (row, self.calibration(row)));
        let all = all.filter(|(_, bins)| !bins.is_empty());
        let has_own =
            |row: &Row| row.scores.iter().any(|it| it.errors > 0 && it.confidence.is_some());
        let own: Vec<_> = all.clone().filter(|(row, _)| has_own(row)).collect();
        if own.is_empty() { all.take(1).collect() } else { own }
    }
}

const CREDIT: &str = "A file with an error that a strategy declined is a miss in its shares of \
                      files, and is left out of the means of what its repairs do.";

const TRUST: &str = "Over every invalid file, with the fixes of known mistakes";

/// The text with the characters that would be obeyed or hidden written out.
fn visible(text: &str) -> Cow<'_, str> {
    let show = |it: char| match lrmend::is_hidden(it) {
        true => it.escape_default().to_string(),
        false => it.to_string(),
    };
    if text.contains(lrmend::is_hidden) { text.chars().map(show).collect() } else { text.into() }
}

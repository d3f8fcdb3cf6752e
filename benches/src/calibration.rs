//! Whether fixes are right as often as their confidence says.

use crate::bootstrap::{Series, estimate};
use crate::results::Row;
use crate::{Estimate, Measure, Results};

/// The bins are centred on 0.1, 0.2 and so on up to 1, so that no round figure is on an edge.
const BINS: u32 = 10;

/// The files whose fixes have about the same confidence.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bin {
    /// From 1 to `BINS`.
    number: u32,
    pub mean_confidence: f64,
    /// The share of them that are as the author's, by text.
    pub accuracy: Estimate,
}

impl Bin {
    fn number_of(confidence: f64) -> u32 {
        // Rounding must not push a product on an edge into the bin below.
        ((confidence * f64::from(BINS) + 1e-9).round() as u32).clamp(1, BINS)
    }

    pub fn centre(self) -> f64 {
        f64::from(self.number) / f64::from(BINS)
    }

    /// The least confidence in it, and the least in the next. The first reaches down to 0, and
    /// the last holds 1.
    pub fn edges(self) -> (f64, f64) {
        let above = |number: u32| (f64::from(2 * number + 1) / f64::from(2 * BINS)).min(1.0);
        (if self.number == 1 { 0.0 } else { above(self.number - 1) }, above(self.number))
    }
}

/// The bins that have files, from the least confidence to the greatest.
pub(crate) fn bins(results: &Results, row: &Row) -> Vec<Bin> {
    let values = |measure| results.terms(row, measure).map(|term| Some(term?.0));
    let files: Vec<Option<(f64, f64)>> = (values(Measure::FixConfidence))
        .zip(values(Measure::AuthorsText))
        .map(|(confidence, is_right)| confidence.zip(is_right))
        .collect();
    if files.iter().all(Option::is_none) {
        return Vec::new();
    }
    let in_bin =
        |number| files.iter().map(move |file| file.filter(|it| Bin::number_of(it.0) == number));
    let statistic =
        |number| (Series::new(in_bin(number).map(|file| Some((file?.1, 1.0))), None), None);
    let statistics: Vec<_> = (1..=BINS).map(statistic).collect();
    let bin = |(number, accuracy): (u32, Option<Estimate>)| {
        let sum: f64 = in_bin(number).flatten().map(|file| file.0).sum();
        Some(Bin { number, mean_confidence: sum / accuracy?.files() as f64, accuracy: accuracy? })
    };
    (1..).zip(estimate(&statistics, files.len(), results.seed)).filter_map(bin).collect()
}

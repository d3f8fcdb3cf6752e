//! Results as JSON. Keys may be added, and none is ever taken away.

use serde::{Serialize, Serializer};

use crate::bootstrap::{CONFIDENCE, RESAMPLES};
use crate::calibration::Bin;
use crate::judge::Mistake;
use crate::results::Row;
use crate::{Estimate, Figures, Measure, Results};

#[derive(Serialize)]
struct ResultsJson<'a> {
    version: u32,
    files: usize,
    seed: u64,
    resamples: u64,
    confidence: f64,
    strategies: Vec<RowJson<'a>>,
    differences: Vec<DifferenceJson<'a>>,
    warnings: Vec<String>,
    not_applicable: Vec<InapplicableJson<'a>>,
}

#[derive(Serialize)]
struct InapplicableJson<'a> {
    name: &'a str,
    reason: &'a str,
}

#[derive(Serialize)]
struct RowJson<'a> {
    name: &'a str,
    files: usize,
    panics: usize,
    #[serde(flatten)]
    figures: FiguresJson,
    mistakes: Vec<MistakeJson>,
    calibration: Vec<BinJson>,
}

#[derive(Serialize)]
struct DifferenceJson<'a> {
    name: &'a str,
    baseline: &'a str,
    #[serde(flatten)]
    figures: FiguresJson,
}

#[derive(Serialize)]
struct FiguresJson {
    #[serde(flatten)]
    values: ByMeasure<Option<f64>>,
    intervals: ByMeasure<Option<IntervalJson>>,
}

#[derive(Serialize)]
struct IntervalJson {
    low: f64,
    high: f64,
    files: usize,
}

#[derive(Serialize)]
struct MistakeJson {
    kind: &'static str,
    authors_fix: f64,
    #[serde(flatten)]
    interval: IntervalJson,
}

#[derive(Serialize)]
struct BinJson {
    from: f64,
    to: f64,
    fix_confidence: f64,
    authors_text: f64,
    #[serde(flatten)]
    interval: IntervalJson,
}

struct ByMeasure<T>(Vec<T>);

impl<T: Serialize> Serialize for ByMeasure<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(Measure::ALL.iter().map(|measure| measure.key()).zip(&self.0))
    }
}

fn interval(estimate: Estimate) -> IntervalJson {
    IntervalJson { low: estimate.low(), high: estimate.high(), files: estimate.files() }
}

fn bin(bin: &Bin) -> BinJson {
    let ((from, to), accuracy) = (bin.edges(), bin.accuracy);
    BinJson {
        from,
        to,
        fix_confidence: bin.mean_confidence,
        authors_text: accuracy.value(),
        interval: interval(accuracy),
    }
}

fn figures(figures: &Figures) -> FiguresJson {
    let estimates = Measure::ALL.iter().map(|&measure| figures.get(measure));
    FiguresJson {
        values: ByMeasure(estimates.clone().map(|it| it.map(Estimate::value)).collect()),
        intervals: ByMeasure(estimates.map(|it| it.map(interval)).collect()),
    }
}

pub(super) fn json<'a>(results: &'a Results) -> String {
    let mistake = |&(mistake, estimate): &(Mistake, Estimate)| MistakeJson {
        kind: mistake.name(),
        authors_fix: estimate.value(),
        interval: interval(estimate),
    };
    let row = |row: &'a Row| RowJson {
        name: &row.name,
        files: results.files(),
        panics: row.panics(),
        figures: figures(results.figures_of(row)),
        mistakes: results.by_mistake(row).iter().map(mistake).collect(),
        calibration: results.calibration(row).iter().map(bin).collect(),
    };
    let difference = |(row, difference): (&'a Row, _)| DifferenceJson {
        name: &row.name,
        baseline: &results.rows[0].name,
        figures: figures(difference),
    };
    let json = ResultsJson {
        version: 1,
        files: results.files(),
        seed: results.seed,
        resamples: RESAMPLES,
        confidence: CONFIDENCE,
        strategies: results.rows.iter().map(row).collect(),
        differences: results.differences().map(difference).collect(),
        warnings: results.warnings(),
        not_applicable: (results.inapplicable())
            .map(|(name, reason)| InapplicableJson { name, reason })
            .collect(),
    };
    serde_json::to_string(&json).expect("every key is a string") + "\n"
}

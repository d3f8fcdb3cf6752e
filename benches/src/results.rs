//! The outcome of a comparison, and the figures that come from it.

use std::sync::OnceLock;

use crate::bootstrap::{Series, Statistic, estimate};
use crate::calibration::{self, Bin};
use crate::case::Case;
use crate::judge::{Facts, Mistake, Score};
use crate::report::Examples;
use crate::{Estimate, Measure};

/// What a [`Comparison`](crate::Comparison) found. Apart from times, it is the same on every run.
pub struct Results {
    pub(crate) rows: Vec<Row>,
    pub(crate) examples: Examples,
    pub(crate) seed: u64,
    facts: Vec<Facts>,
    inapplicable: Vec<(String, String)>,
}

pub(crate) struct Row {
    pub name: String,
    /// One for each file.
    pub scores: Vec<Score>,
    figures: OnceLock<Figures>,
    beside_first: OnceLock<Figures>,
    by_mistake: OnceLock<Vec<(Mistake, Estimate)>>,
    calibration: OnceLock<Vec<Bin>>,
}

/// An [`Estimate`] for each [`Measure`].
#[derive(Clone, Debug, PartialEq)]
pub struct Figures(Vec<Option<Estimate>>);

impl Figures {
    /// The estimate, unless no file has what the measure needs.
    pub fn get(&self, measure: Measure) -> Option<Estimate> {
        Measure::ALL.iter().zip(&self.0).find(|it| *it.0 == measure).and_then(|it| *it.1)
    }
}

impl Row {
    pub fn panics(&self) -> usize {
        self.scores.iter().filter(|score| score.has_panicked).count()
    }
}

impl Results {
    pub(crate) fn new(names: Vec<String>, inapplicable: Vec<(String, String)>, seed: u64) -> Self {
        let row = |name| Row {
            name,
            scores: Vec::new(),
            figures: OnceLock::new(),
            beside_first: OnceLock::new(),
            by_mistake: OnceLock::new(),
            calibration: OnceLock::new(),
        };
        let rows = names.into_iter().map(row).collect();
        Self { rows, examples: Examples::new(seed), seed, facts: Vec::new(), inapplicable }
    }

    pub(crate) fn add(&mut self, case: &Case) {
        self.facts.push(case.facts);
        self.rows.iter_mut().zip(&case.entries).for_each(|(row, it)| row.scores.push(it.score));
        self.examples.offer(case);
    }

    /// How many programs were compared.
    pub fn files(&self) -> usize {
        self.facts.len()
    }

    /// The names of the rows, in the order in which they were added.
    pub fn names(&self) -> impl ExactSizeIterator<Item = &str> {
        self.rows.iter().map(|row| &*row.name)
    }

    /// The methods that [do not apply](crate::Comparison::with_inapplicable), each with the reason.
    pub fn inapplicable(&self) -> impl ExactSizeIterator<Item = (&str, &str)> {
        self.inapplicable.iter().map(|(name, reason)| (&**name, &**reason))
    }

    /// The figures of the row with this name.
    pub fn figures(&self, name: &str) -> Option<&Figures> {
        self.row(name).map(|row| self.figures_of(row))
    }

    /// One row's figures less another's. Each rests on the files that count for both, and both
    /// sides of each resample have the same files.
    pub fn difference(&self, name: &str, baseline: &str) -> Option<Figures> {
        Some(self.difference_of(self.row(name)?, self.row(baseline)?))
    }

    /// On how many programs the row with this name panicked.
    pub fn panics(&self, name: &str) -> Option<usize> {
        self.row(name).map(Row::panics)
    }

    fn row(&self, name: &str) -> Option<&Row> {
        self.rows.iter().find(|row| row.name == name)
    }

    pub(crate) fn count(&self, holds: impl Fn(&Facts) -> bool) -> usize {
        self.facts.iter().filter(|facts| holds(facts)).count()
    }

    pub(crate) fn figures_of<'a>(&self, row: &'a Row) -> &'a Figures {
        row.figures.get_or_init(|| {
            self.each_measure(|it| (Series::new(self.terms(row, it), it.quantile()), None))
        })
    }

    /// Each row after the first, with its figures less the first's.
    pub(crate) fn differences(&self) -> impl Iterator<Item = (&Row, &Figures)> + Clone {
        (self.rows.iter().skip(1)).map(|row| {
            (row, row.beside_first.get_or_init(|| self.difference_of(row, &self.rows[0])))
        })
    }

    /// The share of authors' fixes, for each kind of mistake that there is.
    pub(crate) fn by_mistake<'a>(&self, row: &'a Row) -> &'a [(Mistake, Estimate)] {
        row.by_mistake.get_or_init(|| {
            let statistic = |mistake| {
                let terms = self.terms(row, Measure::AuthorsFix).zip(&self.facts);
                let terms = terms.map(|(term, it)| term.filter(|_| it.mistake == Some(mistake)));
                (Series::new(terms, None), None)
            };
            let statistics: Vec<_> = Mistake::all().map(statistic).collect();
            let estimates = Mistake::all().zip(estimate(&statistics, self.files(), self.seed));
            estimates.filter_map(|(mistake, estimate)| Some((mistake, estimate?))).collect()
        })
    }

    pub(crate) fn calibration<'a>(&self, row: &'a Row) -> &'a [Bin] {
        row.calibration.get_or_init(|| calibration::bins(self, row))
    }

    fn difference_of(&self, row: &Row, baseline: &Row) -> Figures {
        self.each_measure(|measure| {
            let shared = |one, other| {
                let pairs = self.terms(one, measure).zip(self.terms(other, measure));
                Series::new(pairs.map(|(one, other)| other.and(one)), measure.quantile())
            };
            (shared(row, baseline), Some(shared(baseline, row)))
        })
    }

    fn each_measure(&self, statistic: impl Fn(Measure) -> Statistic) -> Figures {
        let statistics: Vec<_> = Measure::ALL.iter().copied().map(statistic).collect();
        Figures(estimate(&statistics, self.files(), self.seed))
    }

    pub(crate) fn terms(
        &self,
        row: &Row,
        measure: Measure,
    ) -> impl Iterator<Item = Option<(f64, f64)>> {
        self.facts.iter().zip(&row.scores).map(move |(facts, score)| measure.term(facts, score))
    }
}

impl std::fmt::Debug for Results {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        (formatter.debug_struct("Results"))
            .field("rows", &self.names().collect::<Vec<_>>())
            .field("files", &self.files())
            .finish_non_exhaustive()
    }
}

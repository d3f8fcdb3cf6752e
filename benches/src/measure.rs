//! The measures, and how each is drawn from the scores.

use crate::judge::{Facts, Score};

/// Something that a comparison measures.
///
/// The fallback's work is never a strategy's. A file with an error that the strategy declined
/// counts as a miss in the shares of files, and is left out of the means of what its repairs do.
/// A file that is valid, or has only known mistakes, counts for nothing but times.
///
/// The measures from [`AuthorsText`](Self::AuthorsText) on judge what a user gets. They count
/// every invalid file, even one that has only known mistakes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Measure {
    /// The share of files whose repaired text has the token kinds of the author's.
    AuthorsFix,
    /// The same, where the first report's second and third fix count too.
    AuthorsFixInThree,
    /// The share of files that got exactly one report.
    OneReport,
    /// The mean number of reports for a file.
    Reports,
    /// The share of errors that it declined.
    Declined,
    /// The share of files in which it declined no error.
    Answered,
    /// The mean number of tokens that a file's repairs throw away.
    DiscardedTokens,
    /// The mean cost of a file's repairs, by the settings.
    Cost,
    /// How far that lies above the least there is, on the files for which some row has
    /// [optimal](lrmend::Repair::optimal) repairs, as `global` has.
    ExcessCost,
    /// The mean number of tokens between the first report's start and the nearest real mistake.
    Distance,
    /// The mean share of the constructs in the author's tree that the repaired tree has too.
    TreeSurvival,
    /// The mean processor time to lex, parse and repair a file, in seconds.
    MeanTime,
    /// The median of that time.
    MedianTime,
    /// Its 99th percentile.
    P99Time,
    /// The share of invalid files whose repaired text has the author's tokens, by their text too.
    AuthorsText,
    /// The mean number of an invalid file's words that its repairs delete, change or comment out,
    /// the fallback's included.
    WordsLost,
    /// The share of invalid files in which every error's applied fix is safe. A peer has none.
    SafelyMended,
    /// The share of those files that have the author's tokens, by their text too.
    SafeAccuracy,
    /// The mean product of the confidences of a file's applied fixes, where each has one.
    FixConfidence,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Unit {
    Share,
    Count,
    Seconds,
}

impl Measure {
    /// Every measure. More may be added.
    pub const ALL: &[Self] = &[
        Self::AuthorsFix,
        Self::AuthorsFixInThree,
        Self::OneReport,
        Self::Reports,
        Self::Declined,
        Self::Answered,
        Self::DiscardedTokens,
        Self::Cost,
        Self::ExcessCost,
        Self::Distance,
        Self::TreeSurvival,
        Self::MeanTime,
        Self::MedianTime,
        Self::P99Time,
        Self::AuthorsText,
        Self::WordsLost,
        Self::SafelyMended,
        Self::SafeAccuracy,
        Self::FixConfidence,
    ];

    /// The measures of what a user gets, which count every invalid file.
    pub(crate) const OF_TRUST: [Self; 5] = [
        Self::AuthorsText,
        Self::WordsLost,
        Self::SafelyMended,
        Self::SafeAccuracy,
        Self::FixConfidence,
    ];

    fn description(self) -> (&'static str, &'static str, Unit) {
        match self {
            Self::AuthorsFix => ("authors_fix", "author's fix", Unit::Share),
            Self::AuthorsFixInThree => ("authors_fix_in_three", "within three", Unit::Share),
            Self::OneReport => ("one_report", "one report", Unit::Share),
            Self::Reports => ("reports", "reports per file", Unit::Count),
            Self::Declined => ("declined", "errors declined", Unit::Share),
            Self::Answered => ("answered", "files answered", Unit::Share),
            Self::DiscardedTokens => ("discarded_tokens", "tokens thrown away", Unit::Count),
            Self::Cost => ("cost", "repair cost", Unit::Count),
            Self::ExcessCost => ("excess_cost", "cost above global", Unit::Count),
            Self::Distance => ("distance", "tokens from mistake", Unit::Count),
            Self::TreeSurvival => ("tree_survival", "tree that survives", Unit::Share),
            Self::MeanTime => ("mean_seconds", "mean time", Unit::Seconds),
            Self::MedianTime => ("median_seconds", "median time", Unit::Seconds),
            Self::P99Time => ("p99_seconds", "99th-percentile time", Unit::Seconds),
            Self::AuthorsText => ("authors_text", "author's fix, by text", Unit::Share),
            Self::WordsLost => ("words_lost", "words lost", Unit::Count),
            Self::SafelyMended => ("safely_mended", "mended safely", Unit::Share),
            Self::SafeAccuracy => ("safe_accuracy", "right when safe", Unit::Share),
            Self::FixConfidence => ("fix_confidence", "mean confidence", Unit::Share),
        }
    }

    /// Its key in JSON.
    pub fn key(self) -> &'static str {
        self.description().0
    }

    pub(crate) fn heading(self) -> &'static str {
        self.description().1
    }

    pub(crate) fn unit(self) -> Unit {
        self.description().2
    }

    /// Which quantile of the files' values it is, if it is not their mean.
    pub(crate) fn quantile(self) -> Option<f64> {
        match self {
            Self::MedianTime => Some(0.5),
            Self::P99Time => Some(0.99),
            _ => None,
        }
    }

    /// What a file adds to the sum, and to the count that divides it. None leaves the file out.
    pub(crate) fn term(self, facts: &Facts, score: &Score) -> Option<(f64, f64)> {
        let counts = match Self::OF_TRUST.contains(&self) {
            true => facts.is_invalid,
            false => facts.needs_recovery || self.unit() == Unit::Seconds,
        };
        counts.then_some(())?;
        let own = |value: Option<f64>| value.filter(|_| score.is_answered());
        let value = match self {
            Self::AuthorsFix => score.is_authors_fix.map(f64::from),
            Self::AuthorsFixInThree => score.is_authors_fix_in_three.map(f64::from),
            Self::OneReport => Some(f64::from(score.is_answered() && score.reports == 1)),
            Self::Reports => own(Some(score.reports.into())),
            Self::Declined => {
                return (score.errors > 0).then(|| (score.declined.into(), score.errors.into()));
            }
            Self::Answered => Some(score.is_answered().into()),
            Self::DiscardedTokens => own(Some(score.discarded_tokens.into())),
            Self::Cost => own(Some(score.cost? as f64)),
            Self::ExcessCost => own(Some(score.cost? as f64 - facts.optimal_cost? as f64)),
            Self::Distance => own(score.distance.map(f64::from)),
            Self::TreeSurvival => own(score.tree_survival),
            Self::MeanTime | Self::MedianTime | Self::P99Time => {
                (!score.has_panicked).then_some(score.seconds)
            }
            Self::AuthorsText => score.is_authors_text.map(f64::from),
            Self::WordsLost => (!score.has_panicked).then_some(score.words_lost.into()),
            Self::SafelyMended => score.is_safe.map(f64::from),
            Self::SafeAccuracy => {
                score.is_authors_text.filter(|_| score.is_safe == Some(true)).map(f64::from)
            }
            Self::FixConfidence => score.confidence,
        };
        value.map(|value| (value, 1.0))
    }
}

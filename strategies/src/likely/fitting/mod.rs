//! Fits the weights to real mistakes. It serves the example `fit_weights`, and may change.
//!
//! For each training level, it repairs every text with the present weights, fits new ones to the
//! candidates, and then fits the confidence to fixes by weights that had not seen their text.
//! Without a model, a whole language is left out in turn. With one, a fold of each language is.

mod regression;
mod tally;
mod trial;

use std::sync::Arc;

use lrmend::Language;
use regression::{Choice, fit};
use tally::tally;
use trial::{Outcome, repair};

use super::features::{Family, Feature};
use super::weights::{TrainingLevel, Vector, Weights};
use crate::{Likely, Trainer};

/// How strongly a weight is pulled to its prior, as one over the variance. With a model, the prior
/// is the weight without one.
const PULL: f32 = 1.0;
const PULL_WITH_MODEL: f32 = 3.0;
/// The families that are known at a glance.
const AT_A_GLANCE: [Family; 8] = [
    Family::Lines,
    Family::Shape,
    Family::Text,
    Family::Spelling,
    Family::Reach,
    Family::Distance,
    Family::Place,
    Family::Spacing,
];

/// A real mistake.
#[derive(Clone, Debug)]
pub struct Pair {
    /// The text with the mistake.
    pub broken: String,
    /// Its author's fix.
    pub fixed: String,
    /// Pairs of one fold are left out together. Those of one repository should be.
    pub fold: usize,
}

/// The mistakes of one language, under one grammar.
#[derive(Clone, Debug)]
pub struct Corpus {
    /// The language's name, and then perhaps a space and what tells this grammar from another.
    pub name: String,
    /// It must have no model.
    pub language: Language,
    /// The mistakes.
    pub pairs: Arc<[Pair]>,
    /// How much each counts.
    pub weight: f32,
}

impl Corpus {
    fn language_name(&self) -> &str {
        self.name.split(' ').next().unwrap_or_default()
    }

    fn folds(&self) -> std::ops::Range<usize> {
        0..self.pairs.iter().map(|pair| pair.fold + 1).max().unwrap_or(0)
    }

    /// The strategy, with a model of the other folds.
    fn likely(&self, level: TrainingLevel, fold: usize) -> Likely {
        let mut trainer = Trainer::new(&self.language);
        for pair in self.pairs.iter().filter(|pair| pair.fold != fold) {
            match level {
                TrainingLevel::NoModel => return Likely::new(),
                TrainingLevel::ValidFiles => trainer.learn(&pair.fixed),
                TrainingLevel::Pairs => trainer.learn_pair(&pair.broken, &pair.fixed),
            };
        }
        Likely::with_model(trainer.finish())
    }
}

/// One fold of one corpus.
struct Part<'a> {
    corpus: &'a Corpus,
    fold: usize,
    likely: Likely,
    /// Parts with the same number are left out together.
    group: usize,
    outcomes: Vec<(&'a Pair, Outcome)>,
}

struct Level<'a> {
    parts: Vec<Part<'a>>,
    prior: Vector,
    pull: f32,
    without: Option<Family>,
}

impl<'a> Level<'a> {
    fn new(
        corpora: &'a [Corpus],
        level: TrainingLevel,
        prior: Vector,
        without: Option<Family>,
    ) -> Self {
        let part = |corpus: &'a Corpus, fold| {
            let language =
                corpora.iter().position(|it| it.language_name() == corpus.language_name());
            let group = language.filter(|_| level == TrainingLevel::NoModel).unwrap_or(fold);
            Part { corpus, fold, likely: corpus.likely(level, fold), group, outcomes: Vec::new() }
        };
        let parts =
            corpora.iter().flat_map(|it| it.folds().map(move |fold| part(it, fold))).collect();
        let pull = if level == TrainingLevel::NoModel { PULL } else { PULL_WITH_MODEL };
        Self { parts, prior, pull, without }
    }

    /// Repairs each part's texts with its group's weights.
    fn run(&mut self, weights: &[Arc<Weights>]) {
        std::thread::scope(|scope| {
            for Part { corpus, fold, likely, group, outcomes } in &mut self.parts {
                scope.spawn(|| {
                    let weights = &weights[*group % weights.len()];
                    let outcome = |pair| {
                        Some((
                            pair,
                            repair(&corpus.language, likely, weights, pair, corpus.weight)?,
                        ))
                    };
                    *outcomes = corpus
                        .pairs
                        .iter()
                        .filter(|it| it.fold == *fold)
                        .filter_map(outcome)
                        .collect();
                });
            }
        });
    }

    fn outcomes(&self, left_out: Option<usize>) -> impl Iterator<Item = &Outcome> + Clone {
        let parts = self.parts.iter().filter(move |part| Some(part.group) != left_out);
        parts.flat_map(|part| part.outcomes.iter().map(|it| &it.1))
    }

    fn fit_ranking(&self, left_out: Option<usize>, is_known: impl Fn(Family) -> bool) -> Vector {
        let choices = self.outcomes(left_out).filter_map(|it| it.ranking.as_ref());
        let is_used = |family| is_known(family) && Some(family) != self.without;
        fit(choices, &self.prior, |feature| is_used(feature.family()).then_some(self.pull))
    }

    fn fit_confidence(&self, left_out: Option<usize>, weights: &mut Weights) {
        let choices: Vec<&Choice> =
            self.outcomes(left_out).flat_map(|it| &it.confidences).collect();
        let is_own = |feature: Feature| feature.family() == Family::Confidence;
        let fitted = fit(choices.into_iter(), &self.prior, |it| is_own(it).then_some(self.pull));
        for feature in Feature::ALL.into_iter().filter(|&it| is_own(it)) {
            weights.full[feature as usize] = fitted[feature as usize];
        }
    }

    /// The weights for all the parts. Each part is left with the outcomes of weights that were
    /// fitted without it.
    fn cross_validate(&mut self, present: &Weights, at_a_glance: Option<Vector>) -> Weights {
        self.run(&[Arc::new(present.clone())]);
        let at_a_glance =
            at_a_glance.unwrap_or_else(|| self.fit_ranking(None, |it| AT_A_GLANCE.contains(&it)));
        let groups = self.parts.iter().map(|part| part.group + 1).max().unwrap_or(0);
        let is_used = |group| self.parts.iter().any(|part| part.group == group);
        let ranking =
            |left_out| Weights { at_a_glance, full: self.fit_ranking(left_out, |_| true) };
        let mut all = ranking(None);
        let mut held_out: Vec<Weights> = std::thread::scope(|scope| {
            let fits =
                (0..groups).map(|it| is_used(it).then(|| scope.spawn(move || ranking(Some(it)))));
            let fits: Vec<_> = fits.collect();
            fits.into_iter()
                .map(|it| it.and_then(|it| it.join().ok()).unwrap_or(all.clone()))
                .collect()
        });
        let shared =
            |weights: &[Weights]| weights.iter().cloned().map(Arc::new).collect::<Vec<_>>();
        self.run(&shared(&held_out));
        self.fit_confidence(None, &mut all);
        held_out
            .iter_mut()
            .enumerate()
            .for_each(|(group, it)| self.fit_confidence(Some(group), it));
        self.run(&shared(&held_out));
        all
    }
}

/// What a fitting came to.
#[derive(Debug, Default)]
pub struct Fitted {
    /// The text of `weights.txt`.
    pub weights: String,
    /// Cross-validated figures, a line for each training level and corpus.
    pub figures: String,
    /// The pairs whose fix was wrong, or not safe.
    pub misses: Vec<Miss>,
}

/// A fix that was wrong, or not safe.
#[derive(Debug)]
pub struct Miss {
    /// The training level and the corpus.
    pub place: String,
    /// The mistake.
    pub pair: Pair,
    /// The text that it got.
    pub ours: String,
    /// Whether that was right, and only not safe.
    pub is_right: bool,
    /// How sure that was.
    pub confidence: f64,
    /// What put it ahead of the author's fix. It is empty if that was no candidate.
    pub reasons: String,
}

/// Fits the first `levels` training levels, perhaps without the family of features that has a name.
pub fn fit_weights(
    corpora: &[Corpus],
    levels: usize,
    without: Option<&str>,
) -> Result<Fitted, String> {
    let family = |name: &str| {
        let mut families = Feature::ALL.into_iter().map(Feature::family);
        families
            .find(|it| format!("{it:?}").eq_ignore_ascii_case(name))
            .ok_or(format!("no family of features is called {name:?}"))
    };
    let without = without.map(family).transpose()?;
    let (mut fitted, mut all) =
        (Fitted::default(), TrainingLevel::ALL.map(|it| Weights::fitted(it).clone()));
    for training in TrainingLevel::ALL.into_iter().take(levels) {
        let base = (training != TrainingLevel::NoModel).then(|| &all[0]);
        let prior = base.map_or(Feature::ALL.map(Feature::prior), |it| it.full);
        let mut level = Level::new(corpora, training, prior, without);
        all[training as usize] =
            level.cross_validate(Weights::fitted(training), base.map(|it| it.at_a_glance));
        fitted.figures += &format!("{training:?}\n");
        for corpus in corpora {
            let parts = level.parts.iter().filter(|part| part.corpus.name == corpus.name);
            let outcomes = parts.flat_map(|part| &part.outcomes);
            fitted.figures += &(tally(&corpus.name, outcomes.clone().map(|it| &it.1)) + "\n");
            for (pair, outcome) in outcomes.filter(|it| !it.1.is_right || !it.1.is_safe) {
                let place = format!("{training:?} {}", corpus.name);
                let (ours, reasons) = (outcome.fixed.clone(), outcome.reasons.clone());
                fitted.misses.push(Miss {
                    place,
                    pair: (*pair).clone(),
                    ours,
                    is_right: outcome.is_right,
                    confidence: outcome.confidence,
                    reasons,
                });
            }
        }
    }
    for feature in Feature::ALL {
        let [none, valid, pairs] = all.each_ref().map(|weights| weights.of(feature));
        let (name, glance) = (feature.name(), all[0].at_a_glance[feature as usize]);
        fitted.weights += &format!("{name:<26}{glance:>7.2}{none:>7.2}{valid:>7.2}{pairs:>7.2}\n");
    }
    Ok(fitted)
}

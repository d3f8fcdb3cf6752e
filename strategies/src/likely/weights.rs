//! What each feature is worth.
//!
//! A candidate's score is the sum of its features, each times its weight: the logarithm of its
//! probability, but for a constant. `weights.txt` has them, and `docs/likely.md` the command that
//! fits them.

use std::sync::LazyLock;

use super::features::{Feature, Features};
use crate::model::Knowledge;

/// How much a model knows. The more it does, the less the other features count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum TrainingLevel {
    NoModel,
    ValidFiles,
    Pairs,
}

impl TrainingLevel {
    pub const ALL: [Self; 3] = [Self::NoModel, Self::ValidFiles, Self::Pairs];

    pub fn of(model: Option<&Knowledge>) -> Self {
        match model {
            None => Self::NoModel,
            Some(model) if model.slips.is_empty() => Self::ValidFiles,
            Some(_) => Self::Pairs,
        }
    }
}

/// A number for each feature.
pub(super) type Vector = [f32; Feature::ALL.len()];

#[derive(Clone, Debug)]
pub(super) struct Weights {
    /// For the score at a glance, when only some features are known.
    pub at_a_glance: Vector,
    pub full: Vector,
}

/// Each line is a feature's name, its weight at a glance, and its weight at each training level.
static FITTED: LazyLock<[Weights; 3]> = LazyLock::new(|| {
    let priors = Feature::ALL.map(Feature::prior);
    let mut all = TrainingLevel::ALL.map(|_| Weights { at_a_glance: priors, full: priors });
    let mut features = Feature::ALL.iter();
    for line in include_str!("weights.txt").lines() {
        let mut words = line.split_ascii_whitespace();
        let name = words.next();
        let Some(place) = features.clone().position(|it| Some(it.name()) == name) else { continue };
        let feature = features.nth(place).map_or(0, |&it| it as usize);
        let mut numbers = words.filter_map(|word| word.parse().ok());
        let at_a_glance = numbers.next().unwrap_or_default();
        for (weights, full) in all.iter_mut().zip(numbers) {
            (weights.at_a_glance[feature], weights.full[feature]) = (at_a_glance, full);
        }
    }
    all
});

impl Weights {
    pub fn fitted(level: TrainingLevel) -> &'static Self {
        &FITTED[level as usize]
    }

    #[inline]
    pub fn of(&self, feature: Feature) -> f32 {
        self.full[feature as usize]
    }

    pub fn score(&self, features: &Features) -> f32 {
        features.dot(&self.full)
    }

    pub fn glance(&self, features: &Features) -> f32 {
        features.dot(&self.at_a_glance)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_feature_has_been_fitted() {
        let rows = include_str!("weights.txt").lines().map(|it| it.split_ascii_whitespace());
        let rows = rows.map(|mut words| (words.next(), words.flat_map(str::parse::<f32>).count()));
        assert_eq!(rows.collect::<Vec<_>>(), Feature::ALL.map(|it| (Some(it.name()), 4)));
    }
}

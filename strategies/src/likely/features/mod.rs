//! A candidate's sparse feature vector.

mod table;

pub(super) use table::{Family, Feature};

use super::weights::Vector;

/// The features of one candidate that are not 0. One that stands twice adds up.
#[derive(Clone, Debug, Default)]
pub(super) struct Features(Vec<(Feature, f32)>);

impl Features {
    pub fn with_room(count: usize) -> Self {
        Self(Vec::with_capacity(count))
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn of(feature: Feature) -> Self {
        let mut features = Self::default();
        features.flag(feature, true);
        features
    }

    #[inline]
    pub fn add(&mut self, feature: Feature, amount: f32) {
        /// Enough for most candidates.
        const ROOM: usize = 16;
        if amount != 0.0 {
            self.0.reserve(if self.0.is_empty() { ROOM } else { 1 });
            self.0.push((feature, amount));
        }
    }

    #[inline]
    pub fn flag(&mut self, feature: Feature, is_so: bool) {
        self.add(feature, is_so.into());
    }

    pub fn extend(&mut self, other: &Self) {
        self.0.extend(&other.0);
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }

    pub fn has(&self, feature: Feature) -> bool {
        self.iter().any(|it| it.0 == feature)
    }

    pub fn iter(&self) -> impl Iterator<Item = (Feature, f32)> {
        self.0.iter().copied()
    }

    pub fn dot(&self, weights: &Vector) -> f32 {
        self.iter().map(|(feature, amount)| weights[feature as usize] * amount).sum()
    }
}

//! What `likely` can learn about a language from files that people wrote.

mod file;
mod grams;
mod slips;

use std::collections::BTreeMap;
use std::sync::Arc;

pub use file::ModelError;
pub(crate) use grams::{Gram, Grams, Mark, ORDER};
use lrmend::Language;
use slips::Sighting;
pub(crate) use slips::{Slip, Slips};

/// All that a model file holds: counts over token kinds, and no text.
#[derive(Clone, Default)]
struct Counts {
    fingerprint: u64,
    grams: BTreeMap<Gram, u32>,
    slips: BTreeMap<Sighting, u32>,
}

pub(crate) struct Knowledge {
    counts: Counts,
    pub grams: Grams,
    pub slips: Slips,
}

/// How often tokens follow each other in a language, and how often people make each mistake.
/// Cloning it is cheap.
///
/// Its [`Display`](std::fmt::Display) form is the model file, which [`Model::read`] reads.
#[derive(Clone)]
pub struct Model(pub(crate) Arc<Knowledge>);

impl Model {
    fn new(counts: Counts) -> Self {
        let (mut grams, mut slips) = (Grams::default(), Slips::default());
        counts.grams.iter().for_each(|(&gram, &count)| grams.add(gram, count));
        counts.slips.iter().for_each(|(&sighting, &count)| slips.add(sighting, count));
        Self(Arc::new(Knowledge { counts, grams, slips }))
    }

    /// Reads the text of a model file, which must have been made for this language's grammar or
    /// for an [earlier version](lrmend::Settings::earlier_tokens) of it.
    pub fn read(language: &Language, text: &str) -> Result<Self, ModelError> {
        file::read(language, text).map(Self::new)
    }

    /// The model that [a language has](Language::with_model), if any. It is read once.
    pub fn of(language: &Language) -> Result<Option<Self>, ModelError> {
        struct Attached(Result<Option<Model>, ModelError>);
        let read =
            |it: &Language| Attached(it.model().map(|text| Self::read(it, text)).transpose());
        language.cached(read).0.clone()
    }

    /// Whether it was made for this language's grammar.
    pub fn fits(&self, language: &Language) -> bool {
        self.0.counts.fingerprint == language.grammar().fingerprint()
    }

    pub(crate) fn fingerprint(&self) -> u64 {
        self.0.counts.fingerprint
    }
}

impl std::fmt::Display for Model {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(&file::write(&self.0.counts))
    }
}

impl std::fmt::Debug for Model {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        (formatter.debug_struct("Model"))
            .field("grams", &self.0.counts.grams.len())
            .field("slips", &self.0.counts.slips.len())
            .finish()
    }
}

/// What a [`Trainer`] made of a text or a pair.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Lesson {
    /// It learned from it.
    Learned,
    /// The text that should be valid has syntax errors, so it learned nothing.
    NotValid,
}

/// Makes a [`Model`]. The order of its lessons does not matter.
#[derive(Clone)]
pub struct Trainer {
    language: Language,
    counts: Counts,
}

impl Trainer {
    /// A trainer that knows nothing yet.
    pub fn new(language: &Language) -> Self {
        let counts = Counts { fingerprint: language.grammar().fingerprint(), ..Counts::default() };
        Self { language: language.clone(), counts }
    }

    /// Learns from a valid text which tokens follow which.
    pub fn learn(&mut self, valid: &str) -> Lesson {
        if !self.language.accepts(valid) {
            return Lesson::NotValid;
        }
        let marks = Mark::all(self.language.settings(), valid, &self.language.tokens(valid));
        for end in 1..=marks.len() {
            count(&mut self.counts.grams, Gram::before(&marks, end));
        }
        Lesson::Learned
    }

    /// Learns from a fixed text as [`learn`](Self::learn) does, and from the broken one which
    /// mistakes its author made.
    pub fn learn_pair(&mut self, broken: &str, fixed: &str) -> Lesson {
        let lesson = self.learn(fixed);
        if lesson == Lesson::Learned {
            let [broken, fixed] = [broken, fixed].map(|text| self.language.tokens(text));
            for sighting in slips::between(broken.kinds(), fixed.kinds()) {
                count(&mut self.counts.slips, sighting);
            }
        }
        lesson
    }

    /// The model of all that it has learned.
    pub fn finish(self) -> Model {
        Model::new(self.counts)
    }
}

impl std::fmt::Debug for Trainer {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_struct("Trainer").field("language", &self.language).finish_non_exhaustive()
    }
}

fn count<K: Ord>(counts: &mut BTreeMap<K, u32>, key: K) {
    let count = counts.entry(key).or_default();
    *count = count.saturating_add(1);
}

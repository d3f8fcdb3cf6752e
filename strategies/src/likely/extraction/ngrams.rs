//! How usual the tokens are with a splice: by n-grams of kinds, by the texts of names, and by the
//! model's counts of mistakes.

use lrmend::TokenKind;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::likely::candidate::Splice;
use crate::likely::context::{ErrorContext, with_end};
use crate::likely::facts::Role;
use crate::likely::features::{Feature, Features};
use crate::likely::habits::Sight;
use crate::model::{Gram, Grams, Mark, ORDER, Slip};

/// How many tokens on each side of the error show how probable a usual token is.
const SAMPLE: usize = 30;
/// Of a splice's old and new tokens, no more than so many are weighed.
const MOST_TOKENS: usize = 8;

/// Below this logarithm, a chance tells more about the smoothing than about the text.
const LEAST_CHANCE: f32 = -7.0;

/// An n-gram model, and what has been looked up in it for this error.
struct Source<'s> {
    grams: &'s Grams,
    /// Whether it has counted the input itself.
    is_own: bool,
    /// The logarithm of the chance of the token at each position.
    as_written: FxHashMap<usize, f32>,
    /// The same for the grams that candidates make, many of which are alike.
    of_candidates: FxHashMap<Gram, f32>,
    /// The mean around the error.
    usual: f32,
}

/// A table that need not grow for one error.
fn with_room<K, V>() -> FxHashMap<K, V> {
    FxHashMap::with_capacity_and_hasher(3 * SAMPLE, Default::default())
}

impl Source<'_> {
    fn chance(&self, context: &ErrorContext<'_, '_>, gram: Gram, is_counted: bool) -> f32 {
        self.grams
            .chance(gram, is_counted, 2 * context.site.language().grammar().tokens().len())
            .max(LEAST_CHANCE)
    }

    fn chance_of_new(&mut self, context: &ErrorContext<'_, '_>, gram: Gram) -> f32 {
        self.of_candidates.get(&gram).copied().unwrap_or_else(|| {
            let chance = self.chance(context, gram, false);
            self.of_candidates.insert(gram, chance);
            chance
        })
    }

    fn chance_at(&mut self, context: &ErrorContext<'_, '_>, position: usize) -> f32 {
        self.as_written.get(&position).copied().unwrap_or_else(|| {
            let is_counted = self.is_own
                && context.habits.covers(position)
                && context.counter().looks_valid(position);
            let chance = self.chance(context, context.index.gram_before(position + 1), is_counted);
            self.as_written.insert(position, chance);
            chance
        })
    }
}

pub(super) struct NgramLikelihood<'s, 'a, 'p> {
    context: &'s ErrorContext<'a, 'p>,
    sources: Vec<Source<'s>>,
}

impl<'s, 'a, 'p> NgramLikelihood<'s, 'a, 'p> {
    pub fn new(context: &'s ErrorContext<'a, 'p>) -> Self {
        let error = context.site.position();
        let around = error.saturating_sub(SAMPLE)..with_end(context.site, error + SAMPLE);
        let source = |(grams, is_own)| {
            let mut source = Source {
                grams,
                is_own,
                as_written: with_room(),
                of_candidates: with_room(),
                usual: 0.0,
            };
            let total: f32 = around.clone().map(|it| source.chance_at(context, it)).sum();
            Source { usual: total / around.len() as f32, ..source }
        };
        let model = context.model.map(|model| (&model.grams, false));
        Self {
            context,
            sources: [(&context.habits.grams, true)].into_iter().chain(model).map(source).collect(),
        }
    }

    pub fn weigh(&mut self, splice: &Splice, features: &mut Features) {
        self.weigh_kinds(splice, features);
        self.weigh_co_occurrence(splice, features);
        self.weigh_phrases(splice, features);
        self.weigh_frequency(splice, features);
    }

    /// Each token is set against a usual one, or else any shorter text would seem better.
    fn weigh_kinds(&mut self, splice: &Splice, features: &mut Features) {
        let Self { context, sources } = self;
        let (index, settings) = (context.index, context.site.language().settings());
        let after = splice.end()..with_end(context.site, splice.end() + ORDER - 1);
        let (starts, ends) = (index.starts_line(splice.at), index.starts_line(splice.end()));
        // Whether the new tokens start a line, and whether the token after them does.
        let breaks: &[(bool, bool)] = match (splice.deleted, splice.inserted.len()) {
            (0, _) if ends => &[(false, true), (true, false), (true, true)],
            (_, 0) => &[(false, starts || ends)],
            _ => &[(starts, ends)],
        };
        let (before, inserted) =
            (index.gram_before(splice.at), splice.inserted.iter().take(MOST_TOKENS));
        for source in sources {
            let new = |&(starts, ends): &(bool, bool)| {
                let inserted =
                    inserted.clone().enumerate().map(|(at, &it)| Mark::new(it, starts && at == 0));
                let marks = inserted
                    .chain([Mark::new(context.kind(after.start), ends)])
                    .chain(after.clone().skip(1).map(|it| index.at(it).mark));
                let chances = marks.scan(before, |gram, mark| {
                    let is_edge =
                        Mark::is_edge(settings, gram.marks()[ORDER - 1].kind(), mark.kind());
                    *gram = gram.then(Mark::new(mark.kind(), mark.starts_line() || is_edge));
                    Some(source.chance_of_new(context, *gram) - source.usual)
                });
                chances.sum::<f32>()
            };
            let new = breaks.iter().map(new).fold(f32::MIN, f32::max);
            let deleted = (splice.at..splice.end()).take(MOST_TOKENS);
            let old = deleted
                .chain(after.clone())
                .map(|it| source.chance_at(context, it) - source.usual)
                .sum();
            let (with, without) = match source.is_own {
                true => (Feature::OwnLikelihood, Feature::OwnLikelihoodBefore),
                false => (Feature::Likelihood, Feature::LikelihoodBefore),
            };
            features.add(with, new);
            features.add(without, old);
        }
    }

    /// Whether the names on either side have their new neighbours elsewhere in the input.
    fn weigh_co_occurrence(&self, splice: &Splice, features: &mut Features) {
        let context = self.context;
        let (before, next) = (context.kind_before(splice.at), context.kind(splice.end()));
        let mut weigh = |position: usize, sight: fn(u64, TokenKind) -> Sight, old, new| {
            let uses = context.other_uses(position) as f32;
            if context.role(position) != Role::Content || uses == 0.0 || old == new {
                return;
            }
            let text = context.index.at(position).text;
            let old = context.habits.seen_elsewhere(sight(text, old), position) as f32;
            let new = context.habits.seen(sight(text, new)) as f32;
            features.add(Feature::CoOccurrence, new / (uses + 1.0));
            features.add(Feature::CoOccurrenceBefore, old / (uses + 1.0));
            features.flag(Feature::CoOccurrenceSeen, new > 0.0);
            features.add(
                Feature::CoOccurrenceUnseen,
                if new == 0.0 { libm::log1pf(uses) } else { 0.0 },
            );
        };
        if let Some(previous) = splice.at.checked_sub(1) {
            let new = splice.inserted.first().copied().unwrap_or(next);
            weigh(previous, Sight::Before, context.kind(splice.at), new);
        }
        let new = splice.inserted.last().copied().unwrap_or(before);
        weigh(splice.end(), Sight::After, context.kind_before(splice.end()), new);
    }

    /// The share of the runs of three texts across the splice that the author has elsewhere too.
    fn weigh_phrases(&self, splice: &Splice, features: &mut Features) {
        let context = self.context;
        let (text, start) = (|it: usize| context.index.at(it).text, splice.at.saturating_sub(2));
        let inserted = splice.new_words(context).take(MOST_TOKENS).map(|word| word.1);
        let new: SmallVec<[u64; MOST_TOKENS + 4]> = (start..splice.at)
            .map(text)
            .chain(inserted)
            .chain([0, 1].map(|it| text(splice.end() + it)))
            .collect();
        let seen = new
            .windows(3)
            .filter(|it| context.habits.seen(Sight::Trigram([it[0], it[1], it[2]])) > 0);
        features
            .add(Feature::Phrases, seen.count() as f32 / new.len().saturating_sub(2).max(1) as f32);
        let old = start..splice.end().min(splice.at + MOST_TOKENS);
        let is_seen = |&it: &usize| {
            context
                .habits
                .seen_elsewhere(Sight::Trigram([0, 1, 2].map(|ahead| text(it + ahead))), it)
                > 0
        };
        features.add(
            Feature::PhrasesBefore,
            old.clone().filter(is_seen).count() as f32 / old.len().max(1) as f32,
        );
    }

    /// How often people make this mistake.
    fn weigh_frequency(&self, splice: &Splice, features: &mut Features) {
        let context = self.context;
        let Some(model) = context
            .model
            .filter(|it| (splice.is_plain() || splice.is_of_layout()) && !it.slips.is_empty())
        else {
            return;
        };
        let mut previous = context.kind_before(splice.at);
        for place in 0..splice.deleted.max(splice.inserted.len()).min(MOST_TOKENS) {
            let written = (place < splice.deleted).then(|| context.kind(splice.at + place));
            let slip = Slip { written, meant: splice.inserted.get(place).copied() };
            let next = splice.inserted.get(place + 1).copied();
            let next = next.unwrap_or(context.kind(splice.end()));
            let [anywhere, after, before] = model.slips.odds(&model.grams, (previous, slip, next));
            features.add(Feature::SlipFrequency, anywhere);
            features.add(Feature::SlipNeighbours, after + before);
            let [beside, between] = model.slips.sightings((previous, slip, next));
            features.add(Feature::SlipSeenBeside, libm::log1pf(beside));
            features.add(Feature::SlipSeenBetween, libm::log1pf(between));
            previous = slip.meant.unwrap_or(previous);
        }
    }
}

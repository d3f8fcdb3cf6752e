//! The beam search for one error's candidates, and their ranking.
//!
//! 1. Gather the edits that get past the error.
//! 2. Score each at a glance, and look closely at those that are near the best.
//! 3. Give a further edit to the best of those that soon fail again, and score these too.
//! 4. If the best is doubtful, let `min-cost`'s answers join in.
//! 5. If the text was merely cut off, keep only the candidates that lose nothing.

use lrmend::TokenKind;
use rustc_hash::{FxHashMap, FxHashSet};

use super::candidate::{Candidate, Splice, splices_of};
use super::candidates::Generator;
use super::context::ErrorContext;
use super::extraction::{CloseLook, MISFITS, Misfits};
use super::features::{Family, Feature, Features};
use super::weights::Weights;
use crate::MinCost;
use crate::search::ParseAheadCache;

/// How many candidates that soon fail again get a further splice, in each round.
const BEAM: usize = 6;
const ROUNDS: usize = 3;
/// A candidate is taken further only if, but for failing, it is behind the best by less than this.
const HOPELESS: f32 = 4.0;
/// How many of a round's candidates are looked at closely.
const SHORTLIST: usize = 32;
/// Those that are further behind at a glance are not.
const SHORTLIST_MARGIN: f32 = 9.0;
/// The steps that `min-cost` gets when there are other candidates.
const MIN_COST_STEPS: u64 = 10_000;
/// On one line, a next error that is further off than this is a mistake of its own.
const SAME_MISTAKE: usize = 40;

/// What a search found.
pub(super) struct Ranking<'a> {
    /// The best first.
    pub candidates: Vec<Candidate<'a>>,
    /// How well the text around the error is indented, from 0 to 1.
    pub tidiness: f32,
}

/// A candidate, and the features that a glance at it gave.
struct Entry<'a> {
    candidate: Candidate<'a>,
    glance: Features,
    close: Features,
    misfits: Misfits,
}

pub(super) struct Search<'s, 'a, 'p> {
    context: &'s ErrorContext<'a, 'p>,
    weights: &'s Weights,
    parse_ahead: ParseAheadCache<'a>,
    close_look: Option<CloseLook<'s, 'a, 'p>>,
    seen: FxHashSet<u64>,
    /// The best first.
    entries: Vec<Entry<'a>>,
    /// The position of the latest next error, or the maximum if a candidate has none.
    furthest: usize,
    tidiness: f32,
}

impl<'s, 'a, 'p> Search<'s, 'a, 'p> {
    pub fn run(context: &'s ErrorContext<'a, 'p>, weights: &'s Weights) -> Ranking<'a> {
        let error = context.site.position();
        let mut search = Self {
            context,
            weights,
            parse_ahead: ParseAheadCache::new(error + super::context::LOOKAHEAD),
            close_look: None,
            seen: FxHashSet::with_capacity_and_hasher(3 * SHORTLIST, Default::default()),
            entries: Vec::new(),
            furthest: 0,
            tidiness: 0.0,
        };
        let mut found = Generator::first(context, &mut search.parse_ahead);
        let completions = Generator::completions(context, &mut search.parse_ahead, &found);
        search.glance_at(&mut found, 0, error);
        search.admit(found);
        let mut extended = FxHashSet::default();
        for _ in 0..ROUNDS {
            search.extend(&mut extended);
        }
        // Deleting a run of tokens nearly always gets past an error, so it proves little.
        let is_doubtful = |best: &Entry<'a>| {
            search.fails_soon(&best.candidate).is_some()
                || best.candidate.splices.iter().any(|it| it.is_plain() && it.deleted > 1)
        };
        if search.entries.first().is_none_or(is_doubtful) {
            search.ask_min_cost();
        }
        search.keep_what_was_cut_off(completions);
        let candidates = search.entries.into_iter().map(|entry| entry.candidate).collect();
        Ranking { candidates, tidiness: search.tidiness }
    }

    /// Drops the candidates that were seen before, and weighs the splices of the rest from `first` on.
    fn glance_at(&mut self, found: &mut Vec<Candidate<'a>>, first: usize, error: usize) {
        let context = self.context;
        let mut is_first = true;
        found.retain_mut(|candidate| {
            let is_affordable = std::mem::take(&mut is_first) || !context.site.budget().is_spent();
            let is_new = is_affordable && self.seen.insert(candidate.identity(context));
            if is_new {
                context.glance_at(candidate, first, error);
                candidate.next_error =
                    candidate.next_error.filter(|&it| !self.is_own_mistake(candidate, it));
            }
            is_new
        });
        // Where any of ten operators would do, each is a tenth as probable as the only one would be.
        let slot = |candidate: &Candidate<'a>| {
            let last =
                candidate.splices.last().filter(|it| it.is_plain() && it.inserted.len() == 1)?;
            Some((
                last.at,
                last.deleted,
                context.facts.role(last.inserted[0]) as u8,
                candidate.next_error,
            ))
        };
        let mut rivals: FxHashMap<_, usize> = FxHashMap::default();
        found.iter().filter_map(slot).for_each(|slot| *rivals.entry(slot).or_default() += 1);
        for candidate in found {
            let rivals = slot(candidate).map_or(1, |slot| rivals[&slot]);
            candidate.features.add(Feature::Rivals, libm::logf(rivals as f32));
        }
    }

    /// Whether a next error is invalid text that no fix here could be blamed for: it is on a later
    /// line, it is the same mistake again, or it is a token that no valid text has.
    fn is_own_mistake(&self, candidate: &Candidate<'a>, next: usize) -> bool {
        let (context, error) = (self.context, self.context.site.position());
        let class =
            |it| context.site.token_text(it).chars().next().filter(|it| !it.is_alphanumeric());
        let is_again = context.kind(error) == TokenKind::INVALID
            && class(next) == class(error)
            && class(next).is_none_or(|it| context.facts.quote(it).is_none())
            && candidate.splices.iter().all(|it| !it.is_plain());
        let is_invalid = context.kind(next) == TokenKind::INVALID;
        let is_known = !is_invalid
            && !context.facts.token(context.kind(next)).is_used
            && !context.site.input().is_end(next);
        next > candidate.after.position()
            && (is_known
                || is_invalid
                    && (is_again
                        || context
                            .index
                            .lines_between(candidate.after.position().max(error + 1) - 1, next)
                            > 0
                            && next > candidate.after.position() + 2))
    }

    /// Takes in the best of some candidates that have had a glance, and ranks them all again.
    fn admit(&mut self, mut found: Vec<Candidate<'a>>) {
        let reach = |candidate: &Candidate<'_>| candidate.next_error.unwrap_or(usize::MAX);
        self.furthest = found.iter().map(reach).fold(self.furthest, usize::max);
        let mut features = Features::default();
        for candidate in &mut found {
            features.clear();
            // One that fails soon may yet get its further splice.
            match self.fails_soon(candidate) {
                Some(_) => features.flag(Feature::FallsShort, reach(candidate) < self.furthest),
                None => self.weigh_reach(candidate, &mut features),
            }
            candidate.score =
                self.weights.glance(&candidate.features) + self.weights.glance(&features);
        }
        found.sort_by(|a, b| b.score.total_cmp(&a.score));
        let Some((best, resumed)) = found.first().map(|it| (it.score, it.after)) else { return };
        let is_promising = |it: &Candidate<'a>| {
            it.score
                > best
                    - SHORTLIST_MARGIN
                    - if self.fails_soon(it).is_some() { HOPELESS } else { 0.0 }
        };
        found.retain(is_promising);
        found.truncate(SHORTLIST);
        self.entries.reserve(found.len());
        let first =
            found.iter().map(|it| it.splices[0].at).fold(self.context.site.position(), usize::min);
        let close_look =
            self.close_look.get_or_insert_with(|| CloseLook::new(self.context, first, resumed));
        for mut candidate in found {
            let (close, misfits) = close_look.at(&candidate.splices);
            let room = Features::with_room(candidate.features.len() + close.len() + MISFITS.len());
            let glance = std::mem::replace(&mut candidate.features, room);
            self.entries.push(Entry { candidate, glance, close, misfits });
        }
        self.rank();
    }

    fn weigh_reach(&self, candidate: &Candidate<'a>, features: &mut Features) {
        let Some(next) = candidate.next_error.filter(|&next| next < self.furthest) else { return };
        let read =
            next.saturating_sub(candidate.after.position().max(self.context.site.position()));
        features.flag(Feature::FallsShort, true);
        features.flag(Feature::FailsWithin30, read < 30);
        features.flag(Feature::FailsWithin3, read < 3);
        features.flag(Feature::FailsOnSameLine, self.fails_soon(candidate).is_some());
    }

    /// Scores how far each candidate gets and how well it is indented, beside the best at each,
    /// and sorts them.
    fn rank(&mut self) {
        /// A text with misfits on this share of its lines counts as half tidy.
        const UNTIDY: f32 = 0.1;
        let mut entries = std::mem::take(&mut self.entries);
        let furthest = entries.iter().map(|it| it.candidate.next_error.unwrap_or(usize::MAX)).max();
        let leaders = entries
            .iter()
            .filter(|it| Some(it.candidate.next_error.unwrap_or(usize::MAX)) == furthest);
        let total = |misfits: &Misfits| misfits.iter().map(|&it| f32::from(it)).sum::<f32>();
        let least = leaders.clone().map(|it| total(&it.misfits)).fold(f32::MAX, f32::min);
        let fewest = leaders.fold([u16::MAX; MISFITS.len()], |fewest, it| {
            std::array::from_fn(|sort| it.misfits[sort].min(fewest[sort]))
        });
        let lines = self.close_look.as_ref().map_or(0, CloseLook::lines);
        let tidiness = 1.0 / (1.0 + least / (UNTIDY * (lines + 1) as f32));
        for Entry { candidate, glance, close, misfits } in &mut entries {
            let mut features = std::mem::take(&mut candidate.features);
            features.clear();
            features.extend(glance);
            features.extend(close);
            for (sort, feature) in MISFITS.into_iter().enumerate() {
                if misfits[sort] > fewest[sort] {
                    features.add(feature, libm::log1pf((misfits[sort] - fewest[sort]).into()));
                }
            }
            features.add(
                Feature::MisfitsInTidyText,
                tidiness * libm::log1pf((total(misfits) - least).max(0.0)),
            );
            features.add(
                Feature::MisfitInTidyText,
                if total(misfits) > least { tidiness } else { 0.0 },
            );
            self.weigh_reach(candidate, &mut features);
            candidate.score = self.weights.score(&features) - self.context.harm(&candidate.splices);
            candidate.features = features;
        }
        entries.sort_by(|a, b| b.candidate.score.total_cmp(&a.candidate.score));
        (self.entries, self.tidiness) = (entries, tidiness);
    }

    /// A candidate's next error, if it is so near that the two are one mistake: on the same
    /// line as its last splice, or at that line's end.
    fn fails_soon(&self, candidate: &Candidate<'a>) -> Option<usize> {
        let (index, last) = (self.context.index, candidate.after.position().saturating_sub(1));
        candidate.next_error.filter(|&next| {
            next <= last + 2
                || next - last < SAME_MISTAKE && index.lines_between(last, next - 1) == 0
        })
    }

    /// Gives a further splice to the best candidates that soon fail again.
    fn extend(&mut self, extended: &mut FxHashSet<u64>) {
        let Some(best) = self.entries.first().map(|best| best.candidate.score) else { return };
        let hope = |entry: &Entry<'a>| {
            let reach = entry.candidate.features.iter().filter(|it| it.0.family() == Family::Reach);
            entry.candidate.score
                - reach.map(|(feature, amount)| self.weights.of(feature) * amount).sum::<f32>()
        };
        let stuck = self
            .entries
            .iter()
            .filter(|it| hope(it) > best - HOPELESS && !it.glance.has(Feature::LookAlike));
        let stuck = stuck.filter_map(|it| Some((self.fails_soon(&it.candidate)?, it)));
        let beam =
            stuck.filter(|it| extended.insert(it.1.candidate.identity(self.context))).take(BEAM);
        let beam: Vec<_> =
            beam.map(|(error, it)| (error, it.candidate.clone(), it.glance.clone())).collect();
        let mut all = Vec::new();
        for (error, candidate, glance) in &beam {
            let mut found =
                Generator::further(self.context, &mut self.parse_ahead, candidate, *error);
            found.iter_mut().for_each(|further| further.features.extend(glance));
            self.glance_at(&mut found, candidate.splices.len(), *error);
            all.append(&mut found);
        }
        self.admit(all);
    }

    fn ask_min_cost(&mut self) {
        let site = self.context.site;
        let steps = if self.entries.is_empty() { site.budget().left() / 4 } else { MIN_COST_STEPS };
        let mut found = Vec::new();
        for repair in MinCost::new().search(site, steps) {
            found.append(&mut Generator::given(
                self.context,
                &mut self.parse_ahead,
                splices_of(site, &repair),
            ));
        }
        self.glance_at(&mut found, 0, site.position());
        self.admit(found);
    }

    /// Where a text merely ends too soon, all that it has was meant. `completions` finish such a
    /// text, and take part however low they score.
    fn keep_what_was_cut_off(&mut self, mut completions: Vec<Candidate<'a>>) {
        if completions.is_empty() {
            return;
        }
        let context = self.context;
        // An error that is left, or a second change within tokens, may cost words too.
        let is_whole = |it: &Candidate<'a>| {
            it.next_error.is_none()
                && it.splices.iter().all(|it| context.lost(it) == 0)
                && it.splices[1..].iter().all(Splice::is_plain)
        };
        self.entries.retain(|it| is_whole(&it.candidate));
        self.seen = self.entries.iter().map(|it| it.candidate.identity(context)).collect();
        self.glance_at(&mut completions, 0, context.site.position());
        self.admit(completions);
    }
}

//! Whether the white space at a splice is what the author would have put there.
//!
//! Someone who writes `a and b` but `f(a,b)` has lost an `and` in `a b`, and a `,` in `f(x)b`.

use lrmend::TokenKind;

use crate::likely::candidate::{Change, Splice};
use crate::likely::context::ErrorContext;
use crate::likely::facts::Role;
use crate::likely::features::{Feature, Features};
use crate::likely::habits::Sight;
use crate::likely::index::Gap;

/// The chance of each [`Gap`].
type Chances = [f32; 3];

const GAPS: [Gap; 3] = [Gap::None, Gap::Space, Gap::Break];
/// A broader estimate counts as this many sightings.
const PRIOR_WEIGHT: f32 = 2.0;
/// How often the space beside a token is lost with it, or left behind in its place.
const SPACE_SLIPS: f32 = 0.1;

fn smoothed(counts: [u32; 3], prior: Chances) -> Chances {
    let total = counts.iter().sum::<u32>() as f32 + PRIOR_WEIGHT;
    std::array::from_fn(|gap| (counts[gap] as f32 + PRIOR_WEIGHT * prior[gap]) / total)
}

impl ErrorContext<'_, '_> {
    pub(super) fn weigh_spacing(&self, splice: &Splice, features: &mut Features) {
        // A lost line end leaves a space or nothing, as it happens.
        let splits_line = splice.inserted.iter().any(|&it| self.facts.role(it) == Role::Layout);
        if matches!(splice.change, Change::Text(_) | Change::Layout) || splits_line {
            return;
        }
        let (before, after) = (self.kind_before(splice.at), self.kind(splice.end()));
        let [first, last] = [splice.at, splice.end()].map(|it| self.index.at(it).gap);
        let as_written = |position: usize| {
            let gap = self.index.at(position).gap;
            let own = self.habits.covers(position).then_some(gap);
            libm::logf(
                self.gap_chances(self.kind_before(position), self.kind(position), own)
                    [gap as usize],
            )
        };
        let (feature, new, old) = match splice.inserted.first().zip(splice.inserted.last()) {
            None => {
                let chances = self.gap_chances(before, after, None);
                let chance = match (first, last) {
                    (Gap::Break, _) | (_, Gap::Break) => chances[Gap::Break as usize],
                    _ => chances[first as usize].max(chances[last as usize]),
                };
                let old = as_written(splice.at).min(as_written(splice.end()));
                (Feature::SpacingWithout, chance, old)
            }
            // One bracket is spaced as another is.
            Some((&new, _))
                if splice.deleted == 1
                    && self.facts.is_bracket(new)
                    && self.facts.role(new) == self.role(splice.at) =>
            {
                return;
            }
            Some((&left, &right)) => {
                let is_word = self.facts.token(left).is_word;
                let [left, right] =
                    [(before, left), (right, after)].map(|it| self.gap_chances(it.0, it.1, None));
                match splice.deleted {
                    0 => (
                        Feature::SpacingWith,
                        merged(left, right, first, is_word),
                        as_written(splice.at),
                    ),
                    _ => {
                        let old = as_written(splice.at) + as_written(splice.end());
                        (Feature::SpacingInstead, left[first as usize] * right[last as usize], old)
                    }
                }
            }
        };
        features.add(feature, libm::logf(new));
        features.add(Feature::SpacingBefore, old);
    }

    /// The chances between two kinds. `own` is a sighting to leave out, lest it vouch for itself.
    fn gap_chances(&self, left: TokenKind, right: TokenKind, own: Option<Gap>) -> Chances {
        let others = |counts: [u32; 3]| {
            GAPS.map(|gap| counts[gap as usize].saturating_sub((own == Some(gap)).into()))
        };
        let prior = self.usual_gaps(left, right);
        let after_left = smoothed(others(self.habits.gaps(left)[1]), prior);
        let before_right = smoothed(others(self.habits.gaps(right)[0]), prior);
        let mut both: Chances = std::array::from_fn(|gap| {
            libm::sqrtf(after_left[gap] * before_right[gap] * prior[gap])
        });
        let total: f32 = both.iter().sum();
        both.iter_mut().for_each(|chance| *chance /= total);
        smoothed(others(GAPS.map(|gap| self.habits.seen(Sight::Gap(left, right, gap)))), both)
    }

    /// What most people do, in most languages.
    fn usual_gaps(&self, left: TokenKind, right: TokenKind) -> Chances {
        let (is_edge, is_end) = (left == TokenKind::END, right == TokenKind::END);
        let (left, right) = (self.facts.token(left), self.facts.token(right));
        match (left.role, right.role) {
            (Role::Layout, _) | (_, Role::Layout) => [0.01, 0.01, 0.98],
            _ if is_edge || is_end => [0.01, 0.01, 0.98],
            _ if left.is_word && right.is_word => [0.005, 0.7, 0.295],
            _ if left.is_selector || right.is_selector => [0.9, 0.07, 0.03],
            (Role::Stop, Role::Closer) => [0.2, 0.2, 0.6],
            (_, Role::Stop) => [0.92, 0.07, 0.01],
            (_, Role::Closer) if !right.is_word => [0.8, 0.1, 0.1],
            (Role::Opener, _) if !left.is_word => [0.7, 0.12, 0.18],
            (Role::Stop, _) => [0.2, 0.45, 0.35],
            (Role::Content, Role::Opener) if !right.is_word => [0.8, 0.18, 0.02],
            (Role::Operator, _) | (_, Role::Operator) => [0.35, 0.62, 0.03],
            _ => [0.15, 0.55, 0.3],
        }
    }
}

/// The chance that a lost token, with these chances on its two sides, leaves a gap behind.
fn merged(left: Chances, right: Chances, gap: Gap, is_word: bool) -> f32 {
    let tight = left[0] * right[0];
    let broken = 1.0 - (1.0 - left[2]) * (1.0 - right[2]);
    let spaced = (1.0 - tight - broken).max(0.0);
    match gap {
        // The space before a word is there for the word's sake.
        Gap::None if is_word => (1.0 - left[2]) * right[0] + SPACE_SLIPS * spaced,
        Gap::None => tight + SPACE_SLIPS * spaced,
        Gap::Space => spaced + SPACE_SLIPS * tight,
        Gap::Break => broken,
    }
}

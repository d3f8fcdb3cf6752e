//! A changed line as a whole: whether it is like other lines, and whether its brackets make sense.

use std::ops::Range;

use smallvec::SmallVec;

use crate::likely::candidate::{Splice, words_after};
use crate::likely::context::ErrorContext;
use crate::likely::facts::Role;
use crate::likely::features::{Feature, Features};
use crate::likely::habits::{Sight, Word, arity, within};
use crate::likely::index::LONGEST_LINE;

/// Of a candidate's changed lines, no more than so many are weighed.
const MOST_LINES: usize = 3;

/// A pair of brackets that is still open.
struct Group {
    /// Whether it follows a name or the like, as the arguments of a call do.
    is_attached: bool,
    is_first_inside: bool,
    has_operator: bool,
    is_grouping: bool,
}

/// A line as it is written.
struct OldLine {
    positions: Range<usize>,
    /// The operators that stand right inside of a call or the like.
    enclosed: Vec<Sight>,
    /// How much it counts that its shape, and that its text, is seen elsewhere.
    seen: [f32; 2],
    oddities: [f32; ODDITIES.len()],
}

/// The lines that an error's candidates have changed so far. They are few.
#[derive(Default)]
pub(super) struct OldLines(Vec<OldLine>);

/// What it counts that a line is like another. A short one is so by chance.
fn length(words: &[Word]) -> f32 {
    libm::log1pf(words.len() as f32)
}

impl ErrorContext<'_, '_> {
    pub(super) fn weigh_lines(
        &self,
        known: &mut OldLines,
        splices: &[Splice],
        features: &mut Features,
    ) {
        // What is inserted at a line break mostly ends the line before it.
        let owner = |splice: &Splice| {
            let leans_left =
                |&it| matches!(self.facts.role(it), Role::Stop | Role::Closer | Role::Operator);
            let is_appended = splice.deleted == 0
                && (splice.inserted.first().is_some_and(leans_left)
                    || self.role(splice.at) == Role::Layout);
            splice
                .at
                .saturating_sub(is_appended.into())
                .min(self.site.input().clamp(splice.at + 1).saturating_sub(1))
        };
        let same_line =
            |a: &Splice, b: &Splice| self.index.at(owner(a)).line == self.index.at(owner(b)).line;
        for splices in splices.chunk_by(same_line).take(MOST_LINES) {
            if self.role(owner(&splices[0])) == Role::Layout
                || splices.iter().any(Splice::is_of_layout)
            {
                continue;
            }
            let line = self.index.line_around(owner(&splices[0]));
            let line = line.start..line.end.max(splices[splices.len() - 1].end());
            if line.len() <= 2 * LONGEST_LINE && self.site.budget().spend(line.len()) {
                let place =
                    known.0.iter().position(|it| it.positions == line).unwrap_or_else(|| {
                        known.0.push(self.old_line(line));
                        known.0.len() - 1
                    });
                self.weigh_line(splices, &known.0[place], features);
            }
        }
    }

    fn old_line(&self, positions: Range<usize>) -> OldLine {
        let words: Vec<Word> = positions.clone().map(|position| self.word(position)).collect();
        let enclosed = |end| within(self.facts, words[..end].iter().rev().map(|it: &Word| it.0));
        let enclosed: Vec<Sight> = (1..=words.len()).filter_map(enclosed).collect();
        let seen = Sight::of_line(words.iter().copied()).map(|it| {
            f32::from(self.habits.seen_elsewhere(it, positions.start) > 0) * length(&words)
        });
        OldLine { oddities: self.oddities(&words, &enclosed, 1), positions, enclosed, seen }
    }

    fn weigh_line(&self, splices: &[Splice], old: &OldLine, features: &mut Features) {
        let new = words_after(self, splices, old.positions.clone());
        let is_seen = |sight| if self.habits.seen(sight) > 0 { length(&new) } else { 0.0 };
        let [shape, text] = Sight::of_line(new.iter().copied()).map(is_seen);
        features.add(Feature::LineShapeSeen, shape);
        features.add(Feature::LineSeen, text);
        features.add(Feature::LineShapeSeenBefore, old.seen[0]);
        features.add(Feature::LineSeenBefore, old.seen[1]);
        let after = self.oddities(&new, &old.enclosed, 0);
        for (sort, feature) in ODDITIES.into_iter().enumerate() {
            features.add(feature, after[sort] - old.oddities[sort]);
        }
    }

    /// A count for each of the [`ODDITIES`]. Each call has been counted `own` times as a habit.
    fn oddities(&self, words: &[Word], old: &[Sight], own: u32) -> [f32; ODDITIES.len()] {
        let (mut needless, mut lone, mut usual, mut unusual, mut unopened) = (0, 0, 0, 0, 0);
        let (mut open, mut has_closed_first): (SmallVec<[Group; 8]>, _) = (SmallVec::new(), false);
        let (mut previous, mut enclosed, mut strange) = (None, 0, 0);
        for (place, &(kind, text)) in words.iter().enumerate() {
            let facts = self.facts.token(kind);
            let follows_inner = std::mem::take(&mut has_closed_first);
            match facts.role {
                Role::Opener if !facts.is_word => open.push(Group {
                    is_attached: matches!(previous, Some(Role::Content | Role::Closer)),
                    is_first_inside: previous == Some(Role::Opener) && !open.is_empty(),
                    has_operator: false,
                    is_grouping: facts.is_grouping,
                }),
                Role::Closer if !facts.is_word => match open.pop() {
                    Some(group) => {
                        needless += u8::from(follows_inner && words[place - 1].0 == kind);
                        let is_lone =
                            !group.is_attached && !group.has_operator && group.is_grouping;
                        lone += u8::from(
                            is_lone && matches!(previous, Some(Role::Content | Role::Closer)),
                        );
                        has_closed_first = group.is_first_inside;
                    }
                    None => {
                        unopened +=
                            u8::from(place > 0 && previous != Some(Role::Closer) || unopened > 0)
                    }
                },
                Role::Operator | Role::Keyword | Role::Stop
                    if !facts.is_selector && !facts.is_value =>
                {
                    open.last_mut().into_iter().for_each(|group| group.has_operator = true)
                }
                Role::Content => {
                    if let Some(items) = arity(self.facts, words[place..].iter().map(|it| it.0)) {
                        let is_usual = self.habits.seen(Sight::Arity(text, items)) > own;
                        usual += u8::from(is_usual);
                        unusual += u8::from(!is_usual && self.habits.seen(Sight::Call(text)) > 1);
                    }
                }
                _ => {}
            }
            if let Some(sight) = within(self.facts, words[..=place].iter().rev().map(|it| it.0)) {
                enclosed += 1;
                strange += u8::from(
                    self.habits.seen(sight) <= old.iter().filter(|&&it| it == sight).count() as u32,
                );
            }
            previous = Some(facts.role);
        }
        let unclosed = open.len().saturating_sub((previous == Some(Role::Opener)).into());
        let unbalanced = u8::from(unclosed > 0 || unopened > 0);
        [needless, lone, usual, unusual, unbalanced, enclosed, strange].map(f32::from)
    }
}

const ODDITIES: [Feature; 7] = [
    Feature::NeedlessPair,
    Feature::LoneOperand,
    Feature::UsualArity,
    Feature::UnusualArity,
    Feature::UnbalancedLine,
    Feature::OperatorInCall,
    Feature::StrangeOperatorInCall,
];

//! A changed line as a whole: whether it is like other lines, and whether its brackets make sense.

use std::ops::Range;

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

impl ErrorContext<'_, '_> {
    pub(super) fn weigh_lines(&self, splices: &[Splice], features: &mut Features) {
        // What is inserted at a line break mostly ends the line before it.
        let owner = |splice: &Splice| {
            let leans_left =
                |&it| matches!(self.facts.role(it), Role::Stop | Role::Closer | Role::Operator);
            let is_appended =
                splice.deleted == 0 && splice.inserted.first().is_some_and(leans_left);
            splice
                .at
                .saturating_sub(is_appended.into())
                .min(self.site.input().clamp(splice.at + 1).saturating_sub(1))
        };
        let same_line =
            |a: &Splice, b: &Splice| self.index.at(owner(a)).line == self.index.at(owner(b)).line;
        for splices in splices.chunk_by(same_line).take(MOST_LINES) {
            let line = self.index.line_around(owner(&splices[0]));
            let line = line.start..line.end.max(splices[splices.len() - 1].end());
            if line.len() <= 2 * LONGEST_LINE && self.site.budget().spend(line.len()) {
                self.weigh_line(splices, line, features);
            }
        }
    }

    fn weigh_line(&self, splices: &[Splice], line: Range<usize>, features: &mut Features) {
        let old: Vec<Word> = line.clone().map(|position| self.word(position)).collect();
        let new = words_after(self, splices, line.clone());
        let [old_shape, old_text] = Sight::of_line(old.iter().copied());
        let [shape, text] = Sight::of_line(new.iter().copied());
        // A short line is like others by chance.
        let length = |words: &[Word]| libm::log1pf(words.len() as f32);
        let is_seen = |sight| f32::from(self.habits.seen(sight) > 0) * length(&new);
        let was_seen =
            |sight| f32::from(self.habits.seen_elsewhere(sight, line.start) > 0) * length(&old);
        features.add(Feature::LineShapeSeen, is_seen(shape));
        features.add(Feature::LineSeen, is_seen(text));
        features.add(Feature::LineShapeSeenBefore, was_seen(old_shape));
        features.add(Feature::LineSeenBefore, was_seen(old_text));
        let (before, after) = (self.oddities(&old, &old, 1), self.oddities(&new, &old, 0));
        for (sort, feature) in ODDITIES.into_iter().enumerate() {
            features.add(feature, after[sort] - before[sort]);
        }
    }

    /// A count for each of the [`ODDITIES`]. Each call has been counted `own` times as a habit.
    fn oddities(&self, words: &[Word], old: &[Word], own: u32) -> [f32; ODDITIES.len()] {
        let (mut needless, mut lone, mut usual, mut unusual, mut unopened) = (0, 0, 0, 0, 0);
        let (mut open, mut has_closed_first): (Vec<Group>, _) = (Vec::new(), false);
        let (mut previous, mut enclosed, mut strange) = (None, 0, 0);
        let times_in_old = |sight| {
            let ends = 1..=old.len();
            ends.filter(|&end| {
                within(self.facts, old[..end].iter().rev().map(|it| it.0)) == Some(sight)
            })
            .count() as u32
        };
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
                strange += u8::from(self.habits.seen(sight) <= times_in_old(sight));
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

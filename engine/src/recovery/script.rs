//! A settled parse, as the places where it departs from reading each input token in turn.

use std::ops::Range;

use super::history::{Checkpoint, Stretch};
use super::{Event, MadeUp};
use crate::ids::Production;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Departure {
    /// Skips the tokens up to this position.
    Skip(u32),
    /// By its number.
    MadeUp(u32),
    Reduce(Production),
}

/// Leaves of the derivation.
#[derive(Clone)]
pub(crate) enum Leaves {
    Input(Range<usize>),
    MadeUp(usize),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Script {
    /// Each with the number of input tokens before it. Valid input has none.
    pub departures: Vec<(u32, Departure)>,
    /// Those of repairs that were not applied are here too.
    pub made_up: Vec<MadeUp>,
    token_count: usize,
}

impl Script {
    /// Also gives the history's checkpoints.
    pub(super) fn new(
        history: impl Iterator<Item = Stretch>,
        made_up: Vec<MadeUp>,
        token_count: usize,
    ) -> (Self, Vec<Checkpoint>) {
        let (mut departures, mut checkpoints, mut position) = (Vec::new(), Vec::new(), 0);
        let skip = |from, to| (from < to).then_some((from, Departure::Skip(to)));
        for stretch in history {
            let entries = match stretch {
                Stretch::Detailed(entries) => entries,
                Stretch::Fast(checkpoint, _) => {
                    departures.extend(skip(position, checkpoint.positions.start as u32));
                    position = checkpoint.positions.end as u32;
                    checkpoints.push(checkpoint);
                    continue;
                }
            };
            for entry in entries {
                match entry.event {
                    Event::Start => {}
                    Event::Input => departures.extend(skip(position, entry.position - 1)),
                    Event::MadeUp(number) => {
                        departures.extend(skip(position, entry.position));
                        departures.push((entry.position, Departure::MadeUp(number)));
                    }
                    Event::Reduce(it) => departures.push((position, Departure::Reduce(it))),
                }
                position = entry.position;
            }
        }
        departures.extend(skip(position, token_count as u32));
        (Self { departures, made_up, token_count }, checkpoints)
    }

    pub fn has_error_token(&self) -> bool {
        self.leaves().any(|it| matches!(it, Leaves::MadeUp(it) if self.made_up[it].is_error()))
    }

    /// The leaves that are not skipped, in order.
    pub fn leaves(&self) -> impl DoubleEndedIterator<Item = Leaves> {
        (0..=self.departures.len()).flat_map(|place| {
            let start = place.checked_sub(1).map_or(0, |last| match self.departures[last] {
                (_, Departure::Skip(end)) | (end, _) => end as usize,
            });
            let next = self.departures.get(place);
            let input = start..next.map_or(self.token_count, |it| it.0 as usize);
            let made_up = match next {
                Some(&(_, Departure::MadeUp(number))) => Some(Leaves::MadeUp(number as usize)),
                _ => None,
            };
            (!input.is_empty()).then_some(Leaves::Input(input)).into_iter().chain(made_up)
        })
    }
}

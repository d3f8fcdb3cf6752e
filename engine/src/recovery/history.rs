//! The record of a parse: what was read, made up and reduced, in order.
//!
//! What is popped or read again leaves the record, so that it ends as one straight run from the
//! start state to acceptance. Entries are numbered as if each were there. But the fast path leaves
//! only a checkpoint for a stretch of tokens, whose entries are rebuilt when one is asked for.

use std::cell::{OnceCell, RefCell};
use std::ops::Range;

use super::NodeId;
use crate::ids::Production;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Event {
    /// The first entry, which does nothing.
    Start,
    /// Read the input token before the entry's position, after the reductions it called for.
    Input,
    /// Read or pushed a [`MadeUp`](super::MadeUp), by its number.
    MadeUp(u32),
    /// Reduced without a token that called for it.
    Reduce(Production),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Entry {
    pub event: Event,
    /// The stack afterwards.
    pub stack: NodeId,
    /// The depth up to which it left the stack as it was.
    pub untouched: u32,
    /// How many input tokens are behind it. Those that no entry reads are skipped.
    pub position: u32,
}

impl Entry {
    pub const START: Self =
        Self { event: Event::Start, stack: NodeId::BOTTOM, untouched: 0, position: 0 };
}

/// A stack, and the input tokens that were read from it with no error.
#[derive(Clone)]
pub(crate) struct Checkpoint {
    pub stack: NodeId,
    pub positions: Range<usize>,
}

/// A part of the history.
pub(super) enum Stretch {
    Detailed(Vec<Entry>),
    /// With its entries, if they have been rebuilt.
    Fast(Checkpoint, OnceCell<Vec<Entry>>),
}

pub(super) struct History {
    /// Each with the number of its first entry.
    stretches: Vec<(usize, Stretch)>,
    /// The entries after those, and the number of the first.
    tail: Vec<Entry>,
    tail_start: usize,
    /// The places of the stretches that have been rebuilt.
    rebuilt: RefCell<Vec<usize>>,
    /// How many entries the detailed stretches hold.
    detailed: usize,
}

impl History {
    pub fn new() -> Self {
        let (stretches, rebuilt) = Default::default();
        Self { stretches, tail: vec![Entry::START], tail_start: 0, rebuilt, detailed: 0 }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.tail_start + self.tail.len()
    }

    #[inline]
    pub fn entry(&self, number: usize, rebuild: impl FnOnce(&Checkpoint) -> Vec<Entry>) -> Entry {
        if let Some(place) = number.checked_sub(self.tail_start) {
            return self.tail[place];
        }
        let place = self.stretches.partition_point(|it| it.0 <= number) - 1;
        let (first, stretch) = &self.stretches[place];
        let entries = match stretch {
            Stretch::Detailed(entries) => entries,
            Stretch::Fast(checkpoint, entries) => entries.get_or_init(|| {
                self.rebuilt.borrow_mut().push(place);
                rebuild(checkpoint)
            }),
        };
        entries[number - first]
    }

    #[inline]
    pub fn push(&mut self, entry: Entry) {
        self.tail.push(entry);
    }

    pub fn push_checkpoint(&mut self, checkpoint: Checkpoint) {
        let (first, tail) = (self.len(), std::mem::take(&mut self.tail));
        self.detailed += tail.len();
        if !tail.is_empty() {
            self.stretches.push((self.tail_start, Stretch::Detailed(tail)));
        }
        self.tail_start = first + checkpoint.positions.len();
        self.stretches.push((first, Stretch::Fast(checkpoint, OnceCell::new())));
    }

    /// Puts some entries in place of all after the first `kept`.
    pub fn replace(&mut self, kept: usize, entries: Vec<Entry>) {
        self.forget_rebuilt();
        while kept < self.tail_start
            && let Some((first, stretch)) = self.stretches.pop()
        {
            (self.tail_start, self.tail) = (first, Vec::new());
            match stretch {
                Stretch::Detailed(entries) => {
                    self.detailed -= entries.len();
                    self.tail = entries;
                }
                Stretch::Fast(Checkpoint { stack, positions }, _) if first < kept => {
                    let positions = positions.start..positions.start + kept - first;
                    self.push_checkpoint(Checkpoint { stack, positions });
                }
                Stretch::Fast(..) => {}
            }
        }
        self.tail.truncate(kept - self.tail_start);
        append(&mut self.tail, entries);
    }

    /// Drops the entries that can be rebuilt. Their stacks may be among those of trials.
    pub fn forget_rebuilt(&mut self) {
        for place in self.rebuilt.get_mut().drain(..) {
            if let Stretch::Fast(_, entries) = &mut self.stretches[place].1 {
                entries.take();
            }
        }
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.stretches[..]) + (self.detailed + self.tail.len()) * size_of::<Entry>()
    }

    pub fn into_stretches(self) -> impl Iterator<Item = Stretch> {
        self.stretches.into_iter().map(|it| it.1).chain([Stretch::Detailed(self.tail)])
    }
}

/// Joins two lists in the memory of the longer, so that it is never there twice.
pub(super) fn append<T>(list: &mut Vec<T>, mut more: Vec<T>) {
    if list.len() < more.len() {
        more.splice(..0, std::mem::take(list));
        *list = more;
    } else {
        list.append(&mut more);
    }
}

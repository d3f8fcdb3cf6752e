//! What was decided about each error, for its report.

use std::hash::Hash;
use std::ops::Range;
use std::sync::Arc;

use compact_str::CompactString;
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::{Confidence, Entry, Event, ParseState, Repair, Rewrite, Tentative};
use crate::ids::TokenKind;
use crate::settings::Mistake;

/// What some errors have in common.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Circumstances {
    pub expected: Arc<[TokenKind]>,
    /// Who answered. None for the fallback.
    pub strategy: Option<CompactString>,
    /// Whether the applied repair is declared to be optimal.
    pub is_optimal: bool,
    /// What a corrector says in place of the engine's message.
    pub message: Option<Box<str>>,
}

pub(crate) struct Finding<'a> {
    /// The token that stopped the parser.
    pub position: u32,
    pub circumstances: Arc<Circumstances>,
    /// The first was applied.
    pub repairs: SmallVec<[Changes; 1]>,
    pub is_quiet: bool,
    /// A known mistake, and its tokens.
    pub mistake: Option<Box<(&'a Mistake, Range<usize>)>>,
}

impl Finding<'_> {
    pub fn position(&self) -> usize {
        self.position as usize
    }
}

/// The one copy of a value among some, which is added if it is new.
pub(crate) fn intern<T: Eq + Hash>(values: &mut FxHashSet<Arc<T>>, value: T) -> Arc<T> {
    values.get(&value).cloned().unwrap_or_else(|| {
        let new = Arc::new(value);
        values.insert(new.clone());
        new
    })
}

pub(crate) enum Change {
    /// Input tokens, by position.
    Delete(Range<u32>),
    /// Made-up symbols, by number. Among them are `error`s, and the tokens of rewrites.
    Insert(Range<u32>),
    Rewrite(Box<Rewrite>),
}

/// What a repair does to the input, counted in tokens.
pub(crate) struct Changes {
    /// Those of each sort are in the order of the text.
    pub list: SmallVec<[Change; 1]>,
    /// How many tokens go under the `error`s that it shifts.
    pub under_error: u32,
    pub confidence: Option<Confidence>,
}

impl Changes {
    /// `earlier` is how many symbols the better repairs of the same error make up. Its own are
    /// numbered on from those.
    pub fn of(
        parse: &ParseState<'_>,
        repair: &Repair,
        outcome: &Tentative,
        earlier: usize,
    ) -> Self {
        let known = parse.made_up.len();
        let renumber = |number: usize| if number < known { number } else { number + earlier };
        let is_error = |entry: &Entry| match entry.event {
            Event::MadeUp(number) => outcome.made_up(parse, number).is_error(),
            _ => false,
        };
        // Of the tokens that the repair passes over, earlier repairs have deleted all but these.
        let still_there = (outcome.kept..parse.history_length()).filter_map(|number| {
            let entry = parse.entry(number);
            match entry.event {
                Event::Input => Some(entry.position - 1..entry.position),
                _ => is_error(&entry).then(|| parse.entry(number - 1).position..entry.position),
            }
        });
        let mut still_there = still_there.chain(Some(parse.position() as u32..u32::MAX)).peekable();
        let mut changes =
            Self { list: SmallVec::new(), under_error: 0, confidence: repair.confidence };
        let mut pass_over = |changes: &mut Self, gap: Range<u32>, is_under_error: bool| {
            while let Some(there) = still_there.peek().filter(|there| there.start < gap.end) {
                let both = there.start.max(gap.start)..there.end.min(gap.end);
                match is_under_error {
                    true => changes.under_error += both.len() as u32,
                    false if both.is_empty() => {}
                    false => changes.add(Change::Delete(both)),
                }
                if still_there.next_if(|there| there.end <= gap.end).is_none() {
                    break;
                }
            }
        };
        let mut position = parse.entry(outcome.kept - 1).position;
        for entry in outcome.entries.iter().filter(|it| !matches!(it.event, Event::Reduce(_))) {
            let end = entry.position - u32::from(entry.event == Event::Input);
            pass_over(&mut changes, position..end, is_error(entry));
            if let Event::MadeUp(number) = entry.event {
                let number = renumber(number as usize) as u32;
                changes.add(Change::Insert(number..number + 1));
            }
            position = entry.position;
        }
        pass_over(&mut changes, position..outcome.position as u32, false);
        changes.list.extend(outcome.rewrites.iter().map(|rewrite| {
            let made_up = renumber(rewrite.made_up.start)..renumber(rewrite.made_up.end);
            Change::Rewrite(Box::new(Rewrite { made_up, ..rewrite.clone() }))
        }));
        changes
    }

    fn add(&mut self, change: Change) {
        match (self.list.last_mut(), change) {
            (Some(Change::Delete(last)), Change::Delete(next))
            | (Some(Change::Insert(last)), Change::Insert(next))
                if last.end == next.start =>
            {
                last.end = next.end
            }
            (_, change) => self.list.push(change),
        }
    }

    pub fn deleted(&self) -> impl Iterator<Item = usize> {
        self.list.iter().flat_map(|change| match change {
            Change::Delete(positions) => positions.start as usize..positions.end as usize,
            _ => 0..0,
        })
    }

    pub fn inserted(&self) -> impl Iterator<Item = usize> {
        self.list.iter().flat_map(|change| match change {
            Change::Insert(numbers) => numbers.start as usize..numbers.end as usize,
            _ => 0..0,
        })
    }

    pub fn rewrites(&self) -> impl Iterator<Item = &Rewrite> {
        self.list.iter().filter_map(|change| match change {
            Change::Rewrite(rewrite) => Some(&**rewrite),
            _ => None,
        })
    }

    /// How many tokens it deletes and inserts.
    pub fn token_count(&self) -> usize {
        self.deleted().count() + self.inserted().count()
    }
}

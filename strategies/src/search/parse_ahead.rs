//! How far trials get, with the runs of trials that meet shared between them.

use lrmend::Trial;
use rustc_hash::FxHashMap;

/// Trials are compared at positions that are multiples of this power of two.
const MEETING_INTERVAL: usize = 4;

/// After this many meeting places without a meeting, they lie that many times as far apart. Trials
/// that meet at all mostly do so soon.
const EARLY_MEETINGS: usize = 4;
/// Enough for most errors.
const USUAL_MEETINGS: usize = 100;

pub(crate) struct ParseAheadCache<'a> {
    limit: usize,
    ends: FxHashMap<Trial<'a>, Option<Trial<'a>>>,
    passed: Vec<Trial<'a>>,
}

impl<'a> ParseAheadCache<'a> {
    /// Looks no further than the position `limit`.
    pub fn new(limit: usize) -> Self {
        Self {
            limit,
            ends: FxHashMap::with_capacity_and_hasher(USUAL_MEETINGS, Default::default()),
            passed: Vec::new(),
        }
    }

    /// The trial as it is at its next error, if it meets one before the limit.
    pub fn next_error(&mut self, mut trial: Trial<'a>) -> Option<Trial<'a>> {
        let end = loop {
            if trial.position() >= self.limit {
                break None;
            }
            let interval = if self.passed.len() < EARLY_MEETINGS { 1 } else { EARLY_MEETINGS }
                * MEETING_INTERVAL;
            if trial.position() & (interval - 1) == 0 {
                if let Some(&known) = self.ends.get(&trial) {
                    break known;
                }
                self.passed.push(trial);
            }
            match trial.keep() {
                Some(next) => trial = next,
                None => break Some(trial).filter(|trial| !trial.accepts()),
            }
        };
        self.ends.extend(self.passed.drain(..).map(|passed| (passed, end)));
        end
    }

    /// The position of the trial's next error, or the limit.
    pub fn reach(&mut self, trial: Trial<'a>) -> usize {
        self.next_error(trial).map_or(self.limit, Trial::position)
    }
}

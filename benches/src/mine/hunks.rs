//! A diff that gives up early on texts that differ much.

use std::collections::HashMap;
use std::hash::Hash;
use std::ops::Range;

use similar::{Algorithm, DiffTag, capture_diff_slices};

/// Old items that give way to new ones.
pub(super) type Hunk = (Range<usize>, Range<usize>);

/// How many items were put in, taken out or replaced.
pub(super) fn size(hunks: &[Hunk]) -> usize {
    hunks.iter().map(|(old, new)| old.len().max(new.len())).sum()
}

/// The differences, if their size is at most `most`.
pub(super) fn hunks<T: Ord + Hash>(old: &[T], new: &[T], most: usize) -> Option<Vec<Hunk>> {
    // The diff of a rewritten file takes quadratic time, and counting rules most of those out.
    let mut surplus = HashMap::<&T, isize>::new();
    old.iter().for_each(|item| *surplus.entry(item).or_default() += 1);
    new.iter().for_each(|item| *surplus.entry(item).or_default() -= 1);
    let unmatched: usize = surplus.values().map(|count| count.unsigned_abs()).sum();
    (unmatched.div_ceil(2) <= most).then_some(())?;

    let steps = capture_diff_slices(Algorithm::Myers, old, new);
    let changed = steps.iter().filter(|step| step.tag() != DiffTag::Equal);
    let hunks: Vec<Hunk> = changed.map(|step| (step.old_range(), step.new_range())).collect();
    (size(&hunks) <= most).then_some(hunks)
}

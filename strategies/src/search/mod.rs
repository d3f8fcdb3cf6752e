//! The search machinery that strategies share.

mod distance;
mod horizon;
mod neighbours;

pub(crate) use distance::Distances;
pub(crate) use horizon::Horizon;
use lrmend::Trial;
pub(crate) use neighbours::Neighbours;

/// A cost that no repair has. Sums of a few of them do not overflow.
pub(crate) const UNREACHABLE: u32 = u32::MAX / 8;

/// How many states must be popped before the next input token can be read.
pub(crate) fn pops_until_readable(trial: Trial<'_>) -> Option<usize> {
    std::iter::successors(Some(trial), |trial| trial.pop())
        .position(|trial| trial.stack().can_read(trial.token()))
}

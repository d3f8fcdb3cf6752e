//! The search machinery that strategies share.

mod distance;
mod moves;
mod neighbours;
mod parse_ahead;
mod token_classes;

pub(crate) use distance::Distances;
pub(crate) use moves::{condense, discard_and_pop};
pub(crate) use neighbours::Neighbours;
pub(crate) use parse_ahead::ParseAheadCache;
pub(crate) use token_classes::TokenClasses;

/// A cost that no repair has. Sums of a few of them do not overflow.
pub(crate) const UNREACHABLE: u32 = u32::MAX / 8;

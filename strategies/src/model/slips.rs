//! How often people make each mistake, and beside which tokens.

use lrmend::TokenKind;
use rustc_hash::FxHashMap;

use super::Grams;

/// A mistake of one token: what was written, and what was meant. None is no token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Slip {
    pub written: Option<TokenKind>,
    pub meant: Option<TokenKind>,
}

/// A slip, with the tokens before and after it.
pub(crate) type Sighting = (TokenKind, Slip, TokenKind);

#[derive(Default)]
pub(crate) struct Slips {
    anywhere: FxHashMap<Slip, f32>,
    after: FxHashMap<(TokenKind, Slip), f32>,
    before: FxHashMap<(Slip, TokenKind), f32>,
    between: FxHashMap<Sighting, f32>,
    total: f32,
}

impl Slips {
    pub fn add(&mut self, (previous, slip, next): Sighting, count: u32) {
        let count = count as f32;
        *self.anywhere.entry(slip).or_default() += count;
        *self.after.entry((previous, slip)).or_default() += count;
        *self.before.entry((slip, next)).or_default() += count;
        *self.between.entry((previous, slip, next)).or_default() += count;
        self.total += count;
    }

    pub fn is_empty(&self) -> bool {
        self.anywhere.is_empty()
    }

    /// How often a slip was seen beside the neighbour that has it less, and between the two.
    pub fn sightings(&self, (previous, slip, next): Sighting) -> [f32; 2] {
        let [after, before] = [self.after.get(&(previous, slip)), self.before.get(&(slip, next))];
        let beside = after.zip(before).map_or(0.0, |(after, before)| after.min(*before));
        [beside, self.between.get(&(previous, slip, next)).copied().unwrap_or(0.0)]
    }

    /// The logarithms of three ratios: how much likelier this slip is than an average one, where
    /// there is a chance to make it, and how much likelier again beside each of its neighbours.
    pub fn odds(&self, grams: &Grams, (previous, slip, next): Sighting) -> [f32; 3] {
        /// Counts are pulled towards what is expected by this many imagined sightings.
        const PULL: f32 = 0.5;
        let ratio =
            |seen: Option<&f32>, expected: f32| (seen.unwrap_or(&0.0) + PULL) / (expected + PULL);
        let tokens = grams.total().max(1.0);
        let (chances, left, right, share_of_slips) = match slip.meant {
            None => (tokens, grams.sightings(&[previous]), grams.sightings(&[next]), 0.01),
            Some(meant) => (
                grams.sightings(&[meant]).max(1.0),
                grams.sightings(&[previous, meant]),
                grams.sightings(&[meant, next]),
                if slip.written.is_some() { 0.005 } else { 0.5 },
            ),
        };
        let expected = self.total * share_of_slips * chances / tokens;
        let seen = self.anywhere.get(&slip);
        let rate = seen.unwrap_or(&0.0) / chances;
        [
            ratio(seen, expected),
            ratio(self.after.get(&(previous, slip)), rate * left),
            ratio(self.before.get(&(slip, next)), rate * right),
        ]
        .map(libm::logf)
    }
}

/// The fewest slips that turn the meant tokens into the written ones. There are none where the
/// two differ so much that it was a rewrite and no slip.
pub(super) fn between(written: &[TokenKind], meant: &[TokenKind]) -> Vec<Sighting> {
    const LONGEST_STRETCH: usize = 1000;
    const MOST_SLIPS: u16 = 4;
    let start = written.iter().zip(meant).take_while(|(a, b)| a == b).count();
    let tails = written[start..].iter().rev().zip(meant[start..].iter().rev());
    let end = tails.take_while(|(a, b)| a == b).count();
    let (old, new) = (&written[start..written.len() - end], &meant[start..meant.len() - end]);
    if old.len().max(new.len()) > LONGEST_STRETCH {
        return Vec::new();
    }
    // The edit distance from each pair of places to the end.
    let mut distance = vec![vec![0_u16; new.len() + 1]; old.len() + 1];
    for (i, j) in (0..=old.len()).rev().flat_map(|i| (0..=new.len()).rev().map(move |j| (i, j))) {
        distance[i][j] = match (old.get(i), new.get(j)) {
            (Some(a), Some(b)) => (distance[i + 1][j + 1] + u16::from(a != b))
                .min(distance[i + 1][j].min(distance[i][j + 1]) + 1),
            _ => (old.len() - i + new.len() - j) as u16,
        };
    }
    let kind =
        |at: Option<usize>| at.and_then(|at| meant.get(at)).copied().unwrap_or(TokenKind::END);
    let (mut i, mut j, mut sightings) = (0, 0, Vec::new());
    while (1..=MOST_SLIPS).contains(&distance[i][j]) {
        let (a, b) = (old.get(i).copied(), new.get(j).copied());
        let slip = match (a, b) {
            _ if a == b => Slip { written: a, meant: b },
            (_, Some(_)) if distance[i][j + 1] < distance[i][j] => Slip { written: None, meant: b },
            (Some(_), _) if distance[i + 1][j] < distance[i][j] => Slip { written: a, meant: None },
            _ => Slip { written: a, meant: b },
        };
        let previous = kind((start + j).checked_sub(1));
        (i, j) = (i + usize::from(slip.written.is_some()), j + usize::from(slip.meant.is_some()));
        sightings.extend((a != b).then(|| (previous, slip, kind(Some(start + j)))));
    }
    sightings
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn slips_are_the_fewest_edits_with_their_neighbours() {
        let kinds = |numbers: &[usize]| {
            numbers.iter().map(|&it| TokenKind::from_index(it)).collect::<Vec<_>>()
        };
        let number = |kind: Option<TokenKind>| kind.map(TokenKind::index);
        let found = between(&kinds(&[3, 9, 4, 5, 8]), &kinds(&[3, 4, 5, 6, 7]));
        let found: Vec<_> = found
            .iter()
            .map(|(a, it, b)| (a.index(), number(it.written), number(it.meant), b.index()))
            .collect();
        assert_eq!(found, [(3, Some(9), None, 4), (5, None, Some(6), 7), (6, Some(8), Some(7), 0)]);
        assert!(between(&kinds(&[3; 9]), &kinds(&[4; 9])).is_empty());
    }
}

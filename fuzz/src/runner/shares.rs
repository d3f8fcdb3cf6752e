//! Shares the mutants out, so that each parser gets about as much work as any other.
//!
//! In turn, the slowest strategy would take most of the time. Work is counted and not timed, and
//! the shares change only between rounds. So they are the same on any machine.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A round has as many mutants as all before it, up to this number.
const LONGEST_ROUND: u64 = 4096;

#[derive(Clone, Copy, Default)]
struct Account {
    mutants: u64,
    work: u64,
}

/// Which parser a mutant goes through, and how many that one has had before.
#[derive(Clone, Copy)]
pub(super) struct Turn {
    pub parser: usize,
    pub earlier: u64,
}

pub(super) struct Shares(Vec<Account>);

impl Shares {
    pub fn new(parsers: usize) -> Self {
        Self(vec![Account::default(); parsers])
    }

    pub fn record(&mut self, parser: usize, work: u64) {
        let account = &mut self.0[parser];
        (account.mutants, account.work) = (account.mutants + 1, account.work.saturating_add(work));
    }

    /// Each parser has one turn, and each further one goes to the parser with the least work.
    pub fn round(&self) -> Vec<Turn> {
        let so_far: u64 = self.0.iter().map(|account| account.mutants).sum();
        let (mut accounts, mut turns, mut next) = (self.0.clone(), Vec::new(), BinaryHeap::new());
        for number in 0..so_far.min(LONGEST_ROUND).max(accounts.len() as u64) as usize {
            let least = (number >= accounts.len()).then(|| next.pop()).flatten();
            let parser = least.map_or(number, |Reverse((_, parser))| parser);
            let account = &mut accounts[parser];
            turns.push(Turn { parser, earlier: account.mutants });
            let mean = account.work.checked_div(account.mutants).unwrap_or(0).max(1);
            (account.mutants, account.work) =
                (account.mutants + 1, account.work.saturating_add(mean));
            next.push(Reverse((account.work, parser)));
        }
        turns
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_parser_that_takes_ten_times_the_work_gets_a_tenth_of_the_mutants() {
        let mut shares = Shares::new(2);
        for _ in 0..12 {
            for Turn { parser, earlier } in shares.round() {
                assert_eq!(earlier, shares.0[parser].mutants);
                shares.record(parser, [10, 100][parser]);
            }
        }
        assert_eq!([0, 1].map(|parser| shares.0[parser].mutants), [3723, 373]);
    }
}

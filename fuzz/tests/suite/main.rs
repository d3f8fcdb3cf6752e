//! The built-in strategies against the promises, and the tools that test them.

mod brute_force;
mod global;
mod nonsense;
mod promises;
mod rewrites;
mod tools;

use lrmend::Language;
use lrmend_fuzz::{Mutator, Sentences};
use proptest::test_runner::{Config, RngSeed};

/// A seeded run of this many cases. `LRMEND_TEST_SCALE=100` makes it a hundred times as long.
///
/// Cases are seeds, and no seed is simpler than another, so none is shrunk.
fn seeded(cases: u32) -> Config {
    let scale = std::env::var("LRMEND_TEST_SCALE").map_or(1, |it| it.parse().unwrap());
    Config {
        cases: cases * scale,
        rng_seed: RngSeed::Fixed(1),
        max_shrink_iters: 0,
        failure_persistence: None,
        ..Config::default()
    }
}

/// Sentences of about this many tokens, with one to three changes each.
fn broken_texts(language: &Language, seed: u64, size: usize) -> impl Iterator<Item = String> {
    let mut mutator = Mutator::new(language, seed);
    (Sentences::new(language, seed).with_size(size).zip((1..4).cycle())).map(
        move |(sentence, changes)| (0..changes).fold(sentence, |text, _| mutator.mutate(&text)),
    )
}

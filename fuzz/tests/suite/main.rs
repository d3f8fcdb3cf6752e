//! The built-in strategies against the promises, and the tools that test them.

mod brute_force;
mod nonsense;
mod promises;
mod tools;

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

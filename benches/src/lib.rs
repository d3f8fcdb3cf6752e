//! Compares recovery methods for the [`lrmend`] parser, on real or seeded mistakes.
//!
//! ```
//! # fn main() -> Result<(), Box<dyn std::error::Error>> {
//! use lrmend_bench::{Comparison, Measure, Program};
//! use lrmend_strategies::{MinCost, StopIt};
//!
//! let language = lrmend::Language::builder(r#"%% sum: sum "+" "id" | "id";"#).build()?;
//! let programs = [Program::new("a", "id id").with_fixed("id + id")];
//! let comparison = Comparison::new(&language).with(MinCost::new()).with(StopIt::new());
//! let results = comparison.run(programs);
//! assert_eq!(results.figures("stopit").unwrap().get(Measure::AuthorsFix).unwrap().value(), 0.0);
//! println!("{}", results.table());
//! # Ok(()) }
//! ```
//!
//! | To | Use |
//! |---|---|
//! | get [`Program`]s | a [`Corpus`] of real mistakes, a [`Miner`] of git histories, or [`Mutants`] of valid texts |
//! | run strategies on them | [`Comparison`] |
//! | add a parser that is not lrmend | [`Peer`] |
//! | read the outcome | [`Results`], with an [`Estimate`] for each [`Measure`] |

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod attempt;
mod bootstrap;
mod calibration;
mod case;
mod comparison;
mod corpus;
mod judge;
mod measure;
mod mine;
mod mutants;
mod parallel;
mod peer;
mod report;
mod results;
mod words;

pub use bootstrap::Estimate;
pub use comparison::Comparison;
pub use corpus::{Corpus, CorpusError, Program};
pub use measure::Measure;
pub use mine::{MineError, Miner};
pub use mutants::{Mutants, MutationError};
pub use peer::{Peer, PeerReport};
pub use results::{Figures, Results};

/// Gives the same numbers on every machine.
type Random = rand_chacha::ChaCha8Rng;

/// The code in the manual is compiled and run with the tests.
#[cfg(doctest)]
#[doc = include_str!("../../docs/harness.md")]
struct Manual;

//! Measures the [`lrmend`] parser and its recovery methods on corpora of real mistakes.
//!
//! [`Corpus`] reads one. The benchmarks against other parsers are in this crate's `benches`
//! folder.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod corpus;

pub use corpus::{Corpus, CorpusError, Program};

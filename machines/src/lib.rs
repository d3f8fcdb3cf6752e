//! The textbooks' parsers that are not LR, each with its error recovery.
//!
//! Each is built from the same [`Language`](lrmend::Language) as the LR parser, less its `error`
//! rules and known mistakes. They are baselines, so each keeps to its definition, weaknesses
//! included.
//!
//! ```
//! # fn main() -> Result<(), Box<dyn std::error::Error>> {
//! use lrmend::Language;
//! use lrmend_machines::{Kind, Machine};
//!
//! let grammar = r#"%% sum: sum "+" term | term; term: "id" | "(" sum ")";"#;
//! let language = Language::builder(grammar).build()?;
//! let parser = Machine::new(Kind::Ll1, &language)?.parser();
//! assert_eq!(parser.parse("( id + id")?.fixed_text(), "( id + id )");
//!
//! let refusal = Machine::new(Kind::Finite, &language).unwrap_err();
//! assert_eq!((refusal.rule(), refusal.reason()), ("sum", "it nests within itself"));
//! # Ok(()) }
//! ```
//!
//! | To | Use |
//! |---|---|
//! | build a machine, or learn why not | [`Machine::new`], with a [`Kind`]; [`Refusal`] |
//! | check, fix, compare or fuzz with it | [`Machine::parser`] |
//! | watch it work | [`Machine::trace`], which gives [`Step`]s |
//! | see what a course draws | [`Machine::tables`], [`Machine::dot`] |

#![forbid(unsafe_code)]
#![warn(missing_docs)]

// What the machines share.
mod automata;
mod contexts;
mod machine;
mod nfa;
mod refusal;
mod rules;
mod run;
mod table;

// The machines.
mod descent;
mod finite;
mod ll1;
mod precedence;
mod pushdown;

pub use machine::{Kind, Machine};
pub use refusal::Refusal;
pub use run::Step;
pub use table::Table;

/// The code in the manual is compiled and run with the tests.
#[cfg(doctest)]
#[doc = include_str!("../../docs/machines.md")]
struct Manual;

//! Recovery methods for the [`lrmend`] parser. They use its public API alone.
//!
//! ```
//! # fn main() -> Result<(), Box<dyn std::error::Error>> {
//! let grammar = r#"%% sum: sum "+" term | term; term: "id" | "(" sum ")";"#;
//! let language = lrmend::Language::builder(grammar).build()?;
//! let parse = lrmend_strategies::parser(&language).parse("id + ( id")?;
//! assert_eq!(parse.errors().len(), 1);
//! println!("{}\n{}", parse.fixed_text(), parse.tree());
//! # Ok(()) }
//! ```
//!
//! [`parser`] has the default strategy. For another, give it to [`lrmend::Parser::new`], or look
//! it up with [`by_name`]. The engine is re-exported as [`lrmend`], so this crate is all that a
//! program needs to depend on.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod global;
mod likely;
mod min_cost;
mod model;
mod names;
mod panic;
mod regional;
mod search;
mod simple;
mod stopit;
mod unwind;
mod yacc;

pub use global::Global;
pub use likely::Likely;
#[cfg(feature = "fitting")]
#[doc(hidden)]
pub use likely::fitting;
pub use lrmend;
pub use lrmend::Continuation;
use lrmend::{Language, Parser};
pub use min_cost::MinCost;
pub use model::{Lesson, Model, ModelError, Trainer};
pub use names::{NAMES, UnknownStrategy, by_name};
pub use panic::Panic;
pub use regional::Regional;
pub use simple::Simple;
pub use stopit::StopIt;
pub use unwind::Unwind;
pub use yacc::Yacc;

/// A parser with the default strategy, [`Likely`].
pub fn parser(language: &Language) -> Parser {
    Parser::new(language, Likely::new())
}

/// The same, unless the language has a model that is damaged or was made for another grammar.
/// [`parser`] does without such a model, and says nothing.
///
/// ```
/// # fn main() -> Result<(), lrmend::LoadError> {
/// let language = lrmend::Language::builder(r#"%% s: "a";"#).build()?;
/// assert!(lrmend_strategies::try_parser(&language).is_ok());
/// assert!(lrmend_strategies::try_parser(&language.with_model("not a model")).is_err());
/// # Ok(()) }
/// ```
pub fn try_parser(language: &Language) -> Result<Parser, ModelError> {
    Model::of(language).map(|_| parser(language))
}

/// The code in the manual is compiled and run with the tests.
#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
#[doc = include_str!("../../docs/library.md")]
#[doc = include_str!("../../docs/writing-a-strategy.md")]
struct Manual;

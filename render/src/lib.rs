//! The [`lrmend`] parser's errors as text, JSON and patches, just as the command line prints them.
//!
//! ```
//! # fn main() -> Result<(), Box<dyn std::error::Error>> {
//! use lrmend::{Continuation, Language, Parser};
//! use lrmend_render::Report;
//!
//! let language = Language::builder(r#"%% sum: sum "+" term | term; term: "id" | "(" sum ")";"#).build()?;
//! let parse = Parser::new(&language, Continuation::new()).parse("( id + id")?;
//! eprint!("{}", Report::new("sum.txt", &parse).human());
//! assert_eq!(Report::new("sum.txt", &parse).short(), "sum.txt:1:10: unclosed `(`: missing `)`\n");
//! # Ok(()) }
//! ```
//!
//! No output but a [`patch`] holds a character of the input that a terminal would obey. The JSON's
//! keys stay in every release. The wording of the other forms may change.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod excerpt;
mod human;
mod json;
mod patch;
mod report;
mod trust;
mod visible;

pub use patch::patch;
pub use report::Report;
pub use visible::{visible, visible_lines};

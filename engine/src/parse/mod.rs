//! The runtime: decide on every repair, then build.

mod actions;
mod decide;
mod outcome;
mod parser;
mod script;
mod trace;

pub use actions::{Actions, Built, Complaint, Reduction, Token};
pub(crate) use decide::Finding;
pub use outcome::Parse;
pub use parser::{ParseError, Parser};
pub(crate) use script::{Listener, Script};
pub use trace::{TraceAction, TraceStep};

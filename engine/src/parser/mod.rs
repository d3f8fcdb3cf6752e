//! The parser: decides on every repair, has them reported, and proofreads the fixed text.

mod decide;
mod front;
mod outcome;
mod proofread;
mod trace;

pub use front::Parser;
pub use outcome::{OwnedParse, Parse};
pub use trace::{TraceAction, TraceStep};

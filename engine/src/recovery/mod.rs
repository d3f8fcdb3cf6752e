//! Error recovery: the parse in progress, what a strategy sees of it and returns, and how the
//! engine checks that.

mod budget;
mod completion;
mod continuation;
mod corrector;
mod deepening;
mod finding;
mod history;
mod input;
mod made_up;
mod mistakes;
mod repair;
mod script;
mod settled;
mod site;
mod stacks;
mod state;
mod strategy;
mod tentative;
mod trial;

pub(crate) use budget::BYTES_FOR_A_STEP;
pub use budget::{Allowance, Budget};
pub use continuation::Continuation;
pub(crate) use corrector::Declining;
pub use corrector::{Correction, Corrector};
pub(crate) use finding::{Changes, Circumstances, Finding, intern};
use history::{Entry, Event};
pub use input::Input;
pub(crate) use made_up::{MadeUp, Rewrite};
pub(crate) use mistakes::known_mistake;
pub(crate) use repair::Confidence;
pub use repair::{Repair, Step};
pub(crate) use script::{Departure, Leaves, Script};
pub(crate) use settled::Settled;
pub use site::ErrorSite;
pub(crate) use stacks::NodeId;
use stacks::Read;
pub(crate) use state::ParseState;
pub use strategy::{Chain, Strategy};
pub(crate) use tentative::Tentative;
pub use trial::{Stack, Trial};

//! Error recovery: what a strategy sees, what it returns, and how the engine checks it.

mod budget;
mod completion;
mod continuation;
mod derivations;
mod draft;
mod history;
mod mistakes;
mod repair;
mod site;
mod stacks;
mod strategy;
mod trial;

pub use budget::{Allowance, Budget, Cancel};
pub(crate) use completion::has_sentence;
pub use continuation::Continuation;
pub(crate) use draft::Draft;
pub(crate) use history::{Deed, Entry, MadeUp, Rewrite};
pub(crate) use mistakes::known_mistake;
pub(crate) use repair::Confidence;
pub use repair::{Repair, Step};
pub use site::ErrorSite;
pub(crate) use stacks::{NodeId, Read};
pub use strategy::{Chain, Strategy};
pub use trial::{Stack, Trial};

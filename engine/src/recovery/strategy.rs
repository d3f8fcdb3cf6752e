//! The trait that every recovery method implements.

use std::sync::Arc;

use super::{ErrorSite, Repair};

/// A recovery method.
///
/// The engine runs each repair before it trusts it. If none is valid and gets past the error,
/// it falls back on [`Continuation`](crate::Continuation). A strategy therefore cannot break
/// the parse, as long as it is deterministic and stops when its [budget](ErrorSite::budget)
/// is spent.
pub trait Strategy: Send + Sync {
    /// The name by which errors record that this strategy answered.
    fn name(&self) -> &str;

    /// Repairs for this error, best first. An empty list declines.
    fn recover(&self, site: &ErrorSite<'_>) -> Vec<Repair>;

    /// This strategy, and another for the errors that it declines.
    fn or(self, next: impl Strategy + 'static) -> Chain
    where
        Self: Sized + 'static,
    {
        Chain::new([Box::new(self) as Box<dyn Strategy>, Box::new(next)])
    }
}

macro_rules! strategy_behind {
    ($($pointer:ident),*) => {$(
        impl<S: Strategy + ?Sized> Strategy for $pointer<S> {
            fn name(&self) -> &str {
                (**self).name()
            }

            fn recover(&self, site: &ErrorSite<'_>) -> Vec<Repair> {
                (**self).recover(site)
            }
        }
    )*};
}
strategy_behind!(Box, Arc);

/// Strategies that are tried in turn, until one has a valid repair. Each gets the whole budget
/// for one error.
#[doc(alias = "cascade")]
pub struct Chain {
    name: String,
    links: Vec<Box<dyn Strategy>>,
}

impl Chain {
    /// The chain of these strategies. Its name is theirs, joined by `+`.
    pub fn new(links: impl IntoIterator<Item = Box<dyn Strategy>>) -> Self {
        let links: Vec<_> = links.into_iter().collect();
        let name = links.iter().map(|link| link.name()).collect::<Vec<_>>().join("+");
        Self { name, links }
    }
}

impl Strategy for Chain {
    fn name(&self) -> &str {
        &self.name
    }

    fn recover(&self, site: &ErrorSite<'_>) -> Vec<Repair> {
        for link in &self.links {
            if !site.budget().renew() {
                break;
            }
            let mut repairs = link.recover(site);
            let first_valid = site.parse.valid(&repairs).next().map(|(place, _)| place);
            if let Some(first_valid) = first_valid {
                repairs.drain(..first_valid);
                for repair in &mut repairs {
                    repair.author.get_or_insert_with(|| link.name().to_owned());
                }
                return repairs;
            }
        }
        Vec::new()
    }
}

impl std::fmt::Debug for Chain {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_tuple("Chain").field(&self.name).finish()
    }
}

//! `stopit`: discards up to a stop token.

use std::iter::{repeat_n, successors};

use lrmend::{ErrorSite, Repair, Step, Strategy};

/// Discards input up to a [stop token](lrmend::Settings::stop_tokens), then pops until that token
/// can follow what is left.
///
/// A stop token that can follow nothing on the stack is discarded too. If that is so of the end
/// of the input, it declines.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct StopIt;

impl StopIt {
    /// The strategy.
    pub fn new() -> Self {
        Self
    }
}

impl Strategy for StopIt {
    fn name(&self) -> &str {
        "stopit"
    }

    fn recover(&self, site: &ErrorSite<'_>) -> Vec<Repair> {
        let stop_tokens = site.language().settings().stop_tokens();
        let mut stops = successors(Some(site.trial()), |trial| trial.delete())
            .filter(|trial| stop_tokens.contains(trial.token()));
        let repair = stops.find_map(|stop| {
            let pops = crate::search::pops_until_readable(stop)?;
            let discards = repeat_n(Step::Delete, stop.position() - site.position());
            Some(Repair::new(discards.chain(repeat_n(Step::Pop, pops))))
        });
        repair.into_iter().collect()
    }
}

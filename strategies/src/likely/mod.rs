//! `likely`: the fix that the author meant.
//!
//! `candidates/` makes the edits that get past an error, and `extraction/` finds their `features`.
//! `search` ranks them by their `weights`, and `confidence` says how sure the best are.

mod candidate;
mod candidates;
mod confidence;
mod context;
mod delimiters;
mod extraction;
mod facts;
mod features;
#[cfg(feature = "fitting")]
pub mod fitting;
mod habits;
mod harm;
mod index;
mod search;
mod weights;

use confidence::{Fix, fixes};
use context::ErrorContext;
use facts::LanguageFacts;
use lrmend::{ErrorSite, Repair, Strategy};
use search::Search;
use weights::{TrainingLevel, Weights};

use crate::Model;

/// Gathers candidates at and before the bad token, keeps those that parse on, and ranks them by
/// how probable they are. Each repair has a [confidence](Repair::confidence).
///
/// It knows no language. What it knows of one comes from the grammar, the lexer, the settings, the
/// input around the error and, if there is one, a [`Model`]. If no candidate gets past the error,
/// it declines.
#[derive(Clone, Debug, Default)]
pub struct Likely {
    model: Option<Model>,
}

impl Likely {
    /// The strategy, with the model that [the language has](lrmend::Language::with_model), if any.
    pub fn new() -> Self {
        Self::default()
    }

    /// The strategy with this model, for the languages that it [fits](Model::fits).
    pub fn with_model(model: Model) -> Self {
        Self { model: Some(model) }
    }

    fn in_context<'a, T>(
        &self,
        site: &'a ErrorSite<'a>,
        work: impl FnOnce(&ErrorContext<'a, '_>) -> T,
    ) -> T {
        let facts = site.language().cached(LanguageFacts::of);
        let own = self.model.as_ref().filter(|model| model.fingerprint() == facts.fingerprint);
        ErrorContext::with(site, &facts, own.or(facts.model.as_ref()).map(|model| &*model.0), work)
    }
}

impl Strategy for Likely {
    fn name(&self) -> &str {
        "likely"
    }

    fn recover(&self, site: &ErrorSite<'_>) -> Vec<Repair> {
        self.in_context(site, |context| {
            let weights = Weights::fitted(TrainingLevel::of(context.model));
            repairs(site, &fixes(context, &Search::run(context, weights), weights))
        })
    }
}

fn repairs(site: &ErrorSite<'_>, fixes: &[Fix<'_, '_>]) -> Vec<Repair> {
    fixes.iter().map(|fix| fix.candidate.repair(site).with_confidence(fix.confidence)).collect()
}

//! `likely`: the fix that the author meant.

mod candidate;
mod evidence;
#[cfg(test)]
mod fitting;
mod indentation;
mod inquiry;
mod lore;
mod page;
mod text_edits;
mod token_edits;
mod weights;

use std::cell::{OnceCell, RefCell};

use candidate::Candidate;
use inquiry::Inquiry;
use lore::Lore;
use lrmend::{ErrorSite, Repair, Strategy, TokenKind};
use page::Page;
use rustc_hash::FxHashMap;
use weights::{Schooling, Weights};

use crate::Model;
use crate::model::Knowledge;
use crate::search::Neighbours;

/// How many of the best candidates are compared for giving the same tokens.
const FINALISTS: usize = 12;

/// Gathers candidates at and before the bad token, keeps those that parse on, and ranks them by
/// how probable they are.
///
/// It knows no language. What it knows of one comes from the grammar, the settings, the input
/// itself and, if there is one, a [`Model`]. If no candidate gets past the error, it declines.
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

    /// Every candidate, the best first.
    fn candidates<'a>(
        &self,
        site: &'a ErrorSite<'a>,
        weights: impl FnOnce(Schooling) -> Weights,
    ) -> Vec<Candidate<'a>> {
        let lore = site.language().cached(Lore::of);
        let own = self.model.as_ref().filter(|model| model.fingerprint() == lore.fingerprint);
        let model = own.or(lore.model.as_ref()).map(|model| &*model.0);
        let scene = Scene {
            site,
            lore: &lore,
            neighbours: &site.language().cached(Neighbours::of),
            page: &site.memo(|| Page::of(site)),
            model,
            chances: RefCell::default(),
            usual_chances: Default::default(),
        };
        Inquiry::run(&scene, &weights(Schooling::of(model)))
    }
}

impl Strategy for Likely {
    fn name(&self) -> &str {
        "likely"
    }

    fn recover(&self, site: &ErrorSite<'_>) -> Vec<Repair> {
        best_repairs(site, &self.candidates(site, Weights::fitted))
    }
}

/// All that is known about one error.
struct Scene<'a, 'p> {
    site: &'a ErrorSite<'a>,
    lore: &'p Lore,
    neighbours: &'p Neighbours,
    page: &'p Page,
    model: Option<&'p Knowledge>,
    /// How usual each token is as it stands, by the input's own n-grams (0) and the model's (1).
    chances: RefCell<FxHashMap<(usize, usize), f32>>,
    /// The mean of each around the error.
    usual_chances: [OnceCell<f32>; 2],
}

impl Scene<'_, '_> {
    fn kind(&self, position: usize) -> TokenKind {
        self.site.tokens().kind(position)
    }
}

/// Candidates that give the same tokens are one fix, whose probability is their sum.
fn best_repairs(site: &ErrorSite<'_>, ranked: &[Candidate<'_>]) -> Vec<Repair> {
    let finalists = &ranked[..ranked.len().min(FINALISTS)];
    let start = finalists.iter().map(|it| it.splices[0].at).min().unwrap_or(0);
    let end = finalists.iter().map(|it| it.after.position()).max().unwrap_or(0);
    let mut fixes: Vec<(Vec<TokenKind>, f32, &Candidate<'_>)> = Vec::new();
    for candidate in finalists {
        let result = candidate.result(site.tokens().kinds(), start..end);
        let probability = libm::expf(candidate.score - finalists[0].score);
        match fixes.iter_mut().find(|fix| fix.0 == result) {
            Some(fix) => fix.1 += probability,
            None => fixes.push((result, probability, candidate)),
        }
    }
    fixes.sort_by(|a, b| b.1.total_cmp(&a.1));
    fixes.iter().take(5).map(|fix| fix.2.repair(site)).collect()
}

//! Whether the author uses a token in the construct where a splice puts it.
//!
//! N-grams cannot tell the `,` of a call from that of a `return`. The parser's stack can.

use lrmend::{State, Trial};
use rustc_hash::FxHashMap;

use crate::likely::candidate::Splice;
use crate::likely::context::{ErrorContext, LEAD_IN};
use crate::likely::features::{Feature, Features};

/// The state after a token, and the state in which the token's construct began.
type Construct = (State, State);

pub(super) struct Constructs(FxHashMap<Construct, u32>);

fn construct(context: &ErrorContext<'_, '_>, shifted: Trial<'_>) -> Option<Construct> {
    let dot = context.facts.states[shifted.state().index()].dot;
    Some((shifted.state(), shifted.stack().below(dot)?.state()))
}

impl Constructs {
    /// Counts them before the error, and after it as some candidate reads on.
    pub fn new(context: &ErrorContext<'_, '_>, resumed: Trial<'_>) -> Self {
        /// So many tokens after the error depend too much on that candidate.
        const UNSETTLED: usize = 5;
        let (site, error) = (context.site, context.site.position());
        let before = (error.saturating_sub(LEAD_IN)..=error).filter_map(|it| site.trial_at(it));
        let after = std::iter::successors(Some(resumed), |it| it.keep()).take(LEAD_IN / 2);
        let mut counts = FxHashMap::default();
        let later = after.filter(|it| it.position() > error + UNSETTLED);
        for construct in before
            .filter_map(|it| construct(context, it))
            .chain(later.filter_map(|it| construct(context, it)))
        {
            *counts.entry(construct).or_default() += 1;
        }
        Self(counts)
    }

    pub fn weigh(&self, context: &ErrorContext<'_, '_>, splice: &Splice, features: &mut Features) {
        let Some(trial) = context.site.trial_at(splice.at) else { return };
        let first = splice.inserted.first().copied().unwrap_or(context.kind(splice.end()));
        let seen = trial.insert(first).and_then(|it| self.0.get(&construct(context, it)?));
        features.add(Feature::ConstructSeen, libm::log1pf(seen.map_or(0.0, |&it| it as f32)));
        features.flag(Feature::ConstructUnseen, seen.is_none() && context.habits.is_ample());
    }
}

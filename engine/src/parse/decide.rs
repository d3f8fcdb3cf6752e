//! The first phase: runs on states alone, and settles a repair for each error.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::TraceStep;
use super::trace::Tracer;
use crate::recovery::{Draft, NodeId, Read, known_mistake};
use crate::report::{Changes, KNOWN_MISTAKE};
use crate::{Continuation, ErrorSite, ParseError, Repair, Strategy, TokenKind};

/// How many repairs an error keeps.
const REPAIRS_KEPT: usize = 3;

/// An error, and what was decided about it.
pub(crate) struct Finding {
    /// The token that stopped the parser.
    pub position: usize,
    pub expected: Arc<[TokenKind]>,
    /// None for the fallback.
    pub strategy: Option<Arc<str>>,
    /// The first was applied.
    pub repairs: Vec<Changes>,
    pub is_quiet: bool,
    /// The message of a known mistake, and its tokens.
    pub mistake: Option<(String, Range<usize>)>,
}

pub(super) fn decide(
    site: &mut ErrorSite<'_>,
    strategy: &dyn Strategy,
    observe: Option<&mut dyn FnMut(&TraceStep<'_>)>,
) -> Result<Vec<Finding>, ParseError> {
    let mut tracer = observe.map(|observe| Tracer { observe });
    let mut recovery =
        Recovery { strategy, name: strategy.name().into(), expected: FxHashMap::default() };
    let mut findings = Vec::new();
    loop {
        if site.budget().is_cancelled() {
            return Err(ParseError::Cancelled);
        }
        if let Some(tracer) = &mut tracer {
            tracer.next_token(site);
        }
        match site.read_next() {
            Read::Shifted { .. } => {}
            Read::Accepted => return Ok(findings),
            Read::Refused => {
                let (finding, repair, draft) = recovery.settle(site);
                if let Some(tracer) = &mut tracer {
                    tracer.repair(site, finding.strategy.as_deref(), &repair, draft.position);
                }
                findings.push(finding);
                site.commit(draft);
            }
        }
    }
}

struct Recovery<'a> {
    strategy: &'a dyn Strategy,
    name: Arc<str>,
    expected: FxHashMap<NodeId, Arc<[TokenKind]>>,
}

/// Who answered, and its valid repairs with their outcomes, best first.
type Answer = (Option<Arc<str>>, Vec<(Repair, Draft)>);

impl Recovery<'_> {
    fn settle(&mut self, site: &ErrorSite<'_>) -> (Finding, Repair, Draft) {
        site.budget().earn(site.position() - site.earliest());
        // A known mistake's message goes only with its own fix.
        let known = known_mistake(site).and_then(|(mistake, tokens, fix)| {
            let draft = Draft::run(site, &fix)?;
            Some(((mistake.message.clone(), tokens), (fix, draft)))
        });
        let (mistake, fix) = known.unzip();
        let (strategy, mut valid) = match fix {
            Some(fix) => (Some(KNOWN_MISTAKE.into()), vec![fix]),
            None => self.ask_strategy(site).unwrap_or_else(|| fall_back(site)),
        };
        let finding = Finding {
            position: site.position(),
            expected: self.expected(site),
            strategy,
            repairs: valid.iter().map(|(repair, draft)| Changes::of(site, repair, draft)).collect(),
            is_quiet: valid[0].0.is_quiet() && mistake.is_none(),
            mistake,
        };
        let (repair, draft) = valid.swap_remove(0);
        (finding, repair, draft)
    }

    fn ask_strategy(&self, site: &ErrorSite<'_>) -> Option<Answer> {
        site.budget().renew().then_some(())?;
        site.stacks.borrow_mut().begin_trials();
        let mut repairs = self.strategy.recover(site);
        site.stacks.borrow_mut().end_trials();
        let drafts: Vec<(usize, Draft)> = site.valid(&repairs).take(REPAIRS_KEPT).collect();
        let author = repairs[drafts.first()?.0].author.as_deref();
        let name = author.map_or_else(|| self.name.clone(), Arc::from);
        let paired = |(place, draft): (usize, Draft)| (std::mem::take(&mut repairs[place]), draft);
        Some((Some(name), drafts.into_iter().map(paired).collect()))
    }

    fn expected(&mut self, site: &ErrorSite<'_>) -> Arc<[TokenKind]> {
        self.expected.entry(site.top()).or_insert_with(|| site.expected().collect()).clone()
    }
}

fn fall_back(site: &ErrorSite<'_>) -> Answer {
    let repair = Continuation::repair(site);
    let draft = Draft::run(site, &repair).expect("a completion is found on the tables themselves");
    (None, vec![(repair, draft)])
}

//! The first phase: runs on states alone, and settles a repair for each error.

use std::sync::Arc;

use compact_str::CompactString;
use rustc_hash::{FxHashMap, FxHashSet};

use super::TraceStep;
use super::trace::Tracer;
use crate::ids::TokenKind;
use crate::recovery::{
    Changes, Circumstances, Continuation, ErrorSite, Finding, NodeId, ParseState, Repair, Strategy,
    Tentative, intern, known_mistake,
};
use crate::refusal::{Limits, ParseError};
use crate::report::KNOWN_MISTAKE;

/// How many repairs an error keeps.
const REPAIRS_KEPT: usize = 3;
/// For so many stacks at a time, the expected tokens are remembered.
const STACKS_REMEMBERED: usize = 1 << 12;

pub(super) fn decide<'a>(
    parse: &mut ParseState<'a>,
    strategy: &dyn Strategy,
    limits: Limits,
    observe: Option<&mut dyn FnMut(&TraceStep<'_>)>,
) -> Result<Vec<Finding<'a>>, ParseError> {
    let mut tracer = observe.map(|observe| Tracer { observe });
    let (mut recovery, mut findings, mut errors) = (Recovery::default(), Vec::new(), 0);
    loop {
        let has_error = match &mut tracer {
            Some(tracer) => tracer.read_to_error(parse)?,
            None => parse.read_to_error()?,
        };
        if !has_error {
            return Ok(findings);
        }
        let (finding, repair, outcomes) = recovery.settle(parse, strategy)?;
        errors += usize::from(!finding.is_quiet || findings.is_empty());
        if errors > limits.errors {
            return Err(ParseError::TooManyErrors { limit: limits.errors });
        }
        if let Some(tracer) = &mut tracer {
            let strategy = finding.circumstances.strategy.as_deref();
            tracer.repair(parse, strategy, &repair, outcomes[0].position);
        }
        drop(repair);
        parse.commit(outcomes, finding.repairs.iter().map(Changes::token_count).sum())?;
        findings.push(finding);
    }
}

/// What errors share, so that each takes little memory.
#[derive(Default)]
struct Recovery {
    expected: FxHashMap<NodeId, Arc<[TokenKind]>>,
    circumstances: FxHashSet<Arc<Circumstances>>,
}

/// Who answered, and its valid repairs with their outcomes, best first.
type Answer = (Option<CompactString>, Vec<(Repair, Tentative)>);

impl Recovery {
    /// The finding, the repair that is applied, and the outcomes of all that are kept.
    fn settle<'a>(
        &mut self,
        parse: &mut ParseState<'a>,
        strategy: &dyn Strategy,
    ) -> Result<(Finding<'a>, Repair, Vec<Tentative>), ParseError> {
        parse.budget().earn(parse.position() - parse.earliest());
        // A known mistake's message goes only with its own fix.
        let known = known_mistake(parse).and_then(|(mistake, tokens, fix)| {
            let outcome = Tentative::run(parse, &fix)?;
            Some((Box::new((mistake, tokens)), (fix, outcome)))
        });
        let (mistake, fix) = known.unzip();
        let answer = match fix {
            Some(fix) => Some((Some(KNOWN_MISTAKE.into()), vec![fix])),
            None => ask(parse, strategy).or_else(|| fall_back(parse)),
        };
        parse.check()?;
        let (strategy, valid) = answer.expect("a completion is found on the tables themselves");
        let mut earlier = 0;
        let changes = valid.iter().map(|(repair, outcome)| {
            let changes = Changes::of(parse, repair, outcome, earlier);
            earlier += outcome.made_up.len();
            changes
        });
        let finding = Finding {
            position: parse.position() as u32,
            repairs: changes.collect(),
            circumstances: self.circumstances(parse, strategy),
            is_quiet: valid[0].0.is_quiet() && mistake.is_none(),
            mistake,
        };
        let (mut repairs, outcomes): (Vec<_>, _) = valid.into_iter().unzip();
        Ok((finding, repairs.swap_remove(0), outcomes))
    }

    fn circumstances(
        &mut self,
        parse: &ParseState<'_>,
        strategy: Option<CompactString>,
    ) -> Arc<Circumstances> {
        if self.expected.len() == STACKS_REMEMBERED {
            self.expected.clear();
        }
        let expected =
            self.expected.entry(parse.top()).or_insert_with(|| parse.expected().collect());
        intern(&mut self.circumstances, Circumstances { expected: expected.clone(), strategy })
    }
}

fn ask(parse: &mut ParseState<'_>, strategy: &dyn Strategy) -> Option<Answer> {
    parse.budget().renew().then_some(())?;
    let mut repairs = parse.with_trials(|parse| strategy.recover(&ErrorSite { parse }));
    let outcomes: Vec<(usize, Tentative)> = parse.valid(&repairs).take(REPAIRS_KEPT).collect();
    let name = repairs[outcomes.first()?.0].author.as_deref().unwrap_or(strategy.name()).into();
    let paired = |(place, outcome): (usize, _)| (std::mem::take(&mut repairs[place]), outcome);
    Some((Some(name), outcomes.into_iter().map(paired).collect()))
}

fn fall_back(parse: &ParseState<'_>) -> Option<Answer> {
    let repair = Continuation::repair(parse);
    let outcome = Tentative::run(parse, &repair)?;
    Some((None, vec![(repair, outcome)]))
}

//! The first phase: runs on states alone, and settles a repair for each error.

use std::sync::Arc;

use compact_str::CompactString;
use rustc_hash::{FxHashMap, FxHashSet};

use super::TraceStep;
use super::trace::Tracer;
use crate::ids::TokenKind;
use crate::recovery::{
    Changes, Circumstances, Continuation, Correction, Corrector, ErrorSite, Finding, NodeId,
    ParseState, Repair, Strategy, Tentative, intern, known_mistake,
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
    corrector: Option<&dyn Corrector>,
    limits: Limits,
    observe: Option<&mut dyn FnMut(&TraceStep<'_>)>,
) -> Result<Vec<Finding<'a>>, ParseError> {
    let tracer = observe.map(|observe| Tracer { observe });
    let mut log = Log { tracer, findings: Vec::new(), errors: 0, limits };
    let mut recovery = Recovery::default();
    if let Some(corrector) = corrector {
        parse.check()?;
        let corrections = corrector.correct(parse.input().all(), parse.input().cancel());
        for correction in corrections.into_iter().filter(|it| it.token_count() > 0) {
            let is_there = log.read_to(parse, correction.deleted.start)?;
            match is_there.then(|| recovery.follow(parse, corrector.name(), correction)).flatten() {
                Some(settlement) => log.commit(parse, settlement)?,
                None => break,
            }
        }
    }
    while log.read_to_error(parse)? {
        let settlement = recovery.settle(parse, strategy)?;
        log.commit(parse, settlement)?;
    }
    Ok(log.findings)
}

/// The finding, the repair that is applied, and the outcomes of all that are kept.
type Settlement<'a> = (Finding<'a>, Repair, Vec<Tentative>);

/// What has been decided so far, and who watches.
struct Log<'a, 'o> {
    tracer: Option<Tracer<'o>>,
    findings: Vec<Finding<'a>>,
    errors: usize,
    limits: Limits,
}

impl<'a> Log<'a, '_> {
    fn read_to_error(&mut self, parse: &mut ParseState<'_>) -> Result<bool, ParseError> {
        match &mut self.tracer {
            Some(tracer) => tracer.read_to_error(parse),
            None => parse.read_to_error(),
        }
    }

    /// Reads on to a position, and tells whether the parser got there.
    fn read_to(&mut self, parse: &mut ParseState<'_>, position: usize) -> Result<bool, ParseError> {
        while parse.position() < position {
            parse.input().check()?;
            self.tracer.iter_mut().for_each(|tracer| tracer.next_token(parse));
            if parse.read_token()?.is_some() {
                break;
            }
        }
        Ok(parse.position() == position)
    }

    fn commit(
        &mut self,
        parse: &mut ParseState<'a>,
        (finding, repair, outcomes): Settlement<'a>,
    ) -> Result<(), ParseError> {
        self.errors += usize::from(!finding.is_quiet || self.findings.is_empty());
        if self.errors > self.limits.errors {
            return Err(ParseError::TooManyErrors { limit: self.limits.errors });
        }
        if let Some(tracer) = &mut self.tracer {
            let strategy = finding.circumstances.strategy.as_deref();
            tracer.repair(parse, strategy, &repair, outcomes[0].position);
        }
        drop(repair);
        parse.commit(outcomes, finding.repairs.iter().map(Changes::token_count).sum())?;
        self.findings.push(finding);
        Ok(())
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
    fn settle<'a>(
        &mut self,
        parse: &mut ParseState<'a>,
        strategy: &dyn Strategy,
    ) -> Result<Settlement<'a>, ParseError> {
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
        let (expected, is_optimal) = (self.expected(parse), valid[0].0.is_optimal());
        let circumstances = Circumstances { expected, strategy, is_optimal, message: None };
        let finding = Finding {
            position: parse.position() as u32,
            repairs: changes.collect(),
            circumstances: intern(&mut self.circumstances, circumstances),
            is_quiet: valid[0].0.is_quiet() && mistake.is_none(),
            mistake,
        };
        let (mut repairs, outcomes): (Vec<_>, _) = valid.into_iter().unzip();
        Ok((finding, repairs.swap_remove(0), outcomes))
    }

    /// Settles a correction that starts where the parser is, if the tables can follow it.
    fn follow<'a>(
        &mut self,
        parse: &ParseState<'a>,
        name: &str,
        correction: Correction,
    ) -> Option<Settlement<'a>> {
        let end = parse.input().clamp(usize::MAX);
        (correction.deleted.end <= end && parse.has_room_for(correction.token_count()))
            .then_some(())?;
        let (repair, position) = (correction.repair(), correction.detected.min(end));
        let outcome = Tentative::of_correction(parse, &repair)?;
        let circumstances = Circumstances {
            expected: if position == parse.position() { self.expected(parse) } else { [].into() },
            strategy: Some(name.into()),
            is_optimal: false,
            message: correction.message.map(Box::from),
        };
        let finding = Finding {
            position: position as u32,
            repairs: [Changes::of(parse, &repair, &outcome, 0)].into(),
            circumstances: intern(&mut self.circumstances, circumstances),
            is_quiet: correction.is_quiet,
            mistake: None,
        };
        Some((finding, repair, vec![outcome]))
    }

    fn expected(&mut self, parse: &ParseState<'_>) -> Arc<[TokenKind]> {
        if self.expected.len() == STACKS_REMEMBERED {
            self.expected.clear();
        }
        self.expected.entry(parse.top()).or_insert_with(|| parse.expected().collect()).clone()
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

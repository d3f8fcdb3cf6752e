//! Puts a corpus through many parsers, and searches beyond it.

mod finding;
mod pool;
mod shares;
mod watch;

use std::collections::VecDeque;
use std::sync::Arc;
use std::time::{Duration, Instant};

pub use finding::{Event, Finding, Input, Tally};
use lrmend::Parser;
use pool::Pool;
use rayon::prelude::*;
use shares::{Shares, Turn};
use watch::Watch;

use crate::check::{Lexing, Passed, check_all, check_with};
use crate::shrink::smallest;
use crate::{Breach, Sentences, check_growth};

/// How many checks each thread gets between two looks at the clock.
const CHECKS_FOR_A_THREAD: usize = 64;
/// A batch of inputs ends early once it has this much text.
const BATCH_BYTES: usize = 1 << 20;
/// A parser checks growth on one in this many of its mutants.
const MUTANTS_FOR_A_GROWTH_CHECK: u64 = 32;
const FEWEST_SENTENCES: usize = 50;

/// Checks every promise for some parsers of one language, on all cores.
///
/// Each input goes through every parser. Then each mutant, if any are asked for, goes through one
/// parser. The parsers get about equal work, so a slow one gets fewer mutants. The result depends on
/// the seed, and not on the number of threads.
///
/// ```
/// # fn main() -> Result<(), lrmend::LoadError> {
/// use lrmend::{Continuation, Language, Parser};
/// use lrmend_fuzz::{Input, Runner};
///
/// let language = Language::builder(r#"%% list: "(" list ")" list | ;"#).build()?;
/// let runner = Runner::new([Parser::new(&language, Continuation::new())]).with_mutants(100);
/// let tally = runner.run([Input::new("nested", "( ( ) )")], |_| {});
/// assert_eq!((tally.mutants(), tally.breaches()), (100, 0));
/// # Ok(()) }
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Runner {
    parsers: Vec<Parser>,
    seed: u64,
    mutants: u64,
    time_limit: Option<Duration>,
    patience: Duration,
}

impl Runner {
    /// A runner with the seed 0 and no mutants. The parsers may differ in strategy, kind of
    /// tables and allowance.
    ///
    /// # Panics
    ///
    /// If there is no parser.
    pub fn new(parsers: impl IntoIterator<Item = Parser>) -> Self {
        let parsers: Vec<_> = parsers.into_iter().collect();
        assert!(!parsers.is_empty(), "a runner needs a parser");
        Self { parsers, seed: 0, mutants: 0, time_limit: None, patience: Duration::from_secs(60) }
    }

    /// Sets the seed of the sentences and mutants.
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Sets how many mutants of the inputs are tried.
    pub fn with_mutants(self, count: u64) -> Self {
        Self { mutants: count, ..self }
    }

    /// Ends the run after about this time. If mutants are to follow, the inputs get at most half.
    pub fn with_time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
    }

    /// Sets how long one check may take before it is [reported](Event::Stalled): by default, a
    /// minute.
    pub fn with_patience(self, patience: Duration) -> Self {
        Self { patience, ..self }
    }

    /// Inputs for a language that has no corpus: [`Sentences`] that cover the productions.
    pub fn sentences(&self) -> Vec<Input> {
        let mut sentences = Sentences::new(self.parsers[0].language(), self.seed);
        let mut texts: Vec<_> = std::iter::from_fn(|| sentences.next_covering()).collect();
        texts.extend(sentences.take(FEWEST_SENTENCES.saturating_sub(texts.len())));
        let name = |number| format!("sentence {number} of seed {}", self.seed);
        texts.into_iter().zip(1..).map(|(text, number)| Input::new(name(number), text)).collect()
    }

    /// Checks the inputs as they stream in, and then their mutants. It goes on after a breach.
    pub fn run(
        &self,
        inputs: impl IntoIterator<Item = Input>,
        observe: impl Fn(Event<'_>) + Sync,
    ) -> Tally {
        let watch = Watch::default();
        std::thread::scope(|scope| {
            let (_running, end) = std::sync::mpsc::channel();
            let report = |parser: &Parser, input: &Input| observe(Event::Stalled(parser, input));
            let watch = &watch;
            scope.spawn(move || watch.patrol(self.patience, end, report));
            let (began, tally) = (Instant::now(), Tally::default());
            let mut run = Run { runner: self, watch, observe: &observe, began, tally };
            let pool = run.check_inputs(inputs.into_iter());
            run.check_mutants(&pool);
            run.tally
        })
    }

    /// Cuts an input down, under the first parser that breaks a promise on it, if one does.
    pub fn shrink(&self, input: &Input) -> Option<Finding> {
        let (parser, breach) = self.parsers.par_iter().find_map_first(|parser| {
            Some((parser, check_all(parser, &input.text, Lexing::InContext).err()?))
        })?;
        Some(shrunk(parser, input, breach))
    }
}

fn shrunk(parser: &Parser, input: &Input, breach: Breach) -> Finding {
    let (text, breach) = smallest(parser, &input.text, Lexing::InContext, breach);
    Finding { parser: parser.clone(), breach, input: Input::new(&input.name, text) }
}

/// One input through one parser: what it took, or the breach.
type Verdict<'a> = (&'a Parser, Arc<Input>, Result<Passed, Breach>);

struct Run<'a, 'b> {
    runner: &'a Runner,
    watch: &'b Watch<'a>,
    observe: &'b (dyn Fn(Event<'_>) + Sync),
    began: Instant,
    tally: Tally,
}

impl<'a> Run<'a, '_> {
    fn check_inputs(&mut self, mut inputs: impl Iterator<Item = Input>) -> Pool {
        let Runner { parsers, seed, mutants, time_limit, .. } = self.runner;
        let time_limit = time_limit.map(|limit| if *mutants > 0 { limit / 2 } else { limit });
        let (mut pool, most) = (Pool::new(*seed), batch_size().div_ceil(parsers.len()));
        let mut inputs = inputs.by_ref().fuse().inspect(|input| pool.offer(&input.text));
        while !self.is_past(time_limit) {
            let (mut batch, mut bytes) = (Vec::new(), 0);
            while batch.len() < most && bytes < BATCH_BYTES {
                let Some(input) = inputs.next() else { break };
                bytes += input.text.len();
                batch.push(Arc::new(input));
            }
            if batch.is_empty() {
                break;
            }
            let pairs = (0..batch.len() * parsers.len()).into_par_iter().with_max_len(1);
            let verdicts = pairs.map(|pair| {
                let input = batch[pair / parsers.len()].clone();
                self.check(&parsers[pair % parsers.len()], input, true)
            });
            let verdicts = verdicts.collect();
            self.tally.inputs += batch.len() as u64;
            self.record(verdicts);
        }
        self.tally.passed_over = inputs.count() as u64;
        pool
    }

    fn check_mutants(&mut self, pool: &Pool) {
        let Runner { parsers, mutants, time_limit, .. } = self.runner;
        let (mut shares, mut round) = (Shares::new(parsers.len()), VecDeque::new());
        while self.tally.mutants < *mutants && !self.is_past(*time_limit) {
            if round.is_empty() {
                round.extend(shares.round());
            }
            let count = (mutants - self.tally.mutants).min(batch_size().min(round.len()) as u64);
            let turns: Vec<Turn> = round.drain(..count as usize).collect();
            let verdicts = turns.par_iter().enumerate().with_max_len(1).map(|(place, turn)| {
                let parser = &parsers[turn.parser];
                let input = pool.mutant(parser.language(), self.tally.mutants + place as u64);
                self.check(
                    parser,
                    Arc::new(input),
                    turn.earlier.is_multiple_of(MUTANTS_FOR_A_GROWTH_CHECK),
                )
            });
            let verdicts: Vec<_> = verdicts.collect();
            for (turn, (.., result)) in turns.iter().zip(&verdicts) {
                shares.record(turn.parser, result.as_ref().map_or(0, |passed| passed.work));
            }
            self.tally.mutants += count;
            self.record(verdicts);
        }
    }

    fn is_past(&self, limit: Option<Duration>) -> bool {
        limit.is_some_and(|limit| self.began.elapsed() >= limit)
    }

    fn check(&self, parser: &'a Parser, input: Arc<Input>, with_growth: bool) -> Verdict<'a> {
        let result = self.watch.during(parser, &input, || {
            let passed = check_with(parser, &input.text, Lexing::InContext)?;
            if with_growth {
                check_growth(parser, &input.text)?;
            }
            Ok(passed)
        });
        (parser, input, result)
    }

    fn record(&mut self, verdicts: Vec<Verdict<'a>>) {
        for (parser, input, result) in verdicts {
            match result {
                Ok(passed) => self.tally.errors += passed.errors.len() as u64,
                Err(breach) => self.record_breach(parser, &input, breach),
            }
        }
        (self.observe)(Event::Progress(&self.tally));
    }

    fn record_breach(&mut self, parser: &Parser, input: &Input, breach: Breach) {
        self.tally.breaches += 1;
        let is_known = self.tally.findings.iter().any(|known| {
            known.breach.promise() == breach.promise()
                && known.parser.strategy().name() == parser.strategy().name()
        });
        if !is_known {
            let finding = shrunk(parser, input, breach);
            (self.observe)(Event::Found(&finding));
            self.tally.findings.push(finding);
        }
    }
}

fn batch_size() -> usize {
    CHECKS_FOR_A_THREAD * rayon::current_num_threads()
}

//! The one call that tests a strategy.

use std::sync::Arc;

use lrmend::{Allowance, Parser, Strategy, TableKind};
use rand::{Rng, SeedableRng};

use crate::check::{Lexing, check_with};
use crate::shrink::smallest;
use crate::{Breach, Random, RandomLanguage, check_growth};

const INPUTS_FOR_EACH_TABLE: usize = 14;
/// Ample for these languages, and soon used up by a search that cannot succeed.
const AMPLE_STEPS: u64 = 20_000;

/// Checks every promise for a strategy, on random inputs to [random languages](RandomLanguage)
/// under every kind of tables. Some inputs get a budget that runs out in mid-search.
#[derive(Clone)]
#[must_use]
pub struct StrategyTest {
    strategy: Arc<dyn Strategy>,
    seed: u64,
    languages: usize,
}

impl StrategyTest {
    /// The test with the seed 0 and 100 languages.
    pub fn new(strategy: impl Strategy + 'static) -> Self {
        Self { strategy: Arc::new(strategy), seed: 0, languages: 100 }
    }

    /// Sets the first language's seed. The others count up from it.
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Sets how many languages are tried.
    pub fn with_languages(self, count: usize) -> Self {
        Self { languages: count, ..self }
    }

    /// Runs it, up to the first broken promise.
    pub fn run(&self) -> Result<Summary, Failure> {
        let mut summary = Summary::default();
        for number in 0..self.languages {
            self.run_language(self.seed.wrapping_add(number as u64), &mut summary)?;
        }
        Ok(summary)
    }

    fn run_language(&self, seed: u64, summary: &mut Summary) -> Result<(), Failure> {
        let (files, mut random) = (RandomLanguage::new(seed), Random::seed_from_u64(seed));
        for (number, &kind) in TableKind::ALL.iter().enumerate() {
            let Ok(language) = files.build(kind) else { continue };
            let is_soft = |it| language.settings().soft_keyword_name(it).is_some();
            let has_soft_keywords = language.grammar().tokens().any(is_soft);
            let lexing = if has_soft_keywords { Lexing::InContext } else { Lexing::Plain };
            let inputs = files.inputs(&language).skip(number * INPUTS_FOR_EACH_TABLE);
            for (place, input) in inputs.take(INPUTS_FOR_EACH_TABLE).enumerate() {
                let is_short = random.random_bool(0.15);
                let steps = if is_short { random.random_range(0..200) } else { AMPLE_STEPS };
                let parser = Parser::new(&language, self.strategy.clone())
                    .with_allowance(Allowance::default().per_error(steps));
                let failure = |breach| {
                    let (input, breach) = smallest(&parser, &input, lexing, breach);
                    Failure(Box::new(Case { breach, input, seed, kind, steps }))
                };
                let errors = check_with(&parser, &input, lexing).map_err(failure)?.errors;
                // Growth takes as long as all the other inputs, so each language has it once.
                if place == 0 && number == seed as usize % TableKind::ALL.len() {
                    check_growth(&parser, &input).map_err(failure)?;
                }
                summary.inputs += 1;
                summary.errors += errors.len();
                let is_own =
                    |it: &&lrmend::SyntaxError| !it.is_fallback() && !it.is_known_mistake();
                summary.answered += errors.iter().filter(is_own).count();
            }
        }
        Ok(())
    }
}

impl std::fmt::Debug for StrategyTest {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        (formatter.debug_struct("StrategyTest"))
            .field("strategy", &self.strategy.name())
            .field("seed", &self.seed)
            .field("languages", &self.languages)
            .finish()
    }
}

/// What a [`StrategyTest`] that passed has covered.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Summary {
    inputs: usize,
    errors: usize,
    answered: usize,
}

impl Summary {
    /// How many inputs were parsed.
    pub fn inputs(&self) -> usize {
        self.inputs
    }

    /// How many errors they had.
    pub fn errors(&self) -> usize {
        self.errors
    }

    /// How many of those the strategy repaired itself. One that always declines breaks no
    /// promise, so a test does well to look at this too.
    pub fn answered(&self) -> usize {
        self.answered
    }
}

/// A promise that a [`StrategyTest`] found broken. It prints with all that it takes to repeat it.
#[derive(Clone, PartialEq, Eq, thiserror::Error)]
pub struct Failure(Box<Case>);

#[derive(Clone, PartialEq, Eq)]
struct Case {
    breach: Breach,
    input: String,
    seed: u64,
    kind: TableKind,
    steps: u64,
}

impl Failure {
    /// The promise, and what was found.
    pub fn breach(&self) -> &Breach {
        &self.0.breach
    }

    /// The input, shrunk.
    pub fn input(&self) -> &str {
        &self.0.input
    }

    /// The seed of the language. A test with this [seed](StrategyTest::with_seed) fails at once.
    pub fn seed(&self) -> u64 {
        self.0.seed
    }
}

impl std::fmt::Display for Failure {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Case { breach, input, seed, kind, steps } = &*self.0;
        writeln!(formatter, "{breach}\ninput: {input:?}")?;
        writeln!(formatter, "seed {seed}, {} tables, {steps} steps for each error", kind.name())?;
        if let Some(location) = breach.panic_location() {
            writeln!(formatter, "the panic was at {location}")?;
        }
        RandomLanguage::new(*seed).fmt(formatter)
    }
}

// `?` in a test and `unwrap` print this form, so it is the readable one.
impl std::fmt::Debug for Failure {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        std::fmt::Display::fmt(self, formatter)
    }
}

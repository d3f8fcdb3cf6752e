//! Runs strategies and peers side by side.

use std::convert::Infallible;
use std::io::Write;

use lrmend::{Allowance, Corrector, Language, Parser, Strategy, TokenKind};

use crate::attempt::Contestant;
use crate::case::Case;
use crate::judge::TokenValue;
use crate::parallel::map_in_order;
use crate::report::Csv;
use crate::{Peer, Program, Results};

/// Strategies and peers, to be run side by side on programs of one language.
///
/// Each is a row of the [`Results`], under its name. A name that is taken gets a number, as in
/// `likely (2)`. The first row is the baseline of the differences that reports show.
pub struct Comparison {
    language: Language,
    names: Vec<String>,
    contestants: Vec<Contestant>,
    inapplicable: Vec<(String, String)>,
    seed: u64,
    token_value: Option<Box<TokenValue>>,
}

impl Comparison {
    /// A comparison with no rows yet.
    pub fn new(language: &Language) -> Self {
        Self {
            language: language.clone(),
            names: Vec::new(),
            contestants: Vec::new(),
            inapplicable: Vec::new(),
            seed: 0,
            token_value: None,
        }
    }

    /// Adds a strategy.
    #[must_use]
    pub fn with(self, strategy: impl Strategy + 'static) -> Self {
        self.with_variant(strategy.name().to_owned(), strategy, Allowance::default())
    }

    /// Adds a strategy under another name, with an allowance of its own.
    #[must_use]
    pub fn with_variant(
        self,
        name: impl Into<String>,
        strategy: impl Strategy + 'static,
        allowance: Allowance,
    ) -> Self {
        let parser = Parser::new(&self.language, strategy).with_allowance(allowance);
        self.add(name.into(), Contestant::Strategy(parser))
    }

    /// Adds a parser that is not LR, such as a machine of the crate `lrmend-machines`.
    #[must_use]
    pub fn with_corrector(self, corrector: impl Corrector + 'static) -> Self {
        let parser = Parser::of_corrector(&self.language, corrector);
        self.add(parser.strategy().name().into(), Contestant::Strategy(parser))
    }

    /// Notes a method that does not apply to the language. It has no row, and the reports say why.
    #[must_use]
    pub fn with_inapplicable(mut self, name: impl Into<String>, reason: impl ToString) -> Self {
        self.inapplicable.push((name.into(), reason.to_string()));
        self
    }

    /// Adds another tool.
    #[must_use]
    pub fn with_peer(self, peer: impl Peer + 'static) -> Self {
        self.add(peer.name().into(), Contestant::Peer(Box::new(peer)))
    }

    /// Sets the seed of the confidence intervals and of the choice of examples. It is 0 at first.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Judges tokens by what `value` makes of their kind and text, wherever a measure goes by
    /// their text. This is fair to a peer that writes strings and numbers in its own way.
    #[must_use]
    pub fn with_token_values(
        self,
        value: impl Fn(TokenKind, &str) -> String + Send + Sync + 'static,
    ) -> Self {
        Self { token_value: Some(Box::new(value)), ..self }
    }

    fn add(mut self, name: String, contestant: Contestant) -> Self {
        let numbered = (2..).map(|number| format!("{name} ({number})"));
        let mut names = std::iter::once(name.clone()).chain(numbered);
        self.names.extend(names.find(|name| !self.names.contains(name)));
        self.contestants.push(contestant);
        self
    }

    /// Puts each program through each row, on as many threads as rayon has. Only figures and a
    /// few examples are kept, so the programs can be a stream of any length.
    ///
    /// A panic in a strategy or a peer is counted, and the run goes on.
    pub fn run(&self, programs: impl IntoIterator<Item = Program, IntoIter: Send>) -> Results {
        let Ok(results) = self.run_and(programs.into_iter(), |_| Ok::<_, Infallible>(()));
        results
    }

    /// As [`run`](Self::run), and meanwhile writes a line of CSV for each program and row.
    pub fn run_with_csv(
        &self,
        programs: impl IntoIterator<Item = Program, IntoIter: Send>,
        output: impl Write,
    ) -> std::io::Result<Results> {
        let mut csv = Csv::new(output, &self.names)?;
        let results = self.run_and(programs.into_iter(), |case| csv.write(case))?;
        csv.finish().map(|()| results)
    }

    fn run_and<E>(
        &self,
        programs: impl Iterator<Item = Program> + Send,
        mut observe: impl FnMut(&Case) -> Result<(), E>,
    ) -> Result<Results, E> {
        let value = self.token_value.as_deref();
        let case = |program| Case::new(&self.language, value, &self.contestants, program);
        // Strategies set up their tables at their first error, which no file should be timed for.
        let mut is_warm = false;
        let programs = programs.inspect(|program| {
            if !is_warm && !self.language.accepts(program.broken()) {
                case(program.clone());
                is_warm = true;
            }
        });
        let mut results = Results::new(self.names.clone(), self.inapplicable.clone(), self.seed);
        map_in_order(programs, case, |case| observe(&case).map(|()| results.add(&case)))?;
        Ok(results)
    }
}

impl std::fmt::Debug for Comparison {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        (formatter.debug_struct("Comparison"))
            .field("rows", &self.names)
            .field("seed", &self.seed)
            .finish_non_exhaustive()
    }
}

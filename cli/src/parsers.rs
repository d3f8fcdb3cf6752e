//! The options that choose strategies or machines, and the parsers that they make with a language.

use std::path::Path;
use std::sync::{Arc, OnceLock};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use lrmend::{Language, Limits, Parser, Strategy};
use lrmend_grammars::Bundled;
use lrmend_machines::{Kind, Machine, Refusal};

use crate::failure::Failure;
use crate::languages::{LanguageOptions, no_language};

#[derive(clap::Args)]
pub struct ParserOptions {
    /// The recovery method, or several joined by `+` to try in turn
    #[arg(long, short, value_name = "NAME", default_value = lrmend_strategies::NAMES[0],
          value_parser = strategy, long_help = strategy_help())]
    strategy: Arc<dyn Strategy>,
    /// Parse and recover with one of the textbooks' machines that are not LR
    #[arg(long, value_name = "NAME", value_parser = machine(), conflicts_with = "strategy")]
    machine: Option<Kind>,
    #[command(flatten)]
    pub language: LanguageOptions,
    #[command(flatten)]
    limits: LimitOptions,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Limits")]
struct LimitOptions {
    /// Refuse a file with more than N errors
    #[arg(long, value_name = "N")]
    max_errors: Option<usize>,
    /// Refuse a file that puts more than N symbols on the parser's stack
    #[arg(long, value_name = "N")]
    max_depth: Option<usize>,
    /// Refuse a file whose checkpoints and repairs take more memory, such as 500M [default: 2G]
    #[arg(long, value_name = "SIZE", value_parser = size)]
    max_memory: Option<usize>,
}

impl LimitOptions {
    fn limits(&self) -> Limits {
        let limits = self.max_errors.into_iter().fold(Limits::default(), Limits::errors);
        let limits = self.max_depth.into_iter().fold(limits, Limits::depth);
        self.max_memory.into_iter().fold(limits, Limits::memory)
    }
}

/// A number of bytes, or of their powers of 1,024. It may end in `B` or `iB`.
fn size(text: &str) -> Result<usize, &'static str> {
    let (number, unit) =
        text.split_at(text.find(|it: char| !it.is_ascii_digit()).unwrap_or(text.len()));
    let unit = unit.trim_start().to_ascii_uppercase();
    let power = ["", "K", "M", "G", "T"].iter().position(|prefix| {
        unit.strip_prefix(prefix)
            .is_some_and(|rest| matches!(rest, "" | "B") || rest == "IB" && !prefix.is_empty())
    });
    let bytes = power.zip(number.parse::<usize>().ok());
    bytes
        .map(|(power, number)| number.saturating_mul(1024usize.saturating_pow(power as u32)))
        .ok_or("it must be a whole number of bytes, or end in K, M, G or T")
}

#[derive(clap::Args)]
pub struct Strategies {
    /// The recovery methods. `a+b` is a chain [default: all]
    #[arg(long = "strategy", short = 's', value_name = "A,B", value_delimiter = ',',
          value_parser = strategy)]
    named: Vec<Arc<dyn Strategy>>,
    /// The textbooks' machines that are not LR. `compare` adds them. `fuzz` tries only the methods
    /// and machines that are named, or else all that apply
    #[arg(long = "machine", value_name = "A,B", value_delimiter = ',', value_parser = machine())]
    pub machines: Vec<Kind>,
}

impl Strategies {
    /// Those that are named, or else all.
    pub fn chosen(&self) -> Vec<Arc<dyn Strategy>> {
        let all = lrmend_strategies::NAMES.iter().filter_map(|name| strategy(name).ok());
        if self.named.is_empty() { all.collect() } else { self.named.clone() }
    }

    /// The strategies and machines that are named, or else all that apply, under each kind of
    /// tables. A machine that is named must apply under some kind.
    pub fn parsers(&self, options: &LanguageOptions) -> Result<Vec<Parser>, Failure> {
        let is_all = self.named.is_empty() && self.machines.is_empty();
        let strategies = if is_all { self.chosen() } else { self.named.clone() };
        let (languages, mut parsers) = (options.with_each_table_kind()?, Vec::new());
        for language in &languages {
            parsers.extend(strategies.iter().map(|it| Parser::new(language, it.clone())));
        }
        for &kind in if is_all { Kind::ALL } else { &self.machines } {
            let built: Vec<_> = languages.iter().map(|it| Machine::new(kind, it)).collect();
            if let (false, Err(refusal)) = (is_all || built.iter().any(Result::is_ok), &built[0]) {
                return Err(Failure::about(options.name().unwrap_or_default(), refusal));
            }
            parsers.extend(built.iter().flatten().map(Machine::parser));
        }
        Ok(parsers)
    }
}

pub fn machine() -> impl TypedValueParser<Value = Kind> {
    let names = PossibleValuesParser::new(Kind::ALL.iter().map(|kind| kind.name()));
    names.try_map(|name| Kind::from_name(&name).ok_or("there is no such machine"))
}

fn strategy(name: &str) -> Result<Arc<dyn Strategy>, lrmend_strategies::UnknownStrategy> {
    lrmend_strategies::by_name(name).map(Arc::from)
}

fn strategy_help() -> String {
    format!(
        "The recovery method, or several joined by `+` to try in turn: {} or panic-flat",
        lrmend_strategies::NAMES.join(", ")
    )
}

/// The parser for each file of a run.
pub struct Parsers<'a> {
    options: &'a ParserOptions,
    named: Option<Loaded>,
    /// One for each bundled language, made when a file needs it.
    bundled: Vec<OnceLock<Result<Loaded, String>>>,
}

/// A language, and the machine for it if the options name one.
struct Loaded {
    language: Language,
    machine: Option<Result<Machine, Refusal>>,
}

impl Loaded {
    fn new(language: Language, options: &ParserOptions) -> Self {
        Self { machine: options.machine.map(|kind| Machine::new(kind, &language)), language }
    }

    fn machine(&self, subject: impl std::fmt::Display) -> Result<Option<&Machine>, Failure> {
        let machine = self.machine.as_ref().map(Result::as_ref).transpose();
        machine.map_err(|refusal| Failure::about(subject, refusal))
    }
}

impl<'a> Parsers<'a> {
    pub fn new(options: &'a ParserOptions) -> Result<Self, Failure> {
        let bundled = lrmend_grammars::ALL.iter().map(|_| OnceLock::new()).collect();
        let named = options.language.named()?.map(|language| Loaded::new(language, options));
        // A refusal of the one language is said once, and not for each file.
        if let Some((loaded, name)) = named.as_ref().zip(options.language.name()) {
            loaded.machine(name)?;
        }
        Ok(Self { options, named, bundled })
    }

    pub fn for_file(&self, path: &Path, text: &str) -> Result<Parser, Failure> {
        self.with_machine(path, text).map(|(parser, _)| parser)
    }

    /// The same, and the machine that it runs, if any.
    pub fn with_machine(
        &self,
        path: &Path,
        text: &str,
    ) -> Result<(Parser, Option<&Machine>), Failure> {
        let loaded = self.language_of(path, text)?;
        let machine = loaded.machine(path.display())?;
        let by_strategy = || Parser::new(&loaded.language, self.options.strategy.clone());
        let parser = machine.map_or_else(by_strategy, Machine::parser);
        Ok((parser.with_limits(self.options.limits.limits()), machine))
    }

    fn language_of(&self, path: &Path, text: &str) -> Result<&Loaded, Failure> {
        if let Some(loaded) = &self.named {
            return Ok(loaded);
        }
        let mut first_failure = None;
        for bundled in self.options.language.candidates(path, text) {
            match self.bundled(bundled) {
                Ok(loaded) => return Ok(loaded),
                Err(message) => _ = first_failure.get_or_insert(message),
            }
        }
        Err(Failure::about(path.display(), first_failure.cloned().unwrap_or_else(no_language)))
    }

    fn bundled(&self, bundled: &Bundled) -> &Result<Loaded, String> {
        let place = lrmend_grammars::ALL.iter().position(|it| it.name() == bundled.name());
        let slot = &self.bundled[place.expect("every bundled language is listed")];
        slot.get_or_init(|| match self.options.language.bundled(bundled) {
            Ok(language) => Ok(Loaded::new(language, self.options)),
            Err(Failure::Message(message) | Failure::Lines(message)) => Err(message),
            Err(Failure::ClosedPipe(_)) => Err(String::new()),
        })
    }
}

//! The options that choose strategies, and the parsers that they make with a language.

use std::path::Path;
use std::sync::{Arc, OnceLock};

use lrmend::{Language, Limits, Parser, Strategy};
use lrmend_grammars::Bundled;

use crate::failure::Failure;
use crate::languages::{LanguageOptions, no_language};

#[derive(clap::Args)]
pub struct ParserOptions {
    /// The recovery method, or several joined by `+` to try in turn
    #[arg(long, short, value_name = "NAME", default_value = lrmend_strategies::NAMES[0],
          value_parser = strategy, long_help = strategy_help())]
    strategy: Arc<dyn Strategy>,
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
    /// The recovery methods. `a+b` is a chain
    #[arg(long = "strategy", short = 's', value_name = "A,B", value_delimiter = ',',
          default_values = lrmend_strategies::NAMES, value_parser = strategy)]
    pub chosen: Vec<Arc<dyn Strategy>>,
}

impl Strategies {
    /// Each strategy under each kind of tables.
    pub fn parsers(&self, options: &LanguageOptions) -> Result<Vec<Parser>, Failure> {
        let mut parsers = Vec::new();
        for language in options.with_each_table_kind()? {
            parsers.extend(self.chosen.iter().map(|it| Parser::new(&language, it.clone())));
        }
        Ok(parsers)
    }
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
    named: Option<Language>,
    /// One for each bundled language, made when a file needs it.
    bundled: Vec<OnceLock<Result<Language, String>>>,
}

impl<'a> Parsers<'a> {
    pub fn new(options: &'a ParserOptions) -> Result<Self, Failure> {
        let bundled = lrmend_grammars::ALL.iter().map(|_| OnceLock::new()).collect();
        Ok(Self { options, named: options.language.named()?, bundled })
    }

    pub fn for_file(&self, path: &Path, text: &str) -> Result<Parser, Failure> {
        let parser = |language| {
            Parser::new(language, self.options.strategy.clone())
                .with_limits(self.options.limits.limits())
        };
        if let Some(language) = &self.named {
            return Ok(parser(language));
        }
        let mut first_failure = None;
        for bundled in self.options.language.candidates(path, text) {
            match self.bundled(bundled) {
                Ok(language) => return Ok(parser(language)),
                Err(message) => _ = first_failure.get_or_insert(message),
            }
        }
        Err(Failure::about(path.display(), first_failure.cloned().unwrap_or_else(no_language)))
    }

    fn bundled(&self, bundled: &Bundled) -> &Result<Language, String> {
        let place = lrmend_grammars::ALL.iter().position(|it| it.name() == bundled.name());
        let slot = &self.bundled[place.expect("every bundled language is listed")];
        slot.get_or_init(|| match self.options.language.bundled(bundled) {
            Ok(language) => Ok(language),
            Err(Failure::Message(message)) => Err(message),
            Err(Failure::ClosedPipe(_)) => Err(String::new()),
        })
    }
}

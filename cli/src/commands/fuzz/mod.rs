//! `lrmend fuzz`.

mod generate;
mod run;
mod saving;
mod shrink;

use std::fmt::Write;
use std::path::Path;

use lrmend::Parser;
use lrmend_fuzz::{Finding, Input};
use lrmend_render::visible;

use crate::failure::{Failure, Status};
use crate::inputs::as_argument;
use crate::languages::LanguageOptions;
use crate::programs::{self, Problem};

/// What was found may quote a whole input.
const MOST_CHARACTERS_SHOWN: usize = 400;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Checks every promise on some inputs, under every strategy, machine and kind of tables
    Run(run::Arguments),
    /// Makes random valid texts that cover the grammar's productions
    Generate(generate::Arguments),
    /// Cuts an input that breaks a promise down to what it takes
    Shrink(shrink::Arguments),
}

impl Command {
    pub fn run(self) -> Result<Status, Failure> {
        match self {
            Self::Run(arguments) => arguments.run(),
            Self::Generate(arguments) => arguments.run(),
            Self::Shrink(arguments) => arguments.run(),
        }
    }
}

/// The text of a file, or the broken and fixed texts of a corpus as they are read.
fn inputs_in(path: &Path) -> impl Iterator<Item = Result<Input, Problem>> {
    programs::of(path, true).flat_map(|program| match program {
        Ok(program) => {
            let input = |part, text| Ok(Input::new([program.id(), part].concat(), text));
            match program.fixed() {
                Some(fixed) => vec![input(" (broken)", program.broken()), input(" (fixed)", fixed)],
                None => vec![input("", program.broken())],
            }
        }
        Err(problem) => vec![Err(problem)],
    })
}

fn nothing_to_read() -> Failure {
    Failure::Message("there is no text to check".into())
}

/// The promise, and who broke it on what.
fn describe(finding: &Finding) -> String {
    let (breach, input) = (finding.breach(), finding.input());
    let mut text = format!("{}: {}\n", visible(input.name()), shortened(&breach.to_string()));
    if let Some(location) = breach.panic_location() {
        _ = writeln!(text, "  panic:  {}", visible(location));
    }
    _ = writeln!(text, "  parser: {}", describe_parser(finding.parser()));
    text + &format!("  input:  {}\n", shortened(&format!("{:?}", input.text())))
}

fn describe_parser(parser: &Parser) -> String {
    format!("{} with {} tables", parser.strategy().name(), parser.language().tables().kind().name())
}

fn shortened(text: &str) -> String {
    match text.char_indices().nth(MOST_CHARACTERS_SHOWN) {
        Some((end, _)) => format!("{}…", visible(&text[..end])),
        None => visible(text).into(),
    }
}

/// Where an input was saved, and the command that puts it through the same parser.
fn how_to_repeat(options: &LanguageOptions, parser: &Parser, path: &Path) -> String {
    let (path, language) = (as_argument(path), options.arguments());
    let (strategy, tables) = (parser.strategy().name(), parser.language().tables().kind().name());
    let option = if parser.corrector().is_some() { "--machine" } else { "--strategy" };
    let words = (["lrmend", "fuzz", "run"].into_iter())
        .chain(language.iter().map(String::as_str))
        .chain([option, strategy, "--tables", tables, &path]);
    // Only a NUL cannot be quoted, and no argument has one.
    let command = shlex::try_join(words).unwrap_or_default();
    format!("  saved:  {}\n  repeat: {}\n", visible(&path), visible(&command))
}

//! `lrmend compare`.

use std::io::IsTerminal;
use std::iter::once;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use indicatif::ProgressDrawTarget;
use lrmend::Language;
use lrmend_bench::{Comparison, Mutants, Program};
use lrmend_machines::Machine;

use crate::failure::{Failure, Status, remark};
use crate::languages::LanguageOptions;
use crate::parsers::Strategies;
use crate::print::print;
use crate::programs::{self, Problem, Programs};
use crate::{inputs, save};

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    /// Each figure with its confidence interval
    Table,
    /// One object with every figure and difference
    Json,
    /// A row for each file and strategy
    Csv,
}

#[derive(clap::Args)]
pub struct Arguments {
    /// .jsonl corpora of broken and fixed texts, broken files, folders, or - for standard input
    #[arg(required = true, value_name = "CORPUS")]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    strategies: Strategies,
    /// What is printed
    #[arg(long, short, value_enum, default_value_t = Format::Table)]
    format: Format,
    /// Also write a page with plots, and with the repairs side by side
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
    /// Take valid files or a corpus's fixed texts, and make N copies of each with one mistake
    #[arg(long, value_name = "N")]
    mutate: Option<NonZeroUsize>,
    /// The seed of those mistakes, and of the confidence intervals
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    language: LanguageOptions,
}

impl Arguments {
    pub fn run(self) -> Result<Status, Failure> {
        let mut status = Status::Success;
        let files = programs::files_of_one_language(&self.paths, &self.language);
        let files: Vec<_> =
            files.into_iter().filter_map(|it| it.map_err(|it| status = it.into()).ok()).collect();
        let language = self.language.for_all(files.iter().map(PathBuf::as_path))?;
        self.html.iter().try_for_each(|page| check_page_path(page, &files))?;
        let comparison = Comparison::new(&language).with_seed(self.seed);
        let mut comparison =
            self.strategies.chosen().into_iter().fold(comparison, Comparison::with);
        for &kind in &self.strategies.machines {
            comparison = match Machine::new(kind, &language) {
                Ok(machine) => comparison.with_corrector(machine),
                Err(refusal) => comparison.with_inapplicable(kind.name(), refusal),
            };
        }

        let bar = inputs::progress_bar(self.count(&files)).with_message("files");
        if self.format == Format::Csv && std::io::stdout().is_terminal() {
            bar.set_draw_target(ProgressDrawTarget::hidden());
        }
        let mut programs = (files.iter())
            .flat_map(|path| programs::of(path, files.len() > 1))
            .flat_map(|program| self.mutated(&language, program))
            .filter_map(|it| it.map_err(|it| status = bar.suspend(|| it.report()).max(status)).ok())
            .inspect(|_| bar.inc(1))
            .peekable();
        if programs.peek().is_none() {
            return Err(Failure::Message("there is no program to compare".into()));
        }
        let results = match self.format {
            Format::Csv => comparison.run_with_csv(programs, std::io::stdout().lock()),
            _ => Ok(comparison.run(programs)),
        };
        drop(bar);
        let results = results.map_err(|error| Failure::of_output(error, status))?;

        results.warnings().iter().for_each(|warning| remark("warning", warning));
        // The figures are printed even if the page cannot be saved, and the other way round.
        if let Some(path) = &self.html
            && let Err(error) = save::replace(path, results.html(&self.title()).as_bytes())
        {
            status = Failure::about(path.display(), error).into();
        }
        match self.format {
            Format::Table => print(results.table(), status)?,
            Format::Json => print(results.json(), status)?,
            Format::Csv => results.inapplicable().for_each(|(name, reason)| {
                remark("warning", &format!("{name} does not apply. {reason}"));
            }),
        }
        Ok(status)
    }

    fn mutated(&self, language: &Language, program: Result<Program, Problem>) -> Programs<'static> {
        let (Some(count), Ok(program)) = (self.mutate, &program) else {
            return Box::new(once(program));
        };
        let (id, valid) = (program.id(), program.fixed().unwrap_or(program.broken()));
        match Mutants::new(language, id, valid, self.seed) {
            Ok(mutants) => Box::new(mutants.take(count.get()).map(Ok)),
            Err(error) => Box::new(once(Err(Problem::Skipped(format!("{id}: skipped: {error}"))))),
        }
    }

    /// The length of the progress bar, which is worth a pass over the files only if it is seen.
    fn count(&self, files: &[PathBuf]) -> Option<usize> {
        std::io::stderr().is_terminal().then_some(())?;
        let texts: usize = files.iter().map(|path| programs::count(path)).sum::<Option<_>>()?;
        texts.checked_mul(self.mutate.map_or(1, NonZeroUsize::get))
    }

    /// Names without their folders, since the page may be passed on.
    fn title(&self) -> String {
        let first = self.paths[0].file_name().unwrap_or(self.paths[0].as_os_str()).display();
        let more = if self.paths.len() > 1 { " and others" } else { "" };
        let seeded = if self.mutate.is_some() { ", with seeded mistakes" } else { "" };
        format!("Recovery methods on {first}{more}{seeded}")
    }
}

/// Refuses, before the long run, a path that cannot or should not take the page.
fn check_page_path(path: &Path, inputs: &[PathBuf]) -> Result<(), Failure> {
    let extension = path.extension().unwrap_or_default();
    let is_page = ["html", "htm"].iter().any(|it| extension.eq_ignore_ascii_case(it));
    let is_input =
        |own| inputs.iter().any(|input| input.canonicalize().ok().as_ref() == Some(&own));
    let has_content = path.metadata().is_ok_and(|it| it.is_file() && it.len() > 0);
    let refusal = if inputs::is_standard_input(path) {
        "the page needs a file of its own"
    } else if has_content && (!is_page || path.canonicalize().is_ok_and(is_input)) {
        // As with `--html *.c`, where the shell makes the first source the output.
        "this is no report, and --html would replace it"
    } else {
        return save::check_destination(path);
    };
    Err(Failure::about(path.display(), refusal))
}

//! `lrmend fuzz run`.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use indicatif::ProgressBar;
use lrmend::Parser;
use lrmend_fuzz::{Event, Runner, Tally};
use lrmend_render::visible;

use super::saving::save_numbered;
use super::{describe, describe_parser, how_to_repeat, inputs_in, nothing_to_read};
use crate::failure::{Failure, Status};
use crate::inputs;
use crate::languages::{LanguageOptions, no_language};
use crate::parsers::Strategies;
use crate::print::print;
use crate::programs::{self, Problem};

const DEFAULT_MUTANTS: u64 = 10_000;

#[derive(clap::Args)]
pub struct Arguments {
    /// Files, folders, `-`, or .jsonl corpora [default: generated sentences, of each bundled
    /// language if none is named]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Also try N mutated inputs [default: 10000, or with --seconds as many as there is time for]
    #[arg(long, value_name = "N")]
    mutate: Option<Option<OsString>>,
    /// Search by mutation, and end after about this long
    #[arg(long, value_name = "S", value_parser = seconds)]
    seconds: Option<Duration>,
    /// The same seed gives the same sentences and mutated inputs
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    /// Where failing inputs are saved, as new files
    #[arg(long, short, value_name = "FOLDER", default_value = "fuzz-findings")]
    output: PathBuf,
    #[command(flatten)]
    strategies: Strategies,
    #[command(flatten)]
    language: LanguageOptions,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|it| Duration::try_from_secs_f64(it).ok());
    duration.filter(|it| !it.is_zero()).ok_or("it must be a number above 0")
}

/// A language, and its files unless sentences are to be generated.
type Job = (LanguageOptions, Option<Vec<PathBuf>>);

impl Arguments {
    pub fn run(mut self) -> Result<Status, Failure> {
        let mutants = self.mutant_count();
        let mut status = Status::Success;
        let jobs = self.jobs(&mut status)?;
        for (number, job) in (0..).zip(&jobs) {
            // The languages share the mutants and the time.
            let shares = jobs.len() as u64;
            let parsers = self.strategies.parsers(&job.0)?;
            let share = mutants / shares + u64::from(number < mutants % shares);
            let runner = Runner::new(parsers.clone()).with_seed(self.seed).with_mutants(share);
            let time_limit = self.seconds.map(|limit| limit / shares as u32);
            let runner = time_limit.into_iter().fold(runner, Runner::with_time_limit);
            let bar_length = Some(share as usize).filter(|&it| it > 0 && time_limit.is_none());
            let tally = self.work(&runner, job, bar_length, &mut status)?;
            let name = job.0.name().unwrap_or_default();
            print(
                format!("{}: {}\n", visible(&name), self.summary(&tally, parsers.len())),
                status,
            )?;
        }
        Ok(status)
    }

    /// What follows `--mutate` is a path, unless it is a number.
    fn mutant_count(&mut self) -> u64 {
        if let Some(Some(word)) = &self.mutate {
            match word.to_str().and_then(|word| word.parse().ok()) {
                Some(count) => return count,
                None => self.paths.insert(0, word.into()),
            }
        }
        match (self.seconds, &self.mutate) {
            (Some(_), _) => u64::MAX,
            (None, Some(_)) => DEFAULT_MUTANTS,
            (None, None) => 0,
        }
    }

    fn jobs(&self, status: &mut Status) -> Result<Vec<Job>, Failure> {
        let (options, bundled) = (&self.language, lrmend_grammars::ALL.iter());
        if self.paths.is_empty() {
            return Ok(match options.name().is_some() || options.has_own_files() {
                true => vec![(options.clone(), None)],
                false => bundled.map(|it| (options.naming(it), None)).collect(),
            });
        }
        let found = programs::files(&self.paths, options);
        let mut report = |failure| *status = Status::from(failure);
        let files: Vec<_> =
            found.into_iter().filter_map(|it| it.map_err(&mut report).ok()).collect();
        if files.is_empty() {
            return Err(Failure::Message("there is no file to read".into()));
        }
        if options.name().is_some() {
            return Ok(vec![(options.clone(), Some(files))]);
        }
        let named = files.into_iter().map(|path| match options.bundled_for(&path) {
            Some(bundled) => Ok((bundled.name(), path)),
            None => Err(Failure::about(path.display(), no_language())),
        });
        let files = named.collect::<Result<Vec<_>, _>>()?;
        let jobs = bundled.filter_map(|bundled| {
            let own = files.iter().filter(|(name, _)| *name == bundled.name());
            let own: Vec<_> = own.map(|(_, path)| path.clone()).collect();
            (!own.is_empty()).then(|| (options.naming(bundled), Some(own)))
        });
        Ok(jobs.collect())
    }

    fn work(
        &self,
        runner: &Runner,
        job: &Job,
        length: Option<usize>,
        status: &mut Status,
    ) -> Result<Tally, Failure> {
        let bar = inputs::progress_bar(length).with_message("inputs");
        let screen =
            Screen { bar, options: &job.0, folder: &self.output, has_trouble: false.into() };
        let observe = |event: Event<'_>| screen.show(event);
        let tally = match &job.1 {
            None => runner.run(runner.sentences(), observe),
            Some(files) => {
                let mut report = |problem: Problem| {
                    *status = screen.bar.suspend(|| problem.report()).max(*status);
                };
                let texts = files.iter().flat_map(|path| inputs_in(path));
                let mut texts = texts.filter_map(|it| it.map_err(&mut report).ok()).peekable();
                texts.peek().ok_or_else(nothing_to_read)?;
                runner.run(texts, observe)
            }
        };
        if screen.has_trouble.into_inner() {
            *status = Status::Trouble;
        } else if tally.breaches() > 0 {
            *status = Status::Findings.max(*status);
        }
        Ok(tally)
    }

    fn summary(&self, tally: &Tally, parsers: usize) -> String {
        let mut text = format!("inputs: {}, parsers: {parsers}", tally.inputs());
        if tally.passed_over() > 0 {
            text += &format!(", inputs left out for lack of time: {}", tally.passed_over());
        }
        if tally.mutants() > 0 {
            text += &format!(", mutated inputs: {}, seed: {}", tally.mutants(), self.seed);
        }
        format!(
            "{text}, errors repaired: {}, broken promises: {}",
            tally.errors(),
            tally.breaches()
        )
    }
}

/// Shows and saves each finding at once, so that an interrupted run loses none.
struct Screen<'a> {
    bar: ProgressBar,
    options: &'a LanguageOptions,
    folder: &'a Path,
    has_trouble: AtomicBool,
}

impl Screen<'_> {
    fn show(&self, event: Event<'_>) {
        match event {
            Event::Progress(tally) => {
                let inputs = if self.bar.length().is_some() { 0 } else { tally.inputs() };
                self.bar.set_position(inputs + tally.mutants());
            }
            Event::Found(finding) => {
                let stem = finding.breach().promise().name();
                self.save(describe(finding), stem, finding.parser(), finding.input().text());
            }
            Event::Stalled(parser, input) => {
                let (name, by) = (visible(input.name()), describe_parser(parser));
                let heading = format!("{name}: still running after a minute\n  parser: {by}\n");
                self.save(heading, "slow", parser, input.text());
            }
            _ => {}
        }
    }

    fn save(&self, heading: String, stem: &str, parser: &Parser, text: &str) {
        let saved = save_numbered(self.folder, stem, 1, self.options.extension(), text);
        let repeat = saved.as_ref().map(|path| how_to_repeat(self.options, parser, path));
        let lines = heading + &repeat.unwrap_or_default();
        self.bar.suspend(|| {
            let failures = print(&lines, Status::Findings).err().into_iter().chain(saved.err());
            if failures.map(Status::from).max() == Some(Status::Trouble) {
                self.has_trouble.store(true, Ordering::Relaxed);
            }
        });
    }
}

//! Recovery from real mistakes: every strategy, and lrpar.

use std::path::PathBuf;

use lrmend::{Parser, SyntaxError};
use lrmend_bench::Program;
use lrmend_strategies::{MinCost, NAMES, by_name};

use crate::grmtools::Lrpar;
use crate::measure::{self, Targets, timed};
use crate::{Result, yardstick};

#[derive(clap::Args)]
pub struct Arguments {
    /// A .jsonl corpus of C programs
    corpus: PathBuf,
    /// A model from `lrmend train` on the yardstick grammar
    #[arg(long)]
    model: Option<PathBuf>,
    /// How often each program is parsed. Its least time counts
    #[arg(long, default_value_t = 3)]
    runs: u32,
}

/// What one contestant made of one program.
struct Outcome {
    seconds: f64,
    /// For lrpar, the part of that time which was not lrlex's.
    parsing_seconds: f64,
    reports: usize,
    first_cost: Option<u64>,
    is_authors_fix: bool,
    /// Whether lrpar gave up, or a strategy left an error to the fallback.
    has_failed: bool,
    is_lossless: bool,
    is_fixed: bool,
}

impl Outcome {
    fn of_lrpar(lrpar: &Lrpar, program: &Program) -> Self {
        let attempt = lrpar.parse(program.broken());
        Self {
            seconds: attempt.lexing_seconds + attempt.parsing_seconds,
            parsing_seconds: attempt.parsing_seconds,
            reports: attempt.reports,
            first_cost: attempt.first_cost,
            is_authors_fix: attempt.repaired == program.fixed().map(|text| lrpar.kinds(text)),
            has_failed: attempt.repaired.is_none(),
            is_lossless: false,
            is_fixed: false,
        }
    }

    fn of_lrmend(parser: &Parser, program: &Program) -> Result<Self> {
        let (parse, seconds) = timed(|| parser.parse(program.broken()));
        let (parse, language) = (parse?, parser.language());
        let (errors, fixed, tree) = (parse.errors(), parse.fixed_text(), parse.tree());
        let authors = language.tokens(program.fixed().unwrap_or_default());
        let leaves = tree.root().leaves().flat_map(|leaf| [leaf.leading_text(), leaf.text()]);
        Ok(Self {
            seconds,
            parsing_seconds: seconds,
            reports: errors.len(),
            first_cost: errors.first().map(|error| error.fix().cost()),
            is_authors_fix: language.tokens(&fixed).kinds() == authors.kinds(),
            has_failed: errors.iter().any(SyntaxError::is_fallback),
            is_lossless: leaves.chain([tree.trailing_text()]).collect::<String>()
                == program.broken(),
            is_fixed: language.accepts(&fixed),
        })
    }
}

/// Keeps the quickest run of each program. Where lrpar gave up, any run that did not is quicker.
fn keep_quickest(best: &mut Vec<Outcome>, run: Vec<Outcome>) {
    let mut earlier = std::mem::replace(best, run);
    for (best, earlier) in best.iter_mut().zip(earlier.drain(..)) {
        if (earlier.has_failed, earlier.seconds) < (best.has_failed, best.seconds) {
            *best = earlier;
        }
    }
}

fn total(outcomes: &[Outcome]) -> f64 {
    outcomes.iter().map(|outcome| outcome.seconds).sum()
}

fn count(outcomes: &[Outcome], test: impl Fn(&Outcome) -> bool) -> f64 {
    outcomes.iter().filter(|outcome| test(outcome)).count() as f64
}

fn print_row(name: &str, outcomes: &[Outcome], peer: &[Outcome]) {
    let percent = 100.0 / outcomes.len() as f64;
    println!(
        "{name:<14} {:>11.1}% {:>9.1}% {:>9} {:>9.1} ms {:>9.4}",
        count(outcomes, |it| it.is_authors_fix) * percent,
        count(outcomes, |it| it.reports == 1 && it.first_cost.is_some()) * percent,
        count(outcomes, |it| it.has_failed),
        total(outcomes) * 1e3,
        total(outcomes) / total(peer),
    );
}

impl Arguments {
    pub fn run(self, targets: &mut Targets) -> Result {
        let programs = measure::read_corpus(&self.corpus)?;
        let (lrpar, language) = (Lrpar::new()?, yardstick::with_model(self.model.as_deref())?);
        let (mut theirs, mut rows) = (Vec::new(), Vec::new());
        for &name in NAMES {
            rows.push((name, Parser::new(&language, by_name(name)?), Vec::new()));
        }
        for _ in 0..self.runs.max(1) {
            let run = programs.iter().map(|program| Outcome::of_lrpar(&lrpar, program));
            keep_quickest(&mut theirs, run.collect());
            for (_, parser, best) in &mut rows {
                let run = programs.iter().map(|program| Outcome::of_lrmend(parser, program));
                keep_quickest(best, run.collect::<Result<_>>()?);
            }
        }

        println!("{} programs", programs.len());
        println!("{:15}author's fix one report fallbacks         time  of lrpar", "");
        print_row("lrpar", &theirs, &theirs);
        rows.iter().for_each(|(name, _, ours)| print_row(name, ours, &theirs));
        let (mut without_tree, mut unfixed) = (Vec::new(), Vec::new());
        for (name, _, ours) in &rows {
            for (program, outcome) in programs.iter().zip(ours) {
                let case = || format!("{name} on {}", program.id());
                without_tree.extend((!outcome.is_lossless).then(case));
                unfixed.extend((!outcome.is_fixed && *name != "yacc").then(case));
            }
        }
        targets.none("programs without a whole tree", &without_tree);
        targets.none("programs that a fix leaves invalid", &unfixed);
        let (.., ours) = rows.iter().find(|row| row.0 == "min-cost").ok_or("no min-cost")?;
        compare_min_cost(&programs, ours, &theirs, targets);
        close_brackets(&lrpar, &Parser::new(&language, MinCost::new()), targets)
    }
}

fn compare_min_cost(
    programs: &[Program],
    ours: &[Outcome],
    peer: &[Outcome],
    targets: &mut Targets,
) {
    let (mut dearer, mut cheaper) = (Vec::new(), 0);
    let (mut our_seconds, mut their_seconds, mut their_parsing) = (0.0, 0.0, 0.0);
    for ((program, ours), theirs) in programs.iter().zip(ours).zip(peer) {
        if let (Some(our_cost), Some(their_cost)) = (ours.first_cost, theirs.first_cost) {
            dearer.extend((our_cost > their_cost).then(|| program.id().to_owned()));
            cheaper += usize::from(our_cost < their_cost);
        }
        if !theirs.has_failed {
            our_seconds += ours.seconds;
            their_seconds += theirs.seconds;
            their_parsing += theirs.parsing_seconds;
        }
    }
    targets.none("first repairs of min-cost that cost more than lrpar's", &dearer);
    println!("       that cost less: {cheaper}");
    println!(
        "       where lrpar repairs: min-cost {:.1} ms, lrpar {:.1} ms, without lrlex {:.1} ms",
        our_seconds * 1e3,
        their_seconds * 1e3,
        their_parsing * 1e3,
    );
    targets.at_least("times as fast as lrpar, without lrlex", their_parsing / our_seconds, 10.0);
    let failures = |outcomes| count(outcomes, |it| it.has_failed);
    targets.at_most("programs on which min-cost falls back", failures(ours), failures(peer) / 2.0);
}

fn close_brackets(lrpar: &Lrpar, parser: &Parser, targets: &mut Targets) -> Result {
    let mut unclosed = Vec::new();
    for brackets in [4, 8, 20] {
        let text = format!("int main() {{ x = {}1; }}", "(".repeat(brackets));
        let theirs = lrpar.parse(&text);
        let (errors, seconds) = timed(|| parser.check(&text));
        let is_closed = matches!(
            &errors?[..],
            [error] if !error.is_fallback() && error.fix().cost() == brackets as u64
        );
        unclosed.extend((!is_closed).then(|| format!("{brackets} brackets")));
        println!(
            "       {brackets} unclosed brackets: min-cost {:.2} ms, lrpar {} {:.1} ms",
            seconds * 1e3,
            if theirs.repaired.is_some() { "repairs in" } else { "gives up after" },
            theirs.parsing_seconds * 1e3,
        );
    }
    targets.none("runs of brackets that min-cost does not close at once", &unclosed);
    Ok(())
}

//! `min-cost` and `likely` against lrpar's CPCT+, which solves the same problem as `min-cost`.

use std::path::PathBuf;

use lrmend::{Parser, SyntaxError};
use lrmend_bench::Program;
use lrmend_strategies::{Likely, MinCost};

use crate::grmtools::Lrpar;
use crate::measure::{self, Targets, timed};
use crate::{Result, variants, yardstick};

#[derive(clap::Args)]
pub struct Arguments {
    /// A .jsonl corpus of C programs
    corpus: PathBuf,
    /// Another corpus, from which `likely` learns a model
    #[arg(long, value_name = "CORPUS")]
    train: Option<PathBuf>,
    /// How often each program is parsed. Its least time counts
    #[arg(long, default_value_t = 1)]
    runs: u32,
}

/// What a parser made of one text.
struct Outcome {
    seconds: f64,
    /// For lrpar, the part of that time which was not lrlex's.
    parsing_seconds: f64,
    first_cost: Option<u64>,
    /// Whether lrpar gave up, or ours left an error to the fallback.
    has_failed: bool,
}

impl Outcome {
    fn of_lrpar(lrpar: &Lrpar, text: &str) -> Self {
        let (lexer, lexing_seconds) = timed(|| lrpar.lex(text));
        let (errors, parsing_seconds) = timed(|| lrpar.parse(&lexer));
        let first_repair = errors.first().and_then(|error| error.repairs().first());
        let is_edit = |step: &&_| !matches!(step, lrpar::ParseRepair::Shift(_));
        Self {
            seconds: lexing_seconds + parsing_seconds,
            parsing_seconds,
            first_cost: first_repair.map(|steps| steps.iter().filter(is_edit).count() as u64),
            has_failed: errors.iter().any(|error| error.repairs().is_empty()),
        }
    }

    fn of_ours(parser: &Parser, text: &str) -> Result<Self> {
        let (parse, seconds) = timed(|| parser.parse(text));
        let errors = parse?.into_errors();
        Ok(Self {
            seconds,
            parsing_seconds: seconds,
            first_cost: errors.first().map(|error| error.fix().cost()),
            has_failed: errors.iter().any(SyntaxError::is_fallback),
        })
    }

    /// Where lrpar gave up, any run that did not is the better one.
    fn better(self, other: Self) -> Self {
        if (other.has_failed, other.seconds) < (self.has_failed, self.seconds) {
            other
        } else {
            self
        }
    }
}

impl Arguments {
    pub fn run(self, targets: &mut Targets) -> Result {
        let programs = measure::read_corpus(&self.corpus)?;
        let (lrpar, model) =
            (Lrpar::new()?, self.train.as_deref().map(variants::model).transpose()?);
        // Each has its own language, and so pays for all that it works out on first use.
        let min_cost = Parser::new(&yardstick::language()?, MinCost::new());
        let likely =
            Parser::new(&yardstick::language()?, model.map_or(Likely::new(), Likely::with_model));
        let mut outcomes: [Vec<Outcome>; 3] = Default::default();
        for text in programs.iter().map(Program::broken) {
            let runs = 0..self.runs.max(1);
            outcomes[0].extend(
                runs.clone().map(|_| Outcome::of_lrpar(&lrpar, text)).reduce(Outcome::better),
            );
            for (parser, outcomes) in [&min_cost, &likely].into_iter().zip(&mut outcomes[1..]) {
                let own: Result<Vec<_>> =
                    runs.clone().map(|_| Outcome::of_ours(parser, text)).collect();
                outcomes.extend(own?.into_iter().reduce(Outcome::better));
            }
        }
        let [peer, of_min_cost, of_likely] = &outcomes;
        compare_times("min-cost", of_min_cost, peer, 12.0, targets);
        compare_times("likely", of_likely, peer, 4.0, targets);
        compare_costs(&programs, of_min_cost, peer, targets);
        close_brackets(&lrpar, &min_cost, targets)
    }
}

/// On the programs that lrpar repairs.
fn compare_times(
    name: &str,
    ours: &[Outcome],
    peer: &[Outcome],
    target: f64,
    targets: &mut Targets,
) {
    let total = |outcomes: &[Outcome], seconds: fn(&Outcome) -> f64| -> f64 {
        outcomes.iter().zip(peer).filter(|it| !it.1.has_failed).map(|it| seconds(it.0)).sum()
    };
    let (ours, theirs) = (total(ours, |it| it.seconds), total(peer, |it| it.seconds));
    let parsing = total(peer, |it| it.parsing_seconds);
    targets.at_least(&format!("{name}, times as fast as lrpar"), theirs / ours, target);
    let [ours_ms, theirs_ms] = [ours, theirs].map(|seconds| seconds * 1e3);
    println!(
        "       {ours_ms:.1} ms against {theirs_ms:.1} ms. Without lrpar's lexer: {:.2} times",
        parsing / ours
    );
}

fn compare_costs(programs: &[Program], ours: &[Outcome], peer: &[Outcome], targets: &mut Targets) {
    let (mut dearer, mut cheaper) = (Vec::new(), 0);
    for ((program, ours), theirs) in programs.iter().zip(ours).zip(peer) {
        if let (Some(our_cost), Some(their_cost)) = (ours.first_cost, theirs.first_cost) {
            dearer.extend((our_cost > their_cost).then(|| program.id().to_owned()));
            cheaper += usize::from(our_cost < their_cost);
        }
    }
    targets.none("first repairs of min-cost that cost more than lrpar's", &dearer);
    println!("       that cost less: {cheaper}");
    let failures = |all: &[Outcome]| all.iter().filter(|it| it.has_failed).count() as f64;
    targets.at_most("programs on which min-cost falls back", failures(ours), failures(peer) / 2.0);
}

fn close_brackets(lrpar: &Lrpar, parser: &Parser, targets: &mut Targets) -> Result {
    let mut unclosed = Vec::new();
    for brackets in [4, 8, 20] {
        let text = format!("int main() {{ x = {}1; }}", "(".repeat(brackets));
        let theirs = Outcome::of_lrpar(lrpar, &text);
        let (errors, seconds) = timed(|| parser.check(&text));
        let is_closed = matches!(
            &errors?[..],
            [error] if !error.is_fallback() && error.fix().cost() == brackets as u64
        );
        unclosed.extend((!is_closed).then(|| format!("{brackets} brackets")));
        println!(
            "       {brackets} unclosed brackets: min-cost {:.2} ms, lrpar {} {:.1} ms",
            seconds * 1e3,
            if theirs.has_failed { "gives up after" } else { "repairs in" },
            theirs.parsing_seconds * 1e3,
        );
    }
    targets.none("runs of brackets that min-cost does not close at once", &unclosed);
    Ok(())
}

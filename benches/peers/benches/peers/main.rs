//! lrmend beside bison, tree-sitter, lrpar and two tools that repair JSON. `docs/performance.md`
//! and `docs/comparison.md` have the commands and results.

mod bison;
mod compare;
mod grmtools;
mod job;
mod joined;
mod json;
mod json_tools;
mod large_corpus;
mod large_grammar;
mod linear;
mod measure;
mod real_c;
mod recovery;
mod tables;
mod valid;
mod variants;
mod yardstick;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Measures processor time and memory. The exit status is 1 if a target is missed.
#[derive(Parser)]
struct Arguments {
    #[command(subcommand)]
    benchmark: Option<Benchmark>,
    /// Cargo passes this
    #[arg(long, global = true, hide = true)]
    bench: bool,
}

#[derive(clap::Subcommand)]
enum Benchmark {
    /// Valid C, against bison with flex, and against tree-sitter
    Valid(valid::Arguments),
    /// How many valid C files get an error, against tree-sitter, and how many slips still do
    RealC(real_c::Arguments),
    /// Real mistakes under every strategy, and under lrpar
    Compare(compare::Arguments),
    /// Real mistakes in JSON, against json-repair and jsonrepair, which it installs
    Json(json::Arguments),
    /// The time of `min-cost` and `likely` against lrpar's, which solves `min-cost`'s problem
    #[command(alias = "min-cost")]
    Recovery(recovery::Arguments),
    /// Many programs with one mistake each, joined into one file
    Joined(joined::Arguments),
    /// `lrmend compare` on a corpus of 200,000 files
    LargeCorpus(large_corpus::Arguments),
    /// LALR tables for a large grammar, against bison
    Tables(tables::Arguments),
    /// How time and memory grow on hostile inputs
    Linear(linear::Arguments),
    #[command(subcommand, hide = true)]
    Job(job::Job),
}

fn main() -> ExitCode {
    let mut targets = measure::Targets::default();
    let outcome = match Arguments::parse().benchmark {
        Some(Benchmark::Valid(arguments)) => arguments.run(&mut targets),
        Some(Benchmark::RealC(arguments)) => arguments.run(&mut targets),
        Some(Benchmark::Compare(arguments)) => arguments.run(),
        Some(Benchmark::Json(arguments)) => arguments.run(),
        Some(Benchmark::Recovery(arguments)) => arguments.run(&mut targets),
        Some(Benchmark::Joined(arguments)) => arguments.run(),
        Some(Benchmark::LargeCorpus(arguments)) => arguments.run(&mut targets),
        Some(Benchmark::Tables(arguments)) => arguments.run(&mut targets),
        Some(Benchmark::Linear(arguments)) => arguments.run(&mut targets),
        Some(Benchmark::Job(job)) => job.run(),
        None => Arguments::command().print_help().map_err(Into::into),
    };
    match outcome {
        Ok(()) => ExitCode::from(u8::from(targets.is_any_missed())),
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
    }
}

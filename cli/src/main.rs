//! The `lrmend` command.

#![forbid(unsafe_code)]

mod commands;
mod failure;
mod inputs;
mod languages;
mod parsers;
mod print;
mod programs;
mod save;

use std::process::ExitCode;

use clap::Parser;
use failure::Status;

/// Finds and fixes syntax errors, given a yacc grammar.
#[derive(Parser)]
#[command(name = "lrmend", version, after_help = EXIT_STATUS)]
enum Command {
    /// Reports each syntax error, with the fix that was most likely meant
    Check(commands::check::Arguments),
    /// Repairs each syntax error
    Fix(commands::fix::Arguments),
    /// Prints the syntax tree
    Parse(commands::parse::Arguments),
    /// Shows a grammar's conflicts, FIRST and FOLLOW sets, and states
    Tables(commands::tables::Arguments),
    /// Serves errors, quick fixes, completion and highlighting to an editor
    Lsp(commands::lsp::Arguments),
    /// Learns a model for the `likely` strategy from valid files, or from broken and fixed pairs
    Train(commands::train::Arguments),
    /// Makes a corpus of real mistakes and their fixes from git histories
    Mine(commands::mine::Arguments),
    /// Runs recovery methods side by side on a corpus, and measures their repairs
    Compare(commands::compare::Arguments),
    /// Searches for input that breaks a promise of the parser, and makes random sentences
    #[command(subcommand)]
    Fuzz(commands::fuzz::Command),
}

const EXIT_STATUS: &str = "Exit status: 0 for success, 1 for syntax errors or a broken promise, \
                           2 for bad usage, an unreadable file or a bad grammar.";

fn main() -> ExitCode {
    let outcome = match Command::parse() {
        Command::Check(arguments) => arguments.run(),
        Command::Fix(arguments) => arguments.run(),
        Command::Parse(arguments) => arguments.run(),
        Command::Tables(arguments) => arguments.run(),
        Command::Lsp(arguments) => arguments.run(),
        Command::Train(arguments) => arguments.run(),
        Command::Mine(arguments) => arguments.run(),
        Command::Compare(arguments) => arguments.run(),
        Command::Fuzz(command) => command.run(),
    };
    ExitCode::from(outcome.unwrap_or_else(Status::from) as u8)
}

//! LALR(1) tables for a grammar of the size of PostgreSQL's.

use std::path::PathBuf;
use std::process::Command;

use lrmend::{LanguageBuilder, TableKind};

use crate::measure::{self, Targets};
use crate::{Result, job, large_grammar};

#[derive(clap::Args)]
pub struct Arguments {
    /// A grammar file to use in place of the generated one
    grammar: Option<PathBuf>,
    /// How often each contestant runs
    #[arg(long, default_value_t = 3)]
    runs: u32,
}

impl Arguments {
    pub fn run(self, targets: &mut Targets) -> Result {
        let folder = tempfile::tempdir()?;
        let (path, output) = (folder.path().join("large.y"), folder.path().join("large.c"));
        match &self.grammar {
            Some(given) => _ = std::fs::copy(measure::user_path(given), &path)?,
            None => std::fs::write(&path, large_grammar::text()?)?,
        }
        let mut bison = Command::new("bison");
        bison.arg("-o").args([&output, &path]);
        let contestants = [
            ("bison", bison, 0),
            ("lrmend, tables", job::command("tables", &path)?, 0),
            ("lrmend, a language ready to parse", job::command("language", &path)?, 0),
        ];
        let [theirs, ours, _] = measure::race(self.runs, contestants)?;

        let tables =
            LanguageBuilder::from_path(&path).table_kind(TableKind::Lalr).build_tables()?;
        let grammar = tables.grammar();
        println!(
            "{} tokens, {} rules, {} productions, {} states, {} conflicts",
            grammar.tokens().len(),
            grammar.rules().len(),
            grammar.productions().len(),
            tables.states().len(),
            tables.conflicts().len(),
        );
        let code = std::fs::read_to_string(output)?;
        let states = code.lines().find_map(|line| line.strip_prefix("#define YYNSTATES"));
        let states: usize = states.ok_or("bison gave no count of states")?.trim().parse()?;
        // Bison has one more, after the end of the input.
        let difference = (states - 1).abs_diff(tables.states().len());
        targets.at_most("difference from bison's count of states", difference as f64, 0.0);
        targets.at_least("times as fast as bison", theirs.seconds / ours.seconds, 1.0);
        targets.at_most("megabytes", ours.bytes / 1e6, 256.0);
        Ok(())
    }
}

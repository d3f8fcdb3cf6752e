//! The full comparison: every strategy, and lrpar.

use std::path::PathBuf;

use lrmend::Allowance;
use lrmend_bench::Comparison;
use lrmend_strategies::{Likely, NAMES, Yacc, by_name};

use crate::grmtools::Lrpar;
use crate::measure::{read_corpus, user_path};
use crate::{Result, variants, yardstick};

/// The forms that are usually cited, beside the methods as they stand.
const VARIANTS: [&str; 2] = ["panic-flat", "simple+panic"];

#[derive(clap::Args)]
pub struct Arguments {
    /// A .jsonl corpus of C programs
    corpus: PathBuf,
    /// Another corpus, from which `likely` learns a model
    #[arg(long, value_name = "CORPUS")]
    train: Option<PathBuf>,
    /// A folder for comparison.html, .svg, .json and .csv
    #[arg(long, value_name = "FOLDER")]
    output: Option<PathBuf>,
}

impl Arguments {
    pub fn run(self) -> Result {
        let (programs, language) = (read_corpus(&self.corpus)?, yardstick::language()?);
        let mut comparison = Comparison::new(&language).with_peer(Lrpar::new()?);
        if let Some(corpus) = &self.train {
            let likely = Likely::with_model(variants::model(corpus)?);
            comparison = comparison.with_variant("likely, trained", likely, Allowance::default());
        }
        for name in NAMES.iter().chain(&VARIANTS) {
            comparison = comparison.with(by_name(name)?);
        }
        let mut csv = Vec::new();
        let results = comparison.run_with_csv(programs.clone(), &mut csv)?;
        print!("{}", results.table());
        results.warnings().iter().for_each(|warning| eprintln!("warning: {warning}"));
        let yacc = Comparison::new(&variants::with_error_rules()?).with(Yacc::new());
        print!("\nWith `error` rules added to the grammar, {}", yacc.run(programs).table());
        if let Some(folder) = self.output.as_deref().map(user_path) {
            std::fs::create_dir_all(&folder)?;
            let page = results.html("Recovery methods on the yardstick grammar");
            let texts = [("html", page), ("svg", results.plot()), ("json", results.json())];
            for (extension, bytes) in
                texts.map(|it| (it.0, it.1.into())).into_iter().chain([("csv", csv)])
            {
                std::fs::write(folder.join("comparison").with_extension(extension), bytes)?;
            }
        }
        Ok(())
    }
}

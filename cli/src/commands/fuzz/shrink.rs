//! `lrmend fuzz shrink`.

use std::io::{IsTerminal, Write};
use std::path::PathBuf;

use lrmend_fuzz::{Finding, Runner};
use lrmend_render::visible_lines;

use super::saving::save_as;
use super::{describe, how_to_repeat, inputs_in, nothing_to_read};
use crate::failure::{Failure, Status, remark};
use crate::languages::LanguageOptions;
use crate::parsers::Strategies;
use crate::print::print;
use crate::programs::Problem;

#[derive(clap::Args)]
pub struct Arguments {
    /// A file, `-`, or a .jsonl corpus, whose first failing text is taken
    path: PathBuf,
    /// Save the small input as this new file, in place of printing it
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    strategies: Strategies,
    #[command(flatten)]
    language: LanguageOptions,
}

impl Arguments {
    pub fn run(self) -> Result<Status, Failure> {
        let options = match self.language.name() {
            None => self.language.bundled_for(&self.path).map(|it| self.language.naming(it)),
            Some(_) => None,
        };
        let options = options.unwrap_or_else(|| self.language.clone());
        let runner = Runner::new(self.strategies.parsers(&options)?);
        let mut has_input = false;
        for input in inputs_in(&self.path) {
            match input.map(|input| runner.shrink(&input)) {
                Ok(Some(finding)) => return self.report(&options, &finding),
                Ok(None) => has_input = true,
                Err(Problem::Unreadable(failure)) => return Err(failure),
                Err(problem) => _ = problem.report(),
            }
        }
        if !has_input {
            return Err(nothing_to_read());
        }
        let path = self.path.display();
        remark("note", &format!("{path}: it breaks no promise, so there is nothing to shrink"));
        Ok(Status::Success)
    }

    fn report(&self, options: &LanguageOptions, finding: &Finding) -> Result<Status, Failure> {
        let text = finding.input().text();
        let tell = |lines: String| _ = std::io::stderr().write_all(lines.as_bytes());
        tell(describe(finding));
        match &self.output {
            Some(path) => {
                save_as(path, text)?;
                tell(how_to_repeat(options, finding.parser(), path));
            }
            None if std::io::stdout().is_terminal() => {
                print(visible_lines(text) + "\n", Status::Findings)?;
            }
            None => print(text, Status::Findings)?,
        }
        Ok(Status::Findings)
    }
}

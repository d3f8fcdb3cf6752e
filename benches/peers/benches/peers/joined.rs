//! Whether mistakes that lie far apart are each repaired as they would be alone.

use std::path::PathBuf;

use lrmend::{Parser, SyntaxError};
use lrmend_strategies::Likely;

use crate::measure;
use crate::{Result, variants, yardstick};

#[derive(clap::Args)]
pub struct Arguments {
    /// A .jsonl corpus of C programs
    corpus: PathBuf,
    /// Another corpus, from which `likely` learns a model
    #[arg(long, value_name = "CORPUS")]
    train: Option<PathBuf>,
}

impl Arguments {
    pub fn run(self) -> Result {
        let programs = measure::read_corpus(&self.corpus)?;
        let model = self.train.as_deref().map(variants::model).transpose()?;
        let likely = model.map_or_else(Likely::new, Likely::with_model);
        let parser = Parser::new(&yardstick::language()?, likely);
        println!("programs in a file   as when alone   author's fix   fallbacks");
        for size in [1, 5, 50, programs.len()] {
            let (mut same, mut right, mut fallbacks) = (0_u32, 0_u32, 0);
            for group in programs.chunks(size) {
                let texts: Vec<&str> = group.iter().map(|program| program.broken()).collect();
                let joined = texts.join(SEPARATOR);
                let parse = parser.parse(&joined)?;
                fallbacks += parse.errors().iter().filter(|error| error.is_fallback()).count();
                let mut start = 0;
                for program in group {
                    let together =
                        fix_part(&joined, start..start + program.broken().len(), parse.errors());
                    let is_like = |text: &str| kinds(&parser, text) == kinds(&parser, &together);
                    same += u32::from(is_like(&parser.parse(program.broken())?.fixed_text()));
                    right += u32::from(program.fixed().is_some_and(is_like));
                    start += program.broken().len() + SEPARATOR.len();
                }
            }
            let [same, right] =
                [same, right].map(|count| 100.0 * f64::from(count) / programs.len() as f64);
            println!("{size:>18} {same:>14.1}% {right:>13.1}% {fallbacks:>11}");
        }
        Ok(())
    }
}

const SEPARATOR: &str = "\n\n";

fn kinds(parser: &Parser, text: &str) -> Vec<lrmend::TokenKind> {
    parser.language().tokens(text).kinds().to_vec()
}

/// A part of a text, with the edits that lie in it or in the line break after it.
fn fix_part(text: &str, part: std::ops::Range<usize>, errors: &[SyntaxError]) -> String {
    let edits = errors.iter().flat_map(|error| error.fix().edits());
    let (mut fixed, mut copied) = (String::new(), part.start);
    for edit in edits.filter(|edit| (part.start..=part.end).contains(&edit.span().start())) {
        fixed.extend([&text[copied..edit.span().start().max(copied)], edit.replacement()]);
        copied = edit.span().end().clamp(copied, part.end);
    }
    fixed + &text[copied..part.end]
}

//! The yardstick in the other forms that benchmarks need.

use std::path::Path;

use lrmend::Language;
use lrmend_strategies::{Model, Trainer};

use crate::yardstick::{GRAMMAR, LEXER, language};
use crate::{Result, measure};

pub const PATH: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../yardstick/c.y");

/// The same language, with the usual places for yacc's recovery to resume at.
pub fn with_error_rules() -> Result<Language> {
    let rules = r#"statement: error ";";  block: "{" items error "}";
                   external: error ";" | error block;"#;
    Ok(Language::new(&[GRAMMAR, rules].concat(), LEXER)?)
}

/// The model that `lrmend train` makes of a corpus.
pub fn model(corpus: &Path) -> Result<Model> {
    let mut trainer = Trainer::new(&language()?);
    for program in measure::read_corpus(corpus)? {
        trainer.learn_pair(program.broken(), program.fixed().unwrap_or_default());
    }
    Ok(trainer.finish())
}

//! The grammar of every comparison: C99 without `typedef` or the preprocessor.

use std::path::Path;

use lrmend::{Language, Source};

use crate::{Result, measure};

pub const PATH: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/yardstick/c.y");
pub const GRAMMAR: &str = include_str!("../../yardstick/c.y");
pub const LEXER: &str = include_str!("../../yardstick/c.l");

pub fn language() -> Result<Language> {
    Ok(Language::new(GRAMMAR, LEXER)?)
}

/// The language, with the model in a file if there is one.
pub fn with_model(model: Option<&Path>) -> Result<Language> {
    let Some(path) = model else { return language() };
    Ok(language()?.with_model(Source::read(measure::user_path(path))?.into_text()))
}

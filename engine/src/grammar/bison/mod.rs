//! Reads the files of bison and of older yaccs. Their code is skipped.
//!
//! `scan` makes lexemes, `syntax` gathers what they say, and `names` works out which symbol each
//! name stands for. That comes last because a declaration may follow the first use.

mod code;
mod escapes;
mod names;
pub(super) mod scan;
mod syntax;

pub(crate) use escapes::unescape;

use super::definition::Definition;
use crate::error::{LoadError, Part};

pub(super) fn read(text: &str, start: Option<&str>) -> Result<Definition, LoadError> {
    names::resolve(text, syntax::parse(text)?, start)
}

fn invalid(text: &str, offset: usize, message: impl Into<String>) -> LoadError {
    LoadError::invalid(Part::Grammar, message).at(text, offset)
}

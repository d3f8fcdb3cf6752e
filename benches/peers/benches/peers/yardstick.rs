//! The grammar of every comparison: C99 without `typedef` or the preprocessor.

use lrmend::Language;

use crate::Result;

pub const GRAMMAR: &str = include_str!("../../../yardstick/c.y");
pub const LEXER: &str = include_str!("../../../yardstick/c.l");

pub fn language() -> Result<Language> {
    Ok(Language::new(GRAMMAR, LEXER)?)
}

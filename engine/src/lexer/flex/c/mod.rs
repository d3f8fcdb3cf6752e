//! Enough of C and C++ to follow a flex file's actions.
//!
//! Nothing here is an error. What cannot be parsed is kept as the names and strings in it, and
//! `actions` decides whether that matters.

mod expressions;
mod lexemes;
mod macros;
mod outline;
mod statements;
mod syntax;

pub(super) use lexemes::Lexeme;
pub(super) use macros::Preprocessor;
pub(super) use outline::{Function, Outline};
pub(super) use statements::parse;
pub(super) use syntax::{Declarator, Expression, Statement};

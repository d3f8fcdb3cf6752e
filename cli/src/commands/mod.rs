//! One module for each command: its arguments, and what it prints.

pub mod check;
pub mod compare;
pub mod fix;
pub mod fuzz;
pub mod lsp;
pub mod mine;
pub mod parse;
pub mod tables;
pub mod train;

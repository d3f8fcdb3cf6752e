//! An LR parser that keeps going after a syntax error.
//!
//! From a yacc grammar and any text it gives a complete tree, one message for each mistake, and
//! a fix. The recovery method is a [`Strategy`]. The crate `lrmend-strategies` has ten of them,
//! and this one has the fallback, [`Continuation`].
//!
//! ```
//! # fn main() -> Result<(), Box<dyn std::error::Error>> {
//! use lrmend::{Continuation, Language, Parser};
//!
//! let language = Language::builder(r#"%% sum: sum "+" term | term; term: "id" | "(" sum ")";"#).build()?;
//! let parse = Parser::new(&language, Continuation::new()).parse("( id + id")?;
//! assert_eq!(parse.errors()[0].message(), "unclosed `(`: missing `)`");
//! assert_eq!(parse.fixed_text(), "( id + id )");
//! # Ok(()) }
//! ```
//!
//! | To | Use |
//! |---|---|
//! | define a language | [`Language`], from a [`Grammar`], [`Tables`], a [`Lexer`] and [`Settings`] |
//! | do that at compile time | [`build`] |
//! | parse | [`Parser`], which gives a [`Parse`]; [`Tokens`] for another lexer's tokens |
//! | report | [`SyntaxError`], [`ErrorKind`], [`Fix`], [`Lines`] |
//! | tell which fixes to trust | [`Fix::is_safe`], [`Loss`], [`Parse::safely_fixed_text`] |
//! | get a result | [`Tree`] and [`Node`], or your own [`Actions`] |
//! | write a recovery method | [`Strategy`], [`ErrorSite`], [`Trial`], [`Repair`] |
//! | judge spellings as the messages do | [`LookAlike`], [`is_one_slip_from`], [`is_hidden`] |
//! | read a file in any encoding | [`Source`] |

#![forbid(unsafe_code)]
#![warn(missing_docs)]

pub mod build;
mod error;
mod grammar;
mod ids;
mod language;
mod lexer;
pub mod limits;
mod parse;
mod recovery;
mod report;
mod settings;
mod store;
mod tables;
mod text;
mod token_set;
mod tokens;
mod tree;

pub use error::{LoadError, LoadErrorKind, Part};
pub use grammar::Grammar;
pub use ids::{Production, Rule, State, Symbol, TokenKind};
pub use language::{Language, LanguageBuilder};
pub use lexer::{Lexer, Scan};
pub use parse::{
    Actions, Built, Complaint, Parse, ParseError, Parser, Reduction, Token, TraceAction, TraceStep,
};
pub use recovery::{
    Allowance, Budget, Cancel, Chain, Continuation, ErrorSite, Repair, Stack, Step, Strategy, Trial,
};
pub use report::{Edit, ErrorKind, Fix, Label, Loss, Operation, SyntaxError};
pub use settings::Settings;
pub use tables::{Action, Conflict, Item, TableKind, Tables};
pub use text::{
    Lines, Location, LookAlike, Source, SourceError, Span, is_hidden, is_one_slip_from,
};
pub use token_set::TokenSet;
pub use tokens::Tokens;
pub use tree::{Node, NodeKind, Tree, Visit, Walk};

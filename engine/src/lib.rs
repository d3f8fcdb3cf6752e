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

// Each module uses only those above it, and names them by their own paths. A test checks that.
pub mod limits;
mod store;
mod text;

mod ids;
mod token_set;
mod tokens;

mod error;
mod refusal;

mod grammar;

mod lexer;
mod settings;
mod tables;

mod language;

mod recovery;

mod report;

mod replay;

mod actions;
mod tree;

mod parser;

pub mod build;

pub use actions::{Actions, Built, Complaint, Reduction, Token};
pub use error::{LoadError, LoadErrorKind, Part};
pub use grammar::{Grammar, TableKind};
pub use ids::{Production, Rule, State, Symbol, TokenKind};
pub use language::{BlockFilter, Language, LanguageBuilder};
pub use lexer::{Lexer, Scan};
pub use parser::{OwnedParse, Parse, Parser, TraceAction, TraceStep};
pub use recovery::{
    Allowance, Budget, Chain, Continuation, ErrorSite, Input, Repair, Stack, Step, Strategy, Trial,
};
pub use refusal::{Cancel, Limits, ParseError};
pub use report::{Edit, ErrorKind, Fix, Label, Loss, Operation, SyntaxError};
pub use settings::Settings;
pub use tables::{Action, Conflict, Item, Tables};
pub use text::{
    Lines, Location, LookAlike, Source, SourceError, Span, is_hidden, is_one_slip_from,
};
pub use token_set::TokenSet;
pub use tokens::Tokens;
pub use tree::{Node, NodeKind, Tree, Visit, Walk};

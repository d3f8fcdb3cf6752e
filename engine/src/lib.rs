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
//! | do that at compile time | [`build`]; [`typed`] for the actions in a grammar file |
//! | parse | [`Parser`], which gives a [`Parse`]; [`Tokens`] for another lexer's tokens |
//! | keep a parse, or end one early | [`OwnedParse`]; [`Limits`], [`Cancel`] |
//! | change the lexer's tokens | [`Language::with_filter`], [`BlockFilter`] |
//! | report | [`SyntaxError`], [`ErrorKind`], [`Fix`], [`Lines`] |
//! | tell which fixes to trust | [`Fix::is_safe`], [`Loss`], [`Parse::safely_fixed_text`], [`is_foreign`] |
//! | get a result | [`Tree`] and [`Node`], or your own [`Actions`] |
//! | write a recovery method | [`Strategy`], [`ErrorSite`], [`Input`], [`Trial`], [`Repair`] |
//! | run a parser that is not LR | [`Corrector`], which gives [`Correction`]s |
//! | judge spellings as the messages do | [`LookAlike`], [`is_one_slip_from`], [`is_hidden`] |
//! | read a file in any encoding | [`Source`] |
//!
//! The crate `lrmend-render` prints errors as the command line does.
//!
//! # Cargo features
//!
//! Both are on by default. A program whose language comes from its build script needs neither.
//!
//! | Feature | What it adds | With |
//! |---|---|---|
//! | `compile` | making a language from its files: [`LanguageBuilder`], [`build`], and the `new` of [`Language`] and its parts | `cfgrammar`, `lrtable`, `toml`, `serde`, the regex compiler, `encodings` |
//! | `encodings` | [`Source`] | `encoding_rs`, `chardetng` |

#![forbid(unsafe_code)]
#![warn(missing_docs)]
// The linker drops what only the making of a language needs.
#![cfg_attr(not(feature = "compile"), allow(dead_code, unused_imports))]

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

pub mod typed;

#[cfg(feature = "compile")]
pub mod build;
mod include;

pub use actions::{Actions, Built, Complaint, Reduction, Token};
pub use error::{LoadError, LoadErrorKind, Part};
pub use grammar::{Dialect, Grammar, TableKind};
pub use ids::{Production, Rule, State, Symbol, TokenKind};
#[cfg(feature = "compile")]
pub use language::LanguageBuilder;
pub use language::{BlockFilter, BlockPlace, Language};
pub use lexer::{Lexer, Scan};
pub use parser::{OwnedParse, Parse, Parser, TraceAction, TraceStep};
pub use recovery::{
    Allowance, Budget, Chain, Continuation, Correction, Corrector, ErrorSite, Input, Repair, Stack,
    Step, Strategy, Trial,
};
pub use refusal::{Cancel, Limits, ParseError};
pub use report::{Edit, ErrorKind, Fix, Label, Loss, Operation, SyntaxError, is_foreign};
pub use settings::{EditorSettings, Layout, OutlineRule, Setting, Settings};
pub use tables::{Action, Conflict, Item, Tables};
pub use text::{Lines, Location, LookAlike, Span, is_hidden, is_one_slip_from};
#[cfg(feature = "encodings")]
pub use text::{Source, SourceError};
pub use token_set::TokenSet;
pub use tokens::Tokens;
pub use tree::{Node, NodeKind, Tree, Visit, Walk};

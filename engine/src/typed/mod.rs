//! What the actions in a grammar file work with.
//!
//! [`compile_typed`](crate::build::compile_typed) compiles those actions. The names here are
//! grmtools', so that code which was written for `lrpar`, `lrlex` and `cfgrammar` needs only other
//! `use` lines.
//!
//! | In an action | It is |
//! |---|---|
//! | `$1`, for a rule | the value of that rule's action |
//! | `$1`, for a token | a `Result` with a [`DefaultLexeme`] on both sides: `Err` if a repair made it up |
//! | `$lexer` | a `&'lexer dyn` [`NonStreamingLexer`], which has the text of a span and its place |
//! | `$span` | the [`Span`] of the whole alternative |
//! | `$$` | a dollar sign |
//!
//! ```
//! use lrmend::typed::{DefaultLexeme, DefaultLexerTypes, Lexeme, NonStreamingLexer};
//!
//! /// For an action such as `{ number($lexer, $1) }`.
//! fn number(
//!     lexer: &dyn NonStreamingLexer<DefaultLexerTypes>,
//!     token: Result<DefaultLexeme, DefaultLexeme>,
//! ) -> Option<u64> {
//!     lexer.span_str(token.ok()?.span()).parse().ok()
//! }
//! ```

mod lexeme;
mod lexer;
#[doc(hidden)]
pub mod runtime;

pub(crate) use lexeme::id_of;
pub use lexeme::{
    DefaultLexeme, DefaultLexerTypes, LRLexError, LexError, Lexeme, LexerTypes, TokenId,
};
pub use lexer::{LRNonStreamingLexer, Lexer, NonStreamingLexer};

pub use crate::text::NewlineCache;
#[doc(no_inline)]
pub use crate::text::Span;

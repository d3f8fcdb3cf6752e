//! The lexer: rules in lrlex's `.l` format, compiled to one DFA.

#[cfg(feature = "compile")]
mod compile;
mod dfa;
mod fast_scanner;
#[cfg(feature = "compile")]
mod file;
#[cfg(feature = "compile")]
mod flex;
#[cfg(feature = "compile")]
mod pattern;
#[cfg(feature = "compile")]
mod product;
mod scan;
mod spelling;
#[cfg(feature = "compile")]
mod texts;

use std::sync::Arc;

use dfa::Dfa;
use fast_scanner::FastScanner;
#[cfg(feature = "compile")]
pub(crate) use flex::FlexKeys;
pub use scan::Scan;
#[cfg(feature = "compile")]
pub(crate) use texts::Texts;

use crate::ids::TokenKind;
use crate::store::{stored_enum, stored_struct};
use crate::tokens::Tokens;

/// What a rule does to the stack of start states.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Change {
    Replace,
    Push,
    Pop,
}
stored_enum!(Change { Replace, Push, Pop });

/// What a rule does with its match.
#[derive(Clone, Copy, Debug)]
struct Outcome {
    /// None for white space and comments.
    token: Option<TokenKind>,
    /// A change of start state, and the state that it names.
    change: Option<(Change, usize)>,
}
stored_struct!(Outcome { token, change });

#[derive(Debug)]
struct Compiled {
    dfa: Dfa,
    fast_scanner: FastScanner,
    outcomes: Vec<Outcome>,
    /// Whether it was made from the tokens' names, for want of a lexer file.
    is_implied: bool,
    warnings: Vec<String>,
    /// The token of each rule that never wins, and the reason in words.
    shadowed: Vec<(TokenKind, String)>,
}
stored_struct!(Compiled { dfa, fast_scanner, outcomes, is_implied, warnings, shadowed });

/// Splits text into tokens: the longest match wins, and the first rule on a tie.
/// Text that starts no token becomes a [`TokenKind::INVALID`]. Cloning it is cheap.
#[derive(Clone, Debug)]
pub struct Lexer {
    compiled: Arc<Compiled>,
}
stored_struct!(Lexer { compiled });

impl Lexer {
    /// The tokens of a text exactly as it is. [`Language::tokens`](crate::Language::tokens)
    /// also evens out line ends and applies the token filter.
    pub fn tokens(&self, text: &str) -> Tokens {
        let mut tokens = Tokens::new();
        let mut scan = self.scan(text, 0);
        while scan.fill(&mut tokens) {}
        tokens.text_length = u32::try_from(text.len()).unwrap_or(u32::MAX);
        tokens
    }

    /// The tokens of a text one at a time, from an offset on, in the initial start state.
    pub fn scan<'a>(&'a self, text: &'a str, offset: usize) -> Scan<'a> {
        Scan::new(&self.compiled, text, offset)
    }

    pub(crate) fn has_start_states(&self) -> bool {
        self.compiled.dfa.starts.len() > 1
    }

    pub(crate) fn is_implied(&self) -> bool {
        self.compiled.is_implied
    }

    /// Why a rule for this token never wins, if it has such a rule.
    pub(crate) fn why_shadowed(&self, token: TokenKind) -> Option<&str> {
        self.compiled.shadowed.iter().find(|it| it.0 == token).map(|it| &*it.1)
    }

    pub(crate) fn warnings(&self) -> &[String] {
        &self.compiled.warnings
    }
}

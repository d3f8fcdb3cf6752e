//! The lexer: rules in flex's format or in lrlex's, compiled to one DFA.

#[cfg(feature = "compile")]
mod compile;
mod dfa;
mod fast_scanner;
#[cfg(feature = "compile")]
mod flex;
#[cfg(feature = "compile")]
mod lrlex;
mod mode;
mod paths;
#[cfg(feature = "compile")]
mod pattern;
#[cfg(feature = "compile")]
mod product;
#[cfg(feature = "compile")]
mod rules;
mod scan;
mod script;
mod script_spelling;
mod spelling;
#[cfg(feature = "compile")]
mod texts;

use std::sync::Arc;

use dfa::Dfa;
use fast_scanner::FastScanner;
#[cfg(feature = "compile")]
pub(crate) use flex::FlexKeys;
pub(crate) use mode::Mode;
pub use scan::Scan;
use script::Scripts;

use crate::ids::TokenKind;
use crate::store::{stored_enum, stored_struct};
use crate::tokens::Tokens;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Format {
    /// Made from the tokens' names, for want of a lexer file.
    Implied,
    Lrlex,
    Flex,
}
stored_enum!(Format { Implied, Lrlex, Flex });

/// What a rule does with its match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Outcome {
    /// None for white space and comments, and where the script says.
    token: Option<TokenKind>,
    script: usize,
}
stored_struct!(Outcome { token, script });

impl Outcome {
    fn fixed(token: Option<TokenKind>) -> Self {
        Self { token, script: script::END }
    }

    fn is_fixed(self) -> bool {
        self.script == script::END
    }
}

#[derive(Clone, Copy, Debug, Default)]
struct StartState {
    /// Whether its matches are parts of one token or comment, which ends where the state is left.
    gathers: bool,
    /// Whether its actions collect the text, which is therefore no comment.
    keeps_text: bool,
    /// Whether a mark ends it and makes a token, so that it is no comment either.
    has_closer: bool,
    /// Whether the file does not have it: it finds the end of a match, or skips to the text's end.
    is_hidden: bool,
    /// The script for the end of the text.
    at_end: usize,
}
stored_struct!(StartState { gathers, keeps_text, has_closer, is_hidden, at_end });

#[derive(Debug)]
struct Compiled {
    format: Format,
    dfa: Dfa,
    fast_scanner: FastScanner,
    /// A flex file's last rule is flex's default.
    outcomes: Vec<Outcome>,
    scripts: Scripts,
    states: Vec<StartState>,
    first_mode: Mode,
    /// The tokens that are made outside the states that gather, in order, if there are such states.
    plain_tokens: Vec<TokenKind>,
    /// Short texts that may end a state that gathers.
    closers: Vec<String>,
    warnings: Vec<String>,
    /// The token of each rule that never wins, and the reason in words.
    shadowed: Vec<(TokenKind, String)>,
}
stored_struct!(Compiled {
    format,
    dfa,
    fast_scanner,
    outcomes,
    scripts,
    states,
    first_mode,
    plain_tokens,
    closers,
    warnings,
    shadowed
});

/// Splits text into tokens: the longest match wins, and the first rule on a tie.
/// Text that starts no token becomes a [`TokenKind::INVALID`], unless a flex file leaves it to
/// flex's default rule. Cloning it is cheap.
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

    pub(crate) fn first_mode(&self) -> Mode {
        self.compiled.first_mode.clone()
    }

    /// Whether a text can change the mode.
    pub(crate) fn has_modes(&self) -> bool {
        self.compiled.scripts.steps.len() > 1 || self.compiled.dfa.has_anchors
    }

    pub(crate) fn is_implied(&self) -> bool {
        self.compiled.format == Format::Implied
    }

    #[cfg(feature = "compile")]
    pub(crate) fn is_flex(&self) -> bool {
        self.compiled.format == Format::Flex
    }

    /// Why a rule for this token never wins, if it has such a rule.
    pub(crate) fn why_shadowed(&self, token: TokenKind) -> Option<&str> {
        self.compiled.shadowed.iter().find(|it| it.0 == token).map(|it| &*it.1)
    }

    pub(crate) fn warnings(&self) -> &[String] {
        &self.compiled.warnings
    }
}

//! The checks of the promises.
//!
//! They take the lexer and the plain tables on trust, and share no other logic with the engine.

/// Ends a check with a message, unless a condition holds.
macro_rules! ensure {
    ($condition:expr, $($message:tt)*) => {
        if !$condition {
            return Err(format!($($message)*));
        }
    };
}

mod accounted;
mod free;
mod linear;
mod lossless;
mod outcome;
mod reference;
mod repaired;
mod sound;
#[cfg(test)]
mod tests;
mod total;

use lrmend::{Language, Parser, SyntaxError};
use outcome::Outcome;
pub(crate) use total::total;

use crate::{Breach, Promise};

/// The text is also lexed in blocks of one of these sizes, which must make no difference.
const BLOCK_SIZES: std::ops::Range<usize> = 8..128;
/// Checking a node of a tree takes about as long as this many steps of a parse.
const STEPS_FOR_A_NODE: usize = 4;

/// What the checks of one text found, and about how many steps they took.
pub(crate) struct Passed {
    pub errors: Vec<SyntaxError>,
    pub work: u64,
}

/// Whether a token's kind can depend on the text around it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Lexing {
    /// It cannot, so the fixed text must have exactly the tree's tokens.
    Plain,
    /// It may, through start states, a filter or soft keywords.
    InContext,
}

/// Parses a text, and checks each [`Promise`] that one parse can show: all but
/// [linear growth](check_growth). It gives the text's errors, or the first breach.
///
/// A panic is caught, prints nothing, and is a breach. A strategy that never returns cannot be
/// caught.
pub fn check(parser: &Parser, text: &str) -> Result<Vec<SyntaxError>, Breach> {
    check_with(parser, text, Lexing::InContext).map(|passed| passed.errors)
}

/// Checks [`Promise::Linear`] on texts of thousands of tokens, made by repeating this one.
///
/// It counts [steps](lrmend::Parse::steps), under a small allowance of its own. So it cannot see
/// work that a strategy does without paying for it.
pub fn check_growth(parser: &Parser, text: &str) -> Result<(), Breach> {
    total(|| linear::check(parser, text))
}

/// Every promise.
pub(crate) fn check_all(parser: &Parser, text: &str, lexing: Lexing) -> Result<(), Breach> {
    check_with(parser, text, lexing).and_then(|_| check_growth(parser, text))
}

pub(crate) fn check_with(parser: &Parser, text: &str, lexing: Lexing) -> Result<Passed, Breach> {
    total(|| {
        let outcome = Outcome::of(parser, text).map_err(no_tree)?;
        judge(parser.language(), text, &outcome, lexing)?;
        sound::check_corrector(parser, &outcome).map_err(of(Promise::Sound))?;
        let again = Outcome::of(parser, text).map_err(no_tree)?;
        let block_size = BLOCK_SIZES.start + text.len() % BLOCK_SIZES.len();
        let errors = parser.clone().with_block_size(block_size).check(text).map_err(no_tree)?;
        if again != outcome || errors != outcome.errors {
            let fixed = &outcome.fixed_text;
            let detail = format!("the same input gave another result after {fixed:?}");
            return Err(Breach::new(Promise::Deterministic, detail));
        }
        if errors.is_empty() {
            let (other, was_asked) = free::observe(parser.language(), text).map_err(no_tree)?;
            free::check(&outcome, &other, was_asked).map_err(of(Promise::FreeWhenValid))?;
        }
        Ok(Passed { errors, work: outcome.steps + (STEPS_FOR_A_NODE * outcome.nodes.len()) as u64 })
    })
}

fn judge(language: &Language, text: &str, outcome: &Outcome, lexing: Lexing) -> Result<(), Breach> {
    lossless::check(language, text, outcome).map_err(of(Promise::Lossless))?;
    sound::check(language, text, outcome).map_err(of(Promise::Sound))?;
    repaired::check(language, text, outcome, lexing).map_err(of(Promise::Repaired))?;
    accounted::check(language, text, outcome).map_err(of(Promise::Accounted))
}

fn of(promise: Promise) -> impl Fn(String) -> Breach {
    move |detail| Breach::new(promise, detail)
}

fn no_tree(error: lrmend::ParseError) -> Breach {
    Breach::new(Promise::Total, error.to_string())
}

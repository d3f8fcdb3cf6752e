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

mod lossless;
mod outcome;
mod reference;
mod repaired;
mod sound;
#[cfg(test)]
mod tests;

use std::panic::{AssertUnwindSafe, catch_unwind};

use lrmend::{Language, Parser, SyntaxError};
use outcome::Outcome;

use crate::{Breach, Promise};

/// Whether a token's kind can depend on the text around it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Lexing {
    /// It cannot, so the fixed text must have exactly the tree's tokens.
    Plain,
    /// It may, through start states or a filter.
    InContext,
}

/// Parses a text, and checks each [`Promise`]. It gives the text's errors, or the first breach.
///
/// A panic is caught, and is a breach. A strategy that never returns cannot be caught.
pub fn check(parser: &Parser, text: &str) -> Result<Vec<SyntaxError>, Breach> {
    check_with(parser, text, Lexing::InContext)
}

pub(crate) fn check_with(
    parser: &Parser,
    text: &str,
    lexing: Lexing,
) -> Result<Vec<SyntaxError>, Breach> {
    let outcome = total(|| Outcome::of(parser, text))?;
    judge(parser.language(), text, &outcome, lexing)?;
    let (again, errors) = total(|| Ok((Outcome::of(parser, text)?, parser.check(text)?)))?;
    if again != outcome || errors != outcome.errors {
        let detail = format!("the same input gave another result after {:?}", outcome.fixed_text);
        return Err(Breach::new(Promise::Deterministic, detail));
    }
    Ok(errors)
}

fn judge(language: &Language, text: &str, outcome: &Outcome, lexing: Lexing) -> Result<(), Breach> {
    let of = |promise| move |detail| Breach::new(promise, detail);
    lossless::check(language, text, outcome).map_err(of(Promise::Lossless))?;
    sound::check(language, text, outcome).map_err(of(Promise::Sound))?;
    repaired::check(language, text, outcome, lexing).map_err(of(Promise::Repaired))
}

fn total<T>(run: impl FnOnce() -> Result<T, lrmend::ParseError>) -> Result<T, Breach> {
    let detail = match catch_unwind(AssertUnwindSafe(run)) {
        Ok(Ok(result)) => return Ok(result),
        Ok(Err(error)) => error.to_string(),
        Err(panic) => {
            let formatted = panic.downcast_ref::<String>().map(String::as_str);
            let message = formatted.or(panic.downcast_ref::<&str>().copied());
            format!("it panicked: {}", message.unwrap_or("with no message"))
        }
    };
    Err(Breach::new(Promise::Total, detail))
}

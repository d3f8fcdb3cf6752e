//! Everything that the commands print.

mod diff;
mod excerpt;
mod human;
mod json;
pub mod tables;
mod trace;
mod trust;

use std::borrow::Cow;
use std::fmt::Write;
use std::path::Path;

pub use diff::diff;
pub use json::tree_json;
use lrmend::{Language, Lines, SyntaxError, is_hidden};
pub use trace::{trace_heading, trace_step};
pub use trust::{errors_left, fix_notes};

use crate::failure::{Failure, Status};

/// Output for people stops after this many errors in a file.
pub const MOST_ERRORS: usize = 100;

/// The errors of one file.
pub struct Report<'a> {
    name: Cow<'a, str>,
    language: &'a Language,
    text: &'a str,
    lines: Lines<'a>,
    errors: &'a [SyntaxError],
}

impl<'a> Report<'a> {
    pub fn new(
        path: &'a Path,
        language: &'a Language,
        text: &'a str,
        errors: &'a [SyntaxError],
    ) -> Self {
        let lines = Lines::new(if errors.is_empty() { "" } else { text });
        Self { name: path.to_string_lossy(), language, text, lines, errors }
    }

    pub fn status(&self) -> Status {
        if self.errors.is_empty() { Status::Success } else { Status::Findings }
    }

    pub fn short(&self) -> String {
        let (name, mut output) = (visible(&self.name), String::new());
        for error in self.errors {
            let place = self.lines.locate(error.span().start());
            _ = writeln!(output, "{name}:{place}: {}", visible(error.message()));
        }
        output
    }
}

/// Writes to standard output. `so_far` is the status to end with if nobody reads it.
pub fn print(text: impl AsRef<[u8]>, so_far: Status) -> Result<(), Failure> {
    use std::io::Write;
    let mut stdout = std::io::stdout().lock();
    (stdout.write_all(text.as_ref()).and_then(|()| stdout.flush()))
        .map_err(|error| Failure::of_output(error, so_far))
}

pub fn has_colour(stream: &impl anstream::stream::RawStream) -> bool {
    anstream::AutoStream::choice(stream) != anstream::ColorChoice::Never
}

/// A stand-in for a character that a terminal would obey or hide.
fn picture(character: char) -> char {
    match character {
        '\0'..='\x1f' => char::from_u32(0x2400 + u32::from(character)).unwrap_or('\u{fffd}'),
        _ if is_hidden(character) => '\u{fffd}',
        _ => character,
    }
}

/// One line of text that is safe to show.
pub fn visible(text: &str) -> Cow<'_, str> {
    if text.contains(is_hidden) { text.chars().map(picture).collect() } else { text.into() }
}

/// The same for many lines, which keep their tabs and line ends.
pub fn visible_lines(text: &str) -> String {
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    text.chars().map(|it| if matches!(it, '\n' | '\t') { it } else { picture(it) }).collect()
}

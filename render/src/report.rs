//! The errors of one file.

use std::fmt::Write;

use lrmend::{Language, Lines, Parse, SyntaxError};

use crate::visible;

/// Output for people stops after this many errors in a file.
pub(crate) const MOST_ERRORS: usize = 100;

/// The errors of one file, ready to print.
#[derive(Clone, Debug)]
pub struct Report<'a> {
    pub(crate) name: String,
    pub(crate) language: &'a Language,
    pub(crate) text: &'a str,
    pub(crate) lines: Lines<'a>,
    pub(crate) errors: &'a [SyntaxError],
    pub(crate) is_coloured: bool,
}

impl<'a> Report<'a> {
    /// The errors of a parse, with the name to give for its file.
    pub fn new(name: impl std::fmt::Display, parse: &'a Parse<'_>) -> Self {
        Self::of_errors(name, parse.language(), parse.text(), parse.errors())
    }

    /// The same for what [`Parser::check`](lrmend::Parser::check) found in a text.
    ///
    /// # Panics
    /// The other methods may, if the errors are of another text or language.
    pub fn of_errors(
        name: impl std::fmt::Display,
        language: &'a Language,
        text: &'a str,
        errors: &'a [SyntaxError],
    ) -> Self {
        let lines = Lines::new(if errors.is_empty() { "" } else { text });
        Self { name: name.to_string(), language, text, lines, errors, is_coloured: false }
    }

    /// Sets whether the [human](Self::human) form has colours, as ANSI escapes. By default it has none.
    #[must_use]
    pub fn with_colour(self, is_coloured: bool) -> Self {
        Self { is_coloured, ..self }
    }

    /// A line for each error: `file:line:column: message`.
    pub fn short(&self) -> String {
        let mut output = String::new();
        for error in self.errors {
            _ = writeln!(output, "{}", visible(&self.headline(error)));
        }
        output
    }

    /// A line that says so, if the file seems to be [in another language](lrmend::is_foreign).
    pub fn foreign_note(&self) -> Option<String> {
        let (name, count) = (visible(&self.name), self.errors.len());
        let errors = if count == 1 { "1 error".into() } else { format!("{count} errors") };
        lrmend::is_foreign(self.language, self.text, self.errors).then(|| {
            format!(
                "{name}: this looks like a file of another language: mistakes are dense from its \
                 start ({errors})"
            )
        })
    }

    pub(crate) fn headline(&self, error: &SyntaxError) -> String {
        format!("{}:{}: {error}", self.name, self.lines.locate(error.span().start()))
    }
}

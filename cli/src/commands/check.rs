//! `lrmend check`.

use std::path::PathBuf;

use lrmend::Span;
use lrmend_render::Report;

use crate::failure::{Failure, Status};
use crate::inputs::{self, Outcome};
use crate::parsers::{ParserOptions, Parsers};
use crate::print::has_colour;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// The source line, a caret and the fix
    Human,
    /// file:line:column: message
    Short,
    /// One line of JSON for each file
    Json,
}

#[derive(clap::Args)]
pub struct Arguments {
    /// Files, folders, or - for standard input
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// How errors are shown
    #[arg(long, short, value_enum, default_value_t = Format::Human)]
    format: Format,
    #[command(flatten)]
    parser: ParserOptions,
}

impl Arguments {
    pub fn run(self) -> Result<Status, Failure> {
        let parsers = Parsers::new(&self.parser)?;
        let is_coloured = has_colour(&std::io::stdout());
        let files = inputs::files(&self.paths, |path| self.parser.language.wants(path));
        inputs::for_each(files, |path| {
            let source = inputs::read(path)?;
            let parser = parsers.for_file(path, source.text())?;
            let text = source.text();
            let errors = match source.touches_guess(Span::new(0, text.len())) {
                true => parser.parse(text).map(|it| it.sparing_guesses(&source).into_errors()),
                false => parser.check(text),
            };
            let errors = errors.map_err(|it| Failure::of_parse(path, it))?;
            let report = Report::of_errors(path.display(), parser.language(), text, &errors);
            let output = match self.format {
                Format::Human => report.with_colour(is_coloured).human(),
                Format::Short => report.short(),
                Format::Json => report.json(),
            };
            Ok(Outcome { output: output.into(), remarks: Vec::new(), status: Status::of(&errors) })
        })
    }
}

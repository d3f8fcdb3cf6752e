//! `lrmend parse`.

use std::io::{BufWriter, Write};
use std::path::PathBuf;

use lrmend_render::Report;

use crate::failure::{Failure, Status};
use crate::inputs;
use crate::parsers::{ParserOptions, Parsers};
use crate::print::{self, has_colour};

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// An indented S-expression
    Sexp,
    /// One JSON object, which holds every byte of the input
    Json,
}

#[derive(clap::Args)]
pub struct Arguments {
    /// A file, or - for standard input
    path: PathBuf,
    /// How the tree is shown. Errors go to standard error
    #[arg(long, short, value_enum, default_value_t = Format::Sexp)]
    format: Format,
    /// Before the tree, show the stack, the input and the action for each step
    #[arg(long)]
    trace: bool,
    #[command(flatten)]
    parser: ParserOptions,
}

impl Arguments {
    pub fn run(self) -> Result<Status, Failure> {
        let parsers = Parsers::new(&self.parser)?;
        let source = inputs::read(&self.path)?;
        let text = source.text();
        let (parser, machine) = parsers.with_machine(&self.path, text)?;
        let mut stdout = BufWriter::new(std::io::stdout().lock());
        let mut written = Ok(());
        if self.trace {
            written = print::trace_heading(&mut stdout);
        }
        let parse = match machine {
            _ if !self.trace => parser.parse(text),
            None => parser.trace(text, |step| {
                if written.is_ok() {
                    written = print::trace_step(&mut stdout, parser.language(), text, step);
                }
            }),
            Some(machine) => parser.parse(text).inspect(|parse| {
                machine.trace(parse.tokens(), |step| {
                    if written.is_ok() {
                        written = print::machine_step(&mut stdout, parse, step);
                    }
                });
            }),
        };
        let parse = parse.map_err(|error| Failure::of_parse(&self.path, error))?;
        let report =
            Report::new(self.path.display(), &parse).with_colour(has_colour(&std::io::stderr()));
        let status = Status::of(parse.errors());
        let written = written.and_then(|()| match self.format {
            Format::Sexp => writeln!(stdout, "{}", parse.tree()),
            Format::Json => report.write_json_with_tree(&parse.tree(), &mut stdout),
        });
        written.and_then(|()| stdout.flush()).map_err(|it| Failure::of_output(it, status))?;
        _ = std::io::stderr().write_all(report.human().as_bytes());
        Ok(status)
    }
}

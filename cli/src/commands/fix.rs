//! `lrmend fix`.

use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use lrmend::{Parse, SyntaxError};
use lrmend_render::{Report, patch, visible_lines};

use crate::failure::{Failure, Status};
use crate::inputs::{self, Outcome};
use crate::parsers::{ParserOptions, Parsers};
use crate::save;

#[derive(clap::Args)]
pub struct Arguments {
    /// Files, folders, or - for standard input
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Replace each file that has errors, in its own encoding
    #[arg(long, short, conflicts_with = "diff")]
    write: bool,
    /// Print a patch for `patch -p0` or `git apply -p0`
    #[arg(long, short)]
    diff: bool,
    /// Apply only the fixes that are safe, and report the other errors
    #[arg(long)]
    safe: bool,
    /// Do not keep FILE.orig when --write applies a fix that is not safe
    #[arg(long)]
    no_backup: bool,
    #[command(flatten)]
    parser: ParserOptions,
}

impl Arguments {
    pub fn run(self) -> Result<Status, Failure> {
        if self.write && self.paths.iter().any(|path| inputs::is_standard_input(path)) {
            return Err(Failure::Message(
                "--write needs files, and cannot write to standard input".into(),
            ));
        }
        let parsers = Parsers::new(&self.parser)?;
        let files = inputs::files(&self.paths, |path| self.parser.language.wants(path));
        inputs::for_each(files, |path| self.fix(path, &parsers))
    }

    fn fix(&self, path: &Path, parsers: &Parsers<'_>) -> Result<Outcome, Failure> {
        let failure = |reason: &dyn std::error::Error| Failure::about(path.display(), reason);
        let source = inputs::read(path)?;
        let parser = parsers.for_file(path, source.text())?;
        let parse = parser.parse(source.text()).map_err(|error| Failure::of_parse(path, error))?;
        let parse = parse.sparing_guesses(&source);
        let report = Report::new(path.display(), &parse);
        let (fixed, level, lines) = match self.safe {
            true => (parse.safely_fixed_text(), "error", report.errors_left()),
            false => (parse.fixed_text(), "note", report.fix_notes()),
        };
        let mut remarks: Vec<_> = lines.into_iter().map(|line| (level, line)).collect();
        remarks.extend(report.foreign_note().map(|note| ("warning", note)));
        if !self.safe && is_misread(&parse) {
            let reason = "the lexer reads the fixed text differently, so it still has errors";
            remarks.push(("warning", format!("{}: {reason}", path.display())));
        }
        let mut doubtful = parse.errors().iter().map(SyntaxError::fix).filter(|fix| !fix.is_safe());
        let is_left_broken = self.safe && doubtful.clone().next().is_some();
        let encode = |text: &str| source.encode(text).map_err(|error| failure(&error));
        let is_changed = fixed != source.text();
        let mut output = Vec::new();
        if self.write && is_changed {
            let bytes = encode(&fixed)?;
            if !self.safe && !self.no_backup && doubtful.any(|fix| !fix.edits().is_empty()) {
                remarks.push(("note", back_up(path)?));
            }
            save::replace(path, &bytes).map_err(|error| failure(&error))?;
        } else if self.diff && is_changed {
            output = patch(path, &encode(source.text())?, &encode(&fixed)?);
        } else if !self.write && !self.diff {
            output = fixed.into_owned().into_bytes();
        }
        if std::io::stdout().is_terminal() {
            output = visible_lines(&String::from_utf8_lossy(&output)).into_bytes();
        }
        let status = if is_left_broken { Status::Findings } else { Status::Success };
        Ok(Outcome { output, remarks, status })
    }
}

/// Whether the fixed text has errors although every error has its fix.
fn is_misread(parse: &Parse<'_>) -> bool {
    let is_left_unfixed = |error: &SyntaxError| error.fix().edits().is_empty();
    !parse.is_verified() && !parse.has_error_token() && !parse.errors().iter().any(is_left_unfixed)
}

/// Makes the backup of a file that can be replaced, and gives the note that says where it is.
fn back_up(path: &Path) -> Result<String, Failure> {
    let name = path.display();
    save::open_to_write(path).map_err(|error| Failure::about(&name, error))?;
    match save::back_up(path) {
        Ok(backup) => Ok(format!("{name}: the old text is kept in {}", backup.display())),
        Err(error) => Err(Failure::about(
            name,
            format!("cannot make a backup: {error}. --no-backup does without one"),
        )),
    }
}

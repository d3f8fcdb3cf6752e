//! Library work that the benchmarks run as a process of its own, to see its peak memory.

use std::path::{Path, PathBuf};
use std::process::Command;

use lrmend::{LanguageBuilder, Source, TableKind};

use crate::{Result, yardstick};

#[derive(clap::Subcommand)]
pub enum Job {
    Tree { path: PathBuf },
    TreeSitter { path: PathBuf },
    Tables { path: PathBuf },
    Language { path: PathBuf },
}

pub fn command(job: &str, path: &Path) -> Result<Command> {
    let mut command = Command::new(std::env::current_exe()?);
    command.args(["job", job]).arg(path);
    Ok(command)
}

impl Job {
    pub fn run(self) -> Result {
        let lalr = |path| LanguageBuilder::from_path(path).table_kind(TableKind::Lalr);
        match self {
            Self::Tree { path } => {
                let source = Source::read(path)?;
                let parser = lrmend_strategies::parser(&yardstick::language()?);
                let parse = parser.parse(source.text())?;
                if let Some(error) = parse.errors().first() {
                    return Err(error.clone().into());
                }
                leave(parse.tree());
            }
            Self::TreeSitter { path } => {
                let text = std::fs::read(path)?;
                let mut parser = tree_sitter::Parser::new();
                parser.set_language(&tree_sitter_c::LANGUAGE.into())?;
                leave(parser.parse(&text, None).ok_or("tree-sitter gave no tree")?);
            }
            Self::Tables { path } => leave(lalr(path).build_tables()?),
            Self::Language { path } => leave(lalr(path).build()?),
        }
        Ok(())
    }
}

/// Building is what is timed, so nobody pays for freeing the result.
fn leave<T>(result: T) {
    std::mem::forget(std::hint::black_box(result));
}

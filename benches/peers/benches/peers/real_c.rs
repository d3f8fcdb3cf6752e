//! Valid C from real projects: how many files get an error, and whether a slip in the others does.

use std::path::{Path, PathBuf};

use lrmend::{Language, Parser, Source, Span};
use rand::SeedableRng;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;

use crate::Result;
use crate::measure::{self, Targets};

const REMOVED: [&str; 7] = [";", "(", ")", "[", "]", "{", "}"];

#[derive(clap::Args)]
pub struct Arguments {
    /// Folders of valid C, one for each project
    #[arg(required = true)]
    folders: Vec<PathBuf>,
    /// How many times a `;` or a bracket is taken out of each file that has no error
    #[arg(long, default_value_t = 10)]
    removals: usize,
    /// Names each file that gets an error, and each removal that gets none or another fix
    #[arg(long)]
    list: bool,
}

#[derive(Clone, Copy, Default)]
struct Share {
    part: u32,
    whole: u32,
}

impl Share {
    fn count(&mut self, is_part: bool) {
        self.part += u32::from(is_part);
        self.whole += 1;
    }

    fn percent(self) -> f64 {
        100.0 * f64::from(self.part) / f64::from(self.whole.max(1))
    }
}

/// What is counted, which is also the heading of a column.
#[derive(Clone, Copy, Debug)]
enum Column {
    /// Files in which lrmend finds an error.
    Lrmend,
    /// Files in which tree-sitter-c does.
    TreeSitter,
    /// Removals that get an error. Those in a branch of `#if` that is not read count too.
    Reported,
    /// The same for `;` alone.
    Semicolons,
    /// Removals that get an error, and whose fix gives back the file's tokens.
    Restored,
}
use Column::*;

const COLUMNS: [Column; 5] = [Lrmend, TreeSitter, Reported, Semicolons, Restored];

type Row = [Share; COLUMNS.len()];

impl Arguments {
    pub fn run(self, targets: &mut Targets) -> Result {
        let language = lrmend_grammars::C.language();
        let parser = lrmend_strategies::parser(&language);
        let mut peer = tree_sitter::Parser::new();
        peer.set_language(&tree_sitter_c::LANGUAGE.into())?;
        println!("{:<12}{}", "", COLUMNS.map(|it| format!("{:>22}", format!("{it:?}"))).concat());
        let mut total = Row::default();
        for folder in &self.folders {
            let mut row = Row::default();
            let mut count = |column: Column, is_part| {
                row[column as usize].count(is_part);
                total[column as usize].count(is_part);
            };
            for path in c_files(&measure::user_path(folder))? {
                let source = Source::read(&path)?;
                let tree = peer.parse(source.text(), None).ok_or("tree-sitter gave no tree")?;
                count(TreeSitter, tree.root_node().has_error());
                let is_clean = language.accepts(source.text());
                count(Lrmend, !is_clean);
                if is_clean {
                    self.remove_from(&parser, &path, source.text(), &mut count)?;
                } else if self.list {
                    println!("{}: gets an error", path.display());
                }
            }
            print_row(&folder.file_name().unwrap_or_default().to_string_lossy(), row);
        }
        print_row("all", total);
        targets.at_most("% of the files get an error", total[Lrmend as usize].percent(), 15.0);
        targets.at_least("% of the removals get one", total[Reported as usize].percent(), 90.0);
        Ok(())
    }

    fn remove_from(
        &self,
        parser: &Parser,
        path: &Path,
        text: &str,
        count: &mut impl FnMut(Column, bool),
    ) -> Result {
        let language = parser.language();
        let tokens = language.lexer().tokens(text);
        let spans = tokens.iter().map(|(_, span)| span);
        let spans: Vec<Span> = spans.filter(|it| REMOVED.contains(&&text[it.range()])).collect();
        // Each file has its own seed, so that its removals do not depend on the other files.
        let mut random = ChaCha8Rng::seed_from_u64(text.len() as u64);
        for span in spans.choose_multiple(&mut random, self.removals) {
            let (before, removed) = (&text[..span.start()], &text[span.range()]);
            let broken = [before, " ", &text[span.end()..]].concat();
            let parse = parser.parse(&broken)?;
            let is_reported = !parse.errors().is_empty();
            let is_restored = words(language, &parse.fixed_text()).eq(words(language, text));
            count(Reported, is_reported);
            if removed == ";" {
                count(Semicolons, is_reported);
            }
            if is_reported {
                count(Restored, is_restored);
            }
            if self.list && !is_restored {
                let what = if is_reported { "another fix" } else { "no error" };
                let line = before.matches('\n').count() + 1;
                println!("{}:{line}: {what} without `{removed}`", path.display());
            }
        }
        Ok(())
    }
}

fn words<'a>(language: &'a Language, text: &'a str) -> impl Iterator<Item = &'a str> {
    language.lexer().scan(text, 0).map(|(_, span)| &text[span.range()])
}

fn print_row(name: &str, row: Row) {
    let cell =
        |it: Share| format!("{:>22}", format!("{}/{} {:.1}%", it.part, it.whole, it.percent()));
    println!("{name:<12}{}", row.map(cell).concat());
}

/// The `.c` files in and below a folder, in order.
fn c_files(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    let entries = folder.read_dir().map_err(|error| format!("{}: {error}", folder.display()))?;
    for entry in entries {
        let entry = entry?;
        if entry.file_type()?.is_dir() {
            files.extend(c_files(&entry.path())?);
        } else if entry.file_type()?.is_file() && entry.path().extension() == Some("c".as_ref()) {
            files.push(entry.path());
        }
    }
    files.sort();
    Ok(files)
}

//! Makes ISO Pascal programs out of files in a larger dialect, for `lrmend train` to learn from.
//!
//! ```sh
//! cargo run -p lrmend-grammars --example pascal_corpus -- FOLDER FILE...
//! ```
//!
//! Each file gives one program in the folder. It has the file's declarations and routines that are
//! ISO Pascal, with their line breaks. Its statements are the ISO blocks of the other routines.

use std::error::Error;
use std::path::Path;

use lrmend::{Language, Source, Tokens};

/// The keywords of the declaration parts, in the order that ISO Pascal gives them.
const PARTS: [&str; 3] = ["const", "type", "var"];

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args_os().skip(1);
    let folder = arguments.next().ok_or("usage: pascal_corpus FOLDER FILE...")?;
    std::fs::create_dir_all(&folder)?;
    let language = lrmend_grammars::PASCAL.language();
    for (number, path) in arguments.enumerate() {
        let source = Source::read(&path).map_err(|error| format!("{}: {error}", path.display()))?;
        // ISO names have no `_`.
        let text = source.text().replace('_', "");
        let file = File { language: &language, tokens: language.tokens(&text), text: &text };
        std::fs::write(Path::new(&folder).join(format!("{number}.pas")), file.pieces().program())?;
    }
    Ok(())
}

#[derive(Default)]
struct Pieces<'a> {
    declarations: [Vec<&'a str>; PARTS.len()],
    routines: Vec<&'a str>,
    blocks: Vec<&'a str>,
}

impl Pieces<'_> {
    fn program(&self) -> String {
        let mut lines = vec!["program p(input, output);"];
        for (keyword, declarations) in PARTS.iter().zip(&self.declarations) {
            lines.extend(declarations.first().map(|_| keyword));
            lines.extend(declarations);
        }
        lines.extend(&self.routines);
        format!("{}\nbegin\n{}\nend.\n", lines.join("\n"), self.blocks.join(";\n"))
    }
}

struct File<'a> {
    language: &'a Language,
    text: &'a str,
    tokens: Tokens,
}

impl<'a> File<'a> {
    fn pieces(&self) -> Pieces<'a> {
        let (mut pieces, mut position) = (Pieces::default(), 0);
        // The declaration part that the position is in.
        let mut part: Option<usize> = None;
        while position < self.tokens.len() {
            let name = self.name(position);
            part = PARTS.iter().position(|it| *it == name).or(part.filter(|_| name == "NAME"));
            let last = match (name, part) {
                ("procedure" | "function", _) => self.routine(position, &mut pieces),
                ("begin", _) => self.block(position, &mut pieces),
                ("NAME", Some(part)) => self.declaration(position, part, &mut pieces),
                _ => None,
            };
            position = last.unwrap_or(position) + 1;
        }
        pieces
    }

    /// Each of these three adds its piece if that is ISO Pascal, and gives the last token to pass.
    fn routine(&self, first: usize, pieces: &mut Pieces<'a>) -> Option<usize> {
        let ends_head = |&it: &usize| matches!(self.name(it), "begin" | "procedure" | "function");
        let begin = (first + 1..self.tokens.len()).find(ends_head)?;
        let last = self.end_of_block(begin)? + 1;
        pieces.routines.push(self.valid(first, last, ["", "begin end"])?);
        Some(last)
    }

    fn block(&self, first: usize, pieces: &mut Pieces<'a>) -> Option<usize> {
        let last = self.end_of_block(first)?;
        self.valid(first, last, ["", ""])?;
        pieces.blocks.extend((first + 1 < last).then(|| self.text_of(first + 1, last - 1)));
        Some(last)
    }

    fn declaration(&self, first: usize, part: usize, pieces: &mut Pieces<'a>) -> Option<usize> {
        let last = self.outside(first, &["record", "("], &["end", ")"], ";")?;
        pieces.declarations[part].extend(self.valid(first, last, [PARTS[part], "begin end"]));
        Some(last)
    }

    fn end_of_block(&self, begin: usize) -> Option<usize> {
        (self.name(begin) == "begin")
            .then(|| self.outside(begin, &["begin", "case"], &["end"], "end"))?
    }

    /// The first token with a name that leaves none of these brackets open.
    fn outside(
        &self,
        first: usize,
        openers: &[&str],
        closers: &[&str],
        wanted: &str,
    ) -> Option<usize> {
        let mut depth = 0;
        (first..self.tokens.len()).find(|&position| {
            let name = self.name(position);
            depth += i32::from(openers.contains(&name)) - i32::from(closers.contains(&name));
            depth <= 0 && name == wanted
        })
    }

    /// The text of some tokens, if it makes a program with the words before and after it.
    fn valid(&self, first: usize, last: usize, [before, after]: [&str; 2]) -> Option<&'a str> {
        let text = self.text_of(first, last);
        self.language.accepts(&format!("program p; {before} {text} {after}.")).then_some(text)
    }

    fn text_of(&self, first: usize, last: usize) -> &'a str {
        &self.text[self.tokens.span(first).start()..self.tokens.span(last).end()]
    }

    fn name(&self, position: usize) -> &str {
        self.language.grammar().name(self.tokens.kind(position))
    }
}

//! Valid input, which is a corpus's fixed programs repeated, and the same with three mistakes.

use std::fs::File;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::measure::{self, Targets};
use crate::{Result, bison, job, variants};

/// The start of each of these is left out once: near the start of the input, in its middle, and at
/// its end.
const MISTAKES: [&str; 3] = [";\n", ");", "}\n"];

#[derive(clap::Args)]
pub struct Arguments {
    /// A .jsonl corpus of C programs
    corpus: PathBuf,
    /// The size of the input
    #[arg(long, default_value_t = 30)]
    megabytes: usize,
    /// How often each recogniser runs
    #[arg(long, default_value_t = 10)]
    runs: u32,
    /// How often each tree is built, or 0 for never
    #[arg(long, default_value_t = 3)]
    tree_runs: u32,
}

impl Arguments {
    pub fn run(self, targets: &mut Targets) -> Result {
        let folder = tempfile::tempdir()?;
        let (input, broken) = (folder.path().join("valid.c"), folder.path().join("broken.c"));
        let mistaken = folder.path().join("mistaken.c");
        let programs = measure::read_corpus(&self.corpus)?;
        let once: String =
            programs.iter().flat_map(|it| [it.fixed(), Some("\n")]).flatten().collect();
        let copies = (self.megabytes * 1_000_000).div_ceil(once.len()).max(1);
        let (mut file, mut flawed) = (File::create(&input)?, File::create(&mistaken)?);
        for copy in 0..copies {
            file.write_all(once.as_bytes())?;
            let mut own = [copies / 10, copies / 2, copies - 1]
                .into_iter()
                .zip(MISTAKES)
                .filter(|it| it.0 == copy);
            let text = own.try_fold(once.clone(), |text, (_, mark)| without(&text, mark))?;
            flawed.write_all(text.as_bytes())?;
        }
        let bytes = (copies * once.len()) as f64;
        println!("{:.1} MB of valid C", bytes / 1e6);

        let peer = bison::build(folder.path())?;
        // A peer that stopped reading early would look fast.
        std::fs::write(&broken, once + "}")?;
        measure::process(Command::new(&peer).arg(&broken), 1)?;
        self.recognise(&peer, &input, &mistaken, targets)?;
        if self.tree_runs > 0 {
            let contestants = [
                ("tree-sitter-c", job::command("tree-sitter", &input)?, 0),
                ("lrmend, full tree", job::command("tree", &input)?, 0),
            ];
            let [theirs, ours] = measure::race(self.tree_runs, contestants)?;
            targets.at_least("times as fast as tree-sitter", theirs.seconds / ours.seconds, 12.0);
            targets.at_most("bytes of memory for each byte of input", ours.bytes / bytes, 20.0);
        }
        Ok(())
    }

    fn recognise(
        &self,
        peer: &Path,
        valid: &Path,
        mistaken: &Path,
        targets: &mut Targets,
    ) -> Result {
        let (bare, c) = (["--grammar", variants::PATH], ["--language", "c"]);
        let check = |language: [&str; 2], input: &Path| -> Result<Command> {
            let mut command = measure::lrmend("check")?;
            command.args(language).arg(input);
            Ok(command)
        };
        let mut peer = Command::new(peer);
        peer.arg(valid);
        let contestants = [
            ("bison, flex -CF, gcc -O2", peer, 0),
            ("lrmend check --grammar", check(bare, valid)?, 0),
            ("  with three mistakes", check(bare, mistaken)?, 1),
            ("lrmend check --language c", check(c, valid)?, 0),
            ("  with three mistakes", check(c, mistaken)?, 1),
        ];
        let [theirs, bare, bare_mistaken, c, c_mistaken] = measure::race(self.runs, contestants)?;
        for (name, valid, mistaken, target) in
            [("yardstick", bare, bare_mistaken, 2.5), ("c", c, c_mistaken, 1.7)]
        {
            targets.at_least(
                &format!("{name}, times as fast as bison"),
                theirs.seconds / valid.seconds,
                target,
            );
            targets.at_most(
                &format!("{name}, time with mistakes"),
                mistaken.seconds / valid.seconds,
                1.5,
            );
            targets.at_most(
                &format!("{name}, memory with mistakes"),
                mistaken.bytes / valid.bytes,
                1.5,
            );
        }
        Ok(())
    }
}

/// A text without the first character of a mark, where that first stands in its second half.
fn without(text: &str, mark: &str) -> Result<String> {
    let mut places = text.match_indices(mark).map(|(place, _)| place);
    let place =
        places.find(|&it| it >= text.len() / 2).ok_or(format!("the corpus has no {mark:?}"))?;
    Ok([&text[..place], &text[place + 1..]].concat())
}

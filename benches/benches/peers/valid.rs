//! Valid input: a corpus's fixed programs, repeated.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::measure::{self, Targets};
use crate::{Result, bison, job, yardstick};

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
        let programs = measure::read_corpus(&self.corpus)?;
        let once: String =
            programs.iter().flat_map(|it| [it.fixed(), Some("\n")]).flatten().collect();
        let copies = (self.megabytes * 1_000_000).div_ceil(once.len()).max(1);
        let mut file = std::fs::File::create(&input)?;
        (0..copies).try_for_each(|_| file.write_all(once.as_bytes()))?;
        let bytes = (copies * once.len()) as f64;
        println!("{:.1} MB of valid C", bytes / 1e6);

        let peer = bison::build(folder.path())?;
        // A peer that stopped reading early would look fast.
        std::fs::write(&broken, once + "}")?;
        measure::process(Command::new(&peer).arg(&broken), 1)?;
        self.recognise(&peer, &input, targets)?;
        if self.tree_runs > 0 {
            let contestants = [
                ("tree-sitter-c", job::command("tree-sitter", &input)?),
                ("lrmend, full tree", job::command("tree", &input)?),
            ];
            let [theirs, ours] = measure::race(self.tree_runs, contestants)?;
            targets.at_least("times as fast as tree-sitter", theirs.seconds / ours.seconds, 5.0);
            targets.at_most("bytes of memory for each byte of input", ours.bytes / bytes, 20.0);
        }
        Ok(())
    }

    fn recognise(&self, peer: &Path, input: &Path, targets: &mut Targets) -> Result {
        let check = |language: [&str; 2]| -> Result<Command> {
            let mut command = measure::lrmend("check")?;
            command.args(language).arg(input);
            Ok(command)
        };
        let mut peer = Command::new(peer);
        peer.arg(input);
        let contestants = [
            ("bison, flex -CF, gcc -O2", peer),
            ("lrmend check --grammar", check(["--grammar", yardstick::PATH])?),
            ("lrmend check --language c", check(["--language", "c"])?),
        ];
        let [theirs, ours, bundled] = measure::race(self.runs, contestants)?;
        targets.at_least("times as fast as bison", theirs.seconds / ours.seconds, 1.5);
        println!("       with the bundled C: {:.2}", theirs.seconds / bundled.seconds);
        Ok(())
    }
}

//! Whether `lrmend compare` keeps its pace and its memory as the corpus grows.

use std::io::{BufWriter, Write};
use std::path::PathBuf;

use crate::measure::{self, Targets};
use crate::{Result, variants};

#[derive(clap::Args)]
pub struct Arguments {
    /// A .jsonl corpus of C programs, which is repeated to each size
    corpus: PathBuf,
    /// Numbers of files. The last is held against the first
    #[arg(long, value_delimiter = ',', default_value = "20000,200000")]
    sizes: Vec<usize>,
}

impl Arguments {
    pub fn run(self, targets: &mut Targets) -> Result {
        let corpus = std::fs::read_to_string(measure::user_path(&self.corpus))?;
        let folder = tempfile::tempdir()?;
        let (path, mut runs) = (folder.path().join("large.jsonl"), Vec::new());
        for &size in &self.sizes {
            let mut file = BufWriter::new(std::fs::File::create(&path)?);
            corpus.lines().cycle().take(size).try_for_each(|line| writeln!(file, "{line}"))?;
            file.flush()?;
            let mut command = measure::lrmend("compare")?;
            command.args(["--grammar", variants::PATH, "--strategy", "min-cost,likely", "--html"]);
            let usage = measure::process(command.arg(path.with_extension("html")).arg(&path), 0)?;
            let (pace, megabytes) = (usage.seconds * 1e3 / size as f64, usage.bytes / 1e6);
            println!("{size:>9} files {pace:>7.3} ms each {megabytes:>8.1} MB");
            runs.push((pace, megabytes));
        }
        let (first, last) = runs.first().zip(runs.last()).ok_or("no size is given")?;
        targets.at_most("time for a file, over that in the first corpus", last.0 / first.0, 1.15);
        targets.at_most("memory in MB", last.1, 1000.0);
        Ok(())
    }
}

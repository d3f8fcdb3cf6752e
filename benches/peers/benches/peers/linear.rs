//! How the time and memory of the `lrmend` command grow with inputs that are made to hurt.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use lrmend_strategies::NAMES;
use rand::SeedableRng;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;

use crate::measure::{self, Targets, Usage};
use crate::{Result, variants, yardstick};

/// How much faster than the input time and memory may grow. Caches alone account for that much,
/// and a quadratic cost grows ten times as fast.
const SLACK: f64 = 2.0;
/// The size for which memory has a target.
const MANY_TOKENS: usize = 2_000_000;

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
enum Shape {
    /// Only `(`
    Open,
    /// Only `}`
    Close,
    /// `/* `, never closed
    Comment,
    /// Many errors on top of a very deep stack
    Deep,
    /// Random tokens
    Random,
    /// One long line with an error in every statement
    Line,
    /// No error, for comparison
    #[value(skip)]
    Valid,
}

impl Shape {
    fn write(self, tokens: usize, path: &Path) -> Result {
        let mut file = BufWriter::new(File::create(path)?);
        let mut repeat = |text: &str, times| (0..times).try_for_each(|_| write!(file, "{text}"));
        match self {
            Self::Open => repeat("(", tokens)?,
            Self::Close => repeat("}", tokens)?,
            Self::Comment => repeat("/* ", tokens / 2)?,
            Self::Deep => {
                repeat("int main() { x = ", 1)?;
                repeat("(", tokens / 2)?;
                repeat("a + b * c ] +\n", tokens / 14)?;
            }
            Self::Random => {
                let language = yardstick::language()?;
                let spelling = |token| language.settings().spelling(token);
                let words: Vec<_> = language.grammar().tokens().filter_map(spelling).collect();
                let mut random = ChaCha8Rng::seed_from_u64(1);
                for _ in 0..tokens {
                    repeat(words.choose(&mut random).ok_or("there are no tokens")?, 1)?;
                    repeat("\n", 1)?;
                }
            }
            Self::Line => {
                repeat("int main() { ", 1)?;
                repeat("total = f(count, 1) + ; ", tokens / 10)?;
                repeat("}", 1)?;
            }
            Self::Valid => {
                repeat("int main() {\n", 1)?;
                repeat("total = f(count, 1) + step;\n", tokens / 11)?;
                repeat("}", 1)?;
            }
        }
        Ok(file.flush()?)
    }
}

#[derive(clap::Args)]
pub struct Arguments {
    /// Numbers of tokens, rising
    #[arg(long, value_delimiter = ',', default_value = "20000,200000,2000000")]
    sizes: Vec<usize>,
    /// [default: all]
    #[arg(long, value_delimiter = ',')]
    strategies: Vec<String>,
    /// [default: all]
    #[arg(long, value_delimiter = ',')]
    shapes: Vec<Shape>,
    /// Use the bundled C in place of the yardstick
    #[arg(long)]
    bundled: bool,
    /// The subcommand to measure
    #[arg(long, default_value = "check", value_parser = ["check", "fix", "parse"])]
    command: String,
    /// How often each broken input is run
    #[arg(long, default_value_t = 1)]
    runs: u32,
    /// Keep the inputs in this folder
    #[arg(long)]
    keep: Option<PathBuf>,
}

/// A figure, and the case that gave it.
#[derive(Default)]
struct Worst(f64, String);

impl Worst {
    fn raise(&mut self, figure: f64, case: &str) {
        if figure > self.0 {
            *self = Self(figure, case.into());
        }
    }
}

impl Arguments {
    pub fn run(mut self, targets: &mut Targets) -> Result {
        if self.strategies.is_empty() {
            self.strategies.extend(NAMES.iter().map(|&name| name.into()));
        }
        if self.shapes.is_empty() {
            self.shapes.extend(Shape::value_variants());
        }
        let temporary = tempfile::tempdir()?;
        let folder = self.keep.as_deref().map_or(temporary.path().into(), measure::user_path);
        std::fs::create_dir_all(&folder)?;
        println!(
            "For each of {:?} tokens: time, memory, and times the valid file's time",
            self.sizes
        );
        let valid = self.series(Shape::Valid, &self.inputs(Shape::Valid, &folder)?, NAMES[0])?;
        print_row("valid", &valid, &valid);
        let (mut time, mut memory, mut slowdown) = <(Worst, Worst, Worst)>::default();
        let mut peak = Worst::default();
        for &shape in &self.shapes {
            let inputs = self.inputs(shape, &folder)?;
            for strategy in &self.strategies {
                let case = format!("{shape:?}, {strategy}").to_lowercase();
                let series = self.series(shape, &inputs, strategy)?;
                print_row(&case, &series, &valid);
                for (usage, sizes) in series.windows(2).zip(self.sizes.windows(2)) {
                    let growth = sizes[1] as f64 / sizes[0] as f64;
                    time.raise(usage[1].seconds / usage[0].seconds / growth, &case);
                    memory.raise(usage[1].bytes / usage[0].bytes / growth, &case);
                }
                for (usage, _) in series.iter().zip(&self.sizes).filter(|it| *it.1 == MANY_TOKENS) {
                    peak.raise(usage.bytes / 1e6, &case);
                }
                for (usage, valid) in series.iter().zip(&valid).filter(|_| strategy == NAMES[0]) {
                    slowdown.raise(usage.seconds / valid.seconds, &case);
                }
            }
        }
        for (what, Worst(figure, case), target) in [
            ("growth of time over growth of input", time, SLACK),
            ("growth of memory over growth of input", memory, SLACK),
            ("the default strategy's time over a valid file's", slowdown, 200.0),
            ("megabytes for two million tokens", peak, 400.0),
        ] {
            if !case.is_empty() {
                targets.at_most(&format!("{what}, at worst ({case})"), figure, target);
            }
        }
        Ok(())
    }

    fn inputs(&self, shape: Shape, folder: &Path) -> Result<Vec<PathBuf>> {
        let write = |&tokens: &usize| {
            let path = folder.join(format!("{shape:?}-{tokens}.c").to_lowercase());
            shape.write(tokens, &path).map(|()| path)
        };
        self.sizes.iter().map(write).collect()
    }

    fn series(&self, shape: Shape, inputs: &[PathBuf], strategy: &str) -> Result<Vec<Usage>> {
        let language =
            if self.bundled { ["--language", "c"] } else { ["--grammar", variants::PATH] };
        // Valid input is quick, and every ratio rests on it.
        let runs = if shape == Shape::Valid { self.runs.max(5) } else { self.runs };
        let status = i32::from(shape != Shape::Valid && self.command != "fix");
        let best = |input| {
            let mut command = measure::lrmend(&self.command)?;
            command.args(language).args(["--strategy", strategy]).arg(input);
            command.stderr(std::process::Stdio::null());
            let first = measure::process(&mut command, status)?;
            (1..runs)
                .try_fold(first, |best, _| Ok(best.least(measure::process(&mut command, status)?)))
        };
        inputs.iter().map(best).collect()
    }
}

fn print_row(case: &str, series: &[Usage], valid: &[Usage]) {
    print!("{case:<22}");
    for (Usage { seconds, bytes }, valid) in series.iter().zip(valid) {
        print!(
            " |{:>7.0} ms {:>4.0} MB {:>4.0}x",
            seconds * 1e3,
            bytes / 1e6,
            seconds / valid.seconds
        );
    }
    println!();
}

//! Fits `likely`'s weights to real mistakes, and prints cross-validated figures.
//! `docs/likely.md` has the command.

mod python;

use std::error::Error;
use std::path::{Path, PathBuf};

use clap::Parser;
use lrmend::Language;
use lrmend_grammars::{Bundled, C, JSON, LUA, PYTHON};
use lrmend_strategies::fitting::{Corpus, Miss, Pair, fit_weights};

/// A language's only file is dealt into this many folds. Of several files, each is a fold.
const FOLDS: usize = 5;
/// No language counts for more pairs than this, so that none drowns out the others.
const MOST_PAIRS: f32 = 700.0;

#[derive(Parser)]
struct Arguments {
    /// Corpora of C
    #[arg(long, num_args = 1..)]
    c: Vec<PathBuf>,
    /// Corpora of Lua, one for each repository
    #[arg(long, num_args = 1..)]
    lua: Vec<PathBuf>,
    /// Corpora of JSON, one for each repository
    #[arg(long, num_args = 1..)]
    json: Vec<PathBuf>,
    /// Corpora of Python
    #[arg(long, num_args = 1..)]
    python: Vec<PathBuf>,
    /// Where the weights go
    #[arg(long)]
    output: Option<PathBuf>,
    /// Fit only the first N of: no model, a model of valid files, a model of pairs
    #[arg(long, value_name = "N", default_value_t = 3)]
    levels: usize,
    /// Leave out a family of features, such as `layout`, to see what it is worth
    #[arg(long, value_name = "FAMILY", conflicts_with = "output")]
    without: Option<String>,
    /// Write the pairs whose fix was wrong or not safe, as a corpus with our fix and the reasons for it
    #[arg(long, value_name = "FILE.jsonl")]
    misses: Option<PathBuf>,
}

fn read(paths: &[PathBuf]) -> Result<Vec<Pair>, Box<dyn Error>> {
    let mut pairs = Vec::new();
    for (file, path) in paths.iter().enumerate() {
        let text =
            std::fs::read_to_string(path).map_err(|it| format!("{}: {it}", path.display()))?;
        for (number, line) in text.lines().enumerate() {
            let record: serde_json::Value = serde_json::from_str(line)?;
            let field = |name| {
                record[name]
                    .as_str()
                    .map(str::to_owned)
                    .ok_or(format!("{}: a line lacks `{name}`", path.display()))
            };
            let fold = if paths.len() > 1 { file } else { number % FOLDS };
            pairs.push(Pair { broken: field("broken")?, fixed: field("fixed")?, fold });
        }
    }
    Ok(pairs)
}

/// A grammar and its lexer, with no settings.
fn bare(grammar: &str) -> Result<Language, Box<dyn Error>> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(grammar);
    Ok(lrmend::LanguageBuilder::from_path(path).settings("").build()?)
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments = Arguments::parse();
    let without_model = |bundled: &Bundled| bundled.language().with_model("");
    let languages = [
        (
            read(&arguments.c)?,
            vec![("c bare", bare("benches/yardstick/c.y")?), ("c", without_model(&C))],
        ),
        (
            read(&arguments.lua)?,
            vec![("lua bare", bare("grammars/lua/lua.y")?), ("lua", without_model(&LUA))],
        ),
        (
            read(&arguments.json)?,
            vec![("json bare", bare("grammars/json/json.y")?), ("json", without_model(&JSON))],
        ),
        (
            read(&arguments.python)?
                .into_iter()
                .filter_map(python::without_other_changes)
                .collect(),
            vec![("python bare", python::bare()?), ("python", without_model(&PYTHON))],
        ),
    ];
    let mut corpora = Vec::new();
    for (pairs, grammars) in languages.into_iter().filter(|it| !it.0.is_empty()) {
        let weight = (MOST_PAIRS / pairs.len() as f32).min(1.0) / grammars.len() as f32;
        let pairs: std::sync::Arc<[Pair]> = pairs.into();
        let corpus = |(name, language): (&str, _)| Corpus {
            name: name.into(),
            language,
            pairs: pairs.clone(),
            weight,
        };
        corpora.extend(grammars.into_iter().map(corpus));
    }
    if corpora.is_empty() {
        return Err("there is nothing to fit to: give --c, --lua, --json or --python".into());
    }
    let fitted = fit_weights(&corpora, arguments.levels, arguments.without.as_deref())?;
    print!("{}", fitted.figures);
    if let Some(path) = arguments.output {
        std::fs::write(path, fitted.weights)?;
    }
    if let Some(path) = arguments.misses {
        let line = |Miss { place, pair, ours, is_right, confidence, reasons }| {
            let miss = serde_json::json!({"id": place, "broken": pair.broken, "fixed": pair.fixed, "ours": ours, "right": is_right, "confidence": confidence, "reasons": reasons});
            format!("{miss}\n")
        };
        std::fs::write(path, fitted.misses.into_iter().map(line).collect::<String>())?;
    }
    Ok(())
}

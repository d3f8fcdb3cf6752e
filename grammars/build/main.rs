//! Makes each bundled language's tables at compile time, and leaves its sources in `OUT_DIR`.

mod grammar;
mod lexer;
mod settings;

use std::path::Path;

use lrmend::{Grammar, Language};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Each language's folder, and its parent's if it is a dialect.
const LANGUAGES: &[(&str, Option<&str>)] = &[
    ("c", None),
    ("calc", None),
    ("json", None),
    ("jsonc", Some("json")),
    ("jsonl", Some("json")),
    ("lua", None),
    ("pascal", None),
    ("python", None),
    ("turbo-pascal", Some("pascal")),
];
const EXTENSIONS: [&str; 3] = ["y", "l", "toml"];

fn main() -> Result<()> {
    for &(name, parent) in LANGUAGES {
        compile(name, parent).map_err(|error| format!("{name}: {error}"))?;
    }
    Ok(())
}

fn compile(name: &str, parent: Option<&str>) -> Result<()> {
    let sources = match parent {
        Some(parent) => merge(read(parent)?, read(name)?)?,
        None => read(name)?,
    };
    let (module, folder) = (name.replace('-', "_"), std::env::var("OUT_DIR")?);
    for (extension, text) in EXTENSIONS.iter().zip(&sources) {
        std::fs::write(Path::new(&folder).join(&module).with_extension(extension), text)?;
    }
    let [grammar, lexer, settings] = sources;
    let builder = Language::builder(grammar).lexer(lexer).settings(settings);
    Ok(lrmend::build::compile_as(&module, &builder)?)
}

fn read(name: &str) -> Result<[String; 3]> {
    let [grammar, lexer, settings] = EXTENSIONS.map(|extension| {
        let path = format!("{name}/{name}.{extension}");
        println!("cargo::rerun-if-changed={path}");
        std::fs::read_to_string(&path).map_err(|error| format!("{path}: {error}"))
    });
    Ok([grammar?, lexer?, settings?])
}

fn merge(parent: [String; 3], dialect: [String; 3]) -> Result<[String; 3]> {
    let parents_grammar = Grammar::new(&parent[0])?;
    let tokens = parents_grammar.tokens().filter(|token| !token.is_reserved());
    let tokens: Vec<&str> = tokens.map(|token| parents_grammar.name(token)).collect();
    Ok([
        grammar::merge(&parent[0], &dialect[0], &tokens)?,
        lexer::merge(&parent[1], &dialect[1])?,
        settings::merge(&parent[2], &dialect[2], parents_grammar.fingerprint(), &tokens)?,
    ])
}

//! Makes a language at compile time, from a build script.
//!
//! ```no_run
//! // In build.rs:
//! fn main() -> Result<(), lrmend::build::BuildError> {
//!     lrmend::build::compile("src/calc.y")
//! }
//! ```
//!
//! The crate then has `lrmend::include_language!(mod calc);`, which declares a module with:
//!
//! - `language()`, the [`Language`]. Its tables lie in the program as they are used.
//! - `token`, `rule` and `production`: modules of constants, to match on.
//!
//! A constant is its symbol's name in capitals, with punctuation spelled out: `+=` is
//! `PLUS_EQUALS`. A production's name is its rule's, two underscores, and its symbols', as in
//! `SUM__SUM_PLUS_PRODUCT` or `LIST__EMPTY`. Where two names would be alike, the later one gets
//! `_2`, and so on.

use std::collections::HashSet;
use std::fmt::Write;
use std::path::{Path, PathBuf};

use crate::error::{LoadError, Part};
use crate::grammar::Grammar;
use crate::ids::Symbol;
use crate::language::{Language, LanguageBuilder};

/// Why a build script could not make its language.
#[derive(thiserror::Error)]
#[non_exhaustive]
pub enum BuildError {
    /// The grammar, the lexer or the settings have a fault.
    #[error(transparent)]
    Load(#[from] LoadError),
    /// The result could not be written.
    #[error("cannot write to Cargo's OUT_DIR: {0}")]
    Io(#[from] std::io::Error),
}

// A build script's `main` prints this form.
impl std::fmt::Debug for BuildError {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        std::fmt::Display::fmt(self, formatter)
    }
}

/// Compiles a grammar file, with the `.l` and `.toml` of the same name, to a module that is
/// named as the file is.
pub fn compile(grammar: impl AsRef<Path>) -> Result<(), BuildError> {
    let grammar = grammar.as_ref();
    let name = grammar.file_stem().unwrap_or_default().to_string_lossy().replace(['-', '.'], "_");
    compile_as(&name, &LanguageBuilder::from_path(grammar))
}

/// Compiles any language to a module of the given name.
pub fn compile_as(module: &str, builder: &LanguageBuilder) -> Result<(), BuildError> {
    for path in [Part::Grammar, Part::Lexer, Part::Settings]
        .map(|it| builder.path(it))
        .into_iter()
        .flatten()
    {
        println!("cargo::rerun-if-changed={}", path.display());
    }
    let language = builder.build()?;
    for warning in language.warnings() {
        println!("cargo::warning={module}: {warning}");
    }
    let unset = || std::io::Error::other("it is not set, as it would be in a build script");
    let folder = PathBuf::from(std::env::var_os("OUT_DIR").ok_or_else(unset)?);
    std::fs::write(folder.join(format!("{module}.lrmend")), language.image())?;
    Ok(std::fs::write(folder.join(format!("{module}.lrmend.rs")), source(module, &language))?)
}

fn source(module: &str, language: &Language) -> String {
    let grammar = language.grammar();
    let mut source = format!(
        "/// The language, which was made at compile time.\n\
         pub fn language() -> ::lrmend::Language {{\n    \
             #[repr(C, align(4))]\n    \
             struct Aligned<T: ?Sized>(T);\n    \
             static IMAGE: &Aligned<[u8]> = &Aligned(*include_bytes!(\"{module}.lrmend\"));\n    \
             static LANGUAGE: ::std::sync::OnceLock<::lrmend::Language> = ::std::sync::OnceLock::new();\n    \
             LANGUAGE.get_or_init(|| ::lrmend::Language::from_image(&IMAGE.0)).clone()\n\
         }}\n"
    );
    let named =
        |symbol: Symbol, index| (constant(grammar, symbol), grammar.name(symbol).to_owned(), index);
    let tokens =
        grammar.tokens().filter(|it| !it.is_reserved()).map(|it| named(it.into(), it.index()));
    write_constants(&mut source, "token", "TokenKind", tokens);
    let rules = grammar.rules().skip(1).map(|rule| named(rule.into(), rule.index()));
    write_constants(&mut source, "rule", "Rule", rules);
    let productions = grammar.productions().skip(1).map(|production| {
        let parts: Vec<_> =
            grammar.symbols(production).iter().map(|&it| constant(grammar, it)).collect();
        let parts = if parts.is_empty() { "EMPTY".into() } else { parts.join("_") };
        let name = format!("{}__{parts}", constant(grammar, grammar.rule_of(production).into()));
        (name, grammar.describe(production), production.index())
    });
    write_constants(&mut source, "production", "Production", productions);
    source
}

/// Each item is a name, what it stands for, and an index.
fn write_constants(
    source: &mut String,
    module: &str,
    kind: &str,
    items: impl Iterator<Item = (String, String, usize)>,
) {
    _ = writeln!(source, "/// A constant for each {module} of the grammar.\npub mod {module} {{");
    let mut taken = HashSet::new();
    for (wanted, meaning, index) in items {
        let mut name = wanted.clone();
        let mut count = 1;
        while !taken.insert(name.clone()) {
            count += 1;
            name = format!("{wanted}_{count}");
        }
        let doc = format!("`` {} ``", meaning.replace(char::is_control, " "));
        _ = writeln!(source, "    #[doc = {doc:?}]");
        _ = writeln!(
            source,
            "    pub const {name}: ::lrmend::{kind} = ::lrmend::{kind}::from_index({index});"
        );
    }
    source.push_str("}\n");
}

fn constant(grammar: &Grammar, symbol: Symbol) -> String {
    let name = grammar.name(symbol);
    let is_word = name.starts_with(|initial: char| initial.is_ascii_alphabetic() || initial == '_');
    let mut words = vec![String::new()];
    let mut follows_lower_case = false;
    for character in name.chars() {
        if character.is_ascii_uppercase() && follows_lower_case {
            words.push(String::new());
        }
        follows_lower_case = character.is_ascii_lowercase();
        match (character, words.last_mut()) {
            (_, Some(word)) if character.is_ascii_alphanumeric() => {
                word.push(character.to_ascii_uppercase())
            }
            ('_' | '-' | '.' | ' ', _) if is_word && name.len() > 1 => words.push(String::new()),
            _ => words.extend([spelled_out(character), String::new()]),
        }
    }
    words.retain(|word| !word.is_empty());
    let joined = words.join("_");
    if joined.starts_with(char::is_alphabetic) { joined } else { format!("T_{joined}") }
}

fn spelled_out(character: char) -> String {
    const CHARACTERS: &str = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~ \n\t";
    const NAMES: &str = "BANG QUOTE HASH DOLLAR PERCENT AMPERSAND APOSTROPHE LPAREN RPAREN STAR \
        PLUS COMMA MINUS DOT SLASH COLON SEMICOLON LESS EQUALS GREATER QUESTION AT LBRACKET \
        BACKSLASH RBRACKET CARET UNDERSCORE BACKQUOTE LBRACE BAR RBRACE TILDE SPACE NEWLINE TAB";
    let name = CHARACTERS.find(character).and_then(|place| NAMES.split(' ').nth(place));
    name.map_or_else(|| format!("U{:04X}", u32::from(character)), str::to_owned)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn constants_spell_out_punctuation_and_never_clash() {
        let grammar = "%%\nsumList: sumList '+=' 'a' | 'A' '1' | '\t' | ;";
        let source = source("sums", &Language::builder(grammar).build().unwrap());
        let names = source
            .lines()
            .filter_map(|line| line.strip_prefix("    pub const ")?.split(':').next());
        assert_eq!(
            names.collect::<Vec<_>>().join(" "),
            "PLUS_EQUALS A A_2 T_1 TAB SUM_LIST SUM_LIST__SUM_LIST_PLUS_EQUALS_A SUM_LIST__A_T_1 \
             SUM_LIST__TAB SUM_LIST__EMPTY"
        );
    }

    #[test]
    fn an_image_is_the_same_language() {
        let grammar = "%left '+'\n%%\ne: e '+' e | 'N' | '(' e ')' ;";
        let lexer = "%%\n[0-9]+ 'N'\n\\+ '+'\n\\( '('\n\\) ')'\n[ ] ;";
        let settings = "strategy.own = { all = [true, -1, 0.5, 'text'] }";
        let built = Language::builder(grammar).lexer(lexer).settings(settings).build().unwrap();
        let loaded = Language::from_image(built.image().leak());
        assert_eq!(loaded.image(), built.image());
        assert_eq!(loaded.settings().strategy("own"), built.settings().strategy("own"));
        let parser = crate::parser::Parser::new(&loaded, crate::recovery::Continuation);
        assert_eq!(parser.parse("(1 + 22").unwrap().fixed_text(), "(1 + 22)");
    }
}

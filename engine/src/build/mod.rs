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
//!
//! [`compile_typed`] compiles the actions in the grammar file too.

mod actions;
mod constants;
mod dispatch;
mod output;
mod rust;
mod typed_grammar;

use std::path::Path;

use output::Output;
use typed_grammar::TypedGrammar;

use crate::error::{LoadError, Part};
use crate::language::{Language, LanguageBuilder};
use crate::typed::TokenId;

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
    /// No module can have this name.
    #[error("`{0}` cannot be the name of a module")]
    BadName(String),
    /// The build script has already made another module of this name.
    #[error(
        "two languages would be the module `{0}`: give one of them another name, with \
         `compile_as` or `compile_typed_as`"
    )]
    NameTaken(String),
}

// A build script's `main` prints this form.
impl std::fmt::Debug for BuildError {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        std::fmt::Display::fmt(self, formatter)
    }
}

/// Compiles a grammar file, with the `.l` and `.toml` of the same name, to a module that is
/// named as the file is. Its actions are skipped.
///
/// What a name cannot hold becomes `_`: `my-calc.y` is `my_calc`, `2d.y` is `_2d` and `self.y` is
/// `self_`. Other keywords stay, so `type.y` is included as `mod r#type`.
pub fn compile(grammar: impl AsRef<Path>) -> Result<(), BuildError> {
    let grammar = grammar.as_ref();
    compile_as(&output::module_for(grammar), &LanguageBuilder::from_path(grammar))
}

/// Compiles any language to a module of the given name.
pub fn compile_as(module: &str, builder: &LanguageBuilder) -> Result<(), BuildError> {
    let (output, language) = prepare(module, builder)?;
    let source = constants::source(output.module(), &language);
    output.write(&language, source, Vec::new())
}

/// The same as [`compile`], and with the actions in the grammar file, which is in grmtools'
/// dialect. [`typed`](crate::typed) has what they work with.
///
/// ```text
/// %%
/// Sum -> u64: Sum "+" Number { $1 + $3 } | Number { $1 } ;
/// Number -> u64: "DIGITS" { $lexer.span_str($span).parse().unwrap_or(0) } ;
/// ```
///
/// The module also has:
///
/// - `run_actions(&parse)`, which gives the start rule's value. A `%parse-param` is its second
///   argument. `try_run_actions` is the same, unless the parse is [cancelled](crate::Cancel).
/// - All that follows the last `%%`.
/// - `lexer(text)`, an [`LRNonStreamingLexer`](crate::typed::LRNonStreamingLexer).
/// - `token_map`, with each token's [id](TokenId) as `T_NAME` and as `N_NAME`, and `token_epp(id)`.
///
/// The compiler finds each action in a file such as `calc.y.rs`, on the line that it has in `calc.y`.
pub fn compile_typed(grammar: impl AsRef<Path>) -> Result<(), BuildError> {
    let grammar = grammar.as_ref();
    compile_typed_as::<u32>(&output::module_for(grammar), &LanguageBuilder::from_path(grammar))
}

/// Compiles any language and its actions to a module of the given name. `Id` is the type of the
/// tokens' ids, for which [`compile_typed`] takes `u32`.
///
/// ```no_run
/// # fn main() -> Result<(), lrmend::build::BuildError> {
/// let builder = lrmend::LanguageBuilder::from_path("src/parser.y").lexer_path("src/lexer.l");
/// lrmend::build::compile_typed_as::<u8>("parser_y", &builder)
/// # }
/// ```
pub fn compile_typed_as<Id: TokenId>(
    module: &str,
    builder: &LanguageBuilder,
) -> Result<(), BuildError> {
    let (output, language) = prepare(module, builder)?;
    let (module, path) = (output.module(), builder.path(Part::Grammar));
    let generate = || {
        let typed = TypedGrammar::read(&builder.grammar_text()?, path)?;
        let files = actions::files(module, &typed)?;
        Ok((dispatch::source::<Id>(module, &language, &typed, &files)?, files))
    };
    let (source, files) = generate().map_err(|error| builder.with_path(error))?;
    output.write(&language, source, files)
}

fn prepare(module: &str, builder: &LanguageBuilder) -> Result<(Output, Language), BuildError> {
    for path in [Part::Grammar, Part::Lexer, Part::Settings].map(|it| builder.path(it)) {
        path.inspect(|path| output::watch(path));
    }
    let language = builder.build()?;
    for warning in language.warnings() {
        println!("cargo::warning={module}: {warning}");
    }
    let output = Output::new(module)?;
    builder.absent_paths().try_for_each(|path| output.watch_absent(&path))?;
    Ok((output, language))
}

#[cfg(test)]
mod tests {
    use super::*;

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

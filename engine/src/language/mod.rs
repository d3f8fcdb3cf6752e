//! A language: tables, a lexer and settings, ready to parse with.

mod blocks;
#[cfg(feature = "compile")]
mod builder;
mod cache;
mod comments;
mod derivations;
mod filter;
mod layout;
mod machine;
mod recogniser;
mod soft_keywords;

use std::borrow::Cow;
use std::sync::Arc;

pub(crate) use blocks::{BLOCK_BYTES, BlockEnd, BlockReader, LexerState};
#[cfg(feature = "compile")]
pub use builder::LanguageBuilder;
use cache::Cache;
pub(crate) use derivations::{Derivations, Exit, Forbidden};
pub use filter::{BlockFilter, BlockPlace};
use filter::{Filter, WholeText};
pub(crate) use layout::{BLANKS, Break};
pub(crate) use machine::{Machine, Move, Row};
pub(crate) use recogniser::Recogniser;

use crate::error::LoadError;
use crate::grammar::{Grammar, ShortestTexts};
use crate::ids::{Rule, Symbol, TokenKind};
use crate::lexer::Lexer;
use crate::settings::Settings;
use crate::store::{Reader, Stored, Writer, stored_struct};
use crate::tables::Tables;
use crate::text::quoted;
use crate::tokens::Tokens;

#[derive(Debug)]
struct Parts {
    tables: Tables,
    lexer: Lexer,
    settings: Settings,
    machine: Machine,
    insertable_texts: ShortestTexts,
}
stored_struct!(Parts { tables, lexer, settings, machine, insertable_texts });

/// Everything that is known about a language before any input is seen. Cloning it is cheap,
/// and threads can share it.
#[derive(Clone)]
pub struct Language {
    parts: Arc<Parts>,
    filter: Option<Arc<dyn Filter>>,
    model: Option<Arc<Cow<'static, str>>>,
    cache: Arc<Cache>,
}

impl Language {
    /// The language of a grammar file's text and a lexer file's, with default settings.
    #[cfg(feature = "compile")]
    pub fn new(grammar: &str, lexer: &str) -> Result<Self, LoadError> {
        Self::builder(grammar).lexer(lexer).build()
    }

    /// The language of a grammar file, with the `.l` and `.toml` files of the same name.
    #[cfg(feature = "compile")]
    pub fn open(grammar: impl AsRef<std::path::Path>) -> Result<Self, LoadError> {
        LanguageBuilder::from_path(grammar).build()
    }

    /// Starts from the text of a grammar file.
    #[cfg(feature = "compile")]
    pub fn builder(grammar: impl Into<String>) -> LanguageBuilder {
        LanguageBuilder::new(grammar.into())
    }

    fn from_parts(parts: Parts) -> Self {
        Self { parts: Arc::new(parts), filter: None, model: None, cache: Arc::default() }
    }

    /// Passes the lexer's tokens through a filter, which sees the text and may change them. It takes
    /// the place of any filter that the language had.
    ///
    /// It gets all the tokens at once, and runs again on the whole fixed text. For long texts, a
    /// [`BlockFilter`] is faster and takes less memory.
    pub fn with_filter(
        self,
        filter: impl Fn(&Self, &str, &mut Tokens) + Send + Sync + 'static,
    ) -> Self {
        self.with_block_filter(WholeText(Arc::new(filter)))
    }

    /// Adds a filter that gets the tokens as the language's own filter leaves them. As with
    /// [`with_filter`](Self::with_filter), a text is then one block.
    #[doc(alias = "chain")]
    pub fn with_further_filter(
        self,
        filter: impl Fn(&Self, &str, &mut Tokens) + Send + Sync + 'static,
    ) -> Self {
        let earlier = self.filter.clone();
        self.with_filter(move |language, text, tokens| {
            if let Some(earlier) = &earlier {
                earlier.copy().run(language, text, tokens, BlockPlace::WHOLE);
            }
            filter(language, text, tokens);
        })
    }

    /// Passes the lexer's tokens through a filter that takes a block at a time, given as it is at
    /// the start of a text. It takes the place of any filter that the language had.
    pub fn with_block_filter(self, filter: impl BlockFilter) -> Self {
        Self { filter: Some(Arc::new(filter)), ..self }
    }

    /// Attaches the text of a model file, for strategies that use one.
    pub fn with_model(self, model: impl Into<Cow<'static, str>>) -> Self {
        Self { model: Some(Arc::new(model.into())), cache: Arc::default(), ..self }
    }

    /// The text of the attached model file.
    pub fn model(&self) -> Option<&str> {
        self.model.as_ref().map(|model| &***model)
    }

    /// The grammar.
    pub fn grammar(&self) -> &Grammar {
        self.parts.tables.grammar()
    }

    /// The parse tables.
    pub fn tables(&self) -> &Tables {
        &self.parts.tables
    }

    /// The lexer.
    pub fn lexer(&self) -> &Lexer {
        &self.parts.lexer
    }

    /// The settings.
    pub fn settings(&self) -> &Settings {
        &self.parts.settings
    }

    /// The tokens that a repair writes for a missing rule, if it [can](Settings::can_insert).
    pub fn cheapest_text(&self, rule: Rule) -> Option<Vec<TokenKind>> {
        self.parts.insertable_texts.text(self.grammar(), rule)
    }

    /// What messages call a symbol: its display name, its literal in backquotes, or its name.
    pub fn describe(&self, symbol: impl Into<Symbol>) -> String {
        let symbol = symbol.into();
        let literal = symbol.token().and_then(|token| self.settings().literal(token));
        match (self.settings().display_name(symbol), literal, symbol.token()) {
            (Some(name), ..) if Some(name) != literal => name.to_owned(),
            (_, Some("\n"), _) => "line end".into(),
            (_, Some(literal), _) => quoted(literal),
            (.., Some(TokenKind::END)) => "end of input".into(),
            (.., Some(TokenKind::INVALID)) => "invalid text".into(),
            (.., token) => match token.and_then(|token| self.grammar().alias(token)) {
                Some(alias) => alias.to_owned(),
                None => in_words(self.grammar().name(symbol), token.is_some()),
            },
        }
    }

    /// Oddities that the language's author would want to know of, a sentence each.
    pub fn warnings(&self) -> Vec<String> {
        let (tables, grammar) = (self.tables(), self.grammar());
        let mut warnings = tables.warnings();
        warnings.extend_from_slice(self.lexer().warnings());
        let mut used = grammar.token_set();
        let symbols = grammar.productions().flat_map(|production| grammar.symbols(production));
        used.extend(symbols.filter_map(|symbol| symbol.token()));
        let settings = self.settings();
        for token in grammar.tokens().filter(|&it| settings.spelling(it).is_none()) {
            let (name, is_mistake) = (grammar.name(token), settings.is_mistake(token));
            if token.is_reserved() || !used.contains(token) && !is_mistake {
                continue;
            }
            match self.lexer().why_shadowed(token) {
                Some(why) => warnings.push(format!("the lexer never makes `{name}`: {why}")),
                // No valid text needs it, and a lexer may be older than the mistake.
                None if is_mistake || settings.is_from_filter(token) => {}
                None => warnings.push(format!("no rule of the lexer makes the token `{name}`")),
            }
        }
        warnings
    }

    /// A value that is worked out once for this language, and then kept, one for each type.
    /// It is how a strategy keeps tables of its own.
    pub fn cached<T: Send + Sync + 'static>(&self, make: impl FnOnce(&Self) -> T) -> Arc<T> {
        self.cache.get(|| make(self))
    }

    pub(crate) fn machine(&self) -> &Machine {
        &self.parts.machine
    }

    pub(crate) fn insertable_texts(&self) -> &ShortestTexts {
        &self.parts.insertable_texts
    }

    pub(crate) fn image(&self) -> Vec<u8> {
        let mut image = Writer::default();
        env!("CARGO_PKG_VERSION").to_owned().save(&mut image);
        self.parts.save(&mut image);
        image.0
    }

    /// For the code that [`build`](crate::build) writes.
    #[doc(hidden)]
    pub fn from_image(image: &'static [u8]) -> Self {
        let mut image = Reader(image);
        let version = String::load(&mut image).filter(|it| it == env!("CARGO_PKG_VERSION"));
        let parts = version.and_then(|_| Parts::load(&mut image));
        Self::from_parts(parts.expect("the build script and the program use one version of lrmend"))
    }
}

impl std::fmt::Debug for Language {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        (formatter.debug_struct("Language"))
            .field("start", &self.grammar().name(self.grammar().start()))
            .field("tables", &self.tables().kind())
            .finish_non_exhaustive()
    }
}

/// A symbol's name as words, without a prefix that only says that it is a token.
fn in_words(name: &str, is_token: bool) -> String {
    let words = name.to_lowercase().replace('_', " ");
    match words.split_once(' ') {
        Some(("t" | "tk" | "tok" | "token", rest)) if is_token && !rest.is_empty() => rest.into(),
        _ => words,
    }
}

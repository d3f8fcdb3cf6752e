//! Puts a language together from its three files.

use std::path::{Path, PathBuf};

use super::derivations::has_sentence;
use super::{Language, Machine, Parts};
use crate::error::{LoadError, LoadErrorKind, Part};
use crate::grammar::{Dialect, Grammar, LexerSign, Reading, TableKind};
use crate::lexer::{FlexKeys, Lexer};
use crate::settings::{Settings, SettingsFile};
use crate::tables::Tables;
use crate::text::Source;

#[derive(Clone, Debug)]
enum File {
    Text(String),
    Path(PathBuf),
}

impl File {
    fn text(&self, part: Part) -> Result<std::borrow::Cow<'_, str>, LoadError> {
        match self {
            Self::Text(text) => Ok(text.into()),
            Self::Path(path) => (Source::read(path).map(|source| source.into_text().into()))
                .map_err(|error| {
                    LoadError::new(LoadErrorKind::Unreadable, part, error.to_string())
                }),
        }
    }

    fn path(&self) -> Option<&Path> {
        match self {
            Self::Text(_) => None,
            Self::Path(path) => Some(path),
        }
    }
}

/// The choices that make a [`Language`]. Only the grammar is needed.
#[derive(Clone, Debug)]
#[must_use]
pub struct LanguageBuilder {
    grammar: File,
    lexer: Option<File>,
    settings: Option<File>,
    original_settings: Option<String>,
    table_kind: Option<TableKind>,
    dialect: Option<Dialect>,
    start: Option<String>,
}

impl LanguageBuilder {
    pub(super) fn new(grammar: String) -> Self {
        let grammar = File::Text(grammar);
        Self {
            grammar,
            lexer: None,
            settings: None,
            original_settings: None,
            table_kind: None,
            dialect: None,
            start: None,
        }
    }

    /// Starts from a grammar file, and from the `.l` and `.toml` files of the same name where
    /// they exist. The files are read when the language is built.
    pub fn from_path(grammar: impl AsRef<Path>) -> Self {
        let grammar = grammar.as_ref();
        let beside = |extension| {
            Some(grammar.with_extension(extension)).filter(|it| it.exists()).map(File::Path)
        };
        let grammar = File::Path(grammar.into());
        Self { grammar, lexer: beside("l"), settings: beside("toml"), ..Self::new(String::new()) }
    }

    /// Sets the lexer. Without one, each token is spelled as its literal or its name.
    pub fn lexer(self, text: impl Into<String>) -> Self {
        Self { lexer: Some(File::Text(text.into())), ..self }
    }

    /// Sets the lexer from a file.
    pub fn lexer_path(self, path: impl Into<PathBuf>) -> Self {
        Self { lexer: Some(File::Path(path.into())), ..self }
    }

    /// Sets the settings.
    pub fn settings(self, text: impl Into<String>) -> Self {
        Self { settings: Some(File::Text(text.into())), ..self }
    }

    /// Sets the settings from a file.
    pub fn settings_path(self, path: impl Into<PathBuf>) -> Self {
        Self { settings: Some(File::Path(path.into())), ..self }
    }

    /// Sets the settings that come with the grammar.
    ///
    /// [Other settings](Self::settings) replace them, but for their `earlier` versions of the
    /// grammar and the known mistakes `added` since those. So the settings and models that users
    /// made for an earlier version keep their meaning.
    pub fn original_settings(self, text: impl Into<String>) -> Self {
        Self { original_settings: Some(text.into()), ..self }
    }

    /// Sets the kind of tables, in place of the grammar's [own](Grammar::table_kind).
    pub fn table_kind(self, kind: TableKind) -> Self {
        Self { table_kind: Some(kind), ..self }
    }

    /// Sets the grammar's dialect, which is otherwise told from its text.
    pub fn dialect(self, dialect: Dialect) -> Self {
        Self { dialect: Some(dialect), ..self }
    }

    /// Sets the rule that a whole input must match, in place of the grammar's own.
    ///
    /// ```
    /// let builder = lrmend::Language::builder(r#"%% line: sum ";"; sum: sum "+" "n" | "n";"#);
    /// assert!(builder.start("sum").build()?.accepts("n + n"));
    /// # Ok::<(), lrmend::LoadError>(())
    /// ```
    pub fn start(self, rule: impl Into<String>) -> Self {
        Self { start: Some(rule.into()), ..self }
    }

    /// Builds the tables alone, whatever their conflicts.
    pub fn build_tables(&self) -> Result<Tables, LoadError> {
        let build = || {
            // A fault in the lexer's file is reported when the lexer is built.
            let lexer = self.lexer.as_ref().and_then(|file| file.text(Part::Lexer).ok());
            let lexer = lexer.map_or(LexerSign::None, |text| Lexer::sign(&text));
            let reading = Reading { dialect: self.dialect, start: self.start.as_deref(), lexer };
            let grammar = reading.read(&self.grammar.text(Part::Grammar)?)?;
            Tables::new(&grammar, self.table_kind.unwrap_or(grammar.table_kind()))
        };
        build().map_err(|error| self.with_path(error))
    }

    /// Builds the language.
    pub fn build(&self) -> Result<Language, LoadError> {
        self.assemble(self.build_tables()?).map_err(|error| self.with_path(error))
    }

    fn assemble(&self, tables: Tables) -> Result<Language, LoadError> {
        tables.check_conflicts()?;
        tables.check_loops()?;
        let grammar = tables.grammar();
        let settings = self.read_settings(grammar)?;
        let lexer = match &self.lexer {
            Some(file) => {
                Lexer::with_overrides(grammar, &file.text(Part::Lexer)?, settings.flex())?
            }
            None => Lexer::implied(grammar, &settings.spellings()?, &settings.layout_tokens()?)?,
        };
        if !lexer.is_flex() && *settings.flex().0 != FlexKeys::default() {
            let message = "`[flex]` is for a flex file, and the language has none as its lexer";
            return Err(LoadError::invalid(Part::Settings, message));
        }
        let settings = Settings::new(grammar, &lexer, &settings)?;
        let machine = Machine::new(&tables, &settings);
        let insertable_texts = settings.insertable_texts(grammar);
        let language =
            Language::from_parts(Parts { tables, lexer, settings, machine, insertable_texts });
        if has_sentence(&language) { Ok(language) } else { Err(accepts_nothing(&language)) }
    }

    fn read_settings<'a>(&self, grammar: &'a Grammar) -> Result<SettingsFile<'a>, LoadError> {
        let original =
            SettingsFile::read(grammar, self.original_settings.as_deref().unwrap_or(""))?;
        let Some(file) = &self.settings else { return Ok(original) };
        let mut settings = SettingsFile::read(grammar, &file.text(Part::Settings)?)?;
        settings.inherit(original);
        Ok(settings)
    }

    /// The path of one of the files, if it was given as one.
    pub(crate) fn path(&self, part: Part) -> Option<&Path> {
        match part {
            Part::Grammar => self.grammar.path(),
            Part::Lexer => self.lexer.as_ref()?.path(),
            Part::Settings => self.settings.as_ref()?.path(),
        }
    }

    /// The files that [`from_path`](Self::from_path) would have taken, had they existed.
    pub(crate) fn absent_paths(&self) -> impl Iterator<Item = PathBuf> {
        let absent = [("l", &self.lexer), ("toml", &self.settings)].into_iter();
        (absent.filter(|(_, file)| file.is_none()))
            .filter_map(|(extension, _)| Some(self.grammar.path()?.with_extension(extension)))
    }

    pub(crate) fn grammar_text(&self) -> Result<std::borrow::Cow<'_, str>, LoadError> {
        self.grammar.text(Part::Grammar).map_err(|error| self.with_path(error))
    }

    pub(crate) fn with_path(&self, error: LoadError) -> LoadError {
        match self.path(error.part()) {
            Some(path) => error.in_file(path),
            None => error,
        }
    }
}

fn accepts_nothing(language: &Language) -> LoadError {
    let (grammar, start) = (language.grammar(), language.grammar().start());
    let mut reasons = language.warnings();
    if reasons.is_empty() {
        reasons.push(
            "each way through it needs `error`, a known mistake, or an action that \
                      precedence or a conflict took away"
                .into(),
        );
    }
    let message = format!("no text is a valid `{}`: {}", grammar.name(start), reasons.join("; "));
    LoadError::new(LoadErrorKind::Endless, Part::Grammar, message).on_line(grammar.rule_line(start))
}

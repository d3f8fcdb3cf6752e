//! The options that choose a language.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use lrmend::{Dialect, Language, LanguageBuilder, TableKind};
use lrmend_grammars::{Bundled, JSONL, PYTHON};
use lrmend_strategies::{Likely, Model};

use crate::failure::{Failure, remark};
use crate::inputs::is_corpus;

#[derive(Clone, clap::Args)]
#[command(next_help_heading = "Language (by default, the input's extension chooses)")]
pub struct LanguageOptions {
    /// A bundled language
    #[arg(long, short, value_name = "NAME", conflicts_with = "grammar", value_parser = bundled_names())]
    language: Option<&'static Bundled>,
    /// A grammar file. The .l and .toml files of the same name are picked up with it
    #[arg(long, short, value_name = "FILE.y")]
    grammar: Option<PathBuf>,
    /// The lexer file, in flex's format or in lrlex's
    #[arg(long, value_name = "FILE.l")]
    lexer: Option<PathBuf>,
    /// The settings file
    #[arg(long, value_name = "FILE.toml")]
    settings: Option<PathBuf>,
    /// The rule that a whole input must match [default: the grammar's own]
    #[arg(long, value_name = "RULE")]
    start: Option<String>,
    /// The dialect of the grammar file [default: told from its text]
    #[arg(long, value_name = "NAME", value_parser = dialects())]
    dialect: Option<Dialect>,
    /// The kind of tables [default: lalr for a bison grammar, or else pager]
    #[arg(long, value_name = "KIND", value_parser = table_kinds())]
    tables: Option<TableKind>,
    /// A model from `lrmend train`, for the `likely` strategy
    #[arg(long, value_name = "FILE")]
    model: Option<PathBuf>,
    /// In folders, read only the files with these extensions
    #[arg(long, value_name = "EXT", value_delimiter = ',')]
    extension: Vec<String>,
    /// Whether the lexer, the settings and the model fit each of the [`BYSTANDERS`].
    #[arg(skip)]
    fit_bystanders: [OnceLock<bool>; BYSTANDERS.len()],
}

/// Scripts and data, which lie about in the projects of other languages. A command that was meant for
/// one of those passes over them.
static BYSTANDERS: [&Bundled; 2] = [&JSONL, &PYTHON];

fn bystander(path: &Path) -> Option<usize> {
    BYSTANDERS.iter().position(|it| has_extension(path, it.extensions()))
}

fn bundled_names() -> impl TypedValueParser<Value = &'static Bundled> {
    PossibleValuesParser::new(lrmend_grammars::ALL.iter().map(|bundled| bundled.name()))
        .try_map(|name| lrmend_grammars::by_name(&name).ok_or("no such language"))
}

fn table_kinds() -> impl TypedValueParser<Value = TableKind> {
    PossibleValuesParser::new(TableKind::ALL.iter().map(|kind| kind.name()))
        .try_map(|name| TableKind::from_name(&name).ok_or("no such kind"))
}

fn dialects() -> impl TypedValueParser<Value = Dialect> {
    PossibleValuesParser::new(Dialect::ALL.iter().map(|dialect| dialect.name()))
        .try_map(|name| Dialect::from_name(&name).ok_or("no such dialect"))
}

impl LanguageOptions {
    /// The language that the options name, if they name one.
    pub fn named(&self) -> Result<Option<Language>, Failure> {
        match (&self.grammar, self.language) {
            (Some(path), _) => {
                let builder = self.customise(LanguageBuilder::from_path(path));
                let language = builder.build().map_err(Failure::of_load)?;
                warn(path, &language);
                self.with_model(language).map(Some)
            }
            (None, bundled) => bundled.map(|bundled| self.bundled(bundled)).transpose(),
        }
    }

    /// What the options call their language, if they name one.
    pub fn name(&self) -> Option<String> {
        let grammar = self.grammar.as_ref().map(|path| path.display().to_string());
        grammar.or(self.language.map(|bundled| bundled.name().into()))
    }

    /// The same options, naming a bundled language.
    pub fn naming(&self, bundled: &'static Bundled) -> Self {
        Self { language: Some(bundled), grammar: None, ..self.clone() }
    }

    /// Whether a file is given that fits only one language.
    pub fn has_own_files(&self) -> bool {
        self.lexer.is_some() || self.settings.is_some() || self.model.is_some()
    }

    /// The bundled languages to try on a file, in turn, until the options' own files fit one.
    pub fn candidates(&self, path: &Path, text: &str) -> Vec<&'static Bundled> {
        // A lexer or settings may load in a dialect and yet mean something else there. A parent's
        // model serves its dialects too.
        let first = match self.lexer.is_some() || self.settings.is_some() {
            true => lrmend_grammars::for_path(path),
            false => for_file(path, text),
        };
        let others = lrmend_grammars::ALL
            .iter()
            .copied()
            .filter(|it| self.has_own_files() && has_extension(path, it.extensions()));
        first.into_iter().chain(others).collect()
    }

    /// The bundled language of a file that has not been read yet.
    pub fn bundled_for(&self, path: &Path) -> Option<&'static Bundled> {
        let by_extension = lrmend_grammars::for_path(path).filter(|_| !is_corpus(path))?;
        // A pipe cannot be read twice. Whoever reads the file next reports any failure.
        let source = path.is_file().then(|| crate::inputs::read(path).ok()).flatten();
        let Some(source) = source else { return Some(by_extension) };
        let candidates = self.candidates(path, source.text());
        let fits = |it: &&Bundled| !self.has_own_files() || self.load(it).is_ok();
        Some(candidates.into_iter().find(fits).unwrap_or(by_extension))
    }

    /// The extension for a new file of the named language.
    pub fn extension(&self) -> &str {
        let given = self.extension.first().map(|it| it.trim_start_matches('.'));
        given.or(self.language.map(|bundled| bundled.extensions()[0])).unwrap_or("txt")
    }

    /// The named language under the tables of `--tables`, or else under each kind that it can
    /// have, its own first.
    pub fn with_each_table_kind(&self) -> Result<Vec<Language>, Failure> {
        let mut languages = vec![self.for_all(std::iter::empty())?];
        let own = languages[0].tables().kind();
        // A model fits the grammar under any tables, so the file is read once.
        let model = self.model.as_ref().and(languages[0].model()).map(str::to_owned);
        for &kind in TableKind::ALL.iter().filter(|&&kind| kind != own && self.tables.is_none()) {
            let built = match (&self.grammar, self.language) {
                (Some(path), _) => {
                    self.customise(LanguageBuilder::from_path(path)).table_kind(kind).build()
                }
                (None, Some(it)) => it.build(&self.customise(it.builder()).table_kind(kind)),
                (None, None) => break,
            };
            match built {
                Ok(language) => {
                    languages.push(model.clone().into_iter().fold(language, Language::with_model))
                }
                Err(error) => remark("warning", &format!("no {} tables: {error}", kind.name())),
            }
        }
        Ok(languages)
    }

    /// The arguments that choose the same language again, but for the kind of tables.
    pub fn arguments(&self) -> Vec<String> {
        let files = [
            ("--grammar", &self.grammar),
            ("--lexer", &self.lexer),
            ("--settings", &self.settings),
            ("--model", &self.model),
        ];
        let files = files.into_iter().filter_map(|(option, path)| {
            Some([option.into(), crate::inputs::as_argument(path.as_ref()?)])
        });
        let names = [
            ("--language", self.language.map(Bundled::name)),
            ("--start", self.start.as_deref()),
            ("--dialect", self.dialect.map(Dialect::name)),
        ];
        let names = names.into_iter().filter_map(|(option, it)| Some([option.into(), it?.into()]));
        names.chain(files).flatten().collect()
    }

    /// The one language of a command that works on all its files together.
    pub fn for_all<'a>(&self, paths: impl Iterator<Item = &'a Path>) -> Result<Language, Failure> {
        if let Some(language) = self.named()? {
            return Ok(language);
        }
        let mut known: Vec<_> = paths.filter(|path| tells_language(path)).collect();
        self.drop_bystanders(&mut known, |path| Some(path));
        let has_all =
            |it: &&&Bundled| known.iter().all(|path| has_extension(path, it.extensions()));
        match lrmend_grammars::ALL.iter().find(has_all) {
            _ if known.is_empty() => Err(Failure::Message(no_language())),
            Some(bundled) => self.bundled(bundled),
            None => Err(Failure::Message(
                "the files are of several languages: choose one with --language".into(),
            )),
        }
    }

    /// Leaves out the bystanders of a command that takes one language, if there are other files.
    pub fn drop_bystanders<T>(&self, files: &mut Vec<T>, path: impl Fn(&T) -> Option<&Path>) {
        let is_bystander = |path: &Path| tells_language(path) && bystander(path).is_some();
        let has_others =
            files.iter().filter_map(&path).any(|it| tells_language(it) && !is_bystander(it));
        if has_others && self.name().is_none() && self.extension.is_empty() {
            files.retain(|file| !path(file).is_some_and(is_bystander));
        }
    }

    /// The name of the grammar's file, and its tables, whether or not a parser could run them.
    pub fn tables(&self) -> Result<(String, lrmend::Tables), Failure> {
        let (name, builder) = match (&self.grammar, self.language) {
            (Some(path), _) => (path.display().to_string(), LanguageBuilder::from_path(path)),
            (None, Some(bundled)) => (format!("{}.y", bundled.name()), bundled.builder()),
            (None, None) => return Err(Failure::Message(no_language())),
        };
        Ok((name, self.customise(builder).build_tables()?))
    }

    /// Whether a file that was found in a folder is one to read.
    pub fn wants(&self, path: &Path) -> bool {
        match (&self.grammar, self.language) {
            _ if !self.extension.is_empty() => has_extension(path, &self.extension),
            (Some(_), _) => !self.is_own_file(path),
            (None, Some(bundled)) => has_extension(path, bundled.extensions()),
            (None, None) => match bystander(path).filter(|_| self.has_own_files()) {
                Some(it) => {
                    *self.fit_bystanders[it].get_or_init(|| self.load(BYSTANDERS[it]).is_ok())
                }
                None => lrmend_grammars::for_path(path).is_some(),
            },
        }
    }

    /// Whether a document that an editor has sent is one to read.
    pub fn serves(&self, path: &Path) -> bool {
        self.extension.is_empty() || has_extension(path, &self.extension)
    }

    /// The files that define the language, or that would if they were there.
    pub fn files(&self) -> Vec<PathBuf> {
        let beside = |it: &PathBuf| [it.clone(), it.with_extension("l"), it.with_extension("toml")];
        let named = self.lexer.iter().chain(&self.settings).chain(&self.model).cloned();
        self.grammar.iter().flat_map(beside).chain(named).collect()
    }

    /// Whether a file is one that defines the language, and so is no text in it.
    fn is_own_file(&self, path: &Path) -> bool {
        self.files().iter().any(|own| {
            own.file_name() == path.file_name()
                && own.canonicalize().ok() == path.canonicalize().ok()
        })
    }

    pub fn bundled(&self, bundled: &Bundled) -> Result<Language, Failure> {
        let language = self.load(bundled)?;
        self.lexer.iter().for_each(|path| warn(path, &language));
        Ok(language)
    }

    fn load(&self, bundled: &Bundled) -> Result<Language, Failure> {
        let is_as_compiled = self.lexer.is_none()
            && self.settings.is_none()
            && self.start.is_none()
            && self.tables.is_none_or(|kind| kind == bundled.language().tables().kind());
        match is_as_compiled {
            true => self.with_model(bundled.language()),
            false => {
                let builder = self.customise(bundled.builder());
                self.with_model(bundled.build(&builder).map_err(Failure::of_load)?)
            }
        }
    }

    fn customise(&self, builder: LanguageBuilder) -> LanguageBuilder {
        let builder = self.lexer.iter().fold(builder, LanguageBuilder::lexer_path);
        let builder = self.settings.iter().fold(builder, LanguageBuilder::settings_path);
        let builder = self.start.iter().fold(builder, LanguageBuilder::start);
        // The bundled grammars are each in one dialect.
        let dialect = self.dialect.filter(|_| self.grammar.is_some());
        let builder = dialect.into_iter().fold(builder, LanguageBuilder::dialect);
        self.tables.into_iter().fold(builder, LanguageBuilder::table_kind)
    }

    fn with_model(&self, language: Language) -> Result<Language, Failure> {
        let Some(path) = &self.model else { return Ok(language) };
        let text = crate::inputs::read(path)?.into_text();
        Model::read(&language, &text).map_err(|error| Failure::about(path.display(), error))?;
        Ok(language.with_model(text))
    }
}

/// The default strategy chooses, so that `--strategy` does not change a file's language.
fn for_file(path: &Path, text: &str) -> Option<&'static Bundled> {
    lrmend_grammars::for_file(path, text, Likely::new())
}

/// A corpus may hold any language.
fn tells_language(path: &Path) -> bool {
    lrmend_grammars::for_path(path).is_some() && !is_corpus(path)
}

fn has_extension(path: &Path, extensions: &[impl AsRef<str>]) -> bool {
    let mut extensions = extensions.iter().map(|it| it.as_ref().trim_start_matches('.'));
    path.extension().is_some_and(|own| extensions.any(|it| own.eq_ignore_ascii_case(it)))
}

fn warn(path: &Path, language: &Language) {
    for warning in language.warnings() {
        remark("warning", &format!("{}: {warning}", path.display()));
    }
}

pub fn no_language() -> String {
    let names: Vec<_> = lrmend_grammars::ALL.iter().map(|bundled| bundled.name()).collect();
    format!(
        "cannot tell the language: give --grammar FILE.y, or --language and one of {}",
        names.join(", ")
    )
}

//! The settings file as it is written, before its names are looked up.

use std::collections::BTreeMap;

use serde::Deserialize;
use toml::Spanned;

use crate::error::{LoadError, LoadErrorKind, Part};
use crate::grammar::Grammar;
use crate::ids::{Rule, Symbol, TokenKind};
use crate::lexer::FlexKeys;
use crate::text::LineFeeds;

/// The newest format. A file without a `version` is of the first.
const VERSION: u32 = 2;

pub(super) type Name = Spanned<String>;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Keys {
    #[serde(rename = "version")]
    _version: u32,
    pub hold: Option<Spanned<usize>>,
    pub safe_confidence: Option<Spanned<f32>>,
    pub stop: Option<Vec<Name>>,
    pub brackets: Option<Vec<(Name, Name)>>,
    pub from_filter: Vec<Name>,
    pub line_ends: Option<LineEnds>,
    pub names: BTreeMap<Name, String>,
    pub spellings: BTreeMap<Name, String>,
    pub insert_costs: BTreeMap<Name, Spanned<u32>>,
    pub delete_costs: BTreeMap<Name, Spanned<u32>>,
    pub layout: Option<LayoutKeys>,
    pub soft_keywords: BTreeMap<Name, Vec<Name>>,
    pub panic: PanicKeys,
    pub mistakes: BTreeMap<Name, MistakeKeys>,
    pub earlier: Vec<EarlierKeys>,
    pub editor: Option<EditorKeys>,
    pub flex: FlexKeys,
    pub strategy: BTreeMap<String, toml::Table>,
}

#[derive(Clone, Copy, Deserialize, PartialEq)]
#[serde(rename_all = "lowercase")]
pub(super) enum LineEnds {
    Any,
    Exact,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct LayoutKeys {
    pub newline: Name,
    pub indent: Option<Name>,
    pub dedent: Option<Name>,
    pub continuation: Option<Spanned<String>>,
    pub tab_width: Option<Spanned<usize>>,
    pub brackets: Option<Vec<(Name, Name)>>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct PanicKeys {
    pub flat: bool,
    pub sync: BTreeMap<Name, Vec<Name>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct MistakeKeys {
    pub message: String,
    pub fix: Option<String>,
    pub confidence: Option<Spanned<f32>>,
    /// Of the file that it comes from, which may be an [inherited](SettingsFile::inherit) one.
    #[serde(skip)]
    pub is_version_1: bool,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct EditorKeys {
    pub highlight: BTreeMap<Name, Name>,
    pub skipped: BTreeMap<String, Name>,
    pub fold: Vec<Name>,
    pub outline: Vec<OutlineKeys>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct OutlineKeys {
    pub rule: Name,
    pub kind: Name,
    pub name: Option<Name>,
    #[serde(default)]
    pub with: Vec<Name>,
}

/// An earlier version of the grammar.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct EarlierKeys {
    pub fingerprint: Spanned<String>,
    /// In the order of their numbers, without the reserved ones.
    pub tokens: Vec<Name>,
    /// The known mistakes that it did not have.
    #[serde(default)]
    pub added: Vec<Name>,
}

pub(crate) struct SettingsFile<'a> {
    text: String,
    grammar: &'a Grammar,
    pub(super) keys: Keys,
}

impl<'a> SettingsFile<'a> {
    pub fn read(grammar: &'a Grammar, text: &str) -> Result<Self, LoadError> {
        #[derive(Deserialize)]
        struct Versioned {
            version: Option<Spanned<u32>>,
        }
        LoadError::check_length(Part::Settings, text)?;
        let text = LineFeeds::plain(text).into_owned();
        let invalid = |error: toml::de::Error| {
            let offset = error.span().map_or(0, |span| span.start);
            LoadError::invalid(Part::Settings, error.message()).at(&text, offset)
        };
        // The version comes first: a later format may have keys that this one would refuse.
        let Versioned { version } = toml::from_str(&text).map_err(invalid)?;
        if let Some(version) = version.as_ref().filter(|it| !(1..=VERSION).contains(it.get_ref())) {
            let message =
                format!("the format is version {version}, and this lrmend reads up to {VERSION}");
            let error = LoadError::new(LoadErrorKind::Unsupported, Part::Settings, message);
            return Err(error.at(&text, version.span().start));
        }
        let mut keys: Keys = toml::from_str(&text).map_err(invalid)?;
        let is_version_1 = version.is_none_or(|it| *it.get_ref() == 1);
        keys.mistakes.values_mut().for_each(|mistake| mistake.is_version_1 = is_version_1);
        Ok(Self { text, grammar, keys })
    }

    /// Takes from the grammar's original settings what a file that replaces them cannot know, if
    /// it was written for an earlier version: those versions, and the mistakes added since. It
    /// takes the layout and the soft keywords too, without which no text would be read rightly,
    /// and the editor's table.
    pub fn inherit(&mut self, original: Self) {
        let Keys { earlier, mistakes, layout, soft_keywords, from_filter, editor, .. } =
            original.keys;
        self.keys.editor = self.keys.editor.take().or(editor);
        self.keys.from_filter.extend(from_filter);
        self.keys.layout = self.keys.layout.take().or(layout);
        if self.keys.soft_keywords.is_empty() {
            self.keys.soft_keywords = soft_keywords;
        }
        for (name, keys) in mistakes {
            if earlier.iter().any(|version| version.added.contains(&name)) {
                self.keys.mistakes.entry(name).or_insert(keys);
            }
        }
        self.keys.earlier.extend(earlier);
    }

    /// The overrides for a flex file, and the text that their places are in.
    pub fn flex(&self) -> (&FlexKeys, &str) {
        (&self.keys.flex, &self.text)
    }

    pub fn spellings(&self) -> Result<Vec<(TokenKind, &str)>, LoadError> {
        self.keys.spellings.iter().map(|(name, text)| Ok((self.token(name)?, &**text))).collect()
    }

    pub(super) fn error<T>(&self, place: &Spanned<T>, message: String) -> LoadError {
        LoadError::invalid(Part::Settings, message).at(&self.text, place.span().start)
    }

    /// A name in single quotes is a token's, even where a rule has it too.
    fn find_token(&self, name: &str) -> Option<TokenKind> {
        let unquoted = || self.grammar.input_token(name.strip_prefix('\'')?.strip_suffix('\'')?);
        self.grammar.input_token(name).or_else(unquoted)
    }

    fn find_rule(&self, name: &str) -> Option<Rule> {
        self.grammar.rule(name).filter(|&rule| rule != Rule::ACCEPT)
    }

    pub(super) fn token(&self, name: &Name) -> Result<TokenKind, LoadError> {
        self.find_token(name.get_ref()).ok_or_else(|| self.unknown(name, "token"))
    }

    pub(super) fn token_pairs(
        &self,
        pairs: &[(Name, Name)],
    ) -> Result<Vec<(TokenKind, TokenKind)>, LoadError> {
        pairs.iter().map(|(left, right)| Ok((self.token(left)?, self.token(right)?))).collect()
    }

    pub(super) fn rule(&self, name: &Name) -> Result<Rule, LoadError> {
        self.find_rule(name.get_ref()).ok_or_else(|| self.unknown(name, "rule"))
    }

    pub(super) fn symbol(&self, name: &Name) -> Result<Symbol, LoadError> {
        let token = || self.find_token(name.get_ref()).map(Symbol::Token);
        let symbol = self.find_rule(name.get_ref()).map(Symbol::Rule).or_else(token);
        symbol.ok_or_else(|| self.unknown(name, "token or rule"))
    }

    fn unknown(&self, name: &Name, sort: &str) -> LoadError {
        self.error(name, format!("the grammar has no {sort} `{name}`"))
    }
}

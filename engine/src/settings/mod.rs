//! A language's settings: what its `.toml` file says, and defaults for the rest.

#[cfg(feature = "compile")]
mod brackets;
mod editor;
#[cfg(feature = "compile")]
mod file;
mod layout;
mod mistake;
#[cfg(feature = "compile")]
mod read_editor;
#[cfg(feature = "compile")]
mod read_layout;
#[cfg(feature = "compile")]
mod read_mistake;
#[cfg(feature = "compile")]
mod resolve;
mod section;
#[cfg(feature = "compile")]
mod stop_tokens;
mod template;

pub use editor::{EditorSettings, OutlineRule};
#[cfg(feature = "compile")]
pub(crate) use file::SettingsFile;
pub use layout::Layout;
pub(crate) use mistake::Mistake;
pub use section::Setting;
pub(crate) use template::Template;

use crate::grammar::Grammar;
use crate::ids::{Rule, Symbol, TokenKind};
use crate::store::stored_struct;
use crate::token_set::TokenSet;

/// So many avoided tokens weigh as much as one unit of cost.
const TIES: u32 = 16;

#[derive(Clone, Debug, Default)]
struct SymbolSettings {
    display_name: Option<String>,
    insert_cost: u32,
    delete_cost: u32,
    mistake: Option<Mistake>,
    is_insertable: bool,
    is_from_filter: bool,
}
stored_struct!(SymbolSettings {
    display_name,
    insert_cost,
    delete_cost,
    mistake,
    is_insertable,
    is_from_filter
});

#[derive(Clone, Debug, Default)]
struct Spelling {
    text: String,
    /// Whether the token has no other text, but for letter case.
    is_literal: bool,
}
stored_struct!(Spelling { text, is_literal });

/// The costs, stop tokens, names and spellings of a language.
///
/// Its methods panic when given a token or a rule that the grammar does not have.
#[derive(Debug)]
pub struct Settings {
    tokens: Vec<SymbolSettings>,
    rules: Vec<SymbolSettings>,
    spellings: Vec<Option<Spelling>>,
    hold: usize,
    safe_confidence: f32,
    stop: TokenSet,
    brackets: Vec<(TokenKind, TokenKind)>,
    sync: Vec<(Rule, Vec<TokenKind>)>,
    is_panic_flat: bool,
    has_exact_line_ends: bool,
    has_mistaken_rules: bool,
    layout: Option<Layout>,
    /// Each with the token that it is where it is no keyword.
    soft_keywords: Vec<(TokenKind, TokenKind)>,
    /// The tokens that can follow each, where one of those two needs them.
    followers: Vec<TokenSet>,
    /// The fingerprint and the tokens of each earlier version of the grammar.
    earlier: Vec<(u64, Vec<TokenKind>)>,
    /// A table of the sections, by name.
    strategies: Setting,
    editor: EditorSettings,
}
stored_struct!(Settings {
    tokens,
    rules,
    spellings,
    hold,
    safe_confidence,
    stop,
    brackets,
    sync,
    is_panic_flat,
    has_exact_line_ends,
    has_mistaken_rules,
    layout,
    soft_keywords,
    followers,
    earlier,
    strategies,
    editor
});

impl Settings {
    /// How many input tokens must be shifted after a repair for it to hold.
    pub fn hold(&self) -> usize {
        self.hold
    }

    /// The least confidence of a safe fix.
    pub(crate) fn safe_confidence(&self) -> f32 {
        self.safe_confidence
    }

    /// What it costs to insert a symbol. A rule's default is the cost of its cheapest text.
    #[inline]
    pub fn insert_cost(&self, symbol: impl Into<Symbol>) -> u32 {
        self.of(symbol.into()).insert_cost
    }

    /// What it costs to delete a symbol. A rule's default is the cost of its cheapest text.
    #[inline]
    pub fn delete_cost(&self, symbol: impl Into<Symbol>) -> u32 {
        self.of(symbol.into()).delete_cost
    }

    /// Whether a repair may insert this symbol: it can be spelled, and is no known mistake.
    #[inline]
    pub fn can_insert(&self, symbol: impl Into<Symbol>) -> bool {
        self.of(symbol.into()).is_insertable
    }

    /// The text of an inserted token.
    pub fn spelling(&self, token: TokenKind) -> Option<&str> {
        self.spellings[token.index()].as_ref().map(|spelling| &*spelling.text)
    }

    /// The text of a token that is always written alike, such as a keyword or an operator.
    pub fn literal(&self, token: TokenKind) -> Option<&str> {
        let spelling = self.spellings[token.index()].as_ref();
        spelling.filter(|spelling| spelling.is_literal).map(|spelling| &*spelling.text)
    }

    /// What messages call a symbol, if the settings or `%epp` give it a name.
    pub(crate) fn display_name(&self, symbol: impl Into<Symbol>) -> Option<&str> {
        self.of(symbol.into()).display_name.as_deref()
    }

    /// The tokens that `stopit` discards up to. The end of the input is always one.
    pub fn stop_tokens(&self) -> &TokenSet {
        &self.stop
    }

    /// The pairs of opening and closing brackets.
    pub fn brackets(&self) -> &[(TokenKind, TokenKind)] {
        &self.brackets
    }

    /// Whether a token opens a pair of brackets.
    pub fn is_opener(&self, token: TokenKind) -> bool {
        self.brackets.iter().any(|pair| pair.0 == token)
    }

    /// Whether a token closes a pair of brackets.
    pub fn is_closer(&self, token: TokenKind) -> bool {
        self.brackets.iter().any(|pair| pair.1 == token)
    }

    /// The tokens that line ends and indentation become, if they become any.
    #[inline]
    pub fn layout(&self) -> Option<&Layout> {
        self.layout.as_ref()
    }

    /// For a soft keyword, the token that its word is where it is no keyword.
    #[inline]
    #[doc(alias = "contextual keyword")]
    pub fn soft_keyword_name(&self, token: TokenKind) -> Option<TokenKind> {
        self.soft_keywords.iter().find(|it| it.0 == token).map(|it| it.1)
    }

    /// The tokens at which `panic` may end a rule, beside those that can follow it.
    pub fn sync_tokens(&self, rule: Rule) -> &[TokenKind] {
        self.sync.iter().find(|it| it.0 == rule).map_or(&[], |it| &it.1)
    }

    /// Whether `panic` takes its flat form.
    pub fn is_panic_flat(&self) -> bool {
        self.is_panic_flat
    }

    /// Whether the settings mark this token or rule as a known mistake.
    pub fn is_mistake(&self, symbol: impl Into<Symbol>) -> bool {
        self.mistake(symbol).is_some()
    }

    /// The tokens of the earlier version of the grammar that had this
    /// [fingerprint](crate::Grammar::fingerprint), if the settings list it. Each is at the index
    /// that it had then, so that what was saved by number can still be read.
    pub fn earlier_tokens(&self, fingerprint: u64) -> Option<&[TokenKind]> {
        self.earlier.iter().find(|it| it.0 == fingerprint).map(|it| &*it.1)
    }

    /// The section `[strategy.NAME]` of the settings file, as a [table](Setting::Table). It is for
    /// a strategy of your own, and the engine does not look into it.
    ///
    /// ```
    /// # fn main() -> Result<(), lrmend::LoadError> {
    /// use lrmend::{Language, Setting};
    ///
    /// let language = Language::builder(r#"%% s: "a";"#).settings("[strategy.skip]\nmost = 3").build()?;
    /// let section = language.settings().strategy("skip");
    /// assert_eq!(section.and_then(|it| it.get("most")), Some(&Setting::Integer(3)));
    /// # Ok(()) }
    /// ```
    pub fn strategy(&self, name: &str) -> Option<&Setting> {
        self.strategies.get(name)
    }

    /// How an editor colours, completes, folds and outlines the language.
    pub fn editor(&self) -> &EditorSettings {
        &self.editor
    }

    /// The cost of inserting a token, with a tie broken against those of `%avoid_insert`.
    pub(crate) fn weight(&self, grammar: &Grammar, token: TokenKind) -> u32 {
        self.insert_cost(token) * TIES + u32::from(grammar.avoids_inserting(token))
    }

    pub(crate) fn mistake(&self, symbol: impl Into<Symbol>) -> Option<&Mistake> {
        self.of(symbol.into()).mistake.as_ref()
    }

    #[inline]
    pub(crate) fn is_layout(&self, token: TokenKind) -> bool {
        self.layout.as_ref().is_some_and(|layout| layout.contains(token))
    }

    pub(crate) fn is_from_filter(&self, token: TokenKind) -> bool {
        self.of(token.into()).is_from_filter
    }

    pub(crate) fn has_soft_keywords(&self) -> bool {
        !self.soft_keywords.is_empty()
    }

    /// Whether two tokens can stand side by side. Invalid text and mistaken tokens go with anything.
    #[inline]
    pub(crate) fn can_follow(&self, left: TokenKind, right: TokenKind) -> bool {
        left.is_reserved()
            || right == TokenKind::INVALID
            || self.is_mistake(left)
            || self.is_mistake(right)
            || self.followers.get(left.index()).is_none_or(|it| it.contains(right))
    }

    pub(crate) fn has_mistaken_rules(&self) -> bool {
        self.has_mistaken_rules
    }

    pub(crate) fn has_exact_line_ends(&self) -> bool {
        self.has_exact_line_ends
    }

    #[inline]
    fn of(&self, symbol: Symbol) -> &SymbolSettings {
        match symbol {
            Symbol::Token(token) => &self.tokens[token.index()],
            Symbol::Rule(rule) => &self.rules[rule.index()],
        }
    }

    fn of_mut(&mut self, symbol: Symbol) -> &mut SymbolSettings {
        match symbol {
            Symbol::Token(token) => &mut self.tokens[token.index()],
            Symbol::Rule(rule) => &mut self.rules[rule.index()],
        }
    }
}

//! The grammar: its readers, its model, and the facts that follow from it.

mod analysis;
mod bison;
mod checks;
mod definition;
mod dialect;
mod digraph;
#[cfg(feature = "compile")]
mod grmtools;
#[cfg(feature = "compile")]
mod guess;
#[cfg(feature = "compile")]
mod reading;
mod shortest;
mod table_kind;

use std::sync::Arc;

use analysis::Analysis;
pub(crate) use bison::unescape;
pub(crate) use checks::refuse_huge;
use definition::Definition;
pub(crate) use definition::{Associativity, Expectation, LexerInterface, Precedence};
pub use dialect::Dialect;
pub(crate) use digraph::propagate;
#[cfg(feature = "compile")]
pub(crate) use grmtools::{parse as parse_grmtools, without_header};
#[cfg(feature = "compile")]
pub(crate) use reading::{LexerSign, Reading};
pub(crate) use shortest::ShortestTexts;
pub use table_kind::TableKind;

use crate::error::LoadError;
use crate::ids::{Production, Rule, Symbol, TokenKind};
use crate::store::stored_struct;
use crate::token_set::TokenSet;

/// A context-free grammar, read from a yacc file. Cloning it is cheap.
///
/// Its methods panic when given a token, rule or production that it does not have.
#[derive(Clone, Debug)]
pub struct Grammar {
    definition: Arc<Definition>,
    analysis: Arc<Analysis>,
}
stored_struct!(Grammar { definition, analysis });

impl Grammar {
    /// Reads the text of a grammar file, in bison's dialect or in grmtools'.
    #[cfg(feature = "compile")]
    pub fn new(text: &str) -> Result<Self, LoadError> {
        Reading::default().read(text)
    }

    /// Every kind of token, the three reserved ones first.
    pub fn tokens(&self) -> impl ExactSizeIterator<Item = TokenKind> + Clone + use<> {
        (0..self.definition.tokens.len()).map(TokenKind::from_index)
    }

    /// Every rule, [`Rule::ACCEPT`] first.
    pub fn rules(&self) -> impl ExactSizeIterator<Item = Rule> + Clone + use<> {
        (0..self.definition.rules.len()).map(Rule::from_index)
    }

    /// Every production, [`Production::ACCEPT`] first and then in the file's order.
    pub fn productions(&self) -> impl ExactSizeIterator<Item = Production> + Clone + use<> {
        (0..self.definition.productions.len()).map(Production::from_index)
    }

    /// The rule that a whole input must match.
    pub fn start(&self) -> Rule {
        self.symbols(Production::ACCEPT)[0].rule().unwrap_or(Rule::ACCEPT)
    }

    /// The token with this name or alias. A literal's name is its text, without quotes. It may
    /// be written with C's escapes.
    pub fn token(&self, name: &str) -> Option<TokenKind> {
        self.definition.token(name)
    }

    /// The same among the tokens that a text can have, of which one may be the keyword `error`.
    pub(crate) fn input_token(&self, name: &str) -> Option<TokenKind> {
        let by_alias =
            || self.tokens().find(|&it| !it.is_reserved() && self.alias(it) == Some(name));
        self.token(name).filter(|token| !token.is_reserved()).or_else(by_alias)
    }

    /// The rule with this name.
    pub fn rule(&self, name: &str) -> Option<Rule> {
        self.definition.rules.iter().position(|rule| rule.name == name).map(Rule::from_index)
    }

    /// The name of a token or a rule in the grammar file.
    pub fn name(&self, symbol: impl Into<Symbol>) -> &str {
        match symbol.into() {
            Symbol::Token(token) => &self.definition.tokens[token.index()].name,
            Symbol::Rule(rule) => &self.definition.rules[rule.index()].name,
        }
    }

    /// The alternatives of a rule.
    pub fn alternatives(&self, rule: Rule) -> &[Production] {
        &self.definition.rules[rule.index()].productions
    }

    /// The rule that a production belongs to.
    pub fn rule_of(&self, production: Production) -> Rule {
        self.definition.productions[production.index()].rule
    }

    /// The right-hand side of a production.
    pub fn symbols(&self, production: Production) -> &[Symbol] {
        &self.definition.productions[production.index()].symbols
    }

    /// The line of the grammar file that a production is on.
    pub fn line(&self, production: Production) -> usize {
        self.definition.productions[production.index()].line
    }

    /// A production as text, such as `sum: sum "+" product`.
    pub fn describe(&self, production: Production) -> String {
        self.describe_with_dot(production, None)
    }

    /// A symbol as it stands in a production's [description](Self::describe).
    pub fn describe_symbol(&self, symbol: impl Into<Symbol>) -> String {
        match symbol.into() {
            Symbol::Token(token) if !token.is_reserved() => format!("{:?}", self.name(token)),
            symbol => self.name(symbol).to_owned(),
        }
    }

    pub(crate) fn describe_with_dot(&self, production: Production, dot: Option<usize>) -> String {
        let written = |&symbol: &Symbol| self.describe_symbol(symbol);
        let mut words: Vec<String> = self.symbols(production).iter().map(written).collect();
        match dot {
            Some(dot) => words.insert(dot, "•".into()),
            None if words.is_empty() => words.push("%empty".into()),
            None => {}
        }
        format!("{}: {}", self.name(self.rule_of(production)), words.join(" "))
    }

    /// Whether `%avoid_insert` lists this token.
    pub fn avoids_inserting(&self, token: TokenKind) -> bool {
        self.definition.tokens[token.index()].avoid_insert
    }

    /// Whether a symbol can stand for no text at all.
    pub fn is_nullable(&self, symbol: impl Into<Symbol>) -> bool {
        symbol.into().rule().is_some_and(|rule| self.analysis.nullable[rule.index()])
    }

    /// The tokens that can start a rule's text.
    pub fn first(&self, rule: Rule) -> &TokenSet {
        &self.analysis.first[rule.index()]
    }

    /// The tokens that can follow a rule's text.
    pub fn follow(&self, rule: Rule) -> &TokenSet {
        &self.analysis.follow[rule.index()]
    }

    /// For each token, by its index, the tokens that can follow it. They are worked out on each call.
    pub fn followers(&self) -> Vec<TokenSet> {
        let mut followers = vec![self.token_set(); self.tokens().len()];
        for production in self.productions() {
            let symbols = self.symbols(production);
            for (place, symbol) in symbols.iter().enumerate() {
                if let Symbol::Token(token) = symbol
                    && self.add_first(&symbols[place + 1..], &mut followers[token.index()])
                {
                    followers[token.index()].union_with(self.follow(self.rule_of(production)));
                }
            }
        }
        followers
    }

    /// Adds the tokens that can start these symbols to a set, and tells whether the symbols
    /// can all be empty.
    pub fn add_first(&self, symbols: &[Symbol], set: &mut TokenSet) -> bool {
        self.analysis.add_first(symbols, set)
    }

    /// An empty set with room for this grammar's tokens.
    pub fn token_set(&self) -> TokenSet {
        TokenSet::empty(self.definition.tokens.len())
    }

    /// The kind of tables that the file asks for, or that is usual in its dialect.
    pub fn table_kind(&self) -> TableKind {
        self.definition.table_kind
    }

    /// A number that changes with the names of the tokens and rules, their order and the
    /// productions, but not with layout, comments or actions. It is the same in every release.
    pub fn fingerprint(&self) -> u64 {
        self.definition.fingerprint()
    }

    /// The fingerprint of the same file read without choices, and what each of its tokens is here.
    pub(crate) fn plain_reading(&self) -> Option<(u64, Vec<TokenKind>)> {
        self.definition.plain_reading.clone()
    }

    pub(crate) fn dialect(&self) -> Dialect {
        self.definition.dialect
    }

    /// Whether the start rule is the file's only one, for which its counts of conflicts were made.
    pub(crate) fn has_own_start(&self) -> bool {
        self.definition.has_own_start
    }

    pub(crate) fn lexer_interface(&self) -> &LexerInterface {
        &self.definition.lexer_interface
    }

    pub(crate) fn warnings(&self) -> &[String] {
        &self.definition.warnings
    }

    pub(crate) fn rule_line(&self, rule: Rule) -> usize {
        self.definition.rules[rule.index()].line
    }

    pub(crate) fn alias(&self, token: TokenKind) -> Option<&str> {
        self.definition.tokens[token.index()].alias.as_deref()
    }

    pub(crate) fn declared_display_name(&self, token: TokenKind) -> Option<&str> {
        self.definition.tokens[token.index()].display_name.as_deref()
    }

    pub(crate) fn token_precedence(&self, token: TokenKind) -> Option<Precedence> {
        self.definition.tokens[token.index()].precedence
    }

    pub(crate) fn production_precedence(&self, production: Production) -> Option<Precedence> {
        self.definition.productions[production.index()].precedence
    }

    /// What `%expect` and `%expect-rr` declare.
    pub(crate) fn expectations(&self) -> [Option<Expectation>; 2] {
        [self.definition.expected_shift_reduce, self.definition.expected_reduce_reduce]
    }

    /// The same for each production that declares its own.
    pub(crate) fn production_expectations(
        &self,
    ) -> impl Iterator<Item = (Production, [Option<Expectation>; 2])> {
        let declared = self.definition.production_expectations.iter();
        declared.map(|it| (it.production, [it.shift_reduce, it.reduce_reduce]))
    }

    pub(crate) fn keeps_unreachable_states(&self) -> bool {
        self.definition.keeps_unreachable_states
    }

    /// The empty rule that stands for the end of the input, where a rule names that.
    pub(crate) fn end_rule(&self) -> Option<Rule> {
        self.definition.end_rule
    }

    /// Whether this is the empty production that stands for the end of the input, in a bison
    /// grammar whose rules name that. The tables reduce it where bison's would shift the end.
    pub fn marks_end(&self, production: Production) -> bool {
        self.end_rule() == Some(self.rule_of(production))
    }

    /// Which rules can be reached from the start without entering a `forbidden` one.
    pub(crate) fn reachable(&self, forbidden: impl Fn(Rule) -> bool) -> Vec<bool> {
        analysis::reachable(&self.definition, forbidden)
    }
}

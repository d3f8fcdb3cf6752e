//! Reads `[layout]` and `[soft_keywords]`, and works out what they need from the grammar.

use super::file::{LayoutKeys, Name};
use super::{Layout, Settings, SettingsFile, Spelling};
use crate::error::LoadError;
use crate::grammar::Grammar;
use crate::ids::{Symbol, TokenKind};
use crate::lexer::Lexer;
use crate::token_set::TokenSet;

const TAB_WIDTH: usize = 8;
const WIDEST_TAB: usize = 64;

impl SettingsFile<'_> {
    /// The tokens of the layout, which no lexer may make.
    pub fn layout_tokens(&self) -> Result<Vec<TokenKind>, LoadError> {
        self.keys.layout.iter().flat_map(LayoutKeys::names).map(|name| self.token(name)).collect()
    }
}

impl LayoutKeys {
    fn names(&self) -> impl Iterator<Item = &Name> {
        [&self.newline].into_iter().chain(&self.indent).chain(&self.dedent)
    }
}

impl Settings {
    /// Gives the layout's tokens their spellings and names, which the costs and brackets need.
    pub(super) fn spell_layout(
        &mut self,
        lexer: &Lexer,
        file: &SettingsFile<'_>,
    ) -> Result<(), LoadError> {
        let Some(keys) = &file.keys.layout else { return Ok(()) };
        if keys.indent.is_some() != keys.dedent.is_some() {
            return Err(file.error(&keys.newline, "`indent` and `dedent` go together".into()));
        }
        if [" ", "\n"].iter().any(|blank| lexer.scan(blank, 0).next().is_some()) {
            let message = "a layout needs a lexer that skips spaces and line ends";
            return Err(file.error(&keys.newline, message.into()));
        }
        let looks = [("\n", "line end"), ("", "indented block"), ("", "end of block")];
        for (name, (text, shown)) in keys.names().zip(looks) {
            let token = file.token(name)?;
            let spelling = Spelling { text: text.into(), is_literal: true };
            if self.spellings[token.index()].replace(spelling).is_some() {
                let message =
                    format!("`{name}` comes from the layout, so nothing else may make it");
                return Err(file.error(name, message));
            }
            self.of_mut(token.into()).display_name.get_or_insert_with(|| shown.into());
        }
        Ok(())
    }

    pub(super) fn set_layout(
        &mut self,
        grammar: &Grammar,
        lexer: &Lexer,
        file: &SettingsFile<'_>,
    ) -> Result<(), LoadError> {
        let Some(keys) = &file.keys.layout else { return Ok(()) };
        let (tokens, mut tab_width) = (file.layout_tokens()?, TAB_WIDTH);
        if let Some(name) = keys.names().zip(&tokens).find(|it| self.is_mistake(*it.1)) {
            return Err(file.error(name.0, format!("`{}` cannot be a known mistake", name.0)));
        }
        if let Some(width) = &keys.tab_width {
            tab_width = *width.get_ref();
            if !(1..=WIDEST_TAB).contains(&tab_width) {
                let message = format!("`tab_width` must be from 1 to {WIDEST_TAB}");
                return Err(file.error(width, message));
            }
        }
        if let Some(mark) = &keys.continuation
            && (mark.get_ref().trim().is_empty()
                || lexer.scan(&format!("{mark}\n"), 0).next().is_some())
        {
            let message = format!("the lexer does not skip `{mark}` before a line end");
            return Err(file.error(mark, message));
        }
        let holds_no_layout = |pair: &(TokenKind, TokenKind)| {
            let inside = enclosed(grammar, &[*pair]);
            pair.0 != pair.1 && !tokens.iter().any(|&token| inside.contains(token))
        };
        let brackets: Vec<_> = match &keys.brackets {
            Some(pairs) => file.token_pairs(pairs)?,
            None => self.brackets.iter().copied().filter(holds_no_layout).collect(),
        };
        if let Some(place) = brackets.iter().position(|pair| !holds_no_layout(pair)) {
            let name = &keys.brackets.as_deref().unwrap_or_default()[place].0;
            let message = format!("`{name}` cannot hide line ends: the grammar has some within it");
            return Err(file.error(name, message));
        }
        let mut enclosed = enclosed(grammar, &brackets);
        enclosed.extend(self.soft_keywords.iter().map(|it| it.0));
        enclosed.extend(grammar.tokens().filter(|&it| it.is_reserved() || self.is_mistake(it)));
        let (newline, blocks) = (tokens[0], tokens.get(1).copied().zip(tokens.get(2).copied()));
        self.layout = Some(Layout {
            newline,
            blocks,
            continuation: keys.continuation.as_ref().map(|mark| mark.get_ref().clone()),
            tab_width,
            brackets,
            enclosed,
            block_openers: block_openers(grammar, newline, blocks.map(|it| it.0)),
        });
        Ok(())
    }

    pub(super) fn set_soft_keywords(
        &mut self,
        grammar: &Grammar,
        lexer: &Lexer,
        file: &SettingsFile<'_>,
    ) -> Result<(), LoadError> {
        for (name, keywords) in &file.keys.soft_keywords {
            let otherwise = file.token(name)?;
            for word in keywords {
                let keyword = file.token(word)?;
                let is_name = file.keys.soft_keywords.keys().any(|it| it == word);
                let fault = if is_name || self.soft_keyword_name(keyword).is_some() {
                    "is listed twice"
                } else if !self.spelling(keyword).is_some_and(|it| lexer.spells(it, keyword)) {
                    "needs a rule in the lexer, before that of the names"
                } else if self.is_mistake(keyword) {
                    "cannot be a known mistake, though a rule that has it can"
                } else {
                    self.soft_keywords.push((keyword, otherwise));
                    continue;
                };
                return Err(file.error(word, format!("the soft keyword `{word}` {fault}")));
            }
        }
        if file.keys.layout.is_some() || !self.soft_keywords.is_empty() {
            self.followers = grammar.followers();
        }
        Ok(())
    }
}

/// Some pairs of brackets, and the tokens that can stand between the two of one.
fn enclosed(grammar: &Grammar, pairs: &[(TokenKind, TokenKind)]) -> TokenSet {
    let mut pending: Vec<Symbol> = Vec::new();
    for &(opener, closer) in pairs {
        pending.extend([Symbol::from(opener), closer.into()]);
        for symbols in grammar.productions().map(|it| grammar.symbols(it)) {
            let mut depth = 0;
            for &symbol in symbols {
                depth += usize::from(symbol == opener.into());
                pending.extend((depth > 0).then_some(symbol));
                depth = depth.saturating_sub(usize::from(symbol == closer.into()));
            }
        }
    }
    let (mut tokens, mut is_seen) = (grammar.token_set(), vec![false; grammar.rules().len()]);
    while let Some(symbol) = pending.pop() {
        match symbol {
            Symbol::Token(token) => _ = tokens.insert(token),
            Symbol::Rule(rule) if std::mem::replace(&mut is_seen[rule.index()], true) => {}
            Symbol::Rule(rule) => pending
                .extend(grammar.alternatives(rule).iter().flat_map(|&it| grammar.symbols(it))),
        }
    }
    tokens
}

/// The tokens that can stand right before a line end and an indent.
fn block_openers(grammar: &Grammar, newline: TokenKind, indent: Option<TokenKind>) -> TokenSet {
    let mut openers = grammar.token_set();
    let Some(indent) = indent else { return openers };
    // For each rule, whether it can start with those two, and the tokens that can end it.
    let mut starts_block = vec![false; grammar.rules().len()];
    let mut last = vec![grammar.token_set(); grammar.rules().len()];
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        for production in grammar.productions() {
            let (rule, symbols) = (grammar.rule_of(production), grammar.symbols(production));
            let mut before = grammar.token_set();
            for (place, &symbol) in symbols.iter().enumerate() {
                let is_block = match symbol {
                    Symbol::Rule(inner) => starts_block[inner.index()],
                    Symbol::Token(token) => {
                        let mut next = grammar.token_set();
                        grammar.add_first(&symbols[place + 1..], &mut next);
                        token == newline && next.contains(indent)
                    }
                };
                if is_block {
                    openers.union_with(&before);
                    has_grown |=
                        place == 0 && !std::mem::replace(&mut starts_block[rule.index()], true);
                }
                if !grammar.is_nullable(symbol) {
                    before = grammar.token_set();
                }
                match symbol {
                    Symbol::Token(token) => before.insert(token),
                    Symbol::Rule(inner) => before.union_with(&last[inner.index()]),
                };
            }
            has_grown |= last[rule.index()].union_with(&before);
        }
    }
    openers
}

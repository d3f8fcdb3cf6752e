//! Nullable rules, and FIRST and FOLLOW sets.

use super::definition::Definition;
use super::propagate;
use crate::ids::{Rule, Symbol, TokenKind};
use crate::store::stored_struct;
use crate::token_set::TokenSet;

#[derive(Debug)]
pub(super) struct Analysis {
    pub nullable: Vec<bool>,
    pub first: Vec<TokenSet>,
    pub follow: Vec<TokenSet>,
}
stored_struct!(Analysis { nullable, first, follow });

impl Analysis {
    pub fn of(definition: &Definition) -> Self {
        let empty = vec![TokenSet::empty(definition.tokens.len()); definition.rules.len()];
        let mut analysis =
            Self { nullable: nullable(definition), first: empty.clone(), follow: empty };
        analysis.find_first(definition);
        analysis.find_follow(definition);
        analysis
    }

    pub fn add_first(&self, symbols: &[Symbol], set: &mut TokenSet) -> bool {
        symbols.iter().all(|&symbol| match symbol {
            Symbol::Token(token) => {
                set.insert(token);
                false
            }
            Symbol::Rule(rule) => {
                set.union_with(&self.first[rule.index()]);
                self.nullable[rule.index()]
            }
        })
    }

    fn find_first(&mut self, definition: &Definition) {
        let mut starts_with = vec![Vec::new(); definition.rules.len()];
        for production in &definition.productions {
            for &symbol in &production.symbols {
                match symbol {
                    Symbol::Token(token) => _ = self.first[production.rule.index()].insert(token),
                    Symbol::Rule(rule) => starts_with[production.rule.index()].push(rule.index()),
                }
                if !symbol.rule().is_some_and(|rule| self.nullable[rule.index()]) {
                    break;
                }
            }
        }
        if let Some(rule) = definition.end_rule {
            self.first[rule.index()].insert(TokenKind::END);
        }
        propagate(&starts_with, &mut self.first);
    }

    fn find_follow(&mut self, definition: &Definition) {
        let reachable = reachable(definition, |_| false);
        let mut follow = std::mem::take(&mut self.follow);
        let mut ends = vec![Vec::new(); definition.rules.len()];
        for production in definition.productions.iter().filter(|it| reachable[it.rule.index()]) {
            for (at, symbol) in production.symbols.iter().enumerate() {
                if let Symbol::Rule(rule) = symbol
                    && self.add_first(&production.symbols[at + 1..], &mut follow[rule.index()])
                {
                    ends[rule.index()].push(production.rule.index());
                }
            }
        }
        propagate(&ends, &mut follow);
        self.follow = follow;
    }
}

fn nullable(definition: &Definition) -> Vec<bool> {
    let productions = &definition.productions;
    let mut unproven: Vec<usize> = productions.iter().map(|it| it.symbols.len()).collect();
    let mut uses = vec![Vec::new(); definition.rules.len()];
    for (index, production) in productions.iter().enumerate() {
        for rule in production.symbols.iter().filter_map(|symbol| symbol.rule()) {
            uses[rule.index()].push(index);
        }
    }
    let mut nullable = vec![false; definition.rules.len()];
    let mut proven: Vec<usize> = (0..productions.len()).filter(|&it| unproven[it] == 0).collect();
    proven.retain(|&it| Some(productions[it].rule) != definition.end_rule);
    while let Some(index) = proven.pop() {
        let rule = productions[index].rule.index();
        if !std::mem::replace(&mut nullable[rule], true) {
            for &user in &uses[rule] {
                unproven[user] -= 1;
                proven.extend((unproven[user] == 0).then_some(user));
            }
        }
    }
    nullable
}

pub(super) fn reachable(definition: &Definition, forbidden: impl Fn(Rule) -> bool) -> Vec<bool> {
    let mut reached = vec![false; definition.rules.len()];
    let mut pending = vec![Rule::ACCEPT];
    while let Some(rule) = pending.pop() {
        if !forbidden(rule) && !std::mem::replace(&mut reached[rule.index()], true) {
            for production in &definition.rules[rule.index()].productions {
                let symbols = &definition.productions[production.index()].symbols;
                pending.extend(symbols.iter().filter_map(|symbol| symbol.rule()));
            }
        }
    }
    reached
}

//! The grammar that the machines see: without its `error` rules and known mistakes.

use std::collections::BTreeSet;

use lrmend::{Grammar, Language, Production, Rule, Symbol, TokenKind, TokenSet};

use crate::{Kind, Refusal};

/// A weight is a cost times this, plus one for a token that `%avoid_insert` lists.
const TIES: u64 = 1 << 10;

pub(crate) struct Rules {
    kind: Kind,
    pub language: Language,
    /// The rules that some valid text uses, [`Rule::ACCEPT`] first.
    pub used: Vec<Rule>,
    /// By rule. An unused one has nothing.
    alternatives: Vec<Vec<Production>>,
    first: Vec<TokenSet>,
    is_nullable: Vec<bool>,
    cheapest_texts: Vec<Vec<TokenKind>>,
}

impl Rules {
    pub fn new(kind: Kind, language: &Language) -> Self {
        let (grammar, alternatives) = (language.grammar(), valid_alternatives(language));
        let mut rules = Self {
            kind,
            language: language.clone(),
            used: grammar.rules().filter(|rule| !alternatives[rule.index()].is_empty()).collect(),
            alternatives,
            first: vec![grammar.token_set(); grammar.rules().len()],
            is_nullable: vec![false; grammar.rules().len()],
            cheapest_texts: vec![Vec::new(); grammar.rules().len()],
        };
        let productions: Vec<_> = rules.productions().collect();
        until_settled(&productions, |&production| {
            let (rule, mut first) = (grammar.rule_of(production).index(), grammar.token_set());
            let is_nullable = rules.add_first(grammar.symbols(production), &mut first);
            let was_nullable = rules.is_nullable[rule];
            rules.is_nullable[rule] |= is_nullable;
            rules.first[rule].union_with(&first) || is_nullable && !was_nullable
        });
        for &rule in &rules.used[1..] {
            rules.cheapest_texts[rule.index()] = language.cheapest_text(rule).unwrap_or_default();
        }
        rules
    }

    /// Recovery may have to write any token, and cannot give up one that it has read.
    pub fn refuse_unwritable(&self) -> Result<(), Refusal> {
        let (grammar, settings) = (self.grammar(), self.language.settings());
        for production in self.productions().skip(1) {
            let mut tokens = grammar.symbols(production).iter().filter_map(|it| it.token());
            let reason = match tokens.find(|&token| !settings.can_insert(token)) {
                Some(token) => format!(
                    "recovery cannot write {}, for which the settings have no spelling",
                    self.name(token)
                ),
                None if grammar.marks_end(production) => "it names the end of the input".into(),
                None => continue,
            };
            let rule = grammar.rule_of(production);
            return Err(self.refuse(rule, reason, grammar.describe(production)));
        }
        match self.used[1..].iter().find(|&&rule| self.language.cheapest_text(rule).is_none()) {
            Some(&rule) => Err(self.refuse_as_a_whole(rule, "recovery cannot write a text for it")),
            None => Ok(()),
        }
    }

    pub fn grammar(&self) -> &Grammar {
        self.language.grammar()
    }

    pub fn alternatives(&self, rule: Rule) -> &[Production] {
        &self.alternatives[rule.index()]
    }

    pub fn productions(&self) -> impl Iterator<Item = Production> {
        self.alternatives.iter().flatten().copied()
    }

    /// The tokens that valid texts have, and then the end of the input.
    pub fn tokens(&self) -> Vec<TokenKind> {
        let symbols = self.productions().flat_map(|it| self.grammar().symbols(it));
        let mut tokens = self.grammar().token_set();
        tokens.extend(symbols.filter_map(|symbol| symbol.token()));
        tokens.iter().skip(1).chain([TokenKind::END]).collect()
    }

    /// Adds the tokens that can start some symbols to a set, and tells whether all can be empty.
    pub fn add_first(&self, symbols: &[Symbol], set: &mut TokenSet) -> bool {
        symbols.iter().all(|&symbol| {
            _ = match symbol {
                Symbol::Token(token) => set.insert(token),
                Symbol::Rule(rule) => set.union_with(&self.first[rule.index()]),
            };
            symbol.rule().is_some_and(|rule| self.is_nullable[rule.index()])
        })
    }

    pub fn first(&self, symbol: Symbol) -> TokenSet {
        let mut first = self.grammar().token_set();
        self.add_first(&[symbol], &mut first);
        first
    }

    /// Whether what one rule derives can start with another, or the same.
    pub fn can_start_with(&self, outer: Rule, inner: Rule) -> bool {
        let (mut pending, mut seen) = (vec![outer], BTreeSet::from([outer]));
        while let Some(rule) = pending.pop() {
            for &production in self.alternatives(rule) {
                let symbols = self.grammar().symbols(production);
                for called in symbols.iter().map_while(|symbol| symbol.rule()) {
                    pending.extend(seen.insert(called).then_some(called));
                    if !self.is_nullable[called.index()] {
                        break;
                    }
                }
            }
        }
        seen.contains(&inner)
    }

    /// The cheapest tokens that some symbols stand for, without the end of the input.
    pub fn text<'a>(&self, symbols: impl IntoIterator<Item = &'a Symbol>) -> Vec<TokenKind> {
        let mut text = Vec::new();
        for &symbol in symbols {
            match symbol {
                Symbol::Token(token) => text.extend((token != TokenKind::END).then_some(token)),
                Symbol::Rule(rule) => text.extend(&self.cheapest_texts[rule.index()]),
            }
        }
        text
    }

    /// What it costs to insert some tokens, with `%avoid_insert` breaking ties.
    pub fn weight(&self, tokens: &[TokenKind]) -> u64 {
        let weight = |&token: &TokenKind| {
            u64::from(self.language.settings().insert_cost(token)) * TIES
                + u64::from(self.grammar().avoids_inserting(token))
        };
        tokens.iter().map(weight).sum()
    }

    pub fn deletion_weight(&self, token: TokenKind) -> u64 {
        u64::from(self.language.settings().delete_cost(token)) * TIES
    }

    pub fn name(&self, symbol: impl Into<Symbol>) -> String {
        self.grammar().describe_symbol(symbol)
    }

    /// The names of some symbols, with spaces between them.
    pub fn names(&self, symbols: impl IntoIterator<Item = impl Into<Symbol>>) -> String {
        symbols.into_iter().map(|symbol| self.name(symbol)).collect::<Vec<_>>().join(" ")
    }

    /// For a trace: what a step makes up, if anything.
    pub fn inserting(&self, text: &[TokenKind]) -> String {
        let names = self.names(text.iter().copied());
        if text.is_empty() { names } else { format!(", inserting {names}") }
    }

    /// A refusal whose example is the rule's first production.
    pub fn refuse_as_a_whole(&self, rule: Rule, reason: &str) -> Refusal {
        let rule = if rule == Rule::ACCEPT { self.grammar().start() } else { rule };
        self.refuse(rule, reason, self.grammar().describe(self.alternatives(rule)[0]))
    }

    pub fn refuse(&self, rule: Rule, reason: impl Into<String>, example: String) -> Refusal {
        let rule = if rule == Rule::ACCEPT { self.grammar().start() } else { rule };
        Refusal { kind: self.kind, rule: self.name(rule), reason: reason.into(), example }
    }
}

/// Goes over some items until no call reports a change.
pub(crate) fn until_settled<T>(items: &[T], mut changes: impl FnMut(&T) -> bool) {
    while items.iter().filter(|item| changes(item)).count() > 0 {}
}

/// For each rule, the productions that some valid text uses.
fn valid_alternatives(language: &Language) -> Vec<Vec<Production>> {
    let (grammar, settings) = (language.grammar(), language.settings());
    let is_usable = |has_text: &[bool], production: Production| {
        grammar.symbols(production).iter().all(|&symbol| match symbol {
            _ if settings.is_mistake(symbol) => false,
            Symbol::Token(token) => token == TokenKind::END || !token.is_reserved(),
            Symbol::Rule(rule) => has_text[rule.index()],
        })
    };
    let mut has_text = vec![false; grammar.rules().len()];
    until_settled(&grammar.productions().collect::<Vec<_>>(), |&production| {
        is_usable(&has_text, production)
            && !std::mem::replace(&mut has_text[grammar.rule_of(production).index()], true)
    });
    let mut alternatives = vec![Vec::new(); grammar.rules().len()];
    let mut pending = vec![Rule::ACCEPT];
    while let Some(rule) = pending.pop() {
        if alternatives[rule.index()].is_empty() {
            for &it in grammar.alternatives(rule).iter().filter(|&&it| is_usable(&has_text, it)) {
                alternatives[rule.index()].push(it);
                pending.extend(grammar.symbols(it).iter().filter_map(|symbol| symbol.rule()));
            }
        }
    }
    alternatives
}

//! Names what is expected or missing as a person would: "an operand", not thirty tokens.

use crate::ids::{Rule, State, Symbol, TokenKind};
use crate::language::Language;
use crate::token_set::TokenSet;

/// How many things a message lists before it counts the rest.
pub(super) const LONGEST_LIST: usize = 4;

/// A language's names for its tokens, and for the rules that have display names.
pub(super) struct Names {
    tokens: Vec<String>,
    /// The named rules that have several first tokens, those with the most first.
    groups: Vec<Rule>,
    /// For each token, the named rules that it can make up alone, innermost first.
    alone: Vec<Vec<Rule>>,
}

impl Names {
    pub fn of(language: &Language) -> Self {
        let (grammar, settings) = (language.grammar(), language.settings());
        let is_named = |rule: &Rule| settings.display_name(*rule).is_some();
        let mut groups: Vec<Rule> = grammar.rules().filter(is_named).collect();
        let breadth =
            |rule| grammar.first(rule).iter().filter(|&it| it != TokenKind::ERROR).count();
        groups.retain(|&rule| breadth(rule) > 1);
        groups.sort_by_key(|&rule| std::cmp::Reverse((breadth(rule), rule)));
        let mut wrappers = rustc_hash::FxHashMap::<Symbol, Vec<Rule>>::default();
        for production in grammar.productions() {
            if let [only] = grammar.symbols(production) {
                wrappers.entry(*only).or_default().push(grammar.rule_of(production));
            }
        }
        let alone = |token: TokenKind| {
            let mut symbols = vec![Symbol::Token(token)];
            let mut done = 0;
            while let Some(symbol) = symbols.get(done) {
                for &rule in wrappers.get(symbol).into_iter().flatten() {
                    if !symbols.contains(&rule.into()) {
                        symbols.push(rule.into());
                    }
                }
                done += 1;
            }
            symbols.iter().filter_map(|symbol| symbol.rule()).filter(is_named).collect()
        };
        Self {
            tokens: grammar.tokens().map(|token| language.describe(token)).collect(),
            groups,
            alone: grammar.tokens().map(alone).collect(),
        }
    }

    pub fn token(&self, token: TokenKind) -> &str {
        &self.tokens[token.index()]
    }

    /// What a made-up symbol stands for in the state that it was shifted from.
    pub fn missing(&self, language: &Language, symbol: Symbol, state: State) -> String {
        let Symbol::Token(token) = symbol else { return language.describe(symbol) };
        let fits = |rule: &&Rule| language.tables().goto(state, **rule).is_some();
        let rule = self.alone[token.index()].iter().find(fits);
        rule.map_or_else(|| self.token(token).to_owned(), |&rule| language.describe(rule))
    }

    /// The expected tokens, with a named rule in place of all the tokens that can start it.
    pub fn summarise(&self, language: &Language, expected: &[TokenKind]) -> Vec<String> {
        let (grammar, settings) = (language.grammar(), language.settings());
        let mut possible = grammar.token_set();
        possible.extend(expected.iter().copied());
        // No input has these where a rule starts, so they are not needed for its name.
        let mut covered: TokenSet = grammar.token_set();
        covered.extend(
            grammar.tokens().filter(|&it| it == TokenKind::ERROR || settings.is_mistake(it)),
        );
        possible.union_with(&covered);
        let mut names = Vec::new();
        for &rule in &self.groups {
            if grammar.first(rule).is_subset(&possible) && covered.union_with(grammar.first(rule)) {
                names.push(language.describe(rule));
            }
        }
        let mut rest: Vec<TokenKind> =
            expected.iter().copied().filter(|&it| !covered.contains(it)).collect();
        // Names for whole kinds come first, then what ends things, and the end of the input last.
        rest.sort_by_key(|&token| {
            let is_plain = settings.display_name(token).is_none();
            (token == TokenKind::END, is_plain, !settings.stop_tokens().contains(token))
        });
        names.extend(rest.into_iter().map(|token| self.token(token).to_owned()));
        let mut seen = rustc_hash::FxHashSet::default();
        names.retain(|name| seen.insert(name.clone()));
        names
    }
}

/// "a, b or c". Of `total` items, those past [`LONGEST_LIST`] are only counted.
pub(super) fn list(
    items: impl IntoIterator<Item = String>,
    total: usize,
    conjunction: &str,
) -> String {
    let shown = if total > LONGEST_LIST { LONGEST_LIST - 1 } else { total };
    let mut items: Vec<String> = items.into_iter().take(shown).collect();
    if total > shown {
        items.push(format!("{} more", total - shown));
    }
    match items.pop() {
        Some(last) if !items.is_empty() => format!("{} {conjunction} {last}", items.join(", ")),
        only => only.unwrap_or_default(),
    }
}

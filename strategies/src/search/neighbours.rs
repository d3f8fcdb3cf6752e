//! Which tokens can stand side by side anywhere in a language.

use lrmend::{Language, Symbol, TokenKind, TokenSet};

pub(crate) struct Neighbours {
    followers: Vec<TokenSet>,
    /// The cost of the cheapest insertion.
    pub cheapest_insertion: u32,
}

impl Neighbours {
    pub fn of(language: &Language) -> Self {
        let (grammar, settings) = (language.grammar(), language.settings());
        let mut followers = vec![grammar.token_set(); grammar.tokens().len()];
        for production in grammar.productions() {
            let symbols = grammar.symbols(production);
            for (at, symbol) in symbols.iter().enumerate() {
                if let Symbol::Token(token) = symbol
                    && grammar.add_first(&symbols[at + 1..], &mut followers[token.index()])
                {
                    followers[token.index()]
                        .union_with(grammar.follow(grammar.rule_of(production)));
                }
            }
        }
        let insertable = grammar.tokens().filter(|&token| settings.can_insert(token));
        let cheapest = insertable.map(|token| settings.insert_cost(token)).min();
        Self { followers, cheapest_insertion: cheapest.unwrap_or(super::UNREACHABLE) }
    }

    #[inline]
    pub fn can_follow(&self, first: TokenKind, second: TokenKind) -> bool {
        self.followers[first.index()].contains(second)
    }
}

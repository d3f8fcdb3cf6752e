//! Which tokens can stand side by side anywhere in a language.

use lrmend::{Language, TokenKind, TokenSet};

pub(crate) struct Neighbours {
    followers: Vec<TokenSet>,
    /// The cost of the cheapest insertion.
    pub cheapest_insertion: u32,
}

impl Neighbours {
    pub fn of(language: &Language) -> Self {
        let (grammar, settings) = (language.grammar(), language.settings());
        let followers = grammar.followers();
        let insertable = grammar.tokens().filter(|&token| settings.can_insert(token));
        let cheapest = insertable.map(|token| settings.insert_cost(token)).min();
        Self { followers, cheapest_insertion: cheapest.unwrap_or(super::UNREACHABLE) }
    }

    #[inline]
    pub fn can_follow(&self, first: TokenKind, second: TokenKind) -> bool {
        self.followers[first.index()].contains(second)
    }
}

//! Which tokens can stand side by side.

use crate::ids::TokenKind;
use crate::store::stored_struct;
use crate::token_set::TokenSet;

/// For each token, those that can follow it in some text. It errs towards yes.
#[derive(Clone, Debug, Default)]
pub(crate) struct Neighbours {
    followers: Vec<TokenSet>,
}
stored_struct!(Neighbours { followers });

impl Neighbours {
    /// Nothing is known of invalid text, so it goes with anything.
    #[inline]
    pub fn allow(&self, left: TokenKind, right: TokenKind) -> bool {
        left.is_reserved()
            || right == TokenKind::INVALID
            || self.followers.get(left.index()).is_none_or(|it| it.contains(right))
    }

    #[cfg(feature = "compile")]
    pub(super) fn of(grammar: &crate::grammar::Grammar) -> Self {
        let mut followers = vec![grammar.token_set(); grammar.tokens().len()];
        for production in grammar.productions() {
            let symbols = grammar.symbols(production);
            for (place, symbol) in symbols.iter().enumerate() {
                let Some(set) = symbol.token().map(|it| &mut followers[it.index()]) else {
                    continue;
                };
                if grammar.add_first(&symbols[place + 1..], set) {
                    set.union_with(grammar.follow(grammar.rule_of(production)));
                }
            }
        }
        Self { followers }
    }
}

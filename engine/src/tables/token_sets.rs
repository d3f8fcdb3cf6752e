//! Token sets by number, so that they are cheap to keep and to compare.

use rustc_hash::FxHashMap;

use crate::token_set::TokenSet;

#[derive(Default)]
pub(super) struct TokenSets {
    list: Vec<TokenSet>,
    numbers: FxHashMap<TokenSet, u32>,
}

impl TokenSets {
    pub fn number(&mut self, set: &TokenSet) -> u32 {
        self.numbers.get(set).copied().unwrap_or_else(|| {
            self.numbers.insert(set.clone(), self.list.len() as u32);
            self.list.push(set.clone());
            self.list.len() as u32 - 1
        })
    }
}

impl std::ops::Index<u32> for TokenSets {
    type Output = TokenSet;

    fn index(&self, number: u32) -> &TokenSet {
        &self.list[number as usize]
    }
}

//! Sets of token kinds.

use std::hash::{Hash, Hasher};

use bitvec::vec::BitVec;

use crate::ids::TokenKind;
use crate::store::{Reader, Stored, Writer};

/// A set of the token kinds of one grammar. [`Grammar::token_set`](crate::Grammar::token_set)
/// makes one.
#[derive(Clone, Eq)]
pub struct TokenSet(BitVec);

impl TokenSet {
    pub(crate) fn empty(token_count: usize) -> Self {
        Self(BitVec::repeat(false, token_count))
    }

    /// Whether the set holds this kind.
    pub fn contains(&self, token: TokenKind) -> bool {
        self.0.get(token.index()).is_some_and(|bit| *bit)
    }

    /// Adds a kind, and tells whether it is new.
    ///
    /// # Panics
    /// If the kind is not one of the grammar's.
    pub fn insert(&mut self, token: TokenKind) -> bool {
        !self.0.replace(token.index(), true)
    }

    pub(crate) fn remove(&mut self, token: TokenKind) {
        self.0.set(token.index(), false);
    }

    /// Adds all of another set, and tells whether any of it is new.
    pub fn union_with(&mut self, other: &Self) -> bool {
        let mut added = 0;
        for (mine, theirs) in self.0.as_raw_mut_slice().iter_mut().zip(other.words()) {
            added |= theirs & !*mine;
            *mine |= theirs;
        }
        added != 0
    }

    /// Whether the other set holds all of this one.
    pub(crate) fn is_subset(&self, other: &Self) -> bool {
        self.words().iter().zip(other.words()).all(|(mine, theirs)| mine & !theirs == 0)
    }

    /// The kinds, in the grammar's order.
    pub fn iter(&self) -> impl Iterator<Item = TokenKind> + '_ {
        self.0.iter_ones().map(TokenKind::from_index)
    }

    /// How many kinds the set holds.
    pub fn len(&self) -> usize {
        self.0.count_ones()
    }

    /// Whether the set holds nothing.
    pub fn is_empty(&self) -> bool {
        self.words().iter().all(|&word| word == 0)
    }

    fn words(&self) -> &[usize] {
        self.0.as_raw_slice()
    }
}

// By words: `BitVec` itself compares and hashes bit by bit.
impl PartialEq for TokenSet {
    fn eq(&self, other: &Self) -> bool {
        self.words() == other.words()
    }
}

impl Hash for TokenSet {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.words().hash(state);
    }
}

impl std::fmt::Debug for TokenSet {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_set().entries(self.iter()).finish()
    }
}

impl Extend<TokenKind> for TokenSet {
    fn extend<I: IntoIterator<Item = TokenKind>>(&mut self, tokens: I) {
        for token in tokens {
            self.insert(token);
        }
    }
}

impl Stored for TokenSet {
    fn save(&self, image: &mut Writer) {
        (self.0.len(), self.iter().collect::<Vec<_>>()).save(image);
    }

    fn load(image: &mut Reader) -> Option<Self> {
        let (token_count, tokens) = <(usize, Vec<TokenKind>)>::load(image)?;
        let mut set = Self::empty(token_count);
        set.extend(tokens);
        Some(set)
    }
}

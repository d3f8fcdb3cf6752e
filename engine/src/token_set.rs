//! Sets of token kinds.

use std::iter::successors;

use smallvec::{SmallVec, smallvec};

use crate::ids::TokenKind;
use crate::store::{Reader, Stored, Writer};

/// A set of the token kinds of one grammar. [`Grammar::token_set`](crate::Grammar::token_set)
/// makes one.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct TokenSet {
    /// Most grammars' sets need no memory of their own.
    words: SmallVec<[u64; 2]>,
    token_count: usize,
}

const BITS: usize = u64::BITS as usize;

fn bit(token: TokenKind) -> u64 {
    1 << (token.index() % BITS)
}

impl TokenSet {
    pub(crate) fn empty(token_count: usize) -> Self {
        Self { words: smallvec![0; token_count.div_ceil(BITS)], token_count }
    }

    /// Whether the set holds this kind.
    #[inline]
    pub fn contains(&self, token: TokenKind) -> bool {
        self.words.get(token.index() / BITS).is_some_and(|word| word & bit(token) != 0)
    }

    /// Adds a kind, and tells whether it is new.
    ///
    /// # Panics
    /// If the kind is not one of the grammar's.
    pub fn insert(&mut self, token: TokenKind) -> bool {
        assert!(token.index() < self.token_count, "the grammar has no {token:?}");
        let is_new = !self.contains(token);
        self.words[token.index() / BITS] |= bit(token);
        is_new
    }

    pub(crate) fn remove(&mut self, token: TokenKind) {
        self.words[token.index() / BITS] &= !bit(token);
    }

    /// Adds all of another set, and tells whether any of it is new.
    pub fn union_with(&mut self, other: &Self) -> bool {
        let mut added = 0;
        for (mine, theirs) in self.words.iter_mut().zip(&other.words) {
            added |= theirs & !*mine;
            *mine |= theirs;
        }
        added != 0
    }

    /// Whether the other set holds all of this one.
    pub(crate) fn is_subset(&self, other: &Self) -> bool {
        self.words.iter().zip(&other.words).all(|(mine, theirs)| mine & !theirs == 0)
    }

    /// The kinds, in the grammar's order.
    pub fn iter(&self) -> impl Iterator<Item = TokenKind> + '_ {
        self.words.iter().enumerate().flat_map(|(place, &word)| {
            let rests = successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
            let bits = rests.take_while(|&rest| rest != 0).map(u64::trailing_zeros);
            bits.map(move |bit| TokenKind::from_index(place * BITS + bit as usize))
        })
    }

    /// How many kinds the set holds.
    pub fn len(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Whether the set holds nothing.
    pub fn is_empty(&self) -> bool {
        self.words.iter().all(|&word| word == 0)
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
        (self.token_count, self.iter().collect::<Vec<_>>()).save(image);
    }

    fn load(image: &mut Reader) -> Option<Self> {
        let (token_count, tokens) = <(usize, Vec<TokenKind>)>::load(image)?;
        let mut set = Self::empty(token_count);
        set.extend(tokens);
        Some(set)
    }
}

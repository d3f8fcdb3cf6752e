//! Which token each name is at the current place in a C file.

use std::borrow::Borrow;
use std::collections::HashMap;
use std::hash::Hash;
use std::sync::LazyLock;

use lrmend::TokenKind;

use super::standard;
use crate::c::token::{NAME, STRING, TYPE_NAME};

/// A map from names that turns most absent ones away without hashing them.
struct Table<K> {
    kinds: HashMap<K, TokenKind>,
    /// For each last byte, a bit for each length.
    sieve: [u32; 256],
}

impl<K: Borrow<str> + Eq + Hash> Table<K> {
    fn new() -> Self {
        Self { kinds: HashMap::new(), sieve: [0; 256] }
    }

    fn slot(name: &str) -> (usize, u32) {
        (name.bytes().last().map_or(0, usize::from), 1 << (name.len() % 32))
    }

    fn insert(&mut self, name: K, kind: TokenKind) {
        let (index, bit) = Self::slot(name.borrow());
        self.sieve[index] |= bit;
        self.kinds.insert(name, kind);
    }

    fn get(&self, name: &str) -> Option<TokenKind> {
        let (index, bit) = Self::slot(name);
        if self.sieve[index] & bit == 0 { None } else { self.kinds.get(name).copied() }
    }
}

static STANDARD: LazyLock<Table<String>> = LazyLock::new(|| {
    let mut table = Table::new();
    standard::type_names().for_each(|name| table.insert(name, TYPE_NAME));
    standard::format_macros().for_each(|name| table.insert(name, STRING));
    standard::CALLED_MACROS.iter().for_each(|&(name, kind)| table.insert(name.into(), kind));
    table
});

pub(super) struct Scopes<'t> {
    standard: &'static Table<String>,
    declared: Table<&'t str>,
    /// Each declaration in force that changed a name's kind, and the kind that it hid.
    hidden: Vec<(&'t str, TokenKind)>,
}

impl<'t> Scopes<'t> {
    pub fn new(text: &str) -> Self {
        let mut declared = Table::new();
        for (header, macros) in standard::HEADER_MACROS {
            if text.contains(header) {
                macros.iter().for_each(|&(name, kind)| declared.insert(name, kind));
            }
        }
        Self { standard: &STANDARD, declared, hidden: Vec::new() }
    }

    pub fn kind(&self, name: &str) -> TokenKind {
        self.declared.get(name).or_else(|| self.standard.get(name)).unwrap_or(NAME)
    }

    pub fn declare(&mut self, name: &'t str, kind: TokenKind) {
        let old = self.kind(name);
        if old != kind {
            self.hidden.push((name, old));
            self.declared.insert(name, kind);
        }
    }

    /// A mark for [`leave`](Self::leave).
    pub fn mark(&self) -> usize {
        self.hidden.len()
    }

    pub fn names_since(&self, mark: usize) -> Vec<&'t str> {
        self.hidden.iter().skip(mark).map(|&(name, _)| name).collect()
    }

    /// Forgets the declarations since a mark.
    pub fn leave(&mut self, mark: usize) {
        for (name, kind) in self.hidden.drain(mark.min(self.hidden.len())..).rev() {
            self.declared.insert(name, kind);
        }
    }
}

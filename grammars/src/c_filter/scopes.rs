//! Which token each name is at the current place in a C file.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock};

use lrmend::TokenKind;

use super::standard::{self, HEADER_MACROS};
use crate::c::token::{NAME, STRING, TYPE_NAME};

pub(super) type Name = Arc<str>;

/// A map from names that turns most absent ones away without hashing them.
#[derive(Clone)]
struct Table {
    kinds: HashMap<Name, TokenKind>,
    /// For each last byte, a bit for each length.
    bloom: [u32; 128],
}

impl Default for Table {
    fn default() -> Self {
        Self { kinds: HashMap::new(), bloom: [0; 128] }
    }
}

impl PartialEq for Table {
    fn eq(&self, other: &Self) -> bool {
        self.kinds == other.kinds
    }
}

impl Table {
    #[inline]
    fn slot(name: &str) -> (usize, u32) {
        (name.bytes().last().map_or(0, usize::from) % 128, 1 << (name.len() % 32))
    }

    fn insert(&mut self, name: Name, kind: TokenKind) {
        let (index, bit) = Self::slot(&name);
        self.bloom[index] |= bit;
        self.kinds.insert(name, kind);
    }

    #[inline]
    fn get(&self, name: &str) -> Option<TokenKind> {
        let (index, bit) = Self::slot(name);
        if self.bloom[index] & bit == 0 { None } else { self.kinds.get(name).copied() }
    }
}

static STANDARD: LazyLock<Table> = LazyLock::new(|| {
    let mut table = Table::default();
    standard::type_names().for_each(|name| table.insert(name.into(), TYPE_NAME));
    standard::format_macros().for_each(|name| table.insert(name.into(), STRING));
    standard::CALLED_MACROS.iter().for_each(|&(name, kind)| table.insert(name.into(), kind));
    table
});

#[derive(Clone, Default, PartialEq)]
pub(super) struct Scopes {
    declared: Table,
    /// Each declaration in force that changed a name's kind, and the declared kind that it hid.
    hidden: Vec<(Name, Option<TokenKind>)>,
    is_included: [bool; HEADER_MACROS.len()],
}

impl Scopes {
    #[inline]
    pub fn kind(&self, name: &str) -> TokenKind {
        self.declared.get(name).or_else(|| STANDARD.get(name)).unwrap_or(NAME)
    }

    /// Adds the macros of a standard header, by its number, for the rest of the file.
    pub fn include(&mut self, header: usize) {
        if !std::mem::replace(&mut self.is_included[header], true) {
            for &(name, kind) in HEADER_MACROS[header].1 {
                self.declared.insert(name.into(), kind);
            }
        }
    }

    pub fn declare(&mut self, name: Name, kind: TokenKind) {
        if self.kind(&name) != kind {
            self.hidden.push((name.clone(), self.declared.get(&name)));
            self.declared.insert(name, kind);
        }
    }

    /// A mark for [`leave`](Self::leave).
    pub fn mark(&self) -> usize {
        self.hidden.len()
    }

    pub fn names_since(&self, mark: usize) -> Vec<Name> {
        self.hidden.iter().skip(mark).map(|(name, _)| name.clone()).collect()
    }

    /// Forgets the declarations since a mark.
    #[inline]
    pub fn leave(&mut self, mark: usize) {
        while self.hidden.len() > mark
            && let Some((name, kind)) = self.hidden.pop()
        {
            match kind {
                Some(kind) => self.declared.insert(name, kind),
                None => _ = self.declared.kinds.remove(&name),
            }
        }
    }

    /// About how many bytes a clone takes. The names themselves are shared.
    pub fn size(&self) -> usize {
        self.declared.kinds.capacity() * size_of::<(Name, TokenKind)>()
            + size_of_val(&self.hidden[..])
    }
}

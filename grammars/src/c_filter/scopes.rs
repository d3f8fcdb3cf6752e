//! Which token each name is at the current place in a C file.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock};

use lrmend::TokenKind;
use rustc_hash::FxHashMap;

use super::plain::WATCHED;
use super::standard::{self, HEADER_MACROS};
use crate::c::token::{NAME, STRING, TYPE_NAME};

pub(super) type Name = Arc<str>;

/// A set of names that may seem to hold others too: for each last byte, a bit for each length. It
/// turns most names away without hashing them.
#[derive(Clone)]
struct Bloom([u32; Self::SLOTS]);

impl Bloom {
    const SLOTS: usize = 128;

    #[inline]
    fn slot(last: Option<&u8>, length: usize) -> (usize, u32) {
        (usize::from(*last.unwrap_or(&0)) % Self::SLOTS, 1 << (length % 32))
    }

    fn insert(&mut self, name: &str) {
        let (index, bit) = Self::slot(name.as_bytes().last(), name.len());
        self.0[index] |= bit;
    }
}

/// What it holds by mistake makes no difference.
impl PartialEq for Bloom {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

static STANDARD: LazyLock<FxHashMap<String, TokenKind>> = LazyLock::new(|| {
    let types = standard::type_names().map(|name| (name, TYPE_NAME));
    let formats = standard::format_macros().map(|name| (name, STRING));
    types
        .chain(formats)
        .chain(standard::CALLED_MACROS.map(|(name, kind)| (name.into(), kind)))
        .collect()
});

#[derive(Clone, PartialEq)]
pub(super) struct Scopes {
    declared: HashMap<Name, TokenKind>,
    /// Each declaration in force that changed a name's kind, and the declared kind that it hid.
    hidden: Vec<(Name, Option<TokenKind>)>,
    is_included: [bool; HEADER_MACROS.len()],
    /// The standard and the watched names, and all that were ever declared.
    known: Bloom,
}

impl Default for Scopes {
    fn default() -> Self {
        let mut known = Bloom([0; Bloom::SLOTS]);
        STANDARD.keys().map(String::as_str).chain(WATCHED).for_each(|name| known.insert(name));
        let (declared, hidden, is_included) = Default::default();
        Self { declared, hidden, is_included, known }
    }
}

impl Scopes {
    #[inline]
    pub fn may_know(&self, last_byte: Option<&u8>, length: usize) -> bool {
        let (index, bit) = Bloom::slot(last_byte, length);
        self.known.0[index] & bit != 0
    }

    /// Whether a word is anything but an ordinary name, here or in an outer scope.
    pub fn knows(&self, word: &str) -> bool {
        WATCHED.contains(&word) || self.declared.contains_key(word) || STANDARD.contains_key(word)
    }

    #[inline]
    pub fn kind(&self, name: &str) -> TokenKind {
        let look_up = || self.declared.get(name).or_else(|| STANDARD.get(name)).copied();
        self.may_know(name.as_bytes().last(), name.len()).then(look_up).flatten().unwrap_or(NAME)
    }

    /// Adds the macros of a standard header, by its number, for the rest of the file.
    pub fn include(&mut self, header: usize) {
        if !std::mem::replace(&mut self.is_included[header], true) {
            for &(name, kind) in HEADER_MACROS[header].1 {
                self.known.insert(name);
                self.declared.insert(name.into(), kind);
            }
        }
    }

    pub fn declare(&mut self, name: Name, kind: TokenKind) {
        if self.kind(&name) != kind {
            self.known.insert(&name);
            self.hidden.push((name.clone(), self.declared.insert(name, kind)));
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
                Some(kind) => _ = self.declared.insert(name, kind),
                None => _ = self.declared.remove(&name),
            }
        }
    }

    /// About how many bytes a clone takes. The names themselves are shared.
    pub fn size(&self) -> usize {
        2 * self.declared.len() * size_of::<(Name, TokenKind)>() + size_of_val(&self.hidden[..])
    }
}

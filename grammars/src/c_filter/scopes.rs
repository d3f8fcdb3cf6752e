//! What each name means at the current place in a C file.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock};

use lrmend::TokenKind;
use rustc_hash::FxHashMap;

use super::macros::{Macro, Shape};
use super::plain::WATCHED;
use super::{extensions, standard};
use crate::c::token::{NAME, STRING, TYPE_NAME};

pub(super) type Name = Arc<str>;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Meaning {
    /// An ordinary name, unless a header says otherwise.
    Unknown,
    /// An ordinary name that the file has declared.
    Variable,
    /// An unknown macro that the file has used as a statement with a `;`.
    Terminated,
    Token(TokenKind),
    /// A keyword before `(`, and a name elsewhere.
    Called(TokenKind),
    /// A keyword before a name or a specifier, and a name elsewhere.
    Specifier(TokenKind),
    Asm,
    Macro(Macro),
}

impl Meaning {
    /// The token that it is where it has its meaning.
    pub fn kind(self) -> TokenKind {
        match self {
            Self::Token(kind) | Self::Called(kind) | Self::Specifier(kind) => kind,
            Self::Macro(Macro { shape: Shape::Token(kind), .. }) => kind,
            _ => NAME,
        }
    }
}

/// A set of names that may seem to hold others too: for each last byte, a bit for each length, and
/// the same for each first byte. It turns most names away without hashing them.
#[derive(Clone)]
struct Bloom {
    by_last: [u32; Self::SLOTS],
    by_first: [u32; Self::SLOTS],
}

impl Bloom {
    const SLOTS: usize = 128;

    #[inline]
    fn slot(byte: Option<&u8>, length: usize) -> (usize, u32) {
        (usize::from(*byte.unwrap_or(&0)) % Self::SLOTS, 1 << (length % 32))
    }

    fn insert(&mut self, name: &str) {
        let (last, bit) = Self::slot(name.as_bytes().last(), name.len());
        self.by_last[last] |= bit;
        self.by_first[Self::slot(name.as_bytes().first(), name.len()).0] |= bit;
    }

    #[inline]
    fn may_hold(&self, name: &str) -> bool {
        let (last, bit) = Self::slot(name.as_bytes().last(), name.len());
        let (first, _) = Self::slot(name.as_bytes().first(), name.len());
        self.by_last[last] & self.by_first[first] & bit != 0
    }
}

/// What it holds by mistake makes no difference.
impl PartialEq for Bloom {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

static STANDARD: LazyLock<FxHashMap<String, Meaning>> = LazyLock::new(|| {
    let types = standard::type_names().map(|name| (name, Meaning::Token(TYPE_NAME)));
    let formats = standard::format_macros().map(|name| (name, Meaning::Token(STRING)));
    let called = standard::CALLED_MACROS.map(|(name, kind)| (name.into(), Meaning::Called(kind)));
    let extensions = (extensions::WORDS.into_iter())
        .flat_map(|(words, meaning)| words.split(' ').map(move |word| (word.into(), meaning)));
    types.chain(formats).chain(called).chain(extensions).collect()
});

#[derive(Clone, PartialEq)]
pub(super) struct Scopes {
    /// These have no scope, and hide all else.
    macros: HashMap<Name, Meaning>,
    declared: HashMap<Name, Meaning>,
    /// Each declaration in force that changed a name's meaning, and the declared one that it hid.
    hidden: Vec<(Name, Option<Meaning>)>,
    /// The standard and the watched names, and all that were ever declared or defined.
    known: Bloom,
}

impl Default for Scopes {
    fn default() -> Self {
        let mut known = Bloom { by_last: [0; Bloom::SLOTS], by_first: [0; Bloom::SLOTS] };
        STANDARD.keys().map(String::as_str).chain(WATCHED).for_each(|name| known.insert(name));
        let (macros, declared, hidden) = Default::default();
        Self { macros, declared, hidden, known }
    }
}

impl Scopes {
    #[inline]
    pub fn may_know(&self, last_byte: Option<&u8>, length: usize) -> bool {
        let (index, bit) = Bloom::slot(last_byte, length);
        self.known.by_last[index] & bit != 0
    }

    /// Whether a word is anything but an ordinary name, here or in an outer scope.
    pub fn knows(&self, word: &str) -> bool {
        const CONSTANT: Meaning = Meaning::Macro(Macro::new(Shape::Value, false));
        self.known.may_hold(word)
            && (WATCHED.contains(&word) || self.look_up(word).is_some_and(|it| it != CONSTANT))
    }

    #[inline]
    pub fn meaning(&self, name: &str) -> Meaning {
        self.known.may_hold(name).then(|| self.look_up(name)).flatten().unwrap_or(Meaning::Unknown)
    }

    fn look_up(&self, name: &str) -> Option<Meaning> {
        let own = self.macros.get(name).or_else(|| self.declared.get(name));
        own.or_else(|| STANDARD.get(name)).copied()
    }

    /// Gives a name a meaning for the rest of the file.
    pub fn define(&mut self, name: &str, meaning: Meaning) {
        self.known.insert(name);
        self.macros.insert(name.into(), meaning);
    }

    pub fn undefine(&mut self, name: &str) {
        self.macros.remove(name);
    }

    pub fn declare(&mut self, name: Name, meaning: Meaning) {
        if self.meaning(&name) != meaning {
            self.known.insert(&name);
            self.hidden.push((name.clone(), self.declared.insert(name, meaning)));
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
            && let Some((name, meaning)) = self.hidden.pop()
        {
            match meaning {
                Some(meaning) => _ = self.declared.insert(name, meaning),
                None => _ = self.declared.remove(&name),
            }
        }
    }

    /// About how many bytes a clone takes. The names themselves are shared.
    pub fn size(&self) -> usize {
        2 * (self.macros.len() + self.declared.len()) * size_of::<(Name, Meaning)>()
            + size_of_val(&self.hidden[..])
    }
}

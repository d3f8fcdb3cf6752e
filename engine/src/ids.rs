//! Index types for the parts of a grammar and of its tables.

use crate::store::{Reader, Stored, Writer};

macro_rules! index_type {
    ($(#[$doc:meta])* $name:ident($raw:ty)) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub(crate) $raw);

        impl $name {
            /// The value at this place in its list. One that is out of range names nothing.
            pub const fn from_index(index: usize) -> Self {
                Self(if index > <$raw>::MAX as usize { <$raw>::MAX } else { index as $raw })
            }

            /// The place in its list, counted from 0.
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl Stored for $name {
            fn save(&self, image: &mut Writer) {
                image.word(self.0.into());
            }

            fn load(image: &mut Reader) -> Option<Self> {
                image.word()?.try_into().ok().map(Self)
            }
        }
    };
}

index_type! {
    /// A kind of token: a terminal of the grammar.
    TokenKind(u16)
}
index_type! {
    /// A nonterminal of the grammar.
    Rule(u16)
}
index_type! {
    /// One alternative of a [`Rule`].
    Production(u16)
}
index_type! {
    /// A state of the LR automaton.
    State(u32)
}

impl TokenKind {
    /// The end of the input.
    pub const END: Self = Self(0);
    /// yacc's `error` token, which no input contains.
    pub const ERROR: Self = Self(1);
    /// Text that starts no token. No grammar accepts it.
    pub const INVALID: Self = Self(2);

    /// Whether this is one of the three kinds that every grammar has.
    pub const fn is_reserved(self) -> bool {
        self.0 <= Self::INVALID.0
    }
}

impl Rule {
    /// The rule `$accept`, which is added above the start rule.
    pub const ACCEPT: Self = Self(0);
}

impl Production {
    /// The one production of [`Rule::ACCEPT`]: the start rule, then the end of the input.
    pub const ACCEPT: Self = Self(0);
}

impl State {
    /// The state at the bottom of every stack.
    pub const START: Self = Self(0);
}

/// A token or a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A terminal.
    Token(TokenKind),
    /// A nonterminal.
    Rule(Rule),
}

impl Symbol {
    /// The token, if this is one.
    pub const fn token(self) -> Option<TokenKind> {
        match self {
            Self::Token(token) => Some(token),
            Self::Rule(_) => None,
        }
    }

    /// The rule, if this is one.
    pub const fn rule(self) -> Option<Rule> {
        match self {
            Self::Token(_) => None,
            Self::Rule(rule) => Some(rule),
        }
    }
}

impl From<TokenKind> for Symbol {
    fn from(token: TokenKind) -> Self {
        Self::Token(token)
    }
}

impl From<Rule> for Symbol {
    fn from(rule: Rule) -> Self {
        Self::Rule(rule)
    }
}

impl Stored for Symbol {
    fn save(&self, image: &mut Writer) {
        image.word(match *self {
            Self::Token(token) => u32::from(token.0) << 1,
            Self::Rule(rule) => u32::from(rule.0) << 1 | 1,
        });
    }

    fn load(image: &mut Reader) -> Option<Self> {
        let word = image.word()?;
        let index = u16::try_from(word >> 1).ok()?;
        Some(if word & 1 == 0 { TokenKind(index).into() } else { Rule(index).into() })
    }
}

//! The two dialects of yacc.

use crate::store::stored_enum;

/// A dialect of grammar files. They differ in what quoted tokens mean, in how conflicts are
/// settled, and in their usual kind of tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// That of bison and of older yaccs.
    Bison,
    /// That of grmtools: `cfgrammar`, `lrtable` and `lrpar`.
    Grmtools,
}
stored_enum!(Dialect { Bison, Grmtools });

impl Dialect {
    /// Every dialect.
    pub const ALL: &[Self] = &[Self::Bison, Self::Grmtools];

    /// The name on the command line: `bison` or `grmtools`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Bison => "bison",
            Self::Grmtools => "grmtools",
        }
    }

    /// The dialect with this name.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|dialect| dialect.name() == name)
    }
}

//! The kinds of tables, which a grammar file may choose among.

use crate::store::stored_enum;

/// A way to construct parse tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TableKind {
    /// Pager's method: as strong as LR(1), and about as small as LALR(1).
    Pager,
    /// LALR(1), as yacc and bison make.
    Lalr,
    /// SLR(1).
    Slr,
    /// Canonical LR(1).
    Lr1,
}
stored_enum!(TableKind { Pager, Lalr, Slr, Lr1 });

impl TableKind {
    /// Every kind.
    pub const ALL: &[Self] = &[Self::Pager, Self::Lalr, Self::Slr, Self::Lr1];

    /// The name on the command line: `pager`, `lalr`, `slr` or `lr1`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Pager => "pager",
            Self::Lalr => "lalr",
            Self::Slr => "slr",
            Self::Lr1 => "lr1",
        }
    }

    /// The kind with this name.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|kind| kind.name() == name)
    }
}

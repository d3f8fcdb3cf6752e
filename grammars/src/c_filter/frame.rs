//! What the filter remembers about each construct that is still open.

use super::scopes::Name;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Context {
    /// The file, or a compound statement.
    Block,
    /// An `if` that may still get its `else`.
    If,
    /// A `do`, up to the end of its body.
    Do,
    /// A `while`, `for`, `switch` or `else`.
    Control,
    /// The parentheses after `for`.
    ForHead,
    /// The parentheses after `if`, `while` or `switch`.
    Condition,
    Members,
    Enumerators,
    Initializer,
    Parameters,
    /// Parentheses around expressions or types.
    Parentheses,
    /// The parentheses after `offsetof`.
    Offset,
    /// The parentheses after `va_arg`.
    VaArg,
    Index,
}

impl Context {
    pub fn holds_statements(self) -> bool {
        matches!(self, Self::Block | Self::If | Self::Do | Self::Control)
    }

    pub fn is_braced(self) -> bool {
        matches!(self, Self::Block | Self::Members | Self::Enumerators | Self::Initializer)
    }

    pub fn is_parenthesised(self) -> bool {
        !self.holds_statements() && !self.is_braced() && self != Self::Index
    }

    pub fn is_scope(self) -> bool {
        self.holds_statements() || self == Self::Parameters
    }

    /// Whether its declarators declare ordinary names, as those of members do not.
    pub fn declares(self) -> bool {
        self.is_scope() || matches!(self, Self::ForHead | Self::Enumerators)
    }

    /// Whether a declarator here may lack a name.
    pub fn allows_abstract(self) -> bool {
        self.is_parenthesised() && self != Self::ForHead
    }
}

/// How far the current declaration or statement has come.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Phase {
    #[default]
    Start,
    /// Among specifiers, of which none names a type yet.
    Untyped,
    /// After the type, and before the declared name.
    Typed,
    /// After the declared name, or the place for it.
    Suffix,
    /// In an initial value or the width of a bit-field.
    Value,
    Expression,
}

#[derive(Clone, Default, PartialEq)]
pub(super) struct Declaration {
    pub phase: Phase,
    pub is_typedef: bool,
    /// A name whose scope starts once its declarator ends.
    pub name: Option<Name>,
    /// The open parentheses that only group the declarator.
    pub groups: u32,
    /// Whether the declarator has had a parameter list. A body sees the names of the first.
    pub has_parameters: bool,
}

#[derive(Clone, PartialEq)]
pub(super) struct Frame {
    pub context: Context,
    pub declaration: Declaration,
    /// The mark of the scopes where it opened.
    pub mark: usize,
    /// For a statement, the mark where its body starts.
    pub body_mark: usize,
    /// For parameters, whether they are names alone, as in an old-style definition.
    pub lists_names: bool,
}

impl Frame {
    pub fn new(context: Context, mark: usize) -> Self {
        Self {
            context,
            declaration: Declaration::default(),
            mark,
            body_mark: mark,
            lists_names: false,
        }
    }
}

//! Why a grammar is outside a machine's class.

use crate::Kind;

/// A grammar that a machine cannot take: the rule at fault, the reason and an example.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("`{}` cannot take the rule `{rule}`: {reason}. Example: {example}", kind.name())]
pub struct Refusal {
    pub(crate) kind: Kind,
    pub(crate) rule: String,
    pub(crate) reason: String,
    pub(crate) example: String,
}

impl Refusal {
    /// The machine that refuses.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// The name of the rule.
    pub fn rule(&self) -> &str {
        &self.rule
    }

    /// What is wrong with it, as a clause.
    pub fn reason(&self) -> &str {
        &self.reason
    }

    /// A production, a derivation, or the start of an input with a `•` where the machine is stuck.
    pub fn example(&self) -> &str {
        &self.example
    }
}

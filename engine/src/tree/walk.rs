//! Walks a tree without recursion.

use super::Node;

/// A step of a [`Walk`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Visit<'a> {
    /// Comes before the node's children.
    Enter(Node<'a>),
    /// Comes after them.
    Leave(Node<'a>),
}

impl<'a> Visit<'a> {
    /// The node, if it is being entered.
    pub fn entered(self) -> Option<Node<'a>> {
        match self {
            Self::Enter(node) => Some(node),
            Self::Leave(_) => None,
        }
    }
}

/// An iterator over a subtree, from [`Node::walk`].
#[derive(Clone, Debug)]
pub struct Walk<'a> {
    pending: Vec<Visit<'a>>,
    is_compact: bool,
}

impl<'a> Walk<'a> {
    pub(super) fn new(node: Node<'a>) -> Self {
        Self { pending: vec![Visit::Enter(node)], is_compact: false }
    }

    /// Hides chains of single children: below the first node, only the foot of each is visited.
    #[must_use]
    pub fn compact(self) -> Self {
        Self { is_compact: true, ..self }
    }
}

impl<'a> Iterator for Walk<'a> {
    type Item = Visit<'a>;

    fn next(&mut self) -> Option<Visit<'a>> {
        let visit = self.pending.pop()?;
        if let Visit::Enter(node) = visit {
            let shown = |child: Node<'a>| if self.is_compact { child.innermost() } else { child };
            self.pending.push(Visit::Leave(node));
            self.pending.extend(node.children_reversed().map(shown).map(Visit::Enter));
        }
        Some(visit)
    }
}

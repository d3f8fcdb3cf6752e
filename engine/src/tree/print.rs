//! Prints a subtree as an S-expression.

use std::fmt::{Display, Formatter, Result};

use super::{Node, NodeKind, Visit};
use crate::ids::Symbol;

/// Past this depth the indentation stops growing, so that the output stays linear.
const DEEPEST_INDENT: usize = 40;

/// The subtree as an S-expression, without chains of single children. It is indented, unless the
/// alternate form `{:#}` asks for one line.
impl Display for Node<'_> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> Result {
        let mut depth = 0;
        for visit in self.walk().compact() {
            match visit {
                Visit::Enter(node) => {
                    match depth {
                        0 => {}
                        _ if formatter.alternate() => formatter.write_str(" ")?,
                        _ => write!(formatter, "\n{:1$}", "", 2 * depth.min(DEEPEST_INDENT))?,
                    }
                    write_opening(node, formatter)?;
                    depth += 1;
                }
                Visit::Leave(node) => {
                    depth -= 1;
                    if !is_bare(node) {
                        formatter.write_str(")")?;
                    }
                }
            }
        }
        Ok(())
    }
}

/// A token whose text says it all is written as that text alone.
fn is_bare(node: Node<'_>) -> bool {
    let settings = node.tree().language().settings();
    matches!(node.kind(), NodeKind::Token(token) if settings.literal(token).is_some())
}

fn write_opening(node: Node<'_>, formatter: &mut Formatter<'_>) -> Result {
    let name = node.name().escape_debug();
    match node.kind() {
        NodeKind::Token(_) if is_bare(node) => write!(formatter, "{:?}", node.text()),
        NodeKind::Token(_) => write!(formatter, "({name} {:?}", node.text()),
        NodeKind::Skipped(_) => write!(formatter, "(SKIPPED {:?}", node.text()),
        NodeKind::Missing(Symbol::Token(_)) => write!(formatter, "(MISSING {:?}", node.name()),
        NodeKind::Missing(Symbol::Rule(_)) => write!(formatter, "(MISSING {name}"),
        NodeKind::Rule(_) | NodeKind::Error => write!(formatter, "({name}"),
    }
}

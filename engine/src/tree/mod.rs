//! The lossless tree.
//!
//! Its nodes lie in one array, children before their parent. Most nodes of a real tree have a
//! single child, so a chain of those shares its entry with the node at its foot.

mod build;
mod node;
mod print;
mod walk;

use std::sync::{Arc, OnceLock};

pub use node::{Node, NodeKind};
pub use walk::{Visit, Walk};

use crate::ids::Production;
use crate::language::Language;
use crate::text::Span;
use crate::tokens::Tokens;

/// What one node of an entry is.
#[derive(Clone, Debug)]
struct Shape {
    kind: NodeKind,
    production: Option<Production>,
    /// Its only child, which shares the entry.
    inner: Option<u32>,
    /// The text of a missing token, where a repair chose one.
    spelling: Option<Box<str>>,
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    /// The topmost node of the entry's chain.
    shape: u32,
    /// The first entry of its subtree.
    first: u32,
    /// How many input tokens lie before its end.
    end: u32,
}

/// The syntax tree of a text. It holds every byte: what a repair inserted is marked as missing,
/// and what it deleted as skipped.
#[derive(Clone)]
pub struct Tree {
    language: Language,
    text: Box<str>,
    tokens: Arc<Tokens>,
    shapes: Vec<Shape>,
    entries: Vec<Entry>,
    /// The entry above each entry, worked out when a parent is first asked for.
    parents: OnceLock<Vec<u32>>,
}

impl Tree {
    /// The node of the start rule.
    pub fn root(&self) -> Node<'_> {
        Node::top_of(self, self.entries.len() - 1)
    }

    /// The input.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The white space and comments after the last token.
    pub fn trailing_text(&self) -> &str {
        &self.text[self.tokens.gap_before(self.tokens.len()).range()]
    }

    /// The smallest node whose span holds an offset: a token, or between tokens the innermost rule
    /// that has some on both sides. Before the first token and after the last, it is the root.
    ///
    /// ```
    /// # fn main() -> Result<(), Box<dyn std::error::Error>> {
    /// use lrmend::{Continuation, Language, Parser};
    ///
    /// let language = Language::builder(r#"%% sum: sum "+" term | term; term: "id" | "(" sum ")";"#).build()?;
    /// let tree = Parser::new(&language, Continuation::new()).parse("id + ( id )")?.tree();
    /// assert_eq!(tree.node_at(5).text(), "(");
    /// assert_eq!(tree.node_at(6).text(), "( id )");
    /// assert_eq!(tree.node_at(5).next_sibling().map(|node| node.name()), Some("sum"));
    /// # Ok(()) }
    /// ```
    pub fn node_at(&self, offset: usize) -> Node<'_> {
        let position = self.tokens.count_before(offset);
        if position == self.tokens.len() || offset < self.tokens.span(0).start() {
            return self.root();
        }
        let leaf = self.entries.partition_point(|entry| entry.end as usize <= position);
        let entries = std::iter::successors(Some(leaf), |&entry| self.entry_above(entry));
        let mut nodes = entries.map(|entry| Node::top_of(self, entry));
        nodes.find(|node| node.span().start() <= offset).map_or(self.root(), Node::innermost)
    }

    /// The comments of the input, in order: all that the lexer skips, but white space.
    #[doc(alias = "trivia")]
    pub fn comments(&self) -> impl Iterator<Item = Span> + '_ {
        (0..=self.tokens.len()).flat_map(|position| self.comments_before(position))
    }

    fn comments_before(&self, position: usize) -> Vec<Span> {
        self.language.comments(&self.text, self.tokens.gap_before(position))
    }

    /// The language.
    pub fn language(&self) -> &Language {
        &self.language
    }

    /// The entries directly under one, last first.
    fn entries_under(&self, entry: usize) -> impl Iterator<Item = usize> + '_ {
        let first = self.entries[entry].first as usize;
        let before = move |start: usize| (start > first).then(|| start - 1);
        std::iter::successors(before(entry), move |&child| {
            before(self.entries[child].first as usize)
        })
    }

    fn entry_above(&self, entry: usize) -> Option<usize> {
        let parents = self.parents.get_or_init(|| {
            let mut parents = vec![0; self.entries.len() - 1];
            for parent in 0..self.entries.len() {
                self.entries_under(parent).for_each(|child| parents[child] = parent as u32);
            }
            parents
        });
        parents.get(entry).map(|&parent| parent as usize)
    }
}

/// The tree as an indented S-expression, without chains of single children.
impl std::fmt::Display for Tree {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.root().fmt(formatter)
    }
}

impl std::fmt::Debug for Tree {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        std::fmt::Display::fmt(self, formatter)
    }
}

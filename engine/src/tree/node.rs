//! A handle on one node of a tree.

use std::ops::Range;

use smallvec::SmallVec;

use super::{Shape, Tree, Visit, Walk};
use crate::ids::{Production, Rule, Symbol, TokenKind};
use crate::text::Span;

/// Hardly any production is longer.
const INLINE_CHILDREN: usize = 24;

/// What a [`Node`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NodeKind {
    /// A rule. Its children are the symbols of its production, and any skipped tokens among them.
    Rule(Rule),
    /// A token of the input.
    Token(TokenKind),
    /// A token or a rule that a repair inserted. It has no text of its own.
    Missing(Symbol),
    /// A token of the input that a repair deleted or popped.
    Skipped(TokenKind),
    /// yacc's `error` token. Its children are the tokens that were skipped for it.
    Error,
}

/// A node of a [`Tree`]. It is a small value that can be copied.
#[derive(Clone, Copy)]
pub struct Node<'a> {
    tree: &'a Tree,
    entry: u32,
    shape: u32,
}

impl<'a> Node<'a> {
    pub(super) fn top_of(tree: &'a Tree, entry: usize) -> Self {
        Self { tree, entry: entry as u32, shape: tree.entries[entry].shape }
    }

    fn shape(self) -> &'a Shape {
        &self.tree.shapes[self.shape as usize]
    }

    fn inner(self) -> Option<Self> {
        self.shape().inner.map(|shape| Self { shape, ..self })
    }

    /// The input tokens that it covers.
    fn positions(self) -> Range<usize> {
        let entry = self.tree.entries[self.entry as usize];
        let before = (entry.first as usize).checked_sub(1);
        before.map_or(0, |before| self.tree.entries[before].end as usize)..entry.end as usize
    }

    /// What it is.
    pub fn kind(self) -> NodeKind {
        self.shape().kind
    }

    /// Its token or rule.
    pub fn symbol(self) -> Symbol {
        match self.kind() {
            NodeKind::Rule(rule) => rule.into(),
            NodeKind::Token(token) | NodeKind::Skipped(token) => token.into(),
            NodeKind::Missing(symbol) => symbol,
            NodeKind::Error => TokenKind::ERROR.into(),
        }
    }

    /// The name of its token or rule in the grammar.
    pub fn name(self) -> &'a str {
        self.tree.language.grammar().name(self.symbol())
    }

    /// The production that made it, if it is a rule that is not missing.
    pub fn production(self) -> Option<Production> {
        self.shape().production
    }

    /// Whether a repair inserted it.
    pub fn is_missing(self) -> bool {
        matches!(self.kind(), NodeKind::Missing(_))
    }

    /// Whether a repair deleted or popped it.
    pub fn is_skipped(self) -> bool {
        matches!(self.kind(), NodeKind::Skipped(_))
    }

    /// Whether it is a token of the input, skipped or not.
    pub fn is_input_token(self) -> bool {
        matches!(self.kind(), NodeKind::Token(_) | NodeKind::Skipped(_))
    }

    /// Whether anything in it is missing, skipped or an `error`. It looks at the whole subtree.
    pub fn is_repaired(self) -> bool {
        let is_plain = |node: Self| matches!(node.kind(), NodeKind::Rule(_) | NodeKind::Token(_));
        !self.descendants().all(is_plain)
    }

    /// The bytes from its first token to its last. Without tokens, it is empty, and lies at the
    /// end of the token before it.
    pub fn span(self) -> Span {
        self.tree.tokens.span_of(self.positions())
    }

    /// The input in its span.
    pub fn text(self) -> &'a str {
        &self.tree.text[self.span().range()]
    }

    /// The white space and comments before its first token.
    ///
    /// The leading text and the text of each input token, and then the tree's
    /// [trailing text](Tree::trailing_text), spell the input.
    pub fn leading_text(self) -> &'a str {
        match self.positions() {
            positions if positions.is_empty() => "",
            positions => &self.tree.text[self.tree.tokens.gap_before(positions.start).range()],
        }
    }

    /// What the fixed text has for it, if it is a missing token.
    pub fn spelling(self) -> Option<&'a str> {
        let NodeKind::Missing(Symbol::Token(token)) = self.kind() else { return None };
        self.shape().spelling.as_deref().or(self.tree.language.settings().spelling(token))
    }

    /// The comments in its [leading text](Self::leading_text), in order.
    pub fn leading_comments(self) -> impl Iterator<Item = Span> + use<> {
        let first = self.positions().next();
        first.map(|position| self.tree.comments_before(position)).unwrap_or_default().into_iter()
    }

    /// Its children, in order. Nothing is allocated, unless it has more than 24.
    pub fn children(self) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator {
        let mut places = SmallVec::<[(u32, u32); INLINE_CHILDREN]>::new();
        places.extend(self.children_reversed().map(|child| (child.entry, child.shape)));
        places.into_iter().rev().map(move |(entry, shape)| Self { entry, shape, ..self })
    }

    /// The child of its parent that comes before it.
    pub fn previous_sibling(self) -> Option<Self> {
        let (parent, entries) = (self.entry_above()?, &self.tree.entries);
        let first = entries[self.entry as usize].first;
        (first > entries[parent].first).then(|| Self::top_of(self.tree, first as usize - 1))
    }

    /// The child of its parent that comes after it.
    pub fn next_sibling(self) -> Option<Self> {
        let (parent, next) = (self.entry_above()?, self.entry as usize + 1);
        // The next entry is the first leaf of that child, if there is one.
        let above = std::iter::successors(Some(next), |&entry| self.tree.entry_above(entry));
        above.take_while(|&entry| entry != parent).last().map(|it| Self::top_of(self.tree, it))
    }

    /// The entry of its parent, unless it shares that.
    fn entry_above(self) -> Option<usize> {
        let is_top = self == Self::top_of(self.tree, self.entry as usize);
        is_top.then(|| self.tree.entry_above(self.entry as usize)).flatten()
    }

    pub(super) fn children_reversed(self) -> impl Iterator<Item = Self> {
        let own = self.inner().is_none().then(|| self.tree.entries_under(self.entry as usize));
        let own = own.into_iter().flatten().map(move |entry| Self::top_of(self.tree, entry));
        self.inner().into_iter().chain(own)
    }

    /// The node above it. The root has none.
    pub fn parent(self) -> Option<Self> {
        let chain =
            |entry| std::iter::successors(Some(Self::top_of(self.tree, entry)), |it| it.inner());
        let in_chain = chain(self.entry as usize).find(|node| node.inner() == Some(self));
        in_chain.or_else(|| chain(self.tree.entry_above(self.entry as usize)?).last())
    }

    /// This node and each above it, up to the root.
    pub fn ancestors(self) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self), |node| node.parent())
    }

    /// The foot of the chain of single children that starts here.
    #[must_use]
    pub fn innermost(self) -> Self {
        std::iter::successors(Some(self), |node| node.inner()).last().unwrap_or(self)
    }

    /// Enters and leaves this node and each below it, in the order of the text.
    pub fn walk(self) -> Walk<'a> {
        Walk::new(self)
    }

    /// This node and each below it, parents first.
    pub fn descendants(self) -> impl Iterator<Item = Self> {
        self.walk().filter_map(Visit::entered)
    }

    /// The nodes below it that have no children, in order.
    pub fn leaves(self) -> impl Iterator<Item = Self> {
        self.descendants().filter(|node| node.children_reversed().next().is_none())
    }

    pub(super) fn tree(self) -> &'a Tree {
        self.tree
    }
}

impl PartialEq for Node<'_> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.tree, other.tree)
            && (self.entry, self.shape) == (other.entry, other.shape)
    }
}

impl Eq for Node<'_> {}

impl std::hash::Hash for Node<'_> {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        (self.entry, self.shape).hash(state);
    }
}

impl std::fmt::Debug for Node<'_> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "{}@{:?}", self.name(), self.span())
    }
}

//! The yardstick under LALRPOP, with a lexer from logos. The build script writes both.

use logos::Logos;

include!(concat!(env!("OUT_DIR"), "/lexeme.rs"));
lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    yardstick
);

/// What the grammar's actions make.
pub trait Value: Sized {
    fn leaf(offset: usize) -> Self;
    fn node<const N: usize>(production: usize, children: [Self; N]) -> Self;
}

/// Nothing, for recognising.
impl Value for () {
    fn leaf(_: usize) {}
    fn node<const N: usize>(_: usize, _: [Self; N]) {}
}

/// A token's offset, or a production and its children. As in a hand-written syntax tree, a
/// production with one child has no node.
#[expect(dead_code, reason = "it is only built")]
pub struct Tree(usize, Box<[Tree]>);

impl Value for Tree {
    fn leaf(offset: usize) -> Self {
        Self(offset, Box::default())
    }

    fn node<const N: usize>(production: usize, children: [Self; N]) -> Self {
        Self::of(production, children.into_iter())
    }
}

impl Tree {
    pub fn of(number: usize, mut children: impl ExactSizeIterator<Item = Self>) -> Self {
        let only = (children.len() == 1).then(|| children.next()).flatten();
        only.unwrap_or_else(|| Self(number, children.collect()))
    }
}

pub fn tokens(text: &str) -> impl Iterator<Item = Result<(usize, Lexeme, usize), ()>> {
    Lexeme::lexer(text).spanned().map(|(lexeme, span)| Ok((span.start, lexeme?, span.end)))
}

pub fn parse<V: Value>(text: &str) -> Option<V> {
    yardstick::UnitParser::new().parse(tokens(text)).ok()
}

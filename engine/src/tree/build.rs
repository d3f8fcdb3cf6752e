//! Fills a tree from the replay of a parse.

use std::ops::Range;
use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::{Entry, NodeKind, Shape, Tree};
use crate::grammar::Grammar;
use crate::ids::{Production, State, Symbol, TokenKind};
use crate::refusal::ParseError;
use crate::replay::{Derivation, Listener};
use crate::tokens::Tokens;

struct Builder<'a> {
    grammar: &'a Grammar,
    tokens: &'a Tokens,
    /// First one for each kind of token, then one for each production, then as they come.
    shapes: Vec<Shape>,
    /// The shapes of repairs.
    rare: FxHashMap<(NodeKind, Option<Box<str>>), u32>,
    /// What a length-one production makes of a shape.
    wrapped: FxHashMap<(u32, Production), u32>,
    /// What a chain of those makes of a shape, by the state below it and the lookahead.
    chains: FxHashMap<(u32, State, TokenKind), u32>,
    entries: Vec<Entry>,
    /// The first entry of each symbol on the parser's stack. Skipped text lies between them,
    /// and so falls to the innermost node that has symbols on both sides of it.
    firsts: Vec<u32>,
    /// The entry of the symbol on top of that stack.
    top: usize,
    position: u32,
}

impl Tree {
    pub(crate) fn build(parse: Derivation<'_>, text: &str) -> Result<Self, ParseError> {
        let Derivation { language, tokens, .. } = parse;
        let grammar = language.grammar();
        let shape = |kind, production| Shape { kind, production, inner: None, spelling: None };
        let leaves = grammar.tokens().map(|token| shape(NodeKind::Token(token), None));
        let rules =
            grammar.productions().map(|it| shape(NodeKind::Rule(grammar.rule_of(it)), Some(it)));
        let shapes: Vec<Shape> = leaves.chain(rules).collect();
        let mut builder = Builder {
            grammar,
            tokens,
            wrapped: FxHashMap::default(),
            shapes,
            rare: FxHashMap::default(),
            chains: FxHashMap::default(),
            entries: Vec::with_capacity(tokens.len() * 2),
            firsts: Vec::new(),
            top: 0,
            position: 0,
        };
        parse.replay(&mut builder)?;
        builder.widen_root();
        builder.entries.shrink_to_fit();
        Ok(Self {
            language: language.clone(),
            text: text.into(),
            tokens: tokens.clone(),
            shapes: builder.shapes,
            entries: builder.entries,
            parents: OnceLock::new(),
        })
    }
}

impl Builder<'_> {
    fn add_shape(&mut self, shape: Shape) -> u32 {
        self.shapes.push(shape);
        self.shapes.len() as u32 - 1
    }

    fn rare_shape(&mut self, kind: NodeKind, spelling: Option<&str>) -> u32 {
        let key = (kind, spelling.map(Box::from));
        self.rare.get(&key).copied().unwrap_or_else(|| {
            let shape = Shape { kind, production: None, inner: None, spelling: key.1.clone() };
            let shape = self.add_shape(shape);
            self.rare.insert(key, shape);
            shape
        })
    }

    fn production_shape(&self, production: Production) -> u32 {
        (self.grammar.tokens().len() + production.index()) as u32
    }

    fn next_entry(&self) -> u32 {
        self.entries.len() as u32
    }

    #[inline]
    fn add_symbol(&mut self, shape: u32, first: u32) {
        self.top = self.entries.len();
        self.firsts.push(first);
        self.entries.push(Entry { shape, first, end: self.position });
    }

    fn add_skipped_leaves(&mut self, positions: Range<usize>) {
        for position in positions {
            let shape = self.rare_shape(NodeKind::Skipped(self.tokens.kind(position)), None);
            self.position = position as u32 + 1;
            self.entries.push(Entry { shape, first: self.next_entry(), end: self.position });
        }
    }

    /// Puts a length-one production on top of the last symbol.
    #[inline(never)]
    fn wrap(&mut self, production: Production) {
        let inner = self.entries[self.top].shape;
        let known = self.wrapped.get(&(inner, production)).copied();
        self.entries[self.top].shape = known.unwrap_or_else(|| {
            let plain = self.shapes[self.production_shape(production) as usize].clone();
            let shape = self.add_shape(Shape { inner: Some(inner), ..plain });
            self.wrapped.insert((inner, production), shape);
            shape
        });
    }

    /// Gives the root the skipped text before and after it.
    fn widen_root(&mut self) {
        let root = self.entries[self.top];
        if root.first == 0 && self.top + 1 == self.entries.len() {
            return;
        }
        let outer = self.shapes[root.shape as usize].clone();
        let shape = outer.production.map_or(root.shape, |it| self.production_shape(it));
        match outer.inner {
            Some(inner) => self.entries[self.top].shape = inner,
            None => {
                self.entries.remove(self.top);
                self.entries[self.top..].iter_mut().for_each(|leaf| leaf.first -= 1);
            }
        }
        self.add_symbol(shape, 0);
    }
}

impl Listener for Builder<'_> {
    fn skip(&mut self, positions: Range<usize>) {
        self.add_skipped_leaves(positions);
    }

    #[inline]
    fn token(&mut self, position: usize) {
        self.position = position as u32 + 1;
        self.add_symbol(self.tokens.kind(position).index() as u32, self.next_entry());
    }

    fn missing(&mut self, symbol: Symbol, text: Option<&str>) {
        let shape = self.rare_shape(NodeKind::Missing(symbol), text);
        self.add_symbol(shape, self.next_entry());
    }

    fn error(&mut self, positions: Range<usize>) {
        let first = self.next_entry();
        self.add_skipped_leaves(positions);
        let shape = self.rare_shape(NodeKind::Error, None);
        self.add_symbol(shape, first);
    }

    #[inline(always)]
    fn reduce(&mut self, production: Production, length: usize) {
        if length != 1 {
            let bottom = self.firsts.len() - length;
            let first = self.firsts.get(bottom).copied().unwrap_or(self.next_entry());
            self.firsts.truncate(bottom);
            return self.add_symbol(self.production_shape(production), first);
        }
        self.wrap(production);
    }

    #[inline]
    fn reduce_chain(
        &mut self,
        below: State,
        token: TokenKind,
        chain: impl Iterator<Item = Production>,
    ) {
        let key = (self.entries[self.top].shape, below, token);
        if let Some(&shape) = self.chains.get(&key) {
            self.entries[self.top].shape = shape;
        } else {
            chain.for_each(|production| self.wrap(production));
            self.chains.insert(key, self.entries[self.top].shape);
        }
    }
}

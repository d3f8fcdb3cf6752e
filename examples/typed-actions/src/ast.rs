//! The values of `script.y`. A text is `None` where a repair made its token up.

use std::ops::Range;

#[derive(Debug, PartialEq)]
pub enum Statement<'t> {
    /// With its `;`.
    Let(Option<&'t str>, Expr<'t>, Token),
    Expr(Expr<'t>),
    If(Expr<'t>, Block<'t>, Block<'t>),
    While(Expr<'t>, Block<'t>),
    /// Its own lines and columns.
    Where(((usize, usize), (usize, usize))),
}

#[derive(Debug, PartialEq)]
pub struct Block<'t> {
    pub statements: Vec<Statement<'t>>,
    pub bytes: Range<usize>,
}

#[derive(Debug, PartialEq)]
pub enum Expr<'t> {
    Number(Option<u64>),
    String(Option<&'t str>),
    Name(Option<&'t str>),
    Binary(Token, Box<[Expr<'t>; 2]>),
    Call(Option<&'t str>, Vec<Expr<'t>>, Range<usize>),
}

#[derive(Debug, PartialEq)]
pub struct Token {
    pub id: u32,
    pub bytes: Range<usize>,
    pub is_made_up: bool,
}

//! The numbers that a flex file's code has for the grammar's tokens.

use rustc_hash::FxHashMap;

use super::errors::speaks_of_bad_input;
use crate::grammar::Grammar;
use crate::ids::TokenKind;

/// Yacc's codes below this are characters.
pub(super) const FIRST_NON_CHARACTER: i32 = 256;
/// A token that has a name has its index added to this as its code. Characters come far below.
const NAMED: i32 = 1 << 30;
pub(super) const INVALID: i32 = NAMED + TokenKind::INVALID.0 as i32;

pub(super) fn is_named(code: i32) -> bool {
    code >= NAMED
}

/// The token for each code, in order.
pub(super) fn codes(grammar: &Grammar) -> Vec<(u32, TokenKind)> {
    let tokens = grammar.tokens().filter(|token| !token.is_reserved());
    let mut codes = grammar.lexer_interface().codes.clone();
    // A mark may be written `"+"` in the grammar and `'+'` in the lexer.
    let marks = tokens.clone().filter_map(|token| {
        let mark = grammar.name(token).parse::<char>().ok().filter(|it| !it.is_alphanumeric())?;
        Some((mark.into(), token))
    });
    codes.extend(marks.chain(tokens.map(|token| (NAMED as u32 + u32::from(token.0), token))));
    codes.retain(|it| !it.1.is_reserved());
    codes.sort_by_key(|it| it.0);
    codes.dedup_by_key(|it| it.0);
    codes
}

/// The code of each name, with and without the grammar's prefix for tokens. The end is 0.
pub(super) fn names(grammar: &Grammar) -> FxHashMap<String, i32> {
    let (interface, mut used) = (grammar.lexer_interface(), grammar.token_set());
    let symbols = grammar.productions().flat_map(|production| grammar.symbols(production));
    used.extend(symbols.filter_map(|symbol| symbol.token()));
    let is_character = |token| {
        interface.codes.iter().any(|&it| it.1 == token && it.0 < FIRST_NON_CHARACTER as u32)
    };
    let tokens = grammar.tokens().filter(|&token| {
        !(token.is_reserved() || grammar.name(token).len() == 1 && is_character(token))
    });
    let tokens = tokens.map(|token| {
        let name = grammar.name(token);
        let is_error = !used.contains(token) && speaks_of_bad_input(name);
        (name, if is_error { INVALID } else { NAMED + i32::from(token.0) })
    });
    let own =
        [("EOF", 0), ("YY_NULL", 0), ("YYEOF", 0), ("YYerror", INVALID), ("YYUNDEF", INVALID)];
    let ends = interface.end_names.iter().map(|name| (&**name, 0));
    let all: Vec<_> = own.into_iter().chain(tokens).chain(ends).collect();
    let prefixed =
        all.iter().map(|(name, code)| (format!("{}{name}", interface.token_prefix), *code));
    all.iter().map(|&(name, code)| (name.into(), code)).chain(prefixed).collect()
}

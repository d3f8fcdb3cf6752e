//! Families of token kinds.

use lrmend::TokenKind;

use crate::c::token::*;

pub(super) const fn names_a_type(kind: TokenKind) -> bool {
    matches!(kind, VOID | CHAR | SHORT | INT | LONG | FLOAT | DOUBLE | SIGNED | UNSIGNED)
        || matches!(kind, COMPLEX | TYPE_NAME | FIRST_TYPE_NAME | TYPEOF | BIT_INT)
        || takes_a_tag(kind)
}

pub(super) const fn takes_a_tag(kind: TokenKind) -> bool {
    matches!(kind, STRUCT | UNION | ENUM)
}

pub(super) const fn is_qualifier(kind: TokenKind) -> bool {
    matches!(kind, CONST | RESTRICT | VOLATILE | ATOMIC)
}

pub(super) const fn is_specifier(kind: TokenKind) -> bool {
    names_a_type(kind)
        || is_qualifier(kind)
        || matches!(kind, AUTO | EXTERN | REGISTER | STATIC | TYPEDEF | THREAD_LOCAL)
        || matches!(kind, ALIGNAS | INLINE | NORETURN | CONSTEXPR)
}

/// Whether it is a keyword that starts a statement or a label.
pub(super) const fn starts_statement(kind: TokenKind) -> bool {
    matches!(kind, IF | SWITCH | WHILE | DO | FOR | GOTO | CONTINUE | BREAK | RETURN)
        || matches!(kind, CASE | DEFAULT)
}

const fn is_atom(kind: TokenKind) -> bool {
    matches!(kind, NAME | NUMBER | CHARACTER | STRING)
}

/// Whether it starts an operand, and cannot go on from one.
pub(super) const fn only_starts_operand(kind: TokenKind) -> bool {
    is_atom(kind) || matches!(kind, TILDE | BANG | SIZEOF | ALIGNOF | GENERIC | VA_ARG | OFFSETOF)
}

pub(super) const fn starts_operand(kind: TokenKind) -> bool {
    only_starts_operand(kind)
        || matches!(kind, LPAREN | STAR | AMPERSAND | PLUS | MINUS | PLUS_PLUS | MINUS_MINUS)
}

pub(super) const fn ends_operand(kind: TokenKind) -> bool {
    is_atom(kind) || matches!(kind, RPAREN | RBRACKET | PLUS_PLUS | MINUS_MINUS | MACRO_CALL)
}

/// Whether it may follow the name that a declaration declares, other than as its parameters.
pub(super) const fn ends_declarator(kind: TokenKind) -> bool {
    matches!(kind, SEMICOLON | COMMA | EQUALS | LBRACKET | COLON)
}

/// Whether a `&&` after it takes the address of a label. Anywhere else, a slip is more likely.
pub(super) const fn precedes_label_address(kind: TokenKind) -> bool {
    matches!(kind, EQUALS | COMMA | LBRACE | QUESTION | COLON | RETURN | STAR)
}

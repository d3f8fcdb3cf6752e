//! What the standard headers and the alternative spellings add to C's own tokens.

use lrmend::TokenKind;

use crate::c::token::*;

/// The type names of C11's library, and the commonest of POSIX.
pub(super) fn type_names() -> impl Iterator<Item = String> {
    const PLAIN: &str = "_Bool bool FILE fpos_t size_t ptrdiff_t max_align_t wchar_t wint_t \
        wctrans_t wctype_t mbstate_t char16_t char32_t va_list jmp_buf sig_atomic_t clock_t time_t \
        div_t ldiv_t lldiv_t imaxdiv_t float_t double_t fenv_t fexcept_t errno_t rsize_t \
        constraint_handler_t cnd_t mtx_t thrd_t thrd_start_t tss_t tss_dtor_t once_flag \
        memory_order ssize_t off_t pid_t mode_t uid_t gid_t";
    const ATOMIC: &str = "flag bool char schar uchar short ushort int uint long ulong llong \
        ullong char16_t char32_t wchar_t size_t ptrdiff_t";
    const WIDTHS: &str = "8 16 32 64 _least8 _least16 _least32 _least64 _fast8 _fast16 _fast32 \
        _fast64 ptr max";
    let integers = WIDTHS.split(' ').flat_map(|width| {
        ["int", "uint", "atomic_int", "atomic_uint"].map(|stem| format!("{stem}{width}_t"))
    });
    let atomic = ATOMIC.split(' ').map(|name| format!("atomic_{name}"));
    PLAIN.split(' ').map(String::from).chain(atomic).chain(integers)
}

/// The `printf` and `scanf` formats of `<inttypes.h>`, which stand for strings.
pub(super) fn format_macros() -> impl Iterator<Item = String> {
    const STEMS: &str = "PRId PRIi PRIo PRIu PRIx PRIX SCNd SCNi SCNo SCNu SCNx";
    const WIDTHS: &str =
        "8 16 32 64 LEAST8 LEAST16 LEAST32 LEAST64 FAST8 FAST16 FAST32 FAST64 PTR MAX";
    STEMS.split(' ').flat_map(|stem| WIDTHS.split(' ').map(move |width| format!("{stem}{width}")))
}

/// Macros that are called like functions, but take types or stand for keywords.
pub(super) const CALLED_MACROS: [(&str, TokenKind); 5] = [
    ("va_arg", VA_ARG),
    ("offsetof", OFFSETOF),
    ("alignas", ALIGNAS),
    ("alignof", ALIGNOF),
    ("static_assert", STATIC_ASSERT),
];

/// Macros that are ordinary names until their header is included.
pub(super) const HEADER_MACROS: [(&str, &[(&str, TokenKind)]); 3] = [
    ("complex.h", &[("complex", COMPLEX)]),
    ("stdnoreturn.h", &[("noreturn", NORETURN)]),
    (
        "iso646.h",
        &[
            ("and", AMPERSAND_AMPERSAND),
            ("and_eq", AMPERSAND_EQUALS),
            ("bitand", AMPERSAND),
            ("bitor", BAR),
            ("compl", TILDE),
            ("not", BANG),
            ("not_eq", BANG_EQUALS),
            ("or", BAR_BAR),
            ("or_eq", BAR_EQUALS),
            ("xor", CARET),
            ("xor_eq", CARET_EQUALS),
        ],
    ),
];

/// Whether a header, by its name without brackets or quotes, is one of C23's.
pub(super) fn is_header(name: &str) -> bool {
    const STEMS: [&str; 31] = [
        "stdio",
        "stdlib",
        "string",
        "math",
        "assert",
        "complex",
        "ctype",
        "errno",
        "fenv",
        "float",
        "inttypes",
        "iso646",
        "limits",
        "locale",
        "setjmp",
        "signal",
        "stdalign",
        "stdarg",
        "stdatomic",
        "stdbit",
        "stdbool",
        "stdckdint",
        "stddef",
        "stdint",
        "stdnoreturn",
        "tgmath",
        "threads",
        "time",
        "uchar",
        "wchar",
        "wctype",
    ];
    name.strip_suffix(".h").is_some_and(|stem| STEMS.contains(&stem))
}

/// The types of Windows that are keywords in capitals, and so would pass for slips.
pub(super) const WINDOWS_TYPES: [&str; 7] =
    ["VOID", "CHAR", "SHORT", "INT", "LONG", "FLOAT", "DOUBLE"];

/// The punctuator that a digraph or a trigraph stands for.
pub(super) fn respelled(text: &str) -> TokenKind {
    match text {
        "<:" | "??(" => LBRACKET,
        ":>" | "??)" => RBRACKET,
        "<%" | "??<" => LBRACE,
        "%>" | "??>" => RBRACE,
        "??-" => TILDE,
        "??'" => CARET,
        "??'=" => CARET_EQUALS,
        "??!" => BAR,
        "??!=" => BAR_EQUALS,
        "??!??!" => BAR_BAR,
        _ => TokenKind::INVALID,
    }
}

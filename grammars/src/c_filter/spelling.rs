//! What the spelling of an unknown name suggests.

use lrmend::is_one_slip_from;

const KEYWORDS: [&str; 34] = [
    "auto", "break", "case", "char", "const", "continue", "default", "do", "double", "else",
    "enum", "extern", "float", "for", "goto", "if", "inline", "int", "long", "register",
    "restrict", "return", "short", "signed", "sizeof", "static", "struct", "switch", "typedef",
    "union", "unsigned", "void", "volatile", "while",
];

/// Well-known types, as those of POSIX, GLib, JNI and OpenCL, that are one letter longer than a keyword.
const LIBRARY_TYPES: &str = "uint ulong ushort uchar Uint gint glong gshort gchar gfloat gdouble \
    jint jlong jshort jchar jfloat jdouble int2 int4 int8 float2 float3 float4 float8";

/// Whether a name is a keyword but for its case, or for one letter. `FAR` differs in both.
pub(super) fn is_slip(name: &str) -> bool {
    let is_near = |keyword: &&str| {
        let strangers = || name.bytes().filter(|it| !keyword.as_bytes().contains(it)).count();
        let without_capitals = || name.replace(|it: char| it.is_ascii_uppercase(), "?");
        // One wrong letter in two is half of the word: `id` is not meant for `if`.
        name.eq_ignore_ascii_case(keyword)
            || name.len().abs_diff(keyword.len()) <= 1
                && strangers() <= usize::from(name.len() > 2)
                && is_one_slip_from(&without_capitals(), keyword)
    };
    name.len() > 1 && KEYWORDS.iter().any(is_near) && !LIBRARY_TYPES.split(' ').any(|it| it == name)
}

pub(super) fn is_in_capitals(word: &str) -> bool {
    word.len() > 1
        && word.bytes().any(|it| it.is_ascii_uppercase())
        && !word.bytes().any(|it| it.is_ascii_lowercase())
}

/// Whether a name is written as macros are: `EXPORT`, or `Lib_EXPORT`.
pub(super) fn is_like_macro(name: &str) -> bool {
    is_in_capitals(name) || name.rsplit_once('_').is_some_and(|(_, last)| is_in_capitals(last))
}

fn mentions(name: &str, words: &[&str]) -> bool {
    let has = |word: &&str| {
        name.as_bytes().windows(word.len()).any(|it| it.eq_ignore_ascii_case(word.as_bytes()))
    };
    words.iter().any(has)
}

/// Whether a name is reserved, as `__user` and `_In_` are, or names a common attribute.
pub(super) fn suggests_attribute(name: &str) -> bool {
    matches!(name.as_bytes(), [b'_', b'_' | b'A'..=b'Z', ..] | [b'_', .., b'_'])
        || name.contains('_')
            && mentions(name, &["attr", "unused", "packed", "aligned", "noreturn", "restrict"])
}

pub(super) fn suggests_loop(name: &str) -> bool {
    mentions(name, &["foreach", "for_each", "forall", "for_all"])
}

/// Whether a name is unlike a plain word, as `PRIu64` and `open_name` are.
pub(super) fn is_term(name: &str) -> bool {
    name.contains('_') || name.bytes().filter(u8::is_ascii_uppercase).count() > 1
}

/// Whether a name is as `CONTEXT_`, which by custom stands for an argument and its comma.
pub(super) fn suggests_comma(name: &str) -> bool {
    matches!(name.as_bytes(), [first, .., b'A'..=b'Z', b'_'] if *first != b'_')
}

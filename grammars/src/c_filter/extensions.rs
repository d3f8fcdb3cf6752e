//! The words that C23, GNU C and Microsoft's compiler add, which are known in every file.

use super::macros::{Macro, Shape};
use super::scopes::Meaning;
use crate::c::token::*;

const fn like_macro(shape: Shape, has_parameters: bool) -> Meaning {
    Meaning::Macro(Macro::new(shape, has_parameters))
}

/// Words, and what each of them means.
pub(super) const WORDS: [(&str, Meaning); 23] = [
    ("constexpr", Meaning::Specifier(CONSTEXPR)),
    ("thread_local", Meaning::Specifier(THREAD_LOCAL)),
    ("typeof typeof_unqual __typeof __typeof__ __typeof_unqual__", Meaning::Called(TYPEOF)),
    ("_BitInt", Meaning::Token(BIT_INT)),
    (
        "nullptr_t char8_t _Decimal32 _Decimal64 _Decimal128 _Float16 _Float32 _Float64 _Float128 \
         _Float32x _Float64x __float80 __float128 __fp16 __bf16 __int128_t __uint128_t \
         __builtin_va_list __auto_type __label__",
        Meaning::Token(TYPE_NAME),
    ),
    ("__int8 __int16 __int32 __int64 _int64 __int128", Meaning::Token(INT)),
    ("__signed __signed__", Meaning::Token(SIGNED)),
    ("__complex__", Meaning::Token(COMPLEX)),
    ("__const __const__", Meaning::Token(CONST)),
    ("__restrict __restrict__", Meaning::Token(RESTRICT)),
    ("__volatile __volatile__", Meaning::Token(VOLATILE)),
    ("__inline __inline__ __forceinline", Meaning::Token(INLINE)),
    ("__thread", Meaning::Token(THREAD_LOCAL)),
    // Unlike `_Alignof`, these take expressions too.
    ("__alignof __alignof__", Meaning::Token(SIZEOF)),
    ("__real __real__ __imag __imag__", Meaning::Token(TILDE)),
    ("__builtin_va_arg", Meaning::Called(VA_ARG)),
    ("__builtin_offsetof", Meaning::Called(OFFSETOF)),
    ("asm __asm __asm__", Meaning::Asm),
    ("__attribute __attribute__ __declspec", like_macro(Shape::Attribute, true)),
    ("_Pragma __pragma", like_macro(Shape::Attribute, true)),
    ("__extension__ _Nonnull _Nullable", like_macro(Shape::Attribute, false)),
    ("__cdecl __stdcall __fastcall", like_macro(Shape::Attribute, false)),
    ("__builtin_types_compatible_p __builtin_convertvector", like_macro(Shape::Value, true)),
];

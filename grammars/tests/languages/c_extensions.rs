//! C23 and GNU C, which need no header.

use lrmend_grammars::C;

use crate::verdicts;

#[test]
fn c23_is_accepted() {
    let texts = [
        "int a = 0b101 + 1'000'000 + 0xff'ffu + 3wb + u8'a'; double b = 1.5df + 1'0.2'5e1 + 1.0f16;",
        "constexpr int a = 1; static thread_local int b; auto c = nullptr; nullptr_t d;",
        "typeof(a) b; typeof_unqual(int *) c; unsigned _BitInt(7) d; static_assert(1);",
        "[[nodiscard]] int f(int a [[maybe_unused]]) [[gnu::const, gnu::aligned(8)]];",
        "struct [[deprecated(\"x\")]] s { [[]] int a; }; enum { A [[deprecated]] = 1 };",
        "void f(void) { switch (a) { case 1: a++; [[fallthrough]]; case 2: int b; default: } }",
        "void f(void) { one: two: int a; three: four: }",
        "enum e : unsigned char { A }; enum : size_t { B }; enum f : long; struct { enum e : 3; } s;",
        "void f(...);",
        "char a[] = {\n#embed \"a.bin\"\n, 0};",
    ];
    verdicts(&C, true, texts);
}

#[test]
fn the_words_of_c23_are_still_names() {
    let texts = [
        "int constexpr, thread_local = 1, typeof, asm; int a = constexpr + typeof + asm;",
        "int typeof(int a); int b = typeof(1);",
    ];
    verdicts(&C, true, texts);
}

#[test]
fn gnu_c_is_accepted() {
    let texts = [
        "__attribute__((cold)) static void *__attribute__((used)) f(void) __attribute__((pure));",
        "struct __attribute__((packed)) s { int a : 1 __attribute__((unused)); } __attribute__(()) b;",
        "int (__stdcall *f)(int __attribute__((unused)), char *__restrict); __declspec(thread) int a;",
        "int a __asm__(\"b\") = 1; asm(\"nop\"); void f(void) { if (a) asm volatile(\"\" ::: \"memory\"); }",
        "int f(void) { int a = __extension__ ({ typedef int T; T b = 1; b; }), T; return a ?: T; }",
        "void f(void) { switch (a) { case 1 ... 5: ; } int b[] = {[0 ... 3] = 1}; }",
        "void f(void) { void *a[] = {&&one, (void *)&&two}; goto *a[0]; one: two: ; }",
        "void f(void) { void *a = &&one; one: ; }",
        "struct s {}; struct t { int a;; }; unsigned __int128 a = (unsigned __int128)1;",
        "static __inline__ __typeof__(a) f(void) { __auto_type b = __alignof__(a); return __real__ b; }",
        "int a = __builtin_types_compatible_p(int, long) + __builtin_offsetof(struct s, b);",
        "double _Complex a = 1.0i; _Pragma(\"once\") int b;",
    ];
    verdicts(&C, true, texts);
}

#[test]
fn slips_that_look_like_extensions_are_refused() {
    let bodies = [
        "if (a && && b) ;",
        "if (&& b) ;",
        "a = b[[1]];",
        "a = b[[c]];",
        "int a[[n]];",
        "a = 2i;",
        "a = 0b2;",
        "asm(\"nop\") a = 1;",
        "int a __attribute__((unused);",
        "int g(void) { }",
    ];
    verdicts(&C, false, bodies.map(|body| format!("void f(void) {{ {body} }}")));
}

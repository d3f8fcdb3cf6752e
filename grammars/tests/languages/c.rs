#[path = "c_directives.rs"]
mod directives;
#[path = "c_extensions.rs"]
mod extensions;
#[path = "c_headers.rs"]
mod headers;
#[path = "c_reading.rs"]
mod reading;

use lrmend_grammars::C;

use crate::verdicts;

#[test]
fn c11_is_accepted() {
    let texts = [
        "",
        "_Static_assert(sizeof(int) > 1, \"a\" \"b\"); _Thread_local _Alignas(8) int a;",
        "_Noreturn void f(void); _Atomic(int) a; _Atomic int b; int *_Atomic c; _Bool d;",
        "double _Complex z; int a = _Alignof(long), b = _Generic(a, int: 1, char *: 2, default: 3);",
        "struct s { int a : 3, : 0; union { int b; }; _Static_assert(1, \"\"); int c[]; };",
        "int a[3][2] = {[1] = {1, 2}, [2][0] = 3,}; struct s b = {.c.d = 1};",
        "void f(int a[static 3], int b[const], int c[*], int (*)(int, ...), int (*[])[2]);",
        "int f(a, b) int a; char *b; { return a; } int (*g(a))(int) int a; { return 0; }",
        "int f(void) { return (int[]){1, 2}[0] + sizeof (struct s){0}.a + sizeof(int (*)(void)); }",
        "double a = 0x1.8p-3f, b = 1e9L, c = .5; long d = 0777ull + 0xfLLU + L'a' + '\\'';",
        "char *a = u8\"x\" U\"y\", *b = \"one \\\n two\"; int \\u00e9, größe;",
        "int a<:2:> = <%1, 2%>, b??(1??) = ??<??-1 ??!??! 2??>;",
        "#define A \\\n  ) \\\n  (\n# if 0 /* one\n two */ ]\n#error don't\n// a \\\n b\nint \\\n a;",
        "#define OPEN \"/*\"\nint a[1 /* */];\n#define B // /*\nint b[1 /* */];",
    ];
    verdicts(&C, true, texts);
}

#[test]
fn what_no_c_allows_is_refused() {
    let texts = [
        "int a = 09;",
        "int a = 1lul;",
        "double a = 0x1.8;",
        "char a = '';",
        "int a = (static int)1;",
        "struct s { static int a; };",
        "int f(a, b);",
        "int f(int a) int b; {}",
        "void f(void) { a + b = c; }",
        "void f(void) { if (a) int b; }",
        "unknown a;",
    ];
    verdicts(&C, false, texts);
}

#[test]
fn standard_headers_are_known() {
    let texts = [
        "FILE *f; uint8_t a; int_fast16_t b; va_list c; atomic_int d; bool e = (size_t)1;",
        "typedef int bool; typedef unsigned size_t; bool a; int FILE = 1, b = FILE;",
        "int a = va_arg(list, char *) + offsetof(struct s, FILE.b[1]), va_arg, c = va_arg;",
        "static_assert(alignof(int), \"\"); alignas(8) char *a = \"%\" PRId64 \"\\n\";",
        "#include <complex.h>\ndouble complex z;",
        "#include <iso646.h>\nint a = not b and c;",
        "int complex, and, noreturn;",
    ];
    verdicts(&C, true, texts);
}

fn with_type(text: &str) -> String {
    format!("typedef int T; {text}")
}

#[test]
fn a_type_name_follows_the_rules_of_scope() {
    let texts = [
        "T a, *b; const T c; T const d; typedef T U, (*F)(T), A[2]; U e; F f; A g;",
        "void f(void) { T T = T + 1; T++; } T a;",
        "void f(void) { { int a, T; T = 1; } T b; }",
        "void f(void) { typedef int U; U a; } void g(void) { int typedef V; V b; } int U, V;",
        "void f(void) { int (T); T = 1; }",
        "void f(void) { int T[sizeof(T *)]; T[0] = 1; }",
        "void f(int T, int a[T]); T b;",
        "void f(int T) { T = 1; } T a;",
        "void f(int (T), T a) { T b; }",
        "void f(int (*T)) { T = 0; }",
        "void f(void (*g)(int T)) { T a; }",
        "int (*f(int T))(int a) { T = 1; } int (*g(int a))(int T) { T b; }",
        "struct T { T T; T a; unsigned T : 1; const T : 2; } s; T b = s.T + p->T;",
        "void f(void) { T: goto T; T a; }",
        "void f(void) { enum { T = (T)1, U = T + 1 }; a = T; } T b;",
        "void f(void) { struct { enum { T } e; } s; a = T; }",
        "void f(void) { for (int T = 0; T < 1; T++) if (a) T++; else { T--; } T b; }",
        "void f(void) { for (int T;;) if (a) do T++; while (T); T b; }",
        "void f(void) { if (sizeof(enum { T })) a = T; else a = T; T b; }",
        "void f(void) { if (a) (enum { T })0; else (T)a; }",
        "void f(void) { switch (a) { case 1: T: ; T b; default: for (T c;;) ; } }",
        "void f(void) { T a = b ? c : d, T; T = 1; }",
        "void f(void) { T a = (T){1}, b[] = {{1}, {2}}, T; T = 1; }",
        "void f(void) { _Atomic(T) T; T = 1; } _Alignas(T) T a; _Atomic T b;",
        "int typedef U; struct { int a; } typedef V; U a; V b;",
    ];
    verdicts(&C, true, texts.map(with_type));
    let texts = [
        "int a = T;",
        "void f(void) { int T; T a; }",
        "void f(int T) { T a; }",
        "void f(void) { typedef int U; } U a;",
    ];
    verdicts(&C, false, texts.map(with_type));
}

#[test]
fn type_names_survive_mistakes() {
    let texts = [
        "typedef int T T last;",
        "typdef int T; T last;",
        "typedef struct { int a } T; T last;",
        "typedef int T; int a = 1 T last;",
        "typedef int T; struct s { int a; } T last;",
        "typedef int T; void f(int T { g(a[1; } T last;",
        "typedef int T; } ) ] T last;",
    ];
    let language = C.language();
    for text in texts {
        let tokens = language.tokens(text);
        assert_eq!(language.grammar().name(tokens.kind(tokens.len() - 3)), "TYPE_NAME", "{text}");
    }
}

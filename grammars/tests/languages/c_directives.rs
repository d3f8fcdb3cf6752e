//! Branches of `#if`, and the file's own macros.

use lrmend_grammars::C;

use crate::{mended, verdicts};

/// The text of the tokens that the parser gets, without spaces.
fn read(text: &str) -> String {
    C.language().tokens(text).iter().map(|(_, span)| &text[span.range()]).collect()
}

#[test]
fn the_first_branch_that_can_be_true_is_read() {
    let cases = [
        ("#ifdef A\na\n#else\nb\n#endif", "a"),
        ("#if 0\na\n#elif B > 1\nb\n#elif C\nc\n#else\nd\n#endif", "b"),
        ("#if 0\n#if 1\na\n#else\nb\n#endif\nc\n#else\nd\n#endif", "d"),
        ("#if defined(__cplusplus) && A\na\n#elifndef B\nb\n#endif", "b"),
        ("#if (0) /* why */ || \\\n !1\na\n#endif\nb", "b"),
        ("#define A 2\n#if A < 2\na\n#elif A == 2\nb\n#endif", "b"),
        ("#define A\n#undef A\n#ifdef A\na\n#endif\nb", "b"),
        ("#if 0\n#define A 0\n#endif\n#if A\na\n#endif", "a"),
        ("/* a */ %: if 0\na\n  ??=endif\nb", "b"),
        ("\u{feff}#if 0\na\n#endif\nb", "b"),
    ];
    for (text, expected) in cases {
        for line_end in ["\n", "\r\n", "\r"] {
            assert_eq!(read(&text.replace('\n', line_end)), expected, "{text:?} {line_end:?}");
        }
    }
}

#[test]
fn a_branch_that_is_taken_settles_later_ones() {
    assert_eq!(read("#ifdef A\na\n#endif\n#ifndef A\nb\n#else\nc\n#endif"), "ac");
    assert_eq!(read("#if A && !defined B\na\n#endif\n#if !A || defined(B)\nb\n#endif"), "a");
    assert_eq!(read("#ifndef A\n#error no\n#endif\n#ifdef A\na\n#endif"), "a");
}

#[test]
fn only_a_directive_that_starts_its_line_counts() {
    assert_eq!(read("#if 0\nsee the #endif\ndon't\n#endif\na"), "a");
    assert_eq!(read("/*\n#if 0\n*/ a // \\\n#if 0\n\"#if 0\"\n#endif"), "a\"#if 0\"");
    assert_eq!(read("#define A /*\n#if 0\n*/\na\n#endif"), "a");
}

#[test]
fn a_lost_endif_hides_nothing() {
    assert_eq!(read("a\n#if 0\nb"), "ab");
    assert_eq!(read("#else\na\n#endif\nb"), "ab");
}

#[test]
fn a_fix_leaves_the_other_branches_as_they_are() {
    let text =
        "int f(void) {\n#ifdef A\n    int a = 1|\n#else\n    isn't C (\n#endif\n    return a;\n}\n";
    for strategy in ["likely", "min-cost"] {
        assert_eq!(mended(&C, strategy, &text.replace('|', "")).1, text.replace('|', ";"));
    }
}

#[test]
fn the_files_own_macros_are_understood() {
    let texts = [
        "#define ll long long\nll a = (unsigned ll)1; ll *f(ll);",
        "#define VEC(T) struct vec_##T\nVEC(int) a;",
        "#define own static\n#define API\n#define cold __attribute__((cold))\nown API int cold f(void) cold;",
        "#define AND &&\n#define begin {\n#define end }\nint f(void) begin return a AND b; end",
        "#define rep(i, n) for (int i = 0; \\\n i < n; i++)\nvoid f(void) { rep(i, 3) rep(j, i) a++; }",
        "#define all(i) for (;;)\n#define some(i) all(i) if (i)\nvoid f(void) { some(a) b(); }",
        "#define elif(a) else if (a)\nvoid f(void) { if (a) b(); elif (c) d(); }",
        "#define done return 0;\n#define on(a) case a:\nint f(void) { switch (a) { on(1) done } }",
        "#define get(a) int get_##a(void) { return a; }\nget(x) get(y)",
        "#define stub { return 0; }\nint f(void) stub",
        "#define item(a) a,\nenum { item(A) item(B) }; int a[] = { item(1) 2 };",
        "#define eol \"\\n\"\n#define str(a) #a\nchar *a = \"a\" eol str(b c) eol;",
        "#define new(T) malloc(sizeof(T))\nvoid *a = new(struct s), *b = new(int *);",
        "#define lock() do { if (a) {\n#define unlock() } } while (0)\nvoid f(void) { lock(); a++; unlock(); }",
        "#define odd(a) ((a) & 1)\nvoid f(void) { if odd(a) b(); }",
        "#define trace(a)\nvoid f(void) { if (a) trace(1); else b = trace(2); }",
        "#define T later\ntypedef int later; T a;",
        "#define T int\n#undef T\nint T = 1;",
    ];
    verdicts(&C, true, texts);
}

#[test]
fn the_files_own_macros_excuse_no_mistake() {
    let texts = [
        "ll a;\n#define ll long\n",
        "#if 0\n#define ll long\n#endif\nll a;",
        "#define N 10\nN a;",
        "#define SHOW(a) puts(a)\nvoid f(void) {\n SHOW(a)\n a++;\n}",
        "#define say puts\nvoid f(void) {\n say(a)\n a++;\n}",
        "#define N 10\nint a[] = {N N};",
        "#define MAX(a, b) (a > b ? a : b)\nint c = MAX(d e);",
        "#define SWAP(a, b) do { } while (0)\nvoid f(void) {\n SWAP(a, b)\n a++;\n}",
        "#define ll long\nvoid f(void) { other a; }",
    ];
    verdicts(&C, false, texts);
}

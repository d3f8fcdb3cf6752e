//! What a file may lean on once it includes a header that is not the standard's.

use lrmend_grammars::C;

use crate::{mended, verdicts};

fn with_header(text: &str) -> String {
    format!("#include \"lib.h\"\n{text}\n")
}

fn in_function(body: &str) -> String {
    format!("void f(void) {{\n    {}\n}}", body.replace('\n', "\n    "))
}

/// Each text is valid with an unknown header, and only then.
#[track_caller]
fn need_a_header<T: AsRef<str>>(texts: &[T]) {
    verdicts(&C, true, texts.iter().map(|text| with_header(text.as_ref())));
    verdicts(&C, false, texts.iter().map(|text| format!("#include <stdio.h>\n{}", text.as_ref())));
}

#[test]
fn only_a_header_outside_the_standard_allows_guesses() {
    let text = |line| format!("{line}\nlist a;");
    verdicts(
        &C,
        true,
        ["#include <sys/stat.h>", "# include \"list.h\"", "#include LIST"].map(text),
    );
    let lines = ["#include<stdio.h>", "#include \"math.h\"", "#if 0\n#include \"a.h\"\n#endif"];
    verdicts(&C, false, lines.map(text));
}

#[test]
fn a_name_is_a_type_where_only_a_type_can_stand() {
    need_a_header(&[
        "list a; static list *b, c[2]; list const *d; typedef list other; extern const list e;",
        "list\nf(list a, list *, const list, list [], list (*g)(list), list (*)(void));",
        "list (*f)(int); list (g)(int a); API list (*h)(void);",
        "struct s { list a; list *b; list c : 1; list : 2; list (*d)(list); };",
        "int f(a, b) list a; list *b; { return 0; }",
        "f(a, b)\nint a;\n{ }",
        "enum e : byte { A };",
        "uint a; gchar b; int8 c; uLong d; DB *e; id f;",
    ]);
    verdicts(&C, true, ["#include <windows.h>\nLONG a;"]);
    let bodies = [
        "list a = 1, *b;",
        "list *a = 1; list **b = 1; list *const c = 1; list (*d)(int) = 0; list (*e)[2] = 0;",
        "for (list *a = b; a;) ;",
        "a = (list *)b + (list)c + (list)(other)1 + (list)~d + (const list)-1 + (list)++e;",
        "a = (list){1}; b = (list[]){1}; c = (list (*)(int))d; e = sizeof(list *);",
        "a = (list const FAR *)b; c = (lib_const char *)d; e = (unsigned WIDE)f;",
        "a = va_arg(b, list) + offsetof(list, c) + _Alignof(list) + _Generic(d, list *: 1);",
        "a = (__force list)b; auto_ptr(list) c = 0; auto_free list *d = 0; _clean_(g) list *e;",
        "STACK(item) *a = 0; hash_t(int) b; c = (STACK(item) *)d;",
    ];
    need_a_header(&bodies.map(in_function));
}

#[test]
fn macros_may_stand_for_attributes() {
    need_a_header(&[
        "API int f(void); API list *g(void); API const list h; own int i; STATIC INLINE int j();",
        "int CALL f(void); char FAR *a; void (CALL *g)(void); void lib_cdecl\nh(void) {}",
        "static lib_inline list f(void) {} own list_item a[2];",
        "void f(int a UNUSED, IN list b, char __user *c, _In_reads_(2) char *d) NORETURN PURE;",
        "PRINTF(1, 2)\nvoid f(char *, ...);\nvoid g(char *, ...)\n    PRINTF(1, 2);",
        "static void formats(1, 2)\nf(char *, ...) {} int aligned(8) a;",
        "API(int) f(void); API(list *)\ng(void) {} int h PARAMS((int a));",
        "struct PACKED s { int a ALIGNED(8); } ALIGNED(8) b; enum { A DEPRECATED(1) = 1 };",
        "int f(CONTEXT_ list *a) { return g(CONTEXT_ a); }",
    ]);
}

#[test]
fn macros_may_stand_for_the_heads_of_loops() {
    let bodies = [
        "each(a, b) { c(); }",
        "each(a, b)\n    c();",
        "if (a) list_foreach(b, c) d = 1; else e();",
        "every_second(1) g();",
        "TRY { a(); } CATCH(b) { c(); }",
        "forever { }",
        "FOR(i, 3) { } WHEN(a) { } else { }",
        "if EMPTY(a) return;",
    ];
    need_a_header(&bodies.map(in_function));
}

#[test]
fn macros_may_stand_for_whole_statements_and_declarations() {
    let bodies = ["LOCK\na = 1;\nLib_UNLOCK", "CHECK(a)\nreturn;", "switch (a) { ON(1): b(); }"];
    need_a_header(&bodies.map(in_function));
    need_a_header(&[
        "warn_on(a, \"b\")\nint a;",
        "BEGIN_DECLS\nint a;\nEND_DECLS",
        "DEFINE(a, 1)\nDEFINE(b, 2)\nmodule_init(f);\nstatic MUTEX(m, \"m\");",
        "TEST(a, \"b\") { c(); } static TABLE(d) = {1}; ALIGNED(8, int, t)[2] = {1}; int NAME(e)(int a) {}",
        "struct s {\n    OBJECT_HEAD\n    LINK(s) next;\n    Header;\n};",
        "int a[] = {\n    HEAD(1)\n    2,\n    ROWS\n    {3}\n}; enum { LIST(X) LAST };",
    ]);
    verdicts(&C, true, ["enum e {\n#include \"names.def\"\n};"]);
}

#[test]
fn macros_may_stand_for_pieces_of_strings() {
    let bodies = [
        "g(\"a\" EOL, RED \"b\" OFF, \"%\" FMTu64 \"c\", open_name \" failed\", RED OFF);",
        "a = \"v\" STR(MAJOR) \".\" lib_text(minor);",
    ];
    need_a_header(&bodies.map(in_function));
}

#[test]
fn macros_may_take_what_is_no_expression() {
    let bodies = [
        "a = owner(b, struct s, c) + cast(unsigned long, d) + new(list *) + max(int, 1, 2);",
        "if (compare(a, b, <)) run(a, { b++; });",
        "CHECK(a, return 1); MAKE(, a); SET(.a = 1); DO(a; b); only_debug(list a = 1);",
    ];
    need_a_header(&bodies.map(in_function));
}

#[test]
fn a_slip_from_a_keyword_is_never_a_type() {
    for slip in ["itn", "Int", "INT", "flaot", "doubel", "chr", "viod", "retrun", "unsinged", "in"]
    {
        let uses = ["? a;", "? *a = 1;", "static ? a;", "a = (? *)b;", "a = (?)b;", "int g(? a);"];
        verdicts(&C, false, uses.map(|it| with_header(&in_function(&it.replace('?', slip)))));
    }
    let texts = ["stattic int a;", "strcut s a;", "typdef int a;", "unsigned itn f(void);"];
    verdicts(&C, false, texts.map(with_header));
}

#[test]
fn mistakes_are_still_found() {
    let bodies = [
        "a\nb = 1;",
        "g(a)\nh(b);",
        "g(a)\nlist b;",
        "int a\nb = 1;",
        "int a b;",
        "DWORD a\nb = 1;",
        "int a; a b;",
        "int my_count; g(\"%d\" my_count);",
        "g(\"say \"hello\" now\");",
        "g(int a);",
        "g(a, );",
        "whiel (a) { }",
        "CHECK(a);\nCHECK(b)\nreturn;",
        "CHECK(a)\nCHECK(b);",
        "a = \"b\"\nCHECK(c);",
        "each(a, b { c(); }",
    ];
    verdicts(&C, false, bodies.map(|body| with_header(&in_function(body))));
    let texts = [
        "int a\nlist b;",
        "void f(list)\nvoid g(void);",
        "struct s {\n    list a\n    list b;\n};",
        "enum {\n    ONE\n    TWO\n};",
    ];
    verdicts(&C, false, texts.map(with_header));
}

#[test]
fn a_lost_bracket_is_put_back() {
    let texts = [
        "list f|(|list *a, other *b) {\n    return a;\n}\nvoid g(list *a);",
        "void f(void) {\n    release|(|a, b);\n}",
        "void f(void) {\n    a = |(|list *)b;\n}",
        "void f(void) {\n    g();\n|}|\n\nlist\nh(list a)\n{\n    g();\n}",
    ];
    for text in texts.map(with_header) {
        let parts = Vec::from_iter(text.split('|'));
        let fixed = mended(&C, "likely", &[parts[0], " ", parts[2]].concat()).1;
        let bare = |text: &str| text.replace([' ', '\n', '|'], "");
        assert_eq!(bare(&fixed), bare(&text));
    }
}

#[test]
fn a_fix_keeps_types_and_macros() {
    let bodies = [
        "value a = path|\nvalue b = a;",
        "g(a)|\nlist *b = 0;",
        "list a UNUSED|\nlist b;",
        "int a __attribute__((unused))|\nint b;",
        "g(a)|\neach(b, c) {\n    d();\n}",
    ];
    let texts = [
        "struct s {\n    int a;\n}|\nlist *b;",
        "API list f(void)|\nAPI list g(void);",
        "struct s {\n    list a|\n    list b;\n};",
    ];
    for text in bodies.map(in_function).into_iter().chain(texts.map(String::from)) {
        let text = with_header(&text);
        let (messages, fixed) = mended(&C, "likely", &text.replace('|', ""));
        assert_eq!((messages, fixed), (vec!["missing `;`".to_owned()], text.replace('|', ";")));
    }
}

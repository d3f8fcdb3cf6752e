//! Python: its syntax, the mistakes that people make in it, and their fixes.

use lrmend_grammars::PYTHON;

use crate::{mended, verdicts};

pub const VALID: [&str; 44] = [
    "",
    "# only a comment",
    "x = y = *a, b\n(a), [b, *c], d.e, f[0] = g; () = h;\n",
    "x: int\n(y): list[int] = yield\nz.a += yield from b\n",
    "del a, (b.c, [d[0]]),\nglobal a, b\nassert a, b\nraise a from b\nreturn *a, b\n",
    "import a.b as c, d\nfrom . import (a, b as c,)\nfrom ....a import *\n",
    "if a: pass\nelif b := c: pass\nelse:\n\tpass\n",
    "while a:\n  break\nelse: continue\nasync for a, *b in *c, d: pass\n",
    "try: a\nexcept (B, C) as d: e\nexcept: f\nelse: g\nfinally: h\n",
    "try: a\nexcept* B: c\n",
    "with a as b, c as (d, e): pass\nwith (a, b as c,): pass\nwith (a, b) as c: pass\n",
    "with (yield), (a): pass\nasync with (a as b): pass\n",
    "@a.b[0](c)\n@(x := y)\nasync def f[T: int = int, *U = *a, **V](a, /, b=1, *c: *d, e, **f,) -> g: ...\n",
    "def f(*, a=1, b): pass\ndef g(a=1, /): pass\nclass C[T](B, *c, d=e, **f): pass\n",
    "lambda: 0\nlambda a, /, b=1, *, c, **d: lambda *a: a\n",
    "f(a, *b, c=1, *d, **e, f=2)\nf(a for a in b)\nf(a := 1, *b or c,)\n",
    "a[1], a[:], a[::2, 1:], a[*b], a[b := 1], a[(yield)]\n",
    "[a async for a in b if c if d for e in f]\n{a: b for a in c}\n{*a, b}\n{**a, b: c,}\n",
    "not a in b is not c < d if -e ** ~f @ g // h else await i ** 2 | j ^ k & l << m\n",
    "a + + b; a - - b; print >> f, x; print(x); print; print.y = exec\n",
    "0, 00, 1_000, 0xF_f, 0o7, 0B1, 1., .5, 1e-3, 09.5, 09j, 1_0.0_1E+1_0J, 1if a else 2\n",
    "'a' \"b\" u'\\u00e9\\N{EM DASH}\\q' r'\\x' f''; b'\\xff' Rb'\\x'; '''a''b\n'''; 'a\\\nb'\n",
    "größe = 名前 + _1\n",
    "x = (1,\n  # a comment\n\n2) + \\\n3\n",
    "if a:\n    b\n\n  # a comment\n\u{c}\n    c\n",
    "match a, *b:\n    case 1 | -2.0 + 3j | 'a' 'b' | None: pass\n    case [a, *_] | (a, b) | (): pass\n",
    "match (a):\n    case {'k': v, a.b: _, **rest} if v: pass\n    case A.B(a, b=c,) as d: pass\n",
    "match -a:\n    case (x): pass\n    case x, : case = 1\n",
    "match = case = type = 1\nmatch(a)\nmatch[a]: int = 1\nmatch -a\nmatch * a, b\ncase(a).b\n",
    "match match:\n    case case: match(case)\n",
    "type X = int\ntype type[T] = type(type)\ntype(a).b = 1\n",
    "f'{a}{{b}}{c!r}{d=}{e = !s:>{f}.{g}}{h:=5}{i!=j}{(lambda: 1)}{k:}'\n",
    "f'{a['b']} {f'{f'{c}'}'} {\"'\"}' + 'd'\n",
    "f'{\n  a  # it's a comment\n}'\n",
    "f'''{a\n}'{b:'^3}'''; rf'\\{a}\\N{b}'; f'\\N{EM DASH}{a}\\'{'\\n'.join(b)}'\n",
    "f'{*a, b}{ {1: 2}[1] }{yield}{a[1:2]}'\n",
    "x = [\n...,\n... if a else b]\n...\n",
    "x = '''\n>>> a\n'''\n",
    "class C:\n  def f(self):\n          return\n  x = 1",
    "\u{feff}x = 1\r\nif x:\r\n\ty = '''\r\n'''\r\n",
    "*a, b = c\n*a\nfor x in a, b,: pass\n",
    "a = b if c else d, lambda: (yield)\n",
    "print(a, end='')\nprint (a), b\nprint[0]\nprint -1\n",
    "async def f():\n  return [await a async for a in b]\n",
];

pub const BROKEN: [&str; 48] = [
    "f() = 1",
    "a + b = 1",
    "(a, 1) = b",
    "a, b += 1",
    "[a]: int",
    "None = 1",
    "for f() in a: pass",
    "with a as 1: pass",
    "del f()",
    "a := 1",
    "(a.b := 1)",
    "(*a)",
    "[*a for a in b]",
    "f(a=1, b)",
    "f(**a, *b)",
    "f(a.b=1)",
    "f(a for a in b, c)",
    "def f(a=1, b): pass",
    "def f(*): pass",
    "def f(/): pass",
    "def f(**a, b): pass",
    "lambda a: int: 1",
    "a + not b",
    "try: a\nelse: b",
    "try: a\nexcept A: b\nexcept* B: c",
    "from a import b,",
    "if a:\npass",
    " a",
    "if a:\n    b\n  c",
    "if a:\n\tb\n        c",
    "a = (1,\n",
    "a \\ b",
    "0777",
    "1_",
    "0b2",
    "'a\nb'",
    "'''a''",
    "'\\x1'",
    "'C:\\Users'",
    "b'é'",
    "b'a' 'b'",
    "f'{}'",
    "f'{a'",
    "f'a}'",
    "f'{a!x}'",
    "f'{a b}'",
    "match a:\n    b",
    "case a: b:",
];

#[test]
fn it_accepts_what_cpython_does() {
    verdicts(&PYTHON, true, VALID);
    verdicts(&PYTHON, false, BROKEN);
}

#[test]
fn every_strategy_mends_the_known_mistakes_alike() {
    for (text, fixed, message) in [
        ("print 'a', b  # c\n", "print('a', b)  # c\n", "`print` is a function"),
        (
            "if a:\n  print [b for b in c]",
            "if a:\n  print([b for b in c])",
            "`print` is a function",
        ),
        ("print a,\n", "print(a, end=\" \")\n", "`print` is a function"),
        ("if (a = b): c\n", "if (a == b): c\n", "`=` assigns"),
        ("while a = b(): c\n", "while a == b(): c\n", "`:=` assigns"),
        ("a = 1 + \\ \r\n  2\r\n", "a = 1 + \\\r\n  2\r\n", "no space may follow"),
        (
            "assert a = [b for b in c if b = 1]",
            "assert a == [b for b in c if b == 1]",
            "`=` assigns",
        ),
        ("exec code\n", "exec(code)\n", "`exec` is a function"),
        ("if a % 2 = 0 and b:\n  c\n", "if a % 2 == 0 and b:\n  c\n", "`=` assigns"),
        ("if a: b\nelse if c: d\n", "if a: b\nelif c: d\n", "`else if` as `elif`"),
        ("if a: b\nelse c < 1:\n  d\n", "if a: b\nelif c < 1:\n  d\n", "that is `elif`"),
        ("x = a && b\n", "x = a and b\n", "`&&` as `and`"),
        ("x = a||b\n", "x = a or b\n", "`||` as `or`"),
        ("if !a: b\n", "if not a: b\n", "`!` as `not`"),
        ("a <> b\n", "a != b\n", "`<>` as `!=`"),
        ("a.b++\n", "a.b += 1\n", "no `++`"),
        ("raise E, 'a'\n", "raise E('a')\n", "`raise E(x)`"),
        ("try: a\nexcept E, e: b\n", "try: a\nexcept E as e: b\n", "`except E as e`"),
        (">>> if a:\n...     b(1,\n... 2)\n...\n>>> c\n", "if a:\n    b(1,\n2)\n\nc\n", "a prompt"),
    ] {
        for strategy in lrmend_strategies::NAMES {
            let (messages, ours) = mended(&PYTHON, strategy, text);
            assert_eq!(ours, fixed, "{strategy}");
            assert!(messages.iter().all(|it| it.contains(message)), "{text}: {messages:?}");
        }
    }
}

#[track_caller]
fn fixes(cases: &[(&str, &str, &str)]) {
    let differ = cases.iter().filter_map(|&(text, fixed, message)| {
        let ours = mended(&PYTHON, "likely", text);
        (ours != (vec![message.into()], fixed.into())).then_some((text, ours))
    });
    assert_eq!(differ.collect::<Vec<_>>(), []);
}

#[test]
fn wrong_indentation_is_one_error() {
    fixes(&[
        (
            "def f(a):\nb = a\nreturn b\n\ndef g():\n  pass\n",
            "def f(a):\n  b = a\n  return b\n\ndef g():\n  pass\n",
            "expected an indented block",
        ),
        ("a = 1\n  b = 2\nc = 3\n", "a = 1\nb = 2\nc = 3\n", "unexpected indentation"),
        ("    if a:\n        b()\n", "if a:\n    b()\n", "unexpected indentation"),
        (
            "if a:\n    b()\n    else:\n        c()\n",
            "if a:\n    b()\nelse:\n    c()\n",
            "this line is indented too far",
        ),
        (
            "def f():\n     a = 1\n    b = 2\n    c = 3\n",
            "def f():\n    a = 1\n    b = 2\n    c = 3\n",
            "the indentation matches no outer block",
        ),
        (
            "if a:\n\tb = 1\n\tc = 2\n        d = 3\n",
            "if a:\n\tb = 1\n\tc = 2\n\td = 3\n",
            "the indentation mixes tabs and spaces",
        ),
        ("def f():\n", "def f():\n    pass\n", "expected an indented block"),
    ]);
}

#[test]
fn a_lost_mark_does_not_spread_to_later_lines() {
    fixes(&[
        ("if a  # b\n    c()\n", "if a:  # b\n    c()\n", "missing `:`"),
        ("a = f(g(b)\nc = 1\n", "a = f(g(b))\nc = 1\n", "unclosed `(`: missing `)`"),
        ("def f(a, b:\n    c()\n", "def f(a, b):\n    c()\n", "unclosed `(`: missing `)`"),
        (
            "a = 'ann',\n     'bob']\nb(a)\n",
            "a = ['ann',\n     'bob']\nb(a)\n",
            "unmatched `]`: missing `[`",
        ),
        ("print(f'{a} {b')\n", "print(f'{a} {b}')\n", "unclosed `{`: missing `}`"),
    ]);
}

#[test]
fn a_soft_keyword_beside_a_mistake_is_read_as_it_was_meant() {
    fixes(&[
        (
            "match a\n    case 1:\n        b()\n",
            "match a:\n    case 1:\n        b()\n",
            "missing `:`",
        ),
        ("print('a'\n", "print('a')\n", "unclosed `(`: missing `)`"),
        ("print 'a')\n", "print ('a')\n", "unmatched `)`: missing `(`"),
    ]);
}

#[test]
fn text_within_tokens_is_mended_in_place() {
    fixes(&[
        (
            "\"\"\"Counts.\na = 1\n",
            "\"\"\"Counts.\"\"\"\na = 1\n",
            "unclosed string: missing `\"\"\"`",
        ),
        ("print(f'it is {a})\n", "print(f'it is {a}')\n", "unclosed string: missing `'`"),
        ("// so it is\na = 1\n", "# so it is\na = 1\n", "a comment starts with `#`, not `//`"),
        (
            "if a:\n\u{a0}\u{a0}b()\n",
            "if a:\n  b()\n",
            "no-break space (U+00A0) in place of a space",
        ),
    ]);
}

#[test]
fn a_missing_clause_is_made_up_whole() {
    let fixed = mended(&PYTHON, "likely", "try:\n    a()\nb(1)\n").1;
    assert!(
        fixed.starts_with("try:\n    a()\n") && fixed.ends_with(":\n    pass\nb(1)\n"),
        "{fixed}"
    );
}

#[test]
fn a_block_in_braces_is_not_safely_made_a_set() {
    let parse =
        lrmend_strategies::parser(&PYTHON.language()).parse("if a > 1 {\n  b(a)\n}\n").unwrap();
    assert!(!parse.errors()[0].fix().is_safe());
}

#[test]
fn a_prompt_does_not_hide_the_mistake_after_it() {
    assert_eq!(mended(&PYTHON, "likely", ">>> print a\n").1, "print(a)\n");
}

#[test]
fn a_safe_fix_leaves_wrong_indentation_as_it_is() {
    let parser = lrmend_strategies::parser(&PYTHON.language());
    for lines in ["    b()\n    c()\n    d()\n  e()\n", "     b()\n    c()\n    d()\n"] {
        let text = format!("if a = 1:\n{lines}");
        assert_eq!(parser.parse(&text).unwrap().safely_fixed_text(), text.replace('=', "=="));
    }
}

#[test]
fn a_mistake_does_not_take_in_the_code_after_it() {
    fixes(&[
        (
            "def f():\n    '''One.\n    return 1\n\ndef g():\n    '''Two.'''\n",
            "def f():\n    '''One.'''\n    return 1\n\ndef g():\n    '''Two.'''\n",
            "unclosed string: missing `'''`",
        ),
        (
            "a = [\n    1,\n    2,\nb(a)\n",
            "a = [\n    1,\n    2,\n]\nb(a)\n",
            "unclosed `[`: missing `]`",
        ),
        ("if a and\n   b:\n    c()\n", "if a and \\\n   b:\n    c()\n", "unexpected line end"),
        (
            "match a:\ncase 1:\n    b()\n",
            "match a:\n    case 1:\n        b()\n",
            "expected an indented block",
        ),
    ]);
}

#[test]
fn text_in_an_fstring_is_not_safely_made_code() {
    let parser = lrmend_strategies::parser(&PYTHON.language());
    for text in ["print(f'Hello {name and welcome')\n", "print(f'Hello {name!')\n"] {
        let errors = parser.check(text).unwrap();
        assert!(!errors[0].fix().is_safe() && !errors[0].is_known_mistake(), "{text}");
    }
}

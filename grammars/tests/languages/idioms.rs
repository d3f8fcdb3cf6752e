//! Habits from other languages, which the settings know as mistakes.

use lrmend_grammars::{Bundled, C, JSON, LUA, PASCAL};

use crate::{mended, verdicts};

/// Each text has only known mistakes, so every strategy gives the same fix.
#[track_caller]
fn assert_known(bundled: &Bundled, cases: &[(&str, &str)]) {
    for strategy in lrmend_strategies::NAMES {
        for (broken, fixed) in cases {
            assert_eq!(mended(bundled, strategy, broken).1, *fixed, "{strategy}");
        }
    }
}

#[test]
fn lua_compound_assignments_are_written_out() {
    let cases = [
        ("total = 0\ntotal += n\n", "total = 0\ntotal = total + n\n"),
        ("t += a * b", "t = t + a * b"),
        ("t -= a + b", "t = t - (a + b)"),
        ("t *= -a\nt/=a*b;", "t = t * -a\nt = t / (a*b);"),
        ("s ..= a or b", "s = s .. (a or b)"),
        ("s ..= a .. b", "s = s .. a .. b"),
        ("if a then p.hp -= f(1) end", "if a then p.hp = p.hp - f(1) end"),
        ("t[k] += --[[ one ]] 1 -- more", "t[k] = t[k] + --[[ one ]] 1 -- more"),
        ("t += f(function() u += 1 end)", "t = t + f(function() u = u + 1 end)"),
        ("t += a[b != c]", "t = t + a[b ~= c]"),
    ];
    assert_known(&LUA, &cases);
    for operator in ["%", "//", "^", "&", "|", "<<", ">>"] {
        assert_known(&LUA, &[(&format!("t {operator}= 2"), &format!("t = t {operator} 2"))]);
    }
}

#[test]
fn a_fix_that_may_call_twice_is_not_safe() {
    let is_safe = |bundled: &Bundled, text: &str| {
        lrmend_strategies::parser(&bundled.language()).check(text).unwrap()[0].fix().is_safe()
    };
    assert!(is_safe(&LUA, "a.b.c -= f() + 1") && is_safe(&C, "include <a.h> // b"));
    for text in ["t[f()] += 1", "f().n += 1", "require'a'.n += 1", "f{}.n += 1"] {
        assert!(!is_safe(&LUA, text), "{text}");
    }
}

#[test]
fn a_lua_increment_is_written_out() {
    let cases = [
        ("local i = 0\ni++\nprint(i)\n", "local i = 0\ni = i + 1\nprint(i)\n"),
        ("a.n++; j++\nk++", "a.n = a.n + 1; j = j + 1\nk = k + 1"),
    ];
    assert_known(&LUA, &cases);
    verdicts(&LUA, true, ["i--\n= 1", "a = i--1", "a = i - -1"]);
    verdicts(&LUA, false, ["i++", "a = i++ 1", "i += 1", "i -= 1"]);
}

#[test]
fn two_idioms_may_touch() {
    assert_known(&LUA, &[("x = a&&!b", "x = a and not b")]);
}

#[test]
fn a_stray_token_is_not_given_its_fix() {
    let (messages, fixed) = mended(&LUA, "likely", "f(a, b)!");
    assert_eq!((messages.len(), &*fixed), (1, "f(a, b)"));
    assert!(!messages[0].contains("Lua writes"), "{messages:?}");
}

#[test]
fn pythons_constants_become_jsons() {
    assert_known(&JSON, &[("[None, True,False]", "[null, true,false]")]);
    let (messages, fixed) = mended(&JSON, "likely", "[{'sku': None, 'ok': True}]\n");
    assert_eq!(fixed, "[{\"sku\": null, \"ok\": true}]\n");
    assert_eq!(messages[1], "JSON writes `None` as `null`");
}

#[test]
fn a_word_of_prose_is_no_constant() {
    for text in ["[Nonesuch]", "[True story]", "{None: 1}"] {
        let (messages, _) = mended(&JSON, "likely", text);
        assert!(!messages[0].contains("JSON writes"), "{text}: {messages:?}");
    }
}

#[test]
fn a_c_directive_gets_its_hash() {
    let cases = [
        ("include <stdio.h>\nint n;\n", "#include <stdio.h>\nint n;\n"),
        (
            "include \"a.h\" // mine\r\ninclude<sys/x.h>",
            "#include \"a.h\" // mine\r\n#include<sys/x.h>",
        ),
        ("int n;\n define N 10\nsize_t m[N];", "int n;\n #define N 10\nsize_t m[N];"),
    ];
    assert_known(&C, &cases);
}

#[test]
fn include_and_define_are_still_names_in_c() {
    let texts = [
        "int include, define;",
        "int n =\ninclude <a.h>\n1;",
        "void f(void) {\ninclude <a.h>\nb;\n}",
        "typedef int define;\ndefine n;",
        "include() { }",
    ];
    verdicts(&C, true, texts);
}

#[test]
fn a_semicolon_before_else_is_blamed_only_where_taking_it_out_helps() {
    let blamed = |statements: &str| {
        let (messages, _) =
            mended(&PASCAL, "likely", &format!("program p; begin {statements} end."));
        messages.iter().any(|it| it == "Pascal does not allow `;` before `else`")
    };
    assert!(blamed("if c then a; else d"));
    assert!(!blamed("if c then a; b; else d"));
}

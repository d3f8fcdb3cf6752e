//! Kinds of mistake for which the cheapest repair is a wrong one.

use lrmend::Language;
use lrmend_grammars::{Bundled, C, JSON, LUA, PASCAL};

use crate::repair;

/// The cases whose fix is not the given one, but for white space between tokens. Unless they are
/// idioms, each must get one report, and not from a known mistake.
fn misses(are_idioms: bool, cases: &[(&Bundled, &str, &str)]) -> Vec<String> {
    let miss = |&(bundled, broken, meant): &(&Bundled, &str, &str)| {
        let language = bundled.language();
        let words = |text: &str| -> Vec<String> {
            language.tokens(text).iter().map(|(_, span)| text[span.range()].to_owned()).collect()
        };
        let parse = lrmend_strategies::parser(&language).parse(broken).unwrap();
        let strategies: Vec<_> = parse.errors().iter().map(|error| error.strategy()).collect();
        let fixed = parse.fixed_text();
        let is_right = words(&fixed) == words(meant) && (are_idioms || strategies == ["likely"]);
        (!is_right).then(|| format!("{broken:?} became {fixed:?}, by {strategies:?}"))
    };
    cases.iter().filter_map(miss).collect()
}

#[test]
fn a_damaged_string_is_mended_in_place() {
    let cases = [
        (&JSON, r#"{"note": "see you at the"#, r#"{"note": "see you at the"}"#),
        (
            &JSON,
            r#"{"rows": [{"title": "Steps: mix, bake, then co"#,
            r#"{"rows": [{"title": "Steps: mix, bake, then co"}]}"#,
        ),
        (
            &JSON,
            "{\"poem\": \"one fish\ntwo fish\nred fish\", \"n\": 3}\n",
            "{\"poem\": \"one fish\\ntwo fish\\nred fish\", \"n\": 3}\n",
        ),
        (
            &JSON,
            "{\"part\": \"a 3/4\" brass valve\", \"shop\": \"North\"}\n",
            "{\"part\": \"a 3/4\\\" brass valve\", \"shop\": \"North\"}\n",
        ),
        (
            &JSON,
            "{\n  \"find\": \"Parts\",\n  \"copy_to: \"Shared\"\n}\n",
            "{\n  \"find\": \"Parts\",\n  \"copy_to\": \"Shared\"\n}\n",
        ),
        (
            &JSON,
            "{\n  \"trees\": [ \"ash\", birch\" ],\n  \"n\": 2\n}\n",
            "{\n  \"trees\": [ \"ash\", \"birch\" ],\n  \"n\": 2\n}\n",
        ),
        (&JSON, "{\"folder\": \"Data\\Archive\"}\n", "{\"folder\": \"Data\\\\Archive\"}\n"),
        (
            &C,
            "void f(void) {\n    const char *s = \"hello;\n    g(s);\n}\n",
            "void f(void) {\n    const char *s = \"hello\";\n    g(s);\n}\n",
        ),
        (
            &C,
            "void f(void) {\n    puts(\"hello world\n    g(1);\n}\n",
            "void f(void) {\n    puts(\"hello world\");\n    g(1);\n}\n",
        ),
        (
            &C,
            "void f(void) {\n    scanf(%d %d, &n, &m);\n}\n",
            "void f(void) {\n    scanf(\"%d %d\", &n, &m);\n}\n",
        ),
        (&LUA, "print(\"hello world\nprint(2)\n", "print(\"hello world\")\nprint(2)\n"),
        (
            &LUA,
            "t = {\n  a = \"one\",\n  b = \"two',\n}\n",
            "t = {\n  a = \"one\",\n  b = \"two\",\n}\n",
        ),
        (&JSON, r#"["a", "b\"#, r#"["a", "b\\"]"#),
        (&LUA, "x = {name = \"Ann}\nprint(x)\n", "x = {name = \"Ann\"}\nprint(x)\n"),
        (
            &PASCAL,
            "program p;\nbegin\n  writeln('hello);\n  n := 1\nend.\n",
            "program p;\nbegin\n  writeln('hello');\n  n := 1\nend.\n",
        ),
        (
            &C,
            "void f(void) {\n    puts(good day\");\n}\n",
            "void f(void) {\n    puts(\"good day\");\n}\n",
        ),
    ];
    assert_eq!(misses(false, &cases), [""; 0]);
}

#[test]
fn no_name_or_value_is_made_up() {
    let cases = [
        (&LUA, "return ready(a) and and ready(b)\n", "return ready(a) and ready(b)\n"),
        (
            &LUA,
            "if ready(a) and ready(b) and then\n  go()\nend\n",
            "if ready(a) and ready(b) then\n  go()\nend\n",
        ),
        (&LUA, "listen(\n  \"start\",\n  \"stop\",\n)\n", "listen(\n  \"start\",\n  \"stop\"\n)\n"),
        (&LUA, "door:unlock()\ndoor:open\n", "door:unlock()\ndoor:open()\n"),
        (
            &C,
            "int f(int a, int b) {\n    return a / / b;\n}\n",
            "int f(int a, int b) {\n    return a / b;\n}\n",
        ),
        (
            &C,
            "void f(void) {\n    g(\n        1,\n        2,\n    );\n}\n",
            "void f(void) {\n    g(\n        1,\n        2\n    );\n}\n",
        ),
        (&LUA, "while a or or b do\n  go()\nend\n", "while a or b do\n  go()\nend\n"),
        (&LUA, "go(a, b,)\n", "go(a, b)\n"),
        (
            &PASCAL,
            "program p;\nbegin\n  if a and and b then n := 1\nend.\n",
            "program p;\nbegin\n  if a and b then n := 1\nend.\n",
        ),
    ];
    assert_eq!(misses(false, &cases), [""; 0]);
}

#[test]
fn the_authors_words_are_kept() {
    let cases = [
        (
            &LUA,
            "local all = find()\nfor item all:each() do\n  use(item)\nend\n",
            "local all = find()\nfor item in all:each() do\n  use(item)\nend\n",
        ),
        (
            &C,
            "int main() {\n    printf \"good day!\";\n    return 0;\n}\n",
            "int main() {\n    printf(\"good day!\");\n    return 0;\n}\n",
        ),
        (
            &JSON,
            "{\n  \"needs\": { \"paint\" },\n  \"n\": 1\n}\n",
            "{\n  \"needs\": [ \"paint\" ],\n  \"n\": 1\n}\n",
        ),
        (
            &JSON,
            "{\n  \"a\": 1,\n  avoids [ \"rain\" ]\n}\n",
            "{\n  \"a\": 1,\n  \"avoids\": [ \"rain\" ]\n}\n",
        ),
        (&LUA, "for k, v pairs(t) do\n  use(k)\nend\n", "for k, v in pairs(t) do\n  use(k)\nend\n"),
        (
            &JSON,
            "{\n  \"size\": [ \"w\": 1, \"h\": 2 ],\n  \"n\": 1\n}\n",
            "{\n  \"size\": { \"w\": 1, \"h\": 2 },\n  \"n\": 1\n}\n",
        ),
        (
            &PASCAL,
            "program p;\nbegin\n  writeln 'good day';\nend.\n",
            "program p;\nbegin\n  writeln('good day');\nend.\n",
        ),
    ];
    assert_eq!(misses(false, &cases), [""; 0]);
}

#[test]
fn a_run_of_items_gets_its_brackets() {
    let cases = [
        (
            &JSON,
            "{\"at\": 1, \"cell\": \"a\"}\n{\"at\": 2, \"cell\": \"b\"}\n{\"at\": 3, \"cell\": \"c\"}\n",
            "[{\"at\": 1, \"cell\": \"a\"},\n{\"at\": 2, \"cell\": \"b\"},\n{\"at\": 3, \"cell\": \"c\"}]\n",
        ),
        (
            &C,
            "void f(void) {\n    if (n)\n        a();\n        b();\n    else\n        c();\n}\n",
            "void f(void) {\n    if (n) {\n        a();\n        b();\n    } else\n        c();\n}\n",
        ),
        (
            &PASCAL,
            "program p;\nvar n: integer;\nbegin\n  if n = 1 then\n    n := 2;\n    writeln('one');\n  else\n    writeln('other');\nend.\n",
            "program p;\nvar n: integer;\nbegin\n  if n = 1 then begin\n    n := 2;\n    writeln('one');\n  end else\n    writeln('other');\nend.\n",
        ),
        (&JSON, "[1, 2]\n[3, 4]\n", "[[1, 2],\n[3, 4]]\n"),
        (&JSON, "\"a\": 1,\n\"b\": 2\n", "{\"a\": 1,\n\"b\": 2}\n"),
        (
            &JSON,
            "{\n  \"authors\": \"Ann\", \"Bo\",\n  \"n\": 1\n}\n",
            "{\n  \"authors\": [\"Ann\", \"Bo\"],\n  \"n\": 1\n}\n",
        ),
    ];
    assert_eq!(misses(false, &cases), [""; 0]);
}

#[test]
fn a_closer_goes_where_it_was_meant() {
    let cases = [
        (
            &LUA,
            "on(function(e) return e:count()*1000)\n",
            "on(function(e) return e:count()*1000 end)\n",
        ),
        (
            &LUA,
            "function f(n)\n  if n > 1 then n = 1\n  g(n)\n  h(n)\nend\n",
            "function f(n)\n  if n > 1 then n = 1 end\n  g(n)\n  h(n)\nend\n",
        ),
        (
            &LUA,
            "if n == 1 then\n  a()\nelseif n == 2 then\n  b()\nif n == 3 then\n  c()\nend\n",
            "if n == 1 then\n  a()\nelseif n == 2 then\n  b()\nelseif n == 3 then\n  c()\nend\n",
        ),
        (&LUA, "kinds = {FIRST)\n", "kinds = {FIRST}\n"),
        (
            &LUA,
            "sort(t, function(a, b) return a.n < b.n)\n",
            "sort(t, function(a, b) return a.n < b.n end)\n",
        ),
        (
            &LUA,
            "function f(t)\n  for i = 1, 3 do t[i] = 0\n  g(t)\nend\n",
            "function f(t)\n  for i = 1, 3 do t[i] = 0 end\n  g(t)\nend\n",
        ),
        (&C, "int a[] = {1, 2);\n", "int a[] = {1, 2};\n"),
    ];
    assert_eq!(misses(false, &cases), [""; 0]);
}

#[test]
fn a_keyword_that_is_used_as_a_name_is_respelled_throughout() {
    let cases = [
        (
            &C,
            "int f(void) {\n    int default = 3;\n    return default + 1;\n}\n",
            "int f(void) {\n    int default_ = 3;\n    return default_ + 1;\n}\n",
        ),
        (
            &LUA,
            "local start, end = 1, 9\nprint(start)\n",
            "local start, end_ = 1, 9\nprint(start)\n",
        ),
        (
            &C,
            "int f(void) {\n    int case = 1;\n    return case * case;\n}\n",
            "int f(void) {\n    int case_ = 1;\n    return case_ * case_;\n}\n",
        ),
        (&LUA, "local until = 5\nprint(until)\n", "local until_ = 5\nprint(until_)\n"),
        (
            &PASCAL,
            "program p;\nvar type: integer;\nbegin\n  type := 1\nend.\n",
            "program p;\nvar type1: integer;\nbegin\n  type1 := 1\nend.\n",
        ),
    ];
    assert_eq!(misses(false, &cases), [""; 0]);
}

#[test]
fn another_languages_habit_keeps_its_meaning() {
    let cases = [
        (&LUA, "total = 0\ntotal += n\n", "total = 0\ntotal = total + n\n"),
        (&LUA, "local i = 0\ni++\nprint(i)\n", "local i = 0\ni = i + 1\nprint(i)\n"),
        (&JSON, "[{'sku': None, 'ok': True}]\n", "[{\"sku\": null, \"ok\": true}]\n"),
        (&C, "include <stdio.h>\nint n;\n", "#include <stdio.h>\nint n;\n"),
    ];
    assert_eq!(misses(true, &cases), [""; 0]);
}

#[test]
fn prose_is_commented_out_only_with_a_mark_that_ends() {
    let grammar = "%token NAME NUMBER\n%%\ns: %empty | s NAME NUMBER;";
    let start = "%x C\n%%\n[a-z]+ return NAME;\n[0-9]+ return NUMBER;\n@ yyterminate();\n";
    let comments = "\"/*\" BEGIN(C);\n<C>\"*/\" BEGIN(INITIAL);";
    let broken = "a 1\nthese are some words of prose\nb 2\n";
    let fixed = |lexer: &str| repair(&Language::new(grammar, lexer).unwrap(), broken).1;
    assert!(!fixed(start).contains('@'));
    assert_eq!(
        fixed(&[start, comments].concat()),
        "a 1\n/* these are some words of prose */\nb 2\n"
    );
}

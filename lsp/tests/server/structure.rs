//! Highlights, folds, selections and the outline.

use std::ops::Range;

use lrmend::{EditorSettings, Language};
use serde_json::{Value, json};

use crate::client::{Client, range, span};
use crate::{bare, bundled, list, open_at_cursor, serving, serving_with};

fn decoded(tokens: &Value, text: &str) -> Vec<(Range<usize>, &'static str)> {
    let numbers: Vec<u64> = list(&tokens["data"]).iter().map(|it| it.as_u64().unwrap()).collect();
    let (mut line, mut start) = (0, 0);
    let token = |token: &[u64]| {
        (line, start) = (line + token[0], token[1] + if token[0] == 0 { start } else { 0 });
        let at = |character| json!({ "line": line, "character": character });
        let range = json!({ "start": at(start), "end": at(start + token[2]) });
        (span(text, &range), EditorSettings::HIGHLIGHTS[token[3] as usize])
    };
    numbers.chunks(5).map(token).collect()
}

pub fn highlighted(client: &mut Client, text: &str) -> Vec<(Range<usize>, &'static str)> {
    decoded(&client.ask("semanticTokens/full", json!({})), text)
}

fn highlights(language: &Language, text: &str) -> String {
    let mut client = serving(language);
    client.open("a", text);
    let tokens = highlighted(&mut client, text).into_iter();
    Vec::from_iter(tokens.map(|(span, highlight)| format!("{highlight}[{}]", &text[span])))
        .join(" ")
}

pub fn folds(client: &mut Client) -> Vec<(u64, u64)> {
    let lines = |it: &Value| (it["startLine"].as_u64().unwrap(), it["endLine"].as_u64().unwrap());
    list(&client.ask("foldingRange", json!({}))).iter().map(lines).collect()
}

pub fn selections(client: &mut Client, text: &str, position: &Value) -> Vec<Range<usize>> {
    let answer = client.ask("selectionRange", json!({ "positions": [position] }));
    let chain = std::iter::successors(Some(&answer[0]), |it| it.get("parent"));
    chain.map(|it| span(text, &it["range"])).collect()
}

fn nesting() -> Value {
    json!({ "textDocument": { "documentSymbol": { "hierarchicalDocumentSymbolSupport": true } } })
}

/// Each entry as its name and the protocol's number for its kind, with its children in brackets.
fn outline(language: &Language, text: &str) -> String {
    fn shown(entries: &Value) -> String {
        let entry = |it: &Value| {
            let children =
                it.get("children").map_or(String::new(), |it| format!("({})", shown(it)));
            format!("{}:{}{children}", it["name"].as_str().unwrap(), it["kind"])
        };
        Vec::from_iter(list(entries).iter().map(entry)).join(" ")
    }
    let mut client = serving_with(language, nesting());
    client.open("a", text);
    shown(&client.ask("documentSymbol", json!({})))
}

#[test]
fn a_bare_grammar_is_highlighted_by_what_its_lexer_allows() {
    assert_eq!(
        highlights(&bare(), "SET a := (|🦀\r\nb| <= 12); ! 🦀 c\rwhen yes ?"),
        "keyword[SET] variable[a] operator[:=] string[|🦀] string[b|] operator[<=] number[12] \
         comment[! 🦀 c] keyword[when] keyword[yes]"
    );
}

#[test]
fn what_is_unfinished_or_skipped_has_its_own_colour() {
    for (language, text, expected) in [
        ("lua", "f('a if)", "variable[f] string['a if]"),
        ("lua", "--[=[ a ]=] f''", "comment[--[=[ a ]=]] variable[f] string['']"),
        ("json", "[01, \"\\q\"] // a", "number[01] string[\"\\q\"] comment[// a]"),
        ("python", "match = \\\n 1", "variable[match] operator[=] number[1]"),
    ] {
        assert_eq!(highlights(&bundled(language), text), expected);
    }
    let lexer = "%x S\n%%\n' <S>;\n<S>[^']+ ;\n<S>' <INITIAL>\"STRING\"";
    let language = Language::new(r#"%% s: "STRING";"#, lexer).unwrap();
    assert_eq!(highlights(&language, "'a b'"), "string['a b']");
}

#[test]
fn a_range_is_highlighted_alone() {
    let (text, mut client) = ("set a := 1;\nset b := 2;\nset c := 3;", serving(&bare()));
    client.open("a", text);
    let tokens = client.ask("semanticTokens/range", json!({ "range": range(text, 16..20, false) }));
    assert_eq!(decoded(&tokens, text), [(16..17, "variable"), (18..20, "operator")]);
}

#[test]
fn brackets_items_and_comments_fold() {
    let cases: [(_, _, &[(u64, u64)]); 7] = [
        (
            bare(),
            "! a\n! b\n@unit u begin\n when a\n begin\n  set b := 1;\n end\nend",
            &[(0, 1), (2, 6), (3, 5), (4, 5)],
        ),
        (bare(), "set a := 1; ! a\n! b\nset c := 2;", &[]),
        (bundled("json"), "[{\n\"a\": 1}, {\n\"b\": 2\n}]", &[(0, 2), (1, 2)]),
        (
            bundled("c"),
            "int f() {\n if (a) {\n  b();\n } else {\n  c();\n }\n}",
            &[(0, 5), (1, 2), (3, 4)],
        ),
        // The repair's bracket counts.
        (bundled("c"), "int f() {\n a();\n b();\n", &[(0, 2)]),
        (bundled("lua"), "if a then\n b()\n c()\nelseif d then\n e()\n f()\nend", &[(0, 5)]),
        (bundled("python"), "if a:\n  b\n  c\n\nelse:\n  d\n\ne\n", &[(0, 2), (4, 5)]),
    ];
    for (language, text, expected) in cases {
        let mut client = serving(&language);
        client.open("a", text);
        assert_eq!(folds(&mut client), expected, "{text}");
    }
    let limit = json!({ "textDocument": { "foldingRange": { "rangeLimit": 1 } } });
    let mut client = serving_with(&bundled("json"), limit);
    client.open("a", "[\n[\n1\n]\n]");
    assert_eq!(folds(&mut client), [(0, 3)]);
}

#[test]
fn a_label_folds_all_that_is_indented_under_it() {
    let mut client = serving(&bundled("c"));
    client.open("a", "void f() {\n switch (x) {\n case 1:\n  a();\n  b();\n case 2: ;\n }\n}\n");
    assert_eq!(folds(&mut client), [(0, 6), (1, 5), (2, 4)]);
}

#[test]
fn a_selection_grows_phrase_by_phrase() {
    let cases: [(Language, &str, &[&str]); 4] = [
        (bare(), "set a := (b < c‸); ", &["c", "b < c", "(b < c)", "set a := (b < c);"]),
        (bare(), "when a begin ! ‸b\nend ", &["! b", "when a begin ! b\nend"]),
        (
            bundled("python"),
            "if a:\n  ‸b\n  c\nd\n",
            &["b", "b\n  c", "if a:\n  b\n  c", "if a:\n  b\n  c\nd"],
        ),
        (bare(), "‸", &[]),
    ];
    for (language, marked, expected) in cases {
        let mut client = serving(&language);
        let (text, position) = open_at_cursor(&mut client, marked);
        let found = selections(&mut client, &text, &position).into_iter().map(|it| &text[it]);
        assert_eq!(Vec::from_iter(found), [expected, &[&text]].concat());
    }
}

fn outlined() -> Language {
    let grammar =
        r#"%% list: list item | ; item: "unit" "ID" "{" list "}" | "let" "ID" "=" "ID" ";";"#;
    let lexer = "%%\nunit \"unit\"\nlet \"let\"\n[a-z]+ \"ID\"\n\\{ \"{\"\n\\} \"}\"\n= \"=\"\n; \";\"\n\\s+ ;";
    let settings = "[editor]\nhighlight = { '=' = 'none', let = 'modifier' }\noutline = [
        { rule = 'item', kind = 'module', with = ['unit'] }, { rule = 'item', kind = 'constant', name = 'ID' }]";
    Language::builder(grammar).lexer(lexer).settings(settings).build().unwrap()
}

#[test]
fn the_settings_name_the_outline_and_change_highlights() {
    let text = "unit a { let b = c; unit d { let e = f } } let g = h;";
    assert_eq!(outline(&outlined(), text), "a:2(b:14 d:2(e:14)) g:14");
    assert_eq!(outline(&bare(), "set a := 1;"), "");
    assert_eq!(
        highlights(&outlined(), "unit a { let b = c; }"),
        "keyword[unit] namespace[a] modifier[let] variable[b] variable[c]"
    );
}

#[test]
fn an_editor_that_cannot_nest_gets_a_flat_outline() {
    let (text, mut client) = ("unit a { let b = c; }", serving(&outlined()));
    client.open("a", text);
    let location = json!({ "uri": "file:///a", "range": range(text, 9..19, false) });
    let inner = json!({ "name": "b", "kind": 14, "location": location, "containerName": "a" });
    assert_eq!(client.ask("documentSymbol", json!({}))[1], inner);
}

#[test]
fn deep_nesting_gives_answers_that_an_editor_can_read() {
    // The client reads no JSON deeper than 128.
    let text = format!("{}{}", "unit a {\n".repeat(20_000), "}\n".repeat(20_000));
    assert_eq!(outline(&outlined(), &text).matches("a:2").count(), 50);
    let mut client = serving(&outlined());
    client.open("a", &text);
    assert_eq!(folds(&mut client).len(), 19_999);
    let answer =
        client.ask("selectionRange", json!({ "positions": [{ "line": 19_999, "character": 0 }] }));
    assert_eq!(std::iter::successors(Some(&answer[0]), |it| it.get("parent")).count(), 100);
}

#[test]
fn each_bundled_language_has_an_outline() {
    for (language, text, expected) in [
        (
            "c",
            "typedef struct s { int a; } t; enum e { B }; int g = 1, *p(int x); int q(t x);
             t *f(t x) { int local; struct s *y; } int k(a) int a; {}",
            "t:5(s:23(a:8)) e:10(B:22) g:13 q:12 f:12 k:12",
        ),
        ("calc", "let a = 1; print a; let b = ;", "a:13 b:13"),
        ("json", r#"{"a": {"b": 1}, "": [{"c\n": 2}]}"#, r#"a:20(b:20) "":20(c\n:20)"#),
        ("jsonc", r#"{"a": 1,}"#, "a:20"),
        ("jsonl", "{\"a\": 1}\n{\"b\": 1}\n", "a:20 b:20"),
        (
            "lua",
            "function m.f() local a end function m:g() end local function h() end for i = 1, 2 do end",
            "m.f:12(a:13) m:g:6 h:12",
        ),
        (
            "pascal",
            "program p; const c = 1; type r = record x: t end; var a, b: t;
             procedure q; begin end; begin end.",
            "p:2 c:14 r:5(x:8) a, b:13 q:12",
        ),
        (
            "turbo-pascal",
            "unit u; interface type o = object x: t; procedure m; end;
             implementation procedure o.m; begin end; end.",
            "u:2(o:5(x:8 m:6) o.m:12)",
        ),
        (
            "python",
            "class A:\n  def f(self)\n    pass\n@d\nasync def g(): pass\n",
            "A:5(f:12) g:12",
        ),
    ] {
        assert_eq!(outline(&bundled(language), text), expected, "{language}");
    }
    assert_eq!(
        highlights(&bundled("c"), "#if 1\nsize_t f(); // a\n#endif"),
        "macro[#if 1] type[size_t] function[f] comment[// a] macro[#endif]"
    );
    assert_eq!(
        highlights(&bundled("turbo-pascal"), "begin a := 'b' + $FF shl 1 end"),
        "keyword[begin] variable[a] operator[:=] string['b'] operator[+] number[$FF] keyword[shl] \
         number[1] keyword[end]"
    );
}

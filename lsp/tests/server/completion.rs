//! What is offered at the cursor.

use serde_json::{Value, json};

use crate::client::{Client, span};
use crate::{bare, bundled, list, open_at_cursor, serving};

fn items(client: &mut Client, marked: &str) -> (String, Vec<Value>) {
    let (text, position) = open_at_cursor(client, marked);
    (text, list(&client.ask("completion", json!({ "position": position }))).into())
}

fn offered(client: &mut Client, marked: &str) -> Vec<String> {
    items(client, marked).1.iter().map(|it| it["label"].as_str().unwrap().into()).collect()
}

#[test]
fn a_bare_grammar_offers_just_what_it_expects() {
    let mut client = serving(&bare());
    for (marked, expected) in [
        ("‸", "@unit set when"),
        ("set ‸", ""),
        ("set wh‸", ""),
        ("set a ‸", ":="),
        ("set a := ‸", "no yes ("),
        ("set a := 1‸", "; < <= > >="),
        ("when (a ‸) begin end", ") < <= > >="),
        ("when a < b be‸", "begin"),
        ("when a begin set b := 1; e‸", "@unit end set when"),
        ("S‸", "@unit SET when"),
        // Mistakes before the cursor, and after it.
        ("set := 1; ) when a begin ‸ set set", "@unit end set when"),
        ("set a := 1\nwh‸", "when ; < <= > >="),
        // Prose.
        ("! set ‸", ""),
        ("! set\n‸", "@unit set when"),
        ("set a := |b ‸c|;", ""),
        ("set a := |b c|‸", "; < <= > >="),
    ] {
        assert_eq!(offered(&mut client, marked).join(" "), expected, "{marked}");
    }
}

#[test]
fn an_item_takes_the_place_of_what_is_typed() {
    let mut client = serving(&bare());
    for (marked, label, expected) in [
        ("when |🦀| be‸ end", "begin", "when |🦀| begin end"),
        ("@un‸", "@unit", "@unit"),
        ("set a :‸", ":=", "set a :="),
        ("when 1‸", "begin", "when 1 begin"),
    ] {
        let (mut text, items) = items(&mut client, marked);
        let edit = &items.iter().find(|it| it["label"] == label).expect(marked)["textEdit"];
        text.replace_range(span(&text, &edit["range"]), edit["newText"].as_str().unwrap());
        assert_eq!(text, expected);
    }
}

#[test]
fn layouts_filters_and_known_mistakes_are_heeded() {
    for (language, marked, is_in, is_out) in [
        ("json", "[1, ‸]", "null", "]"),
        ("json", "{\"a\": T‸}", "true", "True"),
        ("json", "{\n \"a\": 1\n \"b\": t‸\n}", "true", ","),
        ("json", "[1 2, 3, 4, 5, 6, 7, 8, ‸]", "null", ","),
        ("lua", "x = f(1 2, ‸)", "nil", "+"),
        ("lua", "if x th‸", "then", "!="),
        ("lua", "x ‸", "=", "+"),
        ("lua", "--[[ a ]] ‸", "local", "end"),
        ("c", "int f() { do g(); ‸ }", "while", "if"),
        ("c", "int f() {\n  g()\n  ret‸\n}", "return", "while"),
        ("python", "if x:\n    pass\n‸", "else", "except"),
        ("python", "if x:\n    pass\n    ‸", "return", "else"),
        ("python", "x = (1,\n  ‸", ")", "return"),
        ("python", "match x:\n  ca‸", "case", "pass"),
        ("python", "f'{a ‸}'", "}", "lambda"),
    ] {
        let offered = offered(&mut serving(&bundled(language)), marked);
        let has = |label: &str| offered.iter().any(|it| it == label);
        assert!(has(is_in) && !has(is_out), "{marked}: {offered:?}");
    }
    for (language, marked) in [
        ("lua", "x = 'a ‸\ny = 1"),
        ("lua", "-- a ‸\n"),
        ("lua", "--[[ a\n‸ ]]"),
        ("lua", "x = [[ab\n ‸"),
        ("c", "int f(){ puts(\"do i‸\n}"),
        ("pascal", "program p; begin writeln('go t‸\nend."),
        ("json", "{\"a\": \"x‸"),
        ("python", "x = \"\"\"a\n ‸"),
    ] {
        assert_eq!(offered(&mut serving(&bundled(language)), marked).len(), 0, "{marked}");
    }
}

//! With no model, `likely` finds a removed token more often than `min-cost` does.

use lrmend::{Language, Parser};
use lrmend_strategies::{Likely, MinCost};

/// How many of a valid text's tokens a parser puts back, when each is removed in turn.
fn restored(parser: &Parser, language: &Language, valid: &str) -> usize {
    let tokens = language.tokens(valid);
    let is_restored = |span: lrmend::Span| {
        let (before, after) = (&valid[..span.start()], &valid[span.end()..]);
        // Under a layout, a space in place of a line's first token would be a second mistake.
        let is_first =
            before.trim_end_matches(' ').ends_with('\n') && language.settings().layout().is_some();
        let broken = if is_first {
            [before, after.trim_start_matches(' ')].concat()
        } else {
            [before, " ", after].concat()
        };
        language.tokens(&parser.parse(&broken).unwrap().fixed_text()).kinds() == tokens.kinds()
    };
    tokens.iter().filter(|&(_, span)| is_restored(span)).count()
}

#[test]
fn likely_beats_min_cost_on_every_bundled_language_without_a_model() {
    for bundled in lrmend_grammars::ALL {
        let language = bundled.language().with_model("");
        let folder =
            format!("{}/../grammars/{}/samples", env!("CARGO_MANIFEST_DIR"), bundled.name());
        let samples = std::fs::read_dir(folder)
            .unwrap()
            .map(|it| std::fs::read_to_string(it.unwrap().path()).unwrap());
        let samples: Vec<String> = samples.filter(|text| language.accepts(text)).collect();
        let total = |parser: Parser| -> usize {
            samples.iter().map(|it| restored(&parser, &language, it)).sum()
        };
        let likely = total(Parser::new(&language, Likely::new()));
        let min_cost = total(Parser::new(&language, MinCost::new()));
        let tokens: usize = samples.iter().map(|text| language.tokens(text).len()).sum();
        println!(
            "{}: of {tokens} tokens likely restores {likely}, min-cost {min_cost}",
            bundled.name()
        );
        assert!(likely > min_cost);
    }
}

#[test]
fn brackets_left_open_together_are_closed_together() {
    use lrmend_grammars::{C, CALC, JSON, LUA, PASCAL};
    // What the author forgot stands between the bars.
    let cases = [
        (&C, "int main() {\n    x = (a * (b + c|))|;\n    return 0;\n}\n"),
        (&C, "int main() {\n    x = f(g(a, b|))|;\n    return 0;\n}\n"),
        (&C, "int main() {\n    x = a[f(b|)]|;\n    return 0;\n}\n"),
        (&C, "int main() {\n    f(g(a, b|));|\n    return 0;\n}\n"),
        (&CALC, "print (1 * (2 + 3|))|;\n"),
        (&JSON, r#"{"a": [1, {"b": [2|]}]}|"#),
        (&LUA, "x = f(g(a, b|))|\nprint(x)\n"),
        (&PASCAL, "program p;\nbegin\n  x := a[f(b|)]|;\n  y := 1\nend."),
    ];
    for (bundled, text) in cases {
        let broken: String = text.split('|').step_by(2).collect();
        let (messages, fixed) = crate::repair(&bundled.language(), &broken);
        assert_eq!((messages.len(), fixed), (1, text.replace('|', "")));
    }
}

#[test]
fn a_fix_keeps_what_was_written() {
    use lrmend_grammars::{JSON, LUA, PASCAL};
    let cases = [
        (&PASCAL, "program p;\nbegin\n  x = 1\nend.", "program p;\nbegin\n  x := 1\nend."),
        (&JSON, r#"{"a": "b}"#, r#"{"a": "b"}"#),
        (&JSON, "{'a': True}", r#"{"a": true}"#),
        (&JSON, r#"["C:\Users\me", .5]"#, r#"["C:\\Users\\me", 0.5]"#),
        (
            &JSON,
            "{'name': 'Ann Lee', 'city': 'New York'}",
            r#"{"name": "Ann Lee", "city": "New York"}"#,
        ),
        (&JSON, r#"['1, 2', 'a "b"']"#, r#"["1, 2", "a \"b\""]"#),
        (
            &JSON,
            r#"{"name": Ann Lee, "born": 2020-01-31}"#,
            r#"{"name": "Ann Lee", "born": "2020-01-31"}"#,
        ),
        (&JSON, r#"{"name": "Ann "the" Lee"}"#, r#"{"name": "Ann \"the\" Lee"}"#),
        (&LUA, r#"print("say "hi there" now")"#, r#"print("say \"hi there\" now")"#),
        (
            &PASCAL,
            "program p;\nbegin\n  writeln('it's late')\nend.",
            "program p;\nbegin\n  writeln('it''s late')\nend.",
        ),
        (&JSON, "[[1, 2] [.5, 3]]", "[[1, 2], [0.5, 3]]"),
        (&JSON, r#"["a" "b"]"#, r#"["a", "b"]"#),
        (&JSON, r#"{"a": [10, 20 30, 40]}"#, r#"{"a": [10, 20, 30, 40]}"#),
        (&JSON, "[1 2 3 4]", "[1, 2, 3, 4]"),
        (&JSON, "{a: 1, b: 2, c: 3}", r#"{"a": 1, "b": 2, "c": 3}"#),
        (&JSON, "{'a': 'x', 'b': 'y'}", r#"{"a": "x", "b": "y"}"#),
        (
            &PASCAL,
            "program p;\nbegin\n  x := 1;\n  now we are done\nend.",
            "program p;\nbegin\n  x := 1;\n  { now we are done }\nend.",
        ),
        (&LUA, "while !x && (a||b) do f() end", "while not x and (a or b) do f() end"),
        (
            &PASCAL,
            "program p;\nbegin\n  x := (a != 1) or (a == 2)\nend.",
            "program p;\nbegin\n  x := (a <> 1) or (a = 2)\nend.",
        ),
        (&LUA, "if a != b then f() end", "if a ~= b then f() end"),
    ];
    for (bundled, broken, fixed) in cases {
        assert_eq!(crate::repair(&bundled.language(), broken).1, fixed);
    }
}

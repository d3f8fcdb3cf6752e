//! Models, settings and lexers that users made for earlier versions of the grammars.

use lrmend::Language;
use lrmend_grammars::{Bundled, C, CALC, JSON, JSONC, JSONL, LUA, PASCAL, TURBO_PASCAL};
use lrmend_strategies::{Model, Trainer};

/// Each model was trained for an earlier grammar on one broken text and its fix.
static MODELS: [(&Bundled, &str, &str, &str); 9] = [
    (&C, include_str!("released/c.model"), "int a = f(1)", "int a = f(1);"),
    (&JSON, include_str!("released/json.model"), r#"[1 2, {"a" true}]"#, r#"[1, 2, {"a": true}]"#),
    (&LUA, include_str!("released/lua.model"), "if a then f(1 end", "if a then f(1) end"),
    (&JSONC, include_str!("released/json.model"), r#"[1 2, {"a" true}]"#, r#"[1, 2, {"a": true}]"#),
    (&PASCAL, include_str!("released/pascal.model"), PASCAL_PAIR[0], PASCAL_PAIR[1]),
    (&TURBO_PASCAL, include_str!("released/pascal.model"), PASCAL_PAIR[0], PASCAL_PAIR[1]),
    (&CALC, include_str!("released/calc.model"), CALC_PAIR[0], CALC_PAIR[1]),
    (
        &JSONC,
        include_str!("released/jsonc.model"),
        r#"[1 2, {"a" true}]"#,
        r#"[1, 2, {"a": true}]"#,
    ),
    (&JSONL, include_str!("released/jsonl.model"), JSONL_PAIR[0], JSONL_PAIR[1]),
];
const CALC_PAIR: [&str; 2] = [
    "let a = f(1, -2) + 3 * 4 / 5 % 6 ^ 7 print a;",
    "let a = f(1, -2) + 3 * 4 / 5 % 6 ^ 7; print a;",
];
const JSONL_PAIR: [&str; 2] = ["[1 2]\n{\"a\": true}\n", "[1, 2]\n{\"a\": true}\n"];
const PASCAL_PAIR: [&str; 2] = ["program p; begin f(1 end.", "program p; begin f(1) end."];

fn with_settings(bundled: &Bundled, settings: &str) -> Language {
    bundled.build(&bundled.builder().settings(settings)).unwrap()
}

#[test]
fn a_model_loads_whole_under_any_settings() {
    for (bundled, file, broken, fixed) in MODELS {
        for language in [bundled.language(), with_settings(bundled, "version = 1")] {
            let mut trainer = Trainer::new(&language);
            trainer.learn_pair(broken, fixed);
            let model = Model::read(&language, file).unwrap();
            assert!(model.fits(&language));
            assert_eq!(model.to_string(), trainer.finish().to_string());
        }
    }
}

#[test]
fn settings_that_name_no_later_mistake_do_not_make_it_valid() {
    for (bundled, broken, fixed) in [
        (&LUA, "n += 1", "n = n + 1"),
        (&JSON, "None", "null"),
        (&C, "include <a.h>", "#include <a.h>"),
    ] {
        let parser = lrmend_strategies::parser(&with_settings(bundled, "version = 1"));
        assert_eq!(parser.parse(broken).unwrap().fixed_text(), fixed);
    }
    // This mistake was there to name, so settings without it still allow it.
    assert!(with_settings(&JSON, "version = 1").accepts("[1,]"));
}

#[test]
fn a_lexer_without_the_later_tokens_loads_without_a_warning() {
    let language = JSON.build(&JSON.builder().lexer(include_str!("released/json.l"))).unwrap();
    assert_eq!(language.warnings(), [""; 0]);
    assert!(language.accepts("[null]") && !language.accepts("[None]"));
    assert!(Model::read(&language, MODELS[1].1).unwrap().fits(&language));
}

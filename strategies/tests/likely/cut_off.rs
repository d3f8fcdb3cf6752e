//! A JSON text that breaks off, as a full disk or a limit on a reply's length leaves it.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use serde_json::Value;

fn values() -> impl Strategy<Value = Value> {
    let text = "[a-zA-Z0-9 ,:{}\\[\\]'\"\\\\/\n\u{1}é.-]{0,14}";
    let leaf = prop_oneof![
        3 => text.prop_map(Value::from),
        1 => any::<i16>().prop_map(Value::from),
        1 => (-99..99, -30..30).prop_map(|(a, b)| Value::from(f64::from(a) * 10_f64.powi(b))),
        1 => any::<Option<bool>>().prop_map(Value::from),
    ];
    leaf.prop_recursive(4, 12, 3, move |inner| {
        let members = prop::collection::vec((text, inner.clone()), 0..4);
        prop_oneof![
            prop::collection::vec(inner, 0..4).prop_map(Value::from),
            members.prop_map(Value::from_iter),
        ]
    })
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|it: char| !it.is_alphanumeric()).filter(|word| !word.is_empty())
}

proptest! {
    #![proptest_config(Config {
        cases: 300,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn json_that_is_cut_off_anywhere_keeps_all_its_words(value in values(), is_pretty: bool) {
        let whole = if is_pretty { format!("{value:#}") } else { value.to_string() };
        let parser = lrmend_strategies::parser(&lrmend_grammars::JSON.language());
        for end in 1..whole.len() {
            // A cut inside a character leaves a replacement character.
            let cut = String::from_utf8_lossy(&whole.as_bytes()[..end]);
            let fixed = parser.parse(&cut).unwrap().fixed_text().into_owned();
            let is_json = serde_json::from_str::<Value>(&fixed).is_ok();
            prop_assert!(is_json, "{cut:?} became {fixed:?}");
            // The last word may have been completed.
            let mut kept = words(&fixed);
            for word in words(&cut) {
                prop_assert!(kept.any(|it| it.starts_with(word)), "{cut:?} became {fixed:?}");
            }
        }
    }
}

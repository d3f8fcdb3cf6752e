use lrmend::{Parser, TableKind};
use lrmend_grammars::{ALL, JSON, JSONL, LUA};
use lrmend_strategies::Yacc;

use crate::{mended, sample};

#[test]
fn each_language_is_free_of_warnings_and_accepts_its_valid_sample() {
    for bundled in ALL {
        let lalr = bundled.with_table_kind(TableKind::Lalr).unwrap();
        for language in [bundled.language(), lalr] {
            assert_eq!(language.warnings(), [""; 0], "{}", bundled.name());
            for line_end in ["\n", "\r\n", "\r"] {
                let text = sample(bundled, "valid").replace('\n', line_end);
                assert!(language.accepts(&text), "{} with {line_end:?}", bundled.name());
            }
        }
    }
}

#[test]
fn each_bundled_model_fits_its_grammar() {
    for bundled in ALL {
        assert!(lrmend_strategies::Model::of(&bundled.language()).is_ok(), "{}", bundled.name());
    }
}

#[test]
fn each_broken_sample_is_mended() {
    for bundled in ALL {
        let (messages, fixed) =
            mended(bundled, lrmend_strategies::NAMES[0], &sample(bundled, "broken"));
        assert!((2..=3).contains(&messages.len()), "{}: {messages:?}", bundled.name());
        assert!(bundled.language().accepts(&fixed), "{fixed}");
    }
}

#[test]
fn error_rules_let_yacc_go_on() {
    for bundled in ALL {
        let text = sample(bundled, "broken");
        let parse = Parser::new(&bundled.language(), Yacc::new()).parse(&text).unwrap();
        assert!(parse.errors().len() > 1 && parse.has_error_token(), "{}", bundled.name());
        // There the first `error` takes in a `record`, whose `end` then ends the program.
        let answered = if bundled.name() == "turbo-pascal" { 1 } else { parse.errors().len() };
        let is_declined = parse.errors()[..answered].iter().any(|error| error.is_fallback());
        assert!(!is_declined, "{}", bundled.name());
    }
}

#[test]
fn an_error_rule_ends_where_the_next_mistake_can_be_found() {
    for (bundled, text) in [
        (&JSON, r#"{"a": 1 "b": 2, "c": [3, 4 5], "d": 6}"#),
        (&JSONL, "{\"a\": 1\n[2]\n[3 4]\n"),
        (&LUA, "f() end g(1) h(1) local t = {1 2, 3}"),
    ] {
        let errors = Parser::new(&bundled.language(), Yacc::new()).check(text).unwrap();
        let strategies: Vec<_> = errors.iter().map(|error| error.strategy()).collect();
        assert_eq!(strategies, ["yacc", "yacc"], "{text}");
    }
}

#[test]
fn an_error_rule_does_not_change_what_a_message_expects() {
    let errors = Parser::new(&JSON.language(), Yacc::new()).check("{1}").unwrap();
    assert_eq!(errors[0].expected_summary(), "string or `}`");
}

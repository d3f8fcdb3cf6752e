use lrmend::{Parser, TableKind};
use lrmend_grammars::{ALL, C, PASCAL};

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
    for bundled in [&C, &PASCAL] {
        let text = sample(bundled, "broken");
        let parse =
            Parser::new(&bundled.language(), lrmend_strategies::Yacc::new()).parse(&text).unwrap();
        assert!(parse.errors().len() > 1 && parse.has_error_token(), "{}", bundled.name());
        assert!(
            parse.errors().iter().all(|error| error.strategy() == "yacc"),
            "{}",
            bundled.name()
        );
    }
}

//! The generators, the shrinker, and what a failure shows.

use std::collections::BTreeSet;

use lrmend::{Continuation, ErrorSite, Language, Parser, Repair, Strategy, TableKind, TokenKind};
use lrmend_fuzz::{Mutator, Promise, RandomLanguage, Sentences, StrategyTest, shrink};
use lrmend_grammars::CALC;

#[test]
fn sentences_are_valid_and_cover_every_production() {
    let language = CALC.language();
    let (grammar, parser) = (language.grammar(), Parser::new(&language, Continuation::new()));
    let mut unused: BTreeSet<_> = grammar.productions().skip(1).collect();
    unused.retain(|&it| !grammar.symbols(it).contains(&TokenKind::ERROR.into()));
    // With a size of 0 nothing is left to chance.
    for sentence in Sentences::new(&language, 1).with_size(0).take(unused.len()) {
        let parse = parser.parse(&sentence).unwrap();
        assert_eq!(parse.errors(), [], "{sentence}");
        let tree = parse.tree();
        unused.retain(|&it| tree.root().descendants().all(|node| node.production() != Some(it)));
    }
    assert_eq!(unused, BTreeSet::new());
}

#[test]
fn the_seed_decides_sentences_and_mistakes() {
    let language = CALC.language();
    let texts = |seed| -> Vec<String> {
        let mut mutator = Mutator::new(&language, seed);
        Sentences::new(&language, seed).take(200).map(|it| mutator.mutate(&it)).collect()
    };
    assert_eq!(texts(1), texts(1));
    assert_ne!(texts(1), texts(2));
    assert!(texts(1).iter().filter(|text| !language.accepts(text)).count() > 100);
}

#[test]
fn random_languages_have_every_feature() {
    let all: Vec<RandomLanguage> = (0..100).map(RandomLanguage::new).collect();
    let common = ["%nonassoc", "%prec", "error", "|  |", "--- lexer", "_costs", "mistakes.r"];
    for feature in common.into_iter().chain(["indent =", "continuation =", "soft_keywords"]) {
        assert!(all.iter().any(|it| it.to_string().contains(feature)), "{feature}");
    }
    let has_conflicts =
        |it: &&RandomLanguage| !it.build(TableKind::Lalr).unwrap().tables().conflicts().is_empty();
    assert!((20..80).contains(&all.iter().filter(has_conflicts).count()));
}

#[test]
fn shrinking_leaves_only_what_fails() {
    let language = Language::builder(r#"%% list: list "word" | ;"#).build().unwrap();
    let fails = |text: &str| text.contains('é') && text.contains("or");
    assert_eq!(shrink(&language, "word word é word, word", fails).len(), "éor".len());
}

#[test]
fn a_failure_names_the_promise_and_shows_a_small_input() {
    struct Squeamish;

    impl Strategy for Squeamish {
        fn name(&self) -> &str {
            "squeamish"
        }

        fn recover(&self, site: &ErrorSite<'_>) -> Vec<Repair> {
            assert!(!site.text().contains('@'), "an at sign");
            Vec::new()
        }
    }

    let failure = StrategyTest::new(Squeamish).run().unwrap_err();
    assert_eq!((failure.breach().promise(), failure.input()), (Promise::Total, "@"));
    let opening = "the promise `total` is broken: it panicked: an at sign\ninput: \"@\"\nseed ";
    assert!(failure.to_string().starts_with(opening), "{failure}");
    let again = StrategyTest::new(Squeamish).with_seed(failure.seed()).with_languages(1).run();
    assert_eq!(again, Err(failure));
}

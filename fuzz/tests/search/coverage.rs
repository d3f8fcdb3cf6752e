//! Sentences use every production that a valid text can have.

use std::collections::BTreeSet;

use lrmend::{Continuation, Language, Parser, Production, TableKind};
use lrmend_fuzz::{Obstacle, RandomLanguage, Sentences};

fn productions_in(
    language: &Language,
    texts: impl Iterator<Item = String>,
) -> BTreeSet<Production> {
    let (parser, mut used) = (Parser::new(language, Continuation::new()), BTreeSet::new());
    for text in texts {
        let parse = parser.parse(&text).unwrap();
        assert_eq!(parse.errors(), [], "{text}");
        used.extend(parse.tree().root().descendants().filter_map(|node| node.production()));
    }
    used
}

/// The productions that are left, after a check that they are those that no text has.
fn left_out(language: &Language, seed: u64) -> Vec<(Production, Obstacle)> {
    let mut sentences = Sentences::new(language, seed);
    let used = productions_in(language, std::iter::from_fn(|| sentences.next_covering()));
    let unused = language.grammar().productions().skip(1).filter(|it| !used.contains(it));
    assert!(unused.eq(sentences.uncovered().iter().map(|it| it.0)));
    sentences.uncovered()
}

#[test]
fn in_the_bundled_languages_only_error_rules_and_known_mistakes_are_left() {
    for (bundled, seed) in lrmend_grammars::ALL.iter().cycle().zip(0..25) {
        let language = bundled.language();
        let grammar = language.grammar();
        let is_only_in_mistakes = |production| {
            let rule = grammar.rule_of(production).into();
            let mut users = grammar.productions().filter(|&it| grammar.symbols(it).contains(&rule));
            users.all(|user| language.settings().is_mistake(grammar.rule_of(user)))
        };
        for (production, obstacle) in left_out(&language, seed) {
            let is_excused = obstacle == Obstacle::NoValidText || is_only_in_mistakes(production)
                // Only Python's filter can make the tokens that an f-string starts with.
                || obstacle == Obstacle::Unreachable && bundled.name() == "python";
            assert!(is_excused, "{}: {}", bundled.name(), grammar.describe(production));
        }
    }
}

#[test]
fn a_production_that_a_conflict_hides_in_the_shortest_text_is_reached_by_a_longer_one() {
    // On its own, `x` is always an `a`.
    let grammar = "%% s: a | b | '(' c ')'; a: 'x'; b: 'x' | 'y'; c: '[' b ']';";
    assert_eq!(left_out(&Language::builder(grammar).build().unwrap(), 0), []);
}

#[test]
fn in_random_languages_the_report_is_true() {
    let languages = (0..100).map(|seed| RandomLanguage::new(seed).build(TableKind::Lalr).unwrap());
    let left: Vec<_> = languages.flat_map(|language| left_out(&language, 0)).collect();
    for obstacle in [Obstacle::NoValidText, Obstacle::Unreachable, Obstacle::Refused] {
        assert!(left.iter().any(|it| it.1 == obstacle), "{obstacle}");
    }
    assert!(left.iter().all(|it| it.1 != Obstacle::NotTried));
}

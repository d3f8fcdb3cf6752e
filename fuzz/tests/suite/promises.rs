//! Every strategy keeps the promises.

use std::cell::Cell;

use lrmend::Parser;
use lrmend_fuzz::{Mutator, Sentences, StrategyTest, check, shrink};
use lrmend_strategies::{NAMES, by_name};
use proptest::prelude::any;
use proptest::test_runner::TestRunner;

use crate::nonsense::Nonsense;
use crate::seeded;

fn keeps_promises(strategy: impl lrmend::Strategy + 'static, languages: u32) {
    let name = strategy.name().to_owned();
    let (test, answered) = (StrategyTest::new(strategy).languages(1), Cell::new(0));
    let result = TestRunner::new(seeded(languages)).run(&any::<u64>(), |seed| {
        answered.set(answered.get() + test.clone().seed(seed).run()?.answered());
        Ok(())
    });
    result.unwrap_or_else(|failure| panic!("{name}: {failure}"));
    assert!(answered.get() > languages as usize, "{name} answered {} errors", answered.get());
}

#[test]
fn each_built_in_strategy_on_random_languages() {
    NAMES.iter().for_each(|name| keeps_promises(by_name(name).unwrap(), 60));
}

#[test]
fn a_chain_on_random_languages() {
    keeps_promises(by_name("yacc+stopit+unwind").unwrap(), 60);
}

#[test]
fn nonsense_on_random_languages() {
    keeps_promises(Nonsense, 150);
}

#[test]
fn each_strategy_on_the_bundled_languages() {
    for bundled in lrmend_grammars::ALL {
        let language = bundled.language();
        let parsers = NAMES.iter().map(|name| Parser::new(&language, by_name(name).unwrap()));
        for (parser, seed) in parsers.chain([Parser::new(&language, Nonsense)]).zip(0..) {
            let mut mutator = Mutator::new(&language, seed);
            let sentences = Sentences::new(&language, seed).take(seeded(30).cases as usize);
            for (sentence, changes) in sentences.zip((1..5).cycle()) {
                let text = (0..changes).fold(sentence, |text, _| mutator.mutate(&text));
                if check(&parser, &text).is_err() {
                    let text = shrink(&language, &text, |text| check(&parser, text).is_err());
                    let breach = check(&parser, &text).unwrap_err();
                    panic!("{}, {}, {text:?}: {breach}", bundled.name(), parser.strategy().name());
                }
            }
        }
    }
}

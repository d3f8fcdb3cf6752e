//! The exact bound must change how long the search takes, and nothing else.

use std::sync::{Arc, Mutex};

use lrmend::{Allowance, ErrorSite, Language, Parser, Repair, Strategy};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::graph::Graph;
use super::{MinCost, heuristic, ranking};

const GRAMMAR: &str = r#"%%
    list: list item | ;
    item: "id" "=" sum ";" | "{" list "}" | "type" "id" "id" ";";
    sum: sum "+" term | sum "-" term | term;
    term: "id" | "(" sum ")" | "id" "(" arguments ")";
    arguments: sum | ;"#;
const WORDS: &[&str] = &["id", "id", "=", ";", "{", "}", "type", "+", "-", "(", ")", "@"];

/// At one error: the repairs under each bound, and what the exact one foretold.
type Seen = ([Vec<String>; 2], u32);

struct BothWays(Arc<Mutex<Vec<Seen>>>);

impl Strategy for BothWays {
    fn name(&self) -> &str {
        "both"
    }

    fn recover(&self, site: &ErrorSite<'_>) -> Vec<Repair> {
        let repairs = [u64::MAX, 0].map(|patience| {
            ranking::best(site, &Graph::search(site, u64::MAX, patience), usize::MAX)
        });
        let texts = repairs.each_ref().map(|repairs| {
            let mut texts: Vec<_> = repairs.iter().map(|it| format!("{it:?}")).collect();
            texts.sort();
            texts
        });
        let foretold = heuristic::of(site, 0).unwrap().remaining(site.trial(), 0);
        self.0.lock().unwrap().push((texts, foretold));
        repairs[0].clone()
    }
}

proptest! {
    #![proptest_config(Config {
        cases: 150,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn the_exact_bound_is_the_cost_and_keeps_every_repair(
        words in prop::collection::vec(prop::sample::select(WORDS), 0..14),
        hold in 1..=4,
    ) {
        let language = Language::builder(GRAMMAR).settings(format!("hold = {hold}")).build()?;
        let seen = Arc::default();
        let plenty = Allowance::default().per_error(1 << 40).per_input(1 << 40);
        let parser = Parser::new(&language, BothWays(Arc::clone(&seen))).with_allowance(plenty);
        let errors = parser.check(&words.join(" "))?;
        let seen = seen.lock().unwrap();
        prop_assert_eq!(errors.len(), seen.len());
        for (error, ([quick, exact], foretold)) in errors.iter().zip(&*seen) {
            prop_assert_eq!(quick, exact);
            prop_assert_eq!(error.fix().cost(), u64::from(*foretold));
        }
    }
}

#[test]
fn twenty_brackets_are_closed_although_later_tokens_fit_each_other() {
    let language = Language::builder(GRAMMAR).build().unwrap();
    let text = format!("{{ {{ id = {} id ; type id id ; }} }}", "( ".repeat(20));
    let errors = Parser::new(&language, MinCost::new()).check(&text).unwrap();
    let found: Vec<_> = errors.iter().map(|it| (it.strategy(), it.fix().cost())).collect();
    assert_eq!(found, [("min-cost", 20)]);
}

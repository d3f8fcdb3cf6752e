//! Choosing the start rule.

use lrmend::{Language, LoadErrorKind};

const BISON: &str =
    "%expect 1\n%%\ns: 'i' s | 'i' s 'e' s | sum ';';\nsum: sum '+' 'n' | 'n';\nother: 'o';";
const GRMTOOLS: &str =
    "%%\ns -> (): sum ';' {};\nsum -> (): sum '+' 'n' {} | 'n' {};\nother -> (): 'o' {};";

#[test]
fn any_rule_can_be_the_start() {
    for grammar in [BISON, GRMTOOLS] {
        let from = |rule: &str| Language::builder(grammar).start(rule).build();
        let sum = from("sum").unwrap();
        assert!(sum.accepts("n + n") && !sum.accepts("n ;"));
        assert!(from("s").unwrap().accepts("n ;") && from("other").unwrap().accepts("o"));
        let error = from("product").unwrap_err();
        assert_eq!(error.to_string(), "grammar: there is no rule `product` to start from");
        assert_eq!(error.kind(), LoadErrorKind::Invalid);
    }
}

#[test]
fn the_settings_and_models_of_the_whole_grammar_still_fit() {
    let builder = Language::builder(BISON).settings("[names]\ns = 'a statement'");
    let (whole, part) = (builder.build().unwrap(), builder.start("sum").build().unwrap());
    assert!(part.settings().earlier_tokens(whole.grammar().fingerprint()).is_some());
}

#[test]
fn of_several_start_rules_the_first_is_the_default() {
    for starts in ["%start t u", "%start t\n%start u"] {
        let builder = Language::builder(format!("{starts}\n%%\nu: 'a';\nt: 'b';"));
        let first = builder.build().unwrap();
        assert!(first.accepts("b") && !first.accepts("a") && first.warnings().is_empty());
        assert!(builder.start("u").build().unwrap().accepts("a"));
    }
}

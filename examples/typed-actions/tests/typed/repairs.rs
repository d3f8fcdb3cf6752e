//! Actions run under every strategy, over what its repairs made of the input.

use std::cell::Cell;

use lrmend::{Cancel, ErrorSite, Parse, ParseError, Parser, Repair, Step, Strategy};
use lrmend_strategies::{NAMES, by_name};
use typed_actions::ast::{Expr, Statement};
use typed_actions::with_lrmend::script;

use crate::programs::Programs;

lrmend::include_language!(mod errors);

/// The shape of a value, without its texts, its places and what was made up.
fn shape(parse: &Parse<'_>) -> Vec<String> {
    let value = format!("{:?}", script::run_actions(parse, &Cell::new(0)));
    let words = value.split_inclusive(|it: char| !it.is_alphanumeric());
    let is_kept = |word: &&str| {
        let is_node = word.starts_with(char::is_uppercase) && !word.starts_with("None");
        is_node && *word != "Some(" || word.ends_with([']', '['])
    };
    words.filter(is_kept).map(str::to_owned).collect()
}

#[test]
fn under_each_strategy_the_value_is_that_of_the_fixed_text() {
    let mut with_missing_rules = Vec::new();
    for name in NAMES {
        let parser = Parser::new(&script::language(), by_name(name).unwrap());
        let (mut programs, mut broken) = (Programs::new(), 0);
        for text in (0..150).map(|_| programs.damaged()) {
            let parse = parser.parse(&text).unwrap();
            let fixed = parse.fixed_text();
            assert_eq!(shape(&parse), shape(&parser.parse(&fixed).unwrap()), "{name}: {text:?}");
            broken += usize::from(!parse.errors().is_empty());
            let is_rule = |name| script::language().grammar().rule(name).is_some();
            if parse.tree().root().descendants().any(|it| it.is_missing() && is_rule(it.name())) {
                with_missing_rules.push(*name);
            }
        }
        assert!(broken > 100, "{name}: {broken}");
    }
    assert!(["panic", "unwind"].iter().all(|name| with_missing_rules.contains(name)));
}

struct Always(Repair);

impl Strategy for Always {
    fn name(&self) -> &str {
        "always"
    }

    fn recover(&self, _: &ErrorSite<'_>) -> Vec<Repair> {
        vec![self.0.clone()]
    }
}

#[test]
fn a_missing_rule_is_its_shortest_text_as_inserted_tokens() {
    let strategy = Always(Repair::new([Step::InsertRule(errors::rule::PAIR)]));
    let parse = Parser::new(&errors::language(), strategy).parse("go  ;").unwrap();
    assert_eq!(parse.fixed_text().replace(' ', ""), "go(xx);");
    assert_eq!(errors::run_actions(&parse), ["false", "x false at 4..4", "x false at 4..4"]);
}

#[test]
fn an_error_token_has_the_text_that_was_skipped_for_it() {
    let parser = Parser::new(&errors::language(), by_name("yacc").unwrap());
    let parse = parser.parse("go ( x ) ; go ( x x ! ) ; ;").unwrap();
    assert_eq!(
        errors::run_actions(&parse),
        ["6: `go ( x )`", "true", "x true at 16..17", "x true at 18..21", "6: ``"]
    );
}

#[test]
fn every_strategy_runs_the_actions_of_a_grammar_with_error_productions() {
    for name in NAMES {
        let parser = Parser::new(&errors::language(), by_name(name).unwrap());
        for text in ["go", "go ( x ) ;", "x ! ) go ;", "? ; go ( ("] {
            let text = format!("go ( x x ) ; {text}");
            let value = errors::run_actions(&parser.parse(&text).unwrap());
            assert_eq!(value[..2], ["true", "x true at 5..6"], "{name}: {text}");
        }
    }
}

#[test]
fn no_action_runs_for_what_recovery_undid() {
    let pops = [Step::Pop, Step::Pop, Step::InsertRule(script::rule::EXPR)];
    let parser = Parser::new(&script::language(), Always(Repair::new(pops)));
    let (parse, calls) = (parser.parse("f(g()) + ;").unwrap(), Cell::new(0));
    let value = script::run_actions(&parse, &calls);
    assert_eq!((value, calls.get()), (vec![Statement::Expr(Expr::Number(None))], 0));
}

#[test]
fn only_the_form_that_can_fail_is_cancelled() {
    let (cancel, calls) = (Cancel::new(), Cell::new(0));
    let parser = lrmend_strategies::parser(&script::language()).with_cancel(&cancel);
    let parse = parser.parse("1;").unwrap();
    assert_eq!(script::try_run_actions(&parse, &calls).unwrap().len(), 1);
    cancel.cancel();
    assert_eq!(script::try_run_actions(&parse, &calls), Err(ParseError::Cancelled));
    assert_eq!(script::run_actions(&parse, &calls).len(), 1);
}

#[test]
#[should_panic = "another grammar"]
fn a_parse_of_another_grammar_is_refused() {
    errors::run_actions(&lrmend_strategies::parser(&script::language()).parse("").unwrap());
}

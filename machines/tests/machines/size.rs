//! Deep and long inputs. One that took quadratic time would not end.

use lrmend::{Cancel, Corrector};
use lrmend_machines::{Kind, Machine};

use crate::{EXPRESSIONS, TOP_DOWN, language, machine};

#[test]
fn a_million_nested_brackets_overflow_no_stack() {
    const DEPTH: usize = 1_000_000;
    let (json, open) = (lrmend_grammars::JSON.language(), "[".repeat(DEPTH));
    let closed = open.clone() + &"]".repeat(DEPTH);
    for kind in TOP_DOWN.into_iter().chain([Kind::Precedence]) {
        let parser = Machine::new(kind, &json).unwrap().parser();
        assert_eq!(parser.check(&closed).unwrap(), []);
        let parse = parser.parse(&open).unwrap();
        assert!(
            parse.is_verified() && parse.errors().iter().all(|it| it.strategy() == kind.name())
        );
    }
}

#[test]
fn an_error_costs_no_more_on_a_deep_stack() {
    const MANY: usize = 100_000;
    // In the second, each item leaves a caller that has nothing more to read.
    let right_recursive = r#"%% s: "(" list ")"; list: "id" | "id" "+" list;"#;
    for (grammar, deep, noise) in [
        (EXPRESSIONS, "( ", "id ? ? * ) ( id id + ) "),
        (EXPRESSIONS, "id * ( id + ", "? ? + ? "),
        (right_recursive, "id + ", "id ( id id ? ? ? + "),
    ] {
        let tokens =
            language(grammar, "").tokens(&["( ", &deep.repeat(MANY), &noise.repeat(MANY)].concat());
        for kind in TOP_DOWN.into_iter().chain([Kind::Precedence]) {
            let corrections = machine(kind, grammar).correct(&tokens, &Cancel::new());
            assert!(!corrections.is_empty(), "{kind:?}");
        }
    }
}

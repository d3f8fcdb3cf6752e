//! A grammar outside a machine's class is refused, with the rule, the reason and an example.

use lrmend::{Language, TableKind};
use lrmend_machines::{Kind, Machine};

use crate::{EXPRESSIONS, TOP_DOWN, language};

/// The three parts with `|` between them, and no quotes.
#[track_caller]
fn refusal(kind: Kind, language: &Language) -> String {
    let refusal = Machine::new(kind, language).unwrap_err();
    [refusal.rule(), refusal.reason(), refusal.example()].join(" | ").replace('"', "")
}

#[test]
fn finite_refuses_a_rule_that_nests_within_itself() {
    let of = |grammar| refusal(Kind::Finite, &language(grammar, ""));
    assert_eq!(of(EXPRESSIONS), "E | it nests within itself | E derives ( E )");
    let by_two_steps = r#"%% a: "x" b | "z"; b: a "y";"#;
    assert_eq!(of(by_two_steps), "a | it nests within itself | a derives x a y");
}

#[test]
fn finite_refuses_an_automaton_that_is_too_large() {
    for levels in [12, 18] {
        let rule = |it| format!(r#"r{it}: "x" r{0} r{0} | "y";"#, it + 1);
        let rules: String = (0..levels).map(rule).collect();
        let doubling = language(&format!(r#"%% top: r0; {rules} r{levels}: "z";"#), "");
        let expected = "top | its automaton grows past 2000 states | top: r0";
        assert_eq!(refusal(Kind::Finite, &doubling), expected);
    }
}

#[test]
fn the_top_down_machines_refuse_what_one_token_does_not_decide() {
    for (grammar, expected) in [
        (
            r#"%% s: "if" s | "if" s "else" s | "x";"#,
            "s | at else, it may read it or return, so one token does not decide | if if x • else",
        ),
        (
            r#"%% s: "go" a | "go" b; a: "x" "y"; b: "x" "z";"#,
            "s | at x, it may call `a` or call `b`, so one token does not decide | go • x",
        ),
        (
            "%left \"+\"\n%% E: E \"+\" E | \"id\";",
            "E | at +, it may read it or return, so one token does not decide | id + id • +",
        ),
        (r#"%% a: b "x" | "y"; b: a "z";"#, "a | it is left-recursive by way of `b` | • y"),
    ] {
        for kind in TOP_DOWN {
            assert_eq!(refusal(kind, &language(grammar, "")), expected);
        }
    }
}

#[test]
fn precedence_refuses_what_is_no_operator_grammar_or_has_clashes() {
    for (grammar, expected) in [
        (r#"%% s: "x" s | ;"#, "s | it has an empty production | s: %empty"),
        (r#"%% s: a b; a: "x"; b: "y";"#, "s | `a` and `b` stand side by side | s: a b"),
        (
            r#"%% E: E "+" E | "id";"#,
            "E | both + < + and + > + hold, and no precedence settles it | id + id • + and id + id • +",
        ),
        // No one relation serves a `-` that is both unary and binary.
        (
            "%left \"-\"\n%% E: E \"-\" E | \"-\" E | \"id\";",
            "E | both - < - and - > - hold, and no precedence settles it | id - • - and id - id • -",
        ),
    ] {
        assert_eq!(refusal(Kind::Precedence, &language(grammar, "")), expected);
    }
}

#[test]
fn no_machine_accepts_what_the_lr_tables_refuse() {
    // It is LL(1) and LALR(1), but not SLR(1).
    const GRAMMAR: &str = r#"%% s: a "x" a "y" | b "y" b "x"; a: ; b: ;"#;
    let under = |tables| Language::builder(GRAMMAR).table_kind(tables).build().unwrap();
    assert!(!under(TableKind::Slr).accepts("y x"));
    for kind in TOP_DOWN.into_iter().chain([Kind::Finite]) {
        assert!(Machine::new(kind, &under(TableKind::Lalr)).is_ok());
        let expected = "b | the slr tables settle a conflict against b: %empty, so the LR parser \
                        may refuse what the grammar allows | • y";
        assert_eq!(refusal(kind, &under(TableKind::Slr)), expected);
    }
}

#[test]
fn recovery_must_be_able_to_write_each_token() {
    let language = Language::new(r#"%% s: "x" | "y" "z";"#, "%%\nx \"x\"\ny \"y\"\n").unwrap();
    for &kind in Kind::ALL {
        let expected =
            "s | recovery cannot write z, for which the settings have no spelling | s: y z";
        assert_eq!(refusal(kind, &language), expected);
    }
}

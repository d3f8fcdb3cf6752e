//! A user's own values.

use lrmend::{Actions, Language, Reduction, Repair, Rule, Span, Step};

use crate::{parse, parse_with};

const GRAMMAR: &str =
    r#"%% sum: sum "/" term | term; term: "NUMBER" | "(" sum ")" | "(" error ")";"#;
const LEXER: &str = "%%\n[0-9]+ \"NUMBER\"\n/ \"/\"\n\\( \"(\"\n\\) \")\"\n[ ]+ ;";

/// Divides numbers, and notes the text of each term that it was run for.
#[derive(Default)]
struct Divider {
    terms: Vec<String>,
}

impl<'t> Actions<'t> for Divider {
    type Value = u32;

    fn reduce(&mut self, parts: &mut Reduction<'_, 't, u32>) -> u32 {
        match parts.names() {
            ("sum", [_, "/", _]) => parts.take(0).checked_div(parts.take(2)).unwrap_or_else(|| {
                if !parts.is_repaired() {
                    parts.complain(parts.span_of(2), "division by zero");
                }
                0
            }),
            ("term", ["NUMBER"] | [_, "error", _]) => {
                let token = parts.token(parts.names().1.len() / 2);
                self.terms.push(if token.is_made_up() { "made up" } else { token.text() }.into());
                token.text().parse().unwrap_or(0)
            }
            _ => parts.values().sum(),
        }
    }

    fn missing(&mut self, _: Rule, span: Span) -> u32 {
        self.terms.push(format!("missing at {}", span.start()));
        1
    }
}

fn language() -> Language {
    Language::new(GRAMMAR, LEXER).unwrap()
}

#[test]
fn actions_build_a_value_and_can_complain() {
    assert_eq!(parse(&language(), "84 / (6 / 3)").build(&mut Divider::default()).value, 42);
    let complaints = parse(&language(), "1 / (0)").build(&mut Divider::default()).complaints;
    let complaints: Vec<_> = complaints.iter().map(|it| (it.span(), it.message())).collect();
    assert_eq!(complaints, [(Span::new(4, 7), "division by zero")]);
}

#[test]
fn actions_can_keep_quiet_about_what_a_repair_made_up() {
    let mut divider = Divider::default();
    assert_eq!(parse(&language(), "1 / ()").build(&mut divider).complaints, []);
    assert_eq!(divider.terms, ["1", "made up"]);
}

#[test]
fn no_action_runs_for_what_recovery_undid() {
    let term = language().grammar().rule("term").unwrap();
    let repair = Repair::new([Step::Pop, Step::Pop, Step::Pop, Step::InsertRule(term)]);
    let mut divider = Divider::default();
    assert_eq!(parse_with(&language(), repair, "8 / (2 /").build(&mut divider).value, 8);
    assert_eq!(divider.terms, ["8", "missing at 8"]);
}

#[test]
fn an_error_token_has_the_text_that_was_skipped_for_it() {
    let repair = Repair::new([Step::Pop, Step::Delete, Step::ShiftError]);
    let mut divider = Divider::default();
    parse_with(&language(), repair, "(1 2) / 3").build(&mut divider);
    assert_eq!(divider.terms, ["1 2", "3"]);
}

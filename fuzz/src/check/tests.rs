//! Each check fails on a result that breaks its promise.

use std::sync::atomic::{AtomicBool, Ordering};

use lrmend::{Continuation, ErrorSite, NodeKind, Repair, Span, Step, Strategy};

use super::*;

const GRAMMAR: &str = r#"%% sum: sum "+" term | term; term: "id" | "(" sum ")" | "(" error ")";"#;
/// Its fix deletes `?` and adds `)`.
const BROKEN: &str = "( id + ? id";

fn language() -> Language {
    Language::builder(GRAMMAR).build().unwrap()
}

fn judge(language: &Language, text: &str, outcome: &Outcome) -> Result<(), Breach> {
    super::judge(language, text, outcome, Lexing::Plain)
}

struct With<F>(F);

impl<F: Fn() -> Vec<Step> + Send + Sync> Strategy for With<F> {
    fn name(&self) -> &str {
        "with"
    }

    fn recover(&self, _: &ErrorSite<'_>) -> Vec<Repair> {
        vec![Repair::new(self.0())]
    }
}

#[track_caller]
fn assert_caught(text: &str, spoil: impl FnOnce(&mut Outcome), promise: Promise, words: &str) {
    let language = language();
    let mut outcome = Outcome::of(&Parser::new(&language, Continuation::new()), text).unwrap();
    assert_eq!(judge(&language, text, &outcome), Ok(()));
    spoil(&mut outcome);
    let breach = judge(&language, text, &outcome).unwrap_err();
    assert!(breach.promise() == promise && breach.detail().contains(words), "{breach}");
}

#[test]
fn a_panic_is_not_total() {
    let parser = Parser::new(&language(), With(|| panic!("no idea")));
    let breach = check(&parser, BROKEN).unwrap_err();
    assert_eq!(breach.to_string(), "the promise `total` is broken: it panicked: no idea");
    assert!(breach.panic_location().unwrap().contains("tests.rs:"));
}

#[test]
fn a_spoiled_tree_is_not_lossless() {
    let caught = |spoil: fn(&mut Outcome), words| {
        assert_caught(BROKEN, spoil, Promise::Lossless, words);
    };
    caught(|it| it.nodes[1].written = "id".into(), "the leaves spell \"(id + ? id\"");
    caught(|it| it.nodes[1].span = Span::new(1, 4), "not the lexer's tokens");
    caught(|it| it.nodes[2].span = Span::new(0, 4), "`term` has the span 0..4");
    caught(|it| it.nodes[2].knows_parent = false, "wrong parent");
}

#[test]
fn a_false_derivation_or_verdict_is_not_sound() {
    let caught = |spoil: fn(&mut Outcome), words| {
        assert_caught(BROKEN, spoil, Promise::Sound, words);
    };
    caught(|it| it.nodes[2].production = it.nodes[3].production, "children of `term`");
    caught(|it| _ = it.nodes.pop(), "the root");
    caught(|it| _ = it.actions.pop(), "actions ran");
    caught(|it| it.errors.clear(), "invalid, with 0 errors");
    let errors = Parser::new(&language(), Continuation::new()).check(BROKEN).unwrap();
    assert_caught("id", |it| it.errors = errors, Promise::Sound, "valid, with 2 errors");
}

#[test]
fn a_known_mistake_in_the_tree_is_not_sound() {
    let outcome = Outcome::of(&Parser::new(&language(), Continuation::new()), "id + id").unwrap();
    let settings = "[mistakes.'+']\nmessage = 'no sums'";
    let strict = Language::builder(GRAMMAR).settings(settings).build().unwrap();
    assert!(judge(&strict, "id + id", &outcome).unwrap_err().detail().contains("known mistake"));
}

#[test]
fn a_bad_fix_is_not_repaired() {
    let caught = |spoil: fn(&mut Outcome), words| {
        assert_caught(BROKEN, spoil, Promise::Repaired, words);
    };
    fn closing_with(outcome: &mut Outcome, text: &str) {
        outcome.fixed_text = outcome.fixed_text.replace(" )", text);
        outcome.fixes[1][0][0].new = text.into();
    }
    caught(|it| it.fixed_text.push(' '), "the edits give");
    caught(|it| it.fixes.push(it.fixes[0].clone()), "overlaps");
    caught(|it| it.fixes[0][0][0].old = "!".into(), "the input has no \"!\"");
    caught(|it| closing_with(it, " ("), "is invalid");
    caught(|it| closing_with(it, " + id )"), "other tokens than the tree");
}

#[test]
fn an_error_token_without_a_note_is_not_repaired() {
    let parser = Parser::new(&language(), With(|| vec![Step::Delete, Step::ShiftError]));
    let mut outcome = Outcome::of(&parser, "( + )").unwrap();
    assert!(outcome.nodes.iter().any(|node| node.kind == NodeKind::Error));
    assert_eq!(judge(parser.language(), "( + )", &outcome), Ok(()));
    outcome.has_note = false;
    let breach = judge(parser.language(), "( + )", &outcome).unwrap_err();
    assert_eq!(breach.promise(), Promise::Repaired);
}

#[test]
fn a_loss_that_is_not_reported_is_not_accounted() {
    let caught = |spoil: fn(&mut Outcome), words| {
        assert_caught("id + oops id", spoil, Promise::Accounted, words);
    };
    caught(|it| it.claims[0][0].lost.clear(), "\"oops\" is gone");
    caught(|it| it.claims[0][0].lost[0].1 = "hoops".into(), "the input has no \"hoops\"");
    caught(|it| it.claims[0][0].is_safe = true, "a safe fix loses text");
    caught(|it| it.safely_fixed_text = it.fixed_text.clone(), "no fix is safe");
}

#[test]
fn a_word_that_is_quietly_commented_out_is_not_accounted() {
    let language =
        Language::new(r#"%% s: "NAME";"#, "%%\n[a-z]+ \"NAME\"\n#[^\\n]* ;\n\\s ;").unwrap();
    let parser =
        Parser::new(&language, With(|| vec![Step::Rewrite(Span::new(4, 7), "#two".into())]));
    let mut outcome = Outcome::of(&parser, "one two").unwrap();
    assert_eq!(judge(&language, "one two", &outcome), Ok(()));
    outcome.claims[0][0].lost.clear();
    let breach = judge(&language, "one two", &outcome).unwrap_err();
    assert_eq!(breach.detail(), "\"two\" is commented out, and no fix says so");
}

#[test]
fn a_safe_fix_of_a_text_that_stays_invalid_is_not_accounted() {
    let parser = Parser::new(&language(), With(|| vec![Step::Delete, Step::ShiftError]));
    let mut outcome = Outcome::of(&parser, "( + )").unwrap();
    outcome.claims[0][0].is_safe = true;
    let breach = judge(parser.language(), "( + )", &outcome).unwrap_err();
    assert!(breach.promise() == Promise::Accounted && breach.detail().contains("is invalid"));
}

#[test]
fn a_strategy_with_moods_is_not_deterministic() {
    let is_keen = AtomicBool::new(true);
    let moody = With(move || vec![Step::Delete; is_keen.fetch_not(Ordering::Relaxed).into()]);
    let breach = check(&Parser::new(&language(), moody), "id + + id").unwrap_err();
    assert_eq!(breach.promise(), Promise::Deterministic);
}

#[test]
fn work_on_valid_input_is_not_free() {
    let language = language();
    let (outcome, was_asked) = free::observe(&language, "id + id").unwrap();
    assert_eq!(free::check(&outcome, &outcome, was_asked), Ok(()));
    let complaint = |own: &Outcome, was_asked| free::check(own, &outcome, was_asked).unwrap_err();
    let (_, was_asked) = free::observe(&language, BROKEN).unwrap();
    assert!(complaint(&outcome, was_asked).contains("was asked"));
    assert!(complaint(&Outcome { steps: 1, ..outcome.clone() }, false).contains("1 steps"));
    let other = Outcome { actions: Vec::new(), ..outcome.clone() };
    assert!(complaint(&other, false).contains("another result"));
}

/// Takes no notice of its budget, and spends steps by the number of tokens.
struct Spendthrift(fn(usize) -> usize);

impl Strategy for Spendthrift {
    fn name(&self) -> &str {
        "spendthrift"
    }

    fn recover(&self, site: &ErrorSite<'_>) -> Vec<Repair> {
        site.budget().spend(self.0(site.tokens().len()));
        Vec::new()
    }
}

#[test]
fn quadratic_steps_are_not_linear() {
    let growth = |steps| check_growth(&Parser::new(&language(), Spendthrift(steps)), BROKEN);
    assert_eq!(growth(|tokens| tokens * 1000), Ok(()));
    assert_eq!(growth(|tokens| if tokens > 1000 { tokens * 1000 } else { 0 }), Ok(()));
    assert_eq!(growth(|tokens| tokens * tokens).unwrap_err().promise(), Promise::Linear);
    let failure = crate::StrategyTest::new(Spendthrift(|it| it * it)).run().unwrap_err();
    assert_eq!(failure.breach().promise(), Promise::Linear);
}

/// Finds no error in any text.
struct Lenient;

impl lrmend::Corrector for Lenient {
    fn name(&self) -> &str {
        "lenient"
    }

    fn correct(&self, _: &lrmend::Tokens, _: &lrmend::Cancel) -> Vec<lrmend::Correction> {
        Vec::new()
    }
}

#[test]
fn a_corrector_that_accepts_an_invalid_text_is_not_sound() {
    let parser = Parser::of_corrector(&language(), Lenient);
    assert_eq!(check(&parser, "id + id"), Ok(Vec::new()));
    assert_eq!(check(&parser, BROKEN).unwrap_err().promise(), Promise::Sound);
}

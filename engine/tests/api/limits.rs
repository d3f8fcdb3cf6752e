//! What ends a parse early: limits, and cancelling in each phase.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use lrmend::{
    Actions, Cancel, Continuation, Language, Limits, ParseError, Parser, Reduction, Repair, Rule,
    Span, Step,
};

use crate::{EXPRESSIONS, language, strategy};

fn limited(limits: Limits) -> Parser {
    Parser::new(&language(EXPRESSIONS), Continuation::new()).with_limits(limits)
}

/// The message of the refusal, which `check` and `parse` must agree on.
fn refusal(parser: &Parser, text: &str) -> Option<String> {
    assert_eq!(parser.check(text).err(), parser.parse(text).err());
    parser.check(text).err().map(|error| error.to_string())
}

#[test]
fn the_limit_on_errors_allows_just_that_many() {
    let parser = limited(Limits::default().errors(2));
    assert_eq!(refusal(&parser, "id id + id id"), None);
    let message = refusal(&parser, "id id + id id + id id");
    assert_eq!(message.unwrap(), "the input is over the limit of 2 on errors");
}

#[test]
fn a_refusal_comes_before_the_rest_is_looked_at() {
    let asked = Arc::new(AtomicUsize::new(0));
    let counter = asked.clone();
    let counting = strategy("counting", move |_| {
        counter.fetch_add(1, Ordering::Relaxed);
        Vec::new()
    });
    let parser =
        Parser::new(&language(EXPRESSIONS), counting).with_limits(Limits::default().errors(3));
    assert!(parser.check(&"id id + ".repeat(10_000)).is_err());
    assert_eq!(asked.load(Ordering::Relaxed), 4);
}

#[test]
fn the_limit_on_depth_is_exact_on_the_fast_path_and_in_repairs() {
    for brackets in [1, 70, 3000] {
        let nested = ["( ".repeat(brackets), " )".repeat(brackets)].join("id");
        let valid = ["id + ".repeat(2000), nested].concat();
        let unclosed = &valid[..valid.len() - 2 * brackets];
        // The sum and its `+`, the brackets, and the innermost's contents and closer.
        let depth = 2 + brackets + 2;
        for text in [&valid, unclosed] {
            assert_eq!(refusal(&limited(Limits::default().depth(depth)), text), None);
            let error = limited(Limits::default().depth(depth - 1)).check(text).unwrap_err();
            assert!(matches!(error, ParseError::TooDeep { limit, .. } if limit == depth - 1));
        }
    }
}

#[test]
fn the_limit_on_memory_stops_many_repairs_and_one_huge_one_but_no_valid_text() {
    let parser = limited(Limits::default().memory(100_000));
    assert_eq!(refusal(&parser, &["id + ".repeat(50_000), "id id".into()].concat()), None);
    for hostile in ["id id + ", ") ", "( "] {
        assert_eq!(refusal(&parser, &hostile.repeat(20)), None);
        let message = refusal(&parser, &hostile.repeat(5000)).unwrap();
        assert_eq!(message, "the input is over the limit of 100000 bytes on recovery's memory");
    }
}

/// A parser whose filter cancels it, once it has run this often.
fn cancelled_by_filter(runs: usize) -> Parser {
    let (cancel, count) = (Cancel::new(), AtomicUsize::new(0));
    let switch = cancel.clone();
    let language = language(EXPRESSIONS).with_filter(move |_, _, _| {
        if count.fetch_add(1, Ordering::Relaxed) + 1 == runs {
            switch.cancel();
        }
    });
    Parser::new(&language, Continuation::new()).with_cancel(&cancel)
}

#[test]
fn cancelling_ends_a_valid_text_and_proofreading() {
    assert_eq!(cancelled_by_filter(1).check("id + id"), Err(ParseError::Cancelled));
    assert_eq!(cancelled_by_filter(2).check("id id"), Err(ParseError::Cancelled));
    assert_eq!(cancelled_by_filter(3).check("id id").map(|errors| errors.len()), Ok(1));
}

#[test]
fn cancelling_at_the_last_error_ends_its_report() {
    let cancel = Cancel::new();
    let switch = cancel.clone();
    let cancelling = strategy("cancelling", move |_| {
        switch.cancel();
        vec![Repair::new([Step::Delete])]
    });
    let parser = Parser::new(&language(EXPRESSIONS), cancelling).with_cancel(&cancel);
    assert_eq!(parser.check("id id"), Err(ParseError::Cancelled));
}

#[test]
fn cancelling_ends_the_building_of_values_and_trees() {
    struct Cancelling(Cancel, usize);

    impl Actions<'_> for Cancelling {
        type Value = ();

        fn reduce(&mut self, _: &mut Reduction<'_, '_, ()>) {
            self.0.cancel();
            self.1 += 1;
        }

        fn missing(&mut self, _: Rule, _: Span) {}
    }

    let (text, mut actions) = ("id + ".repeat(50_000) + "id", Cancelling(Cancel::new(), 0));
    let parse = limited(Limits::default()).with_cancel(&actions.0).parse(&text).unwrap();
    assert!(parse.try_tree().is_ok());
    assert_eq!(parse.try_build(&mut actions).err(), Some(ParseError::Cancelled));
    assert!(actions.1 < 10_000, "{} actions ran", actions.1);
    assert_eq!(parse.try_tree().err(), Some(ParseError::Cancelled));
    assert_eq!(parse.tree().text(), text);
}

#[test]
fn a_token_of_forty_thousand_letters_is_spelled_and_inserted() {
    for pattern in ["a{40000}", "[ac]{40000}", "a{40000}c*"] {
        let language =
            Language::new("%%\ns: 'A' 'B';", &format!("%%\n{pattern} 'A'\nb 'B'\n")).unwrap();
        assert_eq!(crate::parse(&language, "ab").fixed_text(), "a".repeat(40_000) + "b");
    }
}

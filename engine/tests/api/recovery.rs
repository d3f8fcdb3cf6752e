//! What the engine does around a strategy: checks, chains, budgets and cancelling.

use std::sync::{Arc, Mutex};

use lrmend::{
    Allowance, Cancel, Continuation, Language, Parse, ParseError, Parser, Repair, Span, Step,
    Strategy, TableKind, TokenKind, Tokens,
};

use crate::{EXPRESSIONS, language, parse, parse_with, strategy};

fn answerers(parse: &Parse<'_>) -> Vec<String> {
    parse.errors().iter().map(|error| error.strategy().to_owned()).collect()
}

#[test]
fn the_expression_grammar_has_the_textbook_numbers_of_states() {
    for (kind, states) in [(TableKind::Slr, 12), (TableKind::Lalr, 12), (TableKind::Lr1, 22)] {
        let tables = Language::builder(EXPRESSIONS).table_kind(kind).build_tables().unwrap();
        assert_eq!(tables.states().len(), states, "{kind:?}");
    }
}

#[test]
fn expected_tokens_are_exact_under_every_kind_of_tables() {
    for &kind in TableKind::ALL {
        let language = Language::builder(EXPRESSIONS).table_kind(kind).build().unwrap();
        let expected = |input| -> Vec<String> {
            let tokens = parse(&language, input).errors()[0].expected().to_vec();
            tokens.into_iter().map(|token| language.describe(token)).collect()
        };
        // LALR would reduce on `)` and lose `*`, and its state after `id` lists both endings.
        assert_eq!(expected("id )"), ["end of input", "`+`", "`*`"]);
        assert_eq!(expected("( id"), ["`+`", "`*`", "`)`"]);
    }
}

#[test]
fn a_bad_repair_gives_way_to_the_fallback() {
    let language = language(EXPRESSIONS);
    for repair in [
        Repair::new([]),
        Repair::new([Step::Keep]),
        Repair::new([Step::ShiftError]),
        Repair::new([Step::Insert(TokenKind::END)]),
        Repair::new([Step::Insert(TokenKind::from_index(999))]),
        Repair::new(vec![Step::Pop; 9]),
        Repair::new(vec![Step::Delete; 9]),
        Repair::new([Step::Delete]).going_back(9),
        Repair::new([Step::Rewrite(Span::new(5, 99), "id".into())]),
    ] {
        assert_eq!(answerers(&parse_with(&language, repair, "id + * id")), ["fallback"]);
    }
}

#[test]
fn a_repair_can_go_back() {
    let language = language(EXPRESSIONS);
    let open = Step::Insert(language.grammar().token("(").unwrap());
    let parse = parse_with(&language, Repair::new([open]).going_back(3), "id + id ) * id");
    assert_eq!(parse.fixed_text(), "( id + id ) * id");
    let error = &parse.errors()[0];
    assert_eq!((error.span(), error.detected()), (Span::at(0), Span::new(8, 9)));
}

#[test]
fn a_chain_passes_over_links_without_a_valid_repair() {
    let chain = strategy("silent", |_| Vec::new())
        .or(strategy("wrong", |_| vec![Repair::new([Step::Keep])]))
        .or(strategy("deleter", |_| vec![Repair::new([Step::Delete])]));
    assert_eq!(chain.name(), "silent+wrong+deleter");
    let parse = Parser::new(&language(EXPRESSIONS), chain).parse("id + * id +").unwrap();
    assert_eq!(answerers(&parse), ["deleter", "fallback"]);
}

/// The steps that a strategy which uses up all of them is given for each error.
fn grants(allowance: Allowance, input: &str) -> Vec<u64> {
    let grants = Arc::new(Mutex::new(Vec::new()));
    let noted = grants.clone();
    let glutton = strategy("glutton", move |site| {
        noted.lock().unwrap().push(site.budget().left());
        assert!(site.budget().spend(site.budget().left() as usize));
        Vec::new()
    });
    Parser::new(&language(EXPRESSIONS), glutton).with_allowance(allowance).parse(input).unwrap();
    grants.lock().unwrap().clone()
}

#[test]
fn errors_draw_on_a_fund_that_tokens_add_to() {
    // The errors are at the tokens 1, 4, 7 and 10.
    let input = "id ? + id ? + id ? + id ?";
    let allowance = Allowance::default().per_error(100).per_input(250);
    assert_eq!(grants(allowance.per_token(0), input), [100, 100, 50]);
    // Two tokens lie between each two errors, and earn a twentieth of the rate.
    assert_eq!(grants(allowance.per_token(20), input), [100, 100, 54, 2]);
    // Of 40 tokens, 32 earn that and 8 the full rate. The fund never grows past where it started.
    let far_apart = format!("id ? {}?", "+ id ".repeat(20));
    let allowance = Allowance::default().per_input(250);
    assert_eq!(grants(allowance.per_token(20), &far_apart), [250, 32 + 8 * 20]);
    assert_eq!(grants(allowance.per_token(1000), &far_apart), [250, 250]);
}

#[test]
fn trials_refuse_every_move_once_the_budget_is_spent() {
    let prober = strategy("prober", |site| {
        assert!(site.trial().delete().is_some() && site.trial().pop().is_some());
        assert!(!site.budget().spend(usize::MAX));
        assert!(site.trial().delete().is_none() && site.trial().pop().is_none());
        Vec::new()
    });
    let parse = Parser::new(&language(EXPRESSIONS), prober).parse("id id").unwrap();
    assert_eq!(answerers(&parse), ["fallback"]);
}

#[test]
fn valid_input_never_reaches_the_strategy() {
    let parser = Parser::new(&language(EXPRESSIONS), strategy("unused", |_| unreachable!()));
    assert_eq!(parser.parse("( id + id ) * id").unwrap().steps(), 0);
}

#[test]
fn cancelling_ends_a_search_and_the_parse() {
    let cancel = Cancel::new();
    let switch = cancel.clone();
    let canceller = strategy("canceller", move |site| {
        switch.cancel();
        assert!(site.budget().is_spent());
        Vec::new()
    });
    let parser = Parser::new(&language(EXPRESSIONS), canceller).with_cancel(&cancel);
    assert!(parser.parse("id").is_ok());
    assert_eq!(parser.parse("id id").unwrap_err(), ParseError::Cancelled);
    assert_eq!(parser.check("id").unwrap_err(), ParseError::Cancelled);
}

#[test]
fn tokens_from_another_lexer_are_checked_and_repaired() {
    let language = language(EXPRESSIONS);
    let [id, plus] = ["id", "+"].map(|name| language.grammar().token(name).unwrap());
    let parser = Parser::new(&language, Continuation::new());
    let parse = parser.parse_tokens("é +", Tokens::from_iter([(id, 0..2), (plus, 3..4)])).unwrap();
    assert_eq!(parse.fixed_text(), "é + id");
    for bad in [(plus, 1..4), (plus, 3..5), (TokenKind::END, 3..4), (TokenKind::ERROR, 3..4)] {
        let result = parser.parse_tokens("é +", Tokens::from_iter([(id, 0..2), bad]));
        assert!(matches!(result, Err(ParseError::BadToken { position: 1, .. })));
    }
}

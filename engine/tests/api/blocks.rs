//! Blocks and checkpoints: they change no result, and they keep an error's cost local.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use lrmend::{
    BlockFilter, BlockPlace, Cancel, Continuation, Language, ParseError, Parser, Repair, Step,
    TokenKind, Tokens,
};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::strategy;

const GRAMMAR: &str = r#"%%
    list: list item | ;
    item: "name" "=" sum ";" | "{" list "}" | "type" "name" ";" | "let" "name" ";";
    sum: "value" "+" sum | "value" | "name" | "(" sum ")";"#;
const LEXER: &str = r#"%x QUOTED
%%
let "let"
[a-zé]+ "name"
[0-9]+(\.[0-9]+)? "value"
' <+QUOTED>;
<QUOTED>[^']*' <-QUOTED>"value"
= "="
; ";"
\+ "+"
\{ "{"
\} "}"
\( "("
\) ")"
/\*.*?\*/ ;
#[^\n]* ;
[ \n]+ ;
"#;

/// After `let t;`, `t` is a type. It leaves each block's last token for the next.
#[derive(Clone, Default)]
struct Types {
    names: Vec<String>,
    follows_let: bool,
    /// How many tokens all its clones have seen.
    seen: Arc<AtomicUsize>,
    cancel: Option<Cancel>,
}

impl PartialEq for Types {
    fn eq(&self, other: &Self) -> bool {
        (&self.names, self.follows_let) == (&other.names, other.follows_let)
    }
}

impl BlockFilter for Types {
    fn filter(
        &mut self,
        language: &Language,
        text: &str,
        tokens: &mut Tokens,
        BlockPlace { is_last, .. }: BlockPlace,
    ) -> usize {
        let end = tokens.len().saturating_sub(usize::from(!is_last));
        self.seen.fetch_add(end, Ordering::Relaxed);
        self.cancel.iter().for_each(Cancel::cancel);
        for position in 0..end {
            let word = text[tokens.span(position).range()].to_owned();
            if std::mem::replace(&mut self.follows_let, word == "let") {
                self.names.extend((word.len() == 1 && !self.names.contains(&word)).then_some(word));
            } else if self.names.contains(&word) && word.starts_with(char::is_alphabetic) {
                tokens.set_kind(position, language.grammar().token("type").unwrap());
            }
        }
        tokens.gap_before(end).start()
    }
}

fn language(filter: Types) -> Language {
    let builder = Language::builder(GRAMMAR).lexer(LEXER);
    builder.settings("spellings.type = 'x'").build().unwrap().with_block_filter(filter)
}

fn statements(count: usize) -> String {
    "sum = (1.5 + 'a b' + é); /* so */ { n = 2; } # and\n".repeat(count)
}

fn piece() -> impl Strategy<Value = String> {
    let marks = [
        "{", "}", "(", ")", ";", "=", "'", "/*", "*/", "#", "\r\n", "\r", "1.", "?", "\u{feff}",
        "let t;", "t n;", "let",
    ];
    prop_oneof![
        4 => select(marks.to_vec()).prop_map(String::from),
        2 => (0..200usize).prop_map(statements),
        1 => (0..200usize).prop_map(|terms| format!("a = {}1;", "1 + ".repeat(terms))),
    ]
}

/// Goes far back to delete a token, or else pops far down, as the place of the error has it.
fn far_reaching() -> impl lrmend::Strategy {
    strategy("far", |site| {
        let back = (site.position() - site.earliest()).min(site.position() * 7 % 3000);
        let pops = (0..site.position() % 5).map(|_| Step::Pop);
        vec![Repair::new([Step::Delete]).going_back(back), Repair::new(pops.chain([Step::Delete]))]
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 150 * std::env::var("LRMEND_TEST_SCALE").map_or(1, |it| it.parse().unwrap()),
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn no_result_depends_on_blocks_or_checkpoints(pieces in vec(piece(), 1..10), size in 1..3000usize, is_far: bool) {
        let (text, language) = (pieces.concat(), language(Types::default()));
        let parser = match is_far {
            true => Parser::new(&language, far_reaching()),
            false => Parser::new(&language, Continuation::new()),
        };
        // A trace has no checkpoints, and with one block it proofreads the whole text.
        let plain = parser.clone().with_block_size(usize::MAX).trace(&text, |_| {}).unwrap();
        for parser in [size, size % 20].map(|size| parser.clone().with_block_size(size)) {
            let parse = parser.parse(&text).unwrap();
            prop_assert_eq!(parse.tokens(), &language.tokens(&text));
            prop_assert_eq!(parse.errors(), plain.errors());
            prop_assert_eq!(parser.check(&text).unwrap(), plain.errors());
            prop_assert_eq!(parse.is_verified(), language.accepts(&parse.fixed_text()));
            prop_assert!(parse.tree().to_string() == plain.tree().to_string());
        }
    }
}

fn with_three_mistakes(count: usize) -> String {
    ["", "a = 1 ", "a = (1;", "} ", ""].join(&statements(count / 4))
}

#[test]
fn three_mistakes_cost_the_same_in_a_text_of_any_length() {
    let extra_work = |count| {
        let (filter, text) = (Types::default(), with_three_mistakes(count));
        let parser =
            Parser::new(&language(filter.clone()), Continuation::new()).with_block_size(1000);
        let errors = parser.check(&text).unwrap();
        let lexed = filter.seen.load(Ordering::Relaxed);
        let parse = parser.parse(&text).unwrap();
        assert_eq!((errors.len(), parse.is_verified()), (3, true));
        (lexed - parse.tokens().len(), parse.steps() as usize * 100 / text.len())
    };
    let ((relexed, _), (relexed_in_long, steps_for_100_bytes)) =
        (extra_work(2000), extra_work(20_000));
    assert!(
        relexed_in_long < relexed * 3 / 2,
        "{relexed} tokens again, and then {relexed_in_long}"
    );
    // One pass of the lexer takes 25, and one of the parser 35.
    assert!(steps_for_100_bytes < 70, "{steps_for_100_bytes} steps");
}

#[test]
fn a_strategy_can_have_all_the_tokens_of_a_text_that_is_only_checked() {
    let (language, text) = (language(Types::default()), with_three_mistakes(2000));
    let all = language.tokens(&text);
    let comparing = strategy("comparing", move |site| {
        let input = site.input();
        let by_position =
            (0..input.clamp(usize::MAX)).rev().map(|it| (input.kind(it), input.span(it)));
        assert!(
            site.tokens() == &all && by_position.eq(Vec::from_iter(all.iter()).into_iter().rev())
        );
        assert_eq!(input.gap_before(all.len()), all.gap_before(all.len()));
        Vec::new()
    });
    assert_eq!(Parser::new(&language, comparing).check(&text).unwrap().len(), 3);
}

#[test]
fn cancelling_ends_the_lexing() {
    let (cancel, text) = (Cancel::new(), statements(20_000));
    let filter = Types { cancel: Some(cancel.clone()), ..Types::default() };
    let parser = Parser::new(&language(filter.clone()), Continuation::new()).with_cancel(&cancel);
    assert_eq!(parser.parse(&text).err(), Some(ParseError::Cancelled));
    assert!(filter.seen.load(Ordering::Relaxed) < 20_000);
}

#[test]
fn a_bad_token_of_a_late_block_is_named_by_its_position() {
    #[derive(Clone, PartialEq)]
    struct Spoiling;

    impl BlockFilter for Spoiling {
        fn filter(
            &mut self,
            _: &Language,
            text: &str,
            tokens: &mut Tokens,
            BlockPlace { is_last, .. }: BlockPlace,
        ) -> usize {
            if is_last {
                tokens.set_kind(tokens.len() - 1, TokenKind::END);
            }
            text.len()
        }
    }

    /// Asks for all the tokens at an early error.
    struct Curious;

    impl lrmend::Strategy for Curious {
        fn name(&self) -> &str {
            "curious"
        }

        fn recover(&self, site: &lrmend::ErrorSite<'_>) -> Vec<lrmend::Repair> {
            assert!(!site.tokens().kinds().contains(&TokenKind::END));
            Vec::new()
        }
    }

    let language = crate::language("%% s: s 'a' | ;").with_block_filter(Spoiling);
    let text = format!("? {}", "a ".repeat(200_000));
    let error = Parser::new(&language, Curious).check(&text).unwrap_err();
    assert!(matches!(error, ParseError::BadToken { position: 200_000, .. }), "{error}");
    let error =
        Parser::new(&language, Continuation::new()).check(&"a ".repeat(50_000)).unwrap_err();
    assert!(matches!(error, ParseError::BadToken { position: 49_999, .. }), "{error}");
}

#[test]
fn a_further_filter_gets_the_tokens_of_the_first() {
    let types_as_names = |language: &Language, _: &str, tokens: &mut Tokens| {
        let [old, new] = ["type", "name"].map(|name| language.grammar().token(name).unwrap());
        let first = tokens.kinds().iter().position(|&kind| kind == old);
        first.into_iter().for_each(|position| tokens.set_kind(position, new));
    };
    let (text, typed) = ("let t; t = 1; t n;", language(Types::default()));
    assert!(!typed.accepts(text) && !typed.clone().with_filter(types_as_names).accepts(text));
    assert!(typed.with_further_filter(types_as_names).accepts(text));
}

//! One grammar gives the same values under lrmend and lrpar.

use std::cell::Cell;

use lrmend::typed::{DefaultLexeme, LRLexError, LRNonStreamingLexer, NewlineCache};
use lrmend::typed::{Lexeme as _, Lexer as _, NonStreamingLexer as _};
use lrmend::{ParseError, Span};
use lrpar::{Lexeme as _, Lexer as _, NonStreamingLexer as _};
use typed_actions::ast::Statement;
use typed_actions::with_lrmend::script;
use typed_actions::with_lrpar;

use crate::programs::Programs;

/// The value, the number of calls in it, and the number of errors.
type Outcome<'t> = (Vec<Statement<'t>>, usize, usize);

fn ours<'t>(lexer: &LRNonStreamingLexer<'_, 't>) -> Outcome<'t> {
    let parse = lexer.parse(&lrmend_strategies::parser(&script::language())).unwrap();
    let calls = Cell::new(0);
    (script::run_actions(&parse, &calls), calls.get(), parse.errors().len())
}

fn theirs(text: &str) -> Outcome<'_> {
    let (lexer, calls) = (with_lrpar::lexerdef(), Cell::new(0));
    let (value, errors) = with_lrpar::parse(&lexer.lexer(text), &calls);
    (value.unwrap(), calls.get(), errors.len())
}

#[test]
fn valid_programs_have_the_same_values_spans_and_ids() {
    let mut programs = Programs::new();
    for text in (0..200).map(|_| programs.valid()) {
        let outcome = ours(&script::lexer(&text));
        assert_eq!(outcome, theirs(&text), "{text:?}");
        assert_eq!(outcome.2, 0, "{text:?}");
    }
}

#[test]
fn an_inserted_token_is_the_same_error() {
    for text in ["let x = 1 \n let y = 2;", "let x = 1  ", "let  = 1;", "f(1, 2  ;"] {
        let outcome = ours(&script::lexer(text));
        assert_eq!(outcome, theirs(text), "{text:?}");
        assert_eq!(outcome.2, 1, "{text:?}");
    }
}

#[test]
fn tokens_have_the_same_ids_and_names() {
    let (text, lexer) = ("let é = f(1) ? \"a\" else", with_lrpar::lexerdef());
    let theirs: Vec<_> = lexer.lexer(text).iter().flatten().collect();
    let ours: Vec<_> = script::lexer(text).iter().flatten().collect();
    assert_eq!(format!("{ours:?} {}", ours[1]), format!("{theirs:?} {}", theirs[1]));
    for id in ours.iter().map(|it| it.tok_id()) {
        assert_eq!(script::token_epp(id), with_lrpar::token_epp(cfgrammar::TIdx(id)));
    }
    assert_eq!([script::token_map::T_NAME, script::token_map::N_NAME], [with_lrpar::N_NAME; 2]);
    assert_eq!(script::token_epp(1000), None);
}

#[test]
fn lines_and_columns_are_counted_alike() {
    let long_line = "é ".repeat(171);
    let definition = with_lrpar::lexerdef();
    for text in ["", "\n", "a\r\né\rb\n\n\tc\r", &long_line[..512], &format!("a\n{long_line}\nb")]
    {
        let (ours, theirs) = (script::lexer(text), definition.lexer(text));
        let offsets = (0..=text.len()).filter(|&offset| text.is_char_boundary(offset));
        for offset in offsets {
            for (start, end) in [(0, offset), (offset, offset), (offset, text.len())] {
                let (span, same) = (Span::new(start, end), cfgrammar::Span::new(start, end));
                assert_eq!(ours.line_col(span), theirs.line_col(same), "{span:?} of {text:?}");
                // lrlex may panic on a span that ends at the start of a later line.
                if start == end || !text[..end].ends_with('\n') {
                    assert_eq!(ours.span_lines_str(span), theirs.span_lines_str(same));
                }
            }
        }
    }
    assert_eq!(script::lexer("a\nb\nc\n").span_lines_str(Span::new(0, 4)), "a\nb\nc");
}

fn given<'t>(
    text: &'t str,
    lexemes: impl IntoIterator<Item = Result<DefaultLexeme, LRLexError>>,
) -> LRNonStreamingLexer<'t, 't> {
    LRNonStreamingLexer::new(text, lexemes.into_iter().collect(), NewlineCache::new())
}

#[test]
fn another_lexers_tokens_give_the_same_values() {
    let (text, definition) = ("let a = f(2);\nwhere;", with_lrpar::lexerdef());
    let lexer = definition.lexer(text);
    let lexemes = (lexer.iter().flatten())
        .map(|it| Ok(DefaultLexeme::new(it.tok_id(), it.span().start(), it.span().len())));
    assert_eq!(ours(&given(text, lexemes)), theirs(text));
}

#[test]
fn what_another_lexer_could_not_read_is_an_error() {
    use script::token_map::{T_NUMBER, T_SEMICOLON};
    let end = Ok(DefaultLexeme::new(T_SEMICOLON, 1, 1));
    for bad in
        [Err(LRLexError::new(Span::new(0, 1))), Ok(DefaultLexeme::new_faulty(T_NUMBER, 0, 1))]
    {
        assert_eq!(ours(&given("1;", [bad, end])).2, 1);
    }
    let parser = lrmend_strategies::parser(&script::language());
    let refusal = given("1;", [Ok(DefaultLexeme::new(70_000, 0, 1)), end]).parse(&parser);
    assert!(matches!(refusal, Err(ParseError::BadToken { position: 0, .. })));
}

//! What a grammar file can declare, and what its Rust can hold.

use lrmend::{Continuation, Language, Parse, Parser, Span};

lrmend::include_language!(mod generics);
lrmend::include_language!(mod keyword);
lrmend::include_language!(mod lent);
lrmend::include_language!(mod names);
lrmend::include_language!(mod skipped);
lrmend::include_language!(mod r#type);
lrmend::include_language!(mod words);

const OUTSIDE: u8 = 100;

fn parse<'t>(language: &Language, text: &'t str) -> Parse<'t> {
    let parse = Parser::new(language, Continuation::new()).parse(text).unwrap();
    assert_eq!(parse.errors(), []);
    parse
}

#[test]
fn actions_can_be_generic_and_keep_their_lexer() {
    let parse = parse(&generics::language(), "one other one");
    let add = |left: u64, right: u64| left + right;
    let (sum, lexer) = generics::run_actions::<u64, _, 10>(&parse, (&add, 3));
    assert_eq!((sum, lexer.span_str(Span::new(4, 9))), (23, "other"));
}

#[test]
fn a_mutable_parameter_is_lent_to_each_action_in_order() {
    let mut log = Vec::new();
    lent::run_actions(&parse(&lent::language(), "price\nb lines count\n"), &mut log);
    assert_eq!(log, ["$ 2 $1 $", "b lines count", "more", "4", "more"]);
}

#[test]
fn the_users_names_and_the_generated_ones_do_not_clash() {
    assert_eq!(names::run_actions(&parse(&names::language(), "one PLUS +")), Ok(108));
    assert_eq!([names::token_map::T_PLUS, names::token_map::T_PLUS_2], [0, 2]);
}

#[test]
fn a_keyword_error_is_a_token_like_any_other() {
    let parse = parse(&keyword::language(), "warning error.");
    assert_eq!(keyword::run_actions(&parse), "warning error");
    assert_eq!((keyword::token_map::T_ERROR, keyword::token_epp(1)), (1, Some("error")));
}

#[test]
fn another_start_rule_gives_its_own_type() {
    assert_eq!(words::run_actions(&parse(&words::language(), "error error")), ["error"; 2]);
}

#[test]
fn a_module_can_be_named_by_a_keyword() {
    assert_eq!(r#type::run_actions(&parse(&r#type::language(), "int * *")), 2);
}

#[test]
fn actions_are_skipped_unless_they_are_asked_for() {
    assert_eq!(parse(&skipped::language(), "word").tokens().kinds(), [skipped::token::WORD]);
}

#[test]
fn a_deep_input_takes_no_stack() {
    let text = format!("int{}", " *".repeat(200_000));
    assert_eq!(r#type::run_actions(&parse(&r#type::language(), &text)), 200_000);
}

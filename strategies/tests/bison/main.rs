//! The `yacc` strategy against the parsers that bison writes.
//!
//! Each token is one character. An outcome is the positions of the tokens at which errors are
//! reported, such as `3,7`, with `!` after them if the parser gives up. No errors is `-`.

mod inputs;
mod live;

use lrmend::{Language, Parser};
use lrmend_strategies::Yacc;

const GRAMMARS: [&str; 5] = [
    include_str!("grammars/statements.y"),
    include_str!("grammars/sequence.y"),
    include_str!("grammars/bare.y"),
    include_str!("grammars/branches.y"),
    include_str!("grammars/lines.y"),
];

/// The outcomes of bison 3.8.2: a paragraph for each grammar, and a word for each input.
const RECORDED: &str = include_str!("recorded.txt");
const RECORDED_INPUTS: usize = 600;

fn assert_agrees(grammar: &str, inputs: &[String], bisons_outcomes: &[&str]) {
    let language = Language::builder(grammar).build().unwrap();
    let yacc = if grammar.contains("yyerrok") { Yacc::new().quiet_for(0) } else { Yacc::new() };
    let parser = Parser::new(&language, yacc);
    assert_eq!(inputs.len(), bisons_outcomes.len());
    for (input, &expected) in inputs.iter().zip(bisons_outcomes) {
        let spaced: String = input.chars().flat_map(|token| [token, ' ']).collect();
        let errors = parser.check(&spaced).unwrap();
        let outcome = |count: usize, ending: &str| {
            let positions =
                errors[..count].iter().map(|it| (it.detected().start() / 2).to_string());
            positions.collect::<Vec<_>>().join(",") + ending
        };
        let found = match errors.iter().position(|error| error.is_fallback()) {
            None => outcome(errors.len(), if errors.is_empty() { "-" } else { "" }),
            // Bison can give up at an error that it keeps quiet about. The fallback reports it.
            Some(last) if outcome(last, "!") == expected => continue,
            Some(last) => outcome(last + 1, "!"),
        };
        assert_eq!(found, expected, "{input}\n{grammar}");
    }
}

#[test]
fn errors_are_where_bison_was_recorded_to_report_them() {
    let paragraphs: Vec<&str> = RECORDED.split("\n\n").collect();
    assert_eq!(paragraphs.len(), GRAMMARS.len());
    for (grammar, outcomes) in GRAMMARS.iter().zip(paragraphs) {
        let outcomes: Vec<&str> = outcomes.split_whitespace().collect();
        assert_agrees(grammar, &inputs::inputs(grammar, RECORDED_INPUTS), &outcomes);
    }
}

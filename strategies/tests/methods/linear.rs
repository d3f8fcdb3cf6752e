//! However broken or deep an input is, the counted steps grow in line with it.

use lrmend::{Allowance, Language, Parser};
use lrmend_strategies::{NAMES, by_name};

const GRAMMAR: &str = r#"%%
    list: list statement | ;
    statement: "id" "=" sum ";" | "{" list "}" | error ";";
    sum: sum "+" product | product;
    product: power "*" product | power "/" product | power;
    power: "id" | "(" sum ")" | "-" power;"#;
const LEXER: &str = r#"%%
[a-z]+ "id"
= "="
; ";"
\{ "{"
\} "}"
\+ "+"
- "-"
\* "*"
/ "/"
\( "("
\) ")"
/\*.*?\*/ ;
\s+ ;
"#;

/// Inputs of about this many tokens.
fn hard_inputs(tokens: usize) -> [(&'static str, String); 9] {
    let words = ["x", "=", ";", "{", "}", "+", "-", "*", "/", "(", ")", "?"];
    let scattered = (0..tokens as u64).map(|it| {
        let mixed = (it * it + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        words[(mixed >> 40) as usize % words.len()]
    });
    let deep = |opener: &str, errors: &str| {
        ["x = ", &opener.repeat(tokens / 2), &errors.repeat(tokens / 8)].concat()
    };
    [
        ("only `(`", "(".repeat(tokens)),
        ("closers before a long gap", "(".repeat(tokens) + &" ".repeat(4 * tokens)),
        ("closers on lines of their own", "{\n".repeat(tokens) + &"/* */\n".repeat(tokens)),
        ("only `}`", "}".repeat(tokens)),
        ("unclosed comments", "/* ".repeat(tokens / 2)),
        ("errors on deep brackets", deep("(", "x } + x ")),
        ("errors on deep reductions", deep("-", "x ) * - ")),
        ("random tokens", scattered.collect::<Vec<_>>().join(" ")),
        ("an error in every statement", "x = x + ; ".repeat(tokens / 5)),
    ]
}

#[test]
fn steps_are_bounded_by_the_length_of_the_input() {
    const FUND: u64 = 10_000;
    const EARNED_BY_A_TOKEN: u64 = 50;
    /// For lexing, reading, checking repairs, the fallback, the report and proofreading.
    /// Quadratic work would take thousands.
    const ENGINE_STEPS_FOR_A_TOKEN: u64 = 80;
    let language = Language::new(GRAMMAR, LEXER).unwrap();
    let allowance = Allowance::default().per_input(FUND).per_token(EARNED_BY_A_TOKEN);
    for name in NAMES.iter().chain(&["panic-flat", "simple+panic"]) {
        let parser = Parser::new(&language, by_name(name).unwrap()).with_allowance(allowance);
        for (shape, input) in [1_000, 10_000].into_iter().flat_map(hard_inputs) {
            let parse = parser.parse(&input).unwrap();
            let (steps, tokens) = (parse.steps(), parse.tokens().len() as u64);
            let bound = FUND + (EARNED_BY_A_TOKEN + ENGINE_STEPS_FOR_A_TOKEN) * tokens;
            assert!(
                (1..=bound).contains(&steps),
                "{name}, {shape}: {steps} steps, {tokens} tokens"
            );
        }
    }
}

#[test]
fn a_file_with_dozens_of_mistakes_stays_within_the_default_budget() {
    let input = "x = (x + x) * x;\nx = x + ;\n{ x = -x / x; }\nx = (x * x;\n".repeat(40);
    let parser = lrmend_strategies::parser(&Language::new(GRAMMAR, LEXER).unwrap());
    let errors = parser.check(&input).unwrap();
    assert_eq!((errors.len(), errors.iter().filter(|it| it.is_fallback()).count()), (80, 0));
}

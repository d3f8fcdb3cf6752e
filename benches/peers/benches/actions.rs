//! From text to a typed value, by lrmend and by lrpar, with one grammar file and its actions.
//!
//! The contestants take turns, and each figure is the median of its CPU times. Without `--bench`, as
//! under `cargo test`, the input is short and there is one round.

use std::cell::Cell;
use std::fmt::Write;
use std::time::Duration;

use cpu_time::ProcessTime;
use lrlex::DefaultLexerTypes;
use lrmend::{Parse, ParseError};
use lrpar::NonStreamingLexer;
use typed_actions::ast::Statement;
use typed_actions::with_lrmend::script;
use typed_actions::with_lrpar;

/// The statements, and the number of calls in them.
type Value<'t> = (Vec<Statement<'t>>, usize);

const CALLS_IN_A_PIECE: usize = 3;

fn program(pieces: usize) -> String {
    let mut text = String::new();
    for n in 0..pieces {
        _ = writeln!(
            text,
            "let total_{n} = (price({n}, \"each\") + tax) * count - {n};\n\
             while index < total_{n} {{\n    \
                 if index * 2 < limit() {{ report(\"low\", index, 1 + {n}); }} else {{ let index = 0; }}\n\
             }}"
        );
    }
    text
}

fn main() {
    let is_timed = std::env::args().any(|argument| argument == "--bench");
    let (pieces, rounds) = if is_timed { (5_000, 21) } else { (5, 1) };
    let text = &*program(pieces);
    let (parser, definition) =
        (lrmend_strategies::parser(&script::language()), with_lrpar::lexerdef());
    let (tokens, lexed) = (script::language().tokens(text), definition.lexer(text));
    let (statements, calls) = theirs(&lexed);
    assert_eq!((statements.len(), calls), (2 * pieces, CALLS_IN_A_PIECE * pieces));
    println!("{} bytes, {} tokens", text.len(), tokens.len());

    let whole = || ours(parser.parse(text));
    compare("one text", [&whole, &|| theirs(&definition.lexer(text))], rounds);
    let lines = Vec::from_iter(text.lines().filter(|line| line.starts_with("let")));
    let apart = || Vec::from_iter(lines.iter().map(|line| ours(parser.parse(line))));
    let theirs_apart = || Vec::from_iter(lines.iter().map(|line| theirs(&definition.lexer(line))));
    compare("each `let` apart", [&apart, &theirs_apart], rounds);
    let from_tokens = || ours(parser.parse_tokens(text, tokens.clone()));
    compare("without lexing", [&from_tokens, &|| theirs(&lexed)], rounds);
}

fn ours<'t>(parse: Result<Parse<'t>, ParseError>) -> Value<'t> {
    let (parse, calls) = (parse.expect("it is within the limits"), Cell::new(0));
    assert!(parse.errors().is_empty());
    (script::run_actions(&parse, &calls), calls.get())
}

fn theirs<'t>(lexer: &dyn NonStreamingLexer<'t, DefaultLexerTypes>) -> Value<'t> {
    let calls = Cell::new(0);
    let (value, errors) = with_lrpar::parse(lexer, &calls);
    assert!(errors.is_empty());
    (value.expect("it has no errors"), calls.get())
}

fn compare<T: PartialEq>(name: &str, contestants: [&dyn Fn() -> T; 2], rounds: usize) {
    let expected = contestants[1]();
    let mut times = [Vec::new(), Vec::new()];
    for _ in 0..rounds {
        for (contestant, times) in contestants.iter().zip(&mut times) {
            let start = ProcessTime::now();
            let value = contestant();
            times.push(start.elapsed());
            assert!(value == expected, "{name}: the values differ");
        }
    }
    let [ours, theirs] = times.map(|mut times: Vec<Duration>| {
        times.sort();
        times[rounds / 2]
    });
    let ratio = theirs.div_duration_f64(ours);
    println!("{name}: lrmend {ours:.1?}, lrpar {theirs:.1?}, {ratio:.1} times as long");
}

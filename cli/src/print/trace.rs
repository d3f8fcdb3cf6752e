//! The table of `parse --trace`.

use std::io::{Result, Write};

use lrmend::{Language, Parse, Step, Tokens, TraceAction, TraceStep};
use lrmend_render::visible;

const STACK_WIDTH: usize = 44;
const INPUT_WIDTH: usize = 24;

pub fn trace_heading(output: &mut impl Write) -> Result<()> {
    writeln!(output, "{:STACK_WIDTH$} | {:INPUT_WIDTH$} | action", "stack", "input")
}

pub fn trace_step(
    output: &mut impl Write,
    language: &Language,
    text: &str,
    step: &TraceStep<'_>,
) -> Result<()> {
    let grammar = language.grammar();
    let token_text = |position| &text[step.tokens().span(position).range()];
    let action = match step.action() {
        TraceAction::Shift(token) => format!("shift {}", grammar.name(token)),
        TraceAction::Reduce(production) => format!("reduce {}", grammar.describe(production)),
        TraceAction::Accept => "accept".into(),
        TraceAction::Error(strategy) => {
            format!("error, answered by {}", strategy.unwrap_or("fallback"))
        }
        TraceAction::GoBack(tokens) => format!("repair: go back {tokens}"),
        TraceAction::Repair(repair) => match repair {
            Step::Delete => format!("repair: delete {}", token_text(step.position())),
            Step::Insert(token) => format!("repair: insert {}", grammar.name(*token)),
            Step::InsertRule(rule) => format!("repair: insert {}", grammar.name(*rule)),
            Step::Pop => "repair: pop".into(),
            Step::Reduce(production) => format!("repair: reduce {}", grammar.describe(*production)),
            Step::ShiftError => "repair: shift error".into(),
            Step::Rewrite(span, new) => format!("repair: rewrite {} as {new}", &text[span.range()]),
            other => format!("repair: {other:?}"),
        },
        other => format!("{other:?}"),
    };
    let stack = step.stack().map(|(_, symbol)| grammar.name(symbol));
    line(output, stack, ahead(text, step.tokens(), step.position()), &action)
}

pub fn machine_step(
    output: &mut impl Write,
    parse: &Parse<'_>,
    step: &lrmend_machines::Step,
) -> Result<()> {
    let input = ahead(parse.text(), parse.tokens(), step.position());
    line(output, step.stack().iter().map(String::as_str), input, step.action())
}

fn ahead<'a>(text: &'a str, tokens: &Tokens, from: usize) -> impl Iterator<Item = &'a str> {
    (from..tokens.len()).map(move |position| &text[tokens.span(position).range()]).chain(["$end"])
}

/// The top of the stack and the start of the input are what matters, so the rest is cut.
fn line<'a, 'b>(
    output: &mut impl Write,
    stack_from_top: impl Iterator<Item = &'a str>,
    input: impl Iterator<Item = &'b str>,
    action: &str,
) -> Result<()> {
    let stack = fit(stack_from_top.map(|name| name.chars().rev()), STACK_WIDTH);
    let stack: String = stack.chars().rev().collect();
    let input = fit(input.map(str::chars), INPUT_WIDTH);
    writeln!(
        output,
        "{:STACK_WIDTH$} | {:INPUT_WIDTH$} | {}",
        visible(&stack),
        visible(&input),
        visible(action)
    )
}

/// Words with spaces between them, cut with `…` to a width.
fn fit(words: impl Iterator<Item = impl Iterator<Item = char>>, width: usize) -> String {
    let spaced = words.flat_map(|word| [' '].into_iter().chain(word)).skip(1);
    let characters: Vec<char> = spaced.take(width + 1).collect();
    match characters.len() > width {
        true => characters[..width - 1].iter().chain(&['…']).collect(),
        false => characters.iter().collect(),
    }
}

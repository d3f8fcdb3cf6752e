//! A text that is eight times as long takes about eight times the work.

use lrmend::{Allowance, Parser, Visit};

use super::no_tree;
use crate::{Breach, Promise};

/// About how many tokens the shortest text has.
const TOKENS: usize = 256;
const GROWTH: usize = 8;
/// How many times as much work a token of a longer text may take. Quadratic work takes
/// [`GROWTH`] times as much.
const TOLERANCE: u64 = 3;
/// Less work than this for a token is never a breach: the shorter text may have had no error.
const MODEST_WORK: u64 = 100;
/// Small, so that the shortest text already uses it up.
const FUND: u64 = 2_000;
const EARNED_BY_A_TOKEN: u64 = 20;

pub(super) fn check(parser: &Parser, text: &str) -> Result<(), Breach> {
    let allowance = Allowance::default().per_input(FUND).per_token(EARNED_BY_A_TOKEN);
    let parser = parser.clone().with_allowance(allowance);
    let tokens = parser.language().tokens(text);
    let count = tokens.len().min(TOKENS);
    let end = if count < tokens.len() { tokens.span(count).start() } else { text.len() };
    let middle = tokens.span(count / 2).start();
    let copies = TOKENS.div_ceil(count.max(1));
    // The whole text gives many errors. Its halves give deep nesting, and then errors on top.
    for (shape, cut) in [("the text", end), ("each half of the text", middle)] {
        let pieces = [&text[..cut], &text[cut..end]];
        let work = |copies| work_for_a_token(&parser, pieces, copies, count);
        let [short, long, longest] = [1, GROWTH, GROWTH * GROWTH].map(|times| copies * times);
        let (first, second) = (work(short)?, work(long)?);
        if !has_grown(first, second) {
            continue;
        }
        // It may rise once, where the fund runs out and the fallback takes over.
        let third = work(longest)?;
        if has_grown(second, third) {
            let detail = format!(
                "a token takes {first} steps in {short} copies of {shape}, {second} in {long}, \
                 and {third} in {longest}"
            );
            return Err(Breach::new(Promise::Linear, detail));
        }
    }
    Ok(())
}

fn has_grown(work_before: u64, work: u64) -> bool {
    work > MODEST_WORK.max(work_before.saturating_mul(TOLERANCE))
}

/// Steps, and also the edits and nodes that take up memory, with each piece repeated.
fn work_for_a_token(
    parser: &Parser,
    pieces: [&str; 2],
    copies: usize,
    tokens_in_a_copy: usize,
) -> Result<u64, Breach> {
    let separator = crate::sentences::separator(parser.language());
    let text = pieces.map(|piece| [piece, separator].concat().repeat(copies)).concat();
    let parse = parser.parse(&text).map_err(no_tree)?;
    let fixes = parse.errors().iter().flat_map(|error| error.fixes());
    let edits: usize = fixes.map(|fix| fix.edits().len()).sum();
    let nodes = parse.tree().root().walk().compact().filter_map(Visit::entered).count();
    // Copies can join into one long comment, or break one up into many tokens.
    let tokens = parse.tokens().len().max(copies * tokens_in_a_copy.max(1));
    Ok((parse.steps().saturating_add((edits + nodes) as u64)) / tokens as u64)
}

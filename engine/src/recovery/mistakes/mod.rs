//! Tells whether an error is one of the known mistakes of the settings, and makes its repair.
//!
//! The parser's own tables refuse every way into such a mistake, so that it stops there as at any
//! error. Then, for `t -= a + b` and the fix `$1 = $1 - $3`:
//!
//! 1. `search` reads on by the grammar's full tables, until the mistake's rule is reduced.
//! 2. `parts` finds the tokens of each symbol of that rule: `t`, `-=` and `a + b`.
//! 3. `grouping` parses the filled-in fix, and sees that `a + b` needs brackets to stay one phrase.
//! 4. `steps` keeps the parts where they stand, and writes the rest around them: `t = t - (a + b)`.

mod grouping;
mod parts;
mod reader;
mod search;
mod steps;

use std::ops::Range;

use reader::Reader;
use search::Match;

use super::{NodeId, Tentative};
use crate::ids::TokenKind;
use crate::recovery::{ParseState, Repair, Step};
use crate::settings::Mistake;
use crate::text::{Span, line_end_of};

/// The most confidence in a fix that may run a call twice. No settings can make it safe.
const REPEATS_EFFECTS: f32 = 0.7;
/// The most confidence in a fix that has a second mistake in it or right after it, or that cannot
/// keep a part in one piece.
const DOUBTFUL: f32 = 0.6;

/// A repair, and the most confidence that it deserves.
type Candidate = (Repair, f32);

/// The mistake, the tokens that make it up, and the repair that its fix amounts to. There is none
/// unless that fix holds, so that the message never goes with a strategy's repair.
pub(crate) fn known_mistake<'a>(
    parse: &ParseState<'a>,
) -> Option<(&'a Mistake, Range<usize>, Repair)> {
    // A mistaken token may be part of a longer mistake, so the rules come first.
    let by_rule = search::rule_at_error(parse).and_then(|found| fix_rule(parse, &found));
    let (mistake, tokens, (repair, ceiling)) = by_rule.or_else(|| fix_token(parse))?;
    Some((mistake, tokens, repair.with_confidence(mistake.confidence.min(ceiling))))
}

fn fix_rule<'a>(
    parse: &ParseState<'a>,
    found: &Match,
) -> Option<(&'a Mistake, Range<usize>, Candidate)> {
    let language = parse.language();
    let mistake = language.settings().mistake(language.grammar().rule_of(found.production))?;
    let mut tokens = found.tokens.clone();
    let candidates = match &mistake.fix {
        Some(template) if !template.parts.is_empty() => parts::repairs(parse, template, found)?,
        _ => {
            tokens.start = tokens.start.max(parse.earliest());
            replacements(parse, tokens.clone(), &mistake.fixed_text(""))
        }
    };
    // The grammar took the next token after the mistake, so it must after the fix too. A mistake
    // that has only a message is taken out, and what is then missing is another error.
    let holds = |(repair, _): &Candidate| {
        Tentative::run(parse, repair)
            .is_some_and(|tentative| mistake.fix.is_none() || reads_on(parse, &tentative))
    };
    Some((mistake, tokens, candidates.into_iter().find(holds)?))
}

fn fix_token<'a>(parse: &ParseState<'a>) -> Option<(&'a Mistake, Range<usize>, Candidate)> {
    let position = parse.position();
    let mistake = parse.language().settings().mistake(parse.input().kind(position))?;
    let (tokens, text) = (position..position + 1, mistake.fixed_text(parse.token_text(position)));
    let mut candidates = replacements(parse, tokens.clone(), &text).into_iter();
    let (candidate, tentative) =
        candidates.find_map(|it| Tentative::run(parse, &it.0).map(|tentative| (it, tentative)))?;
    // A fix that writes no token has no part in an error after it.
    if tentative.made_up.is_empty() || reads_on(parse, &tentative) {
        return Some((mistake, tokens, candidate));
    }
    // A token that is stray, or one word of some prose, was never meant as its fix. Otherwise
    // there are two mistakes in a row.
    let is_stray = parse.input().kind(tokens.end) == TokenKind::INVALID
        || holds_from(parse, parse.top(), tokens.end);
    (!is_stray).then_some((mistake, tokens, (candidate.0, DOUBTFUL)))
}

/// The ways to put a text in the place of some tokens, the best first.
fn replacements(parse: &ParseState<'_>, tokens: Range<usize>, text: &str) -> Vec<Candidate> {
    let language = parse.language();
    let is_laid_out = language.settings().layout().is_some() && text.contains('\n');
    let text =
        &if is_laid_out { text.replace('\n', line_end_of(parse.text())) } else { text.into() };
    let deletions = tokens.clone().map(|_| Step::Delete);
    let mut ways = Vec::new();
    if !text.is_empty() {
        ways.push(vec![Step::Rewrite(parse.input().span_of(tokens.clone()), text.into())]);
    }
    // A rewrite may not touch the one before it, as it would in `a&&!b`. An insertion may.
    let written = language.unfiltered_tokens(text);
    let is_literal = |(kind, span): (TokenKind, Span)| {
        language.settings().literal(kind) == Some(&text[span.range()])
    };
    if text.is_empty() || !written.is_empty() && written.iter().all(is_literal) {
        ways.push(deletions.chain(written.kinds().iter().map(|&it| Step::Insert(it))).collect());
    }
    let back = parse.position() - tokens.start;
    ways.into_iter().map(|steps| (Repair::new(steps).going_back(back), 1.0)).collect()
}

/// Whether the token after a repair's steps is in its place, or is a known mistake of its own.
fn reads_on(parse: &ParseState<'_>, tentative: &Tentative) -> bool {
    let language = parse.language();
    let stack = tentative.last_entry(parse).stack;
    let token = parse.input().kind(tentative.position);
    tentative.position > tentative.steps_end
        || language.settings().is_mistake(token)
        || parse.stacks.borrow_mut().can_read(language.machine(), stack, token)
        || Reader::on(parse, stack, tentative.position).read(token)
}

/// Whether a stack reads the input from a position on, for as many tokens as the settings' `hold`.
fn holds_from(parse: &ParseState<'_>, stack: NodeId, position: usize) -> bool {
    let end = position + parse.language().settings().hold();
    let mut reader = Reader::on(parse, stack, position);
    (position..end.min(parse.input().clamp(end) + 1)).all(|it| reader.read(parse.input().kind(it)))
}

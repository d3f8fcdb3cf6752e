//! The parts of a mistaken rule, and the repairs for a fix that names them.

use std::ops::Range;

use super::grouping::{self, Brackets};
use super::reader::Reader;
use super::search::Match;
use super::{Candidate, DOUBTFUL, REPEATS_EFFECTS, steps};
use crate::ids::TokenKind;
use crate::language::Language;
use crate::recovery::ParseState;
use crate::settings::Template;
use crate::tables::{Action, Item};
use crate::text::Span;

/// The text of one symbol of the mistaken production.
pub(super) struct Part {
    pub tokens: Range<usize>,
    /// The brackets that would keep it in one piece, if the grammar has any.
    pub brackets: Option<Brackets>,
}

/// The repairs that fill in a template, the best first.
pub(super) fn repairs(
    parse: &ParseState<'_>,
    template: &Template,
    found: &Match,
) -> Option<Vec<Candidate>> {
    let language = parse.language();
    let mut parts = split(parse, found)?;
    let is_repeated = |part| template.parts.iter().filter(|&&it| it == part).count() > 1;
    let mut repeated = parts.iter().enumerate().filter(|&(number, _)| is_repeated(number));
    let is_pure = repeated.all(|(_, part)| is_plain_name(parse, part.tokens.clone()));
    let ceiling = if is_pure { 1.0 } else { REPEATS_EFFECTS };
    let is_whole = found.length == language.grammar().symbols(found.production).len();
    if !template.texts.iter().all(|text| stands_alone(language, text)) {
        return is_whole.then(|| vec![(steps::as_text(parse, template, &parts), ceiling)]);
    }
    if !is_whole {
        // The fix ends where this part starts, so its first token can stand for it.
        parts.push(Part { tokens: found.tokens.end..found.tokens.end + 1, brackets: None });
    }
    let bare = vec![None; template.parts.len()];
    let mut ways = Vec::new();
    let stack = found.stack?;
    if is_whole {
        ways.extend(grouping::needed(parse, stack, template, &parts).map(|it| (it, ceiling)));
    }
    // Without brackets the meaning may change, but that is better than to lose the operator.
    if !is_whole || grouping::keeps_parts_whole(parse, stack, template, &parts, &bare).is_some() {
        ways.push((bare, DOUBTFUL));
    }
    let repair = |brackets: Vec<_>| steps::in_place(parse, template, &parts, &brackets);
    Some(ways.into_iter().map(|(brackets, ceiling)| (repair(brackets), ceiling)).collect())
}

/// Reads the mistake again from its start, up to where its symbols are on top of the stack.
fn split(parse: &ParseState<'_>, found: &Match) -> Option<Vec<Part>> {
    let (tokens, item) = (parse.input(), Item::new(found.production, found.length));
    let mut reader = Reader::on(parse, found.stack?, found.tokens.start);
    found.tokens.clone().all(|position| reader.read(tokens.kind(position))).then_some(())?;
    while reader.depth() != found.depth + found.length
        || !parse.language().tables().kernel(reader.state()).contains(&item)
    {
        let Action::Reduce(production) = reader.action(tokens.kind(found.tokens.end)) else {
            return None;
        };
        reader.reduce(production)?;
    }
    let start = |number| reader.start_of_top(found.length - number).unwrap_or(found.tokens.start);
    let part = |number| {
        let tokens = start(number)..start(number + 1);
        let rules = reader.phrases.iter().filter(|it| it.1 == tokens).map(|it| it.0);
        Part { brackets: grouping::brackets_for(parse.language(), rules), tokens }
    };
    Some((0..found.length).map(part).collect())
}

/// Whether some tokens are one, or names with a mark between each two, as `a.b.c` is. Anything
/// else, such as `t[f()]`, `f"x".y` or `*p++`, may have side effects.
fn is_plain_name(parse: &ParseState<'_>, tokens: Range<usize>) -> bool {
    let settings = parse.language().settings();
    let is_mark = |position| {
        let kind = parse.input().kind(position);
        settings.literal(kind).is_some_and(|it| !it.contains(char::is_alphanumeric))
    };
    let is_bracket = |kind| settings.is_opener(kind) || settings.is_closer(kind);
    let alternates = |position| is_mark(position) == ((position - tokens.start) % 2 == 1);
    tokens.len() <= 1
        || tokens.len() % 2 == 1
            && tokens.clone().all(|it| alternates(it) && !is_bracket(parse.input().kind(it)))
}

/// Whether a piece of a template is whole tokens. In `"$1"` or `#$1` it is not: there the part
/// goes inside a string or a comment.
fn stands_alone(language: &Language, text: &str) -> bool {
    let tokens = language.unfiltered_tokens(text);
    let is_whole = |(kind, span): (TokenKind, Span)| {
        !kind.is_reserved() && language.lexer().ending(&text[span.start()..]).is_none()
    };
    tokens.iter().all(is_whole) && !language.ends_in_line_comment(text)
}

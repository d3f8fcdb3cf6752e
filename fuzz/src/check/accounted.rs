//! Every name, value and comment is in the fixed text or reported as lost, and a safe fix is
//! what it claims to be.
//!
//! The engine works from a repair's steps. This works from the edits and the two texts alone.

use std::collections::HashSet;

use lrmend::{Language, NodeKind, Span, TokenKind};

use super::outcome::Splice;
use super::repaired::apply;
use super::{Outcome, reference};

pub(super) fn check(language: &Language, text: &str, outcome: &Outcome) -> Result<(), String> {
    for (span, lost) in outcome.claims.iter().flatten().flat_map(|claim| &claim.lost) {
        ensure!(text.get(span.range()) == Some(lost), "the input has no {lost:?} at {span:?}");
    }
    let applied = outcome.claims.iter().flat_map(|claims| &claims[0].lost);
    let mut lost: Vec<Span> = applied.map(|(span, _)| *span).collect();
    lost.sort_unstable();
    let mut words = words(language, text);
    words.retain(|word| overlapping(&lost, word.span, |it| *it).is_empty());
    for (fixes, claims) in outcome.fixes.iter().zip(&outcome.claims) {
        keeps_words(text, &words, &fixes[0], &claims[0].lost)?;
    }
    comments_nothing_out(language, text, &words, outcome)?;
    safe_fixes(language, text, outcome)
}

/// A run of letters and digits in a name, a value or a comment.
struct Word {
    span: Span,
    is_in_comment: bool,
}

fn words(language: &Language, text: &str) -> Vec<Word> {
    let (tokens, mut words) = (language.tokens(text), Vec::new());
    let is_letter = |it: char| it.is_alphanumeric() && lrmend::LookAlike::of(it).is_none();
    let mut add = |within: Span, is_in_comment| {
        let mut start = within.start();
        for part in text[within.range()].split_inclusive(|it| !is_letter(it)) {
            let span = Span::new(start, start + part.trim_end_matches(|it| !is_letter(it)).len());
            words.extend((!span.is_empty()).then_some(Word { span, is_in_comment }));
            start += part.len();
        }
    };
    for (position, (token, span)) in tokens.iter().enumerate() {
        add(tokens.gap_before(position), true);
        if token == TokenKind::INVALID || language.settings().literal(token).is_none() {
            add(span, false);
        }
    }
    add(tokens.gap_before(tokens.len()), true);
    words
}

/// Those of some items, in the order of the text, that share bytes with a span or surround it.
fn overlapping<T>(items: &[T], span: Span, span_of: impl Fn(&T) -> Span) -> &[T] {
    let rest = &items[items.partition_point(|it| span_of(it).end() <= span.start())..];
    &rest[..rest.partition_point(|it| span_of(it).start() < span.end())]
}

/// Each word that a fix cuts into is still there as often as before, in the stretch that it edits.
fn keeps_words(
    text: &str,
    words: &[Word],
    splices: &[Splice],
    lost: &[(Span, String)],
) -> Result<(), String> {
    let cut = splices.iter().flat_map(|splice| overlapping(words, splice.span, |it| it.span));
    let cut: Vec<Span> = cut.map(|word| word.span).collect();
    let spans = splices
        .iter()
        .map(|it| it.span)
        .chain(lost.iter().map(|it| it.0))
        .chain(cut.iter().copied());
    let (Some(start), Some(end)) =
        (spans.clone().map(Span::start).min(), spans.map(Span::end).max())
    else {
        return Ok(());
    };
    let shifted: Vec<Splice> = (splices.iter())
        .map(|it| Splice {
            span: Span::new(it.span.start() - start, it.span.end() - start),
            ..it.clone()
        })
        .collect();
    let after = apply(&text[start..end], shifted.iter())?;
    let (before, mut seen) =
        (overlapping(words, Span::new(start, end), |it| it.span), HashSet::new());
    for word in cut.iter().map(|span| &text[span.range()]).filter(|&word| seen.insert(word)) {
        let count = before.iter().filter(|it| &text[it.span.range()] == word).count();
        ensure!(after.matches(word).count() >= count, "{word:?} is gone, and no fix says so");
    }
    Ok(())
}

/// A word of a token that no edit touches is still in a token. Only the fix of a known mistake
/// may hand text over to what the lexer skips.
fn comments_nothing_out(
    language: &Language,
    text: &str,
    words: &[Word],
    outcome: &Outcome,
) -> Result<(), String> {
    let is_excused = outcome.nodes.iter().any(|node| node.kind == NodeKind::Error)
        || outcome.errors.iter().any(|error| error.is_known_mistake());
    if is_excused || outcome.errors.is_empty() {
        return Ok(());
    }
    let tokens: Vec<Span> = language.tokens(&outcome.fixed_text).iter().map(|it| it.1).collect();
    let mut splices: Vec<&Splice> = outcome.fixes.iter().flat_map(|fixes| &fixes[0]).collect();
    splices.sort_by_key(|splice| splice.span);
    let (mut splices, mut added, mut removed) = (splices.into_iter().peekable(), 0, 0);
    for &Word { span, .. } in words.iter().filter(|word| !word.is_in_comment) {
        while let Some(splice) = splices.next_if(|it| it.span.end() <= span.start()) {
            (added, removed) = (added + splice.new.len(), removed + splice.old.len());
        }
        let moved = Span::new(span.start() + added - removed, span.end() + added - removed);
        let is_edited = splices.peek().is_some_and(|it| it.span.start() < span.end());
        let is_in_token = !overlapping(&tokens, moved, |it| *it).is_empty();
        let word = &text[span.range()];
        // Where a rewrite repeats a word, the edits cannot tell the copy from the original.
        let has_copy = || {
            let in_tokens =
                tokens.iter().flat_map(|it| outcome.fixed_text[it.range()].matches(word));
            let before =
                words.iter().filter(|it| !it.is_in_comment && &text[it.span.range()] == word);
            in_tokens.count() >= before.count()
        };
        ensure!(
            is_edited || is_in_token || has_copy(),
            "{word:?} is commented out, and no fix says so"
        );
    }
    Ok(())
}

fn safe_fixes(language: &Language, text: &str, outcome: &Outcome) -> Result<(), String> {
    for claims in &outcome.claims {
        ensure!(claims[1..].iter().all(|it| !it.is_safe), "a fix that is not applied is safe");
        ensure!(!claims[0].is_safe || claims[0].lost.is_empty(), "a safe fix loses text");
    }
    let (fixed, safely_fixed) = (&outcome.fixed_text, &outcome.safely_fixed_text);
    let count = outcome.claims.iter().filter(|claims| claims[0].is_safe).count();
    if count == 0 {
        ensure!(safely_fixed == text, "no fix is safe, but the text becomes {safely_fixed:?}");
        return Ok(());
    }
    let is_valid = reference::accepts(language, language.tokens(fixed).kinds());
    ensure!(is_valid, "a fix is safe, but the fixed text {fixed:?} is invalid");
    let is_whole = count < outcome.claims.len() || safely_fixed == fixed;
    ensure!(is_whole, "all fixes are safe, but they give {safely_fixed:?} and not {fixed:?}");
    Ok(())
}

//! The reported edits make the fixed text, which is valid and reads as the tree does.

use lrmend::{Language, NodeKind, Symbol, TokenKind};

use super::outcome::Splice;
use super::{Lexing, Outcome, reference};

pub(super) fn check(
    language: &Language,
    text: &str,
    outcome: &Outcome,
    lexing: Lexing,
) -> Result<(), String> {
    let fixed = &outcome.fixed_text;
    for fix in outcome.fixes.iter().flatten() {
        apply(text, fix.iter())?;
    }
    let mut applied: Vec<&Splice> = outcome.fixes.iter().flat_map(|fixes| &fixes[0]).collect();
    applied.sort_by_key(|splice| splice.span);
    let edited = apply(text, applied.into_iter())?;
    ensure!(edited == *fixed, "the edits give {edited:?}, but the fixed text is {fixed:?}");

    if outcome.nodes.iter().any(|node| node.kind == NodeKind::Error) {
        ensure!(outcome.has_note, "no note says that text under `error` is not fixed");
        return Ok(());
    }
    let tokens = language.tokens(fixed);
    ensure!(reference::accepts(language, tokens.kinds()), "the fixed text {fixed:?} is invalid");
    let is_as_tree = lexing == Lexing::InContext || tokens.kinds() == frontier(language, outcome);
    ensure!(is_as_tree, "the fixed text {fixed:?} has other tokens than the tree");
    Ok(())
}

pub(super) fn apply<'a>(
    text: &str,
    splices: impl Iterator<Item = &'a Splice>,
) -> Result<String, String> {
    let (mut edited, mut copied) = (String::new(), 0);
    for Splice { span, old, new } in splices {
        ensure!(copied <= span.start(), "the edit at {span:?} overlaps the one before it");
        ensure!(text.get(span.range()) == Some(old), "the input has no {old:?} at {span:?}");
        edited.extend([&text[copied..span.start()], new]);
        copied = span.end();
    }
    Ok(edited + &text[copied..])
}

/// The tokens that the tree derives.
fn frontier(language: &Language, outcome: &Outcome) -> Vec<TokenKind> {
    let mut tokens = Vec::new();
    for node in &outcome.nodes {
        match node.kind {
            NodeKind::Token(token) | NodeKind::Missing(Symbol::Token(token)) => tokens.push(token),
            NodeKind::Missing(Symbol::Rule(rule)) => {
                tokens.extend(language.cheapest_text(rule).unwrap_or_default());
            }
            _ => {}
        }
    }
    tokens
}

//! Quick fixes, and the action that applies all the safe ones.
//!
//! The engine has read the text with the first fix of every error at once. The user takes one fix,
//! which may be another, and leaves the other errors. So each is tried here in just that way.

use std::collections::HashMap;

use gen_lsp_types::{
    CodeAction, CodeActionKind, CodeActionParams, DocumentChange, Edit,
    OptionalVersionedTextDocumentIdentifier, TextDocumentEdit, TextDocumentIdentifier,
    WorkspaceEdit,
};
use lrmend::{Fix, ParseError, Span, SyntaxError};

use super::{diagnostic_of, titles};
use crate::analysis::Context;
use crate::edits::{Replacement, apply};
use crate::outgoing::Refusal;
use crate::positions::touch;

/// Trying a fix costs a parse. One request may spend about this many [steps](lrmend::Parse::steps)
/// on that, a second or two, and then leaves out the errors that come later.
const MOST_STEPS: u64 = 40_000_000;
const LEAST_CONFIDENCE: f64 = 0.01;

pub fn actions(
    context: &Context<'_>,
    params: &CodeActionParams,
) -> Result<Vec<CodeAction>, Refusal> {
    let mut actions = Vec::new();
    // In another text than the editor's, a fix would land in the wrong place.
    if context.analysis.snapshot.is_in_doubt {
        return Ok(actions);
    }
    let is_wanted = |kind: CodeActionKind| {
        let name = String::from(kind) + ".";
        let covers = |only: &CodeActionKind| name.starts_with(&(String::from(only.clone()) + "."));
        params.context.only.as_ref().is_none_or(|only| only.is_empty() || only.iter().any(covers))
    };
    if is_wanted(CodeActionKind::QuickFix) {
        let (steps, mut spent) = (context.analysis.parse.as_parse().steps(), 0);
        for error in errors_asked_for(context, params) {
            actions.extend(quick_fixes(context, error)?);
            spent += steps * error.fixes().len() as u64;
            if spent > MOST_STEPS {
                break;
            }
        }
    }
    if is_wanted(CodeActionKind::SourceFixAll) {
        actions.extend(fix_all(context));
    }
    Ok(actions)
}

/// The errors in the range and then those that the editor names, or else those on its lines. What
/// is missing has no width, so a cursor is seldom right on it.
fn errors_asked_for<'a>(context: &Context<'a>, params: &CodeActionParams) -> Vec<&'a SyntaxError> {
    let (positions, errors) = (&context.positions, context.analysis.parse.errors());
    let span = positions.nearest_span(params.range);
    let mut named: Vec<Span> =
        params.context.diagnostics.iter().map(|it| positions.nearest_span(it.range)).collect();
    named.sort_unstable();
    let (mut found, others): (Vec<_>, Vec<_>) =
        errors.iter().partition(|it| touch(it.span(), span));
    found.extend(others.into_iter().filter(|it| named.binary_search(&it.span()).is_ok()));
    if found.is_empty() {
        let (first, last) =
            (positions.line_around(span.start()), positions.line_around(span.end()));
        found.extend(
            errors.iter().filter(|it| touch(it.span(), Span::new(first.start(), last.end()))),
        );
    }
    found
}

fn quick_fixes(context: &Context<'_>, error: &SyntaxError) -> Result<Vec<CodeAction>, Refusal> {
    let (mut offers, mut results) = (Vec::new(), vec![context.text.to_owned()]);
    // Beside a safe fix, one that is most unlikely and loses words is only a trap.
    let is_trap = |fix: &Fix| {
        let is_unlikely = fix.confidence().is_some_and(|it| it < LEAST_CONFIDENCE);
        error.fix().is_safe() && is_unlikely && !fix.lost().is_empty()
    };
    for fix in error.fixes().iter().filter(|fix| !is_trap(fix)) {
        let replacements = Replacement::all(fix.edits());
        let result = apply(context.text, &replacements);
        let is_proven = fix == error.fix() && context.analysis.parse.as_parse().is_verified();
        if !results.contains(&result) && mends(context, is_proven, &replacements, &result)? {
            offers.push((fix, replacements));
        }
        results.push(result);
    }
    let titles = titles::of(context, error, &offers);
    let actions = offers.iter().zip(titles).map(|((fix, replacements), title)| CodeAction {
        title,
        kind: Some(CodeActionKind::QuickFix),
        diagnostics: Some(vec![diagnostic_of(context, error)]),
        is_preferred: Some(fix.is_safe()),
        edit: Some(workspace_edit(context, replacements)),
        ..CodeAction::default()
    });
    Ok(actions.collect())
}

/// Whether a fix leaves fewer errors. A later mistake may split into two reports, so a fix that
/// `is_proven` with the others also passes if no error touches its edits.
fn mends(
    context: &Context<'_>,
    is_proven: bool,
    replacements: &[Replacement],
    result: &str,
) -> Result<bool, Refusal> {
    let errors = match context.analysis.parser.clone().with_cancel(context.cancel).check(result) {
        Ok(errors) => errors,
        Err(error @ ParseError::Cancelled) => return Err(error.into()),
        Err(_) => return Ok(false),
    };
    let (mut added, mut removed) = (0, 0);
    let is_clean = |Replacement { span, text }: &Replacement| {
        let start = span.start() + added - removed;
        (added, removed) = (added + text.len(), removed + span.len());
        !errors.iter().any(|error| touch(error.span(), Span::new(start, start + text.len())))
    };
    Ok(errors.len() < context.analysis.parse.errors().len()
        || is_proven && replacements.iter().all(is_clean))
}

/// It does what `fix --safe` does.
fn fix_all(context: &Context<'_>) -> Option<CodeAction> {
    let errors = context.analysis.parse.errors();
    let safe: Vec<&SyntaxError> = errors.iter().filter(|error| error.fix().is_safe()).collect();
    let title = match (safe.len(), errors.len()) {
        (0, _) => return None,
        (1, 1) => "Apply all safe fixes (1 error)".into(),
        (count, all) if count == all => format!("Apply all safe fixes ({count} errors)"),
        (count, all) => format!("Apply all safe fixes ({count} of {all} errors)"),
    };
    let fixed = context.analysis.parse.as_parse().safely_fixed_text();
    let mut replacements = Replacement::all(safe.iter().flat_map(|error| error.fix().edits()));
    // Without its neighbours, a fix may be spaced otherwise.
    if apply(context.text, &replacements) != fixed {
        replacements = vec![Replacement::between(context.text, &fixed)];
    }
    Some(CodeAction {
        title,
        kind: Some(CodeActionKind::SourceFixAll),
        diagnostics: Some(safe.iter().map(|error| diagnostic_of(context, error)).collect()),
        edit: Some(workspace_edit(context, &replacements)),
        ..CodeAction::default()
    })
}

/// Where it can, it names the version, so that the editor refuses it after further typing.
fn workspace_edit(context: &Context<'_>, replacements: &[Replacement]) -> WorkspaceEdit {
    let edits = replacements.iter().map(|it| it.to_protocol(context.text, &context.positions));
    let uri = context.uri.clone();
    if !context.client.has_versioned_edits {
        let changes = Some(HashMap::from([(uri, edits.collect())]));
        return WorkspaceEdit { changes, ..WorkspaceEdit::default() };
    }
    let text_document = OptionalVersionedTextDocumentIdentifier {
        version: Some(context.analysis.snapshot.version),
        text_document_identifier: TextDocumentIdentifier { uri },
    };
    let edit = TextDocumentEdit { text_document, edits: edits.map(Edit::TextEdit).collect() };
    let document_changes = Some(vec![DocumentChange::TextDocumentEdit(edit)]);
    WorkspaceEdit { document_changes, ..WorkspaceEdit::default() }
}

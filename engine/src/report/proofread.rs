//! Reads the fixed text, and adds to the fixes until it is valid.
//!
//! Repairs are settled on the input's tokens. But an edit can change how other text is read: it
//! may switch the lexer's start state, or change what a filter knows.

use std::iter::Peekable;
use std::ops::Range;

use super::edit::{applied, apply};
use super::{Accountant, Edit, Operation, message, seams};
use crate::{Continuation, ErrorSite, Language, Parser, Span, SyntaxError, Tokens};

/// Each round costs a parse, and one is nearly always enough.
const MOST_ROUNDS: usize = 16;

/// Tells whether the fixed text is valid in the end.
pub(crate) fn proofread(site: &ErrorSite<'_>, errors: &mut Vec<SyntaxError>) -> bool {
    if errors.is_empty() {
        return true;
    }
    let language = site.language();
    let tokens = language.tokens(&apply(site.text(), errors));
    let (mut tokens, mut is_as_parsed) = seams::keep_tokens_apart(site, errors, tokens);
    let leaves_error = site.made_up.iter().any(|it| it.is_error() && !it.is_withdrawn);
    let is_usable =
        || tokens.kinds().iter().all(|it| it.index() < language.grammar().tokens().len());
    let mut is_valid = !leaves_error && is_usable() && language.accepts_kinds(tokens.kinds());
    if !is_valid
        && !leaves_error
        && let Some(amended) = amended(language, site.text(), errors.clone())
    {
        (*errors, tokens) = amended;
        (is_valid, is_as_parsed) = (true, false);
    }
    if !is_as_parsed {
        Accountant::new(site).account_for_text(errors, &tokens);
    }
    is_valid
}

/// The errors with fixes that give a valid text, and that text's tokens.
fn amended(
    language: &Language,
    input: &str,
    mut errors: Vec<SyntaxError>,
) -> Option<(Vec<SyntaxError>, Tokens)> {
    let parser = Parser::new(language, Continuation);
    for round in 1..=MOST_ROUNDS {
        respell(language, input, &mut errors, round);
        let fixed = apply(input, &errors);
        let parse = parser.parse_tokens(&fixed, language.tokens(&fixed)).ok()?;
        if parse.errors().is_empty() {
            return Some((errors, parse.tokens().clone()));
        }
        // Once a token is part of another edit's text, it cannot be respelled.
        let mut further = parse.into_errors();
        respell(language, &fixed, &mut further, round);
        amend(input, &mut errors, applied(&further));
    }
    None
}

/// Gives another spelling to each inserted token that a filter takes for something else, as C's
/// does with `x` after `typedef int x`. Each round has its own spellings.
fn respell(language: &Language, text: &str, errors: &mut [SyntaxError], round: usize) {
    let tokens = language.tokens(&apply(text, errors));
    let mut tokens = tokens.iter().peekable();
    let mut edits: Vec<_> = errors.iter_mut().flat_map(|it| &mut it.fixes[0].edits).collect();
    edits.sort_by_key(|edit| edit.span);
    let (mut added, mut removed) = (0, 0);
    for edit in edits {
        let start = edit.span.start() + added - removed;
        (added, removed) = (added + edit.replacement().len(), removed + edit.span.len());
        while tokens.next_if(|(_, span)| span.start() < start).is_some() {}
        let word = edit.replacement().trim();
        if let Some(token) = edit.token.filter(|&it| tokens.peek().is_none_or(|read| read.0 != it))
            && language.settings().spelling(token) == Some(word)
            && let Some(other) = [format!("{word}{round}"), word.repeat(round + 1)]
                .into_iter()
                .find(|other| language.lexer().spells(other, token))
        {
            edit.text = edit.text.replacen(word, &other, 1);
        }
    }
}

/// Works edits of the fixed text into the fixes that made it.
fn amend(input: &str, errors: &mut [SyntaxError], further: Vec<&Edit>) {
    let mut edits = Vec::new();
    for (owner, error) in errors.iter_mut().enumerate() {
        edits.extend(error.fixes[0].edits.drain(..).map(|edit| (owner, edit)));
    }
    edits.sort_by_key(|(_, edit)| edit.span);
    let mut further = Further { edits: further.into_iter().peekable(), offset: 0 };
    let mut copied = 0;
    for (owner, mut edit) in edits {
        further.amend_input(input, copied..edit.span.start().max(copied), &mut errors[owner]);
        copied = edit.span.end();
        if edit.operation == Operation::Insert {
            for (range, later) in further.over(edit.text.len()).into_iter().rev() {
                edit.text.replace_range(range, later.replacement());
                errors[owner].fixes[0].is_amended = true;
            }
        }
        errors[owner].fixes[0].edits.extend(Some(edit).filter(|edit| !edit.text.is_empty()));
    }
    further.amend_input(input, copied..input.len(), &mut errors[errors.len() - 1]);
}

/// Edits of the fixed text, which are taken one stretch of it at a time.
struct Further<'a> {
    edits: Peekable<std::vec::IntoIter<&'a Edit>>,
    offset: usize,
}

impl<'a> Further<'a> {
    /// The edits in the next `length` bytes, each with the part of those bytes that it covers.
    fn over(&mut self, length: usize) -> Vec<(Range<usize>, &'a Edit)> {
        let (start, end) = (self.offset, self.offset + length);
        let mut found = Vec::new();
        while let Some(&edit) = self.edits.peek().filter(|edit| edit.span.start() <= end) {
            let within = |offset: usize| offset.clamp(start, end) - start;
            found.push((within(edit.span.start())..within(edit.span.end()), edit));
            if self.edits.next_if(|edit| edit.span.end() <= end).is_none() {
                break;
            }
        }
        self.offset = end;
        found
    }

    /// Gives an error the edits in a stretch that the fixed text has from the input.
    fn amend_input(&mut self, input: &str, kept: Range<usize>, error: &mut SyntaxError) {
        for (range, later) in self.over(kept.len()) {
            let span = Span::new(kept.start + range.start, kept.start + range.end);
            let is_deletion = later.operation == Operation::Delete;
            let text = if is_deletion { &input[span.range()] } else { &later.text };
            if !text.is_empty() {
                error.fixes[0].edits.push(Edit { span, text: text.into(), ..*later });
                error.fixes[0].is_amended = true;
                error.fixes[0].discarded += usize::from(is_deletion);
            }
        }
        error.note = message::note(error.fix(), false);
    }
}

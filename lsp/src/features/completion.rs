//! Completion of the keywords and punctuation that the parser expects at the cursor.
//!
//! The document's own parse cannot say. A half-typed word is an error, and its repair may well
//! change what stands before it: for `if x th`, it may drop the `if`. So the tokens before the word
//! are parsed again, with only the fixes of the errors that were found among them.

use gen_lsp_types::{
    CompletionItem, CompletionItemKind, CompletionItemTextEdit, CompletionParams, TextEdit,
};
use lrmend::{Continuation, Fix, Language, Loss, Parser, Span, TokenKind, Tokens};

use super::{highlight, is_in_word};
use crate::analysis::Context;
use crate::edits::{Replacement, apply};
use crate::outgoing::Refusal;

pub fn items(
    context: &Context<'_>,
    params: &CompletionParams,
) -> Result<Vec<CompletionItem>, Refusal> {
    let cursor = context.positions.offset(params.text_document_position_params.position)?;
    if highlight::is_in_prose(context, cursor) {
        return Ok(Vec::new());
    }
    let typed = Span::new(start_of_typed(context, cursor), cursor);
    if is_in_unfinished_token(context, typed) {
        return Ok(Vec::new());
    }
    let prefix = &context.text[typed.range()];
    let texts_of = |kinds: &[TokenKind]| -> Vec<String> {
        let of_kind = |&kind| {
            let texts = context.editor().completions(kind).iter();
            texts.map(move |text| in_case_of(context.language(), prefix, kind, text))
        };
        kinds.iter().flat_map(of_kind).collect()
    };
    let (text, tokens) = before(context, typed);
    let kinds = expected(context, &text, tokens.clone())?;
    let mut texts = texts_of(&kinds);
    let is_meant = |text: &String| text.to_lowercase().starts_with(&prefix.to_lowercase());
    let may_be_name = kinds.iter().any(|&it| context.editor().highlight(it) == Some("variable"));
    if context.starts_line(typed.start())
        && !prefix.is_empty()
        && !may_be_name
        && !texts.iter().any(is_meant)
    {
        // The word may be right, and the line before it may lack its `;`.
        for &kind in kinds.iter().filter(|it| !it.is_reserved()) {
            if context.language().settings().stop_tokens().contains(kind) {
                let mut tokens = tokens.clone();
                tokens.push(kind, Span::new(text.len() - 1, text.len()));
                let further = texts_of(&expected(context, &text, tokens)?);
                texts.extend(further.into_iter().filter(is_meant));
            }
        }
    }
    texts.sort_by_key(|text| (!is_word(text), text.to_lowercase()));
    texts.dedup();
    let range = context.positions.range(typed);
    let follows_word = context.text[..typed.start()].ends_with(is_in_word);
    let item = |(rank, label): (usize, String)| {
        let space = if follows_word && label.starts_with(is_in_word) { " " } else { "" };
        let edit = TextEdit { range, new_text: [space, &label].concat() };
        CompletionItem {
            kind: Some(match is_word(&label) {
                true => CompletionItemKind::Keyword,
                false => CompletionItemKind::Operator,
            }),
            sort_text: Some(format!("{rank:05}")),
            text_edit: Some(CompletionItemTextEdit::TextEdit(edit)),
            label,
            ..CompletionItem::default()
        }
    };
    Ok(texts.into_iter().enumerate().map(item).collect())
}

fn is_word(text: &str) -> bool {
    text.contains(char::is_alphabetic)
}

/// Whether a string or a comment that is not closed yet starts before what is typed.
fn is_in_unfinished_token(context: &Context<'_>, typed: Span) -> bool {
    let (parse, lexer) = (context.analysis.parse.as_parse(), context.language().lexer());
    let invalid = parse.tokens().iter().filter(|it| it.0 == TokenKind::INVALID);
    let starts = invalid.map(|it| it.1.start()).take_while(|&start| start < typed.start());
    starts.last().is_some_and(|start| lexer.ending(&context.text[start..typed.end()]).is_some())
}

/// Where the text starts that a completion replaces: a word, or an unfinished `@media` or `:=`.
fn start_of_typed(context: &Context<'_>, cursor: usize) -> usize {
    let before = &context.text[..cursor];
    let word = &before[before.trim_end_matches(is_in_word).len()..];
    let word = if word.starts_with(char::is_numeric) { "" } else { word };
    let texts =
        context.language().grammar().tokens().flat_map(|it| context.editor().completions(it));
    let starts = texts.clone().flat_map(|text| text.char_indices().map(|(end, _)| &text[..end]));
    let unfinished = starts.filter(|&start| {
        let is_inside_word =
            |rest: &str| rest.ends_with(is_in_word) && start.starts_with(is_in_word);
        start.len() > word.len()
            && before.strip_suffix(start).is_some_and(|rest| !is_inside_word(rest))
            && !texts.clone().any(|text| text == start.trim_end())
    });
    cursor - unfinished.map(str::len).max().unwrap_or(word.len())
}

/// The text with the earlier errors fixed, and its tokens before what is typed.
fn before(context: &Context<'_>, typed: Span) -> (String, Tokens) {
    let (language, start) = (context.language(), typed.start());
    let last = context.token_before(start).unwrap_or(Span::at(0));
    // The parser mends a known mistake itself, and a `,` is not a trailing one while more may come.
    let errors = context.analysis.parse.errors().iter();
    let errors =
        errors.filter(|error| !error.is_known_mistake() && error.detected().start() < last.end());
    let edits = errors.flat_map(|error| {
        // The fix of an earlier error may go on to mend what is still being written.
        let detected = error.detected().start();
        let end = if detected < last.start() { last.start() } else { start };
        // A fix that drops words after its error, as by commenting out the line, is no guide to them.
        let is_between = |loss: &Loss| (detected + 1..end).contains(&loss.span().start());
        let fix = error.fixes().iter().find(|fix| !fix.lost().iter().any(is_between));
        fix.into_iter().flat_map(Fix::edits).filter(move |edit| edit.span().end() <= end)
    });
    let mut text = apply(&context.text[..start], &Replacement::all(edits));
    let end = text.len();
    // Under a layout, only a line with a token on it has an indentation.
    let needs_token = typed.is_empty() && language.settings().layout().is_some();
    let is_line_start = needs_token && context.starts_line(start);
    // A filter may look ahead, so it gets the rest too. The space keeps the last token whole.
    text.extend([if is_line_start { "x " } else { "" }, &context.text[start..], " "]);
    let tokens = tokens_before(language, &text, end);
    (text, tokens)
}

fn expected(context: &Context<'_>, text: &str, tokens: Tokens) -> Result<Vec<TokenKind>, Refusal> {
    let read = tokens.iter().last().map_or(0, |(_, span)| span.end());
    let parser = Parser::new(context.language(), Continuation::new()).with_cancel(context.cancel);
    let parse = parser.parse_tokens(text, tokens)?;
    // The repair of the early end may take tokens back, but its error knows what was expected.
    let early_end = parse.errors().last().filter(|error| error.detected().start() >= read);
    Ok(early_end.map_or_else(|| parse.expected_at(text.len()), |error| error.expected().to_vec()))
}

fn tokens_before(language: &Language, text: &str, end: usize) -> Tokens {
    let mut tokens = Tokens::new();
    for (kind, span) in language.tokens(text).iter() {
        if span.start() < end || span.end() == end {
            tokens.push(kind, Span::new(span.start(), span.end().min(end)));
        }
    }
    // A layout gives up on a bracket that is never closed, but here it may be yet.
    if let Some(layout) = language.settings().layout() {
        let open = tokens.kinds().iter().fold(0, |open, &it| (open + layout.nesting(it)).max(0));
        let last = tokens.kinds().iter().rposition(|&it| !layout.contains(it));
        last.filter(|_| open > 0).inspect(|last| tokens.truncate(last + 1));
    }
    tokens
}

/// A keyword in capitals, if the user has typed those and the lexer takes them.
fn in_case_of(language: &Language, typed: &str, kind: TokenKind, text: &str) -> String {
    let capitals = text.to_uppercase();
    let is_wanted = typed.contains(char::is_uppercase) && !typed.contains(char::is_lowercase);
    let is_read = || language.lexer().tokens(&capitals).kinds() == [kind];
    if is_wanted && is_read() { capitals } else { text.into() }
}

//! Highlighting: the settings' class of each token, the comments, and the names of the outline.

use std::collections::HashMap;

use gen_lsp_types::{SemanticToken, SemanticTokens, SemanticTokensRangeParams};
use lrmend::{EditorSettings, ErrorKind, Span, TokenKind};

use super::outline;
use crate::analysis::Context;

pub const MODIFIERS: [&str; 1] = ["declaration"];

const QUOTES: [char; 3] = ['"', '\'', '`'];

/// A stretch of text in one colour.
pub struct Stretch<'a> {
    pub span: Span,
    pub highlight: &'a str,
    is_declaration: bool,
}

impl<'a> Stretch<'a> {
    fn new(span: Span, highlight: &'a str) -> Self {
        Self { span, highlight, is_declaration: false }
    }
}

pub fn all(context: &Context<'_>) -> SemanticTokens {
    encode(context, Span::new(0, context.text.len()))
}

pub fn some(context: &Context<'_>, params: &SemanticTokensRangeParams) -> SemanticTokens {
    encode(context, context.positions.nearest_span(params.range))
}

/// Whether a cursor is in a string or a comment.
pub fn is_in_prose(context: &Context<'_>, cursor: usize) -> bool {
    let stretches = stretches(context);
    let before = stretches.partition_point(|it| it.span.start() < cursor);
    let Some(last) = stretches[..before].last() else { return false };
    let is_comment =
        last.highlight == context.editor().highlight_of_skipped(&context.text[last.span.range()]);
    if !is_comment && !matches!(last.highlight, "string" | "comment" | "regexp") {
        return false;
    }
    let so_far = &context.text[last.span.start()..cursor];
    // At its end, it depends on whether more text would be part of it.
    let goes_on = || {
        let lexer = context.language().lexer();
        let is_same_line = !context.text[last.span.end()..cursor].contains(['\n', '\r']);
        let takes_more = lexer.scan(&format!("{so_far} \u{1}"), 0).all(|it| it.1.start() == 0);
        is_same_line && (takes_more || lexer.ending(so_far).is_some())
    };
    cursor < last.span.end() || goes_on()
}

/// All that has a colour, in order.
pub fn stretches<'a>(context: &Context<'a>) -> Vec<Stretch<'a>> {
    let parse = context.analysis.parse.as_parse();
    let mut stretches = unclosed(context);
    for comment in context.tree().comments() {
        add_skipped(context, comment, &mut stretches);
    }
    for (kind, span) in parse.tokens().iter().filter(|it| !it.1.is_empty()) {
        let highlight = match kind {
            TokenKind::INVALID => guess(&context.text[span.range()]),
            _ => context.editor().highlight(kind),
        };
        stretches.extend(highlight.map(|it| Stretch::new(span, it)));
    }
    stretches.sort_by_key(|it| it.span.start());
    stretches.dedup_by(|next, last| next.span.start() < last.span.end());
    stretches
}

/// A malformed string or number keeps its colour.
fn guess(text: &str) -> Option<&'static str> {
    match text.chars().next()? {
        '0'..='9' => Some("number"),
        _ => (text.len() > 1 && text.ends_with(QUOTES)).then_some("string"),
    }
}

/// A string or a comment that is still being typed, up to where its fix closes it.
fn unclosed<'a>(context: &Context<'a>) -> Vec<Stretch<'a>> {
    let errors = context.analysis.parse.errors().iter();
    let unclosed =
        errors.filter(|error| error.kind() == ErrorKind::UnclosedToken).filter_map(|error| {
            let [edit] = error.fix().edits() else { return None };
            let places = error.labels().iter().map(|label| label.span()).chain([error.span()]);
            let span = Span::new(places.map(Span::start).min()?, edit.span().start());
            let highlight =
                edit.token().map_or(Some("comment"), |it| context.editor().highlight(it))?;
            (!span.is_empty()).then(|| Stretch::new(span, highlight))
        });
    unclosed.collect()
}

/// Not all that lies between tokens is a comment.
fn add_skipped<'a>(context: &Context<'a>, span: Span, stretches: &mut Vec<Stretch<'a>>) {
    let (text, editor) = (&context.text[span.range()], context.editor());
    // A lexer may skip through a string in a start state, and make its token of the closing quote.
    let after = context.text[span.end()..].trim_start();
    let end = context.text.len() - after.len() + 1;
    let is_token = || context.token_before(end).is_some_and(|it| it.end() == end);
    if text.starts_with(QUOTES) && after.starts_with(&text[..1]) && is_token() {
        return stretches.push(Stretch::new(Span::new(span.start(), end), "string"));
    }
    // A filter may drop tokens, and they have no colour. If it drops what the lexer cannot read, that
    // is a comment of a kind that only the filter knows.
    let mut tokens: Vec<_> = context.language().lexer().scan(text, 0).collect();
    if tokens.first().is_some_and(|it| it.0 == TokenKind::INVALID) {
        tokens.clear();
    }
    let mut start = 0;
    for token in tokens.into_iter().map(|it| it.1).chain([Span::at(text.len())]) {
        let rest = text[start..token.start()].trim_start();
        let (offset, skipped) = (span.start() + token.start() - rest.len(), rest.trim_end());
        // A backslash only joins two lines.
        if !matches!(skipped, "" | "\\") {
            let span = Span::new(offset, offset + skipped.len());
            stretches.push(Stretch::new(span, editor.highlight_of_skipped(skipped)));
        }
        start = token.end();
    }
}

/// Gives each name of the outline the colour of what it names.
fn mark_declarations<'a>(context: &Context<'a>, stretches: &mut [Stretch<'a>]) {
    let entries = outline::entries(context);
    let kinds: HashMap<usize, &str> = entries.iter().map(|it| (it.name.end(), it.kind)).collect();
    for stretch in stretches.iter_mut().filter(|it| it.highlight == "variable") {
        let Some(&kind) = kinds.get(&stretch.span.end()) else { continue };
        stretch.is_declaration = true;
        stretch.highlight = match kind {
            "module" | "package" => "namespace",
            "field" | "key" => "property",
            "constructor" => "method",
            _ if EditorSettings::HIGHLIGHTS.contains(&kind)
                && !matches!(kind, "string" | "number") =>
            {
                kind
            }
            _ => "variable",
        };
    }
}

/// The protocol's form, in which each token is placed from the one before it. Few editors take one
/// that spans lines, so a stretch gives one for each line.
fn encode(context: &Context<'_>, within: Span) -> SemanticTokens {
    let (text, encoding) = (context.text, context.positions.encoding);
    let mut stretches = stretches(context);
    stretches.retain(|it| it.span.start() < within.end() && within.start() < it.span.end());
    mark_declarations(context, &mut stretches);
    let (mut data, mut last) = (Vec::new(), 0);
    for Stretch { span, highlight, is_declaration } in stretches {
        let token_type = EditorSettings::HIGHLIGHTS.iter().position(|&it| it == highlight);
        let mut start = span.start();
        for line in text[span.range()].split(['\n', '\r']) {
            if !line.is_empty() && start < within.end() && within.start() < start + line.len() {
                let passed = &text[last..start];
                let line_ends =
                    passed.matches(['\n', '\r']).count() - passed.matches("\r\n").count();
                data.push(SemanticToken {
                    delta_line: line_ends as u32,
                    delta_start: encoding
                        .length(passed.rsplit(['\n', '\r']).next().unwrap_or(passed)),
                    length: encoding.length(line),
                    token_type: token_type.expect("the settings allow no other") as u32,
                    token_modifiers_bitset: is_declaration.into(),
                });
                last = start;
            }
            start += line.len() + 1;
        }
    }
    SemanticTokens { result_id: None, data }
}

//! Selection ranges: the token or the comment at the cursor, and each larger phrase around it.

use gen_lsp_types::{SelectionRange, SelectionRangeParams};
use lrmend::Span;

use crate::analysis::Context;
use crate::outgoing::Refusal;

/// Each range nests one deeper in the answer, and some editors read no JSON deeper than 128.
const MOST_RANGES: usize = 100;

pub fn ranges(
    context: &Context<'_>,
    params: &SelectionRangeParams,
) -> Result<Vec<SelectionRange>, Refusal> {
    let whole = context.positions.range(Span::new(0, context.text.len()));
    let comments: Vec<Span> = context.tree().comments().collect();
    let around = |&position| {
        let spans = spans(context, &comments, context.positions.offset(position)?);
        let outermost = SelectionRange { range: whole, parent: None };
        Ok(spans.into_iter().rfold(outermost, |parent, span| SelectionRange {
            range: context.positions.range(span),
            parent: Some(Box::new(parent)),
        }))
    };
    params.positions.iter().map(around).collect()
}

/// From the smallest up, without the whole text.
fn spans(context: &Context<'_>, comments: &[Span], offset: usize) -> Vec<Span> {
    let holding = |spans: &[Span]| {
        let next = spans.get(spans.partition_point(|it| it.end() <= offset));
        next.copied().filter(|it| it.start() <= offset)
    };
    // A cursor at the end of a word means that word, and not the punctuation after it.
    let is_word = |span: &Span| context.text[span.range()].contains(char::is_alphanumeric);
    let (before, at) = (context.token_before(offset), holding(context.visible_tokens()));
    let before = before.filter(|it| it.end() == offset);
    let token = at.filter(is_word).or(before.filter(is_word)).or(at).or(before);
    let mut spans = Vec::from_iter(holding(comments).filter(|_| token.is_none()));
    let node = context.tree().node_at(token.map_or(offset, Span::start));
    for node in node.ancestors() {
        // A list's own nodes are its first two items, its first three, and so on. Nobody wants those.
        let is_part_of_list = node.parent().is_some_and(|parent| {
            parent.symbol() == node.symbol()
                && parent.span().start() == node.span().start()
                && context.positions.spans_lines(node.span())
        });
        let span =
            context.trimmed(node.span()).filter(|it| it.start() <= offset && offset <= it.end());
        let holds = |span: &Span, last: &Span| {
            span != last && span.start() <= last.start() && last.end() <= span.end()
        };
        let is_new = |span: &Span| {
            span.len() < context.text.len() && spans.last().is_none_or(|it| holds(span, it))
        };
        spans.extend(span.filter(|span| !is_part_of_list && is_new(span)));
        if spans.len() + 1 == MOST_RANGES {
            break;
        }
    }
    spans
}

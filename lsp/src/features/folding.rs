//! Folding: what lies between brackets, the items of lists, the outline's entries, and comments.
//!
//! A line starts one fold at most, and a closing bracket that starts its line stays in sight.

use std::cmp::Reverse;

use gen_lsp_types::{FoldingRange, FoldingRangeKind};
use lrmend::{Grammar, Node, Production, Span, Symbol};

use super::{highlight, outline};
use crate::analysis::Context;

/// How far an item's fold reaches past the item, which keeps the work linear.
const MOST_TOKENS: usize = 2_000;

/// Of the folds that start on one line, that of the first sort wins, and then the longest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Sort {
    Brackets,
    Phrase,
    Comment,
}

struct Fold {
    first: u32,
    last: u32,
    sort: Sort,
}

pub fn ranges(context: &Context<'_>) -> Vec<FoldingRange> {
    let (grammar, mut folds) = (context.language().grammar(), comments(context));
    let is_list: Vec<bool> = (grammar.rules())
        .map(|rule| grammar.alternatives(rule).iter().any(|&it| is_recursive(grammar, it)))
        .collect();
    let mut pending = vec![context.tree().root()];
    while let Some(node) = pending.pop() {
        let Some(rule) = node.symbol().rule() else { continue };
        // A chain of single children has one text, which is searched only at its top.
        let children = node.children();
        let is_chain = children.len() == 1;
        for child in children.filter(|it| is_chain || context.positions.spans_lines(it.span())) {
            if is_list[rule.index()] && child.symbol() != node.symbol() && is_item(context, child) {
                folds.extend(item(context, child.span()));
            }
            pending.push(child);
        }
        if context.editor().folded().contains(&rule) {
            folds.extend(phrase(context, node.span()));
        }
        let pairs = pairs(context, node).into_iter();
        folds.extend(pairs.filter_map(|it| between(context, it.0.span(), it.1.span())));
    }
    folds.extend(outline::entries(context).iter().filter_map(|it| phrase(context, it.span)));
    let mut folds = nested(folds);
    if let Some(most) = context.client.most_folds.filter(|&most| most < folds.len()) {
        folds.sort_by_key(|fold| Reverse(fold.last - fold.first));
        folds.truncate(most);
        folds.sort_by_key(|fold| fold.first);
    }
    let range = |fold: Fold| FoldingRange {
        start_line: fold.first,
        end_line: fold.last,
        kind: (fold.sort == Sort::Comment).then_some(FoldingRangeKind::Comment),
        ..FoldingRange::default()
    };
    folds.into_iter().map(range).collect()
}

/// Whether a production adds to a list of its own rule, at either end.
fn is_recursive(grammar: &Grammar, production: Production) -> bool {
    let (own, symbols) = (Symbol::from(grammar.rule_of(production)), grammar.symbols(production));
    symbols.first() == Some(&own) || symbols.last() == Some(&own) && symbols[0].rule().is_some()
}

/// Whether a part of a list is one item, with lines of its own, and not a row of statements.
fn is_item(context: &Context<'_>, node: Node<'_>) -> bool {
    let (grammar, foot) = (context.language().grammar(), node.innermost());
    let is_row = |node: Node<'_>| node.production().is_some_and(|it| is_recursive(grammar, it));
    let starts_with_row =
        foot.children().next().is_some_and(|it| grammar.is_nullable(it.symbol()) && is_row(it));
    !is_row(foot)
        && !starts_with_row
        && context.trimmed(node.span()).is_some_and(|it| it.start() == node.span().start())
        && context.starts_line(node.span().start())
}

fn phrase(context: &Context<'_>, span: Span) -> Option<Fold> {
    let span = context.trimmed(span)?;
    let (first, last) = (context.positions.line(span.start()), last_line(context, span.end())?);
    Some(Fold { first, last, sort: Sort::Phrase })
}

/// An item's fold takes in the lines after it that are indented further. To a grammar, only the
/// first statement after a `case` label may belong to it.
fn item(context: &Context<'_>, span: Span) -> Option<Fold> {
    let column = |offset: usize| offset - context.positions.line_around(offset).start();
    let (own, later) =
        (column(span.start()), context.tokens_in(Span::new(span.end(), context.text.len())));
    let is_outside = |it: &&Span| context.starts_line(it.start()) && column(it.start()) <= own;
    let inside = later.iter().take(MOST_TOKENS).take_while(|it| !is_outside(it));
    let end =
        inside.last().filter(|it| context.positions.spans_lines(Span::new(span.end(), it.end())));
    phrase(context, Span::new(span.start(), end.map_or(span.end(), |it| it.end())))
}

/// An indent and a missing bracket have no text, so the tokens before them count.
fn between(context: &Context<'_>, opener: Span, closer: Span) -> Option<Fold> {
    let first = context.positions.line(context.token_before(opener.end())?.end());
    Some(Fold { first, last: last_line(context, closer.end())?, sort: Sort::Brackets })
}

/// The last line to hide of what ends at an offset.
fn last_line(context: &Context<'_>, end: usize) -> Option<u32> {
    let end = context.token_before(end)?.end();
    let line_start = context.positions.line_around(end).start();
    let first_there = context.tokens_in(Span::new(line_start, end)).first();
    let closes = first_there.map(|it| context.tree().node_at(it.start())).is_some_and(|token| {
        token.parent().is_some_and(|it| pairs(context, it).iter().any(|pair| pair.1 == token))
    });
    context.positions.line(end).checked_sub(closes.into())
}

/// The brackets among a node's children, those that a repair put in too. A keyword at each end
/// counts as a pair, since an `end` that several openers share is by default no bracket.
fn pairs<'a>(context: &Context<'_>, node: Node<'a>) -> Vec<(Node<'a>, Node<'a>)> {
    let settings = context.language().settings();
    let blocks = settings.layout().and_then(|it| it.indent().zip(it.dedent()));
    let brackets = || settings.brackets().iter().copied().chain(blocks);
    let (mut pairs, mut open) = (Vec::new(), Vec::new());
    let children = || node.children().filter(|child| !child.is_skipped());
    for (token, child) in children().filter_map(|it| Some((it.symbol().token()?, it))) {
        let is_closed = |&(opener, _): &_| brackets().any(|pair| pair == (opener, token));
        if let Some(place) = open.iter().rposition(is_closed) {
            pairs.push((open.remove(place).1, child));
        } else if brackets().any(|pair| pair.0 == token) {
            open.push((token, child));
        }
    }
    let is_keyword = |node: &Node<'_>| {
        node.symbol().token().is_some_and(|it| context.editor().highlight(it) == Some("keyword"))
    };
    let mut ends = children();
    let ends = ends.next().filter(is_keyword).zip(ends.next_back().filter(is_keyword));
    pairs.extend(ends.filter(|ends| pairs.iter().all(|pair| pair.1 != ends.1)));
    pairs
}

/// A comment of several lines, or several comments that each start a line, one below the other.
fn comments(context: &Context<'_>) -> Vec<Fold> {
    let (mut folds, mut is_in_row) = (Vec::<Fold>::new(), false);
    for stretch in highlight::stretches(context) {
        let (span, positions) = (stretch.span, &context.positions);
        let joins = std::mem::replace(&mut is_in_row, false);
        if stretch.highlight == "comment" {
            let (first, last) = (positions.line(span.start()), positions.line(span.end()));
            is_in_row = context.starts_line(span.start());
            match folds.last_mut() {
                Some(row) if joins && is_in_row && row.last + 1 == first => row.last = last,
                _ => folds.push(Fold { first, last, sort: Sort::Comment }),
            }
        }
    }
    folds
}

/// Keeps one fold for each first line, and ends a fold before one that would reach out of it.
fn nested(mut folds: Vec<Fold>) -> Vec<Fold> {
    folds.retain(|fold| fold.first < fold.last);
    folds.sort_by_key(|fold| (fold.first, fold.sort, Reverse(fold.last)));
    folds.dedup_by_key(|fold| fold.first);
    let mut around: Vec<usize> = Vec::new();
    for place in 0..folds.len() {
        let Fold { first, last, .. } = folds[place];
        while let Some(outer) = around.pop_if(|&mut outer| folds[outer].last < last) {
            folds[outer].last = folds[outer].last.min(first - 1);
        }
        around.push(place);
    }
    folds.retain(|fold| fold.first < fold.last);
    folds
}

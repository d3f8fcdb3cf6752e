//! The tree holds every byte and every token, each in its place.

use lrmend::{Language, Span};

use super::Outcome;

pub(super) fn check(language: &Language, text: &str, outcome: &Outcome) -> Result<(), String> {
    let nodes = &outcome.nodes;
    let pieces = nodes.iter().map(|node| &*node.written).chain([&*outcome.trailing_text]);
    let spelled: String = pieces.collect();
    ensure!(spelled == text, "the leaves spell {spelled:?}");
    let leaves = nodes.iter().filter_map(|node| Some((node.input_token()?, node.span)));
    ensure!(leaves.eq(language.tokens(text).iter()), "the leaves are not the lexer's tokens");

    // For each node so far, the bytes from its first input token to its last.
    let mut covered: Vec<Option<Span>> = Vec::with_capacity(nodes.len());
    let mut last_end = 0;
    for node in nodes {
        let own = node.input_token().map(|_| node.span);
        last_end = own.map_or(last_end, Span::end);
        let first = own.or_else(|| node.children.iter().find_map(|&child| covered[child]));
        let tokens = first.map(|first| Span::new(first.start(), last_end));
        covered.push(tokens);
        let (name, span) = (language.grammar().name(node.symbol), node.span);
        let due = tokens.unwrap_or(Span::at(last_end));
        ensure!(span == due, "`{name}` has the span {span:?}, but its tokens lie at {due:?}");
        ensure!(node.knows_parent, "`{name}` at {span:?} has the wrong parent");
    }
    Ok(())
}

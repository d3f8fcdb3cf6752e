//! The outline: the nodes of the rules that the settings name.

use gen_lsp_types::{
    BaseSymbolInformation, DocumentSymbol, DocumentSymbolResponse, Location, SymbolInformation,
    SymbolKind,
};
use lrmend::{Node, OutlineRule, Span, Symbol, Visit};

use super::titles::one_line;
use crate::analysis::Context;

/// Each level nests two deeper in the answer, and some editors read no JSON deeper than 128.
const MOST_LEVELS: usize = 50;
/// How far a name is looked for, which keeps the work linear.
const MOST_NODES: usize = 2_000;
const MOST_TOKENS: usize = 64;
const LONGEST_NAME: usize = 100;

pub struct Entry<'a> {
    pub span: Span,
    pub name: Span,
    pub kind: &'a str,
    /// The place of the entry around it.
    parent: Option<usize>,
}

/// Every entry, those around others first.
pub fn entries<'a>(context: &Context<'a>) -> Vec<Entry<'a>> {
    let (rules, mut entries) = (context.editor().outline(), Vec::new());
    if rules.is_empty() {
        return entries;
    }
    let mut open: Vec<(Node<'_>, usize)> = Vec::new();
    for visit in context.tree().root().walk() {
        match visit {
            Visit::Enter(node) if open.len() < MOST_LEVELS => {
                let symbol = node.symbol();
                let mut own = rules.iter().filter(|it| symbol == it.rule().into());
                if let Some(entry) = own.find_map(|rule| entry(context, rule, node)) {
                    entries.push(Entry { parent: open.last().map(|it| it.1), ..entry });
                    open.push((node, entries.len() - 1));
                }
            }
            Visit::Enter(_) => {}
            Visit::Leave(node) => _ = open.pop_if(|it| it.0 == node),
        }
    }
    entries
}

/// A node whose name a repair made up is no entry.
fn entry<'a>(context: &Context<'a>, rule: &'a OutlineRule, node: Node<'a>) -> Option<Entry<'a>> {
    rule.conditions().try_for_each(|path| follow(node, path).map(drop))?;
    let is_name = |span: &&Span| {
        let token = context.tree().node_at(span.start());
        let highlight = token.symbol().token().and_then(|it| context.editor().highlight(it));
        !token.is_skipped() && matches!(highlight, Some("variable" | "string"))
    };
    let name = match rule.name() {
        Some(path) => context.trimmed(follow(node, path)?.span())?,
        None => {
            let tokens = context.tokens_in(node.span());
            // A section that has no name goes by its keyword.
            let unnamed = tokens.first().filter(|_| !node.children().any(Node::is_missing));
            *tokens.iter().take(MOST_TOKENS).find(is_name).or(unnamed)?
        }
    };
    Some(Entry { span: context.trimmed(node.span())?, name, kind: rule.kind(), parent: None })
}

/// The node at the end of a [path](OutlineRule).
fn follow<'a>(node: Node<'a>, path: &[Symbol]) -> Option<Node<'a>> {
    path.iter().enumerate().try_fold(node, |node, (step, &symbol)| {
        let is_it = |node: &Node<'_>| node.symbol() == symbol && !node.is_skipped();
        let deeper =
            || (step > 0).then(|| node.descendants().skip(1).take(MOST_NODES).find(is_it))?;
        node.children().find(is_it).or_else(deeper)
    })
}

#[expect(deprecated, reason = "the protocol's structs have a field `deprecated`, which is")]
pub fn symbols(context: &Context<'_>) -> DocumentSymbolResponse {
    let (entries, positions) = (entries(context), &context.positions);
    if !context.client.has_nested_symbols {
        let flat = entries.iter().map(|entry| SymbolInformation {
            deprecated: None,
            location: Location { uri: context.uri.clone(), range: positions.range(entry.span) },
            base_symbol_information: BaseSymbolInformation {
                name: name(context, entry),
                kind: kind(entry),
                tags: None,
                container_name: entry.parent.map(|parent| name(context, &entries[parent])),
            },
        });
        return Vec::from_iter(flat).into();
    }
    // Going backwards, each entry's children are whole before it is reached.
    let (mut children, mut top) = (vec![Vec::new(); entries.len()], Vec::new());
    for (place, entry) in entries.iter().enumerate().rev() {
        let own: Vec<DocumentSymbol> = children[place].drain(..).rev().collect();
        entry.parent.map_or(&mut top, |parent| &mut children[parent]).push(DocumentSymbol {
            name: name(context, entry),
            detail: None,
            kind: kind(entry),
            tags: None,
            deprecated: None,
            range: positions.range(entry.span),
            selection_range: positions.range(entry.name),
            children: Some(own).filter(|it| !it.is_empty()),
        });
    }
    top.reverse();
    top.into()
}

/// A string loses its quotes, unless it is blank: the protocol allows no blank name.
fn name(context: &Context<'_>, entry: &Entry<'_>) -> String {
    let text = &context.text[entry.name.range()];
    let inner = ['"', '\''].into_iter().find_map(|it| text.strip_prefix(it)?.strip_suffix(it));
    one_line(inner.filter(|it| !it.trim().is_empty()).unwrap_or(text), LONGEST_NAME)
}

fn kind(entry: &Entry<'_>) -> SymbolKind {
    let place = OutlineRule::KINDS.iter().position(|&it| it == entry.kind);
    SymbolKind::from(place.expect("the settings allow no other") as u32 + 1)
}

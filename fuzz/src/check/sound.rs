//! The tree is a derivation, and errors are reported for invalid input alone.

use lrmend::{Language, NodeKind, Parser, TokenKind};

use super::outcome::NodeRecord;
use super::{Outcome, reference};

pub(super) fn check(language: &Language, text: &str, outcome: &Outcome) -> Result<(), String> {
    let Outcome { nodes, errors, .. } = outcome;
    let root = &nodes[nodes.len() - 1];
    ensure!(root.symbol == language.grammar().start().into(), "the root is not the start rule");
    nodes.iter().try_for_each(|node| check_node(language, nodes, node))?;
    check_actions(outcome)?;

    let is_valid = reference::accepts(language, language.tokens(text).kinds());
    let verdict = if is_valid { "valid" } else { "invalid" };
    ensure!(is_valid == errors.is_empty(), "the input is {verdict}, with {} errors", errors.len());
    ensure!(is_valid == language.accepts(text), "`accepts` denies that the input is {verdict}");
    let is_plain = |node: &NodeRecord| matches!(node.kind, NodeKind::Rule(_) | NodeKind::Token(_));
    ensure!(is_valid == nodes.iter().all(is_plain), "the tree denies that the input is {verdict}");
    Ok(())
}

/// A corrector must mend every error itself, or else it has accepted an invalid text.
pub(super) fn check_corrector(parser: &Parser, outcome: &Outcome) -> Result<(), String> {
    // The engine refuses corrections that indent the text without end.
    let has_blocks = parser.language().settings().layout().is_some_and(|it| it.indent().is_some());
    let Some(corrector) = parser.corrector().filter(|_| !has_blocks) else { return Ok(()) };
    let name = corrector.name();
    for error in &outcome.errors {
        ensure!(error.strategy() == name, "`{name}` left the error at {:?}", error.detected());
    }
    Ok(())
}

fn check_node(language: &Language, nodes: &[NodeRecord], node: &NodeRecord) -> Result<(), String> {
    let (grammar, settings) = (language.grammar(), language.settings());
    let (name, span) = (grammar.name(node.symbol), node.span);
    let children = node.children.iter().map(|&child| &nodes[child]);
    let kept = children.filter(|child| !child.is_skipped()).map(|child| child.symbol);
    let fits = match (node.kind, node.production) {
        (NodeKind::Rule(rule), Some(production)) => {
            grammar.rule_of(production) == rule
                && kept.eq(grammar.symbols(production).iter().copied())
        }
        (NodeKind::Rule(_), None) => false,
        (NodeKind::Missing(symbol), _) => symbol != TokenKind::ERROR.into() && kept.count() == 0,
        _ => kept.count() == 0,
    };
    ensure!(fits, "the children of `{name}` at {span:?} are not those of its production");
    let is_mistake = settings.is_mistake(node.symbol) && !node.is_skipped();
    ensure!(!is_mistake, "the known mistake `{name}` at {span:?} is part of the derivation");
    Ok(())
}

/// Actions run for the tree's rules, once and in order.
fn check_actions(outcome: &Outcome) -> Result<(), String> {
    let rules = outcome.nodes.iter().filter(|node| node.symbol.rule().is_some());
    let in_tree = rules.map(|node| node.production);
    let in_actions = outcome.actions.iter().map(|&(production, _)| production);
    ensure!(in_tree.eq(in_actions), "actions ran for other rules than the tree has");
    Ok(())
}

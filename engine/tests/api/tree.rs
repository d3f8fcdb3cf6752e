//! Trees: children, parents, spans, marks and printing.

use std::iter::successors;

use lrmend::{Node, Repair, Span, Step, Visit};

use crate::{EXPRESSIONS, language, parse, parse_with};

fn names<'a>(nodes: impl Iterator<Item = Node<'a>>) -> Vec<&'a str> {
    nodes.map(Node::name).collect()
}

#[test]
fn a_node_knows_its_children_parents_and_text() {
    let tree = parse(&language(EXPRESSIONS), " id +  id * id\n").tree();
    assert_eq!(names(tree.root().children()), ["E", "+", "T"]);
    let product = tree.root().children().next_back().unwrap();
    assert_eq!((product.span(), product.text()), (Span::new(7, 14), "id * id"));
    assert_eq!((product.leading_text(), tree.trailing_text()), ("  ", "\n"));
    let first = tree.root().leaves().next().unwrap();
    assert_eq!(names(successors(Some(first), |it| it.parent())), ["id", "F", "T", "E", "E"]);
}

#[test]
fn the_compact_view_and_printing_hide_chains_of_single_children() {
    let tree = parse(&language(EXPRESSIONS), "id + id * id").tree();
    let compact = tree.root().walk().compact().filter_map(Visit::entered);
    assert_eq!(names(compact), ["E", "id", "+", "T", "id", "*", "id"]);
    assert_eq!(
        tree.to_string(),
        "(E\n  \"id\"\n  \"+\"\n  (T\n    \"id\"\n    \"*\"\n    \"id\"))"
    );
}

#[test]
fn repairs_are_marked_where_they_are() {
    let tree = parse(&language(EXPRESSIONS), "id * ( ? )").tree();
    let printed = r#"(E (T "id" "*" (F "(" (SKIPPED "?") (MISSING "id") ")")))"#;
    assert_eq!(format!("{:#}", tree.root()), printed);
    let missing = tree.root().leaves().find(|leaf| leaf.is_missing()).unwrap();
    assert_eq!((missing.span(), missing.text(), missing.spelling()), (Span::at(8), "", Some("id")));
    let product = tree.root().innermost();
    assert_eq!(product.children().map(Node::is_repaired).collect::<Vec<_>>(), [false, false, true]);
}

#[test]
fn skipped_text_at_either_end_belongs_to_the_root() {
    let tree = parse_with(&language(EXPRESSIONS), Repair::new([Step::Delete]), ") id )").tree();
    assert_eq!(format!("{:#}", tree.root()), r#"(E (SKIPPED ")") "id" (SKIPPED ")"))"#);
    assert_eq!(tree.root().text(), ") id )");
}

#[test]
fn a_deep_tree_is_built_walked_printed_and_dropped_without_recursion() {
    const DEPTH: usize = 100_000;
    let input = "(".repeat(DEPTH);
    let tree = parse(&language(EXPRESSIONS), &input).tree();
    assert_eq!(tree.root().leaves().filter(|leaf| leaf.is_missing()).count(), DEPTH + 1);
    assert_eq!(format!("{:#}", tree.root()).matches("(F ").count(), DEPTH);
}

//! What an editor asks of a parse: to keep it, and what is at or expected at an offset.

use lrmend::{Continuation, Language, Node, OwnedParse, Parser, Repair, Span, Step};

use crate::{EXPRESSIONS, language, parse, parse_with};

const STATEMENTS: &str = r#"%% list: list item | ; item: "if" "name" | "name" "=" "name" ";";"#;
const LEXER: &str =
    "%%\nif 'if'\n[a-z]+ 'name'\n= '='\n; ';'\n#[^\\n]* ;\n/\\*.*?\\*/ ;\n[ \\n]+ ;\n";

#[test]
fn an_owned_parse_outlives_its_text_and_moves_to_another_thread() {
    let parser = Parser::new(&language(EXPRESSIONS), Continuation::new());
    let kept: OwnedParse = parser.parse(&String::from("( id")).unwrap().into_owned();
    assert_eq!(kept.errors(), parser.parse_owned("( id").unwrap().errors());
    let clone = kept.clone();
    let fixed = std::thread::spawn(move || clone.as_parse().fixed_text().into_owned());
    assert_eq!((kept.text(), &*fixed.join().unwrap()), ("( id", "( id )"));
    assert_eq!(kept.as_parse().into_errors().len(), 1);
}

#[test]
fn siblings_and_the_node_at_each_offset_agree_with_a_walk() {
    let language = language(EXPRESSIONS);
    let deleting = Repair::new([Step::Delete]);
    let long = format!("( id {} + id )", "? ".repeat(40));
    for text in [" id + ( id * id ) ", "( id +", "", ") id id + * id )", &long] {
        for tree in [parse(&language, text), parse_with(&language, deleting.clone(), text)]
            .map(|it| it.tree())
        {
            let nodes: Vec<Node<'_>> = tree.root().descendants().collect();
            for node in &nodes {
                let forward = std::iter::successors(node.children().next(), |it| it.next_sibling());
                let back =
                    std::iter::successors(node.children().next_back(), |it| it.previous_sibling());
                assert!(forward.eq(node.children()) && back.eq(node.children().rev()), "{text}");
                assert_eq!(node.ancestors().last(), Some(tree.root()));
            }
            assert_eq!((tree.root().next_sibling(), tree.root().previous_sibling()), (None, None));
            for offset in 0..text.len() + 2 {
                let smallest = nodes.iter().rfind(|node| node.span().range().contains(&offset));
                assert_eq!(
                    tree.node_at(offset),
                    *smallest.unwrap_or(&tree.root()),
                    "{text} {offset}"
                );
            }
        }
    }
}

#[test]
fn comments_are_found_one_by_one_with_any_line_ends() {
    let language = Language::new(STATEMENTS, LEXER).unwrap();
    for line_end in ["\n", "\r\n", "\r"] {
        let text = "\u{feff}# one\n# two\na /* 3 *//* 4 */ = b; # five\n".replace('\n', line_end);
        let tree = parse(&language, &text).tree();
        let texts = |spans: Vec<Span>| Vec::from_iter(spans.iter().map(|span| &text[span.range()]));
        assert_eq!(
            texts(tree.comments().collect()),
            ["# one", "# two", "/* 3 */", "/* 4 */", "# five"]
        );
        let item = tree.root().children().next_back().unwrap();
        assert_eq!(texts(item.leading_comments().collect()), ["# one", "# two"]);
    }
}

#[test]
fn the_tokens_expected_at_an_offset_follow_the_repaired_text_before_it() {
    let language = Language::new(STATEMENTS, LEXER).unwrap();
    for (marked, names) in [
        ("|", "$end if name"),
        ("a |", "="),
        ("a =| b;", "name"),
        ("a = b |", ";"),
        // A word that is being written does not count yet.
        ("a = b; i|", "$end if name"),
        ("a = b|cd;", "name"),
        ("a = ; ? c |", "="),
        ("a = b /* | */ ; if", ";"),
    ] {
        let text = marked.replace('|', "");
        let expected = parse(&language, &text).expected_at(marked.find('|').unwrap());
        let expected: Vec<_> = expected.iter().map(|&it| language.grammar().name(it)).collect();
        assert_eq!(expected.join(" "), names, "{marked}");
    }
}

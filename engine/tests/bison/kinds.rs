//! The four kinds of tables.

use lrmend::{Grammar, State, Tables, TokenKind};

use crate::random::{EXOTIC, PLAIN, grammars};
use crate::{counts, of_every_kind, read};

/// The counts under Pager, LALR, SLR and LR(1).
fn all_counts(text: &str) -> Vec<[usize; 3]> {
    of_every_kind(&Grammar::new(text).unwrap()).iter().map(counts).collect()
}

#[test]
fn the_expression_grammar_has_the_textbook_states() {
    let grammar = r#"%% E: E "+" T | T; T: T "*" F | F; F: "(" E ")" | "id";"#;
    assert_eq!(all_counts(grammar), [[12, 0, 0], [12, 0, 0], [12, 0, 0], [22, 0, 0]]);
}

#[test]
fn each_kind_is_as_strong_as_it_should_be() {
    let beyond_slr = "%% s: l '=' r | r; l: '*' r | 'n'; r: l";
    assert_eq!(all_counts(beyond_slr), [[10, 0, 0], [10, 0, 0], [10, 1, 0], [14, 0, 0]]);
    let beyond_lalr = "%% s: 'a' x 'c' | 'a' y 'd' | 'b' y 'c' | 'b' x 'd'; x: 'n'; y: 'n'";
    assert_eq!(all_counts(beyond_lalr), [[14, 0, 0], [13, 0, 2], [13, 0, 2], [14, 0, 0]]);
}

/// Gives several parsers every input of up to `depth` more tokens, and counts those accepted.
fn compare(parsers: &[(&Tables, Vec<State>)], depth: usize, text: &str) -> usize {
    let mut accepted = 0;
    for token in parsers[0].0.grammar().tokens() {
        let mut next = parsers.to_vec();
        let verdicts: Vec<bool> =
            next.iter_mut().map(|(tables, stack)| read(tables, stack, token, |_| ())).collect();
        assert!(verdicts.iter().all(|&it| it == verdicts[0]), "{verdicts:?}\n{text}");
        if verdicts[0] && token == TokenKind::END {
            accepted += 1;
        } else if verdicts[0] && depth > 0 {
            accepted += compare(&next, depth - 1, text);
        }
    }
    accepted
}

#[test]
fn without_conflicts_all_kinds_accept_the_same_inputs() {
    let (mut under_all_four, mut accepted) = (0, 0);
    for text in grammars(2, PLAIN, false).take(1200).chain(grammars(3, EXOTIC, false).take(600)) {
        let kinds = of_every_kind(&Grammar::new(&text).unwrap());
        let clean = kinds.iter().filter(|tables| tables.conflicts().is_empty());
        let parsers: Vec<_> = clean.map(|tables| (tables, vec![State::START])).collect();
        if parsers.len() > 1 {
            under_all_four += usize::from(parsers.len() == 4);
            accepted += compare(&parsers, 7, &text);
        }
    }
    assert!(under_all_four > 300 && accepted > 2000, "{under_all_four} {accepted}");
}

//! What the tables tell of each conflict.

use std::collections::{HashMap, HashSet};

use lrmend::{Grammar, State, Tables, TokenKind};

use crate::random::{PLAIN, grammars};
use crate::{of_every_kind, read, tables};

fn inputs(text: &str) -> Vec<Option<String>> {
    let tables = tables(text);
    let names = |input: Vec<TokenKind>| input.iter().map(|&it| tables.grammar().name(it)).collect();
    tables.conflict_inputs().into_iter().map(|input| input.map(names)).collect()
}

#[test]
fn the_dangling_else_has_its_items_and_its_input() {
    let text = "%%\ns: 'i' c s\n | 'i' c s 'e' s\n | 'x';\nc: '(' 'n' ')' | 'n'";
    let tables = tables(text);
    let (grammar, [conflict]) = (tables.grammar(), tables.conflicts()) else { panic!() };
    let items: Vec<_> =
        tables.shifting_items(conflict).iter().map(|it| it.describe(grammar)).collect();
    assert_eq!(items, [r#"s: "i" c s • "e" s"#]);
    assert_eq!(conflict.reductions().iter().map(|&it| grammar.line(it)).collect::<Vec<_>>(), [2]);
    assert_eq!(inputs(text), [Some("inx".into())]);
}

#[test]
fn error_is_used_only_where_it_must_be() {
    assert_eq!(inputs("%% s: p x; p: error | 'a' 'b'; x: 'n' | 'n'"), [Some("abn".into())]);
    assert_eq!(inputs("%% s: error x; x: 'n' | 'n'"), [Some("errorn".into())]);
}

#[test]
fn a_conflict_behind_a_lost_reduction_has_no_input() {
    let text = "%% s: 'a' 'b' | t 'b' x; t: 'a'; x: 'n' | 'n'";
    assert_eq!(inputs(text), [Some("a".into()), None]);
}

/// By brute force, the length of the shortest input after which each state looks at each token.
fn distances(tables: &Tables, longest: usize) -> HashMap<(State, TokenKind), usize> {
    let mut distances = HashMap::new();
    let mut stacks = HashSet::from([vec![State::START]]);
    for length in 0..=longest {
        for stack in std::mem::take(&mut stacks) {
            for token in tables.grammar().tokens() {
                let mut stack = stack.clone();
                let note = |state| _ = distances.entry((state, token)).or_insert(length);
                if read(tables, &mut stack, token, note) && token != TokenKind::END {
                    stacks.insert(stack);
                }
            }
        }
    }
    distances
}

#[test]
fn each_input_reaches_its_conflict_and_none_is_shorter() {
    const LONGEST: usize = 6;
    let mut reached = 0;
    for text in grammars(4, PLAIN, true).take(200) {
        for tables in of_every_kind(&Grammar::new(&text).unwrap()) {
            let distances = distances(&tables, LONGEST);
            for (conflict, input) in tables.conflicts().iter().zip(tables.conflict_inputs()) {
                let length = input.as_ref().map(Vec::len).filter(|&it| it <= LONGEST);
                let shortest = distances.get(&(conflict.state(), conflict.token())).copied();
                assert_eq!(length, shortest, "{:?} {conflict:?}\n{text}", tables.kind());
                let Some(input) = input else { continue };
                let (mut stack, mut visited) = (vec![State::START], Vec::new());
                assert!(input.iter().all(|&token| read(&tables, &mut stack, token, |_| ())));
                read(&tables, &mut stack, conflict.token(), |state| visited.push(state));
                assert!(visited.contains(&conflict.state()), "{conflict:?}\n{text}");
                reached += 1;
            }
        }
    }
    assert!(reached > 1000, "{reached}");
}

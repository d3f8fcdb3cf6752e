//! The automata with their recovery states, as a table and for Graphviz.
//!
//! State `q` goes to `q'` on a token that it does not read, and from there to `q''` if that is to be
//! discarded. What the callers add to the successors depends on the stack, so it has one row.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::iter::once;

use lrmend::TokenKind;

use super::stack::{after, left_out};
use crate::Table;
use crate::automata::Automata;

/// The state that it leaves, what it is taken on, where it leads, and what it means for recovery.
type Arrow = [String; 4];

fn arrows(automata: &Automata, state: usize) -> Vec<Arrow> {
    let (rules, own) = (&automata.rules, &automata.states[state]);
    let [name, found, discarded] = ["", "'", "''"].map(|marks| automata.name(state) + marks);
    let arrow =
        |from: &str, on: &str, to: &str, meaning: &str| [from, on, to, meaning].map(Into::into);
    let edge = |&(symbol, to)| arrow(&name, &rules.name(symbol), &automata.name(to), "");
    let mut arrows: Vec<Arrow> = own.edges.iter().map(edge).collect();
    if own.is_final && state > 0 && !automata.follow(own.rule).is_empty() {
        arrows.push(arrow(&name, "a caller's", "return", ""));
    }
    if own.first.is_empty() {
        return arrows;
    }
    // Each arrow ends in the state that this automaton is then in, or will be returned to.
    let target = |tokens: &[TokenKind]| {
        let read = |open: Vec<usize>, &it| after(automata, open.into_iter(), it).collect();
        tokens.iter().fold(vec![state], read).pop()
    };
    let mut successors = BTreeMap::<_, Vec<TokenKind>>::new();
    for token in rules.tokens() {
        if own.first.contains(token) {
            successors.entry((None, target(&[token]))).or_default().push(token);
        } else if let Some(missing) = left_out(automata, once(state), token) {
            successors.entry((Some(missing), target(&[missing, token]))).or_default().push(token);
        }
    }
    let mut later = Vec::new();
    arrows.push(arrow(&name, "other", &found, "an error"));
    for ((missing, to), tokens) in successors {
        let (on, to) = (rules.names(tokens), automata.name(to.unwrap_or(state)));
        match missing.map(|token| rules.name(token)) {
            Some(token) => {
                arrows.push(arrow(&found, &on, &to, &format!("{token} was left out")));
                later.push(arrow(&discarded, &on, &to, &format!("{token} was meant")));
            }
            None => later.push(arrow(&discarded, &on, &to, "it was extra")),
        }
    }
    let may_end =
        |token| after(automata, once(state), token).all(|it| automata.states[it].is_nullable);
    if !automata.follow(own.rule).is_empty() && (own.is_nullable || own.first.iter().any(may_end)) {
        arrows.push(arrow(&found, "a caller's", "return", "a token was left out"));
        later.push(arrow(&discarded, "a caller's", "return", "it was extra, or a token was meant"));
    }
    arrows.push(arrow(&found, "other", &discarded, "discard it"));
    later.push(arrow(&discarded, "other", "panic", "by groups"));
    [arrows, later].concat()
}

pub(super) fn states(automata: &Automata) -> Table {
    let rows = (0..automata.states.len()).flat_map(|state| arrows(automata, state));
    Table::new("States, each with its two for recovery", ["state", "on", "to", "recovery"], rows)
}

pub(super) fn dot(automata: &Automata) -> String {
    let quoted = |text: &str| format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""));
    let mut dot = String::from("digraph automata {\n  rankdir=LR;\n  node [style=dashed];\n");
    for (number, state) in automata.states.iter().enumerate() {
        let shape = if state.is_final { "doublecircle" } else { "circle" };
        let style = if number == automata.start(state.rule) { "bold" } else { "solid" };
        _ = writeln!(dot, "  {} [shape={shape}, style={style}];", quoted(&automata.name(number)));
    }
    let arrows = (0..automata.states.len()).flat_map(|state| arrows(automata, state));
    for [from, on, to, meaning] in arrows.filter(|arrow| arrow[2] != "return") {
        let style = if meaning.is_empty() { "solid" } else { "dashed" };
        // Each automaton has its own panic, so that they are drawn apart.
        let to = if to == "panic" {
            from.split_inclusive('.').rev().skip(1).collect::<String>() + &to
        } else {
            to
        };
        let [from, on, to] = [from, on, to].map(|text| quoted(&text));
        _ = writeln!(dot, "  {from} -> {to} [label={on}, style={style}];");
    }
    dot + "}\n"
}

//! `finite`: a finite automaton, for grammars in which no rule nests within itself.
//!
//! The rules are inlined into one automaton, which reads the end of the input as its last token.
//! Rules that use each other then do so only at their right ends, or only at their left ends, and
//! either way become a loop.
//!
//! It runs as a [pushdown automaton](crate::pushdown) that never calls, and recovers as that does.

use std::cmp::Reverse;
use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BinaryHeap};

use lrmend::{Rule, Symbol};

use crate::Refusal;
use crate::automata::{Automata, too_large};
use crate::nfa::{FINAL, MOST_STATES, Nfa, START};
use crate::rules::Rules;

/// Inlining can double the size with each rule, so it is given up after so many symbols.
const MOST_SYMBOLS: usize = 50 * MOST_STATES;

/// A rule in what another derives, with whether there is text to its left and to its right.
type Place = (Rule, bool, bool);

/// For each place: the place that it came from, and the symbols to its left and right there.
type Derivations<'a> = BTreeMap<Place, Option<(Place, &'a [Symbol], &'a [Symbol])>>;

pub(crate) fn automaton(rules: Rules) -> Result<Automata, Refusal> {
    let mut derived = BTreeMap::new();
    for &rule in &rules.used {
        let derivations = derivations(&rules, rule);
        if derivations.contains_key(&(rule, true, true)) {
            let example = nesting(&rules, rule, &derivations);
            return Err(rules.refuse(rule, "it nests within itself", example));
        }
        derived.insert(rule, derivations);
    }
    let nfa = inline(&rules, &derived).ok_or_else(|| too_large(&rules, Rule::ACCEPT))?;
    Automata::new(rules, vec![(Rule::ACCEPT, nfa)])
}

fn has_text(rules: &Rules, symbols: &[Symbol]) -> bool {
    symbols.iter().any(|&symbol| !rules.first(symbol).is_empty())
}

/// The shortest derivation of each place from a rule.
fn derivations(rules: &Rules, rule: Rule) -> Derivations<'_> {
    let mut found = Derivations::new();
    let mut queue = BinaryHeap::from([Reverse((0, (rule, false, false), None))]);
    while let Some(Reverse((length, outer, origin))) = queue.pop() {
        let Entry::Vacant(entry) = found.entry(outer) else { continue };
        entry.insert(origin);
        for symbols in rules.alternatives(outer.0).iter().map(|&it| rules.grammar().symbols(it)) {
            for at in (0..symbols.len()).filter(|&at| has_text(rules, &symbols[at..=at])) {
                let (left, right) = (&symbols[..at], &symbols[at + 1..]);
                let sides = (outer.1 || has_text(rules, left), outer.2 || has_text(rules, right));
                let place = symbols[at].rule().map(|inner| (inner, sides.0, sides.1));
                let (length, origin) = (length + symbols.len() - 1, Some((outer, left, right)));
                queue.extend(place.map(|place| Reverse((length, place, origin))));
            }
        }
    }
    found
}

/// Such as `E derives "(" E ")"`.
fn nesting(rules: &Rules, rule: Rule, derivations: &Derivations<'_>) -> String {
    let (mut form, mut place) = (vec![rule.into()], (rule, true, true));
    while let Some((outer, left, right)) = derivations[&place] {
        (form, place) = ([left, &form, right].concat(), outer);
    }
    format!("{} derives {}", rules.name(rule), rules.names(form))
}

/// Each use of a rule gets a state for that rule, and one for each that it is in a cycle with.
fn inline(rules: &Rules, derived: &BTreeMap<Rule, Derivations<'_>>) -> Option<Nfa> {
    let uses = |outer: Rule, inner: Rule| {
        derived[&outer].range((inner, false, false)..=(inner, true, true)).next().is_some()
    };
    let mut nfa = Nfa::new();
    let mut pending = vec![(START, Symbol::Rule(Rule::ACCEPT), FINAL)];
    for _ in 0..MOST_SYMBOLS {
        let Some((from, symbol, to)) = pending.pop() else { return Some(nfa) };
        let Symbol::Rule(rule) = symbol else {
            nfa.add_edge(from, Some(symbol), to);
            continue;
        };
        let cycle = rules.used.iter().copied().filter(|&it| uses(rule, it) && uses(it, rule));
        let states: BTreeMap<Symbol, usize> =
            cycle.map(|it| (it.into(), nfa.add_state())).collect();
        // A rule's state is where its text ends if the cycle is at the left, and else where it starts.
        let is_left_recursive = derived[&rule].contains_key(&(rule, false, true));
        match is_left_recursive {
            true => nfa.add_edge(states[&symbol], None, to),
            false => nfa.add_edge(from, None, states[&symbol]),
        }
        for (member, &own) in &states {
            for &production in rules.alternatives(member.rule()?) {
                let mut symbols = rules.grammar().symbols(production).to_vec();
                symbols.retain(|&symbol| has_text(rules, &[symbol]));
                let state_of = |end: Option<&Symbol>| states.get(end?).copied();
                let (first, last) = (state_of(symbols.first()), state_of(symbols.last()));
                pending.extend(match (is_left_recursive, first, last) {
                    (true, Some(inner), _) => nfa.path(inner, &symbols[1..], own),
                    (true, None, _) => nfa.path(from, &symbols, own),
                    (false, _, Some(inner)) => nfa.path(own, &symbols[..symbols.len() - 1], inner),
                    (false, _, None) => nfa.path(own, &symbols, to),
                });
            }
        }
    }
    None
}

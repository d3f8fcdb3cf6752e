//! Refuses grammars on which a parser could not end.

use super::{Grammar, ShortestTexts};
use crate::error::{LoadError, LoadErrorKind, Part};
use crate::ids::{Rule, Symbol};
use crate::limits;

pub(super) fn refuse_endless(grammar: &Grammar) -> Result<(), LoadError> {
    let refuse = |rule: Rule, fault: String| {
        let message = format!("the rule `{}` {fault}", grammar.name(rule));
        Err(LoadError::new(LoadErrorKind::Endless, Part::Grammar, message)
            .on_line(grammar.rule_line(rule)))
    };
    let shortest = ShortestTexts::new(grammar, |_| Some(1), |_| true);
    // A rule that is only barren because it uses a barren rule is not the one to mend.
    let barren = |rule: Rule| shortest.cost(rule).is_none();
    let uses_barren = |rule: Rule| -> Vec<Rule> {
        let symbols = grammar.alternatives(rule).iter().flat_map(|&it| grammar.symbols(it));
        symbols
            .filter_map(|symbol| symbol.rule())
            .filter(|&it| barren(rule) && barren(it))
            .collect()
    };
    let culprit = find_cycle(grammar, uses_barren).map(|cycle| cycle[0]);
    if let Some(rule) = culprit.or_else(|| grammar.rules().skip(1).find(|&rule| barren(rule))) {
        return refuse(rule, "derives no text: give it an alternative that ends".into());
    }
    if let Some(cycle) = find_cycle(grammar, |rule| derived_alone(grammar, rule)) {
        let names: Vec<_> = cycle.iter().chain(&cycle[..1]).map(|&it| grammar.name(it)).collect();
        let path = names.join(" → ");
        return refuse(cycle[0], format!("derives itself ({path}), so a parser could loop"));
    }
    refuse_huge(grammar, &shortest)
}

/// Refuses a rule whose shortest text could not be written out in a repair.
pub(crate) fn refuse_huge(grammar: &Grammar, shortest: &ShortestTexts) -> Result<(), LoadError> {
    let is_huge = |&rule: &Rule| shortest.cost(rule) > Some(limits::SHORTEST_TEXT as u32);
    let Some(rule) = grammar.rules().skip(1).find(is_huge) else { return Ok(()) };
    let what = format!("tokens in the shortest text of the rule `{}`", grammar.name(rule));
    Err(LoadError::limit(Part::Grammar, limits::SHORTEST_TEXT, &what)
        .on_line(grammar.rule_line(rule)))
}

/// The rules that can make up the whole text of one of this rule's productions.
fn derived_alone(grammar: &Grammar, rule: Rule) -> Vec<Rule> {
    let mut derived = Vec::new();
    for &production in grammar.alternatives(rule) {
        let symbols = grammar.symbols(production);
        let mut solid = symbols.iter().filter(|&&symbol| !grammar.is_nullable(symbol));
        match (solid.next(), solid.next()) {
            (None, _) => derived.extend(symbols.iter().filter_map(|symbol| symbol.rule())),
            (Some(&Symbol::Rule(only)), None) => derived.push(only),
            _ => {}
        }
    }
    derived
}

fn find_cycle(grammar: &Grammar, successors: impl Fn(Rule) -> Vec<Rule>) -> Option<Vec<Rule>> {
    let mut seen = vec![false; grammar.rules().len()];
    let mut on_path = seen.clone();
    let mut path = vec![(Rule::ACCEPT, grammar.rules().skip(1).collect::<Vec<_>>().into_iter())];
    while let Some((rule, pending)) = path.last_mut() {
        match pending.next() {
            Some(next) if on_path[next.index()] => {
                return Some(path.iter().map(|it| it.0).skip_while(|&it| it != next).collect());
            }
            Some(next) if seen[next.index()] => {}
            Some(next) => {
                (seen[next.index()], on_path[next.index()]) = (true, true);
                path.push((next, successors(next).into_iter()));
            }
            None => {
                on_path[rule.index()] = false;
                path.pop();
            }
        }
    }
    None
}

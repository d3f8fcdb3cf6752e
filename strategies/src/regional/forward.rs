//! The forward move.

use lrmend::{Action, ErrorSite, State, Symbol};

use super::Phrase;

/// What the input from the bad token on is, whatever stands before it.
///
/// The parser runs from every state at once. It stops where they disagree, where a reduction would
/// reach back over the error, and at the next error.
pub(super) fn right_context(site: &ErrorSite<'_>) -> Vec<Phrase> {
    let (tables, grammar) = (site.language().tables(), site.language().grammar());
    let mut phrases: Vec<Phrase> = Vec::new();
    // The states that the parser may be in before the first phrase, and after each.
    let mut stack: Vec<Vec<State>> = vec![tables.states().collect()];
    let mut position = site.position();
    while !site.input().is_end(position) || !phrases.is_empty() {
        let token = site.input().kind(position);
        let actions = stack[phrases.len()].iter().map(|&state| tables.action(state, token));
        // Reductions before the bad token belong to the left context.
        let action = if phrases.is_empty() { None } else { Some(agreed(actions)) };
        let (symbol, start): (Symbol, usize) = match action {
            None | Some(Action::Shift(_)) => {
                position += 1;
                (token.into(), position - 1)
            }
            Some(Action::Reduce(production)) => {
                let length = grammar.symbols(production).len();
                let Some(kept) = phrases.len().checked_sub(length) else { break };
                let start = phrases.get(kept).map_or(position, |first| first.tokens.start);
                phrases.truncate(kept);
                stack.truncate(kept + 1);
                (grammar.rule_of(production).into(), start)
            }
            Some(Action::Accept | Action::Error) => break,
        };
        let below = &stack[phrases.len()];
        let mut states: Vec<_> =
            below.iter().filter_map(|&state| tables.successor(state, symbol)).collect();
        if !site.budget().spend(1 + below.len() / 4 + states.len()) {
            break;
        }
        states.sort_unstable();
        states.dedup();
        stack.push(states);
        phrases.push(Phrase { symbol, tokens: start..position });
    }
    phrases
}

/// What all the states do that have an action, or an error if they differ.
fn agreed(actions: impl Iterator<Item = Action>) -> Action {
    let mut actions = actions.filter(|&action| action != Action::Error);
    let first = actions.next().unwrap_or(Action::Error);
    let is_alike =
        |other| other == first || matches!((first, other), (Action::Shift(_), Action::Shift(_)));
    if actions.all(is_alike) { first } else { Action::Error }
}

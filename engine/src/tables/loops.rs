//! Finds tables that push empty rules for ever.
//!
//! With hidden left recursion (`list: empty list "x"`), a conflict can be settled so that the
//! parser reduces `empty` again and again without reading a token. The same happens at the end of
//! the input where a list's items can consist of that end alone.

use super::{Action, Tables};
use crate::error::{LoadError, LoadErrorKind, Part};
use crate::ids::{Production, State, TokenKind};

pub(super) fn refuse(tables: &Tables) -> Result<(), LoadError> {
    let grammar = tables.grammar();
    let name = |production| grammar.name(grammar.rule_of(production));
    let refuse = |production: Production, message: String| {
        let error = LoadError::new(LoadErrorKind::Endless, Part::Grammar, message);
        Err(error.on_line(grammar.line(production)))
    };
    let is_empty = |production| grammar.symbols(production).is_empty();
    for state in tables.states().filter(|&state| tables.reductions(state).any(is_empty)) {
        for token in grammar.tokens() {
            if let Some(production) = endless_from(tables, &[state], token) {
                let message = format!(
                    "the parser would reduce the empty rule `{}` for ever before `{}`: \
                     remove the conflict that it is in",
                    name(production),
                    grammar.name(token),
                );
                return refuse(production, message);
            }
        }
    }
    for below in tables.states().filter(|_| grammar.end_rule().is_some()) {
        for top in grammar.rules().filter_map(|rule| tables.goto(below, rule)) {
            if let Some(production) = endless_from(tables, &[below, top], TokenKind::END) {
                let rule = name(production);
                let message =
                    format!("the parser would repeat `{rule}` for ever at the end of the input");
                return refuse(production, message);
            }
        }
    }
    Ok(())
}

/// Reduces on top of some states until the lowest is popped, or a state is pushed above itself
/// and so will be for ever.
fn endless_from(tables: &Tables, base: &[State], token: TokenKind) -> Option<Production> {
    /// Bounds the work where nested empty rules have a finite but enormous derivation.
    const MOST_REDUCTIONS: usize = 100_000;
    let grammar = tables.grammar();
    let Action::Reduce(first) = tables.action(*base.last()?, token) else { return None };
    let mut stack = base.to_vec();
    for _ in 0..MOST_REDUCTIONS {
        let Action::Reduce(production) = tables.action(*stack.last()?, token) else { return None };
        stack.truncate(stack.len().checked_sub(grammar.symbols(production).len())?);
        let next = tables.goto(*stack.last()?, grammar.rule_of(production))?;
        if stack[base.len() - 1..].contains(&next) {
            break;
        }
        stack.push(next);
    }
    Some(first)
}

//! Finds tables that push empty rules for ever.
//!
//! With hidden left recursion (`list: empty list "x"`), a conflict can be settled so that the
//! parser reduces `empty` again and again without reading a token.

use crate::{Action, LoadError, LoadErrorKind, Part, Production, State, Tables, TokenKind};

pub(super) fn refuse(tables: &Tables) -> Result<(), LoadError> {
    let grammar = tables.grammar();
    let is_empty = |production| grammar.symbols(production).is_empty();
    for state in tables.states().filter(|&state| tables.reductions(state).any(is_empty)) {
        for token in grammar.tokens() {
            if let Some(production) = endless_from(tables, state, token) {
                let message = format!(
                    "the parser would reduce the empty rule `{}` for ever before `{}`: \
                     remove the conflict that it is in",
                    grammar.name(grammar.rule_of(production)),
                    grammar.name(token),
                );
                let error = LoadError::new(LoadErrorKind::Endless, Part::Grammar, message);
                return Err(error.on_line(grammar.line(production)));
            }
        }
    }
    Ok(())
}

/// Reduces above a state until it is popped, or is pushed again and so will be for ever.
fn endless_from(tables: &Tables, base: State, token: TokenKind) -> Option<Production> {
    /// Bounds the work where nested empty rules have a finite but enormous derivation.
    const MOST_REDUCTIONS: usize = 100_000;
    let grammar = tables.grammar();
    let Action::Reduce(first) = tables.action(base, token) else { return None };
    let mut stack = vec![base];
    for _ in 0..MOST_REDUCTIONS {
        let Action::Reduce(production) = tables.action(*stack.last()?, token) else { return None };
        stack.truncate(stack.len().checked_sub(grammar.symbols(production).len())?);
        let next = tables.goto(*stack.last()?, grammar.rule_of(production))?;
        if stack.contains(&next) {
            break;
        }
        stack.push(next);
    }
    Some(first)
}

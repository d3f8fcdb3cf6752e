//! Settles one state's conflicts by precedence.
//!
//! Bison weighs a shift against each reduction in turn. grmtools first lets the earliest reduction
//! beat the others, which counts as a conflict, and weighs the shift against that one alone.

use std::cmp::Ordering;

use super::automaton::AutomatonState;
use crate::grammar::{Associativity, Dialect, Grammar};
use crate::ids::TokenKind;
use crate::token_set::TokenSet;

pub(super) struct Resolved {
    /// The tokens that are still shifted, with the end of the input where the state accepts
    /// or a rule names it.
    pub shifts: TokenSet,
    /// For each of the state's reductions, the lookaheads that are left.
    pub lookaheads: Vec<TokenSet>,
    /// The tokens that `%nonassoc` turns into errors.
    pub forbidden: TokenSet,
    /// The tokens on which grmtools chose among reductions before it looked at precedence.
    pub contested: TokenSet,
}

pub(super) fn resolve(grammar: &Grammar, state: &AutomatonState) -> Resolved {
    let mut shifts = grammar.token_set();
    shifts.extend(state.edges.iter().filter_map(|edge| edge.0.token()));
    let names_end = state.reductions.iter().any(|it| grammar.marks_end(it.0));
    shifts.extend((state.accepts() || names_end).then_some(TokenKind::END));
    let mut forbidden = grammar.token_set();
    let mut lookaheads = Vec::new();
    let (mut claimed, mut contested) = (grammar.token_set(), grammar.token_set());
    for (production, all) in &state.reductions {
        let mut left =
            if grammar.marks_end(*production) { grammar.token_set() } else { all.clone() };
        if grammar.dialect() == Dialect::Grmtools {
            for token in all.iter().filter(|&it| claimed.contains(it)) {
                left.remove(token);
                contested.insert(token);
            }
            claimed.union_with(all);
        }
        if let Some(reduction) = grammar.production_precedence(*production) {
            for token in left.clone().iter() {
                let shift = grammar.token_precedence(token).filter(|_| shifts.contains(token));
                let Some(shift) = shift else { continue };
                match (shift.level.cmp(&reduction.level), shift.associativity) {
                    (Ordering::Less, _) | (Ordering::Equal, Associativity::Left) => {
                        shifts.remove(token);
                    }
                    (Ordering::Greater, _) | (Ordering::Equal, Associativity::Right) => {
                        left.remove(token);
                    }
                    (Ordering::Equal, Associativity::Forbidden) => {
                        shifts.remove(token);
                        left.remove(token);
                        forbidden.insert(token);
                    }
                    (Ordering::Equal, Associativity::Undeclared) => {}
                }
            }
        }
        lookaheads.push(left);
    }
    Resolved { shifts, lookaheads, forbidden, contested }
}

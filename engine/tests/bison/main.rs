//! Grammar files and their tables. The tests that run bison itself are ignored by default.

mod conflicts;
mod dialects;
mod end_token;
mod formats;
mod forms;
mod kinds;
mod live;
mod random;
mod refusals;
#[path = "../seeded/mod.rs"]
mod seeded;
mod start;

use lrmend::{Action, Grammar, Language, State, TableKind, Tables, TokenKind};

fn tables(text: &str) -> Tables {
    Language::builder(text).build_tables().unwrap_or_else(|error| panic!("{error}\n{text}"))
}

/// States, shift/reduce conflicts and reduce/reduce conflicts.
fn counts(tables: &Tables) -> [usize; 3] {
    [tables.states().len(), tables.shift_reduce_count(), tables.reduce_reduce_count()]
}

fn of_every_kind(grammar: &Grammar) -> Vec<Tables> {
    TableKind::ALL.iter().map(|&kind| Tables::new(grammar, kind).unwrap()).collect()
}

/// The textbook parser's work on one token. It shows `visit` each state that looks at the token,
/// and tells whether that is shifted or accepted.
fn read(
    tables: &Tables,
    stack: &mut Vec<State>,
    token: TokenKind,
    mut visit: impl FnMut(State),
) -> bool {
    let grammar = tables.grammar();
    // Settled conflicts can make tables reduce for ever.
    for _ in 0..200 {
        let top = stack[stack.len() - 1];
        visit(top);
        match tables.action(top, token) {
            Action::Shift(state) => stack.push(state),
            Action::Accept => {}
            Action::Error => return false,
            Action::Reduce(production) => {
                stack.truncate(stack.len() - grammar.symbols(production).len());
                let below = stack[stack.len() - 1];
                stack.push(tables.goto(below, grammar.rule_of(production)).unwrap());
                continue;
            }
        }
        return true;
    }
    false
}

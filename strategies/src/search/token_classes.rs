//! Tokens that the parser cannot tell apart, such as `<` and `>` in most languages.
//!
//! The search inserts one token of each group, and what it finds holds for the others too.

use std::collections::BTreeSet;
use std::hash::Hash;

use lrmend::{Action, Language, State, Tables, TokenKind};
use rustc_hash::FxHashMap;

pub(crate) struct TokenClasses {
    /// The tokens that can be inserted. Those of one group have the same cost.
    pub groups: Vec<Vec<TokenKind>>,
}

impl TokenClasses {
    pub fn of(language: &Language) -> Self {
        let (tables, settings) = (language.tables(), language.settings());
        let classes = state_classes(tables);
        let tokens = language.grammar().tokens().filter(|&token| settings.can_insert(token));
        let tokens: Vec<_> = tokens.collect();
        let numbers = number(tokens.iter().map(|&token| {
            let column = tables.states().map(|state| effect(tables, &classes, state, token));
            (settings.insert_cost(token), column.collect::<Vec<_>>())
        }));
        let mut groups = vec![Vec::new(); count(&numbers)];
        for (token, number) in tokens.into_iter().zip(numbers) {
            groups[number as usize].push(token);
        }
        Self { groups }
    }
}

/// A number for each state, equal for states that act alike whatever follows.
fn state_classes(tables: &Tables) -> Vec<u32> {
    let grammar = tables.grammar();
    let alike = vec![0; tables.states().len()];
    let mut classes = number(tables.states().map(|state| {
        let row = grammar.tokens().map(|token| effect(tables, &alike, state, token));
        let items = tables.kernel(state).iter();
        let items = items.map(|item| (grammar.rule_of(item.production()), item.dot()));
        let gotos = grammar.rules().filter(|&rule| tables.goto(state, rule).is_some());
        (row.collect::<Vec<_>>(), items.collect::<BTreeSet<_>>(), gotos.collect::<Vec<_>>())
    }));
    let successors = |state| {
        let shifts = grammar.tokens().filter_map(|token| tables.successor(state, token));
        shifts.chain(grammar.rules().filter_map(|rule| tables.goto(state, rule))).collect()
    };
    let successors: Vec<Vec<State>> = tables.states().map(successors).collect();
    loop {
        let finer = number(classes.iter().zip(&successors).map(|(class, targets)| {
            (class, targets.iter().map(|target| classes[target.index()]).collect::<Vec<_>>())
        }));
        if count(&finer) == count(&classes) {
            return classes;
        }
        classes = finer;
    }
}

/// An action as a number, equal for shifts into one class, and for reductions of one rule and
/// length. The limits on a grammar make both fit.
fn effect(tables: &Tables, classes: &[u32], state: State, token: TokenKind) -> u32 {
    let grammar = tables.grammar();
    match tables.action(state, token) {
        Action::Error => 0,
        Action::Accept => 1,
        Action::Shift(target) => classes[target.index()] << 2 | 2,
        Action::Reduce(production) => {
            let (rule, length) = (grammar.rule_of(production), grammar.symbols(production).len());
            (rule.index() << 16 | length << 2 | 3) as u32
        }
    }
}

/// Gives equal values equal numbers, from 0 on.
fn number<T: Eq + Hash>(values: impl Iterator<Item = T>) -> Vec<u32> {
    let mut numbers = FxHashMap::default();
    let number = |value| {
        let next = numbers.len() as u32;
        *numbers.entry(value).or_insert(next)
    };
    values.map(number).collect()
}

fn count(numbers: &[u32]) -> usize {
    numbers.iter().max().map_or(0, |&last| last as usize + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn groups(grammar: &str) -> Vec<String> {
        let language = Language::builder(grammar).build().unwrap();
        let spell = |group: &Vec<TokenKind>| {
            group.iter().map(|&token| language.grammar().name(token)).collect::<String>()
        };
        let mut groups: Vec<_> = TokenClasses::of(&language).groups.iter().map(spell).collect();
        groups.sort();
        groups
    }

    #[test]
    fn tokens_with_the_same_uses_are_one_class() {
        let grammar = r#"%% e: e "+" t | e "-" t | t; t: "a" | "b" | "(" e ")" | "[" e "]";"#;
        assert_eq!(groups(grammar), ["(", ")", "+-", "[", "]", "ab"]);
    }

    #[test]
    fn precedence_tells_tokens_apart() {
        let rules = r#"%% e: e "<" e | e ">" e | e "+" e | "a";"#;
        assert_eq!(
            groups(&format!("%nonassoc \"<\" \">\"\n%left \"+\"\n{rules}")),
            ["+", "<>", "a"]
        );
    }
}

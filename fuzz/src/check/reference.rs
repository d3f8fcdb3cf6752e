//! The textbook LR parser, with no recovery and no shortcuts.

use lrmend::{Action, Language, State, TokenKind};

/// Whether the tables accept some tokens, and these hold no known mistake.
pub(super) fn accepts(language: &Language, tokens: &[TokenKind]) -> bool {
    let mut stack = vec![State::START];
    tokens.iter().chain([&TokenKind::END]).all(|&token| read(language, &mut stack, token))
}

fn read(language: &Language, stack: &mut Vec<State>, token: TokenKind) -> bool {
    let (tables, grammar, settings) = (language.tables(), language.grammar(), language.settings());
    loop {
        match tables.action(stack[stack.len() - 1], token) {
            Action::Shift(state) => {
                stack.push(state);
                return !settings.is_mistake(token);
            }
            Action::Reduce(production) if !settings.is_mistake(grammar.rule_of(production)) => {
                stack.truncate(stack.len() - grammar.symbols(production).len());
                let next = tables.goto(stack[stack.len() - 1], grammar.rule_of(production));
                stack.push(next.expect("a reduction has a goto"));
            }
            action => return action == Action::Accept,
        }
    }
}

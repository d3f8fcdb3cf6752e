//! The report on a grammar's tables.

mod dot;
mod human;
mod json;

use lrmend::{Action, Grammar, Item, Production, Rule, State, Tables, TokenKind};

pub struct TablesReport<'a> {
    /// The grammar's file.
    name: &'a str,
    tables: &'a Tables,
    grammar: &'a Grammar,
    is_summary: bool,
}

/// All that the parser does in one state.
#[derive(Default)]
struct Moves {
    shifts: Vec<(TokenKind, State)>,
    reductions: Vec<(Production, Vec<TokenKind>)>,
    gotos: Vec<(Rule, State)>,
    accepts: bool,
}

impl<'a> TablesReport<'a> {
    pub fn new(name: &'a str, tables: &'a Tables, is_summary: bool) -> Self {
        Self { name, tables, grammar: tables.grammar(), is_summary }
    }

    /// The numbers of tokens, rules and productions, without those that every grammar has.
    fn sizes(&self) -> [usize; 3] {
        let tokens = self.grammar.tokens().filter(|token| !token.is_reserved()).count();
        [tokens, self.grammar.rules().len() - 1, self.grammar.productions().len() - 1]
    }

    fn moves(&self, state: State) -> Moves {
        let reductions = self.tables.reductions(state).map(|it| (it, Vec::new())).collect();
        let mut moves = Moves { reductions, ..Moves::default() };
        for token in self.grammar.tokens() {
            match self.tables.action(state, token) {
                Action::Shift(target) => moves.shifts.push((token, target)),
                Action::Reduce(production) => {
                    let reductions = moves.reductions.iter_mut();
                    reductions.filter(|it| it.0 == production).for_each(|it| it.1.push(token));
                }
                Action::Accept => moves.accepts = true,
                Action::Error => {}
            }
        }
        moves.reductions.retain(|(_, tokens)| !tokens.is_empty());
        let gotos = self.grammar.rules().filter_map(|it| Some((it, self.tables.goto(state, it)?)));
        Moves { gotos: gotos.collect(), ..moves }
    }

    fn kernel(&self, state: State) -> impl Iterator<Item = String> {
        self.tables.kernel(state).iter().map(|item| Item::describe(*item, self.grammar))
    }

    /// How a conflict was settled.
    fn winner(&self, state: State, token: TokenKind) -> &'static str {
        match self.tables.action(state, token) {
            // The end of the input is shifted by reducing the rule that stands for it.
            Action::Reduce(production) if !self.grammar.marks_end(production) => "reduce",
            Action::Error => "error",
            _ => "shift",
        }
    }
}

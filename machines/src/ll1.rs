//! `ll1`: a predictive table with `synch` entries.
//!
//! The LL(1) form of the grammar has a nonterminal for each rule, and a *tail* for each later state
//! of its automaton that has a choice. So `E: E "+" T | T` becomes `E: T E'` and `E': "+" T E' | ε`.
//! An empty cell whose token is in the row's FOLLOW set holds `synch`.
//!
//! - At a blank cell, the token is discarded. The end of the input cannot be, and counts as `synch`.
//! - At `synch`, the nonterminal is popped, unless that would empty the stack with input left. Then
//!   the token is discarded.
//! - A terminal that does not match is popped. Input after the last is discarded.
//!
//! What is popped is inserted into the text. Steps with no token matched between them are one report.

use lrmend::{Rule, Symbol, TokenKind};

use crate::Table;
use crate::automata::{Automata, Move};
use crate::machine::Method;
use crate::run::Run;

pub(crate) struct Ll1 {
    automata: Automata,
    /// By state and token. A state that is no nonterminal has no cells.
    rows: Vec<Vec<Cell>>,
}

#[derive(Clone, Copy)]
enum Item {
    Terminal(TokenKind),
    /// By its state.
    Nonterminal(usize),
}

enum Cell {
    Expand(Vec<Item>),
    Synch,
    Blank,
}

impl Method for Ll1 {
    fn parse(&self, run: &mut Run<'_>) {
        let (automata, rules) = (&self.automata, &self.automata.rules);
        let start = Item::Nonterminal(automata.start(rules.grammar().start()));
        let mut stack = vec![Item::Terminal(TokenKind::END), start];
        while let Some(&top) = stack.last().filter(|_| !run.is_cancelled()) {
            let (token, names) = (run.token(), stack.iter().map(|&item| self.name(item)));
            let is_at_end = token == TokenKind::END;
            let missing = match top {
                Item::Terminal(wanted) if wanted == token => {
                    let action = || format!("match {}", rules.name(token));
                    run.show(names, || if is_at_end { "accept".into() } else { action() });
                    run.read();
                    stack.pop();
                    continue;
                }
                Item::Terminal(TokenKind::END) => Err("input is left"),
                Item::Terminal(wanted) => Ok(("no match", vec![wanted])),
                Item::Nonterminal(row) => match &self.rows[row][token.index()] {
                    Cell::Expand(items) => {
                        run.show(names, || format!("{}: {}", self.name(top), self.names(items)));
                        stack.pop();
                        stack.extend(items.iter().rev());
                        continue;
                    }
                    Cell::Blank if !is_at_end => Err("blank"),
                    Cell::Synch if stack.len() == 2 && !is_at_end => Err("synch at the bottom"),
                    _ => Ok(("synch", automata.completion(row))),
                },
            };
            match missing {
                Ok((why, text)) => {
                    let action = || format!("pop {}{}", self.name(top), rules.inserting(&text));
                    run.show(names, || format!("error: {why}, so {}", action()));
                    run.insert(&text);
                    stack.pop();
                }
                Err(why) => {
                    run.show(names, || format!("error: {why}, so discard the token"));
                    run.discard();
                }
            }
        }
    }

    fn tables(&self) -> Vec<Table> {
        let (rules, tokens) = (&self.automata.rules, self.automata.rules.tokens());
        let row = |(state, cells): (usize, &Vec<Cell>)| {
            let cell = |token: &TokenKind| match &cells[token.index()] {
                Cell::Expand(items) => self.names(items),
                Cell::Synch => "synch".into(),
                Cell::Blank => String::new(),
            };
            let name = self.name(Item::Nonterminal(state));
            [name].into_iter().chain(tokens.iter().map(cell)).collect::<Vec<_>>()
        };
        let columns = [String::new()].into_iter().chain(tokens.iter().map(|&it| rules.name(it)));
        let rows = self.rows.iter().enumerate().filter(|(_, cells)| !cells.is_empty());
        vec![Table::new("LL(1) table", columns, rows.map(row))]
    }
}

impl Ll1 {
    pub fn new(automata: Automata) -> Self {
        let row = |state: usize| {
            let rule = automata.states[state].rule;
            let cell = |token| match automata.decide(state, token) {
                Some(choice) => Cell::Expand(right_side(&automata, choice)),
                None if automata.follow(rule).contains(token) => Cell::Synch,
                None => Cell::Blank,
            };
            let is_row = state == automata.start(rule) || automata.only_move(state).is_none();
            let tokens = automata.rules.grammar().tokens();
            tokens.filter(|_| is_row && rule != Rule::ACCEPT).map(cell).collect()
        };
        Self { rows: (0..automata.states.len()).map(row).collect(), automata }
    }

    /// A tail has its rule's name, and one more prime than the row before it.
    fn name(&self, item: Item) -> String {
        match item {
            Item::Terminal(token) => self.automata.rules.name(token),
            Item::Nonterminal(state) => {
                let rule = self.automata.states[state].rule;
                let earlier = &self.rows[self.automata.start(rule)..state];
                let primes = earlier.iter().filter(|cells| !cells.is_empty()).count();
                self.automata.rules.name(rule) + &"'".repeat(primes)
            }
        }
    }

    fn names(&self, items: &[Item]) -> String {
        let names: Vec<String> = items.iter().map(|&item| self.name(item)).collect();
        if names.is_empty() { "ε".into() } else { names.join(" ") }
    }
}

/// The symbols from a move on, up to the rule's end or the tail of its next choice.
fn right_side(automata: &Automata, mut choice: Move) -> Vec<Item> {
    let mut items = Vec::new();
    while let Move::Edge(symbol, to) = choice {
        items.push(match symbol {
            Symbol::Token(token) => Item::Terminal(token),
            Symbol::Rule(rule) => Item::Nonterminal(automata.start(rule)),
        });
        choice = automata.only_move(to).unwrap_or_else(|| {
            items.push(Item::Nonterminal(to));
            Move::Return
        });
    }
    items
}

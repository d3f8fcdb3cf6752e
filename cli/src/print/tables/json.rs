//! The tables as JSON.

use std::io::{Result, Write};

use lrmend::{Production, State, Symbol, TokenKind};
use serde::{Serialize, Serializer};

use super::TablesReport;

#[derive(Serialize)]
struct Whole<'a> {
    grammar: &'a str,
    tables: &'a str,
    tokens: usize,
    rules: usize,
    productions: usize,
    states: usize,
    shift_reduce: usize,
    reduce_reduce: usize,
    conflicts: Vec<Conflict<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    sets: Option<Vec<Sets<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    automaton: Option<Automaton<'a>>,
}

#[derive(Serialize)]
struct Conflict<'a> {
    state: usize,
    token: &'a str,
    shifts: Vec<Quotation>,
    reductions: Vec<Quotation>,
    input: Option<Vec<&'a str>>,
    chosen: &'a str,
}

/// An item or a production, and its line in the grammar.
#[derive(Serialize)]
struct Quotation {
    text: String,
    line: usize,
}

#[derive(Serialize)]
struct Sets<'a> {
    rule: &'a str,
    nullable: bool,
    first: Vec<&'a str>,
    follow: Vec<&'a str>,
}

/// Written a state at a time: a large grammar has millions of actions.
struct Automaton<'a>(&'a TablesReport<'a>);

#[derive(Serialize)]
struct Row<'a> {
    items: Vec<String>,
    accepts: bool,
    shifts: Edges<'a>,
    reductions: Vec<Reduction<'a>>,
    gotos: Edges<'a>,
}

struct Edges<'a>(Vec<(&'a str, usize)>);

#[derive(Serialize)]
struct Reduction<'a> {
    #[serde(flatten)]
    production: Quotation,
    on: Vec<&'a str>,
}

impl Serialize for Automaton<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.tables.states().map(|state| self.0.row(state)))
    }
}

impl Serialize for Edges<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().copied())
    }
}

impl<'a> TablesReport<'a> {
    pub fn json(&self, output: &mut impl Write) -> Result<()> {
        let (tables, grammar) = (self.tables, self.grammar);
        let [tokens, rules, productions] = self.sizes();
        let conflicts = tables.conflicts().iter().zip(tables.conflict_inputs());
        let conflicts = conflicts.map(|(conflict, input)| Conflict {
            state: conflict.state().index(),
            token: grammar.name(conflict.token()),
            shifts: (tables.shifting_items(conflict).into_iter())
                .map(|it| Quotation {
                    text: it.describe(grammar),
                    line: grammar.line(it.production()),
                })
                .collect(),
            reductions: conflict.reductions().iter().map(|&it| self.quote(it)).collect(),
            input: input.map(|input| self.names(input)),
            chosen: self.winner(conflict.state(), conflict.token()),
        });
        let sets = grammar.rules().skip(1).map(|rule| Sets {
            rule: grammar.name(rule),
            nullable: grammar.is_nullable(rule),
            first: self.names(grammar.first(rule).iter()),
            follow: self.names(grammar.follow(rule).iter()),
        });
        let whole = Whole {
            grammar: self.name,
            tables: tables.kind().name(),
            tokens,
            rules,
            productions,
            states: tables.states().len(),
            shift_reduce: tables.shift_reduce_count(),
            reduce_reduce: tables.reduce_reduce_count(),
            conflicts: conflicts.collect(),
            sets: (!self.is_summary).then(|| sets.collect()),
            automaton: (!self.is_summary).then_some(Automaton(self)),
        };
        serde_json::to_writer(&mut *output, &whole)?;
        writeln!(output)
    }

    fn names(&self, tokens: impl IntoIterator<Item = TokenKind>) -> Vec<&'a str> {
        tokens.into_iter().map(|token| self.grammar.name(token)).collect()
    }

    fn quote(&self, production: Production) -> Quotation {
        Quotation { text: self.grammar.describe(production), line: self.grammar.line(production) }
    }

    fn edges(&self, edges: Vec<(impl Into<Symbol>, State)>) -> Edges<'a> {
        Edges(edges.into_iter().map(|(on, to)| (self.grammar.name(on), to.index())).collect())
    }

    fn row(&self, state: State) -> Row<'a> {
        let moves = self.moves(state);
        let reduction =
            |(production, on)| Reduction { production: self.quote(production), on: self.names(on) };
        Row {
            items: self.kernel(state).collect(),
            accepts: moves.accepts,
            shifts: self.edges(moves.shifts),
            reductions: moves.reductions.into_iter().map(reduction).collect(),
            gotos: self.edges(moves.gotos),
        }
    }
}

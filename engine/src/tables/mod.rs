//! Parse tables: four constructions, and the one flat form that they all fill.

mod automaton;
mod canonical;
mod expect;
mod fill;
mod lalr;
mod loops;
#[cfg(feature = "compile")]
mod pager;
mod reach;
mod resolve;
mod token_sets;

use std::sync::Arc;

use crate::error::LoadError;
use crate::grammar::{Grammar, TableKind};
use crate::ids::{Production, Rule, State, Symbol, TokenKind};
use crate::store::{Flat, stored_struct};
use crate::token_set::TokenSet;

/// What a parser does in a state, on seeing a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Action {
    /// Reads the token, and pushes this state.
    Shift(State),
    /// Replaces the symbols of this production by its rule.
    Reduce(Production),
    /// Ends, with a valid input.
    Accept,
    /// Stops: the token cannot stand here.
    Error,
}

/// A production, and how much of it has been read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    production: Production,
    dot: u32,
}
stored_struct!(Item { production, dot });

impl Item {
    pub(crate) fn new(production: Production, dot: usize) -> Self {
        Self { production, dot: dot as u32 }
    }

    /// The production.
    pub fn production(self) -> Production {
        self.production
    }

    /// How many of its symbols are on the stack.
    pub fn dot(self) -> usize {
        self.dot as usize
    }

    /// The symbols that are still to come.
    pub fn rest(self, grammar: &Grammar) -> &[Symbol] {
        &grammar.symbols(self.production)[self.dot()..]
    }

    /// The item as text, such as `sum: sum • "+" product`.
    pub fn describe(self, grammar: &Grammar) -> String {
        grammar.describe_with_dot(self.production, Some(self.dot()))
    }
}

/// A state and a token that allow several actions, where precedence does not choose.
///
/// It is settled as yacc does: by the shift if there is one, or else by the earliest production.
/// In grmtools' dialect, precedence may then still choose between that production and a shift.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict {
    state: State,
    token: TokenKind,
    shifts: bool,
    reductions: Vec<Production>,
}
stored_struct!(Conflict { state, token, shifts, reductions });

impl Conflict {
    /// The state.
    pub fn state(&self) -> State {
        self.state
    }

    /// The token.
    pub fn token(&self) -> TokenKind {
        self.token
    }

    /// Whether shifting the token is one of the actions.
    pub fn shifts(&self) -> bool {
        self.shifts
    }

    /// The productions that could be reduced, earliest first.
    pub fn reductions(&self) -> &[Production] {
        &self.reductions
    }
}

#[derive(Debug)]
struct StateFacts {
    kernel: Vec<Item>,
    /// Each completed production, with the tokens on which it lost to another action.
    reductions: Vec<(Production, Option<TokenSet>)>,
    default_reduction: Option<Production>,
}
stored_struct!(StateFacts { kernel, reductions, default_reduction });

#[derive(Debug)]
struct Contents {
    kind: TableKind,
    /// A row for each state and a cell for each token: see `cell`.
    actions: Flat,
    /// A row for each state and a cell for each rule. No goto leads to state 0.
    gotos: Flat,
    states: Vec<StateFacts>,
    conflicts: Vec<Conflict>,
    /// Whether precedence or a conflict took any action away.
    is_restricted: bool,
}
stored_struct!(Contents { kind, actions, gotos, states, conflicts, is_restricted });

/// An action cell is a tag in its two low bits, and a state or production above them.
mod cell {
    pub const ERROR: u32 = 0;
    /// An error that `%nonassoc` asks for, which no default reduction overrides.
    pub const FORBIDDEN: u32 = 4;
    pub const SHIFT: u32 = 1;
    pub const REDUCE: u32 = 2;
    pub const ACCEPT: u32 = 3;
}

/// The LR parse tables of a grammar. Cloning them is cheap.
///
/// Their methods panic when given a state, token or rule that they do not have.
#[derive(Clone, Debug)]
pub struct Tables {
    grammar: Grammar,
    contents: Arc<Contents>,
}
stored_struct!(Tables { grammar, contents });

impl Tables {
    /// Constructs the tables. Conflicts are settled and recorded, not refused.
    #[cfg(feature = "compile")]
    pub fn new(grammar: &Grammar, kind: TableKind) -> Result<Self, LoadError> {
        let automaton = match kind {
            TableKind::Pager => pager::construct(grammar)?,
            TableKind::Lalr => lalr::construct(grammar)?,
            TableKind::Slr => automaton::construct_slr(grammar)?,
            TableKind::Lr1 => canonical::construct(grammar)?,
        };
        let contents = Arc::new(fill::fill(grammar, automaton, kind));
        Ok(Self { grammar: grammar.clone(), contents })
    }

    /// The grammar that they were made from.
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// How they were made.
    pub fn kind(&self) -> TableKind {
        self.contents.kind
    }

    /// Every state. There is none after the end of the input.
    pub fn states(&self) -> impl ExactSizeIterator<Item = State> + Clone + use<> {
        (0..self.contents.states.len()).map(State::from_index)
    }

    /// The action in a state on a token.
    pub fn action(&self, state: State, token: TokenKind) -> Action {
        let cell = self.cell(state, token);
        match cell & 3 {
            cell::SHIFT => Action::Shift(State(cell >> 2)),
            cell::REDUCE => Action::Reduce(Production((cell >> 2) as u16)),
            cell::ACCEPT => Action::Accept,
            _ => Action::Error,
        }
    }

    /// The action as bison would take it: where there is none, a state reduces by its most
    /// frequent production, unless it can shift `error`.
    pub fn action_or_default(&self, state: State, token: TokenKind) -> Action {
        match self.contents.states[state.index()].default_reduction {
            Some(production) if self.cell(state, token) == cell::ERROR => {
                Action::Reduce(production)
            }
            _ => self.action(state, token),
        }
    }

    /// The state that a rule leads to from this one.
    pub fn goto(&self, state: State, rule: Rule) -> Option<State> {
        let width = self.grammar.rules().len();
        let target = self.contents.gotos[state.index() * width..][..width][rule.index()];
        (target != 0).then_some(State(target))
    }

    /// The state that a shift or a goto on this symbol leads to.
    pub fn successor(&self, state: State, symbol: impl Into<Symbol>) -> Option<State> {
        match symbol.into() {
            Symbol::Rule(rule) => self.goto(state, rule),
            Symbol::Token(token) => match self.action(state, token) {
                Action::Shift(target) => Some(target),
                _ => None,
            },
        }
    }

    /// The items that a state is made of, without those that its closure adds.
    pub fn kernel(&self, state: State) -> &[Item] {
        &self.contents.states[state.index()].kernel
    }

    /// The symbol that leads into a state. [`State::START`] has none.
    pub fn symbol_of(&self, state: State) -> Option<Symbol> {
        let item = self.kernel(state)[0];
        Some(self.grammar.symbols(item.production)[item.dot().checked_sub(1)?])
    }

    /// The productions that are complete in a state.
    pub fn reductions(&self, state: State) -> impl Iterator<Item = Production> + '_ {
        self.contents.states[state.index()].reductions.iter().map(|(production, _)| *production)
    }

    /// The conflicts that precedence did not settle, by state and then token.
    pub fn conflicts(&self) -> &[Conflict] {
        &self.contents.conflicts
    }

    /// The items that would shift a conflict's token. Unless it [shifts](Conflict::shifts), there
    /// are none.
    pub fn shifting_items(&self, conflict: &Conflict) -> Vec<Item> {
        let (grammar, kernel) = (&self.grammar, self.kernel(conflict.state));
        let end = grammar.end_rule().filter(|_| conflict.token == TokenKind::END);
        let is_token =
            |&it: &Symbol| it == conflict.token.into() || Some(it) == end.map(Symbol::Rule);
        let rules = automaton::closure_rules(grammar, kernel);
        let added = rules.iter().flat_map(|&rule| grammar.alternatives(rule));
        let items = kernel.iter().copied().chain(added.map(|&it| Item::new(it, 0)));
        items
            .filter(|it| conflict.shifts && it.rest(grammar).first().is_some_and(is_token))
            .collect()
    }

    /// For each of the [`conflicts`](Self::conflicts), a shortest input after which the
    /// conflict's token brings the parser to it. It holds `error` only where it must.
    ///
    /// A conflict has none where the way that others were settled keeps the parser from it, or
    /// where a search of some millions of steps finds none.
    pub fn conflict_inputs(&self) -> Vec<Option<Vec<TokenKind>>> {
        reach::conflict_inputs(self)
    }

    /// The number of shift/reduce conflicts, counted as bison counts them.
    pub fn shift_reduce_count(&self) -> usize {
        self.conflicts().iter().filter(|conflict| conflict.shifts).count()
    }

    /// The number of reduce/reduce conflicts, counted as bison counts them.
    pub fn reduce_reduce_count(&self) -> usize {
        self.conflicts().iter().map(|conflict| conflict.reductions.len() - 1).sum()
    }

    /// Oddities that the grammar's author would want to know of, a sentence each: rules that were
    /// left out, directives that have no effect, and unexpected conflicts.
    pub fn warnings(&self) -> Vec<String> {
        [self.grammar.warnings(), &expect::warnings(self)].concat()
    }

    /// Checks `%expect` and `%expect-rr`. Where only one of the two is given, the other is 0.
    ///
    /// The counts differ between kinds of tables, so they may hold either for these tables or
    /// for the grammar's [own kind](Grammar::table_kind). They bind no more than they do in bison
    /// or grmtools, and not at all under another start rule than the file's only one.
    #[cfg(feature = "compile")]
    pub fn check_conflicts(&self) -> Result<(), LoadError> {
        expect::check(self).or_else(|error| match self.grammar.table_kind() {
            own if own == self.kind() => Err(error),
            own => expect::check(&Self::new(&self.grammar, own)?).or(Err(error)),
        })
    }

    /// The places of a state's conflicts in the list.
    fn conflicts_in(&self, state: State) -> std::ops::Range<usize> {
        let conflicts = self.conflicts();
        conflicts.partition_point(|it| it.state < state)
            ..conflicts.partition_point(|it| it.state <= state)
    }

    /// Refuses tables whose settled conflicts make them reduce for ever.
    pub(crate) fn check_loops(&self) -> Result<(), LoadError> {
        loops::refuse(self)
    }

    /// The tokens that could follow this reduction, but on which another action won.
    pub(crate) fn overruled(&self, state: State, production: Production) -> Option<&TokenSet> {
        let reductions = &self.contents.states[state.index()].reductions;
        reductions.iter().find(|it| it.0 == production)?.1.as_ref()
    }

    /// Whether the tables may refuse a derivation that the grammar allows.
    pub(crate) fn is_restricted(&self) -> bool {
        self.contents.is_restricted
    }

    fn cell(&self, state: State, token: TokenKind) -> u32 {
        let width = self.grammar.tokens().len();
        self.contents.actions[state.index() * width..][..width][token.index()]
    }
}

//! The tables as the parser runs them.
//!
//! They differ from [`Tables`] in two ways. A chain of length-one reductions is one look-up. And
//! whatever leads into a known mistake is an error, so that no repair can go there.

use rustc_hash::FxHashMap;

use crate::ids::{Rule, State, TokenKind};
use crate::settings::Settings;
use crate::store::{Flat, stored_struct};
use crate::tables::{Action, Tables};

/// A state, as the offset of its row.
pub(crate) type Row = u32;

/// What a cell tells the parser to do.
#[derive(Clone, Copy)]
pub(crate) enum Move {
    Shift(Row),
    /// Pop `length` states, then go by the rule's column.
    Reduce {
        length: usize,
        column: usize,
    },
    Accept,
    Error,
}

const ERROR: u32 = 0;
/// Set above a length (15 bits) and a column (16 bits). A cell without it is a row to shift to.
const REDUCE: u32 = 1 << 31;
const ACCEPT: u32 = u32::MAX;

#[derive(Debug)]
pub(crate) struct Machine {
    /// For each state: a move for each token, an offset in `chains` for each rule, and the
    /// state's own number.
    cells: Flat,
    /// For a state and a rule, the state that each lookahead ends in once all the length-one
    /// reductions are done. Equal rows are shared.
    chains: Flat,
    width: usize,
}
stored_struct!(Machine { cells, chains, width });

impl Machine {
    pub fn new(tables: &Tables, settings: &Settings) -> Self {
        let grammar = tables.grammar();
        let token_count = grammar.tokens().len();
        let width = token_count + grammar.rules().len() + 1;
        let is_correct = grammar.reachable(|rule| settings.is_mistake(rule));
        let is_usable = |production| is_correct[grammar.rule_of(production).index()];
        let is_doomed = |state| !tables.kernel(state).iter().any(|it| is_usable(it.production()));
        let mut cells = Vec::with_capacity(tables.states().len() * width);
        for state in tables.states() {
            cells.extend(grammar.tokens().map(|token| match tables.action(state, token) {
                _ if settings.is_mistake(token) => ERROR,
                Action::Shift(target) if !is_doomed(target) => target.0 * width as u32,
                Action::Reduce(production) if is_usable(production) => {
                    let column = token_count + grammar.rule_of(production).index();
                    REDUCE | (grammar.symbols(production).len() << 16 | column) as u32
                }
                Action::Accept => ACCEPT,
                _ => ERROR,
            }));
            cells.extend(grammar.rules().map(|_| 0).chain([state.0]));
        }
        let mut machine = Self { cells: cells.into(), chains: Flat::default(), width };
        machine.collapse_chains(tables);
        machine
    }

    fn collapse_chains(&mut self, tables: &Tables) {
        let grammar = tables.grammar();
        let token_count = grammar.tokens().len();
        let mut offsets: FxHashMap<Vec<Row>, u32> = FxHashMap::default();
        let mut ends = Vec::new();
        for state in tables.states() {
            for rule in grammar.rules() {
                let Some(target) = tables.goto(state, rule) else { continue };
                ends.clear();
                ends.extend(grammar.tokens().map(|token| {
                    let mut end = target;
                    while let Move::Reduce { length: 1, column } = self.step(self.row(end), token)
                        && let Some(next) =
                            tables.goto(state, Rule::from_index(column - token_count))
                    {
                        end = next;
                    }
                    self.row(end)
                }));
                let offset = offsets.get(&ends).copied().unwrap_or_else(|| {
                    let offset = self.chains.len() as u32;
                    self.chains.to_mut().extend(&ends);
                    offsets.insert(ends.clone(), offset);
                    offset
                });
                let cell = self.row(state) as usize + token_count + rule.index();
                self.cells.to_mut()[cell] = offset;
            }
        }
    }

    #[inline]
    pub fn row(&self, state: State) -> Row {
        state.0 * self.width as u32
    }

    #[inline]
    pub fn state(&self, row: Row) -> State {
        State(self.cells[row as usize + self.width - 1])
    }

    #[inline]
    pub fn step(&self, row: Row, token: TokenKind) -> Move {
        decode(self.cells[row as usize + token.index()])
    }

    /// The state after a reduction onto `below`, and the length-one reductions that follow it.
    #[inline]
    pub fn after_reduction(&self, below: Row, column: usize, token: TokenKind) -> Row {
        self.chains[self.cells[below as usize + column] as usize + token.index()]
    }

    /// The fast path: reads tokens on a plain array of states, of which `rows[*top]` is the top.
    ///
    /// The array may hold just the upper part of a stack. A reduction that reaches under it is
    /// refused. After a refusal the array holds nothing of use.
    pub fn run(&self, rows: &mut [Row], top: &mut usize, tokens: &[TokenKind]) -> Result<(), Halt> {
        let (cells, chains) = (&*self.cells, &*self.chains);
        let mut height = *top;
        let mut row = rows[height];
        for (count, token) in tokens.iter().enumerate() {
            loop {
                if height + 1 >= rows.len() {
                    *top = height;
                    return Err(Halt::Full { count });
                }
                match decode(cells[row as usize + token.index()]) {
                    Move::Shift(target) => {
                        (row, height) = (target, height + 1);
                        rows[height] = row;
                        break;
                    }
                    Move::Reduce { length, column } => {
                        let below = height.checked_sub(length).ok_or(Halt::Refused)?;
                        row = chains[cells[rows[below] as usize + column] as usize + token.index()];
                        height = below + 1;
                        rows[height] = row;
                    }
                    Move::Accept => return Ok(()),
                    Move::Error => return Err(Halt::Refused),
                }
            }
        }
        *top = height;
        Ok(())
    }
}

/// Why the fast path stopped before the end of its tokens.
pub(crate) enum Halt {
    Refused,
    /// The array has no room, after this many tokens. With a longer one, it can go on.
    Full {
        count: usize,
    },
}

#[inline]
fn decode(cell: u32) -> Move {
    match cell {
        1..REDUCE => Move::Shift(cell),
        REDUCE..ACCEPT => Move::Reduce {
            length: (cell >> 16 & 0x7fff) as usize,
            column: (cell & 0xffff) as usize,
        },
        ACCEPT => Move::Accept,
        ERROR => Move::Error,
    }
}

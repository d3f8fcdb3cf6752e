//! The tables as the parser runs them.
//!
//! They differ from [`Tables`] in three ways:
//!
//! - Whatever leads into a known mistake is an error, so that no repair can go there.
//! - A chain of length-one reductions is one look-up, which gives the move after it too.
//! - On the fast path, a shift that such a reduction must follow is fused with it.
//!
//! In C's `= a ;`, the shift of `a` and its seventeen reductions to an expression are thus one
//! load from memory, which also says what to do with the `;`.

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

/// Why the fast path stopped before the end of its tokens.
pub(crate) enum Halt {
    Refused,
    /// The array has no room, after this many tokens. With a longer one, it can go on.
    Full {
        count: usize,
    },
}

const ERROR: u32 = 0;
/// Set above a column (15 bits) and a length (16 bits). A cell without it is a shift.
const REDUCE: u32 = 1 << 31;
const ACCEPT: u32 = u32::MAX;

/// A state's row ends with the columns of its number, of the rule that it must reduce a token to
/// (or 0), and of its list in `arrivals` if it is shifted to and need not.
const NUMBER: usize = 3;
const FORCED_RULE: usize = 2;
const OWN_ARRIVALS: usize = 1;

#[derive(Debug)]
pub(crate) struct Machine {
    /// For each state: a move for each token, an offset in `arrivals` for each rule, and the three
    /// last columns.
    cells: Flat,
    /// Lists of a pair for each lookahead: the state that a push ends in, once all the length-one
    /// reductions are done, and its move. A shift in such a move is the offset of the next list.
    arrivals: Flat,
    width: usize,
    token_count: usize,
}
stored_struct!(Machine { cells, arrivals, width, token_count });

impl Machine {
    pub fn new(tables: &Tables, settings: &Settings) -> Self {
        let grammar = tables.grammar();
        let token_count = grammar.tokens().len();
        let width = token_count + grammar.rules().len() + NUMBER;
        let is_correct = grammar.reachable(|rule| settings.is_mistake(rule));
        let is_usable = |production| is_correct[grammar.rule_of(production).index()];
        let is_doomed = |state| !tables.kernel(state).iter().any(|it| is_usable(it.production()));
        let column = |production| (token_count + grammar.rule_of(production).index()) as u32;
        let mut cells = Vec::with_capacity(tables.states().len() * width);
        for state in tables.states() {
            cells.extend(grammar.tokens().map(|token| match tables.action(state, token) {
                _ if settings.is_mistake(token) => ERROR,
                Action::Shift(target) if !is_doomed(target) => target.0 * width as u32,
                Action::Reduce(production) if is_usable(production) => {
                    REDUCE | column(production) << 16 | grammar.symbols(production).len() as u32
                }
                Action::Accept => ACCEPT,
                _ => ERROR,
            }));
            let forced_rule = match tables.kernel(state) {
                [only] if only.dot() == 1 && only.rest(grammar).is_empty() => {
                    column(only.production())
                }
                _ => 0,
            };
            cells.extend(grammar.rules().map(|_| 0).chain([state.0, forced_rule, 0]));
        }
        let mut machine =
            Self { cells: cells.into(), arrivals: Flat::default(), width, token_count };
        machine.add_arrivals(tables);
        machine
    }

    fn add_arrivals(&mut self, tables: &Tables) {
        let (grammar, token_count) = (tables.grammar(), self.token_count);
        // Equal lists are shared. None starts at 0, which as a move is an error.
        let (mut offsets, mut ends) = (FxHashMap::<Vec<Row>, u32>::default(), Vec::new());
        let mut arrivals = vec![0, ERROR];
        let mut offset_of = |ends: &Vec<Row>| {
            offsets.get(ends).copied().unwrap_or_else(|| {
                let offset = arrivals.len() as u32 / 2;
                arrivals.extend(ends.iter().flat_map(|&end| [end, ERROR]));
                offsets.insert(ends.clone(), offset);
                offset
            })
        };
        for state in tables.states() {
            let row = self.row(state) as usize;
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
                self.cells.to_mut()[row + token_count + rule.index()] = offset_of(&ends);
            }
            let is_shifted_to = tables.symbol_of(state).is_some_and(|it| it.token().is_some());
            if is_shifted_to && self.last_column(row as Row, FORCED_RULE) == 0 {
                let offset = offset_of(&vec![row as Row; token_count]);
                self.cells.to_mut()[row + self.width - OWN_ARRIVALS] = offset;
            }
        }
        for list in arrivals[2..].chunks_mut(2 * token_count) {
            for (token, pair) in grammar.tokens().zip(list.chunks_mut(2)) {
                pair[1] = self.fused_move(pair[0], token);
            }
        }
        self.arrivals = arrivals.into();
    }

    /// A move as `arrivals` has it.
    #[inline]
    fn fused_move(&self, row: Row, token: TokenKind) -> u32 {
        let cell = self.cells[row as usize + token.index()];
        let Move::Shift(target) = decode(cell) else { return cell };
        match self.last_column(target, FORCED_RULE) {
            0 => self.last_column(target, OWN_ARRIVALS),
            column => self.cells[(row + column) as usize],
        }
    }

    #[inline]
    fn last_column(&self, row: Row, from_end: usize) -> u32 {
        self.cells[row as usize + self.width - from_end]
    }

    #[inline]
    pub fn token_count(&self) -> usize {
        self.token_count
    }

    #[inline]
    pub fn row(&self, state: State) -> Row {
        state.0 * self.width as u32
    }

    #[inline]
    pub fn state(&self, row: Row) -> State {
        State(self.last_column(row, NUMBER))
    }

    #[inline]
    pub fn step(&self, row: Row, token: TokenKind) -> Move {
        decode(self.cells[row as usize + token.index()])
    }

    /// The state after a reduction onto `below`, and the length-one reductions that follow it.
    #[inline]
    pub fn after_reduction(&self, below: Row, column: usize, token: TokenKind) -> Row {
        self.arrivals[2 * (self.cells[below as usize + column] as usize + token.index())]
    }

    /// The fast path: reads tokens on a plain array of states, of which `rows[*top]` is the top.
    /// The last token is only shifted, since what follows it is not known.
    ///
    /// The array may hold just the upper part of a stack. A reduction that reaches under it is
    /// refused. After a refusal the array holds nothing of use.
    pub fn run(&self, rows: &mut [Row], top: &mut usize, tokens: &[TokenKind]) -> Result<(), Halt> {
        let (cells, (arrivals, _)) = (&*self.cells, self.arrivals.as_chunks::<2>());
        let Some((&first, mut rest)) = tokens.split_first() else { return Ok(()) };
        let (mut height, mut token) = (*top, first);
        let mut next_move = self.fused_move(rows[height], token);
        loop {
            let (below, list) = match decode(next_move) {
                Move::Shift(list) if height + 1 < rows.len() => {
                    let Some((&next, after)) = rest.split_first() else {
                        rows[height + 1] = cells[rows[height] as usize + token.index()];
                        *top = height + 1;
                        return Ok(());
                    };
                    (token, rest) = (next, after);
                    (height, list)
                }
                Move::Reduce { length, .. } if length > height => return Err(Halt::Refused),
                Move::Reduce { length, column } if height - length + 1 < rows.len() => {
                    (height - length, cells[rows[height - length] as usize + column])
                }
                Move::Shift(_) | Move::Reduce { .. } => {
                    *top = height;
                    return Err(Halt::Full { count: tokens.len() - rest.len() - 1 });
                }
                Move::Accept => return Ok(()),
                Move::Error => return Err(Halt::Refused),
            };
            height = below + 1;
            [rows[height], next_move] = arrivals[list as usize + token.index()];
        }
    }
}

#[inline]
fn decode(cell: u32) -> Move {
    match cell {
        1..REDUCE => Move::Shift(cell),
        REDUCE..ACCEPT => Move::Reduce {
            length: (cell & 0xffff) as usize,
            column: (cell >> 16 & 0x7fff) as usize,
        },
        ACCEPT => Move::Accept,
        ERROR => Move::Error,
    }
}

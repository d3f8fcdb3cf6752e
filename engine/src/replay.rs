//! Replays a settled parse, once and in order, to a listener that builds something.

use std::ops::Range;
use std::sync::Arc;

use crate::ids::{Production, State, Symbol, TokenKind};
use crate::language::{Language, Machine, Move, Recogniser, Row};
use crate::recovery::{Departure, MadeUp, Script};
use crate::refusal::{Cancel, ParseError};
use crate::tables::{Action, Tables};
use crate::tokens::Tokens;

/// Between so many tokens, a replay can be cancelled.
const TOKENS_AT_A_TIME: usize = 1 << 12;

/// A stack starts with room for so many symbols, since growing it is a good part of a short parse.
pub(crate) const USUAL_DEPTH: usize = 32;

const TAKEN_BEFORE: &str = "the first phase has taken this step";

/// All that there is to replay.
#[derive(Clone, Copy)]
pub(crate) struct Derivation<'a> {
    pub language: &'a Language,
    pub tokens: &'a Arc<Tokens>,
    pub script: &'a Script,
    pub cancel: &'a Cancel,
}

/// Hears a derivation from the bottom up.
pub(crate) trait Listener {
    /// Tokens that are in no derivation. It comes just before the next leaf, or the end.
    fn skip(&mut self, positions: Range<usize>);
    fn token(&mut self, position: usize);
    /// A missing token or rule.
    fn missing(&mut self, symbol: Symbol, text: Option<&str>);
    /// yacc's `error`, with the tokens under it.
    fn error(&mut self, positions: Range<usize>);
    fn reduce(&mut self, production: Production, length: usize);

    /// All the length-one reductions in a row that a token calls for on top of the state `below`.
    /// They depend on nothing else but the symbol that they start from.
    #[inline]
    fn reduce_chain(
        &mut self,
        _below: State,
        _token: TokenKind,
        chain: impl Iterator<Item = Production>,
    ) {
        chain.for_each(|production| self.reduce(production, 1));
    }
}

/// Hears nothing.
struct Deaf;

impl Listener for Deaf {
    fn skip(&mut self, _: Range<usize>) {}
    fn token(&mut self, _: usize) {}
    fn missing(&mut self, _: Symbol, _: Option<&str>) {}
    fn error(&mut self, _: Range<usize>) {}
    fn reduce(&mut self, _: Production, _: usize) {}
    fn reduce_chain(&mut self, _: State, _: TokenKind, _: impl Iterator<Item = Production>) {}
}

impl<'a> Derivation<'a> {
    pub fn replay(self, listener: &mut impl Listener) -> Result<(), ParseError> {
        let mut player = self.play(usize::MAX, listener)?;
        player.reduce_before(TokenKind::END);
        player.flush_skipped();
        Ok(())
    }

    /// The tokens that can be read after those before a position, and the repairs among them.
    pub fn expected_before(self, position: usize) -> Vec<TokenKind> {
        let (machine, grammar) = (self.language.machine(), self.language.grammar());
        let rows = self.play(position, &mut Deaf).map_or(vec![0], |player| player.rows);
        let can_read = |&token: &TokenKind| Recogniser::new(machine, &rows[1..]).read(&[token]);
        grammar.tokens().filter(|&token| token != TokenKind::ERROR).filter(can_read).collect()
    }

    /// Replays all that comes before the input token at `limit`, but for what is made up there.
    fn play<'l, L: Listener>(
        self,
        limit: usize,
        listener: &'l mut L,
    ) -> Result<Player<'l, L>, ParseError>
    where
        'a: 'l,
    {
        let (tables, machine) = (self.language.tables(), self.language.machine());
        let mut rows = Vec::with_capacity(USUAL_DEPTH);
        rows.push(machine.row(State::START));
        let mut player = Player { tables, machine, listener, rows, skipped: 0..0 };
        let mut position = 0;
        let read = |player: &mut Player<'_, _>, positions: Range<usize>| {
            for start in positions.clone().step_by(TOKENS_AT_A_TIME) {
                self.cancel.check()?;
                player.read_input(self.tokens, start..positions.end.min(start + TOKENS_AT_A_TIME));
            }
            self.cancel.check()
        };
        let departures = self.script.departures.iter();
        for &(before, departure) in departures.take_while(|it| (it.0 as usize) < limit) {
            read(&mut player, position..before as usize)?;
            position = before as usize;
            match departure {
                Departure::Skip(end) => {
                    (player.skipped, position) = (position..end as usize, end as usize)
                }
                Departure::Reduce(production) => player.reduce(production),
                Departure::MadeUp(number) => player.make_up(&self.script.made_up[number as usize]),
            }
        }
        read(&mut player, position..self.tokens.len().min(limit))?;
        Ok(player)
    }
}

struct Player<'a, L> {
    tables: &'a Tables,
    machine: &'a Machine,
    listener: &'a mut L,
    rows: Vec<Row>,
    /// Held back until the next leaf, so that it does not end up inside what is finished.
    skipped: Range<usize>,
}

impl<L: Listener> Player<'_, L> {
    fn top(&self) -> Row {
        self.rows[self.rows.len() - 1]
    }

    fn read_input(&mut self, tokens: &Tokens, positions: Range<usize>) {
        for position in positions {
            let token = tokens.kind(position);
            let Move::Shift(row) = self.reduce_before(token) else {
                unreachable!("{TAKEN_BEFORE}")
            };
            self.flush_skipped();
            self.rows.push(row);
            self.listener.token(position);
        }
    }

    fn make_up(&mut self, made_up: &MadeUp) {
        if made_up.is_error() {
            let skipped = std::mem::take(&mut self.skipped);
            self.listener.error(made_up.position() - skipped.len()..made_up.position());
        } else {
            made_up.symbol.token().inspect(|&token| _ = self.reduce_before(token));
            self.flush_skipped();
            self.listener.missing(made_up.symbol, made_up.text());
        }
        self.push(made_up.symbol);
    }

    #[inline]
    fn flush_skipped(&mut self) {
        if !self.skipped.is_empty() {
            self.listener.skip(std::mem::take(&mut self.skipped));
        }
    }

    /// Gives the move that comes after the reductions.
    #[inline(always)]
    fn reduce_before(&mut self, token: TokenKind) -> Move {
        let (tables, machine, grammar) = (self.tables, self.machine, self.tables.grammar());
        let mut next = machine.step(self.top(), token);
        while let Move::Reduce { length, column } = next {
            let (mut state, height) = (machine.state(self.top()), self.rows.len() - length);
            let row = self.rows[height - 1];
            let (below, end) = (machine.state(row), machine.after_reduction(row, column, token));
            // Known early, it settles the next branch while the listener works.
            next = machine.step(end, token);
            if length != 1
                && let Action::Reduce(production) = tables.action(state, token)
            {
                self.listener.reduce(production, length);
                state = tables.goto(below, grammar.rule_of(production)).expect(TAKEN_BEFORE);
            }
            if length == 1 || machine.row(state) != end {
                let chain = std::iter::from_fn(|| {
                    let Action::Reduce(production) = tables.action(state, token) else {
                        return None;
                    };
                    (grammar.symbols(production).len() == 1).then_some(())?;
                    state = tables.goto(below, grammar.rule_of(production))?;
                    Some(production)
                });
                self.listener.reduce_chain(below, token, chain);
            }
            self.rows.truncate(height);
            self.rows.push(end);
        }
        next
    }

    #[inline]
    fn reduce(&mut self, production: Production) {
        let grammar = self.tables.grammar();
        let length = grammar.symbols(production).len();
        self.rows.truncate(self.rows.len() - length);
        self.push(grammar.rule_of(production).into());
        self.listener.reduce(production, length);
    }

    #[inline]
    fn push(&mut self, symbol: Symbol) {
        let next = self.tables.successor(self.machine.state(self.top()), symbol);
        self.rows.push(self.machine.row(next.expect(TAKEN_BEFORE)));
    }
}

//! The second phase: replays the settled parse, once and in order, to a listener.

use std::ops::Range;

use crate::recovery::{Deed, MadeUp};
use crate::{Action, ErrorSite, Production, State, Symbol, Tables, TokenKind, Tokens};

/// Where the parse departs from reading each input token in turn.
#[derive(Clone, Debug)]
enum Event {
    /// Skips the tokens up to this position.
    Skip(usize),
    MadeUp(MadeUp),
    Reduce(Production),
}

/// The departures, each with the number of input tokens before it. Valid input has none.
#[derive(Clone, Debug, Default)]
pub(crate) struct Script(Vec<(usize, Event)>);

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
}

impl Script {
    pub fn of(site: ErrorSite<'_>) -> Self {
        let (mut events, mut position) = (Vec::new(), 0);
        let skip = |events: &mut Vec<_>, from, to| {
            events.extend((from < to).then_some((from, Event::Skip(to))))
        };
        for entry in &site.history {
            let after = entry.position as usize;
            match entry.deed {
                Deed::Start => {}
                Deed::Input => skip(&mut events, position, after - 1),
                Deed::MadeUp(number) => {
                    skip(&mut events, position, after);
                    events.push((after, Event::MadeUp(site.made_up[number as usize].clone())));
                }
                Deed::Reduce(production) => events.push((position, Event::Reduce(production))),
            }
            position = after;
        }
        skip(&mut events, position, site.tokens().len());
        Self(events)
    }

    pub fn has_error_token(&self) -> bool {
        self.0.iter().any(|(_, event)| matches!(event, Event::MadeUp(it) if it.is_error()))
    }

    pub fn replay(&self, tables: &Tables, tokens: &Tokens, listener: &mut impl Listener) {
        let mut player = Player { tables, listener, states: vec![State::START], skipped: 0..0 };
        let mut position = 0;
        for (before, event) in &self.0 {
            player.read_input(tokens, position..*before);
            position = *before;
            match event {
                Event::Skip(end) => (player.skipped, position) = (position..*end, *end),
                Event::Reduce(production) => player.reduce(*production),
                Event::MadeUp(made_up) => player.make_up(made_up),
            }
        }
        player.read_input(tokens, position..tokens.len());
        player.reduce_before(TokenKind::END);
        player.flush_skipped();
    }
}

struct Player<'a, L> {
    tables: &'a Tables,
    listener: &'a mut L,
    states: Vec<State>,
    /// Held back until the next leaf, so that it does not end up inside what is finished.
    skipped: Range<usize>,
}

impl<L: Listener> Player<'_, L> {
    fn top(&self) -> State {
        self.states[self.states.len() - 1]
    }

    fn read_input(&mut self, tokens: &Tokens, positions: Range<usize>) {
        for position in positions {
            let token = tokens.kind(position);
            self.reduce_before(token);
            self.flush_skipped();
            self.push(token.into());
            self.listener.token(position);
        }
    }

    fn make_up(&mut self, made_up: &MadeUp) {
        if made_up.is_error() {
            let skipped = std::mem::take(&mut self.skipped);
            self.listener.error(made_up.position - skipped.len()..made_up.position);
        } else {
            made_up.symbol.token().inspect(|&token| self.reduce_before(token));
            self.flush_skipped();
            self.listener.missing(made_up.symbol, made_up.text.as_deref());
        }
        self.push(made_up.symbol);
    }

    #[inline]
    fn flush_skipped(&mut self) {
        if !self.skipped.is_empty() {
            self.listener.skip(std::mem::take(&mut self.skipped));
        }
    }

    #[inline]
    fn reduce_before(&mut self, token: TokenKind) {
        while let Action::Reduce(production) = self.tables.action(self.top(), token) {
            self.reduce(production);
        }
    }

    #[inline]
    fn reduce(&mut self, production: Production) {
        let grammar = self.tables.grammar();
        let length = grammar.symbols(production).len();
        self.states.truncate(self.states.len() - length);
        self.push(grammar.rule_of(production).into());
        self.listener.reduce(production, length);
    }

    #[inline]
    fn push(&mut self, symbol: Symbol) {
        let next = self.tables.successor(self.top(), symbol);
        self.states.push(next.expect("the first phase has taken this step"));
    }
}

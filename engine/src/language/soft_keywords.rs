//! Decides whether each soft keyword is its keyword or a name.
//!
//! The two readings race over the tokens that follow, and the one that gets further wins. If both are
//! valid it is the keyword, and if both fail at one token it is the name. In Python's `match (x).y = 1`, both read up to `y`, and only the name takes
//! the `=`.
//!
//! Up to the first error, they start on the parser's own stack. After it, that stack depends on a
//! repair that is not made yet. They then start in every state that has just read the word, and a
//! reduction that goes under that state may go on in any state that its rule leads to.

use std::cell::Cell;

use smallvec::{SmallVec, smallvec};

use super::machine::Move;
use super::{Language, Recogniser, Row};
use crate::ids::{State, Symbol, TokenKind};
use crate::tables::Action;

/// How many moves of a parser a race may take before the first error, and after it. A token takes
/// about ten for each stack.
const MOST_MOVES: usize = 1 << 16;
const MOST_MOVES_AFTER_ERROR: usize = 1 << 12;

/// What is known of the text before a block.
#[derive(Clone, PartialEq)]
pub(super) enum Context {
    /// It has no error, and leads to this stack.
    Valid(Vec<Row>),
    /// It has one, and ends with this token.
    Broken(TokenKind),
}

impl Default for Context {
    fn default() -> Self {
        Self::Valid(Vec::new())
    }
}

impl Context {
    pub fn bytes(&self) -> usize {
        match self {
            Self::Valid(stack) => size_of_val(&stack[..]),
            Self::Broken(_) => 0,
        }
    }
}

/// Turns into names the soft keywords of a block that are names. It fails if the block is too short
/// to tell.
pub(super) fn settle(
    language: &Language,
    is_last: bool,
    context: &mut Context,
    kinds: &mut [TokenKind],
) -> Option<()> {
    let (mut recogniser, first_previous) = match context {
        Context::Valid(stack) => {
            (Some(Recogniser::new(language.machine(), stack)), TokenKind::INVALID)
        }
        Context::Broken(last) => (None, *last),
    };
    let (facts, mut read) = (language.cached(Facts::of), 0);
    for position in 0..kinds.len() {
        let Some(name) = facts.names[kinds[position].index()] else { continue };
        let previous = position.checked_sub(1).map_or(first_previous, |it| kinds[it]);
        let allow = |token| language.settings().can_follow(previous, token);
        if allow(kinds[position]) {
            recogniser.take_if(|it| !it.read(&kinds[read..position]));
            read = position;
            let stack = recogniser.as_ref().map(Recogniser::stack);
            let is_mistaken = facts.are_mistaken[kinds[position].index()];
            let mut race =
                Race { language, facts: &facts, stack, is_mistaken, moves: Cell::new(0) };
            // The word itself may be the first error, as a `case` is that lacks its indentation.
            if [name, kinds[position]].iter().all(|&it| race.start(it).is_empty()) {
                race.stack = None;
            }
            let may_be_name = allow(name);
            if !may_be_name || race.keyword_wins(&kinds[position..], name, is_last)? {
                continue;
            }
        }
        kinds[position] = name;
    }
    recogniser.take_if(|it| !it.read(&kinds[read..]));
    *context = match recogniser {
        Some(recogniser) => Context::Valid(recogniser.stack().to_vec()),
        None => Context::Broken(kinds.last().copied().unwrap_or(first_previous)),
    };
    Some(())
}

struct Facts {
    /// For each soft keyword, what it is otherwise.
    names: Vec<Option<TokenKind>>,
    /// Whether each token stands only in known mistakes, as Python's `print` does.
    are_mistaken: Vec<bool>,
    /// The states that each token leads to, and then those that each rule does.
    entered: Vec<Vec<State>>,
}

impl Facts {
    fn of(language: &Language) -> Self {
        let (grammar, tables, machine) =
            (language.grammar(), language.tables(), language.machine());
        let mut entered = vec![Vec::new(); grammar.tokens().len() + grammar.rules().len()];
        for state in tables.states() {
            match tables.symbol_of(state) {
                Some(Symbol::Token(token)) => entered[token.index()].push(state),
                Some(Symbol::Rule(rule)) => {
                    entered[machine.token_count() + rule.index()].push(state)
                }
                None => {}
            }
        }
        let names: Vec<_> =
            grammar.tokens().map(|it| language.settings().soft_keyword_name(it)).collect();
        let is_mistaken = |token: TokenKind| {
            let shifts = |state| matches!(machine.step(machine.row(state), token), Move::Shift(_));
            names[token.index()].is_some() && !tables.states().any(shifts)
        };
        Self { are_mistaken: grammar.tokens().map(is_mistaken).collect(), names, entered }
    }
}

/// So many states of the parser's stack, and others on top of them.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Stack {
    kept: usize,
    above: SmallVec<[State; 8]>,
}

struct Race<'a> {
    language: &'a Language,
    facts: &'a Facts,
    /// The parser's stack without its start state, if that is known.
    stack: Option<&'a [Row]>,
    /// Whether the keyword stands only in known mistakes. Otherwise those end a reading.
    is_mistaken: bool,
    moves: Cell<usize>,
}

impl Race<'_> {
    /// The tokens start with the keyword. There is no answer if they end too soon.
    fn keyword_wins(&self, tokens: &[TokenKind], name: TokenKind, is_last: bool) -> Option<bool> {
        let (keyword, is_mistaken) = (tokens[0], self.is_mistaken);
        let (mut as_keyword, mut as_name) = (self.start(keyword), self.start(name));
        let has_keyword = |stack: &Stack| {
            let states = &self.facts.entered[keyword.index()];
            stack.above.iter().any(|state| states.contains(state))
        };
        let most_moves = if self.stack.is_some() { MOST_MOVES } else { MOST_MOVES_AFTER_ERROR };
        for place in 1.. {
            if as_keyword.is_empty() {
                return Some(false);
            }
            // A known mistake must be whole, since no repair can use its keyword.
            if is_mistaken && !as_keyword.iter().all(has_keyword) {
                return Some(as_name.is_empty());
            }
            let is_ahead = || as_name.iter().all(|stack| as_keyword.binary_search(stack).is_ok());
            if !is_mistaken && is_ahead() || place > tokens.len() || self.moves.get() > most_moves {
                break;
            }
            let token = tokens.get(place).copied().or(is_last.then_some(TokenKind::END))?;
            let readings = [Some(token), self.facts.names[token.index()]];
            for stacks in [&mut as_keyword, &mut as_name] {
                *stacks = self.read(stacks, readings.into_iter().flatten());
            }
        }
        Some(!as_keyword.is_empty() && (!is_mistaken || as_name.is_empty()))
    }

    fn start(&self, token: TokenKind) -> Vec<Stack> {
        match self.stack {
            Some(rows) => self.read(&[Stack { kept: rows.len() + 1, above: smallvec![] }], [token]),
            None => self.entered(token.index()).collect(),
        }
    }

    fn entered(&self, symbol: usize) -> impl Iterator<Item = Stack> {
        self.facts.entered[symbol].iter().map(|&state| Stack { kept: 0, above: smallvec![state] })
    }

    /// The stacks after a token, which may have several readings.
    fn read(&self, stacks: &[Stack], readings: impl IntoIterator<Item = TokenKind>) -> Vec<Stack> {
        let (tables, grammar) = (self.language.tables(), self.language.grammar());
        let is_barred =
            |symbol: Symbol| !self.is_mistaken && self.language.settings().is_mistake(symbol);
        let mut shifted = Vec::new();
        for token in readings.into_iter().filter(|&it| !is_barred(it.into())) {
            let (mut pending, mut guessed) = (stacks.to_vec(), Vec::new());
            // Copying a stack takes as long as some moves do.
            self.moves.update(|it| it + stacks.iter().map(|it| it.above.len()).sum::<usize>());
            while let Some(mut stack) = pending.pop() {
                self.moves.update(|it| it + 1);
                let Some(top) = self.top(&stack) else { continue };
                match tables.action(top, token) {
                    Action::Shift(state) => {
                        stack.above.push(state);
                        shifted.push(stack);
                    }
                    Action::Accept => shifted.push(stack),
                    Action::Error => {}
                    Action::Reduce(it) if is_barred(grammar.rule_of(it).into()) => {}
                    Action::Reduce(production) => {
                        let (rule, length) =
                            (grammar.rule_of(production), grammar.symbols(production).len());
                        let own = length.min(stack.above.len());
                        stack.above.truncate(stack.above.len() - own);
                        stack.kept = stack.kept.saturating_sub(length - own);
                        if let Some(below) = self.top(&stack) {
                            pending.extend(tables.goto(below, rule).map(|state| {
                                stack.above.push(state);
                                stack
                            }));
                        } else if !guessed.contains(&rule) {
                            guessed.push(rule);
                            pending.extend(self.entered(grammar.tokens().len() + rule.index()));
                        }
                    }
                }
            }
        }
        shifted.sort_unstable();
        shifted.dedup();
        shifted
    }

    fn top(&self, stack: &Stack) -> Option<State> {
        stack.above.last().copied().or_else(|| match stack.kept.checked_sub(1)? {
            0 => Some(State::START),
            kept => Some(self.language.machine().state(self.stack?[kept - 1])),
        })
    }
}

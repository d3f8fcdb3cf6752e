//! A parse in progress.
//!
//! Valid stretches run on the fast path, and leave checkpoints. Where that stops, the stretch is
//! read again one token at a time, with an entry in the history for each, up to the error.

use std::any::{Any, TypeId};
use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::completion::Completions;
use super::history::{Checkpoint, History, append};
use super::stacks::Stacks;
use super::{
    Allowance, Budget, Entry, Event, Input, MadeUp, NodeId, Read, Repair, Settled, Tentative,
};
use crate::ids::{State, TokenKind};
use crate::language::{Language, Machine, Row};
use crate::refusal::{Limits, ParseError};

/// How many tokens lie between two checkpoints.
const STRETCH: usize = 1024;
/// So many tokens after a repair are read in detail, since errors come in groups.
const AFTERMATH: usize = 16;
/// What the report of an error takes, and that of each token which a repair inserts or deletes.
const ERROR_BYTES: usize = 250;
const EDIT_BYTES: usize = 100;

pub(crate) struct ParseState<'a> {
    input: Input<'a>,
    machine: &'a Machine,
    budget: Budget,
    limits: Limits,
    /// The next input token, and the stack before it.
    position: usize,
    top: NodeId,
    earliest: usize,
    /// Where the last repair's steps ended.
    pub(super) last_repair_end: Option<usize>,
    /// The offset at which the last rewrite ended. The next must start after it.
    pub(super) rewritten_to: Option<usize>,
    /// By how many levels the repairs so far indent the rest of the text.
    pub(super) deepening: isize,
    history: History,
    pub(super) made_up: Vec<MadeUp>,
    /// For an `error`, the numbers of the made-up symbols that were popped for it. They last as
    /// long as it does.
    covers: FxHashMap<u32, Vec<u32>>,
    pub stacks: RefCell<Stacks>,
    pub(super) completions: RefCell<Completions>,
    pub(super) memos: RefCell<FxHashMap<TypeId, Rc<dyn Any>>>,
    /// How many repairs there have been, and what their reports will take.
    repairs: usize,
    report_bytes: usize,
    /// A limit that a repair was found to be over, before it was made.
    refusal: RefCell<Option<ParseError>>,
    /// Room for the fast path.
    kinds: Vec<TokenKind>,
    rows: Vec<Row>,
}

impl<'a> ParseState<'a> {
    pub fn new(mut input: Input<'a>, allowance: Allowance, limits: Limits) -> Self {
        input.keep_if_few_blocks(1);
        Self {
            machine: input.language().machine(),
            budget: Budget::new(allowance, input.cancel().clone()),
            input,
            limits,
            position: 0,
            top: NodeId::BOTTOM,
            earliest: 0,
            last_repair_end: None,
            rewritten_to: None,
            deepening: 0,
            history: History::new(),
            made_up: Vec::new(),
            covers: FxHashMap::default(),
            stacks: RefCell::new(Stacks::new()),
            completions: RefCell::default(),
            memos: RefCell::default(),
            report_bytes: 0,
            repairs: 0,
            refusal: RefCell::default(),
            kinds: Vec::new(),
            rows: Vec::new(),
        }
    }

    #[inline]
    pub fn language(&self) -> &'a Language {
        self.input.language()
    }

    #[inline]
    pub fn machine(&self) -> &'a Machine {
        self.machine
    }

    #[inline]
    pub fn text(&self) -> &'a str {
        self.input.text()
    }

    #[inline]
    pub fn input(&self) -> &Input<'a> {
        &self.input
    }

    #[inline]
    pub fn token_text(&self, position: usize) -> &'a str {
        &self.text()[self.input.span(position).range()]
    }

    #[inline]
    pub fn position(&self) -> usize {
        self.position
    }

    /// The first position that a repair may go back to.
    #[inline]
    pub fn earliest(&self) -> usize {
        self.earliest
    }

    #[inline]
    pub fn budget(&self) -> &Budget {
        &self.budget
    }

    pub fn top(&self) -> NodeId {
        self.top
    }

    #[inline]
    pub fn state(&self, stack: NodeId) -> State {
        self.machine.state(self.stacks.borrow().row(stack))
    }

    pub fn history_length(&self) -> usize {
        self.history.len()
    }

    /// How long the history was when the parser came to a position that a repair may go back to.
    #[inline]
    pub(super) fn history_length_at(&self, position: usize) -> Option<usize> {
        let back = self.position.checked_sub(position).filter(|_| position >= self.earliest)?;
        Some(self.history.len() - back)
    }

    /// An entry of the history. The stacks must not be borrowed.
    #[inline]
    pub fn entry(&self, number: usize) -> Entry {
        self.history.entry(number, |checkpoint| self.rebuild(checkpoint))
    }

    #[cold]
    fn rebuild(&self, checkpoint: &Checkpoint) -> Vec<Entry> {
        let mut stack = checkpoint.stack;
        let read = |position| {
            let entry = self.read(stack, position).expect("the fast path has read this token");
            stack = entry.stack;
            entry
        };
        checkpoint.positions.clone().map(read).collect()
    }

    /// The entry for an input token, or else whether the parser accepts.
    #[inline]
    fn read(&self, stack: NodeId, position: usize) -> Result<Entry, bool> {
        let token = self.input.kind(position);
        match self.stacks.borrow_mut().read(self.machine, stack, token) {
            Read::Shifted { stack, untouched } => {
                Ok(Entry { event: Event::Input, stack, untouched, position: position as u32 + 1 })
            }
            end => Err(matches!(end, Read::Accepted)),
        }
    }

    /// Reads on to the next error, and tells whether there is one.
    pub fn read_to_error(&mut self) -> Result<bool, ParseError> {
        let mut in_detail = if self.last_repair_end.is_some() { AFTERMATH } else { 0 };
        loop {
            let (stack, start) = (self.top, self.position);
            for _ in 0..in_detail {
                if let Some(is_error) = self.read_token()? {
                    return Ok(is_error);
                }
            }
            // The fast path gave up on a valid stretch, which needs no more than the others.
            if in_detail == STRETCH {
                self.history.replace(self.history.len() - STRETCH, Vec::new());
                self.history.push_checkpoint(Checkpoint { stack, positions: start..self.position });
            }
            self.check()?;
            while self.read_stretch() {
                self.check()?;
            }
            in_detail = STRETCH;
        }
    }

    /// Reads one token in detail. If the parser stops there, it tells whether that is at an error.
    #[inline]
    pub fn read_token(&mut self) -> Result<Option<bool>, ParseError> {
        match self.read(self.top, self.position) {
            Ok(entry) => {
                (self.top, self.position) = (entry.stack, self.position + 1);
                self.history.push(entry);
                self.check_depth(entry.stack).map(|()| None)
            }
            Err(accepts) => self.check().map(|()| Some(!accepts)),
        }
    }

    /// Reads a stretch on the fast path, if that takes all of it.
    fn read_stretch(&mut self) -> bool {
        self.input.copy_kinds(self.position..self.position + STRETCH, &mut self.kinds);
        let (machine, stacks) = (self.machine, self.stacks.get_mut());
        let Some(top) =
            stacks.run(machine, self.top, &self.kinds, self.limits.depth, &mut self.rows)
        else {
            return false;
        };
        let positions = self.position..self.position + self.kinds.len();
        self.position = positions.end;
        let stack = std::mem::replace(&mut self.top, top);
        self.history.push_checkpoint(Checkpoint { stack, positions });
        true
    }

    /// Whether the parse may go on.
    pub fn check(&self) -> Result<(), ParseError> {
        self.input.check()?;
        self.has_room_for(0);
        self.refusal.borrow().clone().map_or(Ok(()), Err)
    }

    #[inline]
    fn check_depth(&self, stack: NodeId) -> Result<(), ParseError> {
        let limit = self.limits.depth;
        let is_within = self.stacks.borrow().depth(stack) as usize <= limit;
        if is_within { Ok(()) } else { Err(ParseError::TooDeep { limit }) }
    }

    /// Whether the limit on memory allows a repair with so many edits. If not, the parse ends.
    pub fn has_room_for(&self, edits: usize) -> bool {
        let kept =
            self.history.bytes() + self.stacks.borrow().bytes() + self.completions.borrow().bytes();
        let bytes = (kept + self.report_bytes).saturating_add(edits.saturating_mul(EDIT_BYTES));
        let limit = self.limits.memory;
        if bytes > limit {
            self.refusal.replace(Some(ParseError::TooMuchMemory { limit }));
        }
        bytes <= limit
    }

    /// The tokens that the parser would have taken here.
    pub fn expected(&self) -> impl Iterator<Item = TokenKind> {
        let (top, machine) = (self.top, self.machine);
        (self.language().grammar().tokens())
            .filter(|&token| token != TokenKind::ERROR)
            .filter(move |&token| self.stacks.borrow_mut().can_read(machine, top, token))
    }

    /// What a token of a rewrite is on a stack: a soft keyword is a name wherever one can stand.
    pub fn reading(&self, stack: NodeId, token: TokenKind) -> TokenKind {
        let name = self.language().settings().soft_keyword_name(token);
        name.filter(|&it| self.stacks.borrow_mut().can_read(self.machine, stack, it))
            .unwrap_or(token)
    }

    /// Asks for repairs, and sweeps away the stacks that were only tried.
    pub fn with_trials(&mut self, ask: impl FnOnce(&Self) -> Vec<Repair>) -> Vec<Repair> {
        self.stacks.get_mut().begin_trials();
        let repairs = ask(self);
        if self.stacks.get_mut().end_trials() {
            self.history.forget_rebuilt();
        }
        repairs
    }

    /// The valid ones among some repairs, each with its place in the list. The first is always
    /// run. The others are run while the fund lasts.
    pub fn valid<'s>(
        &'s self,
        repairs: &'s [Repair],
    ) -> impl Iterator<Item = (usize, Tentative)> + 's {
        let affordable = repairs.iter().enumerate();
        affordable.take_while(|&(place, _)| place == 0 || self.budget.has_funds()).filter_map(
            |(place, repair)| {
                let before = self.stacks.borrow().steps;
                let tentative = Tentative::run(self, repair);
                self.budget.spend(self.stacks.borrow().steps - before + repair.steps().len());
                Some((place, tentative.filter(|it| self.may_deepen(self.deepening_by(it)))?))
            },
        )
    }

    /// Makes the first of an error's repairs part of the parse. Of the others it keeps what they
    /// make up, for the report. All of them together insert and delete `edits` tokens.
    pub fn commit(&mut self, outcomes: Vec<Tentative>, edits: usize) -> Result<(), ParseError> {
        let mut outcomes = outcomes.into_iter();
        let Some(first) = outcomes.next() else { return Ok(()) };
        first.entries.iter().try_for_each(|entry| self.check_depth(entry.stack))?;
        let number = |number| match self.entry(number).event {
            Event::MadeUp(number) => Some(number),
            _ => None,
        };
        let mut popped: Vec<u32> = (first.kept..self.history.len()).filter_map(number).collect();
        self.deepening += self.deepening_by(&first);
        self.top = first.last_entry(self).stack;
        self.history.replace(first.kept, first.entries);
        append(&mut self.made_up, first.made_up);
        self.made_up.extend(outcomes.flat_map(|other| other.made_up));
        // Under `error` the text stays as it is, and so do earlier fixes to it.
        if let Some(error) = first.leading_error.filter(|_| !popped.is_empty()) {
            self.covers.entry(error).or_default().append(&mut popped);
        }
        while let Some(number) = popped.pop() {
            self.made_up[number as usize].is_withdrawn = true;
            popped.extend(self.covers.remove(&number).into_iter().flatten());
        }
        (self.position, self.earliest) = (first.position, first.position);
        self.last_repair_end = Some(first.steps_end);
        self.rewritten_to = first.rewrites.last().map(|it| it.span.end()).or(self.rewritten_to);
        self.repairs += 1;
        self.input.keep_if_few_blocks(self.repairs + 1);
        self.report_bytes += ERROR_BYTES + edits * EDIT_BYTES;
        self.check()
    }

    /// Ends a parse that has accepted, and frees what only recovery needs.
    pub fn finish(self) -> Settled<'a> {
        drop((self.completions, self.memos));
        let stacks = self.stacks.into_inner();
        let steps = self.budget.spent().max(stacks.steps as u64);
        Settled::new(self.input, self.history, self.made_up, stacks, steps)
    }
}

impl std::fmt::Debug for ParseState<'_> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter
            .debug_struct("ParseState")
            .field("position", &self.position)
            .finish_non_exhaustive()
    }
}

//! The cheapest text that completes the parse from a stack.
//!
//! What is found for one stack is kept, and serves every later stack that shares its lower part.
//! That keeps the fallback linear when many errors lie on top of a deep stack.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::stacks::Stacks;
use super::{NodeId, Read};
use crate::ids::{Rule, TokenKind};
use crate::language::{Derivations, Exit, Forbidden, Language};

/// A failed walk down the stack is not worth remembering for its first few points.
const SHORT_WALK: usize = 4;
/// After those, one point in this many is marked. A later walk that joins it soon meets a mark.
const MARK_INTERVAL: usize = 16;

/// A point on the way down: a stack, and the rule that has just been reduced onto it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Point {
    stack: NodeId,
    reduced: Option<Rule>,
    forbidden: Forbidden,
}

impl Point {
    fn top(stack: NodeId) -> Self {
        Self { stack, reduced: None, forbidden: 0 }
    }

    /// Where an exit leads, unless it ends the parse.
    fn after(self, exit: &Exit, stacks: &Stacks) -> Option<Self> {
        let stack = stacks.below(self.stack, exit.pops);
        let next = Self { stack, reduced: Some(exit.rule), forbidden: exit.way.forbidden };
        (exit.rule != Rule::ACCEPT).then_some(next)
    }
}

/// The cost from a point to the end, and the number of the exit to take. None where there is no way.
type Best = Option<(u64, u32)>;

/// A list for each stack node. Unlike a hash table it has no spare room, and is read in order.
#[derive(Default)]
struct BestExits {
    /// For each node, one more than the place of its newest record.
    newest: Vec<u32>,
    records: Vec<Record>,
}

struct Record {
    reduced: Option<Rule>,
    forbidden: Forbidden,
    /// [`NO_WAY`], if there is none.
    cost: u64,
    exit: u32,
    /// One more than the place of the same node's record before it.
    older: u32,
}

const NO_WAY: u64 = u64::MAX;

impl BestExits {
    fn get(&self, point: Point) -> Option<Best> {
        let record = |link: u32| self.records.get((link as usize).checked_sub(1)?);
        let newest = record(*self.newest.get(point.stack.index())?);
        (std::iter::successors(newest, |it| record(it.older)))
            .find(|it| (it.reduced, it.forbidden) == (point.reduced, point.forbidden))
            .map(|it| (it.cost != NO_WAY).then_some((it.cost, it.exit)))
    }

    fn insert(&mut self, Point { stack, reduced, forbidden }: Point, best: Best) {
        self.newest.resize(self.newest.len().max(stack.index() + 1), 0);
        let older =
            std::mem::replace(&mut self.newest[stack.index()], self.records.len() as u32 + 1);
        let (cost, exit) = best.unwrap_or((NO_WAY, 0));
        self.records.push(Record { reduced, forbidden, cost, exit, older });
    }
}

#[derive(Default)]
pub(super) struct Completions {
    derivations: Derivations,
    best: BestExits,
    /// Points from which a token cannot be read anywhere along the completion.
    hopeless: FxHashSet<(Point, TokenKind)>,
}

impl Completions {
    pub fn bytes(&self) -> usize {
        size_of_val(&self.best.newest[..]) + size_of_val(&self.best.records[..])
    }

    fn exits(&mut self, language: &Language, stacks: &Stacks, point: Point) -> Rc<[Exit]> {
        let state = language.machine().state(stacks.row(point.stack));
        self.derivations.exits(language, state, point.reduced, point.forbidden)
    }

    /// Whether the parse can be completed from a stack. This finds the completion too.
    pub fn exists(&mut self, language: &Language, stacks: &mut Stacks, stack: NodeId) -> bool {
        let mut pending = vec![Point::top(stack)];
        while let Some(&point) = pending.last() {
            stacks.steps += 1;
            let waiting = pending.len();
            if self.best.get(point).is_none() {
                let mut best = None;
                for (number, exit) in self.exits(language, stacks, point).iter().enumerate() {
                    let rest =
                        match point.after(exit, stacks).map(|next| (next, self.best.get(next))) {
                            None => Some(0),
                            Some((_, Some(known))) => known.map(|(cost, _)| cost),
                            Some((next, None)) => {
                                pending.push(next);
                                None
                            }
                        };
                    let total = rest.map(|rest| (rest + exit.way.cost, number as u32));
                    best = best.into_iter().chain(total).min();
                }
                if pending.len() > waiting {
                    continue;
                }
                self.best.insert(point, best);
            }
            pending.pop();
        }
        self.best.get(Point::top(stack)).flatten().is_some()
    }

    /// As much of a stack's completion as is needed before a token can be read, if it can be
    /// read anywhere along it. [`exists`](Self::exists) must have been true for the stack.
    pub fn up_to(
        &mut self,
        language: &Language,
        stacks: &mut Stacks,
        mut stack: NodeId,
        anchor: TokenKind,
    ) -> Option<Vec<TokenKind>> {
        let machine = language.machine();
        let (mut inserted, mut passed) = (Vec::new(), Vec::new());
        if stacks.can_read(machine, stack, anchor) {
            return Some(inserted);
        }
        let mut next = Some(Point::top(stack));
        while let Some(point) = next.filter(|&point| !self.hopeless.contains(&(point, anchor))) {
            stacks.steps += 1;
            passed.push(point);
            let exits = self.exits(language, stacks, point);
            let exit = &exits[self.best.get(point)??.1 as usize];
            for &token in &exit.way.tokens {
                let Read::Shifted { stack: after, .. } = stacks.read(machine, stack, token) else {
                    return None;
                };
                stack = after;
                inserted.push(token);
                if stacks.can_read(machine, stack, anchor) {
                    return Some(inserted);
                }
            }
            next = point.after(exit, stacks);
        }
        let marked = passed.into_iter().skip(SHORT_WALK).step_by(MARK_INTERVAL);
        self.hopeless.extend(marked.map(|point| (point, anchor)));
        None
    }
}

//! The A* search, over parsers. Edits that lead to the same parser share a vertex.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::iter::successors;
use std::sync::Arc;

use lrmend::{Action, ErrorSite, TokenKind, Trial};
use rustc_hash::FxHashMap;

use super::balance::{Balance, Surplus};
use super::bound::Bound;
use super::plan::Edit;
use crate::search::{TokenClasses, UNREACHABLE};

/// What a new vertex takes from the budget, beside its trial's own steps.
const STEPS_FOR_A_VERTEX: usize = 8;

#[derive(Clone, Copy)]
struct Vertex<'a> {
    trial: Trial<'a>,
    cost: u32,
    surplus: Surplus,
    /// The number of the last edit on the way here.
    last_edit: Option<u32>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Task {
    /// Makes a vertex of the parser as it really was at the entry's position.
    GoBack,
    /// Makes those edits at a vertex whose bounds lie from `least` to the entry's total. Most
    /// edits are hopeless, and so are never made.
    Edit { vertex: u32, least: u32 },
    /// Reads the next token at a vertex.
    Keep { vertex: u32 },
}

/// The greatest comes first: the least total, then the furthest on, then the newest.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Entry {
    /// A lower bound on the cost of all that the task leads to.
    total: Reverse<u32>,
    position: usize,
    task: Task,
}

struct Search<'a> {
    site: &'a ErrorSite<'a>,
    bound: Bound<'a>,
    balance: Arc<Balance>,
    /// The edits at any position: one insertion for each token class, and none for the
    /// deletion. The most welcome comes last, so that it is the newest.
    choices: Vec<Option<TokenKind>>,
    vertices: Vec<Vertex<'a>>,
    /// Each edit, and the number of the one before it.
    edits: Vec<(Edit, Option<u32>)>,
    /// The least cost at which each parser has been reached.
    costs: FxHashMap<Trial<'a>, u32>,
    open: BinaryHeap<Entry>,
}

/// The cheapest edits from the site's earliest position on after which the parser accepts.
pub(super) fn cheapest_edits(site: &ErrorSite<'_>) -> Option<Vec<Edit>> {
    let mut search = Search::new(site)?;
    let surplus = search.balance.at(site);
    search.schedule(search.balance.cost(surplus), site.position(), Task::GoBack);
    while let Some(Entry { total: Reverse(total), position, task }) = search.open.pop() {
        // Once the budget is spent, trials refuse moves that the cheapest edits may need.
        site.budget().spend(1).then_some(())?;
        match task {
            Task::GoBack => search.go_back(position, surplus, total),
            Task::Edit { vertex, least } => search.edit(vertex, least, total),
            Task::Keep { vertex } if search.vertices[vertex as usize].trial.accepts() => {
                return Some(search.edits_to(vertex));
            }
            Task::Keep { vertex } => search.keep(vertex, total),
        }
    }
    None
}

impl<'a> Search<'a> {
    fn new(site: &'a ErrorSite<'a>) -> Option<Self> {
        let is_avoided = |token: &TokenKind| site.language().grammar().avoids_inserting(*token);
        let token_classes = site.language().cached(TokenClasses::of);
        let insertions =
            token_classes.groups.iter().map(|it| it.iter().copied().min_by_key(is_avoided));
        let mut choices: Vec<_> = insertions.rev().chain([None]).collect();
        choices.sort_by_key(|choice| {
            Reverse(choice.as_ref().map_or(1, |it| 2 * u8::from(is_avoided(it))))
        });
        Some(Self {
            site,
            bound: Bound::new(site)?,
            balance: site.language().cached(Balance::of),
            choices,
            vertices: Vec::new(),
            edits: Vec::new(),
            costs: FxHashMap::default(),
            open: BinaryHeap::new(),
        })
    }

    fn go_back(&mut self, position: usize, surplus: Surplus, total: u32) {
        let Some(trial) = self.site.trial_at(position) else { return };
        let vertex = self.add(Vertex { trial, cost: 0, surplus, last_edit: None });
        self.schedule_edits(vertex, total);
        if position > self.site.earliest() {
            self.schedule(total.max(self.bound.before(position)), position - 1, Task::GoBack);
        }
    }

    /// The vertex, unless its parser has since been reached for less.
    fn current(&self, vertex: u32) -> Option<Vertex<'a>> {
        Some(self.vertices[vertex as usize]).filter(|it| self.costs[&it.trial] == it.cost)
    }

    fn keep(&mut self, vertex: u32, total: u32) {
        let Some(from) = self.current(vertex) else { return };
        self.schedule_edits(vertex, total);
        if let Some(trial) = from.trial.keep() {
            self.reach(Vertex { trial, ..from }, None, total);
        }
    }

    fn schedule_edits(&mut self, vertex: u32, total: u32) {
        let Vertex { trial, cost, .. } = self.vertices[vertex as usize];
        let total = total.max(cost + self.bound.with_edit(trial.position()));
        self.schedule(total, trial.position(), Task::Edit { vertex, least: 0 });
    }

    fn edit(&mut self, vertex: u32, least: u32, total: u32) {
        let Some(from) = self.current(vertex) else { return };
        let tables = self.site.language().tables();
        let (position, state) = (from.trial.position(), from.trial.state());
        // An insertion after a deletion is the same as one before it.
        let last_edit = from.last_edit.map(|number| self.edits[number as usize].0);
        let has_just_deleted =
            last_edit.is_some_and(|it| it.inserted.is_none() && it.position + 1 == position);
        self.site.budget().spend(self.choices.len() / 8);
        let mut next = UNREACHABLE;
        for place in 0..self.choices.len() {
            let inserted = self.choices[place];
            let is_hopeless =
                |token| has_just_deleted || tables.action(state, token) == Action::Error;
            if inserted.is_some_and(is_hopeless) {
                continue;
            }
            let (cost, surplus, bound) = self.appraise(from, inserted);
            let edit = Edit { position, inserted };
            if bound > total {
                next = next.min(bound);
            } else if bound >= least
                && let Some(trial) = edit.apply(from.trial)
            {
                self.reach(Vertex { trial, cost, surplus, ..from }, Some(edit), total);
            }
        }
        self.schedule(next, position, Task::Edit { vertex, least: next });
    }

    /// The cost and the surplus after an edit, and a bound on the total that needs no trial.
    fn appraise(&self, from: Vertex<'a>, inserted: Option<TokenKind>) -> (u32, Surplus, u32) {
        let (settings, position) = (self.site.language().settings(), from.trial.position());
        let (token, count) = inserted.map_or_else(|| (from.trial.token(), -1), |token| (token, 1));
        let (price, rest) = match inserted {
            Some(_) => (settings.insert_cost(token), self.bound.after(token, position)),
            None => (settings.delete_cost(token), self.bound.from(position + 1)),
        };
        let (cost, surplus) = (from.cost + price, self.balance.with(from.surplus, token, count));
        (cost, surplus, cost + rest.max(self.balance.cost(surplus)))
    }

    fn reach(&mut self, mut vertex: Vertex<'a>, edit: Option<Edit>, total: u32) {
        if self.costs.get(&vertex.trial).is_some_and(|&known| known <= vertex.cost) {
            return;
        }
        if let Some(edit) = edit {
            self.edits.push((edit, vertex.last_edit.replace(self.edits.len() as u32)));
        }
        let total = total.max(vertex.cost + self.bound.remaining(vertex.trial));
        let position = edit.map_or(vertex.trial.position(), |edit| edit.position);
        let vertex = self.add(vertex);
        self.schedule(total, position, Task::Keep { vertex });
    }

    fn add(&mut self, vertex: Vertex<'a>) -> u32 {
        self.site.budget().spend(STEPS_FOR_A_VERTEX);
        self.costs.insert(vertex.trial, vertex.cost);
        self.vertices.push(vertex);
        self.vertices.len() as u32 - 1
    }

    fn schedule(&mut self, total: u32, position: usize, task: Task) {
        if total < UNREACHABLE {
            self.open.push(Entry { total: Reverse(total), position, task });
        }
    }

    fn edits_to(&self, vertex: u32) -> Vec<Edit> {
        let edit = |number: Option<u32>| number.map(|number| self.edits[number as usize]);
        let last = edit(self.vertices[vertex as usize].last_edit);
        let mut edits: Vec<_> = successors(last, |it| edit(it.1)).map(|it| it.0).collect();
        edits.reverse();
        edits
    }
}

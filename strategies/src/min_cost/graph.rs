//! The A* search. Partial repairs that lead to the same parser share a vertex.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use lrmend::{Action, ErrorSite, Step, TokenKind, Trial};
use rustc_hash::FxHashMap;

use super::bound::Bound;
use super::heuristic;
use crate::search::{TokenClasses, UNREACHABLE};

/// What a new vertex costs, beside its trial's own steps.
const STEPS_FOR_A_VERTEX: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Move {
    Insert(TokenKind),
    Keep,
    Delete,
}

impl From<Move> for Step {
    fn from(edge: Move) -> Self {
        match edge {
            Move::Insert(token) => Self::Insert(token),
            Move::Keep => Self::Keep,
            Move::Delete => Self::Delete,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Place<'a> {
    pub trial: Trial<'a>,
    /// The input tokens that were shifted since the last edit.
    shifts: u8,
    /// An insertion after a deletion is the same as one before it, and is left out.
    has_just_deleted: bool,
}

pub(super) struct Vertex<'a> {
    pub place: Place<'a>,
    pub cost: u32,
    /// The last of the edges into it that give that cost.
    last_edge: Option<u32>,
}

#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub from: usize,
    pub by: Move,
    previous: Option<u32>,
}

/// Vertex 0 is the error itself.
pub(super) struct Graph<'a> {
    pub vertices: Vec<Vertex<'a>>,
    edges: Vec<Edge>,
    /// The vertices at which a cheapest repair holds.
    pub goals: Vec<usize>,
}

/// A lower bound on what a trial must still spend, after so many shifts in a row.
type Remaining<'s, 'a> = dyn FnMut(Trial<'a>, usize) -> u32 + 's;

struct Search<'s, 'a> {
    site: &'a ErrorSite<'a>,
    token_classes: &'s TokenClasses,
    graph: Graph<'a>,
    numbers: FxHashMap<Place<'a>, usize>,
    /// The least total first. Among equals the dearest so far, which is the nearest to a goal.
    open: BinaryHeap<(Reverse<u32>, u32, usize)>,
    /// The cost of the goals, once there is one.
    ceiling: u32,
}

impl<'a> Graph<'a> {
    /// Searches with the quick bound for `patience` steps, and then again with the exact one.
    pub fn search(site: &'a ErrorSite<'a>, steps: u64, patience: u64) -> Self {
        let reserve = site.budget().left().saturating_sub(steps);
        let token_classes = site.language().cached(TokenClasses::of);
        let mut quick = Bound::new(site);
        let mut search = Search::new(site, &token_classes);
        let early_reserve = reserve.max(site.budget().left().saturating_sub(patience));
        if search.run(early_reserve, &mut |trial, shifts| quick.remaining(trial, shifts)) {
            return search.graph;
        }
        // The heuristic may take half of what is left.
        let Some(mut heuristic) = heuristic::of(site, reserve.midpoint(site.budget().left()))
        else {
            search.run(reserve, &mut |trial, shifts| quick.remaining(trial, shifts));
            return search.graph;
        };
        let mut again = Search { ceiling: search.ceiling, ..Search::new(site, &token_classes) };
        again.run(reserve, &mut |trial, shifts| match heuristic.remaining(trial, shifts) {
            0 => quick.remaining(trial, shifts),
            cost => cost,
        });
        if again.graph.goals.is_empty() { search.graph } else { again.graph }
    }

    pub fn edges_into(&self, vertex: usize) -> impl Iterator<Item = Edge> + '_ {
        let edge = |number: Option<u32>| number.map(|number| self.edges[number as usize]);
        std::iter::successors(edge(self.vertices[vertex].last_edge), move |it| edge(it.previous))
    }
}

impl<'s, 'a> Search<'s, 'a> {
    fn new(site: &'a ErrorSite<'a>, token_classes: &'s TokenClasses) -> Self {
        let place = Place { trial: site.trial(), shifts: 0, has_just_deleted: false };
        let vertices = vec![Vertex { place, cost: 0, last_edge: None }];
        Self {
            site,
            token_classes,
            graph: Graph { vertices, edges: Vec::new(), goals: Vec::new() },
            numbers: FxHashMap::from_iter([(place, 0)]),
            open: BinaryHeap::from([(Reverse(0), 0, 0)]),
            ceiling: UNREACHABLE - 1,
        }
    }

    /// Goes on until the budget is down to `reserve`, and tells whether every goal was found.
    fn run(&mut self, reserve: u64, bound: &mut Remaining<'_, 'a>) -> bool {
        while let Some(&(Reverse(total), cost, vertex)) = self.open.peek()
            && total <= self.ceiling
        {
            if self.site.budget().left() <= reserve || self.site.budget().is_spent() {
                return false;
            }
            self.open.pop();
            if cost == self.graph.vertices[vertex].cost {
                self.expand(vertex, bound);
            }
        }
        true
    }

    fn expand(&mut self, vertex: usize, bound: &mut Remaining<'_, 'a>) {
        let language = self.site.language();
        let settings = language.settings();
        let Vertex { place: Place { trial, shifts, has_just_deleted }, cost, .. } =
            self.graph.vertices[vertex];
        if usize::from(shifts) >= settings.hold() || trial.accepts() {
            self.ceiling = cost;
            self.graph.goals.push(vertex);
            return;
        }
        if let Some(trial) = trial.keep() {
            let place = Place { trial, shifts: shifts + 1, has_just_deleted: false };
            self.reach(place, cost, vertex, [Move::Keep], bound);
        }
        let deleted = cost + settings.delete_cost(trial.token());
        if deleted <= self.ceiling
            && let Some(trial) = trial.delete()
        {
            let place = Place { trial, shifts: 0, has_just_deleted: true };
            self.reach(place, deleted, vertex, [Move::Delete], bound);
        }
        if has_just_deleted || cost == self.ceiling {
            return;
        }
        let state = trial.state();
        for group in &self.token_classes.groups {
            let inserted = cost + settings.insert_cost(group[0]);
            if inserted <= self.ceiling
                && language.tables().action(state, group[0]) != Action::Error
                && let Some(trial) = trial.insert(group[0])
            {
                let place = Place { trial, shifts: 0, has_just_deleted: false };
                self.reach(
                    place,
                    inserted,
                    vertex,
                    group.iter().map(|&it| Move::Insert(it)),
                    bound,
                );
            }
        }
    }

    /// Records that each of some moves leads to a place.
    fn reach(
        &mut self,
        place: Place<'a>,
        cost: u32,
        from: usize,
        moves: impl IntoIterator<Item = Move>,
        bound: &mut Remaining<'_, 'a>,
    ) {
        let total = cost + bound(place.trial, place.shifts.into());
        if total > self.ceiling {
            return;
        }
        self.site.budget().spend(STEPS_FOR_A_VERTEX);
        let Graph { vertices, edges, .. } = &mut self.graph;
        let number = *self.numbers.entry(place).or_insert_with(|| {
            vertices.push(Vertex { place, cost: UNREACHABLE, last_edge: None });
            vertices.len() - 1
        });
        let vertex = &mut vertices[number];
        if cost < vertex.cost {
            (vertex.cost, vertex.last_edge) = (cost, None);
            self.open.push((Reverse(total), cost, number));
        }
        if cost == vertex.cost {
            for by in moves {
                edges.push(Edge { from, by, previous: vertex.last_edge });
                vertex.last_edge = Some(edges.len() as u32 - 1);
            }
        }
    }
}

//! The A* search. Partial repairs that lead to the same parser share a vertex.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use lrmend::{Action, ErrorSite, Step, TokenKind, Trial};
use rustc_hash::FxHashMap;

use super::bound::Bound;
use crate::search::UNREACHABLE;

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

struct Search<'a> {
    site: &'a ErrorSite<'a>,
    graph: Graph<'a>,
    bound: Bound<'a>,
    numbers: FxHashMap<Place<'a>, usize>,
    /// The least total first. Among equals the dearest so far, which is the nearest to a goal.
    open: BinaryHeap<(Reverse<u32>, u32, usize)>,
    /// The cost of the goals, once there is one.
    ceiling: u32,
}

impl<'a> Graph<'a> {
    pub fn search(site: &'a ErrorSite<'a>, steps: u64) -> Self {
        let reserve = site.budget().left().saturating_sub(steps);
        let place = Place { trial: site.trial(), shifts: 0, has_just_deleted: false };
        let vertices = vec![Vertex { place, cost: 0, last_edge: None }];
        let mut search = Search {
            site,
            graph: Self { vertices, edges: Vec::new(), goals: Vec::new() },
            bound: Bound::new(site),
            numbers: FxHashMap::from_iter([(place, 0)]),
            open: BinaryHeap::from([(Reverse(0), 0, 0)]),
            ceiling: UNREACHABLE - 1,
        };
        while let Some((Reverse(total), cost, vertex)) = search.open.pop()
            && total <= search.ceiling
            && site.budget().left() > reserve
            && !site.budget().is_spent()
        {
            if cost == search.graph.vertices[vertex].cost {
                search.expand(vertex);
            }
        }
        search.graph
    }

    pub fn edges_into(&self, vertex: usize) -> impl Iterator<Item = Edge> + '_ {
        let edge = |number: Option<u32>| number.map(|number| self.edges[number as usize]);
        std::iter::successors(edge(self.vertices[vertex].last_edge), move |it| edge(it.previous))
    }
}

impl<'a> Search<'a> {
    fn expand(&mut self, vertex: usize) {
        let language = self.site.language();
        let settings = language.settings();
        let Vertex { place: Place { trial, shifts, has_just_deleted }, cost, .. } =
            self.graph.vertices[vertex];
        if usize::from(shifts) >= settings.hold() || trial.accepts() {
            self.ceiling = cost;
            self.graph.goals.push(vertex);
            return;
        }
        self.reach(vertex, Move::Keep, cost, || trial.keep());
        self.reach(vertex, Move::Delete, cost + settings.delete_cost(trial.token()), || {
            trial.delete()
        });
        if has_just_deleted || cost == self.ceiling {
            return;
        }
        let state = trial.state();
        for token in language.grammar().tokens() {
            if language.tables().action(state, token) != Action::Error {
                self.reach(vertex, Move::Insert(token), cost + settings.insert_cost(token), || {
                    trial.insert(token)
                });
            }
        }
    }

    fn reach(
        &mut self,
        from: usize,
        by: Move,
        cost: u32,
        moved: impl FnOnce() -> Option<Trial<'a>>,
    ) {
        let Some(trial) = (cost <= self.ceiling).then(moved).flatten() else { return };
        let shifts = if by == Move::Keep { self.graph.vertices[from].place.shifts + 1 } else { 0 };
        let total = cost + self.bound.remaining(trial, shifts.into());
        if total > self.ceiling {
            return;
        }
        self.site.budget().spend(STEPS_FOR_A_VERTEX);
        let place = Place { trial, shifts, has_just_deleted: by == Move::Delete };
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
            edges.push(Edge { from, by, previous: vertex.last_edge });
            vertex.last_edge = Some(edges.len() as u32 - 1);
        }
    }
}

//! Lists the best of the paths through the search's graph, without listing them all.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use lrmend::{ErrorSite, Repair, Step};
use rustc_hash::FxHashMap;

use super::graph::{Graph, Move};
use crate::search::ParseAheadCache;

/// How far past the error the parse is followed.
const LOOKAHEAD: usize = 250;

/// What counts against a path, in order: avoided insertions, deletions, and late tokens.
type Blemishes = [u64; 3];

fn add(site: &ErrorSite<'_>, [avoided, deletions, lateness]: Blemishes, by: Move) -> Blemishes {
    match by {
        Move::Insert(token) => {
            let is_avoided = site.language().grammar().avoids_inserting(token);
            [avoided + u64::from(is_avoided), deletions, lateness + token.index() as u64]
        }
        Move::Delete => [avoided, deletions + 1, lateness],
        Move::Keep => [avoided, deletions, lateness],
    }
}

/// For each vertex on the way to a goal, the fewest blemishes of a path to it.
fn least_blemishes(site: &ErrorSite<'_>, graph: &Graph<'_>) -> FxHashMap<usize, Blemishes> {
    let mut least = FxHashMap::from_iter([(0, Blemishes::default())]);
    let mut pending = graph.goals.clone();
    while let Some(&vertex) = pending.last() {
        let waiting = pending.len();
        pending.extend(
            graph.edges_into(vertex).map(|edge| edge.from).filter(|it| !least.contains_key(it)),
        );
        if pending.len() == waiting {
            let paths = graph.edges_into(vertex).map(|edge| add(site, least[&edge.from], edge.by));
            least.insert(vertex, paths.min().unwrap_or_default());
            pending.pop();
        }
    }
    least
}

/// The end of a path: from a vertex to a goal.
struct Tail {
    vertex: usize,
    blemishes: Blemishes,
    /// The move out of the vertex, and the tail after it.
    next: Option<(Move, usize)>,
}

pub(super) fn best(site: &ErrorSite<'_>, graph: &Graph<'_>, count: usize) -> Vec<Repair> {
    let least = least_blemishes(site, graph);
    let mut parse_ahead = ParseAheadCache::new(site.position() + LOOKAHEAD);
    let mut tails = Vec::new();
    // The furthest reach first, then the fewest blemishes, then the newest, which is the longest.
    let mut open = BinaryHeap::new();
    for &vertex in &graph.goals {
        let reach = parse_ahead.reach(graph.vertices[vertex].place.trial);
        open.push((reach, Reverse(least[&vertex]), tails.len()));
        tails.push(Tail { vertex, blemishes: Blemishes::default(), next: None });
    }
    let mut repairs = Vec::new();
    while repairs.len() < count
        && let Some((reach, _, tail)) = open.pop()
    {
        if tails[tail].vertex == 0 {
            let moves = std::iter::successors(tails[tail].next, |&(_, next)| tails[next].next);
            let mut steps: Vec<Step> = moves.map(|(by, _)| by.into()).collect();
            while steps.pop_if(|step| *step == Step::Keep).is_some() {}
            repairs.push(Repair::new(steps));
        }
        for edge in graph.edges_into(tails[tail].vertex) {
            site.budget().spend(2);
            let blemishes = add(site, tails[tail].blemishes, edge.by);
            let total = std::array::from_fn(|it| blemishes[it] + least[&edge.from][it]);
            open.push((reach, Reverse(total), tails.len()));
            tails.push(Tail { vertex: edge.from, blemishes, next: Some((edge.by, tail)) });
        }
    }
    repairs
}

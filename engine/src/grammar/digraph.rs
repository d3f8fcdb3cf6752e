//! DeRemer and Pennello's `Digraph`, without recursion.

use crate::token_set::TokenSet;

/// Adds to each set all the sets that can be reached from it along the edges.
pub(crate) fn propagate(edges: &[Vec<usize>], sets: &mut [TokenSet]) {
    const DONE: usize = usize::MAX;
    // The lowest height on `open` that each node reaches, or 0 before its visit.
    let mut lowest = vec![0; sets.len()];
    let mut open = Vec::new();
    // Each visit under way: its node, its height on `open`, and its next edge.
    let mut visits: Vec<(usize, usize, usize)> = Vec::new();
    for root in 0..sets.len() {
        visits.extend((lowest[root] == 0).then_some((root, 0, 0)));
        while let Some((node, height, edge)) = visits.last_mut() {
            let node = *node;
            if lowest[node] == 0 {
                open.push(node);
                (*height, lowest[node]) = (open.len(), open.len());
            }
            match edges[node].get(*edge) {
                Some(&next) if lowest[next] == 0 => visits.push((next, 0, 0)),
                Some(&next) => {
                    *edge += 1;
                    lowest[node] = lowest[node].min(lowest[next]);
                    unite(sets, node, next);
                }
                None => {
                    if lowest[node] == *height {
                        for member in open.drain(*height - 1..) {
                            lowest[member] = DONE;
                            unite(sets, member, node);
                        }
                    }
                    visits.pop();
                }
            }
        }
    }
}

fn unite(sets: &mut [TokenSet], into: usize, from: usize) {
    if let Ok([into, from]) = sets.get_disjoint_mut([into, from]) {
        into.union_with(from);
    }
}

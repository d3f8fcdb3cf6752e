//! All the stacks of one parse, as one tree in which equal stacks are the same node.
//!
//! A stack is therefore a number: nothing to copy, and nothing to compare but that number.

use rustc_hash::FxHashMap;

use crate::TokenKind;
use crate::language::{Machine, Move, Row};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct NodeId(u32);

impl NodeId {
    /// The stack that holds the start state alone.
    pub const BOTTOM: Self = Self(0);
}

#[derive(Clone, Copy)]
struct Node {
    row: Row,
    below: NodeId,
    depth: u32,
    /// The nodes on top of one node form a small search tree, which branches on the bits of their
    /// rows' hashes. Unlike one big hash table, it lies in memory that was just used.
    /// These are the node's two branches, and the root of its own tree. `BOTTOM` is no node.
    links: [NodeId; 3],
}

/// The place of the root in a node's links.
const ABOVE: usize = 2;

impl Node {
    fn new(row: Row, below: NodeId, depth: u32) -> Self {
        Self { row, below, depth, links: [NodeId::BOTTOM; 3] }
    }
}

/// What became of a token.
#[derive(Clone, Copy)]
pub(crate) enum Read {
    /// `untouched` is the depth up to which the reductions before the shift changed nothing.
    Shifted {
        stack: NodeId,
        untouched: u32,
    },
    Accepted,
    Refused,
}

/// A reduction in progress: the node that it lands on, and its rule's column.
type Landing = (NodeId, u32);

/// A run of reductions on one token is worth a shortcut from this length on.
const LONG_RUN: usize = 24;

pub(crate) struct Stacks {
    nodes: Vec<Node>,
    /// Where a long run of reductions ends. On a deep stack, each of many bad tokens would
    /// otherwise reduce all the way down before it is refused.
    shortcuts: FxHashMap<(Landing, TokenKind), Landing>,
    /// Nodes from here on belong to a strategy's trials, and may be swept away.
    lasting: usize,
    /// Shifts and reductions so far.
    pub steps: usize,
}

impl Stacks {
    pub fn new() -> Self {
        let mut nodes = Vec::with_capacity(512);
        nodes.push(Node::new(0, NodeId::BOTTOM, 0));
        Self { nodes, shortcuts: FxHashMap::default(), lasting: usize::MAX, steps: 0 }
    }

    #[inline]
    pub fn row(&self, stack: NodeId) -> Row {
        self.nodes[stack.0 as usize].row
    }

    #[inline]
    pub fn depth(&self, stack: NodeId) -> u32 {
        self.nodes[stack.0 as usize].depth
    }

    /// The stack without its top `count` states. The bottom is below itself.
    #[inline]
    pub fn below(&self, stack: NodeId, count: usize) -> NodeId {
        (0..count).fold(stack, |stack, _| self.nodes[stack.0 as usize].below)
    }

    #[inline]
    pub fn push(&mut self, below: NodeId, row: Row) -> NodeId {
        let link = self.link_to(below, row);
        let known = self.nodes[link.0].links[link.1];
        if known != NodeId::BOTTOM {
            return known;
        }
        let new = NodeId(self.nodes.len() as u32);
        self.nodes[link.0].links[link.1] = new;
        self.nodes.push(Node::new(row, below, self.depth(below) + 1));
        new
    }

    /// The node, and the place in its links, where a row on top of a stack is or would be.
    #[inline]
    fn link_to(&self, below: NodeId, row: Row) -> (usize, usize) {
        let (mut owner, mut place) = (below.0 as usize, ABOVE);
        let mut bits = row.wrapping_mul(0x9e37_79b1);
        loop {
            let next = self.nodes[owner].links[place];
            if next == NodeId::BOTTOM || self.row(next) == row {
                return (owner, place);
            }
            (owner, place, bits) = (next.0 as usize, (bits >> 31) as usize, bits << 1);
        }
    }

    /// Does the reductions that a token calls for, and shifts it.
    #[inline]
    pub fn read(&mut self, machine: &Machine, stack: NodeId, token: TokenKind) -> Read {
        self.steps += 1;
        match machine.step(self.row(stack), token) {
            Move::Shift(row) => {
                Read::Shifted { stack: self.push(stack, row), untouched: self.depth(stack) }
            }
            Move::Reduce { length, column } => {
                match self.reduce(machine, (self.below(stack, length), column as u32), token) {
                    (Move::Shift(row), below, top, untouched) => {
                        let reduced = self.push(below, top);
                        Read::Shifted { stack: self.push(reduced, row), untouched }
                    }
                    (Move::Accept, ..) => Read::Accepted,
                    _ => Read::Refused,
                }
            }
            Move::Accept => Read::Accepted,
            Move::Error => Read::Refused,
        }
    }

    /// Whether a token would be shifted or accepted.
    #[inline]
    pub fn can_read(&mut self, machine: &Machine, stack: NodeId, token: TokenKind) -> bool {
        self.steps += 1;
        let last = match machine.step(self.row(stack), token) {
            Move::Reduce { length, column } => {
                self.reduce(machine, (self.below(stack, length), column as u32), token).0
            }
            other => other,
        };
        !matches!(last, Move::Error)
    }

    /// Reduces until there is another move. Gives that move, the stack before it as a node and
    /// a state on top of that, and the depth that stayed untouched.
    #[inline]
    fn reduce(
        &mut self,
        machine: &Machine,
        mut landing: Landing,
        token: TokenKind,
    ) -> (Move, NodeId, Row, u32) {
        let mut lowest = landing;
        let mut passed = Vec::new();
        for count in 1.. {
            self.steps += 1;
            if count >= LONG_RUN && landing == lowest {
                landing = self.take_shortcut(landing, token, count, &mut passed);
                lowest = landing;
            }
            let (below, column) = landing;
            let top = machine.after_reduction(self.row(below), column as usize, token);
            landing = match machine.step(top, token) {
                Move::Reduce { length: 0, column } => (self.push(below, top), column as u32),
                Move::Reduce { length, column } => (self.below(below, length - 1), column as u32),
                last => {
                    if !passed.is_empty() {
                        self.shortcuts.extend(passed.into_iter().map(|it| ((it, token), lowest)));
                    }
                    return (last, below, top, self.depth(lowest.0));
                }
            };
            if self.depth(landing.0) <= self.depth(lowest.0) {
                lowest = landing;
            }
        }
        unreachable!("tables that reduce for ever are refused")
    }

    #[cold]
    fn take_shortcut(
        &self,
        landing: Landing,
        token: TokenKind,
        count: usize,
        passed: &mut Vec<Landing>,
    ) -> Landing {
        let is_due = passed.len() * 8 < count + 1 - LONG_RUN;
        if is_due && (landing.0.0 as usize) < self.lasting {
            passed.push(landing);
        }
        self.shortcuts.get(&(landing, token)).copied().unwrap_or(landing)
    }

    /// From here on, new nodes are a strategy's.
    pub fn begin_trials(&mut self) {
        self.lasting = self.nodes.len();
    }

    /// Sweeps the strategy's nodes away, once there are enough nodes for it to matter.
    pub fn end_trials(&mut self) {
        if self.nodes.len() > 1 << 16 {
            // Links lead only to newer nodes, so the newest can go without cutting any off.
            for number in (self.lasting..self.nodes.len()).rev() {
                let Node { row, below, .. } = self.nodes[number];
                if (below.0 as usize) < self.lasting {
                    let (owner, place) = self.link_to(below, row);
                    self.nodes[owner].links[place] = NodeId::BOTTOM;
                }
            }
            self.nodes.truncate(self.lasting);
        }
        self.lasting = usize::MAX;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equal_stacks_are_one_node_before_and_after_a_sweep() {
        let mut stacks = Stacks::new();
        let push_all = |stacks: &mut Stacks, rows: std::ops::Range<Row>| -> Vec<NodeId> {
            rows.map(|row| stacks.push(NodeId::BOTTOM, row * 150)).collect()
        };
        let lasting = push_all(&mut stacks, 1..100);
        stacks.begin_trials();
        let passing = push_all(&mut stacks, 100..70_000);
        assert_eq!(push_all(&mut stacks, 100..70_000), passing);
        stacks.end_trials();
        assert_eq!(stacks.nodes.len(), 100);
        assert_eq!(push_all(&mut stacks, 1..100), lasting);
        let again = stacks.push(NodeId::BOTTOM, 500 * 150);
        assert_eq!((again, stacks.row(again)), (NodeId(100), 500 * 150));
    }
}

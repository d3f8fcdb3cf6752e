//! All the stacks of one parse, as one tree in which equal stacks are the same node.
//!
//! A stack is therefore a number: nothing to copy, and nothing to compare but that number.

use rustc_hash::FxHashMap;

use crate::ids::TokenKind;
use crate::language::{Machine, Move, Row};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct NodeId(u32);

impl NodeId {
    /// The stack that holds the start state alone.
    pub const BOTTOM: Self = Self(0);

    pub fn index(self) -> usize {
        self.0 as usize
    }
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

/// The end of the reductions that a token calls for.
struct Reduced {
    /// The move after them.
    last: Move,
    /// The stack before that move: a node, and a state on top of it if there was any reduction.
    below: NodeId,
    top: Option<Row>,
    untouched: u32,
}

/// A reduction in progress: the node that it lands on, and its rule's column.
type Landing = (NodeId, u32);

/// A run of reductions on one token is worth a shortcut from this length on.
const LONG_RUN: usize = 24;
/// After that, one landing in this many gets a shortcut.
const SHORTCUT_INTERVAL: usize = 8;
/// With fewer nodes than this, those of trials stay, since the next error may want them too.
const WORTH_A_SWEEP: usize = 1 << 16;
/// How many states of a stack the fast path takes with it. Real code is seldom deeper.
const UPPER_PART: usize = 64;
/// The room that the fast path has for each token: its own state, and one for an empty rule.
const STATES_FOR_A_TOKEN: usize = 2;
/// Enough for a short program's error.
const FIRST_NODES: usize = 512;
/// Fibonacci hashing, which mixes the low bits of a row into the high ones.
const GOLDEN_RATIO: u32 = 0x9e37_79b1;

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
        let mut nodes = Vec::with_capacity(FIRST_NODES);
        nodes.push(Node::new(0, NodeId::BOTTOM, 0));
        Self { nodes, shortcuts: FxHashMap::default(), lasting: usize::MAX, steps: 0 }
    }

    #[inline]
    pub fn row(&self, stack: NodeId) -> Row {
        self.nodes[stack.index()].row
    }

    #[inline]
    pub fn depth(&self, stack: NodeId) -> u32 {
        self.nodes[stack.index()].depth
    }

    /// The stack without its top `count` states. The bottom is below itself.
    #[inline]
    pub fn below(&self, stack: NodeId, count: usize) -> NodeId {
        (0..count).fold(stack, |stack, _| self.nodes[stack.index()].below)
    }

    #[inline(always)]
    pub fn push(&mut self, below: NodeId, row: Row) -> NodeId {
        let (new, depth) = (NodeId(self.nodes.len() as u32), self.depth(below) + 1);
        let link = self.link_to(below, row);
        if *link != NodeId::BOTTOM {
            return *link;
        }
        *link = new;
        self.nodes.push(Node::new(row, below, depth));
        new
    }

    /// The link that leads to a row on top of a stack, or would.
    #[inline(always)]
    fn link_to(&mut self, below: NodeId, row: Row) -> &mut NodeId {
        let (mut owner, mut place) = (below, ABOVE);
        let (mut next, mut bits) =
            (self.nodes[below.index()].links[ABOVE], row.wrapping_mul(GOLDEN_RATIO));
        while next != NodeId::BOTTOM && self.row(next) != row {
            (owner, place, bits) = (next, (bits >> 31) as usize, bits << 1);
            next = self.nodes[owner.index()].links[place];
        }
        &mut self.nodes[owner.index()].links[place]
    }

    /// Does the reductions that a token calls for, and shifts it.
    pub fn read(&mut self, machine: &Machine, stack: NodeId, token: TokenKind) -> Read {
        let Reduced { last, below, top, untouched } = self.reduce(machine, stack, token);
        match last {
            Move::Shift(row) => {
                let reduced = top.map_or(below, |top| self.push(below, top));
                Read::Shifted { stack: self.push(reduced, row), untouched }
            }
            Move::Accept => Read::Accepted,
            _ => Read::Refused,
        }
    }

    /// Whether a token would be shifted or accepted.
    pub fn can_read(&mut self, machine: &Machine, stack: NodeId, token: TokenKind) -> bool {
        !matches!(self.reduce(machine, stack, token).last, Move::Error)
    }

    /// Reduces until there is another move.
    #[inline(always)]
    fn reduce(&mut self, machine: &Machine, stack: NodeId, token: TokenKind) -> Reduced {
        self.steps += 1;
        let Node { row, depth, .. } = self.nodes[stack.index()];
        let (length, column) = match machine.step(row, token) {
            Move::Reduce { length, column } => (length, column),
            last => return Reduced { last, below: stack, top: None, untouched: depth },
        };
        let first = (self.below(stack, length), column as u32);
        let (mut landing, mut untouched) = (first, u32::MAX);
        for count in 1..LONG_RUN {
            untouched = untouched.min(self.depth(landing.0));
            match self.land(machine, landing, token) {
                Ok(next) => landing = next,
                Err((last, top)) => {
                    self.steps += count;
                    return Reduced { last, below: landing.0, top: Some(top), untouched };
                }
            }
        }
        self.reduce_far(machine, first, token)
    }

    /// Ends one reduction. It gives the next, or else the other move and the state that has it.
    #[inline(always)]
    fn land(
        &mut self,
        machine: &Machine,
        (below, column): Landing,
        token: TokenKind,
    ) -> Result<Landing, (Move, Row)> {
        let top = machine.after_reduction(self.row(below), column as usize, token);
        match machine.step(top, token) {
            Move::Reduce { length: 0, column } => Ok((self.push(below, top), column as u32)),
            Move::Reduce { length, column } => Ok((self.below(below, length - 1), column as u32)),
            last => Err((last, top)),
        }
    }

    /// The same for a long run of reductions, which takes shortcuts and leaves some.
    #[cold]
    fn reduce_far(&mut self, machine: &Machine, mut landing: Landing, token: TokenKind) -> Reduced {
        let mut lowest = landing;
        let mut passed = Vec::new();
        for count in 1.. {
            self.steps += 1;
            if count >= LONG_RUN && landing == lowest {
                landing = self.take_shortcut(landing, token, count, &mut passed);
                lowest = landing;
            }
            landing = match self.land(machine, landing, token) {
                Ok(next) => next,
                Err((last, top)) => {
                    self.shortcuts.extend(passed.into_iter().map(|it| ((it, token), lowest)));
                    let untouched = self.depth(lowest.0);
                    return Reduced { last, below: landing.0, top: Some(top), untouched };
                }
            };
            if self.depth(landing.0) <= self.depth(lowest.0) {
                lowest = landing;
            }
        }
        unreachable!("tables that reduce for ever are refused")
    }

    fn take_shortcut(
        &self,
        landing: Landing,
        token: TokenKind,
        count: usize,
        passed: &mut Vec<Landing>,
    ) -> Landing {
        let is_due = passed.len() * SHORTCUT_INTERVAL < count + 1 - LONG_RUN;
        if is_due && landing.0.index() < self.lasting {
            passed.push(landing);
        }
        self.shortcuts.get(&(landing, token)).copied().unwrap_or(landing)
    }

    /// From here on, new nodes are a strategy's.
    pub fn begin_trials(&mut self) {
        self.lasting = self.nodes.len();
    }

    /// Makes the strategy's nodes so far last, because something has come to refer to them.
    pub fn keep_trials(&mut self) {
        self.lasting = self.lasting.max(self.nodes.len());
    }

    /// Sweeps the strategy's nodes away, and tells whether there were enough for it to be done.
    pub fn end_trials(&mut self) -> bool {
        let (lasting, is_due) = (self.lasting, self.nodes.len() > WORTH_A_SWEEP);
        self.lasting = usize::MAX;
        if is_due {
            // Links lead only to newer nodes, so the newest can go without cutting any off.
            for number in (lasting..self.nodes.len()).rev() {
                let Node { row, below, .. } = self.nodes[number];
                if below.index() < lasting {
                    *self.link_to(below, row) = NodeId::BOTTOM;
                }
            }
            self.nodes.truncate(lasting);
        }
        is_due
    }

    /// Reads some tokens on the fast path, with `rows` as room to work in. It gives up where it
    /// meets an error, pops very many states, or nears a depth.
    pub fn run(
        &mut self,
        machine: &Machine,
        stack: NodeId,
        tokens: &[TokenKind],
        most_depth: usize,
        rows: &mut Vec<Row>,
    ) -> Option<NodeId> {
        let (depth, mut base) = (self.depth(stack) as usize, stack);
        let mut top = depth.min(UPPER_PART);
        let room = most_depth.checked_sub(depth).filter(|_| !tokens.is_empty())?;
        rows.resize(top + 1 + room.min(UPPER_PART + STATES_FOR_A_TOKEN * tokens.len()), 0);
        for row in rows[1..=top].iter_mut().rev() {
            (*row, base) = (self.row(base), self.below(base, 1));
        }
        rows[0] = self.row(base);
        self.steps += top + tokens.len();
        machine.run(rows, &mut top, tokens).ok()?;
        Some(rows[1..=top].iter().fold(base, |below, &row| self.push(below, row)))
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.nodes[..self.lasting.min(self.nodes.len())])
    }

    /// What is needed to list the rows of these stacks, and no more.
    pub(super) fn freeze(self, wanted: impl Iterator<Item = NodeId>) -> FrozenStacks {
        let count = wanted.map(|stack| stack.index() + 1).max().unwrap_or(0);
        FrozenStacks(self.nodes[..count].iter().map(|node| (node.row, node.below)).collect())
    }
}

/// For each node, its row and the node below it.
pub(super) struct FrozenStacks(Vec<(Row, NodeId)>);

impl FrozenStacks {
    /// From the top down, without the start state.
    pub fn rows(&self, mut stack: NodeId) -> impl Iterator<Item = Row> {
        std::iter::from_fn(move || {
            let (row, below) = (stack != NodeId::BOTTOM).then(|| self.0[stack.index()])?;
            stack = below;
            Some(row)
        })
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
        assert!(stacks.end_trials());
        assert_eq!(stacks.nodes.len(), 100);
        assert_eq!(push_all(&mut stacks, 1..100), lasting);
        let again = stacks.push(NodeId::BOTTOM, 500 * 150);
        assert_eq!((again, stacks.row(again)), (NodeId(100), 500 * 150));
    }
}

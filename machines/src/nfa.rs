//! Nondeterministic automata over symbols, and the smallest deterministic one for each.

use std::collections::{BTreeMap, BTreeSet};

use lrmend::Symbol;
use rustc_hash::FxHashMap;

/// The most states of one deterministic automaton. The paths in it take the square of this.
pub(crate) const MOST_STATES: usize = 2_000;

pub(crate) const START: usize = 0;
pub(crate) const FINAL: usize = 1;

/// For each state, its edges. One without a symbol reads nothing.
pub(crate) struct Nfa(Vec<Vec<(Option<Symbol>, usize)>>);

/// A state of a deterministic automaton, whose start is the first.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct DfaState {
    pub edges: Vec<(Symbol, usize)>,
    pub is_final: bool,
}

impl Nfa {
    pub fn new() -> Self {
        Self(vec![Vec::new(); 2])
    }

    pub fn add_state(&mut self) -> usize {
        self.0.push(Vec::new());
        self.0.len() - 1
    }

    pub fn add_edge(&mut self, from: usize, symbol: Option<Symbol>, to: usize) {
        self.0[from].push((symbol, to));
    }

    /// Adds the states of a path that reads some symbols, and gives its edges for the caller to add.
    pub fn path(
        &mut self,
        from: usize,
        symbols: &[Symbol],
        to: usize,
    ) -> Vec<(usize, Symbol, usize)> {
        let mut last = from;
        let edge = |&symbol: &Symbol| {
            let next = self.add_state();
            (std::mem::replace(&mut last, next), symbol, next)
        };
        let edges = symbols.iter().map(edge).collect();
        self.add_edge(last, None, to);
        edges
    }

    /// The subset construction, and then Moore's minimisation. There is none past [`MOST_STATES`].
    pub fn determinise(&self) -> Option<Vec<DfaState>> {
        let mut subsets = vec![self.closure(vec![START])];
        let mut numbers = FxHashMap::from_iter([(subsets[0].clone(), 0)]);
        let mut states = Vec::new();
        while let Some(subset) = subsets.get(states.len()) {
            (subsets.len() <= MOST_STATES).then_some(())?;
            let mut targets = BTreeMap::<Symbol, Vec<usize>>::new();
            for &(symbol, to) in subset.iter().flat_map(|&state| &self.0[state]) {
                symbol.into_iter().for_each(|symbol| targets.entry(symbol).or_default().push(to));
            }
            let is_final = subset.contains(&FINAL);
            let edge = |(symbol, targets)| {
                let number = numbers.entry(self.closure(targets)).or_insert_with_key(|subset| {
                    subsets.push(subset.clone());
                    subsets.len() - 1
                });
                (symbol, *number)
            };
            states.push(DfaState { edges: targets.into_iter().map(edge).collect(), is_final });
        }
        Some(minimise(&states))
    }

    /// The states that some lead to by reading nothing, but for those that can only go on that way.
    fn closure(&self, mut pending: Vec<usize>) -> BTreeSet<usize> {
        let mut closure = BTreeSet::new();
        while let Some(state) = pending.pop() {
            if closure.insert(state) {
                pending.extend(self.0[state].iter().filter(|it| it.0.is_none()).map(|it| it.1));
            }
        }
        closure.retain(|&it| it == FINAL || self.0[it].iter().any(|edge| edge.0.is_some()));
        closure
    }
}

/// Splits classes of states until all the states of each have edges to the same classes.
fn minimise(states: &[DfaState]) -> Vec<DfaState> {
    let mut classes = vec![0; states.len()];
    loop {
        let (mut merged, mut numbers) = (Vec::new(), FxHashMap::default());
        let class = |state: &DfaState| {
            let edges = state.edges.iter().map(|&(symbol, to)| (symbol, classes[to])).collect();
            *numbers.entry(DfaState { edges, is_final: state.is_final }).or_insert_with_key(|it| {
                merged.push(it.clone());
                merged.len() - 1
            })
        };
        let finer: Vec<usize> = states.iter().map(class).collect();
        if finer == classes {
            return merged;
        }
        classes = finer;
    }
}

//! Makes the lexer's DFA.
//!
//! Each rule gets a DFA of its own, and ours is their product. One DFA over all the patterns would
//! have to keep every match, which is right for flex but makes lrlex's lazy patterns greedy.

use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::nfa::thompson;
use regex_automata::util::primitives::StateID;
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind};
use rustc_hash::FxHashMap;

use super::Format;
use super::dfa::{DEAD, Dfa};
use super::rules::{LexerRule, Rules};
use crate::error::{LoadError, LoadErrorKind, Part};
use crate::limits;

type Shadows = Vec<(usize, usize)>;
type RuleDfa = dense::DFA<Vec<u32>>;
/// A state of the product: the rules that are still alive, each with its own state.
type Alive = Vec<(u32, StateID)>;

/// States of different sorts stay apart. Only flex files have any but `Later`.
///
/// Flex takes no empty match, so nothing matches in a first state. And most of its rules apply in
/// several start states, where the fast path needs states that belong to one.
#[derive(Clone, Copy, PartialEq)]
enum Sort {
    First,
    Later,
    InitialFirst,
    InitialLater,
}

impl Dfa {
    /// Also gives each rule that never wins, with an earlier one that takes its text.
    pub fn compile(file: &Rules) -> Result<(Self, Shadows), LoadError> {
        Self::compile_within(file, Workspace { left: limits::LEXER_WORKSPACE_BYTES })
    }

    fn compile_within(
        file: &Rules,
        mut workspace: Workspace,
    ) -> Result<(Self, Shadows), LoadError> {
        let (mut parts, is_flex) = (Vec::new(), file.format == Format::Flex);
        for rule in &file.rules {
            let part = compile_rule(rule, is_flex);
            let taken = part.and_then(|part| workspace.take(part.0.memory_usage()).map(|()| part));
            parts.push(
                taken.map_err(|error| rule.line.into_iter().fold(error, LoadError::on_line))?,
            );
        }
        let (classes, samples) = byte_classes(&parts);
        let mut states: Vec<(Sort, Alive)> = vec![(Sort::Later, Vec::new())];
        let mut numbers: [FxHashMap<Alive, usize>; 4] = Default::default();
        let mut number = |states: &mut Vec<(Sort, Alive)>, sort: Sort, alive: &Alive| {
            let numbers = &mut numbers[sort as usize];
            if let Some(known) = alive.is_empty().then_some(DEAD).or(numbers.get(alive).copied()) {
                return Ok::<_, LoadError>(known);
            }
            workspace.take(2 * size_of_val(&alive[..]))?;
            numbers.insert(alive.clone(), states.len());
            states.push((sort, alive.clone()));
            Ok(states.len() - 1)
        };
        let mut rules_of = vec![Vec::new(); file.states.len()];
        for (index, rule) in file.rules.iter().enumerate() {
            rule.states.iter().for_each(|&state| rules_of[state].push(index));
        }
        let (mut starts, mut line_starts) = (Vec::new(), Vec::new());
        for (state, mut rules) in rules_of.into_iter().enumerate() {
            let sort = match (is_flex, state) {
                (false, _) => Sort::Later,
                (true, 0) => Sort::InitialFirst,
                (true, _) => Sort::First,
            };
            rules.dedup();
            let mut alive: Alive = rules.iter().map(|&it| (it as u32, parts[it].1)).collect();
            line_starts.push(number(&mut states, sort, &alive)?);
            alive.retain(|it| !file.rules[it.0 as usize].is_anchored);
            starts.push(number(&mut states, sort, &alive)?);
        }
        let (mut next, mut matched, mut alive) = (Vec::new(), Vec::new(), Alive::new());
        let (mut current, mut beaten_by) = (0, vec![None; parts.len()]);
        while let Some((sort, before)) = states.get_mut(current) {
            let (sort, before) = (*sort, std::mem::take(before));
            let (may_match, later) = match sort {
                Sort::First | Sort::Later => (sort == Sort::Later, Sort::Later),
                _ => (sort == Sort::InitialLater, Sort::InitialLater),
            };
            for byte in samples.iter().copied().map(Some).chain([None]) {
                let winner = step(&parts, &before, byte, &mut alive, &mut beaten_by);
                matched.push(winner.filter(|_| may_match).map_or(0, |rule| rule + 1));
                next.push(number(&mut states, later, &alive)? as u32);
            }
            if states.len() > limits::LEXER_STATES {
                return Err(too_large());
            }
            current += 1;
        }
        let width = samples.len() + 1;
        cut_hopeless(&mut next, &matched, width);
        for rule in matched.iter().filter_map(|rule| rule.checked_sub(1)) {
            beaten_by[rule as usize] = None;
        }
        let shadows =
            beaten_by.iter().enumerate().filter_map(|(rule, &it)| Some((rule, it? as usize)));
        let dfa = Self {
            classes: classes.into(),
            width,
            next: next.into(),
            matched: matched.into(),
            has_anchors: starts != line_starts,
            starts,
            line_starts,
        };
        dfa.refuse_empty_matches(file)?;
        Ok((dfa, shadows.collect()))
    }

    fn refuse_empty_matches(&self, file: &Rules) -> Result<(), LoadError> {
        let matches = |start: usize| (0..self.width).find_map(|class| self.matched(start, class));
        let Some(rule) = self.starts.iter().copied().find_map(matches) else { return Ok(()) };
        let message = "this rule matches the empty string, so the lexer could loop: \
                       make it need a character, with `+` in place of `*`, say";
        let error = LoadError::new(LoadErrorKind::Endless, Part::Lexer, message);
        Err(file.rules[rule].line.into_iter().fold(error, LoadError::on_line))
    }
}

/// The bytes to spare. Rules that are each within their limit can be too much together.
struct Workspace {
    left: usize,
}

impl Workspace {
    fn take(&mut self, bytes: usize) -> Result<(), LoadError> {
        let what = "bytes in the automata of the lexer's patterns";
        let is_full = || LoadError::limit(Part::Lexer, limits::LEXER_WORKSPACE_BYTES, what);
        self.left = self.left.checked_sub(bytes).ok_or_else(is_full)?;
        Ok(())
    }
}

fn too_large() -> LoadError {
    LoadError::limit(Part::Lexer, limits::LEXER_STATES, "states in the lexer's DFA")
}

fn compile_rule(rule: &LexerRule, is_flex: bool) -> Result<(RuleDfa, StateID), LoadError> {
    const MOST_BYTES: Option<usize> = Some(16 << 20);
    let nfa_options = thompson::Config::new()
        .utf8(!is_flex)
        .which_captures(thompson::WhichCaptures::None)
        .nfa_size_limit(MOST_BYTES);
    let options = dense::Config::new()
        .match_kind(if is_flex { MatchKind::All } else { MatchKind::LeftmostFirst })
        .start_kind(StartKind::Anchored)
        .accelerate(false)
        .dfa_size_limit(MOST_BYTES)
        .determinize_size_limit(MOST_BYTES);
    let compile = || {
        let nfa = thompson::Compiler::new().configure(nfa_options).build_from_hir(&rule.pattern);
        let dfa = dense::Builder::new().configure(options).build_from_nfa(&nfa.ok()?).ok()?;
        let start = dfa.start_state(&start::Config::new().anchored(Anchored::Yes)).ok()?;
        Some((dfa, start))
    };
    compile().ok_or_else(too_large)
}

/// The class of each byte, and a byte of each class.
fn byte_classes(parts: &[(RuleDfa, StateID)]) -> (Vec<u32>, Vec<u8>) {
    let (mut classes, mut samples) = (Vec::new(), Vec::<u8>::new());
    for byte in 0..=u8::MAX {
        let is_alike = |&sample: &u8| {
            parts
                .iter()
                .all(|(dfa, _)| dfa.byte_classes().get(sample) == dfa.byte_classes().get(byte))
        };
        // The bytes inside a character have classes of their own.
        if matches!(byte, 0x80 | 0xc0) || !samples.last().is_some_and(is_alike) {
            samples.push(byte);
        }
        classes.push(samples.len() as u32 - 1);
    }
    (classes, samples)
}

/// Moves each rule over a byte, and gives the first whose match ends before it. Each other
/// such rule is noted as beaten by that one.
fn step(
    parts: &[(RuleDfa, StateID)],
    from: &Alive,
    byte: Option<u8>,
    to: &mut Alive,
    beaten_by: &mut [Option<u32>],
) -> Option<u32> {
    to.clear();
    let mut matched = None;
    for &(rule, state) in from {
        let dfa = &parts[rule as usize].0;
        let state = byte.map_or_else(|| dfa.next_eoi_state(state), |it| dfa.next_state(state, it));
        if dfa.is_match_state(state) {
            beaten_by[rule as usize] = beaten_by[rule as usize].or(matched);
            matched = matched.or(Some(rule));
        }
        if byte.is_some() && !dfa.is_dead_state(state) {
            to.push((rule, state));
        }
    }
    matched
}

/// Sends to `DEAD` every move into a state that leads to no further match. The rules' DFAs
/// report a match one byte late, and so have such states.
fn cut_hopeless(next: &mut [u32], matched: &[u32], width: usize) {
    let mut sources = vec![Vec::new(); next.len() / width];
    for (cell, &target) in next.iter().enumerate().filter(|&(_, &target)| target != DEAD as u32) {
        sources[target as usize].push(cell / width);
    }
    let mut is_hopeful: Vec<bool> =
        matched.chunks(width).map(|row| row.iter().any(|&rule| rule != 0)).collect();
    let mut pending: Vec<usize> = (0..sources.len()).filter(|&state| is_hopeful[state]).collect();
    while let Some(state) = pending.pop() {
        for &source in &sources[state] {
            if !std::mem::replace(&mut is_hopeful[source], true) {
                pending.push(source);
            }
        }
    }
    for target in next.iter_mut().filter(|target| !is_hopeful[**target as usize]) {
        *target = DEAD as u32;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// It has about two thousand states.
    const LARGE: &str = "[ab]*a[ab]{10} 'a'\n";

    fn refusal(rules: &str) -> Option<(LoadErrorKind, bool)> {
        let grammar = crate::grammar::Grammar::new("%% s: 'a';").unwrap();
        let file = super::super::lrlex::read(&grammar, &format!("%%\n{rules}")).unwrap();
        let error = Dfa::compile_within(&file, Workspace { left: 1 << 20 }).err()?;
        Some((error.kind(), error.line().is_some()))
    }

    #[test]
    fn the_rules_and_their_product_share_one_workspace() {
        let small = "[ab]+c 'a'\n".repeat(100);
        assert_eq!((refusal(LARGE), refusal(&small)), (None, None));
        assert_eq!(refusal(&LARGE.repeat(20)), Some((LoadErrorKind::Limit, true)));
        assert_eq!(refusal(&[LARGE, &small].concat()), Some((LoadErrorKind::Limit, false)));
    }
}

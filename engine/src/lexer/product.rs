//! Makes the lexer's DFA.
//!
//! Each rule gets a leftmost-first DFA of its own, and ours is their product. One DFA over all
//! the patterns would have to keep every match, which makes lazy patterns greedy.

use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::nfa::thompson;
use regex_automata::util::primitives::StateID;
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind};
use rustc_hash::FxHashMap;

use super::dfa::{DEAD, Dfa};
use super::file::{LexerFile, LexerRule};
use crate::error::{LoadError, LoadErrorKind, Part};
use crate::limits;

type Shadows = Vec<(usize, usize)>;
type RuleDfa = dense::DFA<Vec<u32>>;
/// A state of the product: the rules that are still alive, each with its own state.
type Alive = Vec<(u32, StateID)>;

impl Dfa {
    /// Also gives each rule that never wins, with an earlier one that takes its text.
    pub fn compile(file: &LexerFile) -> Result<(Self, Shadows), LoadError> {
        Self::compile_within(file, Workspace { left: limits::LEXER_WORKSPACE_BYTES })
    }

    fn compile_within(
        file: &LexerFile,
        mut workspace: Workspace,
    ) -> Result<(Self, Shadows), LoadError> {
        let mut parts = Vec::new();
        for rule in &file.rules {
            let part = compile_rule(rule)?;
            workspace.take(part.0.memory_usage()).map_err(|error| error.on_line(rule.line))?;
            parts.push(part);
        }
        let (classes, samples) = byte_classes(&parts);
        let mut states: Vec<Alive> = vec![Vec::new()];
        let mut numbers = FxHashMap::from_iter([(Alive::new(), DEAD)]);
        let mut number = |states: &mut Vec<Alive>, alive: &Alive| {
            if let Some(&known) = numbers.get(alive) {
                return Ok::<_, LoadError>(known);
            }
            workspace.take(2 * size_of_val(&alive[..]))?;
            numbers.insert(alive.clone(), states.len());
            states.push(alive.clone());
            Ok(states.len() - 1)
        };
        let mut starts = Vec::new();
        for state in 0..file.states.len() {
            let rules = (0..parts.len()).filter(|&rule| file.applies(&file.rules[rule], state));
            let alive = rules.map(|rule| (rule as u32, parts[rule].1)).collect();
            starts.push(number(&mut states, &alive)?);
        }
        let (mut next, mut matched, mut alive) = (Vec::new(), Vec::new(), Alive::new());
        let (mut current, mut beaten_by) = (0, vec![None; parts.len()]);
        while let Some(before) = states.get_mut(current).map(std::mem::take) {
            for byte in samples.iter().copied().map(Some).chain([None]) {
                let winner = step(&parts, &before, byte, &mut alive, &mut beaten_by);
                matched.push(winner.map_or(0, |rule| rule + 1));
                next.push(number(&mut states, &alive)? as u32);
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
            starts,
        };
        dfa.refuse_empty_matches(file)?;
        Ok((dfa, shadows.collect()))
    }

    fn refuse_empty_matches(&self, file: &LexerFile) -> Result<(), LoadError> {
        let matches = |start: usize| (0..self.width).find_map(|class| self.matched(start, class));
        let Some(rule) = self.starts.iter().copied().find_map(matches) else { return Ok(()) };
        let message = "this rule matches the empty string, so the lexer could loop: \
                       make it need a character, with `+` in place of `*`, say";
        Err(LoadError::new(LoadErrorKind::Endless, Part::Lexer, message)
            .on_line(file.rules[rule].line))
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

fn compile_rule(rule: &LexerRule) -> Result<(RuleDfa, StateID), LoadError> {
    const MOST_BYTES: Option<usize> = Some(16 << 20);
    let nfa_options = thompson::Config::new()
        .which_captures(thompson::WhichCaptures::None)
        .nfa_size_limit(MOST_BYTES);
    let options = dense::Config::new()
        .match_kind(MatchKind::LeftmostFirst)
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
    compile().ok_or_else(|| too_large().on_line(rule.line))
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
        if !samples.last().is_some_and(is_alike) {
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
        let file = LexerFile::read(&format!("%%\n{rules}")).unwrap();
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

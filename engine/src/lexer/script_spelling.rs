//! Texts for what only scripts make: gathered tokens, and those that depend on the mode.
//!
//! The DFA proposes a shortest text for each of its states, and a scan shows what that does.

use super::paths::{has_variant, search};
use super::script::Op;
use super::{Compiled, Format, Mode, Outcome, Scan};
use crate::ids::TokenKind;

/// So many comments inside each other are closed at once.
const MOST_CLOSERS: usize = 4;

impl Compiled {
    /// The start states in which a token is one match.
    fn plain_states(&self) -> impl Iterator<Item = usize> {
        (0..self.states.len()).filter(|&it| !self.states[it].gathers && !self.states[it].is_hidden)
    }

    /// The DFA's first states for those.
    pub(super) fn plain_starts(&self) -> impl Iterator<Item = usize> {
        self.plain_states().flat_map(|state| self.starts(state))
    }

    fn starts(&self, state: usize) -> impl Iterator<Item = usize> + use<> {
        let (start, line_start) = (self.dfa.starts[state], self.dfa.line_starts[state]);
        std::iter::once(start).chain((line_start != start).then_some(line_start))
    }

    /// What is done with a text that ends in this state of the DFA.
    pub(super) fn outcome_at(&self, state: usize) -> Option<Outcome> {
        Some(self.outcomes[self.dfa.matched(state, self.dfa.class(None))?])
    }

    /// The tokens that such a text can be, in one mode or another.
    pub(super) fn tokens_at(&self, state: usize) -> impl Iterator<Item = TokenKind> {
        let outcome = self.outcome_at(state).unwrap_or(Outcome::fixed(None));
        outcome.token.into_iter().chain(self.scripts.tokens_of(outcome.script))
    }

    /// The same, unless the script may give some of the text back.
    #[cfg(feature = "compile")]
    pub(super) fn whole_tokens_at(&self, state: usize) -> impl Iterator<Item = TokenKind> {
        let steps = self.outcome_at(state).map(|it| self.scripts.steps_of(it.script, |_| false));
        let gives_back =
            steps.iter().flatten().any(|it| matches!(it.op, Op::Less | Op::Tail | Op::Head));
        self.tokens_at(state).filter(move |_| !gives_back)
    }

    pub(super) fn tokens_at_end(&self) -> impl Iterator<Item = TokenKind> {
        self.states.iter().flat_map(|state| self.scripts.tokens_of(state.at_end))
    }

    fn scan_in<'a>(&'a self, start_state: usize, text: &'a str) -> Scan<'a> {
        Scan::new(self, text, 0).in_block(Mode { start_state, ..self.first_mode.clone() }, true)
    }

    /// Each state of the DFA that ends a match with a script in a start state, and a shortest text.
    fn scripted_matches(&self, start_state: usize) -> Vec<(usize, String)> {
        let mut matches = Vec::new();
        for start in self.starts(start_state) {
            search(&self.dfa, start, |state, path| {
                self.outcome_at(state).filter(|it| !it.is_fixed() && it.token.is_none())?;
                matches.push((state, String::from_utf8(path()).ok()?));
                None::<()>
            });
        }
        matches
    }

    pub(super) fn find_plain_tokens(&self) -> Vec<TokenKind> {
        let mut tokens: Vec<TokenKind> = Vec::new();
        for start in self.plain_starts() {
            search(&self.dfa, start, |state, _| {
                tokens.extend(self.tokens_at(state));
                None::<()>
            });
        }
        let at_end = self.plain_states().map(|state| self.states[state].at_end);
        tokens.extend(at_end.flat_map(|script| self.scripts.tokens_of(script)));
        tokens.sort();
        tokens.dedup();
        tokens
    }

    pub(super) fn find_closers(&self) -> Vec<String> {
        let may_leave = |state: usize| {
            let steps =
                self.outcome_at(state).map(|it| self.scripts.steps_of(it.script, |_| false));
            steps.iter().flatten().any(|step| matches!(step.op, Op::Begin | Op::Pop))
        };
        let gathering = (0..self.states.len()).filter(|&state| self.states[state].gathers);
        let matches = gathering.flat_map(|state| self.scripted_matches(state));
        let mut closers: Vec<String> =
            matches.filter(|it| may_leave(it.0)).map(|it| it.1).collect();
        closers.sort_by(|one, other| (one.len(), one).cmp(&(other.len(), other)));
        closers.dedup();
        closers
    }

    pub(super) fn is_left_open(&self, text: &str) -> bool {
        !self.closers.is_empty() && Scan::new(self, text, 0).open_state().is_some()
    }

    /// The shortest ending for a text that [is left open](Self::is_left_open).
    pub(super) fn closing(&self, text: &str) -> Option<String> {
        let mut endings = (1..=MOST_CLOSERS)
            .flat_map(|count| self.closers.iter().map(move |it| it.repeat(count)));
        endings.find(|ending| {
            let whole = [text, ending].concat();
            Scan::new(self, &whole, 0)
                .sole_stretch()
                .is_some_and(|it| it != Some(TokenKind::INVALID))
        })
    }

    pub(super) fn scripts_spell(&self, text: &str, token: TokenKind) -> bool {
        let mut states = (0..self.states.len()).filter(|&state| !self.states[state].is_hidden);
        self.format == Format::Flex
            && states.any(|state| self.scan_in(state, text).sole_stretch() == Some(Some(token)))
    }

    /// Texts of tokens, the best first, and whether the same action has no other.
    pub(super) fn scripted_spellings(&self) -> Vec<(TokenKind, String, bool)> {
        let (mut seen, mut named) = (Vec::new(), Vec::new());
        let mut is_opened = vec![false; self.states.len()];
        // A start state, the text that is read so far, and the start state that this leads to.
        let mut openings: Vec<_> = self.plain_states().map(|it| (it, String::new(), it)).collect();
        let mut unopened = (0..self.states.len()).filter(|&it| self.states[it].gathers);
        for place in 0.. {
            if place == openings.len() {
                let Some(state) = unopened.find(|&it| !is_opened[it]) else { break };
                openings.push((state, String::new(), state));
            }
            let (origin, opening, start_state) = openings[place].clone();
            for (state, path) in self.scripted_matches(start_state) {
                let is_fixed = opening.is_empty()
                    && !has_variant(&self.dfa, self.starts(origin), &path, |it| {
                        self.outcome_at(it)
                    });
                let text = opening.clone() + &path;
                if let Some(inner) = self.scan_in(origin, &text).open_state() {
                    if !std::mem::replace(&mut is_opened[inner], true) {
                        openings.push((origin, text, inner));
                    }
                    continue;
                }
                let first = self.scan_in(origin, &text).next().filter(|it| !it.0.is_reserved());
                seen.extend(
                    first.map(|(token, span)| (token, text[span.range()].into(), is_fixed)),
                );
                let others =
                    self.tokens_at(state).filter(|&it| first.is_none_or(|own| own.0 != it));
                named.extend(others.map(|token| (token, text.clone(), is_fixed)));
            }
        }
        seen.into_iter().chain(named).collect()
    }
}

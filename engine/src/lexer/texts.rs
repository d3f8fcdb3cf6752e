//! Lists the texts of a token that has only a few, such as `<`, `<=` and `>` for a `RELATION`.

use rustc_hash::FxHashSet;

use super::Lexer;
use super::dfa::DEAD;
use crate::ids::TokenKind;

/// A token with more texts than this, or with a longer one, counts as having any number.
const MOST_TEXTS: usize = 64;
const LONGEST_TEXT: usize = 32;

/// The DFA, ready to be read backwards.
pub(crate) struct Texts<'a> {
    lexer: &'a Lexer,
    predecessors: Vec<Vec<usize>>,
}

impl<'a> Texts<'a> {
    pub fn new(lexer: &'a Lexer) -> Self {
        let dfa = &lexer.compiled.dfa;
        let mut predecessors = vec![Vec::new(); dfa.state_count()];
        for state in 0..dfa.state_count() {
            for next in (0..dfa.width - 1).map(|class| dfa.next(state, class)) {
                if next != DEAD && predecessors[next].last() != Some(&state) {
                    predecessors[next].push(state);
                }
            }
        }
        Self { lexer, predecessors }
    }

    /// Each text of a token, in one letter case, unless there are many.
    pub fn of(&self, token: TokenKind) -> Option<Vec<String>> {
        let (dfa, live) = (&self.lexer.compiled.dfa, self.states_that_lead_to(token));
        let mut pending: Vec<_> = dfa.starts.iter().map(|&start| (start, Vec::new())).collect();
        let mut texts: Vec<String> = Vec::new();
        // Every path through live states ends in a text, so the limits bound the search.
        let mut paths = 0;
        while let Some((state, path)) = pending.pop() {
            if self.lexer.token_at(state) == Some(token) {
                let text = String::from_utf8(path.clone()).ok()?;
                if !texts.iter().any(|known| known.eq_ignore_ascii_case(&text)) {
                    texts.push(text);
                }
                paths += 1;
            }
            if texts.len() > MOST_TEXTS
                || path.len() > LONGEST_TEXT
                || paths > MOST_TEXTS * dfa.starts.len() * 2
            {
                return None;
            }
            let after = |byte: u8| dfa.next(state, dfa.class(Some(byte)));
            for byte in (0..=u8::MAX).filter(|&byte| live.contains(&after(byte))) {
                if !byte.is_ascii_uppercase() || after(byte) != after(byte.to_ascii_lowercase()) {
                    pending.push((after(byte), [&path[..], &[byte]].concat()));
                }
            }
        }
        texts.sort_unstable();
        Some(texts)
    }

    fn states_that_lead_to(&self, token: TokenKind) -> FxHashSet<usize> {
        let states = 0..self.predecessors.len();
        let mut pending: Vec<usize> =
            states.filter(|&state| self.lexer.token_at(state) == Some(token)).collect();
        let mut live = FxHashSet::from_iter(pending.iter().copied());
        while let Some(state) = pending.pop() {
            pending.extend(self.predecessors[state].iter().filter(|&&it| live.insert(it)));
        }
        live
    }
}

//! Lists the texts of a token that has only a few, such as `<`, `<=` and `>` for a `RELATION`.

use rustc_hash::FxHashMap;

use super::Lexer;
use super::dfa::DEAD;
use crate::ids::TokenKind;

/// A token with more texts than this, or with a longer one, counts as having any number.
const MOST_TEXTS: usize = 64;
const LONGEST_TEXT: usize = 32;

impl Lexer {
    /// For each kind of token, its texts in one letter case, unless it has many.
    pub(crate) fn texts(&self, token_count: usize) -> Vec<Option<Vec<String>>> {
        let texts = Texts::new(self);
        (0..token_count).map(|index| texts.of(TokenKind::from_index(index))).collect()
    }
}

/// The DFA, ready to be read backwards.
struct Texts<'a> {
    lexer: &'a Lexer,
    predecessors: Vec<Vec<usize>>,
    /// The states in which each token is whole.
    ends: FxHashMap<TokenKind, Vec<usize>>,
}

impl<'a> Texts<'a> {
    fn new(lexer: &'a Lexer) -> Self {
        let dfa = &lexer.compiled.dfa;
        let mut predecessors = vec![Vec::new(); dfa.state_count()];
        let mut ends = FxHashMap::<_, Vec<_>>::default();
        for state in 0..dfa.state_count() {
            for token in lexer.compiled.whole_tokens_at(state) {
                ends.entry(token).or_default().push(state);
            }
            for next in (0..dfa.width - 1).map(|class| dfa.next(state, class)) {
                if next != DEAD && predecessors[next].last() != Some(&state) {
                    predecessors[next].push(state);
                }
            }
        }
        Self { lexer, predecessors, ends }
    }

    fn of(&self, token: TokenKind) -> Option<Vec<String>> {
        let (dfa, is_live) = (&self.lexer.compiled.dfa, self.states_that_lead_to(token));
        let mut pending =
            Vec::from_iter(self.lexer.compiled.plain_starts().map(|it| (it, Vec::new())));
        let (mut texts, most_paths) = (Vec::new(), MOST_TEXTS * pending.len());
        let ends = self.ends.get(&token).map_or(&[][..], Vec::as_slice);
        // Every path through live states ends in a text, so the limits bound the search.
        while let Some((state, path)) = pending.pop() {
            if path.len() > LONGEST_TEXT || texts.len() > most_paths {
                return None;
            }
            let after = |byte: u8| dfa.next(state, dfa.class(Some(byte)));
            for byte in (0..=u8::MAX).filter(|&byte| is_live[after(byte)]) {
                if !byte.is_ascii_uppercase() || after(byte) != after(byte.to_ascii_lowercase()) {
                    pending.push((after(byte), [&path[..], &[byte]].concat()));
                }
            }
            if ends.binary_search(&state).is_ok() {
                texts.push(String::from_utf8(path).ok()?);
            }
        }
        // By way of capitals, since Unicode has more than one small `s`.
        let folded = |text: &String| text.to_uppercase().to_lowercase();
        texts.sort_by_cached_key(|text| (folded(text), text.len()));
        texts.dedup_by_key(|text| folded(text));
        (texts.len() <= MOST_TEXTS).then_some(texts)
    }

    fn states_that_lead_to(&self, token: TokenKind) -> Vec<bool> {
        let mut is_live = vec![false; self.predecessors.len()];
        let mut pending = self.ends.get(&token).cloned().unwrap_or_default();
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut is_live[state], true) {
                pending.extend(&self.predecessors[state]);
            }
        }
        is_live
    }
}

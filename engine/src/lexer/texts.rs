//! Lists the texts of a token that has only a few, such as `<`, `<=` and `>` for a `RELATION`.

use rustc_hash::FxHashMap;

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
    /// The states in which each token is whole.
    ends: FxHashMap<TokenKind, Vec<usize>>,
}

impl<'a> Texts<'a> {
    pub fn new(lexer: &'a Lexer) -> Self {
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

    /// Each text of a token, in one letter case, unless there are many.
    pub fn of(&self, token: TokenKind) -> Option<Vec<String>> {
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

    /// Whether a token stands for other words than this one, as with `int|float`. A longer form of
    /// the word, as in `inline|__inline__`, or a mark, as in `or|\|\|`, means the same.
    pub fn has_other_words(&self, token: TokenKind, text: &str) -> bool {
        let word = |text: &str| text.to_uppercase().replace(|it: char| !it.is_alphanumeric(), "");
        let mut words = self.of(token).into_iter().flatten().map(|other| word(&other));
        words.any(|other| !other.is_empty() && !other.contains(&word(text)))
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

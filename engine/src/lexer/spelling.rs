//! Paths through the DFA: how to spell a token, and how to end an unfinished one.

use rustc_hash::FxHashSet;

use super::Lexer;
use super::dfa::{DEAD, Dfa};
use crate::ids::TokenKind;

/// A byte of each class, those that read best first.
fn preferred_bytes(dfa: &Dfa) -> Vec<u8> {
    let readable = [b'a'..=b'z', b'0'..=b'9', b'A'..=b'Z', b'!'..=b'~', b' '..=b' ', b'\n'..=b'\n'];
    let mut is_taken = vec![false; dfa.width];
    let bytes = readable.into_iter().flatten().chain(1..=u8::MAX).chain([0]);
    bytes.filter(|&byte| !std::mem::replace(&mut is_taken[dfa.class(Some(byte))], true)).collect()
}

/// Visits the states that follow one, nearest first, until `visit` has a result. It can ask for
/// the bytes that lead to each.
fn search<T>(
    dfa: &Dfa,
    from: usize,
    mut visit: impl FnMut(usize, &dyn Fn() -> Vec<u8>) -> Option<T>,
) -> Option<T> {
    let bytes = preferred_bytes(dfa);
    let mut seen = FxHashSet::from_iter([DEAD, from]);
    // Each state, with the place of the one before it and the byte between them.
    let mut found: Vec<(usize, Option<(usize, u8)>)> = vec![(from, None)];
    let mut place = 0;
    while let Some(&(state, last_move)) = found.get(place) {
        let path = || {
            let moves = std::iter::successors(last_move, |&(before, _)| found[before].1);
            let mut path: Vec<u8> = moves.map(|(_, byte)| byte).collect();
            path.reverse();
            path
        };
        if let Some(result) = visit(state, &path) {
            return Some(result);
        }
        for &byte in &bytes {
            let next = dfa.next(state, dfa.class(Some(byte)));
            if seen.insert(next) {
                found.push((next, Some((place, byte))));
            }
        }
        place += 1;
    }
    None
}

fn walk(dfa: &Dfa, from: usize, text: &str) -> usize {
    let step = |state, byte| Some(dfa.next(state, dfa.class(Some(byte)))).filter(|&it| it != DEAD);
    text.bytes().try_fold(from, step).unwrap_or(DEAD)
}

impl Lexer {
    /// The shortest ending that makes an unfinished token or comment whole: `"` for `"abc`,
    /// and `*/` for `/* abc`. There is none if the text is whole already, or starts nothing.
    pub fn ending(&self, unfinished: &str) -> Option<String> {
        let dfa = &self.compiled.dfa;
        let state = Some(walk(dfa, dfa.starts[0], unfinished)).filter(|&state| state != DEAD)?;
        let ending =
            search(dfa, state, |state, path| dfa.matched(state, dfa.class(None)).map(|_| path()))?;
        String::from_utf8(ending).ok().filter(|ending| !ending.is_empty())
    }

    /// For each kind of token, its shortest text, and whether it has no other but for case.
    pub(crate) fn shortest_spellings(&self, token_count: usize) -> Vec<Option<(String, bool)>> {
        let dfa = &self.compiled.dfa;
        let mut spellings: Vec<Option<(String, bool)>> = vec![None; token_count];
        let mut note = |state: usize, path: &dyn Fn() -> Vec<u8>| {
            let known = &mut spellings[self.token_at(state)?.index()];
            known.as_ref().is_none_or(|&(_, is_fixed)| is_fixed).then_some(())?;
            let text = String::from_utf8(path()).ok()?;
            let (shortest, is_fixed) = known.get_or_insert_with(|| (text.clone(), true));
            *is_fixed &= shortest.eq_ignore_ascii_case(&text);
            Some(())
        };
        for &start in &dfa.starts {
            search(dfa, start, |state, path| note(state, path).and(None::<()>));
        }
        for (spelling, is_fixed) in spellings.iter_mut().flatten() {
            *is_fixed = *is_fixed && !self.has_variant(spelling);
        }
        spellings
    }

    /// Whether changing or adding one ASCII character, or doubling any, gives another text of the
    /// same token.
    fn has_variant(&self, spelling: &str) -> bool {
        let dfa = &self.compiled.dfa;
        dfa.starts.iter().any(|&start| {
            let Some(token) = self.token_at(walk(dfa, start, spelling)) else { return false };
            // The states after the text so far: as it is, and with one difference.
            let (mut exact, mut varied) = (start, Vec::new());
            let after = |state, byte| dfa.next(state, dfa.class(Some(byte)));
            for character in spelling.chars() {
                let mut buffer = [0; 4];
                let written = &*character.encode_utf8(&mut buffer);
                varied.extend((0..128).map(|byte| after(exact, byte)));
                varied.push(walk(dfa, exact, written));
                varied.iter_mut().for_each(|state| *state = walk(dfa, *state, written));
                let others = (0..128).filter(|&it| !written.as_bytes().eq_ignore_ascii_case(&[it]));
                varied.extend(others.map(|byte| after(exact, byte)));
                varied.retain(|&state| state != DEAD);
                varied.sort_unstable();
                varied.dedup();
                exact = walk(dfa, exact, written);
            }
            varied.extend((0..128).map(|byte| after(exact, byte)));
            varied.iter().any(|&state| self.token_at(state) == Some(token))
        })
    }

    /// Whether this text is one token of this kind, in some start state.
    pub(crate) fn spells(&self, text: &str, token: TokenKind) -> bool {
        let dfa = &self.compiled.dfa;
        dfa.starts.iter().any(|&start| self.token_at(walk(dfa, start, text)) == Some(token))
    }

    /// Whether a token's text would be read on into the text after it.
    pub(crate) fn fuses(&self, token_text: &str, following: &str) -> bool {
        let dfa = &self.compiled.dfa;
        let Some(next) = following.bytes().next().map(|byte| dfa.class(Some(byte))) else {
            return false;
        };
        dfa.starts.iter().map(|&start| walk(dfa, start, token_text)).any(|state| {
            let whole = dfa.matched(state, dfa.class(None));
            whole.is_some() && (dfa.next(state, next) != DEAD || dfa.matched(state, next) != whole)
        })
    }

    /// The white space that the lexer skips, if it skips any.
    pub(crate) fn separator(&self) -> Option<&'static str> {
        [" ", "\t", "\n"].into_iter().find(|blank| self.scan(blank, 0).next().is_none())
    }

    pub(super) fn token_at(&self, state: usize) -> Option<TokenKind> {
        let dfa = &self.compiled.dfa;
        self.compiled.outcomes[dfa.matched(state, dfa.class(None))?].token
    }
}

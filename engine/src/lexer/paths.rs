//! Paths through the DFA.

use rustc_hash::FxHashSet;

use super::dfa::{DEAD, Dfa};

/// A byte of each class, those that read best first.
fn preferred_bytes(dfa: &Dfa) -> Vec<u8> {
    let readable = [b'a'..=b'z', b'0'..=b'9', b'A'..=b'Z', b'!'..=b'~', b' '..=b' ', b'\n'..=b'\n'];
    let mut is_taken = vec![false; dfa.width];
    let bytes = readable.into_iter().flatten().chain(1..=u8::MAX).chain([0]);
    bytes.filter(|&byte| !std::mem::replace(&mut is_taken[dfa.class(Some(byte))], true)).collect()
}

/// Visits the states that follow one, nearest first, until `visit` has a result. It can ask for
/// the bytes that lead to each.
pub(super) fn search<T>(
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

pub(super) fn walk(dfa: &Dfa, from: usize, text: &str) -> usize {
    let step = |state, byte| Some(dfa.next(state, dfa.class(Some(byte)))).filter(|&it| it != DEAD);
    text.bytes().try_fold(from, step).unwrap_or(DEAD)
}

/// Whether changing or adding one ASCII character, or doubling any, gives another text with the
/// same meaning, which a state of the DFA tells.
pub(super) fn has_variant<T: PartialEq>(
    dfa: &Dfa,
    mut starts: impl Iterator<Item = usize>,
    spelling: &str,
    meaning: impl Fn(usize) -> Option<T>,
) -> bool {
    starts.any(|start| {
        let Some(own) = meaning(walk(dfa, start, spelling)) else { return false };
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
        varied.iter().any(|&state| meaning(state).as_ref() == Some(&own))
    })
}

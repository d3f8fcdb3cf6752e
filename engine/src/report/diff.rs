//! Compares the old text of a rewrite with the new one, in linear time.
//!
//! Both are cut into atoms: words, escapes, runs of spaces and other single characters.
//! These are matched from left to right, and after a mismatch the nearest equal pair is taken. So
//! `'Ann Lee'` and `"Ann Lee"` share `Ann`, the space and `Lee`, and differ in two hunks of one
//! character.

use std::ops::Range;

use crate::text::LookAlike;

/// How many atoms, of both texts together, are passed over in search of the next equal pair.
const WINDOW: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum AtomKind {
    Word,
    /// What may stand for a control character, such as `\n`.
    Escape,
    /// White space, a quote, a backslash or a bracket: it frames a text, and is no part of it.
    Frame,
    /// Any other character.
    Mark,
}

pub(super) struct Atom<'a> {
    pub kind: AtomKind,
    pub range: Range<usize>,
    /// Its text, with ASCII in place of look-alike punctuation.
    pub plain: &'a str,
}

/// A stretch of the old text, and the stretch of the new one that takes its place.
pub(super) struct Hunk {
    pub old: Range<usize>,
    pub new: Range<usize>,
}

pub(super) fn is_in_word(character: char) -> bool {
    // Unicode counts some look-alikes of quotes as letters.
    let is_letter = |it: LookAlike| it.ascii().contains(char::is_alphanumeric);
    character == '_'
        || character.is_alphanumeric() && LookAlike::of(character).is_none_or(is_letter)
}

pub(super) fn has_word(text: &str) -> bool {
    text.contains(|it| it != '_' && is_in_word(it))
}

pub(super) fn atoms(text: &str) -> Vec<Atom<'_>> {
    let mut atoms = Vec::new();
    let mut start = 0;
    while let Some(first) = text[start..].chars().next() {
        let rest = &text[start..];
        let (kind, length, plain) = if is_in_word(first) {
            (AtomKind::Word, rest.find(|it| !is_in_word(it)).unwrap_or(rest.len()), None)
        } else if first == ' ' {
            (AtomKind::Frame, rest.len() - rest.trim_start_matches(' ').len(), None)
        } else if let Some(length) = escape_length(rest.as_bytes()) {
            (AtomKind::Escape, length, None)
        } else {
            let plain = LookAlike::of(first).map(LookAlike::ascii);
            let is_frame = (plain.unwrap_or(&rest[..first.len_utf8()]).chars())
                .all(|it| it.is_whitespace() || it.is_control() || "\"'`\\()[]{}".contains(it));
            (if is_frame { AtomKind::Frame } else { AtomKind::Mark }, first.len_utf8(), plain)
        };
        let plain = plain.unwrap_or(&rest[..length]);
        atoms.push(Atom { kind, range: start..start + length, plain });
        start += length;
    }
    atoms
}

/// An escape in any other notation counts as a changed word, which errs on the side of caution.
fn escape_length(text: &[u8]) -> Option<usize> {
    let digits = |count: usize| {
        text.get(2..2 + count)?.iter().all(u8::is_ascii_hexdigit).then_some(2 + count)
    };
    match text {
        [b'\\', b'n' | b'r' | b't' | b'b' | b'f' | b'v', ..] => Some(2),
        [b'\\', b'u', ..] => digits(4),
        [b'\\', b'x', ..] => digits(2),
        _ => None,
    }
}

/// The places of the equal items of two lists, in order.
pub(super) fn align(old: &[&str], new: &[&str]) -> Vec<(usize, usize)> {
    let same_start = old.iter().zip(new).take_while(|(a, b)| a == b).count();
    let from_ends = old[same_start..].iter().rev().zip(new[same_start..].iter().rev());
    let same_end = from_ends.take_while(|(a, b)| a == b).count();
    let (old, new) = (&old[..old.len() - same_end], &new[..new.len() - same_end]);
    let mut pairs = Vec::new();
    let (mut left, mut right) = (0, 0);
    while left < old.len() && right < new.len() {
        // Spaces are everywhere, so equal ones are no sign that the texts agree again.
        let is_anchor = |&(a, b): &(usize, usize)| {
            let is_telling = |it: &str| (a, b) == (left, right) || !it.starts_with(' ');
            old.get(a).is_some_and(|it| new.get(b) == Some(it) && is_telling(it))
        };
        // Of equally near pairs, a replacement is likelier than a long insertion or deletion.
        let nearest = (0..=WINDOW).find_map(|distance| {
            let pairs = (0..=distance).map(|skipped| (left + skipped, right + distance - skipped));
            pairs.filter(is_anchor).min_by_key(|&(a, b)| (a - left).abs_diff(b - right))
        });
        if let Some((a, b)) = nearest {
            let follows_space = a > left && b > right && old[a - 1] == new[b - 1];
            pairs.extend(follows_space.then(|| (a - 1, b - 1)).into_iter().chain([(a, b)]));
        }
        let (a, b) = nearest.unwrap_or((left, right));
        (left, right) = (a + 1, b + 1);
    }
    pairs.extend((0..same_end).map(|index| (old.len() + index, new.len() + index)));
    pairs
}

/// The differences between two texts. Texts that share no word differ as a whole, unless
/// something is only added or only dropped.
pub(super) fn hunks(old: &str, new: &str) -> Vec<Hunk> {
    let whole = narrowed(old, new, Hunk { old: 0..old.len(), new: 0..new.len() });
    if whole.old.is_empty() || whole.new.is_empty() {
        return Vec::from_iter((old != new).then_some(whole));
    }
    let (old_atoms, new_atoms) = (atoms(old), atoms(new));
    let [old_texts, new_texts] = [(old, &old_atoms), (new, &new_atoms)]
        .map(|(text, atoms)| atoms.iter().map(|it| &text[it.range.clone()]).collect::<Vec<_>>());
    let pairs = align(&old_texts, &new_texts);
    let is_only_added_to = pairs.len() == old_atoms.len();
    if !is_only_added_to && pairs.iter().all(|pair| old_atoms[pair.0].kind != AtomKind::Word) {
        return vec![whole];
    }
    let same = pairs.iter().map(|&(a, b)| (old_atoms[a].range.clone(), new_atoms[b].range.clone()));
    let (mut hunks, mut from) = (Vec::new(), (0, 0));
    for (in_old, in_new) in same.chain([(old.len()..old.len(), new.len()..new.len())]) {
        if (in_old.start, in_new.start) != from {
            let hunk = Hunk { old: from.0..in_old.start, new: from.1..in_new.start };
            hunks.push(narrowed(old, new, hunk));
        }
        from = (in_old.end, in_new.end);
    }
    hunks
}

/// Where a hunk only adds or only drops something, just that.
fn narrowed(old: &str, new: &str, hunk: Hunk) -> Hunk {
    fn shared(a: impl Iterator<Item = char>, b: impl Iterator<Item = char>) -> usize {
        a.zip(b).take_while(|(a, b)| a == b).map(|(same, _)| same.len_utf8()).sum()
    }
    let (old, new) = (&old[hunk.old.clone()], &new[hunk.new.clone()]);
    let start = shared(old.chars(), new.chars());
    let end = shared(old[start..].chars().rev(), new[start..].chars().rev());
    if start + end < old.len().min(new.len()) {
        return hunk;
    }
    let inner = |range: Range<usize>| range.start + start..range.end - end;
    Hunk { old: inner(hunk.old), new: inner(hunk.new) }
}

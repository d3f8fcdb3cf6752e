//! UTF-8 with stray bytes in it, as when a line is pasted from a Latin-1 file.
//!
//! Each stray byte is read as Windows-1252. So `é` may have been saved in two ways in one file, and
//! each must be saved again as it was.

use encoding_rs::WINDOWS_1252;
use rustc_hash::FxHashMap;

use super::{Span, code_pages};

/// With more stray bytes than this for each sure sign of UTF-8, the signs are chance.
const STRAYS_PER_SIGN: usize = 16;
/// How many of a character's next places in the old text are compared with one in the new.
const PLACES_COMPARED: usize = 64;
/// How many bytes on each side of a place are compared.
const CONTEXT_BYTES: usize = 32;

/// The text and the span of each stray byte in it, if the rest is UTF-8 by more than chance.
pub(super) fn decode(bytes: &[u8]) -> Option<(String, Vec<Span>)> {
    let (mut wide, mut signs, mut stray) = (0, 0, 0);
    for chunk in bytes.utf8_chunks() {
        let valid = chunk.valid();
        for (offset, character) in valid.char_indices().filter(|it| !it.1.is_ascii()) {
            wide += 1;
            signs += usize::from(is_sign(character, &valid[offset + character.len_utf8()..]));
        }
        stray += chunk.invalid().len();
    }
    let is_likely = || signs * STRAYS_PER_SIGN >= stray && !code_pages::may_be_double_byte(bytes);
    (signs > 0 && (wide >= stray || is_likely())).then_some(())?;
    let (mut text, mut strays) = (String::with_capacity(bytes.len() + stray), Vec::new());
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        for character in WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0.chars() {
            strays.push(Span::new(text.len(), text.len() + character.len_utf8()));
            text.push(character);
        }
    }
    Some((text, strays))
}

/// Whether a character is a sure sign of UTF-8. Windows-1252 makes valid UTF-8 by chance where an
/// accented letter ends a word before a mark, as in `groß“`. But `Â`, `Ã` and `â` end few words.
fn is_sign(character: char, after: &str) -> bool {
    matches!(character, '\u{80}'..='\u{ff}' | '\u{2000}'..='\u{2fff}')
        || character.len_utf8() == 4
        || after.starts_with(|next: char| next.is_ascii_alphabetic() || !next.is_ascii())
}

/// The bytes of a changed text, in which what were stray bytes are so again.
pub(super) fn encode(old: &str, strays: &[Span], new: &str) -> Vec<u8> {
    let mut places: FxHashMap<char, [Vec<usize>; 2]> = FxHashMap::default();
    places.extend(
        strays.iter().flat_map(|it| old[it.range()].chars()).map(|it| (it, <_>::default())),
    );
    for (side, text) in [old, new].into_iter().enumerate() {
        for (offset, character) in text.char_indices().filter(|it| !it.1.is_ascii()) {
            places.entry(character).and_modify(|places| places[side].push(offset));
        }
    }
    let was_stray = |offset: usize| strays.binary_search_by_key(&offset, |it| it.start()).is_ok();
    let mut again = Vec::new();
    for (character, [old_places, new_places]) in &places {
        // A fix leaves the neighbours of a stray byte alone, and seldom adds or removes a twin.
        let is_in_step = old_places.len() == new_places.len()
            && old_places.iter().zip(new_places).all(|(&from, &to)| {
                !was_stray(from) || neighbours(old, from) == neighbours(new, to)
            });
        let origins = match is_in_step {
            true => old_places.clone(),
            false => origins((old, old_places), (new, new_places)),
        };
        let kept = new_places.iter().zip(origins).filter(|&(_, origin)| was_stray(origin));
        again.extend(kept.map(|(&offset, _)| offset..offset + character.len_utf8()));
    }
    again.sort_by_key(|range| range.start);
    let (mut bytes, mut copied) = (Vec::with_capacity(new.len()), 0);
    for range in again {
        bytes.extend(new[copied..range.start].bytes());
        copied = range.end;
        bytes.extend(&*WINDOWS_1252.encode(&new[range]).0);
    }
    bytes.extend(new[copied..].bytes());
    bytes
}

fn neighbours(text: &str, offset: usize) -> [Option<char>; 2] {
    [text[..offset].chars().next_back(), text[offset..].chars().nth(1)]
}

/// For each place of a character in the new text, the place in the old whose surroundings are most
/// like its own.
fn origins((old, before): (&str, &[usize]), (new, after): (&str, &[usize])) -> Vec<usize> {
    let likeness = |from: usize, to: usize| {
        let left = old[..from].bytes().rev().zip(new[..to].bytes().rev());
        let right = old[from..].bytes().zip(new[to..].bytes());
        left.take(CONTEXT_BYTES).take_while(|(a, b)| a == b).count()
            + right.take(CONTEXT_BYTES).take_while(|(a, b)| a == b).count()
    };
    let mut next = 0_usize;
    let origin = |&to: &usize| {
        // A tie goes to the next place. The one before is for a copy.
        let places = (next..before.len()).take(PLACES_COMPARED).chain(next.checked_sub(1));
        let best = places.min_by_key(|&place| std::cmp::Reverse(likeness(before[place], to)));
        next = best.unwrap_or(0) + 1;
        before[next - 1]
    };
    after.iter().map(origin).collect()
}

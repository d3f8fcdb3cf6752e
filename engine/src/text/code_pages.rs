//! Reads bytes that are not UTF-8, and tells where that reading is a guess.
//!
//! Most such files are Windows-1252. But in the double-byte encodings of East Asia the second byte
//! of a character may be ASCII: Shift JIS writes `表` as the bytes of `•\`. Read wrongly, that
//! escapes the quote after it, and a fix would damage a valid file.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{BIG5, EUC_KR, Encoding, GBK, SHIFT_JIS, WINDOWS_1252};

use super::{LookAlike, Span};

/// How many bytes the detector sees, from the line of the first that is not ASCII.
const SAMPLE_BYTES: usize = 64 << 10;
/// No Western word has this many accented letters in a row.
const FOREIGN_RUN: usize = 3;

/// The text, its encoding, and the stretches of it that may well be something else.
pub(super) fn decode(bytes: &[u8]) -> (String, &'static Encoding, Vec<Span>) {
    let western = WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned();
    let may_be_double = may_be_double_byte(bytes);
    let is_odd = |run: &Span| is_odd_for_western(&western, *run, may_be_double);
    let mut runs = non_ascii_runs(&western);
    if runs.iter().any(is_odd) {
        let detected = detect(bytes);
        if let Some(text) = decode_double_byte(detected, bytes) {
            let runs = non_ascii_runs(&text);
            return (text, detected, runs);
        }
        runs.retain(|run| detected != WINDOWS_1252 || is_odd(run));
    } else {
        runs.clear();
    }
    if may_be_double {
        runs = with_backslashes(&western, runs);
    }
    (western, WINDOWS_1252, runs)
}

/// Whether some double-byte encoding has a character for each of these bytes. EUC-JP is left out,
/// since GBK has all its two-byte characters.
pub(super) fn may_be_double_byte(bytes: &[u8]) -> bool {
    [SHIFT_JIS, GBK, BIG5, EUC_KR]
        .iter()
        .any(|it| it.decode_without_bom_handling_and_without_replacement(bytes).is_some())
}

fn detect(bytes: &[u8]) -> &'static Encoding {
    let ascii = &bytes[..Encoding::ascii_valid_up_to(bytes)];
    let rest = &bytes[memchr::memrchr(b'\n', ascii).unwrap_or(0)..];
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&rest[..rest.len().min(SAMPLE_BYTES)], rest.len() <= SAMPLE_BYTES);
    detector.guess(None, Utf8Detection::Deny)
}

/// The text, if it gives the same bytes back. Some characters have two codes, and would not.
fn decode_double_byte(encoding: &'static Encoding, bytes: &[u8]) -> Option<String> {
    (!encoding.is_single_byte()).then_some(())?;
    let text = encoding.decode_without_bom_handling_and_without_replacement(bytes)?;
    (*encoding.encode(&text).0 == *bytes).then(|| text.into_owned())
}

fn non_ascii_runs(text: &str) -> Vec<Span> {
    let mut end = 0;
    let runs = text.as_bytes().chunk_by(|a, b| a.is_ascii() == b.is_ascii()).filter_map(|run| {
        end += run.len();
        (!run[0].is_ascii()).then(|| Span::new(end - run.len(), end))
    });
    runs.collect()
}

/// Whether a run of characters would make more sense in another encoding. Curly quotes and the
/// like are no sign of that: they are what word processors leave in Western text.
fn is_odd_for_western(text: &str, run: Span, may_be_double: bool) -> bool {
    let (own, after) = (&text[run.range()], &text[run.end()..]);
    let is_other = |character: char| LookAlike::of(character).is_none();
    let others = own.matches(is_other).count();
    let may_hide_a_mark =
        own.ends_with(is_other) && after.starts_with(['@', '[', ']', '^', '`', '{', '|', '}', '~']);
    // A Western symbol stands alone. The others here start Shift JIS's punctuation and katakana.
    let has_symbol = own.contains(|it: char| is_other(it) && !it.is_alphabetic());
    let has_odd_symbol = has_symbol && own.chars().count() > 1 || own.contains(['\u{81}', 'ƒ']);
    let looks_double = others > 1 || has_odd_symbol || may_hide_a_mark || after.starts_with('\\');
    others >= FOREIGN_RUN || may_be_double && looks_double
}

/// Widens each guess by a backslash after it, which may be its second byte. One that escapes a
/// quote or a line end changes how its whole line is read, so then the guess is that line.
pub(super) fn with_backslashes(text: &str, guesses: Vec<Span>) -> Vec<Span> {
    let mut widened: Vec<Span> = Vec::new();
    for guess in guesses {
        if widened.last().is_some_and(|last| guess.end() <= last.end()) {
            continue;
        }
        let (mut start, mut end) = (guess.start(), guess.end());
        if let Some(escaped) = text[end..].strip_prefix('\\') {
            end += 1;
            if escaped.starts_with(['"', '\'', '\\', '\n', '\r']) {
                start = text[..start].rfind(['\n', '\r']).map_or(0, |it| it + 1);
                end += escaped.find(['\n', '\r']).unwrap_or(escaped.len());
            }
        }
        while widened.pop_if(|last| last.start() >= start).is_some() {}
        widened.push(Span::new(start, end));
    }
    widened
}

//! Text as such: places in it, its lines, its encodings and its look-alike characters.

#[cfg(feature = "encodings")]
mod code_pages;
#[cfg(feature = "encodings")]
mod declared;
mod lines;
mod look_alike;
mod newline_cache;
#[cfg(feature = "encodings")]
mod source;
mod span;
#[cfg(feature = "encodings")]
mod strays;

pub(crate) use lines::{LineFeeds, line_end_of, line_start};
pub use lines::{Lines, Location};
pub use look_alike::LookAlike;
pub use newline_cache::NewlineCache;
#[cfg(feature = "encodings")]
pub use source::{Source, SourceError};
pub(crate) use span::NarrowSpan;
pub use span::Span;

/// Text from the input in backquotes, cut short and with control characters written out.
pub(crate) fn quoted(text: &str) -> String {
    const LONGEST: usize = 32;
    let mut shown = String::with_capacity(text.len().min(LONGEST) + 2);
    shown.push('`');
    for (count, character) in text.chars().enumerate() {
        if count == LONGEST {
            shown.push('…');
            break;
        }
        if is_hidden(character) {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown.push('`');
    shown
}

/// Whether a terminal would obey this character, or show nothing for it.
pub fn is_hidden(character: char) -> bool {
    character.is_control()
        || matches!(character,
            '\u{ad}' | '\u{61c}' | '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}'
            | '\u{2060}'..='\u{2069}' | '\u{feff}')
}

/// Whether one word is a slip away from the other: a wrong, missing, extra or transposed
/// letter, or only letter case.
pub fn is_one_slip_from(written: &str, meant: &str) -> bool {
    if written == meant || written.len().abs_diff(meant.len()) > 4 {
        return false;
    }
    let letters = |word: &str| word.chars().flat_map(char::to_lowercase).collect::<Vec<_>>();
    let (written, meant) = (letters(written), letters(meant));
    let same = written.iter().zip(&meant).take_while(|(a, b)| a == b).count();
    match (&written[same..], &meant[same..]) {
        ([], []) => true,
        ([a, b, rest @ ..], [c, d, other @ ..]) if (a, b) == (d, c) && rest == other => true,
        (written, meant) => {
            written.get(1..) == Some(meant)
                || meant.get(1..) == Some(written)
                || written.get(1..).is_some_and(|rest| Some(rest) == meant.get(1..))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn slips() {
        for written in ["whiel", "whle", "whille", "whale", "While", "WHILE", "whil", "hile"] {
            assert!(is_one_slip_from(written, "while"), "{written}");
        }
        for written in ["while", "whi", "wheel", "hwiel", ""] {
            assert!(!is_one_slip_from(written, "while"), "{written}");
        }
    }

    #[test]
    fn quoting_hides_controls_and_cuts_long_text() {
        assert_eq!(quoted("a\u{1b}[0m\n"), "`a\\u{1b}[0m\\n`");
        assert_eq!(quoted(&"é".repeat(40)), format!("`{}…`", "é".repeat(32)));
    }
}

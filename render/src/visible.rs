//! Text from an input, made safe to show on a terminal.

use std::borrow::Cow;

use lrmend::is_hidden;

/// A stand-in for a character that a terminal would obey or hide.
pub(crate) fn picture(character: char) -> char {
    match character {
        '\0'..='\x1f' => char::from_u32(0x2400 + u32::from(character)).unwrap_or('\u{fffd}'),
        _ if is_hidden(character) => '\u{fffd}',
        _ => character,
    }
}

/// One line of text, with a stand-in for each character that a terminal would obey or hide.
pub fn visible(text: &str) -> Cow<'_, str> {
    if text.contains(is_hidden) { text.chars().map(picture).collect() } else { text.into() }
}

/// The same for many lines, which keep their tabs and line ends.
pub fn visible_lines(text: &str) -> String {
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    text.chars().map(|it| if matches!(it, '\n' | '\t') { it } else { picture(it) }).collect()
}

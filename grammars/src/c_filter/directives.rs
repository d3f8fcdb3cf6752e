//! Finds the directives, which the lexer leaves in the gaps between tokens.

use std::ops::Range;

use lrmend::{Language, TokenKind, Tokens};
use memchr::memmem;

/// `#`, and its digraph and trigraph.
const MARKS: [&str; 3] = ["#", "%:", "??="];

pub(super) struct Directive<'t> {
    /// Such as `define`.
    pub word: &'t str,
    /// What follows that word, with its comments and continued lines.
    pub rest: &'t str,
    pub bytes: Range<usize>,
    /// The position of the lexer's next token.
    pub position: usize,
}

/// The directives that start their lines, in order.
pub(super) fn find<'t>(text: &'t str, tokens: &Tokens, starts_file: bool) -> Vec<Directive<'t>> {
    let mut marks: Vec<usize> = memchr::memchr_iter(b'#', text.as_bytes()).collect();
    marks.extend(MARKS[1..].iter().flat_map(|mark| memmem::find_iter(text.as_bytes(), mark)));
    marks.sort_unstable();
    let (mut found, mut position, mut searched) = (Vec::with_capacity(marks.len()), 0, 0);
    for mark in marks {
        if mark < searched {
            continue;
        }
        position = first_to_end_after(tokens, position, mark);
        let gap = tokens.gap_before(position).range();
        searched = tokens.span(position).end();
        if mark < gap.end {
            let starts_line = starts_file && position == 0;
            find_in_gap(&text[..gap.end], gap.start, starts_line, position, &mut found);
        }
    }
    found
}

/// A binary search from a position on, without a branch for the processor to mispredict.
fn first_to_end_after(tokens: &Tokens, mut low: usize, offset: usize) -> usize {
    let is_before = |position| tokens.span(position).end() <= offset;
    let mut count = tokens.len() + 1 - low;
    while count > 1 {
        let half = count / 2;
        low = std::hint::select_unpredictable(is_before(low + half - 1), low + half, low);
        count -= half;
    }
    low
}

/// Searches the gap from an offset to the end of a text.
fn find_in_gap<'t>(
    text: &'t str,
    mut offset: usize,
    mut starts_line: bool,
    position: usize,
    found: &mut Vec<Directive<'t>>,
) {
    while let rest @ [first, ..] = &text.as_bytes()[offset..] {
        if first.is_ascii_whitespace() {
            starts_line |= matches!(first, b'\n' | b'\r');
            offset += 1;
            continue;
        }
        let Some(mark) = MARKS.iter().find(|mark| rest.starts_with(mark.as_bytes())) else {
            offset += comment_length(rest).or_else(|| splice_length(rest)).unwrap_or(1);
            continue;
        };
        let bytes = offset..offset + line_length(rest);
        offset = bytes.end;
        if starts_line {
            let (word, rest) = split_word(&text[bytes.start + mark.len()..bytes.end]);
            found.push(Directive { word, rest, bytes, position });
        }
    }
}

/// The word that a text starts with, after any blanks and comments, and what follows it.
pub(super) fn split_word(text: &str) -> (&str, &str) {
    let text = without_blanks(text);
    text.split_at(
        text.bytes()
            .position(|it| it.is_ascii() && !it.is_ascii_alphanumeric() && it != b'_')
            .unwrap_or(text.len()),
    )
}

pub(super) fn without_blanks(mut text: &str) -> &str {
    loop {
        text = text.trim_ascii_start();
        match comment_length(text.as_bytes()).or_else(|| splice_length(text.as_bytes())) {
            Some(length) => text = &text[length..],
            None => return text,
        }
    }
}

/// The length of a directive, as the lexer's rule has it.
fn line_length(bytes: &[u8]) -> usize {
    // Only a comment or a `\` can make it longer than its first line.
    let first_line = &bytes[..memchr::memchr2(b'\n', b'\r', bytes).unwrap_or(bytes.len())];
    if memchr::memchr2(b'/', b'\\', first_line).is_none() {
        return first_line.len();
    }
    let (mut length, mut unclosed) = (0, Vec::new());
    loop {
        let rest = &bytes[length..];
        length += match rest {
            [] | [b'\n' | b'\r', ..] => return length,
            [b'\\', ..] => splice_length(rest).unwrap_or(1),
            // What is not closed once is not searched for again, or this would be quadratic.
            [first @ (b'/' | b'"' | b'\''), ..] if !unclosed.contains(first) => {
                let whole = if *first == b'/' { comment_length(rest) } else { quoted_length(rest) };
                if whole.is_none() && (*first != b'/' || rest.starts_with(b"/*")) {
                    unclosed.push(*first);
                }
                whole.unwrap_or(1)
            }
            _ => 1,
        };
    }
}

fn comment_length(bytes: &[u8]) -> Option<usize> {
    match bytes {
        [b'/', b'*', rest @ ..] => Some(memmem::find(rest, b"*/")? + "/**/".len()),
        [b'/', b'/', ..] => {
            let mut length = 0;
            loop {
                length += match &bytes[length..] {
                    [] | [b'\n' | b'\r', ..] => return Some(length),
                    [b'\\', rest @ ..] => 1 + line_end_length(rest).unwrap_or(0),
                    _ => 1,
                };
            }
        }
        _ => None,
    }
}

fn quoted_length(bytes: &[u8]) -> Option<usize> {
    let mut length = 1;
    loop {
        length += match bytes.get(length..)? {
            [] | [b'\n' | b'\r', ..] => return None,
            [b'\\', rest @ ..] => 1 + line_end_length(rest).unwrap_or(1),
            [quote, ..] if *quote == bytes[0] => return Some(length + 1),
            _ => 1,
        };
    }
}

/// The length of a `\` that continues its line, with that line's end.
fn splice_length(bytes: &[u8]) -> Option<usize> {
    let rest = bytes.strip_prefix(b"\\")?;
    let blanks = rest.iter().take_while(|it| matches!(it, b' ' | b'\t')).count();
    Some(1 + blanks + line_end_length(&rest[blanks..])?)
}

fn line_end_length(bytes: &[u8]) -> Option<usize> {
    match bytes {
        [b'\r', b'\n', ..] => Some(2),
        [b'\n' | b'\r', ..] => Some(1),
        _ => None,
    }
}

/// The tokens of a part of a directive, with their texts. A `#` or `##` is left out.
pub(super) fn with_tokens<T>(
    language: &Language,
    part: &str,
    read: impl FnOnce(&[(TokenKind, &str)]) -> T,
) -> T {
    let line = part.replace("\r\n", "\n").replace('\r', "\n").replace("\\\n", "");
    // Pasting makes one word of two.
    let line = line.split("##").map(str::trim_ascii).collect::<String>().replace('#', " ");
    let tokens = language.lexer().scan(&line, 0).map(|(kind, span)| (kind, &line[span.range()]));
    read(&tokens.collect::<Vec<_>>())
}

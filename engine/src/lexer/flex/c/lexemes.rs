//! Splits code into lexemes and directives.

use std::rc::Rc;

use crate::grammar::unescape;

/// The longer come first.
const MARKS: &str = "<<= >>= ... :: -> ++ -- << >> <= >= == != && || += -= *= /= %= &= |= ^= ## \
    { } ( ) [ ] ; , . ? : + - * / % & | ^ ~ ! = < > #";

#[derive(Clone, Debug, PartialEq)]
pub(in crate::lexer::flex) enum Lexeme {
    Name(Rc<str>),
    /// An integer or a character.
    Number(i32),
    Text(Rc<str>),
    Mark(&'static str),
    Other,
}

impl Lexeme {
    /// A name or a mark as it is written, or else nothing.
    pub fn word(&self) -> &str {
        match self {
            Self::Name(name) => name,
            Self::Mark(mark) => mark,
            _ => "",
        }
    }

    pub fn name(&self) -> Option<&Rc<str>> {
        if let Self::Name(name) = self { Some(name) } else { None }
    }

    /// How it changes the depth of brackets.
    pub fn nesting(&self) -> isize {
        match self.word() {
            "(" | "[" | "{" => 1,
            ")" | "]" | "}" => -1,
            _ => 0,
        }
    }
}

/// A line, which a comment may stretch over several.
#[derive(Default)]
pub(super) struct Line {
    pub lexemes: Vec<Lexeme>,
    /// Whether the fourth lexeme has no space before it, as the `(` of `#define f(x)` has none.
    pub is_tight: bool,
}

pub(super) fn lines(code: &str) -> Vec<Line> {
    let code = code.replace("\\\n", "");
    let (mut lines, mut line) = (Vec::new(), Line::default());
    let (mut rest, mut follows_space) = (&*code, false);
    while let Some(first) = rest.chars().next() {
        let (lexeme, length) = match rest.as_bytes() {
            [b'/', b'*', ..] => (None, rest[2..].find("*/").map_or(rest.len(), |end| end + 4)),
            [b'/', b'/', ..] => (None, rest.find('\n').unwrap_or(rest.len())),
            _ if first.is_whitespace() => (None, first.len_utf8()),
            _ => {
                let (lexeme, length) = lexeme(rest, first);
                (Some(lexeme), length)
            }
        };
        if first == '\n' {
            lines.push(std::mem::take(&mut line));
        }
        line.is_tight |= line.lexemes.len() == 3 && lexeme.is_some() && !follows_space;
        follows_space = lexeme.is_none();
        line.lexemes.extend(lexeme);
        rest = &rest[length..];
    }
    lines.push(line);
    lines
}

fn lexeme(rest: &str, first: char) -> (Lexeme, usize) {
    let is_in_word =
        |it: char| it.is_alphanumeric() || it == '_' || it == '.' && first.is_ascii_digit();
    let word = &rest[..rest.find(|it| !is_in_word(it)).unwrap_or(rest.len())];
    if first.is_ascii_digit() {
        return (number(word).map_or(Lexeme::Other, Lexeme::Number), word.len());
    } else if !word.is_empty() {
        return (Lexeme::Name(word.into()), word.len());
    } else if let Some(inside) = literal(rest, first) {
        let character = unescape(inside).and_then(|it| it.parse::<char>().ok());
        let lexeme = match first {
            '"' => Lexeme::Text(inside.into()),
            _ => character.map_or(Lexeme::Other, |it| Lexeme::Number(it as i32)),
        };
        return (lexeme, inside.len() + 2);
    }
    let mark = MARKS.split(' ').find(|mark| rest.starts_with(mark));
    mark.map_or((Lexeme::Other, first.len_utf8()), |mark| (Lexeme::Mark(mark), mark.len()))
}

fn number(word: &str) -> Option<i32> {
    let digits = word.trim_end_matches(['u', 'U', 'l', 'L']);
    match digits.as_bytes() {
        [b'0', b'x' | b'X', ..] => i32::from_str_radix(&digits[2..], 16).ok(),
        [b'0', ..] => i32::from_str_radix(digits, 8).ok(),
        _ => digits.parse().ok(),
    }
}

/// What stands between a quote and the one that closes it in the same line.
fn literal(rest: &str, quote: char) -> Option<&str> {
    let (inside, mut is_escaped) = (rest.strip_prefix(['"', '\''])?, false);
    let end = inside.find(|it| {
        let is_end = it == '\n' || it == quote && !is_escaped;
        is_escaped = it == '\\' && !is_escaped;
        is_end
    })?;
    inside[end..].starts_with(quote).then(|| &inside[..end])
}

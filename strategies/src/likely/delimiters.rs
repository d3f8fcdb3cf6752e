//! How a language writes strings and comments, learned by trying texts on its lexer.

use lrmend::{Lexer, TokenKind};

/// The longest escape that is recognised, such as `\u{10FFFF}`, in characters.
const LONGEST_ESCAPE: usize = 10;

/// A character that starts and ends a kind of string.
pub(super) struct Quote {
    pub mark: char,
    pub token: TokenKind,
    /// What lets the mark stand inside. It may be the mark itself, as in `'it''s'`.
    pub escape: Option<char>,
}

/// What to do with an escape character that escapes nothing.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum BadEscape {
    Double,
    /// Doubles those before letters too, even where they happen to be valid: `C:\Users\new`.
    DoubleAll,
    Drop,
}

/// A text as a valid string, and what had to be changed in it.
#[derive(Default)]
pub(super) struct Quoted {
    pub text: String,
    /// The offsets, in the old text, of the marks that were escaped.
    pub inner_marks: Vec<usize>,
    pub bad_escapes: usize,
    pub line_breaks: usize,
}

fn punctuation() -> impl Iterator<Item = char> {
    ('!'..='~').filter(char::is_ascii_punctuation)
}

/// The kind of a text that is one valid token.
pub(super) fn sole_token(lexer: &Lexer, text: &str) -> Option<TokenKind> {
    let (kind, span) = lexer.scan(text, 0).next()?;
    (kind != TokenKind::INVALID && span.len() == text.len()).then_some(kind)
}

pub(super) fn quotes(lexer: &Lexer) -> Vec<Quote> {
    let quote = |mark: char| {
        // A mark that is also an operator, as `/` is, mostly stands outside of any string.
        sole_token(lexer, &mark.to_string()).is_none().then_some(())?;
        let token = sole_token(lexer, &format!("{mark}a{mark}"))?;
        let escapes = |&escape: &char| {
            sole_token(lexer, &format!("{mark}{escape}{mark}{mark}")) == Some(token)
        };
        let escape = punctuation().filter(|&it| it != mark).chain([mark]).find(escapes);
        Some(Quote { mark, token, escape })
    };
    punctuation().filter_map(quote).collect()
}

impl Quote {
    fn holds(&self, lexer: &Lexer, inside: &str) -> bool {
        sole_token(lexer, &format!("{0}{inside}{0}", self.mark)).is_some()
    }

    /// The character that starts an escape, unless the mark is simply doubled.
    pub fn prefix(&self) -> Option<char> {
        self.escape.filter(|&escape| escape != self.mark)
    }

    /// Puts a text between two marks, and escapes what cannot stand there.
    pub fn enclose(&self, lexer: &Lexer, inside: &str, bad_escape: BadEscape) -> Option<Quoted> {
        let mut quoted = Quoted::default();
        quoted.text.push(self.mark);
        let mut rest = inside;
        while let Some(character) = rest.chars().next() {
            let mut length = character.len_utf8();
            if Some(character) == self.prefix() {
                length = self.copy_escape(lexer, rest, bad_escape, &mut quoted);
            } else if character == self.mark {
                quoted.text.extend([self.escape?, character]);
                match self.prefix().is_none() && rest[1..].starts_with(character) {
                    true => length = 2,
                    false => quoted.inner_marks.push(inside.len() - rest.len()),
                }
            } else if character.is_control() && !self.holds(lexer, &rest[..length]) {
                length += usize::from(rest.starts_with("\r\n"));
                quoted.line_breaks += usize::from(matches!(character, '\n' | '\r'));
                quoted.bad_escapes += usize::from(!matches!(character, '\n' | '\r'));
                quoted.text += &self.escape_control(lexer, character)?;
            } else {
                quoted.text.push(character);
            }
            rest = &rest[length..];
        }
        quoted.text.push(self.mark);
        Some(quoted)
    }

    /// Copies or mends the escape that `rest` starts with, and tells how many bytes it had.
    fn copy_escape(
        &self,
        lexer: &Lexer,
        rest: &str,
        policy: BadEscape,
        into: &mut Quoted,
    ) -> usize {
        let ends = rest.char_indices().skip(1).map(|(at, it)| at + it.len_utf8());
        let is_literal =
            policy == BadEscape::DoubleAll && rest[1..].starts_with(char::is_alphabetic);
        let mut ends = ends.take(if is_literal { 0 } else { LONGEST_ESCAPE });
        if let Some(end) = ends.find(|&end| self.holds(lexer, &rest[..end])) {
            into.text += &rest[..end];
            return end;
        }
        into.bad_escapes += 1;
        if policy != BadEscape::Drop {
            into.text.extend([&rest[..1]; 2]);
        }
        1
    }

    /// The lexer shows which escapes exist, but not what they mean: that is C's convention.
    fn escape_control(&self, lexer: &Lexer, character: char) -> Option<String> {
        let (prefix, code) = (self.prefix()?, u32::from(character));
        let letter = match character {
            '\n' | '\r' => Some('n'),
            '\t' => Some('t'),
            _ => None,
        };
        let by_letter = letter.map(|letter| format!("{prefix}{letter}"));
        let by_code = [format!("{prefix}u{code:04x}"), format!("{prefix}x{code:02x}")];
        by_letter.into_iter().chain(by_code).find(|escape| self.holds(lexer, escape))
    }
}

/// Tries each mark of one or two punctuation characters on the lexer. One that needs no end is
/// best, then one as long as its end, and then a longer one,
/// since a lone `#` may be for directives.
pub(super) fn comment_marks(lexer: &Lexer) -> Option<(String, String)> {
    let is_skipped = |text: &str| lexer.scan(text, 0).next().is_none();
    let ending = |mark: &str| {
        let line = format!("{mark} a b");
        // A flex file may skip all the rest of a text, or letters that no rule has.
        if is_skipped(&line) && !is_skipped(&format!("{line}\na b")) && !is_skipped("a b") {
            return Some(String::new());
        }
        lexer.ending(&line).filter(|ending| is_skipped(&format!("{line}{ending}")))
    };
    let mut found = Vec::new();
    for first in punctuation() {
        let single = first.to_string();
        let marks: Vec<String> =
            match ending(&single).is_some() || lexer.ending(&format!("{single} a")).is_some() {
                true => vec![single],
                false => punctuation().map(|second| format!("{first}{second}")).collect(),
            };
        found.extend(
            marks.into_iter().filter_map(|mark| ending(&mark).map(|ending| (mark, ending))),
        );
    }
    found.into_iter().max_by_key(|(mark, ending)| {
        (ending.trim().is_empty(), mark.len() == ending.len(), mark.len())
    })
}

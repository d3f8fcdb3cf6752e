//! Splits a yacc file into lexemes, up to its epilogue.

use super::code::{code_length, literal_length, prologue_length};
use super::invalid;
use crate::error::LoadError;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::grammar) enum Kind {
    Name,
    Number,
    /// `'+'`
    Character,
    /// `"+"`, or the translatable `_("number")`
    String,
    /// `%token`
    Directive,
    /// `%%`
    Separator,
    /// `%{ … %}`
    Prologue,
    /// `{ … }`
    Code,
    /// `<type>`
    Tag,
    /// `[name]`
    Reference,
    /// Any other character, or grmtools' `->`.
    Mark,
    /// The end of the file, or the `%%` before the epilogue.
    End,
}

#[derive(Clone, Copy, Debug)]
pub(in crate::grammar) struct Lexeme<'a> {
    pub kind: Kind,
    /// As it is written.
    pub text: &'a str,
    pub offset: usize,
    pub line: usize,
}

impl<'a> Lexeme<'a> {
    pub fn is_symbol(self) -> bool {
        matches!(self.kind, Kind::Name | Kind::Character | Kind::String)
    }

    /// What stands between a literal's quotes, or else the whole text.
    pub fn contents(self) -> &'a str {
        let quote = match self.kind {
            Kind::Character => '\'',
            Kind::String => '"',
            _ => return self.text,
        };
        let inner = || Some(self.text.split_once(quote)?.1.rsplit_once(quote)?.0);
        inner().unwrap_or_default()
    }
}

#[derive(Clone)]
pub(in crate::grammar) struct Scanner<'a> {
    text: &'a str,
    offset: usize,
    line: usize,
    is_in_rules: bool,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, offset: 0, line: 1, is_in_rules: false }
    }

    /// The next lexeme. After the last it is [`Kind::End`] for ever.
    pub fn lexeme(&mut self) -> Result<Lexeme<'a>, LoadError> {
        self.skip_blanks()?;
        let (kind, length) = self.measure()?;
        let (offset, line) = (self.offset, self.line);
        self.is_in_rules |= kind == Kind::Separator;
        Ok(Lexeme { kind, text: self.take(length), offset, line })
    }

    fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    fn take(&mut self, length: usize) -> &'a str {
        let taken = &self.rest()[..length];
        self.offset += length;
        self.line += taken.matches('\n').count();
        taken
    }

    fn unclosed(&self, opening: &str) -> LoadError {
        invalid(self.text, self.offset, format!("this `{opening}` is never closed"))
    }

    fn skip_blanks(&mut self) -> Result<(), LoadError> {
        loop {
            let rest = self.rest();
            self.take(match rest.as_bytes() {
                // Old grammars put commas between the names of a declaration.
                [b' ' | b'\t'..=b'\r' | b',', ..] => 1,
                [b'/', b'*', ..] => 4 + rest[2..].find("*/").ok_or_else(|| self.unclosed("/*"))?,
                [b'/', b'/', ..] | [b'#', b'l', b'i', b'n', b'e', b' ', ..] => {
                    rest.find('\n').unwrap_or(rest.len())
                }
                _ => return Ok(()),
            });
        }
    }

    fn measure(&self) -> Result<(Kind, usize), LoadError> {
        let rest = self.rest();
        let bytes = rest.as_bytes();
        let closed = |kind, opening, length: Option<usize>| {
            length.map(|length| (kind, length)).ok_or_else(|| self.unclosed(opening))
        };
        let word = |from: usize| {
            let is_inside = |it: &&u8| it.is_ascii_alphanumeric() || b"_.-".contains(it);
            let length = from + bytes[from..].iter().take_while(is_inside).count();
            length - usize::from(bytes[length - 1..].starts_with(b"->"))
        };
        match bytes {
            [] => Ok((Kind::End, 0)),
            [b'%', b'%', ..] if self.is_in_rules => Ok((Kind::End, 0)),
            [b'%', b'%', ..] => Ok((Kind::Separator, 2)),
            [b'%', b'{', ..] => closed(Kind::Prologue, "%{", prologue_length(bytes)),
            [b'%', b'?', ..] => Ok((Kind::Directive, 2)),
            [b'%', next, ..] if next.is_ascii_alphabetic() => Ok((Kind::Directive, word(1))),
            [b'{', ..] => closed(Kind::Code, "{", code_length(bytes)),
            [b'<', ..] => closed(Kind::Tag, "<", tag_length(bytes)),
            [b'[', ..] => closed(Kind::Reference, "[", reference_length(rest)),
            [b'\'', ..] => closed(Kind::Character, "'", literal_length(bytes).ok()),
            [b'"', ..] => closed(Kind::String, "\"", literal_length(bytes).ok()),
            [b'_', b'(', b'"', ..] => {
                let end = literal_length(&bytes[2..]).ok().map(|length| 2 + length);
                let end = end.filter(|&end| bytes.get(end) == Some(&b')'));
                closed(Kind::String, "_(\"", end.map(|end| end + 1))
            }
            [b'0'..=b'9', ..] => Ok((Kind::Number, word(0))),
            [b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'.', ..] => Ok((Kind::Name, word(0))),
            [b'-', b'>', ..] => Ok((Kind::Mark, 2)),
            _ => Ok((Kind::Mark, rest.chars().next().map_or(1, char::len_utf8))),
        }
    }
}

fn tag_length(bytes: &[u8]) -> Option<usize> {
    let mut depth = 0_usize;
    let end = (0..bytes.len()).find(|&at| {
        match bytes[at] {
            b'<' => depth += 1,
            b'>' if bytes[at - 1] != b'-' => depth -= 1,
            _ => {}
        }
        depth == 0
    });
    end.map(|at| at + 1)
}

/// A name in brackets may have comments around it.
fn reference_length(text: &str) -> Option<usize> {
    let mut at = 1;
    loop {
        at += match &text.as_bytes()[at..] {
            [b'/', b'*', ..] => 4 + text[at + 2..].find("*/")?,
            [b'/', b'/', ..] => text[at..].find('\n')?,
            [b']', ..] => return Some(at + 1),
            [] | [b'[' | b';' | b'|' | b':', ..] => return None,
            _ => 1,
        };
    }
}

//! Lexes a text past its comments, its compiler directives and the branches that they rule out.

use lrmend::{Language, Span};

use super::Token;
use super::conditions::{Conditions, Directive};
use crate::turbo_pascal::token::{ASSEMBLY, DOT, INTEGER, REAL, STRING};

pub(super) fn read(language: &Language, text: &str) -> Vec<Token> {
    let mut reader = Reader::new(text);
    let (mut scan, mut tokens) = (language.lexer().scan(text, 0), Vec::<Token>::new());
    loop {
        if let Some(span) = reader.skip_to_token() {
            tokens.push((STRING, span));
            continue;
        }
        scan.skip_to(reader.offset);
        let Some((kind, mut span)) = scan.next() else { return tokens };
        reader.offset = span.end();
        if kind == ASSEMBLY {
            span = Span::new(span.start(), reader.assembly_end(span));
            reader.offset = span.end();
        }
        match tokens.last_mut() {
            // The lexer cannot take `1.` for a real number, because of `1..2`.
            Some((last @ INTEGER, digits)) if kind == DOT && digits.end() == span.start() => {
                (*last, *digits) = (REAL, Span::new(digits.start(), span.end()));
            }
            _ => tokens.push((kind, span)),
        }
    }
}

struct Reader<'a> {
    text: &'a str,
    offset: usize,
    conditions: Conditions,
    /// Free Pascal nests comments in its own modes, and Turbo Pascal never does.
    nests: bool,
    /// Where the last `}` and the last `*)` start.
    last_closers: [Option<usize>; 2],
    /// Whether a search for an `{$ENDIF}` or an `end` has failed. No more are made then, which
    /// keeps reading linear.
    has_run_out: bool,
}

impl<'a> Reader<'a> {
    fn new(text: &'a str) -> Self {
        Self {
            text,
            offset: text.len() - text.strip_prefix('\u{feff}').unwrap_or(text).len(),
            conditions: Conditions::new(),
            nests: true,
            last_closers: [text.rfind('}'), text.rfind("*)")],
            has_run_out: false,
        }
    }

    /// Goes on to the next token, or past a directive that stands for a string, which it gives.
    fn skip_to_token(&mut self) -> Option<Span> {
        loop {
            let rest = self.text.as_bytes()[self.offset..].iter();
            self.offset += rest.take_while(|it| matches!(it, b'\t'..=b'\r' | b' ')).count();
            let comment = Span::new(self.offset, self.comment_end(self.offset)?);
            self.offset = comment.end();
            match Directive::of(&self.text[comment.range()]) {
                Some(Directive::Text) => return Some(comment),
                Some(Directive::Nesting(nests)) => self.nests = nests,
                Some(Directive::Define(name, is_on)) => self.conditions.define(name, is_on),
                Some(Directive::If(test)) if !self.conditions.holds(test) => {
                    self.skip_branch(false)
                }
                Some(Directive::Else(_)) => self.skip_branch(true),
                _ => {}
            }
        }
    }

    /// Goes on to the branch that is to be read, or past the `{$ENDIF}` if one has been.
    fn skip_branch(&mut self, is_done: bool) {
        let (mut offset, mut depth) = (self.offset, 0_usize);
        while !self.has_run_out {
            let end = self.piece_end(offset);
            let is_wanted = match Directive::of(&self.text[offset..end]) {
                Some(Directive::If(_)) => {
                    depth += 1;
                    false
                }
                Some(Directive::EndIf) if depth > 0 => {
                    depth -= 1;
                    false
                }
                Some(Directive::EndIf) => true,
                Some(Directive::Else(test)) => {
                    depth == 0 && !is_done && self.conditions.holds(test)
                }
                _ => false,
            };
            if is_wanted {
                self.offset = end;
                return;
            }
            (offset, self.has_run_out) = (end, end == self.text.len());
        }
    }

    /// Where an `asm` block ends. The lexer may have stopped at an `end` in a comment, a label
    /// or a branch that is ruled out.
    fn assembly_end(&mut self, lexed: Span) -> usize {
        self.offset = lexed.start();
        while !self.has_run_out {
            self.skip_to_token();
            let (start, end) = (self.offset, self.piece_end(self.offset));
            if self.text[start..end].eq_ignore_ascii_case("end") {
                return end.max(lexed.end());
            }
            (self.offset, self.has_run_out) = (end, end == self.text.len());
        }
        lexed.end()
    }

    /// The end of the comment, string, word or character at an offset, in text that is not parsed.
    fn piece_end(&mut self, offset: usize) -> usize {
        let is_in_word = |it: char| it.is_ascii_alphanumeric() || "_@.".contains(it);
        let rest = &self.text[offset..];
        self.comment_end(offset).unwrap_or_else(|| {
            let length = match rest.chars().next() {
                Some('\'') => rest[1..].find(['\'', '\n', '\r']).map(|end| end + 2),
                Some(first) if is_in_word(first) => rest.find(|it| !is_in_word(it)),
                first => first.map(char::len_utf8),
            };
            offset + length.unwrap_or(rest.len())
        })
    }

    /// The end of the comment at an offset, if one starts there and is closed.
    fn comment_end(&mut self, offset: usize) -> Option<usize> {
        let rest = &self.text[offset..];
        let (opener, closer, last) = match rest.as_bytes() {
            [b'/', b'/', ..] => {
                return Some(offset + rest.find(['\n', '\r']).unwrap_or(rest.len()));
            }
            [b'{', ..] => ("{", "}", self.last_closers[0]?),
            [b'(', b'*', ..] => ("(*", "*)", self.last_closers[1]?),
            _ => return None,
        };
        let start = offset + opener.len();
        let body = (start <= last).then(|| &self.text[start..])?;
        let nested = self.nests.then(|| nested_length(body, opener, closer)).flatten();
        // A comment that only Turbo Pascal can close shows that the file is not Free Pascal's.
        self.nests = nested.is_some();
        Some(start + nested.or_else(|| Some(body.find(closer)? + closer.len()))?)
    }
}

/// The length of a comment after its opener, where each opener in it needs a closer of its own.
fn nested_length(body: &str, opener: &str, closer: &str) -> Option<usize> {
    let (mut depth, mut start) = (1, 0);
    while depth > 0 {
        let end = start + body[start..].find(closer)?;
        depth = depth + body[start..end].matches(opener).count() - 1;
        start = end + closer.len();
    }
    Some(start)
}

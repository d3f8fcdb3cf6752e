//! Takes an f-string apart: `f"a{x!r:>{n}}"` is its start, the text `a`, a field, and its end.
//!
//! A field holds Python's own tokens, so it can have any quotes and other f-strings. Its format,
//! after the `:`, is text with fields again.

use std::sync::OnceLock;

use lrmend::{Language, Span, TokenKind, Tokens};

use crate::python::token::{CONVERSION, FSTRING_END, FSTRING_MIDDLE, FSTRING_START, STRING};

/// CPython's limit on f-strings within each other. It bounds the recursion here too.
const DEEPEST: usize = 150;

/// How an f-string starts.
#[derive(Clone, Copy)]
pub(super) struct Quotes<'t> {
    length: usize,
    mark: &'t str,
    is_raw: bool,
}

impl<'t> Quotes<'t> {
    #[inline]
    pub fn at(text: &'t str) -> Option<Self> {
        let prefix = match text.as_bytes() {
            [b'f' | b'F', b'"' | b'\'', ..] => 1,
            [b'f' | b'F', b'r' | b'R', b'"' | b'\'', ..]
            | [b'r' | b'R', b'f' | b'F', b'"' | b'\'', ..] => 2,
            _ => return None,
        };
        let is_triple = ["\"\"\"", "'''"].iter().any(|it| text[prefix..].starts_with(it));
        let length = prefix + if is_triple { 3 } else { 1 };
        Some(Self { length, mark: &text[prefix..length], is_raw: prefix == 2 })
    }
}

/// Adds the tokens of the f-string at an offset, and gives its end. It adds none if that has no end,
/// or its brackets do not match.
pub(super) fn split(
    language: &Language,
    text: &str,
    start: usize,
    tokens: &mut Tokens,
) -> Option<usize> {
    let first = tokens.len();
    let mut splitter =
        Splitter { language, text, offset: start, depth: 0, is_strict: true, tokens };
    let end = splitter.fstring().map(|()| splitter.offset);
    end.or_else(|| {
        tokens.truncate(first);
        None
    })
}

/// Adds the tokens of a broken f-string, which is taken to end where the lexer's string does. The
/// parser can then mend what is in it.
pub(super) fn split_broken(
    language: &Language,
    text: &str,
    (kind, span): (TokenKind, Span),
    tokens: &mut Tokens,
) {
    let Some(quotes) = Quotes::at(&text[span.range()]).filter(|_| kind == STRING) else {
        return tokens.push(kind, span);
    };
    let (start, end) = (span.start() + quotes.length, span.end() - quotes.mark.len());
    tokens.push(FSTRING_START, Span::new(span.start(), start));
    let text = &text[..end];
    Splitter { language, text, offset: start, depth: 0, is_strict: false, tokens }
        .parts(quotes, false);
    tokens.push(FSTRING_END, Span::new(end, span.end()));
}

struct Splitter<'a> {
    language: &'a Language,
    text: &'a str,
    offset: usize,
    depth: usize,
    /// Whether to give up at a fault, and not leave it to the parser.
    is_strict: bool,
    tokens: &'a mut Tokens,
}

impl<'a> Splitter<'a> {
    fn push(&mut self, kind: TokenKind, length: usize) {
        self.tokens.push(kind, Span::new(self.offset, self.offset + length));
        self.offset += length;
    }

    /// Adds the one character of a brace or a colon.
    fn push_mark(&mut self) {
        static KINDS: OnceLock<[Option<TokenKind>; 3]> = OnceLock::new();
        let kinds =
            KINDS.get_or_init(|| ["{", "}", ":"].map(|it| self.language.grammar().token(it)));
        let place = "{}:".find(&self.rest()[..1]);
        self.push(place.and_then(|it| kinds[it]).unwrap_or(TokenKind::INVALID), 1);
    }

    fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    fn fstring(&mut self) -> Option<()> {
        let quotes = Quotes::at(self.rest())?;
        self.push(FSTRING_START, quotes.length);
        self.parts(quotes, false)?;
        self.rest().starts_with(quotes.mark).then(|| self.push(FSTRING_END, quotes.mark.len()))
    }

    /// Reads text and fields, up to what ends the string or the format.
    fn parts(&mut self, quotes: Quotes<'_>, is_format: bool) -> Option<()> {
        loop {
            let (length, is_valid) = text_length(self.rest(), quotes, is_format);
            if length > 0 {
                self.push(if is_valid { FSTRING_MIDDLE } else { TokenKind::INVALID }, length);
            }
            match self.rest().bytes().next() {
                Some(b'{') if self.depth < DEEPEST => {
                    self.depth += 1;
                    self.field(quotes)?;
                    self.depth -= 1;
                }
                Some(b'{') if self.is_strict => return None,
                Some(b'{') => self.push(TokenKind::INVALID, 1),
                Some(b'}') if !is_format => self.push_mark(),
                // In a broken one, these are what is left of a field that had them.
                Some(b'"' | b'\'' | b'\n' | b'\r') if !self.is_strict && !is_format => {
                    self.push(TokenKind::INVALID, 1)
                }
                _ => return Some(()),
            }
        }
    }

    fn field(&mut self, quotes: Quotes<'_>) -> Option<()> {
        self.push_mark();
        let (mut scan, mut open) = (self.language.lexer().scan(self.text, self.offset), Vec::new());
        while let Some((kind, span)) = scan.next() {
            self.offset = span.start();
            match &self.rest().as_bytes()[..span.len()] {
                b"}" if open.is_empty() || !self.is_strict && open.last() != Some(&b'{') => {
                    self.push_mark();
                    return Some(());
                }
                [b':', ..] if open.is_empty() => {
                    self.push_mark();
                    self.parts(quotes, true)?;
                }
                b"!" if open.is_empty() && is_conversion(&self.rest()[1..]) => {
                    self.push(CONVERSION, 2)
                }
                // Here it was not meant as `not`.
                b"!" if open.is_empty() => self.push(TokenKind::INVALID, 1),
                _ if self.is_strict && super::is_fstring(self.text, (kind, span)) => {
                    self.fstring()?
                }
                _ if self.is_strict && kind == TokenKind::INVALID => return None,
                word => {
                    match *word {
                        [opener @ (b'(' | b'[' | b'{')] => open.push(opener),
                        [b')' | b']' | b'}'] if open.pop().is_none() && self.is_strict => {
                            return None;
                        }
                        _ => {}
                    }
                    self.push(kind, span.len());
                }
            }
            scan.skip_to(self.offset);
        }
        self.offset = self.text.len();
        (!self.is_strict).then_some(())
    }
}

fn is_conversion(text: &str) -> bool {
    text.strip_prefix(['r', 's', 'a']).is_some_and(|rest| !rest.starts_with(char::is_alphanumeric))
}

/// How far plain text goes, and whether its escapes are valid.
fn text_length(text: &str, quotes: Quotes<'_>, is_format: bool) -> (usize, bool) {
    let (bytes, mut length, mut is_valid) = (text.as_bytes(), 0, true);
    loop {
        length += match &bytes[length..] {
            [b'{', b'{', ..] | [b'}', b'}', ..] if !is_format => 2,
            [] | [b'{' | b'}', ..] => break,
            [b'\n' | b'\r', ..] if quotes.mark.len() == 1 => break,
            rest if rest.starts_with(quotes.mark.as_bytes()) => break,
            [b'\\', b'\r', b'\n', ..] => 3,
            [b'\\', b'\\' | b'"' | b'\'' | b'\n' | b'\r', ..] => 2,
            [b'\\', escape @ ..] if !quotes.is_raw => {
                let own = escape_length(escape);
                is_valid &= own.is_some();
                1 + own.unwrap_or(0)
            }
            _ => 1,
        };
    }
    (length, is_valid)
}

/// How much after a backslash must be passed over, unless the escape is invalid.
fn escape_length(escape: &[u8]) -> Option<usize> {
    let digits = |count: usize| {
        let digits = escape.get(1..=count).filter(|it| it.iter().all(u8::is_ascii_hexdigit))?;
        let code = u32::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()?;
        (code <= char::MAX.into()).then_some(0)
    };
    match escape {
        [b'x', ..] => digits(2),
        [b'u', ..] => digits(4),
        [b'U', ..] => digits(8),
        [b'N', b'{', name @ ..] => {
            let length = name
                .iter()
                .take_while(|it| it.is_ascii_alphanumeric() || b" -".contains(it))
                .count();
            (length > 0 && name.get(length) == Some(&b'}')).then_some(length + "N{}".len())
        }
        [b'N', ..] => None,
        _ => Some(0),
    }
}

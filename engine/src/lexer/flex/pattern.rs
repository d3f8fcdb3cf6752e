//! Flex's patterns, which match bytes.

use regex_syntax::hir::{Class, ClassBytes, ClassBytesRange, Hir, Repetition};

use super::file::File;
use super::invalid;
use crate::error::{LoadError, Part};
use crate::lexer::script::CLASSES;

/// Groups and repetitions inside each other.
const MOST_DEPTH: usize = 200;
/// Bytes that the definitions of one pattern expand to.
const MOST_EXPANDED: usize = 1 << 20;
/// Digits of a repetition's count, which then fits in 32 bits.
const MOST_COUNT_DIGITS: usize = 9;

#[derive(Clone)]
pub(super) struct Pattern {
    pub head: Hir,
    pub is_anchored: bool,
    /// The trailing context, and its length if flex takes that for fixed.
    pub tail: Option<(Hir, Option<usize>)>,
}

#[derive(Clone, Copy, Default)]
struct Flags {
    is_caseless: bool,
    dot_matches_all: bool,
    skips_blanks: bool,
}

struct Reader<'a> {
    file: &'a File,
    text: &'a [u8],
    /// Expanded definitions, which come before the text, last byte first.
    pending: Vec<u8>,
    expanded: usize,
    depth: usize,
    flags: Flags,
    is_in_tail: bool,
    /// Whether there has been an alternative or a repetition.
    has_varied: bool,
}

/// The pattern that a text starts with, and its length.
pub(super) fn read(
    file: &File,
    text: &str,
    follows_bar: bool,
) -> Result<(Pattern, usize), LoadError> {
    let flags = Flags { is_caseless: file.options.is_caseless, ..Flags::default() };
    let (pending, expanded, depth, is_in_tail, has_varied) = Default::default();
    let mut reader = Reader {
        file,
        text: text.as_bytes(),
        pending,
        expanded,
        depth,
        flags,
        is_in_tail,
        has_varied,
    };
    reader.prepare()?;
    let (is_anchored, head) = (reader.eat("^"), reader.alternatives()?);
    (reader.is_in_tail, reader.has_varied) = (true, false);
    let tail = match reader.eat("/") {
        true => Some(reader.alternatives()?),
        false => reader.eat("$").then(|| Hir::literal(*b"\n")),
    };
    match reader.peek(0) {
        Some(b'/' | b'$') => return Err(invalid("the pattern has trailing context twice")),
        Some(b')') => return Err(invalid("the pattern has a `)` too many")),
        Some(_) if !reader.pending.is_empty() => {
            return Err(invalid("a definition in the pattern has a space outside quotes"));
        }
        _ => {}
    }
    let is_fixed = !(reader.has_varied || follows_bar || file.options.is_lex_compatible);
    let tail = tail.map(|tail| {
        let length = tail.properties().minimum_len().filter(|_| is_fixed);
        (tail, length)
    });
    Ok((Pattern { head, is_anchored, tail }, text.len() - reader.text.len()))
}

pub(super) fn class(bytes: impl IntoIterator<Item = u8>) -> Hir {
    let ranges = bytes.into_iter().map(|byte| ClassBytesRange::new(byte, byte));
    Hir::class(Class::Bytes(ClassBytes::new(ranges)))
}

fn repeat(sub: Hir, min: u32, max: Option<u32>) -> Hir {
    Hir::repetition(Repetition { min, max, greedy: true, sub: Box::new(sub) })
}

fn other_case(byte: u8) -> u8 {
    if byte.is_ascii_alphabetic() { byte ^ 0x20 } else { byte }
}

impl Reader<'_> {
    fn ahead(&self) -> impl Iterator<Item = u8> {
        self.pending.iter().rev().chain(self.text).copied()
    }

    fn peek(&self, distance: usize) -> Option<u8> {
        self.ahead().nth(distance)
    }

    fn next(&mut self) -> Option<u8> {
        self.pending.pop().or_else(|| self.text.split_off_first().copied())
    }

    fn eat(&mut self, mark: &str) -> bool {
        let is_next = self.ahead().take(mark.len()).eq(mark.bytes());
        mark.bytes().filter(|_| is_next).for_each(|_| _ = self.next());
        is_next
    }

    fn is_blank(&self, distance: usize) -> bool {
        matches!(self.peek(distance), None | Some(b' ' | b'\t' | b'\n'))
    }

    fn skip_past(&mut self, mark: &str) -> Result<(), LoadError> {
        while !self.eat(mark) {
            self.next().ok_or_else(|| invalid(format!("the pattern lacks a `{mark}`")))?;
        }
        Ok(())
    }

    /// Skips comments, and puts each definition that is next in the place of its name.
    fn prepare(&mut self) -> Result<(), LoadError> {
        loop {
            let is_name = |it: u8| it.is_ascii_alphabetic() || it == b'_';
            if self.flags.skips_blanks && self.peek(0).is_some() && self.is_blank(0) {
                self.next();
            } else if self.flags.skips_blanks && self.eat("/*") {
                self.skip_past("*/")?;
            } else if !self.is_posix() && self.eat("(?#") {
                self.skip_past(")")?;
            } else if self.peek(0) == Some(b'{') && self.peek(1).is_some_and(is_name) {
                self.expand()?;
            } else {
                return Ok(());
            }
        }
    }

    fn expand(&mut self) -> Result<(), LoadError> {
        let name =
            self.ahead().skip(1).take_while(|it| it.is_ascii_alphanumeric() || b"_-".contains(it));
        let name: String = name.map(char::from).collect();
        let definition =
            self.file.definitions.get(&name).filter(|_| self.eat(&format!("{{{name}}}")));
        let definition =
            definition.ok_or_else(|| invalid(format!("`{{{name}}}` is not defined")))?;
        self.expanded += definition.len();
        if self.expanded > MOST_EXPANDED {
            return Err(LoadError::limit(Part::Lexer, MOST_EXPANDED, "bytes in a pattern"));
        }
        let is_bare = self.file.options.is_lex_compatible
            || definition.starts_with('^')
            || definition.ends_with('$')
            || self.is_in_tail && self.is_blank(0) && !self.flags.skips_blanks;
        let expansion = if is_bare { definition.clone() } else { format!("({definition})") };
        self.pending.extend(expansion.bytes().rev());
        Ok(())
    }

    fn is_posix(&self) -> bool {
        self.file.options.is_lex_compatible || self.file.options.is_posix_compatible
    }

    fn deepen(&mut self) -> Result<(), LoadError> {
        self.depth += 1;
        match self.depth > MOST_DEPTH {
            true => Err(LoadError::limit(Part::Lexer, MOST_DEPTH, "levels in a pattern")),
            false => Ok(()),
        }
    }

    fn alternatives(&mut self) -> Result<Hir, LoadError> {
        let mut alternatives = vec![self.series()?];
        while self.eat("|") {
            self.has_varied = true;
            alternatives.push(self.series()?);
        }
        Ok(Hir::alternation(alternatives))
    }

    fn series(&mut self) -> Result<Hir, LoadError> {
        let (mut parts, depth) = (Vec::new(), self.depth);
        loop {
            self.prepare()?;
            let is_end = self.is_blank(0) || self.peek(0) == Some(b'$') && self.is_blank(1);
            if is_end || matches!(self.peek(0), Some(b'|' | b')' | b'/')) {
                break;
            }
            let is_counted = self.peek(0) == Some(b'{');
            let part = match self.repetition()? {
                Some(_) if parts.is_empty() => return Err(invalid("the pattern repeats nothing")),
                Some((min, max)) => {
                    self.deepen()?;
                    self.has_varied = true;
                    // In lex, `ab{2}` is `abab`.
                    let first = if is_counted && self.is_posix() { 0 } else { parts.len() - 1 };
                    repeat(Hir::concat(parts.split_off(first)), min, max)
                }
                None => {
                    self.depth = if self.is_posix() { self.depth } else { depth };
                    self.atom()?
                }
            };
            parts.push(part);
        }
        self.depth = depth;
        match parts.is_empty() {
            true => Err(invalid("the pattern, or an alternative in it, is empty")),
            false => Ok(Hir::concat(parts)),
        }
    }

    fn repetition(&mut self) -> Result<Option<(u32, Option<u32>)>, LoadError> {
        let marks = [("*", (0, None)), ("+", (1, None)), ("?", (0, Some(1)))];
        if let Some((_, counts)) = marks.into_iter().find(|it| self.eat(it.0)) {
            return Ok(Some(counts));
        } else if !self.eat("{") {
            return Ok(None);
        }
        let min = self.number(10, MOST_COUNT_DIGITS);
        let max = if self.eat(",") { self.number(10, MOST_COUNT_DIGITS) } else { min };
        match min.filter(|&min| max.is_none_or(|max| min <= max) && self.eat("}")) {
            Some(min) => Ok(Some((min, max))),
            None => Err(invalid("expected a definition's name or counts between `{` and `}`")),
        }
    }

    fn number(&mut self, radix: u32, most_digits: usize) -> Option<u32> {
        let digits = self.ahead().take(most_digits).map_while(|it| char::from(it).to_digit(radix));
        let digits: Vec<u32> = digits.collect();
        digits.iter().for_each(|_| _ = self.next());
        digits.into_iter().reduce(|number, digit| number * radix + digit)
    }

    fn atom(&mut self) -> Result<Hir, LoadError> {
        if self.eat("(") {
            self.group()
        } else if self.eat(".") {
            Ok(class((0..=u8::MAX).filter(|&it| it != b'\n' || self.flags.dot_matches_all)))
        } else if self.eat("\"") {
            let mut parts = Vec::new();
            while !self.eat("\"") {
                parts.push(self.literal("\"")?);
            }
            Ok(Hir::concat(parts))
        } else if self.eat("[") {
            self.classes()
        } else {
            self.literal("")
        }
    }

    fn group(&mut self) -> Result<Hir, LoadError> {
        self.deepen()?;
        let (outer, mut is_on) = (self.flags, true);
        let has_flags = !self.is_posix() && self.eat("?");
        while has_flags && !self.eat(":") {
            match self.next().map(|it| it.to_ascii_lowercase()) {
                Some(b'-') => is_on = false,
                Some(b'i') => self.flags.is_caseless = is_on,
                Some(b's') => self.flags.dot_matches_all = is_on,
                Some(b'x') => self.flags.skips_blanks = is_on,
                _ => return Err(invalid("expected `i`, `s`, `x`, `-` or `:` after `(?`")),
            }
        }
        let inside = self.alternatives()?;
        self.flags = outer;
        self.eat(")").then_some(inside).ok_or_else(|| {
            invalid(
                "the pattern has a `(` that is not closed before a space, a `/` or the line's end",
            )
        })
    }

    fn literal(&mut self, inside: &str) -> Result<Hir, LoadError> {
        let byte = self.byte(inside)?;
        Ok(class([byte, if self.flags.is_caseless { other_case(byte) } else { byte }]))
    }

    /// A byte or an escape, inside the mark that is given.
    fn byte(&mut self, inside: &str) -> Result<u8, LoadError> {
        let unclosed = || invalid(format!("this `{inside}` is never closed"));
        if self.peek(1).is_some_and(|it| it != b'\n') && self.eat("\\") {
            let is_hex = self.peek(1).is_some_and(|it| it.is_ascii_hexdigit()) && self.eat("x");
            if let Some(code) = if is_hex { self.number(16, 2) } else { self.number(8, 3) } {
                return Ok(code as u8);
            }
            let letter = self.next().ok_or_else(unclosed)?;
            let control = b"abfnrtv".iter().position(|&it| it == letter);
            return Ok(control.map_or(letter, |place| b"\x07\x08\x0c\n\r\t\x0b"[place]));
        }
        self.next().filter(|&it| it != b'\n').ok_or_else(unclosed)
    }

    /// A class after its `[`, with those that `{-}` and `{+}` join to it.
    fn classes(&mut self) -> Result<Hir, LoadError> {
        let mut members = self.members()?;
        while let Some(mark) = ["{-}[", "{+}["].into_iter().find(|mark| self.eat(mark)) {
            for (member, other) in members.iter_mut().zip(self.members()?) {
                *member = if mark == "{+}[" { *member || other } else { *member && !other };
            }
        }
        Ok(class((0..=u8::MAX).filter(|&byte| members[usize::from(byte)])))
    }

    fn members(&mut self) -> Result<[bool; 256], LoadError> {
        let (is_negated, mut bytes, mut is_first) = (self.eat("^"), Vec::new(), true);
        while std::mem::take(&mut is_first) || !self.eat("]") {
            let named = CLASSES.iter().flat_map(|it| [(it, ""), (it, "^")]);
            let mut named = named.into_iter();
            if let Some(((name, has), sign)) = named.find(|((name, _), sign)| {
                self.peek(0) == Some(b'[') && self.eat(&format!("[:{sign}{name}:]"))
            }) {
                let folds = self.flags.is_caseless && matches!(*name, "lower" | "upper");
                bytes.extend((0..=u8::MAX).filter(|byte| match folds {
                    true => sign.is_empty() && byte.is_ascii_alphabetic(),
                    false => has(byte) == sign.is_empty(),
                }));
                continue;
            }
            let first = self.byte("[")?;
            let is_range = self.peek(1) != Some(b']') && self.eat("-");
            let last = if is_range { self.byte("[")? } else { first };
            if last < first {
                return Err(invalid("the pattern has a range that runs backwards"));
            }
            bytes.extend(first..=last);
            if self.flags.is_caseless && first.is_ascii_alphabetic() && last.is_ascii_alphabetic() {
                bytes.extend(other_case(first)..=other_case(last));
            }
        }
        let mut members = [is_negated; 256];
        bytes.into_iter().for_each(|byte| members[usize::from(byte)] = !is_negated);
        Ok(members)
    }
}

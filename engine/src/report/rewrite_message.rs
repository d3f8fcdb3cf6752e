//! Says what was wrong with a text that a repair rewrites, from where the two texts differ.

use super::classes::{Class, Classes, Lexeme};
use super::comparison::Side;
use super::diff::{Hunk, has_word, hunks};
use super::expected::Names;
use super::{ErrorKind, Label};
use crate::ids::TokenKind;
use crate::language::Language;
use crate::recovery::{Rewrite, Settled};
use crate::text::{LookAlike, Span, is_one_slip_from, quoted};

pub(super) struct Diagnosis {
    pub kind: ErrorKind,
    pub message: String,
    pub span: Span,
    pub label: Option<Label>,
}

pub(super) fn diagnose(parse: &Settled<'_>, names: &Names, rewrite: &Rewrite) -> Diagnosis {
    let [old, new] = Side::both(parse, &parse.language().cached(Classes::of), rewrite);
    let mut hunks = hunks(old.text, new.text);
    // `/ a` to `// a` adds a mark at the start, and not inside.
    if let Some(added) = new.text.strip_suffix(old.text) {
        hunks = vec![Hunk { old: 0..0, new: 0..added.len() }];
    }
    let change =
        Change { language: parse.language(), names, start: rewrite.span.start(), old, new, hunks };
    (change.look_alike())
        .or_else(|| change.reserved_word())
        .or_else(|| change.stray_character())
        .or_else(|| change.spacing())
        .or_else(|| change.delimiters())
        .unwrap_or_else(|| change.respelling())
}

struct Change<'a> {
    language: &'a Language,
    names: &'a Names,
    /// Where the old text is in the input.
    start: usize,
    old: Side<'a>,
    new: Side<'a>,
    /// There is at least one.
    hunks: Vec<Hunk>,
}

impl Change<'_> {
    fn removed(&self, hunk: &Hunk) -> &str {
        &self.old.text[hunk.old.clone()]
    }

    fn added(&self, hunk: &Hunk) -> &str {
        &self.new.text[hunk.new.clone()]
    }

    fn span(&self, range: std::ops::Range<usize>) -> Span {
        Span::new(self.start + range.start, self.start + range.end)
    }

    fn at(&self, range: std::ops::Range<usize>, kind: ErrorKind, message: String) -> Diagnosis {
        Diagnosis { kind, message, span: self.span(range), label: None }
    }

    /// What one addition or one removal covers, or else all the old text.
    fn extent(&self) -> std::ops::Range<usize> {
        match &self.hunks[..] {
            [hunk] => hunk.old.clone(),
            _ => 0..self.old.text.len(),
        }
    }

    fn look_alike(&self) -> Option<Diagnosis> {
        let message = self.hunks.iter().find_map(|hunk| name_look_alike(self.removed(hunk)))?;
        Some(self.at(self.extent(), ErrorKind::LookAlike, message))
    }

    fn reserved_word(&self) -> Option<Diagnosis> {
        let hunk = &self.hunks[0];
        // An ending is added just past the keyword.
        let offset = hunk.old.start.saturating_sub(usize::from(hunk.old.is_empty()));
        let keyword = self.old.at(offset).filter(|it| it.class == Class::Keyword)?;
        let name = self.new.at(keyword.span.start()).filter(|it| it.class == Class::Bare)?;
        let word = self.old.text_of(keyword);
        let is_respelled = self.new.text_of(name).contains(word)
            && self.old.lexemes.len() == self.new.lexemes.len();
        let message = format!("{} is a reserved word, and cannot be a name", quoted(word));
        is_respelled.then(|| self.at(keyword.span.range(), ErrorKind::ReservedWord, message))
    }

    fn stray_character(&self) -> Option<Diagnosis> {
        let [Lexeme { class: Class::Bare, .. }] = self.new.lexemes[..] else { return None };
        let (invalid, valid): (Vec<&Lexeme>, Vec<_>) =
            self.old.lexemes.iter().partition(|it| is_invalid(it));
        let rest: String = valid.iter().map(|it| self.old.text_of(it)).collect();
        let stray = invalid.first().filter(|_| rest == self.new.text)?;
        let thing = if rest.starts_with(char::is_numeric) { "number" } else { "name" };
        let message = format!("{} cannot be in a {thing}", quoted(self.old.text_of(stray)));
        Some(self.at(stray.span.range(), ErrorKind::InvalidCharacter, message))
    }

    fn spacing(&self) -> Option<Diagnosis> {
        let (old, new) = (self.old.text, self.new.text);
        let is_mark = |it: &char| !it.is_whitespace();
        old.chars().filter(is_mark).eq(new.chars().filter(is_mark)).then_some(())?;
        let message = match old.len() < new.len() {
            true => format!("missing space: did you mean {}?", quoted(new)),
            false => self.suggestion(),
        };
        Some(self.at(self.extent(), ErrorKind::Spacing, message))
    }

    /// A first change in a string, a comment or another value: at its start, its end, or inside.
    fn delimiters(&self) -> Option<Diagnosis> {
        let first = &self.hunks[0];
        let added = self.added(first).trim_start();
        let offset = first.new.end - added.len();
        let host = self.new.at(offset).filter(|_| !added.is_empty())?;
        matches!(host.class, Class::Quoted | Class::Comment).then_some(())?;
        let thing = host.token.map_or("comment", |token| self.names.token(token));
        let opens = first.new.start <= host.span.start();
        let closing = self
            .hunks
            .iter()
            .find(|it| it.new.start < host.span.end() && host.span.end() <= it.new.end);
        let (removed, added, text) =
            (self.removed(first), added.trim_end(), self.new.text_of(host));
        let malformed = |range, message| Some(self.at(range, ErrorKind::MalformedToken, message));
        match closing {
            _ if opens && removed.is_empty() && host.class == Class::Comment => {
                let message = format!("this is not code: missing {}", quoted(added));
                Some(self.at(first.old.clone(), ErrorKind::NotCode, message))
            }
            _ if host.span.end() <= first.new.end && opens || has_word(removed) => None,
            Some(last) if opens && removed.is_empty() && last.old.is_empty() => {
                let bare = first.old.start..last.old.end;
                malformed(
                    bare.clone(),
                    format!("missing quotes around {}", quoted(&self.old.text[bare])),
                )
            }
            Some(_) if opens => None,
            None if opens && removed.is_empty() => {
                malformed(first.old.clone(), format!("unopened {thing}: missing {}", quoted(added)))
            }
            None if opens
                && host.class == Class::Comment
                && self.language.ends_in_line_comment(text) =>
            {
                let message =
                    format!("a comment starts with {}, not {}", quoted(added), quoted(removed));
                malformed(first.old.clone(), message)
            }
            None if opens => {
                let message = mismatch(thing, removed, last_character(text));
                malformed(first.old.clone(), message)
            }
            Some(last) if last.old.is_empty() => {
                let message =
                    format!("unclosed {thing}: missing {}", quoted(self.added(last).trim()));
                let opening = host.span.start()..host.span.start() + first_character(text).len();
                let label = Some(Label { span: self.span(opening), message: "it starts here" });
                Some(Diagnosis {
                    label,
                    ..self.at(last.old.clone(), ErrorKind::UnclosedToken, message)
                })
            }
            Some(last) if self.removed(last).trim().chars().count() == 1 => malformed(
                last.old.clone(),
                mismatch(thing, first_character(text), self.removed(last)),
            ),
            Some(_) => None,
            None => self.escape(thing, last_character(text)),
        }
    }

    /// A first change inside a token that ends with `quote`.
    fn escape(&self, thing: &str, quote: &str) -> Option<Diagnosis> {
        let hunk = &self.hunks[0];
        let (removed, added, at) = (self.removed(hunk), self.added(hunk), hunk.old.start);
        let (before, after) = self.old.text.split_at(at);
        let (range, fault, meant) = if removed.starts_with(['\n', '\r']) {
            (at..at, "line break".into(), added.to_owned())
        } else if removed.starts_with(char::is_control) {
            (hunk.old.clone(), "control character".into(), added.to_owned())
        } else if !removed.is_empty() {
            return None;
        } else if after.starts_with(quote) {
            (at..at + quote.len(), format!("unescaped {}", quoted(quote)), [added, quote].concat())
        } else if added == quote && before.ends_with(quote) {
            (at - quote.len()..at, format!("unescaped {}", quoted(quote)), quote.repeat(2))
        } else {
            // The mark is doubled, and the new one may have been matched as the first or the second.
            let start = before
                .strip_suffix(added)
                .map(str::len)
                .or(after.starts_with(added).then_some(at))?;
            let end = start + added.len();
            let range = start..end + first_character(&self.old.text[end..]).len();
            let escape = &self.old.text[range.clone()];
            (range, format!("invalid escape {}", quoted(escape)), [added, escape].concat())
        };
        let message = format!("{fault} in this {thing}: write it as {}", quoted(&meant));
        Some(self.at(range, ErrorKind::MalformedToken, message))
    }

    fn respelling(&self) -> Diagnosis {
        let kind = match &self.new.lexemes[..] {
            [] => ErrorKind::Unexpected,
            [Lexeme { class: Class::Quoted | Class::Comment, .. }] => ErrorKind::MalformedToken,
            _ if self.old.text.is_empty() => ErrorKind::Missing,
            [only] if only.class == Class::Bare && self.old.lexemes.iter().any(is_invalid) => {
                ErrorKind::MalformedToken
            }
            [_] if is_one_slip_from(self.old.text, self.new.text) => ErrorKind::Misspelled,
            _ => ErrorKind::Replaced,
        };
        let message = match (self.old.text, self.new.text.trim()) {
            ("", new) => format!("missing {}", quoted(new)),
            (old, "") => format!("unexpected {}", quoted(old)),
            _ => self.suggestion(),
        };
        self.at(self.extent(), kind, message)
    }

    fn suggestion(&self) -> String {
        format!("unexpected {}: did you mean {}?", quoted(self.old.text), quoted(self.new.text))
    }
}

fn is_invalid(lexeme: &Lexeme) -> bool {
    lexeme.token == Some(TokenKind::INVALID)
}

fn mismatch(thing: &str, opening: &str, closing: &str) -> String {
    format!("this {thing} opens with {} but closes with {}", quoted(opening), quoted(closing))
}

fn first_character(text: &str) -> &str {
    &text[..text.chars().next().map_or(0, char::len_utf8)]
}

fn last_character(text: &str) -> &str {
    &text[text.char_indices().next_back().map_or(0, |(at, _)| at)..]
}

pub(super) fn name_look_alike(text: &str) -> Option<String> {
    let (character, look_alike) = text.chars().find_map(|it| Some((it, LookAlike::of(it)?)))?;
    let (name, code) = (look_alike.name(), u32::from(character));
    Some(match look_alike.ascii() {
        "" => format!("invisible {name} (U+{code:04X})"),
        " " => format!("{name} (U+{code:04X}) in place of a space"),
        "\n" => format!("{name} (U+{code:04X}) in place of a line end"),
        ascii => format!("{name} `{character}` (U+{code:04X}) in place of `{ascii}`"),
    })
}

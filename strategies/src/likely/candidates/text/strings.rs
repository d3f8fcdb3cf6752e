//! Strings that are damaged.
//!
//! One method mends them all. It chooses where the string starts and where it ends, each at a
//! quote or at a place that lacks one, and escapes what cannot stand between the two. In
//! `"a 3/4" valve"` the string may end at either later quote, and only with the last does the
//! line parse.

use std::ops::Range;

use lrmend::{Span, TokenKind};

use crate::likely::candidates::Generator;
use crate::likely::context::ErrorContext;
use crate::likely::delimiters::{BadEscape, Quote, sole_token};
use crate::likely::facts::Role;
use crate::likely::features::{Feature, Features};
use crate::likely::habits::Sight;
use crate::likely::index::hash_of;

/// Quotes that people bring from other languages.
const FOREIGN_QUOTES: [char; 3] = ['"', '\'', '`'];
/// How many tokens before the error a string that has no opening quote may start.
const UNOPENED_BACK: usize = 10;
/// How many opening quotes, and for each how many later ones, are tried on a line.
const MOST_QUOTES: usize = 6;
/// How many places are tried for a missing closing quote.
const MOST_ENDS: usize = 24;
/// The most letters before an opening quote that belong to the string, as in `u8"…"`.
const LONGEST_PREFIX: usize = 2;

/// A place where a string may start or end, and the quote that stands there.
#[derive(Clone, Copy)]
pub(in crate::likely) struct Boundary {
    pub offset: usize,
    pub mark: Option<char>,
}

impl Boundary {
    pub fn end(self) -> usize {
        self.offset + usize::from(self.mark.is_some())
    }
}

impl Generator<'_, '_, '_> {
    pub(super) fn is_quote(&self, character: char) -> bool {
        self.context.facts.quote(character).is_some() || FOREIGN_QUOTES.contains(&character)
    }

    pub(super) fn mend_strings(&mut self, line: Range<usize>) {
        let ErrorContext { site, facts, .. } = *self.context;
        let is_unlexed = line.clone().any(|it| self.context.kind(it) == TokenKind::INVALID)
            || line
                .clone()
                .any(|it| self.opening(it).is_some() && site.token_text(it).contains('\n'));
        let mut quotes = 0;
        for position in (line.start..line.end.min(self.error + 1)).rev() {
            let Some(trial) = site.trial_at(position) else { break };
            let opening = self.opening(position);
            quotes += usize::from(opening.is_some());
            let is_near = self.error - position <= UNOPENED_BACK;
            let has_prefix = opening.is_some() && self.context.index.is_tight(position);
            if quotes > MOST_QUOTES || opening.is_none() && !is_near {
                continue;
            }
            for quote in
                facts.quotes.iter().filter(|it| has_prefix || trial.stack().can_read(it.token))
            {
                let offset = site.input().span(position).start();
                let start = opening.unwrap_or(Boundary { offset, mark: None });
                for end in self.ends(position, start, quote, is_unlexed) {
                    self.offer_string(position, start, end, quote);
                }
            }
            if let Some(opening) = opening {
                self.move_quote(position, opening);
                self.unquote(position);
            }
        }
        if is_unlexed {
            self.drop_quotes(line);
        }
    }

    /// The quote that a token starts with.
    pub(super) fn opening(&self, position: usize) -> Option<Boundary> {
        let site = self.context.site;
        let is_invalid = self.context.kind(position) == TokenKind::INVALID;
        let mut characters = site.token_text(position).char_indices();
        let (at, mark) = characters.find(|it| !it.1.is_alphanumeric())?;
        let offset = site.input().span(position).start() + at;
        let is_own = self.context.facts.quote(mark).is_some();
        (at <= LONGEST_PREFIX && (is_own || is_invalid && self.is_quote(mark)))
            .then_some(Boundary { offset, mark: Some(mark) })
    }

    /// Where a string that starts so may end.
    fn ends(
        &self,
        position: usize,
        start: Boundary,
        quote: &Quote,
        is_unlexed: bool,
    ) -> Vec<Boundary> {
        let ErrorContext { site, facts, .. } = *self.context;
        let line_end = self.line_end(start.end());
        let rest = &site.text()[start.end()..];
        let length = line_end.map_or(super::MOST_BYTES, |end| end - start.end());
        let characters = rest.char_indices().take_while(|it| it.0 < length);
        let at = |at: usize, mark| Boundary { offset: start.end() + at, mark };
        let is_foreign = start.mark.is_some_and(|it| facts.quote(it).is_none());
        let is_own = start.mark == Some(quote.mark);
        let fits = |mark: char| match start.mark {
            Some(opening) if is_foreign => mark == opening || mark == quote.mark,
            Some(_) if is_own => mark == quote.mark || is_unlexed,
            Some(_) => mark == quote.mark && is_unlexed,
            None => mark == quote.mark,
        };
        let marks = characters.clone().filter(|it| self.is_quote(it.1) && fits(it.1));
        let most = if start.mark.is_some() { MOST_QUOTES } else { 1 };
        let mut ends: Vec<Boundary> = marks.take(most).map(|it| at(it.0, Some(it.1))).collect();
        let is_invalid = self.context.kind(position) == TokenKind::INVALID;
        if is_own && is_unlexed || start.mark.is_none() {
            let line = characters.clone().last().map_or(0, |(at, it)| at + it.len_utf8());
            let first_mark = unescaped(&rest[..line], quote);
            let open = characters.take_while(|it| first_mark.is_none_or(|first| it.0 <= first));
            let places = open.map(|it| it.0).chain(first_mark.is_none().then_some(length));
            let places = places.filter(|&it| rest.is_char_boundary(it) && is_seam(rest, it));
            let places = places.map(|it| at(it, None));
            let fitting = places.filter(|&end| self.may_lack_quote(position, start, end, quote));
            ends.extend(fitting.take(MOST_ENDS));
        }
        if is_own && is_invalid {
            // It may go on over line breaks, or to the end of a text that is cut off.
            let most = usize::try_from(site.budget().left()).unwrap_or(usize::MAX);
            let seen = &rest
                [..(0..=most.min(rest.len())).rfind(|&it| rest.is_char_boundary(it)).unwrap_or(0)];
            let first_mark = unescaped(seen, quote);
            site.budget().spend(first_mark.unwrap_or(seen.len()) / 16);
            let end = match first_mark {
                Some(mark) => Some(at(mark, Some(quote.mark))),
                None if seen.len() < rest.len() => None,
                None if rest.ends_with(' ') => Some(at(rest.len(), None)),
                None => Some(at(rest.trim_end().len(), None)),
            };
            ends.extend(end.filter(|it| line_end.is_none_or(|line_end| it.offset > line_end)));
        }
        ends
    }

    /// Whether what comes next could follow a string that ends here without its quote.
    fn may_lack_quote(
        &self,
        position: usize,
        start: Boundary,
        end: Boundary,
        quote: &Quote,
    ) -> bool {
        let ErrorContext { site, facts, neighbours, .. } = *self.context;
        let error = site.input().span(self.error);
        let is_invalid = self.context.kind(self.error) == TokenKind::INVALID;
        let follows_operand =
            matches!(facts.role(self.context.kind_before(position)), Role::Content | Role::Closer)
                && !self.context.index.starts_line(position);
        if start.mark.is_none() && (end.offset < error.end() || follows_operand) {
            return false;
        }
        let rest = site.text()[end.offset..].trim_start_matches([' ', '\t']);
        if rest.is_empty()
            || rest.starts_with(['\n', '\r'])
            || is_invalid && end.offset == error.end()
        {
            return true;
        }
        site.budget().spend(2);
        let Some((next, _)) = site.language().lexer().scan(site.text(), end.offset).next() else {
            return true;
        };
        // Nearly any mistake would vanish into quotes, so valid tokens must be a whole item.
        let is_whole_item = matches!(facts.role(next), Role::Stop | Role::Closer);
        neighbours.can_follow(quote.token, next)
            && (start.mark.is_some() || is_invalid || is_whole_item)
    }

    fn offer_string(&mut self, position: usize, start: Boundary, end: Boundary, quote: &Quote) {
        let site = self.context.site;
        let span = Span::new(start.offset, end.end());
        let inside = &site.text()[start.end()..end.offset];
        // In other quotes, those needed an escape, and now do not.
        let inside = match (start.mark.filter(|&it| it != quote.mark), quote.prefix()) {
            (Some(other), Some(prefix)) => {
                inside.replace(&format!("{prefix}{other}"), &other.to_string())
            }
            _ => inside.to_owned(),
        };
        let mut known = site.text()[span.range()].to_owned();
        for policy in [BadEscape::Double, BadEscape::DoubleAll, BadEscape::Drop] {
            if !site.budget().spend(inside.len() / 4 + 2) {
                return;
            }
            let Some(quoted) = quote.enclose(site.language().lexer(), &inside, policy) else {
                return;
            };
            if quoted.text != known {
                let mut features =
                    self.context.weigh_string(position, (start, end), quote, &inside, &quoted);
                features.flag(Feature::AllEscapesDoubled, policy == BadEscape::DoubleAll);
                features.flag(Feature::EscapeDropped, policy == BadEscape::Drop);
                self.offer_text(position, span, &quoted.text, features, 0);
            }
            if quoted.bad_escapes == 0 {
                return;
            }
            known = quoted.text;
        }
    }

    /// A closing quote that stands a little too early or too late: `"done".` and `"a," b`.
    fn move_quote(&mut self, position: usize, opening: Boundary) {
        const FURTHEST: usize = 3;
        let ErrorContext { site, index, .. } = *self.context;
        let (old, written) = (site.input().span(position), site.token_text(position));
        let Some(body) = opening.mark.and_then(|mark| written.strip_suffix(mark)) else { return };
        if self.error - position > 2 || old.end() <= opening.end() {
            return;
        }
        let mark = &written[body.len()..];
        let features = || Features::of(Feature::QuoteMoved);
        let touching =
            (position + 1..).take_while(|&it| !site.input().is_end(it) && index.is_tight(it));
        for last in touching.take(FURTHEST) {
            let end = site.input().span(last).end();
            let text = [body, &site.text()[old.end()..end], mark].concat();
            self.offer_text(position, Span::new(old.start(), end), &text, features(), 0);
        }
        if let Some(kept) = body.trim_end().strip_suffix(|it: char| it.is_ascii_punctuation()) {
            self.offer_text(
                position,
                old,
                &[kept, mark, &body[kept.len()..]].concat(),
                features(),
                0,
            );
        }
    }

    /// A name in quotes, where there can be no string: `char 'c';`.
    fn unquote(&mut self, position: usize) {
        let ErrorContext { site, facts, habits, .. } = *self.context;
        let name = site.token_text(position).trim_matches(|it| self.is_quote(it));
        let is_name = |it| facts.role(it) == Role::Content && name.starts_with(char::is_alphabetic);
        if position == self.error && sole_token(site.language().lexer(), name).is_some_and(is_name)
        {
            let mut features = Features::of(Feature::QuotesRemoved);
            features.flag(Feature::KnownWhole, habits.seen(Sight::Text(hash_of(name))) > 0);
            self.offer_text(position, site.input().span(position), name, features, 0);
        }
    }

    /// Any quote on the line may be one too many.
    fn drop_quotes(&mut self, line: Range<usize>) {
        let ErrorContext { site, facts, .. } = *self.context;
        for position in (line.start..line.end.min(self.error + 1)).rev().take(UNOPENED_BACK) {
            let (start, written) = (site.input().span(position).start(), site.token_text(position));
            let marks = written.char_indices().filter(|it| facts.quote(it.1).is_some());
            // A quote that is a token by itself is deleted as one.
            for (at, mark) in marks.take(if written.len() > 1 { MOST_QUOTES } else { 0 }) {
                let (before, after) = site.text().split_at(start + at);
                let mut features = Features::of(Feature::QuoteDropped);
                let is_doubled = before.ends_with(mark) || after[1..].starts_with(mark);
                features.flag(Feature::QuoteWasDoubled, is_doubled);
                // In the middle of a string it may have meant something, as in `27" wide`.
                let span = Span::new(start + at, start + at + 1);
                self.offer_text(position, span, "", features, (!is_doubled).into());
            }
        }
    }
}

/// The offset of the first quote that would end a string.
fn unescaped(text: &str, quote: &Quote) -> Option<usize> {
    let mut is_escaped = false;
    text.find(|character| {
        let was_escaped = is_escaped;
        is_escaped = !was_escaped && Some(character) == quote.prefix();
        character == quote.mark && !was_escaped
    })
}

/// Whether an offset is neither inside a word nor after white space.
fn is_seam(text: &str, offset: usize) -> bool {
    let (before, after) = text.split_at(offset);
    let is_letter = |it: char| it.is_alphanumeric() || it == '_';
    !(before.ends_with(char::is_whitespace)
        || before.ends_with(is_letter) && after.starts_with(is_letter))
}

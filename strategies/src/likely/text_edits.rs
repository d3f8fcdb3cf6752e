//! Candidates that change the text within and between tokens, and have it lexed again.

use std::ops::Range;

use lrmend::{LookAlike, Span, TokenKind};

use super::Scene;
use super::candidate::{Idea, Splice};
use super::lore::Role;
use super::token_edits::{MIDDLE, NEAR};

/// Text that is longer than this is not rewritten.
const MOST_BYTES: usize = 1000;
/// An unclosed comment is tried with up to this many lines.
const MOST_LINES: usize = 12;

/// Quotes that people bring from other languages.
const OTHER_QUOTES: [char; 2] = ['\'', '`'];

pub(super) struct Rewriter<'s, 'a, 'p> {
    scene: &'s Scene<'a, 'p>,
    pub splices: Vec<Splice>,
}

impl<'s, 'a, 'p> Rewriter<'s, 'a, 'p> {
    pub fn new(scene: &'s Scene<'a, 'p>) -> Self {
        Self { scene, splices: Vec::new() }
    }

    /// Gathers all but the look-alikes.
    pub fn gather(&mut self) {
        let Scene { site, page, .. } = self.scene;
        let (error, count) = (site.position(), site.tokens().len());
        for position in error.saturating_sub(MIDDLE).max(site.earliest())..count.min(error + 1) {
            if error - position <= NEAR
                || page.starts_line(position) && page.other_uses(position) < 3
            {
                self.split(position);
                self.join(position);
            }
            if error - position <= 2 {
                self.close(position);
            }
        }
        self.enquote(error);
        self.mend(error);
        let last_line = error.checked_sub(1).filter(|_| page.starts_line(error));
        for line in [Some(error), last_line].map(|it| self.line(it?)).into_iter().flatten() {
            self.requote(line.clone());
            self.retype(line.clone());
            self.comment_out(line);
        }
    }

    /// The tokens of a line that may still be changed.
    fn line(&self, position: usize) -> Option<Range<usize>> {
        let line = self.scene.page.line_around(position)?;
        Some(line.start.max(self.scene.site.earliest())..line.end).filter(|line| !line.is_empty())
    }

    /// The bytes from a line's first token to its end, with any comment on it.
    fn bytes_of(&self, line: &Range<usize>) -> Option<Span> {
        let site = self.scene.site;
        let gap = site.tokens().gap_before(line.end);
        let rest =
            site.text()[gap.range()].split(['\n', '\r']).next().unwrap_or_default().trim_end();
        Some(Span::new(site.tokens().span(line.start).start(), gap.start() + rest.len()))
            .filter(|span| span.len() <= MOST_BYTES)
    }

    /// Adds the splice that replaces some bytes, which hold these tokens, if the new text has
    /// nothing invalid. Tokens that stay as they are at either end are left out of it.
    fn add(&mut self, mut positions: Range<usize>, span: Span, text: &str, idea: Idea) {
        let site = self.scene.site;
        site.budget().spend(text.len() / 2 + 8);
        let new: Vec<(TokenKind, Span)> = site.language().lexer().scan(text, 0).collect();
        if new.iter().any(|token| token.0 == TokenKind::INVALID) {
            return;
        }
        let (old, mut new) = (&site.text()[span.range()], &new[..]);
        let shared =
            |pairs: &mut dyn Iterator<Item = (u8, u8)>| pairs.take_while(|(a, b)| a == b).count();
        let same_start = shared(&mut old.bytes().zip(text.bytes()));
        let same_end = shared(
            &mut old.bytes().skip(same_start).rev().zip(text.bytes().skip(same_start).rev()),
        );
        let (mut from, mut to) = (0, 0);
        let old_span = |position| site.tokens().span(position);
        while let [(_, first), rest @ ..] = new
            && !positions.is_empty()
            && first.end() <= same_start
            && old_span(positions.start).end() == span.start() + first.end()
        {
            (positions.start, new) = (positions.start + 1, rest);
            from = (old_span(positions.start).start() - span.start()).min(same_start);
            from = rest.first().map_or(first.end(), |next| next.1.start().min(from));
        }
        while let [rest @ .., (_, last)] = new
            && !positions.is_empty()
            && text.len() - last.start() <= same_end
            && span.end() - old_span(positions.end - 1).start() == text.len() - last.start()
        {
            (positions.end, new, to) = (positions.end - 1, rest, text.len() - last.start());
        }
        let Some(text) = text.get(from..text.len() - to) else { return };
        let inserted: Vec<TokenKind> = new.iter().map(|token| token.0).collect();
        let rewrite = Some((Span::new(span.start() + from, span.end() - to), text.to_owned()));
        let splice =
            Splice { rewrite, ..Splice::new(positions.start, positions.len(), &inserted, idea) };
        let is_plain_deletion = idea == Idea::Quote && positions.len() == 1 && inserted.is_empty();
        if !is_plain_deletion && !self.splices.contains(&splice) {
            self.splices.push(splice);
        }
    }

    /// A keyword that has run into its neighbour: `intx`.
    fn split(&mut self, position: usize) {
        let Scene { site, lore, .. } = self.scene;
        let written = site.token_text(position);
        if lore.role(self.scene.kind(position)) != Role::Content
            || !(3..=64).contains(&written.len())
        {
            return;
        }
        let cuts = lore.keywords.iter().filter(|(_, word)| word.len() < written.len()).flat_map(
            |(_, word)| {
                let rest = written.len() - word.len();
                let is_at = |start: usize| {
                    written
                        .get(start..start + word.len())
                        .is_some_and(|it| it.eq_ignore_ascii_case(word))
                };
                [is_at(0).then_some(word.len()), is_at(rest).then_some(rest)]
            },
        );
        for cut in cuts.flatten() {
            let text = format!("{} {}", &written[..cut], &written[cut..]);
            self.add(
                position..position + 1,
                site.tokens().span(position),
                &text,
                Idea::RunTogether,
            );
        }
    }

    /// One token that is written as two, in either order: `< =` and `=<`.
    fn join(&mut self, position: usize) {
        let Scene { site, page, .. } = self.scene;
        let (first, second) = (site.token_text(position), site.token_text(position + 1));
        let gap = site.tokens().gap_before(position + 1);
        let is_blank = || site.text()[gap.range()].trim().is_empty();
        if page.starts_line(position + 1)
            || first.len() + second.len() + gap.len() > 64
            || !is_blank()
        {
            return;
        }
        let span =
            Span::new(site.tokens().span(position).start(), site.tokens().span(position + 1).end());
        for (text, is_reversed) in
            [([first, second].concat(), false), ([second, first].concat(), true)]
        {
            let Some((kind, whole)) = site.language().lexer().scan(&text, 0).next() else {
                continue;
            };
            if whole.len() < text.len() || is_reversed && first == second {
                continue;
            }
            if site.language().settings().literal(kind).is_some() {
                self.splices.push(Splice::new(position, 2, &[kind], Idea::SplitApart));
            } else if !is_reversed
                && self.scene.lore.role(self.scene.kind(position)) != Role::Keyword
            {
                self.add(position..position + 2, span, &text, Idea::SplitApart);
            }
        }
    }

    /// A comment or a long string that starts here, and should end with one of the next lines.
    fn close(&mut self, position: usize) {
        let site = self.scene.site;
        let mut end = position;
        for _ in 0..MOST_LINES {
            let Some(line) = self.scene.page.line_around(end) else { return };
            end = line.end;
            let Some(span) = self.bytes_of(&(position..end)) else { return };
            let unfinished = &site.text()[span.range()];
            site.budget().spend(20);
            let Some(ending) = site.language().lexer().ending(unfinished) else { return };
            self.add(position..end, span, &[unfinished, &ending].concat(), Idea::Unclosed);
        }
    }

    /// A quote without a partner. Any quote on the line may be the odd one, so the closing text
    /// is tried at each place, and each quote is dropped or exchanged.
    fn requote(&mut self, line: Range<usize>) {
        let (site, lexer) = (self.scene.site, self.scene.site.language().lexer());
        let invalid =
            line.clone().filter(|&position| self.scene.kind(position) == TokenKind::INVALID);
        let closing =
            |quote: char| lexer.ending(&format!("{quote}a")).filter(|it| !it.contains('\n'));
        let mut odd =
            invalid.take(4).flat_map(|position| site.token_text(position).chars().take(4));
        let (Some(ending), Some(span)) = (odd.find_map(closing), self.bytes_of(&line)) else {
            return;
        };
        let old = &site.text()[span.range()];
        let mut previous = None;
        for (at, character) in old.char_indices().chain([(old.len(), ' ')]) {
            let before = previous.replace(character);
            let is_inside = |sort: fn(char) -> bool| before.is_some_and(sort) && sort(character);
            if !is_inside(char::is_alphanumeric) && !is_inside(char::is_whitespace) {
                self.add(
                    line.clone(),
                    span,
                    &[&old[..at], &ending, &old[at..]].concat(),
                    Idea::Quote,
                );
            }
            if matches!(character, '"' | '\'' | '`') || ending.starts_with(character) {
                let rest = &old[(at + character.len_utf8()).min(old.len())..];
                for new in ["", &ending] {
                    self.add(line.clone(), span, &[&old[..at], new, rest].concat(), Idea::Quote);
                }
            }
        }
    }

    /// Invalid text, and any word that is stuck to it, that would be valid in quotes (`\n`),
    /// or with one more character at its start (`.5`).
    fn enquote(&mut self, position: usize) {
        let Scene { site, lore, .. } = self.scene;
        if self.scene.kind(position) != TokenKind::INVALID {
            return;
        }
        let has_word = site.tokens().gap_before(position + 1).is_empty()
            && lore.role(self.scene.kind(position + 1)) == Role::Content;
        let end = position + 1 + usize::from(has_word);
        let span =
            Span::new(site.tokens().span(position).start(), site.tokens().span(end - 1).end());
        let written = &site.text()[span.range()];
        for quote in lore.quotes.iter().filter(|_| {
            span.len() <= 16
                && !written.contains(&lore.quotes[..])
                && !written.starts_with(OTHER_QUOTES)
        }) {
            self.add(position..end, span, &format!("{quote}{written}{quote}"), Idea::Unquoted);
        }
        let starts =
            lore.insertable.iter().filter_map(|&it| site.language().settings().spelling(it));
        for text in
            starts.filter(|it| it.len() == 1 && span.len() <= 16).map(|it| [it, written].concat())
        {
            if self.is_one_token(&text) {
                self.add(position..end, span, &text, Idea::Mistyped);
            }
        }
    }

    fn is_one_token(&self, text: &str) -> bool {
        let site = self.scene.site;
        site.budget().spend(text.len() / 4);
        let first = site.language().lexer().scan(text, 0).next();
        first.is_some_and(|(kind, whole)| kind != TokenKind::INVALID && whole.len() == text.len())
    }

    /// An invalid token that is nearly valid: it has the wrong quotes, marks that must be doubled
    /// to stand for themselves, or one character too many.
    fn mend(&mut self, position: usize) {
        let Scene { site, lore, .. } = self.scene;
        let (written, span) = (site.token_text(position), site.tokens().span(position));
        if self.scene.kind(position) != TokenKind::INVALID || !(2..=200).contains(&written.len()) {
            return;
        }
        let inside =
            written.strip_prefix(OTHER_QUOTES).and_then(|rest| rest.strip_suffix(&written[..1]));
        let requoted = inside.into_iter().flat_map(|inside| {
            lore.quotes.iter().map(move |quote| format!("{quote}{inside}{quote}"))
        });
        let is_quoted = written.starts_with(&lore.quotes[..]);
        let inner = written.char_indices().skip(1).filter(|_| is_quoted);
        let marks = inner
            .clone()
            .map(|(_, it)| it)
            .filter(|it| it.is_ascii_punctuation() && !lore.quotes.contains(it));
        let escaped = marks.map(|mark| written.replace(mark, &format!("{mark}{mark}")));
        let shorter =
            inner.map(|(at, it)| [&written[..at], &written[at + it.len_utf8()..]].concat());
        if let Some(text) =
            requoted.chain(escaped).chain(shorter).find(|text| self.is_one_token(text))
        {
            self.add(position..position + 1, span, &text, Idea::Mistyped);
        }
    }

    /// An invalid character that stands for another at both ends of something: `\* a *\`.
    fn retype(&mut self, line: Range<usize>) {
        let site = self.scene.site;
        let invalid: Vec<usize> =
            line.filter(|&position| self.scene.kind(position) == TokenKind::INVALID).collect();
        let &[first, last] = &invalid[..] else { return };
        let span = Span::new(site.tokens().span(first).end(), site.tokens().span(last).start());
        if site.token_text(first) != site.token_text(last) || span.len() > MOST_BYTES {
            return;
        }
        let whole = Span::new(site.tokens().span(first).start(), site.tokens().span(last).end());
        for meant in ('!'..='~').filter(char::is_ascii_punctuation) {
            let text = format!("{meant}{}{meant}", &site.text()[span.range()]);
            let mut tokens = site.language().lexer().scan(&text, 0);
            // The second test keeps out a comment that merely runs to the end of the line.
            let is_one = tokens.nth(1).is_none()
                && site.language().lexer().ending(&text[..text.len() - 1]).is_some();
            if site.budget().spend(8) && is_one {
                self.add(first..last + 1, whole, &text, Idea::Mistyped);
            }
        }
    }

    /// Prose that lacks its comment mark: a whole line, or its end.
    fn comment_out(&mut self, line: Range<usize>) {
        let Scene { site, lore, page, .. } = self.scene;
        let follows_code = |start: usize| {
            matches!(
                lore.role(self.scene.kind(start - 1)),
                Role::Stop | Role::Closer | Role::Opener
            )
        };
        for start in line.start..line.end.min(site.position() + 1) {
            if !page.starts_line(start) && !follows_code(start)
                || self.scene.word_clashes(start..line.end) == 0
            {
                continue;
            }
            let positions = start..line.end;
            match (&lore.comment, self.bytes_of(&positions)) {
                (Some((mark, ending)), Some(span)) => {
                    let ending =
                        if ending.trim().is_empty() { String::new() } else { format!(" {ending}") };
                    let text = format!("{mark} {}{ending}", &site.text()[span.range()]);
                    self.add(positions, span, &text, Idea::Prose);
                }
                _ => self.splices.push(Splice::new(start, positions.len(), &[], Idea::Prose)),
            }
        }
    }

    /// Puts ASCII in place of the look-alikes around the error. Those within a string stay.
    pub fn replace_look_alikes(&mut self) {
        let (site, lexer) = (self.scene.site, self.scene.site.language().lexer());
        let error = site.position();
        let whole_line =
            self.line(error).and_then(|line| Some((line.clone(), self.bytes_of(&line)?)));
        // On a very long line, the tokens that come next stand in for it.
        let stretches = [1, 2, 3, 4, 6, 8, 12, 16, 24, 32].map(|length| {
            let positions = error.saturating_sub(1).max(site.earliest())
                ..(error + length).min(site.tokens().len());
            let last = positions.end.saturating_sub(1);
            (
                positions.clone(),
                Span::new(
                    site.tokens().span(positions.start).start(),
                    site.tokens().span(last).end(),
                ),
            )
        });
        for (positions, span) in whole_line.into_iter().chain(stretches) {
            if span.len() > MOST_BYTES
                || site.text()[span.range()].is_ascii()
                || !self.splices.is_empty()
            {
                continue;
            }
            let mut text = site.text()[span.range()].to_owned();
            while let Some((_, invalid)) =
                lexer.scan(&text, 0).find(|token| token.0 == TokenKind::INVALID)
            {
                site.budget().spend(text.len() / 4);
                // The opening quote is ASCII by now, and the closing one comes later.
                let rest = &text[invalid.start()..];
                let mut found = rest
                    .char_indices()
                    .filter_map(|(at, it)| Some((at, it, LookAlike::of(it)?.ascii())));
                let closes = |ascii: &str| !ascii.is_empty() && rest.starts_with(ascii);
                let opens = rest.starts_with(['"', '\'']);
                let Some((at, character, ascii)) =
                    found.find(|it| closes(it.2) || !opens && it.0 < invalid.len())
                else {
                    break;
                };
                let at = invalid.start() + at;
                text.replace_range(at..at + character.len_utf8(), ascii);
            }
            if text != site.text()[span.range()] {
                self.add(positions, span, &text, Idea::LookAlike);
            }
        }
    }
}

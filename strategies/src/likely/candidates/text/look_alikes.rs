//! Characters that only look like ASCII.

use lrmend::{LookAlike, Span, TokenKind};

use super::MOST_BYTES;
use crate::likely::candidates::Generator;
use crate::likely::features::{Feature, Features};

/// On a very long line, so many tokens from the error on stand in for it.
const STRETCHES: [usize; 10] = [1, 2, 3, 4, 6, 8, 12, 16, 24, 32];

impl Generator<'_, '_, '_> {
    /// Puts ASCII in place of the look-alikes around the error. Those within a string stay.
    pub(in crate::likely::candidates) fn replace_look_alikes(&mut self) {
        let site = self.context.site;
        let whole_line =
            self.line(self.error).and_then(|it| Some((it.start, self.rest_of_line(it.start)?)));
        let first = self.error.saturating_sub(1).max(site.earliest());
        let stretches = STRETCHES.map(|length| {
            let last = site.input().clamp(self.error + length).saturating_sub(1).max(first);
            (first, Span::new(site.input().span(first).start(), site.input().span(last).end()))
        });
        for (position, span) in whole_line.into_iter().chain(stretches) {
            if span.len() > MOST_BYTES
                || site.text()[span.range()].is_ascii()
                || !self.found.is_empty()
            {
                continue;
            }
            let (old, new) = (&site.text()[span.range()], self.as_ascii(span));
            if old == new {
                continue;
            }
            // What stays the same at either end is no part of the edit.
            let same = |a: &(char, char)| a.0 == a.1;
            let start: usize =
                old.chars().zip(new.chars()).take_while(same).map(|it| it.0.len_utf8()).sum();
            let tails = old[start..].chars().rev().zip(new[start..].chars().rev());
            let end: usize = tails.take_while(same).map(|it| it.0.len_utf8()).sum();
            let changed = Span::new(span.start() + start, span.end() - end);
            let position = (position..=self.error)
                .rfind(|&it| site.input().span(it).start() <= changed.start());
            let (text, features) = (&new[start..new.len() - end], Features::of(Feature::LookAlike));
            position.inspect(|&position| self.offer_text(position, changed, text, features, 0));
        }
    }

    fn as_ascii(&self, span: Span) -> String {
        let (site, lexer) = (self.context.site, self.context.site.language().lexer());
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
            let opens = rest.starts_with(|it| self.is_quote(it));
            let Some((at, character, ascii)) =
                found.find(|it| closes(it.2) || !opens && it.0 < invalid.len())
            else {
                break;
            };
            let at = invalid.start() + at;
            text.replace_range(at..at + character.len_utf8(), ascii);
        }
        text
    }
}

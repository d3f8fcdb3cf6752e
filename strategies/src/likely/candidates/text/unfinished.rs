//! Tokens and comments that the lexer began to read, and could not finish.

use lrmend::{Span, TokenKind};

use crate::likely::candidates::Generator;
use crate::likely::context::ErrorContext;
use crate::likely::delimiters::{Quote, sole_token};
use crate::likely::features::{Feature, Features};

/// An unfinished token is tried with up to this many lines.
const MOST_LINES: usize = 12;
/// A longer invalid token is not searched for a stray character.
const LONGEST_TOKEN: usize = 40;

impl Generator<'_, '_, '_> {
    /// Text that is a live prefix in the lexer's DFA gets its shortest ending: after the invalid
    /// token, at the end of one of the next lines, or at the end of the input.
    pub(super) fn finish_token(&mut self, position: usize) {
        let ErrorContext { site, facts, .. } = *self.context;
        // A string with one quote at each end has candidates of its own.
        let marks = site.token_text(position).trim_start_matches(char::is_alphabetic);
        let is_long_quote = |quote: &Quote| {
            self.context.kind(position) == TokenKind::INVALID
                && marks.len() > 1
                && marks.chars().all(|it| it == quote.mark)
        };
        if self
            .opening(position)
            .and_then(|it| facts.quote(it.mark?))
            .is_some_and(|it| !is_long_quote(it))
        {
            return;
        }
        let (text, start) = (site.text(), site.input().span(position).start());
        let mut ends = Vec::new();
        if self.context.kind(self.error) == TokenKind::INVALID {
            ends.push((site.input().span(self.error).end(), 0));
        }
        let mut from = start;
        for lines in 0..MOST_LINES {
            let Some(end) = self.line_end(from) else { break };
            site.budget().spend(8 + (end - start) / 16);
            if site.language().lexer().ending(&text[start..end]).is_none() {
                break;
            }
            ends.push((end, lines));
            from = text.len() - text[end..].trim_start().len();
            if from == text.len() {
                break;
            }
        }
        ends.dedup_by_key(|it| it.0);
        for (end, lines) in ends {
            let Some(ending) = site.language().lexer().ending(&text[start..end]) else { continue };
            let mut features = Features::of(match ending.contains(char::is_alphanumeric) {
                true => Feature::WordFinished,
                false => Feature::Unclosed,
            });
            features.add(Feature::UnclosedLines, libm::log1pf(lines as f32));
            features.flag(Feature::FinishedAtEnd, self.context.ends_text(end));
            let finished = [&text[start..end], &ending].concat();
            self.offer_text(position, Span::new(start, end), &finished, features, 0);
        }
    }

    /// An invalid token that is nearly valid: it has a few characters too many, or lacks its first.
    pub(super) fn mend_token(&mut self) {
        let ErrorContext { site, facts, index, .. } = *self.context;
        let (error, lexer) = (self.error, site.language().lexer());
        if self.context.kind(error) != TokenKind::INVALID || self.opening(error).is_some() {
            return;
        }
        let (span, written) = (site.input().span(error), site.token_text(error));
        if written.len() > LONGEST_TOKEN {
            return;
        }
        site.budget().spend(written.len() * 8);
        let is_token = |text: &String| sole_token(lexer, text).is_some();
        let cuts = || written.char_indices().skip(1);
        let without =
            |(at, it): (usize, char)| [&written[..at], &written[at + it.len_utf8()..]].concat();
        // A malformed number is still meant as a number.
        let starts_alike = |it: &(usize, char)| {
            it.1.is_ascii_digit() || !written.starts_with(|it: char| it.is_ascii_digit())
        };
        let shorter = [
            (
                Feature::TokenCutShort,
                cuts().map(|it| written[..it.0].to_owned()).filter(is_token).last(),
            ),
            (
                Feature::TokenBeheaded,
                cuts().filter(starts_alike).map(|it| written[it.0..].to_owned()).find(is_token),
            ),
            (Feature::CharacterDropped, cuts().map(without).find(is_token)),
        ];
        for (feature, text) in shorter {
            let Some(text) = text else { continue };
            let mut features = Features::of(feature);
            features
                .add(Feature::CharactersDropped, libm::logf((written.len() - text.len()) as f32));
            self.offer_text(error, span, &text, features, 1);
        }
        // `.5` lacks a digit, and may have fallen into two tokens.
        let last =
            error + usize::from(index.is_tight(error + 1) && self.context.is_data(error + 1));
        let span = Span::new(span.start(), site.input().span(last).end());
        let written = &site.text()[span.range()];
        let firsts =
            facts.insertable.iter().filter_map(|&it| site.language().settings().spelling(it));
        let firsts = firsts.filter(|it| it.len() == 1 && it.starts_with(char::is_numeric));
        for text in firsts.map(|it| [it, written].concat()).filter(is_token).collect::<Vec<_>>() {
            self.offer_text(error, span, &text, Features::of(Feature::FirstCharacterAdded), 0);
        }
    }
}

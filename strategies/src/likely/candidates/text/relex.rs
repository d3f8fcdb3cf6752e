//! Turns a change to the text into a change to the tokens.
//!
//! The new text is lexed, and then the old text after it, until a token starts where an old one
//! did. From there on nothing has changed. Closing `f("a, "b")` after `a` thus gives the tokens
//! `"a"`, `,` and `"b"` in place of `"a, "`, `b` and `"`.

use std::rc::Rc;

use lrmend::{Span, TokenKind, Trial};
use smallvec::SmallVec;

use crate::likely::candidate::{Change, Rewrite, Splice};
use crate::likely::candidates::Generator;
use crate::likely::context::ErrorContext;
use crate::likely::facts::Role;
use crate::likely::features::{Feature, Features};
use crate::likely::habits::Sight;
use crate::likely::index::hash_of;

/// How many bytes after a change are lexed again, where strings may span lines. There a lost
/// quote turns all the later ones inside out.
const LONGEST_AFTERMATH: usize = 20_000;

impl<'a> Generator<'_, 'a, '_> {
    /// The splice that puts a text in place of some bytes, which start in or after the trial's
    /// token, and the parser after it.
    pub(in crate::likely::candidates) fn relex(
        &self,
        mut trial: Trial<'a>,
        span: Span,
        text: &str,
        mut features: Features,
        lost: usize,
    ) -> Option<(Splice, Trial<'a>)> {
        let ErrorContext { site, facts, habits, .. } = *self.context;
        let (input, tokens, settings) = (site.text(), site.input(), site.language().settings());
        let mut at = trial.position();
        let start = tokens.span(at).start();
        let limit = self.aftermath_end(at, span.end())?;
        let head = input.get(start..span.start())?;
        let buffer = [head, text, input.get(span.end()..limit)?].concat();
        let changed_end = head.len() + text.len();
        site.budget().spend(8 + changed_end / 4 + buffer.len() / 64).then_some(())?;
        let (mut inserted, mut texts) = (SmallVec::new(), Vec::new());
        let (mut old, mut from, mut end, mut new_names) = (at, 0, limit, 0);
        for (kind, place) in site.language().lexer().scan(&buffer, 0) {
            if let Some(offset) = place.start().checked_sub(changed_end).map(|it| it + span.end()) {
                while tokens.span(old).start() < offset {
                    old += 1;
                }
                if tokens.span(old).start() == offset {
                    end = offset;
                    break;
                }
            }
            let is_unchanged = inserted.is_empty()
                && place.end() <= head.len()
                && start + place.end() == tokens.span(at).end();
            if is_unchanged {
                (trial, at) = (trial.keep()?, at + 1);
                from = tokens.span(at).start().min(span.start()) - start;
                continue;
            }
            let name = settings.soft_keyword_name(kind).filter(|&it| trial.stack().can_read(it));
            let kind = name.unwrap_or(kind);
            trial = trial.insert(Some(kind).filter(|&it| it != TokenKind::INVALID)?)?;
            let hash = hash_of(settings.literal(kind).unwrap_or(&buffer[place.range()]));
            let is_name = facts.role(kind) == Role::Content && facts.token(kind).is_word;
            let was_in_string = place.start() >= changed_end;
            new_names +=
                usize::from(is_name && was_in_string && habits.seen(Sight::Text(hash)) == 0);
            inserted.push(kind);
            texts.push(hash);
        }
        let end = span.end() + input[span.end()..end].trim_end().len();
        while !tokens.is_end(trial.position()) && tokens.span(trial.position()).start() < end {
            (tokens.span(trial.position()).end() <= end).then_some(())?;
            trial = trial.delete()?;
        }
        features.add(Feature::NewNamesReleased, libm::log1pf(new_names as f32));
        let text = buffer[from..changed_end + end - span.end()].to_owned();
        let rewrite = Rewrite { span: Span::new(start + from, end), text, texts, features, lost };
        let (deleted, change) = (trial.position() - at, Change::Text(Rc::new(rewrite)));
        Some((Splice { at, deleted, inserted, change, is_echo: false }, trial))
    }

    /// Up to where the text after a change is lexed again: the end of its line, as a rule.
    fn aftermath_end(&self, at: usize, from: usize) -> Option<usize> {
        let site = self.context.site;
        let spans_lines =
            |it: usize| site.token_text(it).bytes().take(LONGEST_AFTERMATH).any(|it| it == b'\n');
        if (at..=at + 1).any(spans_lines) && site.text().len() - from <= LONGEST_AFTERMATH {
            return Some(site.text().len());
        }
        self.line_end(from).or_else(|| {
            // A very long line is cut after some old token.
            let ends = (at..)
                .take_while(|&it| !site.input().is_end(it))
                .map(|it| site.input().span(it).end());
            ends.take_while(|_| site.budget().spend(1))
                .find(|&end| end >= from + super::MOST_BYTES / 4)
        })
    }
}

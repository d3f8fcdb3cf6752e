//! Comments that are not marked as they should be.

use std::ops::Range;

use lrmend::{Span, TokenKind};

use crate::likely::candidates::Generator;
use crate::likely::context::ErrorContext;
use crate::likely::facts::Role;
use crate::likely::features::{Feature, Features};

impl Generator<'_, '_, '_> {
    /// An invalid character that stands for another at both ends of something: `\* a *\`.
    pub(super) fn retype(&mut self, mut line: Range<usize>) {
        let (site, lexer) = (self.context.site, self.context.site.language().lexer());
        let Some(first) = line.find(|&it| self.context.kind(it) == TokenKind::INVALID) else {
            return;
        };
        let (mark, Some(rest)) = (site.token_text(first), self.rest_of_line(first)) else { return };
        let length = site.text()[rest.range()].rfind(mark).filter(|&it| it > 0 && mark.len() == 1);
        let Some(span) = length.map(|it| Span::new(rest.start() + 1, rest.start() + it)) else {
            return;
        };
        let whole = Span::new(span.start() - 1, span.end() + 1);
        for meant in ('!'..='~').filter(char::is_ascii_punctuation) {
            let text = format!("{meant}{}{meant}", &site.text()[span.range()]);
            // The second test keeps out a comment that merely runs to the end of the line.
            if site.budget().spend(8)
                && lexer.scan(&text, 0).next().is_none()
                && lexer.ending(&text[..text.len() - 1]).is_some()
            {
                self.offer_text(first, whole, &text, Features::of(Feature::CommentMistyped), 0);
            }
        }
    }

    /// Prose that lacks its comment mark: a whole line, or its end.
    pub(super) fn comment_out(&mut self, line: Range<usize>) {
        let ErrorContext { site, facts, index, .. } = *self.context;
        for start in line.start..line.end.min(self.error + 1) {
            let follows_code = !index.is_tight(start)
                && matches!(
                    facts.role(self.context.kind_before(start)),
                    Role::Stop | Role::Closer | Role::Opener
                );
            if !index.starts_line(start) && !follows_code {
                continue;
            }
            let Some(span) = self.rest_of_line(start) else { continue };
            let old = &site.text()[span.range()];
            // A mark that is half there is made whole.
            let half = facts.comment.as_ref().and_then(|(mark, _)| old.strip_prefix(&mark[..1]));
            let clashes = self.context.word_clashes(start..line.end);
            // Another language's mark gives way to this one's.
            let words =
                old.trim_start_matches(|it: char| it.is_ascii_punctuation() && old.starts_with(it));
            let is_marked = start == self.error
                && old.len() - words.len() > usize::from(self.context.role(start) != Role::Invalid)
                && !old.starts_with(|it| self.is_quote(it));
            let foreign = Some(words).filter(|_| is_marked && half.is_none());
            if clashes == 0 && half.or(foreign).is_none() {
                continue;
            }
            let text = facts.comment.as_ref().map_or_else(String::new, |(mark, ending)| {
                let ending =
                    if ending.trim().is_empty() { String::new() } else { format!(" {ending}") };
                match half.or(foreign) {
                    Some(prose) => format!("{mark}{prose}{ending}"),
                    None => format!("{mark} {old}{ending}"),
                }
            });
            let count = line.end - start;
            let known = (start..line.end).filter(|&it| self.context.familiarity(it) > 0.0).count();
            let mut features = Features::of(Feature::Prose);
            features.add(Feature::ProseTokens, libm::log1pf(count as f32));
            features.add(Feature::ProseClashes, libm::log1pf(clashes as f32));
            features.add(Feature::ProseKnownNames, libm::log1pf(known as f32));
            features.flag(Feature::MostlyWords, clashes >= 2 && 2 * clashes >= count);
            features.flag(Feature::HalfCommentMark, half.is_some());
            features.flag(Feature::ForeignCommentMark, foreign.is_some());
            let data = (start..line.end).filter(|&it| self.context.is_data(it)).count();
            // Where there are no comments, the words are gone.
            self.offer_text(start, span, &text, features, if text.is_empty() { data } else { 1 });
        }
    }
}

//! Candidates that change the text within and between tokens, and have it lexed again.

mod comments;
mod look_alikes;
mod relex;
mod strings;
mod unfinished;
mod words;

use std::ops::Range;

pub(in crate::likely) use strings::Boundary;

use lrmend::{Span, TokenKind};

use super::{Generator, MIDDLE, NEAR};
use crate::likely::context::ErrorContext;
use crate::likely::facts::Role;
use crate::likely::features::Features;

/// A line is read up to this many bytes.
const MOST_BYTES: usize = 1000;
/// How far before the error an unfinished token may start, since its first characters may be tokens.
const UNFINISHED_BACK: usize = 2;

impl Generator<'_, '_, '_> {
    /// Tries all but the look-alikes.
    pub(super) fn edit_text(&mut self) {
        let ErrorContext { site, index, .. } = *self.context;
        let error = self.error;
        for position in error.saturating_sub(MIDDLE).max(site.earliest())..=error {
            if site.input().is_end(position) {
                break;
            }
            if self.context.role(position) == Role::Layout {
                continue;
            }
            let is_suspect = match self.context.role(position) {
                Role::Content => self.context.other_uses(position) < 3,
                _ => self.context.facts.token(self.context.kind(position + 1)).is_word,
            };
            if error - position <= NEAR || index.starts_line(position) && is_suspect {
                self.split(position);
                self.join(position);
            }
            if error - position <= UNFINISHED_BACK {
                self.finish_token(position);
            }
        }
        self.mend_token();
        let last_line = error.checked_sub(1).filter(|_| index.starts_line(error));
        for line in [Some(error), last_line].map(|it| self.line(it?)).into_iter().flatten() {
            self.mend_strings(line.clone());
            self.retype(line.clone());
            self.comment_out(line);
        }
    }

    /// A malformed literal that stops a candidate is mended too, or it could only be deleted.
    pub(super) fn mend_later_token(&mut self) {
        if self.context.role(self.error) == Role::Invalid {
            self.finish_token(self.error);
            self.mend_token();
        }
    }

    /// The tokens of a line that may still be changed.
    fn line(&self, position: usize) -> Option<Range<usize>> {
        let ErrorContext { site, index, .. } = *self.context;
        let line = index.line_around(position);
        let line = line.start.max(site.earliest())..site.input().clamp(line.end);
        Some(line).filter(|line| !line.is_empty() && self.context.role(line.start) != Role::Layout)
    }

    /// The offset at which a line's text ends, unless that is far off.
    fn line_end(&self, from: usize) -> Option<usize> {
        let rest = &self.context.site.text()[from..];
        let length = memchr::memchr2(b'\n', b'\r', &rest.as_bytes()[..rest.len().min(MOST_BYTES)]);
        let length = length.or((rest.len() <= MOST_BYTES).then_some(rest.len()))?;
        Some(from + rest[..length].trim_end().len())
    }

    /// The bytes from a token to the end of its line, with any comment on it.
    fn rest_of_line(&self, position: usize) -> Option<Span> {
        let start = self.context.site.input().span(position).start();
        Some(Span::new(start, self.line_end(start)?))
    }

    /// Tries a new text for some bytes that start in the token at a position. It drops `lost` words.
    fn offer_text(
        &mut self,
        position: usize,
        span: Span,
        text: &str,
        features: Features,
        lost: usize,
    ) {
        let ErrorContext { site, index, .. } = *self.context;
        // The token before may become part of the new one, as a string's prefix does.
        let touches = position > site.earliest()
            && index.is_tight(position)
            && self.context.role(position - 1) == Role::Content;
        let Some(trial) = self.trial_at(position - usize::from(touches)) else { return };
        let Some((splice, after)) = self.relex(trial, span, text, features, lost) else { return };
        let splices = self.with_edges(splice.clone());
        if splices.len() > 1 && self.offer_all(splices) == Some(true) {
            return;
        }
        // A mended token is progress by itself, even if it leaves brackets to close.
        let is_progress =
            self.context.kind(self.error) == TokenKind::INVALID && after.position() > self.error;
        if !self.keep_if_passing(after, || vec![splice.clone()]) && is_progress {
            self.keep(after, Some(after.position()), vec![splice]);
        }
    }
}

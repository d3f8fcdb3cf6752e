//! Gathers a match that has a script, and those that belong to it, into one stretch of text.
//!
//! Flex files read a string or a comment in pieces. A quote enters a start state, its rules each
//! take a piece, and the last leaves it and returns the token. Here that is one token with all the
//! text, one comment, or one invalid token if any piece is an error.

use super::Scan;
use super::run::Run;
use crate::ids::TokenKind;
use crate::text::Span;

/// More scripts than this in a row that read nothing are a loop, which flex would never leave.
const MOST_STALLS: usize = 100;

impl Scan<'_> {
    /// Starts with a rule and the end of its match, or else with the end of the text.
    pub(super) fn read_stretch(
        &mut self,
        mut found: Option<(usize, usize)>,
    ) -> (Option<TokenKind>, Span) {
        let (start, origin) = (self.offset, self.mode.start_state);
        let (mut text_start, mut is_invalid, mut is_blank) = (start, false, true);
        let mut is_string = false;
        self.mode.mark(&mut self.undo);
        loop {
            let match_start = self.offset;
            let state = self.lexer.states[self.mode.start_state];
            is_string |= state.keeps_text || state.has_closer && self.mode.start_state != origin;
            let run = self.obey(found, text_start);
            let piece = self.text.get(match_start..self.offset).unwrap_or_default();
            let is_blank_piece = piece.trim_ascii().is_empty();
            is_invalid |= run.has_complained;
            // A line end that ends a comment and is a token is that token alone.
            let stands_alone = is_blank_piece
                && text_start == match_start
                && run.token.is_some_and(|it| self.lexer.plain_tokens.binary_search(&it).is_ok());
            // Flex drops a string that the text ends in, but its words are the author's.
            is_invalid |= found.is_none()
                && is_string
                && !is_blank
                && (run.token.is_none() || stands_alone && state.keeps_text);
            is_blank &= is_blank_piece;
            let state = self.lexer.states[self.mode.start_state];
            let is_open = run.wants_more
                || state.gathers
                    && !is_blank
                    && (self.mode.start_state != origin || state.keeps_text);
            if is_open && run.has_complained && piece.ends_with('\n') {
                // The error is the lack of an end, so the next line is outside.
                self.mode.restore(&self.undo);
                self.note_line(start, self.offset);
            } else if is_open && run.token.is_none() && !self.has_ended && !self.is_looping() {
                text_start = if run.wants_more { text_start } else { self.offset };
                found = self.longest_match();
                if !self.is_stuck() {
                    continue;
                }
                self.mode.restore(&self.undo);
                self.offset = start;
                return (None, Span::at(start));
            }
            if self.is_looping() {
                self.stalls = 0;
                self.has_ended |= found.is_none();
                is_invalid |= found.is_some();
                self.skip_to(self.offset + 1);
            }
            let text = &self.text[start..self.offset];
            return match (is_invalid, run.token) {
                (true, _) if is_blank => (Some(TokenKind::INVALID), Span::new(start, self.offset)),
                (true, _) => {
                    let length = text.trim_end_matches('\n').len();
                    (Some(TokenKind::INVALID), Span::new(start, start + length))
                }
                (_, token) if stands_alone => (token, Span::new(match_start, self.offset)),
                (_, token) => (token, Span::new(start, self.offset)),
            };
        }
    }

    fn is_looping(&self) -> bool {
        self.stalls > MOST_STALLS
    }

    /// Does what a rule does with its match, or what the start state does at the end of the text.
    fn obey(&mut self, found: Option<(usize, usize)>, text_start: usize) -> Run {
        let start = self.offset;
        let mut run;
        if let Some((rule, end)) = found {
            let outcome = self.lexer.outcomes[rule];
            self.offset = end;
            run = self.run(outcome.script, text_start, start);
            run.has_complained |= outcome.token == Some(TokenKind::INVALID);
            run.token = run.token.or(outcome.token).filter(|&it| it != TokenKind::INVALID);
        } else {
            run = self.run(self.lexer.states[self.mode.start_state].at_end, text_start, start);
            self.has_ended = run.has_stopped || !run.has_changed_mode;
        }
        self.stalls = if self.offset > self.furthest { 0 } else { self.stalls + 1 };
        self.furthest = self.furthest.max(self.offset);
        run
    }

    /// The token or comment that is all that is left of the text, if no script for the end had a
    /// part in it.
    pub(in crate::lexer) fn sole_stretch(mut self) -> Option<Option<TokenKind>> {
        let (token, span) = self.read_match();
        (span.len() == self.text.len() && self.stalls == 0).then_some(token)
    }

    /// The start state in which the text ends, if it is all one stretch that is still open there.
    pub(in crate::lexer) fn open_state(mut self) -> Option<usize> {
        let origin = self.mode.start_state;
        while self.offset < self.text.len() {
            let (start, found) = (self.offset, self.longest_match());
            let run = self.obey(found, start);
            let state = self.mode.start_state;
            let is_open = self.lexer.states[state].gathers && state != origin;
            let is_silent = run.token.is_none() && !run.has_complained;
            (is_open && is_silent && !self.is_looping()).then_some(())?;
        }
        Some(self.mode.start_state).filter(|_| !self.text.trim_ascii().is_empty())
    }
}

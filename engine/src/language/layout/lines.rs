//! Decides which line ends finish a logical line.
//!
//! In valid text those are the ones outside brackets. But one missing `)` must not turn the rest of
//! a file into one line, nor one missing `(` a list into many. So the text is cut into passages,
//! whose brackets are matched first. A line end is then hidden:
//!
//! - within a pair that matches;
//! - after a bracket that is never closed, until a line looks like a new statement;
//! - before a closer that has no opener, back to where the lines no longer look continued.
//!
//! A passage with an open bracket ends only where the text cannot be valid, so the guesses never
//! touch a valid text. In `f(a,⏎  b⏎return c`, no `return` can stand in brackets. The `(` is thus
//! unclosed, the first line end looks continued, and the second finishes the line.

use super::Break;
use crate::ids::TokenKind;
use crate::language::Language;
use crate::settings::Layout;
use crate::tokens::Tokens;

/// A closer looks for its own opener among this many open brackets.
const NEAREST_OPENERS: usize = 3;
/// After this many lines that start a statement rather than go on, an open bracket is given up.
const MOST_CLASHES: usize = 2;

/// A line end before a token.
pub(super) struct Boundary {
    pub position: usize,
    pub place: Break,
    pub is_hidden: bool,
    /// The innermost bracket that is open there, by its place in `are_closed`.
    opener: Option<usize>,
}

pub(super) struct Passages<'a> {
    language: &'a Language,
    layout: &'a Layout,
    text: &'a str,
    tokens: &'a Tokens,
    /// Those within the last passage.
    pub boundaries: Vec<Boundary>,
    /// For each of its openers, whether it has a closer, and the opener around it.
    are_closed: Vec<(bool, Option<usize>)>,
    open: Vec<(TokenKind, usize)>,
}

impl<'a> Passages<'a> {
    pub fn new(
        language: &'a Language,
        layout: &'a Layout,
        text: &'a str,
        tokens: &'a Tokens,
    ) -> Self {
        let (boundaries, are_closed, open) = Default::default();
        Self { language, layout, text, tokens, boundaries, are_closed, open }
    }

    /// Reads the passage that starts at a position, after a break. It gives the position and the
    /// break after it, unless it runs to the end of the tokens.
    pub fn read(&mut self, first: usize, start: Break) -> Option<(usize, Break)> {
        let (tokens, column) = (self.tokens, self.column(start));
        self.boundaries.clear();
        self.are_closed.clear();
        self.open.clear();
        let (mut end, mut clashes, mut last_unmatched) = (None, 0, 0);
        for position in first..tokens.len() {
            let token = tokens.kind(position);
            if position > first
                && let Some(place) = Break::within(
                    self.language,
                    self.layout,
                    self.text,
                    tokens.gap_before(position),
                )
            {
                let is_deeper = self.column(place) > column;
                let opener = self.open.last().map(|it| it.1);
                clashes += usize::from(opener.is_some() && !is_deeper && self.clashes(position));
                let goes_on = match opener {
                    Some(_) => self.layout.enclosed.contains(token) && clashes < MOST_CLASHES,
                    None => self.looks_continued(position, is_deeper),
                };
                if !goes_on {
                    end = Some((position, place));
                    break;
                }
                self.boundaries.push(Boundary { position, place, is_hidden: false, opener });
            }
            match self.layout.nesting(token) {
                0 => {}
                1 => {
                    self.are_closed.push((false, self.open.last().map(|it| it.1)));
                    self.open.push((token, self.are_closed.len() - 1));
                }
                _ if self.close(token) => {}
                _ => last_unmatched = position,
            }
        }
        self.hide(column, last_unmatched);
        end
    }

    /// Tells whether the closer has an opener. Where none is of its kind, it takes the nearest.
    fn close(&mut self, closer: TokenKind) -> bool {
        let mut nearest = self.open.iter().rev().take(NEAREST_OPENERS);
        let unclosed = nearest.position(|it| self.layout.brackets.contains(&(it.0, closer)));
        self.open.truncate(self.open.len() - unclosed.unwrap_or(0));
        self.open.pop().map(|(_, number)| self.are_closed[number].0 = true).is_some()
    }

    fn hide(&mut self, mut column: usize, last_unmatched: usize) {
        // A bracket that is not closed may lie within one that is.
        for number in 0..self.are_closed.len() {
            let outer = self.are_closed[number].1;
            self.are_closed[number].0 |= outer.is_some_and(|it| self.are_closed[it].0);
        }
        // The unclosed brackets up to this one were given up at an earlier line end.
        let (mut given_up, mut was_deeper) = (None, false);
        for number in 0..self.boundaries.len() {
            let Boundary { position, place, opener, .. } = self.boundaries[number];
            let is_deeper = self.column(place) > column;
            let is_hidden = match opener {
                Some(opener) if self.are_closed[opener].0 => true,
                // A list may end with its separator, but then its lines do not come back out.
                Some(_) if was_deeper && !is_deeper && self.can_start_line(position) => false,
                Some(_) => opener > given_up && !self.looks_finished(position, is_deeper),
                None => position <= last_unmatched,
            };
            if !is_hidden {
                (given_up, column) = (given_up.max(opener), self.column(place));
            }
            (self.boundaries[number].is_hidden, was_deeper) = (is_hidden, is_hidden && is_deeper);
        }
    }

    fn column(&self, place: Break) -> usize {
        self.layout.measure(&self.text[place.indentation.range()]).0
    }

    /// Whether the tokens on the two sides of a line end could be neighbours, whichever way a soft
    /// keyword is read.
    fn allow(&self, left: TokenKind, right: TokenKind) -> bool {
        let settings = self.language.settings();
        let readings =
            |token| [Some(token), settings.soft_keyword_name(token)].into_iter().flatten();
        readings(left).any(|left| readings(right).any(|it| settings.can_follow(left, it)))
    }

    fn clashes(&self, position: usize) -> bool {
        !self.allow(self.tokens.kind(position - 1), self.tokens.kind(position))
    }

    /// Whether the line before a position ends with a separator, or as no line can.
    fn breaks_off(&self, position: usize) -> bool {
        let (settings, last) = (self.language.settings(), self.tokens.kind(position - 1));
        let is_separator = settings.stop_tokens().contains(last)
            && !settings.is_closer(last)
            && self.layout.enclosed.contains(last)
            && !self.layout.block_openers.contains(last);
        is_separator || !self.allow(last, self.layout.newline())
    }

    fn starts_block(&self, position: usize, is_deeper: bool) -> bool {
        is_deeper && self.layout.block_openers.contains(self.tokens.kind(position - 1))
    }

    fn can_start_line(&self, position: usize) -> bool {
        self.allow(self.layout.newline(), self.tokens.kind(position))
            || !self.layout.enclosed.contains(self.tokens.kind(position))
    }

    fn looks_continued(&self, position: usize, is_deeper: bool) -> bool {
        !self.layout.brackets.is_empty()
            && self.layout.enclosed.contains(self.tokens.kind(position))
            && !self.starts_block(position, is_deeper)
            && (is_deeper || self.breaks_off(position) || !self.can_start_line(position))
    }

    fn looks_finished(&self, position: usize, is_deeper: bool) -> bool {
        self.starts_block(position, is_deeper)
            || self.can_start_line(position)
                && !self.breaks_off(position)
                && (!is_deeper || self.clashes(position))
    }
}

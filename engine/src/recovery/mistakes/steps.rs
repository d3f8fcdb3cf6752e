//! Turns a filled-in fix into the steps of a repair.
//!
//! No step touches a comment or a line break, so these stay where they were. A part that is
//! repeated or moved is copied without them.

use std::ops::Range;

use super::grouping::Brackets;
use super::parts::Part;
use crate::recovery::{ParseState, Repair, Step};
use crate::settings::Template;
use crate::text::Span;

const BLANKS: [char; 2] = [' ', '\t'];

/// Keeps each part in its place where the order allows, and rewrites what lies between.
pub(super) fn in_place(
    parse: &ParseState<'_>,
    template: &Template,
    parts: &[Part],
    brackets: &[Option<Brackets>],
) -> Repair {
    let spelling = |token| parse.language().settings().spelling(token).unwrap_or_default();
    let mut editor = Editor::new(parse, parts);
    for ((text, &number), pair) in template.texts.iter().zip(&template.parts).zip(brackets) {
        let tokens = parts[number].tokens.clone();
        editor.write(text);
        editor.write(pair.map_or("", |pair| spelling(pair.0)));
        if tokens.start >= editor.position && !tokens.is_empty() {
            editor.keep(tokens);
        } else {
            editor.write(&copy(parse, tokens));
        }
        editor.write(pair.map_or("", |pair| spelling(pair.1)));
    }
    editor.write(&template.texts[template.parts.len()]);
    editor.finish()
}

/// Replaces the whole mistake by the template, with the parts' text put in.
pub(super) fn as_text(parse: &ParseState<'_>, template: &Template, parts: &[Part]) -> Repair {
    let pending = template.fill(|number| copy(parse, parts[number].tokens.clone()));
    Editor { pending, ..Editor::new(parse, parts) }.finish()
}

/// The white space before a token, unless there is a comment or a line break in it.
fn blank_before<'a>(parse: &ParseState<'a>, position: usize) -> Option<&'a str> {
    let gap = &parse.text()[parse.input().gap_before(position).range()];
    gap.trim_matches(BLANKS).is_empty().then_some(gap)
}

/// The text of some tokens, on one line.
fn copy(parse: &ParseState<'_>, tokens: Range<usize>) -> String {
    let separator = parse.language().lexer().separator().unwrap_or_default();
    let mut text = String::new();
    for position in tokens.clone() {
        if position > tokens.start {
            text += blank_before(parse, position).unwrap_or(separator);
        }
        text += parse.token_text(position);
    }
    text
}

struct Editor<'a> {
    parse: &'a ParseState<'a>,
    mistake: Range<usize>,
    /// The first token that no step has passed.
    position: usize,
    /// The text that goes in place of the tokens from there to the next part that stays.
    pending: String,
    steps: Vec<Step>,
}

impl<'a> Editor<'a> {
    fn new(parse: &'a ParseState<'a>, parts: &[Part]) -> Self {
        let mistake = parts[0].tokens.start..parts[parts.len() - 1].tokens.end;
        Self { parse, position: mistake.start, mistake, pending: String::new(), steps: Vec::new() }
    }

    /// Adds whole tokens, with a space if they would fuse with the one before.
    fn write(&mut self, text: &str) {
        let lexer = self.parse.language().lexer();
        let last =
            lexer.scan(&self.pending, 0).last().filter(|it| it.1.end() == self.pending.len());
        if last.is_some_and(|(_, span)| lexer.fuses(&self.pending[span.range()], text)) {
            self.pending += lexer.separator().unwrap_or_default();
        }
        self.pending += text;
    }

    fn keep(&mut self, tokens: Range<usize>) {
        self.replace_up_to(tokens.start, true);
        self.steps.extend(tokens.clone().map(|_| Step::Keep));
        self.position = tokens.end;
    }

    /// Puts the pending text in place of the tokens up to `end`. Beside a part that stays, the
    /// template's spaces take the place of the author's.
    fn replace_up_to(&mut self, end: usize, precedes_part: bool) {
        let (parse, tokens, start) = (self.parse, self.parse.input(), self.position);
        let follows_part = start > self.mistake.start;
        let is_blank = |position| blank_before(parse, position).is_some();
        let run_end = (start + 1..end).find(|&position| !is_blank(position)).unwrap_or(end);
        let joins_left = follows_part && (start == end || is_blank(start));
        let joins_right =
            precedes_part && run_end == end && (is_blank(end) || !follows_part && start == end);
        let gap = tokens.gap_before(start);
        let from = if joins_left { gap.start() } else { gap.end() };
        let last_gap = tokens.gap_before(run_end);
        let to = if joins_right { last_gap.end() } else { last_gap.start() };
        let pending = std::mem::take(&mut self.pending);
        let text = if joins_left { &pending } else { pending.trim_start_matches(BLANKS) };
        let text = if joins_right { text } else { text.trim_end_matches(BLANKS) };
        let span = Span::new(from, to.max(from));
        if parse.text()[span.range()] == *text {
            self.steps.extend((start..run_end).map(|_| Step::Keep));
        } else {
            self.steps.push(Step::Rewrite(span, text.into()));
        }
        self.steps.extend((run_end..end).map(|_| Step::Delete));
    }

    /// The repair, without the tokens that stay at its ends. The last part may then have errors
    /// of its own, and the first may have been read by the repair before.
    fn finish(mut self) -> Repair {
        self.replace_up_to(self.mistake.end, false);
        while self.steps.pop_if(|step| *step == Step::Keep).is_some() {}
        let back = self.parse.position() - self.mistake.start;
        let kept = self.steps.iter().take(back).take_while(|step| **step == Step::Keep).count();
        Repair::new(self.steps.drain(kept..)).going_back(back - kept)
    }
}

//! Turns changes to tokens into edits to text, spaced so that no two tokens fuse.

use std::cell::OnceCell;
use std::iter::Peekable;
use std::ops::Range;
use std::sync::Arc;

use compact_str::{CompactString, CompactStringExt};

use super::brackets::Partners;
use super::diff::hunks;
use super::pieces::Piece;
use super::placement::{Gap, Habits, Place, is_attached, place};
use super::reflow::Reflow;
use super::unseen::{is_layout, is_layout_piece, starts_line, unseen_around};
use super::{Edit, Operation};
use crate::ids::{Symbol, TokenKind};
use crate::recovery::{MadeUp, Rewrite, Settled};
use crate::text::{Span, line_end_of};

pub(super) struct Typesetter<'a> {
    parse: &'a Settled<'a>,
    partners: &'a Partners,
    habits: Arc<Habits>,
    /// The one that the text uses, once it is needed.
    line_end: OnceCell<&'static str>,
    reflow: Option<Reflow<'a>>,
}

/// The number of a repair, and one of its pieces.
type Owned<'a> = (usize, &'a Piece<'a>);

impl<'a> Typesetter<'a> {
    pub fn new(parse: &'a Settled<'a>, partners: &'a Partners) -> Self {
        Self {
            parse,
            partners,
            habits: parse.language().cached(Habits::of),
            line_end: OnceCell::new(),
            reflow: Reflow::new(parse),
        }
    }

    /// The edits of a repair that is not applied, unless those have cost too much already.
    pub fn set_alternative(&self, pieces: &[Vec<Piece<'_>>; 1]) -> Option<Vec<Edit>> {
        self.reflow.as_ref().is_none_or(Reflow::has_steps).then(|| self.set(pieces, false).pop())?
    }

    /// The edits of each of some repairs, which apply together.
    pub fn set(&self, repairs: &[Vec<Piece<'_>>], are_applied: bool) -> Vec<Vec<Edit>> {
        let numbered = repairs.iter().enumerate();
        let mut all: Vec<Owned<'_>> =
            numbered.flat_map(|(owner, pieces)| pieces.iter().map(move |it| (owner, it))).collect();
        if !all.is_sorted_by_key(|(_, piece)| piece.order()) {
            all.sort_by_key(|(_, piece)| piece.order());
        }
        let mut edits: Vec<_> = repairs.iter().map(|it| Vec::with_capacity(it.len())).collect();
        let Some(reflow) = &self.reflow else {
            self.write(&all, &mut edits, are_applied);
            return edits;
        };
        let mut seen = all.clone();
        seen.retain(|&(_, &piece)| !is_layout_piece(self.parse, piece));
        self.write(&seen, &mut edits, are_applied);
        reflow.run(&self.habits, &all, &mut edits, are_applied);
        edits
    }

    fn write(&self, pieces: &[Owned<'_>], edits: &mut [Vec<Edit>], are_applied: bool) {
        let touch = |a: &Owned<'_>, b: &Owned<'_>| {
            b.1.positions().start <= unseen_around(self.parse, a.1.positions().end).end
        };
        for run in pieces.chunk_by(touch) {
            let first = unseen_around(self.parse, run[0].1.positions().start).start;
            let tokens = self.parse.input();
            let gap = tokens.gap_before(first);
            let pen = Pen {
                setter: self,
                edits,
                owner: run[0].0,
                offset: gap.start(),
                left: (first.checked_sub(1).filter(|&it| !is_layout(self.parse, it)))
                    .map(|it| (tokens.kind(it), self.parse.token_text(it))),
                left_is_new: false,
                is_in_comment: false,
                is_roomy: !gap.is_empty(),
                are_applied,
                gap: None,
            };
            pen.write(run);
        }
    }
}

/// Writes the edits between two input tokens that stay.
struct Pen<'a> {
    setter: &'a Typesetter<'a>,
    edits: &'a mut [Vec<Edit>],
    owner: usize,
    /// How far the input has been passed.
    offset: usize,
    /// The token that ends right here in the fixed text.
    left: Option<(TokenKind, &'a str)>,
    left_is_new: bool,
    /// Whether a line comment that a repair wrote is still open here.
    is_in_comment: bool,
    /// Whether the author put space here, so that an inserted token gets some too.
    is_roomy: bool,
    are_applied: bool,
    /// Where the last insertion went.
    gap: Option<Gap>,
}

impl<'a> Pen<'a> {
    fn write(mut self, run: &[Owned<'a>]) {
        let parse = self.setter.parse;
        let start_of = |piece: Piece<'_>| match piece {
            Piece::Delete(position) => Some(parse.input().span(position).start()),
            Piece::Rewrite(rewrite, _) => Some(rewrite.span.start()),
            Piece::Insert(..) => None,
        };
        // What is inserted beside a removal takes its place, and its spacing.
        let removal = run.iter().find_map(|&(_, &piece)| start_of(piece));
        self.is_roomy &= removal.is_none();
        for (index, &(owner, &piece)) in run.iter().enumerate() {
            if parse.input().cancel().is_cancelled() {
                return;
            }
            if start_of(piece).is_some_and(|start| start < self.offset) {
                continue;
            }
            self.pass(start_of(piece).or(removal).unwrap_or(0));
            self.owner = owner;
            match piece {
                Piece::Insert(number, made_up) => {
                    let next = match run.get(index + 1) {
                        Some(&(_, &Piece::Insert(_, next))) => Some(next),
                        _ => None,
                    };
                    self.insert(number, made_up, next, removal.is_none());
                }
                Piece::Rewrite(rewrite, made) => self.rewrite(rewrite, made),
                Piece::Delete(position) => self.delete(position, &run[index + 1..]),
            }
        }
        let next = run.iter().map(|(_, piece)| piece.positions().end).max().unwrap_or(0);
        let next = unseen_around(parse, next).end;
        self.pass(parse.input().span(next).start());
        if !parse.input().is_end(next) && !is_layout(parse, next) {
            self.separate(Some(parse.input().kind(next)), parse.token_text(next));
        }
    }

    /// Leaves the white space and comments up to an offset as they are.
    fn pass(&mut self, offset: usize) {
        if offset > self.offset {
            let blank = self.setter.parse.slice(Span::new(self.offset, offset));
            if self.is_in_comment {
                self.end_comment(blank);
            } else if !blank.starts_with(char::is_whitespace) {
                self.separate(None, blank);
            }
            (self.offset, self.left) = (offset, None);
        }
    }

    /// Ends an open line comment before a text, unless that text is blank or ends it.
    fn end_comment(&mut self, text: &str) {
        let text = text.trim_start_matches([' ', '\t']);
        if self.is_in_comment && !text.is_empty() {
            self.is_in_comment = false;
            if !text.starts_with(['\n', '\r']) {
                self.add_insertion(
                    None,
                    (*self.setter.line_end.get_or_init(|| line_end_of(self.setter.parse.text())))
                        .into(),
                );
            }
        }
    }

    fn needs_space(&self, kind: Option<TokenKind>, text: &str, is_new: bool) -> bool {
        let Some((left_kind, left)) = self.left else { return false };
        let (lexer, habits) = (self.setter.parse.language().lexer(), &self.setter.habits);
        let is_tight = kind.is_none_or(|kind| habits.leans_left.contains(kind))
            || habits.leans_right.contains(left_kind)
            || left.ends_with(char::is_whitespace);
        let is_wanted = lexer.is_implied()
            || is_new && self.left_is_new
            || self.is_roomy && (is_new || self.left_is_new)
            || is_new
                && habits.leans_left.contains(left_kind)
                && text.starts_with(char::is_alphabetic);
        is_wanted && !is_tight || lexer.fuses(left, text)
    }

    /// Puts a space before text that stays, if it needs one.
    fn separate(&mut self, kind: Option<TokenKind>, text: &str) {
        self.end_comment(text);
        let separator = self.setter.habits.separator;
        if separator.is_empty() || !self.needs_space(kind, text, false) {
            return;
        }
        match self.edits[self.owner].last_mut() {
            Some(last) if last.span() == Span::at(self.offset) => last.text.push_str(separator),
            _ => self.add_insertion(None, separator.into()),
        }
    }

    fn add_insertion(&mut self, token: Option<TokenKind>, text: CompactString) {
        let span = Span::at(self.offset);
        self.edits[self.owner].push(Edit::new(Operation::Insert, token, text, span));
    }

    fn add_deletion(&mut self, token: Option<TokenKind>, end: usize) {
        let span = Span::new(self.offset, end);
        let text = self.setter.parse.slice(span).into();
        self.edits[self.owner].push(Edit::new(Operation::Delete, token, text, span));
        self.offset = end;
    }

    fn delete(&mut self, position: usize, rest: &[Owned<'a>]) {
        let parse = self.setter.parse;
        let gap = parse.input().gap_before(position + 1);
        let is_blank = || parse.slice(gap).bytes().all(|byte| matches!(byte, b' ' | b'\t'));
        // What is left of a logical line must start where the line did.
        let is_first = starts_line(parse, position)
            && !parse.language().settings().is_mistake(parse.input().kind(position))
            && rest.is_empty();
        let is_in_run = matches!(rest.first(), Some((_, Piece::Delete(_))));
        let end = if (is_in_run || is_first) && is_blank() { gap.end() } else { gap.start() };
        self.add_deletion(Some(parse.input().kind(position)), end);
    }

    fn insert(&mut self, number: usize, made_up: &'a MadeUp, next: Option<&MadeUp>, is_free: bool) {
        let Typesetter { parse, partners, habits, .. } = self.setter;
        let language = parse.language();
        let tokens = match made_up.symbol {
            Symbol::Token(token) => vec![token],
            Symbol::Rule(rule) => language.cheapest_text(rule).unwrap_or_default(),
        };
        let known = self.gap.filter(|gap| gap.position == made_up.position());
        let gap = *self.gap.insert(known.unwrap_or_else(|| Gap::before(parse, made_up.position())));
        for token in tokens.into_iter().filter(|&it| !language.settings().is_layout(it)) {
            let text = made_up.text().or(language.settings().spelling(token)).unwrap_or_default();
            let opener = partners.of_made_up(number).filter(|_| self.are_applied);
            let closes = |it: &MadeUp| {
                it.position() == made_up.position()
                    && it.symbol.token().is_some_and(|it| language.settings().is_closer(it))
            };
            let is_empty_pair = next.is_some_and(closes);
            let place = is_free.then(|| place(parse, habits, token, gap, opener, is_empty_pair));
            let place = place.filter(|place| place.offset >= self.offset).unwrap_or_default();
            let Place { offset, mut before, after } = place;
            self.pass(offset);
            self.end_comment(&[&before, text].concat());
            let is_attached =
                !self.left_is_new && is_attached(parse, habits, token, gap, is_empty_pair);
            let fuses = |(_, left)| language.lexer().fuses(left, text);
            if before.is_empty()
                && (self.left.is_some_and(fuses)
                    || !is_attached && self.needs_space(Some(token), text, true))
            {
                before.push_str(habits.separator);
            }
            self.add_insertion(Some(token), [&before, text, after].concat_compact());
            (self.left, self.left_is_new) = (after.is_empty().then_some((token, text)), true);
        }
    }

    fn rewrite(&mut self, rewrite: &'a Rewrite, made: &'a [MadeUp]) {
        let parse = self.setter.parse;
        let (old, new) = (parse.slice(rewrite.span), &*rewrite.text);
        self.separate(None, new);
        let (start, new_tokens) = (rewrite.span.start(), parse.language().unfiltered_tokens(new));
        let old_tokens =
            rewrite.tokens.clone().map(|it| (parse.input().kind(it), parse.input().span(it)));
        let (mut old_tokens, mut new_tokens) =
            (old_tokens.peekable(), new_tokens.iter().peekable());
        for hunk in hunks(old, new) {
            self.offset = start + hunk.old.start;
            if !hunk.old.is_empty() {
                let end = start + hunk.old.end;
                self.add_deletion(first_within(&mut old_tokens, self.offset..end), end);
            }
            if !hunk.new.is_empty() {
                self.add_insertion(
                    first_within(&mut new_tokens, hunk.new.clone()),
                    new[hunk.new].into(),
                );
            }
        }
        self.offset = rewrite.span.end();
        self.is_in_comment |= parse.language().ends_in_line_comment(new);
        if !new.is_empty() {
            let last = made.last().and_then(|it| it.symbol.token().zip(it.text()));
            (self.left, self.left_is_new) = (last.filter(|last| new.ends_with(last.1)), false);
        }
    }
}

/// The first token that overlaps some bytes. Those before them are used up.
fn first_within(
    tokens: &mut Peekable<impl Iterator<Item = (TokenKind, Span)>>,
    bytes: Range<usize>,
) -> Option<TokenKind> {
    while tokens.next_if(|(_, span)| span.end() <= bytes.start).is_some() {}
    tokens.peek().filter(|(_, span)| span.start() < bytes.end).map(|&(token, _)| token)
}

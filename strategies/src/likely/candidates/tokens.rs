//! Candidates that insert, delete, replace or swap tokens.

use std::ops::Range;

use lrmend::{TokenKind, Trial, is_one_slip_from};

use super::{Generator, MIDDLE, NEAR};
use crate::likely::candidate::{Change, Splice, splice_into};
use crate::likely::context::{ErrorContext, LOOKBEHIND};
use crate::likely::facts::Role;

/// The most tokens in a row that are deleted.
const LONGEST_RUN: usize = 4;
/// Further before the error than this, only the kinds that the author uses are put in.
const ADJACENT: usize = 1;
/// On lines further up than this, only blocks and keywords are changed.
const CLOSE_LINES: usize = 3;

impl<'a> Generator<'_, 'a, '_> {
    /// Tries edits at each position: the fewer, the further it is from the error.
    pub(super) fn edit_tokens(&mut self) {
        let ErrorContext { facts, index, habits, .. } = *self.context;
        let is_usual = |it: &TokenKind| {
            !habits.is_ample() || habits.uses(*it) > 0 || facts.structural.contains(it)
        };
        let usual: Vec<TokenKind> = facts.insertable.iter().copied().filter(is_usual).collect();
        let (mut line, mut is_suspect) = (0..0, false);
        for trial in self.trials(LOOKBEHIND) {
            let position = trial.position();
            let (starts, is_bracket) =
                (index.starts_line(position), facts.is_bracket(trial.token()));
            let follows_suspect = position > 0 && starts && {
                line = index.line_around(position - 1);
                self.belies_its_indentation(&line)
            };
            let back = self.error - position;
            let is_close =
                back <= MIDDLE && index.lines_between(position, self.error) <= CLOSE_LINES;
            match back {
                0..=ADJACENT => self.try_everything(trial, &facts.insertable),
                _ if back <= NEAR && is_close => {
                    self.try_everything(trial, &usual);
                    self.try_keywords(trial);
                    for &alike in
                        facts.token(trial.token()).alikes.iter().filter(|it| !is_usual(it))
                    {
                        self.offer(trial, 1, &[alike]);
                    }
                }
                _ if back <= NEAR || is_close || is_suspect => self.try_structure(trial),
                _ => {
                    let is_step =
                        starts && index.at(position).indent != index.at(line.start).indent;
                    let is_beside_bracket =
                        is_bracket || facts.is_bracket(self.context.kind_before(position));
                    if is_step
                        || follows_suspect
                        || back <= MIDDLE
                            && (starts || is_beside_bracket && !index.is_tight(position))
                    {
                        self.try_tokens(trial, &facts.brackets, false);
                    }
                    if starts {
                        self.try_keywords(trial);
                    }
                    let is_block = starts || index.starts_line(position + 1) || back <= MIDDLE;
                    let is_stray = match facts.role(trial.token()) {
                        Role::Keyword => starts,
                        Role::Stop => {
                            facts.role(self.context.kind_before(position)) == Role::Closer
                        }
                        _ => false,
                    };
                    _ = (is_bracket && is_block || is_stray && back <= MIDDLE)
                        && self.offer_deletion(trial, 1);
                }
            }
            if starts {
                is_suspect = follows_suspect;
            }
        }
    }

    /// Whether a line opens a bracket and the next is no deeper, or closes one in passing and the
    /// next is no shallower.
    fn belies_its_indentation(&self, line: &Range<usize>) -> bool {
        let ErrorContext { facts, index, .. } = *self.context;
        let nesting: i32 = line.clone().map(|it| facts.nesting(self.context.kind(it))).sum();
        let (own, next) = (index.at(line.start).indent, index.at(line.end).indent);
        let starts_with_closer = self.context.role(line.start) == Role::Closer;
        nesting > 0 && next <= own || nesting + i32::from(starts_with_closer) < 0 && next >= own
    }

    pub(super) fn try_everything(&mut self, trial: Trial<'a>, tokens: &[TokenKind]) {
        let (context, facts) = (self.context, self.context.facts);
        self.try_tokens(trial, tokens, true);
        for run in (1..=LONGEST_RUN)
            .take_while(|it| context.role(trial.position() + it - 1) != Role::Layout)
        {
            self.offer_deletion(trial, run);
        }
        self.try_splitting(trial, &[]);
        for &(opener, closer) in &facts.pairs {
            _ = !facts.token(opener).is_word && self.offer(trial, 0, &[opener, closer]);
        }
        self.try_swap(trial);
        self.try_closing(trial);
    }

    fn offer_deletion(&mut self, trial: Trial<'a>, count: usize) -> bool {
        let (position, context) = (trial.position(), self.context);
        match [position, position + count].map(|it| context.role(it) == Role::Layout) {
            [true, _] => false,
            [_, true] => {
                self.offer_all(self.with_edges(Splice::new(position, count, &[]))) == Some(true)
            }
            _ => self.offer(trial, count, &[]),
        }
    }

    fn try_structure(&mut self, trial: Trial<'a>) {
        let facts = self.context.facts;
        self.try_tokens(trial, &facts.structural, facts.role(trial.token()) != Role::Content);
        self.offer_deletion(trial, 1);
        self.try_keywords(trial);
    }

    /// Inserts each of some tokens, and perhaps puts it in place of the trial's.
    fn try_tokens(&mut self, trial: Trial<'a>, tokens: &[TokenKind], replaces: bool) {
        let ErrorContext { site, facts, neighbours, .. } = *self.context;
        let (here, next) = (trial.token(), self.context.kind(trial.position() + 1));
        site.budget().spend(tokens.len() / 4);
        // Right after an earlier splice the token before is another, so only the parser can tell.
        let previous = trial.position().checked_sub(1).map(|it| self.context.kind(it));
        let previous =
            previous.filter(|_| self.earlier.last().is_none_or(|it| it.end() < trial.position()));
        // A keyword that is meant as a name is respelled, and not exchanged for a placeholder.
        let replaces = replaces && self.context.role(trial.position()) != Role::Layout;
        let is_keyword = facts.token(here).is_word && facts.role(here) != Role::Content;
        for &token in tokens {
            if previous.is_some_and(|before| !neighbours.can_follow(before, token)) {
                continue;
            }
            let may_insert = neighbours.can_follow(token, here);
            let may_replace = replaces
                && token != here
                && neighbours.can_follow(token, next)
                && !(is_keyword && facts.role(token) == Role::Content);
            let Some(inserted) = (may_insert || may_replace).then(|| trial.insert(token)).flatten()
            else {
                continue;
            };
            let afters =
                [may_insert.then_some(inserted), may_replace.then(|| inserted.delete()).flatten()];
            for (deleted, after) in afters.into_iter().enumerate() {
                let splices = || vec![Splice::new(trial.position(), deleted, &[token])];
                _ = after.is_some_and(|after| self.keep_if_passing(after, splices));
            }
        }
    }

    /// Puts a keyword in place of a rare name that is nearly it, of a keyword that is part of it,
    /// or of one that heads the error's line.
    fn try_keywords(&mut self, trial: Trial<'a>) {
        let ErrorContext { site, facts, index, .. } = *self.context;
        let written = site.token_text(trial.position());
        let is_name = facts.role(trial.token()) == Role::Content;
        let is_rare = || {
            self.error - trial.position() <= NEAR || self.context.other_uses(trial.position()) < 2
        };
        if !facts.token(trial.token()).is_word || is_name && (written.len() < 2 || !is_rare()) {
            return;
        }
        site.budget().spend(facts.keywords.len() / 2);
        let is_head = index.starts_line(trial.position())
            && index.lines_between(trial.position(), self.error) <= 1;
        for (keyword, word) in &facts.keywords {
            let is_alike = match is_name {
                true => may_be_slip(written, word) && is_one_slip_from(written, word),
                false => {
                    written != word && (is_head || holds(word, written) || holds(written, word))
                }
            };
            _ = is_alike && self.offer(trial, 1, &[*keyword]);
        }
    }

    fn try_swap(&mut self, trial: Trial<'a>) {
        let (first, second) = (trial.token(), self.context.kind(trial.position() + 1));
        let is_literal = |token| self.context.site.language().settings().literal(token).is_some();
        if first != second
            && [first, second].iter().all(|&it| self.context.facts.role(it) != Role::Layout)
            && (is_literal(first) || is_literal(second))
            && let Some(after) = splice_into(trial, 2, &[second, first])
        {
            let splice = || Splice::new(trial.position(), 2, &[second, first]);
            self.keep_if_passing(after, || vec![Splice { change: Change::Swap, ..splice() }]);
        }
    }
}

/// As `str::contains`, which takes long to start for words this short.
fn holds(word: &str, part: &str) -> bool {
    let starts = 0..(word.len() + 1).saturating_sub(part.len());
    starts
        .into_iter()
        .any(|start| word.as_bytes()[start..].iter().zip(part.bytes()).all(|(a, b)| *a == b))
}

/// A quick test that most pairs of words fail: one slip leaves the first or the last letter alone.
fn may_be_slip(written: &str, word: &str) -> bool {
    let ends =
        |text: &str| [text.bytes().next(), text.bytes().last()].map(|it| it.map(|it| it | 0x20));
    let (a, b) = (ends(written), ends(word));
    written.len().abs_diff(word.len()) <= 1 && (word.len() < 3 || a[0] == b[0] || a[1] == b[1])
}

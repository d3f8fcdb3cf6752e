//! How the author writes: counts over a window of tokens around the error.
//!
//! The window slides from one error to the next, so that many errors cost no more than one pass,
//! and nothing outside of it has any say.

use std::ops::Range;

use lrmend::{ErrorSite, TokenKind};
use rustc_hash::FxHashMap;

use super::facts::{LanguageFacts, Role};
use super::index::{Gap, InputIndex, LONGEST_LINE};
use crate::model::{Grams, ORDER};
use crate::search::Neighbours;

/// A token's kind, and the hash of its text.
pub(super) type Word = (TokenKind, u64);

/// Something that is counted. Texts stand as their hashes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sight {
    Text(u64),
    /// A name or the like, and the kind after it.
    Before(u64, TokenKind),
    /// A name or the like, and the kind before it.
    After(u64, TokenKind),
    Trigram([u64; 3]),
    /// The kinds of a whole line.
    LineShape(u64),
    /// The texts of a whole line.
    Line(u64),
    /// A name with a list in brackets after it.
    Call(u64),
    /// The same, and the number of items in the list.
    Arity(u64, usize),
    Gap(TokenKind, TokenKind, Gap),
    /// An opener that follows a name or the like, and an operator right inside of it.
    Within(TokenKind, TokenKind),
}

/// Folds a value into a hash.
pub(super) fn mix(hash: u64, value: u64) -> u64 {
    (hash.rotate_left(23) ^ value).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

impl Sight {
    #[inline]
    fn key(self) -> u64 {
        let number = |kind: TokenKind| kind.index() as u64;
        let parts = match self {
            Self::Text(text) => [1, text, 0, 0],
            Self::Before(text, kind) => [2, text, number(kind), 0],
            Self::After(text, kind) => [3, text, number(kind), 0],
            Self::Trigram([a, b, c]) => [4, a, b, c],
            Self::LineShape(hash) => [5, hash, 0, 0],
            Self::Line(hash) => [6, hash, 0, 0],
            Self::Call(text) => [7, text, 0, 0],
            Self::Arity(text, items) => [8, text, items as u64, 0],
            Self::Gap(left, right, gap) => [9, number(left), number(right), gap as u64],
            Self::Within(opener, operator) => [10, number(opener), number(operator), 0],
        };
        parts.into_iter().fold(0, mix)
    }

    /// A line by its kinds, and by its texts.
    pub fn of_line(words: impl Iterator<Item = Word>) -> [Self; 2] {
        let add = |(shape, texts), (kind, text): Word| {
            (mix(shape, kind.index() as u64 + 1), mix(texts, text))
        };
        let (shape, texts) = words.fold((0, 0), add);
        [Self::LineShape(shape), Self::Line(texts)]
    }
}

/// The number of items in the brackets after a name, if these tokens start with such a call.
pub(super) fn arity(
    facts: &LanguageFacts,
    mut kinds: impl Iterator<Item = TokenKind>,
) -> Option<usize> {
    let (name, opener) = (facts.token(kinds.next()?), facts.token(kinds.next()?));
    (name.role == Role::Content && opener.role == Role::Opener && !opener.is_word).then_some(())?;
    let (mut depth, mut items) = (1, 0);
    for kind in kinds.take(LONGEST_LINE) {
        depth += facts.nesting(kind);
        if depth == 0 {
            return Some(items);
        }
        items = items.max(1) + usize::from(depth == 1 && facts.role(kind) == Role::Stop);
    }
    None
}

/// If the first of these tokens is an operator, and those after it are what comes before it on its
/// line, nearest first: the call or the like that it stands right inside of.
pub(super) fn within(
    facts: &LanguageFacts,
    mut kinds: impl Iterator<Item = TokenKind>,
) -> Option<Sight> {
    let operator = kinds.next()?;
    (facts.role(operator) == Role::Operator && !facts.token(operator).is_selector).then_some(())?;
    let mut depth = 0;
    let opener = kinds.by_ref().take(LONGEST_LINE).find(|&it| {
        depth += facts.nesting(it);
        depth > 0
    })?;
    let is_attached = matches!(facts.role(kinds.next()?), Role::Content | Role::Closer);
    (is_attached && !facts.token(opener).is_word).then_some(Sight::Within(opener, operator))
}

#[derive(Default)]
pub(super) struct Habits {
    window: Range<usize>,
    /// The n-grams of the stretches that look valid.
    pub grams: Grams,
    counts: FxHashMap<u64, u32>,
    /// For each kind, how often each gap stands before it, and after it.
    gaps: Vec<[[u32; 3]; 2]>,
    /// For each role, the weight of its insertable kinds.
    role_weights: [f32; Role::COUNT],
}

/// What is needed to count a position.
#[derive(Clone, Copy)]
pub(super) struct Counter<'a> {
    pub site: &'a ErrorSite<'a>,
    pub facts: &'a LanguageFacts,
    pub neighbours: &'a Neighbours,
    pub index: &'a InputIndex,
}

impl Counter<'_> {
    /// Whether the gram that ends at a position could be valid.
    pub fn looks_valid(self, position: usize) -> bool {
        let kind = |position| self.site.input().kind(position);
        let fits = |it: usize| self.neighbours.can_follow(kind(it - 1), kind(it));
        (position.saturating_sub(ORDER - 2).max(1)..=position).all(fits)
    }
}

impl Habits {
    /// Moves the window, which the index must cover, with a line's length to spare.
    pub fn slide_to(&mut self, counter: Counter<'_>, window: Range<usize>) {
        if !self.window.contains(&window.start) || window.end < self.window.end {
            *self = Self { window: window.start..window.start, ..Self::default() };
            self.gaps = vec![[[0; 3]; 2]; counter.site.language().grammar().tokens().len()];
            self.counts.reserve(2 * window.len());
            self.grams = Grams::with_capacity(2 * window.len());
        }
        (self.window.start..window.start).for_each(|position| self.count(counter, position, false));
        (self.window.end..window.end).for_each(|position| self.count(counter, position, true));
        self.window = window;
        self.role_weights = Default::default();
        for &kind in &counter.facts.insertable {
            self.role_weights[counter.facts.role(kind) as usize] += self.weight(kind);
        }
    }

    /// The uses of a kind and half a use more, so that one which is never used has a share too.
    pub fn weight(&self, kind: TokenKind) -> f32 {
        self.uses(kind) as f32 + 0.5
    }

    pub fn weight_of_role(&self, role: Role) -> f32 {
        self.role_weights[role as usize]
    }

    /// Whether there are so many tokens that it means something if a kind is not among them.
    pub fn is_ample(&self) -> bool {
        const FEW: usize = 60;
        self.size() > FEW
    }

    pub fn size(&self) -> usize {
        self.window.len()
    }

    pub fn covers(&self, position: usize) -> bool {
        self.window.contains(&position)
    }

    #[inline]
    pub fn seen(&self, sight: Sight) -> u32 {
        self.counts.get(&sight.key()).copied().unwrap_or(0)
    }

    /// How often it is seen, apart from the time that it stands at a position.
    pub fn seen_elsewhere(&self, sight: Sight, position: usize) -> u32 {
        self.seen(sight).saturating_sub(self.covers(position).into())
    }

    /// How often each gap stands before a kind, and after it.
    pub fn gaps(&self, kind: TokenKind) -> &[[u32; 3]; 2] {
        &self.gaps[kind.index()]
    }

    /// How many tokens there are of a kind.
    pub fn uses(&self, kind: TokenKind) -> u32 {
        self.gaps(kind)[0].iter().sum()
    }

    /// Adds all that is seen at a position, or takes it away again.
    fn count(&mut self, counter: Counter<'_>, position: usize, is_added: bool) {
        let Counter { site, facts, index, .. } = counter;
        let kind = |position| site.input().kind(position);
        let change = |count: &mut u32| *count = if is_added { *count + 1 } else { *count - 1 };
        let mut note = |sight: Sight| {
            let count = self.counts.entry(sight.key()).or_default();
            change(count);
            if !is_added && *count == 0 {
                self.counts.remove(&sight.key());
            }
        };
        let (entry, previous) = (index.at(position), position.checked_sub(1).map(kind));
        let previous = previous.unwrap_or(TokenKind::END);
        if matches!(facts.role(kind(position)), Role::Content | Role::Invalid) {
            note(Sight::Text(entry.text));
            note(Sight::Before(entry.text, kind(position + 1)));
            note(Sight::After(entry.text, previous));
            if let Some(items) = arity(facts, (position..).map(kind)) {
                note(Sight::Call(entry.text));
                note(Sight::Arity(entry.text, items));
            }
        }
        let on_line = |&it: &usize| it == position || !index.starts_line(it + 1);
        within(facts, (0..=position).rev().take_while(on_line).map(kind))
            .into_iter()
            .for_each(&mut note);
        note(Sight::Trigram([0, 1, 2].map(|ahead| index.at(position + ahead).text)));
        note(Sight::Gap(previous, kind(position), entry.gap));
        if entry.gap == Gap::Break {
            let words = index.line_around(position).map(|it| (kind(it), index.at(it).text));
            Sight::of_line(words).into_iter().for_each(note);
        }
        change(&mut self.gaps[kind(position).index()][0][entry.gap as usize]);
        change(&mut self.gaps[previous.index()][1][entry.gap as usize]);
        if counter.looks_valid(position) {
            match is_added {
                true => self.grams.add(index.gram_before(position + 1), 1),
                false => self.grams.remove(index.gram_before(position + 1)),
            }
        }
    }
}

//! All that is known about one error.

use std::cell::RefCell;

use lrmend::{ErrorSite, TokenKind};

use super::facts::{LanguageFacts, Role};
use super::habits::{Counter, Habits, Sight, Word};
use super::index::{InputIndex, LONGEST_LINE};
use crate::model::Knowledge;
use crate::search::Neighbours;

/// How many tokens before the error a repair may start.
pub(super) const LOOKBEHIND: usize = 4000;
/// How many tokens past the error a candidate is followed.
pub(super) const LOOKAHEAD: usize = 1000;
/// How many tokens before a candidate show the indentation that leads up to it.
pub(super) const LEAD_IN: usize = 300;
/// How many tokens on each side of the error show the author's habits.
const HABITS: usize = 1000;

/// The end of a range of positions, cut so that the end of the input is at most its last.
pub(super) fn with_end(site: &ErrorSite<'_>, end: usize) -> usize {
    end.min(site.input().clamp(end) + 1)
}

pub(super) struct ErrorContext<'a, 'p> {
    pub site: &'a ErrorSite<'a>,
    pub facts: &'p LanguageFacts,
    pub neighbours: &'p Neighbours,
    pub index: &'p InputIndex,
    pub habits: &'p Habits,
    pub model: Option<&'p Knowledge>,
}

impl<'a> ErrorContext<'a, '_> {
    /// Brings the index and the habits up to this error, and lends out its context.
    pub fn with<T>(
        site: &'a ErrorSite<'a>,
        facts: &LanguageFacts,
        model: Option<&Knowledge>,
        work: impl FnOnce(&ErrorContext<'a, '_>) -> T,
    ) -> T {
        let memo = site.memo(RefCell::<(InputIndex, Habits)>::default);
        let (index, habits) = &mut *memo.borrow_mut();
        let error = site.position();
        let around =
            |back: usize, ahead: usize| error.saturating_sub(back)..with_end(site, error + ahead);
        let spare = 2 * LONGEST_LINE;
        index.cover(site, around(LOOKBEHIND + LEAD_IN, LOOKAHEAD.max(HABITS) + spare));
        let neighbours = &*site.language().cached(Neighbours::of);
        habits.slide_to(Counter { site, facts, neighbours, index }, around(HABITS, HABITS));
        work(&ErrorContext { site, facts, neighbours, index, habits, model })
    }

    #[inline]
    pub fn kind(&self, position: usize) -> TokenKind {
        self.site.input().kind(position)
    }

    /// The kind before a position. The end of the input stands for its start.
    pub fn kind_before(&self, position: usize) -> TokenKind {
        position.checked_sub(1).map_or(TokenKind::END, |previous| self.kind(previous))
    }

    #[inline]
    pub fn role(&self, position: usize) -> Role {
        match self.kind(position) {
            TokenKind::INVALID if self.index.at(position).is_layout => Role::Layout,
            kind => self.facts.role(kind),
        }
    }

    pub fn word(&self, position: usize) -> Word {
        (self.kind(position), self.index.at(position).text)
    }

    pub fn counter(&self) -> Counter<'_> {
        let Self { site, facts, neighbours, index, .. } = *self;
        Counter { site, facts, neighbours, index }
    }

    /// How often the text of a name or the like is used elsewhere.
    pub fn other_uses(&self, position: usize) -> u32 {
        self.habits.seen_elsewhere(Sight::Text(self.index.at(position).text), position)
    }

    pub fn is_pair(&self, opener: TokenKind, closer: TokenKind) -> bool {
        self.facts.pairs.contains(&(opener, closer))
    }

    /// Whether two tokens are a pair of ASCII's brackets, which the language may not have.
    pub fn looks_like_pair(&self, first: usize, last: usize) -> bool {
        let texts = [first, last].map(|it| self.site.token_text(it));
        matches!(texts, ["(", ")"] | ["[", "]"] | ["{", "}"] | ["<", ">"])
    }

    pub fn is_lone_quote(&self, position: usize) -> bool {
        self.site.token_text(position).parse().is_ok_and(|it| self.facts.quote(it).is_some())
    }

    /// Whether a token is a lone quote that touches a name which stands nowhere else.
    pub fn quotes_new_name(&self, position: usize) -> bool {
        let is_new = |it| {
            self.role(it) == Role::Content
                && self.facts.token(self.kind(it)).is_word
                && self.other_uses(it) == 0
        };
        self.is_lone_quote(position)
            && (self.index.is_tight(position + 1) && is_new(position + 1)
                || self.index.is_tight(position) && is_new(position - 1))
    }

    /// Whether only spaces follow an offset. A text that was cut off ends with no line break.
    pub fn ends_text(&self, offset: usize) -> bool {
        self.site.text()[offset..].bytes().all(|it| it == b' ')
    }

    /// Whether a token holds text that no repair could write again.
    pub fn is_data(&self, position: usize) -> bool {
        match self.role(position) {
            Role::Content => true,
            Role::Invalid => self.site.token_text(position).contains(char::is_alphanumeric),
            _ => self.facts.token(self.kind(position)).is_value,
        }
    }

    /// How often two names stand side by side, or two words that never can in the language.
    pub fn word_clashes(&self, positions: std::ops::Range<usize>) -> usize {
        let is_word = |position| self.site.token_text(position).starts_with(char::is_alphanumeric);
        let clashes = |&position: &usize| {
            let (first, second) = (self.kind(position - 1), self.kind(position));
            let are_names = first == second && self.role(position) == Role::Content;
            is_word(position - 1)
                && is_word(position)
                && (are_names || !self.neighbours.can_follow(first, second))
        };
        positions.skip(1).take(LONGEST_LINE).filter(clashes).count()
    }
}

//! Words that have run together or fallen apart.

use lrmend::{Span, TokenKind};

use crate::likely::candidates::Generator;
use crate::likely::context::ErrorContext;
use crate::likely::delimiters::sole_token;
use crate::likely::facts::Role;
use crate::likely::features::{Feature, Features};
use crate::likely::habits::Sight;
use crate::likely::index::hash_of;

/// Longer words are neither split nor made.
const LONGEST_WORD: usize = 64;

impl Generator<'_, '_, '_> {
    /// A keyword that has run into its neighbour: `intx`.
    pub(super) fn split(&mut self, position: usize) {
        let ErrorContext { site, facts, .. } = *self.context;
        let written = site.token_text(position);
        if !matches!(self.context.role(position), Role::Content | Role::Invalid)
            || !(3..=LONGEST_WORD).contains(&written.len())
        {
            return;
        }
        for (_, word) in facts.keywords.iter().filter(|it| it.1.len() < written.len()) {
            let rest = written.len() - word.len();
            for (start, cut) in [(0, word.len()), (rest, rest)] {
                if !written
                    .get(start..start + word.len())
                    .is_some_and(|it| it.eq_ignore_ascii_case(word))
                {
                    continue;
                }
                let other = if start == 0 { &written[cut..] } else { &written[..cut] };
                let mut features = Features::of(Feature::RunTogether);
                features.flag(Feature::KnownParts, self.is_known(other));
                features.add(Feature::KnownName, self.context.familiarity(position));
                let text = format!("{} {}", &written[..cut], &written[cut..]);
                self.offer_text(position, site.input().span(position), &text, features, 0);
            }
        }
    }

    /// Whether a word is a keyword, a number, or a name that the author uses.
    fn is_known(&self, word: &str) -> bool {
        self.context.facts.keywords.iter().any(|it| it.1 == word)
            || word.bytes().all(|it| it.is_ascii_digit())
            || self.context.habits.seen(Sight::Text(hash_of(word))) > 0
    }

    /// One token that is written as several: `< =`, `=<`, `my name` and `net$io`.
    pub(super) fn join(&mut self, position: usize) {
        let ErrorContext { site, index, .. } = *self.context;
        let [first, second, third] = [0, 1, 2].map(|ahead| site.token_text(position + ahead));
        let gap = site.input().gap_before(position + 1);
        if index.starts_line(position + 1)
            || first.len() + second.len() + gap.len() > LONGEST_WORD
            || !site.text()[gap.range()].trim().is_empty()
        {
            return;
        }
        let are_names =
            |other| [position, other].iter().all(|&it| self.context.role(it) == Role::Content);
        let has_stray = are_names(position + 2)
            && second.chars().count() == 1
            && third.len() <= LONGEST_WORD
            && index.is_tight(position + 1)
            && index.is_tight(position + 2);
        let is_invalid = self.context.kind(position + 1) == TokenKind::INVALID;
        if are_names(position + 1) {
            self.offer_word(position, 1, &[first, "_", second], Feature::NamesLinked);
        }
        if !gap.is_empty() {
            self.offer_word(position, 1, &[first, second], Feature::SplitName);
        }
        if first != second && self.context.role(position) != Role::Content {
            self.offer_word(position, 1, &[second, first], Feature::CharactersSwapped);
        }
        if gap.is_empty() && first.len() == 1 && second.len() == 1 && position + 1 >= self.error {
            self.retype_operator(position, first, second);
        }
        if has_stray && is_invalid {
            self.offer_word(position, 2, &[first, third], Feature::InvalidInName);
        } else if has_stray
            && self.context.role(position + 1) == Role::Operator
            && !self.context.facts.token(self.context.kind(position + 1)).is_selector
        {
            self.offer_word(position, 2, &[first, "_", third], Feature::OperatorInName);
        }
    }

    /// An operator of two characters with one of them wrong, which has made it two tokens.
    fn retype_operator(&mut self, position: usize, first: &str, second: &str) {
        let ErrorContext { site, facts, .. } = *self.context;
        let is_mark = |it| {
            matches!(self.context.role(it), Role::Operator | Role::Invalid)
                && !self.context.is_data(it)
        };
        if !is_mark(position) || !is_mark(position + 1) {
            return;
        }
        for meant in
            facts.insertable.iter().filter_map(|&it| site.language().settings().literal(it))
        {
            if meant.len() == 2 && meant.starts_with(first) != meant.ends_with(second) {
                self.offer_word(position, 1, &[meant], Feature::OperatorMistyped);
            }
        }
    }

    /// Puts one token in place of that at a position and `further` more.
    fn offer_word(&mut self, position: usize, further: usize, parts: &[&str], feature: Feature) {
        let ErrorContext { site, facts, .. } = *self.context;
        let text = parts.concat();
        let Some(kind) = sole_token(site.language().lexer(), &text) else { return };
        let is_literal = facts.role(kind) != Role::Content;
        if !is_literal && feature == Feature::CharactersSwapped {
            return;
        }
        let is_split_literal = is_literal && feature == Feature::SplitName;
        let mut features =
            Features::of(if is_split_literal { Feature::SplitLiteral } else { feature });
        if !is_literal {
            features.flag(
                Feature::KnownWhole,
                self.context.habits.seen(Sight::Text(hash_of(&text))) > 0,
            );
            let has_keyword =
                (position..=position + further).any(|it| self.context.role(it) == Role::Keyword);
            let familiarity = self
                .context
                .familiarity(position)
                .max(self.context.familiarity(position + further));
            features.add(Feature::KnownName, familiarity);
            features.flag(Feature::KeywordInName, has_keyword);
        }
        let [first, last] = [position, position + further].map(|it| site.input().span(it));
        self.offer_text(position, Span::new(first.start(), last.end()), &text, features, 0);
    }
}

//! Compares texts by what their tokens say, and not only by the tokens' kinds.

use std::borrow::Cow;
use std::collections::HashMap;

use lrmend::{Language, TokenKind, Tokens};

use crate::words::{is_in_word, words_and_marks};

/// What a token stands for, given its kind and its text.
pub(crate) type TokenValue = dyn Fn(TokenKind, &str) -> String + Send + Sync;

/// A text with its tokens.
#[derive(Clone, Copy)]
pub(crate) struct Wording<'a> {
    pub text: &'a str,
    pub tokens: &'a Tokens,
}

impl<'a> Wording<'a> {
    fn values(self, value: Option<&TokenValue>) -> impl Iterator<Item = Cow<'a, str>> {
        self.tokens.iter().map(move |(kind, span)| {
            let text = &self.text[span.range()];
            value.map_or(text.into(), |value| value(kind, text).into())
        })
    }

    /// Each token and each gap in order, with whether it is a token.
    fn pieces(self, value: Option<&TokenValue>) -> Vec<(Cow<'a, str>, bool)> {
        let (mut pieces, mut end) = (Vec::with_capacity(2 * self.tokens.len() + 1), 0);
        for ((_, span), value) in self.tokens.iter().zip(self.values(value)) {
            let gap = self.text.get(end..span.start()).unwrap_or_default();
            pieces.extend([(gap.into(), false), (value, true)]);
            end = span.end();
        }
        pieces.push((self.text[end..].into(), false));
        pieces
    }

    /// Whether both have the same tokens, with the same text but for a keyword's case and the
    /// kind of line end.
    pub fn is_same_as(self, other: Self, language: &Language, value: Option<&TokenValue>) -> bool {
        let mut pairs = self.tokens.kinds().iter().zip(self.values(value).zip(other.values(value)));
        self.tokens.kinds() == other.tokens.kinds()
            && pairs.all(|(&kind, (own, others))| match language.settings().literal(kind) {
                Some(_) => own.trim().eq_ignore_ascii_case(others.trim()),
                None => own.lines().eq(others.lines()),
            })
    }

    /// How many of its words a repaired text lacks, or has only in comments.
    pub fn words_lost_in(self, repaired: Self, value: Option<&TokenValue>) -> usize {
        let lost = |value| {
            let [old, new] = [self, repaired].map(|it| it.pieces(value));
            // Most of a file is as it was, and its words need no counting.
            let head = old.iter().zip(&new).take_while(|(a, b)| a == b).count();
            let tails = old[head..].iter().rev().zip(new[head..].iter().rev());
            let tail = tails.take_while(|(a, b)| a == b).count();
            let mut balances = HashMap::<&str, Balance>::new();
            for (sign, pieces) in [(1, &old), (-1, &new)] {
                for (text, is_token) in &pieces[head..pieces.len() - tail] {
                    for (word, is_after_backslash) in words(text) {
                        let balance = balances.entry(word).or_default();
                        balance.anywhere += sign;
                        balance.in_tokens += sign * isize::from(*is_token);
                        balance.may_start_with_escape |= is_after_backslash;
                    }
                }
            }
            missing(&balances)
        };
        // `"caf\u00e9"` keeps its word by its value, and a `1.10` that is put in quotes by its text.
        value.map_or(usize::MAX, |_| lost(value)).min(lost(None))
    }
}

/// How many more times a word is in the old text than in the new.
#[derive(Default)]
struct Balance {
    anywhere: isize,
    in_tokens: isize,
    may_start_with_escape: bool,
}

/// Each word, with whether a backslash is right before it.
fn words(text: &str) -> impl Iterator<Item = (&str, bool)> {
    let units =
        words_and_marks(text).map(|it| (&text[it.range()], text[..it.start()].ends_with('\\')));
    units.filter(|(unit, _)| unit.starts_with(is_in_word))
}

fn missing(balances: &HashMap<&str, Balance>) -> usize {
    // A line break before `one` is escaped as `\none`, which still holds that word.
    let mut escaped = HashMap::<&str, isize>::new();
    for (word, balance) in balances.iter().filter(|it| it.1.may_start_with_escape) {
        *escaped.entry(word.get(1..).unwrap_or_default()).or_default() -= balance.anywhere.min(0);
    }
    let lost = |(word, balance): (&&str, &Balance)| {
        let lost = balance.anywhere.max(balance.in_tokens) - escaped.get(word).unwrap_or(&0);
        usize::try_from(lost).unwrap_or(0)
    };
    balances.iter().map(lost).sum()
}

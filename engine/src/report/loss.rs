//! What a fix loses of the author's text, and whether it makes any up.

use std::ops::Range;
use std::sync::Arc;

use compact_str::CompactString;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::classes::{Class, Classes, Lexeme};
use super::comparison::{Comparison, Fate, Side};
use super::diff::{has_word, is_in_word};
use super::pieces::Piece;
use super::{Edit, Fix, SyntaxError};
use crate::ids::TokenKind;
use crate::recovery::{BYTES_FOR_A_STEP, MadeUp, Rewrite, Settled};
use crate::text::Span;

/// A name, value, keyword or comment of the input that a [`Fix`] deletes, changes or comments out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Loss {
    text: CompactString,
    span: Span,
}

impl Loss {
    /// The whole text of the token or comment.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Where in the input it is.
    pub fn span(&self) -> Span {
        self.span
    }
}

/// An input token that the parse kept, and that is no token of the fixed text.
pub(crate) struct Misread {
    pub position: usize,
    /// The token that holds it whole instead, if one does.
    pub host: Option<TokenKind>,
}

pub(crate) struct Accountant<'a> {
    parse: &'a Settled<'a>,
    classes: Arc<Classes>,
}

/// What one fix takes out and puts in. Whatever is on both sides has only moved.
#[derive(Default)]
struct Ledger<'a> {
    /// Each with whether it goes without a trace, as an extra keyword may.
    taken: Vec<(Lexeme, bool)>,
    /// Each text, with whether it is a name or a value.
    added: Vec<(&'a str, bool)>,
    makes_up: bool,
}

impl<'a> Accountant<'a> {
    pub fn new(parse: &'a Settled<'a>) -> Self {
        Self { parse, classes: parse.language().cached(Classes::of) }
    }

    /// Notes on a fix what its pieces lose and make up. `removed` has the positions of the input
    /// tokens that this fix takes out, or one that is applied with it. `mistake` has
    /// the tokens of the known mistake whose fix it is.
    pub(super) fn account(
        &self,
        fix: &mut Fix,
        pieces: &[Piece<'a>],
        mistake: Option<&Range<usize>>,
        removed: &[u32],
    ) {
        let mut ledger = Ledger::default();
        for &piece in pieces {
            match piece {
                Piece::Delete(position) => {
                    let lexeme =
                        Some(self.lexeme(position)).filter(|it| it.class != Class::Punctuation);
                    ledger.taken.extend(lexeme.map(|it| (it, true)));
                }
                Piece::Insert(_, made_up) => self.insertion(&mut ledger, made_up),
                Piece::Rewrite(rewrite, made) => self.rewrite(&mut ledger, rewrite, made, mistake),
            }
        }
        let mut unclaimed = FxHashMap::<&str, usize>::default();
        ledger.added.iter().for_each(|&(text, _)| *unclaimed.entry(text).or_default() += 1);
        let stays = |position: usize| removed.binary_search(&(position as u32)).is_err();
        let (repeated, mut lost) = (self.repeated_keywords(pieces, stays), Vec::new());
        for (lexeme, is_dropped) in ledger.taken {
            match unclaimed.get_mut(self.key(&lexeme, self.parse.slice(lexeme.span))) {
                Some(count) if *count > 0 => *count -= 1,
                _ if is_dropped
                    && (self.only_closes(&lexeme) || repeated.contains(&lexeme.span)) => {}
                _ => lost.push(lexeme.span),
            }
        }
        fix.makes_up = ledger.makes_up
            || ledger.added.iter().any(|&(text, is_value)| is_value && unclaimed[text] > 0);
        self.lose(fix, lost);
    }

    fn insertion(&self, ledger: &mut Ledger<'a>, made_up: &'a MadeUp) {
        let language = self.parse.language();
        let Some(token) = made_up.symbol.token() else { return ledger.makes_up = true };
        let is_value = self.classes.is_value(language, token, made_up.state);
        match language.settings().literal(token).or(made_up.text()) {
            Some(text) if self.classes.of_kind(token) != Class::Punctuation => {
                ledger.added.push((text, is_value))
            }
            _ => ledger.makes_up |= is_value,
        }
    }

    fn rewrite(
        &self,
        ledger: &mut Ledger<'a>,
        rewrite: &'a Rewrite,
        made: &[MadeUp],
        mistake: Option<&Range<usize>>,
    ) {
        let [old, new] = Side::both(self.parse, &self.classes, rewrite);
        let comparison = Comparison::new(&old, &new);
        // A known mistake's fix may name a part twice, and a copy is not made up.
        let mut written: FxHashSet<&str> = old.lexemes.iter().map(|it| old.text_of(it)).collect();
        written.extend(mistake.cloned().into_iter().flatten().map(|it| self.parse.token_text(it)));
        let mut states = made.iter().map(|made_up| made_up.state);
        let mut has_new_name = false;
        // These are counted, since the marks of comments are too alike to align them by.
        let mut same_comments = FxHashSet::default();
        for lexeme in &new.lexemes {
            let text = new.text_of(lexeme);
            let is_value = (lexeme.token.and_then(|token| Some((token, states.next()?))))
                .is_some_and(|(token, state)| {
                    self.classes.is_value(self.parse.language(), token, state)
                });
            let is_own = !written.contains(text);
            let has_new_words = comparison.has_new_words(lexeme);
            has_new_name |= has_new_words && lexeme.class.is_free_text();
            if lexeme.class == Class::Comment && !is_own {
                same_comments.insert(text);
                ledger.added.push((text, false));
            } else if comparison.is_fresh(lexeme) && lexeme.class != Class::Comment {
                ledger.added.push((self.key(lexeme, text), is_value && is_own));
            } else {
                ledger.makes_up |= has_new_words && is_own;
            }
        }
        for lexeme in old.lexemes.iter().filter(|it| it.class != Class::Punctuation) {
            let fate = comparison.fate(lexeme, mistake.is_some());
            let start = rewrite.span.start() + lexeme.span.start();
            let span = Span::new(start, start + lexeme.span.len());
            if fate != Fate::Kept || same_comments.contains(old.text_of(lexeme)) {
                // A keyword that is respelled as a name was the author's own word.
                ledger
                    .taken
                    .push((Lexeme { span, ..*lexeme }, fate == Fate::Dropped && !has_new_name));
            }
        }
    }

    /// The keywords that go, and that stand in a row with one of their own kind that stays.
    fn repeated_keywords(
        &self,
        pieces: &[Piece<'_>],
        stays: impl Fn(usize) -> bool,
    ) -> FxHashSet<Span> {
        let tokens = self.parse.input();
        let positions = pieces.iter().flat_map(|piece| piece.positions());
        let keywords: Vec<usize> =
            positions.filter(|&it| self.lexeme(it).class == Class::Keyword).collect();
        let rows = keywords.chunk_by(|&a, &b| a + 1 == b && tokens.kind(a) == tokens.kind(b));
        let has_survivor = |row: &&[usize]| {
            let mut neighbours = row[0].checked_sub(1).into_iter().chain([row[row.len() - 1] + 1]);
            neighbours.any(|it| tokens.kind(it) == tokens.kind(row[0]) && stays(it))
        };
        rows.filter(has_survivor).flatten().map(|&position| tokens.span(position)).collect()
    }

    /// Adds what only the fixed text shows: the tokens that it reads otherwise, and what
    /// proofreading has changed. The fixes that are to blame do not count as verified.
    pub fn account_for_text(&self, errors: &mut [SyntaxError], misread: &[Misread]) {
        let parse = self.parse;
        let owned = errors.iter().enumerate();
        let mut edits: Vec<(usize, &Edit)> = owned
            .flat_map(|(owner, it)| it.fix().edits.iter().map(move |edit| (owner, edit)))
            .collect();
        edits.sort_by_key(|(_, edit)| edit.span());
        let mut blamed: Vec<(usize, Option<Span>)> = Vec::new();
        for &Misread { position, host } in misread {
            let lexeme = self.lexeme(position);
            let before = edits.partition_point(|(_, edit)| edit.span().start() < lexeme.span.end());
            let Some(&(owner, edit)) = edits.get(before.saturating_sub(1)) else { break };
            let is_deleted = edit.span() == lexeme.span;
            let survives = lexeme.class == Class::Punctuation
                || is_deleted && self.only_closes(&lexeme)
                || host.is_some_and(|host| self.classes.of_kind(host) == Class::Quoted);
            blamed.push((owner, (!survives).then_some(lexeme.span)));
        }
        edits.retain(|&(owner, _)| errors[owner].fix().is_amended);
        let (input, mut lexemes, mut covered) = (parse.input(), Vec::new(), Span::default());
        for (owner, edit) in edits {
            if edit.span().end() > covered.end() {
                let (first, last) =
                    (input.position_at(edit.span().start()), input.position_at(edit.span().end()));
                let positions = first..input.clamp(last + 1);
                covered =
                    Span::new(input.gap_before(first).start(), input.span(positions.end).start());
                parse.count(1 + covered.len() / BYTES_FOR_A_STEP);
                lexemes = self.classes.lexemes(
                    parse.language(),
                    parse.text(),
                    input.tokens(positions),
                    covered,
                );
            }
            let rest =
                &lexemes[lexemes.partition_point(|it| it.span.end() <= edit.span().start())..];
            let touched = rest.iter().take_while(|it| it.span.start() < edit.span().end());
            let damaged = touched.filter(|it| !self.only_closes(it) && self.damages(edit, it));
            blamed.extend(damaged.map(|lexeme| (owner, Some(lexeme.span))));
        }
        blamed.sort_by_key(|&(owner, _)| owner);
        for own in blamed.chunk_by(|a, b| a.0 == b.0) {
            let fix = &mut errors[own[0].0].fixes[0];
            fix.is_amended = true;
            self.lose(fix, own.iter().filter_map(|it| it.1).collect());
        }
    }

    /// Whether an edit that touches a lexeme deletes it, or cuts into one of its words.
    fn damages(&self, edit: &Edit, lexeme: &Lexeme) -> bool {
        let (text, own) = (self.parse.text(), lexeme.span);
        let shared =
            Span::new(edit.span().start().max(own.start()), edit.span().end().min(own.end()));
        let is_inside_word = text[own.start()..shared.start()].ends_with(is_in_word)
            && text[shared.end()..own.end()].starts_with(is_in_word);
        lexeme.class != Class::Punctuation
            && (shared == own || has_word(&text[shared.range()]) || is_inside_word)
    }

    fn lexeme(&self, position: usize) -> Lexeme {
        let (parse, token) = (self.parse, self.parse.input().kind(position));
        let class = self.classes.of_token(parse.language(), token, parse.token_text(position));
        Lexeme { span: parse.input().span(position), class, token: Some(token) }
    }

    /// The text by which a moved lexeme is known again. A keyword's case does not matter.
    fn key(&self, lexeme: &Lexeme, text: &'a str) -> &'a str {
        let keyword = lexeme.token.filter(|_| lexeme.class == Class::Keyword);
        keyword.and_then(|token| self.parse.language().settings().literal(token)).unwrap_or(text)
    }

    fn only_closes(&self, lexeme: &Lexeme) -> bool {
        lexeme.class == Class::Keyword
            && lexeme.token.is_some_and(|it| self.classes.only_closes(it))
    }

    fn lose(&self, fix: &mut Fix, mut spans: Vec<Span>) {
        spans.extend(fix.lost().iter().map(Loss::span));
        spans.sort_unstable();
        spans.dedup();
        let lost: SmallVec<_> = spans
            .into_iter()
            .map(|span| Loss { text: self.parse.slice(span).into(), span })
            .collect();
        fix.lost = (!lost.is_empty()).then(|| Box::new(lost));
    }
}

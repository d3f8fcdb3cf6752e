//! What becomes of each token and comment in a rewrite.
//!
//! The words and marks of the two texts are aligned, without the quotes, brackets and white space
//! around them. A lexeme survives if all of its own are matched, with nothing new between them,
//! and they do not end up in a comment or as part of another name or number.

use std::ops::Range;

use super::classes::{Class, Classes, Lexeme};
use super::diff::{Atom, AtomKind, align, atoms, is_in_word};
use crate::recovery::{Rewrite, Settled};
use crate::text::Span;

/// The old text of a rewrite, or the new one. Its spans count from its own start.
pub(super) struct Side<'a> {
    pub text: &'a str,
    pub lexemes: Vec<Lexeme>,
}

impl<'a> Side<'a> {
    pub fn both(parse: &Settled<'a>, classes: &Classes, rewrite: &'a Rewrite) -> [Self; 2] {
        let (language, span, new) = (parse.language(), rewrite.span, &*rewrite.text);
        let old = parse.input().tokens(rewrite.tokens.clone());
        let mut lexemes = classes.lexemes(language, parse.text(), old, span);
        for it in &mut lexemes {
            it.span = Span::new(it.span.start() - span.start(), it.span.end() - span.start());
        }
        let (tokens, whole) = (language.unfiltered_tokens(new), Span::new(0, new.len()));
        let made = classes.lexemes(language, new, tokens.iter(), whole);
        [Self { text: parse.slice(span), lexemes }, Self { text: new, lexemes: made }]
    }

    pub fn text_of(&self, lexeme: &Lexeme) -> &'a str {
        &self.text[lexeme.span.range()]
    }

    /// The number of the lexeme that holds a byte.
    pub fn number_at(&self, offset: usize) -> Option<usize> {
        let number = self.lexemes.partition_point(|it| it.span.end() <= offset);
        self.lexemes.get(number).filter(|it| it.span.start() <= offset).map(|_| number)
    }

    pub fn at(&self, offset: usize) -> Option<&Lexeme> {
        self.number_at(offset).map(|number| &self.lexemes[number])
    }

    fn control_characters(&self) -> usize {
        self.text.matches(char::is_control).count()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fate {
    Kept,
    /// Nothing of it is left in its place.
    Dropped,
    Changed,
}

pub(super) struct Comparison<'s, 'a> {
    old: &'s Side<'a>,
    new: &'s Side<'a>,
    old_atoms: Vec<Atom<'a>>,
    new_atoms: Vec<Atom<'a>>,
    /// For each old atom, the number of the new one that it matches.
    partners: Vec<Option<usize>>,
    is_matched: Vec<bool>,
    /// Whether a control character is gone, so that a new escape stands for one.
    has_escaped: bool,
    has_quotes: [bool; 2],
}

impl<'s, 'a> Comparison<'s, 'a> {
    pub fn new(old: &'s Side<'a>, new: &'s Side<'a>) -> Self {
        let [old_atoms, new_atoms] = [old, new].map(|side| {
            let mut atoms = atoms(side.text);
            atoms.retain(|atom| atom.kind != AtomKind::Frame);
            atoms
        });
        let plain = |atoms: &[Atom<'a>]| atoms.iter().map(|it| it.plain).collect::<Vec<_>>();
        let (mut partners, mut is_matched) =
            (vec![None; old_atoms.len()], vec![false; new_atoms.len()]);
        for (in_old, in_new) in align(&plain(&old_atoms), &plain(&new_atoms)) {
            (partners[in_old], is_matched[in_new]) = (Some(in_new), true);
        }
        let has_escaped = old.control_characters() > new.control_characters();
        let may_be_quoted = |it: &Lexeme| {
            it.class == Class::Quoted || it.token == Some(crate::ids::TokenKind::INVALID)
        };
        let has_quotes = [old, new].map(|side| side.lexemes.iter().any(may_be_quoted));
        Self { old, new, old_atoms, new_atoms, partners, is_matched, has_escaped, has_quotes }
    }

    /// The fate of an old lexeme. With `may_be_skipped` it can survive in a comment.
    pub fn fate(&self, lexeme: &Lexeme, may_be_skipped: bool) -> Fate {
        let mut own = overlapping(&self.old_atoms, lexeme.span);
        if lexeme.class == Class::Comment {
            // The marks that open and close a comment may change.
            let is_word = |&it: &usize| self.old_atoms[it].kind != AtomKind::Mark;
            if let (Some(first), Some(last)) =
                (own.clone().find(is_word), own.clone().rfind(is_word))
            {
                own = first..last + 1;
            }
        }
        if own.is_empty() {
            let is_kept = lexeme.class == Class::Comment || self.has_quotes[1];
            return if is_kept { Fate::Kept } else { Fate::Dropped };
        }
        let Some(partners) = self.partners[own.clone()].iter().copied().collect::<Option<Vec<_>>>()
        else {
            let is_gone = self.partners[own].iter().all(Option::is_none);
            return if is_gone { Fate::Dropped } else { Fate::Changed };
        };
        let is_unbroken =
            self.old_atoms[own].windows(2).zip(partners.windows(2)).all(|(old, new)| {
                let between = &self.new_atoms[new[0] + 1..new[1]];
                between.iter().all(|it| it.kind == AtomKind::Escape)
                    && (!is_one_word(&old[0], &old[1])
                        || is_one_word(&self.new_atoms[new[0]], &self.new_atoms[new[1]]))
            });
        let is_at_home = |&partner: &usize| {
            let atom = &self.new_atoms[partner];
            match (lexeme.class, self.new.at(atom.range.start)) {
                (Class::Comment, _) | (_, None) => true,
                (_, Some(host)) if host.class == Class::Comment => may_be_skipped,
                (Class::Quoted, _) => true,
                (_, Some(host)) => host.class == Class::Quoted || atom.kind != AtomKind::Word,
            }
        };
        let keeps_its_words = || {
            let host = self.new.at(self.new_atoms[partners[partners.len() - 1]].range.start);
            host.filter(|host| host.class != Class::Comment).is_some_and(|host| {
                words(self.new.text_of(host)).eq(words(self.old.text_of(lexeme)))
            })
        };
        match is_unbroken && (partners.iter().all(is_at_home) || keeps_its_words()) {
            true => Fate::Kept,
            false => Fate::Changed,
        }
    }

    /// Whether a new lexeme has nothing of the old text.
    pub fn is_fresh(&self, lexeme: &Lexeme) -> bool {
        let own = overlapping(&self.new_atoms, lexeme.span);
        if own.is_empty() && lexeme.class == Class::Quoted {
            return !self.has_quotes[0];
        }
        !self.is_matched[own].contains(&true)
    }

    /// Whether a new lexeme has letters or digits that the old text lacks.
    pub fn has_new_words(&self, lexeme: &Lexeme) -> bool {
        overlapping(&self.new_atoms, lexeme.span).any(|it| match self.new_atoms[it].kind {
            AtomKind::Word => !self.is_matched[it],
            AtomKind::Escape => !self.is_matched[it] && !self.has_escaped,
            AtomKind::Frame | AtomKind::Mark => false,
        })
    }
}

/// Whether two atoms may be a backslash and one word, as in `C:\new`.
fn is_one_word(first: &Atom<'_>, second: &Atom<'_>) -> bool {
    (first.kind, second.kind) == (AtomKind::Escape, AtomKind::Word)
        && first.range.end == second.range.start
}

fn overlapping(atoms: &[Atom<'_>], span: Span) -> Range<usize> {
    let start = atoms.partition_point(|atom| atom.range.end <= span.start());
    start..atoms.partition_point(|atom| atom.range.start < span.end()).max(start)
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|it| !is_in_word(it)).filter(|word| !word.is_empty())
}

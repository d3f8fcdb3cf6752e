//! Puts random mistakes into a text.

use lrmend::{Language, Span};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};

use crate::Random;
use crate::sentences::separator;

/// What gets into files by accident, and what opens or closes comments and strings.
const STRAYS: &[&str] = &[
    "\n", "\n  ", "\r\n", "\r", "\t", "@", "\\", "\"", "'", "/*", "*/", "//", "/* c */", "// c\n",
    "#", "é", "\u{a0}", "\u{201c}", "\u{2212}", "\u{feff}", "\0",
];

/// A line that is moved gets fewer spaces than this.
const DEEPEST_INDENT: usize = 8;

/// Makes mistakes in the texts of a language. The same seed gives the same mistakes.
#[derive(Clone, Debug)]
pub struct Mutator {
    language: Language,
    random: Random,
}

impl Mutator {
    /// The mutator for a seed.
    pub fn new(language: &Language, seed: u64) -> Self {
        Self { language: language.clone(), random: Random::seed_from_u64(seed) }
    }

    /// The text with one change: a token left out, added, replaced, swapped or misspelled, the
    /// space before one lost, a line moved, stray characters, or the end cut off. It may still be valid.
    pub fn mutate(&mut self, text: &str) -> String {
        let tokens = self.language.tokens(text);
        let position = self.random.random_range(0..=tokens.len());
        let (token, next) = (tokens.span(position), tokens.span(position + 1));
        let (written, space) = (&text[token.range()], separator(&self.language));
        let (span, replacement) = match self.random.random_range(0..12) {
            0 | 1 => (token, String::new()),
            2..5 => (token, [space, &self.any_token(), space, written].concat()),
            5 => (token, self.any_token()),
            6 => {
                let swapped = [&text[next.range()], &text[token.end()..next.start()], written];
                (Span::new(token.start(), next.end()), swapped.concat())
            }
            7 => (token, self.misspell(written)),
            8 if self.language.settings().layout().is_some() && self.random.random() => {
                let start = text[..token.start()].rfind('\n').map_or(0, |it| it + 1);
                let end = text.len() - text[start..].trim_start_matches(' ').len();
                (Span::new(start, end), " ".repeat(self.random.random_range(0..DEEPEST_INDENT)))
            }
            8 => (tokens.gap_before(position), String::new()),
            9 => (Span::new(token.end(), text.len()), String::new()),
            _ => {
                let stray = STRAYS.choose(&mut self.random).copied().unwrap_or_default();
                (Span::at(token.start()), stray.into())
            }
        };
        [&text[..span.start()], &replacement, &text[span.end()..]].concat()
    }

    fn any_token(&mut self) -> String {
        let tokens = self.language.grammar().tokens();
        let spellings: Vec<_> =
            tokens.filter_map(|token| self.language.settings().spelling(token)).collect();
        spellings.choose(&mut self.random).copied().unwrap_or_default().into()
    }

    fn misspell(&mut self, word: &str) -> String {
        let mut letters: Vec<char> = word.chars().collect();
        let at = self.random.random_range(0..=letters.len());
        match self.random.random_range(0..3) {
            0 if at < letters.len() => _ = letters.remove(at),
            1 if at + 1 < letters.len() => letters.swap(at, at + 1),
            _ => letters.insert(at, self.random.random_range('a'..='z')),
        }
        letters.into_iter().collect()
    }
}

//! Random programs of `script.y`.

use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

const EXPRESSIONS: [&str; 11] = [
    "1",
    "42",
    "é",
    "x",
    "\"a\nb\"",
    "f ( )",
    "E + E",
    "E * E - E",
    "E < E",
    "( E )",
    "f ( E , E )",
];
const STATEMENTS: [&str; 8] = [
    "",
    "where ;",
    "let x = E ;",
    "E ;",
    "S S",
    "if E { S }",
    "if E { } else { S }",
    "while E { S }",
];
/// How many of the first forms in each list hold no `E` or `S`.
const CLOSED: (usize, usize) = (6, 2);

pub struct Programs(ChaCha8Rng);

impl Programs {
    pub fn new() -> Self {
        Self(ChaCha8Rng::seed_from_u64(1))
    }

    pub fn valid(&mut self) -> String {
        let words = self.words("S S S", 5);
        self.join(&words)
    }

    /// One that has lost some runs of tokens, and gained a few others.
    pub fn damaged(&mut self) -> String {
        let mut words = self.words("let x = E ; S S", 4);
        for _ in 0..self.0.random_range(1..4) {
            let start = self.0.random_range(0..=words.len());
            let end = words.len().min(start + self.0.random_range(0..4));
            let added = ["", "", "(", "}", "else", "+", "?", "whiel"].choose(&mut self.0);
            words.splice(start..end, added.copied());
        }
        self.join(&words)
    }

    fn words(&mut self, form: &'static str, depth: usize) -> Vec<&'static str> {
        let expand = |word| {
            let (forms, closed) = match word {
                "E" => (&EXPRESSIONS[..], CLOSED.0),
                "S" => (&STATEMENTS[..], CLOSED.1),
                _ => return vec![word],
            };
            let count = if depth == 0 { closed } else { forms.len() };
            let form = forms[self.0.random_range(0..count)];
            self.words(form, depth.saturating_sub(1))
        };
        form.split_terminator(' ').flat_map(expand).collect()
    }

    fn join(&mut self, words: &[&str]) -> String {
        let mut gap = || *[" ", " ", "  ", "\n", "\r\n\t"].choose(&mut self.0).unwrap();
        words.iter().flat_map(|word| [word, gap()]).collect()
    }
}

//! One file, after every contestant has had it.

use lrmend::{Language, TokenKind};

use crate::Program;
use crate::attempt::{Attempt, Contestant, Splice, applied, spliced};
use crate::judge::{Facts, Judge, Score, TokenValue, Wording};

pub(crate) struct Case {
    pub program: Program,
    pub facts: Facts,
    pub authors_edits: Option<Vec<Splice>>,
    /// One for each contestant.
    pub entries: Vec<Entry>,
}

pub(crate) struct Entry {
    pub attempt: Attempt,
    pub score: Score,
    /// Contestants that came to the same token kinds by their own work have the same number.
    pub party: Option<usize>,
}

impl Case {
    pub fn new(
        language: &Language,
        value: Option<&TokenValue>,
        contestants: &[Contestant],
        program: Program,
    ) -> Self {
        let judge = Judge::new(language, value, &program);
        let mut parties: Vec<Vec<TokenKind>> = Vec::new();
        let entry = |contestant: &Contestant| {
            let (attempt, tree) =
                contestant.attempt(language, program.broken(), judge.wants_tree());
            let text = spliced(program.broken(), applied(&attempt.reports));
            let repaired = language.tokens(&text);
            let score =
                judge.score(&attempt, Wording { text: &text, tokens: &repaired }, tree.as_ref());
            let party = score.is_answered().then(|| {
                parties.iter().position(|kinds| kinds == repaired.kinds()).unwrap_or_else(|| {
                    parties.push(repaired.kinds().into());
                    parties.len() - 1
                })
            });
            Entry { attempt, score, party }
        };
        let entries: Vec<Entry> = contestants.iter().map(entry).collect();
        let facts = judge.facts(entries.iter().find_map(|entry| entry.attempt.optimal_cost()));
        Self { facts, authors_edits: judge.authors_edits(), entries, program }
    }

    /// Whether two contestants repair it differently, or one panics.
    pub fn is_disputed(&self) -> bool {
        self.entries.iter().any(|entry| entry.party > Some(0) || entry.score.has_panicked)
    }
}

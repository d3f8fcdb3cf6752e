//! Holds an attempt against what the author meant.

mod alignment;
mod mistake;
mod skeleton;
mod wording;

use std::ops::Range;

pub(crate) use alignment::price;
use lrmend::{Continuation, Language, Parser, Span, SyntaxError, Tokens, Tree};
pub(crate) use mistake::{Mistake, keyword};
use skeleton::Skeleton;
pub(crate) use wording::{TokenValue, Wording};

use crate::Program;
use crate::attempt::{Attempt, Splice, applied, spliced, valid_tree};

/// The figures of one contestant on one file. Those that do not apply are missing.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Score {
    pub has_panicked: bool,
    pub reports: u32,
    /// The reports that it was asked for, and those of them that it declined.
    pub errors: u32,
    pub declined: u32,
    pub discarded_tokens: u32,
    pub is_authors_fix: Option<bool>,
    pub is_authors_fix_in_three: Option<bool>,
    pub is_authors_text: Option<bool>,
    pub words_lost: u32,
    pub is_safe: Option<bool>,
    pub confidence: Option<f64>,
    pub distance: Option<u32>,
    pub cost: Option<u64>,
    pub tree_survival: Option<f64>,
    pub seconds: f64,
}

impl Score {
    /// Whether the whole result is the contestant's own work.
    pub fn is_answered(&self) -> bool {
        !self.has_panicked && self.declined == 0
    }
}

/// What holds of a file, whoever repairs it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Facts {
    pub is_invalid: bool,
    /// Whether it has an error that is no known mistake, so that a strategy is asked.
    pub needs_recovery: bool,
    pub has_fix: bool,
    pub has_invalid_fix: bool,
    /// The least cost of any repair, if a strategy declares that it found it.
    pub optimal_cost: Option<u64>,
    pub mistake: Option<Mistake>,
}

pub(crate) struct Judge<'a> {
    language: &'a Language,
    token_value: Option<&'a TokenValue>,
    text: &'a str,
    tokens: Tokens,
    intent: Option<Intent<'a>>,
}

/// The author's fix.
struct Intent<'a> {
    text: &'a str,
    tokens: Tokens,
    differences: Vec<alignment::Difference>,
    skeleton: Option<Skeleton>,
}

impl<'a> Judge<'a> {
    pub fn new(
        language: &'a Language,
        token_value: Option<&'a TokenValue>,
        program: &'a Program,
    ) -> Self {
        let tokens = language.tokens(program.broken());
        let intent = program.fixed().map(|text| {
            let meant = language.tokens(text);
            let differences = alignment::differences(tokens.kinds(), meant.kinds());
            let skeleton = valid_tree(language, text).map(|tree| Skeleton::of(&tree));
            Intent { text, tokens: meant, differences, skeleton }
        });
        Self { language, token_value, text: program.broken(), tokens, intent }
    }

    pub fn facts(&self, optimal_cost: Option<u64>) -> Facts {
        let errors = Parser::new(self.language, Continuation::new()).check(self.text);
        let errors = errors.unwrap_or_default();
        let intent = self.intent.as_ref();
        Facts {
            is_invalid: !errors.is_empty(),
            needs_recovery: !errors.iter().all(SyntaxError::is_known_mistake),
            has_fix: intent.is_some(),
            has_invalid_fix: intent.is_some_and(|intent| intent.skeleton.is_none()),
            optimal_cost,
            mistake: (intent.filter(|_| !errors.is_empty()))
                .map(|it| Mistake::of(self.language, self.text, &self.tokens, &it.tokens)),
        }
    }

    pub fn wants_tree(&self) -> bool {
        self.intent.as_ref().is_some_and(|intent| intent.skeleton.is_some())
    }

    /// The author's changes to the token kinds, as edits to the broken text.
    pub fn authors_edits(&self) -> Option<Vec<Splice>> {
        let intent = self.intent.as_ref()?;
        let with_space_before = |tokens: &Tokens, positions: &Range<usize>| {
            let end = |position| tokens.gap_before(position).start();
            Span::new(end(positions.start), end(positions.end))
        };
        let edit = |difference: &alignment::Difference| {
            let old = with_space_before(&self.tokens, &difference.old);
            let new = &intent.text[with_space_before(&intent.tokens, &difference.new).range()];
            // White space and comments before what is taken out stay.
            match difference.old.is_empty() {
                true => Splice { span: old, text: new.into() },
                false => Splice {
                    span: Span::new(self.tokens.span(difference.old.start).start(), old.end()),
                    text: new.trim_start().into(),
                },
            }
        };
        Some(intent.differences.iter().map(edit).collect())
    }

    /// The tokens of the text with some edits.
    fn tokens_after<'s>(&self, edits: impl IntoIterator<Item = &'s Splice>) -> Tokens {
        self.language.tokens(&spliced(self.text, edits))
    }

    /// `repaired` is the text after the attempt's first fixes.
    pub fn score(&self, attempt: &Attempt, repaired: Wording<'_>, tree: Option<&Tree>) -> Score {
        let narrow = |count: usize| u32::try_from(count).unwrap_or(u32::MAX);
        let written = Wording { text: self.text, tokens: &self.tokens };
        let mut score = Score {
            has_panicked: attempt.panic.is_some(),
            reports: narrow(attempt.reports.len()),
            errors: narrow(attempt.reports.iter().filter(|it| !it.is_known_mistake).count()),
            declined: narrow(attempt.reports.iter().filter(|it| it.is_declined).count()),
            discarded_tokens: narrow(attempt.discarded_tokens),
            words_lost: narrow(written.words_lost_in(repaired, self.token_value)),
            is_safe: attempt.is_safe,
            confidence: attempt.confidence,
            cost: attempt.cost,
            seconds: attempt.seconds,
            ..Score::default()
        };
        let Some(intent) = &self.intent else { return score };
        let is_first = score.is_answered() && repaired.tokens.kinds() == intent.tokens.kinds();
        score.is_authors_fix = Some(is_first);
        let meant = Wording { text: intent.text, tokens: &intent.tokens };
        score.is_authors_text =
            Some(is_first && repaired.is_same_as(meant, self.language, self.token_value));
        score.is_authors_fix_in_three =
            Some(is_first || self.is_runner_up(intent, attempt, &score));
        score.distance = attempt.reports.first().and_then(|report| {
            // Only its first token counts, or a report that covers everything would be the best.
            let Range { start, end } = tokens_in(&self.tokens, report.span);
            let reported = start..end.min(start + 1);
            let between = |place: &Range<usize>| {
                place
                    .start
                    .saturating_sub(reported.end)
                    .max(reported.start.saturating_sub(place.end))
            };
            intent.differences.iter().map(|it| narrow(between(&it.place))).min()
        });
        score.tree_survival = intent.skeleton.as_ref().and_then(|intended| {
            intended.share_in(
                &tree.filter(|_| score.is_answered()).map(Skeleton::of).unwrap_or_default(),
            )
        });
        score
    }

    /// Whether the first report's second or third fix is the author's. The later reports may be
    /// other mistakes or the first fix's aftermath, so it is tried with their fixes and without.
    fn is_runner_up(&self, intent: &Intent<'_>, attempt: &Attempt, score: &Score) -> bool {
        let Some((first, later)) = attempt.reports.split_first() else { return false };
        let is_meant = |tokens: Tokens| tokens.kinds() == intent.tokens.kinds();
        let has_later = score.is_answered() && !later.is_empty();
        !first.is_declined
            && first.fixes.iter().take(3).enumerate().any(|(rank, fix)| {
                rank > 0
                    && (is_meant(self.tokens_after(fix))
                        || has_later
                            && is_meant(self.tokens_after(fix.iter().chain(applied(later)))))
            })
    }
}

/// The positions of the tokens that some bytes touch, or else of the gap that they lie in.
pub(crate) fn tokens_in(tokens: &Tokens, span: Span) -> Range<usize> {
    let count_while = |holds: &dyn Fn(Span) -> bool| {
        let (mut low, mut high) = (0, tokens.len());
        while low < high {
            let middle = low.midpoint(high);
            if holds(tokens.span(middle)) { low = middle + 1 } else { high = middle }
        }
        low
    };
    let start = count_while(&|token| token.end() <= span.start());
    start..count_while(&|token| token.start() < span.end()).max(start)
}

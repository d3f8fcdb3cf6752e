//! Repairs one broken text with given weights, and holds the candidates against its author's fix.

use std::sync::{Arc, Mutex};

use lrmend::{ErrorSite, Language, Parser, Repair, Strategy, Tokens};

use super::Pair;
use super::regression::Choice;
use crate::Likely;
use crate::likely::candidate::{Candidate, Splice};
use crate::likely::confidence::fixes;
use crate::likely::context::ErrorContext;
use crate::likely::features::{Feature, Features};
use crate::likely::habits::Word;
use crate::likely::index::text_hash;
use crate::likely::repairs;
use crate::likely::search::Search;
use crate::likely::weights::Weights;

/// In a text with several mistakes, a fix is right if so many tokens after it are the author's.
const AGREEMENT: usize = 4;
/// How much such a text counts.
const PARTLY_KNOWN: f32 = 0.7;
/// How many of an error's fixes teach the confidence.
const FIXES: usize = 2;

/// How near a candidate comes to the author's fix.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Verdict {
    Wrong,
    /// The author changed more, further on.
    SoFar,
    /// It has placeholders, or strings, where the author has other text.
    ByKinds,
    /// The author also changed the text of tokens that it leaves alone.
    ButForOthers,
    ByText,
}

/// What became of one text.
#[derive(Default)]
pub(super) struct Outcome {
    pub is_right: bool,
    pub is_right_by_kinds: bool,
    pub reports: usize,
    /// Whether all its fixes are safe, and the product of their confidences.
    pub is_safe: bool,
    pub confidence: f64,
    pub fixed: String,
    /// What puts the best candidate ahead of the author's fix, if that is a candidate.
    pub reasons: String,
    /// The first error's candidates, if the author's fix is among them.
    pub ranking: Option<Choice>,
    /// Its best fixes, each against the chance that it is wrong.
    pub confidences: Vec<Choice>,
}

#[derive(Default)]
struct Record {
    candidates: Vec<(Features, Verdict)>,
    fixes: Vec<(Features, Verdict)>,
}

struct Recorder {
    likely: Likely,
    weights: Arc<Weights>,
    written: Vec<Word>,
    meant: Vec<Word>,
    record: Arc<Mutex<Option<Record>>>,
}

fn words(language: &Language, text: &str) -> Vec<Word> {
    let tokens: Tokens = language.tokens(text);
    tokens
        .iter()
        .map(|(kind, span)| (kind, text_hash(language, kind, &text[span.range()])))
        .collect()
}

fn have_same_kinds(a: &[Word], b: &[Word]) -> bool {
    a.iter().map(|it| it.0).eq(b.iter().map(|it| it.0))
}

fn have_same_texts(a: &[Word], b: &[Word]) -> bool {
    a.iter().map(|it| it.1).eq(b.iter().map(|it| it.1))
}

impl Recorder {
    fn judge(&self, context: &ErrorContext<'_, '_>, candidate: &Candidate<'_>) -> Verdict {
        let (mut result, mut position) = (Vec::new(), 0);
        for splice in &candidate.splices {
            result.extend(
                self.written[position..splice.at].iter().copied().chain(splice.new_words(context)),
            );
            position = splice.end();
        }
        let agreed = result.len() + AGREEMENT;
        result.extend(&self.written[position..]);
        match result.get(..agreed).zip(self.meant.get(..agreed)) {
            _ if have_same_texts(&result, &self.meant) => Verdict::ByText,
            _ if have_same_kinds(&result, &self.meant) => {
                let writes = |it: &Splice| it.rewrite().is_some() || context.makes_up(it);
                if candidate.splices.iter().any(writes) {
                    Verdict::ByKinds
                } else {
                    Verdict::ButForOthers
                }
            }
            Some((own, meant)) if have_same_texts(own, meant) => Verdict::SoFar,
            _ => Verdict::Wrong,
        }
    }
}

impl Strategy for Recorder {
    fn name(&self) -> &str {
        "likely"
    }

    fn recover(&self, site: &ErrorSite<'_>) -> Vec<Repair> {
        self.likely.in_context(site, |context| {
            let ranked = Search::run(context, &self.weights);
            let fixes = fixes(context, &ranked, &self.weights);
            self.record.lock().expect("nothing panics with the lock").get_or_insert_with(|| {
                Record {
                    candidates: ranked
                        .candidates
                        .iter()
                        .map(|it| (it.features.clone(), self.judge(context, it)))
                        .collect(),
                    fixes: fixes
                        .iter()
                        .map(|it| (it.features.clone(), self.judge(context, it.candidate)))
                        .collect(),
                }
            });
            repairs(site, &fixes)
        })
    }
}

/// There is no outcome if the language takes the broken text, or refuses the fixed one.
pub(super) fn repair(
    language: &Language,
    likely: &Likely,
    weights: &Arc<Weights>,
    pair: &Pair,
    weight: f32,
) -> Option<Outcome> {
    let (meant, record) = (words(language, &pair.fixed), Arc::default());
    let recorder = Recorder {
        likely: likely.clone(),
        weights: weights.clone(),
        written: words(language, &pair.broken),
        meant: meant.clone(),
        record: Arc::clone(&record),
    };
    let parse = Parser::new(language, recorder).parse(&pair.broken).ok()?;
    (!parse.errors().is_empty() && language.accepts(&pair.fixed)).then_some(())?;
    let (fixed, applied) =
        (parse.fixed_text().into_owned(), || parse.errors().iter().map(|it| it.fix()));
    let Record { candidates, fixes } = record.lock().ok()?.take().unwrap_or_default();
    let has_several = parse.errors().len() > 1;
    let best = candidates.iter().map(|it| it.1).max();
    let best = best.filter(|&it| it > Verdict::SoFar || has_several && it == Verdict::SoFar);
    let right = candidates.iter().find(|it| Some(it.1) == best);
    let reasons =
        right.map(|right| reasons(&candidates[0].0, &right.0, weights)).unwrap_or_default();
    let confidence = |(features, verdict): (Features, Verdict)| {
        let is_right = verdict >= Verdict::ButForOthers || has_several && verdict == Verdict::SoFar;
        Choice { options: vec![(features, is_right), (Features::default(), !is_right)], weight }
    };
    Some(Outcome {
        is_right: have_same_texts(&words(language, &fixed), &meant),
        is_right_by_kinds: have_same_kinds(&words(language, &fixed), &meant),
        reports: parse.errors().len(),
        is_safe: applied().all(|fix| fix.is_safe()),
        confidence: applied().map(|fix| fix.confidence().unwrap_or(0.0)).product(),
        fixed,
        reasons,
        ranking: best.map(|best| Choice {
            options: candidates.into_iter().map(|(features, it)| (features, it == best)).collect(),
            weight: if best > Verdict::SoFar { weight } else { weight * PARTLY_KNOWN },
        }),
        confidences: fixes.into_iter().take(FIXES).map(confidence).collect(),
    })
}

/// The features that make the most difference between two candidates' scores.
fn reasons(ours: &Features, authors: &Features, weights: &Weights) -> String {
    const WORTH_TELLING: f32 = 0.5;
    let amount = |features: &Features, feature| {
        features.iter().filter(|it| it.0 == feature).map(|it| it.1).sum::<f32>()
    };
    let leads = Feature::ALL
        .map(|it| (it.name(), weights.of(it) * (amount(ours, it) - amount(authors, it))));
    let leads = leads.iter().filter(|it| it.1.abs() > WORTH_TELLING);
    leads.map(|(name, lead)| format!("{name} {lead:+.1}")).collect::<Vec<_>>().join(", ")
}

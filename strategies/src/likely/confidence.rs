//! From ranked candidates to fixes, each with the chance that it is what the author meant.
//!
//! A candidate's share of all the scores is no such chance: it is high whenever the others are
//! worse, even if the author's fix is none of them. So a logistic regression weighs that share
//! with what else foretells a miss.

use lrmend::{Layout, LookAlike};

use super::candidate::{Candidate, Splice, words_after};
use super::context::ErrorContext;
use super::facts::Role;
use super::features::{Family, Feature, Features};
use super::habits::Word;
use super::search::Ranking;
use super::weights::Weights;

/// How many of the best candidates are compared for giving the same tokens.
const FINALISTS: usize = 16;
/// How many fixes are offered. The engine keeps the first three that it finds valid.
const FIXES: usize = 5;
/// A share's log-odds are cut off here, since beyond it they tell nothing more.
const SURE: f32 = 7.0;
/// An error within so many tokens of the last may be its aftermath.
const AFTERMATH: usize = 30;
/// The most confidence of a fix that may misread another language's operator or comment mark. It
/// is a choice: the corpora have few such marks, and someone new to a language writes many.
const MISREAD_MARK: f32 = 0.6;

/// The tokens of a short program.
const USUAL_SIZE: f32 = 200.0;

pub(super) struct Fix<'c, 'a> {
    pub candidate: &'c Candidate<'a>,
    /// Those of the family [`Family::Confidence`].
    #[cfg_attr(not(feature = "fitting"), expect(dead_code))]
    pub features: Features,
    pub confidence: f32,
}

/// The best first. Candidates that give the same tokens are one fix, whose share is their sum.
pub(super) fn fixes<'c, 'a>(
    context: &ErrorContext<'a, '_>,
    ranking: &'c Ranking<'a>,
    weights: &Weights,
) -> Vec<Fix<'c, 'a>> {
    let ranked = &ranking.candidates;
    let Some(best) = ranked.first().map(|it| it.score) else { return Vec::new() };
    let odds = |candidate: &Candidate<'_>| libm::expf(candidate.score - best);
    let total: f32 = ranked.iter().map(odds).sum();
    let finalists = &ranked[..ranked.len().min(FINALISTS)];
    let start = finalists.iter().map(|it| it.splices[0].at).min().unwrap_or(0);
    let end = finalists.iter().map(|it| it.after.position()).max().unwrap_or(0);
    let mut groups: Vec<(Vec<Word>, f32, &Candidate<'a>)> = Vec::new();
    for candidate in finalists {
        let words = words_after(context, &candidate.splices, start..end);
        match groups.iter_mut().find(|group| group.0 == words) {
            // Either of two neighbours can go with its separator. That is no reason to lose it.
            Some(_) if candidate.splices.iter().any(|it| context.lost(it) > 0) => {}
            Some(group) => group.1 += odds(candidate),
            None => groups.push((words, odds(candidate), candidate)),
        }
    }
    groups.sort_by(|a, b| b.1.total_cmp(&a.1));
    // The chances of fixes that exclude each other add up to one at most.
    let (mut left, mut ceiling) = (1.0_f32, 1.0_f32);
    let fix = |&(_, odds, candidate): &(_, f32, &'c Candidate<'a>)| {
        let features = features(context, candidate, odds / total, ranking.tidiness, weights);
        let doubts = [may_misread_mark, may_misread_brace, may_misread_text];
        if candidate.splices.iter().any(|splice| doubts.iter().any(|it| it(context, splice))) {
            ceiling = ceiling.min(MISREAD_MARK);
        }
        let confidence =
            (1.0 / (1.0 + libm::expf(-weights.score(&features)))).min(left).min(ceiling);
        (left, ceiling) = (left - confidence, confidence);
        Fix { candidate, features, confidence }
    };
    groups.iter().take(FIXES).map(fix).collect()
}

fn features(
    context: &ErrorContext<'_, '_>,
    candidate: &Candidate<'_>,
    share: f32,
    tidiness: f32,
    weights: &Weights,
) -> Features {
    let any = |holds: &dyn Fn(&Splice) -> bool| candidate.splices.iter().any(holds);
    let inserts = |role| {
        any(&|it| it.is_plain() && it.inserted.iter().any(|&it| context.facts.role(it) == role))
    };
    let log_odds = libm::logf(share / (1.0 - share).max(f32::MIN_POSITIVE)).clamp(-SURE, SURE);
    let score = |families: &[Family]| {
        let own = candidate.features.iter().filter(|it| families.contains(&it.0.family()));
        own.map(|(it, amount)| weights.of(it) * amount).sum::<f32>().clamp(-2.0 * SURE, SURE)
    };
    let mut features = Features::of(Feature::Base);
    features.add(Feature::Share, log_odds);
    features.add(Feature::ShareAboveEven, log_odds.max(0.0));
    features.add(
        Feature::EditScore,
        score(&[Family::Shape, Family::Text, Family::Lines, Family::Spelling]).min(0.0),
    );
    features.add(Feature::HabitScore, score(&[Family::Habits, Family::Spacing, Family::Brackets]));
    features.add(Feature::ModelScore, score(&[Family::Grams, Family::Slips]));
    features.add(Feature::Score, candidate.score.clamp(-3.0 * SURE, SURE));
    let size = libm::logf(context.habits.size() as f32 / USUAL_SIZE);
    features.add(Feature::TextSize, size);
    features.add(Feature::Tidiness, tidiness);
    features.add(Feature::ShareInTidyText, log_odds * tidiness);
    features.add(Feature::ShareInLongText, log_odds * size);
    features.flag(Feature::LeavesError, candidate.next_error.is_some());
    features.flag(
        Feature::FollowsError,
        context.site.tokens_since_error().is_some_and(|it| it < AFTERMATH),
    );
    features.flag(Feature::LosesWords, any(&|it| context.lost(it) > 0));
    features.flag(
        Feature::MakesUpWords,
        any(&|it| context.makes_up(it))
            || candidate.features.has(Feature::ReservedWord)
            || candidate.features.has(Feature::BlockFilled),
    );
    features.flag(
        Feature::HasSeveralEdits,
        candidate.splices.iter().filter(|it| !it.is_of_layout()).count() > 1,
    );
    features.flag(Feature::MovesLines, any(&|it| it.is_of_layout() && !it.is_echo));
    features.flag(Feature::ChangesText, any(&|it| it.rewrite().is_some()));
    features.flag(Feature::OnlyInserts, !any(&|it| it.deleted > 0));
    features.flag(Feature::AddsStop, inserts(Role::Stop));
    features.flag(Feature::AddsEmptyItem, candidate.features.has(Feature::EmptyItem));
    features.flag(Feature::AddsCloser, inserts(Role::Closer));
    features.flag(Feature::AddsOperator, inserts(Role::Operator));
    features.flag(Feature::MendsLookAlike, candidate.features.has(Feature::LookAlike));
    features
}

/// Whether a splice drops punctuation that was probably typed on purpose: a part of `**` or `+=`,
/// or a mark that starts a line. An em dash may likewise be a comment mark that was autocorrected.
fn may_misread_mark(context: &ErrorContext<'_, '_>, splice: &Splice) -> bool {
    let ErrorContext { site, facts, index, .. } = *context;
    if let Some(rewrite) = splice.rewrite() {
        let Some((mark, _)) = &facts.comment else { return false };
        let mut look_alikes = site.text()[rewrite.span.range()].chars().filter_map(LookAlike::of);
        return look_alikes
            .any(|it| it.name() == "em dash" && mark.starts_with(&it.ascii().repeat(2)));
    }
    let is_mark = |it: usize| {
        matches!(context.role(it), Role::Operator | Role::Invalid)
            && site.token_text(it).contains(|it: char| !it.is_alphanumeric() && !it.is_control())
            && !context.is_lone_quote(it)
            && !context.is_data(it)
    };
    let joins = |it: usize| it > 0 && index.is_tight(it) && is_mark(it - 1) && is_mark(it);
    let leads_line = |it: usize| index.starts_line(it) && !index.starts_line(it + 1);
    splice.inserted.is_empty()
        && (splice.at..splice.end())
            .any(|it| is_mark(it) && leads_line(it) || joins(it) || joins(it + 1))
}

/// Whether a splice ends a header before a bracket that ends its line, in a language with a layout.
/// The author most likely opened a block with it, and `if a: {` is no such thing.
fn may_misread_brace(context: &ErrorContext<'_, '_>, splice: &Splice) -> bool {
    let (next, layout) = (splice.end(), context.site.language().settings().layout());
    let opens_block = |layout: &Layout| {
        let after = splice.apply(context.site.trial_at(splice.at)?)?;
        after.insert(layout.newline())?.insert(layout.indent()?)
    };
    context.role(next) == Role::Opener
        && context.index.starts_line(next + 1)
        && layout.and_then(opens_block).is_some()
}

/// Whether a splice closes a bracket before a token that only a filter makes. In `f"{a or b"`, what the
/// bracket then takes in may have been meant as text.
fn may_misread_text(context: &ErrorContext<'_, '_>, splice: &Splice) -> bool {
    let next = context.kind(splice.end());
    splice.inserted.iter().any(|&it| context.facts.role(it) == Role::Closer)
        && !next.is_reserved()
        && context.site.language().settings().spelling(next).is_none()
}

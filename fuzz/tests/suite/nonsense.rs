//! A strategy that returns random steps.

use std::hash::{DefaultHasher, Hash, Hasher};

use lrmend::{ErrorSite, Production, Repair, Rule, Span, Step, Strategy, TokenKind};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// It offers so many repairs that some of them are valid, in ways that no sane strategy tries.
pub struct Nonsense;

impl Strategy for Nonsense {
    fn name(&self) -> &str {
        "nonsense"
    }

    fn recover(&self, site: &ErrorSite<'_>) -> Vec<Repair> {
        let mut hasher = DefaultHasher::new();
        (site.tokens().kinds(), site.position()).hash(&mut hasher);
        let random = &mut ChaCha8Rng::seed_from_u64(hasher.finish());
        (0..100).map(|_| repair(site, random)).collect()
    }
}

fn repair(site: &ErrorSite<'_>, random: &mut ChaCha8Rng) -> Repair {
    let back = if random.random_bool(0.5) { 0 } else { index(random, 2) };
    let mut position = site.position().saturating_sub(back);
    let steps = (0..random.random_range(0..6)).map(|_| step(site, &mut position, random));
    let repair = Repair::new(steps).going_back(back).with_confidence(random.random_range(0.8..1.2));
    if random.random_bool(0.2) { repair.quiet() } else { repair }
}

/// Mostly one below `count`, but also one that is just or far out of range.
fn index(random: &mut ChaCha8Rng, count: usize) -> usize {
    if random.random_bool(0.02) { usize::MAX } else { random.random_range(0..count + 2) }
}

fn step(site: &ErrorSite<'_>, position: &mut usize, random: &mut ChaCha8Rng) -> Step {
    let grammar = site.language().grammar();
    let step = match random.random_range(0..10) {
        0 => Step::Keep,
        1 => Step::Delete,
        2 | 3 => Step::Insert(TokenKind::from_index(index(random, grammar.tokens().len()))),
        4 => Step::InsertRule(Rule::from_index(index(random, grammar.rules().len()))),
        5 | 6 => Step::Pop,
        7 => Step::Reduce(Production::from_index(index(random, grammar.productions().len()))),
        8 => Step::ShiftError,
        _ => rewrite(site, position, random),
    };
    *position += usize::from(matches!(step, Step::Keep | Step::Delete));
    step
}

fn rewrite(site: &ErrorSite<'_>, position: &mut usize, random: &mut ChaCha8Rng) -> Step {
    let (language, tokens) = (site.language(), site.tokens());
    let start = tokens.span(*position).start();
    *position += random.random_range(0..3);
    let end = tokens.gap_before(*position).start().max(start);
    let mut nudge = |offset: usize| match random.random_range(0..10) {
        0 => offset.saturating_sub(index(random, 2)),
        1 => offset.saturating_add(index(random, 2)),
        _ => offset,
    };
    let span = Span::new(nudge(start), nudge(end));
    let spellings = language.grammar().tokens().filter_map(|it| language.settings().spelling(it));
    let words: Vec<&str> = spellings.chain([" ", "\n", "@", "// c", "/* c */", "/*"]).collect();
    let text = (0..random.random_range(0..3)).map(|_| words[random.random_range(0..words.len())]);
    Step::Rewrite(span, text.collect())
}

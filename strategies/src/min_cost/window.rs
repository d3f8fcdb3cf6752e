//! The cheapest way to edit each stretch of the next tokens into each rule of the grammar.
//!
//! The edits form an automaton. Its *spots* are a position and the number of shifts since the
//! last edit, and a last spot at which the repair holds and all is free. Spots are numbered so
//! that no move leads back.

use lrmend::{ErrorSite, Symbol, TokenKind};

/// Twice the cost, and one more if the repair holds inside the window and not by running off its
/// end. Sums saturate, which keeps them lower bounds.
pub(super) type Score = i16;
pub(super) const NEVER: Score = Score::MAX;

/// A score for each spot.
pub(super) type Scores<const SPOTS: usize> = [Score; SPOTS];

/// A longer `hold` counts as this, which can only lower a cost.
const LONGEST_HOLD: usize = 5;
/// So many scores fit in registers. It divides the number of spots.
const BAND: usize = 32;

pub(super) struct Window<'a, const SPOTS: usize> {
    site: &'a ErrorSite<'a>,
    hold: usize,
    /// Each token, and the score of deleting it.
    tokens: Vec<(TokenKind, Score)>,
    /// For each rule and each spot at which its text ends, the score from each earlier spot.
    rules: Vec<Vec<Scores<SPOTS>>>,
}

fn score(cost: u32) -> Score {
    Score::try_from(cost.saturating_mul(2)).unwrap_or(NEVER)
}

/// Lowers each score to the other's, and tells whether any changed.
pub(super) fn lower<const SPOTS: usize>(scores: &mut Scores<SPOTS>, to: &Scores<SPOTS>) -> bool {
    let mut changes = 0;
    for (score, &other) in scores.iter_mut().zip(to) {
        changes |= *score ^ other.min(*score);
        *score = other.min(*score);
    }
    changes != 0
}

impl<'a, const SPOTS: usize> Window<'a, SPOTS> {
    const HOLDS: usize = SPOTS - 1;
    /// What crossing one symbol takes from the budget.
    const STEPS: usize = SPOTS / 24;

    /// None if the budget is down to `reserve` before it is done.
    pub fn new(site: &'a ErrorSite<'a>, reserve: u64) -> Option<Self> {
        let (grammar, settings) = (site.language().grammar(), site.language().settings());
        let least_steps = 2 * grammar_size(site) * SPOTS * Self::STEPS;
        if site.budget().left() < reserve + least_steps as u64 {
            return None;
        }
        let hold = settings.hold().min(LONGEST_HOLD);
        let kinds = (site.position()..=site.input().clamp(site.position() + Self::HOLDS))
            .map(|it| site.input().kind(it));
        let tokens = kinds.take(Self::HOLDS / hold).map(|token| match token {
            TokenKind::END => (token, NEVER),
            _ => (token, score(settings.delete_cost(token))),
        });
        let rules = vec![vec![[NEVER; SPOTS]; SPOTS]; grammar.rules().len()];
        let mut window = Self { site, hold, tokens: tokens.collect(), rules };
        for end in (0..window.tokens.len() * hold).chain([Self::HOLDS]) {
            window.settle(end, reserve)?;
        }
        Some(window)
    }

    /// Works out the texts that end at a spot. Those that end earlier are known.
    fn settle(&mut self, end: usize, reserve: u64) -> Option<()> {
        let grammar = self.site.language().grammar();
        let mut at_end = [NEVER; SPOTS];
        at_end[end] = 0;
        // The last round in which each rule got cheaper.
        let mut changed = vec![0; grammar.rules().len()];
        let mut round = 0;
        let productions: Vec<_> = grammar.productions().collect();
        while changed.contains(&round) {
            round += 1;
            // Grammars tend to define a rule after its uses.
            for &production in productions.iter().rev() {
                let (rule, symbols) = (grammar.rule_of(production), grammar.symbols(production));
                let mut rules = symbols.iter().filter_map(|symbol| symbol.rule());
                if round == 1 || rules.any(|it| changed[it.index()] + 1 >= round.max(2)) {
                    let scores = self.before(symbols, at_end);
                    if lower(&mut self.rules[rule.index()][end], &scores) {
                        changed[rule.index()] = round;
                    }
                }
            }
            (self.site.budget().left() > reserve).then_some(())?;
        }
        Some(())
    }

    /// The spot of a trial, unless it is past the window or holds.
    pub fn spot(&self, position: usize, shifts: usize) -> Option<usize> {
        let offset = position - self.site.position();
        (offset < self.tokens.len() && shifts < self.hold)
            .then(|| offset * self.hold + self.hold - 1 - shifts)
    }

    /// The scores before some symbols, given those after them.
    pub fn before(&self, symbols: &[Symbol], mut scores: Scores<SPOTS>) -> Scores<SPOTS> {
        for &symbol in symbols.iter().rev() {
            self.site.budget().spend(Self::STEPS);
            scores = match symbol {
                Symbol::Token(token) => self.before_token(token, &scores),
                Symbol::Rule(rule) => before_rule(&self.rules[rule.index()], &scores),
            };
            if scores.iter().fold(NEVER, |all, score| all & score) == NEVER {
                break;
            }
        }
        scores
    }

    /// Any number of deletions, and then the token is inserted or shifted.
    fn before_token(&self, wanted: TokenKind, after: &Scores<SPOTS>) -> Scores<SPOTS> {
        let settings = self.site.language().settings();
        let insertion =
            if settings.can_insert(wanted) { score(settings.insert_cost(wanted)) } else { NEVER };
        let (hold, free) = (self.hold, after[Self::HOLDS]);
        let mut scores = [NEVER; SPOTS];
        scores[Self::HOLDS] = free;
        let mut from_next = free;
        for (offset, &(token, deletion)) in self.tokens.iter().enumerate().rev() {
            // Spot `first` needs one more shift, and `last` has just had an edit.
            let (first, last) = (offset * hold, offset * hold + hold - 1);
            let edited =
                insertion.saturating_add(after[last]).min(deletion.saturating_add(from_next));
            // A fixed length is quicker. What it covers of earlier positions is written again.
            match scores[..=last].last_chunk_mut::<LONGEST_HOLD>() {
                Some(chunk) => *chunk = [edited; LONGEST_HOLD],
                None => scores[first..=last].fill(edited),
            }
            if token == wanted {
                for spot in first..=last {
                    let shifted = if spot == first || token == TokenKind::END {
                        free.saturating_add(1)
                    } else if offset + 1 == self.tokens.len() {
                        free
                    } else {
                        after[spot + hold - 1]
                    };
                    scores[spot] = edited.min(shifted);
                }
            }
            from_next = scores[last];
        }
        scores
    }
}

fn before_rule<const SPOTS: usize>(ends: &[Scores<SPOTS>], after: &Scores<SPOTS>) -> Scores<SPOTS> {
    let mut scores = [NEVER; SPOTS];
    // No text starts after its end, so each band of starts needs only the ends from there on.
    for first in (0..SPOTS).step_by(BAND) {
        let mut band = [NEVER; BAND];
        for (starts, &rest) in ends.iter().zip(after).skip(first).filter(|it| *it.1 != NEVER) {
            for (best, start) in band.iter_mut().zip(&starts[first..first + BAND]) {
                *best = (*best).min(start.saturating_add(rest));
            }
        }
        scores[first..first + BAND].copy_from_slice(&band);
    }
    scores
}

/// The number of symbols in all productions.
fn grammar_size(site: &ErrorSite<'_>) -> usize {
    let grammar = site.language().grammar();
    grammar.productions().map(|production| grammar.symbols(production).len()).sum()
}

//! A lower bound on what must be inserted before a stack can read a token.
//!
//! It is exact where the tables have no conflicts. It is worked out one level of the stack at a
//! time, and what a level needs depends on its state alone, so a language keeps that.

use std::sync::{Arc, OnceLock};

use lrmend::{ErrorSite, Language, Rule, Stack, State, Symbol, TokenKind};
use rustc_hash::FxHashMap;

use super::UNREACHABLE;

/// Below this many levels the bound is 0, which also limits the recursion.
const DEEPEST: usize = 500;

/// What can be done on top of one state without popping it.
struct Level {
    /// For each token, the cost of making it readable.
    costs: Vec<u32>,
    /// The ways further down: a cost, the states that are popped, and the rule that is reduced.
    exits: Vec<(u32, usize, Rule)>,
}

struct InsertionCosts {
    /// The cost of each rule's cheapest text.
    texts: Vec<u32>,
    /// For each rule and token, the cheapest start of the rule's text before that token.
    approaches: Vec<Vec<u32>>,
    /// For each state, its level as the top state, and then after each rule reduced onto it.
    levels: Vec<OnceLock<Vec<OnceLock<Level>>>>,
}

impl InsertionCosts {
    fn of(language: &Language) -> Self {
        let grammar = language.grammar();
        let mut insertions = Self {
            texts: vec![UNREACHABLE; grammar.rules().len()],
            approaches: vec![vec![UNREACHABLE; grammar.tokens().len()]; grammar.rules().len()],
            levels: language.tables().states().map(|_| OnceLock::new()).collect(),
        };
        let mut is_settled = false;
        while !std::mem::replace(&mut is_settled, true) {
            for rule in grammar.rules().collect::<Vec<_>>().into_iter().rev() {
                let mut approach = insertions.approaches[rule.index()].clone();
                let alternatives = grammar.alternatives(rule).iter();
                let texts = alternatives
                    .map(|&it| insertions.cross(language, grammar.symbols(it), 0, &mut approach));
                let text = texts.min().unwrap_or(UNREACHABLE);
                is_settled &= text == insertions.texts[rule.index()]
                    && approach == insertions.approaches[rule.index()];
                (insertions.texts[rule.index()], insertions.approaches[rule.index()]) =
                    (text, approach);
            }
        }
        insertions
    }

    /// Inserts some symbols, starting at a cost. Lowers the cost of each token that is met on the
    /// way, and gives the cost at the end.
    fn cross(
        &self,
        language: &Language,
        symbols: &[Symbol],
        mut cost: u32,
        costs: &mut [u32],
    ) -> u32 {
        let settings = language.settings();
        for &symbol in symbols {
            cost += match symbol {
                Symbol::Token(token) => {
                    costs[token.index()] = costs[token.index()].min(cost);
                    if settings.can_insert(token) {
                        settings.insert_cost(token)
                    } else {
                        UNREACHABLE
                    }
                }
                Symbol::Rule(rule) => {
                    for (best, inside) in costs.iter_mut().zip(&self.approaches[rule.index()]) {
                        *best = (*best).min(cost + inside);
                    }
                    self.texts[rule.index()]
                }
            };
            if cost >= UNREACHABLE {
                return UNREACHABLE;
            }
        }
        cost
    }

    fn level(&self, language: &Language, state: State, reduced: Option<Rule>) -> &Level {
        let levels = self.levels[state.index()]
            .get_or_init(|| language.grammar().rules().map(|_| OnceLock::new()).collect());
        // The accepting rule is never reduced, so its place is free for the top state.
        let place = reduced.unwrap_or(Rule::ACCEPT).index();
        levels[place].get_or_init(|| self.explore(language, state, reduced))
    }

    fn explore(&self, language: &Language, state: State, reduced: Option<Rule>) -> Level {
        let (grammar, tables) = (language.grammar(), language.tables());
        let mut costs = vec![UNREACHABLE; grammar.tokens().len()];
        let mut exits: Vec<(u32, usize, Rule)> = Vec::new();
        let mut pending = vec![(0, reduced)];
        while let Some((before, reduced)) = pending.pop() {
            let top = reduced.and_then(|rule| tables.goto(state, rule)).unwrap_or(state);
            for item in tables.kernel(top) {
                let cost = self.cross(language, item.rest(grammar), before, &mut costs);
                let pops = item.dot() - usize::from(reduced.is_some());
                let rule = grammar.rule_of(item.production());
                let known = exits.iter().position(|exit| (exit.1, exit.2) == (pops, rule));
                if cost < known.map_or(UNREACHABLE, |place| exits[place].0) {
                    known.map(|place| exits.swap_remove(place));
                    exits.push((cost, pops, rule));
                    pending.extend((pops == 0).then_some((cost, Some(rule))));
                }
            }
        }
        exits.retain(|exit| exit.1 > 0);
        exits.sort_unstable();
        Level { costs, exits }
    }
}

/// The distances of one error's stacks.
pub(crate) struct Distances<'a> {
    site: &'a ErrorSite<'a>,
    insertions: Arc<InsertionCosts>,
    known: FxHashMap<(Stack<'a>, Rule, TokenKind), u32>,
}

impl<'a> Distances<'a> {
    pub fn new(site: &'a ErrorSite<'a>) -> Self {
        Self {
            site,
            insertions: site.language().cached(InsertionCosts::of),
            known: FxHashMap::with_capacity_and_hasher(112, Default::default()),
        }
    }

    /// At least how much the insertions cost after which the stack reads the token.
    pub fn to(&mut self, stack: Stack<'a>, token: TokenKind) -> u32 {
        if token == TokenKind::INVALID {
            return UNREACHABLE;
        }
        let Self { site, insertions, known } = self;
        Descent { language: site.language(), insertions, known, token }.from(stack, None, 0)
    }
}

struct Descent<'s, 'a> {
    language: &'s Language,
    insertions: &'s InsertionCosts,
    known: &'s mut FxHashMap<(Stack<'a>, Rule, TokenKind), u32>,
    token: TokenKind,
}

impl<'a> Descent<'_, 'a> {
    fn from(&mut self, stack: Stack<'a>, reduced: Option<Rule>, depth: usize) -> u32 {
        let level = self.insertions.level(self.language, stack.state(), reduced);
        let mut best = level.costs[self.token.index()];
        for &(cost, pops, rule) in &level.exits {
            if cost >= best {
                break;
            }
            let below = stack.below(pops).filter(|_| depth < DEEPEST);
            let rest = below.map_or(0, |below| {
                let key = (below, rule, self.token);
                self.known.get(&key).copied().unwrap_or_else(|| {
                    let rest = self.from(below, Some(rule), depth + 1);
                    self.known.insert(key, rest);
                    rest
                })
            });
            best = best.min(cost + rest);
        }
        best
    }
}

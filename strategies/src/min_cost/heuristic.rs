//! The A* heuristic: the exact cost that a partial repair must still spend, as far as the grammar
//! knows it.
//!
//! It takes milliseconds to set up, so only hard errors get it. It is still a lower bound where
//! precedence refuses a text, where the repair runs off the window, and on very deep stacks.

use lrmend::{ErrorSite, Item, Rule, Stack, Trial};
use rustc_hash::FxHashMap;

use super::window::{NEVER, Score, Scores, Window, lower};

/// Below this many levels all is free, which also limits the recursion.
const DEEPEST: usize = 200;

/// A heuristic, whatever its size.
pub(super) trait Heuristic<'a> {
    fn score(&mut self, trial: Trial<'a>, shifts: usize) -> Score;

    /// The bound for a trial that has just shifted `shifts` input tokens in a row.
    fn remaining(&mut self, trial: Trial<'a>, shifts: usize) -> u32 {
        self.score(trial, shifts) as u32 / 2
    }
}

/// The smallest heuristic in which the cheapest repairs hold, or else the widest that can be had
/// before the budget is down to `reserve`.
pub(super) fn of<'a>(site: &'a ErrorSite<'a>, reserve: u64) -> Option<Box<dyn Heuristic<'a> + 'a>> {
    let mut widest = None;
    for make in [Paths::<32>::boxed, Paths::<64>::boxed, Paths::<128>::boxed] {
        let Some(heuristic) = make(site, reserve) else { break };
        if widest.insert(heuristic).score(site.trial(), 0) % 2 == 1 {
            break;
        }
    }
    widest
}

struct Paths<'a, const SPOTS: usize> {
    site: &'a ErrorSite<'a>,
    window: Window<'a, SPOTS>,
    /// The scores of a stack as it is, or once a rule is reduced onto it.
    known: FxHashMap<(Stack<'a>, Option<Rule>), Scores<SPOTS>>,
}

impl<'a, const SPOTS: usize> Heuristic<'a> for Paths<'a, SPOTS> {
    fn score(&mut self, trial: Trial<'a>, shifts: usize) -> Score {
        let Some(spot) = self.window.spot(trial.position(), shifts) else { return 0 };
        let stack = trial.stack();
        if let Some(scores) = self.known.get(&(stack, None)) {
            return scores[spot];
        }
        let mut scores = [NEVER; SPOTS];
        for &item in self.site.language().tables().kernel(stack.state()) {
            lower(&mut scores, &self.by_item(item, stack.below(item.dot()), 0));
        }
        self.known.insert((stack, None), scores);
        scores[spot]
    }
}

impl<'a, const SPOTS: usize> Paths<'a, SPOTS> {
    fn boxed(site: &'a ErrorSite<'a>, reserve: u64) -> Option<Box<dyn Heuristic<'a> + 'a>> {
        let window = Window::new(site, reserve)?;
        Some(Box::new(Self { site, window, known: FxHashMap::default() }))
    }

    /// The scores of finishing an item, which started on `base`, and going on from there.
    fn by_item(&mut self, item: Item, base: Option<Stack<'a>>, depth: usize) -> Scores<SPOTS> {
        let grammar = self.site.language().grammar();
        let rule = grammar.rule_of(item.production());
        let after = match base {
            Some(base) if rule != Rule::ACCEPT && depth < DEEPEST => {
                self.after_reduction(base, rule, depth + 1)
            }
            _ => [0; SPOTS],
        };
        self.window.before(item.rest(grammar), after)
    }

    fn after_reduction(&mut self, stack: Stack<'a>, reduced: Rule, depth: usize) -> Scores<SPOTS> {
        if let Some(&scores) = self.known.get(&(stack, Some(reduced))) {
            return scores;
        }
        let (grammar, tables) = (self.site.language().grammar(), self.site.language().tables());
        // Items that start on this same stack lead to more rules, and may lead round in a circle.
        let (mut rules, mut scores, mut links) = (vec![reduced], Vec::new(), Vec::new());
        while let Some(&rule) = rules.get(scores.len()) {
            let mut best = [NEVER; SPOTS];
            let state = tables.goto(stack.state(), rule);
            for &item in state.map_or(&[][..], |state| tables.kernel(state)) {
                let next = grammar.rule_of(item.production());
                let is_settled =
                    next == Rule::ACCEPT || self.known.contains_key(&(stack, Some(next)));
                if item.dot() > 1 || is_settled {
                    lower(&mut best, &self.by_item(item, stack.below(item.dot() - 1), depth));
                } else {
                    let place = rules.iter().position(|&it| it == next).unwrap_or(rules.len());
                    rules.extend((place == rules.len()).then_some(next));
                    links.push((scores.len(), item, place));
                }
            }
            scores.push(best);
        }
        let mut is_settled = false;
        while !std::mem::replace(&mut is_settled, true) {
            for &(from, item, to) in links.iter().rev() {
                let through = self.window.before(item.rest(grammar), scores[to]);
                is_settled &= !lower(&mut scores[from], &through);
            }
        }
        self.known.extend(rules.iter().zip(&scores).map(|(&rule, &it)| ((stack, Some(rule)), it)));
        scores[0]
    }
}

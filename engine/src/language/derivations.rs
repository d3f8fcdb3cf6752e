//! The cheapest texts that the tables take, from a state to the end of what is open in it.
//!
//! Precedence and conflicts can make the tables refuse a text that the grammar allows. They do
//! so in two ways: a shift is gone, or a reduction is not made before certain tokens. So each
//! text carries the set of tokens that may not come next. Without conflicts that set is always
//! empty, and the grammar's own cheapest texts are the answer at once.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Language, Move};
use crate::ids::{Rule, State, Symbol, TokenKind};
use crate::limits;
use crate::tables::Item;
use crate::token_set::TokenSet;

/// Longer texts are given up. Conflicts may force a few times the longest that a rule needs.
const LONGEST_WAY: usize = 4 * limits::SHORTEST_TEXT;

/// Forbidden lookaheads: a set of tokens that may not come next, by number.
/// 0 is the empty set.
pub(crate) type Forbidden = u32;

#[derive(Clone, Default)]
pub(crate) struct Way {
    pub tokens: Vec<TokenKind>,
    pub cost: u64,
    pub forbidden: Forbidden,
}

/// A way to finish a production that reaches further down the stack.
pub(crate) struct Exit {
    pub way: Way,
    pub pops: usize,
    /// [`Rule::ACCEPT`] ends the parse.
    pub rule: Rule,
}

/// A rule to derive, the state that it starts in, and the tokens that it may not start with.
type Goal = (State, Rule, Forbidden);

#[derive(Default)]
struct Derivation {
    /// A Pareto front, by cost and by the lookaheads that are forbidden.
    ways: Vec<Way>,
    /// Whether all the rule's productions are tried, and not just the grammar's cheapest.
    is_wide: bool,
    users: Vec<Goal>,
}

#[derive(Default)]
pub(crate) struct Derivations {
    /// Set `n` is at `n - 1`.
    sets: Vec<TokenSet>,
    derivations: FxHashMap<Goal, Derivation>,
    stale: Vec<Goal>,
    narrow: Vec<Goal>,
    exits: FxHashMap<(State, Option<Rule>, Forbidden), Rc<[Exit]>>,
}

/// Whether the parser accepts any text that can be spelled.
pub(super) fn has_sentence(language: &Language) -> bool {
    !Derivations::default().exits(language, State::START, None, 0).is_empty()
}

impl Derivations {
    /// The exits from a state that is the top one, or that a rule has just been reduced onto.
    pub fn exits(
        &mut self,
        language: &Language,
        state: State,
        reduced: Option<Rule>,
        forbidden: Forbidden,
    ) -> Rc<[Exit]> {
        loop {
            if let Some(exits) = self.exits.get(&(state, reduced, forbidden)) {
                return exits.clone();
            }
            let exits = self.find_exits(language, state, reduced, forbidden);
            if self.stale.is_empty() {
                self.exits.insert((state, reduced, forbidden), exits.into());
            }
            self.settle(language);
        }
    }

    fn find_exits(
        &mut self,
        language: &Language,
        state: State,
        reduced: Option<Rule>,
        forbidden: Forbidden,
    ) -> Vec<Exit> {
        let (tables, grammar) = (language.tables(), language.grammar());
        let mut found: Vec<((usize, Rule), Vec<Way>)> = Vec::new();
        let mut pending = vec![(reduced, Way { forbidden, ..Way::default() })];
        while let Some((reduced, before)) = pending.pop() {
            let Some(top) = reduced.map_or(Some(state), |it| tables.goto(state, it)) else {
                continue;
            };
            for &item in tables.kernel(top) {
                let rule = grammar.rule_of(item.production());
                let pops = item.dot() - usize::from(reduced.is_some());
                // Going round a left recursion only helps to allow a forbidden lookahead.
                if pops == 0 && reduced == Some(rule) && before.forbidden == 0 {
                    continue;
                }
                for way in self.finish(language, top, item, before.clone(), None) {
                    let place =
                        found.iter().position(|it| it.0 == (pops, rule)).unwrap_or_else(|| {
                            found.push(((pops, rule), Vec::new()));
                            found.len() - 1
                        });
                    if self.offer(&mut found[place].1, way.clone())
                        && pops == 0
                        && rule != Rule::ACCEPT
                    {
                        pending.push((Some(rule), way));
                    }
                }
            }
        }
        found.retain(|&((pops, rule), _)| pops > 0 || rule == Rule::ACCEPT);
        let exits = |((pops, rule), ways): (_, Vec<Way>)| {
            ways.into_iter().map(move |way| Exit { way, pops, rule })
        };
        found.into_iter().flat_map(exits).collect()
    }

    /// Works on the derivations that were asked for until none can be improved.
    fn settle(&mut self, language: &Language) {
        let texts = language.insertable_texts();
        loop {
            while let Some(goal) = self.stale.pop() {
                self.improve(language, goal);
            }
            // Goals that were met last are innermost, and widening them may be enough.
            let Some(goal) = self.narrow.pop() else { return };
            let derivation = self.derivations.entry(goal).or_default();
            let is_best = |way: &Way| {
                way.forbidden == 0 && Some(way.cost) == texts.cost(goal.1).map(u64::from)
            };
            if !derivation.ways.iter().any(is_best) {
                derivation.is_wide = true;
                self.stale.push(goal);
            }
        }
    }

    fn improve(&mut self, language: &Language, goal: Goal) {
        let (state, rule, forbidden) = goal;
        let Some(cheapest) = language.insertable_texts().production(rule) else { return };
        let derivation = self.derivations.entry(goal).or_default();
        let (mut ways, is_wide) = (derivation.ways.clone(), derivation.is_wide);
        let productions = if is_wide { language.grammar().alternatives(rule) } else { &[cheapest] };
        let mut is_improved = false;
        for &production in productions {
            let start = Way { forbidden, ..Way::default() };
            for way in self.finish(language, state, Item::new(production, 0), start, Some(goal)) {
                is_improved |= self.offer(&mut ways, way);
            }
        }
        if is_improved {
            let derivation = self.derivations.entry(goal).or_default();
            derivation.ways = ways;
            self.stale.extend(&derivation.users);
        }
    }

    /// The known ways to read the rest of an item and reduce it, after the way `before`.
    fn finish(
        &mut self,
        language: &Language,
        mut state: State,
        item: Item,
        before: Way,
        user: Option<Goal>,
    ) -> Vec<Way> {
        let (tables, grammar) = (language.tables(), language.grammar());
        let (machine, settings) = (language.machine(), language.settings());
        if settings.is_mistake(grammar.rule_of(item.production())) {
            return Vec::new();
        }
        let mut ways = vec![before];
        for &symbol in item.rest(grammar) {
            let mut longer = Vec::new();
            for way in &ways {
                let endings = match symbol {
                    Symbol::Rule(rule) => self.derive((state, rule, way.forbidden), user),
                    Symbol::Token(token) if self.forbids(way.forbidden, token) => continue,
                    Symbol::Token(token) => match machine.step(machine.row(state), token) {
                        Move::Accept => vec![Way::default()],
                        Move::Shift(_) if settings.can_insert(token) => {
                            let cost = settings.weight(grammar, token).into();
                            vec![Way { tokens: vec![token], cost, forbidden: 0 }]
                        }
                        _ => continue,
                    },
                };
                for Way { tokens, cost, forbidden } in endings {
                    let tokens = [&way.tokens[..], &tokens].concat();
                    self.offer(&mut longer, Way { tokens, cost: way.cost + cost, forbidden });
                }
            }
            ways = longer;
            match tables.successor(state, symbol) {
                Some(next) if !ways.is_empty() => state = next,
                _ => return ways,
            }
        }
        if let Some(overruled) = tables.overruled(state, item.production()) {
            ways.iter_mut().for_each(|way| way.forbidden = self.unite(way.forbidden, overruled));
        }
        ways
    }

    /// What is known of a goal so far. Its user is looked at again when that changes.
    fn derive(&mut self, goal: Goal, user: Option<Goal>) -> Vec<Way> {
        let derivation = self.derivations.entry(goal).or_insert_with(|| {
            self.stale.push(goal);
            self.narrow.push(goal);
            Derivation::default()
        });
        if let Some(user) = user.filter(|user| !derivation.users.contains(user)) {
            derivation.users.push(user);
        }
        derivation.ways.clone()
    }

    /// Adds a way, unless one of the others is as good.
    fn offer(&self, ways: &mut Vec<Way>, way: Way) -> bool {
        let is_as_good = |a: &Way, b: &Way| {
            let is_laxer =
                |forbids: &TokenSet| self.set(b.forbidden).is_some_and(|it| forbids.is_subset(it));
            a.cost <= b.cost && self.set(a.forbidden).is_none_or(is_laxer)
        };
        if way.tokens.len() > LONGEST_WAY || ways.iter().any(|it| is_as_good(it, &way)) {
            return false;
        }
        ways.retain(|other| !is_as_good(&way, other));
        ways.push(way);
        true
    }

    fn set(&self, forbidden: Forbidden) -> Option<&TokenSet> {
        self.sets.get((forbidden as usize).checked_sub(1)?)
    }

    fn forbids(&self, forbidden: Forbidden, token: TokenKind) -> bool {
        self.set(forbidden).is_some_and(|set| set.contains(token))
    }

    fn unite(&mut self, forbidden: Forbidden, more: &TokenSet) -> Forbidden {
        let mut union = more.clone();
        self.set(forbidden).map(|set| union.union_with(set));
        let place = self.sets.iter().position(|set| *set == union).unwrap_or_else(|| {
            self.sets.push(union);
            self.sets.len() - 1
        });
        place as Forbidden + 1
    }
}

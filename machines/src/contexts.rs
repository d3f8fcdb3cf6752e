//! Every place where a rule can stand, found by walking the LR tables.
//!
//! The places give refusals their examples. They also show whether the tables take each action that
//! the grammar calls for. Where a conflict has taken one away, the LR parser may refuse a sentence of
//! the grammar, and a machine must not accept that.

use lrmend::{Action, Production, Rule, State, Symbol, TokenKind, TokenSet};
use rustc_hash::FxHashMap;

use crate::Refusal;
use crate::rules::Rules;

pub(crate) struct Contexts<'a> {
    rules: &'a Rules,
    /// The shallowest first.
    pub list: Vec<Context<'a>>,
}

/// A rule that starts in a state, and some tokens that can follow it there.
pub(crate) struct Context<'a> {
    pub state: State,
    pub rule: Rule,
    pub followers: TokenSet,
    /// The context around it, and the symbols of that one's production before it.
    outer: Option<(usize, &'a [Symbol])>,
}

/// A shift or a reduction that some sentence needs.
#[derive(Clone, Copy)]
pub(crate) struct Decision {
    pub context: usize,
    pub production: Production,
    /// How many of its symbols are behind. With all of them, this is a reduction.
    pub dot: usize,
    pub token: TokenKind,
    pub state: State,
    /// Whether the tables do it.
    pub is_taken: bool,
}

impl<'a> Contexts<'a> {
    /// Finds the contexts, and shows each decision in them to a function.
    pub fn new(rules: &'a Rules, mut visit: impl FnMut(&Self, Decision)) -> Self {
        let (grammar, tables) = (rules.grammar(), rules.language.tables());
        let followers = grammar.token_set();
        let whole = Context { state: State::START, rule: Rule::ACCEPT, followers, outer: None };
        let (mut contexts, mut seen) = (Self { rules, list: vec![whole] }, FxHashMap::default());
        let mut context = 0;
        while let Some(&Context { state: start, rule, .. }) = contexts.list.get(context) {
            'productions: for &production in rules.alternatives(rule) {
                let (symbols, mut state) = (grammar.symbols(production), start);
                let decision = |dot, state, token, is_taken| Decision {
                    context,
                    production,
                    dot,
                    token,
                    state,
                    is_taken,
                };
                for (dot, &symbol) in symbols.iter().enumerate() {
                    match symbol {
                        Symbol::Token(token) => {
                            let action = tables.action(state, token);
                            let is_taken = matches!(action, Action::Shift(_) | Action::Accept);
                            visit(&contexts, decision(dot, state, token, is_taken));
                        }
                        Symbol::Rule(rule) => {
                            let (mut all, mut followers) =
                                (grammar.token_set(), grammar.token_set());
                            if rules.add_first(&symbols[dot + 1..], &mut all) {
                                all.union_with(&contexts.list[context].followers);
                            }
                            let seen = seen.entry((state, rule)).or_insert(grammar.token_set());
                            followers.extend(all.iter().filter(|&token| seen.insert(token)));
                            if !followers.is_empty() {
                                let outer = Some((context, &symbols[..dot]));
                                contexts.list.push(Context { state, rule, followers, outer });
                            }
                        }
                    }
                    let Some(next) = tables.successor(state, symbol) else { continue 'productions };
                    state = next;
                }
                for token in contexts.list[context].followers.iter() {
                    let is_taken = tables.action(state, token) == Action::Reduce(production);
                    visit(&contexts, decision(symbols.len(), state, token, is_taken));
                }
            }
            context += 1;
        }
        contexts
    }

    /// Whether a context is the direct left recursion of its rule.
    pub fn is_at_own_start(&self, context: usize) -> bool {
        let Context { rule, outer, .. } = self.list[context];
        outer.is_some_and(|(outer, before)| before.is_empty() && self.list[outer].rule == rule)
    }

    /// The start of an input that leads into a context and through some more tokens, and then `next`.
    pub fn example(&self, context: usize, more: &[TokenKind], next: TokenKind) -> String {
        let outers = std::iter::successors(self.list[context].outer, |it| self.list[it.0].outer);
        let outers: Vec<&[Symbol]> = outers.map(|(_, before)| before).collect();
        let mut text = self.rules.text(outers.into_iter().rev().flatten());
        text.extend(more);
        format!("{} • {}", self.rules.names(text), self.rules.name(next)).trim_start().into()
    }

    pub fn example_of(&self, decision: Decision) -> String {
        let before = &self.rules.grammar().symbols(decision.production)[..decision.dot];
        self.example(decision.context, &self.rules.text(before), decision.token)
    }

    /// The refusal for a decision that the tables do not take.
    pub fn refuse(&self, decision: Decision) -> Refusal {
        let (grammar, kind) = (self.rules.grammar(), self.rules.language.tables().kind());
        let reason = format!(
            "the {} tables settle a conflict against {}, so the LR parser may refuse what the \
             grammar allows",
            kind.name(),
            grammar.describe(decision.production)
        );
        self.rules.refuse(grammar.rule_of(decision.production), reason, self.example_of(decision))
    }
}

/// Refuses a grammar of which the LR parser may accept only a part.
pub(crate) fn refuse_restricted(rules: &Rules) -> Result<(), Refusal> {
    let mut lost = None;
    let contexts = Contexts::new(rules, |_, it| lost = lost.or((!it.is_taken).then_some(it)));
    lost.map_or(Ok(()), |decision| Err(contexts.refuse(decision)))
}

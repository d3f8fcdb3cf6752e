//! The precedence relations between tokens, and the class of grammars that have them.
//!
//! - `a < b` if `b` can be the first token of a phrase that comes after `a`.
//! - `a = b` if they are neighbours in a production, with at most a rule between them.
//! - `a > b` if `a` can be the last token of a phrase that comes before `b`.
//!
//! Each is a shift or a reduction of the LR parser. So where two clash, the one that `%left` and its
//! kin have taken out of the LR tables goes here too, and both parsers accept the same.

use std::collections::{BTreeMap, BTreeSet};

use lrmend::{Rule, Symbol, TokenKind, TokenSet};

use crate::contexts::{Contexts, Decision};
use crate::rules::Rules;
use crate::{Refusal, Table};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Relation {
    Yields,
    Equals,
    Takes,
}

impl Relation {
    pub fn sign(self) -> &'static str {
        match self {
            Self::Yields => "<",
            Self::Equals => "=",
            Self::Takes => ">",
        }
    }
}

/// The end of the input also stands for its start.
pub(super) struct Relations {
    /// By the left token, and then the right.
    cells: Vec<Vec<Option<Relation>>>,
    /// For a token and a rule after it, the tokens that can come next.
    places: BTreeMap<(TokenKind, Rule), TokenSet>,
}

impl Relations {
    pub fn new(rules: &Rules) -> Result<Self, Refusal> {
        refuse_other_than_operator_grammar(rules)?;
        let (grammar, tables) = (rules.grammar(), rules.language.tables());
        let token_before = |state| tables.symbol_of(state).and_then(Symbol::token);
        let unsettled = tables.conflicts().iter().map(|it| (it.state(), it.token()));
        let unsettled: BTreeSet<_> = unsettled.collect();
        let (mut needed, mut overruled, mut lost) = (BTreeMap::new(), BTreeMap::new(), None);
        let contexts = Contexts::new(rules, |contexts, decision| {
            let Decision { production, dot, token, .. } = decision;
            let (before, rest) = grammar.symbols(production).split_at(dot);
            let outside = token_before(contexts.list[decision.context].state);
            let (left, relation) = match (before.iter().rev().find_map(|it| it.token()), rest) {
                (Some(left), []) => (left, Relation::Takes),
                (Some(left), _) => (left, Relation::Equals),
                (None, [_, ..]) if token != TokenKind::END => {
                    (outside.unwrap_or(TokenKind::END), Relation::Yields)
                }
                // No relation tells of accepting, or of a production without a token.
                _ => return lost = lost.or((!decision.is_taken).then_some(decision)),
            };
            let key = (left, token, relation);
            if decision.is_taken || unsettled.contains(&(decision.state, token)) {
                needed.entry(key).or_insert(decision);
            }
            if !decision.is_taken {
                overruled.entry(key).or_insert(decision);
            }
        });
        let mut cells = vec![vec![None; grammar.tokens().len()]; grammar.tokens().len()];
        for (&(left, right, relation), &decision) in &needed {
            if let Some(other) = cells[left.index()][right.index()].replace(relation) {
                let [one, two] = [other, relation]
                    .map(|it| format!("{} {} {}", rules.name(left), it.sign(), rules.name(right)));
                let reason = format!("both {one} and {two} hold, and no precedence settles it");
                let examples = [needed[&(left, right, other)], decision];
                let example = examples.map(|it| contexts.example_of(it)).join(" and ");
                return Err(rules.refuse(grammar.rule_of(decision.production), reason, example));
            }
        }
        // A relation holds everywhere or nowhere, so it cannot be overruled in one place alone.
        let in_part = overruled.iter().find(|(key, _)| needed.contains_key(key)).map(|it| *it.1);
        if let Some(decision) = lost.or(in_part) {
            return Err(contexts.refuse(decision));
        }
        let mut places = BTreeMap::new();
        for context in &contexts.list {
            let key = (token_before(context.state).unwrap_or(TokenKind::END), context.rule);
            places.entry(key).or_insert(grammar.token_set()).union_with(&context.followers);
        }
        Ok(Self { cells, places })
    }

    pub fn between(&self, left: TokenKind, right: TokenKind) -> Option<Relation> {
        self.cells[left.index()][right.index()]
    }

    /// Whether a rule can stand between two tokens.
    pub fn has_place(&self, left: TokenKind, rule: Rule, right: TokenKind) -> bool {
        self.places.get(&(left, rule)).is_some_and(|followers| followers.contains(right))
    }

    /// The shortest run of tokens that relates two. Of those it is the cheapest, and then one that
    /// opens no phrase. A run that opens a phrase and ends it would leave the two as they were.
    pub fn bridge(
        &self,
        rules: &Rules,
        left: TokenKind,
        right: TokenKind,
    ) -> Option<Vec<TokenKind>> {
        // Whether a run has opened a phrase, once it goes on to a token.
        let step = |(run, has_opened): &(Vec<TokenKind>, bool), token| match self
            .between(*run.last().unwrap_or(&left), token)?
        {
            Relation::Takes if *has_opened => None,
            relation => Some(*has_opened || relation == Relation::Yields),
        };
        let (tokens, mut seen) = (rules.tokens(), BTreeSet::new());
        let mut runs = vec![(Vec::new(), false)];
        while !runs.is_empty() {
            if let Some(found) = runs.iter().position(|run| step(run, right).is_some()) {
                return Some(runs.swap_remove(found).0);
            }
            for run in std::mem::take(&mut runs) {
                for &token in tokens.iter().filter(|&&token| token != TokenKind::END) {
                    let has_opened = step(&run, token).filter(|&it| seen.insert((token, it)));
                    runs.extend(has_opened.map(|it| ([&run.0[..], &[token]].concat(), it)));
                }
            }
            runs.sort_by_cached_key(|(run, has_opened)| (rules.weight(run), *has_opened));
        }
        None
    }

    pub fn table(&self, rules: &Rules) -> Table {
        let tokens = rules.tokens();
        let row = |&left: &TokenKind| {
            let signs =
                tokens.iter().map(|&right| self.between(left, right).map_or("", Relation::sign));
            [rules.name(left)].into_iter().chain(signs.map(String::from)).collect::<Vec<_>>()
        };
        let columns = [String::new()].into_iter().chain(tokens.iter().map(|&it| rules.name(it)));
        Table::new(
            "Relations of the stack's top token to the next",
            columns,
            tokens.iter().map(row),
        )
    }
}

fn refuse_other_than_operator_grammar(rules: &Rules) -> Result<(), Refusal> {
    let grammar = rules.grammar();
    for production in rules.productions() {
        let symbols = grammar.symbols(production);
        let reason = match symbols.windows(2).find(|it| it.iter().all(|it| it.rule().is_some())) {
            Some(pair) => {
                format!(
                    "`{}` and `{}` stand side by side",
                    rules.name(pair[0]),
                    rules.name(pair[1])
                )
            }
            None if symbols.is_empty() => "it has an empty production".into(),
            None => continue,
        };
        return Err(rules.refuse(
            grammar.rule_of(production),
            reason,
            grammar.describe(production),
        ));
    }
    Ok(())
}

//! What a handle reduces to, and the production that is nearest to a bad one.

use lrmend::{Production, Rule, Symbol, TokenKind, TokenSet};

use super::relations::{Relation, Relations};
use crate::Refusal;
use crate::rules::{Rules, until_settled};

/// What is known of a reduced handle.
#[derive(Clone)]
pub(super) struct Phrase {
    /// The rules of the productions that it matches.
    pub rules: Vec<Rule>,
    /// The tokens that its neighbours on the left and on the right must be related to. Recovery
    /// needs them where precedence has settled a clash, as in `a < b < c` under `%nonassoc`.
    leading: TokenSet,
    trailing: TokenSet,
}

#[derive(Clone)]
pub(super) enum Part {
    Token(TokenKind),
    Phrase(Phrase),
}

impl Part {
    /// What a trace calls it.
    pub fn symbol(&self) -> Symbol {
        match self {
            Self::Token(token) => (*token).into(),
            Self::Phrase(phrase) => phrase.rules[0].into(),
        }
    }
}

/// One step from a handle to a production's right side.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Change {
    Keep,
    Delete,
    Insert(Symbol),
}

pub(super) struct Phrases {
    pub rules: Rules,
    pub relations: Relations,
    /// The tokens that are a production with a rule on each side.
    pub operators: TokenSet,
    /// By their first token.
    productions: Vec<Vec<Production>>,
    /// For each rule, those that it can be by productions without a token, itself included.
    units: Vec<Vec<Rule>>,
    /// For each rule, the cheapest phrase that the relations allow, with its text.
    pub fillers: Vec<Option<(Phrase, Vec<TokenKind>)>>,
}

impl Phrases {
    pub fn new(rules: Rules) -> Result<Self, Refusal> {
        let (relations, grammar) = (Relations::new(&rules)?, rules.grammar().clone());
        let all: Vec<Production> = rules.productions().skip(1).collect();
        let mut productions = vec![Vec::new(); grammar.tokens().len()];
        for &production in &all {
            let first = grammar.symbols(production).iter().find_map(|symbol| symbol.token());
            first.into_iter().for_each(|token| productions[token.index()].push(production));
        }
        let mut units: Vec<Vec<Rule>> = grammar.rules().map(|rule| vec![rule]).collect();
        until_settled(&all, |&production| {
            let [Symbol::Rule(inner)] = grammar.symbols(production) else { return false };
            let (outer, mut more) =
                (grammar.rule_of(production).index(), units[inner.index()].clone());
            more.retain(|rule| !units[outer].contains(rule));
            units[outer].extend(&more);
            !more.is_empty()
        });
        let (fillers, mut operators) = (vec![None; units.len()], grammar.token_set());
        operators.extend(all.iter().filter_map(|&it| match *grammar.symbols(it) {
            [Symbol::Rule(_), Symbol::Token(token), Symbol::Rule(_)] => Some(token),
            _ => None,
        }));
        let mut phrases = Self { rules, relations, operators, productions, units, fillers };
        until_settled(&all, |&production| {
            let Some(new) = phrases.fill(production) else { return false };
            let (rules, old) =
                (&phrases.rules, &mut phrases.fillers[grammar.rule_of(production).index()]);
            old.take_if(|old| rules.weight(&new.1) < rules.weight(&old.1));
            old.is_none() && old.replace(new).is_none()
        });
        let (rules, start) = (&phrases.rules, grammar.start());
        if phrases.fillers[start.index()].is_none() {
            let example = rules.names(rules.text([&start.into()]));
            return Err(rules.refuse(start, "the relations refuse its shortest texts", example));
        }
        Ok(phrases)
    }

    fn fill(&self, production: Production) -> Option<(Phrase, Vec<TokenKind>)> {
        let filled = self.rules.grammar().symbols(production).iter().map(|&it| self.filler(it));
        let (parts, texts): (Vec<_>, Vec<_>) = filled.collect::<Option<_>>()?;
        self.matches(production, parts.iter()).then_some(())?;
        Some((self.reduce(parts.iter())?, texts.concat()))
    }

    /// What stands in for a missing symbol, and its text.
    pub fn filler(&self, symbol: Symbol) -> Option<(Part, Vec<TokenKind>)> {
        match symbol {
            Symbol::Token(token) => Some((Part::Token(token), vec![token])),
            Symbol::Rule(rule) => {
                self.fillers[rule.index()].clone().map(|it| (Part::Phrase(it.0), it.1))
            }
        }
    }

    pub fn can_be(&self, phrase: &Phrase, rule: Rule) -> bool {
        phrase.rules.iter().any(|it| self.units[rule.index()].contains(it))
    }

    /// Whether the relations would make this phrase between two tokens, where there are any.
    fn binds(&self, left: Option<TokenKind>, phrase: &Phrase, right: Option<TokenKind>) -> bool {
        let holds = |a, relation, b| self.relations.between(a, b) == Some(relation);
        left.is_none_or(|left| phrase.leading.iter().all(|it| holds(left, Relation::Yields, it)))
            && right.is_none_or(|right| {
                phrase.trailing.iter().all(|it| holds(it, Relation::Takes, right))
            })
    }

    /// Whether some valid text has a phrase between two tokens.
    pub fn fits(&self, left: TokenKind, phrase: &Phrase, right: TokenKind) -> bool {
        phrase.rules.iter().any(|&rule| self.relations.has_place(left, rule, right))
            && self.binds(Some(left), phrase, Some(right))
    }

    /// Whether a part can stand for one of a production's symbols.
    fn can_stand(&self, part: &Part, symbols: &[Symbol], at: usize) -> bool {
        let token_at = |at: Option<usize>| symbols.get(at?)?.token();
        match (part, symbols[at]) {
            (&Part::Token(token), Symbol::Token(wanted)) if token == wanted => {
                let left = symbols[..at].iter().rev().find_map(|symbol| symbol.token());
                left.is_none_or(|left| {
                    self.relations.between(left, token) == Some(Relation::Equals)
                })
            }
            (Part::Phrase(phrase), Symbol::Rule(rule)) => {
                self.can_be(phrase, rule)
                    && self.binds(token_at(at.checked_sub(1)), phrase, token_at(Some(at + 1)))
            }
            _ => false,
        }
    }

    fn matches<'a>(&self, production: Production, parts: impl Parts<'a>) -> bool {
        let symbols = self.rules.grammar().symbols(production);
        parts.len() == symbols.len()
            && parts.enumerate().all(|(at, part)| self.can_stand(part, symbols, at))
    }

    /// The phrase of a handle that is the right side of some productions, or of one phrase alone.
    pub fn reduce<'a>(&self, parts: impl Parts<'a>) -> Option<Phrase> {
        let mut tokens = parts.clone().filter_map(|part| part.symbol().token());
        let ends = [parts.clone().next()?, parts.clone().next_back()?].map(|part| match part {
            Part::Token(_) => None,
            Part::Phrase(phrase) => Some(phrase),
        });
        let Some(first) = tokens.next() else { return ends[0].cloned() };
        let grammar = self.rules.grammar();
        let matching =
            self.productions[first.index()].iter().filter(|&&it| self.matches(it, parts.clone()));
        let rules: Vec<Rule> = matching.map(|&it| grammar.rule_of(it)).collect();
        let mut leading = ends[0].map_or_else(|| grammar.token_set(), |it| it.leading.clone());
        let mut trailing = ends[1].map_or_else(|| grammar.token_set(), |it| it.trailing.clone());
        leading.insert(first);
        trailing.insert(tokens.next_back().unwrap_or(first));
        (!rules.is_empty()).then_some(Phrase { rules, leading, trailing })
    }

    /// The production that is nearest to a handle, and the changes that lead there. Each part comes
    /// with what it costs to delete. A production that has a place between the two tokens goes first,
    /// and of equally near ones that which deletes least.
    pub fn nearest(
        &self,
        left: TokenKind,
        handle: &[(&Part, u64)],
        right: TokenKind,
    ) -> (Production, Vec<Change>) {
        let grammar = self.rules.grammar();
        let candidates = self.rules.productions().skip(1).filter_map(|production| {
            let is_misplaced = !self.relations.has_place(left, grammar.rule_of(production), right);
            let (distance, changes) = self.align(handle, grammar.symbols(production))?;
            Some(((is_misplaced, distance), (production, changes)))
        });
        candidates.min_by_key(|it| it.0).expect("the start rule has a filler").1
    }

    /// The edit distance, as the whole cost and that of the deletions, by dynamic programming.
    fn align(
        &self,
        handle: &[(&Part, u64)],
        symbols: &[Symbol],
    ) -> Option<((u64, u64), Vec<Change>)> {
        let insertion = |at: usize| {
            let (part, text) = self.filler(symbols[at])?;
            self.can_stand(&part, symbols, at).then(|| self.rules.weight(&text))
        };
        let insertions: Vec<Option<u64>> = (0..symbols.len()).map(insertion).collect();
        // For the rest of the handle and the rest of the symbols: the distance, and the first change.
        let width = symbols.len() + 1;
        let mut best = vec![None; (handle.len() + 1) * width];
        let last = best.len() - 1;
        best[last] = Some(((0, 0), Change::Keep));
        let stride = |change| match change {
            Change::Keep => width + 1,
            Change::Delete => width,
            Change::Insert(_) => 1,
        };
        for cell in (0..last).rev() {
            let (part, at) =
                (handle.get(cell / width), Some(cell % width).filter(|it| it + 1 < width));
            let stays = part.zip(at).filter(|(part, at)| self.can_stand(part.0, symbols, *at));
            let options = [
                stays.map(|_| (0, 0, Change::Keep)),
                part.map(|&(_, cost)| (cost, cost, Change::Delete)),
                at.and_then(|at| Some((insertions[at]?, 0, Change::Insert(symbols[at])))),
            ];
            let total = |(cost, deleted, change): (u64, u64, Change)| {
                best[cell + stride(change)].map(|((a, b), _)| ((cost + a, deleted + b), change))
            };
            best[cell] = options.into_iter().flatten().filter_map(total).min_by_key(|it| it.0);
        }
        let (mut changes, mut cell) = (Vec::new(), 0);
        while cell < last {
            let (_, change) = best[cell]?;
            changes.push(change);
            cell += stride(change);
        }
        Some((best[0]?.0, changes))
    }
}

pub(super) trait Parts<'a>:
    DoubleEndedIterator<Item = &'a Part> + ExactSizeIterator + Clone
{
}

impl<'a, T: DoubleEndedIterator<Item = &'a Part> + ExactSizeIterator + Clone> Parts<'a> for T {}

//! The stop tokens of a grammar whose settings name none.

use crate::grammar::Grammar;
use crate::ids::{Production, Rule, Symbol, TokenKind};
use crate::token_set::TokenSet;

/// A rule that repeats an item, with or without a separator.
struct List<'a> {
    rule: Rule,
    separator: Option<TokenKind>,
    item: &'a [Symbol],
}

impl<'a> List<'a> {
    fn of(grammar: &'a Grammar, production: Production) -> Option<Self> {
        let rule = grammar.rule_of(production);
        let own = Symbol::Rule(rule);
        let (separator, item) = match grammar.symbols(production) {
            [first, .., last] if *first == own && *last == own => return None,
            [first, Symbol::Token(token), item] if *first == own => (Some(*token), item),
            [item @ Symbol::Rule(_), Symbol::Token(token), last] if *last == own => {
                (Some(*token), item)
            }
            [first, item @ ..] if *first == own => {
                return Some(Self { rule, separator: None, item });
            }
            [item @ .., last] if *last == own => return Some(Self { rule, separator: None, item }),
            _ => return None,
        };
        Some(Self { rule, separator, item: std::slice::from_ref(item) })
    }
}

/// The tokens that end or separate the items of a list, and the closing brackets.
pub(super) fn by_default(
    grammar: &Grammar,
    usable: &[Production],
    brackets: &[(TokenKind, TokenKind)],
) -> TokenSet {
    let mut stop = grammar.token_set();
    stop.extend(brackets.iter().map(|&(_, closer)| closer));
    let lists: Vec<List<'_>> = usable.iter().filter_map(|&it| List::of(grammar, it)).collect();
    let is_operator = operators(grammar, &lists);
    for list in lists.iter().filter(|list| !is_operator[list.rule.index()]) {
        match list.separator {
            Some(separator) => _ = stop.insert(separator),
            None => stop.extend(terminators(grammar, list.item)),
        }
    }
    stop.remove(TokenKind::ERROR);
    stop
}

/// Levels of an expression have the shape of lists, but their operators are no separators.
/// They show by being each other's items, and the top one by standing in brackets as an item.
fn operators(grammar: &Grammar, lists: &[List<'_>]) -> Vec<bool> {
    let mut is_separated = vec![false; grammar.rules().len()];
    lists.iter().for_each(|list| is_separated[list.rule.index()] |= list.separator.is_some());
    let mut is_operator = vec![false; grammar.rules().len()];
    for list in lists.iter().filter(|list| list.separator.is_some()) {
        let inner = descend(grammar, list.item[0], |symbols| {
            symbols.first().filter(|_| symbols.len() == 1)
        });
        let levels: Vec<&Rule> = inner.iter().filter(|it| is_separated[it.index()]).collect();
        let mut alternatives = inner.iter().flat_map(|&rule| grammar.alternatives(rule));
        let is_bracketed = alternatives.any(|&production| {
            matches!(grammar.symbols(production), [Symbol::Token(_), inside, Symbol::Token(_)]
                if *inside == list.rule.into())
        });
        is_operator[list.rule.index()] |= is_bracketed && !levels.is_empty();
        if !levels.is_empty() {
            inner.iter().for_each(|rule| is_operator[rule.index()] = true);
        }
    }
    is_operator
}

/// The tokens that end an item by standing after a rule, as `;` does after an expression.
fn terminators(grammar: &Grammar, item: &[Symbol]) -> Vec<TokenKind> {
    let inner = item.last().map(|&last| descend(grammar, last, |symbols| symbols.last()));
    let alternatives = inner.iter().flatten().flat_map(|&rule| grammar.alternatives(rule));
    // A rule that ends with its own suffix, such as `postfix "++"`, has no terminator.
    let alternatives = alternatives
        .filter(|&&it| grammar.symbols(it).first() != Some(&grammar.rule_of(it).into()))
        .map(|&it| grammar.symbols(it));
    let ending = |symbols: &[Symbol]| match symbols {
        [.., Symbol::Rule(_), Symbol::Token(token)] => Some(*token),
        _ => None,
    };
    let found = alternatives.chain([item]).filter_map(ending);
    // A token that is sometimes a whole rule, such as a name, is content.
    let is_content = |token: TokenKind| {
        let mut whole = grammar.productions().filter(|&it| grammar.symbols(it) == [token.into()]);
        grammar.avoids_inserting(token)
            || whole.any(|it| !inner.iter().flatten().any(|&rule| rule == grammar.rule_of(it)))
    };
    let mut found: Vec<TokenKind> = found.collect();
    found.sort_unstable();
    found.dedup();
    found.retain(|&token| !is_content(token));
    found
}

/// The rules that are reached from a symbol by picking one symbol of each production.
fn descend(grammar: &Grammar, from: Symbol, pick: fn(&[Symbol]) -> Option<&Symbol>) -> Vec<Rule> {
    let mut seen = vec![false; grammar.rules().len()];
    let (mut reached, mut pending) = (Vec::new(), vec![from]);
    while let Some(symbol) = pending.pop() {
        if let Symbol::Rule(rule) = symbol
            && !std::mem::replace(&mut seen[rule.index()], true)
        {
            reached.push(rule);
            let alternatives = grammar.alternatives(rule).iter();
            pending.extend(alternatives.filter_map(|&it| pick(grammar.symbols(it))));
        }
    }
    reached
}

//! Pager's minimal LR(1) automaton, from `lrtable`.
//!
//! `lrtable` takes its grammar as text alone, so ours is written out with numbers for names.
//! The end of the input goes in as an ordinary token, and precedence stays out: conflicts are
//! settled in one place for all four constructions.

use std::fmt::Write;

use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};
use lrtable::{Minimiser, StateGraph};

use super::Item;
use super::automaton::{Automaton, AutomatonState, construct_lr0};
use crate::error::{LoadError, LoadErrorKind, Part};
use crate::grammar::Grammar;
use crate::ids::{Production, Rule, Symbol, TokenKind};

pub(super) fn construct(grammar: &Grammar) -> Result<Automaton, LoadError> {
    // `lrtable` has no limits of its own, and makes at least as many states as this.
    construct_lr0(grammar)?;
    let failed = |reason: String| {
        let message = format!("no Pager tables could be made ({reason}): try LALR tables");
        LoadError::new(LoadErrorKind::Unsupported, Part::Grammar, message)
    };
    let kind = YaccKind::Original(YaccOriginalActionKind::NoAction);
    let theirs = YaccGrammar::new(kind, &numbered_text(grammar))
        .map_err(|errors| failed(errors.iter().map(ToString::to_string).collect()))?;
    let (graph, _) =
        lrtable::from_yacc(&theirs, Minimiser::Pager).map_err(|error| failed(error.to_string()))?;
    let automaton = translate(grammar, &theirs, &graph);
    super::automaton::check_size(grammar, automaton.len())?;
    Ok(automaton)
}

/// `cfgrammar` numbers tokens, rules and productions in the order in which they appear.
fn numbered_text(grammar: &Grammar) -> String {
    let mut text = String::from("%start r0\n%token");
    grammar.tokens().for_each(|token| _ = write!(text, " t{}", token.index()));
    text.push_str("\n%%\n");
    for production in grammar.productions() {
        _ = write!(text, "r{}:", grammar.rule_of(production).index());
        for symbol in grammar.symbols(production) {
            _ = match symbol {
                Symbol::Token(token) => write!(text, " t{}", token.index()),
                Symbol::Rule(rule) => write!(text, " r{}", rule.index()),
            };
        }
        text.push_str(if grammar.marks_end(production) { " t0 ;\n" } else { " ;\n" });
    }
    text
}

fn translate(grammar: &Grammar, theirs: &YaccGrammar<u32>, graph: &StateGraph<u32>) -> Automaton {
    let our_symbol = |symbol: cfgrammar::Symbol<u32>| match symbol {
        cfgrammar::Symbol::Token(token) => Some(TokenKind::from_index(token.into()).into()),
        cfgrammar::Symbol::Rule(rule) => {
            Some(Rule::from_index(theirs.rule_name_str(rule).get(1..)?.parse().ok()?).into())
        }
    };
    let beyond_accepting = [Symbol::Rule(Rule::ACCEPT), Symbol::Token(TokenKind::END)];
    // States are numbered as they are met, so that the result is free of hash order.
    let mut order = vec![graph.start_state()];
    let mut numbers = vec![None; graph.all_states_len().into()];
    let mut states = Automaton::new();
    while let Some(&current) = order.get(states.len()) {
        let mut state = AutomatonState::new(Vec::new());
        for (&(production, dot), lookaheads) in &graph.closed_state(current).items {
            if production == theirs.start_prod() {
                continue;
            }
            let item = Item::new(Production::from_index(production.into()), dot.into());
            if item.dot() > 0 || item.production() == Production::ACCEPT {
                state.kernel.push(item);
            }
            if item.rest(grammar).is_empty() {
                let mut set = grammar.token_set();
                set.extend(lookaheads.iter_set_bits(..).map(TokenKind::from_index));
                state.reductions.push((item.production(), set));
            }
        }
        state.kernel.sort_unstable();
        state.reductions.sort_unstable_by_key(|reduction| reduction.0);
        let edges = graph.edges(current).iter();
        let mut edges: Vec<_> =
            edges.filter_map(|(&on, &to)| Some((our_symbol(on)?, to))).collect();
        edges.retain(|edge| !beyond_accepting.contains(&edge.0));
        edges.sort_unstable_by_key(|edge| edge.0);
        for (symbol, target) in edges {
            let number = *numbers[usize::from(target)].get_or_insert_with(|| {
                order.push(target);
                order.len() - 1
            });
            state.edges.push((symbol, number));
        }
        states.push(state);
    }
    states
}

//! Makes a lexer's rules from a flex file's rules and their scripts.

use std::collections::BTreeMap;

use regex_syntax::hir::{Class, Hir, HirKind};

use super::actions::{Action, Actions, compact};
use super::file::File;
use super::pattern::{Pattern, class};
use crate::ids::TokenKind;
use crate::lexer::rules::{LexerRule, Rules};
use crate::lexer::script::{END, Op, Scripts, Step};
use crate::lexer::{Format, Outcome, StartState};

pub(super) fn assemble(file: &File, actions: Actions) -> Rules {
    let Actions { mut actions, scripts, first_mode, is_named, warnings } = actions;
    let count = file.states.0.len();
    let mut lexer = Rules { scripts, first_mode, warnings, ..Rules::new(Format::Flex) };
    lexer.states.resize(count, StartState::default());
    let any_byte = class(0..=u8::MAX);
    add_hidden_state(&mut lexer, any_byte.clone());
    let default = actions.pop().map_or(Outcome::fixed(None), |action| action.outcome);
    // What each start state does, for the matches that it has rules for.
    let mut actions_of: Vec<Vec<&Action>> = vec![Vec::new(); count];
    // Whether it has a rule for a closing mark, as a string has and a line comment has not.
    let mut has_closer = vec![false; count];
    let mut ends: Vec<Option<usize>> = vec![None; count];
    for (rule, action) in file.rules.iter().zip(&actions) {
        let Some(pattern) = &rule.pattern else {
            // Without a list, `<<EOF>>` is for each start state that has none yet.
            for state in (0..count).filter(|it| rule.states.is_empty() || rule.states.contains(it))
            {
                let is_own = !rule.states.is_empty();
                ends[state] = ends[state].filter(|_| !is_own).or(Some(action.outcome.script));
            }
            continue;
        };
        let states = file.states.of_rule(rule.states.clone());
        let is_closer = returns(&lexer.scripts, action) && !matches_byte(&pattern.head, b'\n');
        for &state in &states {
            actions_of[state].push(action);
            has_closer[state] |= is_closer;
        }
        add_rule(&mut lexer, pattern, states, action, rule.line);
    }
    lexer.rules.push(LexerRule::new(any_byte, (0..count).collect(), default));
    for (number, state) in lexer.states[..count].iter_mut().enumerate() {
        let (scripts, actions) = (&lexer.scripts, &actions_of[number]);
        state.at_end = ends[number].unwrap_or(END);
        state.gathers =
            number != 0 && actions.iter().all(|it| !returns_and_stays(scripts, it.outcome, number));
        state.has_closer = state.gathers && has_closer[number];
        state.keeps_text = state.gathers
            && actions.iter().any(|it| returns(scripts, it))
            && actions.iter().any(|it| it.keeps_text && !returns(scripts, it));
        let is_listed = file.rules.iter().any(|rule| rule.states == [number]);
        if number != 0 && is_listed && !is_named[number] {
            lexer.warnings.push(format!(
                "no action of the lexer goes to the start state `{}`, so its rules are never used",
                file.states.0[number].0
            ));
        }
    }
    let roots = lexer.rules.iter_mut().map(|rule| &mut rule.outcome.script);
    let roots = roots.chain(lexer.states.iter_mut().map(|state| &mut state.at_end));
    let kept = compact(&mut lexer.scripts, roots.collect());
    lexer.first_mode.variables = kept.iter().map(|&it| lexer.first_mode.variables[it]).collect();
    lexer
}

/// Adds a start state with one rule, which does nothing.
fn add_hidden_state(lexer: &mut Rules, pattern: Hir) -> usize {
    let number = lexer.states.len();
    lexer.states.push(StartState { is_hidden: true, ..StartState::default() });
    lexer.rules.push(LexerRule::new(pattern, vec![number], Outcome::fixed(None)));
    number
}

fn add_rule(
    lexer: &mut Rules,
    pattern: &Pattern,
    states: Vec<usize>,
    action: &Action,
    line: usize,
) {
    let Pattern { head, is_anchored, tail } = pattern.clone();
    let whole = LexerRule::new(head, states, action.outcome);
    let mut whole = LexerRule { is_anchored, line: Some(line), ..whole };
    if let Some((tail, length)) = tail {
        let (op, value) = match length {
            Some(length) => (Op::Tail, length),
            None => (Op::Head, add_hidden_state(lexer, whole.pattern.clone())),
        };
        whole.outcome.script = lexer.scripts.add(op, value, whole.outcome.script);
        whole.pattern = Hir::concat(vec![whole.pattern, tail]);
    } else {
        // `. return yytext[0];` becomes a rule for each token, so that each has a spelling, and the
        // fast path can run it.
        let mut groups: BTreeMap<Outcome, Vec<u8>> = BTreeMap::new();
        for (byte, outcome) in (0..).zip(&action.by_byte) {
            if let Some(outcome) = outcome.filter(|_| matches_byte(&whole.pattern, byte)) {
                groups.entry(outcome).or_default().push(byte);
            }
        }
        for (outcome, bytes) in groups {
            let rule = LexerRule::new(class(bytes), whole.states.clone(), outcome);
            lexer.rules.push(LexerRule { is_anchored, ..rule });
        }
    }
    lexer.rules.push(whole);
}

/// Whether a pattern matches the text that is just this ASCII character.
fn matches_byte(pattern: &Hir, byte: u8) -> bool {
    let may_be_empty = |it: &Hir| it.properties().minimum_len() == Some(0);
    match pattern.kind() {
        HirKind::Literal(literal) => *literal.0 == [byte],
        HirKind::Class(Class::Bytes(class)) => {
            class.iter().any(|it| (it.start()..=it.end()).contains(&byte))
        }
        HirKind::Class(Class::Unicode(class)) => {
            class.iter().any(|it| (it.start()..=it.end()).contains(&byte.into()))
        }
        HirKind::Repetition(it) => {
            (it.min <= 1 || may_be_empty(&it.sub)) && matches_byte(&it.sub, byte)
        }
        HirKind::Alternation(parts) => parts.iter().any(|it| matches_byte(it, byte)),
        HirKind::Concat(parts) => {
            match parts.iter().filter(|it| !may_be_empty(it)).collect::<Vec<_>>()[..] {
                [] => parts.iter().any(|it| matches_byte(it, byte)),
                [only] => matches_byte(only, byte),
                _ => false,
            }
        }
        _ => false,
    }
}

fn returns(scripts: &Scripts, action: &Action) -> bool {
    let steps = scripts.steps_of(action.outcome.script, |_| false);
    steps.iter().any(|step| returns_valid(scripts, step))
}

fn returns_valid(scripts: &Scripts, step: &Step) -> bool {
    let code = scripts.constant(step.value);
    step.op == Op::Return && code.is_none_or(|code| scripts.token(code) != TokenKind::INVALID)
}

/// Whether a rule can make a valid token without leaving a start state.
fn returns_and_stays(scripts: &Scripts, outcome: Outcome, state: usize) -> bool {
    let ends_search = |step: &Step| match step.op {
        Op::Begin | Op::Push => scripts.constant(step.value) != Some(state as i32),
        op => matches!(op, Op::Pop | Op::Complain | Op::Return),
    };
    outcome.token.is_some_and(|token| token != TokenKind::INVALID)
        || scripts.steps_of(outcome.script, ends_search).iter().any(|it| returns_valid(scripts, it))
}

//! Turns a flex file's actions into scripts.
//!
//! Code is translated from its end to its start: each piece gets the script for what follows it,
//! and adds only what it does to the tokens, the start states and the variables that those depend
//! on. So `{ count++; yylval.n = atoi(yytext); return NUM; }` is `Return(NUM)`.
//!
//! A condition may be unknown, as `strlen(name) > MAX` is. That does no harm where both ways come
//! to the same script. Where one of them only reports an error, it is a check on a value, which is
//! taken to pass. Anything else is a fault, and the user is asked.

mod calls;
mod code;
mod errors;
mod expressions;
mod graph;
mod specialise;
mod statements;
mod tokens;
mod variables;

use std::rc::Rc;

use code::Code;
use graph::Graph;
pub(super) use graph::compact;
use rustc_hash::{FxHashMap, FxHashSet};
use variables::Variables;

use super::FlexKeys;
use super::c::{Declarator, Outline, Statement};
use super::file::File;
use super::overrides::{PROLOGUE, Unsupported, refusal};
use crate::error::{LoadError, Part};
use crate::grammar::Grammar;
use crate::lexer::Outcome;
use crate::lexer::mode::Mode;
use crate::lexer::rules::StateNames;
use crate::lexer::script::{END, Op, Operator, Scripts};

/// Pieces of code that may be translated for one file, over all the rounds.
const MOST_WORK: usize = 1 << 24;

/// A term, or None for a value that is not known.
type Value = Option<usize>;
/// Makes the script for what is done with a value.
type Then<'a, 'k> = &'k dyn Fn(&mut Translator<'a>, Value) -> usize;

/// An action or a call of a function, as its statements see it.
#[derive(Clone, Copy)]
struct Frame<'a, 'k> {
    number: usize,
    locals: &'k FxHashMap<Rc<str>, usize>,
    on_break: usize,
    on_continue: usize,
    /// None in the action itself.
    on_return: Option<Then<'a, 'k>>,
}

/// What the rule in hand matches.
#[derive(Clone, Copy, PartialEq)]
enum Match {
    End,
    /// One byte, and which if that is known.
    Byte(Option<u8>),
    Text,
}

struct Translator<'a> {
    outline: &'a Outline,
    states: &'a StateNames,
    token_names: FxHashMap<String, i32>,
    graph: Graph,
    variables: Variables,
    globals: FxHashMap<Rc<str>, usize>,
    /// The number of each frame, by its caller's and the place of the call.
    frames: FxHashMap<(usize, usize), usize>,
    /// The functions that actions call, and those that are being translated.
    called: FxHashSet<&'a str>,
    calling: Vec<&'a str>,
    is_named: Vec<bool>,
    /// The script that runs after each token: the code before the first rule.
    prologue: usize,
    matched: Match,
    depth: usize,
    work: usize,
}

pub(super) struct Action {
    /// The outcome of any match.
    pub outcome: Outcome,
    /// For matches of one ASCII character, the outcomes that are fixed or name other tokens.
    pub by_byte: Vec<Option<Outcome>>,
    /// Whether it looks at its text.
    pub keeps_text: bool,
}

pub(super) struct Actions {
    /// For each rule, and last for flex's default rule.
    pub actions: Vec<Action>,
    pub scripts: Scripts,
    /// With all the variables, as they are numbered in `scripts`.
    pub first_mode: Mode,
    /// For each start state, whether any action names it.
    pub is_named: Vec<bool>,
    pub warnings: Vec<String>,
}

pub(super) fn understand(
    grammar: &Grammar,
    file: &File,
    keys: &FlexKeys,
) -> Result<Actions, LoadError> {
    let token_names = tokens::names(grammar);
    let code = Code::read(file, keys, &token_names)?;
    let mut translator = Translator {
        outline: &code.outline,
        states: &file.states,
        token_names,
        graph: Graph::new(tokens::codes(grammar)),
        variables: Variables::default(),
        globals: FxHashMap::default(),
        frames: FxHashMap::default(),
        called: FxHashSet::default(),
        calling: Vec::new(),
        is_named: vec![false; file.states.0.len()],
        prologue: END,
        matched: Match::End,
        depth: 0,
        work: 0,
    };
    for declarator in code.outline.variables.iter().chain(code.prologue.declarators()) {
        let variable = translator.variables.declare(0, declarator);
        translator.globals.insert(declarator.name.clone(), variable);
    }
    translator.translate(&code);
    translator.give_up_shared_variables(&grammar.lexer_interface().assigned);
    let (start, scripts) = loop {
        translator.variables.has_changed = false;
        let scripts = translator.translate(&code);
        if translator.work > MOST_WORK {
            return Err(LoadError::limit(Part::Lexer, MOST_WORK, "steps to read the actions"));
        } else if !translator.variables.has_changed {
            break scripts;
        }
    };
    // A rule whose action is `|` is not named apart from the next.
    let rules = file.rules.iter().zip(&scripts).filter(|(rule, _)| rule.action.is_some());
    let places = rules.map(|(rule, &script)| (rule.line, &*rule.name, script));
    let unsupported = [(file.prologue_line, PROLOGUE, start)].into_iter().chain(places);
    let unsupported = unsupported.filter_map(|(line, rule, script)| {
        let graph::Fault { reason, remedy } = translator.graph.fault_of(script)?.clone();
        Some(Unsupported { line, rule: rule.into(), reason, remedy })
    });
    match unsupported.collect::<Vec<_>>() {
        unsupported if unsupported.is_empty() => Ok(translator.finish(&code, start, &scripts)),
        unsupported => Err(refusal(&unsupported)),
    }
}

impl<'a> Translator<'a> {
    /// The script for the start of the text, and those of the rules.
    fn translate(&mut self, code: &'a Code) -> (usize, Vec<usize>) {
        (self.prologue, self.matched) = (END, Match::End);
        let mut prologue = self.action(usize::MAX, &code.prologue, false, END);
        if self.graph.facts(prologue).may_return {
            prologue = self.fault("may return a token before any rule has matched");
        }
        let start = self.action(usize::MAX - 1, &code.user_init, true, prologue);
        self.prologue = if self.graph.fault_of(prologue).is_some() { END } else { prologue };
        let scripts = code.actions.iter().enumerate().map(|(place, action)| {
            self.matched = action.matched;
            self.action(place, &action.body, true, END)
        });
        (start, scripts.collect())
    }

    fn action(
        &mut self,
        place: usize,
        body: &'a Statement,
        has_locals: bool,
        next: usize,
    ) -> usize {
        let number = self.frame(0, place);
        let locals = &self.declare(number, body.declarators().filter(|_| has_locals));
        self.statement(
            body,
            Frame { number, locals, on_break: next, on_continue: next, on_return: None },
            next,
        )
    }

    fn frame(&mut self, caller: usize, place: usize) -> usize {
        let number = self.frames.len() + 1;
        *self.frames.entry((caller, place)).or_insert(number)
    }

    fn declare(
        &mut self,
        frame: usize,
        all: impl Iterator<Item = &'a Declarator>,
    ) -> FxHashMap<Rc<str>, usize> {
        all.map(|it| (it.name.clone(), self.variables.declare(frame, it))).collect()
    }

    /// Marks as opaque each global that the parser or an uncalled function may set, or that no action
    /// sets, since another file then does.
    fn give_up_shared_variables(&mut self, set_by_parser: &[String]) {
        let uncalled = self.outline.functions.iter().filter(|it| !self.called.contains(&**it.0));
        let changes: Vec<_> = uncalled.flat_map(|it| it.1).flat_map(|it| &it.changes).collect();
        for variable in self.variables.all.iter_mut().filter(|it| !it.is_local) {
            variable.is_opaque |= !variable.is_assigned
                || set_by_parser.iter().any(|name| variable.name.rsplit('.').next() == Some(name))
                || changes
                    .iter()
                    .any(|it| it.0 == variable.name && it.1 != Some(variable.first_value));
        }
    }

    fn finish(self, code: &Code, start: usize, scripts: &[usize]) -> Actions {
        let Self { mut graph, variables, is_named, .. } = self;
        // After `yymore`, a match of one byte may have a longer text.
        let has_more = graph.scripts.steps.iter().any(|step| step.op == Op::More);
        let actions = code.actions.iter().zip(scripts).map(|(action, &script)| {
            // Only the default rule can have a fault here, from a macro that it uses.
            let script = if graph.fault_of(script).is_some() { END } else { script };
            let mut outcome_for = |byte| {
                let script = graph.specialise(script, byte);
                let fixed = graph.fixed_outcome(script, |it| variables.all[it].is_local);
                let fixed = fixed.filter(|_| action.matched != Match::End);
                (
                    fixed.unwrap_or(Outcome { token: None, script }),
                    Vec::from_iter(graph.scripts.tokens_of(script)),
                )
            };
            let (outcome, tokens) = outcome_for(None);
            let bytes = (0..128).filter(|_| !outcome.is_fixed() && !has_more).map(|byte| {
                let (own, own_tokens) = outcome_for(Some(byte));
                (own.is_fixed() || own_tokens != tokens).then_some(own)
            });
            Action { outcome, by_byte: bytes.collect(), keeps_text: action.names_text }
        });
        let actions = actions.collect();
        let mut first_mode = Mode::default();
        first_mode.variables.extend(variables.all.iter().map(|it| it.first_value as u32));
        let read = |operator, at| {
            Some(if operator == Operator::Variable {
                variables.all[at as usize].first_value
            } else {
                0
            })
        };
        graph.simulate(start, read, |step, value| {
            let state = usize::try_from(value).ok().filter(|&it| it < is_named.len()).unwrap_or(0);
            first_mode.stack.extend((step.op == Op::Push).then_some(first_mode.start_state));
            match step.op {
                Op::Begin | Op::Push => first_mode.start_state = state,
                Op::Assign => first_mode.variables[step.other] = value as u32,
                _ => {}
            }
            Some(())
        });
        let (scripts, warnings) = (graph.scripts, code.warnings.clone());
        Actions { actions, scripts, first_mode, is_named, warnings }
    }
}

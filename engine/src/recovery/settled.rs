//! A parse whose repairs are all settled. Nothing can change it any more.

use std::cell::Cell;
use std::ops::Range;

use super::history::{Checkpoint, History};
use super::stacks::{FrozenStacks, Stacks};
use super::{BYTES_FOR_A_STEP, Input, MadeUp, Script};
use crate::language::{Language, Recogniser};
use crate::text::Span;
use crate::tokens::Tokens;

pub(crate) struct Settled<'a> {
    input: Input<'a>,
    script: Script,
    checkpoints: Vec<Checkpoint>,
    /// The positions that the fast path read without a break, in order.
    valid_runs: Vec<Range<usize>>,
    stacks: FrozenStacks,
    /// The work so far, but for lexing the input.
    steps: Cell<u64>,
}

impl<'a> Settled<'a> {
    pub(super) fn new(
        input: Input<'a>,
        history: History,
        made_up: Vec<MadeUp>,
        stacks: Stacks,
        steps: u64,
    ) -> Self {
        let token_count = input.clamp(usize::MAX);
        let (script, checkpoints) = Script::new(history.into_stretches(), made_up, token_count);
        let runs = checkpoints.chunk_by(|a, b| a.positions.end == b.positions.start);
        let valid_runs = runs.map(|run| run[0].positions.start..run[run.len() - 1].positions.end);
        let stacks = stacks.freeze(checkpoints.iter().map(|checkpoint| checkpoint.stack));
        Self {
            input,
            script,
            valid_runs: valid_runs.collect(),
            checkpoints,
            stacks,
            steps: steps.into(),
        }
    }

    pub fn language(&self) -> &'a Language {
        self.input.language()
    }

    /// The whole text. A search in it is to be [counted](Self::count).
    pub fn text(&self) -> &'a str {
        self.input.text()
    }

    /// Some of the text, for a step and the steps of looking at it.
    pub fn slice(&self, span: Span) -> &'a str {
        self.count(1 + span.len() / BYTES_FOR_A_STEP);
        &self.text()[span.range()]
    }

    /// The tokens, for a step.
    pub fn input(&self) -> &Input<'a> {
        self.count(1);
        &self.input
    }

    pub fn token_text(&self, position: usize) -> &'a str {
        self.slice(self.input.span(position))
    }

    pub fn script(&self) -> &Script {
        &self.script
    }

    pub fn made_up(&self) -> &[MadeUp] {
        &self.script.made_up
    }

    /// Counts work, so that tests can see that it is linear.
    pub fn count(&self, steps: usize) {
        self.steps.set(self.steps.get().saturating_add(steps as u64));
    }

    pub fn steps(&self) -> u64 {
        self.steps.get().saturating_add((self.input.work() / BYTES_FOR_A_STEP) as u64)
    }

    /// How far the fast path read on from a position, if it read the token there.
    pub fn valid_run_end(&self, position: usize) -> Option<usize> {
        let run = self.valid_runs.get(self.valid_runs.partition_point(|it| it.end <= position))?;
        run.contains(&position).then_some(run.end)
    }

    /// The parser as it was at a position in a valid run, or at the end of one.
    pub fn recogniser_at(&self, position: usize) -> Recogniser<'a> {
        let after = self.checkpoints.partition_point(|it| it.positions.start <= position);
        let Checkpoint { stack, positions } = &self.checkpoints[after - 1];
        let (mut rows, mut kinds) = (Vec::from_iter(self.stacks.rows(*stack)), Vec::new());
        rows.reverse();
        self.input.copy_kinds(positions.start..position, &mut kinds);
        self.count(rows.len() + kinds.len());
        let mut recogniser = Recogniser::new(self.language().machine(), &rows);
        recogniser.read(&kinds);
        recogniser
    }

    /// The tokens, if the input has kept them, and the script.
    pub fn into_parts(self) -> (Tokens, Script) {
        (self.input.into_kept(), self.script)
    }
}

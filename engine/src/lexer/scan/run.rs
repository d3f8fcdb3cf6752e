//! Runs a script on a match.

use super::Scan;
use crate::ids::TokenKind;
use crate::lexer::script::{END, Op, Operator, Step};

/// What a script did, apart from its changes to the mode and the offset.
#[derive(Default)]
pub(super) struct Run {
    pub token: Option<TokenKind>,
    pub has_complained: bool,
    pub has_stopped: bool,
    pub wants_more: bool,
    pub has_changed_mode: bool,
}

impl Scan<'_> {
    /// The match runs from `match_start` to the offset. The script sees the text from `text_start`.
    pub(super) fn run(&mut self, mut script: usize, text_start: usize, match_start: usize) -> Run {
        let (scripts, mut run) = (&self.lexer.scripts, Run::default());
        // What an action gives back does not change whether a line starts.
        let mut matched_to = self.offset;
        while script != END {
            let Step { op, value, next, other } = scripts.steps[script];
            let text = &self.text.as_bytes()[text_start..self.offset];
            let value = scripts.value(value, &|operator, at| self.read(text, operator, at));
            let value = value.unwrap_or(0);
            let size = usize::try_from(value).unwrap_or(0);
            let state = if size < self.lexer.states.len() { size } else { 0 };
            let before = (self.mode.start_state, self.mode.stack.len());
            script = if op == Op::Branch && value == 0 { other } else { next };
            match op {
                Op::Branch => {}
                Op::Return => match scripts.token(value) {
                    TokenKind::INVALID => run.has_complained = true,
                    token => run.token = Some(token),
                },
                Op::Complain => run.has_complained = true,
                // After an error the rest is read all the same, for the other errors in it.
                Op::Stop if run.has_complained => run.has_stopped = true,
                Op::Stop => (self.mode.start_state, run.has_stopped) = (state, true),
                Op::Begin => self.mode.start_state = state,
                Op::Push => {
                    self.mode.stack.push(std::mem::replace(&mut self.mode.start_state, state))
                }
                Op::Pop => self.mode.pop(&mut self.undo),
                Op::Clear => self.mode.stack.clear(),
                Op::Less => self.give_back(text_start + size),
                Op::More => run.wants_more = true,
                Op::Assign => {
                    let variable = &mut self.mode.variables[other];
                    run.has_changed_mode |= std::mem::replace(variable, value as u32) != *variable;
                }
                Op::Tail => self.give_back(self.offset.saturating_sub(size).max(match_start)),
                Op::Head => self.give_back(self.longest_within(state, match_start)),
            }
            if matches!(op, Op::Tail | Op::Head) {
                matched_to = self.offset;
            }
            run.has_changed_mode |= before != (self.mode.start_state, self.mode.stack.len());
        }
        self.note_line(text_start, matched_to);
        self.offset = self.character_end(self.offset);
        run
    }

    fn read(&self, text: &[u8], operator: Operator, at: i32) -> Option<i32> {
        Some(match operator {
            Operator::Variable => self.mode.variables[at as usize] as i32,
            Operator::Length => text.len() as i32,
            Operator::StartState => self.mode.start_state as i32,
            Operator::SavedState => self.mode.stack.last().map_or(0, |&it| it as i32),
            _ => text.get(at as usize).map_or(0, |&byte| byte.into()),
        })
    }

    fn give_back(&mut self, offset: usize) {
        self.reread += self.offset.saturating_sub(offset);
        self.offset = self.offset.min(offset);
    }

    /// Where the longest match in a start state ends, between a start and the offset.
    fn longest_within(&self, start_state: usize, start: usize) -> usize {
        let dfa = &self.lexer.dfa;
        let (mut state, mut end) = (dfa.starts[start_state], start);
        for offset in start..self.offset {
            state = dfa.next(state, dfa.class(Some(self.text.as_bytes()[offset])));
            if dfa.matched(state, dfa.class(None)).is_some() {
                end = offset + 1;
            }
        }
        end
    }
}

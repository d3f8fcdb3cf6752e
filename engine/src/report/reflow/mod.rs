//! Changes white space until a fixed text has the line ends and blocks that its repairs gave it.
//!
//! The typesetter writes only the tokens that can be seen. Then, for each window of whole top-level
//! statements with a repair in it:
//!
//! 1. `outline` lists the words of the fixed text, and the logical lines and blocks that they form.
//! 2. `indentation` gives each block the indentation that most of its lines have.
//! 3. `gaps` splits, joins and moves lines to match.
//! 4. Those edits are worked into the repairs' own.
//!
//! For `if a:⏎b`, a repair inserts an indent before `b` and a dedent at the end. That is no edit at
//! first. The outline has `b` in a block with no indentation of its own, so it gets one step.

mod gaps;
mod indentation;
mod outline;

use std::cell::Cell;

use outline::Outline;

use super::further::Further;
use super::pieces::Piece;
use super::placement::Habits;
use super::{Edit, Operation};
use crate::recovery::Settled;
use crate::settings::Layout;

/// Repairs that are not applied may take this many steps in all, and one more for each byte of the
/// input. A window can be most of the text, so this keeps their cost linear.
const STEPS_FOR_ALTERNATIVES: usize = 1 << 16;

/// The number of a repair, and something of it.
type Owned<T> = (usize, T);

pub(super) struct Reflow<'a> {
    parse: &'a Settled<'a>,
    layout: &'a Layout,
    steps_left: Cell<usize>,
}

impl<'a> Reflow<'a> {
    pub fn new(parse: &'a Settled<'a>) -> Option<Self> {
        let layout = parse.language().settings().layout()?;
        Some(Self {
            parse,
            layout,
            steps_left: (STEPS_FOR_ALTERNATIVES + parse.text().len()).into(),
        })
    }

    /// Whether there are steps left for a repair that is not applied.
    pub fn has_steps(&self) -> bool {
        self.steps_left.get() > 0
    }

    /// Adds to the edits of some repairs, whose pieces are in the order of the text.
    pub fn run(
        &self,
        habits: &Habits,
        mut pieces: &[Owned<&Piece<'_>>],
        edits: &mut [Vec<Edit>],
        are_applied: bool,
    ) {
        let owned = edits.iter_mut().enumerate();
        let mut all: Vec<Owned<Edit>> =
            owned.flat_map(|(owner, own)| own.drain(..).map(move |it| (owner, it))).collect();
        all.sort_by_key(|it| it.1.span());
        let mut all = all.into_iter().peekable();
        while !pieces.is_empty() && !self.parse.input().cancel().is_cancelled() {
            let mut outline = Outline::of_window(self.parse, self.layout, &mut pieces, are_applied);
            let within = |it: &Owned<Edit>| it.1.span().start() <= outline.input.end();
            let mut own: Vec<_> = std::iter::from_fn(|| all.next_if(within)).collect();
            if !are_applied {
                self.steps_left.set(self.steps_left.get().saturating_sub(outline.words.len()));
            }
            // Where the words are not found again, it is left to proofreading.
            if let Some(fixed) = outline.locate(self.parse, &own) {
                let further =
                    gaps::edits(self.parse, self.layout, habits, &outline, &fixed, are_applied);
                own = self.compose(&outline, own, &further);
            }
            own.into_iter().for_each(|(owner, edit)| edits[owner].push(edit));
        }
    }

    /// The edits of a window that do what two rounds of edits do.
    fn compose(
        &self,
        outline: &Outline,
        own: Vec<Owned<Edit>>,
        later: &[Owned<Edit>],
    ) -> Vec<Owned<Edit>> {
        if later.is_empty() {
            return own;
        }
        let mut further = Further::new(later.iter().map(|(owner, edit)| (*owner, edit)).collect());
        let (mut composed, mut copied) = (Vec::new(), outline.input.start());
        for (owner, mut edit) in own {
            let span = edit.span();
            let before = further.of_input(self.parse.text(), copied..span.start().max(copied));
            // Insertions at one offset apply in the order of their repairs.
            composed.extend(before.map(|it| if it.1.span() == span { (owner, it.1) } else { it }));
            copied = copied.max(span.end());
            if edit.operation == Operation::Insert {
                for (range, _, later) in further.over(edit.text.len()).into_iter().rev() {
                    edit.text.replace_range(range, later.replacement());
                }
            }
            composed.extend((!edit.text.is_empty()).then_some((owner, edit)));
        }
        composed.extend(further.of_input(self.parse.text(), copied..outline.input.end()));
        composed
    }
}

//! Finds the features of a candidate: what a person would look at to judge it.

mod breaks;
mod constructs;
mod layout;
mod lines;
mod ngrams;
mod place;
mod shape;
mod spacing;
mod spelling;
mod strings;

use constructs::Constructs;
use layout::Layout;
pub(super) use layout::{MISFITS, Misfits};
use lines::OldLines;
use ngrams::NgramLikelihood;

use lrmend::Trial;

use super::candidate::{Candidate, Splice};
use super::context::ErrorContext;
use super::features::{Feature, Features};

/// The steps that it costs to weigh a splice at a glance, and closely.
const GLANCE_STEPS: usize = 10;
const CLOSE_STEPS: usize = 40;
/// About how many features a close look finds.
const CLOSE_FEATURES: usize = 32;

impl ErrorContext<'_, '_> {
    /// Adds the features that are quick to find, for a candidate's splices from `first` on.
    /// Without them the parser stopped at `error`.
    pub fn glance_at(&self, candidate: &mut Candidate<'_>, first: usize, error: usize) {
        let Candidate { splices, features, .. } = candidate;
        let mut mains = splices.iter().enumerate().filter(|it| !it.1.is_echo).peekable();
        while let Some((place, splice)) = mains.next() {
            if let Some(&(next_place, next)) = mains.peek()
                && next_place >= first
                && !(splice.is_of_layout() && next.is_of_layout())
            {
                self.weigh_together(splice, next, features);
            }
            if place >= first {
                self.site.budget().spend(GLANCE_STEPS);
                splice.rewrite().inspect(|rewrite| features.extend(&rewrite.features));
                self.weigh_shape(splice, features);
                // Only where lines start to move is a choice of place.
                if !(splice.is_of_layout() && place > first) {
                    self.weigh_place(splice, error, features);
                }
                self.weigh_spelling(splice, features);
                self.weigh_spacing(splice, features);
            }
        }
        if first == 0 && splices.len() > 1 {
            self.weigh_wrap(splices, features);
        }
        if let Some(echo) = splices[first..].iter().find(|it| it.is_echo && !it.is_of_layout()) {
            let is_on_one_line = self.index.lines_between(splices[0].at, echo.at) == 0;
            let feature = match echo.is_plain() {
                true if is_on_one_line && echo.deleted > 0 => Feature::ReplacedThroughout,
                true => Feature::RepeatedOnLaterLines,
                false => Feature::RespelledThroughout,
            };
            features.flag(feature, true);
        }
    }

    /// The logarithm of one more than the number of other uses of a name, up to a few.
    pub fn familiarity(&self, position: usize) -> f32 {
        const MANY: u32 = 8;
        libm::log1pf(self.other_uses(position).min(MANY) as f32)
    }
}

/// Finds the features that take longer, for the candidates that are worth it.
pub(super) struct CloseLook<'s, 'a, 'p> {
    context: &'s ErrorContext<'a, 'p>,
    likelihood: NgramLikelihood<'s, 'a, 'p>,
    layout: Layout<'s, 'a, 'p>,
    constructs: Constructs,
    old_lines: OldLines,
}

impl<'s, 'a, 'p> CloseLook<'s, 'a, 'p> {
    /// No candidate may start before `first`. `resumed` is the parser after a promising one.
    pub fn new(context: &'s ErrorContext<'a, 'p>, first: usize, resumed: Trial<'a>) -> Self {
        Self {
            context,
            likelihood: NgramLikelihood::new(context),
            layout: Layout::new(context, first),
            constructs: Constructs::new(context, resumed),
            old_lines: OldLines::default(),
        }
    }

    /// The features, and the misfits that the text is left with.
    pub fn at(&mut self, splices: &[Splice]) -> (Features, Misfits) {
        let mut features = Features::with_room(CLOSE_FEATURES);
        for splice in splices.iter().filter(|splice| !splice.is_echo) {
            self.context.site.budget().spend(CLOSE_STEPS);
            self.likelihood.weigh(splice, &mut features);
        }
        self.constructs.weigh(self.context, &splices[0], &mut features);
        self.context.weigh_lines(&mut self.old_lines, splices, &mut features);
        self.context.weigh_breaks(splices, &mut features);
        let misfits = self.layout.misfits(splices, &mut features);
        (features, misfits)
    }

    /// How many lines the misfits are counted over.
    pub fn lines(&self) -> usize {
        self.layout.lines
    }
}

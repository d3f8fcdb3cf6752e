//! The line ends that a candidate's brackets no longer hide, in a language with a layout.

use crate::likely::candidate::Splice;
use crate::likely::context::ErrorContext;
use crate::likely::facts::Role;
use crate::likely::features::{Feature, Features};

/// How far a logical line is followed on each side of a candidate.
const LONGEST_STATEMENT: usize = 400;

impl ErrorContext<'_, '_> {
    /// The parser gets no token for such a line end, so it cannot tell that the lines must be joined.
    pub(super) fn weigh_breaks(&self, splices: &[Splice], features: &mut Features) {
        let Some(layout) = self.site.language().settings().layout() else { return };
        let is_within =
            |&it: &usize| self.role(it) != Role::Layout && !self.site.input().is_end(it);
        let (at, end) = (splices[0].at, splices[splices.len() - 1].end());
        if splices.iter().all(Splice::is_of_layout) {
            return;
        }
        let start = at - (0..at).rev().take(LONGEST_STATEMENT).take_while(is_within).count();
        let end = end + (end..end + LONGEST_STATEMENT).take_while(is_within).count();
        self.site.budget().spend((end - start) / 4);
        let (mut splices, mut position) = (splices.iter().peekable(), start);
        // The depth of brackets with the splices and without, and whether a logical line has begun.
        let (mut depth, mut old_depth, mut is_in_line, mut bared) = (0, 0, false, 0);
        while position < end {
            let splice = splices.next_if(|it| it.at == position);
            for &token in splice.iter().flat_map(|it| &it.inserted) {
                (depth, is_in_line) = (depth + layout.nesting(token), !layout.contains(token));
            }
            let next = splice.map_or(position, Splice::end);
            old_depth += (position..next).map(|it| layout.nesting(self.kind(it))).sum::<isize>();
            if next > position && splices.peek().is_some_and(|it| it.at == next) {
                position = next;
                continue;
            }
            let is_continued = old_depth == 0 && self.has_text_before(next);
            bared += usize::from(
                is_in_line
                    && is_within(&next)
                    && self.index.starts_line(next)
                    && depth <= 0
                    && !is_continued,
            );
            let nesting = layout.nesting(self.kind(next));
            (depth, old_depth, is_in_line) =
                (depth + nesting, old_depth + nesting, is_within(&next));
            position = next + 1;
        }
        features.flag(Feature::BreakBared, bared > 0);
    }

    /// Whether the gap before a token has more than white space, as it has where a line is continued.
    fn has_text_before(&self, position: usize) -> bool {
        !self.site.text()[self.site.input().gap_before(position).range()].trim().is_empty()
    }
}

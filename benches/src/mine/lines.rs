//! The lines that an author changed, without their indentation and line ends.

use std::ops::Range;

use super::hunks::{Hunk, hunks};

const CONFLICT_MARKERS: [&str; 4] = ["<<<<<<<", "|||||||", "=======", ">>>>>>>"];

pub(super) struct ChangedLines<'a> {
    old: Vec<&'a str>,
    new: Vec<&'a str>,
    hunks: Vec<Hunk>,
}

impl<'a> ChangedLines<'a> {
    /// There are none if more than `most` lines differ. Blank lines do not count.
    pub fn new(broken: &'a str, fixed: &'a str, most: usize) -> Option<Self> {
        let [old, new] = [broken, fixed].map(|text| -> Vec<_> {
            text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty()).collect()
        });
        Some(Self { hunks: hunks(&old, &new, most)?, old, new })
    }

    /// A marker that stays is inside a comment or a string, and is not the mistake.
    pub fn has_conflict_marker(&self) -> bool {
        let mut lines = self.hunks.iter().flat_map(|(old, _)| &self.old[old.clone()]);
        lines.any(|line| CONFLICT_MARKERS.iter().any(|marker| line.starts_with(marker)))
    }

    /// The old and the new lines with `context` more on each side, by which a repeat is known.
    pub fn excerpt(&self, context: usize) -> String {
        let widen = |lines: &[&str], range: &Range<usize>| {
            lines[range.start.saturating_sub(context)..lines.len().min(range.end + context)]
                .join("\n")
        };
        // Only white space changed, somewhere in the text.
        if self.hunks.is_empty() {
            return self.old.join("\n");
        }
        let sides =
            self.hunks.iter().flat_map(|it| [widen(&self.old, &it.0), widen(&self.new, &it.1)]);
        sides.collect::<Vec<_>>().join("\r")
    }
}

//! What an author changed between a broken text and its next version.

use std::ops::Range;

use lrmend::{Language, TokenKind, Tokens};
use similar::{Algorithm, DiffTag, capture_diff_slices};

/// Old items that give way to new ones.
type Hunk = (Range<usize>, Range<usize>);

fn hunks<T: Eq + Ord + std::hash::Hash>(old: &[T], new: &[T]) -> Vec<Hunk> {
    let steps = capture_diff_slices(Algorithm::Myers, old, new);
    let changed = steps.iter().filter(|step| step.tag() != DiffTag::Equal);
    changed.map(|step| (step.old_range(), step.new_range())).collect()
}

/// How many items were put in, taken out or replaced.
fn size(hunks: &[Hunk]) -> usize {
    hunks.iter().map(|(old, new)| old.len().max(new.len())).sum()
}

/// The old and the new text of the lines that differ, if there are no more than `most`.
pub(super) fn changed_lines(broken: &str, fixed: &str, most: usize) -> Option<String> {
    let [old, new] = [broken, fixed].map(|it| it.lines().map(str::trim).collect::<Vec<_>>());
    // This spares the diff of most rewritten files.
    (old.len().abs_diff(new.len()) <= most).then_some(())?;
    let hunks = hunks(&old, &new);
    let lines = hunks.iter().flat_map(|it| old[it.0.clone()].iter().chain(&new[it.1.clone()]));
    (size(&hunks) <= most).then(|| lines.copied().collect::<Vec<_>>().join("\n"))
}

/// The two texts, compared by their tokens' text.
pub(super) struct Difference {
    old: Tokens,
    new: Tokens,
    hunks: Vec<Hunk>,
}

impl Difference {
    pub fn new(language: &Language, broken: &str, fixed: &str) -> Self {
        fn texts<'a>(text: &'a str, tokens: &Tokens) -> Vec<&'a str> {
            tokens.iter().map(|(_, span)| &text[span.range()]).collect()
        }
        let (old, new) = (language.tokens(broken), language.tokens(fixed));
        let hunks = hunks(&texts(broken, &old), &texts(fixed, &new));
        Self { old, new, hunks }
    }

    pub fn changed_tokens(&self) -> usize {
        size(&self.hunks)
    }

    /// Whether the text is valid without one of the changes, which then mended nothing.
    pub fn has_needless_change(&self, language: &Language, broken: &str, fixed: &str) -> bool {
        let changes: Vec<Hunk> = self.hunks.iter().flat_map(|it| self.parts(it)).collect();
        let bytes = |tokens: &Tokens, positions: &Range<usize>| {
            tokens.gap_before(positions.start).start()..tokens.gap_before(positions.end).start()
        };
        let is_valid_without = |undone: &[Hunk]| {
            let mut text = fixed.to_owned();
            for (old, new) in undone.iter().rev() {
                // The spaces keep what is put back from running into its neighbours.
                let restored = format!(" {} ", &broken[bytes(&self.old, old)]);
                text.replace_range(bytes(&self.new, new), &restored);
            }
            language.accepts(&text)
        };
        // A needless change may have several parts, as a new `, 0` has.
        (1..changes.len()).any(|length| changes.windows(length).any(is_valid_without))
    }

    /// A hunk as changes that could each have been made alone.
    fn parts(&self, (old, new): &Hunk) -> Vec<Hunk> {
        let (old_kinds, new_kinds) =
            (&self.old.kinds()[old.clone()], &self.new.kinds()[new.clone()]);
        // One quote changes how all the text after it is read.
        if old_kinds.contains(&TokenKind::INVALID) {
            return vec![(old.clone(), new.clone())];
        }
        let mut parts = Vec::new();
        for step in capture_diff_slices(Algorithm::Myers, old_kinds, new_kinds) {
            let (tag, from, to) = step.as_tag_tuple();
            let (i, j) = (old.start + from.start, new.start + to.start);
            let single = |at: usize| match tag {
                DiffTag::Delete => (i + at..i + at + 1, j..j),
                DiffTag::Insert => (i..i, j + at..j + at + 1),
                _ => (i + at..i + at + 1, j + at..j + at + 1),
            };
            match tag {
                DiffTag::Replace => parts.push((i..i + from.len(), j..j + to.len())),
                _ => parts.extend((0..from.len().max(to.len())).map(single)),
            }
        }
        parts
    }
}

//! Chooses the indentation of each block, so that as few lines as possible must move.

use rustc_hash::FxHashMap;

use super::outline::Outline;
use crate::settings::Layout;

/// One step of indentation, in a window that shows none.
const STEP: &str = "    ";

/// `written` has the indentation of each line that starts a line of the text.
pub(super) fn of_blocks(
    layout: &Layout,
    outline: &Outline,
    written: &[Option<&str>],
) -> Vec<String> {
    let mut members = vec![Vec::new(); outline.blocks.len()];
    for (line, own) in outline.lines.iter().zip(written) {
        members[line.block].extend(*own);
    }
    let step = usual_step(outline, written, &members);
    let mut chosen = vec![String::new()];
    for (block, members) in outline.blocks.iter().zip(&members).skip(1) {
        let (parent, header) = (&chosen[block.parent], block.header.and_then(|it| written[it]));
        let (usual, outer) = ([parent, step].concat(), layout.measure(parent));
        let is_deeper = |own: &&str| {
            let own = layout.measure(own);
            own.0 > outer.0 && own.1 > outer.1
        };
        let voted = commonest(members.iter().copied().filter(is_deeper), &usual);
        // A block that was one step from its header moves with it.
        let follows_header = |own: &str| {
            header.is_some_and(|header| header != parent && own.strip_prefix(header) == Some(step))
        };
        chosen.push(voted.filter(|&it| !follows_header(it)).map_or(usual, str::to_owned));
    }
    chosen
}

/// What most lines add to the indentation of their block's header.
fn usual_step<'a>(
    outline: &Outline,
    written: &[Option<&'a str>],
    members: &[Vec<&'a str>],
) -> &'a str {
    let steps = outline.blocks.iter().zip(members).flat_map(|(block, members)| {
        let header = block.header.and_then(|it| written[it]);
        members.iter().filter_map(move |own| own.strip_prefix(header?))
    });
    commonest(steps.filter(|step| !step.is_empty() && !step.contains('\x0c')), STEP).unwrap_or(STEP)
}

/// A tie goes to the preferred text, and then to the first.
fn commonest<'a>(texts: impl Iterator<Item = &'a str>, preferred: &str) -> Option<&'a str> {
    let mut counts = FxHashMap::default();
    for (place, text) in texts.enumerate() {
        counts.entry(text).or_insert((0, text == preferred, std::cmp::Reverse(place))).0 += 1;
    }
    counts.into_iter().max_by_key(|it| it.1).map(|it| it.0)
}

//! A short, safe copy of the input around some places in it.

use std::ops::Range;

use lrmend::{Lines, Span};

use crate::visible::picture;

/// A line is shown up to this many bytes on each side of a place.
const CONTEXT: usize = 100;
/// Places that are more lines apart than this get separate excerpts.
pub const NEARBY_LINES: usize = 12;

pub struct Excerpt {
    pub text: String,
    pub first_line: usize,
    /// Each character's offset in the input, and in the excerpt.
    offsets: Vec<(usize, usize)>,
}

impl Excerpt {
    /// The lines from the first of some offsets to the last, with long ones cut to a window.
    pub fn new(input: &str, lines: &Lines<'_>, places: &[usize]) -> Self {
        let line_of = |place: Option<&usize>| lines.locate(place.copied().unwrap_or(0)).line();
        let (first_line, last_line) = (line_of(places.iter().min()), line_of(places.iter().max()));
        let mut excerpt = Self { text: String::new(), first_line, offsets: Vec::new() };
        for line in (first_line..=last_line).filter_map(|number| lines.span(number)) {
            let on_line = places.iter().filter(|place| (line.start()..=line.end()).contains(place));
            let mut centres: Vec<usize> = on_line.copied().collect();
            centres.extend(centres.is_empty().then_some(line.start()));
            centres.sort_unstable();
            let mut shown = line.start();
            for centre in centres {
                let window =
                    centre.saturating_sub(CONTEXT).max(shown)..(centre + CONTEXT).min(line.end());
                let boundary =
                    |at: usize| (at..).find(|&it| input.is_char_boundary(it)).unwrap_or(at);
                let (start, end) = (boundary(window.start), boundary(window.end));
                if start > shown {
                    excerpt.text.push('…');
                }
                for (at, character) in input[start..end.max(start)].char_indices() {
                    excerpt.offsets.push((start + at, excerpt.text.len()));
                    excerpt.text.push(if character == '\t' {
                        character
                    } else {
                        picture(character)
                    });
                }
                shown = shown.max(end);
            }
            excerpt.offsets.push((shown, excerpt.text.len()));
            excerpt.text.push_str(if shown < line.end() { "…\n" } else { "\n" });
        }
        excerpt
    }

    /// Where some bytes of the input are in the excerpt.
    pub fn range(&self, span: Span) -> Range<usize> {
        let moved = |offset: usize| {
            let after = self.offsets.partition_point(|&(in_input, _)| in_input <= offset);
            self.offsets[after.saturating_sub(1)].1
        };
        moved(span.start())..moved(span.end())
    }
}

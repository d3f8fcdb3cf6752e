//! How well a text's indentation agrees with its brackets.

use std::ops::Range;

use lrmend::TokenKind;

use super::Scene;
use super::candidate::Splice;
use super::lore::Role;

/// Counts of: closers that start a line and are out of line with their openers; lines that are
/// no deeper than the line that opened their block; lines out of line with their block's first;
/// closers that meet the wrong kind of opener, or one in the middle of an earlier line; and pairs
/// that hold nothing but another pair.
pub(super) type Misfits = [f32; 5];

struct Block {
    opener: TokenKind,
    line: usize,
    /// Whether anything follows the opener on its line.
    is_inline: bool,
    /// Whether it opens right after the block around it.
    is_first_inside: bool,
    outer_indent: u16,
    inner_indent: Option<u16>,
}

pub(super) struct Outline {
    /// The positions of the brackets and the first tokens of lines.
    landmarks: Vec<usize>,
    /// The misfits of the text as it is.
    pub baseline: Misfits,
}

impl Outline {
    pub fn new(scene: &Scene<'_, '_>, range: Range<usize>) -> Self {
        let is_bracket = |position| scene.lore.is_bracket(scene.kind(position));
        let landmarks = range.filter(|&it| scene.page.starts_line(it) || is_bracket(it)).collect();
        let mut outline = Self { landmarks, baseline: Misfits::default() };
        outline.baseline = outline.misfits(scene, &[]);
        outline
    }

    /// The misfits after some splices.
    pub fn misfits(&self, scene: &Scene<'_, '_>, splices: &[Splice]) -> Misfits {
        scene.site.budget().spend(self.landmarks.len() / 3);
        let mut reader =
            Reader { scene, open: Vec::new(), misfits: Misfits::default(), last: None };
        let mut splices = splices.iter().peekable();
        let mut deleted_end = 0;
        for &position in &self.landmarks {
            while let Some(splice) = splices.next_if(|splice| splice.at <= position) {
                // A replacement stands where the old token stood. An insertion ends the line.
                let is_in_place = splice.deleted > 0;
                let beside = if is_in_place { splice.at } else { splice.at.saturating_sub(1) };
                for (index, &token) in splice.inserted.iter().enumerate() {
                    let is_first = is_in_place && index == 0 && scene.page.starts_line(beside);
                    reader.read(token, beside, is_first, splice.at..splice.end());
                }
                deleted_end = splice.end();
                if let Some((end, _)) = reader.last.as_mut().filter(|last| last.0 == splice.at) {
                    *end = deleted_end;
                }
            }
            if position >= deleted_end {
                reader.read(
                    scene.kind(position),
                    position,
                    scene.page.starts_line(position),
                    position..position + 1,
                );
            }
        }
        reader.misfits
    }
}

struct Reader<'s, 'a, 'p> {
    scene: &'s Scene<'a, 'p>,
    open: Vec<Block>,
    misfits: Misfits,
    /// Where the last token ended, and what it was.
    last: Option<(usize, Last)>,
}

#[derive(Clone, Copy, PartialEq)]
enum Last {
    Opener,
    /// The closer of a block that was the first thing inside another.
    InnerCloser,
}

impl Reader<'_, '_, '_> {
    /// Reads a token that is on the line of `position`, and takes the place of `extent`.
    fn read(&mut self, token: TokenKind, position: usize, starts_line: bool, extent: Range<usize>) {
        let neighbour = self.last.take().filter(|last| last.0 == extent.start).map(|last| last.1);
        let Scene { page, lore, site, .. } = self.scene;
        let (indent, line, role) = (page.indent(position), page.line(position), lore.role(token));
        let mut count =
            |sort: usize, is_misfit: bool| self.misfits[sort] += f32::from(u8::from(is_misfit));
        if role == Role::Closer {
            if let Some(block) = self.open.pop() {
                count(0, starts_line && indent != block.outer_indent);
                let is_pair =
                    site.language().settings().brackets().contains(&(block.opener, token));
                count(3, !is_pair || block.is_inline && block.line != line && !starts_line);
                count(4, neighbour == Some(Last::InnerCloser));
                self.last = block.is_first_inside.then_some((extent.end, Last::InnerCloser));
            }
            return;
        }
        if let Some(block) = self.open.last_mut().filter(|_| starts_line) {
            count(1, indent <= block.outer_indent);
            count(2, indent != *block.inner_indent.get_or_insert(indent));
        }
        if role == Role::Opener {
            let is_inline = page.marks.get(position + 1).is_some_and(|next| !next.starts_line());
            let is_first_inside = neighbour == Some(Last::Opener);
            self.last = Some((extent.end, Last::Opener));
            self.open.push(Block {
                opener: token,
                line,
                is_inline,
                is_first_inside,
                outer_indent: indent,
                inner_indent: None,
            });
        }
    }
}

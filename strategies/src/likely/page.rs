//! What `likely` works out once about an input: its lines, and its author's habits.

use std::hash::BuildHasher;
use std::ops::Range;

use lrmend::{ErrorSite, TokenKind};
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::model::{Gram, Grams, Mark, ORDER};
use crate::search::Neighbours;

const TAB_WIDTH: u16 = 4;
/// A line's tokens are looked for no further than this from a position.
const LONGEST_LINE: usize = 80;

pub(super) struct Page {
    /// One for each token, and one for the end.
    pub marks: Vec<Mark>,
    /// The line of each token, counting only lines that have tokens.
    lines: Vec<u32>,
    indents: Vec<u16>,
    /// The n-grams of the stretches that look valid.
    pub grams: Grams,
    /// Whether the gram that ends at each token is among them.
    pub is_counted: Vec<bool>,
    /// How often each token's text stands before (true) or after (false) each kind.
    company: FxHashMap<(u64, bool, TokenKind), u32>,
    uses: FxHashMap<u64, u32>,
    texts: Vec<u64>,
}

impl Page {
    pub fn of(site: &ErrorSite<'_>) -> Self {
        let tokens = site.tokens();
        let marks = Mark::all(site.text(), tokens);
        let mut page = Self {
            marks: Vec::new(),
            lines: Vec::with_capacity(marks.len()),
            indents: Vec::new(),
            grams: Grams::default(),
            is_counted: Vec::with_capacity(marks.len()),
            company: FxHashMap::default(),
            uses: FxHashMap::default(),
            texts: (0..marks.len()).map(|it| FxBuildHasher.hash_one(site.token_text(it))).collect(),
        };
        let neighbours = site.language().cached(Neighbours::of);
        let (mut valid_run, mut gram) = (ORDER, Gram::before(&[], 0));
        for (position, &mark) in marks.iter().enumerate() {
            if mark.starts_line() {
                let gap = &site.text()[tokens.gap_before(position).range()];
                let blank =
                    gap.rsplit(['\n', '\r']).next().unwrap_or(gap).trim_start_matches('\u{feff}');
                page.indents.push(if position == tokens.len() { 0 } else { width(blank) });
            }
            page.lines.push(page.indents.len() as u32 - 1);
            let previous = position.checked_sub(1).map(|previous| tokens.kind(previous));
            let fits = previous.is_none_or(|previous| neighbours.can_follow(previous, mark.kind()));
            (valid_run, gram) = (if fits { valid_run + 1 } else { 1 }, gram.then(mark));
            page.is_counted.push(valid_run >= ORDER);
            if valid_run >= ORDER {
                page.grams.add(gram, 1);
            }
            if site.language().settings().literal(mark.kind()).is_none() {
                let text = page.texts[position];
                *page.uses.entry(text).or_default() += 1;
                *page.company.entry((text, true, tokens.kind(position + 1))).or_default() += 1;
                *page
                    .company
                    .entry((text, false, previous.unwrap_or(TokenKind::END)))
                    .or_default() += 1;
            }
        }
        Self { marks, ..page }
    }

    pub fn starts_line(&self, position: usize) -> bool {
        self.marks[position].starts_line()
    }

    pub fn line(&self, position: usize) -> usize {
        self.lines[position] as usize
    }

    /// The indentation of the line that a token is on.
    pub fn indent(&self, position: usize) -> u16 {
        self.indents[self.line(position)]
    }

    /// The tokens on the same line as one, unless the line is very long.
    pub fn line_around(&self, position: usize) -> Option<Range<usize>> {
        let start =
            (position.saturating_sub(LONGEST_LINE)..=position).rfind(|&it| self.starts_line(it))?;
        let mut later = position + 1..self.marks.len().min(position + LONGEST_LINE);
        Some(start..later.find(|&it| self.starts_line(it))?)
    }

    /// How often the text of a name or the like is used elsewhere in the input.
    pub fn other_uses(&self, position: usize) -> u32 {
        self.uses.get(&self.texts[position]).map_or(0, |uses| uses - 1)
    }

    /// The share of those uses in which it stands before, or else after, a kind.
    pub fn share_beside(&self, position: usize, is_before: bool, kind: TokenKind) -> f32 {
        let here = match is_before {
            true => self.marks.get(position + 1),
            false => position.checked_sub(1).map(|previous| &self.marks[previous]),
        };
        let own = u32::from(here.map_or(TokenKind::END, |mark| mark.kind()) == kind);
        let seen = self.company.get(&(self.texts[position], is_before, kind));
        seen.map_or(0.0, |seen| (seen - own) as f32 / (self.other_uses(position) + 1) as f32)
    }
}

fn width(blank: &str) -> u16 {
    let advance = |column: u16, character| match character {
        '\t' => (column / TAB_WIDTH + 1) * TAB_WIDTH,
        _ => column + 1,
    };
    blank.chars().take_while(|it| it.is_whitespace()).take(1000).fold(0, advance)
}

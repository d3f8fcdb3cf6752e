//! Non-viable substrings: stretches of the input that are wrong whatever stands around them.
//!
//! They are found by a parser that starts in every state at once, and knows its stacks only as
//! far down as it has built them. It takes all that the real parser could take, so where it stops,
//! an edit is needed.

use std::ops::Range;

use lrmend::{Action, ErrorSite, Language, State, Symbol, TokenKind};
use rustc_hash::{FxHashMap, FxHashSet};

/// The input is valid up to the error, so a non-viable substring seldom starts long before it.
const LOOK_BACK: usize = 400;

/// The non-viable substrings that hold no smaller one, in order. The end of the input counts as a token.
///
/// It takes at most a quarter of the budget, and gives those that it has by then.
pub(super) fn non_viable_substrings(site: &ErrorSite<'_>) -> Vec<Range<usize>> {
    let entrances = site.language().cached(Entrances::of);
    let mut parser = PieceParser {
        site,
        entrances: &entrances,
        reserve: site.budget().left() / 4 * 3,
        stacks: Vec::new(),
        numbers: FxHashMap::default(),
    };
    let mut start = site.earliest().max(site.position().saturating_sub(LOOK_BACK));
    let mut found = Vec::new();
    while let Some(substring) = parser.first_substring(start) {
        start = substring.start + 1;
        found.push(substring);
    }
    found
}

/// The states that each symbol leads into.
struct Entrances(FxHashMap<Symbol, Vec<State>>);

impl Entrances {
    fn of(language: &Language) -> Self {
        let mut states: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for state in language.tables().states() {
            if let Some(symbol) = language.tables().symbol_of(state) {
                states.entry(symbol).or_default().push(state);
            }
        }
        Self(states)
    }

    fn by(&self, symbol: impl Into<Symbol>) -> &[State] {
        self.0.get(&symbol.into()).map_or(&[], Vec::as_slice)
    }
}

/// The top of a stack: a state, and the number of the stack below it as far as that is known.
type Top = (State, Option<u32>);

struct PieceParser<'a> {
    site: &'a ErrorSite<'a>,
    entrances: &'a Entrances,
    /// The part of the budget that is not to be touched.
    reserve: u64,
    stacks: Vec<Top>,
    numbers: FxHashMap<Top, u32>,
}

impl PieceParser<'_> {
    /// The non-viable substring that ends first, starts here or later, and is as short as can be.
    fn first_substring(&mut self, mut start: usize) -> Option<Range<usize>> {
        let end = self.stop(start..self.site.input().clamp(usize::MAX) + 1)? + 1;
        // Most are short, so the search for the start doubles its way back from the end.
        let (mut fits, mut stride) = (end, 2);
        while fits - start > 1 {
            let middle = fits.saturating_sub(stride).max(start.midpoint(fits));
            match self.stop(middle..end) {
                Some(_) => start = middle,
                None => (fits, stride) = (middle, stride * 2),
            }
        }
        Some(start..end)
    }

    /// The position of the first token of a piece that cannot be read, if it is surely there.
    fn stop(&mut self, piece: Range<usize>) -> Option<usize> {
        let tokens = self.site.input();
        (!tokens.is_end(piece.start) && self.pay(1)).then_some(())?;
        let first = self.entrances.by(tokens.kind(piece.start));
        let mut tops: Vec<Top> = first.iter().map(|&state| (state, None)).collect();
        for position in piece.start + 1..piece.end {
            if tops.is_empty() {
                return Some(position - 1);
            }
            tops = self.read(tops, tokens.kind(position))?;
        }
        tops.is_empty().then_some(piece.end - 1)
    }

    /// The stacks after a token, unless the budget ends first.
    fn read(&mut self, mut pending: Vec<Top>, token: TokenKind) -> Option<Vec<Top>> {
        let (tables, grammar) = (self.site.language().tables(), self.site.language().grammar());
        let mut shifted = Vec::new();
        let mut landings = FxHashSet::default();
        while let Some(top) = pending.pop() {
            self.pay(1).then_some(())?;
            match tables.action(top.0, token) {
                Action::Error => {}
                Action::Accept => shifted.push(top),
                Action::Shift(state) => shifted.push((state, Some(self.number(top)))),
                Action::Reduce(production) => {
                    let rule = grammar.rule_of(production);
                    let below = match grammar.symbols(production).len() {
                        0 => Some(self.number(top)),
                        length => (1..length).fold(top.1, |it, _| self.stacks[it? as usize].1),
                    };
                    if !landings.insert((below, rule)) {
                        continue;
                    }
                    match below {
                        Some(number) => {
                            let state = tables.goto(self.stacks[number as usize].0, rule);
                            pending.extend(state.map(|state| (state, below)));
                        }
                        None => {
                            pending.extend(self.entrances.by(rule).iter().map(|&it| (it, None)))
                        }
                    }
                }
            }
        }
        shifted.sort_unstable();
        shifted.dedup();
        Some(shifted)
    }

    fn number(&mut self, top: Top) -> u32 {
        *self.numbers.entry(top).or_insert_with(|| {
            self.stacks.push(top);
            self.stacks.len() as u32 - 1
        })
    }

    fn pay(&self, steps: usize) -> bool {
        self.site.budget().left() > self.reserve && self.site.budget().spend(steps)
    }
}

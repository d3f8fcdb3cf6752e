//! An n-gram model over token kinds that sees line breaks.

use lrmend::{Settings, Span, TokenKind, Tokens};
use rustc_hash::{FxBuildHasher, FxHashMap};

/// How many symbols a gram has.
pub(crate) const ORDER: usize = 4;
/// What absolute discounting takes from each count.
const DISCOUNT: f32 = 0.8;

/// A token's kind, and whether it is the first on its line. 0 is no symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Mark(pub u16);

impl Mark {
    /// What stands before a text.
    pub const START: Self = Self::new(TokenKind::END, false);

    pub const fn new(kind: TokenKind, starts_line: bool) -> Self {
        Self(kind.index() as u16 * 2 + starts_line as u16 + 1)
    }

    pub fn kind(self) -> TokenKind {
        TokenKind::from_index(usize::from(self.0 - 1) / 2)
    }

    pub fn starts_line(self) -> bool {
        self.0.is_multiple_of(2)
    }

    /// The mark of a token, or of the end, given the token and the gap before it.
    pub fn at(
        settings: &Settings,
        text: &str,
        (previous, kind): (Option<TokenKind>, TokenKind),
        gap: Span,
    ) -> Self {
        let has_break =
            text.as_bytes()[gap.range()].iter().any(|byte| matches!(byte, b'\n' | b'\r'));
        let follows_break = || text[..gap.end()].ends_with(['\n', '\r']);
        let is_edge = previous.is_none_or(|it| Self::is_edge(settings, it, kind));
        Self::new(kind, is_edge || kind == TokenKind::END || has_break || follows_break())
    }

    /// Whether one of two neighbours is the layout's. Each of its tokens counts as a line of its own.
    pub fn is_edge(settings: &Settings, previous: TokenKind, kind: TokenKind) -> bool {
        settings.layout().is_some_and(|layout| layout.contains(previous) || layout.contains(kind))
    }

    /// One for each token, and one for the end.
    pub fn all(settings: &Settings, text: &str, tokens: &Tokens) -> Vec<Self> {
        let mark = |it: usize| {
            let kinds = (it.checked_sub(1).map(|last| tokens.kind(last)), tokens.kind(it));
            Self::at(settings, text, kinds, tokens.gap_before(it))
        };
        (0..=tokens.len()).map(mark).collect()
    }
}

/// The last few marks, the latest in the lowest bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Gram(pub u64);

impl Gram {
    /// The marks before a position.
    pub fn before(marks: &[Mark], position: usize) -> Self {
        let padding = (position..ORDER).map(|_| &Mark::START);
        padding
            .chain(&marks[position.saturating_sub(ORDER)..position])
            .fold(Self(0), |gram, &it| gram.then(it))
    }

    pub fn then(self, mark: Mark) -> Self {
        Self(self.0 << 16 | u64::from(mark.0))
    }

    pub fn marks(self) -> [Mark; ORDER] {
        std::array::from_fn(|place| Mark((self.0 >> (16 * (ORDER - 1 - place))) as u16))
    }

    fn last(self, count: usize) -> u64 {
        if count == 0 { 0 } else { self.0 & u64::MAX >> (64 - 16 * count) }
    }
}

/// What is known of some marks in a row.
#[derive(Clone, Copy, Default)]
struct Counts {
    /// How often a gram ends with them.
    own: u32,
    /// As a context: how often a mark follows them, and how many different ones do.
    total: u32,
    distinct: u32,
}

/// Counts of every order, interpolated by absolute discounting.
#[derive(Default)]
pub(crate) struct Grams(FxHashMap<u64, Counts>);

impl Grams {
    /// With room for about so many different grams.
    pub fn with_capacity(grams: usize) -> Self {
        Self(FxHashMap::with_capacity_and_hasher(grams, FxBuildHasher))
    }

    pub fn add(&mut self, gram: Gram, count: u32) {
        for length in 1..=ORDER {
            let own = &mut self.0.entry(gram.last(length)).or_default().own;
            let is_new = std::mem::replace(own, own.saturating_add(count)) == 0;
            let context = self.0.entry(gram.last(length) >> 16).or_default();
            context.distinct += u32::from(is_new);
            context.total = context.total.saturating_add(count);
        }
    }

    /// Takes back one sight of a gram that was added.
    pub fn remove(&mut self, gram: Gram) {
        for length in 1..=ORDER {
            let own = &mut self.0.entry(gram.last(length)).or_default().own;
            *own -= 1;
            let is_gone = *own == 0;
            let context = self.0.entry(gram.last(length) >> 16).or_default();
            context.total -= 1;
            context.distinct -= u32::from(is_gone);
        }
    }

    fn own(&self, key: u64) -> u32 {
        self.0.get(&key).map_or(0, |counts| counts.own)
    }

    /// The logarithm of the chance of a gram's last mark after its others. With `is_counted`,
    /// one sight of it is left out: the text in question must not vouch for itself.
    pub fn chance(&self, gram: Gram, is_counted: bool, vocabulary: usize) -> f32 {
        let own = u32::from(is_counted);
        let (mut chance, mut count) = (1.0 / vocabulary as f32, u32::MAX);
        for length in 1..=ORDER {
            let key = gram.last(length);
            let Some(context) = self.0.get(&(key >> 16)).filter(|it| it.total > own) else {
                break;
            };
            // If a gram was never seen, neither was a longer one.
            count = if count > 0 { self.own(key) } else { 0 };
            let distinct = (context.distinct - u32::from(is_counted && count == 1)).max(1);
            let kept = (count.saturating_sub(own) as f32 - DISCOUNT).max(0.0);
            chance = (kept + DISCOUNT * distinct as f32 * chance) / (context.total - own) as f32;
        }
        libm::logf(chance)
    }

    /// How often these kinds stand in a row, wherever the lines break.
    pub fn sightings(&self, kinds: &[TokenKind]) -> f32 {
        let count = |breaks: usize| {
            let marks =
                kinds.iter().enumerate().map(|(at, &kind)| Mark::new(kind, breaks >> at & 1 == 1));
            self.own(marks.fold(Gram(0), Gram::then).0) as f32
        };
        (0..1 << kinds.len()).map(count).sum()
    }

    pub fn total(&self) -> f32 {
        self.0.get(&0).map_or(0.0, |context| context.total as f32)
    }
}

//! How well the indentation agrees with the parse that a candidate leads to.
//!
//! The parser reads the text with the candidate's splices, and each symbol on its stack notes the
//! line that it starts on. The first token of a line is then one of three things. It goes on with a
//! construct, as `else` does, and should be in line with the construct's start. It starts the next
//! item of a list, and should be in line with the last. Or it starts a part of a construct, and
//! should be deeper. So in
//!
//! ```text
//! if a then b()
//! c()
//! end
//! ```
//!
//! `c` is a part of the `if`, and a misfit, unless an `end` goes before it.

use lrmend::{Action, TokenKind, Trial};
use rustc_hash::FxHashMap;

use crate::likely::candidate::Splice;
use crate::likely::context::{ErrorContext, LEAD_IN};
use crate::likely::facts::{Role, StateFacts};
use crate::likely::features::{Feature, Features};
use crate::likely::habits::mix;

/// How many tokens past the error show the indentation.
const FOLLOW_UP: usize = 150;
/// How many lists within lists are passed in the search for the construct around them.
const MOST_LISTS: usize = 3;

pub(in crate::likely) const MISFITS: [Feature; 7] = [
    Feature::CloserOutOfLine,
    Feature::KeywordOutOfLine,
    Feature::ContinuationTooShallow,
    Feature::PartTooShallow,
    Feature::ItemTooDeep,
    Feature::ItemTooShallow,
    Feature::CloserInMidLine,
];

/// A count for each of the [`MISFITS`].
pub(in crate::likely) type Misfits = [u16; MISFITS.len()];

fn sum(a: Misfits, b: Misfits) -> Misfits {
    std::array::from_fn(|sort| a[sort].saturating_add(b[sort]))
}

/// Where a token stands.
#[derive(Clone, Copy)]
struct Place {
    line: u32,
    indent: u16,
    starts_line: bool,
    /// Whether it was inserted at a line break, and so could be on a line of its own.
    is_loose: bool,
}

/// A symbol on the stack. Frames are never changed, so stacks share them.
#[derive(Clone, Copy)]
struct Frame {
    below: Option<u32>,
    depth: usize,
    start: Place,
    /// As a list: the indentation of the last item that started a line.
    item_indent: Option<u16>,
    /// Of all this, and of the frames below.
    hash: u64,
}

/// A parse on its way through the text.
#[derive(Clone, Copy)]
struct Walk<'a> {
    trial: Trial<'a>,
    top: Option<u32>,
    misfits: Misfits,
}

pub(super) struct Layout<'s, 'a, 'p> {
    context: &'s ErrorContext<'a, 'p>,
    frames: Vec<Frame>,
    /// The walk before each token of the text as it is, up to the error.
    as_written: Vec<Walk<'a>>,
    /// The misfits from a line's start on. Candidates soon come to the same stacks.
    known: FxHashMap<(Trial<'a>, u64), Misfits>,
    limit: usize,
    pub lines: usize,
}

impl<'s, 'a, 'p> Layout<'s, 'a, 'p> {
    pub fn new(context: &'s ErrorContext<'a, 'p>, first: usize) -> Self {
        let (site, error) = (context.site, context.site.position());
        let (start, limit) =
            (first.saturating_sub(LEAD_IN).max(site.earliest()), error + FOLLOW_UP);
        site.budget().spend(error - start);
        let mut layout = Self {
            context,
            frames: Vec::with_capacity(2 * (error - start) + FOLLOW_UP),
            as_written: Vec::with_capacity(error - start + 1),
            known: FxHashMap::default(),
            limit,
            lines: context.index.lines_between(start, limit),
        };
        let mut trials = (start..=error).filter_map(|position| site.trial_at(position));
        let trial = trials.next().unwrap_or(site.trial());
        let mut walk = Walk { trial, top: None, misfits: Misfits::default() };
        for next in trials {
            layout.as_written.push(walk);
            let position = walk.trial.position();
            layout.shift(&mut walk, next, context.kind(position), layout.place(position));
        }
        layout.as_written.push(walk);
        layout
    }

    pub fn misfits(&mut self, splices: &[Splice], features: &mut Features) -> Misfits {
        let first = self.as_written[0].trial.position();
        let mut walk =
            self.as_written[splices[0].at.saturating_sub(first).min(self.as_written.len() - 1)];
        // Whether the next input token has become the first on its line.
        let mut is_promoted = false;
        for splice in splices {
            while walk.trial.position() < splice.at
                && self.keep(&mut walk, std::mem::take(&mut is_promoted))
            {}
            self.splice(&mut walk, splice, features);
            is_promoted = splice.inserted.is_empty() && self.context.index.starts_line(splice.at);
        }
        let mut passed = Vec::new();
        let rest = loop {
            if walk.trial.position() >= self.limit {
                break Misfits::default();
            }
            if self.context.index.starts_line(walk.trial.position()) {
                let key = (walk.trial, self.frame(walk.top).map_or(0, |it| it.hash));
                if let Some(&rest) = self.known.get(&key) {
                    break rest;
                }
                passed.push((key, walk.misfits));
            }
            if !self.keep(&mut walk, std::mem::take(&mut is_promoted)) {
                break Misfits::default();
            }
        };
        let total = sum(walk.misfits, rest);
        let after =
            |(key, before): (_, Misfits)| (key, std::array::from_fn(|it| total[it] - before[it]));
        self.known.extend(passed.into_iter().map(after));
        total
    }

    fn place(&self, position: usize) -> Place {
        // A line end is part of its line, and the edge of a block is part of no line.
        if self.context.role(position) == Role::Layout {
            let entry = self.context.index.at(position.saturating_sub(1));
            return Place {
                line: entry.line,
                indent: entry.indent,
                starts_line: false,
                is_loose: true,
            };
        }
        let (entry, starts_line) =
            (self.context.index.at(position), self.context.index.starts_line(position));
        Place { line: entry.line, indent: entry.indent, starts_line, is_loose: false }
    }

    fn keep(&mut self, walk: &mut Walk<'a>, is_promoted: bool) -> bool {
        let (token, mut place) = (walk.trial.token(), self.place(walk.trial.position()));
        place.starts_line |= is_promoted;
        walk.trial.keep().inspect(|&next| self.shift(walk, next, token, place)).is_some()
    }

    fn splice(&mut self, walk: &mut Walk<'a>, splice: &Splice, features: &mut Features) {
        let mut place = self.place(splice.at);
        let follows_edge = splice.at > 0 && self.context.role(splice.at - 1) == Role::Layout;
        if splice.deleted == 0 && place.starts_line && splice.at > 0 && !follows_edge {
            place = Place { starts_line: false, is_loose: true, ..self.place(splice.at - 1) };
        }
        for &token in &splice.inserted {
            let Some(next) = walk.trial.insert(token) else { return };
            let facts = self.context.facts.token(token);
            if facts.role == Role::Layout {
                self.shift(walk, next, token, Place { starts_line: false, ..place });
                continue;
            }
            // A word that starts a construct goes with what comes after it.
            if place.is_loose
                && facts.is_word
                && facts.role != Role::Content
                && self.state(next).dot == 1
            {
                place = self.place(splice.at);
            }
            let unsplit = walk.trial;
            self.shift(walk, next, token, place);
            features.flag(
                Feature::ItemInMidLine,
                splice.is_plain() && self.is_crowded(*walk, token, place),
            );
            if facts.role == Role::Closer && splice.is_plain() && splice.inserted[0] == token {
                self.weigh_closer(*walk, unsplit, place, facts.is_word, features);
            }
            let is_part = !matches!(facts.role, Role::Closer | Role::Content)
                && self.state(next).is_fixed_part;
            features.flag(
                Feature::FixedPart,
                is_part && splice.is_plain() && splice.inserted.len() == 1,
            );
            let is_alone = facts.role == Role::Stop && self.state(next).dot == 1;
            features.flag(Feature::EmptyItem, is_alone && splice.is_plain());
            place.starts_line = false;
        }
        walk.trial = (0..splice.deleted).fold(walk.trial, |it, _| it.delete().unwrap_or(it));
        let (mut ahead, place) = (*walk, self.place(splice.end()));
        let is_inline =
            !(place.starts_line || splice.inserted.is_empty() && self.place(splice.at).starts_line);
        if is_inline && splice.is_plain() && self.keep(&mut ahead, false) {
            features
                .flag(Feature::ItemInMidLine, self.is_crowded(ahead, walk.trial.token(), place));
        }
    }

    /// Whether the token that was just shifted starts an item in mid-line, in a list that has no
    /// separators and whose items start lines.
    fn is_crowded(&self, walk: Walk<'a>, token: TokenKind, place: Place) -> bool {
        let below = self.frame(walk.top).and_then(|it| it.below);
        !place.starts_line
            && !place.is_loose
            && self.state(walk.trial).dot == 1
            && self.context.facts.role(token) != Role::Stop
            && self.surroundings(walk.trial, below).0 == Some(1)
            && self.frame(below).is_some_and(|list| list.item_indent.is_some())
    }

    /// `walk` has just read a new closer, which `without` has not.
    fn weigh_closer(
        &self,
        walk: Walk<'a>,
        without: Trial<'a>,
        place: Place,
        is_word: bool,
        features: &mut Features,
    ) {
        let dot = self.state(walk.trial).dot;
        if let Some(opener) = self.below(walk.top, dot.saturating_sub(1)) {
            let (context, next) = (self.context, without.position());
            let is_own_line = opener.start.line == place.line;
            let has_body = match context.facts.role(context.kind_before(next)) {
                // Under a layout, no block has a closer.
                Role::Stop => context.site.language().settings().layout().is_none(),
                Role::Content | Role::Closer => is_word,
                _ => false,
            };
            let is_over = place.is_loose && context.index.at(next).indent <= place.indent;
            features.flag(Feature::ClosesOwnLine, is_own_line);
            features.flag(Feature::ClosesOneLineBlock, is_own_line && has_body && is_over);
        }
        // Brackets matter where the next operator would otherwise bind more tightly.
        let is_operator = self.context.facts.role(without.token()) == Role::Operator;
        let regroups =
            without.keep().is_some_and(|it| it.stack().depth() > walk.trial.stack().depth());
        features.flag(Feature::CloserRegroups, is_operator && regroups);
    }

    fn state(&self, trial: Trial<'a>) -> &StateFacts {
        &self.context.facts.states[trial.state().index()]
    }

    fn frame(&self, number: Option<u32>) -> Option<&Frame> {
        number.map(|number| &self.frames[number as usize])
    }

    fn below(&self, top: Option<u32>, count: usize) -> Option<&Frame> {
        std::iter::successors(self.frame(top), |frame| self.frame(frame.below)).nth(count)
    }

    fn push(
        &mut self,
        below: Option<u32>,
        depth: usize,
        start: Place,
        item_indent: Option<u16>,
    ) -> Option<u32> {
        let own =
            [start.line.into(), start.is_loose.into(), item_indent.map_or(u64::MAX, u64::from)];
        let hash = own.into_iter().fold(self.frame(below).map_or(0, |it| it.hash), mix);
        self.frames.push(Frame { below, depth, start, item_indent, hash });
        Some(self.frames.len() as u32 - 1)
    }

    /// Brings a walk to `next`, which has shifted a token. A reduction leaves the frame of its
    /// first symbol, and an empty symbol starts where the token does.
    fn shift(&mut self, walk: &mut Walk<'a>, next: Trial<'a>, token: TokenKind, place: Place) {
        let depth = next.stack().depth();
        let lowest = match place.starts_line && self.state(next).follows_nullable {
            true => self.lowest_depth(walk.trial, token).min(depth - 1),
            false => walk.trial.stack().depth().min(depth - 1),
        };
        while let Some(frame) = self.frame(walk.top).filter(|frame| frame.depth > lowest) {
            walk.top = frame.below;
        }
        let item_indent = place.starts_line.then_some(place.indent);
        for empty in lowest + 1..depth {
            walk.top = self.push(walk.top, empty, place, item_indent);
        }
        walk.trial = next;
        if place.starts_line || self.context.facts.role(token) == Role::Closer {
            self.judge(walk, token, place);
        }
        walk.top = self.push(walk.top, depth, place, item_indent);
    }

    /// How low the stack gets in the reductions before a token. All above that is empty.
    fn lowest_depth(&self, trial: Trial<'a>, token: TokenKind) -> usize {
        let tables = self.context.site.language().tables();
        let reduce = |trial: &Trial<'a>| match tables.action_or_default(trial.state(), token) {
            Action::Reduce(production) => trial.reduce(production),
            _ => None,
        };
        std::iter::successors(Some(trial), reduce).map(|it| it.stack().depth()).min().unwrap_or(0)
    }

    /// Counts the misfits of a token that was shifted, and whose frame is still to be pushed.
    fn judge(&mut self, walk: &mut Walk<'a>, token: TokenKind, place: Place) {
        let (facts, state) = (self.context.facts.token(token), self.state(walk.trial));
        let (top, indent) = (walk.top, place.indent);
        let mut count = |feature: Feature, is_misfit: bool| {
            let sort = MISFITS.iter().position(|&it| it == feature).unwrap_or(0);
            walk.misfits[sort] += u16::from(is_misfit);
        };
        if state.dot > 1 && !state.has_begun_item {
            let Some(start) = self.below(top, state.dot - 2).map(|it| it.start) else { return };
            let is_out_of_line = indent != start.indent && !start.is_loose;
            match facts.role {
                _ if !place.starts_line => {
                    count(Feature::CloserInMidLine, start.line != place.line && !place.is_loose)
                }
                Role::Closer => count(Feature::CloserOutOfLine, is_out_of_line),
                Role::Keyword => count(Feature::KeywordOutOfLine, is_out_of_line),
                Role::Opener => count(Feature::ContinuationTooShallow, indent < start.indent),
                _ => count(Feature::ContinuationTooShallow, indent <= start.indent),
            }
            return;
        }
        if !place.starts_line {
            return;
        }
        let (list, outer) = self.surroundings(walk.trial, top);
        match outer {
            Some(outer) if state.has_begun_item => {
                return count(Feature::KeywordOutOfLine, indent != outer.indent && !outer.is_loose);
            }
            Some(outer) if facts.role == Role::Opener && !facts.is_word && list.is_none() => {
                count(Feature::PartTooShallow, indent < outer.indent)
            }
            Some(outer) => count(Feature::PartTooShallow, indent <= outer.indent),
            None => {}
        }
        if let Some(length) = list
            && let Some(&frame) = self.below(top, length - 1)
        {
            count(Feature::ItemTooDeep, frame.item_indent.is_some_and(|last| indent > last));
            count(Feature::ItemTooShallow, frame.item_indent.is_some_and(|last| indent < last));
            if frame.item_indent != Some(indent) {
                let separator = self.frame(top).copied().filter(|_| length > 1);
                walk.top = self.push(frame.below, frame.depth, frame.start, Some(indent));
                if let Some(it) = separator {
                    walk.top = self.push(walk.top, it.depth, it.start, it.item_indent);
                }
            }
        }
    }

    /// For the token on top of a stack: how many symbols of a list are below it, if it starts an
    /// item, and where the construct starts that it or the list is a part of.
    fn surroundings(&self, trial: Trial<'a>, top: Option<u32>) -> (Option<usize>, Option<Place>) {
        let (mut list, mut passed) = (None, 0);
        for _ in 0..=MOST_LISTS {
            let Some(stack) = trial.stack().below(passed + 1) else { break };
            let state = &self.context.facts.states[stack.state().index()];
            if state.dot == 0 {
                break;
            }
            if !state.is_between_items {
                return (list, self.below(top, passed + state.dot - 1).map(|it| it.start));
            }
            list = list.or(Some(state.dot));
            passed += state.dot;
        }
        (list, None)
    }
}

//! Candidates that move, join or split the lines of a language with a layout.
//!
//! Between two logical lines stands an edge: one indent, or some dedents, or nothing. To move a run
//! of lines by a level is to change the edge before it, and the edge after it the other way. In
//! `if a:⏎b⏎c` the first edge must gain an indent, and the dedent may come before `c` or after it.

use std::iter::repeat_n;
use std::ops::Range;

use lrmend::{Layout, TokenKind, Trial};

use super::Generator;
use crate::likely::candidate::{Candidate, Change, Splice, splice_into};
use crate::likely::context::{ErrorContext, LOOKAHEAD};
use crate::likely::facts::Role;
use crate::likely::features::Feature::*;
use crate::likely::features::Features;

/// How many lines before the error a run that moves may start, and one edge alone may change.
const RUN_BACK: usize = 4;
const EDGE_BACK: usize = 30;
/// How many ends are tried for a run, beside the end of its block.
const MOST_ENDS: usize = 12;
/// The most levels that a line moves by.
const MOST_LEVELS: isize = 3;

/// The tokens between two logical lines.
#[derive(Clone)]
struct Edge {
    positions: Range<usize>,
    /// By how many levels the second line is deeper.
    step: isize,
    /// Whether it starts with indentation that matches no block.
    is_faulty: bool,
}

impl ErrorContext<'_, '_> {
    /// The edge that starts at a position, which follows a line end.
    fn edge_at(&self, layout: &Layout, start: usize) -> Edge {
        let is_part =
            |&it: &usize| self.role(it) == Role::Layout && self.kind(it) != layout.newline();
        let positions = start..start + (start..).take_while(is_part).count();
        self.site.budget().spend(1 + positions.len());
        let step = positions.clone().map(|it| layout.step(self.kind(it))).sum();
        Edge {
            is_faulty: !positions.is_empty() && self.kind(start) == TokenKind::INVALID,
            positions,
            step,
        }
    }

    /// The edges after a position, as far as a candidate is followed.
    fn edges_after(&self, layout: &Layout, position: usize) -> impl Iterator<Item = Edge> {
        let end = self.site.input().clamp(self.site.position() + LOOKAHEAD);
        let line_ends = (position..end).filter(|&it| self.kind(it) == layout.newline());
        line_ends.map(|it| self.edge_at(layout, it + 1))
    }
}

impl Edge {
    /// The splice that makes it so many levels deeper. Two indents in a row cannot be written.
    fn deepened(&self, layout: &Layout, levels: isize) -> Option<Splice> {
        let (step, fault) = (self.step + levels, usize::from(self.is_faulty));
        let token = if step > 0 { layout.indent() } else { layout.dedent() }?;
        // As many of its tokens stay as can, at its end.
        let kept =
            if step.signum() == self.step.signum() { step.abs().min(self.step.abs()) } else { 0 };
        let inserted: Vec<_> = repeat_n(token, (step.abs() - kept) as usize).collect();
        let splice =
            Splice::new(self.positions.start, fault + (self.step.abs() - kept) as usize, &inserted);
        (step <= 1).then_some(Splice { change: Change::Layout, ..splice })
    }
}

impl<'a> Generator<'_, 'a, '_> {
    pub(super) fn edit_lines(&mut self) {
        let ErrorContext { site, .. } = *self.context;
        let Some(layout) = site.language().settings().layout() else { return };
        let first = self.resumed.map_or(site.earliest(), Trial::position);
        let starts_edge = |&it: &usize| it == 0 || self.context.kind(it - 1) == layout.newline();
        let starts = (first.max(self.error.saturating_sub(LOOKAHEAD))..=self.error)
            .rev()
            .filter(starts_edge);
        let starts: Vec<usize> = starts.take(EDGE_BACK).collect();
        // Indentation can be to blame only for an error at the start of a line.
        let nearest = starts.first().map(|&it| self.context.edge_at(layout, it));
        if nearest.is_some_and(|edge| self.error <= edge.positions.end) {
            for (back, &start) in starts.iter().enumerate() {
                self.move_from(layout, &self.context.edge_at(layout, start), back);
            }
            self.fill_block(layout, starts[0]);
        }
        for line_end in
            starts.first().and_then(|it| it.checked_sub(1)).into_iter().chain([self.error])
        {
            if self.context.kind(line_end) == layout.newline() {
                self.join_at(layout, line_end);
            }
        }
    }

    /// Tries some splices, with features that only their generator knows.
    fn offer_lines(
        &mut self,
        splices: impl IntoIterator<Item = Splice>,
        features: Features,
    ) -> bool {
        let is_offered = self.offer_all(splices.into_iter().collect()) == Some(true);
        if let Some(candidate) = self.found.last_mut().filter(|_| is_offered) {
            candidate.features.extend(&features);
        }
        is_offered
    }

    fn move_from(&mut self, layout: &Layout, edge: &Edge, back: usize) {
        for levels in -MOST_LEVELS..=1.max(1 - edge.step).min(MOST_LEVELS) {
            let Some(first) =
                edge.deepened(layout, levels).filter(|_| levels != 0 || edge.is_faulty)
            else {
                continue;
            };
            let passes = self.trial_at(first.at).and_then(|it| first.apply(it));
            if passes
                .and_then(|it| self.next_error(it))
                .is_some_and(|it| back == 0 && it <= self.error)
                || passes.is_none()
            {
                continue;
            }
            let mut features = Features::of(match levels {
                _ if edge.is_faulty => LinesAligned,
                1.. => LinesIndented,
                _ => LinesDedented,
            });
            features.add(FurtherLevels, (levels.abs() - isize::from(!edge.is_faulty)) as f32);
            let is_run = levels != 0
                && back < RUN_BACK
                && self.move_run(layout, edge, levels, (&first, &features));
            if !is_run {
                // The other edge is an error of its own, or was one.
                features.flag(LoneEdge, levels != 0);
                self.offer_lines([first], features);
            }
        }
    }

    /// Tries each end for a run of lines that moves, and tells whether any will do.
    fn move_run(
        &mut self,
        layout: &Layout,
        start: &Edge,
        levels: isize,
        first: (&Splice, &Features),
    ) -> bool {
        let context = self.context;
        let header = (0..start.positions.start.saturating_sub(1)).rev().take(LOOKAHEAD);
        let header = header.take_while(|&it| context.role(it) != Role::Layout).last();
        let (mut depth, mut statements, mut is_any) = (0, 0, false);
        for (lines, end) in context.edges_after(layout, start.positions.end).enumerate() {
            depth += end.step;
            let (next, is_last) =
                (end.positions.end, depth < 0 || context.site.input().is_end(end.positions.end));
            statements += usize::from(depth <= 0);
            let is_like_header = header.is_some_and(|it| context.kind(it) == context.kind(next));
            let is_landmark = is_last || depth == 0 && context.index.at(next).follows_blank_line;
            let is_tried = depth <= 0 && statements <= MOST_ENDS || is_landmark || lines == 0;
            if let Some(second) = end.deepened(layout, -levels).filter(|_| is_tried) {
                let mut features = first.1.clone();
                features.add(LinesMoved, libm::log1pf(lines as f32));
                features.flag(MoveEndsWithBlock, is_last);
                features.flag(MoveEndsWithText, context.site.input().is_end(next));
                features.flag(
                    MoveEndsAtBlankLine,
                    context.index.at(next).follows_blank_line && !is_last,
                );
                features.flag(MoveEndsAtSibling, is_like_header && !is_last);
                features.flag(MoveOfOneStatement, statements == 1);
                features.flag(MoveLeavesBlock, depth > 0);
                is_any |= self.offer_lines([first.0.clone(), second], features);
            }
            if is_last || context.site.budget().is_spent() {
                break;
            }
        }
        is_any
    }

    /// A block that is missing gets a statement of one keyword, such as `pass`. So does a missing
    /// clause, such as the `finally:` that a `try` needs.
    fn fill_block(&mut self, layout: &Layout, start: usize) {
        let (facts, Some((indent, dedent))) =
            (self.context.facts, layout.indent().zip(layout.dedent()))
        else {
            return;
        };
        let keywords =
            || facts.keywords.iter().map(|it| it.0).filter(|&it| !facts.token(it).is_value);
        let mut headers = vec![(start, Vec::new())];
        if let Some(trial) = self.trial_at(self.error) {
            let own = keywords().filter(|&it| trial.stack().can_read(it));
            let pairs = own.flat_map(|it| facts.with_role(Role::Stop).map(move |stop| [it, stop]));
            headers.extend(
                pairs.map(|[keyword, stop]| (self.error, vec![keyword, stop, layout.newline()])),
            );
        }
        for (at, header) in headers {
            let opened =
                self.trial_at(at).and_then(|it| splice_into(it, 0, &header)?.insert(indent));
            let fits = |&it: &TokenKind| {
                opened.and_then(|trial| splice_into(trial, 0, &[it, layout.newline()]))
            };
            if let Some(keyword) = keywords().find(|it| fits(it).is_some()) {
                let tokens = [&header[..], &[indent, keyword, layout.newline(), dedent]].concat();
                let splice = Splice { change: Change::Layout, ..Splice::new(at, 0, &tokens) };
                self.offer_lines([splice], Features::of(BlockFilled));
            }
        }
    }

    /// A block that is made up goes on a line of its own, and not on its header's.
    pub(super) fn drop_inline_blocks(&mut self) {
        let is_bare = |it: &Splice| self.context.facts.role(it.inserted[0]) == Role::Layout;
        let filled =
            self.found.iter().find(|it| it.features.has(BlockFilled) && is_bare(&it.splices[0]));
        if let Some(line_end) = filled.and_then(|it| it.splices[0].at.checked_sub(1)) {
            self.found.retain(
                |it| !matches!(&it.splices[..], [only] if (only.at, only.deleted) == (line_end, 0)),
            );
        }
    }

    /// Makes one statement of a line and the next, and of the later ones that are indented as well.
    fn join_at(&mut self, layout: &Layout, line_end: usize) {
        let (context, mut splices, mut depth) = (self.context, Vec::new(), 0);
        for edge in context.edges_after(layout, line_end).take(MOST_ENDS) {
            if !splices.is_empty() {
                // If the statement is a header, its block's end must make up for the lost indent.
                let later =
                    context.edges_after(layout, edge.positions.end).filter(|it| it.step < 0);
                let mut edges =
                    [edge.clone()].into_iter().chain(later).take(if depth == 0 { 0 } else { 2 });
                let after = edges.find_map(|it| it.deepened(layout, depth)).map(Splice::echo);
                let mut features = Features::of(LinesContinued);
                features.flag(IndentedLinesContinued, depth > 0);
                let is_whole =
                    |it: &Candidate<'_>| it.next_error.is_none_or(|it| it >= edge.positions.start);
                if self.offer_lines(splices.iter().cloned().chain(after), features)
                    && self.found.last().is_some_and(is_whole)
                {
                    break;
                }
            }
            depth += edge.step;
            let is_back = depth <= 0 && !splices.is_empty() && layout.indent().is_some();
            if is_back || context.site.input().is_end(edge.positions.end) {
                break;
            }
            let splice = Splice::new(edge.positions.start - 1, 1 + edge.positions.len(), &[]);
            splices.push(Splice { change: Change::Layout, is_echo: !splices.is_empty(), ..splice });
        }
    }

    /// Ends a logical line at a trial's position, after some tokens. The rest may be a block.
    pub(super) fn try_splitting(&mut self, trial: Trial<'a>, before: &[TokenKind]) {
        let ErrorContext { site, index, .. } = *self.context;
        let (position, Some(layout)) = (trial.position(), site.language().settings().layout())
        else {
            return;
        };
        if self.context.role(position) == Role::Layout
            || !before.is_empty() && !index.starts_line(position)
        {
            return;
        }
        let run = [before, &[layout.newline()]].concat();
        if !self.offer(trial, 0, &run)
            && let Some(indent) = layout.indent()
            && let Some(first) = Some(Splice::new(position, 0, &[&run[..], &[indent]].concat()))
            && first.apply(trial).and_then(Trial::keep).is_some()
        {
            self.offer_all(self.with_edges(first));
        }
    }

    /// A splice, and what it takes to keep the lines and blocks after it as they were.
    pub(super) fn with_edges(&self, splice: Splice) -> Vec<Splice> {
        let context = self.context;
        let Some(layout) = context.site.language().settings().layout() else { return vec![splice] };
        let change = |token| layout.step(token);
        let lost = (splice.at..splice.end()).map(|it| change(context.kind(it))).sum::<isize>()
            - splice.inserted.iter().copied().map(change).sum::<isize>();
        let empties_line = splice.inserted.is_empty()
            && context.kind(splice.end()) == layout.newline()
            && (splice.at == 0 || context.role(splice.at - 1) == Role::Layout);
        let line_end = empties_line
            .then(|| Splice { change: Change::Layout, ..Splice::new(splice.end(), 1, &[]) });
        let edges =
            context.edges_after(layout, splice.end()).take(if lost == 0 { 0 } else { MOST_ENDS });
        let edge =
            edges.filter(|it| it.step < 0 || lost < 0).find_map(|it| it.deepened(layout, lost));
        [splice].into_iter().chain(line_end.into_iter().chain(edge).map(Splice::echo)).collect()
    }
}

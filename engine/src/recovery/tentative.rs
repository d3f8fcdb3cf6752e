//! Runs a repair beside the history, which stays as it is until the result is committed.

use super::trial::{can_insert, push, reduce};
use super::{
    BYTES_FOR_A_STEP, Entry, Event, MadeUp, NodeId, ParseState, Read, Repair, Rewrite, Step,
};
use crate::ids::{Production, Symbol, TokenKind};
use crate::tables::Action;
use crate::text::Span;

/// A tentative repair: the history as it would be after it.
#[derive(Clone)]
pub(crate) struct Tentative {
    /// How many entries of the history stay.
    pub kept: usize,
    /// The entries that follow them.
    pub entries: Vec<Entry>,
    /// Numbered on from the parse's own. Some may have been popped again.
    pub made_up: Vec<MadeUp>,
    pub rewrites: Vec<Rewrite>,
    /// The next input token.
    pub position: usize,
    /// The next input token when the repair's own steps were done.
    pub steps_end: usize,
    /// The number of the `error` that takes the place of all that is popped, if one does.
    pub leading_error: Option<u32>,
}

impl Tentative {
    /// The outcome of a repair, if it is valid and gets past the error.
    pub fn run(parse: &ParseState<'_>, repair: &Repair) -> Option<Self> {
        let mut writer = Writer::at(parse, parse.position().checked_sub(repair.back())?)?;
        writer.tentative.kept =
            writer.tentative.kept.checked_sub(repair.retract).filter(|&it| it > 0)?;
        let is_wanted = |_: &()| !parse.budget().is_cancelled();
        repair.steps().iter().try_for_each(|step| writer.apply(step).filter(is_wanted))?;
        writer.tentative.steps_end = writer.tentative.position;
        writer.tentative.leading_error = writer.leading_error();
        let reshapes =
            |step: &Step| matches!(step, Step::Pop | Step::Reduce(_) | Step::InsertRule(_));
        if parse.language().tables().is_restricted()
            && writer.tentative.leading_error.is_none()
            && repair.steps().iter().any(reshapes)
        {
            return writer.in_step_with_text();
        }
        writer.pass_error().map(|()| writer.tentative)
    }

    /// The outcome of a correction's deletions and insertions. The parser need not be at an error.
    pub fn of_correction(parse: &ParseState<'_>, repair: &Repair) -> Option<Self> {
        let mut writer = Writer::at(parse, parse.position())?;
        repair.steps().iter().try_for_each(|step| writer.apply(step))?;
        writer.tentative.steps_end = writer.tentative.position;
        Some(writer.tentative).filter(|it| parse.may_deepen(parse.deepening_by(it)))
    }

    pub fn made_up<'a>(&'a self, parse: &'a ParseState<'_>, number: u32) -> &'a MadeUp {
        let (earlier, number) = (&parse.made_up, number as usize);
        earlier.get(number).unwrap_or_else(|| &self.made_up[number - earlier.len()])
    }

    pub fn last_entry(&self, parse: &ParseState<'_>) -> Entry {
        self.entries.last().copied().unwrap_or_else(|| parse.entry(self.kept - 1))
    }
}

#[derive(Clone)]
pub(super) struct Writer<'a> {
    parse: &'a ParseState<'a>,
    pub tentative: Tentative,
}

impl<'a> Writer<'a> {
    pub fn at(parse: &'a ParseState<'a>, position: usize) -> Option<Self> {
        let tentative = Tentative {
            kept: parse.history_length_at(position)?,
            entries: Vec::new(),
            made_up: Vec::new(),
            rewrites: Vec::new(),
            position,
            steps_end: position,
            leading_error: None,
        };
        Some(Self { parse, tentative })
    }

    pub fn last(&self) -> Entry {
        self.tentative.last_entry(self.parse)
    }

    fn take_last(&mut self) -> Entry {
        let last = self.last();
        if self.tentative.entries.pop().is_none() {
            self.tentative.kept -= 1;
        }
        self.parse.stacks.borrow_mut().steps += 1;
        last
    }

    fn made_up(&self, number: u32) -> &MadeUp {
        self.tentative.made_up(self.parse, number)
    }

    fn leading_error(&self) -> Option<u32> {
        match self.tentative.entries.iter().find(|it| !matches!(it.event, Event::Reduce(_)))?.event
        {
            Event::MadeUp(number) if self.made_up(number).is_error() => Some(number),
            _ => None,
        }
    }

    fn next_number(&self) -> usize {
        self.parse.made_up.len() + self.tentative.made_up.len()
    }

    fn apply(&mut self, step: &Step) -> Option<()> {
        let language = self.parse.language();
        match *step {
            Step::Keep => self.keep(),
            Step::Delete => {
                self.tentative.position += 1;
                (!self.parse.input().is_end(self.tentative.position - 1)).then_some(())
            }
            Step::Insert(token) => {
                can_insert(self.parse, token.into()).then(|| self.make_up(token.into(), None))?
            }
            Step::InsertRule(rule) => {
                can_insert(self.parse, rule.into()).then(|| self.make_up(rule.into(), None))?
            }
            Step::Pop => self.pop(),
            Step::Reduce(production) => {
                self.reduce(production)?;
                let rule = language.grammar().rule_of(production);
                (!language.settings().is_mistake(rule)).then_some(())
            }
            Step::ShiftError => self.make_up(TokenKind::ERROR.into(), None),
            Step::Rewrite(span, ref text) => self.rewrite(span, text),
        }
    }

    /// Adds an entry that shifts a token, after the reductions that it calls for.
    fn read(&mut self, token: TokenKind, event: Event, position: usize) -> Option<()> {
        let (machine, top) = (self.parse.machine(), self.last().stack);
        let read = self.parse.stacks.borrow_mut().read(machine, top, token);
        let Read::Shifted { stack, untouched } = read else { return None };
        self.tentative.entries.push(Entry { event, stack, untouched, position: position as u32 });
        Some(())
    }

    /// Adds an entry that changes only the top state.
    pub fn add(&mut self, event: Event, stack: NodeId, position: usize) {
        let untouched = self.parse.stacks.borrow().depth(stack) - 1;
        self.tentative.entries.push(Entry { event, stack, untouched, position: position as u32 });
    }

    fn keep(&mut self) -> Option<()> {
        let position = self.tentative.position;
        self.read(self.parse.input().kind(position), Event::Input, position + 1)?;
        self.tentative.position += 1;
        Some(())
    }

    fn make_up(&mut self, symbol: Symbol, text: Option<&str>) -> Option<()> {
        let (event, position) = (Event::MadeUp(self.next_number() as u32), self.tentative.position);
        match symbol {
            Symbol::Token(token) if token != TokenKind::ERROR => {
                self.read(token, event, position)?
            }
            _ => self.add(event, push(self.parse, self.last().stack, symbol)?, position),
        }
        let below = self.parse.stacks.borrow().below(self.last().stack, 1);
        let state = self.parse.state(below);
        let (position, text) = (position as u32, text.map(|text| Box::new(text.into())));
        self.tentative.made_up.push(MadeUp { symbol, position, state, text, is_withdrawn: false });
        Some(())
    }

    pub fn reduce(&mut self, production: Production) -> Option<()> {
        let last = self.last();
        let stack = reduce(self.parse, last.stack, production)?;
        self.add(Event::Reduce(production), stack, last.position as usize);
        Some(())
    }

    /// Drops the entries that made the top state, so that its text is skipped and nothing is
    /// ever built for it.
    pub fn pop(&mut self) -> Option<()> {
        let (target, depth) = {
            let (top, stacks) = (self.last().stack, self.parse.stacks.borrow());
            (stacks.below(top, 1), stacks.depth(top).checked_sub(1)?)
        };
        while self.last().event != Event::Start && self.last().untouched >= depth {
            self.take_last();
        }
        if self.last().stack == target {
            return Some(());
        }
        // The target was made by reductions on a token that goes, so they must be spelled out.
        let entry = self.take_last();
        let token = match entry.event {
            Event::MadeUp(number) => self.made_up(number).symbol.token()?,
            _ => self.parse.input().kind(entry.position as usize - 1),
        };
        while self.last().stack != target {
            let action =
                self.parse.language().tables().action(self.parse.state(self.last().stack), token);
            let Action::Reduce(production) = action else { return None };
            self.reduce(production)?;
        }
        Some(())
    }

    fn rewrite(&mut self, span: Span, text: &str) -> Option<()> {
        let (language, tokens) = (self.parse.language(), self.parse.input());
        let first = self.tentative.position;
        let last_end = self.tentative.rewrites.last().map(|it| it.span.end());
        let after_others = last_end.or(self.parse.rewritten_to) < Some(span.start());
        let gap = tokens.gap_before(first);
        self.parse.text().get(span.range())?;
        (after_others && (gap.start()..=gap.end()).contains(&span.start())).then_some(())?;
        self.tentative.position = tokens.position_after(first, span.end());
        self.parse.stacks.borrow_mut().steps +=
            self.tentative.position - first + text.len() / BYTES_FOR_A_STEP;
        (tokens.span(self.tentative.position).start() >= span.end()).then_some(())?;
        let gap_after = tokens.gap_before(self.tentative.position);
        self.leaves_comments_whole(gap, span, gap_after, text).then_some(())?;
        let first_number = self.next_number();
        for (kind, place) in language.unfiltered_tokens(text).iter().filter(|it| !it.1.is_empty()) {
            // `/*` reads as two tokens here, but as a comment once later text closes it.
            let is_unfinished = || language.lexer().ending(&text[place.start()..]).is_some();
            (!kind.is_reserved() && !is_unfinished()).then_some(())?;
            let kind = self.parse.reading(self.last().stack, kind);
            self.make_up(kind.into(), Some(&text[place.range()]))?;
        }
        let (tokens, made_up) = (first..self.tentative.position, first_number..self.next_number());
        self.tentative.rewrites.push(Rewrite { span, text: text.to_owned(), tokens, made_up });
        Some(())
    }

    /// Whether a rewrite between two gaps neither cuts into a comment nor leaves one open.
    fn leaves_comments_whole(&self, before: Span, span: Span, after: Span, text: &str) -> bool {
        let (language, input) = (self.parse.language(), self.parse.text());
        let left = &input[before.start()..span.start()];
        let right = &input[span.end().min(after.end())..after.end()];
        self.parse.stacks.borrow_mut().steps += (left.len() + right.len()) / BYTES_FOR_A_STEP;
        let is_whole = |part: &str, gap: Span| {
            part.len() == gap.len() || language.unfiltered_tokens(part).is_empty()
        };
        let rest = input[span.end()..].trim_start_matches([' ', '\t']);
        let ends_line = rest.is_empty() || rest.starts_with(['\n', '\r']);
        is_whole(left, before)
            && is_whole(right, after)
            && !language.ends_in_line_comment(left)
            && (ends_line || !language.ends_in_line_comment(text))
    }

    fn accepts(&self) -> bool {
        let (machine, top) = (self.parse.machine(), self.last().stack);
        self.parse.input().is_end(self.tentative.position)
            && self.parse.stacks.borrow_mut().can_read(machine, top, TokenKind::END)
    }

    /// Reads on until the token that stopped the parser is behind it, or it accepts.
    fn pass_error(&mut self) -> Option<()> {
        while self.tentative.position <= self.parse.position() && !self.accepts() {
            self.keep()?;
        }
        Some(())
    }

    /// Where precedence has settled conflicts, a stack that was popped or pushed to may not be
    /// the one that the fixed text leads to, and that text might not even parse. So the text is
    /// read as well. If the two differ, its reading is the one that counts.
    fn in_step_with_text(mut self) -> Option<Tentative> {
        let mut text = self.as_text()?;
        text.pass_error()?;
        let mut ahead = text.clone();
        let agree = self.pass_error().is_some()
            && (self.last().stack == text.last().stack
                || self.accepts() && text.accepts()
                || self.keep().and(ahead.keep()).is_some()
                    && self.last().stack == ahead.last().stack);
        Some(if agree { self.tentative } else { text.tentative })
    }

    /// The same tokens, read one by one with nothing forced.
    fn as_text(&self) -> Option<Self> {
        let rule_of = |writer: &Self, event: Event| match event {
            Event::MadeUp(number) => writer.made_up(number).symbol.rule(),
            _ => None,
        };
        let mut text = self.clone();
        let mut entries: Vec<Entry> = text.tentative.entries.drain(..).rev().collect();
        while matches!(text.last().event, Event::Reduce(_))
            || rule_of(&text, text.last().event).is_some()
        {
            entries.push(text.take_last());
        }
        for Entry { event, position, .. } in entries.into_iter().rev() {
            let position = position as usize;
            match (event, rule_of(&text, event)) {
                (_, Some(rule)) => {
                    text.tentative.position = position;
                    let tokens = self.parse.language().cheapest_text(rule)?;
                    tokens.into_iter().try_for_each(|token| text.make_up(token.into(), None))?;
                }
                (Event::MadeUp(number), _) if text.made_up(number).is_error() => return None,
                (Event::MadeUp(number), _) => {
                    text.read(text.made_up(number).symbol.token()?, event, position)?;
                }
                (Event::Input, _) => {
                    text.read(self.parse.input().kind(position - 1), event, position)?
                }
                (Event::Start | Event::Reduce(_), _) => {}
            }
        }
        text.tentative.position = self.tentative.position;
        Some(text)
    }
}

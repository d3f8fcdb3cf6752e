//! Runs a repair beside the history, which stays as it is until the result is committed.

use super::trial::{can_insert, push, reduce};
use super::{Deed, Entry, MadeUp, NodeId, Read, Rewrite};
use crate::{Action, ErrorSite, Production, Repair, Span, Step, Symbol, TokenKind};

/// The history as it would be after a repair.
#[derive(Clone)]
pub(crate) struct Draft {
    /// How many entries of the history stay.
    pub kept: usize,
    /// The entries that follow them.
    pub entries: Vec<Entry>,
    /// Numbered on from the site's. Some may have been popped again.
    pub made_up: Vec<MadeUp>,
    pub rewrites: Vec<Rewrite>,
    /// The next input token.
    pub position: usize,
    /// The next input token when the repair's own steps were done.
    pub steps_end: usize,
    /// The number of the `error` that takes the place of all that is popped, if one does.
    pub leading_error: Option<u32>,
}

impl Draft {
    /// The outcome of a repair, if it is valid and gets past the error.
    pub fn run(site: &ErrorSite<'_>, repair: &Repair) -> Option<Self> {
        let mut writer = Writer::at(site, site.position().checked_sub(repair.back())?)?;
        writer.draft.kept = writer.draft.kept.checked_sub(repair.retract).filter(|&it| it > 0)?;
        repair.steps().iter().try_for_each(|step| writer.apply(step))?;
        writer.draft.steps_end = writer.draft.position;
        writer.draft.leading_error = writer.leading_error();
        let reshapes =
            |step: &Step| matches!(step, Step::Pop | Step::Reduce(_) | Step::InsertRule(_));
        if site.language().tables().is_restricted()
            && writer.draft.leading_error.is_none()
            && repair.steps().iter().any(reshapes)
        {
            return writer.in_step_with_text();
        }
        writer.pass_error().map(|()| writer.draft)
    }
}

#[derive(Clone)]
pub(super) struct Writer<'a> {
    site: &'a ErrorSite<'a>,
    pub draft: Draft,
}

impl<'a> Writer<'a> {
    pub fn at(site: &'a ErrorSite<'a>, position: usize) -> Option<Self> {
        let draft = Draft {
            kept: site.history_length_at(position)?,
            entries: Vec::new(),
            made_up: Vec::new(),
            rewrites: Vec::new(),
            position,
            steps_end: position,
            leading_error: None,
        };
        Some(Self { site, draft })
    }

    pub fn last(&self) -> Entry {
        self.draft.entries.last().copied().unwrap_or(self.site.history[self.draft.kept - 1])
    }

    fn take_last(&mut self) -> Entry {
        let last = self.last();
        if self.draft.entries.pop().is_none() {
            self.draft.kept -= 1;
        }
        self.site.stacks.borrow_mut().steps += 1;
        last
    }

    fn made_up(&self, number: u32) -> &MadeUp {
        let earlier = &self.site.made_up;
        earlier
            .get(number as usize)
            .unwrap_or_else(|| &self.draft.made_up[number as usize - earlier.len()])
    }

    fn leading_error(&self) -> Option<u32> {
        match self.draft.entries.iter().find(|it| !matches!(it.deed, Deed::Reduce(_)))?.deed {
            Deed::MadeUp(number) if self.made_up(number).is_error() => Some(number),
            _ => None,
        }
    }

    fn next_number(&self) -> usize {
        self.site.made_up.len() + self.draft.made_up.len()
    }

    fn apply(&mut self, step: &Step) -> Option<()> {
        let language = self.site.language();
        match *step {
            Step::Keep => self.keep(),
            Step::Delete => {
                self.draft.position += 1;
                (self.draft.position <= self.site.tokens().len()).then_some(())
            }
            Step::Insert(token) => {
                can_insert(self.site, token.into()).then(|| self.make_up(token.into(), None))?
            }
            Step::InsertRule(rule) => {
                can_insert(self.site, rule.into()).then(|| self.make_up(rule.into(), None))?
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
    fn read(&mut self, token: TokenKind, deed: Deed, position: usize) -> Option<()> {
        let machine = self.site.language().machine();
        let read = self.site.stacks.borrow_mut().read(machine, self.last().stack, token);
        let Read::Shifted { stack, untouched } = read else { return None };
        self.draft.entries.push(Entry { deed, stack, untouched, position: position as u32 });
        Some(())
    }

    /// Adds an entry that changes only the top state.
    pub fn add(&mut self, deed: Deed, stack: NodeId, position: usize) {
        let untouched = self.site.stacks.borrow().depth(stack) - 1;
        self.draft.entries.push(Entry { deed, stack, untouched, position: position as u32 });
    }

    fn keep(&mut self) -> Option<()> {
        let position = self.draft.position;
        self.read(self.site.tokens().kind(position), Deed::Input, position + 1)?;
        self.draft.position += 1;
        Some(())
    }

    fn make_up(&mut self, symbol: Symbol, text: Option<String>) -> Option<()> {
        let (deed, position) = (Deed::MadeUp(self.next_number() as u32), self.draft.position);
        match symbol {
            Symbol::Token(token) if token != TokenKind::ERROR => {
                self.read(token, deed, position)?
            }
            _ => self.add(deed, push(self.site, self.last().stack, symbol)?, position),
        }
        let below = self.site.stacks.borrow().below(self.last().stack, 1);
        let state = self.site.state(below);
        let (is_withdrawn, covers) = (false, Vec::new());
        self.draft.made_up.push(MadeUp { symbol, position, state, text, is_withdrawn, covers });
        Some(())
    }

    pub fn reduce(&mut self, production: Production) -> Option<()> {
        let last = self.last();
        let stack = reduce(self.site, last.stack, production)?;
        self.add(Deed::Reduce(production), stack, last.position as usize);
        Some(())
    }

    /// Drops the entries that made the top state, so that its text is skipped and nothing is
    /// ever built for it.
    pub fn pop(&mut self) -> Option<()> {
        let (target, depth) = {
            let (stacks, top) = (self.site.stacks.borrow(), self.last().stack);
            (stacks.below(top, 1), stacks.depth(top).checked_sub(1)?)
        };
        while self.last().deed != Deed::Start && self.last().untouched >= depth {
            self.take_last();
        }
        if self.last().stack == target {
            return Some(());
        }
        // The target was made by reductions on a token that goes, so they must be spelled out.
        let entry = self.take_last();
        let token = match entry.deed {
            Deed::MadeUp(number) => self.made_up(number).symbol.token()?,
            _ => self.site.tokens().kind(entry.position as usize - 1),
        };
        while self.last().stack != target {
            let action =
                self.site.language().tables().action(self.site.state(self.last().stack), token);
            let Action::Reduce(production) = action else { return None };
            self.reduce(production)?;
        }
        Some(())
    }

    fn rewrite(&mut self, span: Span, text: &str) -> Option<()> {
        let (language, tokens) = (self.site.language(), self.site.tokens());
        let first = self.draft.position;
        let last_end = self.draft.rewrites.last().map(|it| it.span.end());
        let after_others = last_end.or(self.site.rewritten_to) < Some(span.start());
        let gap = tokens.gap_before(first);
        self.site.text().get(span.range())?;
        (after_others && (gap.start()..=gap.end()).contains(&span.start())).then_some(())?;
        let end = (first..tokens.len()).find(|&it| tokens.span(it).end() > span.end());
        self.draft.position = end.unwrap_or(tokens.len());
        self.site.stacks.borrow_mut().steps += self.draft.position - first + text.len() / 4;
        (tokens.span(self.draft.position).start() >= span.end()).then_some(())?;
        let gap_after = tokens.gap_before(self.draft.position);
        self.leaves_comments_whole(gap, span, gap_after, text).then_some(())?;
        let first_number = self.next_number();
        for (kind, place) in language.unfiltered_tokens(text).iter() {
            // `/*` reads as two tokens here, but as a comment once later text closes it.
            let is_unfinished = || language.lexer().ending(&text[place.start()..]).is_some();
            (!kind.is_reserved() && !is_unfinished()).then_some(())?;
            self.make_up(kind.into(), Some(text[place.range()].to_owned()))?;
        }
        let (tokens, made_up) = (first..self.draft.position, first_number..self.next_number());
        self.draft.rewrites.push(Rewrite { span, text: text.to_owned(), tokens, made_up });
        Some(())
    }

    /// Whether a rewrite between two gaps neither cuts into a comment nor leaves one open.
    fn leaves_comments_whole(&self, before: Span, span: Span, after: Span, text: &str) -> bool {
        let (language, input) = (self.site.language(), self.site.text());
        let left = &input[before.start()..span.start()];
        let right = &input[span.end().min(after.end())..after.end()];
        self.site.stacks.borrow_mut().steps += (left.len() + right.len()) / 4;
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
        let machine = self.site.language().machine();
        self.draft.position == self.site.tokens().len()
            && self.site.stacks.borrow_mut().can_read(machine, self.last().stack, TokenKind::END)
    }

    /// Reads on until the token that stopped the parser is behind it, or it accepts.
    fn pass_error(&mut self) -> Option<()> {
        while self.draft.position <= self.site.position() && !self.accepts() {
            self.keep()?;
        }
        Some(())
    }

    /// Where precedence has settled conflicts, a stack that was popped or pushed to may not be
    /// the one that the fixed text leads to, and that text might not even parse. So the text is
    /// read as well. If the two differ, its reading is the one that counts.
    fn in_step_with_text(mut self) -> Option<Draft> {
        let mut text = self.as_text()?;
        text.pass_error()?;
        let mut ahead = text.clone();
        let agree = self.pass_error().is_some()
            && (self.last().stack == text.last().stack
                || self.accepts() && text.accepts()
                || self.keep().and(ahead.keep()).is_some()
                    && self.last().stack == ahead.last().stack);
        Some(if agree { self.draft } else { text.draft })
    }

    /// The same tokens, read one by one with nothing forced.
    fn as_text(&self) -> Option<Self> {
        let rule_of = |writer: &Self, deed: Deed| match deed {
            Deed::MadeUp(number) => writer.made_up(number).symbol.rule(),
            _ => None,
        };
        let mut text = self.clone();
        let mut entries: Vec<Entry> = text.draft.entries.drain(..).rev().collect();
        while matches!(text.last().deed, Deed::Reduce(_))
            || rule_of(&text, text.last().deed).is_some()
        {
            entries.push(text.take_last());
        }
        for Entry { deed, position, .. } in entries.into_iter().rev() {
            let position = position as usize;
            match (deed, rule_of(&text, deed)) {
                (_, Some(rule)) => {
                    text.draft.position = position;
                    let tokens = self.site.language().cheapest_text(rule)?;
                    tokens.into_iter().try_for_each(|token| text.make_up(token.into(), None))?;
                }
                (Deed::MadeUp(number), _) if text.made_up(number).is_error() => return None,
                (Deed::MadeUp(number), _) => {
                    text.read(text.made_up(number).symbol.token()?, deed, position)?;
                }
                (Deed::Input, _) => {
                    text.read(self.site.tokens().kind(position - 1), deed, position)?
                }
                (Deed::Start | Deed::Reduce(_), _) => {}
            }
        }
        text.draft.position = self.draft.position;
        Some(text)
    }
}

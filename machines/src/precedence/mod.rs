//! `precedence`: operator precedence.
//!
//! It shifts while the stack's top token yields to the next token X or equals it, and reduces the
//! handle when it takes precedence. It keeps track of which rules each [phrase](phrases) can be, so
//! that it accepts just the grammar's language. There are two kinds of error.
//!
//! - **No relation** holds between the top token and X.
//!   1. At the end of the input, the top token is popped if the phrase after it can stand without it.
//!   2. Otherwise the shortest run of tokens that relates the two is inserted. That is not done on an
//!      empty stack or between operators that `%nonassoc` keeps apart, and is done again for the
//!      same X only once the stack has shrunk. What is left of the run is given up if it has no
//!      relation with the stack either.
//!   3. Otherwise X is deleted. The end of the input cannot be, so the top token and its phrase are.
//! - **A handle** is no production's right side. The nearest one is taken, and what is missing or
//!   extra is reported.

mod phrases;
mod relations;
mod text;

use lrmend::{Symbol, TokenKind, TokenSet};
use phrases::{Change, Part, Phrase, Phrases};
use relations::Relation;
use text::{Report, Text};

use crate::machine::Method;
use crate::rules::Rules;
use crate::run::Run;
use crate::{Refusal, Table};

const END: TokenKind = TokenKind::END;

pub(crate) struct Precedence(Phrases);

impl Precedence {
    pub fn new(rules: Rules) -> Result<Self, Refusal> {
        Phrases::new(rules).map(Self)
    }
}

impl Method for Precedence {
    fn parse(&self, run: &mut Run<'_>) {
        let Phrases { rules, relations, .. } = &self.0;
        let mut parse = Parse::new(&self.0, run);
        while !parse.run.is_cancelled() {
            let top = parse.top().token;
            let next = parse.inserted.last().copied().unwrap_or(parse.run.token());
            match relations.between(top, next) {
                Some(Relation::Takes) => parse.reduce(next),
                Some(relation) => {
                    let name = || rules.name(next);
                    parse.show(|| {
                        format!("{} {} {}, so shift", rules.name(top), relation.sign(), name())
                    });
                    parse.shift(next);
                }
                None if (top, next) == (END, END) => return parse.accept(),
                None if parse.inserted.is_empty() => parse.relate(top, next),
                None => {
                    parse.show(|| "error: no relation, so the insertion is given up".into());
                    parse.inserted.clear();
                }
            }
        }
    }

    fn tables(&self) -> Vec<Table> {
        vec![self.0.relations.table(&self.0.rules)]
    }
}

/// A token on the stack, and the phrase after it.
struct Entry {
    token: TokenKind,
    text: Text,
    phrase: Option<(Phrase, Text)>,
}

struct Parse<'a, 'r> {
    phrases: &'a Phrases,
    rules: &'a Rules,
    operators: &'a TokenSet,
    run: &'a mut Run<'r>,
    stack: Vec<Entry>,
    /// What has been deleted since the top of the stack.
    skipped: Text,
    /// The tokens that are still to be read before X, the first last, and their error.
    inserted: Vec<TokenKind>,
    insertion: Report,
    /// The position and the stack's height at the last insertion.
    inserted_at: Option<(usize, usize)>,
    errors: usize,
}

impl<'a, 'r> Parse<'a, 'r> {
    fn new(phrases: &'a Phrases, run: &'a mut Run<'r>) -> Self {
        Self {
            phrases,
            rules: &phrases.rules,
            operators: &phrases.operators,
            run,
            stack: vec![Entry { token: END, text: Text::new(0..0, 0), phrase: None }],
            skipped: Text::new(0..0, 0),
            inserted: Vec::new(),
            insertion: Report::default(),
            inserted_at: None,
            errors: 0,
        }
    }

    fn top(&mut self) -> &mut Entry {
        self.stack.last_mut().expect("the bottom is never popped")
    }

    fn show(&mut self, action: impl FnOnce() -> String) {
        let names = self.stack.iter().flat_map(|entry| {
            let phrase = entry.phrase.iter().map(|it| self.rules.name(it.0.rules[0]));
            [self.rules.name(entry.token)].into_iter().chain(phrase)
        });
        self.run.show(names, action);
    }

    fn report(&mut self, message: Option<String>) -> Report {
        self.errors += 1;
        Report { number: self.errors, position: self.run.position(), message }
    }

    /// The text of X, which is then behind.
    fn take_token(&mut self) -> Text {
        let (position, weight) =
            (self.run.position(), self.rules.deletion_weight(self.run.token()));
        self.run.discard();
        Text::new(position..position + 1, weight)
    }

    fn shift(&mut self, token: TokenKind) {
        let own = self.inserted.pop().is_none().then(|| self.take_token());
        let here = Text::new(self.run.position()..self.run.position(), 0);
        let mut text = std::mem::replace(&mut self.skipped, here);
        match own {
            Some(own) => text.append(own),
            None => text.insert(vec![token], self.rules.deletion_weight(token), &self.insertion),
        }
        self.stack.push(Entry { token, text, phrase: None });
    }

    fn reduce(&mut self, next: TokenKind) {
        let relation =
            |pair: &[Entry]| self.phrases.relations.between(pair[0].token, pair[1].token);
        let below = self.stack.windows(2).rposition(|it| relation(it) != Some(Relation::Equals));
        let (below, top) = (below.unwrap_or(0), self.top().token);
        let rules = self.rules;
        self.show(|| format!("{} > {}, so reduce", rules.name(top), rules.name(next)));
        let as_part = |(phrase, text)| (Part::Phrase(phrase), text);
        let mut handle = Vec::from_iter(self.stack[below].phrase.take().map(as_part));
        for Entry { token, text, phrase } in self.stack.drain(below + 1..) {
            handle.push((Part::Token(token), text));
            handle.extend(phrase.map(as_part));
        }
        let phrase = self.phrases.reduce(handle.iter().map(|it| &it.0));
        self.top().phrase = Some(match phrase {
            Some(phrase) => {
                let mut text = handle[0].1.start();
                handle.into_iter().for_each(|(_, part)| text.append(part));
                (phrase, text)
            }
            None => self.mend(handle, next),
        });
    }

    fn accept(mut self) {
        let start = self.rules.grammar().start();
        let (phrase, mut text) = match self.top().phrase.take() {
            Some(whole) if self.phrases.can_be(&whole.0, start) => whole,
            other => self.mend(Vec::from_iter(other.map(|it| (Part::Phrase(it.0), it.1))), END),
        };
        self.top().phrase = Some((phrase, text.start()));
        self.show(|| "accept".into());
        text.append(self.skipped);
        text.into_corrections().for_each(|correction| self.run.correct(correction));
    }

    /// Makes a bad handle into the nearest right side.
    fn mend(&mut self, handle: Vec<(Part, Text)>, next: TokenKind) -> (Phrase, Text) {
        let (phrases, rules) = (self.phrases, self.rules);
        let weighed: Vec<_> = handle.iter().map(|(part, text)| (part, text.weight)).collect();
        let (production, changes) = phrases.nearest(self.top().token, &weighed, next);
        let is_operand = |it: &Change| matches!(it, Change::Keep | Change::Insert(Symbol::Rule(_)));
        let lacks_operand = handle.is_empty() || changes.iter().all(is_operand);
        let report = self.report(lacks_operand.then(|| "missing operand".into()));
        self.show(|| {
            let names = rules.names(handle.iter().map(|(part, _)| part.symbol()));
            format!(
                "error: the handle [{names}] is taken as {}",
                rules.grammar().describe(production)
            )
        });
        let mut text = handle.first().map_or(&self.skipped, |it| &it.1).start();
        let (mut old, mut parts) = (handle.into_iter(), Vec::new());
        for change in changes {
            if let Change::Insert(symbol) = change {
                let (part, tokens) = phrases.filler(symbol).expect("only fillers are inserted");
                let weight = tokens.iter().map(|&token| rules.deletion_weight(token)).sum();
                text.insert(tokens, weight, &report);
                parts.push(part);
            } else if let Some((part, own)) = old.next() {
                text.append(if change == Change::Keep { own } else { own.deleted(&report) });
                parts.extend((change == Change::Keep).then_some(part));
            }
        }
        (phrases.reduce(parts.iter()).expect("it is now a right side"), text)
    }

    /// Recovers where no relation holds between the top token and X.
    fn relate(&mut self, top: TokenKind, next: TokenKind) {
        let (rules, here) = (self.rules, (self.run.position(), self.stack.len()));
        let (relations, operators) = (&self.phrases.relations, self.operators);
        // Only `%nonassoc` leaves two operators unrelated, and nothing may stand between those.
        let is_barred = operators.contains(top) && operators.contains(next);
        let bridge = relations.bridge(rules, top, next).filter(|_| top != END && !is_barred);
        let is_progress = self.inserted_at.is_none_or(|last| last.0 < here.0 || here.1 < last.1);
        let can_stay = match &self.stack[..] {
            [.., below, Entry { phrase: Some((phrase, _)), .. }] => {
                below.phrase.is_none() && self.phrases.fits(below.token, phrase, END)
            }
            _ => true,
        };
        match bridge {
            Some(run) if is_progress && !(next == END && can_stay) => {
                let is_operator =
                    matches!(run[..], [token] if operators.contains(token)) && operators.len() > 1;
                self.insertion = self.report(is_operator.then(|| "missing operator".into()));
                self.show(|| format!("error: no relation, so insert {}", rules.names(run.clone())));
                (self.inserted, self.inserted_at) = (run.into_iter().rev().collect(), Some(here));
            }
            _ if next == END => {
                let closes = |token| relations.between(top, token) == Some(Relation::Equals);
                let closer = bridge.filter(|run| matches!(run[..], [token] if closes(token)));
                let missing = closer.map(|run| rules.language.describe(run[0]));
                let report = self.report(missing.map(|it| format!("missing {it}")));
                self.show(|| format!("error: no relation, so pop {}", rules.name(top)));
                self.pop(can_stay, &report);
            }
            _ => {
                let report = self.report(None);
                self.show(|| "error: no relation, so delete the token".into());
                let token = self.take_token();
                self.skipped.append(token.deleted(&report));
            }
        }
    }

    fn pop(&mut self, keeps_phrase: bool, report: &Report) {
        let Some(Entry { mut text, phrase, .. }) = self.stack.pop() else { return };
        match phrase {
            Some((phrase, mut own)) if keeps_phrase => {
                own.prepend(text.deleted(report));
                self.top().phrase = Some((phrase, own));
            }
            phrase => {
                phrase.into_iter().for_each(|(_, own)| text.append(own));
                self.skipped.prepend(text.deleted(report));
            }
        }
    }
}

//! Changes to the applied fixes, for a fixed text that is not valid.

use rustc_hash::FxHashMap;

use crate::recovery::Input;
use crate::refusal::ParseError;
use crate::report::{Edit, Fix, Further, Operation, SyntaxError, apply, note};

/// An edit: the number of its error, and its place in that error's applied fix.
type Place = (usize, usize);

/// Some errors, whose applied fixes can be changed, and changed back.
pub(super) struct Amendments<'a> {
    errors: &'a mut [SyntaxError],
    originals: FxHashMap<usize, Fix>,
}

impl<'a> Amendments<'a> {
    pub fn new(errors: &'a mut [SyntaxError]) -> Self {
        Self { errors, originals: FxHashMap::default() }
    }

    pub fn undo(self) {
        for (owner, fix) in self.originals {
            self.errors[owner].set_note(note(&fix, false));
            self.errors[owner].fixes[0] = fix;
        }
    }

    pub fn apply(&self, input: &str) -> String {
        apply(input, self.errors)
    }

    fn edit(&self, (owner, place): Place) -> &Edit {
        &self.errors[owner].fix().edits[place]
    }

    fn change(&mut self, owner: usize) -> &mut Fix {
        let fix = &mut self.errors[owner].fixes[0];
        self.originals.entry(owner).or_insert_with(|| fix.clone());
        fix
    }

    /// In the order of the text.
    fn places(&self) -> impl Iterator<Item = Place> + use<> {
        let counts = (0..).zip(self.errors.iter().map(|error| error.fix().edits.len() as u32));
        let mut places: Vec<(u32, u32)> =
            counts.flat_map(|(owner, count)| (0..count).map(move |it| (owner, it))).collect();
        let widen = |(owner, place): (u32, u32)| (owner as usize, place as usize);
        places.sort_unstable_by_key(|&place| (self.edit(widen(place)).span(), place));
        places.into_iter().map(widen)
    }

    /// Gives another spelling to each inserted token that a filter takes for something else, as C's
    /// does with `x` after `typedef int x`. Each round has its own spellings.
    pub fn respell(
        &mut self,
        input: &Input<'_>,
        text: &str,
        round: usize,
    ) -> Result<(), ParseError> {
        let (language, tokens) = (input.language(), input.tokens_of(&self.apply(text))?);
        let mut tokens = tokens.iter().peekable();
        let (mut added, mut removed) = (0, 0);
        for place in self.places() {
            let edit = self.edit(place);
            let start = edit.span().start() + added - removed;
            (added, removed) = (added + edit.replacement().len(), removed + edit.span().len());
            while tokens.next_if(|(_, span)| span.start() < start).is_some() {}
            let word = edit.replacement().trim();
            if let Some(token) =
                edit.token.filter(|&it| tokens.peek().is_none_or(|read| read.0 != it))
                && language.settings().spelling(token) == Some(word)
                && let Some(other) = [format!("{word}{round}"), word.repeat(round + 1)]
                    .into_iter()
                    .find(|other| language.lexer().spells(other, token))
            {
                let text = edit.text.replacen(word, &other, 1).into();
                self.change(place.0).edits[place.1].text = text;
            }
        }
        Ok(())
    }

    /// Works edits of the fixed text into the fixes that made it.
    pub fn amend(&mut self, input: &str, further: Vec<&Edit>) {
        let mut further = Further::new(further.into_iter().map(|edit| ((), edit)).collect());
        // Each goes before the edit at its place.
        let mut new_edits: Vec<(Place, Edit)> = Vec::new();
        let mut copied = 0;
        for place in self.places() {
            let (operation, span) = (self.edit(place).operation, self.edit(place).span());
            new_edits.extend(
                further.of_input(input, copied..span.start().max(copied)).map(|it| (place, it.1)),
            );
            copied = span.end();
            if operation == Operation::Insert {
                for (range, (), later) in
                    further.over(self.edit(place).text.len()).into_iter().rev()
                {
                    let fix = self.change(place.0);
                    fix.edits[place.1].text.replace_range(range, later.replacement());
                    fix.is_amended = true;
                }
            }
        }
        let last = self.errors.len() - 1;
        let end = (last, self.errors[last].fix().edits.len());
        new_edits.extend(further.of_input(input, copied..input.len()).map(|it| (end, it.1)));
        new_edits.sort_by_key(|&(place, _)| place);
        for own in new_edits.chunk_by(|a, b| a.0.0 == b.0.0) {
            let (fix, mut new) = (self.change(own[0].0.0), own.iter().peekable());
            for (place, old) in std::mem::take(&mut fix.edits).into_iter().enumerate() {
                let before = std::iter::from_fn(|| new.next_if(|it| it.0.1 == place));
                fix.edits.extend(before.map(|it| it.1.clone()).chain([old]));
            }
            fix.edits.extend(new.map(|it| it.1.clone()));
            fix.discarded +=
                own.iter().filter(|it| it.1.operation == Operation::Delete).count() as u32;
            fix.is_amended = true;
        }
        for &owner in self.originals.keys() {
            let error = &mut self.errors[owner];
            error.fixes[0].edits.retain(|edit| !edit.text.is_empty());
            error.set_note(note(error.fix(), false));
        }
    }
}

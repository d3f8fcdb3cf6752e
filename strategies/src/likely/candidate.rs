//! A possible fix: one change to the tokens, or a few.

use std::iter::repeat_n;
use std::ops::Range;
use std::rc::Rc;

use lrmend::{ErrorSite, Repair, Span, Step, TokenKind, Trial};
use smallvec::SmallVec;

use super::context::ErrorContext;
use super::features::Features;
use super::habits::{Word, mix};

/// New text for some bytes, which was lexed to give a splice.
#[derive(Debug)]
pub(super) struct Rewrite {
    pub span: Span,
    pub text: String,
    /// The hash of each new token's text.
    pub texts: Vec<u64>,
    /// What speaks for and against it, which only its generator knows.
    pub features: Features,
    /// How many of the author's words it drops.
    pub lost: usize,
}

/// The kind of edit.
#[derive(Clone, Debug)]
pub(super) enum Change {
    /// The new tokens get their usual spelling.
    Tokens,
    /// Two tokens change places.
    Swap,
    Text(Rc<Rewrite>),
    /// Lines are moved or joined. Its generator has weighed that.
    Layout,
}

/// Takes out some tokens, and puts others in their place.
#[derive(Clone, Debug)]
pub(super) struct Splice {
    pub at: usize,
    pub deleted: usize,
    pub inserted: SmallVec<[TokenKind; 4]>,
    pub change: Change,
    /// Whether it only repeats another splice's edit, and so is no further mistake.
    pub is_echo: bool,
}

impl Splice {
    pub fn new(at: usize, deleted: usize, inserted: &[TokenKind]) -> Self {
        Self { at, deleted, inserted: inserted.into(), change: Change::Tokens, is_echo: false }
    }

    pub fn echo(self) -> Self {
        Self { is_echo: true, ..self }
    }

    pub fn end(&self) -> usize {
        self.at + self.deleted
    }

    pub fn is_plain(&self) -> bool {
        matches!(self.change, Change::Tokens)
    }

    pub fn is_of_layout(&self) -> bool {
        matches!(self.change, Change::Layout)
    }

    pub fn rewrite(&self) -> Option<&Rewrite> {
        if let Change::Text(rewrite) = &self.change { Some(rewrite) } else { None }
    }

    /// The parser after this splice, if it gets there and takes it.
    pub fn apply<'a>(&self, trial: Trial<'a>) -> Option<Trial<'a>> {
        let trial = Some(trial.run_to(self.at)).filter(|trial| trial.position() == self.at)?;
        splice_into(trial, self.deleted, &self.inserted)
    }

    pub fn new_words(&self, context: &ErrorContext<'_, '_>) -> impl Iterator<Item = Word> {
        self.inserted.iter().enumerate().map(|(place, &kind)| match &self.change {
            Change::Tokens | Change::Layout => (kind, context.facts.token(kind).text),
            Change::Swap => context.word(self.at + 1 - place),
            Change::Text(rewrite) => (kind, rewrite.texts[place]),
        })
    }

    fn add_steps(&self, site: &ErrorSite<'_>, steps: &mut Vec<Step>) {
        let is_literal = |token| site.language().settings().literal(token).is_some();
        match (&self.change, &self.inserted[..]) {
            (Change::Text(rewrite), _) => {
                steps.push(Step::Rewrite(rewrite.span, rewrite.text.clone()))
            }
            // The token that moves is one whose text is known.
            (Change::Swap, &[_, first]) if is_literal(first) => {
                steps.extend([Step::Delete, Step::Keep, Step::Insert(first)]);
            }
            (Change::Swap, &[second, _]) => {
                steps.extend([Step::Insert(second), Step::Keep, Step::Delete])
            }
            (_, inserted) => {
                steps.extend(repeat_n(Step::Delete, self.deleted));
                steps.extend(inserted.iter().copied().map(Step::Insert));
            }
        }
    }
}

/// The parser after it has skipped some tokens and read others.
pub(super) fn splice_into<'a>(
    trial: Trial<'a>,
    deleted: usize,
    inserted: &[TokenKind],
) -> Option<Trial<'a>> {
    let trial = inserted.iter().try_fold(trial, |trial, &token| trial.insert(token))?;
    (0..deleted).try_fold(trial, |trial, _| trial.delete())
}

/// What becomes of some tokens, which hold all the splices.
pub(super) fn words_after(
    context: &ErrorContext<'_, '_>,
    splices: &[Splice],
    positions: Range<usize>,
) -> Vec<Word> {
    let (mut words, mut position) = (Vec::with_capacity(positions.len() + 4), positions.start);
    for splice in splices {
        words.extend((position..splice.at).map(|it| context.word(it)));
        words.extend(splice.new_words(context));
        position = splice.end();
    }
    words.extend((position..positions.end).map(|it| context.word(it)));
    words
}

#[derive(Clone, Debug)]
pub(super) struct Candidate<'a> {
    /// In the order of the text. There is at least one.
    pub splices: Vec<Splice>,
    /// The parser right after the last of them.
    pub after: Trial<'a>,
    /// The position of the next error, if there is one in sight.
    pub next_error: Option<usize>,
    pub features: Features,
    pub score: f32,
}

impl<'a> Candidate<'a> {
    pub fn new(splices: Vec<Splice>, after: Trial<'a>, next_error: Option<usize>) -> Self {
        Self { splices, after, next_error, features: Features::default(), score: 0.0 }
    }

    /// The same for candidates that make the same edits at the same places.
    pub fn identity(&self, context: &ErrorContext<'_, '_>) -> u64 {
        self.splices.iter().fold(0, |hash, splice| {
            let place = [splice.at + 1, splice.deleted].map(|it| it as u64);
            place.into_iter().chain(splice.new_words(context).map(|it| it.1)).fold(hash, mix)
        })
    }

    pub fn repair(&self, site: &ErrorSite<'_>) -> Repair {
        let start = self.splices[0].at.min(site.position());
        let (mut steps, mut position) = (Vec::new(), start);
        for splice in &self.splices {
            steps.extend(repeat_n(Step::Keep, splice.at - position));
            splice.add_steps(site, &mut steps);
            position = splice.end();
        }
        Repair::new(steps).going_back(site.position() - start)
    }
}

/// Another strategy's repair at the error, as splices.
pub(super) fn splices_of(site: &ErrorSite<'_>, repair: &Repair) -> Vec<Splice> {
    let (mut splices, mut position) = (Vec::new(), site.position());
    for run in repair.steps().split(|step| *step == Step::Keep) {
        let token = |step: &Step| if let Step::Insert(token) = step { Some(*token) } else { None };
        let inserted: Vec<TokenKind> = run.iter().filter_map(token).collect();
        let deleted = run.len() - inserted.len();
        splices.extend((!run.is_empty()).then(|| Splice::new(position, deleted, &inserted)));
        position += deleted + 1;
    }
    splices
}

//! The clues that speak for a candidate, and what each is worth.
//!
//! A candidate's score is the sum of its clues, each times its weight: the logarithm of its
//! probability, but for a constant. `fitting` makes the table at the end of this file.

use super::lore::Role;
use crate::model::Knowledge;

/// A kind of evidence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Family {
    /// Which roles of token are inserted, deleted or replaced.
    Shape,
    /// Which change to the text within tokens it is.
    Text,
    /// How far the parse gets.
    Reach,
    /// How far before the error it is.
    Distance,
    /// Line breaks and indentation.
    Layout,
    Spelling,
    /// What the rest of the input looks like.
    Habits,
    /// The model's n-grams.
    Grams,
    /// The model's counts of mistakes.
    Slips,
}

/// How much a model knows. The more it does, the less the other clues count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Schooling {
    NoModel,
    ValidFiles,
    Pairs,
}

impl Schooling {
    pub fn of(model: Option<&Knowledge>) -> Self {
        match model {
            None => Self::NoModel,
            Some(model) if model.slips.is_empty() => Self::ValidFiles,
            Some(_) => Self::Pairs,
        }
    }
}

/// The clues that are not 0.
#[derive(Clone, Debug, Default)]
pub(super) struct Evidence(pub Vec<(Clue, f32)>);

impl Evidence {
    pub fn add(&mut self, clue: Clue, amount: f32) {
        if amount != 0.0 {
            self.0.reserve(if self.0.is_empty() { 16 } else { 1 });
            self.0.push((clue, amount));
        }
    }

    pub fn flag(&mut self, clue: Clue, is_so: bool) {
        self.add(clue, f32::from(u8::from(is_so)));
    }

    pub fn set(&mut self, clue: Clue, amount: f32) {
        self.0.retain(|known| known.0 != clue);
        self.add(clue, amount);
    }
}

#[derive(Clone, Copy)]
pub(super) struct Weights(pub [f32; TABLE.len()]);

impl Weights {
    pub fn fitted(schooling: Schooling) -> Self {
        Self(std::array::from_fn(|clue| TABLE[clue].fitted[schooling as usize]))
    }

    pub fn score(&self, evidence: &Evidence) -> f32 {
        evidence.0.iter().map(|&(clue, amount)| self.0[clue as usize] * amount).sum()
    }

    pub fn score_without_reach(&self, evidence: &Evidence) -> f32 {
        let others = evidence.0.iter().filter(|it| TABLE[it.0 as usize].family != Family::Reach);
        others.map(|&(clue, amount)| self.0[clue as usize] * amount).sum()
    }
}

impl Clue {
    pub fn inserting(role: Role) -> Self {
        match role {
            Role::Opener => Self::InsertOpener,
            Role::Closer => Self::InsertCloser,
            Role::Stop => Self::InsertStop,
            Role::Keyword => Self::InsertKeyword,
            Role::Operator => Self::InsertOperator,
            Role::Content | Role::Invalid => Self::InsertContent,
        }
    }

    pub fn deleting(role: Role) -> Self {
        match role {
            Role::Opener => Self::DeleteOpener,
            Role::Closer => Self::DeleteCloser,
            Role::Stop => Self::DeleteStop,
            Role::Keyword => Self::DeleteKeyword,
            Role::Operator => Self::DeleteOperator,
            Role::Content => Self::DeleteContent,
            Role::Invalid => Self::DeleteInvalid,
        }
    }
}

pub(super) struct Row {
    pub family: Family,
    /// For each [`Schooling`].
    fitted: [f32; 3],
    #[cfg(test)]
    pub clue: Clue,
    /// The guess that fitting starts from and is pulled towards. A clue that the corpus rarely
    /// shows stays near it.
    #[cfg(test)]
    pub guess: f32,
}

macro_rules! clues {
    ($($clue:ident in $family:ident: $guess:literal => $fitted:expr,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(super) enum Clue {
            $($clue,)*
        }

        pub(super) const TABLE: &[Row] = &[$(Row {
            family: Family::$family,
            fitted: $fitted,
            #[cfg(test)]
            clue: Clue::$clue,
            #[cfg(test)]
            guess: $guess,
        },)*];
    };
}

clues! {
    InsertOpener in Shape: -5.0 => [-5.18, -4.79, -4.67],
    InsertCloser in Shape: -3.0 => [-4.67, -4.15, -4.24],
    InsertStop in Shape: -3.0 => [-5.15, -3.87, -3.77],
    InsertKeyword in Shape: -6.0 => [-4.80, -5.47, -6.51],
    InsertOperator in Shape: -6.0 => [-5.83, -3.94, -5.76],
    InsertContent in Shape: -6.0 => [-3.17, -4.03, -5.84],
    DeleteOpener in Shape: -5.0 => [-5.65, -6.03, -5.64],
    DeleteCloser in Shape: -4.0 => [-4.84, -5.54, -5.54],
    DeleteStop in Shape: -5.0 => [-4.94, -5.45, -4.75],
    DeleteKeyword in Shape: -7.0 => [-5.49, -6.08, -5.30],
    DeleteOperator in Shape: -6.0 => [-5.93, -6.84, -6.07],
    DeleteContent in Shape: -7.0 => [-4.96, -4.68, -4.64],
    DeleteInvalid in Shape: -2.0 => [-2.03, -2.56, -2.77],
    DeletedRun in Shape: 2.0 => [3.71, 3.87, 3.52],
    InsertedRun in Shape: 1.0 => [1.00, 1.00, 1.00],
    ReplaceInvalid in Shape: -5.0 => [-5.11, -4.82, -4.90],
    ReplaceBracket in Shape: -5.0 => [-4.22, -4.08, -3.99],
    ReplaceStop in Shape: -5.0 => [-4.66, -4.79, -4.53],
    ReplaceOperator in Shape: -7.0 => [-8.57, -7.89, -7.71],
    ReplaceByStop in Shape: -7.0 => [-8.08, -7.85, -7.70],
    ReplaceWord in Shape: -10.0 => [-9.49, -9.03, -8.59],
    ReplaceOther in Shape: -9.0 => [-9.62, -9.35, -9.09],
    Swap in Shape: -7.0 => [-6.71, -6.58, -6.33],
    FurtherSplice in Shape: 0.0 => [-1.07, -0.31, 0.14],
    BracketPair in Shape: 3.0 => [1.91, 1.88, 2.22],
    SameAgain in Shape: 2.0 => [3.32, 2.73, 2.69],
    Throughout in Shape: 0.0 => [-0.85, 0.32, 0.23],
    RunTogether in Text: 1.0 => [0.92, 0.25, 1.00],
    SplitLiteral in Text: -1.0 => [-1.34, -1.05, -0.91],
    SplitName in Text: -9.0 => [-9.09, -9.09, -9.04],
    Quote in Text: -3.0 => [-3.51, -3.25, -3.06],
    QuoteAdded in Text: 2.0 => [0.49, 0.49, 0.55],
    QuotedTokens in Text: 0.0 => [0.32, -0.20, -0.13],
    Unquoted in Text: -3.0 => [-2.25, -2.45, -2.39],
    Mistyped in Text: -2.0 => [-2.00, -2.00, -2.00],
    Unclosed in Text: -2.0 => [-2.00, -2.00, -2.00],
    UnclosedLines in Text: -1.0 => [-1.00, -1.00, -1.00],
    LookAlike in Text: 0.0 => [0.00, 0.00, 0.00],
    Prose in Text: -9.0 => [-10.17, -9.28, -9.16],
    ProseTokens in Text: -1.0 => [-3.18, -1.66, -1.39],
    ProseClashes in Text: 4.0 => [2.37, 3.75, 3.83],
    FallsShort in Reach: -5.0 => [-6.06, -5.64, -5.54],
    FailsWithin30 in Reach: -1.0 => [-2.05, -1.63, -1.51],
    FailsWithin3 in Reach: -2.0 => [-2.06, -2.03, -2.01],
    AtError in Distance: 0.0 => [0.09, -0.33, -0.58],
    TokensBack in Distance: -0.5 => [-0.55, -0.88, -1.04],
    LinesBack in Distance: 0.0 => [0.36, 0.32, 0.33],
    StopEndsLine in Layout: 2.0 => [2.52, 0.76, 0.70],
    BracketAtLineBreak in Layout: 0.0 => [0.90, 0.65, 0.99],
    OperatorAtLineBreak in Layout: -1.0 => [-1.91, -1.27, -1.10],
    WordBetweenTight in Layout: 0.0 => [-3.08, -2.40, 0.01],
    DeleteWholeLine in Layout: 0.0 => [0.76, 0.06, 0.48],
    DeleteLineEnd in Layout: 0.0 => [1.34, 0.70, 0.89],
    DeleteLineStart in Layout: 0.0 => [0.76, 0.19, 0.12],
    ReplacementEndsLine in Layout: 1.0 => [0.33, 0.38, 0.51],
    LinesJoined in Layout: -2.0 => [-3.01, -2.26, -2.14],
    CloserOutOfLine in Layout: -1.0 => [-1.75, -1.44, -1.77],
    LineTooShallow in Layout: -1.0 => [-1.71, -1.90, -1.44],
    LineOutOfLine in Layout: -0.5 => [-1.62, -1.29, -1.45],
    OddPair in Layout: -1.0 => [-0.47, -0.36, -0.58],
    NeedlessPair in Layout: -1.0 => [-1.84, -1.80, -1.29],
    HalfWritten in Spelling: 3.0 => [3.08, 2.52, 2.47],
    GluedWords in Spelling: 0.0 => [-1.55, 0.27, 0.93],
    DeleteTwin in Spelling: 1.0 => [-0.15, -0.34, 0.80],
    KnownName in Spelling: -0.5 => [-1.33, -0.95, -0.38],
    MisspelledKeyword in Spelling: 6.0 => [6.27, 6.13, 6.13],
    MisspelledLongKeyword in Spelling: 3.0 => [3.10, 3.04, 3.01],
    SharedCharacters in Spelling: 1.0 => [2.20, 1.06, 0.93],
    WrongCase in Spelling: 3.0 => [3.00, 3.00, 3.00],
    LettersLost in Spelling: -1.0 => [-0.88, -0.76, -0.77],
    DeleteSecondStop in Shape: 1.5 => [0.77, 0.62, 1.77],
    Doubled in Spelling: 2.0 => [3.23, 2.87, 2.65],
    OwnFluency in Habits: 0.2 => [0.28, 0.12, 0.06],
    Company in Habits: 1.0 => [0.88, 0.57, 1.05],
    Fluency in Grams: 0.4 => [0.40, 0.30, 0.27],
    SlipFrequency in Slips: 0.5 => [0.50, 0.50, 0.10],
    SlipNeighbours in Slips: 0.3 => [0.30, 0.30, 0.19],
}

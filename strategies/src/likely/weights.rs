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
    InsertOpener in Shape: -5.0 => [-5.13, -4.57, -4.27],
    InsertCloser in Shape: -3.0 => [-4.51, -3.95, -3.73],
    InsertStop in Shape: -3.0 => [-4.09, -2.93, -3.17],
    InsertKeyword in Shape: -6.0 => [-5.32, -6.07, -6.18],
    InsertOperator in Shape: -6.0 => [-7.04, -4.89, -5.51],
    InsertContent in Shape: -6.0 => [-5.84, -5.81, -5.49],
    DeleteOpener in Shape: -5.0 => [-5.85, -6.15, -5.88],
    DeleteCloser in Shape: -4.0 => [-4.77, -5.46, -5.66],
    DeleteStop in Shape: -5.0 => [-4.41, -5.04, -4.98],
    DeleteKeyword in Shape: -7.0 => [-6.03, -6.35, -5.89],
    DeleteOperator in Shape: -6.0 => [-5.71, -6.52, -6.10],
    DeleteContent in Shape: -7.0 => [-5.64, -5.18, -5.56],
    DeleteInvalid in Shape: -2.0 => [-2.09, -2.63, -2.77],
    DeletedRun in Shape: 2.0 => [3.59, 3.83, 3.67],
    InsertedRun in Shape: 1.0 => [1.00, 1.00, 1.00],
    ReplaceInvalid in Shape: -5.0 => [-4.62, -4.31, -4.51],
    ReplaceBracket in Shape: -5.0 => [-4.41, -4.01, -4.01],
    ReplaceStop in Shape: -5.0 => [-3.89, -4.38, -4.40],
    ReplaceOperator in Shape: -7.0 => [-8.19, -7.62, -7.65],
    ReplaceByStop in Shape: -7.0 => [-7.68, -7.57, -7.65],
    ReplaceWord in Shape: -10.0 => [-8.80, -8.50, -8.17],
    ReplaceOther in Shape: -9.0 => [-9.11, -9.05, -9.11],
    Swap in Shape: -7.0 => [-6.16, -6.30, -6.24],
    FurtherSplice in Shape: 0.0 => [-0.52, 0.03, 0.14],
    BracketPair in Shape: 3.0 => [2.17, 2.05, 2.20],
    SameAgain in Shape: 2.0 => [2.86, 2.59, 2.55],
    Throughout in Shape: 0.0 => [-0.84, 0.28, 0.27],
    RunTogether in Text: -2.0 => [-1.17, -1.96, -1.96],
    SplitLiteral in Text: -1.0 => [-0.73, -0.94, -0.92],
    SplitName in Text: -7.0 => [-6.89, -6.55, -6.92],
    Quote in Text: -1.0 => [-1.91, -1.76, -1.45],
    QuotedTokens in Text: 0.0 => [-0.19, -0.63, -0.52],
    Unquoted in Text: -3.0 => [-2.36, -2.50, -2.42],
    Mistyped in Text: -2.0 => [-2.00, -2.00, -2.00],
    Unclosed in Text: -2.0 => [-2.00, -2.00, -2.00],
    UnclosedLines in Text: -1.0 => [-1.00, -1.00, -1.00],
    LookAlike in Text: 0.0 => [0.00, 0.00, 0.00],
    Prose in Text: -9.0 => [-9.00, -9.00, -9.00],
    ProseTokens in Text: -1.0 => [-1.00, -1.00, -1.00],
    ProseClashes in Text: 5.0 => [5.00, 5.00, 5.00],
    FallsShort in Reach: -5.0 => [-6.27, -5.45, -5.43],
    FailsWithin30 in Reach: -1.0 => [-2.19, -1.34, -1.35],
    FailsWithin3 in Reach: -2.0 => [-2.32, -2.02, -2.02],
    AtError in Distance: 0.0 => [-0.16, -0.58, -0.49],
    TokensBack in Distance: -0.5 => [-0.69, -1.07, -0.95],
    LinesBack in Distance: 0.0 => [0.37, 0.45, 0.39],
    StopEndsLine in Layout: 2.0 => [2.59, 0.70, 0.65],
    BracketAtLineBreak in Layout: 0.0 => [1.48, 1.09, 1.19],
    OperatorAtLineBreak in Layout: -1.0 => [-1.19, -1.11, -1.08],
    WordBetweenTight in Layout: 0.0 => [0.51, 0.12, 0.30],
    DeleteWholeLine in Layout: 0.0 => [0.89, 0.16, 0.40],
    DeleteLineEnd in Layout: 0.0 => [1.67, 0.58, 0.76],
    DeleteLineStart in Layout: 0.0 => [0.50, 0.06, 0.01],
    ReplacementEndsLine in Layout: 1.0 => [0.34, 0.51, 0.52],
    LinesJoined in Layout: -2.0 => [-2.98, -2.24, -2.17],
    CloserOutOfLine in Layout: -1.0 => [-1.95, -1.83, -1.90],
    LineTooShallow in Layout: -1.0 => [-1.74, -1.71, -1.41],
    LineOutOfLine in Layout: -0.5 => [-1.51, -1.23, -1.38],
    OddPair in Layout: -1.0 => [-0.55, -0.46, -0.60],
    NeedlessPair in Layout: -1.0 => [-1.00, -1.06, -1.25],
    HalfWritten in Spelling: 3.0 => [3.51, 2.71, 2.66],
    GluedWords in Spelling: 0.0 => [0.27, 1.18, 1.03],
    DeleteTwin in Spelling: 1.0 => [0.76, 0.70, 0.70],
    KnownName in Spelling: -0.5 => [-0.61, -0.25, -0.27],
    MisspelledKeyword in Spelling: 6.0 => [6.32, 6.19, 6.13],
    MisspelledLongKeyword in Spelling: 3.0 => [3.06, 3.01, 3.00],
    SharedCharacters in Spelling: 1.0 => [2.17, 1.05, 0.91],
    Doubled in Spelling: 2.0 => [3.15, 2.73, 2.52],
    OwnFluency in Habits: 0.2 => [0.22, 0.04, 0.04],
    Company in Habits: 1.0 => [1.12, 0.88, 1.10],
    Fluency in Grams: 0.4 => [0.40, 0.25, 0.25],
    SlipFrequency in Slips: 0.5 => [0.50, 0.50, 0.15],
    SlipNeighbours in Slips: 0.3 => [0.30, 0.30, 0.21],
}

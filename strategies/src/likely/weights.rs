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
    InsertOpener in Shape: -5.0 => [-5.75, -4.81, -4.69],
    InsertCloser in Shape: -3.0 => [-4.97, -3.84, -4.27],
    InsertStop in Shape: -3.0 => [-5.57, -4.29, -3.77],
    InsertKeyword in Shape: -6.0 => [-5.57, -5.85, -6.53],
    InsertOperator in Shape: -6.0 => [-6.23, -4.45, -5.79],
    InsertContent in Shape: -6.0 => [-2.97, -3.85, -5.82],
    DeleteOpener in Shape: -5.0 => [-5.65, -6.17, -5.63],
    DeleteCloser in Shape: -4.0 => [-4.50, -5.38, -5.52],
    DeleteStop in Shape: -5.0 => [-4.56, -5.37, -4.77],
    DeleteKeyword in Shape: -7.0 => [-5.05, -5.98, -5.29],
    DeleteOperator in Shape: -6.0 => [-6.09, -7.01, -6.04],
    DeleteContent in Shape: -7.0 => [-5.08, -5.00, -4.88],
    DeleteInvalid in Shape: -2.0 => [-2.17, -2.52, -2.58],
    DeletedRun in Shape: 2.0 => [3.56, 3.84, 3.52],
    InsertedRun in Shape: 1.0 => [1.00, 1.00, 1.00],
    ReplaceInvalid in Shape: -5.0 => [-5.19, -4.74, -4.68],
    ReplaceBracket in Shape: -5.0 => [-4.54, -4.14, -4.01],
    ReplaceStop in Shape: -5.0 => [-4.89, -4.73, -4.43],
    ReplaceOperator in Shape: -7.0 => [-8.75, -8.37, -7.88],
    ReplaceByStop in Shape: -7.0 => [-8.05, -7.85, -7.63],
    ReplaceWord in Shape: -10.0 => [-7.50, -7.16, -7.97],
    ReplaceOther in Shape: -9.0 => [-10.19, -9.37, -8.98],
    Swap in Shape: -7.0 => [-7.03, -6.62, -6.34],
    FurtherSplice in Shape: 0.0 => [-1.21, -0.27, 0.37],
    BracketPair in Shape: 3.0 => [1.76, 1.95, 2.17],
    SameAgain in Shape: 2.0 => [3.51, 2.56, 2.53],
    Throughout in Shape: 0.0 => [-0.81, 0.38, 0.22],
    RunTogether in Text: 1.0 => [0.52, 0.13, 1.00],
    SplitLiteral in Text: -1.0 => [-1.35, -0.99, -0.91],
    SplitName in Text: -9.0 => [-9.23, -9.12, -9.04],
    Quote in Text: -3.0 => [-2.46, -2.57, -2.95],
    QuoteAdded in Text: 2.0 => [1.08, 0.93, 0.60],
    QuotedTokens in Text: 0.0 => [-0.14, -0.50, -0.10],
    Unquoted in Text: -3.0 => [-2.42, -2.50, -2.30],
    Mistyped in Text: 0.0 => [-0.61, -0.66, -0.66],
    Unclosed in Text: -2.0 => [-2.00, -2.00, -2.00],
    UnclosedLines in Text: -1.0 => [-1.00, -1.00, -1.00],
    LookAlike in Text: 0.0 => [0.00, 0.00, 0.00],
    Prose in Text: -9.0 => [-9.85, -9.34, -9.15],
    ProseTokens in Text: -1.0 => [-3.20, -1.80, -1.38],
    ProseClashes in Text: 4.0 => [2.75, 3.68, 3.84],
    FallsShort in Reach: -5.0 => [-6.70, -5.89, -5.58],
    FailsWithin30 in Reach: -1.0 => [-2.20, -1.87, -1.54],
    FailsWithin3 in Reach: -2.0 => [-2.25, -2.03, -2.01],
    AtError in Distance: 0.0 => [-0.27, -0.51, -0.63],
    TokensBack in Distance: -0.5 => [-0.33, -0.65, -0.96],
    LinesBack in Distance: 0.0 => [0.11, 0.08, 0.24],
    StopEndsLine in Layout: 2.0 => [2.33, 0.53, 0.68],
    BracketAtLineBreak in Layout: 0.0 => [0.87, 0.68, 1.08],
    OperatorAtLineBreak in Layout: -1.0 => [-2.01, -1.28, -1.11],
    WordBetweenTight in Layout: 0.0 => [-3.38, -2.57, 0.00],
    DeleteWholeLine in Layout: 0.0 => [0.15, -0.06, 0.49],
    DeleteLineEnd in Layout: 0.0 => [1.23, 0.51, 0.83],
    DeleteLineStart in Layout: 0.0 => [0.32, 0.11, 0.10],
    ReplacementEndsLine in Layout: 1.0 => [-0.08, 0.20, 0.50],
    LinesJoined in Layout: -2.0 => [-2.83, -2.15, -2.14],
    CloserOutOfLine in Layout: -1.0 => [-1.80, -1.48, -1.79],
    LineTooShallow in Layout: -1.0 => [-1.63, -1.88, -1.45],
    LineOutOfLine in Layout: -0.5 => [-1.59, -1.22, -1.41],
    OddPair in Layout: -1.0 => [-0.30, -0.25, -0.53],
    LoneToken in Layout: -2.0 => [-2.28, -1.80, -2.17],
    CloserAtError in Distance: 0.5 => [1.02, 0.77, 0.39],
    NeedlessPair in Layout: -1.0 => [-1.83, -1.87, -1.36],
    HalfWritten in Spelling: 3.0 => [3.27, 2.71, 2.69],
    GluedWords in Spelling: 0.0 => [-1.52, 0.15, 0.91],
    DeleteTwin in Spelling: 1.0 => [-0.28, -0.22, 0.78],
    KnownName in Spelling: -0.5 => [-1.15, -0.83, -0.22],
    MisspelledKeyword in Spelling: 6.0 => [7.62, 6.90, 6.07],
    MisspelledLongKeyword in Spelling: 3.0 => [3.46, 3.65, 3.00],
    SharedCharacters in Spelling: 1.0 => [1.55, 0.71, 0.31],
    WrongCase in Spelling: 3.0 => [3.00, 3.00, 3.00],
    LettersLost in Spelling: -1.0 => [-1.32, -0.92, -0.66],
    DeleteSecondStop in Shape: 1.5 => [0.61, 0.59, 1.77],
    CutShort in Spelling: 2.5 => [2.05, 2.08, 1.42],
    Doubled in Spelling: 2.0 => [2.48, 2.19, 2.29],
    OwnFluency in Habits: 0.2 => [0.28, 0.12, 0.06],
    Company in Habits: 1.0 => [1.05, 0.44, 0.99],
    Fluency in Grams: 0.4 => [0.40, 0.32, 0.26],
    SlipFrequency in Slips: 0.5 => [0.50, 0.50, 0.10],
    SlipNeighbours in Slips: 0.3 => [0.30, 0.30, 0.20],
}

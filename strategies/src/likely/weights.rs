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
    /// A wrong fix does more harm if it throws away a name or a value, so for each of those its
    /// score is lowered by this: the more, the less is known. It is a choice, and is not fitted.
    pub fn harm_of_loss(self) -> f32 {
        match self {
            Self::NoModel => 2.0,
            Self::ValidFiles => 1.0,
            Self::Pairs => 0.25,
        }
    }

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
    InsertOpener in Shape: -5.0 => [-5.75, -4.84, -4.68],
    InsertCloser in Shape: -3.0 => [-5.00, -3.88, -4.25],
    InsertStop in Shape: -3.0 => [-5.54, -4.26, -3.70],
    InsertKeyword in Shape: -6.0 => [-5.56, -5.83, -6.54],
    InsertOperator in Shape: -6.0 => [-6.21, -4.43, -5.73],
    InsertContent in Shape: -6.0 => [-2.94, -3.86, -5.79],
    DeleteOpener in Shape: -5.0 => [-5.63, -6.18, -5.66],
    DeleteCloser in Shape: -4.0 => [-4.48, -5.39, -5.53],
    DeleteStop in Shape: -5.0 => [-4.55, -5.37, -4.83],
    DeleteKeyword in Shape: -7.0 => [-5.14, -6.01, -5.42],
    DeleteOperator in Shape: -6.0 => [-6.02, -7.00, -6.06],
    DeleteContent in Shape: -7.0 => [-5.19, -5.02, -4.80],
    DeleteInvalid in Shape: -2.0 => [-1.65, -2.46, -2.59],
    DeletedRun in Shape: 2.0 => [3.57, 3.84, 3.50],
    InsertedRun in Shape: 1.0 => [1.00, 1.00, 1.00],
    ReplaceInvalid in Shape: -5.0 => [-4.51, -4.31, -4.21],
    ReplaceBracket in Shape: -5.0 => [-4.54, -4.13, -3.98],
    ReplaceStop in Shape: -5.0 => [-4.89, -4.73, -4.48],
    ReplaceOperator in Shape: -7.0 => [-8.72, -8.35, -7.84],
    ReplaceByStop in Shape: -7.0 => [-8.03, -7.85, -7.63],
    ReplaceWord in Shape: -10.0 => [-7.50, -7.17, -8.32],
    ReplaceOther in Shape: -9.0 => [-10.17, -9.38, -9.00],
    Swap in Shape: -7.0 => [-7.02, -6.62, -6.34],
    FurtherSplice in Shape: 0.0 => [-1.14, -0.31, 0.08],
    BracketPair in Shape: 3.0 => [1.73, 1.93, 2.26],
    SameAgain in Shape: 2.0 => [3.82, 2.56, 2.62],
    Throughout in Shape: 0.0 => [-0.80, 0.40, 0.20],
    RunTogether in Text: 1.0 => [0.53, 0.13, 1.00],
    SplitLiteral in Text: -1.0 => [-1.33, -0.99, -0.90],
    SplitName in Text: -9.0 => [-9.24, -9.12, -9.04],
    Quote in Text: -3.0 => [-2.28, -2.54, -2.98],
    QuoteAdded in Text: 2.0 => [1.23, 0.95, 0.58],
    QuotedTokens in Text: 0.0 => [0.15, -0.49, -0.09],
    Unquoted in Text: -3.0 => [-2.04, -2.43, -2.26],
    Mistyped in Text: 0.0 => [-2.11, -1.25, -1.17],
    Unclosed in Text: -2.0 => [-2.00, -2.00, -2.00],
    UnclosedLines in Text: -1.0 => [-1.00, -1.00, -1.00],
    LookAlike in Text: 0.0 => [0.00, 0.00, 0.00],
    Prose in Text: -9.0 => [-10.03, -9.34, -9.10],
    ProseTokens in Text: -1.0 => [-3.19, -1.78, -1.25],
    MostlyWords in Text: 4.0 => [4.51, 4.00, 4.00],
    ProseClashes in Text: 4.0 => [2.51, 3.68, 3.91],
    FallsShort in Reach: -5.0 => [-6.56, -5.88, -5.61],
    FailsWithin30 in Reach: -1.0 => [-2.04, -1.87, -1.58],
    FailsWithin3 in Reach: -2.0 => [-2.13, -2.03, -2.01],
    AtError in Distance: 0.0 => [-0.29, -0.51, -0.72],
    TokensBack in Distance: -0.5 => [-0.33, -0.65, -0.98],
    LinesBack in Distance: 0.0 => [0.14, 0.08, 0.25],
    StopEndsLine in Layout: 2.0 => [2.34, 0.52, 0.74],
    BracketAtLineBreak in Layout: 0.0 => [0.92, 0.70, 1.08],
    OperatorAtLineBreak in Layout: -1.0 => [-2.00, -1.28, -1.10],
    WordBetweenTight in Layout: 0.0 => [-3.38, -2.57, 0.02],
    DeleteWholeLine in Layout: 0.0 => [0.22, -0.07, 0.44],
    DeleteLineEnd in Layout: 0.0 => [1.07, 0.51, 0.81],
    DeleteLineStart in Layout: 0.0 => [0.36, 0.10, 0.05],
    ReplacementEndsLine in Layout: 1.0 => [-0.12, 0.21, 0.50],
    LinesJoined in Layout: -2.0 => [-2.85, -2.16, -2.14],
    CloserOutOfLine in Layout: -1.0 => [-1.78, -1.48, -1.80],
    LineTooShallow in Layout: -1.0 => [-1.70, -1.88, -1.46],
    LineOutOfLine in Layout: -0.5 => [-1.57, -1.22, -1.41],
    OddPair in Layout: -1.0 => [-0.31, -0.25, -0.53],
    LoneToken in Layout: -2.0 => [-2.29, -1.79, -2.16],
    CloserAtError in Distance: 0.5 => [1.04, 0.75, 0.45],
    NeedlessPair in Layout: -1.0 => [-1.83, -1.86, -1.34],
    HalfWritten in Spelling: 3.0 => [3.72, 2.94, 2.86],
    GluedWords in Spelling: 0.0 => [-1.55, 0.13, 0.91],
    DeleteTwin in Spelling: 1.0 => [-0.30, -0.22, 0.82],
    KnownName in Spelling: -0.5 => [-1.10, -0.81, -0.33],
    MisspelledKeyword in Spelling: 6.0 => [7.61, 6.91, 6.10],
    MisspelledLongKeyword in Spelling: 3.0 => [3.46, 3.66, 3.00],
    SharedCharacters in Spelling: 1.0 => [1.56, 0.72, 0.33],
    WrongCase in Spelling: 3.0 => [3.00, 3.00, 3.00],
    LettersLost in Spelling: -1.0 => [-1.30, -0.88, -0.57],
    DeleteSecondStop in Shape: 1.5 => [0.61, 0.59, 1.76],
    CutShort in Spelling: 2.5 => [2.05, 2.09, 1.43],
    Doubled in Spelling: 2.0 => [2.48, 2.19, 2.29],
    OwnFluency in Habits: 0.2 => [0.29, 0.12, 0.06],
    Company in Habits: 1.0 => [1.01, 0.42, 0.99],
    Fluency in Grams: 0.4 => [0.40, 0.32, 0.27],
    SlipFrequency in Slips: 0.5 => [0.50, 0.50, 0.11],
    SlipNeighbours in Slips: 0.3 => [0.30, 0.30, 0.20],
}

//! The kinds of error.

/// What sort of mistake a [`SyntaxError`](crate::SyntaxError) is, as its applied fix explains it.
///
/// Messages may be reworded, but a kind keeps its name and its meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// Tokens are missing.
    Missing,
    /// Tokens are there that should not be.
    Unexpected,
    /// Some tokens stand in the place of others.
    Replaced,
    /// A token belongs elsewhere.
    Misplaced,
    /// A word or an operator is a slip away from the right one.
    Misspelled,
    /// An opening bracket has no closer.
    UnclosedBracket,
    /// A closing bracket has no opener.
    UnmatchedBracket,
    /// A string or a comment is not closed.
    UnclosedToken,
    /// A string or another value is written wrongly, as with a bad escape or the wrong quotes.
    MalformedToken,
    /// Some characters are part of no token.
    InvalidCharacter,
    /// A character only looks like the right one, or is invisible.
    LookAlike,
    /// White space is missing between tokens, or stands inside one.
    Spacing,
    /// Prose lacks its comment mark.
    NotCode,
    /// A keyword is used as a name.
    ReservedWord,
    /// It is one of the known mistakes of the settings.
    KnownMistake,
    /// The fix makes changes of several kinds, in several places.
    Several,
    /// A line is indented wrongly, in a language with a layout.
    Indentation,
}

impl ErrorKind {
    /// Its name in kebab case, such as `unclosed-bracket`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Missing => "missing",
            Self::Unexpected => "unexpected",
            Self::Replaced => "replaced",
            Self::Misplaced => "misplaced",
            Self::Misspelled => "misspelled",
            Self::UnclosedBracket => "unclosed-bracket",
            Self::UnmatchedBracket => "unmatched-bracket",
            Self::UnclosedToken => "unclosed-token",
            Self::MalformedToken => "malformed-token",
            Self::InvalidCharacter => "invalid-character",
            Self::LookAlike => "look-alike",
            Self::Spacing => "spacing",
            Self::NotCode => "not-code",
            Self::ReservedWord => "reserved-word",
            Self::KnownMistake => "known-mistake",
            Self::Several => "several",
            Self::Indentation => "indentation",
        }
    }
}

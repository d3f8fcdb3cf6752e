//! Has a grammar file read in its dialect, from its start rule.

use std::sync::Arc;

use super::analysis::Analysis;
use super::definition::Definition;
use super::guess::{Guess, difference, guess};
use super::{Dialect, Grammar, bison, checks, grmtools};
use crate::error::{LoadError, Part};
use crate::ids::TokenKind;
use crate::text::LineFeeds;

/// What a language's lexer file tells of its grammar.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum LexerSign {
    #[default]
    None,
    Flex,
    Lrlex {
        /// Whether a rule makes a token that is named `error`, which is then a keyword.
        makes_error: bool,
    },
}

/// What is known of a grammar file apart from its text.
#[derive(Clone, Copy, Default)]
pub(crate) struct Reading<'a> {
    pub dialect: Option<Dialect>,
    pub start: Option<&'a str>,
    pub lexer: LexerSign,
}

impl Reading<'_> {
    pub fn read(self, text: &str) -> Result<Grammar, LoadError> {
        LoadError::check_length(Part::Grammar, text)?;
        let text = &*LineFeeds::plain(text);
        let mut definition = self.definition(text)?;
        if self.dialect.is_some() || self.start.is_some() || text.contains("\"error\"") {
            definition.plain_reading = plain_reading(text, &definition);
        }
        let analysis = Arc::new(Analysis::of(&definition));
        let grammar = Grammar { definition: Arc::new(definition), analysis };
        checks::refuse_endless(&grammar)?;
        Ok(grammar)
    }

    fn definition(self, text: &str) -> Result<Definition, LoadError> {
        let bison = || bison::read(text, self.start);
        let has_keyword = self.lexer == LexerSign::Lrlex { makes_error: true };
        let grmtools = || grmtools::read(text, self.start, has_keyword);
        match self.dialect.map_or_else(|| guess(text, self.lexer), Guess::Sure) {
            Guess::Sure(Dialect::Bison) => bison(),
            Guess::Sure(Dialect::Grmtools) => grmtools(),
            _ if self.lexer == LexerSign::Flex => bison().or_else(|it| grmtools().or(Err(it))),
            Guess::Likely(dialect) => match (bison(), grmtools(), dialect) {
                (Ok(bison), Ok(grmtools), _) => Ok(choose(bison, grmtools, dialect)),
                (bison, _, Dialect::Bison) => bison,
                (Err(ours), Err(theirs), _) => Err(further(ours, theirs)),
                (bison, grmtools, _) => grmtools.or(bison),
            },
        }
    }
}

fn choose(bison: Definition, grmtools: Definition, dialect: Dialect) -> Definition {
    let warning = difference(&bison, &grmtools, dialect).map(|what| {
        format!(
            "bison and grmtools read {what} differently, and the file was taken to be in the {} \
             dialect: say which it is with `--dialect`",
            dialect.name()
        )
    });
    let mut chosen = if dialect == Dialect::Bison { bison } else { grmtools };
    chosen.warnings.extend(warning);
    chosen
}

/// The fingerprint that the file has with no choices made and with `"error"` as yacc's token, and
/// what each of its tokens then is now. With these, a model that was trained so still fits.
fn plain_reading(text: &str, now: &Definition) -> Option<(u64, Vec<TokenKind>)> {
    let lexer = LexerSign::Lrlex { makes_error: false };
    let plain = Reading { lexer, ..Reading::default() }.definition(text).ok()?;
    let tokens = plain.tokens.iter().map(|token| now.token(&token.name));
    Some((plain.fingerprint(), tokens.collect::<Option<_>>()?))
}

/// Of two readers' errors, that of the one which read further, or else the first.
pub(super) fn further(first: LoadError, second: LoadError) -> LoadError {
    let place = |error: &LoadError| (error.line().unwrap_or(usize::MAX), error.column());
    if place(&second) > place(&first) { second } else { first }
}

//! How to spell a token, and how to end an unfinished one.

use super::dfa::DEAD;
use super::paths::{has_variant, search, walk};
use super::{Format, Lexer};
use crate::ids::TokenKind;

impl Lexer {
    /// The shortest ending that makes an unfinished token or comment whole: `"` for `"abc`,
    /// and `*/` for `/* abc`. There is none if the text is whole already, or starts nothing.
    pub fn ending(&self, unfinished: &str) -> Option<String> {
        let (compiled, dfa) = (&*self.compiled, &self.compiled.dfa);
        if compiled.is_left_open(unfinished) {
            return compiled.closing(unfinished);
        }
        // Flex files have rules for unfinished tokens, and flex has one for any character.
        let is_whole = |&rule: &usize| {
            compiled.format != Format::Flex
                || rule + 1 < compiled.outcomes.len()
                    && compiled.outcomes[rule].token != Some(TokenKind::INVALID)
        };
        let state = walk(dfa, dfa.start(&compiled.first_mode), unfinished);
        let ending = search(dfa, Some(state).filter(|&state| state != DEAD)?, |state, path| {
            dfa.matched(state, dfa.class(None)).filter(is_whole).map(|_| path())
        })?;
        String::from_utf8(ending).ok().filter(|ending| !ending.is_empty())
    }

    /// For each kind of token, its shortest text, and whether it has no other but for case.
    pub(crate) fn shortest_spellings(&self, token_count: usize) -> Vec<Option<(String, bool)>> {
        let dfa = &self.compiled.dfa;
        let mut spellings: Vec<Option<(String, bool)>> = vec![None; token_count];
        let mut note = |state: usize, path: &dyn Fn() -> Vec<u8>| {
            let known = &mut spellings[self.token_at(state)?.index()];
            known.as_ref().is_none_or(|&(_, is_fixed)| is_fixed).then_some(())?;
            let text = String::from_utf8(path()).ok()?;
            let (shortest, is_fixed) = known.get_or_insert_with(|| (text.clone(), true));
            *is_fixed &= shortest.eq_ignore_ascii_case(&text);
            Some(())
        };
        for start in self.compiled.plain_starts() {
            search(dfa, start, |state, path| note(state, path).and(None::<()>));
        }
        for (spelling, is_fixed) in spellings.iter_mut().flatten() {
            let starts = self.compiled.plain_starts();
            *is_fixed = *is_fixed && !has_variant(dfa, starts, spelling, |it| self.token_at(it));
        }
        for (token, text, is_fixed) in self.compiled.scripted_spellings() {
            let (known, was_fixed) =
                spellings[token.index()].get_or_insert_with(|| (text.clone(), is_fixed));
            *was_fixed &= is_fixed && known.eq_ignore_ascii_case(&text);
        }
        for token in self.compiled.tokens_at_end() {
            spellings[token.index()].get_or_insert((String::new(), true));
        }
        spellings
    }

    /// Whether this text is one token of this kind, in some start state.
    pub(crate) fn spells(&self, text: &str, token: TokenKind) -> bool {
        let dfa = &self.compiled.dfa;
        let is_at = |start| self.compiled.tokens_at(walk(dfa, start, text)).any(|it| it == token);
        self.compiled.plain_starts().any(is_at) || self.compiled.scripts_spell(text, token)
    }

    /// Whether a token's text would be read on into the text after it.
    pub(crate) fn fuses(&self, token_text: &str, following: &str) -> bool {
        let dfa = &self.compiled.dfa;
        let Some(next) = following.bytes().next().map(|byte| dfa.class(Some(byte))) else {
            return false;
        };
        self.compiled.plain_starts().map(|start| walk(dfa, start, token_text)).any(|state| {
            let whole = dfa.matched(state, dfa.class(None));
            whole.is_some() && (dfa.next(state, next) != DEAD || dfa.matched(state, next) != whole)
        })
    }

    /// The white space that the lexer skips, if it skips any.
    pub(crate) fn separator(&self) -> Option<&'static str> {
        [" ", "\t", "\n"].into_iter().find(|blank| self.scan(blank, 0).next().is_none())
    }

    fn token_at(&self, state: usize) -> Option<TokenKind> {
        self.compiled.outcome_at(state)?.token
    }
}

//! Whether a mended string looks like one that somebody would write.

use lrmend::TokenKind;

use crate::likely::candidates::Boundary;
use crate::likely::context::ErrorContext;
use crate::likely::delimiters::{Quote, Quoted};
use crate::likely::facts::Role;
use crate::likely::features::Feature::*;
use crate::likely::features::Features;
use crate::likely::habits::Sight;
use crate::likely::index::{LONGEST_LINE, hash_of};

impl ErrorContext<'_, '_> {
    /// The string starts in the token at `position`. `inside` is its text as it was written.
    pub fn weigh_string(
        &self,
        position: usize,
        (start, end): (Boundary, Boundary),
        quote: &Quote,
        inside: &str,
        quoted: &Quoted,
    ) -> Features {
        let mut features = Features::default();
        let is_own = |boundary: Boundary| boundary.mark.map(|mark| mark == quote.mark);
        let rest = self.site.text()[end.end()..].trim_start_matches([' ', '\t']);
        match (is_own(start), is_own(end)) {
            (Some(true), Some(true)) => {}
            (Some(false), Some(false)) => features.flag(QuotesExchanged, true),
            (Some(opening), Some(_)) => {
                features.flag(QuoteExchanged, true);
                features.flag(OpeningQuoteExchanged, !opening);
            }
            (Some(_), None) => {
                features.flag(ClosingQuoteAdded, true);
                features.flag(StringEndsLine, rest.is_empty() || rest.starts_with(['\n', '\r']));
                features.flag(FinishedAtEnd, self.ends_text(end.offset));
            }
            (None, Some(_)) => features.flag(OpeningQuoteAdded, true),
            (None, None) => {
                features.flag(QuotesAdded, true);
                features.flag(
                    QuotesEscape,
                    quote.prefix().is_some_and(|it| inside.starts_with(it))
                        && quoted.bad_escapes == 0,
                );
            }
        }
        features.flag(BadEscapes, quoted.bad_escapes > 0);
        features.flag(LineBreaksEscaped, quoted.line_breaks > 0);
        features.add(UnclosedLines, libm::log1pf(quoted.line_breaks as f32));
        self.weigh_inner_marks(inside, &quoted.inner_marks, &mut features);
        // Another language's quotes need no escape here, but were inner quotes to the author.
        if let Some(mark) = start.mark.filter(|&it| it != quote.mark && Some(it) == end.mark) {
            let marks = inside.match_indices(mark).map(|it| it.0);
            let marks: Vec<usize> = marks.filter(|&it| !inside[..it].ends_with('\\')).collect();
            self.weigh_inner_marks(inside, &marks, &mut features);
        }
        if (is_own(start), is_own(end)) != (Some(true), Some(true)) || quoted.line_breaks > 0 {
            self.weigh_inside(inside, start, end, &mut features);
        }
        self.weigh_swallowed(position, start, end, &mut features);
        features.flag(KnownString, self.habits.seen(Sight::Text(hash_of(&quoted.text))) > 0);
        features.flag(
            PairsWithLaterQuote,
            start.mark.is_some() && end.mark.is_none() && rest.starts_with(quote.mark),
        );
        features
    }

    /// The role of a character as a token by itself.
    fn role_of(&self, character: Option<char>) -> Option<Role> {
        let mut buffer = [0; 4];
        let text = character.filter(char::is_ascii_punctuation)?.encode_utf8(&mut buffer);
        let (kind, _) = self.site.language().lexer().scan(text, 0).next()?;
        (kind != TokenKind::INVALID).then(|| self.facts.role(kind))
    }

    fn weigh_inner_marks(&self, inside: &str, marks: &[usize], features: &mut Features) {
        features.flag(InnerQuotes, !marks.is_empty());
        features.flag(OddInnerQuote, marks.len() % 2 == 1);
        // Inner quotes hug words. Elsewhere a quote was meant to end a string, or to start one.
        let is_letter = |it: Option<char>| it.is_some_and(char::is_alphanumeric);
        let (mut hugging, mut bounding) = (0, 0);
        for (place, &at) in marks.iter().enumerate().take(LONGEST_LINE) {
            let (before, after) =
                (inside[..at].chars().next_back(), inside[at + 1..].chars().next());
            let is_opening = place % 2 == 0 && place + 1 < marks.len();
            let inner = if is_opening { after } else { before };
            let beyond = if is_opening {
                inside[at + 1..].trim_start().chars().next()
            } else {
                inside[..at].trim_end().chars().next_back()
            };
            hugging += u8::from(is_letter(inner));
            features.flag(Apostrophe, marks.len() == 1 && is_letter(before) && is_letter(after));
            bounding += u8::from(
                inner.is_none_or(char::is_whitespace)
                    || matches!(
                        self.role_of(beyond),
                        Some(Role::Stop | Role::Operator | Role::Closer)
                    )
                    || beyond == inside[at..].chars().next(),
            );
        }
        features.flag(InnerQuotesHugWords, hugging > 0 && usize::from(hugging) == marks.len());
        let is_phrase = |pair: &[usize]| {
            let words = inside[pair[0] + 1..pair[1]].split(' ');
            words.clone().count() > 1
                && words.into_iter().all(|it| !it.is_empty() && it.chars().all(char::is_alphabetic))
        };
        features.flag(InnerQuotesAroundPhrase, marks.chunks_exact(2).any(is_phrase));
        features.add(InnerQuoteAtBoundary, bounding.into());
        // In `f("a") g("b")`, what lies between the inner quotes is code, and closes the call.
        let closes_outer = |pair: &[usize]| {
            let mut between = inside[pair[0] + 1..pair[1]].chars();
            let depth = between.try_fold(0_usize, |depth, it| match self.role_of(Some(it)) {
                Some(Role::Opener) => Some(depth + 1),
                Some(Role::Closer) => depth.checked_sub(1),
                _ => Some(depth),
            });
            depth.is_none()
        };
        features.flag(StringUnbalanced, marks.chunks_exact(2).any(closes_outer));
    }

    fn weigh_inside(&self, inside: &str, start: Boundary, end: Boundary, features: &mut Features) {
        features.flag(EmptyString, inside.is_empty());
        let (first, last) = (
            self.role_of(inside.chars().next()),
            self.role_of(inside.trim_end().chars().next_back()),
        );
        let is_cut_off = end.mark.is_none() && self.ends_text(end.offset);
        let is_delimiter = |role| matches!(role, Some(Role::Stop | Role::Opener));
        features.flag(StringEndsInStop, is_delimiter(last));
        features.flag(StringEndsInSpace, inside.ends_with(char::is_whitespace));
        features.flag(
            StringStartsWithStop,
            start.mark.is_none() && (is_delimiter(first) || first == Some(Role::Closer)),
        );
        let (mut depth, mut unopened) = (0, 0);
        for character in inside.chars().take(4 * LONGEST_LINE) {
            match self.role_of(Some(character)) {
                Some(Role::Opener) => depth += 1,
                Some(Role::Closer) if depth == 0 => unopened += 1,
                Some(Role::Closer) => depth -= 1,
                _ => {}
            }
        }
        features.flag(StringUnbalanced, unopened > 0 || depth > 0 && !is_cut_off);
        let (before, after) = (&self.site.text()[..start.offset], &self.site.text()[end.offset..]);
        let is_cut = |outside: Option<char>| {
            outside.is_some_and(|it| {
                !it.is_whitespace()
                    && !matches!(
                        self.role_of(Some(it)),
                        Some(Role::Stop | Role::Opener | Role::Closer)
                    )
            })
        };
        features.flag(QuoteInMidWord, start.mark.is_none() && is_cut(before.chars().next_back()));
        features.flag(QuoteInMidWord, end.mark.is_none() && is_cut(after.chars().next()));
    }

    /// The old tokens that go into the string.
    fn weigh_swallowed(
        &self,
        position: usize,
        start: Boundary,
        end: Boundary,
        features: &mut Features,
    ) {
        let tokens = self.site.input();
        let first = position + usize::from(start.mark.is_some());
        let inside = (first..tokens.clamp(first + LONGEST_LINE))
            .take_while(|&it| tokens.span(it).end() <= end.offset);
        let count = |holds: &dyn Fn(usize) -> bool| {
            libm::log1pf(inside.clone().filter(|&it| holds(it)).count() as f32)
        };
        let is_invalid = |it| self.role(it) == Role::Invalid;
        features.add(StopsSwallowed, count(&|it| self.role(it) == Role::Stop));
        features.add(
            KnownNamesSwallowed,
            count(&|it| self.role(it) == Role::Content && self.is_used_as_code(it, first)),
        );
        if start.mark.is_none() && end.mark.is_none() {
            let positions = first..first + inside.clone().count();
            features.flag(QuotesInvalidText, inside.clone().any(is_invalid));
            features.flag(
                QuotesInvalidWord,
                inside.clone().any(|it| is_invalid(it) && self.is_data(it)),
            );
            features.add(QuotesProse, libm::log1pf(self.word_clashes(positions.clone()) as f32));
            features.flag(QuotesAroundPair, self.looks_like_pair(first, positions.end.max(1) - 1));
            let mut parsed = inside.clone().take_while(|&it| it < self.site.position());
            features.flag(QuotesJoinItems, parsed.any(|it| self.role(it) == Role::Stop));
            // No code starts so, and a format or a path may.
            let starts_oddly = self.site.position() == first && self.role(first) == Role::Operator;
            features.flag(QuotesFromOperator, starts_oddly && self.index.is_tight(first + 1));
        }
    }

    /// Whether a name stands elsewhere too, and not only on the same line as `first`.
    fn is_used_as_code(&self, position: usize, first: usize) -> bool {
        let text = self.index.at(position).text;
        let on_line =
            self.index.line_around(first).filter(|&it| self.index.at(it).text == text).count();
        self.habits.seen(Sight::Text(text)) as usize > on_line
    }
}

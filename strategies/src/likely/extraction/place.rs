//! Where a splice stands: how far before the error, on its line, and among its neighbours.

use lrmend::TokenKind;

use crate::likely::candidate::Splice;
use crate::likely::context::ErrorContext;
use crate::likely::facts::Role;
use crate::likely::features::Feature::*;
use crate::likely::features::Features;

impl ErrorContext<'_, '_> {
    pub(super) fn weigh_place(&self, splice: &Splice, error: usize, features: &mut Features) {
        let back = error.saturating_sub(splice.end().max(splice.at + 1) - 1);
        let old = (splice.at..splice.end()).take(1).map(|position| self.kind(position));
        let moves_bracket =
            old.chain(splice.inserted.first().copied()).any(|it| self.facts.is_bracket(it));
        let is_bracket = splice.is_plain() && moves_bracket;
        features.flag(AtError, back == 0);
        features.flag(JustBeforeError, back == 1);
        let starts_or_ends_line =
            self.index.starts_line(splice.at) || self.index.starts_line(splice.end());
        let is_block = self.facts.token(self.kind(splice.at)).is_word
            && self.facts.token(self.kind(splice.at)).role != Role::Content
            && splice.deleted > 0
            || moves_bracket;
        let distance = match is_bracket {
            _ if is_block
                && starts_or_ends_line
                && self.index.lines_between(splice.at, error) > 1 =>
            {
                BlockBack
            }
            true => BracketBack,
            false => TokensBack,
        };
        features.add(distance, libm::log1pf(back as f32));
        features.add(LinesBack, libm::log1pf(self.index.lines_between(splice.at, error) as f32));
        if !splice.is_plain() {
            return;
        }
        match (splice.deleted, &splice.inserted[..]) {
            (0, &[first, ..]) => self.weigh_insertion(splice, first, back == 0, features),
            (_, []) => self.weigh_deletion(splice, features),
            (_, &[.., new]) => {
                let is_end = matches!(self.facts.role(new), Role::Stop | Role::Closer);
                features.flag(ReplacementEndsLine, is_end && self.index.starts_line(splice.end()));
            }
        }
        let joined = self.index.lines_between(splice.at, splice.end().max(1) - 1);
        features.add(LinesJoined, joined as f32);
        if let Some(&new) = splice.inserted.first() {
            features.flag(NeverUsed, self.habits.is_ample() && self.habits.uses(new) == 0);
            features.add(ShareOfRole, self.share_of_role(new));
        }
    }

    /// The logarithm of a kind's share among the tokens of its role.
    fn share_of_role(&self, token: TokenKind) -> f32 {
        let uses = self.habits.weight(token);
        libm::logf(uses / self.habits.weight_of_role(self.facts.role(token)).max(uses))
    }

    fn weigh_insertion(
        &self,
        splice: &Splice,
        new: TokenKind,
        is_at_error: bool,
        features: &mut Features,
    ) {
        let (entry, ends_line) = (self.index.at(splice.at), self.index.starts_line(splice.at));
        let (previous, facts) =
            (self.facts.token(self.kind_before(splice.at)), self.facts.token(new));
        features.flag(FillsHole, entry.has_hole);
        let is_cut_off = self.site.input().is_end(splice.at)
            && self.site.input().gap_before(splice.at).is_empty();
        features.flag(FinishesCutText, is_cut_off);
        match facts.role {
            Role::Stop => {
                features.flag(StopEndsLine, ends_line);
                features.flag(StopBeforeCloser, self.role(splice.at) == Role::Closer && !ends_line);
                features.flag(
                    StopBesideStop,
                    previous.role == Role::Stop || self.role(splice.at) == Role::Stop && !ends_line,
                );
            }
            Role::Closer => {
                let is_at_end = self.site.input().is_end(splice.at);
                features.flag(if is_at_end { CloserAtEnd } else { CloserAtError }, is_at_error);
                if ends_line && splice.at > 0 {
                    self.weigh_dedent(splice.at, features);
                }
                features.flag(CloserAtLineBreak, ends_line);
                features.flag(CloserAtBlankLine, entry.follows_blank_line && !is_at_end);
                features.flag(CloserAfterCloser, previous.role == Role::Closer && !ends_line);
                let is_before_operator = self.role(splice.at) == Role::Operator && !ends_line;
                features.flag(CloserBeforeOperator, is_before_operator);
                features.flag(ClosingWordBeforeOperator, is_before_operator && facts.is_word);
                features.flag(CloserBeforeStop, self.role(splice.at) == Role::Stop && !ends_line);
            }
            Role::Opener => {
                features.flag(OpenerAtLineBreak, ends_line && splice.inserted.len() == 1);
                let is_inline = !ends_line && !facts.is_word && splice.inserted.len() == 1;
                let follows_first_name = previous.role == Role::Content
                    && previous.is_word
                    && self.index.starts_line(splice.at.max(1) - 1);
                features.flag(OpenerAfterFirstName, is_inline && follows_first_name);
                features.flag(OpenerAfterCloser, is_inline && previous.role == Role::Closer);
                features.flag(
                    OpenerAfterKeyword,
                    is_inline && previous.is_word && previous.role != Role::Content,
                );
                features.flag(
                    OpenerBesideOpener,
                    previous.role == Role::Opener || self.role(splice.at) == Role::Opener,
                );
            }
            Role::Layout => features.flag(LineEndAtBreak, ends_line),
            Role::Operator | Role::Keyword if !facts.is_value => {
                features.flag(
                    if facts.is_word { KeywordAtLineBreak } else { OperatorAtLineBreak },
                    ends_line,
                );
                let is_between_words = matches!(previous.role, Role::Content | Role::Closer)
                    && self.role(splice.at) == Role::Content;
                features.flag(GluedWords, self.index.is_tight(splice.at) && is_between_words);
            }
            _ => {
                let is_unfinished = ends_line || !self.index.is_tight(splice.at);
                features.flag(MemberMissing, previous.is_selector && is_unfinished);
                features.flag(
                    ContentInBrackets,
                    previous.role == Role::Opener && self.role(splice.at) == Role::Closer,
                );
                features.flag(ContentAfterContent, previous.role == Role::Content);
            }
        }
    }

    /// What the two lines around a new closer say, without a parse.
    fn weigh_dedent(&self, position: usize, features: &mut Features) {
        let line = self.index.line_around(position - 1);
        let (last, next) = (self.index.at(line.start).indent, self.index.at(position).indent);
        let nesting: i32 = line.map(|it| self.facts.nesting(self.kind(it))).sum();
        features.flag(CloserAtDedent, next < last && self.role(position) != Role::Closer);
        let has_next = !self.site.input().is_end(position);
        features.flag(CloserEndsOpenLine, nesting > 0 && has_next && next <= last);
        features.flag(CloserBeforeIndent, next > last);
    }

    fn weigh_deletion(&self, splice: &Splice, features: &mut Features) {
        let (index, at, deleted) = (self.index, splice.at, splice.deleted);
        let (starts, ends) = (index.starts_line(at), index.starts_line(splice.end()));
        let is_bracket = deleted == 1 && self.facts.is_bracket(self.kind(at));
        features.flag(if is_bracket { DeleteLoneBracket } else { DeleteWholeLine }, starts && ends);
        features.flag(
            DeleteOpenerAtLineBreak,
            is_bracket && self.role(at) == Role::Opener && (starts || ends),
        );
        features.flag(DeleteLineEnd, !starts && ends);
        features.flag(DeleteLineStart, starts && !ends);
        let repeats = |other: usize| {
            (0..deleted).all(|it| index.at(at + it).text == index.at(other + it).text)
        };
        let is_twin = repeats(splice.end()) || at >= deleted && repeats(at - deleted);
        let (before, role, after) =
            (self.facts.role(self.kind_before(at)), self.role(at), self.role(splice.end()));
        features.flag(
            if self.facts.is_bracket(self.kind(at)) { DeleteTwinBracket } else { DeleteTwin },
            is_twin,
        );
        if deleted > 1 {
            return;
        }
        let is_end = |role| matches!(role, Role::Stop | Role::Closer);
        match role {
            Role::Stop => {
                features.flag(DeleteSecondStop, is_end(before));
                features.flag(DeleteTrailingStop, is_end(after));
            }
            Role::Operator | Role::Keyword => {
                let is_infix = matches!(before, Role::Content | Role::Closer) && !starts;
                features.flag(
                    DeleteDangling,
                    is_infix && (is_end(after) || after == Role::Keyword || ends),
                );
                features.flag(DeleteLeadingKeyword, starts && role == Role::Keyword && !is_twin);
                features.flag(DeleteSecondOperator, !is_twin && before == role);
            }
            Role::Closer => {
                features.flag(DeleteCloserInside, !ends && !starts && after == Role::Operator)
            }
            Role::Invalid => {
                // Without the quote or backslash beside it, a word becomes a name.
                let bares_name = index.is_tight(at + 1)
                    && after == Role::Content
                    && self.other_uses(at + 1) == 0;
                match self.is_lone_quote(at) {
                    true => features.flag(QuoteTouchedNewName, self.quotes_new_name(at)),
                    false => features.flag(BaresNewName, bares_name),
                }
            }
            Role::Opener | Role::Content | Role::Layout => {}
        }
        features.flag(
            DeleteOnlyUse,
            self.habits.is_ample() && role != Role::Invalid && self.habits.uses(self.kind(at)) == 1,
        );
    }
}

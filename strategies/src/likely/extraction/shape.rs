//! Which roles of token a splice inserts, deletes or replaces.

use lrmend::TokenKind;

use crate::likely::candidate::{Change, Splice};
use crate::likely::context::ErrorContext;
use crate::likely::facts::Role;
use crate::likely::features::Feature::{self, *};
use crate::likely::features::Features;

impl ErrorContext<'_, '_> {
    pub(super) fn weigh_shape(&self, splice: &Splice, features: &mut Features) {
        let old = self.kind(splice.at);
        match (&splice.change, splice.deleted, &splice.inserted[..]) {
            (Change::Text(_) | Change::Layout, ..) => {}
            (Change::Swap, ..) => features.flag(Swap, true),
            (_, 1, &[new]) if ![old, new].iter().any(|&it| self.facts.role(it) == Role::Layout) => {
                features.flag(self.replacing(old, new), true)
            }
            (_, 0, &[opener, closer]) if self.is_pair(opener, closer) => {
                features.flag(InsertEmptyPair, true);
                let follows_name = self.facts.role(self.kind_before(splice.at)) == Role::Content;
                features.flag(EmptyPairAfterName, follows_name);
            }
            (_, 2, []) if self.is_pair(old, self.kind(splice.at + 1)) => {
                features.flag(DeleteEmptyPair, true)
            }
            _ => {
                self.weigh_insertions(&splice.inserted, features);
                for position in splice.at..splice.end() {
                    features.flag(self.deleting(position), true);
                }
                features.add(DeletedRun, splice.deleted.saturating_sub(1) as f32);
            }
        }
    }

    fn weigh_insertions(&self, inserted: &[TokenKind], features: &mut Features) {
        // Brackets that close together are forgotten together.
        let mut closers = 0;
        for &token in inserted {
            let is_closer = self.facts.role(token) == Role::Closer;
            closers += usize::from(is_closer);
            features.flag(self.inserting(token), !is_closer || closers == 1);
        }
        features.add(ClosingRun, libm::logf(closers.max(1) as f32));
        let others = inserted.len() - closers.saturating_sub(1);
        features.add(InsertedRun, others.saturating_sub(1) as f32);
    }

    fn inserting(&self, token: TokenKind) -> Feature {
        let facts = self.facts.token(token);
        match facts.role {
            Role::Opener if facts.is_word => InsertOpeningWord,
            Role::Opener => InsertOpener,
            Role::Closer => InsertCloser,
            Role::Stop => InsertStop,
            Role::Layout => InsertLayout,
            Role::Keyword if !facts.is_value && facts.is_leading => InsertLeadingKeyword,
            Role::Keyword if !facts.is_value => InsertKeyword,
            Role::Operator if facts.is_selector => InsertSelector,
            Role::Operator => InsertOperator,
            Role::Keyword | Role::Content | Role::Invalid => InsertContent,
        }
    }

    fn deleting(&self, position: usize) -> Feature {
        let facts = self.facts.token(self.kind(position));
        match facts.role {
            Role::Opener if facts.is_word => DeleteOpeningWord,
            Role::Opener => DeleteOpener,
            Role::Closer => DeleteCloser,
            Role::Stop => DeleteStop,
            Role::Layout => DeleteLayout,
            Role::Keyword if !facts.is_value => DeleteKeyword,
            Role::Operator => DeleteOperator,
            Role::Keyword | Role::Content => DeleteContent,
            Role::Invalid if self.is_lone_quote(position) => DeleteQuote,
            Role::Invalid => DeleteInvalid,
        }
    }

    fn replacing(&self, old: TokenKind, new: TokenKind) -> Feature {
        let (old, new) = (self.facts.token(old), self.facts.token(new));
        match (old.role, new.role) {
            (_, Role::Content) => ReplaceByContent,
            (Role::Invalid, _) => ReplaceInvalid,
            (Role::Content, _) if new.is_word => ReplaceNameByKeyword,
            (Role::Content, _) => ReplaceNameByMark,
            _ if old.is_word && new.is_word => ReplaceKeyword,
            _ if old.is_word => ReplaceKeywordByMark,
            _ if new.is_word => ReplaceMarkByKeyword,
            (Role::Opener, Role::Opener) => ReplaceOpener,
            (Role::Closer, Role::Closer) => ReplaceCloser,
            (Role::Stop, Role::Stop) => ReplaceStop,
            (Role::Operator, Role::Operator) => ReplaceOperator,
            (Role::Operator, Role::Stop) => ReplaceOperatorByStop,
            (Role::Stop, Role::Operator) => ReplaceStopByOperator,
            (Role::Stop, Role::Closer) => ReplaceStopByCloser,
            _ => ReplaceOther,
        }
    }

    /// What speaks for a splice in the light of the one before it.
    pub(super) fn weigh_together(&self, first: &Splice, second: &Splice, features: &mut Features) {
        let old = |splice: &Splice| (splice.deleted == 1).then(|| self.kind(splice.at));
        let new = |splice: &Splice| {
            splice.inserted.first().copied().filter(|_| splice.inserted.len() == 1)
        };
        let is_pair = |a: Option<TokenKind>, b: Option<TokenKind>| {
            a.zip(b).is_some_and(|(a, b)| self.is_pair(a, b))
        };
        let are_plain = first.is_plain() && second.is_plain();
        let is_simple = are_plain && first.deleted.max(second.deleted) <= 1;
        let is_foreign_pair = self.looks_like_pair(first.at, second.at);
        let drops = is_pair(old(first), old(second))
            || is_foreign_pair && first.deleted + second.deleted == 2;
        let adds = is_pair(new(first), new(second));
        let is_move = |from: &Splice, to: &Splice| {
            from.inserted.is_empty()
                && to.deleted == 0
                && old(from).is_some()
                && old(from) == new(to)
        };
        let closes = second.deleted == 0
            && second
                .inserted
                .iter()
                .all(|&it| matches!(self.facts.role(it), Role::Closer | Role::Stop));
        let feature = match (adds, drops) {
            _ if !first.is_plain() && first.end() == second.at && closes => ClosingAfterToken,
            _ if !is_simple => FurtherSplice,
            (true, true) => PairExchanged,
            (true, false) if first.deleted + second.deleted == 0 => PairAdded,
            (false, true) if first.inserted.len() + second.inserted.len() == 0 => PairRemoved,
            _ if (old(first), &first.inserted) == (old(second), &second.inserted) => SameAgain,
            _ if is_move(first, second) || is_move(second, first) => TokenMoved,
            _ => FurtherSplice,
        };
        features.flag(feature, true);
        let mut swallowed = (first.at..first.end()).map(|it| self.kind(it));
        let is_redone = swallowed.any(|it| {
            second.inserted.contains(&it)
                && !first.inserted.contains(&it)
                && self.facts.role(it) != Role::Content
        });
        features.flag(SwallowedAndInserted, !first.is_plain() && is_redone);
        let is_list = !self.facts.token(self.kind(first.at)).is_grouping;
        features.flag(ListUnwrapped, feature == PairRemoved && is_list);
    }

    /// Whether some splices put a run of items in a pair of brackets, and separators between them.
    pub(super) fn weigh_wrap(&self, splices: &[Splice], features: &mut Features) {
        let (first, last) = (&splices[0], &splices[splices.len() - 1]);
        let (&[opener], Some(&closer)) = (&first.inserted[..], last.inserted.first()) else {
            return;
        };
        if self.facts.role(opener) != Role::Opener || splices.iter().any(|it| it.deleted > 0) {
            return;
        }
        let is_pair = self.is_pair(opener, closer);
        // A long run gets its closer as an error of its own.
        let is_separated =
            splices.len() > 2 && self.facts.role(splices[1].inserted[0]) == Role::Stop;
        features.flag(ItemsWrapped, is_separated && (is_pair || last.is_echo));
        let is_whole = first.at == 0 && (self.site.input().is_end(last.at) || last.is_echo);
        features
            .flag(WholeTextWrapped, is_whole && self.site.trial().stack().can_read(TokenKind::END));
        let is_on_lines = self.index.starts_line(first.at) && self.index.starts_line(last.at);
        let is_deeper = first.at > 0 && {
            let indent = self.index.at(first.at).indent;
            self.index.at(first.at - 1).indent.max(self.index.at(last.at).indent) < indent
        };
        // Brackets that are already around the run explain its indentation.
        let has_pair = self.is_pair(self.kind_before(first.at), self.kind(last.at));
        features.flag(IndentedRunWrapped, is_pair && is_on_lines && is_deeper && !has_pair);
    }
}

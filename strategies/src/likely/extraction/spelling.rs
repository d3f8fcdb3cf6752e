//! How near what was written is to what a splice puts in, and how much text it throws away.

use lrmend::is_one_slip_from;

use crate::likely::candidate::Splice;
use crate::likely::context::ErrorContext;
use crate::likely::facts::Role;
use crate::likely::features::Feature::*;
use crate::likely::features::Features;

/// The rows of a US keyboard that have punctuation, without and with Shift.
const KEYBOARD: [[&str; 2]; 4] = [
    ["`1234567890-=", "~!@#$%^&*()_+"],
    [" qwertyuiop[]\\", " QWERTYUIOP{}|"],
    [" asdfghjkl;'", " ASDFGHJKL:\""],
    [" zxcvbnm,./", " ZXCVBNM<>?"],
];
/// A name of up to so many characters that is used nowhere else may be a stray keystroke.
const STRAY_LENGTH: usize = 3;

fn key(text: &str) -> Option<(usize, usize)> {
    (text.len() == 1).then_some(())?;
    KEYBOARD
        .iter()
        .enumerate()
        .find_map(|(row, keys)| Some((row, keys.iter().find_map(|it| it.find(text))?)))
}

impl ErrorContext<'_, '_> {
    pub(super) fn weigh_spelling(&self, splice: &Splice, features: &mut Features) {
        if splice.deleted == 0 || !splice.is_plain() {
            return;
        }
        let written = self.site.token_text(splice.at);
        if self.role(splice.at) == Role::Content {
            let familiarity = self.familiarity(splice.at);
            features.add(KnownName, familiarity);
            let is_stray =
                splice.deleted == 1 && familiarity == 0.0 && written.len() <= STRAY_LENGTH;
            let is_name = written.starts_with(char::is_alphabetic);
            features.flag(StrayLetters, is_stray && is_name && splice.inserted.is_empty());
            // After one space it stands where a word would.
            let gap = &self.site.text()[self.site.input().gap_before(splice.at).range()];
            let is_alone = written.len() == 1 && self.index.starts_line(splice.end()) && gap != " ";
            features.flag(
                StrayKeystroke,
                is_alone && splice.deleted == 1 && splice.inserted.is_empty(),
            );
        }
        if !self.respells(splice) {
            let data = (splice.at..splice.end()).filter(|&it| self.is_data(it));
            let bytes: usize = data.map(|it| self.site.token_text(it).len()).sum();
            features.add(LettersLost, libm::log1pf(bytes as f32));
        }
        let (1, &[new]) = (splice.deleted, &splice.inserted[..]) else { return };
        let Some(meant) = self.site.language().settings().literal(new) else { return };
        if meant.starts_with(char::is_alphabetic) {
            return self.weigh_keyword(splice.at, meant, features);
        }
        if let Some(((row, column), other)) = key(written).zip(key(meant)) {
            features.flag(SameKey, (row, column) == other);
            features.flag(NextKey, row == other.0 && column.abs_diff(other.1) == 1);
        }
        let differing = written.bytes().zip(meant.bytes()).filter(|it| it.0 != it.1).count();
        features.flag(
            OneCharacterOff,
            written.len() > 1 && written.len() == meant.len() && differing == 1,
        );
        let are_near = written.len().abs_diff(meant.len()) == 1;
        features.flag(CutShort, are_near && meant.contains(written));
        features.flag(Overlong, are_near && written.contains(meant));
        features.flag(Doubled, is_doubled(meant, written) || is_doubled(written, meant));
    }

    fn weigh_keyword(&self, position: usize, meant: &str, features: &mut Features) {
        let written = self.site.token_text(position);
        let is_slip = written.len() > 1
            && written.len().abs_diff(meant.len()) <= 1
            && is_one_slip_from(written, meant);
        if self.facts.token(self.kind(position)).is_word && self.role(position) != Role::Content {
            let is_part =
                |whole: &str, part: &str| whole.starts_with(part) || whole.ends_with(part);
            features.flag(KeywordMistyped, is_slip);
            features.flag(
                KeywordWithinKeyword,
                !is_slip && (is_part(meant, written) || is_part(written, meant)),
            );
            return;
        }
        features.flag(MisspelledKeyword, is_slip);
        features.flag(MisspelledLongKeyword, is_slip && meant.len() > 3);
        features.flag(WrongCase, written.eq_ignore_ascii_case(meant));
        features.flag(KeywordBegun, !is_slip && meant.starts_with(written));
        features.flag(KeywordsFused, self.has_second_keyword(written, meant));
    }

    /// Whether a word is a keyword with another stuck to it, as a careless paste leaves it.
    fn has_second_keyword(&self, written: &str, meant: &str) -> bool {
        let rest = written.strip_prefix(meant);
        rest.is_some_and(|rest| self.facts.keywords.iter().any(|it| it.1 == rest))
    }

    /// Whether a splice puts in the keyword that the author was trying to write.
    pub fn respells(&self, splice: &Splice) -> bool {
        let (1, &[new]) = (splice.deleted, &splice.inserted[..]) else { return false };
        let written = self.site.token_text(splice.at);
        self.site.language().settings().literal(new).is_some_and(|meant| {
            meant.starts_with(char::is_alphabetic)
                && (written.len() > 1
                    && written.len().abs_diff(meant.len()) <= 1
                    && is_one_slip_from(written, meant)
                    || self.has_second_keyword(written, meant))
        })
    }
}

fn is_doubled(whole: &str, half: &str) -> bool {
    whole.strip_prefix(half) == Some(half)
}

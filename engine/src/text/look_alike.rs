//! Characters that word processors, slides and input methods put in place of ASCII.

/// A character that looks like ASCII and is not.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LookAlike {
    name: &'static str,
    ascii: &'static str,
}

/// Every printable ASCII character, to slice the fullwidth forms' counterparts from.
const PRINTABLE: &str = "!\"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_`\
                         abcdefghijklmnopqrstuvwxyz{|}~";

impl LookAlike {
    /// What this character is mistaken for, if anything.
    pub fn of(character: char) -> Option<Self> {
        let (name, ascii) = match character {
            '“' | '”' | '„' | '‟' => ("curly quote", "\""),
            '‘' | '’' | '‚' | '‛' => ("curly quote", "'"),
            '«' | '»' => ("angle quote", "\""),
            '″' => ("double prime", "\""),
            '′' => ("prime", "'"),
            '´' => ("acute accent", "'"),
            'ʼ' => ("modifier apostrophe", "'"),
            '\u{a0}' | '\u{202f}' => ("no-break space", " "),
            '\u{2000}'..='\u{200a}' | '\u{205f}' => ("typographic space", " "),
            '\u{3000}' => ("ideographic space", " "),
            '\u{200b}' | '\u{2060}' | '\u{feff}' => ("zero-width space", ""),
            '\u{200c}' | '\u{200d}' => ("zero-width joiner", ""),
            '\u{200e}' | '\u{200f}' => ("direction mark", ""),
            '\u{ad}' => ("soft hyphen", ""),
            '\u{85}' | '\u{2028}' | '\u{2029}' => ("Unicode line separator", "\n"),
            '−' => ("Unicode minus", "-"),
            '‐' | '‑' => ("Unicode hyphen", "-"),
            '‒' | '–' => ("en dash", "-"),
            '—' | '―' => ("em dash", "-"),
            '×' => ("multiplication sign", "*"),
            '∗' | '⁎' => ("Unicode asterisk", "*"),
            '·' | '⋅' => ("middle dot", "*"),
            '÷' => ("division sign", "/"),
            '⁄' | '∕' => ("Unicode slash", "/"),
            '∖' => ("set minus", "\\"),
            '≤' | '⩽' => ("less-or-equal sign", "<="),
            '≥' | '⩾' => ("greater-or-equal sign", ">="),
            '≠' => ("not-equal sign", "!="),
            '≔' => ("colon-equals sign", ":="),
            '→' => ("arrow", "->"),
            '⇒' => ("double arrow", "=>"),
            '…' => ("ellipsis", "..."),
            '‹' => ("angle quote", "<"),
            '›' => ("angle quote", ">"),
            '\u{37e}' => ("Greek question mark", ";"),
            '∶' => ("ratio sign", ":"),
            '∣' | '¦' => ("Unicode bar", "|"),
            'ˆ' => ("modifier circumflex", "^"),
            '˜' | '∼' => ("Unicode tilde", "~"),
            '、' => ("ideographic comma", ","),
            '。' => ("ideographic full stop", "."),
            '【' => ("lenticular bracket", "["),
            '】' => ("lenticular bracket", "]"),
            'ﬀ' => ("ligature", "ff"),
            'ﬁ' => ("ligature", "fi"),
            'ﬂ' => ("ligature", "fl"),
            '！'..='～' => {
                let at = character as usize - '！' as usize;
                ("fullwidth character", &PRINTABLE[at..=at])
            }
            _ => return Self::letter(character),
        };
        Some(Self { name, ascii })
    }

    fn letter(character: char) -> Option<Self> {
        [
            ("Cyrillic letter", "аеорсхуіјѕАВЕКМНОРСТХ", "aeopcxyijsABEKMHOPCTX"),
            ("Greek letter", "οΑΒΕΖΗΙΚΜΝΟΡΤΥΧ", "oABEZHIKMNOPTYX"),
        ]
        .into_iter()
        .find_map(|(name, letters, ascii)| {
            let at = letters.chars().position(|letter| letter == character)?;
            Some(Self { name, ascii: &ascii[at..=at] })
        })
    }

    /// What the character is called, such as "curly quote".
    pub fn name(self) -> &'static str {
        self.name
    }

    /// The text that it stands for. That of an invisible character is empty.
    pub fn ascii(self) -> &'static str {
        self.ascii
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counterparts() {
        let ascii = |character| LookAlike::of(character).map(LookAlike::ascii);
        assert_eq!(
            ['！', '；', 'ａ', '～', 'с', 'Χ'].map(ascii),
            ["!", ";", "a", "~", "c", "X"].map(Some)
        );
        assert_eq!(['a', 'é', '"'].map(ascii), [None; 3]);
    }
}

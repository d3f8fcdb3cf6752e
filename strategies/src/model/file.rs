//! The model file: lines of words, described in `docs/likely.md`.

use std::fmt::Write;

use lrmend::{Language, TokenKind};

use super::{Counts, Gram, Mark, ORDER, Slip};

const MAGIC: &str = "lrmend-model";
const VERSION: u32 = 1;

/// Why a model file cannot be used.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ModelError {
    /// It does not start as a model file does.
    #[error("this is not a model file: make one with `lrmend train`")]
    NotAModel,
    /// It has a format version that this release does not know.
    #[error("the model's format is version {0}, and this lrmend reads version {VERSION}")]
    Version(u32),
    /// It was cut short or changed.
    #[error("the model is damaged: {0}")]
    Damaged(String),
    /// It was trained with another grammar.
    #[error("the model was trained for another grammar: train it again with this one")]
    OtherGrammar,
}

/// FNV-1a over the words, so that line ends and spacing do not matter.
fn checksum(text: &str) -> String {
    let bytes = text.split_ascii_whitespace().flat_map(|word| word.bytes().chain([b' ']));
    let add = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    format!("{:016x}", bytes.fold(0xcbf2_9ce4_8422_2325, add))
}

pub(super) fn write(counts: &Counts) -> String {
    let mut text = format!("{MAGIC} {VERSION}\ngrammar {:016x}\n", counts.fingerprint);
    for (gram, count) in &counts.grams {
        text.push('g');
        for mark in gram.marks() {
            _ = write!(
                text,
                " {}{}",
                if mark.starts_line() { "^" } else { "" },
                mark.kind().index()
            );
        }
        _ = writeln!(text, " {count}");
    }
    for ((previous, Slip { written, meant }, next), count) in &counts.slips {
        let [written, meant] =
            [written, meant].map(|it| it.map_or("-".into(), |it| it.index().to_string()));
        _ = writeln!(text, "s {} {written} {meant} {} {count}", previous.index(), next.index());
    }
    format!("{text}checksum {}\n", checksum(&text))
}

pub(super) fn read(language: &Language, text: &str) -> Result<Counts, ModelError> {
    let text = text.trim_start_matches('\u{feff}');
    let mut words = text.split_ascii_whitespace();
    match (words.next(), words.next().map(str::parse)) {
        (Some(MAGIC), Some(Ok(VERSION))) => {}
        (Some(MAGIC), Some(Ok(other))) => return Err(ModelError::Version(other)),
        _ => return Err(ModelError::NotAModel),
    }
    let damaged = |reason: &str| ModelError::Damaged(reason.into());
    let (body, sum) = text.rsplit_once("checksum").ok_or_else(|| damaged("it is cut short"))?;
    if sum.trim() != checksum(body) {
        return Err(damaged("its checksum is wrong"));
    }
    let tokens = match (words.next(), words.next().map(|it| u64::from_str_radix(it, 16))) {
        (Some("grammar"), Some(Ok(fingerprint))) => numbering(language, fingerprint),
        _ => None,
    };
    let tokens = tokens.ok_or(ModelError::OtherGrammar)?;
    let mut counts = Counts { fingerprint: language.grammar().fingerprint(), ..Counts::default() };
    let mut words = body.split_ascii_whitespace().skip(4);
    while let Some(tag) = words.next() {
        read_count(&tokens, tag, &mut words, &mut counts)
            .ok_or_else(|| damaged("a count cannot be read"))?;
    }
    Ok(counts)
}

/// The token that each number stands for in a file with this fingerprint, which is that of the
/// language's grammar or of an earlier version of it.
fn numbering(language: &Language, fingerprint: u64) -> Option<Vec<TokenKind>> {
    if fingerprint == language.grammar().fingerprint() {
        return Some(language.grammar().tokens().collect());
    }
    language.settings().earlier_tokens(fingerprint).map(<[_]>::to_vec)
}

fn read_count<'a>(
    tokens: &[TokenKind],
    tag: &str,
    words: &mut impl Iterator<Item = &'a str>,
    counts: &mut Counts,
) -> Option<()> {
    let kind = |word: &str| tokens.get(word.parse::<usize>().ok()?).copied();
    let maybe = |word: &str| if word == "-" { Some(None) } else { kind(word).map(Some) };
    let mark =
        |word: &str| Some(Mark::new(kind(word.trim_start_matches('^'))?, word.starts_with('^')));
    let count = |word: &str| word.parse().ok().filter(|&count: &u32| count > 0);
    // Two tokens of an earlier grammar may have become one.
    let add = |total: &mut u32, count| *total = total.saturating_add(count);
    match tag {
        "g" => {
            let gram =
                (0..ORDER).try_fold(Gram(0), |gram, _| Some(gram.then(mark(words.next()?)?)))?;
            add(counts.grams.entry(gram).or_default(), count(words.next()?)?);
        }
        "s" => {
            let previous = kind(words.next()?)?;
            let slip = Slip { written: maybe(words.next()?)?, meant: maybe(words.next()?)? };
            let sighting = (previous, slip, kind(words.next()?)?);
            add(counts.slips.entry(sighting).or_default(), count(words.next()?)?);
        }
        _ => return None,
    }
    Some(())
}

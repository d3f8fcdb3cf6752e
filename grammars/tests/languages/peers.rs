//! Agreement with `serde_json` and `luac5.4`, on real files and on mutations of them.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use lrmend::Source;
use lrmend_grammars::{Bundled, JSON, LUA};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::{lua, sample};

const JSON_PIECES: &str = "{ } [ ] , : \" \\ \\u 0 1 - + . e E / // /* */ null t \t \n \u{c} é";
const LUA_PIECES: &str = "( ) { } [ ] [[ ]] [=[ ]=] -- --[[ --[==[ = , ; : :: . .. ... < > ~ # ' \" \
    \\ \\z \\x \\2 \\u{ 0 0x 9 e p - + x \n end do then else function local return not in until";

/// Whether a text is valid, unless the peer cannot say.
type Peer = fn(&str) -> Option<bool>;

fn serde_json(text: &str) -> Option<bool> {
    Some(serde_json::from_str::<serde::de::IgnoredAny>(text).is_ok())
}

fn luac(text: &str) -> Option<bool> {
    /// `luac` stops at these too, and then says nothing about the syntax of the rest.
    const NOT_SYNTAX: [&str; 8] = [
        "break outside",
        "no visible label",
        "already defined",
        "jumps into the scope",
        "outside a vararg function",
        "assign to const variable",
        "unknown attribute",
        "multiple to-be-closed",
    ];
    let mut command = Command::new("luac5.4");
    command.args(["-p", "-"]).stdin(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().expect("luac5.4 is installed");
    // It stops reading at the first error.
    _ = child.stdin.take().unwrap().write_all(text.as_bytes());
    let output = child.wait_with_output().unwrap();
    let complaint = String::from_utf8_lossy(&output.stderr);
    (!NOT_SYNTAX.iter().any(|it| complaint.contains(it))).then_some(output.status.success())
}

/// The text with a few characters cut out, a piece put in, or both.
fn mutated(text: &str, pieces: &[&str], random: &mut ChaCha8Rng) -> String {
    let mut characters: Vec<char> = text.chars().collect();
    let start = random.random_range(0..=characters.len());
    let length = *[0, 0, 1, 1, 2, 5].choose(random).unwrap();
    let piece = if length == 0 || random.random() { pieces.choose(random).unwrap() } else { "" };
    characters.splice(start..characters.len().min(start + length), piece.chars());
    characters.into_iter().collect()
}

fn agree(bundled: &Bundled, peer: Peer, texts: &[String], pieces: &str, mutations: usize) {
    let (language, mut random) = (bundled.language(), ChaCha8Rng::seed_from_u64(1));
    let pieces: Vec<&str> = pieces.split(' ').chain([" "]).collect();
    let verdict = |text: &str| {
        let is_valid = peer(text)?;
        assert_eq!(language.accepts(text), is_valid, "on this text:\n{text}");
        Some(is_valid)
    };
    let valid_texts = texts.iter().filter(|text| verdict(text) == Some(true)).count();
    let originals = texts.iter().cycle().take(mutations);
    let verdicts: Vec<_> =
        originals.map(|it| verdict(&mutated(it, &pieces, &mut random))).collect();
    let [valid, broken] =
        [true, false].map(|it| verdicts.iter().filter(|&&v| v == Some(it)).count());
    println!(
        "{}: {valid_texts} of {} texts valid; of {mutations} mutations, {valid} valid and {broken} broken",
        bundled.name(),
        texts.len(),
    );
    assert!(valid_texts > 0 && valid.min(broken) > mutations / 20);
}

/// The files of a language among the paths in the file that `LRMEND_FILE_LIST` names.
fn real_texts(bundled: &Bundled) -> Vec<String> {
    let list = std::env::var_os("LRMEND_FILE_LIST").expect("LRMEND_FILE_LIST is set");
    let list = std::fs::read_to_string(list).unwrap();
    let is_wanted = |path: &&Path| {
        path.is_file()
            && lrmend_grammars::for_path(path).is_some_and(|it| it.name() == bundled.name())
    };
    let paths = list.lines().map(Path::new).filter(is_wanted).map(|it| it.canonicalize().unwrap());
    let paths: std::collections::BTreeSet<PathBuf> = paths.collect();
    paths.iter().map(|path| Source::read(path).unwrap().into_text()).collect()
}

#[test]
fn json_agrees_with_serde_json_on_short_texts() {
    let texts = [sample(&JSON, "valid"), r#"[-0.5e+10,"\u00e9\n",{"":[]}]"#.into(), "10".into()];
    agree(&JSON, serde_json, &texts, JSON_PIECES, 20_000);
}

#[test]
#[ignore = "needs real files: run by .ci/checks/languages.sh"]
fn json_agrees_with_serde_json_on_real_files() {
    agree(&JSON, serde_json, &real_texts(&JSON), JSON_PIECES, 5_000);
}

#[test]
#[ignore = "needs luac5.4: run by .ci/checks/languages.sh"]
fn lua_agrees_with_luac_on_short_texts() {
    let texts: Vec<String> = lua::VALID.iter().chain(&lua::BROKEN).map(|&it| it.into()).collect();
    agree(&LUA, luac, &texts, LUA_PIECES, 5_000);
}

#[test]
#[ignore = "needs luac5.4 and real files: run by .ci/checks/languages.sh"]
fn lua_agrees_with_luac_on_real_files() {
    agree(&LUA, luac, &real_texts(&LUA), LUA_PIECES, 5_000);
}

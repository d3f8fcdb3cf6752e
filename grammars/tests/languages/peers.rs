//! Agreement with `serde_json`, `luac5.4`, `fpc` and TypeScript, on real files and on mutations of them.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use lrmend::Source;
use lrmend_grammars::{Bundled, JSON, JSONC, LUA, TURBO_PASCAL};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::{lua, sample, turbo_pascal};

const JSON_PIECES: &str = "{ } [ ] , : \" \\ \\u 0 1 - + . e E / // /* */ null t \t \n \u{c} é";
const LUA_PIECES: &str = "( ) { } [ ] [[ ]] [=[ ]=] -- --[[ --[==[ = , ; : :: . .. ... < > ~ # ' \" \
    \\ \\z \\x \\2 \\u{ 0 0x 9 e p - + x \n end do then else function local return not in until";
const PASCAL_PIECES: &str = "( ) [ ] { } (* *) // ; , : := = . .. ^ @ ' # $ 1 x _ + - * begin end \
    else of do then var const not";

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

/// Its parser knows what each name is, so only its first complaint tells of the syntax.
fn fpc(text: &str) -> Option<bool> {
    const SYNTAX: [&str; 4] =
        ["Syntax error", "String exceeds line", "llegal character", "Unexpected end of file"];
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("shapes.pas"), text).unwrap();
    let mut command = Command::new("fpc");
    command.args(["-s", "-Sc", "shapes.pas"]).current_dir(&folder);
    let output = command.output().expect("fpc is installed");
    let log = String::from_utf8_lossy(&output.stdout);
    match log.lines().find(|line| line.contains("Error:") || line.contains("Fatal:")) {
        Some(first) => SYNTAX.iter().any(|it| first.contains(it)).then_some(false),
        None => Some(true),
    }
}

/// For each text, whether TypeScript reads it as the text of a `tsconfig.json`.
fn typescript(texts: &[String]) -> Vec<bool> {
    // Its root must be an object, which is no matter of syntax.
    const SCRIPT: &str = "const ts = require('typescript');
        const texts = JSON.parse(require('fs').readFileSync(0, 'utf8'));
        const errors = text => ts.parseConfigFileTextToJson('a.json', text).error;
        console.log(JSON.stringify(texts.map(text => [undefined, 5092].includes(errors(text)?.code))));";
    let mut command = Command::new("node");
    command.args(["-e", SCRIPT]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().expect("node is installed");
    child.stdin.take().unwrap().write_all(&serde_json::to_vec(texts).unwrap()).unwrap();
    serde_json::from_slice(&child.wait_with_output().unwrap().stdout).expect("typescript is there")
}

/// The text with a few characters cut out, a piece put in, or both.
pub fn mutated(text: &str, pieces: &[&str], random: &mut ChaCha8Rng) -> String {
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
pub fn real_texts(bundled: &Bundled) -> Vec<String> {
    let list = std::env::var_os("LRMEND_FILE_LIST").expect("LRMEND_FILE_LIST is set");
    let list = std::fs::read_to_string(list).unwrap();
    let is_wanted = |path: &&Path| {
        let found = lrmend_grammars::for_file(path, "", lrmend::Continuation::new());
        path.is_file() && found.is_some_and(|it| it.name() == bundled.name())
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

/// The texts, and then mutations of them.
fn with_mutations(texts: &[String], pieces: &str, mutations: usize) -> Vec<String> {
    let (pieces, mut random) = (Vec::from_iter(pieces.split(' ')), ChaCha8Rng::seed_from_u64(1));
    let changed = texts.iter().cycle().take(mutations).map(|it| mutated(it, &pieces, &mut random));
    texts.iter().cloned().chain(changed).collect()
}

/// For a peer that reads more than the syntax, or another one. It gives the share of the peer's
/// valid texts that are accepted, and that of its broken texts that are refused.
fn agreement(bundled: &Bundled, texts: &[String], verdicts: &[Option<bool>]) -> [f64; 2] {
    let language = bundled.language();
    [true, false].map(|is_valid| {
        let judged = texts.iter().zip(verdicts).filter(|it| *it.1 == Some(is_valid));
        let (same, other): (Vec<_>, Vec<_>) =
            judged.map(|it| it.0).partition(|text| language.accepts(text) == is_valid);
        let all = same.len() + other.len();
        println!("{}: {} of {all} agree where valid is {is_valid}", bundled.name(), same.len());
        if std::env::var_os("LRMEND_SHOW_DIFFERENCES").is_some() {
            other.iter().for_each(|text| println!("{is_valid} {}", serde_json::json!(text)));
        }
        same.len() as f64 / all as f64
    })
}

#[test]
#[ignore = "needs fpc: run by .ci/checks/languages.sh"]
fn turbo_pascal_agrees_with_fpc() {
    let programs = turbo_pascal::PROGRAMS.map(String::from);
    let originals = [&programs[..], &[sample(&TURBO_PASCAL, "valid")]].concat();
    let texts = with_mutations(&originals, PASCAL_PIECES, 2_000);
    originals.iter().for_each(|text| assert_eq!(fpc(text), Some(true), "{text}"));
    let verdicts: Vec<_> = texts.iter().map(|text| fpc(text)).collect();
    let [valid, broken] = agreement(&TURBO_PASCAL, &texts, &verdicts);
    assert!(valid > 0.95 && broken > 0.95);
}

#[test]
#[ignore = "needs TypeScript: run by .ci/checks/languages.sh"]
fn jsonc_agrees_with_typescript() {
    let originals = [real_texts(&JSONC), vec![sample(&JSONC, "valid")]].concat();
    let texts = with_mutations(&originals, JSON_PIECES, 5_000);
    let verdicts: Vec<_> = typescript(&texts).into_iter().map(Some).collect();
    println!("jsonc: {} texts before the mutations", originals.len());
    assert!(originals.iter().all(|text| JSONC.language().accepts(text)));
    let [valid, broken] = agreement(&JSONC, &texts, &verdicts);
    assert!(valid > 0.9 && broken == 1.0);
}

//! Agreement with CPython's `ast.parse`, on real files and on mutations of their statements.

use std::io::Write;
use std::process::{Command, Stdio};

use lrmend::Span;
use lrmend_grammars::PYTHON;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::peers::{mutated, real_texts};
use crate::python::{BROKEN, VALID};

const PIECES: &str = "( ) [ ] { } , : ; . = := == -> * ** / @ + - ! ' \" ''' f' b r \\ \\\n # \n \n\t \
    \t 0 1_ e j x _ if else for in not is as async await lambda yield from del match case type with";
/// A longer statement would only take longer.
const LONGEST_STATEMENT: usize = 2000;

/// What CPython refuses and the grammar does not, by CPython's message. The manual lists each.
const LIMITS: [&str; 8] = [
    "cannot delete starred",
    "unknown Unicode character name",
    "cannot use '_' as a target",
    "number required in complex literal",
    "null bytes",
    "too many",
    "unexpected EOF while parsing",
    "invalid decimal literal",
];

fn is_listed(text: &str, complaint: &str) -> bool {
    // For a misused `_` in a pattern, its message says nothing.
    let misuses_wildcard = |line: &str| {
        let line = line.replace(' ', "");
        line.starts_with("case") && ["_(", "_.", "**_"].iter().any(|it| line.contains(it))
    };
    LIMITS.iter().any(|limit| complaint.contains(limit)) || text.lines().any(misuses_wildcard)
}

/// For each text, CPython's complaint. `LRMEND_PYTHON` names its program.
fn complaints(texts: &[String]) -> Vec<Option<String>> {
    const SCRIPT: &str = "import ast, json, sys
assert sys.version_info[:2] == (3, 13)
def complaint(text):
    try: ast.parse(text.removeprefix('\\ufeff'))
    except (SyntaxError, ValueError, MemoryError, RecursionError) as error: return str(error)
json.dump([complaint(text) for text in json.load(sys.stdin.buffer)], sys.stdout)";
    let mut command =
        Command::new(std::env::var_os("LRMEND_PYTHON").expect("LRMEND_PYTHON is set"));
    command.args(["-W", "ignore", "-c", SCRIPT]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().expect("Python is installed");
    child.stdin.take().unwrap().write_all(&serde_json::to_vec(texts).unwrap()).unwrap();
    serde_json::from_slice(&child.wait_with_output().unwrap().stdout).expect("it is Python 3.13")
}

/// Fails at any difference that is not among the limits, and gives the texts that CPython parses.
fn agree(name: &str, texts: Vec<String>) -> Vec<String> {
    let (language, complaints) = (PYTHON.language(), complaints(&texts));
    let differences =
        texts.iter().zip(&complaints).filter(|it| language.accepts(it.0) != it.1.is_none());
    let (listed, others): (Vec<_>, Vec<_>) = differences
        .partition(|(text, complaint)| complaint.as_ref().is_some_and(|it| is_listed(text, it)));
    let valid = complaints.iter().filter(|it| it.is_none()).count();
    println!(
        "python, {name}: {} texts, {valid} valid, {} listed differences",
        texts.len(),
        listed.len()
    );
    let shown = std::env::var_os("LRMEND_SHOW_DIFFERENCES").map_or(&[][..], |_| &listed);
    for (text, complaint) in others.iter().chain(shown) {
        println!("--- {complaint:?}\n{}", text.chars().take(LONGEST_STATEMENT).collect::<String>());
    }
    assert_eq!(others.len(), 0);
    texts.into_iter().zip(complaints).filter(|it| it.1.is_none()).map(|it| it.0).collect()
}

/// The text with a token left out, doubled, or put in the place of another.
fn with_token_changed(text: &str, random: &mut ChaCha8Rng) -> String {
    let spans: Vec<Span> = PYTHON.language().tokens(text).iter().map(|it| it.1).collect();
    let [span, other] = [(); 2].map(|()| spans.choose(random).copied().unwrap_or_default());
    let (own, other) = (&text[span.range()], &text[other.range()]);
    let new = [String::new(), other.into(), format!("{other} {own}")];
    [&text[..span.start()], new.choose(random).unwrap(), &text[span.end()..]].concat()
}

fn agree_on_mutations(name: &str, texts: &[String], count: usize) {
    let (pieces, mut random) =
        (Vec::from_iter(PIECES.split(' ').chain([" "])), ChaCha8Rng::seed_from_u64(1));
    let mutation = |_| {
        let text = texts.choose(&mut random).unwrap();
        if random.random() {
            mutated(text, &pieces, &mut random)
        } else {
            with_token_changed(text, &mut random)
        }
    };
    let valid = agree(name, (0..count).map(mutation).collect()).len();
    assert!((count / 20..count - count / 20).contains(&valid));
}

#[test]
#[ignore = "needs Python 3.13: run by .ci/checks/python.sh"]
fn cpython_agrees_on_short_texts() {
    let valid = agree("short texts", VALID.iter().chain(&BROKEN).map(|&it| it.into()).collect());
    assert_eq!(valid, VALID);
    agree_on_mutations("their mutations", &valid, 10_000);
}

#[test]
#[ignore = "needs Python 3.13 and real files: run by .ci/checks/python.sh"]
fn cpython_agrees_on_real_files() {
    let files = agree("real files", real_texts(&PYTHON));
    // Two blank lines mostly part the top-level statements. The other pieces are broken texts.
    let pieces = files.iter().flat_map(|text| text.split("\n\n\n"));
    let pieces = pieces.filter(|it| it.len() <= LONGEST_STATEMENT).map(|it| format!("{it}\n"));
    agree_on_mutations("their mutations", &agree("their statements", pieces.collect()), 10_000);
}

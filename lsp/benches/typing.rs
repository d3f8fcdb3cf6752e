//! How soon errors follow an edit, beside tree-sitter's parse of the same file, and whether memory
//! stays level.
//!
//!     cargo bench -p lrmend-lsp --features peers --bench typing -- [latency | memory] [FILE.c]
//!
//! The server is a process of its own, and the times are by the clock, from before the edit is
//! written until its errors have been read. It ends with status 1 if a target is missed.

#[expect(dead_code, reason = "the tests use the rest")]
#[path = "../tests/server/client.rs"]
mod client;

use std::error::Error;
use std::ops::Range;
use std::process::{Child, Command, ExitCode, Stdio};
use std::time::Instant;

use client::Client;
use lrmend::Lines;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::{Value, json};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const SAMPLE: &str = include_str!("../../grammars/c/samples/valid.c");

const LATENCY_LINES: usize = 10_000;
const LATENCY_EDITS: usize = 1_000;
/// tree-sitter parses the text after every so many edits, so that both meet the same machine.
const EDITS_FOR_A_PEER: usize = 10;

const MEMORY_LINES: usize = 300;
const MEMORY_EDITS: usize = 100_000;
const READINGS: usize = 10;
/// After every so many edits, the editor asks for all the features.
const EDITS_FOR_REQUESTS: usize = 50;
/// How much memory may grow after the first reading.
const LEVEL: f64 = 1.1;

/// A valid text, and one mistake that moves about in it.
struct Typist {
    valid: String,
    tokens: Vec<Range<usize>>,
    text: String,
    /// What the mistake has replaced, and the length of what stands there.
    mistake: (Range<usize>, usize),
    random: ChaCha8Rng,
}

impl Typist {
    /// The text is repeated until it has so many lines.
    fn new(source: &str, lines: usize) -> Result<Self> {
        let valid = source.repeat(lines.div_ceil(source.lines().count().max(1)));
        let language = lrmend_grammars::C.language();
        let tokens: Vec<_> = language.tokens(&valid).iter().map(|it| it.1.range()).collect();
        if tokens.is_empty() || !language.accepts(&valid) {
            return Err("the file must be valid C".into());
        }
        let random = ChaCha8Rng::seed_from_u64(1);
        Ok(Self { text: valid.clone(), valid, tokens, mistake: (0..0, 0), random })
    }

    /// The changes that mend the mistake and make another: a token is dropped, cut short, or has
    /// another put before it or in its place. One that leaves the text valid is drawn again.
    fn edit(&mut self) -> Value {
        let (old, length) = self.mistake.clone();
        let mend = change(&self.text, old.start..old.start + length, &self.valid[old]);
        loop {
            let [token, other] = [(); 2].map(|()| self.tokens.choose(&mut self.random).unwrap());
            let (own, other) = (&self.valid[token.clone()], &self.valid[other.clone()]);
            let new = match self.random.random_range(0..4) {
                0 => String::new(),
                1 => own.chars().take(own.chars().count() / 2).collect(),
                2 => format!("{other} {own}"),
                _ => other.to_owned(),
            };
            self.text = [&self.valid[..token.start], &new, &self.valid[token.end..]].concat();
            if !lrmend_grammars::C.language().accepts(&self.text) {
                self.mistake = (token.clone(), new.len());
                return json!([mend, change(&self.valid, token.clone(), &new)]);
            }
        }
    }
}

fn position(lines: &Lines<'_>, offset: usize) -> Value {
    let place = lines.locate_utf16(offset);
    json!({ "line": place.line() - 1, "character": place.column() - 1 })
}

fn change(text: &str, span: Range<usize>, new: &str) -> Value {
    let lines = Lines::new(text);
    json!({ "range": { "start": position(&lines, span.start), "end": position(&lines, span.end) }, "text": new })
}

/// Starts this program again, as the server, and opens a text.
fn start(text: &str) -> Result<(Client, Child)> {
    let mut command = Command::new(std::env::current_exe()?);
    let mut child = command.arg("serve").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    let mut client = Client::new(child.stdin.take().unwrap(), child.stdout.take().unwrap());
    client.initialize(json!({}));
    assert_eq!(client.open("a.c", text).len(), 0);
    Ok((client, child))
}

fn milliseconds(work: impl FnOnce()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_secs_f64() * 1e3
}

fn latency(source: &str) -> Result<bool> {
    let mut typist = Typist::new(source, LATENCY_LINES)?;
    let (mut client, mut server) = start(&typist.text)?;
    let mut peer = tree_sitter::Parser::new();
    peer.set_language(&tree_sitter_c::LANGUAGE.into())?;
    let (mut ours, mut theirs) = (Vec::new(), Vec::new());
    for count in 0..LATENCY_EDITS {
        let changes = typist.edit();
        ours.push(milliseconds(|| assert_ne!(client.change(changes).len(), 0)));
        if count % EDITS_FOR_A_PEER == 0 {
            let mut tree = None;
            theirs.push(milliseconds(|| tree = peer.parse(&typist.text, None)));
            assert_eq!(tree.map(|it| it.root_node().end_byte()), Some(typist.text.len()));
        }
    }
    drop(client);
    server.wait()?;
    ours.sort_by(f64::total_cmp);
    theirs.sort_by(f64::total_cmp);
    let [median, high, highest] = [50, 95, 100].map(|it| ours[(ours.len() * it).div_ceil(100) - 1]);
    let peer = theirs[theirs.len() / 2];
    println!(
        "{} lines, {} bytes, {LATENCY_EDITS} edits",
        typist.valid.lines().count(),
        typist.valid.len()
    );
    println!(
        "lrmend: median {median:.1} ms, 95th percentile {high:.1} ms, slowest {highest:.1} ms"
    );
    println!("tree-sitter: median {peer:.1} ms, fastest {:.1} ms", theirs[0]);
    println!("95th percentile over tree-sitter's median: {:.2} (target: 1)", high / peer);
    Ok(high <= peer)
}

/// The resident size of a process, which only Linux tells in this way.
fn megabytes(process: &Child) -> Result<f64> {
    let status = std::fs::read_to_string(format!("/proc/{}/status", process.id()))?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmRSS:")).ok_or("no VmRSS")?;
    Ok(line.trim_end_matches("kB").trim().parse::<f64>()? * 1024.0 / 1e6)
}

fn memory(source: &str) -> Result<bool> {
    let mut typist = Typist::new(source, MEMORY_LINES)?;
    let (mut client, mut server) = start(&typist.text)?;
    let mut readings = Vec::new();
    for count in 1..=MEMORY_EDITS {
        assert_ne!(client.change(typist.edit()).len(), 0);
        if count % EDITS_FOR_REQUESTS == 0 {
            let cursor = position(&Lines::new(&typist.text), typist.mistake.0.start);
            let params = json!({
                "position": cursor, "positions": [cursor], "range": { "start": cursor, "end": cursor },
                "context": { "diagnostics": [], "triggerKind": 1 },
            });
            let features = "codeAction completion semanticTokens/full foldingRange selectionRange documentSymbol";
            features.split(' ').for_each(|feature| _ = client.ask(feature, params.clone()));
        }
        if count % (MEMORY_EDITS / READINGS) == 0 {
            readings.push(megabytes(&server)?);
        }
    }
    drop(client);
    server.wait()?;
    let growth = readings.iter().copied().fold(0.0, f64::max) / readings[0];
    println!("{} lines, {MEMORY_EDITS} edits: {readings:.1?} MB", typist.valid.lines().count());
    println!("the most over the first: {growth:.2} (target: {LEVEL})");
    Ok(growth <= LEVEL)
}

fn main() -> Result<ExitCode> {
    let arguments: Vec<String> = std::env::args().skip(1).filter(|it| it != "--bench").collect();
    let has = |word: &str| arguments.iter().any(|it| it == word);
    if has("serve") {
        let parser = lrmend_strategies::parser(&lrmend_grammars::C.language());
        lrmend_lsp::serve(parser, std::io::stdin(), std::io::stdout())?;
        return Ok(ExitCode::SUCCESS);
    }
    let source = match arguments.iter().find(|it| !matches!(it.as_str(), "latency" | "memory")) {
        Some(path) => std::fs::read_to_string(path).map_err(|it| format!("{path}: {it}"))? + "\n",
        None => SAMPLE.to_owned(),
    };
    let has_both = has("latency") == has("memory");
    let is_quick = !(has_both || has("latency")) || latency(&source)?;
    let is_level = !(has_both || has("memory")) || memory(&source)?;
    Ok(if is_quick && is_level { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

//! The bundled `json` under the default strategy, beside json-repair and jsonrepair.

use std::collections::HashMap;
use std::path::PathBuf;

use lrmend::{Language, Span, TokenKind};
use lrmend_bench::{Comparison, Estimate, Measure, Peer, PeerReport, Program};
use lrmend_strategies::Likely;

use crate::Result;
use crate::json_tools::{Answer, Tool};
use crate::measure::{read_corpus, timed};

const OURS: &str = "lrmend";

#[derive(clap::Args)]
pub struct Arguments {
    /// .jsonl corpora of JSON texts
    #[arg(required = true, value_name = "CORPUS")]
    corpora: Vec<PathBuf>,
    /// How often each text is repaired. The best time counts, which lets Node warm up
    #[arg(long, value_name = "N", default_value_t = 5)]
    runs: u32,
}

/// What one contestant made of each broken text, in its best time.
#[derive(Clone)]
struct Record {
    name: &'static str,
    texts: HashMap<String, Option<String>>,
    seconds: HashMap<String, f64>,
}

impl Record {
    fn new(name: &'static str) -> Self {
        Self { name, texts: HashMap::new(), seconds: HashMap::new() }
    }

    fn add(&mut self, broken: &str, Answer { text, seconds }: Answer) {
        self.texts.insert(broken.into(), text);
        let best = self.seconds.entry(broken.into()).or_insert(seconds);
        *best = best.min(seconds);
    }

    /// The median and the mean.
    fn times(&self, programs: &[Program]) -> [f64; 2] {
        let mut times: Vec<f64> = programs.iter().map(|it| self.seconds[it.broken()]).collect();
        times.sort_by(f64::total_cmp);
        [times[(times.len() - 1) / 2], times.iter().sum::<f64>() / times.len() as f64]
    }
}

/// The tools name no errors, so each gives one report that replaces the whole text.
impl Peer for Record {
    fn name(&self) -> &str {
        self.name
    }

    fn check(&self, text: &str) -> Vec<PeerReport> {
        let whole = Span::new(0, text.len());
        let fix = self.texts[text].clone().map(|repaired| [(whole, repaired)]);
        vec![fix.into_iter().fold(PeerReport::new(whole, "not JSON"), PeerReport::with_fix)]
    }
}

impl Arguments {
    pub fn run(self) -> Result {
        let language = lrmend_grammars::JSON.language();
        let mut corpora = Vec::new();
        for path in &self.corpora {
            let mut programs = read_corpus(path)?;
            programs.retain(|program| !language.accepts(program.broken()));
            if programs.is_empty() {
                return Err(format!("{}: invalid texts are needed", path.display()).into());
            }
            corpora.push((path.display().to_string(), programs));
        }
        let all: Vec<Program> = corpora.iter().flat_map(|it| it.1.clone()).collect();
        let records = self.record(&language, &all)?;
        corpora.extend((corpora.len() > 1).then(|| ("All".into(), all)));
        println!("Tokens are compared by value: strings decoded, and numbers as numbers.");
        println!("In brackets: 95% confidence intervals, and times as multiples of {OURS}'s.");
        for (name, programs) in &corpora {
            println!("\n{name}: {} invalid files", programs.len());
            print_figures(&language, &records, programs);
        }
        Ok(())
    }

    /// Ours comes first. Its time too is from the broken text to the repaired one.
    fn record(&self, language: &Language, programs: &[Program]) -> Result<[Record; 3]> {
        let (parser, mut tools) = (lrmend_strategies::parser(language), Tool::both()?);
        let mut records = [OURS, tools[0].name, tools[1].name].map(Record::new);
        for _ in 0..self.runs.max(1) {
            for broken in programs.iter().map(Program::broken) {
                let (text, seconds) = timed(|| parser.parse(broken).map(|it| it.fixed_text()));
                records[0].add(broken, Answer { text: Some(text?.into()), seconds });
            }
            for (tool, record) in tools.iter_mut().zip(&mut records[1..]) {
                for broken in programs.iter().map(Program::broken) {
                    record.add(broken, tool.repair(broken)?);
                }
            }
        }
        Ok(records)
    }
}

/// A string without its escapes, and a number in one form.
fn value(_: TokenKind, text: &str) -> String {
    match serde_json::from_str(text) {
        Ok(serde_json::Value::String(string)) => string,
        // Integers are exact as they are written, and some are too long for a float.
        Ok(serde_json::Value::Number(_)) if text.contains(['.', 'e', 'E']) => {
            text.parse::<f64>().map_or_else(|_| text.into(), |number| number.to_string())
        }
        _ => text.into(),
    }
}

fn print_figures(language: &Language, records: &[Record; 3], programs: &[Program]) {
    let ours = Comparison::new(language).with_variant(OURS, Likely::new(), Default::default());
    let comparison = records[1..].iter().cloned().fold(ours, Comparison::with_peer);
    let results = comparison.with_token_values(value).run(programs.to_vec());
    let figure = |name, measure| results.figures(name).and_then(|figures| figures.get(measure));
    let line = |cells: [&str; 7]| {
        let [name, right, gap, lost, given_up, median, mean] = cells;
        println!("{name:13}{right:22}{gap:26}{lost:20}{given_up:9}{median:20}{mean}");
    };
    let gap_heading = format!("less {OURS}'s");
    line(["", "author's fix", &gap_heading, "words lost", "gave up", "median time", "mean time"]);
    let our_times = records[0].times(programs);
    for record in records {
        let gap = results.difference(record.name, OURS).filter(|_| record.name != OURS);
        let given_up = programs.iter().filter(|it| record.texts[it.broken()].is_none());
        let times = record.times(programs);
        let time =
            |at: usize| format!("{:.3} ms [{:.2}]", times[at] * 1e3, times[at] / our_times[at]);
        line([
            record.name,
            &percent(figure(record.name, Measure::AuthorsText), "%"),
            &percent(gap.and_then(|gap| gap.get(Measure::AuthorsText)), " pts"),
            &count(figure(record.name, Measure::WordsLost)),
            &given_up.count().to_string(),
            &time(0),
            &time(1),
        ]);
    }
    let [mended, right] =
        [Measure::SafelyMended, Measure::SafeAccuracy].map(|it| percent(figure(OURS, it), "%"));
    println!("{OURS}'s safe fixes mend {mended}. Of those, as the author: {right}.");
}

fn percent(estimate: Option<Estimate>, unit: &str) -> String {
    let Some(it) = estimate else { return "-".into() };
    let [value, low, high] = [it.value(), it.low(), it.high()].map(|share| share * 100.0);
    format!("{value:.1}{unit} [{low:.1}, {high:.1}]")
}

fn count(estimate: Option<Estimate>) -> String {
    estimate
        .map_or("-".into(), |it| format!("{:.2} [{:.2}, {:.2}]", it.value(), it.low(), it.high()))
}

//! The measures of what a user gets, and calibration, under scripted strategies and peers.

use lrmend::{ErrorSite, Language, Repair, Span, Step, Strategy};
use lrmend_bench::{Comparison, Measure, Peer, PeerReport, Program, Results};
use serde_json::{Value, json};

use crate::measures::assert_figure;
use crate::{Closer, column, run_with_csv};

/// Statements of one value each. A `;` too many is a known mistake.
fn language() -> Language {
    let grammar = r#"%%
        list: list statement | statement;
        statement: "let" value ";" | "let" value ";" extra;  extra: ";";
        value: "NAME" | "NUMBER" | "STRING";"#;
    let lexer = r#"%%
(?i:let) "let"
[a-zé]+ "NAME"
[0-9]+ "NUMBER"
"[^"]*" "STRING"
; ";"
#[^\n]* ;
\s+ ;
"#;
    let settings = r#"mistakes.extra = { message = "one is enough", confidence = 0.93 }"#;
    Language::builder(grammar).lexer(lexer).settings(settings).build().unwrap()
}

/// Deletes the token at the error. A number just before that is its confidence, in percent.
struct Deleter;

impl Strategy for Deleter {
    fn name(&self) -> &str {
        "deleter"
    }

    fn recover(&self, site: &ErrorSite<'_>) -> Vec<Repair> {
        let percent = site.token_text(site.position() - 1).parse::<f32>();
        let repair = Repair::new([Step::Delete]);
        vec![percent.into_iter().fold(repair, |it, percent| it.with_confidence(percent / 100.0))]
    }
}

fn pairs(pairs: &[(&str, &str)]) -> Vec<Program> {
    pairs.iter().map(|&(broken, fixed)| Program::new(broken, broken).with_fixed(fixed)).collect()
}

fn corpus() -> Vec<Program> {
    pairs(&[
        // Safe and right, and then safe and right by kinds alone.
        ("let 98 \x01 ;", "let 98 ;"),
        ("let 96 \x01 ;", "let 69 ;"),
        // As sure, but it loses a string of two words.
        ("let 100 \"a b\" ;", "let 100 ;"),
        // One safe fix and one guess.
        ("let 100 \x01 ; let 50 \x01 ;", "let 100 ; let 50 ;"),
        // It keeps the wrong one of two.
        ("let 52 7 ;", "let 7 ;"),
        // One of its fixes has no confidence.
        ("let 99 \x01 ; let a \x01 ;", "let 99 ; let a ;"),
        ("let a ;", "let a ;"),
    ])
}

fn results(programs: Vec<Program>) -> Results {
    Comparison::new(&language()).with(Deleter).run(programs)
}

fn calibration(results: &Results) -> Value {
    serde_json::from_str::<Value>(&results.json()).unwrap()["strategies"][0]["calibration"].take()
}

#[test]
fn a_strategys_figures() {
    let results = results(corpus());
    let assert = |measure, value, files| assert_figure(&results, "deleter", measure, value, files);
    assert(Measure::AuthorsFix, 1.0, 6);
    assert(Measure::AuthorsText, 4.0 / 6.0, 6);
    assert(Measure::WordsLost, (2.0 + 1.0) / 6.0, 6);
    assert(Measure::SafelyMended, 2.0 / 6.0, 6);
    assert(Measure::SafeAccuracy, 1.0 / 2.0, 2);
    assert(Measure::FixConfidence, (0.98 + 0.96 + 1.0 + 0.5 + 0.52) / 5.0, 5);
}

#[test]
fn csv_has_them_at_the_end() {
    let mut csv = Vec::new();
    Comparison::new(&language()).with(Deleter).run_with_csv(corpus(), &mut csv).unwrap();
    let csv = String::from_utf8(csv).unwrap();
    let ends: Vec<_> = csv.lines().map(|line| line.rsplitn(7, ',').collect::<Vec<_>>()).collect();
    let ends = ends.iter().map(|it| it[..6].iter().rev().copied().collect::<Vec<_>>().join(","));
    let expected = [
        "panic,authors_text,words_lost,safely_mended,safe_accuracy,fix_confidence",
        ",1,0,1,1,0.98",
        ",0,0,1,0,0.96",
        ",1,2,0,,1",
        ",1,0,0,,0.5",
        ",0,1,0,,0.52",
        ",1,0,0,,",
        ",,,,,",
    ];
    assert_eq!(ends.collect::<Vec<_>>(), expected);
}

#[test]
fn a_file_of_only_known_mistakes_counts() {
    let results = results(pairs(&[("let a ; ;", "let a ;"), ("let 52 7 ;", "let 7 ;")]));
    let assert = |measure, value, files| assert_figure(&results, "deleter", measure, value, files);
    assert(Measure::AuthorsFix, 1.0, 1);
    assert(Measure::AuthorsText, 0.5, 2);
    assert(Measure::WordsLost, 0.5, 2);
    assert(Measure::SafelyMended, 0.5, 2);
    assert(Measure::SafeAccuracy, 1.0, 1);
    assert(Measure::FixConfidence, (0.93 + 0.52) / 2.0, 2);
    assert_eq!(calibration(&results)[1]["fix_confidence"], 0.93);
}

#[test]
fn the_fallback_is_never_right_or_safe_but_its_losses_count() {
    let programs = pairs(&[("let a", "let a ;"), ("let a ; b", "let a ;")]);
    let (_, rows) = run_with_csv(&Comparison::new(&language()).with(Closer), programs);
    assert_eq!(column(&rows, "authors_text"), ["0", "0"]);
    assert_eq!(column(&rows, "safely_mended"), ["0", "0"]);
    assert_eq!(column(&rows, "words_lost"), ["0", "1"]);
}

#[test]
fn calibration_is_in_each_output() {
    let results = results(corpus());
    let expected = json!([
        {"from": 0.45, "to": 0.55, "fix_confidence": 0.51,
         "authors_text": 0.5, "low": 0.0, "high": 1.0, "files": 2},
        {"from": 0.95, "to": 1.0, "fix_confidence": 0.98,
         "authors_text": 2.0 / 3.0, "low": 0.0, "high": 1.0, "files": 3},
    ]);
    assert_eq!(calibration(&results), expected);
    let table = "
Calibration of deleter:
mean confidence    51%    98%
right, by text     50%    67%
files                2      3
";
    assert!(results.table().contains(table), "{}", results.table());
    let page = results.html("");
    assert!(page.contains("aria-label=\"confidence against accuracy\""));
    assert!(page.contains("<title>50% of 2 files</") && page.contains("<title>67% of 3 files</"));
}

#[test]
fn a_bin_holds_its_lower_edge() {
    let percents = [0, 14, 15, 35, 64, 65, 74, 85, 94, 95];
    let texts = percents.map(|it| format!("let {it} \x01 ;")).into_iter();
    let programs = texts.chain(["let 90 \x01 ; let 50 \x01 ;".into()]);
    let results = results(programs.map(|it| Program::new("", it).with_fixed("let a ;")).collect());
    let bins = calibration(&results);
    let bins = bins.as_array().unwrap().iter().map(|it| json!([it["from"], it["to"], it["files"]]));
    let expected = json!([
        [0.0, 0.15, 2],
        [0.15, 0.25, 1],
        [0.35, 0.45, 1],
        [0.45, 0.55, 1],
        [0.55, 0.65, 1],
        [0.65, 0.75, 2],
        [0.85, 0.95, 2],
        [0.95, 1.0, 1]
    ]);
    assert_eq!(bins.collect::<Value>(), expected);
}

#[test]
fn only_a_row_with_confidences_of_its_own_is_plotted() {
    let programs = [corpus(), pairs(&[("let a ; ;", "let a ;")])].concat();
    let results = Comparison::new(&language()).with(Closer).with(Deleter).run(programs);
    assert_eq!(results.html("").matches("<figcaption>").count(), 1);
    assert!(!results.table().contains("Calibration of closer"));
    assert_eq!(calibration(&results)[0]["files"], 1);
    let alone = Comparison::new(&language()).with(Closer).run(pairs(&[("let a ; ;", "let a ;")]));
    assert!(alone.table().contains("Calibration of closer"));
    // Without the author's fix, nothing is known to be right.
    let unjudged = self::results(vec![Program::new("a", "let 98 \x01 ;")]);
    assert_eq!(calibration(&unjudged), json!([]));
    assert_figure(&unjudged, "deleter", Measure::SafelyMended, 1.0, 1);
}

/// Gives one text in place of any other.
struct Rewriter(&'static str);

impl Peer for Rewriter {
    fn name(&self) -> &str {
        "rewriter"
    }

    fn check(&self, text: &str) -> Vec<PeerReport> {
        vec![PeerReport::new(0..0, "").with_fix([(Span::new(0, text.len()), self.0.into())])]
    }
}

/// A column's cell, when a peer turns `broken` into `repaired`.
fn cell(
    comparison: Comparison,
    name: &str,
    [broken, repaired, fixed]: [&'static str; 3],
) -> String {
    let comparison = comparison.with_peer(Rewriter(repaired));
    run_with_csv(&comparison, pairs(&[(broken, fixed)])).1[0][name].clone()
}

#[test]
fn words_are_lost_by_deleting_changing_or_commenting_out() {
    for (broken, repaired, lost) in [
        ("let a a a", "let a ;", "2"),
        ("let abc", "let ab ;", "1"),
        ("let a ; b c", "let a ; # b c", "2"),
        ("let a # to do", "let a ;", "2"),
        ("let \"see you é", "let \"\" ;", "3"),
        ("let \"see you é", "let \"see you é\" ;", "0"),
        ("a let !?", "let a ; let b ;", "0"),
        ("let \"a # b", "let \"a # b\" ;", "0"),
        ("let \"one\ntwo", r#"let "one\ntwo" ;"#, "0"),
        (r#"let "c:\temp"#, r#"let "c:\\temp" ;"#, "0"),
        (r#"let "\none" one"#, r#"let "\none" ;"#, "1"),
    ] {
        let cell = cell(Comparison::new(&language()), "words_lost", [broken, repaired, ""]);
        assert_eq!(cell, lost, "{broken} to {repaired}");
    }
}

#[test]
fn only_the_tokens_text_must_be_the_authors() {
    for (repaired, fixed, is_same) in [
        ("let a;", "let  a ; # a comment", "1"),
        ("let a;", "LET a;", "1"),
        ("let \"a\nb\";", "let \"a\r\nb\";", "1"),
        ("let \"a\";", "let \"A\";", "0"),
        ("let \"a\";", "let \"a \";", "0"),
        ("let 7;", "let 007;", "0"),
    ] {
        let cell = cell(Comparison::new(&language()), "authors_text", ["let", repaired, fixed]);
        assert_eq!(cell, is_same, "{repaired} and {fixed}");
    }
}

#[test]
fn tokens_can_be_judged_by_their_values() {
    let by_value = || {
        Comparison::new(&language())
            .with_token_values(|_, text| text.trim_start_matches('0').into())
    };
    let texts = ["let 007", "let 7;", "let 07;"];
    assert_eq!(cell(by_value(), "authors_text", texts), "1");
    assert_eq!(cell(by_value(), "words_lost", texts), "0");
    assert_eq!(cell(by_value(), "words_lost", ["let 007", "let \"007\";", ""]), "0");
    assert_eq!(cell(by_value(), "authors_text", ["let 007", "let 8;", "let 07;"]), "0");
}

#[test]
fn a_peer_has_no_safe_fixes_and_no_confidence() {
    for name in ["safely_mended", "safe_accuracy", "fix_confidence"] {
        assert_eq!(cell(Comparison::new(&language()), name, ["let a", "let a;", "let a;"]), "");
    }
}

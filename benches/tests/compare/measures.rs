//! Each measure, on a corpus small enough to work out.

use lrmend::{Continuation, ErrorSite, Language, Repair, Span, Strategy};
use lrmend_bench::{Comparison, Measure, Peer, PeerReport, Program, Results};
use lrmend_strategies::{Global, Likely, StopIt, Yacc};

use crate::{Closer, column, corpus, run_with_csv, statements};

#[track_caller]
pub fn assert_figure(results: &Results, name: &str, measure: Measure, value: f64, files: usize) {
    let estimate = results.figures(name).unwrap().get(measure).unwrap();
    assert!((estimate.value() - value).abs() < 1e-12, "{measure:?} is {estimate:?}, not {value}");
    assert_eq!(estimate.files(), files, "{measure:?}");
    assert!((estimate.low()..=estimate.high()).contains(&estimate.value()), "{estimate:?}");
}

/// What deleting each `)` and declining the rest comes to on the corpus.
fn assert_closers_figures(results: &Results, name: &str) {
    let assert = |measure, value, files| assert_figure(results, name, measure, value, files);
    // Deleting is right in a and c. The fallback mends d as its author did, which does not count.
    assert(Measure::AuthorsFix, 2.0 / 4.0, 4);
    // In b the second offer is right.
    assert(Measure::AuthorsFixInThree, 3.0 / 4.0, 4);
    // a and b have one report, c has two, and the one for d is not its own.
    assert(Measure::OneReport, 2.0 / 4.0, 4);
    assert(Measure::Reports, (1.0 + 1.0 + 2.0) / 3.0, 3);
    // Of the five errors, it declines that of d.
    assert(Measure::Declined, 1.0 / 5.0, 4);
    assert(Measure::Answered, 3.0 / 4.0, 4);
    // It deletes four `)` in three files, at 3 each.
    assert(Measure::DiscardedTokens, 4.0 / 3.0, 3);
    assert(Measure::Cost, 12.0 / 3.0, 3);
    // In b, the five tokens `id * id + id` lie between the lost `(` and the report.
    assert(Measure::Distance, (0.0 + 5.0 + 0.0) / 3.0, 3);
    // b should have a product, a sum, a bracketed factor and a statement. The factor is lost.
    assert(Measure::TreeSurvival, (1.0 + 3.0 / 4.0 + 1.0) / 3.0, 3);
}

#[test]
fn a_strategys_figures() {
    assert_closers_figures(&Comparison::new(&statements()).with(Closer).run(corpus()), "closer");
}

/// Does to the corpus what `Closer` does, by looking at the text.
struct CloserPeer;

impl Peer for CloserPeer {
    fn name(&self) -> &str {
        "peer"
    }

    fn check(&self, text: &str) -> Vec<PeerReport> {
        let closer = |(at, _)| {
            PeerReport::new(at..at + 1, "stray")
                .with_fix([(Span::new(at, at + 1), String::new())])
                .with_fix([(Span::at("id = ".len()), "( ".into())])
        };
        let given_up = text.find("+ ;").map(|at| PeerReport::new(at..at, "no idea"));
        text.match_indices(')').map(closer).chain(given_up).collect()
    }
}

#[test]
fn a_peer_has_the_same_measures() {
    let results = Comparison::new(&statements()).with_peer(CloserPeer).run(corpus());
    assert_closers_figures(&results, "peer");
}

#[test]
fn the_cost_above_the_optimum() {
    let comparison =
        Comparison::new(&statements()).with(Closer).with(Global::new().or(StopIt::new()));
    let (results, rows) = run_with_csv(&comparison, corpus());
    // One inserted `(` mends a, and so it does b, where deleting costs 3. In c no edit of each
    // statement costs less than 3, and d is not `Closer`'s.
    assert_figure(&results, "closer", Measure::ExcessCost, (2.0 + 2.0 + 0.0) / 3.0, 3);
    assert_eq!(column(&rows, "excess_cost"), ["2", "0", "2", "0", "0", "0", "", "0"]);
}

/// Another strategy under a name of its own.
struct Renamed<S>(&'static str, S);

impl<S: Strategy> Strategy for Renamed<S> {
    fn name(&self) -> &str {
        self.0
    }

    fn recover(&self, site: &ErrorSite<'_>) -> Vec<Repair> {
        self.1.recover(site)
    }
}

#[test]
fn the_optimum_is_known_by_what_a_strategy_declares_and_not_by_its_name() {
    let with_closer = || Comparison::new(&statements()).with(Closer);
    let results = with_closer().with(Renamed("least", Global::new())).run(corpus());
    assert_figure(&results, "closer", Measure::ExcessCost, (2.0 + 2.0 + 0.0) / 3.0, 3);
    let results = with_closer().with(Renamed("global", Continuation::new())).run(corpus());
    assert_eq!(results.figures("closer").unwrap().get(Measure::ExcessCost), None);
}

#[test]
fn a_chain_is_credited_with_each_link() {
    let chain = Closer.or(Continuation::new());
    let (results, rows) = run_with_csv(&Comparison::new(&statements()).with(chain), corpus());
    // Now d counts beside a and c.
    assert_figure(&results, "closer+continuation", Measure::AuthorsFix, 3.0 / 4.0, 4);
    assert_eq!(column(&rows, "answered_by"), ["closer", "closer", "closer", "continuation"]);
}

#[test]
fn differences_rest_on_the_files_that_count_for_both() {
    let chain = Closer.or(Continuation::new());
    let results = Comparison::new(&statements()).with(Closer).with(chain).run(corpus());
    let difference = results.difference("closer+continuation", "closer").unwrap();
    let get =
        |measure| difference.get(measure).map(|it| (it.low(), it.value(), it.high(), it.files()));
    // The mean costs are 13/4 and 12/3, but on a, b and c the two do the same.
    assert_eq!(get(Measure::Cost), Some((0.0, 0.0, 0.0, 3)));
    // Only d differs. A resample has it 0 times with a chance of 32%, 3 or more times with one
    // of 5.1%, and 4 times with one of 0.4%.
    assert_eq!(get(Measure::AuthorsFix), Some((0.0, 0.25, 0.75, 4)));
    assert_eq!(results.difference("closer", "nobody"), None);
}

#[test]
fn times_are_the_mean_and_the_quantiles_of_the_files_times() {
    let programs = corpus().into_iter().cycle().take(200).collect();
    let (results, rows) = run_with_csv(&Comparison::new(&statements()).with(Closer), programs);
    let mut times: Vec<f64> =
        column(&rows, "seconds").iter().map(|it| it.parse().unwrap()).collect();
    times.sort_by(f64::total_cmp);
    // Of 200, the median is the 100th and the 99th percentile is the 198th.
    assert_figure(&results, "closer", Measure::MeanTime, times.iter().sum::<f64>() / 200.0, 200);
    assert_figure(&results, "closer", Measure::MedianTime, times[99], 200);
    assert_figure(&results, "closer", Measure::P99Time, times[197], 200);
}

#[test]
fn popped_tokens_are_thrown_away_and_their_constructs_are_lost() {
    let broken = "id = id + * id ; id = id ;";
    let program = Program::new("a", broken).with_fixed("id = id + id * id ; id = id ;");
    let results = Comparison::new(&statements()).with(StopIt::new()).run([program]);
    // It drops `* id` and pops `+`. The two statements and their list stay, and the product and
    // the sum do not.
    assert_figure(&results, "stopit", Measure::DiscardedTokens, 3.0, 1);
    assert_figure(&results, "stopit", Measure::TreeSurvival, 3.0 / 5.0, 1);
}

#[test]
fn a_mistake_in_a_run_of_like_tokens_lies_anywhere_in_it() {
    // In a, any of the four `)` may be the one too many, and the report is at the first. In b, one
    // token lies between the lost `(` and the report.
    let programs = vec![
        Program::new("a", "id = ( ( ( id ) ) ) ) ;").with_fixed("id = ( ( ( id ) ) ) ;"),
        Program::new("b", "id = id ) ;").with_fixed("id = ( id ) ;"),
    ];
    let (_, rows) = run_with_csv(&Comparison::new(&statements()).with_peer(CloserPeer), programs);
    assert_eq!(column(&rows, "distance"), ["0", "1"]);
}

/// Reports the whole text, and changes nothing.
struct Vague;

impl Peer for Vague {
    fn name(&self) -> &str {
        "vague"
    }

    fn check(&self, text: &str) -> Vec<PeerReport> {
        vec![PeerReport::new(0..text.len(), "somewhere").with_fix([])]
    }
}

#[test]
fn a_wide_report_is_not_near_and_a_fix_that_fails_is_not_cheap() {
    let (_, rows) = run_with_csv(&Comparison::new(&statements()).with_peer(Vague), corpus());
    // The tokens after the first and before the mistakes at 3, 2, 2 and 4.
    assert_eq!(column(&rows, "distance"), ["2", "1", "1", "3"]);
    assert_eq!(column(&rows, "cost"), [""; 4]);
    assert_eq!(column(&rows, "tree_survival"), ["0"; 4]);
}

#[test]
fn text_under_an_error_token_has_no_cost() {
    let grammar = r#"%% L: L S | S; S: "id" "=" "id" ";" | "error" ";";"#;
    let language = Language::builder(grammar).build().unwrap();
    let program = Program::new("a", "id id id ; id = id ;").with_fixed("id = id ; id = id ;");
    let results = Comparison::new(&language).with(Yacc::new()).run([program]);
    assert_eq!(results.figures("yacc").unwrap().get(Measure::Cost), None);
    assert_figure(&results, "yacc", Measure::DiscardedTokens, 3.0, 1);
}

#[test]
fn files_without_a_fix_or_without_an_error_count_only_where_they_can() {
    let programs = [
        Program::new("no fix", "id = id ) ;"),
        Program::new("valid", "id = id ;").with_fixed("id = id ;"),
        Program::new("bad fix", "id = id ) ;").with_fixed("id ="),
    ];
    let results = Comparison::new(&statements()).with(Closer).run(programs);
    assert_figure(&results, "closer", Measure::OneReport, 1.0, 2);
    assert_figure(&results, "closer", Measure::AuthorsFix, 0.0, 1);
    assert_eq!(results.figures("closer").unwrap().get(Measure::TreeSurvival), None);
    let warnings = [
        "files left out as valid, or for only known mistakes: 1 of 3",
        "files without a `fixed` text: 1 of 3",
        "files whose `fixed` text has syntax errors: 1 of 3",
    ];
    assert_eq!(results.warnings(), warnings);
}

#[test]
fn the_fix_of_a_known_mistake_is_not_the_strategys() {
    let programs = [
        Program::new("known", "[1, 2,]").with_fixed("[1, 2]"),
        Program::new("both", "[[1,], 2 3]").with_fixed("[[1], 2, 3]"),
    ];
    let language = lrmend_grammars::JSON.language();
    let results = Comparison::new(&language).with(Closer).run(programs);
    // The first file asks nothing of it. In the second it is asked once, and declines.
    assert_figure(&results, "closer", Measure::AuthorsFix, 0.0, 1);
    assert_figure(&results, "closer", Measure::Declined, 1.0, 1);
}

/// Puts a quote before the last character.
struct Quoter;

impl Peer for Quoter {
    fn name(&self) -> &str {
        "quoter"
    }

    fn check(&self, text: &str) -> Vec<PeerReport> {
        vec![PeerReport::new(1..1, "unclosed").with_fix([(Span::at(text.len() - 1), "\"".into())])]
    }
}

#[test]
fn an_edit_within_tokens_costs_a_peer_what_it_costs_a_strategy() {
    let language = lrmend_grammars::JSON.language();
    let comparison = Comparison::new(&language).with(Likely::new()).with_peer(Quoter);
    let (_, rows) = run_with_csv(&comparison, vec![Program::new("a", r#"["a b c]"#)]);
    // Three invalid tokens give way to one string, and no text is lost.
    assert_eq!(column(&rows, "cost"), ["4", "4"]);
    assert_eq!(column(&rows, "discarded_tokens"), ["0", "0"]);
}

/// `Closer`, but for a panic in b.
struct Fragile;

impl Strategy for Fragile {
    fn name(&self) -> &str {
        "fragile"
    }

    fn recover(&self, site: &ErrorSite<'_>) -> Vec<Repair> {
        assert!(!site.text().contains('*'), "no products");
        Closer.recover(site)
    }
}

#[test]
fn a_panic_is_counted_and_the_run_goes_on() {
    let comparison = Comparison::new(&statements()).with(Fragile).with(Closer);
    let (results, rows) = run_with_csv(&comparison, corpus());
    assert_eq!((results.panics("fragile"), results.panics("closer")), (Some(1), Some(0)));
    assert_eq!(column(&rows, "panic"), ["", "", "no products", "", "", "", "", ""]);
    assert_figure(&results, "fragile", Measure::AuthorsFixInThree, 2.0 / 4.0, 4);
    assert_closers_figures(&results, "closer");
    assert!(results.html("").contains("fragile panicked: no products"));
}

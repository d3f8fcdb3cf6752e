//! The table, JSON, CSV and the page.

use lrmend::{Continuation, ErrorSite, Repair, Strategy};
use lrmend_bench::{Comparison, Measure, Program};
use lrmend_strategies::StopIt;
use serde_json::{Value, json};

use crate::{Closer, column, corpus, run_with_csv, statements};

/// `Closer` with its offers the other way round. In c no `(` helps, so there the two agree.
struct Opener;

impl Strategy for Opener {
    fn name(&self) -> &str {
        "opener"
    }

    fn recover(&self, site: &ErrorSite<'_>) -> Vec<Repair> {
        Closer.recover(site).into_iter().rev().collect()
    }
}

fn comparison() -> Comparison {
    Comparison::new(&statements()).with(Closer).with(Opener)
}

#[test]
fn the_table_has_each_figure_with_its_interval() {
    let table = Comparison::new(&statements()).with(Closer).run(corpus()).table();
    let expected = "\
4 files. In brackets: 95% confidence intervals.

         author's fix         within three          one report
closer   50.0% [0.0, 100.0]   75.0% [25.0, 100.0]   50.0% [0.0, 100.0]
";
    assert!(table.starts_with(expected), "{table}");
    assert!(comparison().run(corpus()).table().contains("Paired differences from closer:"));
}

#[test]
fn json_has_every_measure() {
    let json: Value =
        serde_json::from_str(&comparison().with_seed(7).run(corpus()).json()).unwrap();
    let closer = &json["strategies"][0];
    assert_eq!((&json["version"], &json["seed"]), (&json!(1), &json!(7)));
    assert_eq!(
        [&closer["name"], &closer["files"], &closer["authors_fix"]],
        [&json!("closer"), &json!(4), &json!(0.5)]
    );
    assert_eq!(closer["intervals"]["cost"], json!({"low": 3.0, "high": 6.0, "files": 3}));
    let added = json!({"kind": "added", "authors_fix": 1.0, "low": 1.0, "high": 1.0, "files": 1});
    assert_eq!(closer["mistakes"][2], added);
    let difference = &json["differences"][0];
    assert_eq!([&difference["name"], &difference["baseline"]], ["opener", "closer"]);
    let keys = "authors_fix authors_fix_in_three one_report reports declined answered \
                discarded_tokens cost excess_cost distance tree_survival mean_seconds \
                median_seconds p99_seconds";
    let of_trust = "authors_text words_lost safely_mended safe_accuracy fix_confidence";
    let all = keys.split(' ').chain(of_trust.split(' '));
    assert!(Measure::ALL.iter().map(|measure| measure.key()).eq(all));
    for key in keys.split(' ') {
        // No row is `global`.
        assert_eq!(closer.get(key).unwrap().is_null(), key == "excess_cost", "{key}");
        assert_eq!(difference["intervals"].get(key).unwrap().is_null(), key == "excess_cost");
    }
}

#[test]
fn csv_has_a_row_for_each_file_and_strategy() {
    let (_, rows) = run_with_csv(&comparison(), corpus());
    assert_eq!(column(&rows, "file"), ["a", "a", "b", "b", "c", "c", "d", "d"]);
    assert_eq!(column(&rows, "strategy"), ["closer", "opener"].repeat(4));
    let closers: Vec<_> = rows.into_iter().step_by(2).collect();
    assert_eq!(column(&closers, "cost"), ["3", "3", "6", ""]);
    assert_eq!(column(&closers, "declined_errors"), ["0", "0", "0", "1"]);
    assert_eq!(column(&closers, "message")[0], "unmatched `)`");
}

#[test]
fn no_cell_is_a_formula_or_holds_a_control() {
    let ids = ["=1+1", " @SUM(A1)", "-2", "+a", "\t=1", "a,\"b\"\n=1", "\u{1b}[2J"];
    let programs = ids.map(|id| Program::new(id, "id"));
    let (_, rows) = run_with_csv(&Comparison::new(&statements()).with(Closer), programs.into());
    let cells = ["'=1+1", "' @SUM(A1)", "'-2", "'+a", "\\t=1", "a,\"b\"\\n=1", "\\u{1b}[2J"];
    assert_eq!(column(&rows, "file"), cells);
}

#[test]
fn the_page_shows_repairs_side_by_side() {
    let page = comparison().run(corpus()).html("four files");
    assert!(page.contains("id = id * id + id <del>)</del> ;"), "{page}");
    assert!(page.contains("id =<ins> (</ins> id * id + id ) ;"), "{page}");
    assert!(
        page.contains("<h3>b <small>lost-bracket</small>") && !page.contains("<h3>c "),
        "{page}"
    );
    assert_eq!(page.matches("<svg").count(), 3);
}

#[test]
fn the_page_keeps_markup_as_text() {
    let markup = "</pre><script>alert(1)</script>";
    let program = Program::new(markup, format!("id = id + {markup} id ;")).with_fixed(markup);
    let page = (Comparison::new(&statements()).with(StopIt::new()))
        .with_variant(markup, Continuation::new(), Default::default())
        .run([program])
        .html(markup);
    assert!(page.contains("id = id + &lt;/pre&gt;&lt;script&gt;alert(1)&lt;/script&gt; id ;"));
    assert!(!page.contains("<script"));
}

#[test]
fn the_page_has_a_bounded_size() {
    let long = Program::new("long", "id = id + id ) ; ".repeat(2000));
    let programs = std::iter::repeat_n(corpus().swap_remove(1), 300).chain([long.clone()]);
    let page = comparison().run(programs).html("");
    assert!(page.contains("The repairs differ on 301 files. Here are 100 of them"));
    assert_eq!(page.matches("<section>").count(), 100);
    assert!(comparison().run([long]).html("").len() < 40_000);
}

#[test]
fn an_empty_comparison_has_reports_too() {
    for comparison in [Comparison::new(&statements()), comparison()] {
        for programs in [Vec::new(), vec![Program::new("", "")]] {
            let results = comparison.run(programs);
            let all = [results.table(), results.json(), results.html("")].concat();
            assert!(!all.contains("NaN") && !all.contains("inf"), "{all}");
        }
    }
}

#[test]
fn a_name_that_is_taken_gets_a_number() {
    let results = comparison().with(Closer).run([]);
    assert!(results.names().eq(["closer", "opener", "closer (2)"]));
}

//! Results as one page. `maud` escapes all that is not markup.

use maud::{DOCTYPE, Markup, PreEscaped, html};

use super::examples::Example;
use super::excerpt::source;
use super::{CREDIT, TRUST, numbers, plots, visible};
use crate::bootstrap::RESAMPLES;
use crate::measure::Unit;
use crate::results::Row;
use crate::{Figures, Measure, Results};

pub(super) fn page(results: &Results, title: &str) -> Markup {
    let measures = results.measures();
    let rows = results.rows.iter().map(|row| (row, results.figures_of(row)));
    let calibrations = results.calibrations();
    let (disputed, kept) = (results.examples.disputed, &results.examples.kept);
    html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'";
                title { (visible(title)) }
                style { (PreEscaped(include_str!("page.css"))) }
            }
            body {
                h1 { (visible(title)) }
                p {
                    (numbers::files(results.files())) ". Brackets and whiskers are 95% confidence "
                    "intervals, from " (RESAMPLES) " resamples of the files with seed\u{a0}" (results.seed)
                    ". " (CREDIT)
                }
                @for warning in results.warnings() { p.warning { "Warning: " (warning) } }
                h2 { "Figures" }
                @for (name, reason) in results.inapplicable() {
                    p.note { (visible(name)) " does not apply. " (visible(reason)) }
                }
                (tables(rows, &measures, false))
                details {
                    summary { "What the measures mean" }
                    dl { @for &it in &measures { dt { (it.heading()) } dd { (meaning(it)) } } }
                }
                h2 { "Quality against time" }
                (plots::quality_against_time(results))
                @if !calibrations.is_empty() {
                    h2 { "Confidence against accuracy" }
                    p.note {
                        "Files are binned by the product of their fixes' confidences. A dot on the "
                        "dashed line is right as often as it claims, and one below it is too sure."
                    }
                    div.plots { @for (row, bins) in calibrations {
                        figure { figcaption { (visible(&row.name)) } (plots::confidence_against_accuracy(bins)) }
                    } }
                }
                h2 { "The spread of times" }
                p.note {
                    "A box holds the middle half of the files, with a line at the median. Whiskers "
                    "reach the 1st and the 99th percentile, and the dot is the slowest file."
                }
                (plots::spread_of_times(results))
                @if let Some(plot) = plots::by_mistake(results) {
                    h2 { "Author's fix, by kind of mistake" }
                    (plot)
                }
                @if let [baseline, _, ..] = &results.rows[..] {
                    h2 { "Paired differences from " (visible(&baseline.name)) }
                    p.note { "Each rests on the files that count for both. In bold: its interval leaves out 0." }
                    (tables(results.differences(), &measures, true))
                    h2 { "Where they disagree" }
                    p {
                        "The repairs differ on " (numbers::files(disputed)) "."
                        @if kept.len() < disputed { " Here are " (kept.len()) " of them, drawn at random." }
                        @if disputed > 0 { " Text is " ins { "inserted" } " or " del { "deleted" } ". Where several come to the same tokens, the messages are the first one's." }
                    }
                }
                @for it in kept { (example(results, it)) }
            }
        }
    }
}

fn meaning(measure: Measure) -> &'static str {
    match measure {
        Measure::AuthorsFix => "Files whose repaired text has the token kinds of the author's.",
        Measure::AuthorsFixInThree => {
            "The same, where the first report's second and third fix count too."
        }
        Measure::OneReport => "Files that got exactly one report.",
        Measure::Reports => "The mean number of reports.",
        Measure::Declined => "Errors that were left to the fallback, or on which a peer gave up.",
        Measure::Answered => "Files in which no error was declined.",
        Measure::DiscardedTokens => {
            "The mean number of tokens that a file's repairs delete or skip."
        }
        Measure::Cost => "The mean cost of a file's insertions and deletions.",
        Measure::ExcessCost => {
            "That cost less the least there is, on the files that an exact method such as global answers too."
        }
        Measure::Distance => {
            "The mean number of tokens between the first report's start and the nearest real mistake."
        }
        Measure::TreeSurvival => {
            "The mean share of the constructs in the author's tree that the repaired tree has too."
        }
        Measure::MeanTime => {
            "Processor time to lex, parse and repair a file, the fallback's included."
        }
        Measure::MedianTime => "Half of the files take no longer.",
        Measure::P99Time => "99 files in 100 take no longer.",
        Measure::AuthorsText => {
            "Invalid files whose repaired text has the author's tokens, by their text too."
        }
        Measure::WordsLost => {
            "The mean number of words that an invalid file's repairs delete, change or comment out, the fallback's included."
        }
        Measure::SafelyMended => "Invalid files in which every error's fix is safe.",
        Measure::SafeAccuracy => {
            "The share of those that have the author's tokens, by their text too."
        }
        Measure::FixConfidence => {
            "The mean product of the confidences of a file's fixes, where each has one."
        }
    }
}

/// One table for a method's shares, one for its other measures, and one for what a user gets.
fn tables<'a>(
    rows: impl Iterator<Item = (&'a Row, &'a Figures)> + Clone,
    measures: &[Measure],
    is_difference: bool,
) -> Markup {
    let (of_trust, of_methods): (Vec<Measure>, Vec<_>) =
        measures.iter().partition(|it| Measure::OF_TRUST.contains(it));
    let (shares, others): (Vec<Measure>, _) =
        of_methods.iter().partition(|it| it.unit() == Unit::Share);
    let tables = [(None, shares), (None, others), (Some(TRUST), of_trust)];
    html! {
        @for (caption, measures) in tables.iter().filter(|it| !it.1.is_empty()) {
            div.wide { table {
                @if let Some(caption) = caption { caption.note { (caption) } }
                tr { td {} @for &it in measures { th scope="col" title=(meaning(it)) { (it.heading()) } } }
                @for (row, figures) in rows.clone() {
                    tr {
                        th scope="row" { (visible(&row.name)) }
                        @for &measure in measures { (cell(figures, measure, is_difference)) }
                    }
                }
            } }
        }
    }
}

fn cell(figures: &Figures, measure: Measure, is_difference: bool) -> Markup {
    let Some(estimate) = figures.get(measure) else { return html! { td { "–" } } };
    let [value, interval] = numbers::show(measure, estimate, is_difference);
    let is_clear = is_difference && (estimate.low() > 0.0 || estimate.high() < 0.0);
    html! {
        td title=(numbers::files(estimate.files())) {
            @if is_clear { b { (value) } } @else { (value) }
            " " small { (interval) }
        }
    }
}

fn example(results: &Results, example: &Example) -> Markup {
    let names = |rows: &[usize]| {
        rows.iter().map(|&row| visible(&results.rows[row].name)).collect::<Vec<_>>().join(" · ")
    };
    html! {
        section {
            h3 { (visible(&example.id)) @if let Some(it) = example.mistake { " " small { (it.name()) } } }
            div.cards {
                @if let Some(excerpt) = &example.authors_fix {
                    div.card.author { h4 { "The author" } (excerpt) }
                }
                @for repair in &example.repairs {
                    div.card.right[repair.is_authors_fix] {
                        h4 { (names(&repair.rows)) @if repair.is_authors_fix { " " small { "✓ as the author" } } }
                        @for message in &repair.messages { p { (visible(message)) } }
                        @if repair.reports > repair.messages.len() { p.note { (repair.reports) " reports in all" } }
                        (repair.excerpt)
                    }
                }
            }
            @if !example.declined.is_empty() { p.note { "Declined: " (names(&example.declined)) } }
            @for (row, message) in &example.panics {
                p.warning { (names(&[*row])) " panicked: " (visible(message)) }
            }
            details { summary { "The broken text" } pre { code { (source(&example.source)) } } }
        }
    }
}

//! The plots, as SVG that carries its own styles.

mod axes;
mod calibration;
mod labels;

use axes::{Axis, Canvas, text_width};
pub(super) use calibration::confidence_against_accuracy;
use maud::{Markup, html};

use super::{numbers, visible};
use crate::bootstrap::quantile;
use crate::results::Row;
use crate::{Estimate, Measure, Results};

const WIDTH: f64 = 860.0;
const ROW_HEIGHT: f64 = 26.0;
const STRONG: &str = "#1d5fc2";
const PALE: &str = "#bcd3f5";
const INK: &str = "#1f2430";

pub(super) fn quality_against_time(results: &Results) -> Markup {
    let has_authors = results.measures().contains(&Measure::AuthorsFix);
    let quality = if has_authors { Measure::AuthorsFix } else { Measure::OneReport };
    let point = |row| {
        let figures = results.figures_of(row);
        Some((visible(&row.name), figures.get(Measure::MeanTime)?, figures.get(quality)?))
    };
    let points: Vec<_> = results.rows.iter().filter_map(point).collect();
    let canvas = Canvas::new(WIDTH, 480.0, 60.0);
    let x = Axis::of_times(points.iter().flat_map(|it| [it.1.low(), it.1.high()]), canvas.across());
    let y = Axis::of_shares(canvas.upwards());
    let spots: Vec<_> = points.iter().map(|it| (x.at(it.1.value()), y.at(it.2.value()))).collect();
    let names: Vec<&str> = points.iter().map(|it| &*it.0).collect();
    let labels = labels::place(&spots, &names, &canvas);
    canvas.svg(
        &format!("{} against mean time", quality.heading()),
        html! {
            (canvas.vertical_grid(&x, "mean time for a file (logarithmic)"))
            (canvas.horizontal_grid(&y, quality.heading()))
            @for ((_, time, share), &(across, up)) in points.iter().zip(&spots) {
                path stroke=(STRONG) stroke-opacity="0.45" d=(format!(
                    "M{} {up}H{}M{across} {}V{}",
                    x.at(time.low()), x.at(time.high()), y.at(share.low()), y.at(share.high())
                )) {}
                circle cx=(across) cy=(up) r="4" fill=(STRONG) {}
            }
            (labels)
        },
    )
}

/// A canvas with a line for each row, the rows' names, and how far down each line is.
fn lines_for(rows: &[Row], width: f64) -> (Canvas, Markup, Vec<f64>) {
    let margin = rows.iter().map(|row| text_width(&visible(&row.name))).fold(0.0, f64::max) + 24.0;
    let canvas = Canvas::with_inner_height(width, rows.len() as f64 * ROW_HEIGHT, margin);
    let down = |place| canvas.top() + (place as f64 + 0.5) * ROW_HEIGHT;
    let downs: Vec<f64> = (0..rows.len()).map(down).collect();
    let names = html! {
        @for (row, down) in rows.iter().zip(&downs) {
            text x=(margin - 12.0) y=(down + 4.0) text-anchor="end" { (visible(&row.name)) }
        }
    };
    (canvas, names, downs)
}

pub(super) fn spread_of_times(results: &Results) -> Markup {
    let summary = |row: &Row| {
        let timed = row.scores.iter().filter(|score| !score.has_panicked);
        let mut times: Vec<f64> = timed.map(|score| score.seconds).collect();
        times.sort_by(f64::total_cmp);
        let at = |share| quantile(&times, share);
        Some([at(0.01)?, at(0.25)?, at(0.5)?, at(0.75)?, at(0.99)?, at(1.0)?])
    };
    let summaries: Vec<_> = results.rows.iter().map(summary).collect();
    let (canvas, names, downs) = lines_for(&results.rows, WIDTH);
    let x = Axis::of_times(summaries.iter().flatten().flatten().copied(), canvas.across());
    canvas.svg("the spread of times", html! {
        (canvas.vertical_grid(&x, "time for a file (logarithmic)"))
        (names)
        @for (summary, down) in summaries.iter().zip(downs) {
            @if let Some([least, lower, median, upper, most, slowest]) = summary.map(|it| it.map(|it| x.at(it))) {
                path stroke=(STRONG) d=(format!("M{least} {down}H{most}")) {}
                rect x=(lower) y=(down - 7.0) width=(upper - lower) height="14" fill=(PALE) stroke=(STRONG) {}
                path stroke=(INK) stroke-width="2" d=(format!("M{median} {}v14", down - 7.0)) {}
                circle cx=(slowest) cy=(down) r="2.5" fill=(STRONG) {}
            }
        }
    })
}

/// A column of bars for each kind of mistake, if the kinds are known.
pub(super) fn by_mistake(results: &Results) -> Option<Markup> {
    /// Room for the figure before a bar, and a gap after it.
    const FIGURE: f64 = 44.0;
    const GAP: f64 = 8.0;
    let kinds = Some(results.by_mistake(results.rows.first()?)).filter(|it| !it.is_empty())?;
    let (canvas, names, downs) = lines_for(&results.rows, WIDTH + 240.0);
    let (left, right) = canvas.across();
    let column = ((right - left) / kinds.len() as f64).min(260.0).floor();
    let bar = |start: f64, down: f64, share: Estimate| {
        let x = Axis::of_shares((start + FIGURE, start + column - GAP));
        let track = |to, colour| {
            html! {
                path stroke=(colour) stroke-width="14" d=(format!("M{} {down}H{}", x.at(0.0), x.at(to))) {}
            }
        };
        html! {
            text x=(start + FIGURE - 4.0) y=(down + 4.0) text-anchor="end" font-size="12" {
                (format!("{:.0}%", share.value() * 100.0))
            }
            (track(1.0, "#eef0f4")) (track(share.value(), PALE))
            path stroke=(STRONG) stroke-width="1.5" d=(format!("M{} {down}H{}", x.at(share.low()), x.at(share.high()))) {}
        }
    };
    Some(canvas.svg("author's fix, by kind of mistake", html! {
        (names)
        @for (place, (mistake, estimate)) in kinds.iter().enumerate() {
            @let start = left + place as f64 * column;
            text x=(start + FIGURE) y=(canvas.top() - 4.0) font-weight="bold" { (mistake.name()) }
            text x=(start + FIGURE) y=(canvas.bottom() + 16.0) fill="#5b6372" { (numbers::files(estimate.files())) }
            @for (row, &down) in results.rows.iter().zip(&downs) {
                (bar(start, down, results.by_mistake(row)[place].1))
            }
        }
    }))
}

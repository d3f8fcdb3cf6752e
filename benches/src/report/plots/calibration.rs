//! Confidence against accuracy, which is known as a reliability diagram.

use maud::{Markup, html};

use super::STRONG;
use super::axes::{Axis, Canvas};
use crate::calibration::Bin;
use crate::report::numbers;

const FAINT: &str = "#5b6372";

/// A point for each bin, with its count of files above the plot.
pub(in crate::report) fn confidence_against_accuracy(bins: &[Bin]) -> Markup {
    let canvas = Canvas::new(520.0, 496.0, 60.0);
    let (x, y) = (Axis::of_shares(canvas.across()), Axis::of_shares(canvas.upwards()));
    let most_files = bins.iter().map(|bin| bin.accuracy.files()).max().unwrap_or(1);
    // The area of a dot grows with its files.
    let radius = |bin: &Bin| 2.5 + 4.0 * (bin.accuracy.files() as f64 / most_files as f64).sqrt();
    canvas.svg("confidence against accuracy", html! {
        (canvas.vertical_grid(&x, "confidence"))
        (canvas.horizontal_grid(&y, "author's fix, by text"))
        path stroke=(FAINT) stroke-dasharray="4 4" d=(format!("M{} {}L{} {}", x.at(0.0), y.at(0.0), x.at(1.0), y.at(1.0))) {}
        text x=(x.at(0.0) - 8.0) y="11" text-anchor="end" font-size="11" fill=(FAINT) { "files" }
        @for bin in bins {
            @let (across, share) = (x.at(bin.mean_confidence), bin.accuracy);
            path stroke=(STRONG) stroke-opacity="0.45" d=(format!("M{across} {}V{}", y.at(share.low()), y.at(share.high()))) {}
            circle cx=(across) cy=(y.at(share.value())) r=(format!("{:.1}", radius(bin))) fill=(STRONG) {
                title { (format!("{:.0}% of {}", share.value() * 100.0, numbers::files(share.files()))) }
            }
            text x=(x.at(bin.centre())) y="11" text-anchor="middle" font-size="11" fill=(FAINT) { (share.files()) }
        }
    })
}

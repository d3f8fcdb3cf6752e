//! The figures of a cross-validation.

use super::trial::Outcome;

/// Confidences near these are held against the share of right fixes.
const CONFIDENCES: [f64; 4] = [0.3, 0.5, 0.7, 0.9];

/// A line of figures for some texts.
pub(super) fn tally<'a>(name: &str, outcomes: impl Iterator<Item = &'a Outcome> + Clone) -> String {
    let share = |among: &dyn Fn(&Outcome) -> bool, holds: &dyn Fn(&Outcome) -> bool| {
        let all = outcomes.clone().filter(|it| among(it));
        100.0 * all.clone().filter(|it| holds(it)).count() as f64 / all.count().max(1) as f64
    };
    let of_all = |holds: &dyn Fn(&Outcome) -> bool| share(&|_| true, holds);
    let calibration = CONFIDENCES.map(|middle| {
        let is_near = |it: &Outcome| (it.confidence - middle).abs() <= 0.05;
        let count = outcomes.clone().filter(|it| is_near(it)).count();
        format!("{middle}: {:3.0}% of {count:<4}", share(&is_near, &|it| it.is_right))
    });
    format!(
        "{name:<14} {:>5} files, right {:.1}%, by kinds {:.1}%, a candidate {:.1}%, one report {:.1}%, safe {:.1}% \
         ({:.1}% right, {:.1}% by kinds); near {}",
        outcomes.clone().count(),
        of_all(&|it| it.is_right),
        of_all(&|it| it.is_right_by_kinds),
        of_all(&|it| it.ranking.is_some()),
        of_all(&|it| it.reports == 1),
        of_all(&|it| it.is_safe),
        share(&|it| it.is_safe, &|it| it.is_right),
        share(&|it| it.is_safe, &|it| it.is_right_by_kinds),
        calibration.join(" "),
    )
}

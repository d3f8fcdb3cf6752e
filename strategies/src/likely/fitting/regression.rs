//! Multinomial logistic regression, by Newton's method.

use crate::likely::features::{Feature, Features};
use crate::likely::weights::Vector;

const SIZE: usize = Feature::ALL.len();
const MOST_STEPS: usize = 12;
/// It stops when no weight moves by more than this, and no weight moves by more than the next.
const SETTLED: f32 = 0.02;
const LONGEST_STEP: f32 = 1.5;
/// Options that are less probable than this add nothing to the curvature.
const NEGLIGIBLE: f32 = 0.003;

/// Some options, of which at least one is right.
#[derive(Clone)]
pub(super) struct Choice {
    pub options: Vec<(Features, bool)>,
    /// How much it counts.
    pub weight: f32,
}

/// The weights that make the right options most probable, with a Gaussian prior around `prior`.
/// Each feature has its `pull`, which is one over the variance. Those without one weigh nothing.
pub(super) fn fit<'a>(
    choices: impl Iterator<Item = &'a Choice> + Clone,
    prior: &Vector,
    pull: impl Fn(Feature) -> Option<f32>,
) -> Vector {
    let pulls = Feature::ALL.map(pull);
    let mut weights: Vector = std::array::from_fn(|it| pulls[it].map_or(0.0, |_| prior[it]));
    for _ in 0..MOST_STEPS {
        let (mut slope, mut curvature) = (vec![0.0; SIZE], vec![vec![0.0; SIZE]; SIZE]);
        choices.clone().for_each(|choice| add(choice, &weights, &mut slope, &mut curvature));
        for (it, pull) in pulls.iter().enumerate() {
            match *pull {
                Some(pull) => slope[it] -= f64::from(pull * (weights[it] - prior[it])),
                None => {
                    curvature.iter_mut().for_each(|row| row[it] = 0.0);
                    curvature[it].fill(0.0);
                    slope[it] = 0.0;
                }
            }
            curvature[it][it] += f64::from(pull.unwrap_or(1.0));
        }
        let step = solve(curvature, slope);
        let longest = step.iter().fold(0.0_f32, |most, &it| most.max(it.abs() as f32));
        let scale = (LONGEST_STEP / longest).min(1.0);
        weights.iter_mut().zip(step).for_each(|(weight, it)| *weight += scale * it as f32);
        if longest < SETTLED {
            break;
        }
    }
    weights
}

/// Adds a choice's slope, and the covariance of its features, which bounds its curvature.
fn add(choice: &Choice, weights: &Vector, slope: &mut [f64], curvature: &mut [Vec<f64>]) {
    let scores: Vec<f32> = choice.options.iter().map(|it| it.0.dot(weights)).collect();
    let shares = |only_right: bool| {
        let counted = || {
            choice
                .options
                .iter()
                .zip(&scores)
                .map(|(it, &score)| (it.1 || !only_right).then_some(score))
        };
        let best = counted().flatten().fold(f32::MIN, f32::max);
        let odds: Vec<f32> =
            counted().map(|it| it.map_or(0.0, |score| libm::expf(score - best))).collect();
        let total: f32 = odds.iter().sum();
        odds.into_iter().map(move |it| it / total)
    };
    let mut add_square = |features: &[(usize, f32)], scale: f32| {
        for &(row, a) in features {
            let (row, scaled) = (&mut curvature[row], scale * a);
            features.iter().for_each(|&(column, b)| row[column] += f64::from(scaled * b));
        }
    };
    let (mut mean, mut counted) = ([0.0; SIZE], 0.0);
    for (((features, _), share), right) in
        choice.options.iter().zip(shares(false)).zip(shares(true))
    {
        for (feature, amount) in features.iter() {
            slope[feature as usize] += f64::from(choice.weight * (right - share) * amount);
        }
        if share > NEGLIGIBLE {
            let features: Vec<_> = features.iter().map(|it| (it.0 as usize, it.1)).collect();
            features.iter().for_each(|&(feature, amount)| mean[feature] += share * amount);
            add_square(&features, choice.weight * share);
            counted += share;
        }
    }
    let mean: Vec<_> = mean.into_iter().enumerate().filter(|it| it.1 != 0.0).collect();
    add_square(&mean, -choice.weight / counted);
}

/// Gaussian elimination. A positive definite matrix needs no pivoting.
fn solve(mut matrix: Vec<Vec<f64>>, mut values: Vec<f64>) -> Vec<f64> {
    for pivot in 0..SIZE {
        let (above, below) = matrix.split_at_mut(pivot + 1);
        for (row, place) in below.iter_mut().zip(pivot + 1..) {
            let factor = row[pivot] / above[pivot][pivot];
            row.iter_mut().zip(&above[pivot]).skip(pivot).for_each(|(it, top)| *it -= factor * top);
            values[place] -= factor * values[pivot];
        }
    }
    for row in (0..SIZE).rev() {
        let known: f64 = (row + 1..SIZE).map(|column| matrix[row][column] * values[column]).sum();
        values[row] = (values[row] - known) / matrix[row][row];
    }
    values
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_weight_is_the_log_odds_of_its_feature() {
        let choice = |is_right: bool, weight| Choice {
            options: vec![
                (Features::of(Feature::Swap), is_right),
                (Features::default(), !is_right),
            ],
            weight,
        };
        let choices = [choice(true, 300.0), choice(false, 100.0)];
        let weights = fit(choices.iter(), &[0.5; SIZE], |_| Some(0.01));
        assert!((weights[Feature::Swap as usize] - libm::logf(3.0)).abs() < 0.01);
        assert_eq!(weights[Feature::Prose as usize], 0.5);
    }
}

//! The linear approximation of each function is valid, and as good as it claims to be.

use crate::oracle::{self, precise};
use crate::support::affine;
use fastrand::Rng;
use hansen::affine::{Affine, Approximation, Form, ParameterSet};
use hansen::interval::{BinaryFunction, Function};
use rug::Float;
use rug::ops::Pow;

const GRID: usize = 200;

/// Of a function of the one parameter on `[-1, 1]`: its coefficient, and all the rest.
fn slope_and_error(form: &Affine) -> (f64, f64) {
    let slope = form.terms().find(|&(symbol, _)| symbol == 0).map_or(0.0, |term| term.1);
    (slope, form.error() + form.terms().filter(|term| term.0 != 0).map(|term| term.1.abs()).sum::<f64>())
}

/// The smallest error of any line on the samples, which is convex in the slope.
fn best_error(samples: &[(f64, f64)]) -> f64 {
    let error = |slope: f64| {
        let deviations = samples.iter().map(|(t, y)| y - slope * t);
        (deviations.clone().fold(f64::MIN, f64::max) - deviations.fold(f64::MAX, f64::min)) / 2.0
    };
    let limit = 4.0 * error(0.0);
    let (mut lo, mut hi) = (-limit, limit);
    for _ in 0..80 {
        let (left, right) = (lo + (hi - lo) / 3.0, hi - (hi - lo) / 3.0);
        if error(left) < error(right) { hi = right } else { lo = left }
    }
    error(lo)
}

/// Gives whether the function is defined on the range.
fn check(
    lo: f64,
    hi: f64,
    apply: impl Fn(&Affine) -> hansen::Result<Affine>,
    reference: impl Fn(Float) -> Float,
) -> bool {
    let set = ParameterSet::new();
    let x = affine(&set, lo, hi);
    let Ok(chebyshev) = apply(&x) else { return false };
    set.set_approximation(Approximation::MinRange);
    let min_range = apply(&x).unwrap();

    // Dense near the ends, where some functions are steep.
    let grid = (0..=GRID).map(|i| -(std::f64::consts::PI * i as f64 / GRID as f64).cos());
    let exact: Vec<_> = grid.map(|t| (t, reference(precise(t) * x.range().rad() + x.centre()))).collect();
    for form in [&chebyshev, &min_range] {
        let (slope, error) = slope_and_error(form);
        for (t, y) in &exact {
            assert!(
                (precise(*t) * slope + form.centre() - y).abs() <= error * (1.0 + 1e-15),
                "{form} on {x}"
            );
        }
    }
    let samples: Vec<_> = exact.iter().map(|(t, y)| (*t, y.to_f64())).collect();
    let (noise, corner) = (1e-14 * chebyshev.range().mag(), 0.02 * slope_and_error(&chebyshev).1);
    assert!(slope_and_error(&chebyshev).1 <= best_error(&samples) + corner + noise, "{chebyshev} on {x}");
    let (slope, error) = slope_and_error(&min_range);
    assert!(slope.abs() + error <= min_range.range().rad() + noise, "{min_range} on {x}");
    true
}

/// Dyadic, so that the midpoint and the radius are exact.
fn random_ends(rng: &mut Rng) -> (f64, f64) {
    let unit = rng.choice([1.0 / 64.0, 1.0 / 16.0, 1.0 / 4.0]).unwrap();
    let lo = f64::from(rng.i32(-40..24)) * unit;
    (lo, lo + f64::from(rng.i32(1..40)) * unit)
}

#[test]
fn chebyshev_lines_are_the_best_and_min_range_lines_keep_the_range() {
    let mut rng = Rng::with_seed(1);
    for &function in Function::ALL {
        let mut defined = 0;
        while defined < 25 {
            let (lo, hi) = random_ends(&mut rng);
            defined += usize::from(check(lo, hi, |x| x.apply(function).get(), |x| oracle::real(function, x)));
        }
    }
    for _ in 0..40 {
        let ((lo, hi), n) = (random_ends(&mut rng), rng.choice([-3, -2, 65, 66]).unwrap());
        check(lo, hi, |x| x.pown(n.into()).get(), |x| x.pow(n));
        let exponent = rng.choice([-1.5, 0.25, 2.5]).unwrap();
        let power = |x: &Affine| x.apply_binary(BinaryFunction::Pow, exponent).get();
        assert!(check(lo.abs() + 0.5, lo.abs() + 0.5 + hi - lo, power, |x| x.pow(exponent)));
    }
}

#[test]
fn periodic_functions_are_as_sharp_far_from_zero() {
    for function in [Function::Sin, Function::Cos] {
        for (start, width) in [(1e9, 1.0), (-3e10, 4.5), (1e6, 7.0), (1e6, 9.0), (123.0, 50.0)] {
            assert!(check(start, start + width, |x| x.apply(function).get(), |x| oracle::real(function, x)));
        }
    }
}

/// Corollary 1 of Rump and Kashiwagi on `[1, 2]`, and their lemma 2 across a point of inflection.
#[test]
fn the_closed_forms_of_the_paper_come_out() {
    let line = |approximation, function, lo, hi| {
        let set = ParameterSet::new();
        set.set_approximation(approximation);
        let (slope, error) = slope_and_error(&affine(&set, lo, hi).apply(function).get().unwrap());
        (slope / ((hi - lo) / 2.0), error)
    };
    let close = |(a, b): (f64, f64), (c, d): (f64, f64)| (a - c).abs() < 1e-14 && (b - d).abs() < 1e-14;
    assert!(close(line(Approximation::MinRange, Function::Recip, 1.0, 2.0), (-0.25, 0.125)));
    let error = (1.0 - 2f64.sqrt()).powi(2) / 4.0;
    assert!(close(line(Approximation::Chebyshev, Function::Recip, 1.0, 2.0), (-0.5, error)));
    let error = (2f64.atan() + 1f64.atan() - 0.6) / 2.0;
    assert!(close(line(Approximation::MinRange, Function::Atan, -1.0, 2.0), (0.2, error)));
    let error = (2f64.sinh() + 1f64.sinh() - 3.0) / 2.0;
    assert!(close(line(Approximation::MinRange, Function::Sinh, -1.0, 2.0), (1.0, error)));
}

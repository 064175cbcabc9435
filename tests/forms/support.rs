//! Short ways to make forms and to compare with printed figures.

use crate::common::interval;
use hansen::Interval;
use hansen::affine::Affine;
use hansen::formula::Formula;
use hansen::formula::range::{Arithmetic, enclose};
use hansen::generalized::{Generalized, ParameterSet};

pub fn generalized(set: &ParameterSet, lo: f64, hi: f64) -> Generalized {
    Generalized::variable(set, set.add(None, interval(lo, hi)).unwrap()).unwrap()
}

pub fn affine(set: &ParameterSet, lo: f64, hi: f64) -> Affine {
    Affine::variable(set, set.add(None, interval(lo, hi)).unwrap()).unwrap()
}

pub fn decimal(text: &str) -> Interval {
    text.parse().unwrap()
}

/// A formula in `x`, `y` and `z`.
pub fn formula(text: &str) -> Formula {
    Formula::parse(text, &["x", "y", "z"]).unwrap()
}

pub fn boxed(ranges: &[[f64; 2]]) -> Vec<Interval> {
    ranges.iter().map(|&[lo, hi]| interval(lo, hi)).collect()
}

pub fn range_of(text: &str, ranges: &[[f64; 2]], arithmetic: Arithmetic) -> Interval {
    enclose(&formula(text), &boxed(ranges), arithmetic).unwrap()
}

/// `result` contains values that are attained, and is no wider than a printed figure, whose last
/// digit is that of a rounding error at best.
#[track_caller]
pub fn assert_between(result: Interval, attained: [f64; 2], printed: [f64; 2]) {
    assert!(interval(attained[0], attained[1]).subset(result), "{result} misses {attained:?}");
    assert!(result.wid() <= (printed[1] - printed[0]) * (1.0 + 1e-14), "{result} is wider than {printed:?}");
}

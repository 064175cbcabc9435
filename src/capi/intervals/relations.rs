//! The numeric, set and boolean functions.

use super::values::{binary, unary};
use crate::Interval;
use crate::capi::types::hansen_interval;

/// The lower bound: +infinity for the empty set, and -0 for a zero.
#[unsafe(no_mangle)]
pub extern "C" fn hansen_interval_inf(a: hansen_interval) -> f64 {
    unary(a, Interval::inf)
}

/// The upper bound: -infinity for the empty set, and +0 for a zero.
#[unsafe(no_mangle)]
pub extern "C" fn hansen_interval_sup(a: hansen_interval) -> f64 {
    unary(a, Interval::sup)
}

/// The midpoint rounded to nearest: 0 for the whole line, the largest double of that sign for a
/// half-line, NaN for the empty set.
#[unsafe(no_mangle)]
pub extern "C" fn hansen_interval_mid(a: hansen_interval) -> f64 {
    unary(a, Interval::mid)
}

/// The least radius that reaches both bounds from `hansen_interval_mid`; NaN for the empty set.
#[unsafe(no_mangle)]
pub extern "C" fn hansen_interval_rad(a: hansen_interval) -> f64 {
    unary(a, Interval::rad)
}

/// The width rounded up; NaN for the empty set.
#[unsafe(no_mangle)]
pub extern "C" fn hansen_interval_wid(a: hansen_interval) -> f64 {
    unary(a, Interval::wid)
}

/// The greatest absolute value; NaN for the empty set.
#[unsafe(no_mangle)]
pub extern "C" fn hansen_interval_mag(a: hansen_interval) -> f64 {
    unary(a, Interval::mag)
}

/// The least absolute value; NaN for the empty set.
#[unsafe(no_mangle)]
pub extern "C" fn hansen_interval_mig(a: hansen_interval) -> f64 {
    unary(a, Interval::mig)
}

/// The greater gap between corresponding bounds (the Hausdorff distance), rounded up; NaN if an operand
/// is empty.
#[unsafe(no_mangle)]
pub extern "C" fn hansen_interval_distance(a: hansen_interval, b: hansen_interval) -> f64 {
    binary(a, b, Interval::distance)
}

/// The common members.
#[unsafe(no_mangle)]
pub extern "C" fn hansen_interval_intersection(a: hansen_interval, b: hansen_interval) -> hansen_interval {
    binary(a, b, Interval::intersection)
}

/// The smallest interval that contains both.
#[unsafe(no_mangle)]
pub extern "C" fn hansen_interval_convex_hull(a: hansen_interval, b: hansen_interval) -> hansen_interval {
    binary(a, b, Interval::convex_hull)
}

/// Epsilon-inflation: moves each bound outward by `|epsilon|` times the width, and at least to the next
/// double. A NaN `epsilon` gives the whole line.
#[unsafe(no_mangle)]
pub extern "C" fn hansen_interval_inflate(a: hansen_interval, epsilon: f64) -> hansen_interval {
    unary(a, move |a| a.inflate(epsilon))
}

/// 1 if `a` is the empty set, else 0.
#[unsafe(no_mangle)]
pub extern "C" fn hansen_interval_is_empty(a: hansen_interval) -> i32 {
    unary(a, Interval::is_empty)
}

/// 1 if `a` is the whole line, else 0.
#[unsafe(no_mangle)]
pub extern "C" fn hansen_interval_is_entire(a: hansen_interval) -> i32 {
    unary(a, Interval::is_entire)
}

/// 1 if `a` is nonempty and bounded, else 0.
#[unsafe(no_mangle)]
pub extern "C" fn hansen_interval_is_common_interval(a: hansen_interval) -> i32 {
    unary(a, Interval::is_common_interval)
}

/// 1 if `a` has exactly one member, else 0.
#[unsafe(no_mangle)]
pub extern "C" fn hansen_interval_is_singleton(a: hansen_interval) -> i32 {
    unary(a, Interval::is_singleton)
}

/// 1 if `x` is a real number and a member of `a`, else 0.
#[unsafe(no_mangle)]
pub extern "C" fn hansen_interval_is_member(x: f64, a: hansen_interval) -> i32 {
    unary(a, move |a| a.contains(x))
}

/// 1 if both are the same set, else 0.
#[unsafe(no_mangle)]
pub extern "C" fn hansen_interval_equal(a: hansen_interval, b: hansen_interval) -> i32 {
    binary(a, b, |a, b| a == b)
}

/// 1 if every member of `a` is one of `b`; else 0.
#[unsafe(no_mangle)]
pub extern "C" fn hansen_interval_subset(a: hansen_interval, b: hansen_interval) -> i32 {
    binary(a, b, Interval::subset)
}

/// 1 if every member of `a` lies in the interior of `b`; else 0.
#[unsafe(no_mangle)]
pub extern "C" fn hansen_interval_interior(a: hansen_interval, b: hansen_interval) -> i32 {
    binary(a, b, Interval::interior)
}

/// 1 if there is no common member; else 0.
#[unsafe(no_mangle)]
pub extern "C" fn hansen_interval_disjoint(a: hansen_interval, b: hansen_interval) -> i32 {
    binary(a, b, Interval::disjoint)
}

/// 1 if each bound of `a` is at most that of `b` (Kulisch's <=), or both are empty; else 0.
#[unsafe(no_mangle)]
pub extern "C" fn hansen_interval_less(a: hansen_interval, b: hansen_interval) -> i32 {
    binary(a, b, Interval::less)
}

/// 1 if each bound of `a` is below that of `b` or is the same infinity, or both are empty; else 0.
#[unsafe(no_mangle)]
pub extern "C" fn hansen_interval_strict_less(a: hansen_interval, b: hansen_interval) -> i32 {
    binary(a, b, Interval::strict_less)
}

/// 1 if every member of `a` is at most every member of `b`; else 0.
#[unsafe(no_mangle)]
pub extern "C" fn hansen_interval_precedes(a: hansen_interval, b: hansen_interval) -> i32 {
    binary(a, b, Interval::precedes)
}

/// 1 if every member of `a` is below every member of `b`; else 0.
#[unsafe(no_mangle)]
pub extern "C" fn hansen_interval_strict_precedes(a: hansen_interval, b: hansen_interval) -> i32 {
    binary(a, b, Interval::strict_precedes)
}

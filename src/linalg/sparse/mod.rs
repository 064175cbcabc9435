//! Sparse Cholesky factorisations, and the definiteness proofs that rest on them.

mod cholesky;
mod pattern;
mod semidefinite;

pub(crate) use cholesky::{Analysis, Factor};
pub(crate) use pattern::Pattern;
pub(crate) use semidefinite::{SmallCholesky, sparse_defect};

/// Covers every underflow in a computation whose data are scaled to about 1. Its square is a normal
/// number, so it slows nothing down.
pub(crate) const TINY: f64 = 1e-120;

/// An upper bound on a nonnegative sum of products that was computed as `x`, if no path through the
/// computation has more than `roundings` roundings. NaN stays NaN.
#[inline]
pub(crate) fn above(x: f64, roundings: usize) -> f64 {
    x * (1.0 + gamma(roundings + 3)) + TINY
}

pub(crate) fn gamma(k: usize) -> f64 {
    (k + 1) as f64 * (f64::EPSILON / 2.0 * (1.0 + 1.0 / 1024.0))
}
pub(crate) const fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}
#[inline]
pub(crate) fn scale(mut x: f64, mut shift: i32) -> f64 {
    while shift.abs() > 1022 {
        let step = 1022 * shift.signum();
        x *= power_of_two(step);
        shift -= step;
    }
    x * power_of_two(shift)
}

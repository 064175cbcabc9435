//! Scaling by powers of two. The method works on data near 1, whatever the user's units.

use crate::Interval;
use crate::linalg::sparse::scale;
use crate::rounding::decompose;

/// The floor of `log2 |x|` for a finite `x`, and `None` for zero.
pub(super) fn exponent(x: f64) -> Option<i32> {
    let (significand, exponent) = decompose(x);
    significand.checked_ilog2().map(|bits| exponent + bits as i32)
}

/// At most `x * 2^shift`. NaN gives the claim that always holds.
pub(super) fn scale_down(x: f64, shift: i32) -> f64 {
    match scale(x, shift) {
        _ if x.is_nan() => f64::NEG_INFINITY,
        y if y.is_normal() && y.abs() > f64::MIN_POSITIVE || x == 0.0 => y,
        y if y.is_finite() && scale(y, -shift) <= x => y,
        y => y.next_down(),
    }
}

pub(super) fn scale_up(x: f64, shift: i32) -> f64 {
    -scale_down(-x, shift)
}

/// Encloses `x * 2^shift`.
pub(super) fn scale_interval(x: Interval, shift: i32) -> Interval {
    Interval::ordered(scale_down(x.lo(), shift), scale_up(x.hi(), shift))
}

/// A nonzero number as `mantissa * 2^exponent`, with a mantissa near 1.
#[derive(Clone, Copy)]
pub(super) struct Split {
    pub(super) mantissa: Interval,
    pub(super) exponent: i32,
}

impl Split {
    pub(super) fn new(x: Interval) -> Option<Self> {
        let exponent = exponent(x.mag())?;
        Some(Self { mantissa: scale_interval(x, -exponent), exponent })
    }

    pub(super) fn times(self, other: Self) -> Self {
        Self { mantissa: self.mantissa * other.mantissa, exponent: self.exponent + other.exponent }
    }

    /// Encloses this number times `2^shift`.
    pub(super) fn scaled(self, shift: i32) -> Interval {
        scale_interval(self.mantissa, self.exponent + shift)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use rug::Rational;

    #[test]
    fn scaling_is_directed_through_underflow_and_overflow() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..20_000 {
            let (x, shift) = (f64::from_bits(rng.u64(..)), rng.i32(-2200..2200));
            let Some(exact) = Rational::from_f64(x).map(|x| x << shift) else { continue };
            assert!(scale_down(x, shift) <= exact && exact <= scale_up(x, shift), "{x:e} {shift}");
        }
        assert_eq!([exponent(0.0), exponent(5e-324), exponent(-3.0)], [None, Some(-1074), Some(1)]);
    }
}

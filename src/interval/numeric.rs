//! Numbers that describe an interval. All but `inf` and `sup` are NaN for the empty set.

use super::Interval;
use crate::rounding::sub_up;

impl Interval {
    /// The infimum: `+inf` for the empty set, and `-0` for a zero.
    #[inline]
    pub fn inf(self) -> f64 {
        if self.is_empty() { f64::INFINITY } else { -(0.0 - self.lo) }
    }

    /// The supremum: `-inf` for the empty set, and `+0` for a zero.
    #[inline]
    pub fn sup(self) -> f64 {
        -(-self).inf()
    }

    /// The Hausdorff distance, the greater gap between corresponding bounds, rounded up.
    pub fn distance(self, other: Self) -> f64 {
        if self.is_empty() || other.is_empty() {
            return f64::NAN;
        }
        let gap = |a: f64, b: f64| if a == b { 0.0 } else { sub_up(a.max(b), a.min(b)) };
        gap(self.lo, other.lo).max(gap(self.hi, other.hi))
    }

    /// The midpoint, rounded to nearest: 0 for the whole line, the largest double for a half-line.
    #[inline]
    pub fn mid(self) -> f64 {
        match (self.lo.is_infinite(), self.hi.is_infinite()) {
            (true, true) => 0.0,
            (true, false) => f64::MIN,
            (false, true) => f64::MAX,
            (false, false) => self.lo.midpoint(self.hi) + 0.0,
        }
    }

    /// The smallest radius that reaches both bounds from [`mid`](Self::mid).
    #[inline]
    pub fn rad(self) -> f64 {
        self.mid_rad().1
    }

    /// [`mid`](Self::mid) and [`rad`](Self::rad).
    #[inline]
    pub fn mid_rad(self) -> (f64, f64) {
        let mid = self.mid();
        (mid, sub_up(mid, self.lo).max(sub_up(self.hi, mid)).abs())
    }

    /// The width, rounded up.
    #[inline]
    pub fn wid(self) -> f64 {
        sub_up(self.hi, self.lo).abs()
    }

    /// The largest absolute value.
    #[inline]
    pub fn mag(self) -> f64 {
        self.lo.abs().max(self.hi.abs())
    }

    /// The smallest absolute value.
    #[inline]
    pub fn mig(self) -> f64 {
        if self.contains(0.0) { 0.0 } else { self.lo.abs().min(self.hi.abs()) }
    }
}

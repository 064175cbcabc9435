//! Intervals as sets.

use super::Interval;
use crate::rounding::mul_up;

impl Interval {
    /// Whether this is the empty set.
    #[inline]
    pub fn is_empty(self) -> bool {
        self.lo.is_nan()
    }

    /// Whether this is nonempty and bounded.
    #[inline]
    pub fn is_common_interval(self) -> bool {
        self.lo.is_finite() && self.hi.is_finite()
    }

    /// Whether the real number `x` is a member.
    #[inline]
    pub fn contains(self, x: f64) -> bool {
        x.is_finite() && self.lo <= x && x <= self.hi
    }

    /// Whether every member is one of `other`.
    #[inline]
    pub fn subset(self, other: Self) -> bool {
        self.is_empty() || other.lo <= self.lo && self.hi <= other.hi
    }

    /// The common members.
    #[inline]
    pub fn intersection(self, other: Self) -> Self {
        if self.lo <= other.hi && other.lo <= self.hi {
            Self::ordered(self.lo.max(other.lo), self.hi.min(other.hi))
        } else {
            Self::EMPTY
        }
    }

    /// The parts below and above the midpoint; `None` if that is a bound.
    pub(crate) fn halves(self) -> Option<[Self; 2]> {
        let mid = self.mid();
        (self.lo < mid && mid < self.hi).then(|| [Self::ordered(self.lo, mid), Self::ordered(mid, self.hi)])
    }

    /// Epsilon-inflation: moves each bound outward by `|epsilon|` times the width, and at least to the
    /// next double. A NaN `epsilon` gives the whole line.
    pub fn inflate(self, epsilon: f64) -> Self {
        if self.is_empty() {
            return self;
        }
        let margin = if epsilon == 0.0 { 0.0 } else { mul_up(epsilon.abs(), self.wid()) };
        self + Self::ball(0.0, if margin == 0.0 { 0f64.next_up() } else { margin })
    }

    /// The smallest interval that contains both.
    #[inline]
    pub fn convex_hull(self, other: Self) -> Self {
        // `min` and `max` skip the NaN of an empty operand.
        Self::ordered(self.lo.min(other.lo), self.hi.max(other.hi))
    }
}

impl PartialEq for Interval {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.lo == other.lo && self.hi == other.hi || self.is_empty() && other.is_empty()
    }
}

impl Eq for Interval {}

//! Functions with integer values. Each is exact and does not decrease.

use super::Interval;

impl Interval {
    #[inline]
    fn stepwise(self, f: impl Fn(f64) -> f64) -> Self {
        Self::ordered(f(self.lo), f(self.hi))
    }

    /// The signs -1, 0 and 1 of the members.
    pub fn sign(self) -> Self {
        self.stepwise(|x| if x == 0.0 { 0.0 } else { x.signum() })
    }

    /// The members rounded up to integers.
    pub fn ceil(self) -> Self {
        self.stepwise(f64::ceil)
    }

    /// The members rounded down to integers.
    pub fn floor(self) -> Self {
        self.stepwise(f64::floor)
    }

    /// The members rounded toward zero to integers.
    pub fn trunc(self) -> Self {
        self.stepwise(f64::trunc)
    }

    /// The members rounded to the nearest integers, ties to the even one.
    pub fn round_ties_to_even(self) -> Self {
        self.stepwise(f64::round_ties_even)
    }

    /// The members rounded to the nearest integers, ties away from zero.
    pub fn round_ties_to_away(self) -> Self {
        self.stepwise(f64::round)
    }
}

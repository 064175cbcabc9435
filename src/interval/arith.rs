//! The four operations, as IEEE 1788 defines them.

use super::Interval;
use crate::rounding::{add_down, add_up, div_down, div_up, mul_down, mul_up};
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

impl Neg for Interval {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self::ordered(-self.hi, -self.lo)
    }
}

impl Add for Interval {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self::ordered(add_down(self.lo, other.lo), add_up(self.hi, other.hi))
    }
}

impl Sub for Interval {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Interval {
    type Output = Self;

    // [a,b] * [c,d] | c >= 0   | d <= 0   | c < 0 < d
    // a >= 0        | [ac, bd] | [bc, ad] | [bc, bd]
    // b <= 0        | [ad, bc] | [bd, ac] | [ad, ac]
    // a < 0 < b     | [ad, bd] | [bc, ac] | [min(ad, bc), max(ac, bd)]
    #[inline]
    fn mul(self, other: Self) -> Self {
        if self.is_empty() || other.is_empty() {
            return Self::EMPTY;
        }
        if self == Self::ZERO || other == Self::ZERO {
            return Self::ZERO;
        }
        let (a, b, c, d) = (self.lo, self.hi, other.lo, other.hi);
        let bounds = |w, x, y, z| Self::ordered(mul_down(w, x), mul_up(y, z));
        match (a >= 0.0, b <= 0.0, c >= 0.0, d <= 0.0) {
            (true, _, true, _) => bounds(a, c, b, d),
            (true, _, _, true) => bounds(b, c, a, d),
            (true, ..) => bounds(b, c, b, d),
            (_, true, true, _) => bounds(a, d, b, c),
            (_, true, _, true) => bounds(b, d, a, c),
            (_, true, ..) => bounds(a, d, a, c),
            (.., true, _) => bounds(a, d, b, d),
            (.., true) => bounds(b, c, a, c),
            _ => bounds(a, d, a, c).convex_hull(bounds(b, c, b, d)),
        }
    }
}

impl Div for Interval {
    type Output = Self;

    // [a,b] / [c,d] | c > 0      | c = 0 < d   | c < 0 < d
    // a >= 0        | [a/d, b/c] | [a/d, +inf] | entire
    // b <= 0        | [a/c, b/d] | [-inf, b/d] | entire
    // a < 0 < b     | [a/c, b/c] | entire      | entire
    // A divisor with d <= 0 is mirrored.
    #[inline]
    fn div(self, other: Self) -> Self {
        if self.is_empty() || other.is_empty() || other == Self::ZERO {
            return Self::EMPTY;
        }
        if self == Self::ZERO {
            return Self::ZERO;
        }
        let (x, y) = if other.hi <= 0.0 { (-self, -other) } else { (self, other) };
        if y.lo < 0.0 {
            return Self::ENTIRE;
        }
        // `abs` turns -0 into +0, so that dividing by it gives the right infinity.
        let (a, b, c, d) = (x.lo, x.hi, y.lo.abs(), y.hi);
        Self::ordered(div_down(a, if a >= 0.0 { d } else { c }), div_up(b, if b <= 0.0 { d } else { c }))
    }
}

macro_rules! mixed_operands {
    ($($Operator:ident $operator:ident $Assign:ident $assign:ident;)+) => {$(
        impl $Operator<f64> for Interval {
            type Output = Self;

            #[inline]
            fn $operator(self, other: f64) -> Self {
                self.$operator(Self::point(other))
            }
        }

        impl $Operator<Interval> for f64 {
            type Output = Interval;

            #[inline]
            fn $operator(self, other: Interval) -> Interval {
                Interval::point(self).$operator(other)
            }
        }

        impl<T: Into<Interval>> $Assign<T> for Interval {
            #[inline]
            fn $assign(&mut self, other: T) {
                *self = (*self).$operator(other.into());
            }
        }
    )+};
}

mixed_operands! {
    Add add AddAssign add_assign;
    Sub sub SubAssign sub_assign;
    Mul mul MulAssign mul_assign;
    Div div DivAssign div_assign;
}

impl std::iter::Sum for Interval {
    fn sum<I: Iterator<Item = Self>>(summands: I) -> Self {
        summands.fold(Self::ZERO, Add::add)
    }
}

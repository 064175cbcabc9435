//! The basic functions of a [`Ball`], from the tables or from the series.

use super::kernel::{self, Angle, horner};
use super::reduction::reduce;
use super::{Ball, series};
use crate::rounding::dispatch::accelerated;
use crate::rounding::power_of_two;
use std::f64::consts::LOG2_E;
use std::sync::LazyLock;

/// How accurate a result is. Both kinds are enclosures.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Effort {
    /// About 64 bits, which nearly always tell the neighbouring doubles.
    Quick,
    /// About 100 bits.
    Full,
}

/// `atan(j/64)`, each from the one before.
static ARCTANGENTS: LazyLock<[Ball; 65]> = LazyLock::new(|| {
    let mut angle = Ball::from(0.0);
    std::array::from_fn(|j| {
        if j > 0 {
            angle = angle + series::atan(Ball::from(64.0) / (4096 + j * (j - 1)) as f64);
        }
        angle
    })
});

impl Effort {
    /// For `|x| <= 10^6`.
    pub(super) fn exp(self, x: Ball) -> Ball {
        let [hi, lo, rad] = x.parts();
        if self == Self::Quick && hi.abs() <= 708.0 && rad <= 0.1 {
            let (mut value, n) = accelerated(
                #[inline(always)]
                || kernel::exp(hi, lo),
            );
            // e^rad - 1 <= 1.1 rad, with room for the roundings here.
            value.error += 1.2 * rad * value.hi;
            return value.ball().times_two_to(n);
        }
        let n = (hi * LOG2_E + 0.5f64.copysign(hi)) as i32;
        (series::expm1(x - Ball::LOG_2 * f64::from(n)) + 1.0).times_two_to(n)
    }

    /// For `|x| <= 10^6`.
    pub(super) fn expm1(self, x: f64) -> Ball {
        match self {
            Self::Quick if (power_of_two(-100)..power_of_two(-10)).contains(&x.abs()) => {
                let remainder = accelerated(
                    #[inline(always)]
                    || kernel::exp_remainder(x, 0.0),
                );
                Ball::new(remainder, 0.0, x * x * power_of_two(-51)) + x
            }
            Self::Full if x.abs() <= 0.5 => series::expm1(x.into()),
            _ => self.exp(x.into()) - 1.0,
        }
    }

    /// For a positive `x`.
    pub(super) fn log(self, x: Ball) -> Ball {
        let n = x.magnitude();
        if self == Self::Quick && n.abs() < 500 {
            let [hi, lo, rad] = x.parts();
            if rad <= hi * power_of_two(-50) {
                // |log(1 + d) - d| <= d^2, and the quotient is rounded once.
                let (d, doubt) = (lo / hi, rad / hi);
                let rest = Ball::new(d, 0.0, d.abs() * power_of_two(-50) + 2.0 * doubt + power_of_two(-1000));
                return accelerated(
                    #[inline(always)]
                    || kernel::log(hi),
                )
                .ball()
                    + rest;
            }
        }
        let n = n - i32::from(x.times_two_to(-n).estimate() < 0.7);
        let near_one = x.times_two_to(-n);
        let rest = if self == Self::Quick && n.abs() > 1 {
            self.log(near_one)
        } else {
            series::log1p(near_one - 1.0)
        };
        Ball::LOG_2 * f64::from(n) + rest
    }

    /// For `x > -1`.
    pub(super) fn log1p(self, x: Ball) -> Ball {
        let least = if self == Self::Quick { -35 } else { -2 };
        if x.magnitude() <= least { series::log1p(x) } else { self.log(x + 1.0) }
    }

    /// `sin(x + k pi/2)` for each `k` and a finite `x`.
    pub(super) fn sines<const N: usize>(self, x: f64, quarter_turns: [u32; N]) -> [Ball; N] {
        let direct = if self == Self::Quick { Angle::LIMIT } else { 0.78 };
        let (turns, rest) = if x.abs() <= direct { (0, x.into()) } else { reduce(x) };
        let [hi, lo, rad] = rest.parts();
        quarter_turns.map(|k| match self {
            Self::Quick => {
                let mut value = accelerated(
                    #[inline(always)]
                    || Angle::new(hi, lo).sin(turns + k),
                );
                value.error += 2.0 * rad;
                value.ball()
            }
            Self::Full => series::sin(rest, turns + k),
        })
    }

    /// The angle of `(x, y)`, for `y >= 0` and not at the origin.
    pub(super) fn angle(self, y: Ball, x: Ball) -> Ball {
        let left = x.is_negative();
        let x = if left { -x } else { x };
        let steep = (x - y).is_negative();
        let flat = self.atan(if steep { x / y } else { y / x });
        let acute = if steep { Ball::PI * 0.5 - flat } else { flat };
        if left { Ball::PI - acute } else { acute }
    }

    /// For `t` from 0 to about 1: `atan t = atan c + atan((t - c) / (1 + t c))` with `c = j/64` near `t`.
    fn atan(self, t: Ball) -> Ball {
        let j = ((t.estimate() * 64.0 + 0.5) as usize).min(64);
        let c = j as f64 / 64.0;
        let d = if j == 0 { t } else { (t - c) / (t * c + 1.0) };
        let [hi, _, rad] = d.parts();
        if self == Self::Full || !(power_of_two(-100)..0.008).contains(&hi.abs()) || rad > power_of_two(-60) {
            return ARCTANGENTS[j] + series::atan(d);
        }
        // atan d - d at `hi` is off by 3 u |hi|^3, and its slope is at most d^2.
        let square = hi * hi;
        let series = accelerated(
            #[inline(always)]
            || horner(square, [-1.0 / 3.0, 0.2, -1.0 / 7.0, 1.0 / 9.0]),
        );
        ARCTANGENTS[j] + d + Ball::new(hi * square * series, 0.0, hi.abs() * square * power_of_two(-50) + rad)
    }
}

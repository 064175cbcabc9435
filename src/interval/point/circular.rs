//! The trigonometric functions and their inverses at a point.

use super::kernel::Angle;
use super::{Ball, Bounds, SMALL, TINY, evaluate};
use crate::rounding::{div_down, div_up};

const SINE: u32 = 0;
const COSINE: u32 = 1;

/// The sine of `x + quarter_turns * pi/2`, and `floor(x / (pi/2))`, for `|x| <= MODERATE_ANGLE`.
#[inline(always)]
pub(in crate::interval) fn sine_and_quadrant(x: f64, quarter_turns: u32) -> (Bounds, i32) {
    let angle = Angle::new(x, 0.0);
    let careful = if quarter_turns == SINE { sin } else { cos };
    (angle.sin(quarter_turns).tightest().unwrap_or_else(|| careful(x)), angle.quadrant())
}

pub(in crate::interval) const MODERATE_ANGLE: f64 = Angle::LIMIT;

pub(in crate::interval) fn sin(x: f64) -> Bounds {
    if x.abs() < SMALL {
        return Bounds::next_to(x, -x);
    }
    evaluate(|effort| effort.sines(x, [SINE])[0]).within(-1.0, 1.0)
}

pub(in crate::interval) fn cos(x: f64) -> Bounds {
    if x.abs() < SMALL {
        return Bounds::next_to(1.0, -x.abs());
    }
    evaluate(|effort| effort.sines(x, [COSINE])[0]).within(-1.0, 1.0)
}

fn quotient(x: f64, functions: [u32; 2]) -> Bounds {
    evaluate(|effort| {
        let [above, below] = effort.sines(x, functions);
        above / below
    })
}

/// The magnitude is at least 1, however near the rounding errors come to it.
fn reciprocal(x: f64, function: u32) -> Bounds {
    let value = evaluate(|effort| Ball::ONE / effort.sines(x, [function])[0]);
    match value {
        _ if value.down > 0.0 => value.within(1.0, f64::INFINITY),
        _ if value.up < 0.0 => value.within(f64::NEG_INFINITY, -1.0),
        _ => value,
    }
}

pub(in crate::interval) fn tan(x: f64) -> Bounds {
    if x.abs() < SMALL { Bounds::next_to(x, x) } else { quotient(x, [SINE, COSINE]) }
}

pub(in crate::interval) fn cot(x: f64) -> Bounds {
    if x.abs() <= TINY { Bounds::near_reciprocal(x, false) } else { quotient(x, [COSINE, SINE]) }
}

pub(in crate::interval) fn sec(x: f64) -> Bounds {
    if x.abs() < SMALL { Bounds::next_to(1.0, x.abs()) } else { reciprocal(x, COSINE) }
}

pub(in crate::interval) fn csc(x: f64) -> Bounds {
    if x.abs() <= TINY { Bounds::near_reciprocal(x, true) } else { reciprocal(x, SINE) }
}

fn angle(y: Ball, x: Ball) -> Bounds {
    evaluate(|effort| effort.angle(y, x))
}

/// `sqrt(c^2 - a^2)`, for `|a| <= |c|`.
fn leg(c: f64, a: f64) -> Ball {
    ((Ball::from(c) - a) * (Ball::from(c) + a)).sqrt()
}

pub(in crate::interval) fn asin(x: f64) -> Bounds {
    if x.abs() < SMALL { Bounds::next_to(x, x) } else { angle(x.abs().into(), leg(1.0, x)).signed_like(x) }
}

pub(in crate::interval) fn acos(x: f64) -> Bounds {
    angle(leg(1.0, x), x.into())
}

pub(in crate::interval) fn atan(x: f64) -> Bounds {
    atan2(x.abs(), 1.0).signed_like(x)
}

pub(in crate::interval) fn acot(x: f64) -> Bounds {
    atan2(1.0, x)
}

pub(in crate::interval) fn asec(x: f64) -> Bounds {
    if x.is_infinite() { acos(0.0) } else { angle(leg(x, 1.0), x.signum().into()) }
}

pub(in crate::interval) fn acsc(x: f64) -> Bounds {
    if x.abs() >= 1.0 / TINY {
        Bounds::near_reciprocal(x, true)
    } else {
        angle(Ball::ONE, leg(x, 1.0)).signed_like(x)
    }
}

/// For `y >= 0`, not at the origin, and with at most one infinite coordinate.
pub(in crate::interval) fn atan2(y: f64, x: f64) -> Bounds {
    if x.is_infinite() || y.is_infinite() {
        return if y.is_infinite() { atan2(1.0, 0.0) } else { atan2(0.0, x.signum()) };
    }
    if x > 0.0 && y / x < TINY {
        // A little below y/x, and by less than an inexact quotient differs from a double.
        let (down, up) = (div_down(y, x), div_up(y, x));
        return if down == up { Bounds::next_to(down, -y) } else { Bounds { down, up } };
    }
    angle(y.into(), x.into())
}

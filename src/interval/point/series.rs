//! The basic functions from their series, to the full accuracy of a [`Ball`].

use super::Ball;

/// Sums `term(0), term(1), ...` until a term is negligible. The rest must then be at most that
/// term in magnitude, as it is if each later term is at most half the one before.
fn sum(mut term: impl FnMut(f64) -> Ball) -> Ball {
    // The second term always counts: it tells on which side of the first the sum lies.
    let mut total = term(0.0) + term(1.0);
    let mut index = 2.0;
    loop {
        let next = term(index);
        if next.magnitude() <= total.magnitude() - 108
            || total.magnitude() > 1 << 20
            || next.magnitude() < -1 << 20
        {
            return total.widened(next.times_two_to(1));
        }
        total = total + next;
        index += 1.0;
    }
}

/// The series whose term `k` is the one before times `factor / divisor(k)`.
fn hypergeometric(first: Ball, factor: Ball, divisor: impl Fn(f64) -> f64) -> Ball {
    let mut term = first;
    sum(|k| {
        if k > 0.0 {
            term = term * factor / divisor(k);
        }
        term
    })
}

/// `x + x s / (1 + step) + x s^2 / (1 + 2 step) + ...`, for `|s| <= 1/2`.
fn weighted_powers(x: Ball, s: Ball, step: f64) -> Ball {
    let mut power = x;
    sum(|k| {
        let term = power / (step * k + 1.0);
        power = power * s;
        term
    })
}

/// For `|x| <= 1`.
pub(super) fn expm1(x: Ball) -> Ball {
    hypergeometric(x, x, |k| k + 1.0)
}

/// `log(1 + x) = 2 atanh(x / (2 + x))`, for `|x| <= 1/2`.
pub(super) fn log1p(x: Ball) -> Ball {
    // The plain series keeps `x - x^2/2` exact, which can be a double very near the value.
    if x.magnitude() < -35 {
        return weighted_powers(x, -x, 1.0);
    }
    let z = x / (x + 2.0);
    weighted_powers(z, z.sqr(), 2.0) * 2.0
}

/// For `|x| <= 1/2`.
pub(super) fn atan(x: Ball) -> Ball {
    weighted_powers(x, -x.sqr(), 2.0)
}

/// `sin(x + quarter_turns * pi/2)`, for `|x| <= 1`.
pub(super) fn sin(x: Ball, quarter_turns: u32) -> Ball {
    let value = match quarter_turns % 2 {
        0 => hypergeometric(x, -x.sqr(), |k| 2.0 * k * (2.0 * k + 1.0)),
        _ => hypergeometric(Ball::ONE, -x.sqr(), |k| 2.0 * k * (2.0 * k - 1.0)),
    };
    if quarter_turns % 4 < 2 { value } else { -value }
}

/// `erf(x) e^(x^2) sqrt(pi)/2 = x + 2x^3/3 + 4x^5/15 + ...`, for `|x| <= 4`. The ratios of the
/// terms fall, and are below 1/2 long before a term is negligible.
pub(super) fn scaled_erf(x: Ball) -> Ball {
    hypergeometric(x, x.sqr(), |k| k + 0.5)
}

/// `erfc(x) e^(x^2) sqrt(pi)/2 = 1/2 / (x + 1/2 / (x + 2/2 / (x + 3/2 / ...)))`, for `x >= 2`.
/// Any depth gives an enclosure, since the tail `k/2 / (x + ...)` lies between 0 and `k / 2x`.
pub(super) fn scaled_erfc(x: Ball) -> Ball {
    let depth = (10.0 + 70.0 / x.estimate() + 750.0 / x.sqr().estimate()) as u32;
    let half_tail = Ball::from(f64::from(depth) / 4.0) / x;
    // The wide start would defeat a division of balls, so its two ends are followed apart.
    let [near, far] = [Ball::from(0.0), half_tail * 2.0].map(|start| {
        let tail = (1..depth).rev().fold(start, |tail, k| Ball::from(f64::from(k) / 2.0) / (x + tail));
        Ball::from(0.5) / (x + tail)
    });
    near.widened(far - near)
}

//! The error function and its complement at a point.

use super::exponential::saturated;
use super::{Ball, Bounds, Effort, TINY, evaluate, series};
use crate::rounding::power_of_two;
use std::sync::OnceLock;

/// `erf(x)`, `erfc(x)` and the slope of erf, for `x` from 0 to 28.
fn from_series(effort: Effort, x: f64) -> [Ball; 3] {
    let slope = effort.exp(-Ball::from(x).sqr()) * Ball::TWO_OVER_ROOT_PI;
    if x < 3.0 {
        let erf = slope * series::scaled_erf(x.into());
        [erf, Ball::ONE - erf, slope]
    } else {
        let erfc = slope * series::scaled_erfc(x.into());
        [Ball::ONE - erfc, erfc, slope]
    }
}

/// [`from_series`] at the multiples of 1/32 up to `ERF_FLAT`.
static NODES: [OnceLock<[Ball; 3]>; 193] = [const { OnceLock::new() }; 193];

/// The integral of `e^(-2ct - t^2)` from 0 to `h`, for `0 <= c <= 6` and `|h| <= 1/64`.
///
/// It is `h` times the sum of `t_n / (n + 1)`, with `n t_n = -2ch t_(n-1) - 2h^2 t_(n-2)`. The same rule
/// on magnitudes gives `m_n >= |t_n|`. In doubles, `t_n` is off by less than `4 n u m_n`, which makes `4 u m_n`
/// after the division; the additions cost less than `4 u m_n` more, and the rest is below the last two `m_n`.
fn integral(c: f64, h: f64) -> Ball {
    let (first, second) = (-2.0 * c * h, -2.0 * h * h);
    let (mut terms, mut sizes) = ([1.0, first], [1.0, first.abs()]);
    let (mut rest, mut size) = (0.0, 0.0);
    for n in 2..16 {
        let n = f64::from(n);
        terms = [terms[1], (first * terms[1] + second * terms[0]) / n];
        sizes = [sizes[1], (first.abs() * sizes[1] - second * sizes[0]) / n];
        if n > 2.0 {
            rest += terms[1] / (n + 1.0);
            size += sizes[1];
        }
    }
    let rest = Ball::new(rest, 0.0, size * power_of_two(-49) + sizes[0] + sizes[1] + power_of_two(-1000));
    ((Ball::from(2.0 * c * c - 1.0) * h / 3.0 - c) * h + rest + 1.0) * h
}

/// `erfc(x)` if `complement` and else `erf(x)`, for `x` from 0 to 28.
pub(super) fn error_function(effort: Effort, x: f64, complement: bool) -> Ball {
    if effort == Effort::Full || x > ERF_FLAT {
        return from_series(effort, x)[usize::from(complement)];
    }
    let index = (x * 64.0) as usize;
    let c = index.div_ceil(2) as f64 / 32.0;
    let [erf, erfc, slope] = *NODES[index.div_ceil(2)].get_or_init(|| from_series(Effort::Full, c));
    // Exact: `c` is 0 or within a factor 2 of `x`.
    let gain = slope * integral(c, x - c);
    if complement { erfc - gain } else { erf + gain }
}

/// From here on, erfc is below `2^-55`.
const ERF_FLAT: f64 = 6.0;

pub(in crate::interval) fn erf(x: f64) -> Bounds {
    match x.abs() {
        ERF_FLAT.. => Bounds::next_to(1.0, -1.0),
        size => evaluate(|effort| error_function(effort, size, false)),
    }
    .signed_like(x)
}

pub(in crate::interval) fn erfc(x: f64) -> Bounds {
    match x {
        _ if x <= -ERF_FLAT => Bounds::next_to(2.0, -1.0),
        _ if x.abs() < TINY => Bounds::next_to(1.0, -x),
        ..0.0 => evaluate(|effort| error_function(effort, -x, false) + 1.0),
        // erfc(28) < e^-784 < 2^-1074.
        28.0.. => saturated(-1.0),
        _ => evaluate(|effort| error_function(effort, x, true)),
    }
}

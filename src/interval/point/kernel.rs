//! Table-driven exp, log and sin to about 66 bits, with error bounds. `u` is `2^-53`.

use super::ball::{exact_sum, ordered_sum};
use super::{Ball, Bounds, Effort, series};
use crate::rounding::power_of_two;
use std::f64::consts::{FRAC_1_PI, LOG2_E};
use std::sync::LazyLock;

/// Within `error` of `hi + lo`, where `hi` is the double nearest to that sum.
#[derive(Clone, Copy)]
pub(super) struct Approximation {
    pub(super) hi: f64,
    pub(super) lo: f64,
    pub(super) error: f64,
}

impl Approximation {
    #[inline(always)]
    fn new(hi: f64, lo: f64, error: f64) -> Self {
        let (hi, lo) = ordered_sum(hi, lo);
        Self { hi, lo, error }
    }

    /// The neighbouring doubles, if the error leaves no doubt about them.
    #[inline(always)]
    pub(super) fn tightest(self) -> Option<Bounds> {
        Bounds::beside(self.hi, self.lo, self.error)
    }

    #[inline(always)]
    pub(super) fn ball(self) -> Ball {
        Ball::new(self.hi, self.lo, self.error)
    }
}

/// The integer nearest to `x * factor`, which must be below `2^31`, as a double and as an integer.
#[inline(always)]
fn nearest_integer(x: f64, factor: f64) -> (f64, i32) {
    const SHIFT: f64 = 1.5 * power_of_two(52);
    let shifted = x.mul_add(factor, SHIFT);
    (shifted - SHIFT, shifted.to_bits() as i32)
}

#[inline(always)]
pub(super) fn horner<const N: usize>(x: f64, coefficients: [f64; N]) -> f64 {
    coefficients[..N - 1].iter().rev().fold(coefficients[N - 1], |sum, &c| sum.mul_add(x, c))
}

/// A table entry, with the accuracy that the error bounds assume.
fn entry(value: Ball) -> [f64; 2] {
    let [hi, lo, rad] = value.parts();
    assert!(rad <= hi.abs() * power_of_two(-99));
    [hi, lo]
}

/// `2^(j/256)`.
static POWERS: LazyLock<[[f64; 2]; 256]> =
    LazyLock::new(|| std::array::from_fn(|j| entry(Effort::Full.exp(Ball::LOG_2 * (j as f64 / 256.0)))));

/// `e^(r + tail) - 1 - r`, for `|r| <= 2^-9.5` and `|tail| <= 2^-42`, with an error of at most
/// `2.1 u r^2 + 2^-31 |tail|`. The series is cut off at `r^7 / 5040 < u r^2 / 100`.
#[inline(always)]
pub(super) fn exp_remainder(r: f64, tail: f64) -> f64 {
    let square = r * r;
    let ratio = square.mul_add(horner(r, [1.0 / 24.0, 1.0 / 120.0, 1.0 / 720.0]), r.mul_add(1.0 / 6.0, 0.5));
    square.mul_add(ratio, tail.mul_add(square.mul_add(0.5, r), tail))
}

/// `e^(x + tail) / 2^n` and `n`, for `|x| <= 708` and `|tail| <= u |x|`.
///
/// With `x = k log(2)/256 + r`, the first step to `r` is exact: it gives a multiple of `2^-62` below
/// `2^-9`. The remainder is off by `2^-70.6`, and four terms of `2^-73` are rounded or dropped.
#[inline(always)]
pub(super) fn exp(x: f64, tail: f64) -> (Approximation, i32) {
    let [step, step_tail] = const { Ball::LOG_2.scaled_parts(1.0 / 256.0) };
    let (k, index) = nearest_integer(x, 256.0 * LOG2_E);
    let r = k.mul_add(-step, x);
    let remainder = exp_remainder(r, k.mul_add(-step_tail, tail));
    let [power, power_tail] = POWERS[(index & 255) as usize];
    let hi = power.mul_add(r, power);
    let lo = power.mul_add(remainder, power_tail.mul_add(r, power_tail) + power.mul_add(r, power - hi));
    (Approximation::new(hi, lo, hi * power_of_two(-69)), index >> 8)
}

/// For the significands from `1 + j/256` on: a 9-bit `c` near their reciprocal, and `-log c` as a
/// multiple of `2^-42` and a rest. The first `c` is 1 and the last 1/2.
static LOGARITHMS: LazyLock<[[f64; 3]; 256]> = LazyLock::new(|| {
    std::array::from_fn(|j| {
        let c = if j == 0 { 1.0 } else { nearest_integer(512.0, 256.0 / (j as f64 + 256.5)).0 / 512.0 };
        let [hi, lo] = entry(-Effort::Full.log(c.into()));
        let coarse = (hi + 1536.0) - 1536.0;
        [c, coarse, (hi - coarse) + lo]
    })
});

/// `log x` for a positive normal `x`.
///
/// With `x = 2^n m`, both `r = m c - 1`, below `2^-8`, and the coarse part of `n log 2 - log c` are
/// exact. The fine part is off by `2^-92 (|n| + 1)`, or is exactly 0 if `|log x| < 2^-9`. The series
/// from `r^3/3` on is off by less than `4 u |r|^3`.
#[inline(always)]
pub(super) fn log(x: f64) -> Approximation {
    let (bits, table) = (x.to_bits(), &*LOGARITHMS);
    let n = f64::from((bits >> 52) as i32 - 1023);
    let significand = f64::from_bits(bits & (u64::MAX >> 12) | 1f64.to_bits());
    let ([c, coarse, fine], [_, coarse_log_2, fine_log_2]) = (table[(bits >> 44) as usize & 255], table[255]);
    let r = significand.mul_add(c, -1.0);
    let (linear, linear_error) = exact_sum(n.mul_add(coarse_log_2, coarse), r);
    let half = -0.5 * r;
    let hi = half.mul_add(r, linear);
    let errors = linear_error + half.mul_add(r, linear - hi);
    let cube = r * r * r;
    let series = cube
        .mul_add(horner(r, [-1.0 / 6.0, 1.0 / 7.0, -0.125, 1.0 / 9.0]), horner(r, [1.0 / 3.0, -0.25, 0.2]));
    let lo = cube.mul_add(series, n.mul_add(fine_log_2, fine) + errors);
    Approximation::new(hi, lo, cube.abs().mul_add(power_of_two(-50), hi.abs() * power_of_two(-80)))
}

/// `sin(j pi/256)`; exact at the multiples of pi/2.
static SINES: LazyLock<[[f64; 2]; 512]> = LazyLock::new(|| {
    let quarter: [_; 129] = std::array::from_fn(|j| {
        let (steps, quarter_turns) = if j <= 64 { (j, 0) } else { (128 - j, 1) };
        entry(series::sin(Ball::PI * (steps as f64 / 256.0), quarter_turns))
    });
    std::array::from_fn(|j| {
        quarter[(j % 256).min(256 - j % 256)].map(|part| if j < 256 { part } else { -part })
    })
});

/// `steps * pi/256 + r + tail`, to within `2^-105 |steps|`.
#[derive(Clone, Copy)]
pub(super) struct Angle {
    steps: i32,
    r: f64,
    tail: f64,
    error: f64,
}

impl Angle {
    pub(super) const LIMIT: f64 = power_of_two(22);

    /// `x + tail`, for `|x| <= LIMIT` and `|tail| <= u min(|x|, 1)`. The first step is exact: it
    /// gives a multiple of `2^-60` below `2^-7`.
    #[inline(always)]
    pub(super) fn new(x: f64, tail: f64) -> Self {
        let [step, step_tail] = const { Ball::PI.scaled_parts(1.0 / 256.0) };
        let (k, steps) = nearest_integer(x, 256.0 * FRAC_1_PI);
        let (r, tail) = exact_sum(k.mul_add(-step, x), k.mul_add(-step_tail, tail));
        Self { steps, r, tail, error: k.abs() * power_of_two(-105) }
    }

    /// `floor(x / (pi/2))` for a double `x`, which is never within the error of a multiple.
    #[inline(always)]
    pub(super) fn quadrant(self) -> i32 {
        (self.steps - i32::from(self.r < 0.0)) >> 7
    }

    /// `sin(x + quarter_turns * pi/2) = S + C r + S (cos r - 1) + C (sin r - r)` with `S` and `C` from
    /// the table. The result is at least `0.49 |S|` and `0.99 |r|`, so the errors of the last two
    /// terms, `3 u r^2 |S|` and `2 u |r|^3`, are below `9 u r^2` times it. The constant term
    /// covers underflow.
    #[inline(always)]
    pub(super) fn sin(self, quarter_turns: u32) -> Approximation {
        let Self { r, tail, .. } = self;
        let (index, table) = (self.steps as usize & 511, &*SINES);
        let index = index + 128 * quarter_turns as usize;
        let ([s, s_tail], [c, c_tail]) = (table[index & 511], table[(index + 128) & 511]);
        let square = r * r;
        let cos_rest = square.mul_add(horner(square, [-0.5, 1.0 / 24.0, -1.0 / 720.0]), -r * tail);
        let sin_rest = (square * r).mul_add(horner(square, [-1.0 / 6.0, 1.0 / 120.0, -1.0 / 5040.0]), tail);
        let product = c * r;
        let (hi, sum_error) = ordered_sum(s, product);
        let small = c_tail.mul_add(r, s_tail) + (sum_error + c.mul_add(r, -product));
        let lo = s.mul_add(cos_rest, c.mul_add(sin_rest, small));
        let relative = square.mul_add(power_of_two(-49), power_of_two(-95));
        Approximation::new(hi, lo, hi.abs().mul_add(relative, self.error + power_of_two(-1000)))
    }
}

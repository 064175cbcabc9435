//! Seeded operands from the whole range of doubles, and comparison with the tightest result.

use crate::common::interval;
use fastrand::Rng;
use hansen::Interval;
use rug::Float;
use rug::float::Round;

/// `count`, times the factor in `HANSEN_TEST_SCALE` for a longer run.
pub fn rounds(count: usize) -> usize {
    count * std::env::var("HANSEN_TEST_SCALE").map_or(1, |scale| scale.parse().unwrap())
}

pub fn stepped(x: f64, steps: i64) -> f64 {
    (0..steps.abs()).fold(x, |x, _| if steps > 0 { x.next_up() } else { x.next_down() })
}

fn in_binade(rng: &mut Rng, exponent: i64) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52 | rng.u64(..1 << 52))
}

/// A number from -10 to 10.
pub fn moderate(rng: &mut Rng) -> f64 {
    let exponent = rng.i64(-3..3);
    in_binade(rng, exponent) * if rng.bool() { 1.25 } else { -1.25 }
}

/// A finite double: ordinary, subnormal, near overflow, short, or next to a landmark.
pub fn double(rng: &mut Rng) -> f64 {
    let landmarks = [
        0.0,
        0.5,
        1.0,
        2.0,
        3.0,
        6.0,
        20.0,
        27.2,
        708.0,
        709.782712893384,
        710.4758600739439,
        745.1332191019411,
        1024.0,
        1074.0,
    ];
    let exponents = [rng.i64(-1023..1024), rng.i64(-70..70), rng.i64(-12..11), rng.i64(1020..1024)];
    let magnitude = match rng.u8(..12) {
        0 => f64::from_bits(rng.u64(..) >> rng.u32(10..64)),
        1 => stepped(*rng.choice(&landmarks).unwrap(), rng.i64(-3..4)),
        2 => stepped(f64::from(rng.u32(..40) << rng.u32(..24)) * std::f64::consts::FRAC_PI_2, rng.i64(-2..3)),
        3 => f64::from(rng.u32(..130)) / f64::from(1 << rng.u32(..4)),
        4 => f64::from_bits(in_binade(rng, exponents[0].min(exponents[1] * 15)).to_bits() >> 52 << 52),
        5 => 1.0 + moderate(rng) / (1u64 << rng.u32(3..55)) as f64,
        6 | 7 => moderate(rng),
        kind => in_binade(rng, exponents[usize::from(kind - 8)]),
    };
    let magnitude = if magnitude.is_finite() { magnitude } else { f64::MAX };
    if rng.bool() { magnitude } else { -magnitude }
}

pub fn between(a: f64, b: f64) -> Interval {
    interval(a.min(b), a.max(b))
}

/// A point, a narrow or a wide interval.
pub fn bounded(rng: &mut Rng) -> Interval {
    let a = double(rng);
    let b = match rng.u8(..5) {
        0 => a,
        1 => stepped(a, rng.i64(-4..5)),
        2 | 3 => a + moderate(rng),
        _ => double(rng),
    };
    between(a, b.clamp(f64::MIN, f64::MAX))
}

/// Also empty and unbounded ones.
pub fn any_interval(rng: &mut Rng) -> Interval {
    match rng.u8(..24) {
        0 => Interval::EMPTY,
        1 => Interval::ENTIRE,
        2 => interval(double(rng), f64::INFINITY),
        3 => interval(f64::NEG_INFINITY, double(rng)),
        4 => between(0.0, double(rng)),
        5 => Interval::ZERO,
        _ => bounded(rng),
    }
}

/// A bound or an inner point of a nonempty interval.
pub fn member(rng: &mut Rng, x: Interval) -> f64 {
    let (lo, hi, t) = (x.lo().max(f64::MIN), x.hi().min(f64::MAX), rng.f64());
    [lo, hi, lo * t + hi * (1.0 - t), double(rng)][rng.usize(..4)].clamp(lo, hi)
}

pub fn big(x: f64) -> Float {
    Float::with_val(53, x)
}

/// The tightest enclosure of a rational.
pub fn tightest(x: &rug::Rational) -> Interval {
    let round = |round| Float::with_val_round(53, x, round).0.to_f64_round(round);
    interval(round(Round::Down), round(Round::Up))
}

/// Whether `result` contains `best` and reaches at most `ulps` doubles beyond it.
pub fn is_within(result: Interval, best: Interval, ulps: i64) -> bool {
    best.subset(result)
        && (result == best
            || result.lo() >= stepped(best.lo(), -ulps) && result.hi() <= stepped(best.hi(), ulps))
}

/// Counts results that are tightest, and results one ulp beyond. Any other fails.
#[derive(Default)]
pub struct Tally {
    pub tightest: usize,
    pub one_ulp: usize,
}

impl Tally {
    pub fn record(&mut self, result: Interval, best: Interval, case: impl Fn() -> String) {
        assert!(is_within(result, best, 1), "{}: {result:?}, tightest {best:?}", case());
        if result == best {
            self.tightest += 1;
        } else {
            self.one_ulp += 1;
            println!("1 ulp beyond: {}", case());
        }
    }

    /// Bypasses the capture of the test harness, so that the counts show in every run.
    pub fn report(&self, what: &str) {
        let line = format!("{what}: {} tightest, {} one ulp beyond\n", self.tightest, self.one_ulp);
        std::io::Write::write_all(&mut std::io::stderr(), line.as_bytes()).unwrap();
    }
}

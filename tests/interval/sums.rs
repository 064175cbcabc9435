//! The long accumulator and staggered intervals against exact rationals.

use crate::common::{exact, interval};
use crate::samples::*;
use crate::text::decimal;
use fastrand::Rng;
use hansen::Interval;
use hansen::interval::{
    ComplexAccumulator, ComplexInterval, IntervalAccumulator, Notation, StaggeredInterval,
};
use hansen::rounding::{Accumulator, Rounding};
use rug::Rational;
use rug::ops::Pow;

#[test]
fn dot_products_are_rounded_once() {
    let mut rng = Rng::with_seed(30);
    for round in 0..rounds(600) {
        let count = if round % 200 == 0 { 9000 } else { rng.usize(..150) >> rng.u32(..6) };
        let [mut x, mut y] = [(); 2].map(|()| (0..count).map(|_| double(&mut rng)).collect::<Vec<_>>());
        // All but the last few terms cancel.
        let kept = rng.usize(..4).min(count);
        let expected: Rational = (count - kept..count).map(|i| exact(x[i]) * exact(y[i])).sum();
        for i in (0..count - kept).rev() {
            x.push(-y[i]);
            y.push(x[i]);
        }
        let mut sum = Accumulator::new();
        sum.add_dot(&x, &y).unwrap();
        let best = tightest(&expected);
        assert_eq!((sum.round(Rounding::Down), sum.round(Rounding::Up)), (best.lo(), best.hi()));
        assert_eq!(sum.round(Rounding::TowardZero).abs(), best.mig());
        let nearest = sum.round(Rounding::Nearest);
        if best.is_common_interval() {
            assert!((exact(nearest) - &expected).abs() * 2 <= exact(best.wid()));
        }
        let mut other = Accumulator::new();
        other.add(best.mid());
        assert_eq!(sum.partial_cmp(&other), expected.partial_cmp(&best.mid()));
    }
}

#[test]
fn full_bins_ties_and_doubling() {
    let mut sum = Accumulator::new();
    for exponent in 0..8 {
        let x = vec![2f64.next_down() * f64::from(1 << exponent); 40_000];
        sum.add_dot(&x, &vec![2f64.next_down(); 40_000]).unwrap();
    }
    assert_eq!(sum.round(Rounding::Up), tightest(&(exact(2f64.next_down()).pow(2) * 255 * 40_000)).hi());

    let mut tie = Accumulator::new();
    tie.add_dot(&[1.0, f64::EPSILON], &[1.0, 0.5]).unwrap();
    assert_eq!(tie.round(Rounding::Nearest), 1.0);
    tie.add_product(5e-324, 5e-324);
    assert_eq!(tie.round(Rounding::Nearest), 1f64.next_up());

    (0..3000).for_each(|_| tie.add_sum(&tie.clone()));
    assert!(!tie.is_finite() && IntervalAccumulator::from(tie).enclosure().is_entire());
}

#[test]
fn interval_dot_products_are_tightest() {
    let mut rng = Rng::with_seed(31);
    for _ in 0..rounds(2000) {
        let (mut sum, mut lower, mut upper) = (IntervalAccumulator::new(), Rational::new(), Rational::new());
        for _ in 0..rng.usize(..5) {
            let (x, y) = (bounded(&mut rng), bounded(&mut rng));
            let corners = [x.lo(), x.hi()].map(|a| [y.lo(), y.hi()].map(|b| exact(a) * exact(b))).concat();
            lower += corners.iter().min().unwrap();
            upper += corners.iter().max().unwrap();
            sum.add_product(x, y);
        }
        let best = tightest(&lower).convex_hull(tightest(&upper));
        assert_eq!(sum.enclosure(), best);
        sum.negate();
        assert_eq!(sum.enclosure(), -best);
    }
    for _ in 0..rounds(2000) {
        let [z, w] = [(); 2].map(|()| ComplexInterval::new(any_interval(&mut rng), any_interval(&mut rng)));
        let mut sum = ComplexAccumulator::new();
        sum.add_product(z, w);
        assert_eq!(sum.enclosure(), z * w);
    }
}

/// The exact bounds of a bounded value.
fn bounds(x: &StaggeredInterval) -> [Rational; 2] {
    let text = x.format(Notation::Fixed, 1074).unwrap();
    <[&str; 2]>::from(text.trim_matches(['[', ']']).split_once(", ").unwrap()).map(decimal)
}

#[test]
fn staggered_operations_gain_fifteen_digits_a_component() {
    let mut rng = Rng::with_seed(32);
    for _ in 0..rounds(150) {
        let length = rng.usize(1..12);
        let [(p, x), (q, y)] = [(); 2].map(|()| {
            let text = format!("{}/{}", rng.u64(1..), rng.u32(1..));
            (text.parse::<Rational>().unwrap(), StaggeredInterval::parse(&text, length).unwrap())
        });
        let accuracy = Rational::from(10).pow(-15 * length as i32) * 4;
        let sum = p.clone() + &q;
        for (result, expected, scale) in [
            (&x + &y, sum.clone(), Some(sum.clone())),
            (&x - &y, p.clone() - &q, Some(sum)),
            (&x * -&y, -p.clone() * &q, None),
            (&x / &y, p.clone() / &q, None),
            ((&x * &x).sqrt(), p.clone(), None),
        ] {
            let [lo, hi] = bounds(&result);
            assert!(lo <= expected && expected <= hi);
            assert!(hi - lo <= scale.unwrap_or(expected).abs() * &accuracy, "{result}");
        }
    }
}

#[test]
fn staggered_operations_enclose_at_any_scale_and_width() {
    let mut rng = Rng::with_seed(33);
    for _ in 0..rounds(1500) {
        let (a, b, length) = (any_interval(&mut rng), any_interval(&mut rng), rng.usize(1..5));
        let [x, y] = [a, b].map(|value| StaggeredInterval::new(value, length).unwrap());
        // Plain intervals are tightest, so a sound result has the same enclosure or a wider one.
        for (result, best) in [(&x + &y, a + b), (&x * &y, a * b), (&x / &y, a / b), (x.sqrt(), a.sqrt())] {
            let result = result.enclosure();
            assert!(best.subset(result), "{a:?} {b:?}: {result:?} misses {best:?}");
            assert!(
                result.subset(best.inflate(1e-4).inflate(0.0).inflate(0.0)) || best.mag() >= f64::MAX,
                "{a:?} {b:?}: {result:?}"
            );
        }
    }
}

#[test]
fn staggered_intervals_settle_rumps_example() {
    let n = |value: f64| StaggeredInterval::new(value, 4).unwrap();
    let (a, b) = (n(77617.0), n(33096.0));
    let (a2, b2) = (&a * &a, &b * &b);
    let (b4, b6) = (&b2 * &b2, &b2 * &b2 * &b2);
    let inner = n(11.0) * &a2 * &b2 - &b6 - n(121.0) * &b4 - n(2.0);
    let value = n(333.75) * b6 + a2 * inner + n(5.5) * &b4 * &b4 + a / (n(2.0) * b);
    assert_eq!(value.enclosure(), tightest(&Rational::from((-54767, 66192))));
    assert_eq!(
        format!("{:.40}", n(2.0).sqrt()),
        "[1.4142135623730950488016887242096980785696, 1.4142135623730950488016887242096980785697]"
    );
    assert_eq!(StaggeredInterval::parse("[1,]", 40).unwrap().enclosure(), interval(1.0, f64::INFINITY));
    assert!(
        StaggeredInterval::new(Interval::ONE, 0).is_err()
            && StaggeredInterval::new(Interval::ONE, 41).is_err()
    );
}

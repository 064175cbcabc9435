//! Arithmetic against exact rationals, the array forms against the scalar ones, and the flags.

use crate::common::{encloses, exact, interval};
use crate::samples::*;
use fastrand::Rng;
use hansen::interval::{Flag, Function, array};
use hansen::{ErrorKind, Interval};
use rug::Rational;

const INFINITY: f64 = f64::INFINITY;

/// The tightest enclosure of a function that is extreme at corners.
fn over_corners(x: Interval, y: Interval, f: impl Fn(Rational, Rational) -> Rational) -> Interval {
    let corners = [x.lo(), x.hi()].into_iter().flat_map(|a| [(a, y.lo()), (a, y.hi())]);
    corners.map(|(a, b)| tightest(&f(exact(a), exact(b)))).fold(Interval::EMPTY, Interval::convex_hull)
}

#[test]
fn basic_operations_are_tightest() {
    let mut rng = Rng::with_seed(10);
    for _ in 0..rounds(20_000) {
        let (x, y, z) = (bounded(&mut rng), bounded(&mut rng), bounded(&mut rng));
        assert_eq!(x + y, over_corners(x, y, |a, b| a + b), "{x:?} + {y:?}");
        assert_eq!(x - y, over_corners(x, y, |a, b| a - b), "{x:?} - {y:?}");
        assert_eq!(x * y, over_corners(x, y, |a, b| a * b), "{x:?} * {y:?}");
        assert_eq!(x.sqr(), over_corners(x.abs(), x.abs(), |a, b| a * b), "{x:?}");
        if !y.contains(0.0) {
            assert_eq!(x / y, over_corners(x, y, |a, b| a / b), "{x:?} / {y:?}");
        }
        let cancelling = -(x * y).intersection(interval(f64::MIN, f64::MAX));
        for z in [z, cancelling] {
            let [lower, upper] = [z.lo(), z.hi()].map(|c| over_corners(x, y, |a, b| a * b + exact(c)));
            assert_eq!(x.fma(y, z), lower.convex_hull(upper), "fma {x:?} {y:?} {z:?}");
        }
        let (mid, rad) = x.mid_rad();
        assert!(exact(mid) - exact(rad) <= x.lo() && exact(mid) + exact(rad) >= x.hi(), "{x:?}");
    }
}

#[test]
fn unbounded_operands_lose_no_member() {
    let mut rng = Rng::with_seed(11);
    for _ in 0..rounds(20_000) {
        let (x, y) = (any_interval(&mut rng), any_interval(&mut rng));
        if x.is_empty() || y.is_empty() {
            assert!([x + y, x - y, x * y, x / y, x.fma(y, x)].iter().all(|result| result.is_empty()));
            continue;
        }
        let (a, b) = (exact(member(&mut rng, x)), exact(member(&mut rng, y)));
        assert!(encloses(x + y, &(a.clone() + &b)) && encloses(x * y, &(a.clone() * &b)), "{x:?} {y:?}");
        assert_eq!(x.fma(y, Interval::ZERO), x * y);
        if b != 0 {
            let quotient = a / b;
            assert!(encloses(x / y, &quotient), "{x:?} / {y:?}");
            assert!(x.div_to_pair(y).iter().any(|&piece| encloses(piece, &quotient)), "{x:?} / {y:?}");
        }
    }
}

#[test]
fn array_forms_equal_the_scalar_ones() {
    type Form = fn(&[Interval], &[Interval], &mut [Interval]) -> hansen::Result<()>;
    type Scalar = fn(Interval, Interval) -> Interval;
    let forms: [(Form, Scalar); 4] = [
        (array::add, |x, y| x + y),
        (array::sub, |x, y| x - y),
        (array::mul, |x, y| x * y),
        (array::div, |x, y| x / y),
    ];
    let mut rng = Rng::with_seed(12);
    for count in [0, 1, 2, 3, 255, 256, 257, rounds(50_001)] {
        let [a, b] = [(); 2].map(|()| (0..count).map(|_| any_interval(&mut rng)).collect::<Vec<_>>());
        let mut out = a.clone();
        for (form, scalar) in forms {
            form(&a, &b, &mut out).unwrap();
            for i in 0..count {
                assert_eq!(out[i], scalar(a[i], b[i]), "{:?} {:?}", a[i], b[i]);
            }
        }
        array::apply(Function::Exp, &a, &mut out).unwrap();
        assert!(a.iter().zip(&out).all(|(x, &y)| x.exp() == y));
    }
    assert_eq!(
        array::add(&[Interval::ONE], &[], &mut [Interval::ONE]).unwrap_err().kind(),
        ErrorKind::Mismatch
    );
}

#[test]
fn products_of_vectors_and_matrices() {
    let mut rng = Rng::with_seed(13);
    for round in 0..60 {
        let [rows, inner, cols] = [rng.usize(..9), rng.usize(..300), rng.usize(..4)];
        let mut element = |_| match rng.u32(..300) {
            0 if round % 2 == 0 => any_interval(&mut rng),
            _ => between(moderate(&mut rng), moderate(&mut rng)),
        };
        let [a, b] = [rows * inner, inner * cols].map(|len| (0..len).map(&mut element).collect::<Vec<_>>());
        let mut out = vec![Interval::EMPTY; rows * cols];
        array::matmul(rows, inner, cols, &a, &b, &mut out).unwrap();
        for (i, j) in (0..rows).flat_map(|i| (0..cols).map(move |j| (i, j))) {
            let (row, column): (Vec<_>, _) =
                ((0..inner).map(|k| a[i + k * rows]).collect(), &b[j * inner..][..inner]);
            let terms = || row.iter().zip(column).map(|(&x, &y)| x * y);
            assert_eq!(out[i + j * rows], terms().sum());
            let partial_sums = (0..16).map(|lane| terms().skip(lane).step_by(16).sum());
            assert_eq!(array::dot(&row, column).unwrap(), partial_sums.sum());
        }
    }
    assert_eq!(
        array::matvec(&[Interval::ONE; 3], &[Interval::ONE; 2], &mut [Interval::ONE; 2]).unwrap_err().kind(),
        ErrorKind::Mismatch
    );
}

/// The result, and whether it raised the domain flag and the flag for two pieces.
fn flagged<T>(operation: impl FnOnce() -> T) -> (T, bool, bool) {
    Flag::DomainOverflow.clear();
    Flag::DistinctIntervals.clear();
    (operation(), Flag::DomainOverflow.is_raised(), Flag::DistinctIntervals.is_raised())
}

#[test]
fn flags_follow_kulischs_examples() {
    let (x, around_zero) = (interval(1.0, 2.0), interval(-1.0, 1.0));
    assert_eq!(flagged(|| x / x), (interval(0.5, 2.0), false, false));
    assert_eq!(flagged(|| x / around_zero), (Interval::ENTIRE, true, true));
    assert_eq!(flagged(|| x / interval(0.0, 1.0)), (interval(1.0, INFINITY), true, false));
    assert_eq!(
        flagged(|| x.div_to_pair(around_zero)),
        ([interval(-INFINITY, -1.0), interval(1.0, INFINITY)], false, true)
    );
    assert_eq!(flagged(|| interval(-5.0, 4.0).sqrt()), (interval(0.0, 2.0), true, false));
    assert_eq!(flagged(|| interval(-5.0, -1.0).sqrt()), (Interval::EMPTY, true, false));
    assert_eq!(flagged(|| interval(-5.0, 1.0).log()), (interval(-INFINITY, 0.0), true, false));
    assert_eq!(flagged(|| 4.0 / (interval(1.0, 4.0) - 2.0).sqr()), (interval(1.0, INFINITY), true, false));
    assert_eq!(flagged(|| x.tan()), (Interval::ENTIRE, true, true));
    assert_eq!(flagged(|| interval(1.0, 800.0).exp().hi()), (INFINITY, false, false));
}

#[test]
fn flags_are_sticky_and_belong_to_one_thread() {
    let _ = (interval(-1.0, 1.0).sqrt(), Interval::ONE.sqrt());
    assert!(Flag::DomainOverflow.is_raised());
    assert!(!std::thread::spawn(|| Flag::DomainOverflow.is_raised()).join().unwrap());
}

#[test]
fn distance_and_inflation() {
    assert_eq!(interval(1.0, 2.0).distance(interval(0.5, 4.0)), 2.0);
    assert_eq!(interval(1.0, INFINITY).distance(interval(-1e-30, INFINITY)), 1f64.next_up());
    assert!(Interval::EMPTY.distance(Interval::ONE).is_nan());
    assert_eq!(interval(1.0, 3.0).inflate(0.25), interval(0.5, 3.5));
    assert_eq!(Interval::ZERO.inflate(0.1), interval(-5e-324, 5e-324));
    assert_eq!(Interval::ONE.inflate(f64::NAN), Interval::ENTIRE);
}

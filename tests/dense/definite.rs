//! Definiteness is proven when it holds with a margin, and never when it does not hold.

use crate::common::{exact, interval};
use crate::problem::{hilbert, points, uniform};
use fastrand::Rng;
use hansen::linalg::dense::{MatrixView, prove_positive_definite};
use hansen::{ErrorKind, Interval};
use rug::Rational;

fn is_proven(a: &[Interval]) -> bool {
    let n = a.len().isqrt();
    let outcome = prove_positive_definite(MatrixView::new(a, n, n).unwrap());
    outcome.inspect_err(|error| assert_eq!(error.kind(), ErrorKind::NotVerified)).is_ok()
}

/// Whether exact elimination on the symmetric part has only positive pivots.
fn is_definite(n: usize, entry: impl Fn(usize, usize) -> f64) -> bool {
    let mut a: Vec<_> = (0..n * n).map(|k| exact(entry(k % n, k / n)) + exact(entry(k / n, k % n))).collect();
    for k in 0..n {
        if a[k * n + k] <= 0 {
            return false;
        }
        for (i, j) in (k + 1..n).flat_map(|i| (k + 1..n).map(move |j| (i, j))) {
            let update = Rational::from(&a[k * n + i] * &a[k * n + j]) / &a[k * n + k];
            a[j * n + i] -= update;
        }
    }
    true
}

#[test]
fn small_interval_matrices_are_decided_like_their_vertices() {
    let mut rng = Rng::with_seed(1);
    let mut proven = 0;
    for _ in 0..400 {
        let n = rng.usize(1..6);
        let scales: Vec<_> = (0..n).map(|_| 10f64.powi(rng.i32(-150..150))).collect();
        let a: Vec<_> = (0..n * n)
            .map(|k| {
                let middle = uniform(&mut rng) + if k % n == k / n { 1.7 } else { 0.0 };
                interval(middle - 0.4 * rng.f64(), middle + 0.4 * rng.f64())
                    * Interval::point(scales[k % n] * scales[k / n])
            })
            .collect();
        let truth = (0..1 << n).all(|signs| {
            is_definite(n, |i, j| {
                if (signs >> i ^ signs >> j) & 1 == 0 { a[j * n + i].lo() } else { a[j * n + i].hi() }
            })
        });
        assert_eq!(is_proven(&a), truth, "{a:?}");
        proven += usize::from(truth);
    }
    assert!((100..380).contains(&proven), "{proven}");
}

#[test]
fn matrices_within_rounding_of_singular_are_never_proven_wrongly() {
    let mut rng = Rng::with_seed(2);
    let mut proven = 0;
    for _ in 0..1000 {
        let n = rng.usize(2..7);
        let factor: Vec<_> = (0..n * (n - 1)).map(|_| uniform(&mut rng)).collect();
        let lift = 2f64.powi(rng.i32(-62..-42));
        let entry = |i: usize, j: usize| {
            factor.chunks(n).map(|f| f[i] * f[j]).sum::<f64>() + lift * f64::from(i == j)
        };
        if is_proven(&points((0..n * n).map(|k| entry(k % n, k / n)))) {
            assert!(is_definite(n, entry));
            proven += 1;
        }
    }
    assert!(proven > 100, "{proven}");
    assert!(is_proven(&points(hilbert(10))) && is_proven(&[]));
}

/// The smallest eigenvalue of the second-difference matrix is `2 - 2 cos(pi / (n + 1))`.
#[test]
fn large_matrices_are_proven_up_to_their_margin() {
    let n = 200_usize;
    let margin = 1.0 / (std::f64::consts::PI / (n + 1) as f64).cos() - 1.0;
    let with_radius = |radius: f64| -> Vec<_> {
        let bands = [Interval::point(2.0), interval(-1.0 - radius, -1.0 + radius), Interval::ZERO];
        (0..n * n).map(|k| bands[(k % n).abs_diff(k / n).min(2)]).collect()
    };
    assert!(is_proven(&with_radius(0.99 * margin)));
    assert!(!is_proven(&with_radius(1.0001 * margin)));
}

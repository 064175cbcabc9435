//! Point systems: the exact solution is inside, and the bounds are a few ulps apart.

use crate::common::{encloses, exact};
use crate::problem::{Problem, SHAPES, hilbert, points, ulps, uniform, with_condition};
use fastrand::Rng;
use hansen::Interval;
use hansen::linalg::dense::{MatrixView, inverse, solve};
use rug::Rational;

fn assert_encloses(problem: &Problem) -> Vec<Interval> {
    let outer = problem.solve().unwrap_or_else(|error| panic!("{error}: {problem:?}")).outer;
    for (bound, x) in outer.iter().zip(problem.exact_solution().unwrap()) {
        assert!(encloses(*bound, &x), "{bound:?} misses {}: {problem:?}", x.to_f64());
    }
    outer
}

fn assert_tight(problem: &Problem) {
    let outer = assert_encloses(problem);
    assert!(outer.iter().all(|&x| ulps(x) <= 2), "{outer:?}");
}

fn scale(data: &mut [Interval], factor: impl Fn(usize) -> f64) {
    data.iter_mut().enumerate().for_each(|(k, x)| *x = Interval::point(x.lo() * factor(k)));
}

#[test]
fn random_systems_of_every_shape_are_tight() {
    let mut rng = Rng::with_seed(1);
    for shape in SHAPES.repeat(20).into_iter().chain([(33, 33, 1), (12, 12, 2), (30, 9, 1), (9, 30, 1)]) {
        assert_tight(&Problem::random(&mut rng, shape));
    }
}

#[test]
fn ill_conditioned_systems_are_tight() {
    let mut rng = Rng::with_seed(2);
    for condition in [1e4, 1e8, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e18] {
        for (rows, cols) in [(2, 2), (6, 6), (24, 24), (12, 5), (5, 12)] {
            let a = points(with_condition(&mut rng, rows, cols, condition));
            let problem = Problem { a, ..Problem::random(&mut rng, (rows, cols, 1)) };
            if problem.exact_solution().is_some() {
                assert_tight(&problem);
            }
        }
    }
}

#[test]
fn the_second_stage_passes_condition_1e25() {
    // The condition number is 1.6e25 at order 18 and 2.5e28 at order 20.
    let mut rng = Rng::with_seed(3);
    for n in 8..=20 {
        let a = hilbert(n);
        let rounded_sums = (0..n).map(|i| (0..n).map(|j| a[j * n + i] / (j + 3) as f64).sum());
        assert_tight(&Problem::square(points(a.clone()), points(rounded_sums)));
        assert_tight(&Problem::square(points(a), points((0..n).map(|_| uniform(&mut rng)))));
    }
}

#[test]
fn a_pivot_that_cancels_to_zero_is_no_obstacle() {
    assert_tight(&Problem::square(points([3.0, 1.0, 1.0, 1.0 / 3.0]), points([1.0, 0.1])));
    let a = points([64_919_121.0, 41_869_520.5, -159_018_721.0, -102_558_961.0]);
    let x = assert_encloses(&Problem::square(a, points([1.0, 0.0])));
    assert!(x.iter().all(|&x| ulps(x) == 0), "{x:?}");
}

/// The product of unit triangular integer matrices has determinant 1 and a huge inverse.
#[test]
fn large_ill_conditioned_systems_with_known_solutions_are_tight() {
    let mut rng = Rng::with_seed(4);
    for (n, range) in [(60, 1), (100, 1), (50, 2)] {
        let mut triangle = || -> Vec<f64> {
            (0..n * n)
                .map(|k| if k % n > k / n { rng.i32(-range..=range).into() } else { (k % n == k / n).into() })
                .collect()
        };
        let (l, u) = (triangle(), triangle());
        let entry = |i: usize, j: usize| (0..n).map(|k| l[k * n + i] * u[k * n + j]).sum::<f64>();
        let a: Vec<_> = (0..n * n).map(|k| 3.0 * entry(k % n, k / n)).collect();
        let b: Vec<_> = (0..n).map(|i| (0..n).map(|j| entry(i, j) * (j + 1) as f64).sum()).collect();
        let x = solve(MatrixView::new(&a, n, n).unwrap(), MatrixView::column(&b)).unwrap();
        for (j, &x) in x.iter().enumerate() {
            assert!(encloses(x, &Rational::from((j + 1, 3))) && ulps(x) <= 2, "order {n}: {x:?}");
        }
    }
}

#[test]
fn small_components_are_tight_too() {
    // The solution is (1, 1e-18, 1e-9) / 3, and the sums are exact.
    let [p, q] = [2f64.powi(-60), 2f64.powi(-30)];
    assert_tight(&Problem::square(
        points([3.0, 3.0, 0.0, 0.0, 3.0, 3.0, 3.0, 0.0, 3.0]),
        points([1.0 + q, 1.0, q + p]),
    ));
}

/// Once the columns are scaled, the last unknown is tiny beside the first.
#[test]
fn a_large_unknown_with_a_tiny_column_is_tight() {
    for (n, tiny) in [(3, 1e-40), (3, 1e-60), (3, 1e-200), (120, 1e-100)] {
        let mut a: Vec<_> = (0..n * n).map(|k| if k % n == k / n { 3.0 } else { 0.0 }).collect();
        let mut b = vec![1.0; n];
        a[n * (n - 1) - 2..][..2].fill(1.0);
        a[n * n - 2..].copy_from_slice(&[tiny, 2.0 * tiny]);
        b[n - 2..].copy_from_slice(&[tiny, 3.0 * tiny]);
        let x = assert_encloses(&Problem::square(points(a), points(b)));
        assert!(ulps(x[0]) <= 2 && ulps(x[n - 1]) <= 2, "{tiny:e}: {x:?}");
    }
}

#[test]
fn solutions_that_are_doubles_come_out_as_points() {
    let a = points([4.0, 1.0, 3.0, 2.0, 7.0, 1.0, 1.0, 5.0, 9.0]);
    let solution = Problem::square(a, points([2.0, -9.0, -15.0])).solve().unwrap();
    for bounds in [solution.outer, solution.inner] {
        assert_eq!(
            bounds.iter().map(|x| (x.lo(), x.hi())).collect::<Vec<_>>(),
            [(1.0, 1.0), (0.0, 0.0), (-2.0, -2.0)]
        );
    }
}

#[test]
fn nearly_exact_solutions_are_not_taken_for_exact() {
    for tiny in [1e-20, 1e-40, 1e-200, 1e-300, 5e-324] {
        for size in [1.0, 1e-200, 1e200] {
            assert_encloses(&Problem::square(points([size, 0.0, tiny, 1.0]), points([size, 1.0])));
            assert_encloses(&Problem::square(points([1.0, 0.0, tiny, 1.0]), points([size, tiny])));
        }
    }
}

#[test]
fn extreme_scales_cost_no_accuracy() {
    let mut rng = Rng::with_seed(5);
    for shape in SHAPES {
        for (of_a, of_b) in [
            (1e-300, 1e-300),
            (1e300, 1e300),
            (1e-300, 1.0),
            (1e300, 1.0),
            (1.7e308, 1e308),
            (1e-315, 1e-315),
            (1e300, 1e-20),
            (1e300, 1e-300),
        ] {
            let mut problem = Problem::random(&mut rng, shape);
            scale(&mut problem.a, |_| of_a);
            scale(&mut problem.b, |_| of_b);
            assert_tight(&problem);
        }
    }
}

#[test]
fn badly_scaled_rows_and_columns_cost_no_accuracy() {
    let mut rng = Rng::with_seed(6);
    for (rows, cols, parts) in SHAPES.repeat(5) {
        let mut problem = Problem::random(&mut rng, (rows, cols, parts));
        // Scaling the longer side of a rectangle changes the problem itself.
        let mut factors = |count, wild| {
            (0..count).map(|_| if wild { 10f64.powi(rng.i32(-150..150)) } else { 1.0 }).collect::<Vec<_>>()
        };
        let (of_rows, of_cols) = (factors(rows, rows <= cols), factors(cols, cols <= rows));
        scale(&mut problem.a, |k| of_rows[k / parts % rows] * of_cols[k / parts / rows]);
        scale(&mut problem.b, |k| of_rows[k / parts]);
        assert_tight(&problem);
    }
}

#[test]
fn entries_of_any_magnitude_give_an_enclosure_or_an_error() {
    let mut rng = Rng::with_seed(7);
    let mut solved = 0;
    for shape in [(2, 2, 1), (3, 3, 1), (3, 2, 1), (2, 3, 1), (2, 2, 2)].repeat(120) {
        let mut problem = Problem::random(&mut rng, shape);
        let span = [10, 100, 308][rng.usize(..3)];
        problem.data().for_each(|x| {
            *x = Interval::point(x.lo() * 10f64.powi(rng.i32(-span..span)) * f64::from(rng.u8(..8) > 0))
        });
        if problem.solve().is_ok() {
            assert_encloses(&problem);
            solved += 1;
        }
    }
    assert!(solved > 400, "{solved}");
}

#[test]
fn many_right_hand_sides_and_strides() {
    let mut rng = Rng::with_seed(8);
    let (n, count, stride) = (4, 150, 6);
    let padded = |rng: &mut Rng, cols| {
        (0..cols * stride).map(|k| if k % stride < n { uniform(rng) } else { f64::NAN }).collect::<Vec<_>>()
    };
    let (a, b) = (padded(&mut rng, n), padded(&mut rng, count));
    let view = |data, cols| MatrixView::with_stride(data, n, cols, stride).unwrap();
    let x = solve(view(&a, n), view(&b, count)).unwrap();
    let packed = |data: &[f64]| points(data.iter().copied().filter(|x| !x.is_nan()));
    assert_eq!(x.len(), n * count);
    for (x, b) in x.chunks(n).zip(b.chunks(stride)) {
        let truth = Problem::square(packed(&a), packed(b)).exact_solution().unwrap();
        assert!(x.iter().zip(&truth).all(|(&x, truth)| encloses(x, truth) && ulps(x) <= 2));
    }
}

/// The inverse of the second-difference matrix is `min(i, j) (n + 1 - max(i, j)) / (n + 1)`.
#[test]
fn the_inverse_is_tight() {
    let n = 150_usize;
    let a: Vec<_> = (0..n * n).map(|k| [2.0, -1.0, 0.0][(k % n).abs_diff(k / n).min(2)]).collect();
    for (k, &x) in inverse(MatrixView::new(&a, n, n).unwrap()).unwrap().iter().enumerate() {
        let (i, j) = (k % n + 1, k / n + 1);
        assert!(encloses(x, &Rational::from((i.min(j) * (n + 1 - i.max(j)), n + 1))) && ulps(x) <= 2);
    }
    let x = inverse(MatrixView::new(&[1.0, 0.0, 0.1, 3.0], 2, 2).unwrap()).unwrap();
    assert!(encloses(x[2], &(exact(-0.1) / 3)) && x[1].mag() == 0.0);
}

/// These orders take the triangular inverses, or fall back from them as the condition grows.
#[test]
fn large_systems_are_tight_at_every_condition() {
    let mut rng = Rng::with_seed(9);
    let n = 300;
    for bits in [2, 14, 22, 26, 30, 34, 38] {
        // Two nearly equal columns set the condition. All sums stay below 2^53, so they are exact.
        let mut a: Vec<_> = (0..n * n).map(|_| rng.i64(-1 << bits..1 << bits)).collect();
        (0..n).for_each(|i| a[i] = a[n + i] + rng.i64(-1..=1));
        let numerators: Vec<_> = (0..2 * n).map(|_| rng.i64(1..100)).collect();
        let b: Vec<_> = (0..2 * n)
            .map(|k| (0..n).map(|j| a[j * n + k % n] * numerators[k / n * n + j]).sum::<i64>() as f64)
            .collect();
        let a: Vec<_> = a.iter().map(|&entry| (7 * entry) as f64).collect();
        let x = solve(MatrixView::new(&a, n, n).unwrap(), MatrixView::new(&b, n, 2).unwrap()).unwrap();
        for (&x, &numerator) in x.iter().zip(&numerators) {
            assert!(encloses(x, &Rational::from((numerator, 7))) && ulps(x) <= 2, "{bits} bits: {x:?}");
        }
    }
}

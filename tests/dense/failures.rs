//! What cannot be solved is refused, with its cause.

use crate::common::interval;
use crate::problem::{Problem, SHAPES, points};
use fastrand::Rng;
use hansen::linalg::dense::{MatrixView, inverse, least_squares, solve};
use hansen::{ErrorKind, Interval, Result};

fn assert_fails<T>(outcome: Result<T>, kind: ErrorKind, words: &str) {
    let error = outcome.err().expect("the call should fail");
    assert!(error.kind() == kind && error.message().contains(words), "{error:?}");
}

#[test]
fn deficient_matrices_are_never_verified() {
    let mut rng = Rng::with_seed(1);
    for (rows, cols, parts) in SHAPES.repeat(20).into_iter().chain([(40, 40, 1), (260, 260, 1)]) {
        let rank = rows.min(cols) - 1;
        let mut integers = |count| (0..count).map(|_| f64::from(rng.i32(-99..99))).collect::<Vec<_>>();
        let (left, right) = (integers(rows * parts * rank), integers(rank * cols));
        let entry = |i: usize, j: usize| (0..rank).map(|k| left[i * rank + k] * right[j * rank + k]).sum();
        let a = points((0..rows * parts * cols).map(|k| entry(k % (rows * parts), k / (rows * parts))));
        let problem = Problem { a, ..Problem::random(&mut rng, (rows, cols, parts)) };
        assert_fails(problem.solve(), ErrorKind::Singular, "singular");
    }
}

#[test]
fn intervals_that_reach_a_singular_matrix_are_never_verified() {
    for last in [interval(4.0, 5.0), interval(3.0, 4.0), interval(4.0, 4.0_f64.next_up()), interval(3.5, 9.0)]
    {
        let a = vec![Interval::ONE, Interval::point(2.0), Interval::point(2.0), last];
        assert_fails(Problem::square(a, points([0.0, 0.0])).solve(), ErrorKind::NotVerified, "singular");
    }
}

#[test]
fn bad_data_are_named() {
    let good = MatrixView::new(&[2.0, 0.0, 0.0, 2.0], 2, 2).unwrap();
    for bad in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        let a = [1.0, 0.0, bad, 1.0];
        assert_fails(
            inverse(MatrixView::new(&a, 2, 2).unwrap()),
            ErrorKind::NotFinite,
            "`a`, row 0 and column 1",
        );
        assert_fails(solve(good, MatrixView::column(&[1.0, bad])), ErrorKind::NotFinite, "`b`, row 1");
    }
    for bad in [Interval::EMPTY, interval(1.0, f64::INFINITY)] {
        assert_fails(inverse(MatrixView::column(&[bad])), ErrorKind::NotFinite, "`a`");
    }
    assert_fails(
        solve(MatrixView::column(&[1e-300]), MatrixView::column(&[1e300])),
        ErrorKind::NotFinite,
        "overflows",
    );
}

#[test]
fn shapes_must_agree() {
    let column = MatrixView::column(&[1.0, 2.0]);
    assert_fails(solve(column, column), ErrorKind::Mismatch, "square");
    assert_fails(least_squares(column, MatrixView::column(&[1.0])), ErrorKind::Mismatch, "`b` has 1 rows");
    assert_fails(MatrixView::new(&[1.0; 3], 2, 2), ErrorKind::Mismatch, "2 x 2");
    assert_fails(MatrixView::with_stride(&[1.0; 4], 2, 2, 3), ErrorKind::Mismatch, "stride 3");
    assert_fails(MatrixView::with_stride(&[1.0; 4], 2, 2, 1), ErrorKind::InvalidArgument, "stride");
}

#[test]
fn empty_problems_have_their_natural_solutions() {
    let empty = |rows, cols| MatrixView::<f64>::new(&[], rows, cols).unwrap();
    assert!(solve(empty(0, 0), empty(0, 3)).unwrap().is_empty());
    assert!(solve(MatrixView::column(&[2.0]), empty(1, 0)).unwrap().is_empty());
    let x = least_squares(empty(0, 2), empty(0, 1)).unwrap();
    assert!(x.len() == 2 && x.iter().all(|x| x.mag() == 0.0));
}

#[test]
fn a_system_that_cannot_fit_is_refused_with_its_size() {
    let ones = vec![1.0; 4_000_000];
    let column = MatrixView::column(&ones);
    assert_fails(least_squares(column, column), ErrorKind::OutOfMemory, "MiB");
}

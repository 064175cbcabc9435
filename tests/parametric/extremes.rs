//! Data at the ends of the range of doubles, and boxes of no or almost no width.

use crate::common::{encloses, exact, interval, solve_exactly};
use crate::random::{METHODS, with_method};
use crate::sampled::{Kind, Sampled};
use fastrand::Rng;
use hansen::ErrorKind;
use hansen::solve::{Method, solve};
use hansen::system::{Symmetry, System};
use rug::Rational;

#[test]
fn scaling_by_1e300_changes_neither_validity_nor_sharpness() {
    let mut rng = Rng::with_seed(1);
    let (huge, tiny) = (2f64.powi(997), 2f64.powi(-997));
    for extra_rows in [0, 0, 1] {
        let sampled = Sampled::new(&mut rng, Kind { extra_rows, ..Kind::default() }, 0.01);
        for options in METHODS.map(with_method) {
            let plain = solve(&sampled.system([1.0; 2]), &options).unwrap();
            for scales @ [matrix, load] in
                [[huge, huge], [tiny, tiny], [huge, 1.0], [tiny, 1.0], [1.0, huge], [1.0, tiny]]
            {
                let solution = solve(&sampled.system(scales), &options)
                    .unwrap_or_else(|error| panic!("{scales:?}: {error}"));
                sampled.check(&solution, &(exact(load) / exact(matrix)), &mut rng);
                for (scaled, plain) in solution.outer().zip(plain.outer()) {
                    assert!(
                        scaled.wid() * (matrix / load) <= 1.01 * plain.wid(),
                        "{scales:?}: {scaled:?} {plain:?}"
                    );
                }
            }
        }
    }
}

#[test]
fn results_that_underflow_are_enclosed_and_ones_that_overflow_are_refused() {
    let mut rng = Rng::with_seed(2);
    for shift in [520, 530, 535, 600] {
        let sampled = Sampled::new(&mut rng, Kind::default(), 0.01);
        let (large, small) = (2f64.powi(shift), 2f64.powi(-shift));
        for options in METHODS.map(with_method) {
            let solution = solve(&sampled.system([large, small]), &options).unwrap();
            sampled.check(&solution, &(exact(small) / exact(large)), &mut rng);
            assert_eq!(
                solve(&sampled.system([small, large]), &options).unwrap_err().kind(),
                ErrorKind::NotVerified
            );
        }
    }
}

#[test]
fn parameters_of_one_and_two_ulps() {
    let mut rng = Rng::with_seed(3);
    for round in 0..12 {
        let mut sampled = Sampled::new(&mut rng, Kind::default(), 0.0);
        for range in &mut sampled.ranges {
            *range = interval(range.lo(), f64::from_bits(range.lo().to_bits() + 1 + round % 2));
        }
        for options in METHODS.map(with_method) {
            let solution = solve(&sampled.system([1.0; 2]), &options).unwrap();
            sampled.check(&solution, &1.into(), &mut rng);
            assert!(solution.outer().all(|outer| outer.wid() < 1e-13));
        }
    }
}

/// The cancellation in `p - 1` magnifies a range of a few ulps, whose midpoint is rounded.
#[test]
fn inner_bounds_count_only_on_the_part_of_a_radius_that_exists() {
    for ulps in 1..6 {
        let width = f64::from(ulps) * f64::EPSILON;
        let mut system = System::new(1, 1).unwrap();
        system.add_parameter("p", interval(1.0, 1.0 + width)).unwrap();
        system.add_entry(0, 0, "1").unwrap();
        system.add_rhs(0, "p - 1").unwrap();
        for options in METHODS.map(with_method) {
            let solution = solve(&system, &options).unwrap();
            assert!(solution.inner().all(|inner| inner.subset(interval(0.0, width))));
            assert!(solution.outer().all(|outer| interval(0.0, width).subset(outer)));
        }
    }
}

/// Here the rounding terms are the whole enclosure.
#[test]
fn ill_conditioned_point_systems() {
    let mut rng = Rng::with_seed(4);
    for n in (2..14).flat_map(|n| [n; 3]) {
        let matrix: Vec<f64> =
            (0..n * n).map(|k| (1.0 + 1e-14 * rng.f64()) / (1 + k / n + k % n) as f64).collect();
        let load: Vec<f64> = (0..n).map(|_| rng.f64() - 0.5).collect();
        let mut system = System::new(n, n).unwrap();
        system.add_matrix("1", &matrix, n, Symmetry::General).unwrap();
        system.add_load("1", &(0..n as i64).collect::<Vec<_>>(), &load).unwrap();
        let rows = (0..n).map(|i| (0..n).map(|j| exact(matrix[i + j * n])).collect()).collect();
        let x: Vec<Rational> = solve_exactly(rows, load.iter().map(|&b| exact(b)).collect()).unwrap();
        for options in METHODS.map(with_method) {
            match solve(&system, &options) {
                Ok(solution) => assert!(solution.outer().zip(&x).all(|(outer, x)| encloses(outer, x))),
                Err(error) => assert!(n > 9, "{n}: {error}"),
            }
        }
    }
}

#[test]
fn exactly_singular_matrices_are_never_verified() {
    let mut rng = Rng::with_seed(5);
    for n in (3..9).flat_map(|n| [n; 10]) {
        let mut matrix: Vec<f64> = (0..n * n).map(|_| f64::from(rng.i32(-999..1000))).collect();
        (0..n).for_each(|i| matrix[i] = 3.0 * matrix[i + n] - 7.0 * matrix[i + 2 * n]);
        let mut system = System::new(n, n).unwrap();
        system.add_matrix("1", &matrix, n, Symmetry::General).unwrap();
        for options in METHODS.map(with_method) {
            assert!(matches!(
                solve(&system, &options).unwrap_err().kind(),
                ErrorKind::Singular | ErrorKind::NotVerified
            ));
        }
    }
}

/// The second element adds exactly nothing, in 48 * 48 steps that each round.
#[test]
fn an_element_may_repeat_a_degree_of_freedom() {
    let v = |i: usize| if i < 47 { 1.0 } else { -47.0 };
    let nothing: Vec<f64> = (0..48 * 48).map(|k| 0.75 * f64::EPSILON * v(k / 48) * v(k % 48)).collect();
    for ground in [0.0, 4.0 * f64::EPSILON, 0.5] {
        let mut system = System::new(2, 2).unwrap();
        system.add_element("1", &[0, 1], &[1.5 + ground, -1.5, -1.5, 1.5]).unwrap();
        system.add_element("1", &[0; 48], &nothing).unwrap();
        system.add_rhs(0, "1").unwrap();
        for method in [Method::Auto, Method::Energy] {
            match solve(&system, &with_method(method)) {
                Ok(solution) => assert!(solution.outer().all(|outer| outer.contains(1.0 / ground))),
                Err(error) => assert!(ground < 0.5, "{error}"),
            }
        }
    }
}

/// Each addition of the effects rounds the same way, down or up.
#[test]
fn many_tiny_effects_beside_a_large_one() {
    const COUNT: u32 = 200;
    for tiny in [0.25, 0.75].map(|ulps| ulps * f64::EPSILON) {
        let mut system = System::new(1, 1).unwrap();
        system.add_entry(0, 0, "1").unwrap();
        for k in 0..=COUNT {
            system.add_parameter(&format!("p{k}"), interval(-1.0, 1.0)).unwrap();
            system.add_load(&format!("p{k}"), &[0], &[if k == 0 { 1.0 } else { tiny }]).unwrap();
        }
        let greatest = exact(tiny) * COUNT + 1u8;
        let solution = solve(&system, &with_method(Method::Popova)).unwrap();
        assert!(solution.outer().all(|outer| encloses(outer, &greatest)));
        assert!(solution.inner().all(|inner| inner.hi() > 0.99 && inner.hi() <= greatest));
    }
}

/// All that is left of the sum is the distance from 0.8 to its double.
#[test]
fn a_decimal_factor_of_a_summand_is_enclosed() {
    let mut system = System::new(1, 1).unwrap();
    system.add_parameter("p", 8.0.into()).unwrap();
    system.add_parameter("q", 0.8.into()).unwrap();
    system.add_entry(0, 0, "1").unwrap();
    system.add_rhs(0, "0.1*p - q").unwrap();
    let x = Rational::from((8, 10)) - exact(0.8);
    for options in METHODS.map(with_method) {
        assert!(solve(&system, &options).unwrap().outer().all(|outer| encloses(outer, &x)));
    }
}

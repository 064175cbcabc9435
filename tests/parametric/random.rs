//! Seeded systems of every kind, solved by every dense method.

use crate::sampled::{Kind, Sampled};
use fastrand::Rng;
use hansen::ErrorKind;
use hansen::solve::{Method, Options, Stop, solve};
use hansen::system::Symmetry;

pub const METHODS: [Method; 7] = [
    Method::Auto,
    Method::Rump,
    Method::Popova,
    Method::Kolev,
    Method::Skalna,
    Method::Dessombz,
    Method::NeumaierPownuk,
];

pub fn with_method(method: Method) -> Options {
    let mut options = Options::default();
    options.set_method(method);
    options
}

fn check_kind(seed: u64, kind: Kind) {
    let mut rng = Rng::with_seed(seed);
    let (mut attempts, mut verified, mut sharp) = (0, 0, 0);
    let mut refined = Options::default();
    refined.set_tolerance(0.01).unwrap();
    refined.set_work_limit(600);
    for radius in [0.0, 1e-15, 1e-9, 1e-3, 0.02, 0.1, 0.4] {
        let sampled = Sampled::new(&mut rng, kind, radius);
        let system = sampled.system([1.0; 2]);
        for options in METHODS.map(with_method).iter().chain([&refined]) {
            attempts += 1;
            match solve(&system, options) {
                Ok(solution) => {
                    sampled.check(&solution, &1.into(), &mut rng);
                    verified += 1;
                    sharp +=
                        usize::from(std::ptr::eq(options, &refined) && solution.stop() == Stop::Finished);
                }
                Err(error) => assert!(
                    radius > 0.02 && matches!(error.kind(), ErrorKind::NotVerified | ErrorKind::Singular),
                    "{error}"
                ),
            }
        }
    }
    assert!(4 * verified >= 3 * attempts, "{verified} of {attempts}");
    assert!(sharp >= 2, "only {sharp} reach the tolerance");
}

#[test]
fn affine_and_nonlinear() {
    for seed in 0..4 {
        check_kind(seed, Kind { is_affine: seed == 0, ..Kind::default() });
    }
}

#[test]
fn symmetric_and_skew_symmetric() {
    check_kind(10, Kind { symmetry: Some(Symmetry::Symmetric), ..Kind::default() });
    check_kind(11, Kind { symmetry: Some(Symmetry::SkewSymmetric), ..Kind::default() });
}

#[test]
fn least_squares_and_minimum_norm() {
    for is_complex in [false, true] {
        check_kind(20, Kind { extra_rows: 2, is_complex, ..Kind::default() });
        check_kind(21, Kind { extra_cols: 1, is_complex, ..Kind::default() });
    }
}

#[test]
fn complex() {
    check_kind(30, Kind { is_complex: true, is_affine: true, ..Kind::default() });
    check_kind(31, Kind { is_complex: true, ..Kind::default() });
}

#[test]
fn outputs_load_cases_and_prescribed_unknowns() {
    check_kind(40, Kind { has_outputs: true, ..Kind::default() });
    check_kind(41, Kind { has_outputs: true, symmetry: Some(Symmetry::Symmetric), ..Kind::default() });
    check_kind(42, Kind { has_outputs: true, is_complex: true, ..Kind::default() });
}

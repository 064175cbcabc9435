//! Section 3.8 of Rump and Kashiwagi, *Implementation and improvements of affine arithmetic*.

use crate::common::{encloses, exact, interval, solve_exactly};
use crate::oracle::precise;
use crate::support::{affine, assert_between, decimal, formula, range_of};
use fastrand::Rng;
use hansen::Interval;
use hansen::affine::{Affine, Approximation, Form, NewSymbols, ParameterSet, Product, matvec, reduce};
use hansen::formula::range::Arithmetic::{self, AffineChebyshev, AffineMinRange};
use hansen::formula::range::hessian;
use hansen::linalg::dense::{MatrixView, prove_positive_definite};
use hansen::solve::nonlinear::find_stationary_point;
use rug::Rational;

#[test]
fn the_dependency_problem_and_the_wrapping_effect() {
    let set = ParameterSet::new();
    let b = affine(&set, 1.0, 3.0);
    assert_eq!((&b - &b).get().unwrap().range(), Interval::ZERO);
    let square = (&b * &b).get().unwrap();
    assert!(square.to_string().starts_with("4.0 + 4.0 * e(p[0]) + 1.00000000000000"), "{square}");
    assert_eq!(square.range(), interval(1.0, 9.0));
    assert_between((1.0 / (&b * &b)).get().unwrap().range(), [0.111112, 1.0], [0.111, 1.0]);

    let matrix = [[0.5, 1.0], [-0.5, 0.5]];
    let mut x = vec![affine(&set, -1.0, 1.0), affine(&set, -1.0, 1.0)];
    let mut power = [[1.0, 0.0], [0.0, 1.0]];
    for _ in 0..20 {
        x = matvec(2, |i, j| matrix[i][j], &x).unwrap();
        power = matrix.map(|[a, b]: [f64; 2]| [0, 1].map(|j| a * power[0][j] + b * power[1][j]));
        for (form, [a, b]) in x.iter().zip(power) {
            let radius = f64::abs(a) + f64::abs(b);
            assert_between(form.range(), [-radius, radius], [-radius - 1e-13, radius + 1e-13]);
        }
    }
}

#[test]
fn transcendental_functions() {
    let text = "sqr(log2(x+1)) - x*cos(x) - x*atan(x) + cosh(x)";
    assert_between(range_of(text, &[[0.0, 1.0]], AffineChebyshev), [0.7993, 1.2173], [0.2866, 1.6962]);
    let printed = decimal("[-0.7854, 2.5431]");
    assert_between(
        range_of(text, &[[0.0, 1.0]], AffineMinRange),
        [0.7993, 1.2173],
        [printed.lo(), printed.hi()],
    );
}

#[test]
fn data_dependency() {
    let text = "x^8 - 24*x^7 + 252*x^6 - 1512*x^5 + 5670*x^4 - 13608*x^3 + 20412*x^2 - 17496*x + 6561";
    let (ranges, attained) = ([[3.9999, 4.0001]], [0.9992003, 1.0008002]);
    assert_between(range_of(text, &ranges, AffineChebyshev), attained, [0.9779, 1.0257]);
    assert_between(range_of(text, &ranges, AffineMinRange), attained, [0.9445, 1.0627]);
}

#[test]
fn errors_are_best_kept_in_new_symbols_with_chebyshev_lines() {
    for radius in [1.0, 1e-3, 1e-6, 1e-9, 1e-12] {
        let result = |approximation, new_symbols| {
            let set = ParameterSet::new();
            set.set_approximation(approximation);
            set.set_new_symbols(new_symbols);
            let x = &affine(&set, 1e4 - radius, 1e4 + radius);
            let g = &(x * (x + 1.0) * (1.0 / x - 1.0 / (x + 1.0))).get().unwrap();
            let range = (g.sqr() - 2.0 * g).get().unwrap().range();
            assert!(range.contains(-1.0));
            range.rad()
        };
        let best = result(Approximation::Chebyshev, NewSymbols::All);
        assert!(best <= result(Approximation::MinRange, NewSymbols::All));
        assert!(best < 1e-3 * result(Approximation::Chebyshev, NewSymbols::None), "{radius}");
    }
}

/// The radii of 500 steps, each checked against the orbits of the corners.
fn henon(new_symbols: NewSymbols, limit: Option<usize>) -> Vec<f64> {
    let set = ParameterSet::new();
    set.set_new_symbols(new_symbols);
    let mut state = [affine(&set, -1e-5, 1e-5), affine(&set, -1e-5, 1e-5)];
    let mut orbits =
        [[1e-5, 1e-5], [1e-5, -1e-5], [-1e-5, 1e-5], [-1e-5, -1e-5]].map(|corner| corner.map(precise));
    let step = |_| {
        let [x, y] = &state;
        state = [1.0 - decimal("1.057") * x.sqr() + y, decimal("0.3") * x].map(|form| form.get().unwrap());
        if let Some(limit) = limit {
            reduce(&mut state, limit).unwrap();
            assert!(state[0].terms().len() <= limit + 2);
        }
        for orbit in &mut orbits {
            let [x, y] = orbit.clone();
            *orbit = [1u32 - x.clone().square() * 1057u32 / 1000u32 + y, x * 3u32 / 10u32];
            assert!(encloses(state[0].range(), &orbit[0]) && encloses(state[1].range(), &orbit[1]));
        }
        state[0].range().rad().max(state[1].range().rad())
    };
    (0..500).map(step).collect()
}

#[test]
fn the_henon_map_contracts_if_errors_get_symbols() {
    assert!(henon(NewSymbols::All, None)[499] <= 6.3e-8);
    assert!(henon(NewSymbols::Nonlinear, None)[499] <= 6.3e-8);
    assert!([2, 40].into_iter().all(|limit| henon(NewSymbols::All, Some(limit))[499] <= 6.3e-8));
    assert!(henon(NewSymbols::None, None)[100] > 1e100);
}

#[test]
fn the_butterworth_filter_stays_at_a_constant_level() {
    let (set, mut rng) = (ParameterSet::new(), Rng::with_seed(6));
    let weights = |root: Interval| {
        let scale = 101.0 + 10.0 * root;
        [198.0 / scale, (10.0 * root - 101.0) / scale, 100.0 / scale]
    };
    let [a, b, c] = weights(Interval::point(2.0).sqrt());
    let root = precise(2.0).sqrt() * 10u32;
    let mut y = [1.0, 1.0].map(|start| Affine::constant(start.into()).unwrap());
    let (mut plain, mut sample) = ([Interval::ONE; 2], [precise(1.0), precise(1.0)]);
    let inputs: Vec<_> = (0..402).map(|_| affine(&set, -1.0, 1.0)).collect();
    let samples: Vec<_> = (0..402).map(|_| precise(2.0 * rng.f64() - 1.0)).collect();
    let mut radii = Vec::new();
    for (x, s) in inputs.windows(3).zip(samples.windows(3)) {
        let next = (a * &y[1] + b * &y[0] + c * (&x[2] - 2.0 * &x[1] + &x[0])).get().unwrap();
        y = [y[1].clone(), next];
        plain = [plain[1], a * plain[1] + b * plain[0] + c * interval(-4.0, 4.0)];
        let forcing = (s[2].clone() - s[1].clone() * 2u32 + &s[0]) * 100u32;
        let sum = sample[1].clone() * 198u32 + (root.clone() - 101u32) * &sample[0] + forcing;
        sample = [sample[1].clone(), sum / (root.clone() + 101u32)];
        assert!(encloses(y[1].range(), &sample[1]));
        radii.push(y[1].range().rad());
    }
    assert!(radii[399] < 2.3 && (radii[399] - radii[99]).abs() < 1e-3, "{:?}", [radii[99], radii[399]]);
    assert!(plain[1].rad() > 1e100);
}

/// Gaussian elimination with partial pivoting on the augmented `rows`.
fn eliminate<T: Clone>(
    mut rows: Vec<Vec<T>>,
    size: impl Fn(&T) -> f64,
    divide: impl Fn(&T, &T) -> T,
    subtract_product: impl Fn(&T, &T, &T) -> T,
) -> Vec<T> {
    let n = rows.len();
    for k in 0..n {
        let pivot = (k..n).max_by(|&i, &j| size(&rows[i][k]).total_cmp(&size(&rows[j][k]))).unwrap();
        rows.swap(k, pivot);
        let (upper, lower) = rows.split_at_mut(k + 1);
        for row in lower {
            let factor = divide(&row[k], &upper[k][k]);
            for j in k + 1..=n {
                row[j] = subtract_product(&row[j], &factor, &upper[k][j]);
            }
        }
    }
    for k in (0..n).rev() {
        let sum =
            (k + 1..n).fold(rows[k][n].clone(), |sum, j| subtract_product(&sum, &rows[k][j], &rows[j][n]));
        rows[k][n] = divide(&sum, &rows[k][k]);
    }
    rows.into_iter().map(|mut row| row.remove(n)).collect()
}

#[test]
fn gaussian_elimination_keeps_about_six_digits() {
    let (n, set, mut rng) = (20, ParameterSet::new(), Rng::with_seed(7));
    let mut normal = || (0..12).map(|_| rng.f64()).sum::<f64>() - 6.0;
    let spread = |j| if j < n { interval(1.0 - 1e-8, 1.0 + 1e-8) } else { Interval::ONE };
    let rows: Vec<Vec<Interval>> = (0..n).map(|_| (0..=n).map(|j| normal() * spread(j)).collect()).collect();
    let forms = rows.iter().map(|row| row.iter().map(|x| affine(&set, x.lo(), x.hi())).collect()).collect();

    let plain = eliminate(rows.clone(), |x| x.mig(), |&x, &y| x / y, |&x, &y, &z| x - y * z);
    let divide = |x: &Affine, y: &Affine| (x / y).get().unwrap();
    let sharp = eliminate(forms, |x| x.range().mig(), divide, |x, y, z| (x - y * z).get().unwrap());

    let mut corner = |x: &Interval| exact(if rng.bool() { x.lo() } else { x.hi() });
    let mut matrix: Vec<Vec<Rational>> =
        rows.iter().map(|row| row.iter().map(&mut corner).collect()).collect();
    let load = matrix.iter_mut().map(|row| row.remove(n)).collect();
    for (form, value) in sharp.iter().zip(solve_exactly(matrix, load).unwrap()) {
        assert!(encloses(form.range(), &value) && form.range().rad() < 3e-5, "{}", form.range());
    }
    let mut gains: Vec<f64> =
        plain.iter().zip(&sharp).map(|(x, form)| x.rad() / form.range().rad()).collect();
    gains.sort_by(f64::total_cmp);
    // The paper reports six orders of magnitude, for a random matrix that it does not print.
    assert!(gains[n / 2] > 1e6, "{}", gains[n / 2]);
}

#[test]
fn branins_function_is_convex_up_to_radius_1_2_round_its_minimum() {
    let branin = formula("(y - 5.1/(4*pi^2)*x^2 + 5/pi*x - 6)^2 + 10*(1 - 1/(8*pi))*cos(x) + 10");
    let minimum = find_stationary_point(&branin, &[9.0, 2.0]).unwrap();
    let three_pi = rug::Float::with_val(200, rug::float::Constant::Pi) * 3u32;
    assert!(encloses(minimum[0], &three_pi) && encloses(minimum[1], &Rational::from((99, 40))));
    assert!(minimum.iter().all(|x| x.wid() < 1e-13));

    let convex = |radius: f64, arithmetic| {
        let ranges: Vec<_> = minimum.iter().map(|&x| x + interval(-radius, radius)).collect();
        let matrix = hessian(&branin, &ranges, arithmetic).unwrap();
        prove_positive_definite(MatrixView::new(&matrix, 2, 2).unwrap()).is_ok()
    };
    assert!(convex(0.0, Arithmetic::Interval) && convex(1.05, Arithmetic::Interval));
    assert!([1.05, 1.1, 1.15, 1.2].into_iter().all(|radius| convex(radius, AffineChebyshev)));
    // At this distance the function is not convex.
    assert!(!convex(2.0, AffineChebyshev));
}

/// The forms of the paper's figure 1 have `sum v+ = 3`, `sum v- = 5`, and mixed terms that add up to 28.
#[test]
fn the_sharp_product_is_within_the_bound_26() {
    let set = ParameterSet::new();
    let noise: Vec<_> = (0..4).map(|_| affine(&set, -1.0, 1.0)).collect();
    let [x, y] = [[1.0, -2.0, 3.0, -1.0], [3.0, 0.0, -1.0, 2.0]].map(|weights| {
        noise
            .iter()
            .zip(weights)
            .fold(Affine::default(), |sum, (e, weight)| (sum + weight * e).get().unwrap())
    });
    assert_eq!((&x * &y).get().unwrap().range(), interval(-42.0, 42.0));
    set.set_product(Product::Sharp);
    assert_between((&x * &y).get().unwrap().range(), [-20.0, 20.0], [-33.0001, 31.0001]);
}

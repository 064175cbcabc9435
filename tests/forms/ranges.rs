//! Ranges to a tolerance, derivatives, and verified zeros.

use crate::common::{encloses, interval};
use crate::oracle::precise;
use crate::support::{boxed, formula, range_of};
use hansen::formula::Formula;
use hansen::formula::range::{Arithmetic, Tolerance, bound, enclose, gradient, hessian};
use hansen::generalized::{Form, Generalized, ParameterSet};
use hansen::interval::Function;
use hansen::solve::nonlinear::{find_stationary_point, find_zero};
use hansen::{ErrorKind, Interval};

#[test]
fn bisection_brackets_known_ranges_to_the_tolerance() {
    let camel = "(4 - 2.1*x^2 + x^4/3)*x^2 + x*y + (4*y^2 - 4)*y^2";
    for (text, ranges, [least, greatest]) in [
        (camel, &[[-3.0, 3.0], [-2.0, 2.0]][..], [-1.0316284534898774, 162.9]),
        ("(x+y)/(x-y)", &[[1.0, 2.0], [5.0, 10.0]], [-7.0 / 3.0, -11.0 / 9.0]),
        ("x*(1-x)*y*(1-y)*z*(1-z)", &[[0.0, 1.0]; 3], [0.0, 1.0 / 64.0]),
        ("sqrt(abs(x)) + (y - 0.3)^2", &[[-1.0, 4.0], [0.0, 1.0]], [0.0, 2.49]),
        // Intervals cannot tell that this divisor is positive.
        ("1/(x*x - 2*x + 1.25)", &[[-3.0, 3.0]], [1.0 / 16.25, 4.0]),
    ] {
        let bounds = bound(&formula(text), &boxed(ranges), Tolerance::new(1e-6, 0.0)).unwrap();
        assert!(bounds.converged && bounds.outer.wid() - bounds.inner.wid() <= 1e-6, "{text}: {bounds:?}");
        assert!(interval(least + 1e-13, greatest - 1e-13).subset(bounds.outer), "{text}: {bounds:?}");
        assert!(bounds.inner.subset(interval(least - 1e-13, greatest + 1e-13)), "{text}: {bounds:?}");
    }
}

#[test]
fn monotonicity_settles_many_variables_in_one_box() {
    let names: Vec<_> = (0..200).map(|i| format!("x{i}")).collect();
    let text = names.iter().map(|x| format!("{x}^2 - {x}")).collect::<Vec<_>>().join(" + ");
    let mut tolerance = Tolerance::new(0.0, 0.0);
    tolerance.max_boxes = 1;
    let bounds =
        bound(&Formula::parse(&text, &names).unwrap(), &[interval(1.0, 2.0); 200], tolerance).unwrap();
    assert!(bounds.converged && bounds.outer == interval(0.0, 400.0) && bounds.inner == bounds.outer);
}

#[test]
fn a_limit_leaves_valid_bounds_and_a_pole_is_an_error() {
    let mut tolerance = Tolerance::new(1e-12, 0.0);
    tolerance.max_boxes = 101;
    let bounds = bound(&formula("sin(x)^2 + cos(x)^2"), &boxed(&[[0.0, 9.0]]), tolerance).unwrap();
    assert!(!bounds.converged && bounds.outer.contains(1.0) && bounds.inner.subset(Interval::ONE));
    for text in ["1/(x - 0.3)", "log(x*y)", "1/(x^2 + y^2 - 0.7)", "atan2(y - 0.1, -1 - x^2)"] {
        let error = bound(&formula(text), &boxed(&[[-1.0, 2.0]; 2]), Tolerance::new(1e-3, 0.0)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Undefined, "{text}");
    }
}

#[test]
fn derivatives_are_enclosed_and_corners_are_respected() {
    let (cubic, ranges) = (formula("x^2*y - y^3"), boxed(&[[1.0, 2.0], [3.0, 3.0], [0.0, 1.0]]));
    let slopes = gradient(&cubic, &ranges, Arithmetic::Interval).unwrap();
    assert_eq!(slopes, boxed(&[[6.0, 12.0], [-26.0, -23.0], [0.0, 0.0]]));
    let matrix = hessian(&cubic, &ranges[..2], Arithmetic::Interval).unwrap();
    assert_eq!(matrix, boxed(&[[6.0, 6.0], [2.0, 4.0], [2.0, 4.0], [-18.0, -18.0]]));

    let across = boxed(&[[-1.0, 1.0]]);
    for &arithmetic in Arithmetic::ALL {
        assert_eq!(gradient(&formula("abs(x)"), &across, arithmetic).unwrap(), across);
        for text in ["abs(x)", "max(x, 0)", "log(x - 2)"] {
            assert_eq!(
                hessian(&formula(text), &across, arithmetic).unwrap_err().kind(),
                ErrorKind::Undefined
            );
        }
    }
}

#[test]
fn unbounded_ranges_and_overflow_give_unbounded_results() {
    for &arithmetic in Arithmetic::ALL {
        let infinite = f64::INFINITY;
        assert_eq!(range_of("1/(1 + x^2)", &[[-infinite, infinite]], arithmetic), interval(0.0, 1.0));
        assert_eq!(range_of("exp(x)*y", &[[0.0, 1e3], [1.0, 2.0]], arithmetic), interval(1.0, infinite));
        assert!(range_of("atan(exp(x) - y*y)", &[[0.0, 1e3], [0.0, 1e200]], arithmetic).contains(-1.5));
    }
}

#[test]
fn a_long_sum_is_ordinary_input() {
    let names: Vec<_> = (0..100_000).map(|i| format!("x{i}")).collect();
    let sum = Formula::parse(&names.join("+"), &names).unwrap();
    for &arithmetic in Arithmetic::ALL {
        assert_eq!(
            enclose(&sum, &vec![interval(1.0, 2.0); names.len()], arithmetic).unwrap(),
            interval(1e5, 2e5)
        );
    }
}

#[test]
fn zeros_are_verified_to_a_few_ulps_at_any_scale() {
    for scale in ["1", "1e-200", "1e200"] {
        let equations = [formula(&format!("{scale}*(x^2 + y^2 - 4)")), formula("x - y")];
        for x in find_zero(&equations, &[10.0, 0.5]).unwrap() {
            assert!(encloses(x, &precise(2.0).sqrt()) && x.wid() < 2e-15, "{x}");
        }
    }
    // Undamped steps diverge from the first start, and leave the domain from the second.
    assert!(find_zero(&[formula("atan(x)")], &[10.0]).unwrap()[0].contains(0.0));
    assert!(encloses(find_zero(&[formula("log(x) - 1")], &[50.0]).unwrap()[0], &precise(1.0).exp()));
}

#[test]
fn a_discretised_boundary_problem_is_verified() {
    let names: Vec<_> = (1..=100).map(|i| format!("u{i}")).collect();
    let at = |i: usize| if i.is_multiple_of(101) { "0".to_owned() } else { format!("u{i}") };
    let cubic = |i: usize| format!("({i}*(101 - {i}))^3");
    // The solution is u_i = i (101 - i).
    let equation =
        |i| format!("{} - 2*{} + {} + 2 - ({}^3 - {})/1e9", at(i - 1), at(i), at(i + 1), at(i), cubic(i));
    let equations: Vec<_> = (1..=100).map(|i| Formula::parse(&equation(i), &names).unwrap()).collect();
    for (i, u) in (1..).zip(find_zero(&equations, &[1.0; 100]).unwrap()) {
        assert!(u.contains(f64::from(i * (101 - i))) && u.wid() < 1e-9);
    }
}

#[test]
fn what_has_no_simple_zero_is_never_verified() {
    for text in ["x^2 + 1e-300", "x^2", "(x - 0.1)^2", "exp(x)", "1/x", "abs(x) + 1e-320", "x - x"] {
        let kind = find_zero(&[formula(text)], &[0.7]).unwrap_err().kind();
        assert!(matches!(kind, ErrorKind::NotVerified | ErrorKind::Singular), "{text}: {kind:?}");
    }
    let error = find_stationary_point(&formula("log(x) + x"), &[-0.9]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Undefined);
}

/// The chain rule meets zero times infinity here, or a kink just outside the box.
#[test]
fn derivatives_by_a_variable_without_width() {
    for (text, x, derivative) in [
        ("cos(sqrt(x))", 0.0, -0.5),
        ("acos(x)^2", 1.0, -2.0),
        ("sqrt(x)*sqrt(x)*y", 0.0, 1.0),
        ("sqrt(max(x, 0))^2 - sqrt(max(-x, 0))^2", 0.0, 1.0),
        ("abs(x + y) - abs(x - y)", 0.0, 0.0),
        ("abs(x + y) - abs(x - y)", 0.0, 2.0),
    ] {
        for arithmetic in [Arithmetic::Interval, Arithmetic::GeneralizedMinimax, Arithmetic::AffineChebyshev]
        {
            let found = gradient(&formula(text), &boxed(&[[x, x], [0.0, 1.0]]), arithmetic).unwrap();
            assert!(found[0].contains(derivative), "{text}: {found:?}");
        }
    }

    let set = ParameterSet::new();
    let [x, y] =
        [0.0, 1.0].map(|hi| Generalized::variable(&set, set.add(None, interval(0.0, hi)).unwrap()).unwrap());
    let apply = |function, form: &Generalized| form.apply(function).get().unwrap();
    let [sum, difference] = [&x + &y, &x - &y].map(|form| apply(Function::Abs, &form.get().unwrap()));
    let root = apply(Function::Sqrt, &x);
    for (form, derivative) in [
        (apply(Function::Cos, &root), -0.5),
        ((&root * &root).get().unwrap(), 1.0),
        (apply(Function::Sqrt, &apply(Function::Sqr, &x)), 1.0),
        ((&sum - &difference).get().unwrap(), 0.0),
    ] {
        assert!(
            form.terms().any(|term| term.parameter == 0 && term.gradient.contains(derivative)),
            "{form:?}"
        );
    }
}

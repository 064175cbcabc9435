//! The examples of El-Owny's preprint, *Hansen's Generalized Interval Arithmetic Realized in C-XSC*, and
//! of chapter 3 of his thesis. Attained values are rounded inward.

use crate::common::interval;
use crate::support::{assert_between, generalized, range_of};
use hansen::Interval;
use hansen::formula::range::Arithmetic::{GeneralizedMinimax, GeneralizedTaylor};
use hansen::generalized::{ComplexGeneralized, Form, Linearization, ParameterSet};
use hansen::interval::Function;
use num_complex::Complex64;

#[track_caller]
fn in_both(text: &str, ranges: &[[f64; 2]], attained: [f64; 2], printed: [f64; 2]) {
    for arithmetic in [GeneralizedTaylor, GeneralizedMinimax] {
        assert_between(range_of(text, ranges, arithmetic), attained, printed);
    }
}

#[test]
fn preprint_4_1_to_6_1() {
    let (first, second) = ([[1.0, 2.0], [3.0, 4.0]], [[1.0, 2.0], [5.0, 10.0]]);
    in_both("x*y", &first, [3.0, 8.0], [2.5, 8.0]);
    in_both("x/y", &first, [0.25, 0.666666], [0.190476, 0.666667]);
    in_both("x^2", &[[-0.2, 0.3]], [0.0, 0.089999], [-0.0225, 0.09]);
    in_both("(x+y)/(x-y)", &second, [-2.333333, -1.222223], [-2.334, -0.666]);
    let quotient = "(1+x+x^2)/(1+x+2*x^2)";
    in_both(quotient, &[[0.001, 0.003]], [0.99999103, 0.99999900], [0.999990, 1.000001]);
    in_both("exp(x)", &[[1.0, 1.1]], [2.7182819, 3.0041660], [2.7074428, 3.0078595]);

    let x = generalized(&ParameterSet::new(), -0.2, 0.3);
    assert_between((x.sqr() - x.sqr()).get().unwrap().range(), [0.0, 0.0], [-0.0625, 0.0625]);
}

#[test]
fn preprint_4_1_has_the_printed_linear_form() {
    let set = ParameterSet::new();
    let product = (generalized(&set, 1.0, 2.0) * generalized(&set, 3.0, 4.0)).get().unwrap();
    assert_eq!(product.to_string(), "[5.25, 5.25] + [3, 4] * (p[0] - 1.5) + [1.5, 1.5] * (p[1] - 3.5)");
    assert_eq!((product.reduced(), product.range()), (interval(2.5, 8.0), interval(3.0, 8.0)));
    let terms: Vec<_> = product.terms().map(|term| (term.parameter, term.radius, term.gradient)).collect();
    assert_eq!(terms, [(0, 0.5, interval(3.0, 4.0)), (1, 0.5, interval(1.0, 2.0))]);
}

#[test]
fn preprint_8_1_and_8_2() {
    let polynomial = "x^5 - 25.2*x^3 + 24*x - 6*y";
    in_both(
        polynomial,
        &[[1.0, 2.0], [3.0, 4.0]],
        [-145.599, -18.201],
        [-157.3500000000001, 12.99375000000001],
    );
    in_both(
        "sin(x)^3 + x^4",
        &[[0.5, 0.51]],
        [0.17269541, 0.18399295],
        [0.1726250626886523, 0.1840059044076734],
    );
}

/// The preprint's rule for functions gives `[1.093, 1.117]` for the first, and its examples 8.3 and 8.4
/// end at 0.3882 and start at 0.0209.
#[test]
fn the_values_that_the_preprint_misses_are_enclosed() {
    in_both("exp(x/10)", &[[0.0, 2.0]], [1.0, 1.2214], [1.0, 1.22141]);
    let ranges = [[0.19, 0.25], [13.0, 13.5], [-10.7, -10.6]];
    in_both("x*(1+exp(z+y/(1+0.02542*y)))", &ranges, [0.2654, 0.3943], [0.2584, 0.4090]);
    let last = "x*0.39/(1+0.02542*y)^2*exp(z+y/(1+0.02542*y))";
    assert!(range_of(last, &ranges, GeneralizedTaylor).contains(0.01655));
}

#[test]
fn thesis_3_10_and_3_11() {
    for (linearization, function, [lo, hi], printed) in [
        (Linearization::Taylor, Function::Sqrt, [1.0, 4.0], 0.37504),
        (Linearization::Minimax, Function::Sqrt, [1.0, 4.0], 0.08334),
        (Linearization::Taylor, Function::Sin, [2.0, 6.5], 4.50001),
        (Linearization::Minimax, Function::Sin, [2.0, 6.5], 1.641637),
    ] {
        let set = ParameterSet::new();
        set.set_linearization(linearization);
        let x = generalized(&set, lo, hi);
        let difference = (x.apply(function) - x.apply(function)).get().unwrap();
        assert_between(difference.range(), [0.0, 0.0], [-printed, printed]);
    }
}

fn complex(set: &ParameterSet, [a, b, c, d]: [f64; 4]) -> ComplexGeneralized {
    ComplexGeneralized::new(&generalized(set, a, b), &generalized(set, c, d)).unwrap()
}

#[test]
fn thesis_3_12_to_3_14() {
    for linearization in [Linearization::Taylor, Linearization::Minimax] {
        let set = ParameterSet::new();
        set.set_linearization(linearization);
        let (z, w) = (&complex(&set, [1.0, 2.0, 3.0, 4.0]), &complex(&set, [4.0, 5.0, 5.0, 6.0]));
        for (difference, [re, im]) in [(z * w - z * w, [1.0, 1.0]), (z / w - z / w, [0.092, 0.089])] {
            let range = difference.get().unwrap().range();
            assert_between(range.re, [0.0, 0.0], [-re, re]);
            assert_between(range.im, [0.0, 0.0], [-im, im]);
        }

        // The thesis prints about 1 for this quotient.
        let (z, w) = (&complex(&set, [1.0, 1.05, 2.0, 2.2]), &complex(&set, [3.0, 3.1, 4.0, 4.05]));
        let range = ((z + w) / (z - w)).get().unwrap().range();
        let plain = (z.range() + w.range()) / (z.range() - w.range());
        assert!(range.contains(Complex64::new(-2.567, -0.584)) && range.subset(plain) && range != plain);
    }
}

#[test]
fn a_form_costs_only_the_parameters_it_depends_on() {
    let set = ParameterSet::new();
    let forms: Vec<_> = (0..100_000).map(|_| generalized(&set, 1.0, 2.0)).collect();
    let form = (&forms[7] * &forms[99_999] / &forms[50_000]).apply(Function::Exp).get().unwrap();
    assert_eq!(form.terms().map(|term| term.parameter).collect::<Vec<_>>(), [7, 50_000, 99_999]);
    assert_eq!((&forms[7] / &forms[7]).get().unwrap().range(), Interval::ONE);
}

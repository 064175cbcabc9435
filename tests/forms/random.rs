//! High-precision samples of random expressions lie in every form, not only in its range.

use crate::common::interval;
use crate::oracle::{PRECISION, precise};
use crate::programs::{Step, extend, random_point, random_range, run_complex, run_real, texts};
use fastrand::Rng;
use hansen::Interval;
use hansen::affine::{Affine, Approximation, NewSymbols, Product};
use hansen::formula::Formula;
use hansen::formula::range::{Arithmetic, Tolerance, bound, enclose, gradient, hessian};
use hansen::generalized::{ComplexGeneralized, Form, Generalized, Linearization, ParameterSet};
use hansen::interval::Function;
use rug::{Complex, Float};

const SAMPLES: usize = 6;
const CASES: u64 = 2500;

/// Some parameters, and after them two constants: an interval and a number.
struct Inputs {
    rng: Rng,
    set: ParameterSet,
    ranges: Vec<Interval>,
    count: usize,
}

impl Inputs {
    /// One case in eight lies near underflow or overflow.
    fn new(seed: u64, count: usize) -> Self {
        let mut rng = Rng::with_seed(seed);
        let scales = [1e-318, 1e-300, 1e-160, 1e12, 1e154, 1e300, 1e307];
        let scale = if seed % 8 == 7 { rng.choice(scales).unwrap() } else { 1.0 };
        let mut ranges: Vec<_> = (0..=count).map(|_| random_range(&mut rng, scale)).collect();
        ranges.push(Interval::point(rng.choice([0.1, 0.5, 1.0, 2.5, 3.0, -1.7]).unwrap()));
        let set = ParameterSet::new();
        for &range in &ranges[..count] {
            set.add(None, range).unwrap();
        }
        Self { rng, set, ranges, count }
    }

    fn forms<F: Form>(&self, variable: impl Fn(&ParameterSet, usize) -> hansen::Result<F>) -> Vec<F> {
        let form = |i| if i < self.count { variable(&self.set, i) } else { F::constant(self.ranges[i]) };
        (0..self.ranges.len()).map(|i| form(i).unwrap()).collect()
    }

    fn point(&mut self) -> Vec<Float> {
        self.ranges.iter().map(|&range| precise(random_point(&mut self.rng, range))).collect()
    }

    fn deviation(&self, point: &[Float], parameter: usize) -> Float {
        point[parameter].clone() - self.ranges[parameter].mid()
    }
}

/// Whether `value` lies between the bounds, but for the reference's own rounding errors. A value that
/// overflows even MPFR says nothing.
fn between(lo: &Float, value: &Float, hi: &Float, size: &Float) -> bool {
    let slack = (value.clone().abs() + size) >> (PRECISION / 2);
    !value.is_finite() || *lo <= value.clone() + &slack && value.clone() - &slack <= *hi
}

fn within(range: Interval, value: &Float, size: &Float) -> bool {
    between(&precise(range.lo()), value, &precise(range.hi()), size)
}

/// The largest value so far, to which the reference's errors are relative.
fn size_of<'a>(values: impl IntoIterator<Item = &'a Float>) -> Float {
    values.into_iter().fold(precise(0.0), |size, value| size.max(&value.clone().abs()))
}

/// Whether `value` lies in `centre + sum coefficient * deviation`.
fn in_linear_form(
    centre: Interval,
    terms: impl Iterator<Item = (Interval, Float)>,
    value: &Float,
    size: &Float,
) -> bool {
    let (mut lo, mut hi) = (precise(centre.lo()), precise(centre.hi()));
    for (coefficient, deviation) in terms.filter(|(_, deviation)| *deviation != 0) {
        let ends = [coefficient.lo(), coefficient.hi()].map(|end| deviation.clone() * end);
        lo += ends[0].clone().min(&ends[1]);
        hi += ends[0].clone().max(&ends[1]);
    }
    between(&lo, value, &hi, size)
}

fn in_generalized(form: &Generalized, inputs: &Inputs, point: &[Float], value: &Float, size: &Float) -> bool {
    let terms = form.terms().map(|term| (term.coefficient, inputs.deviation(point, term.parameter)));
    form.range().subset(form.plain().intersection(form.reduced()))
        && within(form.range(), value, size)
        && in_linear_form(form.centre(), terms, value, size)
}

/// Huge arguments make the references slow and say nothing more.
fn tame(seed: u64, range: Interval) -> bool {
    range.mag() < 1e6 || seed % 8 == 7 && range.is_common_interval()
}

#[test]
fn generalized_forms_contain_their_samples_and_difference_quotients() {
    let mut checked = 0;
    for seed in 0..2 * CASES {
        let mut inputs = Inputs::new(seed, 1 + seed as usize % 3);
        inputs.set.set_linearization(if seed < CASES {
            Linearization::Taylor
        } else {
            Linearization::Minimax
        });
        let mut forms = inputs.forms(Generalized::variable);
        let steps = extend(&mut inputs.rng, &mut forms, 10, |form| tame(seed, form.range()));
        for _ in 0..SAMPLES / 2 {
            let (point, parameter) = (inputs.point(), inputs.rng.usize(..inputs.count));
            let mut moved = point.clone();
            moved[parameter] = inputs.point().swap_remove(parameter);
            let distance = moved[parameter].clone() - &point[parameter];
            let (values, others) = (run_real(&steps, point.to_vec()), run_real(&steps, moved.to_vec()));
            for (i, form) in forms.iter().enumerate() {
                let size = size_of(values[..i].iter().chain(&others[..i]));
                assert!(
                    in_generalized(form, &inputs, &point, &values[i], &size),
                    "seed {seed}, value {i}: {form}"
                );
                let slope = form.terms().filter(|term| term.parameter == parameter);
                let change = others[i].clone() - &values[i];
                let terms = slope.map(|term| (term.gradient, distance.clone()));
                let size = size + values[i].clone().abs();
                assert!(in_linear_form(Interval::ZERO, terms, &change, &size), "seed {seed}, gradient {i}");
                checked += usize::from(values[i].is_finite() && i >= inputs.ranges.len());
            }
        }
    }
    assert!(checked > 100_000, "only {checked} samples");
}

/// The printed rule for a function multiplies each coefficient by the whole gradient of the result.
#[test]
fn the_check_catches_the_rule_that_applies_the_inner_derivative_twice() {
    let (mut caught, mut tried) = (0, 0);
    for seed in (0..400).filter(|seed| seed % 8 != 7) {
        let mut inputs = Inputs::new(seed, 2);
        let mut forms = inputs.forms(Generalized::variable);
        let mut steps = extend(&mut inputs.rng, &mut forms, 4, |form| form.range().mag() < 100.0);
        let inner = forms.last().unwrap();
        steps.push(Step::Apply(Function::Exp, forms.len() - 1));
        let outer = inner.reduced().exp();
        let holds = |inputs: &Inputs, point: &[Float], twice: bool| {
            let terms = inner.terms().map(|term| {
                let factor = if twice { outer * term.gradient } else { outer };
                (factor * term.coefficient, inputs.deviation(point, term.parameter))
            });
            let values = run_real(&steps, point.to_vec());
            in_linear_form(inner.centre().exp(), terms, values.last().unwrap(), &size_of(&values))
        };
        let points: Vec<_> = (0..SAMPLES).map(|_| inputs.point()).collect();
        assert!(points.iter().all(|point| holds(&inputs, point, false)), "seed {seed}: the right rule fails");
        caught += usize::from(points.iter().any(|point| !holds(&inputs, point, true)));
        tried += 1;
    }
    assert!(4 * caught > tried, "caught in {caught} of {tried} cases");
}

#[test]
fn affine_forms_contain_their_samples_in_every_mode() {
    let mut checked = 0;
    for seed in 0..2 * CASES {
        let mut inputs = Inputs::new(seed, 1 + seed as usize % 3);
        let Inputs { rng, set, .. } = &mut inputs;
        set.set_approximation(rng.choice([Approximation::MinRange, Approximation::Chebyshev]).unwrap());
        set.set_product(rng.choice([Product::Fast, Product::Sharp]).unwrap());
        set.set_new_symbols(rng.choice([NewSymbols::All, NewSymbols::Nonlinear, NewSymbols::None]).unwrap());
        let mut forms = inputs.forms(Affine::variable);
        let steps = extend(&mut inputs.rng, &mut forms, 12, |form| tame(seed, form.range()));
        for _ in 0..SAMPLES {
            let point = inputs.point();
            let values = run_real(&steps, point.to_vec());
            for (i, form) in forms.iter().enumerate() {
                let size = size_of(&values[..i]);
                let terms =
                    form.terms().map(|(symbol, coefficient)| match inputs.ranges.get(symbol as usize) {
                        Some(range) => {
                            (coefficient.into(), inputs.deviation(&point, symbol as usize) / range.rad())
                        }
                        None => (interval(-1.0, 1.0), precise(coefficient)),
                    });
                let terms = terms.chain([(interval(-1.0, 1.0), precise(form.error()))]);
                assert!(within(form.range(), &values[i], &size), "seed {seed}, value {i}: {}", form.range());
                assert!(
                    in_linear_form(form.centre().into(), terms, &values[i], &size),
                    "seed {seed}, {i}: {form}"
                );
                checked += usize::from(values[i].is_finite() && i >= inputs.ranges.len());
            }
        }
    }
    assert!(checked > 200_000, "only {checked} samples");
}

#[test]
fn complex_forms_contain_their_samples() {
    let mut checked = 0;
    for seed in (0..CASES).filter(|seed| seed % 8 != 7) {
        let mut inputs = Inputs::new(seed, 4);
        inputs.set.set_linearization(if seed % 2 == 0 {
            Linearization::Taylor
        } else {
            Linearization::Minimax
        });
        let parts = inputs.forms(Generalized::variable);
        let mut forms: Vec<_> =
            parts.chunks(2).map(|z| ComplexGeneralized::new(&z[0], &z[1]).unwrap()).collect();
        let moderate = |z: &ComplexGeneralized| z.range().abs().hi() < 100.0 && z.range().abs().hi() > 1e-20;
        let steps = extend(&mut inputs.rng, &mut forms, 6, moderate);
        for _ in 0..SAMPLES / 2 {
            let point = inputs.point();
            let numbers = point.chunks(2).map(|z| Complex::with_val(PRECISION, (&z[0], &z[1])));
            for (i, (form, value)) in forms.iter().zip(run_complex(&steps, numbers.collect())).enumerate() {
                for (part, value) in [(form.re(), value.real()), (form.im(), value.imag())] {
                    assert!(
                        in_generalized(part, &inputs, &point, value, &precise(1.0)),
                        "seed {seed}, value {i}"
                    );
                    checked += usize::from(value.is_finite() && i >= 3);
                }
            }
        }
    }
    assert!(checked > 40_000, "only {checked} samples");
}

#[test]
fn formulas_and_their_derivatives_contain_their_samples_in_every_arithmetic() {
    let mut second_derivatives = 0;
    for seed in (0..CASES / 2).filter(|seed| seed % 8 != 7) {
        let mut inputs = Inputs::new(seed, 2);
        let mut forms = inputs.forms(Generalized::variable);
        let steps = extend(&mut inputs.rng, &mut forms, 6, |form| form.plain().mag() < 1e6);
        let names = ["a", "b", "c", "d"];
        let text = texts(&steps, names.map(String::from).to_vec()).pop().unwrap();
        let formula = Formula::parse(&text, &names).unwrap();
        let (ranges, point) = (inputs.ranges.clone(), inputs.point());
        let Ok(plain) = enclose(&formula, &ranges, Arithmetic::Interval) else { continue };
        let value = |a: &Float, b: &Float| {
            run_real(&steps, vec![a.clone(), b.clone(), point[2].clone(), point[3].clone()]).pop().unwrap()
        };
        // Divided differences are means of derivatives over the box.
        let other = inputs.point();
        let (across, up) = (other[0].clone() - &point[0], other[1].clone() - &point[1]);
        let difference = |b: &Float| (value(&other[0], b) - value(&point[0], b)) / &across;
        let (first, mixed) = (difference(&point[1]), (difference(&other[1]) - difference(&point[1])) / &up);
        let (sample, size) = (value(&point[0], &point[1]), precise(1e6));

        for &arithmetic in Arithmetic::ALL {
            let range = enclose(&formula, &ranges, arithmetic).unwrap();
            assert!(
                within(range, &sample, &size) && range.subset(plain),
                "{text} in {arithmetic:?}: {range}"
            );
            assert!(within(gradient(&formula, &ranges, arithmetic).unwrap()[0], &first, &size), "{text}");
            if let Ok(matrix) = hessian(&formula, &ranges, arithmetic) {
                assert!(
                    matrix[1] == matrix[4] && within(matrix[1], &mixed, &size),
                    "{text} in {arithmetic:?}"
                );
                second_derivatives += usize::from(mixed.is_normal());
            }
        }
        let mut tolerance = Tolerance::new(0.0, 1e-3);
        tolerance.max_boxes = 50;
        let bounds = bound(&formula, &ranges, tolerance).unwrap();
        assert!(within(bounds.outer, &sample, &size), "{text}: {}", bounds.outer);
        let sharp = enclose(&formula, &ranges, Arithmetic::AffineChebyshev).unwrap();
        assert!(bounds.inner.subset(sharp.intersection(bounds.outer)), "{text}: {}", bounds.inner);
    }
    assert!(second_derivatives > 200, "only {second_derivatives} second derivatives");
}

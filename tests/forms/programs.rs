//! Random expressions that reuse their subexpressions, as the dependency problem needs.

use crate::common::interval;
use crate::oracle::{self, precise};
use fastrand::Rng;
use hansen::approximation::{Form, Operation};
use hansen::interval::{BinaryFunction, Function};
use hansen::{ErrorKind, Interval};
use rug::ops::Pow;
use rug::{Complex, Float};

/// An operation on earlier values, by their positions.
pub type Step = Operation<usize>;

pub fn with_operands<T>(step: Step, value: impl Fn(usize) -> T) -> Operation<T> {
    match step {
        Step::Copy(x) => Operation::Copy(value(x)),
        Step::Neg(x) => Operation::Neg(value(x)),
        Step::Add(x, y) => Operation::Add(value(x), value(y)),
        Step::Sub(x, y) => Operation::Sub(value(x), value(y)),
        Step::Mul(x, y) => Operation::Mul(value(x), value(y)),
        Step::Div(x, y) => Operation::Div(value(x), value(y)),
        Step::Pown(x, n) => Operation::Pown(value(x), n),
        Step::Apply(function, x) => Operation::Apply(function, value(x)),
        Step::ApplyBinary(function, x, y) => Operation::ApplyBinary(function, value(x), value(y)),
        other => panic!("{other:?} is not generated"),
    }
}

/// From 1e-14 to several units wide, times `scale`; now and then a point, one ulp, or ending at 0.
pub fn random_range(rng: &mut Rng, scale: f64) -> Interval {
    let lo = (6.0 * rng.f64() - 3.0) * scale;
    let exponent = if rng.bool() { 0.8 - 2.0 * rng.f64() } else { 0.8 - 14.8 * rng.f64() };
    let width = 10f64.powf(exponent) * scale;
    match rng.u8(..24) {
        0 => interval(lo, lo),
        1 => interval(lo, lo.next_up()),
        2 => interval(0.0, width),
        3 => interval(-width, width),
        _ => interval(lo, lo + width),
    }
}

pub fn random_point(rng: &mut Rng, range: Interval) -> f64 {
    match rng.u8(..4) {
        0 => range.lo(),
        1 => range.hi(),
        _ => (range.lo() + rng.f64() * (range.hi() - range.lo())).clamp(range.lo(), range.hi()),
    }
}

fn random_step(rng: &mut Rng, count: usize) -> Step {
    let (x, y) = (rng.usize(..count).max(rng.usize(..count)), rng.usize(..count));
    match rng.u8(..20) {
        0 => Step::Neg(x),
        1..=2 => Step::Add(x, y),
        3..=5 => Step::Sub(x, y),
        6..=8 => Step::Mul(x, y),
        9..=10 => Step::Div(x, y),
        11..=12 => Step::Pown(x, rng.i64(-4..=7)),
        13..=14 => Step::ApplyBinary(*rng.choice(BinaryFunction::ALL).unwrap(), x, y),
        _ => Step::Apply(*rng.choice(Function::ALL).unwrap(), x),
    }
}

/// Appends up to `length` results to `forms`, and gives the steps. It skips those that are refused,
/// and those whose result `keep` rejects.
pub fn extend<F: Form>(
    rng: &mut Rng,
    forms: &mut Vec<F>,
    length: usize,
    keep: impl Fn(&F) -> bool,
) -> Vec<Step> {
    let mut steps = Vec::new();
    for _ in 0..length {
        let step = random_step(rng, forms.len());
        // A handle that held something else must be overwritten entirely.
        let mut result = forms[rng.usize(..forms.len())].clone();
        match result.assign(with_operands(step, |i| &forms[i])) {
            Ok(()) if keep(&result) => {
                forms.push(result);
                steps.push(step);
            }
            Ok(()) => {}
            Err(error) => assert!(matches!(error.kind(), ErrorKind::Undefined | ErrorKind::InvalidArgument)),
        }
    }
    steps
}

macro_rules! run {
    ($steps:expr, $values:expr, $apply:expr, $binary:expr) => {{
        let mut values = $values;
        for &step in $steps {
            let value = match with_operands(step, |i| values[i].clone()) {
                Operation::Neg(x) => -x,
                Operation::Add(x, y) => x + y,
                Operation::Sub(x, y) => x - y,
                Operation::Mul(x, y) => x * y,
                Operation::Div(x, y) => x / y,
                Operation::Pown(x, n) => x.pow(n as i32),
                Operation::Apply(function, x) => $apply(function, x),
                Operation::ApplyBinary(function, x, y) => $binary(function, x, &y),
                other => panic!("{other:?} is not generated"),
            };
            values.push(value);
        }
        values
    }};
}

pub fn run_real(steps: &[Step], inputs: Vec<Float>) -> Vec<Float> {
    run!(steps, inputs, oracle::real, oracle::binary)
}

pub fn run_complex(steps: &[Step], inputs: Vec<Complex>) -> Vec<Complex> {
    // Adding 0 turns -0 into +0: a cut belongs to the upper half-plane.
    let zero = || (precise(0.0), precise(0.0));
    let upper = |z: Complex| z + Complex::with_val(oracle::PRECISION, zero());
    run!(steps, inputs, |function, z| oracle::complex(function, upper(z)), |_, z, w| upper(z).pow(w))
}

/// The text of every value, after those of the inputs.
pub fn texts(steps: &[Step], mut texts: Vec<String>) -> Vec<String> {
    for &step in steps {
        let text = match with_operands(step, |i| &texts[i]) {
            Operation::Neg(x) => format!("(-{x})"),
            Operation::Add(x, y) => format!("({x} + {y})"),
            Operation::Sub(x, y) => format!("({x} - {y})"),
            Operation::Mul(x, y) => format!("({x} * {y})"),
            Operation::Div(x, y) => format!("({x} / {y})"),
            Operation::Pown(x, n) => format!("({x}^({n}))"),
            Operation::Apply(function, x) => format!("{}({x})", function.name()),
            Operation::ApplyBinary(function, x, y) => format!("{}({x}, {y})", function.name()),
            other => panic!("{other:?} is not generated"),
        };
        texts.push(text);
    }
    texts
}

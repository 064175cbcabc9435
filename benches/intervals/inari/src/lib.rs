//! inari's operations, inlined into loops that the benchmark times.

use inari::Interval;
use std::hint::black_box;

pub struct Operands {
    pairs: Vec<(Interval, Interval)>,
    out: Vec<Interval>,
}

/// # Safety
/// `a` and `b` point to `count` pairs of bounds.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inari_operands(
    count: usize,
    a: *const [f64; 2],
    b: *const [f64; 2],
) -> Box<Operands> {
    let read = |array: *const [f64; 2], i| {
        let [lo, hi] = unsafe { *array.add(i) };
        Interval::try_from((lo, hi)).unwrap()
    };
    let pairs = (0..count).map(|i| (read(a, i), read(b, i))).collect();
    Box::new(Operands { pairs, out: vec![Interval::EMPTY; count] })
}

#[unsafe(no_mangle)]
pub extern "C" fn inari_free(_: Box<Operands>) {}

macro_rules! loops {
    ($($name:ident $operation:expr;)+) => {$(
        #[unsafe(no_mangle)]
        pub extern "C" fn $name(operands: &mut Operands) {
            let operation: fn(Interval, Interval) -> Interval = $operation;
            for (out, &(a, b)) in operands.out.iter_mut().zip(&operands.pairs) {
                *out = operation(a, b);
            }
            black_box(operands);
        }
    )+};
}

loops! {
    inari_add |a, b| a + b;
    inari_mul |a, b| a * b;
    inari_div |a, b| a / b;
    inari_sqrt |a, _| a.sqrt();
    inari_exp |a, _| a.exp();
    inari_log |a, _| a.ln();
    inari_sin |a, _| a.sin();
}

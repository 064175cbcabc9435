//! The elementary functions in MPFR and MPC.

use hansen::interval::{BinaryFunction, Function};
use rug::float::Constant;
use rug::ops::Pow;
use rug::{Complex, Float};

pub const PRECISION: u32 = 400;

pub fn precise(x: f64) -> Float {
    Float::with_val(PRECISION, x)
}

fn half_pi() -> Float {
    Float::with_val(PRECISION, Constant::Pi) / 2
}

/// The functions that both libraries have under the same name, or that follow from those.
macro_rules! shared {
    ($function:expr, $x:expr, $($others:tt)+) => {
        match $function {
            Function::Sqr => $x.square(),
            Function::Sqrt => $x.sqrt(),
            Function::Recip => $x.recip(),
            Function::Abs => $x.abs(),
            Function::Exp => $x.exp(),
            Function::Exp2 => ($x * precise(2.0).ln()).exp(),
            Function::Exp10 => ($x * precise(10.0).ln()).exp(),
            Function::Log => $x.ln(),
            Function::Log2 => $x.ln() / precise(2.0).ln(),
            Function::Log10 => $x.log10(),
            Function::Sin => $x.sin(),
            Function::Cos => $x.cos(),
            Function::Tan => $x.tan(),
            Function::Cot => $x.tan().recip(),
            Function::Sec => $x.cos().recip(),
            Function::Csc => $x.sin().recip(),
            Function::Asin => $x.asin(),
            Function::Acos => $x.acos(),
            Function::Atan => $x.atan(),
            Function::Acot => half_pi() - $x.atan(),
            Function::Asec => $x.recip().acos(),
            Function::Acsc => $x.recip().asin(),
            Function::Sinh => $x.sinh(),
            Function::Cosh => $x.cosh(),
            Function::Tanh => $x.tanh(),
            Function::Coth => $x.tanh().recip(),
            Function::Asinh => $x.asinh(),
            Function::Acosh => $x.acosh(),
            Function::Atanh => $x.atanh(),
            Function::Acoth => $x.recip().atanh(),
            $($others)+
            other => panic!("no reference for {other:?}"),
        }
    };
}

pub fn real(function: Function, x: Float) -> Float {
    match function {
        Function::Exp2 => x.exp2(),
        Function::Exp10 => x.exp10(),
        Function::Log2 => x.log2(),
        Function::Acot => precise(1.0).atan2(&x),
        _ => shared!(function, x,
            Function::Expm1 => x.exp_m1(),
            Function::Log1p => x.ln_1p(),
            Function::Erf => x.erf(),
            Function::Erfc => x.erfc(),
        ),
    }
}

pub fn complex(function: Function, z: Complex) -> Complex {
    shared!(function, z,
        Function::Expm1 => z.exp() - 1u32,
        Function::Log1p => (z + 1u32).ln(),
    )
}

pub fn binary(function: BinaryFunction, x: Float, y: &Float) -> Float {
    match function {
        BinaryFunction::Pow => x.pow(y),
        // Adding 0 turns -0 into +0: the negative axis has the angle pi.
        BinaryFunction::Atan2 => (x + precise(0.0)).atan2(y),
        BinaryFunction::Hypot => x.hypot(y),
        BinaryFunction::Min => x.min(y),
        BinaryFunction::Max => x.max(y),
        other => panic!("no reference for {other:?}"),
    }
}

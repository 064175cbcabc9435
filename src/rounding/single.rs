//! One interval operation in a few instructions, for calls from outside. None changes the rounding
//! mode, which stalls some processors for 30 ns.

use super::upward::Operation;

/// Bounds that travel in two registers.
#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct Pair(pub(crate) f64, pub(crate) f64);

/// An operation for any operands, in any floating-point state.
pub(crate) type General = extern "C" fn(Pair, Pair) -> Pair;

/// The result of `general`, which is called only for unusual operands, states and processors.
#[inline(always)]
pub(crate) fn single(operation: Operation, a: Pair, b: Pair, general: General) -> Pair {
    #[cfg(target_arch = "x86_64")]
    {
        use super::dispatch::{AVX2, AVX512, path_so_far};
        use super::stateless::{product, sum};
        // SAFETY: the processor has the instructions of the path.
        let quick = unsafe {
            match (path_so_far(), operation) {
                (AVX512, _) => super::embedded::apply(operation, a, b),
                (AVX2, Operation::Add) => sum(a, b),
                (AVX2, Operation::Sub) => sum(a, Pair(-b.1, -b.0)),
                (AVX2, Operation::Mul) => product(a, b),
                // Two integer divisions would take longer than reading the state does.
                (AVX2, Operation::Div) => super::environment::is_default().then(|| quotient(a, b, general)),
                _ => None,
            }
        };
        if let Some(result) = quick {
            return result;
        }
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = operation;
    general(a, b)
}

/// Computes `[-lo, hi]` to nearest, and steps up where the exact remainder is positive. The divisor is
/// made positive; then a positive lane takes its least member, and a negative one its greatest.
#[cfg(target_arch = "x86_64")]
#[inline(never)]
#[target_feature(enable = "avx2,fma")]
extern "C" fn quotient(a: Pair, b: Pair, general: General) -> Pair {
    use super::power_of_two;
    use std::arch::x86_64::*;

    /// From this magnitude on, the remainder of a quotient is a double.
    const LEAST: f64 = power_of_two(-900);
    /// `x + STEP |x|`, rounded once, is the double above a normal `x` (Rump, Zimmermann, Boldo and
    /// Melquiond, Computing predecessor and successor in rounding to nearest).
    const STEP: f64 = power_of_two(-53).next_up();

    if a.0 <= a.1 && b.0 <= b.1 && b.0 * b.1 > 0.0 {
        let (abs, swapped) = (|x| _mm_andnot_pd(_mm_set1_pd(-0.0), x), |x| _mm_permute_pd::<1>(x));
        let (x, y) = (_mm_xor_pd(_mm_setr_pd(a.0, a.1), _mm_setr_pd(-0.0, 0.0)), _mm_setr_pd(b.0, b.1));
        let x = _mm_blendv_pd(x, swapped(x), y);
        let (y, other) = (abs(y), swapped(abs(y)));
        let y = _mm_blendv_pd(_mm_min_pd(y, other), _mm_max_pd(y, other), x);
        let nearest = _mm_div_pd(x, y);
        if _mm_movemask_pd(_mm_cmpge_pd(_mm_min_pd(abs(x), abs(nearest)), _mm_set1_pd(LEAST))) == 3 {
            let is_below = _mm_cmpgt_pd(_mm_fnmadd_pd(nearest, y, x), _mm_setzero_pd());
            let upward = _mm_fmadd_pd(abs(nearest), _mm_and_pd(is_below, _mm_set1_pd(STEP)), nearest);
            let bounds = _mm_addsub_pd(_mm_setzero_pd(), upward);
            let (lo, hi) = (_mm_cvtsd_f64(bounds), _mm_cvtsd_f64(swapped(bounds)));
            // An infinite operand or an overflow on the way has made a lane NaN.
            if lo <= hi {
                return Pair(lo, hi);
            }
        }
    }
    general(a, b)
}

//! One interval operation in a few vector instructions, for calls from outside.
//!
//! The bounds are kept as `[-lo, hi]`, computed to nearest, and stepped up where the exact error is
//! positive. Changing the rounding mode instead stalls some processors for 30 ns.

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
    if super::dispatch::uses_avx2_already() && super::environment::is_default() {
        // SAFETY: the processor has AVX2 and FMA.
        return unsafe {
            match operation {
                Operation::Add => avx2::sum::<false>(a, b, general),
                Operation::Sub => avx2::sum::<true>(a, b, general),
                Operation::Mul | Operation::AddProduct => avx2::product(a, b, general),
                Operation::Div => avx2::quotient(a, b, general),
            }
        };
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = operation;
    general(a, b)
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use super::{General, Pair};
    use crate::rounding::power_of_two;
    use std::arch::x86_64::*;

    /// From this magnitude on, the error of a product and the remainder of a quotient are doubles.
    const LEAST: f64 = power_of_two(-900);
    /// `x + STEP |x|`, rounded once, is the double above a normal `x` (Rump, Zimmermann, Boldo and
    /// Melquiond, Computing predecessor and successor in rounding to nearest).
    const STEP: f64 = power_of_two(-53).next_up();

    #[inline]
    #[target_feature(enable = "avx2,fma")]
    fn negated_lower(x: Pair) -> __m128d {
        _mm_xor_pd(_mm_setr_pd(x.0, x.1), _mm_setr_pd(-0.0, 0.0))
    }

    #[inline]
    #[target_feature(enable = "avx2,fma")]
    fn swapped(x: __m128d) -> __m128d {
        _mm_permute_pd::<1>(x)
    }

    #[inline]
    #[target_feature(enable = "avx2,fma")]
    fn abs(x: __m128d) -> __m128d {
        _mm_andnot_pd(_mm_set1_pd(-0.0), x)
    }

    #[inline]
    #[target_feature(enable = "avx2,fma")]
    fn rounded_up(nearest: __m128d, error: __m128d) -> __m128d {
        let step = _mm_and_pd(_mm_cmpgt_pd(error, _mm_setzero_pd()), _mm_set1_pd(STEP));
        _mm_fmadd_pd(abs(nearest), step, nearest)
    }

    /// `[lo, hi]` with `+0` for a zero. An infinite operand or an overflow on the way has made a lane NaN.
    #[inline]
    #[target_feature(enable = "avx2,fma")]
    fn finished(upward: __m128d) -> Option<Pair> {
        let bounds = _mm_addsub_pd(_mm_setzero_pd(), upward);
        let (lo, hi) = (_mm_cvtsd_f64(bounds), _mm_cvtsd_f64(swapped(bounds)));
        (lo <= hi).then_some(Pair(lo, hi))
    }

    #[inline]
    #[target_feature(enable = "avx2,fma")]
    fn is_large(x: __m128d) -> bool {
        _mm_movemask_pd(_mm_cmpge_pd(x, _mm_set1_pd(LEAST))) == 3
    }

    #[inline(never)]
    #[target_feature(enable = "avx2,fma")]
    pub(super) extern "C" fn sum<const SUBTRACT: bool>(a: Pair, b: Pair, general: General) -> Pair {
        if a.0 <= a.1 && b.0 <= b.1 {
            let (x, y) =
                (negated_lower(a), if SUBTRACT { swapped(negated_lower(b)) } else { negated_lower(b) });
            let sum = _mm_add_pd(x, y);
            let from_y = _mm_sub_pd(sum, x);
            let error = _mm_add_pd(_mm_sub_pd(x, _mm_sub_pd(sum, from_y)), _mm_sub_pd(y, from_y));
            // A finite sum has a NaN error if a step of its computation overflows.
            if let Some(result) = finished(_mm_fmadd_pd(error, _mm_setzero_pd(), rounded_up(sum, error))) {
                return result;
            }
        }
        general(a, b)
    }

    /// Each of `[-lo, hi]` and `[-hi, lo]` is multiplied by the bound of `b` that makes it greatest.
    #[inline(never)]
    #[target_feature(enable = "avx2,fma")]
    pub(super) extern "C" fn product(a: Pair, b: Pair, general: General) -> Pair {
        if a.0 <= a.1 && b.0 <= b.1 {
            let (least, greatest) = (_mm_set1_pd(b.0), _mm_set1_pd(b.1));
            let (x, t) = (negated_lower(a), negated_lower(Pair(a.1, a.0)));
            let (y, u) = (_mm_blendv_pd(greatest, least, x), _mm_blendv_pd(greatest, least, t));
            let (first, second) = (_mm_mul_pd(x, y), _mm_mul_pd(t, u));
            let (first_up, second_up) = (
                rounded_up(first, _mm_fmsub_pd(x, y, first)),
                rounded_up(second, _mm_fmsub_pd(t, u, second)),
            );
            // The maximum would drop a NaN, which the sum keeps.
            let sizes = _mm_fmadd_pd(
                _mm_add_pd(first, second),
                _mm_setzero_pd(),
                _mm_min_pd(abs(first), abs(second)),
            );
            if is_large(sizes)
                && let Some(result) = finished(_mm_max_pd(first_up, second_up))
            {
                return result;
            }
        }
        general(a, b)
    }

    /// Makes the divisor positive; then a positive lane takes its least member, a negative its greatest.
    #[inline(never)]
    #[target_feature(enable = "avx2,fma")]
    pub(super) extern "C" fn quotient(a: Pair, b: Pair, general: General) -> Pair {
        if a.0 <= a.1 && b.0 <= b.1 && b.0 * b.1 > 0.0 {
            let (x, y) = (negated_lower(a), _mm_setr_pd(b.0, b.1));
            let x = _mm_blendv_pd(x, swapped(x), y);
            let (y, other) = (abs(y), swapped(abs(y)));
            let y = _mm_blendv_pd(_mm_min_pd(y, other), _mm_max_pd(y, other), x);
            let nearest = _mm_div_pd(x, y);
            if is_large(_mm_min_pd(abs(x), abs(nearest)))
                && let Some(result) = finished(rounded_up(nearest, _mm_fnmadd_pd(nearest, y, x)))
            {
                return result;
            }
        }
        general(a, b)
    }
}

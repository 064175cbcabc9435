//! Verified inverses.

use super::matrices::invert;
use crate::capi::status::hansen_status;
use crate::capi::types::{hansen_complex, hansen_complex_interval, hansen_interval};

/// Encloses in `x` the inverse of the `n` x `n` matrix `a`. Arguments, accuracy and failures are those
/// of `hansen_dense_solve`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hansen_dense_inverse(
    n: i64,
    a: *const f64,
    lda: i64,
    x: *mut hansen_interval,
    ldx: i64,
) -> hansen_status {
    unsafe { invert(n, (a, lda), (x, ldx)) }
}

/// Encloses in `x` the inverse of every matrix in `a`. Failures are those of `hansen_dense_solve_interval`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hansen_dense_inverse_interval(
    n: i64,
    a: *const hansen_interval,
    lda: i64,
    x: *mut hansen_interval,
    ldx: i64,
) -> hansen_status {
    unsafe { invert(n, (a, lda), (x, ldx)) }
}

/// Like `hansen_dense_inverse` for complex data.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hansen_dense_inverse_complex(
    n: i64,
    a: *const hansen_complex,
    lda: i64,
    x: *mut hansen_complex_interval,
    ldx: i64,
) -> hansen_status {
    unsafe { invert(n, (a, lda), (x, ldx)) }
}

/// Like `hansen_dense_inverse_interval` for complex rectangles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hansen_dense_inverse_complex_interval(
    n: i64,
    a: *const hansen_complex_interval,
    lda: i64,
    x: *mut hansen_complex_interval,
    ldx: i64,
) -> hansen_status {
    unsafe { invert(n, (a, lda), (x, ldx)) }
}

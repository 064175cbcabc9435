//! Over- and under-determined systems.

use super::matrices::solve;
use crate::capi::status::hansen_status;
use crate::capi::types::{hansen_complex, hansen_complex_interval, hansen_interval};

/// The verified counterpart of LAPACK's `dgels`: proves that the `m` x `n` matrix `a` has full rank.
/// For each of the `nrhs` columns of `b`, which has `m` rows, it encloses in `x`, which has `n` rows,
/// the least-squares solution if `m >= n`, and the solution of least norm if `m < n`.
///
/// Arguments and failures are those of `hansen_dense_solve`; the cost is that of order `m + n`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hansen_dense_least_squares(
    m: i64,
    n: i64,
    nrhs: i64,
    a: *const f64,
    lda: i64,
    b: *const f64,
    ldb: i64,
    x: *mut hansen_interval,
    ldx: i64,
) -> hansen_status {
    unsafe { solve([(m, "m"), (n, "n")], nrhs, (a, lda), (b, ldb), (x, ldx), None) }
}

/// Like `hansen_dense_least_squares` for interval data, with the guarantee, the optional `inner` and
/// the failures of `hansen_dense_solve_interval`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hansen_dense_least_squares_interval(
    m: i64,
    n: i64,
    nrhs: i64,
    a: *const hansen_interval,
    lda: i64,
    b: *const hansen_interval,
    ldb: i64,
    x: *mut hansen_interval,
    ldx: i64,
    inner: *mut hansen_interval,
    ldinner: i64,
) -> hansen_status {
    unsafe { solve([(m, "m"), (n, "n")], nrhs, (a, lda), (b, ldb), (x, ldx), Some((inner, ldinner))) }
}

/// Like `hansen_dense_least_squares` for complex data: the counterpart of `zgels`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hansen_dense_least_squares_complex(
    m: i64,
    n: i64,
    nrhs: i64,
    a: *const hansen_complex,
    lda: i64,
    b: *const hansen_complex,
    ldb: i64,
    x: *mut hansen_complex_interval,
    ldx: i64,
) -> hansen_status {
    unsafe { solve([(m, "m"), (n, "n")], nrhs, (a, lda), (b, ldb), (x, ldx), None) }
}

/// Like `hansen_dense_least_squares_interval` for complex rectangles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hansen_dense_least_squares_complex_interval(
    m: i64,
    n: i64,
    nrhs: i64,
    a: *const hansen_complex_interval,
    lda: i64,
    b: *const hansen_complex_interval,
    ldb: i64,
    x: *mut hansen_complex_interval,
    ldx: i64,
    inner: *mut hansen_complex_interval,
    ldinner: i64,
) -> hansen_status {
    unsafe { solve([(m, "m"), (n, "n")], nrhs, (a, lda), (b, ldb), (x, ldx), Some((inner, ldinner))) }
}

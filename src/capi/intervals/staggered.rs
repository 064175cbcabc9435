//! Intervals of variable length.

use super::accumulator::{hansen_accumulator, real_sum};
use super::constants::notation_from;
use crate::Result;
use crate::capi::arguments::{self, handle, handle_mut, size, writable, write_text};
use crate::capi::boundary::{call, create, destroy, quick_call};
use crate::capi::status::hansen_status;
use crate::capi::types::hansen_interval;
use crate::interval::StaggeredInterval;
use libc::c_char;

/// An interval of variable length: an exact sum of doubles plus one `hansen_interval`.
pub struct hansen_staggered(StaggeredInterval);

/// Replaces `out` by what `value` gives for its length.
unsafe fn assign(
    out: *mut hansen_staggered,
    value: impl FnOnce(usize) -> Result<StaggeredInterval>,
) -> hansen_status {
    quick_call(|| unsafe {
        let value = value(handle(out, "out")?.0.length())?;
        handle_mut(out, "out")?.0 = value;
        Ok(())
    })
}

/// Computes with at least the length of `out`, and rounds outward to it.
unsafe fn compute(
    a: *const hansen_staggered,
    out: *mut hansen_staggered,
    operation: impl FnOnce(StaggeredInterval) -> Result<StaggeredInterval>,
) -> hansen_status {
    unsafe {
        assign(out, |length| {
            let a = &handle(a, "a")?.0;
            operation(a.with_length(length.max(a.length()))?)?.with_length(length)
        })
    }
}

/// A staggered interval that holds 0. `length`, from 1 to 40, is the number of its components, each
/// worth about 16 decimal digits down to a resolution of 2^-1074. A handle keeps its length: what is
/// stored in it is rounded outward to that.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hansen_staggered_new(length: i64, out: *mut *mut hansen_staggered) -> hansen_status {
    unsafe { create(out, || StaggeredInterval::new(0.0, size(length, "length")?).map(hansen_staggered)) }
}

/// Frees the handle; NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hansen_staggered_free(a: *mut hansen_staggered) {
    unsafe { destroy(a) }
}

/// The length that the handle was made with.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hansen_staggered_length(a: *const hansen_staggered, out: *mut i64) -> hansen_status {
    quick_call(|| unsafe {
        writable(out, "out")?.write(handle(a, "a")?.0.length() as i64);
        Ok(())
    })
}

/// Sets the existing handle `out` to `a`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hansen_staggered_from_interval(
    a: hansen_interval,
    out: *mut hansen_staggered,
) -> hansen_status {
    unsafe { assign(out, |length| StaggeredInterval::new(a.checked("a")?, length)) }
}

/// Sets the existing handle `out` to an enclosure of the sum. Fails with `HANSEN_ERROR_MISMATCH` if
/// that has an imaginary part.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hansen_staggered_from_accumulator(
    accumulator: *const hansen_accumulator,
    out: *mut hansen_staggered,
) -> hansen_status {
    unsafe {
        assign(out, |length| StaggeredInterval::from_sum(real_sum(accumulator, "accumulator")?, length))
    }
}

/// Sets the existing handle `out` to an enclosure of a literal of `hansen_interval_parse`. Fails like
/// that function.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hansen_staggered_parse(
    text: *const c_char,
    out: *mut hansen_staggered,
) -> hansen_status {
    unsafe { assign(out, |length| StaggeredInterval::parse(arguments::text(text, "text")?, length)) }
}

/// Sets the existing handle `out` to an enclosure of `a`. In this and the operations, `out` may be an
/// operand.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hansen_staggered_copy(
    a: *const hansen_staggered,
    out: *mut hansen_staggered,
) -> hansen_status {
    unsafe { compute(a, out, Ok) }
}

/// Sets `out` to an enclosure of `-a`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hansen_staggered_neg(
    a: *const hansen_staggered,
    out: *mut hansen_staggered,
) -> hansen_status {
    unsafe { compute(a, out, |a| Ok(-a)) }
}

/// Sets `out` to an enclosure of the square root, with the flags of `hansen_interval_sqrt`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hansen_staggered_sqrt(
    a: *const hansen_staggered,
    out: *mut hansen_staggered,
) -> hansen_status {
    unsafe { compute(a, out, |a| Ok(a.sqrt())) }
}

/// Sets `out` to an enclosure of `a + b`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hansen_staggered_add(
    a: *const hansen_staggered,
    b: *const hansen_staggered,
    out: *mut hansen_staggered,
) -> hansen_status {
    unsafe { compute(a, out, |a| Ok(a + &handle(b, "b")?.0)) }
}

/// Sets `out` to an enclosure of `a - b`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hansen_staggered_sub(
    a: *const hansen_staggered,
    b: *const hansen_staggered,
    out: *mut hansen_staggered,
) -> hansen_status {
    unsafe { compute(a, out, |a| Ok(a - &handle(b, "b")?.0)) }
}

/// Sets `out` to an enclosure of `a * b`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hansen_staggered_mul(
    a: *const hansen_staggered,
    b: *const hansen_staggered,
    out: *mut hansen_staggered,
) -> hansen_status {
    unsafe { compute(a, out, |a| Ok(a * &handle(b, "b")?.0)) }
}

/// Sets `out` to an enclosure of `a / b`, with the flags of `hansen_interval_div`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hansen_staggered_div(
    a: *const hansen_staggered,
    b: *const hansen_staggered,
    out: *mut hansen_staggered,
) -> hansen_status {
    unsafe { compute(a, out, |a| Ok(a / &handle(b, "b")?.0)) }
}

/// The tightest enclosure with double bounds.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hansen_staggered_enclose(
    a: *const hansen_staggered,
    out: *mut hansen_interval,
) -> hansen_status {
    quick_call(|| unsafe {
        writable(out, "out")?.write(hansen_interval::canonical(handle(a, "a")?.0.enclosure()));
        Ok(())
    })
}

/// The width rounded up; NaN for the empty set.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hansen_staggered_wid(a: *const hansen_staggered, out: *mut f64) -> hansen_status {
    quick_call(|| unsafe {
        writable(out, "out")?.write(handle(a, "a")?.0.wid());
        Ok(())
    })
}

/// Writes `a` as "[lo, hi]", rounded outward. The other arguments are those of
/// `hansen_interval_format`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hansen_staggered_format(
    a: *const hansen_staggered,
    notation: i32,
    precision: i64,
    buffer: *mut c_char,
    capacity: i64,
    length: *mut i64,
) -> hansen_status {
    call(|| unsafe {
        let text = handle(a, "a")?.0.format(notation_from(notation)?, size(precision, "precision")?)?;
        write_text(&text, buffer, capacity, length)
    })
}

/// Adds `a` to the sum, exactly.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hansen_accumulator_add_staggered(
    accumulator: *mut hansen_accumulator,
    a: *const hansen_staggered,
) -> hansen_status {
    quick_call(|| unsafe {
        handle_mut(accumulator, "accumulator")?.0.re.add_sum(&handle(a, "a")?.0.to_sum());
        Ok(())
    })
}

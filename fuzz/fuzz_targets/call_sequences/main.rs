//! Random sequences of C calls. None may crash or report an internal error, and enclosures of one
//! quantity must meet.

#![no_main]

extern crate hansen;

#[allow(non_camel_case_types, dead_code)]
mod c {
    include!(concat!(env!("OUT_DIR"), "/hansen.rs"));
}
mod forms;
mod systems;

use libfuzzer_sys::arbitrary::{Result, Unstructured};

/// The library silences the panic hook, so a panic would not say why.
fn fail(reason: std::fmt::Arguments) -> ! {
    eprintln!("{reason}");
    std::process::abort()
}

/// Whether the call succeeded.
fn ok(status: c::hansen_status) -> bool {
    if status == c::HANSEN_ERROR_INTERNAL as i32 {
        fail(format_args!("{:?}", unsafe { std::ffi::CStr::from_ptr(c::hansen_last_error()) }));
    }
    status == 0
}

/// Mostly small multiples of a quarter, so that calls get far; sometimes any double.
fn number(data: &mut Unstructured) -> Result<f64> {
    Ok(match data.arbitrary::<i8>()? {
        -40..=40 => f64::from(data.arbitrary::<i8>()?) / 4.0,
        41..80 => 0.1 * f64::from(data.arbitrary::<u8>()?),
        80.. => f64::from(data.arbitrary::<i8>()?) * 2f64.powi(i32::from(data.arbitrary::<i8>()?) * 8),
        _ => data.arbitrary()?,
    })
}

fn range(data: &mut Unstructured) -> Result<c::hansen_interval> {
    let lo = number(data)?;
    let hi = if data.arbitrary()? {
        number(data)?
    } else {
        lo + lo.abs() * 0.5f64.powi(data.int_in_range(0..=55)?)
    };
    Ok(c::hansen_interval { lo, hi })
}

fn assert_meet(a: c::hansen_interval, b: c::hansen_interval) {
    if !(a.lo <= b.hi && b.lo <= a.hi) {
        fail(format_args!("{a:?} misses {b:?}"));
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut data = Unstructured::new(bytes);
    // Running out of data ends a sequence.
    let _ = unsafe {
        if data.arbitrary().unwrap_or(true) { systems::run(&mut data) } else { forms::run(&mut data) }
    };
});

//! The plain structs that cross the boundary by value.

use crate::{Interval, Result};

/// The reals from `lo` to `hi`. Both are NaN for the empty set; infinite bounds are not members.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct hansen_interval {
    /// The lower bound.
    pub lo: f64,
    /// The upper bound.
    pub hi: f64,
}

impl hansen_interval {
    /// For a fallible call: the interval, which may be empty, or what is wrong with its bounds.
    #[inline]
    pub(super) fn checked(self, name: &str) -> Result<Interval> {
        if self.lo.is_nan() && self.hi.is_nan() {
            return Ok(Interval::EMPTY);
        }
        Interval::new(self.lo, self.hi).map_err(|error| error.within(format_args!("`{name}`")))
    }
}

impl From<Interval> for hansen_interval {
    #[inline]
    fn from(x: Interval) -> Self {
        Self { lo: x.lo(), hi: x.hi() }
    }
}

/// A complex number, with the layout of `double _Complex` and Fortran's `complex(c_double_complex)`.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct hansen_complex {
    /// The real part.
    pub re: f64,
    /// The imaginary part.
    pub im: f64,
}

/// A rectangle in the complex plane.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct hansen_complex_interval {
    /// The real part.
    pub re: hansen_interval,
    /// The imaginary part.
    pub im: hansen_interval,
}

// Arrays of these structs are read in place as arrays of the Rust types.
const _: () = {
    const fn same_layout<C, Rust>() -> bool {
        size_of::<C>() == size_of::<Rust>() && align_of::<C>() == align_of::<Rust>()
    }
    assert!(same_layout::<hansen_interval, Interval>());
    assert!(same_layout::<hansen_complex, num_complex::Complex64>());
    assert!(same_layout::<hansen_complex_interval, crate::interval::ComplexInterval>());
};
